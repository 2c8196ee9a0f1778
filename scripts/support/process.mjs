import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

/** A failure whose message says it all, and is shown with no stack. */
export class ScriptError extends Error {}

/**
 * Runs a script's body, and reports a ScriptError as its message alone.
 * @param {() => unknown} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

/**
 * Reports a slow step. It goes to standard error, as npm reads the standard output of `npm pack`.
 * @param {string} message
 */
export function progress(message) {
  console.error(`llvm-native: ${message}`);
}

/**
 * Runs a program, by default in the checkout, and returns what it printed. A failure throws, with all its output.
 * @param {string} program
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function capture(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: root, maxBuffer: 1 << 30, ...options, encoding: 'utf8' });
  if (result.status === 0) return result.stdout ?? '';
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
  throw new ScriptError(`${[program, ...args].join(' ')} failed (${cause})\n${output}`.trimEnd());
}

/**
 * Like `capture`, but shows the output as it comes, on standard error.
 * @param {string} program
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function show(program, args, options = {}) {
  capture(program, args, { stdio: ['ignore', 2, 2], ...options });
}

/**
 * Runs a program of a development dependency, and shows its output.
 * @param {string} script Its path in node_modules.
 * @param {readonly string[]} args
 */
export function runPackage(script, args) {
  show(process.execPath, [join(root, 'node_modules', script), ...args]);
}

/**
 * Finds a program on PATH.
 * @param {string} name
 * @returns {string | undefined}
 */
export function which(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const directories = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return directories.map((directory) => join(directory, file)).find((path) => existsSync(path));
}
