// Writes docs/coverage.md.
import { GENERATED } from './files.mjs';

/** @import { Entry } from './check.mjs' */

/** @param {(string | number)[]} cells */
const row = (cells) => `| ${cells.join(' | ')} |`;

/**
 * @param {Entry[]} entries
 * @param {[string, (entry: Entry) => unknown][]} columns Each title, and what it counts.
 */
function tableByHeader(entries, columns) {
  /** @param {string} title @param {Entry[]} group */
  const counts = (title, group) =>
    row([title, group.length, ...columns.map(([, counted]) => group.filter(counted).length)]);
  const headers = [...new Set(entries.map(({ fn }) => fn.header))].sort();
  return [
    row(['Header', 'Functions', ...columns.map(([title]) => title)]),
    row(['---', '--:', ...columns.map(() => '--:')]),
    ...headers.map((header) =>
      counts(
        `\`${header}\``,
        entries.filter(({ fn }) => fn.header === header),
      ),
    ),
    counts('Total', entries),
  ].join('\n');
}

/**
 * @param {Entry[]} entries
 * @param {string} kind
 */
function reasons(entries, kind) {
  const rows = entries.flatMap(({ binding }) =>
    binding?.kind === kind ? [row([`\`${binding.name}\``, binding.text.replaceAll('|', '\\|')])] : [],
  );
  return [row(['Function', 'Reason']), row(['---', '---']), ...rows].join('\n');
}

/**
 * @param {Entry[]} entries
 * @returns {[string, string]} Path and contents.
 */
export function coveragePage(entries) {
  const llvm = entries.filter(({ fn }) => !fn.extension && !fn.perTarget);
  const extension = entries.filter(({ fn }) => fn.extension);
  /** @type {[string, (entry: Entry) => unknown]} */
  const bound = ['Bound', ({ signature }) => signature];
  const page = `<!-- ${GENERATED} -->

# Coverage of LLVM-C

What [\`llvm-native/raw\`](raw.md) binds, counted from clang's parse of the headers.

## LLVM

"Deprecated" counts the functions that carry the deprecation attribute; none of them is bound. \`lto.h\`, \`blake3.h\` and the per-target initialisers are out of scope.

${tableByHeader(llvm, [
  bound,
  ['Deprecated', ({ fn }) => fn.deprecated],
  ['Excluded', ({ binding }) => binding?.kind === 'EXCLUDE'],
])}

## Excluded functions

${reasons(entries, 'EXCLUDE')}

## The extension

"C only" counts the functions that the C library exports and the addon calls, but that JS cannot call.

${tableByHeader(extension, [bound, ['C only', ({ binding }) => binding?.kind === 'INTERNAL']])}

${reasons(entries, 'INTERNAL')}
`;
  return ['docs/coverage.md', page];
}
