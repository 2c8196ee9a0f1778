import 'llvm-native/testing/setup';
import { expect, test } from 'vitest';
import { buildWasm, instantiateWasm } from '../wasm.js';

const load = (source: string) => instantiateWasm(buildWasm(source), () => {});

test("JavaScript calls a module's functions, and they call Math's", () => {
  const { distance } = load('extern sqrt(x); def distance(x y) sqrt(x * x + y * y)');
  expect(distance(3, 4)).toBe(5);
});

test('an extern that Math lacks is named', () => {
  expect(() => load('extern erf(x); erf(1)')).toThrow("'erf' is declared, but JavaScript's Math does not have it");
});
