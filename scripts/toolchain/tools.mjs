import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ScriptError, which } from '../support/process.mjs';
import { LLVM_MAJOR, findLlvm } from './llvm.mjs';

/**
 * The path of a program, under the name that Debian gives it: `clang-22`, `lli-22`, `cmake`.
 * @param {string} name
 * @returns {string}
 */
export function tool(name) {
  const besideLlvm = join(findLlvm().prefix, 'bin', name.replace(`-${LLVM_MAJOR}`, ''));
  const path = existsSync(besideLlvm) ? besideLlvm : which(name);
  if (!path) throw new ScriptError(`${name} was not found.`);
  return path;
}
