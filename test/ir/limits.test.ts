import { Builder, type Constant, type Type, type Value } from 'llvm-native';
import { expect, it } from 'vitest';
import { ctx, expectError, mod, parse, t, usageError } from './context-fixture.js';

const tooDeep = /nested more than 1000 deep, which is the limit/;
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const nestedArray = (depth: number) => `${'[1 x '.repeat(depth)}i8${']'.repeat(depth)}`;

it('takes a type at the limit through every step', () => {
  let type: Type = t.i8;
  let value: any = 1;
  for (let i = 0; i < 1000; i++) [type, value] = [t.array(type, 1), [value]];
  expect(() => t.struct([type])).toThrow(usageError(tooDeep));
  mod.addGlobal('g', type, { initializer: value });
  expect(mod.dataLayout.sizeOf(type)).toBe(1);
  expect(parse(mod.clone().toBitcode()).globals[0].valueType).toBe(type);
  expect(parse(`@g = external global ${nestedArray(1000)}`).globals[0].valueType).toBe(type);
});

it('counts structs that get their bodies from the outside in', () => {
  let outer = t.namedStruct('S');
  expect(() => {
    for (let i = 0; i < 1001; i++) {
      const inner = t.namedStruct('S');
      outer.setBody([inner]);
      outer = inner;
    }
  }).toThrow(usageError(tooDeep));
});

it('refuses a deep constant expression', () => {
  const address = ctx.constExpr('ptrtoint', [mod.addGlobal('g', t.i8)], { type: t.i64 });
  let sum: Constant = address;
  expect(() => {
    for (let i = 0; i < 1001; i++) sum = ctx.constExpr('add', [sum, address]);
  }).toThrow(usageError(tooDeep));
});

it('refuses one that a builder folds together', () => {
  const fn = mod.addFunction('f', t.fn(t.i64, []));
  const b = new Builder(fn.appendBlock());
  const address = b.ptrtoint(fn, t.i64);
  let sum: Value = address;
  expect(() => {
    for (let i = 0; i < 1002; i++) sum = b.add(sum, address);
  }).toThrow(usageError(tooDeep));
});

it('refuses the text of a huge vector', () => {
  const read = () => parse('@g = global <2000000000 x i64> splat (i64 1)');
  expect(read).toThrow(expectError('ERR_LLVM_PARSE', /1:13: this vector has more than 16777216 elements/));
});

it('refuses a type that doubles at each level', () => {
  let type: Type = t.i8;
  expect(() => {
    for (let i = 0; i < 64; i++) type = t.struct([type, type]);
  }).toThrow(usageError(/spells out to more than/));
});

it.each([
  ['a type one too deep', () => `@g = external global ${nestedArray(1001)}`],
  ['a type 200,000 deep', () => `@g = external global ${nestedArray(200_000)}`],
  ['metadata 200,000 deep', () => `!0 = ${'!{'.repeat(200_000)}${'}'.repeat(200_000)}`],
  [
    'a chain of named structs',
    () => `${lines(200_000, (i) => `%s${i} = type { %s${i + 1} }`)}\n%s200000 = type {}\n@g = external global %s0`,
  ],
])('refuses the text of %s', (_, text) => {
  expect(() => parse(text())).toThrow(expectError('ERR_LLVM_PARSE', tooDeep));
});

it('does not count brackets in strings and comments', () => {
  const brackets = '['.repeat(5000);
  expect(parse(`; ${brackets}\n/* ${brackets} */ @g = global [5000 x i8] c"${brackets}"`).globals).toHaveLength(1);
});

it('refuses to spell out a huge constant', () => {
  const { zero } = t.array(t.i8, 2 ** 40);
  expect(() => zero.toBytes()).toThrow(usageError(/the limit/));
  expect(() => zero.elements).toThrow(usageError(/the limit/));
  expect(() => t.vector(t.i8, 2 ** 31)).toThrow(usageError(/from 1 to 16777216/));
  expect(() => zero.type.const(new Array(2 ** 30))).toThrow(usageError(/elements/));
});

it('stops printing at 256 MiB, and leaves the module usable', () => {
  let constant: Constant = mod.addGlobal('n'.repeat(1000), t.i8);
  for (let i = 0; i < 40; i++) constant = t.array(constant.type, 2).const([constant, constant]);
  const holder = mod.addGlobal('huge', constant.type, { initializer: constant });
  expect(() => String(mod)).toThrow(usageError(/longer than 256 MiB/));
  holder.erase();
  expect(String(mod)).toContain('@nnn');
});
