// Checks the bindings against the C headers, and writes everything that follows from the two.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { writeFile } from '../support/files.mjs';
import { root as checkout } from '../support/paths.mjs';
import { ScriptError, main } from '../support/process.mjs';
import { findLlvm } from '../toolchain/llvm.mjs';
import { readBindings } from './bindings.mjs';
import { check } from './check.mjs';
import { coveragePage } from './coverage.mjs';
import { declarationFiles } from './declarations.mjs';
import { exportLists } from './export-lists.mjs';
import { fastCallsFile } from './fast-calls.mjs';
import { listFiles } from './files.mjs';
import { readHeaders } from './headers.mjs';

const USAGE = `Usage: npm run audit:api -- [options]

  --write             rewrite types/, lib/native/fast.ts, the export lists and docs/coverage.md
  --compare FOLDER    list how the bindings differ from another LLVM's include folder
  --include FOLDER    the folder that holds llvm-c/ (default: that of the LLVM used to build)
  --root FOLDER       the project to audit (default: this one)`;

/**
 * Brings the generated files up to date, or says which are not.
 * @param {string} root
 * @param {Map<string, string>} files Contents by path.
 * @param {boolean} write
 * @returns {string[]} Problems.
 */
function synchronise(root, files, write) {
  const existing = ['types/llvm-c', 'types/llvm-native-c'].flatMap((folder) =>
    listFiles(path.join(root, folder), '.d.ts').map((file) => `${folder}/${file}`),
  );
  const problems = [];
  for (const name of new Set([...files.keys(), ...existing])) {
    const file = path.join(root, name);
    const wanted = files.get(name);
    if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === wanted) continue;
    if (!write) {
      problems.push(`${name} is stale: run \`npm run audit:api -- --write\``);
    } else if (wanted === undefined) {
      fs.rmSync(file);
    } else {
      writeFile(file, wanted);
    }
  }
  return problems;
}

function audit() {
  const { values: options } = parseArgs({
    options: {
      write: { type: 'boolean', default: false },
      compare: { type: 'string' },
      include: { type: 'string' },
      root: { type: 'string', default: checkout },
      help: { type: 'boolean' },
    },
  });
  if (options.help) {
    console.log(USAGE);
    return;
  }
  const { root, compare, write } = options;
  if (compare !== undefined && write) throw new ScriptError('--compare writes nothing: drop --write');

  const api = readHeaders({
    llvmInclude: compare ?? options.include ?? findLlvm().includeDirectory,
    extensionInclude: path.join(root, 'native/ext/include'),
    // The extension names types that another LLVM may lack.
    withExtension: compare === undefined,
    cacheFolder: path.join(root, 'build/audit'),
  });
  const bindings = readBindings(root).filter(({ name }) => compare === undefined || !name.startsWith('LLVMNative'));
  const { entries, problems } = check(api, bindings);
  if (compare === undefined) {
    const files = [
      ...declarationFiles(root, api, entries),
      ...exportLists(entries),
      fastCallsFile(entries),
      coveragePage(entries),
    ];
    problems.push(...synchronise(root, new Map(files), write));
  }

  for (const problem of problems.sort()) console.error(problem);
  const bound = entries.filter(({ signature }) => signature).length;
  const excluded = entries.filter(({ binding }) => binding?.kind === 'EXCLUDE').length;
  console.log(`${bound} functions bound, ${excluded} excluded, ${problems.length} problems`);
  if (problems.length > 0) process.exitCode = 1;
}

await main(audit);
