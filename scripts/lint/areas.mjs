// An ESLint rule that keeps the imports between the areas of lib/ pointing one way.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { root } from '../support/paths.mjs';

/** Each area may import those before it. */
const AREAS = [
  ...['support', 'native', 'core', 'ir', 'builder', 'abi', 'debug'],
  ...['target', 'passes', 'objects', 'link', 'jit', 'testing'],
];

/** They stand above every area, so no area may import them. */
const ENTRY_POINTS = ['index', 'raw'];

const LAYERS = [...AREAS, ...ENTRY_POINTS];

/** The first name under lib/, which is `..` for a file outside it. */
const areaOf = (/** @type {string} */ file) =>
  relative(join(root, 'lib'), file)
    .split(sep)[0]
    .replace(/\.[jt]s$/, '');

/** @typedef {import('eslint').Rule.Node & { source?: { value?: unknown } | null, importKind?: string, exportKind?: string }} Import */

/** @type {import('eslint').Rule.RuleModule} */
export const areas = {
  meta: {
    type: 'problem',
    messages: {
      unknown: "'{{area}}' is not an area. Move the file into one, or add the area to scripts/lint/areas.mjs.",
      upward: "'{{area}}' cannot import '{{target}}', which is above it. Declare what it needs in its hooks.ts.",
    },
  },
  create({ filename, report }) {
    const area = areaOf(filename);
    if (!LAYERS.includes(area)) return { Program: (node) => report({ node, messageId: 'unknown', data: { area } }) };

    function check(/** @type {Import} */ node) {
      const path = node.source?.value;
      if (typeof path !== 'string' || !path.startsWith('.')) return;
      const target = areaOf(resolve(dirname(filename), path));
      if (LAYERS.indexOf(target) <= LAYERS.indexOf(area)) return;
      // Like a forward declaration in C++: a public member may name a class of a higher area, and no code comes of it.
      if (basename(filename) === 'hooks.ts' && (node.importKind ?? node.exportKind) === 'type') return;
      report({ node, messageId: 'upward', data: { area, target } });
    }
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  },
};
