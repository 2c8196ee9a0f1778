// Origins stay with the copies that LLVM makes of an instruction.
import { Builder, type CallInst, compile, type FunctionValue, Module } from 'llvm-native';
import { expect, test } from 'vitest';
import { thrownBy } from '../jit/fixture.js';
import { startRecording, taggedLines } from './origins-fixture.js';

const lineOf = taggedLines(import.meta.filename);

/** `@f` calls `@poke` three times in a loop, and that stores. */
function program(origins = true) {
  const made = startRecording({ origins });
  const { b, mod, p, fn, ptr } = made;
  const poke = mod.addFunction('poke', fn(made.void, [ptr]), { linkage: 'internal' });
  const inner = new Builder(poke.appendBlock());
  inner.store(made.i32.const(1), poke.params[0], { volatile: true }); // @store
  inner.ret();
  let call!: CallInst;
  b.for(0, 3, () => void (call = b.call(poke, [p])));
  b.ret(0);
  return { ...made, poke, call };
}

const storeLines = (fn: FunctionValue | undefined) =>
  fn?.blocks
    .flatMap((block) => block.instructions)
    .filter(({ opcode }) => opcode === 'store')
    .map(({ origin }) => origin?.line);

const STORE = lineOf('store');

test('through clone, link and inline', () => {
  const { ctx, mod, f, poke, call } = program();
  const [copy, linked] = [mod.clone(), new Module(ctx, 'linked')];
  linked.link(mod);
  const twin = poke.clone('twin');
  call.inline();
  expect([twin, f].map(storeLines)).toEqual([[STORE], [STORE]]);
  expect(mod.toString()).not.toContain('!');
  mod.dispose();
  expect([copy, linked].map((each) => storeLines(each.getFunction('poke')))).toEqual([[STORE], [STORE]]);
});

test.each(['optimize', 'optimizeAsync'] as const)(
  'through the inlining and unrolling of %s, to a trap',
  async (method) => {
    const { mod, f } = program();
    await mod[method]('O2');
    expect(storeLines(f)).toEqual([STORE, STORE, STORE]);
    expect(thrownBy(() => compile(mod).f(0, null)).origin.line).toBe(STORE);
  },
);

test.each(['inline,print', 'function(print)', 'mergefunc', 'default<O3>', 'function(annotation-remarks)'])(
  '%s gives the same IR and report with origins',
  (pipeline) => {
    const [plain, recorded] = [false, true].map((origins) => {
      const { mod, fn, i32 } = program(origins);
      const [first, second] = ['first', 'second'].map((name) =>
        mod.addFunction(name, fn(i32, [i32]), { linkage: 'internal' }),
      );
      const [one, other] = [first, second].map((each) => new Builder(each.appendBlock()));
      one.ret(one.mul(first.params[0], 3));
      other.ret(other.mul(second.params[0], 3));
      return [mod.runPasses(pipeline, { remarks: true }), mod.toString()];
    });
    expect(recorded).toEqual(plain);
  },
);

test("an annotation of the user's own is kept", () => {
  const { ctx, mod, poke } = program();
  poke.blocks[0].instructions[0].setMetadata('annotation', ctx.mdNode(['mine']));
  expect(thrownBy(() => compile(mod).f(0, null)).origin.line).toBe(STORE);
  mod.optimize('O2');
  expect(mod.toString()).toContain('!{!"mine"}');
  expect(mod.toString()).not.toContain('origin');
});

test('the branch that splitAt makes has that call', () => {
  const [block] = program().poke.blocks;
  block.splitAt(block.instructions[1]); // @split
  expect(block.terminator?.origin?.line).toBe(lineOf('split'));
});
