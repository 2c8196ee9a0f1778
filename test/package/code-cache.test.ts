// The package keeps V8's bytecode of its bundle beside that.
import { cpSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { linkFolder } from '../support/host.js';
import { root, run, scratchFolder } from '../support/tools.js';

let dist: string;

beforeEach(() => {
  const copy = scratchFolder();
  dist = join(copy, 'dist');
  for (const file of ['core.js', 'load-core.js', 'index.js']) cpSync(join(root, 'dist', file), join(dist, file));
  for (const folder of ['build', 'node_modules']) linkFolder(join(root, folder), join(copy, folder));
});

/** Loads the copy, and gives the code of one of its errors. */
function load(flags: string[] = [], disables = ''): string {
  const script = `try { new (require('./index.js').Module)(); } catch (error) { process.stdout.write(error.code); }`;
  return run(process.execPath, [...flags, '--eval', script], {
    cwd: dist,
    env: { NODE_DISABLE_COMPILE_CACHE: disables },
  });
}

const caches = () =>
  readdirSync(dist)
    .filter((name) => name.startsWith('.'))
    .map((name) => join(dist, name));

test('it is written once for each set of flags', () => {
  load();
  const [cache] = caches();
  const written = statSync(cache).mtimeMs;
  expect([load(['--no-opt']), load()]).toEqual(['ERR_LLVM_USAGE', 'ERR_LLVM_USAGE']);
  expect([caches().length, statSync(cache).mtimeMs]).toEqual([2, written]);
});

test('it does not hide an edit that keeps the length of the bundle', () => {
  load();
  const bundle = join(dist, 'core.js');
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replaceAll('ERR_LLVM_USAGE', 'ERR_LLVM_OTHER'));
  expect(load()).toBe('ERR_LLVM_OTHER');
});

test('one that is cut short is replaced', () => {
  load();
  const [cache] = caches();
  const size = statSync(cache).size - 10_000;
  truncateSync(cache, size);
  expect(load()).toBe('ERR_LLVM_USAGE');
  expect(statSync(cache).size).toBeGreaterThan(size);
});

test('NODE_DISABLE_COMPILE_CACHE turns it off', () => {
  expect([load([], '1'), caches()]).toEqual(['ERR_LLVM_USAGE', []]);
});
