// Import libraries for Windows's DLLs. Debian has mingw-w64's for x64 alone, so their names are read, and lld writes
// libraries for each architecture. Those are also a fifth of the size.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dist } from '../support/paths.mjs';
import { api } from './members.mjs';

/** @type {typeof import('../../types/index.js')} */
const raw = createRequire(import.meta.url)(join(dist, 'raw.js'));

const HINT_SIZE = 2;

/** @typedef {{ name: string, exported: string, isData: boolean }} Import `exported` is its name in the DLL. */

/**
 * @param {string} path One of mingw-w64's import libraries.
 * @returns {Import[]}
 */
export function importsOf(path) {
  return api.readArchive(path).flatMap(({ contents }) => {
    const { symbols, sections } = api.readObject(contents);
    const text = sections.find(({ name }) => name === '.idata$6')?.contents;
    const name = symbols.find((symbol) => symbol.isDefined && symbol.name.startsWith('__imp_'))?.name.slice(6);
    if (!text?.length || name === undefined) return [];
    const exported = text.toString('latin1', HINT_SIZE, text.indexOf(0, HINT_SIZE));
    return { name, exported, isData: !symbols.some((symbol) => symbol.name === name) };
  });
}

/**
 * @param {string} dll
 * @param {readonly Import[]} imports
 * @param {string} arch
 */
export function importLibrary(dll, imports, arch) {
  const lines = imports.map(({ name, exported, isData }) =>
    [`"${name}"`, isData ? 'DATA' : '', exported === name ? '' : `== "${exported}"`].join(' '),
  );
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  try {
    const [definition, library] = ['imports.def', 'imports.lib'].map((name) => join(folder, name));
    writeFileSync(definition, `LIBRARY ${dll}.dll\nEXPORTS\n${lines.join('\n')}\n`);
    const args = [`/def:${definition}`, `/machine:${arch === 'x86_64' ? 'x64' : 'arm64'}`, '/lldignoreenv'];
    try {
      raw.LLVMNativeRunLinker(raw.LLVMNativeLinkerCOFF, [...args, `/implib:${library}`], []);
    } catch (error) {
      // With no objects there is no DLL, which counts as a failure.
      if (!existsSync(library)) throw error;
    }
    return readFileSync(library);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
