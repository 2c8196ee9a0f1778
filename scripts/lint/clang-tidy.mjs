import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { digest, writeFile } from '../support/files.mjs';
import { cacheDirectory, root } from '../support/paths.mjs';
import { ScriptError, capture } from '../support/process.mjs';
import { LLVM_MAJOR, findLlvm } from '../toolchain/llvm.mjs';
import { clangSystemFlags, tool } from '../toolchain/tools.mjs';

const PROJECT_INCLUDES = ['native/ext/include', 'native/ext/src', 'native/addon'];

/**
 * The flags that CMakeLists.txt gives a file, as far as they change its meaning. Tests' C files have no CMake target.
 * @param {string} file
 */
function compilerFlags(file) {
  const system = [findLlvm().includeDirectory, 'node_modules/node-addon-api', 'node_modules/node-api-headers/include'];
  return [
    file.endsWith('.c') ? '-std=gnu11' : '-std=c++20',
    ...['NDEBUG', 'NAPI_VERSION=8', 'NAPI_CPP_EXCEPTIONS', 'LLVM_NATIVE_VERSION="0"'].map((name) => `-D${name}`),
    ...clangSystemFlags(),
    ...PROJECT_INCLUDES.map((directory) => `-I${join(root, directory)}`),
    ...system.map((directory) => `-isystem${directory}`),
  ];
}

/**
 * A file and all the project's headers that it includes, with their text.
 * @param {string} file
 * @param {Map<string, string>} [found]
 */
function withHeaders(file, found = new Map()) {
  if (found.has(file) || !existsSync(join(root, file))) return found;
  const text = readFileSync(join(root, file), 'utf8');
  found.set(file, text);
  for (const [, header] of text.matchAll(/^\s*#\s*include\s*["<](.+?)[">]/gm)) {
    for (const directory of [dirname(file), ...PROJECT_INCLUDES]) withHeaders(join(directory, header), found);
  }
  return found;
}

/**
 * Groups the C++ sources of each folder, as cmake/Batches.cmake does, since reading the headers takes most of the time.
 * @param {readonly string[]} files
 */
function inBatches(files) {
  /** @type {Map<string, string[]>} */
  const batches = new Map();
  for (const file of files) {
    const key = /^native\/.*\.cpp$/.test(file) ? dirname(file) : file;
    batches.set(key, [...(batches.get(key) ?? []), file]);
  }
  return [...batches.values()];
}

/**
 * Checks C and C++ sources. One that has passed is not checked again until it, a header or the checks change.
 * @param {readonly string[]} files Paths from the checkout.
 */
export async function runClangTidy(files) {
  const clangTidy = tool(`clang-tidy-${LLVM_MAJOR}`);
  const settings = ['.clang-tidy', 'scripts/lint/clang-tidy.mjs'].map((file) => readFileSync(join(root, file)));
  const version = capture(clangTidy, ['--version']);
  const system =
    { win32: 'portable|windows', darwin: 'posix|portable|darwin' }[String(process.platform)] ?? 'posix|linux';
  const otherSystem = new RegExp(`^native/ext/src/system/(?!(${system})/)[^/]+/`);
  const passMark = (/** @type {string} */ file) =>
    join(cacheDirectory, 'clang-tidy', digest([version, ...settings, ...[...withHeaders(file)].flat()]));
  const queue = inBatches(files.filter((file) => !otherSystem.test(file) && !existsSync(passMark(file))));
  /** @type {string[]} */
  const findings = [];

  /** @param {string[]} batch */
  async function check(batch) {
    const folder = dirname(batch[0]);
    const source = batch.length === 1 ? batch[0] : join('build/clang-tidy', `${folder}.cpp`);
    // Some checks skip included files, so the sources are joined.
    if (batch.length > 1) writeFile(join(root, source), batch.map((file) => readFileSync(join(root, file))).join(''));
    const args = ['--quiet', source, '--', `-iquote${join(root, folder)}`, ...compilerFlags(source)];
    await promisify(execFile)(clangTidy, args, { cwd: root }).then(
      () => batch.forEach((file) => writeFile(passMark(file), '')),
      // Alone, each source gives findings with its own name and lines.
      (error) =>
        batch.length > 1 ? queue.push(...batch.map((file) => [file])) : findings.push(error.stdout || error.message),
    );
  }

  async function work() {
    for (let batch = queue.pop(); batch; batch = queue.pop()) await check(batch);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (findings.length > 0) throw new ScriptError(findings.join('\n'));
}
