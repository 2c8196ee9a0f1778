import { listTargets } from 'llvm-native';
import { expect, test } from 'vitest';
import { runScript } from '../support/tools';
import { compile, save, TRIPLES } from './inputs';

const SOURCE = `
  static const char *const names[] = { "a", "bc" };
  int counter, table[3] = { 1, 2, 3 };
  __attribute__((weak)) int step(int i) { return table[i] + names[i][0]; }
  int count(int i) { return counter += step(i); }`;

const objectFor = (triple: string) => save(compile(SOURCE, `--target=${triple}`));

/** Gives `use` every `stride`th truncation of a file and some single-bit flips, all in one process. */
function damage(setUp: string, use: string, stride: number, flips: number, fillsBlocks = true) {
  // Filling each new block shows reads of unset memory. But for a damaged count, lld and LLVM's Wasm reader may reserve
  // many gigabytes that they never touch, and filling those would use up the machine's memory.
  const env = { ...process.env, MALLOC_PERTURB_: fillsBlocks ? '165' : '0' };
  const { status, stdout, stderr } = runScript(
    `import * as llvm from 'llvm-native'; import { readFileSync } from 'node:fs';
    const file = ${setUp};
    const use = ${use};
    const [before, outcomes] = [JSON.stringify(use(file)), {}];
    const attempt = (bytes) => {
      let outcome = 'result';
      try { use(bytes); } catch (error) { outcome = error instanceof llvm.LLVMError ? error.name : error.stack; }
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    };
    for (let size = 0; size < file.length; size += ${stride}) attempt(file.subarray(0, size));
    for (let i = 0; i < ${flips}; i++) {
      const [copy, bit] = [Buffer.from(file), (i * 104729) % (file.length * 8)];
      copy[bit >> 3] ^= 1 << (bit & 7);
      attempt(copy);
    }
    const isIntact = JSON.stringify(use(file)) === before;
    console.log(JSON.stringify({ outcomes, isIntact }));`,
    { env, timeout: 600_000 },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { outcomes, isIntact } = JSON.parse(stdout);
  expect(isIntact).toBe(true);
  return Object.keys(outcomes).sort();
}

const read = (path: string) => `readFileSync(${JSON.stringify(path)})`;

test.each(Object.entries(TRIPLES))('a damaged %s file is read or refused', (format, triple) => {
  const use = '(bytes) => llvm.readObject(bytes).symbols.map(({ name, contents }) => [name, contents])';
  expect(damage(read(objectFor(triple)), use, 1, 5000, format !== 'wasm')).toEqual(['ParseError', 'result']);
});

test('a damaged archive is read or refused, and so is a damaged member', () => {
  const object = read(objectFor(TRIPLES.elf));
  const archive = `llvm.createArchive({ objects: [{ name: 'a-rather-long-name.o', contents: ${object} }] })`;
  expect(damage(archive, 'llvm.readArchive', 1, 5000)).toEqual(['ParseError', 'result']);
  expect(damage(object, '(bytes) => llvm.createArchive({ objects: [bytes] })', 1, 5000)).toEqual([
    'ParseError',
    'result',
  ]);
});

// A link takes a thousand times as long as a read.
const [stride, flips] = process.env.LLVM_NATIVE_LONG_TESTS ? [1, 5000] : [100, 50];

test.each([
  ['elf', "runtime: false, entry: 'count'"],
  ['wasm', "exports: ['count']"],
  ['coff', "runtime: false, kind: 'shared', exports: ['count']"],
  ['macho', "kind: 'shared'"],
] as const)('a damaged %s file is linked or refused', { timeout: 700_000 }, (format, options) => {
  const use = `(bytes) => llvm.link({ objects: [bytes], ${options} })`;
  const outcomes = damage(read(objectFor(TRIPLES[format])), use, stride, flips, false);
  // A small sample may hold no damage that gets past the reader and then stops lld.
  expect(outcomes.filter((outcome) => outcome !== 'LinkError')).toEqual(['ParseError', 'result']);
});

test('every disassembler takes random bytes', () => {
  const targets =
    'x86_64 i686 aarch64 armv7 thumbv7 riscv64 wasm32 mips64 ppc64le s390x hexagon loongarch64 bpfel sparcv9 avr msp430 ve xcore lanai amdgcn';
  // Not every build of LLVM has these.
  const experimental = listTargets().flatMap(({ architecture }) => /^(m68k|xtensa)$/.exec(architecture)?.[0] ?? []);
  const result = runScript(`import { disassemble } from 'llvm-native'; import { createHash } from 'node:crypto';
    const code = createHash('shake256', { outputLength: 4001 }).digest();
    for (const triple of ${JSON.stringify([...targets.split(' '), ...experimental])}) {
      const listing = disassemble(code, { triple, cpu: triple === 'amdgcn' ? 'gfx900' : '' });
      const isWhole = Buffer.concat(listing.map(({ bytes }) => bytes)).equals(code);
      if (!isWhole || !listing.some(({ text }) => text)) console.log(triple);
    }`);
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
});
