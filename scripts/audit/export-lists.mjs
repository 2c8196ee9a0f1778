// Writes the C library's export lists. Each names every function, with no wildcard, so that one
// that is declared and not defined fails the link. cmake/BackEnds.cmake adds the back ends' initialisers.
import { GENERATED } from './files.mjs';

/** @import { Entry } from './check.mjs' */

/** Declared in llvm-c/Remarks.h, but defined only in the separate libRemarks. */
const NOT_IN_LLVM = ['LLVMRemarkVersion'];

/**
 * @param {Entry[]} entries
 * @returns {[string, string][]} Paths and contents.
 */
export function exportLists(entries) {
  const names = entries
    .filter(({ fn }) => !fn.inline && !fn.perTarget && !NOT_IN_LLVM.includes(fn.name))
    .map(({ fn }) => fn.name);
  /** @param {string} before @param {string} after */
  const list = (before, after = '') => names.map((name) => `${before}${name}${after}\n`).join('');
  return [
    ['native/exports/c-library.map', `# ${GENERATED}\n{\n  global:\n${list('    ', ';')}  local:\n    *;\n};\n`],
    ['native/exports/c-library.exp', `# ${GENERATED}\n${list('_')}`],
    ['native/exports/c-library.def', `; ${GENERATED}\nLIBRARY llvm-native-c\nEXPORTS\n${list('  ')}`],
  ];
}
