// Inputs made by LLVM's own tools, so that they do not depend on the code under test.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder } from '../support/tools';

export const folder = scratchFolder();
let count = 0;

/** A new path in the scratch folder. */
export const newPath = (suffix = '') => join(folder, `file${count++}${suffix}`);

export function save(contents: string | Uint8Array, suffix = ''): string {
  const path = newPath(suffix);
  writeFileSync(path, contents, { mode: 0o755 });
  return path;
}

/** Compiles C that includes no header. */
export function compile(source: string, ...flags: string[]): Buffer {
  const output = newPath('.o');
  run('clang-22', ['-c', '-O1', '-w', '-x', 'c', ...flags, '-o', output, '-'], { input: source });
  return readFileSync(output);
}

export const TRIPLES = {
  elf: 'x86_64-linux-gnu',
  macho: 'arm64-apple-macos11',
  coff: 'x86_64-pc-windows-msvc',
  wasm: 'wasm32-unknown-unknown',
};

/** `eightchr` and `sixteen_letters_` fill the name fields of COFF and Mach-O, which then have no terminator. */
const SAMPLE = `
  extern int elsewhere(int);
  int table[3] = { 1, 2, 3 };
  char zeros[1 << 20];
  __attribute__((weak)) int fallback(void) { return 7; }
  __attribute__((visibility("hidden"))) int eightchr(int i) { return elsewhere(table[2]) + zeros[i]; }
  #ifdef __APPLE__
  __attribute__((section("__DATA,sixteen_letters_"))) int placed = 5;
  #endif`;

const samples = new Map<string, Buffer>();

export function sampleFor(triple: string): Buffer {
  if (!samples.has(triple)) samples.set(triple, compile(SAMPLE, `--target=${triple}`));
  return samples.get(triple)!;
}
