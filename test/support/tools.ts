import type { SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../../scripts/support/paths.mjs';
import { UnavailableError, capture, spawnProgram } from '../../scripts/support/process.mjs';
import { condaTool } from '../../scripts/toolchain/conda.mjs';
import { fetchDebianPackages } from '../../scripts/toolchain/debian.mjs';
import { fetchNpmPackages } from '../../scripts/toolchain/npm.mjs';
import { findLlvm } from '../../scripts/toolchain/llvm.mjs';
import { tool } from '../../scripts/toolchain/tools.mjs';

export { condaTool, fetchDebianPackages, fetchNpmPackages, findLlvm, root, tool };

const TIMEOUT = 100_000;

/** Skips the test, or the suite of a `beforeAll`, with a reason. `tool` and the fetching functions do so themselves. */
export function unavailable(reason: string): never {
  throw new UnavailableError(reason);
}

const locate = (program: string) => (basename(program) === program ? tool(program) : program);

/** Runs a tool (`'clang-22'`) or a program by its path, and returns its standard output. A failure throws. */
export function run(program: string, args: readonly string[] = [], options: SpawnSyncOptions = {}): string {
  return capture(locate(program), args, { timeout: TIMEOUT, ...options });
}

/** Like `run`, but returns how the program ended, whatever that was. */
export function tryRun(program: string, args: readonly string[] = [], options: SpawnSyncOptions = {}) {
  const settings = { cwd: root, timeout: TIMEOUT, maxBuffer: 1 << 30, ...options, encoding: 'utf8' as const };
  const { status, signal, stdout, stderr, error } = spawnProgram(locate(program), args, settings);
  if (error) throw error;
  return { status, signal, stdout, stderr };
}

/** Runs an ES module's source in a new Node process that can import 'llvm-native' and call `gc()`. */
export function runScript(source: string, options: SpawnSyncOptions = {}) {
  return tryRun(process.execPath, ['--expose-gc', '--input-type=module', '--eval', source], options);
}

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Makes an empty folder outside the checkout, which is removed when the test file ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  scratchFolders.push(folder);
  return folder;
}
