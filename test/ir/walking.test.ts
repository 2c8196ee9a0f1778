// A walk keeps lists, and does not watch the values that it meets until something may delete them.
import { type BasicBlock, Builder, type FunctionValue, Instruction, type Module, type Value } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { expect, it } from 'vitest';
import { disposedError, mod, parse, t } from './context-fixture.js';

const PROGRAM = `
  @a = global i32 1
  @b = global i32 2
  define internal i32 @f(i32 %x) {
  entry:
    %unused = mul i32 %x, 3
    %loaded = load i32, ptr @a
    %sum = add i32 %x, %loaded
    ret i32 %sum
  dead:
    %lost = add i32 %x, 1
    ret i32 %lost
  }
  define i32 @g(i32 %x) {
  entry:
    %same = add i32 %x, 0
    %result = call i32 @f(i32 %same)
    store i32 %result, ptr @a
    ret i32 %result
  }
  define void @h() {
  entry:
    ret void
  }`;

/** Each block, followed by each of its instructions and their operands. */
const walk = (module: Module): Value[] =>
  module.functions
    .flatMap((fn) => fn.blocks)
    .flatMap((block) => [block, ...block.instructions.flatMap((one) => [one, ...one.operands])]);

/** The same through LLVM's own functions, which keep no lists. */
function walkRaw(module: Module): Value[] {
  const refs = [];
  for (const block of module.functions.flatMap((fn) => raw.LLVMGetBasicBlocks(fn.ref))) {
    refs.push(raw.LLVMBasicBlockAsValue(block));
    for (let one = raw.LLVMGetFirstInstruction(block); one; one = raw.LLVMGetNextInstruction(one)) {
      refs.push(one);
      for (let i = 0; i < raw.LLVMGetNumOperands(one); i++) refs.push(raw.LLVMGetOperand(one, i)!);
    }
  }
  return refs.map((ref) => module.context.wrap(ref));
}

function expectCurrent(module: Module) {
  const [walked, expected] = [walk(module), walkRaw(module)];
  expect(walked.map((value, i) => value === expected[i])).toEqual(expected.map(() => true));
}

interface Parts {
  module: Module;
  f: FunctionValue;
  h: FunctionValue;
  dead: BasicBlock;
  named: (name: string) => Instruction;
}

it.each<[string, (parts: Parts) => unknown, string[]]>([
  ['erasing an instruction', ({ named }) => named('unused').erase(), ['unused']],
  ['erasing a block', ({ dead }) => dead.erase(), ['dead', 'lost']],
  ['erasing a function', ({ module }) => module.getFunction('g')!.erase(), ['entry', 'same', 'result']],
  ['setting an operand', ({ named }) => named('sum').setOperand(1, named('unused')), []],
  ['moving an instruction', ({ named }) => named('unused').moveBefore(named('sum')), []],
  ['replacing a global', ({ module }) => module.getGlobal('a')!.replaceAllUsesWith(module.getGlobal('b')!), []],
  ['a pass', ({ module }) => module.runPasses('function(dce)'), ['unused']],
  ['a pass on a thread', ({ module }) => module.runPassesAsync('function(dce)'), ['unused']],
  [
    'erasing an instruction whose block has moved to another function',
    ({ dead, h, named }) => {
      raw.LLVMMoveBasicBlockAfter(raw.LLVMValueAsBasicBlock(dead.ref), raw.LLVMValueAsBasicBlock(h.blocks[0].ref));
      dead.terminator!.erase();
      named('lost').erase();
    },
    ['lost'],
  ],
])('is up to date after %s', async (_, edit, erased) => {
  const module = parse(PROGRAM);
  const locals = [...new Set(walk(module))].filter(({ name }) => name.length > 1);
  const names = locals.map(({ name }) => name);
  const [f, , h] = module.functions;
  await edit({ module, f, h, dead: f.blocks[1], named: (name) => locals[names.indexOf(name)] as Instruction });
  expect(names.filter((_, i) => !locals[i].isAlive)).toEqual(erased);
  expectCurrent(module);
});

it('ends what it met when the module is disposed of', () => {
  const module = parse(PROGRAM);
  const instructions = walk(module).filter((value) => value instanceof Instruction);
  module.dispose();
  for (const instruction of instructions) expect(() => instruction.operands).toThrow(disposedError(/module/));
});

it('ends an `unreachable` that the builder replaces', () => {
  const f = mod.addFunction('f', t.fn(t.void, [t.i1]));
  const b = new Builder(f.appendBlock());
  const leave = () => void b.ret();
  b.if(f.params[0], leave, leave);
  const [provisional] = b.block!.instructions;
  expect(provisional.opcode).toBe('unreachable');
  b.ret();
  expect(provisional.isAlive).toBe(false);
  expectCurrent(mod);
});

it('lists long blocks and long lists of operands', () => {
  const args = Array.from({ length: 3000 }, (_, i) => `i32 ${i}`);
  const calls = args.map((arg) => `call void (...) @sink(${arg})`).join('\n');
  expectCurrent(
    parse(`declare void @sink(...) define void @f() { ${calls} call void (...) @sink(${args.join()}) ret void }`),
  );
});
