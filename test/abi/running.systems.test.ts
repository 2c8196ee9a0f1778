// Runs calls between clang's code and ours, on each system that can be run or emulated here.
import { describe, expect, test } from 'vitest';
import { seedsFrom } from './fixture.js';
import { firstFailure } from './programs.js';

describe.each([
  ...['x86_64-linux-gnu', 'aarch64-linux-gnu', 'riscv64-linux-gnu'],
  ...['x86_64-pc-windows-msvc', 'x86_64-w64-windows-gnu', 'wasm32-wasi'],
])('on %s', (target) => {
  test.each([
    [0, 'O0'],
    [100, 'O2'],
    [200, 'O0'],
    [300, 'O2'],
    [400, 'O0'],
  ] as const)('every field of 100 signatures arrives both ways, from the seed %i at %s', (first, level) => {
    expect(firstFailure(target, seedsFrom(first, 100), level)).toBeUndefined();
  });
});
