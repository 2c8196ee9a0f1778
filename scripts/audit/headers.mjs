// Reads C headers through clang's AST and reduces it to what the audit needs.
import fs from 'node:fs';
import path from 'node:path';
import { digest, writeFile } from '../support/files.mjs';
import { ScriptError, capture } from '../support/process.mjs';
import { LLVM_MAJOR } from '../toolchain/llvm.mjs';
import { tool } from '../toolchain/tools.mjs';
import { listFiles } from './files.mjs';

/**
 * @typedef {object} CFunction
 * @property {string} name
 * @property {string} header As it is included, such as `llvm-c/Core.h`.
 * @property {string} result
 * @property {{ name: string, type: string }[]} params
 * @property {boolean} extension Declared by this project, not by LLVM.
 * @property {boolean} deprecated By attribute.
 * @property {boolean} inline Defined in the header, so without a symbol.
 * @property {boolean} perTarget An initialiser that a target list expands to.
 * @property {string} firstToken The export macro, where there is one.
 * @property {string[]} doc The lines of an extension function's doc comment.
 *
 * @typedef {object} CEnum
 * @property {string | undefined} name Absent for a plain group of constants.
 * @property {string} header
 * @property {[string, number][]} members
 *
 * @typedef {object} Api
 * @property {CFunction[]} functions
 * @property {CEnum[]} enums
 * @property {Record<string, string>} typedefs
 * @property {string[]} structs The structs whose fields are visible.
 *
 * @typedef {{ offset?: number, tokLen?: number, file?: string, expansionLoc?: Location }} Location
 *
 * @typedef {object} AstNode
 * @property {string} id
 * @property {string} kind
 * @property {string} [name]
 * @property {string} [value]
 * @property {string} [storageClass]
 * @property {boolean} [completeDefinition]
 * @property {{ qualType: string }} [type]
 * @property {{ id: string }} [decl]
 * @property {Location} loc
 * @property {{ begin: Location }} range
 * @property {AstNode[]} [inner]
 *
 * @typedef {object} HeaderOptions
 * @property {string} llvmInclude The folder that holds `llvm-c/`.
 * @property {string} extensionInclude The folder that holds `llvm-native-c/`.
 * @property {boolean} withExtension
 * @property {string} cacheFolder
 */

/** These belong to other libraries than LLVM-C proper. */
const OUT_OF_SCOPE = ['llvm-c/lto.h', 'llvm-c/blake3.h'];

/**
 * @param {HeaderOptions} options
 * @returns {Api}
 */
export function readHeaders(options) {
  /** @type {Map<string, string>} */
  const headers = new Map();
  /** @param {string} root @param {string} folder */
  const collect = (root, folder) => {
    for (const file of listFiles(path.join(root, folder), '.h')) {
      const header = `${folder}/${file}`;
      if (!OUT_OF_SCOPE.includes(header)) headers.set(path.resolve(root, header), header);
    }
  };
  collect(options.llvmInclude, 'llvm-c');
  if (headers.size === 0) throw new ScriptError(`no llvm-c headers in ${options.llvmInclude}`);
  if (options.withExtension) collect(options.extensionInclude, 'llvm-native-c');

  const inputs = [new URL(import.meta.url), ...headers.keys()];
  const key = digest(inputs.flatMap((file) => [String(file), fs.readFileSync(file)]));
  const cacheFile = path.join(options.cacheFolder, 'headers.json');
  const cached = readCache(cacheFile);
  if (cached?.key === key) return cached.api;

  const api = parse(headers, options);
  writeFile(cacheFile, JSON.stringify({ key, api }));
  return api;
}

/**
 * @param {string} file
 * @returns {{ key: string, api: Api } | undefined}
 */
function readCache(file) {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    return undefined; // A missing or damaged cache is a miss.
  }
}

/**
 * @param {Map<string, string>} headers Include names by absolute path.
 * @param {HeaderOptions} options
 * @returns {Api}
 */
function parse(headers, { llvmInclude, extensionInclude }) {
  const input = [...headers.values()].map((header) => `#include <${header}>\n`).join('');
  const includes = [llvmInclude, extensionInclude].map((folder) => `-I${path.resolve(folder)}`);
  /** @param {string[]} args */
  const run = (...args) =>
    capture(tool(`clang-${LLVM_MAJOR}`), ['-x', 'c', '-std=c99', ...includes, ...args, '-'], { input });
  /** @type {AstNode} */
  const unit = JSON.parse(run('-fsyntax-only', '-Xclang', '-ast-dump=json'));
  restoreFiles(unit, { file: '' });
  const api = reduce(unit.inner ?? [], headers);
  api.enums.push(...macroConstants(run('-E', '-dD'), headers));
  return api;
}

/**
 * clang names a location's file only when it differs from that of the location printed before.
 * @param {object} node
 * @param {{ file: string }} last
 */
function restoreFiles(node, last) {
  if ('offset' in node) {
    const location = /** @type {Location} */ (node);
    last.file = location.file ??= last.file;
    return;
  }
  for (const child of Object.values(node)) {
    if (typeof child === 'object' && child !== null) restoreFiles(child, last);
  }
}

/**
 * @param {AstNode[]} declarations
 * @param {Map<string, string>} headers
 * @returns {Api}
 */
function reduce(declarations, headers) {
  /** @type {Map<string, CFunction>} */
  const functions = new Map();
  /** @type {Map<string, CEnum>} */
  const enums = new Map();
  /** @type {Record<string, string>} */
  const typedefs = {};
  /** @type {string[]} */
  const structs = [];
  const sources = new Map([...headers.keys()].map((file) => [file, fs.readFileSync(file)]));

  for (const node of declarations) {
    const file = path.resolve((node.loc.expansionLoc ?? node.loc).file ?? '');
    const perTarget = file.endsWith('.def');
    const header = perTarget ? 'llvm-c/Target.h' : headers.get(file);
    if (header === undefined) continue;
    const name = node.name ?? '';
    if (node.kind === 'FunctionDecl' && !functions.has(name)) {
      functions.set(name, { ...describeFunction(node, header, sources.get(file)), perTarget });
    } else if (node.kind === 'EnumDecl') {
      enums.set(node.id, { name: node.name, header, members: enumMembers(node) });
    } else if (node.kind === 'RecordDecl' && node.completeDefinition && name) {
      structs.push(name);
    } else if (node.kind === 'TypedefDecl') {
      const type = node.type?.qualType ?? '';
      typedefs[name] = type;
      const named = enums.get(find(node, 'EnumType')?.decl?.id ?? '');
      if (named && type.startsWith('enum ')) named.name ??= name;
      if (type === `struct ${name}`) structs.push(name);
    }
  }
  return { functions: [...functions.values()], enums: [...enums.values()], typedefs, structs };
}

/**
 * @param {AstNode} node
 * @param {string} kind
 * @returns {AstNode | undefined}
 */
function find(node, kind) {
  if (node.kind === kind) return node;
  for (const child of node.inner ?? []) {
    const found = find(child, kind);
    if (found) return found;
  }
  return undefined;
}

/**
 * @param {AstNode} node
 * @returns {[string, number][]}
 */
function enumMembers(node) {
  let value = -1;
  return (node.inner ?? [])
    .filter((member) => member.kind === 'EnumConstantDecl')
    .map((member) => {
      value = Number(find(member, 'ConstantExpr')?.value ?? value + 1);
      return [member.name ?? '', value];
    });
}

/**
 * @param {AstNode} node
 * @param {string} header
 * @param {Buffer | undefined} source
 * @returns {Omit<CFunction, 'perTarget'>}
 */
function describeFunction(node, header, source) {
  const inner = node.inner ?? [];
  const { offset = 0, tokLen = 0 } = node.range.begin.expansionLoc ?? node.range.begin;
  const extension = header.startsWith('llvm-native-c/');
  const before = (extension && source?.toString('utf8', 0, offset)) || '';
  // A macro that expands to nothing lies before the declaration's range.
  const emptyMacro = /\n(LLVM_\w+)\s*$/.exec(before);
  return {
    name: node.name ?? '',
    header,
    result: (node.type?.qualType.split('(')[0] ?? '').trim(),
    params: inner
      .filter((child) => child.kind === 'ParmVarDecl')
      .map((param) => ({ name: param.name ?? '', type: param.type?.qualType ?? '' })),
    extension,
    deprecated: inner.some((child) => child.kind === 'DeprecatedAttr'),
    inline: node.storageClass === 'static',
    firstToken: emptyMacro?.[1] ?? source?.toString('utf8', offset, offset + tokLen) ?? '',
    doc: trailingDocComment(before.slice(0, emptyMacro?.index)),
  };
}

/**
 * @param {string} text The source up to a declaration.
 * @returns {string[]}
 */
function trailingDocComment(text) {
  const before = text.trimEnd();
  if (before.endsWith('*/')) {
    const comment = before.slice(before.lastIndexOf('/*'), -2);
    if (!comment.startsWith('/**')) return [];
    const body = comment.slice(3).replace(/^[ \t]*\* ?/gm, '');
    return body.trim().split('\n');
  }
  const lines = before.split('\n');
  const start = lines.findLastIndex((line) => !line.startsWith('///')) + 1;
  return lines.slice(start).map((line) => line.replace(/^\/\/\/ ?/, ''));
}

/**
 * Some options, such as the disassembler's, are macros and so not in the AST.
 * @param {string} preprocessed
 * @param {Map<string, string>} headers
 * @returns {CEnum[]}
 */
function macroConstants(preprocessed, headers) {
  /** @type {Map<string, CEnum>} */
  const groups = new Map();
  const pattern = /^# \d+ "(.*)"|^#define (LLVM[A-Z][a-z]\w*) (0x[\da-fA-F]+|\d+)$/gm;
  let header;
  for (const [, file, name = '', value] of preprocessed.matchAll(pattern)) {
    if (file !== undefined) {
      header = headers.get(path.resolve(file));
    } else if (header !== undefined) {
      const group = groups.get(header) ?? { name: undefined, header, members: [] };
      group.members.push([name, Number(value)]);
      groups.set(header, group);
    }
  }
  return [...groups.values()];
}
