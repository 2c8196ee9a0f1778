import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

/** A failure whose message says it all, and is shown with no stack. */
export class ScriptError extends Error {}

/** No source on this system offers a tool. A test that meets this is skipped, whereas a failed download fails it. */
export class UnavailableError extends ScriptError {
  /** @override */
  name = 'UnavailableError';
}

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
 * Like `spawnSync`, but it also runs a batch file, such as `npm.cmd` or `conda.bat`, which only cmd.exe can do.
 * @param {string} program
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptionsWithStringEncoding} options
 */
export function spawnProgram(program, args, options) {
  if (process.platform !== 'win32' || !/\.(bat|cmd)$/i.test(program)) return spawnSync(program, args, options);
  // Quotes keep spaces, `=` and `&` in one argument. A backslash before a quote would escape it, so it is doubled.
  const quote = (/** @type {string} */ text) => `"${text.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
  return spawnSync([program, ...args].map(quote).join(' '), { ...options, shell: true });
}

/**
 * Runs a program, by default in the checkout, and returns what it printed. A failure throws, with all its output.
 * @param {string} program
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function capture(program, args, options = {}) {
  const result = spawnProgram(program, args, { cwd: root, maxBuffer: 1 << 30, ...options, encoding: 'utf8' });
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
 * Finds a program in the first of some folders that has it.
 * @param {string} name With no extension.
 * @param {readonly string[]} folders
 * @returns {string | undefined}
 */
export function findProgram(name, folders) {
  const files = process.platform === 'win32' ? ['exe', 'cmd', 'bat'].map((ending) => `${name}.${ending}`) : [name];
  const paths = folders.flatMap((folder) => files.map((file) => join(folder, file)));
  return paths.find((path) => existsSync(path) && statSync(path).isFile());
}

/**
 * Finds a program on PATH.
 * @param {string} name
 */
export function which(name) {
  // Windows allows quotes around an entry.
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  return findProgram(name, folders.filter(Boolean));
}

/**
 * An environment with another PATH. Windows spells the name `Path`, and a copy of `process.env` would have both.
 * @param {readonly string[]} folders
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {NodeJS.ProcessEnv}
 */
export function withPath(folders, env = process.env) {
  const others = Object.entries(env).filter(([name]) => name.toUpperCase() !== 'PATH');
  return { ...Object.fromEntries(others), PATH: folders.join(delimiter) };
}
