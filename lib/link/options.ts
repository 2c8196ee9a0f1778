// What `link` is asked to do, checked and with its defaults.
import { resolve } from 'node:path';
import { ParseError, UsageError } from '../support/errors.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkFunction, checkString, mapArray, refuse } from '../support/checks.js';
import { checkPath, readFile } from '../support/files.js';
import { unknownName } from '../support/suggest.js';
import { checkInputs, type Input, type LinkInput, tripleOf } from '../objects/inputs.js';

/** An ELF executable, an ELF shared library, or a WebAssembly module. */
export type LinkKind = 'executable' | 'shared' | 'wasm';

/** The options of {@link link}. */
export interface LinkOptions {
  /** Object files, archives, shared libraries, and bitcode to optimise at link time. */
  objects: readonly LinkInput[];
  /** By default `'wasm'` for WebAssembly objects, and `'executable'` for all others. */
  kind?: LinkKind | undefined;
  /** A file to write the result to, completely or not at all. */
  output?: string | URL | undefined;
  /** Libraries by name (`'z'` for `libz.so` or `libz.a`), or by a path with a `/` in it. */
  libraries?: readonly string[] | undefined;
  /** Folders to search for libraries, before the system's. */
  libraryPaths?: readonly (string | URL)[] | undefined;
  /** The only symbols to export. By default a library or a Wasm module exports all that are not hidden. */
  exports?: readonly string[] | undefined;
  /** The symbol at which it starts. By default `_start` for an executable, and none for the rest. */
  entry?: string | undefined;
  /** Whether missing symbols are left to the loader, or in Wasm imported from `env`. By default only for `'shared'`. */
  allowUndefined?: boolean | undefined;
  /** Whether to link the C library and its start-up files. By default true, except for Wasm, which has none. */
  runtime?: boolean | undefined;
  /** The folder under which the C library is installed. By default `/`. */
  sysroot?: string | URL | undefined;
  /** Whether an executable holds all its libraries. By default false. */
  static?: boolean | undefined;
  /** Whether an executable is position-independent. By default true, unless it is static or has no runtime. */
  pie?: boolean | undefined;
  /** More arguments for `ld.lld` or `wasm-ld`. They come before the objects, and override the defaults. */
  args?: readonly string[] | undefined;
  /** Gets what the linker printed, if it succeeded and printed anything: warnings, or a map that `args` asked for. */
  onLog?: ((text: string) => void) | undefined;
}

export const LINK_OPTIONS = [
  ...(['objects', 'kind', 'output', 'libraries', 'libraryPaths', 'exports', 'entry', 'allowUndefined'] as const),
  ...(['runtime', 'sysroot', 'static', 'pie', 'args', 'onLog'] as const),
];

const KINDS: readonly string[] = ['executable', 'shared', 'wasm'];

export type LinkSettings = ReturnType<typeof checkLinkOptions>;

const absolutePath = (path: unknown, role: string) => resolve(checkPath(path, role));

function checkWord(value: unknown, role: string): string {
  return typeof value === 'string' && /^[^\0]+$/.test(value)
    ? value
    : refuse(role, 'a non-empty string with no NUL', value);
}

function checkList(list: unknown, role: string, check = checkWord): string[] {
  return list === undefined ? [] : mapArray(list as unknown[], role, (item, i) => check(item, `${role}[${i}]`));
}

/** A path may be a linker script, such as libc.so, which only the linker can judge. */
function tripleOfPath(input: Input, path: string): string {
  const contents = readFile(path);
  try {
    return tripleOf(input, contents);
  } catch (error) {
    if (error instanceof ParseError && contents.length > 0) return '';
    throw error;
  }
}

/** The triple of the first input that tells one. Files are read only until then. */
function findTriple(inputs: Input[]): string {
  let found = '';
  for (const input of inputs) {
    const triple = input.contents ? tripleOf(input, input.contents) : found || tripleOfPath(input, input.path);
    if (/-apple-|-windows|-aix|xcoff$/.test(triple)) {
      throw new UsageError(`${input.role} is for ${triple}, but only ELF and WebAssembly can be linked`);
    }
    found ||= triple;
  }
  return found;
}

function checkKind(kind: unknown, triple: string): LinkKind {
  const isWasm = triple.startsWith('wasm');
  if (kind === undefined) return isWasm ? 'wasm' : 'executable';
  const name = checkString(kind, 'the kind');
  if (!KINDS.includes(name)) throw unknownName('kind', name, KINDS);
  if (triple && isWasm !== (name === 'wasm')) {
    const fix = isWasm ? "use kind: 'wasm'" : "emit them for the triple 'wasm32-unknown-unknown'";
    throw new UsageError(`the objects are for ${triple}, which does not fit the kind '${name}'; ${fix}`);
  }
  return name as LinkKind;
}

export function checkLinkOptions(options: Partial<LinkOptions>) {
  const inputs = checkInputs(options.objects);
  if (inputs.length === 0) throw new UsageError('objects is empty, so there is nothing to link');
  const triple = findTriple(inputs);
  const kind = checkKind(options.kind, triple);
  const args = checkList(options.args, 'args');
  const hasFlag = (name: string) => args.includes(`-${name}`) || args.includes(`--${name}`);

  // These flags change which start-up files fit, so they count as the options.
  const runtime = checkBoolean(options.runtime, 'runtime', kind !== 'wasm' && !hasFlag('nostdlib'));
  const isStatic = checkBoolean(options.static, 'static', kind === 'executable' && hasFlag('static'));
  const isPieByDefault = hasFlag('pie') || (runtime && !isStatic && !hasFlag('no-pie'));
  const pie = checkBoolean(options.pie, 'pie', kind === 'executable' && isPieByDefault);
  if (kind !== 'executable' && (isStatic || pie)) {
    throw new UsageError(`${pie ? 'pie' : 'static'} is for the kind 'executable', not '${kind}'`);
  }
  if (kind === 'wasm' && (runtime || options.sysroot !== undefined)) {
    throw new UsageError('WebAssembly has no C runtime here; give the files of one in objects');
  }

  return {
    inputs,
    triple: triple || llvm.LLVMGetDefaultTargetTriple(),
    kind,
    args,
    runtime,
    isStatic,
    pie,
    output: options.output === undefined ? undefined : absolutePath(options.output, 'output'),
    libraries: checkList(options.libraries, 'libraries'),
    libraryPaths: checkList(options.libraryPaths, 'libraryPaths', absolutePath),
    exports: options.exports === undefined ? undefined : checkList(options.exports, 'exports'),
    entry: options.entry === undefined ? undefined : checkWord(options.entry, 'entry'),
    allowUndefined: checkBoolean(options.allowUndefined, 'allowUndefined', kind === 'shared'),
    sysroot: options.sysroot === undefined ? '/' : absolutePath(options.sysroot, 'sysroot'),
    onLog: options.onLog === undefined ? undefined : checkFunction(options.onLog, 'onLog'),
  };
}
