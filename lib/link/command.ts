// Turns the settings of a link into lld's command line. What the user names is joined to its flag by `=`, or is an
// absolute path, so that it cannot be read as a flag.
import { resolve } from 'node:path';
import { refuse } from '../support/checks.js';
import { findCRuntime } from './c-runtime.js';
import type { NamedInput } from '../objects/inputs.js';
import type { LinkSettings } from './options.js';

export interface LinkCommand {
  args: string[];
  /** The files that exist only in memory. An argument that is the name of one stands for it. */
  files: NamedInput[];
}

function wasmFlags({ triple, entry, exports, allowUndefined }: LinkSettings): string[] {
  return [
    ...(triple.startsWith('wasm64') ? ['-mwasm64'] : []),
    entry === undefined ? '--no-entry' : `--entry=${entry}`,
    ...(exports?.map((name) => `--export=${name}`) ?? ['--export-dynamic']),
    ...(allowUndefined ? ['--import-undefined'] : []),
  ];
}

function elfFlags({ kind, isStatic, pie, entry, allowUndefined }: LinkSettings): string[] {
  const isShared = kind === 'shared';
  const undefinedSymbols = isShared ? ['--no-undefined'] : [];
  return [
    '--eh-frame-hdr',
    '--build-id',
    ...(isShared ? ['--shared'] : [pie ? '--pie' : '--no-pie']),
    ...(isStatic ? ['--static', '--no-dynamic-linker'] : []),
    ...(entry === undefined ? [] : [`--entry=${entry}`]),
    ...(allowUndefined ? ['--unresolved-symbols=ignore-all'] : undefinedSymbols),
  ];
}

/** A version script fails the link for a name that is not defined. In a library it also hides the rest. */
function elfExports({ kind, exports }: LinkSettings): LinkCommand {
  if (!exports) return { args: [], files: [] };
  const quoted = exports.map((name, i) =>
    name.includes('"') ? refuse(`exports[${i}]`, 'a name with no double quote', name) : `"${name}";`,
  );
  // Only inside `extern` is a quoted name exact, and not a pattern.
  const globals = quoted.length > 0 ? `global: extern "C" { ${quoted.join(' ')} };` : '';
  const script = `{ ${globals} ${kind === 'shared' ? 'local: *;' : ''} };`;
  const name = 'exports[]';
  return {
    args: [
      ...['--version-script', name],
      ...(kind === 'shared' ? [] : ['--export-dynamic-symbol-list', name]),
      ...exports.map((symbol) => `--undefined=${symbol}`),
    ],
    files: [{ name, contents: Buffer.from(script) }],
  };
}

export function linkCommand(settings: LinkSettings): LinkCommand {
  const isWasm = settings.kind === 'wasm';
  const { args: exportFlags, files } = isWasm ? { args: [], files: [] as NamedInput[] } : elfExports(settings);
  const runtime = settings.runtime ? findCRuntime(settings) : { before: [], after: [] };
  const objects = settings.inputs.map((input) => {
    if (!input.contents) return input.path;
    const name = input.name === undefined ? input.role : `${input.role}:${input.name.slice(0, 60)}`;
    files.push({ name, contents: input.contents });
    return name;
  });
  const args = [
    ...(isWasm ? wasmFlags(settings) : elfFlags(settings)),
    ...['--no-demangle', '--error-limit=0'],
    ...exportFlags,
    ...settings.libraryPaths.map((folder) => `--library-path=${folder}`),
    ...runtime.before,
    ...settings.args,
    '--color-diagnostics=never', // If the last of `args` lacks its value, it takes this and not an object.
    ...objects,
    ...settings.libraries.map((library) => (library.includes('/') ? resolve(library) : `--library=${library}`)),
    '--no-whole-archive',
    ...runtime.after,
  ];
  return { args, files };
}
