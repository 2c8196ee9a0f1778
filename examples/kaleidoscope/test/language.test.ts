// What programs do, in the JIT.
import fc from 'fast-check';
import { compile, TrapError } from 'llvm-native';
import 'llvm-native/testing/setup';
import { describe, expect, test } from 'vitest';
import { compileProgram } from '../program.js';
import { runProgram } from '../run.js';

const SEQUENCE = 'def binary: 1 (a b) b;';

function printed(source: string): string {
  const chunks: Buffer[] = [];
  runProgram(`extern putchard(c); extern printd(x); ${source}`, (output) => chunks.push(Buffer.from(output)));
  return Buffer.concat(chunks).toString();
}

describe.each(['O0', 'O2'] as const)('at %s', (optimize) => {
  test.each([
    ['', 0],
    ['1 + 2 * 3 - 8 / 4', 5],
    ['10 - 3 - 2 # a comment', 5],
    ['(1 < 2) + (2 < 2) + .5 + 1e-2', 1.51],
    ['if 0 then 1 else if 0 / 0 then 2 else 3', 3],
    ['def fib(n) if n < 2 then n else fib(n - 1) + fib(n - 2); fib(20)', 6765],
    ['def even(n) if n then odd(n - 1) else 1; def odd(n) if n then even(n - 1) else 0; even(7)', 0],
    ['extern atan2(y x); atan2(0, 0 - 1)', Math.PI],
    ['def sin(x) x + 1; sin(0)', 1],
    ['var a = 1, b = a + 1, c in a + b + c', 3],
    ['var a = 1 in (var a = a + 10 in a) + a', 12],
    ['var a, b in (a = b = 4) + a + b', 12],
    ['def bump(x) x = x + 1; var a = 1 in bump(a) + a', 3],
    ['var i = 7 in (for i = 0, i < 3 in i) + i', 7],
    [`${SEQUENCE} var sum in (for i = 1, i < 100 in sum = sum + i) : sum`, 5050],
    ['def unary!(x) if x then 0 else 1; def unary-(x) 0 - x; -!!5 * 2', -2],
    ['def binary@ 5 (a b) a * b; 1 + 2 @ 3', 9],
    ['def binary@ 50 (a b) a * b; 1 + 2 @ 3', 7],
    ['def binary^ (x n) if n then x * (x ^ (n - 1)) else 1; 2 ^ 10', 1024],
    ['def binary= 9 (a b) 1 - (a < b) - (b < a); 2 = 1 + 1', 1],
  ])('%s gives %d', (source, value) => {
    expect(runProgram(source, () => {}, { optimize })).toBe(value);
  });
});

test('a loop tests after its body, and before the step', () => {
  expect(printed('for c = 97, c < 101, 2 in putchard(c)')).toBe('ace');
  expect(printed('for c = 97, 0 in putchard(c)')).toBe('a');
});

test('operands run from left to right, and only one branch runs', () => {
  expect(printed('putchard(97) + putchard(98); if 1 then putchard(99) else putchard(100)')).toBe('abc');
});

test('a compiled function agrees with JavaScript on any numbers', () => {
  using code = compile(compileProgram('def f(a b) (a - b) * a / (b + 1)', { optimize: 'O2' }).mod);
  fc.assert(
    fc.property(fc.double(), fc.double(), (a, b) => {
      expect(code.f(a, b)).toBe(((a - b) * a) / (b + 1));
    }),
  );
});

test('an extern can be a mock', () => {
  const seen: number[] = [];
  const { mod } = compileProgram('extern visit(i); def walk(n) for i = 1, i < n in visit(i)');
  using code = compile(mod, { imports: { visit: (i: number) => seen.push(i) } });
  code.walk(3);
  expect(seen).toEqual([1, 2, 3]);
});

test('a program that runs away fails its test, not the test run', () => {
  using code = compile(compileProgram('def deep(n) deep(n) + 1; def spin() for i = 0, 1 in 0').mod, { timeout: 200 });
  expect(() => code.deep(0)).toThrow(TrapError);
  expect(() => code.spin()).toThrow(expect.objectContaining({ kind: 'timeout', functionName: 'spin' }));
});
