// Runs the linters on the files and folders given, or on all. `--fix` formats them instead.
// `--quick` leaves out clang-tidy.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runClangTidy } from './lint/clang-tidy.mjs';
import { root } from './support/paths.mjs';
import { ScriptError, capture, main, runPackage, show } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';
import { LLVM_MAJOR } from './toolchain/llvm.mjs';
import { tool } from './toolchain/tools.mjs';

const flag = /** @type {const} */ ({ type: 'boolean' });
const { values, positionals } = parseArgs({ options: { fix: flag, quick: flag }, allowPositionals: true });

/** @typedef {{ name: string, files: RegExp, run: (files: string[]) => unknown }} Linter */

/** @type {Linter[]} */
const FORMATTERS = [
  {
    name: 'prettier',
    files: /\.([cm]?[jt]s|json|md|ya?ml)$/,
    run: (files) =>
      runPackage('prettier/bin/prettier.cjs', [values.fix ? '--write' : '--check', '--log-level=warn', ...files]),
  },
  {
    name: 'clang-format',
    files: /\.(c|cpp|h)$/,
    run: (files) => show(tool(`clang-format-${LLVM_MAJOR}`), [values.fix ? '-i' : '--dry-run', '--Werror', ...files]),
  },
];

/** @type {Linter[]} */
const CHECKERS = [
  {
    name: 'eslint',
    files: /\.[cm]?[jt]s$/,
    run: (files) => runPackage('eslint/bin/eslint.js', ['--max-warnings=0', ...files]),
  },
  ...(values.quick ? [] : [{ name: 'clang-tidy', files: /\.(c|cpp)$/, run: runClangTidy }]),
];

/**
 * Splits a list of files so that each part fits on a command line, which Windows limits to 32,767 characters.
 * @param {string[]} files
 */
function batchesOf(files) {
  const size = process.platform === 'win32' ? 300 : 10_000;
  return Array.from({ length: Math.ceil(files.length / size) }, (_, i) => files.slice(i * size, (i + 1) * size));
}

function selectedFiles() {
  const paths = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
  const missing = paths.find((path) => !existsSync(path));
  if (missing) throw new ScriptError(`${missing} does not exist.`);
  const listed = capture('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...paths]);
  return [...new Set(listed.split('\0'))].filter((file) => file && existsSync(join(root, file)));
}

await main(async () => {
  installDependencies();
  const files = selectedFiles();
  const failed = [];
  for (const linter of values.fix ? FORMATTERS : [...FORMATTERS, ...CHECKERS]) {
    const matching = files.filter((file) => linter.files.test(file));
    try {
      for (const batch of batchesOf(matching)) await linter.run(batch);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      // The findings are on the screen already. A long first line is only the list of files.
      if (error.message.includes('\n') || error.message.length < 300) console.error(error.message);
      failed.push(linter.name);
    }
  }
  if (failed.length > 0) throw new ScriptError(`Failed: ${failed.join(', ')}. \`npm run format\` fixes the layout.`);
});
