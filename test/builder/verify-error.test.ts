import { compile, Context, DIBuilder, JIT, Module, runMain, TargetMachine, type Value, VerifyError } from 'llvm-native';
import { expect, test } from 'vitest';
import { thrownBy } from '../jit/fixture.js';
import { startRecording, taggedLines } from './origins-fixture.js';

const file = import.meta.filename;
const lineOf = taggedLines(file);

function useBeforeDefinition(origins = true) {
  const made = startRecording({ origins });
  const { b, f, mod, x } = made;
  new DIBuilder(mod, { file: '/src/prog.rc' }).createFunction(f, { line: 1 });
  b.debugLocation = { line: 17, column: 5 };
  let sum!: Value;
  b.if(b.icmp('eq', x, 0), () => void (sum = b.add(x, 1, 'sum'))); // @definition
  b.debugLocation = { line: 18, column: 3 };
  for (let i = 0; i < 10; i++) b.add(x, i, `before${i}`);
  const use = b.mul(sum, 2, 'use'); // @use
  b.ret(use);
  return { ...made, use };
}

test('names the use, its place in the source, its origin and the IR around it', () => {
  const { mod, use } = useBeforeDefinition();
  const text = mod.toString();
  const error = thrownBy(() => mod.verify());
  expect(error).toBeInstanceOf(VerifyError);
  expect(error.instruction).toBe(use);
  expect(error).toMatchObject({ file: '/src/prog.rc', line: 18, column: 3, origin: { file, line: lineOf('use') } });
  expect(error.message.replace(/, !dbg !\d+/g, '').replace(/(\.ts:\d+):\d+/g, '$1')).toBe(
    `verify: the function @f is invalid: Instruction does not dominate all uses!
  %sum = add i32 %0, 1
  %use = mul i32 %sum, 2

The instruction is at /src/prog.rc:18:3 (built at ${file}:${lineOf('use')}):
  if.end:
    ...
    %before7 = add i32 %0, 7
    %before8 = add i32 %0, 8
    %before9 = add i32 %0, 9
>   %use = mul i32 %sum, 2
    ret i32 %use
Its operand %sum is at /src/prog.rc:17:5 (built at ${file}:${lineOf('definition')}).`,
  );
  expect(mod.toString()).toBe(text);
});

test('has the instruction and its line without origins', () => {
  const { f, use } = useBeforeDefinition(false);
  const error = thrownBy(() => f.verify());
  expect([error.instruction === use, error.line, error.origin]).toEqual([true, 18, undefined]);
});

test.each<[string, (mod: Module) => unknown]>([
  ['toBitcode', (mod) => mod.toBitcode()],
  ['optimize', (mod) => mod.optimize()],
  ['optimizeAsync', (mod) => mod.optimizeAsync()],
  ['link', (mod) => new Module(mod.context, 'other').link(mod)],
  ['emitObject', (mod) => new TargetMachine().emitObject(mod)],
  ['emitObjectAsync', (mod) => new TargetMachine().emitObjectAsync(mod)],
  ['compile', (mod) => compile(mod)],
  ['addAsync', (mod) => new JIT().addAsync(mod)],
  ['runMain', (mod) => runMain(mod)],
])('comes from %s with the same fields', async (_, action) => {
  const { mod, use } = useBeforeDefinition();
  const error = await (async () => action(mod))().catch((thrown) => thrown);
  expect(error.instruction).toBe(use);
  expect([error.line, error.origin.line]).toEqual([18, lineOf('use')]);
});

test('tells apart instructions that print alike', () => {
  const { b, f, mod, x } = startRecording();
  const [one, other] = [f.appendBlock(), f.appendBlock()];
  b.condBr(b.icmp('eq', x, 0), one, other);
  b.positionAtEnd(one);
  const sum = b.add(x, 1);
  b.ret(sum);
  b.positionAtEnd(other);
  const wrong = b.ret(sum);
  expect(thrownBy(() => mod.verify()).instruction).toBe(wrong);
});

test('blames a phi that lacks an entry', () => {
  const { b, mod, x, i32 } = startRecording();
  b.if(b.icmp('eq', x, 0), () => {});
  const phi = b.phi(i32); // @phi
  b.ret(phi);
  const error = thrownBy(() => mod.verify());
  expect(error.instruction).toBe(phi);
  expect(error.message).toContain(`The instruction was built at ${file}:${lineOf('phi')}:`);
});

test("blames an unfinished block's last instruction, or else the branch to it", () => {
  const { b, f, mod, x } = startRecording();
  const next = f.appendBlock('next');
  const branch = b.br(next);
  expect(thrownBy(() => mod.verify()).instruction).toBe(branch);
  b.positionAtEnd(next);
  const last = b.add(x, 1);
  expect(thrownBy(() => mod.verify()).instruction).toBe(last);
});

test('has no instruction for text, or for a fault outside all instructions', () => {
  const error = thrownBy(() => compile('define i32 @f() { %a = add i32 %b, 1  %b = add i32 1, 1  ret i32 %a }'));
  expect(error.message).toContain('>   %a = add i32 %b, 1');
  expect(error.instruction).toBeUndefined();
  const mod = Module.parse(new Context(), 'define void @f() noinline alwaysinline { ret void }');
  expect(thrownBy(() => mod.verify())).toSatisfy(
    (other: VerifyError) => other.functionName === 'f' && !other.instruction,
  );
});
