// Writes types/: the raw functions, their handles and their enums.
import fs from 'node:fs';
import path from 'node:path';
import { CTypes } from './c-types.mjs';
import { GENERATED, listFiles } from './files.mjs';

/** @import { Entry } from './check.mjs' */
/** @import { Api, CEnum } from './headers.mjs' */

const BANNER = `// ${GENERATED}\n`;

/** @param {string[]} lines */
function docComment(lines) {
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/'));
  if (safe.length === 1) return `/** ${safe.join('')} */\n`;
  return `/**\n${safe.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

/** @param {Set<string>} handles */
function handlesFile(handles) {
  return [
    BANNER,
    'declare const brand: unique symbol;\n',
    '/** The id of a native object. The brand exists only in the type. */',
    'type Handle<Name extends string> = number & { readonly [brand]: Name };\n',
    ...[...handles].sort().map((name) => `export type ${name} = Handle<'${name}'>;`),
    '\nexport {};\n',
  ].join('\n');
}

/** @param {CEnum} group */
function enumDeclaration({ name, header, members }) {
  const constants = members.map(([member, value]) => `export const ${member} = ${value};\n`);
  if (name === undefined) return `// From ${header}.\n${constants.join('')}`;
  // Flags combine, so their values are more than their members.
  const type = name.endsWith('Flags') ? ' number' : members.map(([member]) => `\n  | typeof ${member}`).join('');
  return `${constants.join('')}/** From \`${header}\`. */\nexport type ${name} =${type};\n`;
}

/**
 * The hand-written types in types/custom, which BIND_CUSTOM signatures may name.
 * @param {string} root
 * @returns {[string, Set<string>][]}
 */
function customTypes(root) {
  const folder = path.join(root, 'types/custom');
  return listFiles(folder, '.d.ts').map((file) => {
    const source = fs.readFileSync(path.join(folder, file), 'utf8');
    const names = source.match(/(?<=^export (?:type|interface) )\w+/gm) ?? [];
    return [`custom/${file.replace(/\.d\.ts$/, '')}`, new Set(names)];
  });
}

/**
 * @param {Entry[]} entries The callable functions of one header.
 * @param {[string, Set<string>][]} modules The type names that each module exports.
 */
function headerFile(entries, modules) {
  const signatures = entries.map(({ signature }) => signature?.text).join();
  const used = [...new Set(signatures.match(/\b\w+\b(?!\??:)/g))].sort();
  const imports = modules.map(([module, exported]) => {
    const names = used.filter((name) => exported.has(name)).map((name) => `  ${name},\n`);
    return names.length > 0 ? `import type {\n${names.join('')}} from '../${module}.js';\n` : '';
  });
  const functions = entries.map(({ fn, signature }) => {
    const notes = signature?.notes ?? [];
    const doc = fn.doc.length > 0 ? [...fn.doc, ...notes] : [[`From \`${fn.header}\`.`, ...notes].join(' ')];
    return `\n${docComment(doc)}export declare function ${fn.name}${signature?.text ?? ''};\n`;
  });
  return [BANNER, ...imports, ...functions].join('');
}

/**
 * @param {string} root
 * @param {Api} api
 * @param {Entry[]} entries
 * @returns {[string, string][]} Paths and contents.
 */
export function declarationFiles(root, api, entries) {
  const { handles, enums } = new CTypes(api);
  const custom = customTypes(root);
  /** @type {[string, Set<string>][]} */
  const modules = [...custom, ['enums', enums], ['handles', handles]];
  const callable = entries.filter(({ signature }) => signature);
  const headers = [...new Set(callable.map(({ fn }) => fn.header))].sort();
  /** @param {string} header */
  const moduleOf = (header) => `${header.split('/')[0] ?? ''}/${path.basename(header, '.h')}`;

  const index = ['enums', 'handles', ...custom.map(([module]) => module), ...headers.map(moduleOf)]
    .map((module) => `export * from './${module}.js';\n`)
    .join('');
  return [
    ['types/index.d.ts', BANNER + index],
    ['types/handles.d.ts', handlesFile(handles)],
    ['types/enums.ts', [BANNER, ...api.enums.map(enumDeclaration)].join('\n')],
    ...headers.map((header) => {
      const own = callable.filter(({ fn }) => fn.header === header);
      return /** @type {[string, string]} */ ([`types/${moduleOf(header)}.d.ts`, headerFile(own, modules)]);
    }),
  ];
}
