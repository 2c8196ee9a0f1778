// Where the builder could guess, and be wrong without saying so.
import { type Builder, type Constant, Module, type Type, UsageError, type Value } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { start, startWithOperands, verifyOutside } from './fixture.js';

type Made = ReturnType<typeof startWithOperands>;

describe.each<[string, (made: Made, type: Type, base: Constant, indices: number[]) => Value]>([
  ['b.gep', ({ b }, ...rest) => b.gep(...rest)],
  ['ctx.constGep', ({ ctx }, ...rest) => ctx.constGep(...rest)],
  [
    'ctx.constExpr',
    ({ ctx, i32 }, type, base, indices) =>
      ctx.constExpr('getelementptr', [base, ...indices.map((i) => i32.const(i))], { type }),
  ],
])('a literal through a %s that folds to its global', (_, gep) => {
  test.each<[string, (made: Made) => [global: Type, source: Type, indices: number[]]]>([
    ['a field of a union', ({ i8, i64, struct }) => [i64, struct([i8, i8]), [0, 0]]],
    ['a byte', ({ i8, i64 }) => [i64, i8, [0]]],
    ['a lane', ({ i32, vector }) => [vector(i32, 4), vector(i32, 4), [0, 0]]],
    ['the bits of a double', ({ i64, double, array }) => [double, array(array(i64, 1), 1), [0, 0, 0]]],
  ])("does not take the global's type for %s", (_, types) => {
    const made = startWithOperands();
    const [held, source, indices] = types(made);
    const address = gep(made, source, made.mod.addGlobal('g', held), indices);
    const { b, i8 } = made;
    const refusal = /cannot infer a type for the literal: @g holds .* pass a constant/;
    expect(() => b.store(1, address)).toThrow(refusal);
    expect(() => b.atomicrmw('xchg', address, 1, 'seq_cst')).toThrow(refusal);
    expect(() => b.cmpxchg(address, 0, 1, 'seq_cst', 'seq_cst')).toThrow(refusal);
    expect(String(b.store(i8.const(1), address))).toMatch(/^store i8 1, ptr @g/);
  });

  test('takes the type of each field of a global struct, as it does for an alloca', () => {
    const made = startWithOperands();
    const { b, mod, i8, i16, double, array, struct } = made;
    const type = struct([i16, double, array(i8, 3)]);
    const global = mod.addGlobal('g', type, { initializer: type.zero });
    const stored = (pointer: Value) => b.store(1, pointer).operands[0];
    const paths = [[0], [1], [2, 0], [2, 2]].map((path) => [0, ...path]);
    const expected = [i16, double, i8, i8].map((field) => field.const(1));
    expect(paths.map((path) => stored(b.gep(type, b.alloca(type), path)))).toEqual(expected);
    expect(paths.map((path) => stored(gep(made, type, global, path)))).toEqual(expected);
    expect(stored(gep(made, array(i8, 3), gep(made, type, global, [0, 2]) as Constant, [0, 0]))).toBe(i8.const(1));
    expect(b.store(true, gep(made, type, global, [0, 2, 1])).operands[0]).toBe(made.i1.const(true));
  });

  test('does not choose between two types at the start of a struct', () => {
    const made = startWithOperands();
    const type = made.struct([made.i32, made.i32]);
    const global = made.mod.addGlobal('g', type);
    const field = gep(made, type, global, [0, 0]);
    gep(made, made.i8, global, [0]);
    expect(() => made.b.store(1, field)).toThrow('a gep to i32 and a gep to i8 has folded');
  });

  test('takes the type on which both agree', () => {
    const made = startWithOperands();
    const address = gep(made, made.array(made.i64, 1), made.mod.addGlobal('g', made.i64), [0, 0]);
    expect(String(made.b.store(1, address))).toMatch(/^store i64 1, ptr @g/);
  });
});

test.each<[string, string, (b: Builder, pointer: Value) => unknown]>([
  ['free', 'define i32 @free(i32 %x) { ret i32 %x }', (b, pointer) => b.free(pointer)],
  ['free', 'declare void @free(ptr, ...)', (b, pointer) => b.free(pointer)],
  ['malloc', 'declare ptr @malloc(i32)', (b) => b.malloc(8)],
  ['malloc', '@malloc = global i32 0', (b) => b.malloc(8)],
  ['free', 'define void @other() { ret void }  @free = alias void (), ptr @other', (b, pointer) => b.free(pointer)],
])("%s does not call the module's own: %s", (name, ir, build) => {
  const { ctx, mod, b, entry, params } = start(({ void: none, ptr }) => [none, [ptr]]);
  const other = Module.parse(ctx, `${ir}  @kept = global ptr @${name}`);
  other.triple = mod.triple;
  mod.link(other);
  expect(() => build(b, params[0])).toThrow(UsageError);
  expect(() => build(b, params[0])).toThrow(new RegExp(`^${name}: .*[@']${name}\\b`));
  expect(entry.instructions).toEqual([]);
});

test('an intrinsic is not called through a declaration of another type', () => {
  const { mod, b, p, fn, i32 } = startWithOperands();
  const name = 'llvm.memset.p0.i64';
  expect(() => [mod.addFunction(name, fn(i32, [i32])), b.memset(p, 0, 8)]).toThrow(UsageError);
});

describe('when a callback throws', () => {
  const fail = () => {
    throw new RangeError('from the callback');
  };

  test.each<[string, (b: Builder, made: Made) => void, string[], string]>([
    ['if', (b, { c }) => b.if(c, fail, () => {}), ['if.then', 'if.else', 'if.end'], 'if.then'],
    ['while', (b, { c }) => b.while(() => c, fail), ['while.body', 'while.end'], 'while.body'],
    ["while's condition", (b) => b.while(fail, () => {}), ['while.cond', 'while.end'], 'while.cond'],
    ['for', (b, { x }) => b.for(0, x, fail), ['for.body', 'for.end'], 'for.body'],
  ])('%s leaves its blocks open, and the function can be erased', (_, build, open, current) => {
    const made = startWithOperands();
    const { b, f, mod } = made;
    expect(() => build(b, made)).toThrow(new RangeError('from the callback'));
    expect(f.blocks.filter((block) => !block.terminator).map(({ name }) => name)).toEqual(open);
    expect(b.block?.name).toBe(current);
    expect(() => b.break()).toThrow('the builder is not in a while or a for');
    f.erase();
    expect(verifyOutside(mod)).not.toContain('define');
  });
});
