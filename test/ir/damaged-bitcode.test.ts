// LLVM_NATIVE_LONG_TESTS=1 runs 5,000 flips in place of 500.
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { root, run, runScript, scratchFolder } from '../support/tools.js';

const FLIPS = process.env.LLVM_NATIVE_LONG_TESTS ? 5000 : 500;
const path = join(scratchFolder(), 'shapes.bc');

beforeAll(() => {
  const flags = ['-g', '-O1', '-c', '-emit-llvm', '-fdebug-compilation-dir=.'];
  run('clang-22', [...flags, 'shapes.c', '-o', path], { cwd: join(root, 'test/ir/fixtures') });
});

/** Reads what `variants`, the source of a generator, makes of the bitcode, all in one context of one process. */
function readAll(variants: string) {
  const { status, stdout, stderr } = runScript(
    `import { readFileSync } from 'node:fs';
    import { Context, Module, ParseError } from 'llvm-native';
    const bitcode = readFileSync(${JSON.stringify(path)});
    const ctx = new Context();
    const bystander = Module.parse(ctx, bitcode);
    const before = String(bystander);
    const counts = { read: 0, refused: 0 };
    for (const variant of (${variants})(bitcode)) {
      try {
        const mod = Module.parse(ctx, variant);
        mod.verify();
        mod.dispose();
        counts.read++;
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        counts.refused++;
      }
    }
    bystander.verify();
    const megabytes = process.resourceUsage().maxRSS / 1024;
    console.log(JSON.stringify({ ...counts, size: bitcode.length, megabytes, isIntact: String(bystander) === before }));`,
    { timeout: 590_000, env: { ...process.env, MALLOC_PERTURB_: '165' } },
  );
  expect([status, stderr]).toEqual([0, '']);
  const result = JSON.parse(stdout);
  expect(result.isIntact).toBe(true);
  expect(result.megabytes).toBeLessThan(400);
  return result;
}

it('refuses every truncation', () => {
  const { refused, size } = readAll(
    'function* (bytes) { for (let n = 1; n < bytes.length; n++) yield bytes.subarray(0, n); }',
  );
  expect(refused).toBe(size - 1);
});

it(`reads or refuses ${FLIPS} flips of one bit`, () => {
  const { read, refused } = readAll(`function* (bytes) {
    for (let i = 0; i < ${FLIPS}; i++) {
      const bit = (i * 7919) % (bytes.length * 8);
      yield bytes.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    }
  }`);
  console.log(`${read} read, ${refused} refused`);
  expect(read + refused).toBe(FLIPS);
  expect(refused).toBeGreaterThan(FLIPS / 10);
});

it('reads in several workers at once, and again after a pause', () => {
  const { status, stdout, stderr } = runScript(`
    import { Worker } from 'node:worker_threads';
    const job = \`
      import { setTimeout } from 'node:timers/promises';
      import { Context, Module } from 'llvm-native';
      const read = () => Module.read(new Context(), ${JSON.stringify(path)}).functions[0].name;
      const first = read();
      await setTimeout(700);
      console.log(first, read());\`;
    for (let i = 0; i < 4; i++) new Worker(job, { eval: true });`);
  expect([status, stdout, stderr]).toEqual([0, 'area area\n'.repeat(4), '']);
});
