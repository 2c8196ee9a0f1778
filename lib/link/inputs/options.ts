// What `link` is asked to do, checked and with its defaults.
import { resolve } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { checkBoolean, checkFunction, checkString, mapArray, refuse } from '../../support/checks.js';
import { checkPath } from '../../support/files.js';
import { unknownName } from '../../support/suggest.js';
import { Module } from '../../ir/modules/module.js';
import { describeTriple, tripleOrHost } from '../../ir/modules/target.js';
import type { Triple } from '../../ir/modules/triple.js';
import { checkInput, type Input, type LinkInput } from '../../objects/inputs.js';
import { hiddenNames, isPositionIndependent, type ModuleInput, tripleOfModule } from './modules.js';
import { chooseTarget, type Claim, claimOf, claimsOfFiles, isMusl, type LinkTarget } from './target.js';

/** An executable, a shared library (`.so`, `.dll` or `.dylib`), or a WebAssembly module. */
export type LinkKind = 'executable' | 'shared' | 'wasm';

/** The options of {@link link}. */
export interface LinkOptions {
  /** Modules, object files, archives, shared libraries, and bitcode to optimise at link time. */
  objects: readonly (LinkInput | Module)[];
  /** The triple, for objects that do not tell it. An object file does not say that it is for musl, for example. */
  target?: Triple | string | undefined;
  /**
   * By default `'wasm'` for WebAssembly objects, and `'executable'` for all others. With WASI, `'executable'` is a
   * command, `'shared'` is a reactor, and `'wasm'` is a command if there is a `main`.
   */
  kind?: LinkKind | undefined;
  /** A file to write the result to, completely or not at all. A DLL's import library is written beside it. */
  output?: string | URL | undefined;
  /** Libraries by name (`'z'` for `libz.so` or `libz.a`), or by a path with a `/` in it. */
  libraries?: readonly string[] | undefined;
  /** Folders to search for libraries, before the system's. */
  libraryPaths?: readonly (string | URL)[] | undefined;
  /** The only symbols to export. By default a library or a Wasm module exports all that are not hidden. */
  exports?: readonly string[] | undefined;
  /** The symbol at which it starts. By default the C runtime's start-up code, which calls `main`. */
  entry?: string | undefined;
  /** Whether missing symbols are left to the loader, or in Wasm imported from `env`. By default only for a `.so`. */
  allowUndefined?: boolean | undefined;
  /** Whether to link the C library and its start-up files. By default true, but for Wasm only with a WASI module or target. */
  runtime?: boolean | undefined;
  /** The folder under which Linux's libraries are installed, by default `/`. For macOS, an SDK. */
  sysroot?: string | URL | undefined;
  /** Whether an executable holds all its libraries. By default only for musl. */
  static?: boolean | undefined;
  /** Whether an executable is position-independent. By default true, unless it is static or has no runtime. */
  pie?: boolean | undefined;
  /** For Windows, whether to write the debug info to a `.pdb` file beside `output`. By default false. */
  pdb?: boolean | undefined;
  /** More arguments for `ld.lld`, `lld-link`, `ld64.lld` or `wasm-ld`. They come before the objects, and override the defaults. */
  args?: readonly string[] | undefined;
  /** Gets what the linker printed, if it succeeded and printed anything: warnings, or a map that `args` asked for. */
  onLog?: ((text: string) => void) | undefined;
}

export const LINK_OPTIONS = [
  ...(['objects', 'kind', 'output', 'libraries', 'libraryPaths', 'exports', 'entry', 'allowUndefined'] as const),
  ...(['runtime', 'sysroot', 'static', 'pie', 'args', 'onLog', 'target', 'pdb'] as const),
];

const KINDS: readonly string[] = ['executable', 'shared', 'wasm'];

type LinkRequest = ReturnType<typeof checkLinkOptions>;

export type LinkSettings = LinkRequest & { inputs: Input[] };

const absolutePath = (path: unknown, role: string) => resolve(checkPath(path, role));

function checkWord(value: unknown, role: string): string {
  return typeof value === 'string' && /^[^\0]+$/.test(value)
    ? value
    : refuse(role, 'a non-empty string with no NUL', value);
}

function checkList(list: unknown, role: string, check = checkWord): string[] {
  return list === undefined ? [] : mapArray(list as unknown[], role, (item, i) => check(item, `${role}[${i}]`));
}

function checkObject(object: unknown, index: number): Input | ModuleInput {
  return object instanceof Module ? { role: `objects[${index}]`, module: object } : checkInput(object, index);
}

const isModule = (object: Input | ModuleInput) => 'module' in object;
const isFile = (object: Input | ModuleInput): object is Input => !isModule(object);

function findTarget(option: unknown, modules: ModuleInput[], files: Input[]): Claim {
  const stated = modules.map(({ role, module }) => [role, tripleOfModule(module)]);
  if (option !== undefined) stated.unshift(['the target', describeTriple(tripleOrHost(option, 'the target')).triple]);
  const claims = stated.flatMap(([role, triple]) => (triple ? claimOf(role, triple, 'stated') : []));
  return chooseTarget([...claims, ...claimsOfFiles(files)]);
}

function checkKind(kind: unknown, { triple, format, source }: LinkTarget, hasRuntime: boolean): LinkKind {
  const isWasm = format === 'wasm';
  if (kind === undefined) return isWasm ? 'wasm' : 'executable';
  const name = checkString(kind, 'the kind');
  if (!KINDS.includes(name)) throw unknownName('kind', name, KINDS);
  // WASI has programs and libraries too.
  if (source !== 'none' && (isWasm ? name !== 'wasm' && !hasRuntime : name === 'wasm')) {
    const fix = isWasm ? "use kind: 'wasm'" : "emit them for the triple 'wasm32-unknown-unknown'";
    throw new UsageError(`the objects are for ${triple}, which does not fit the kind '${name}'; ${fix}`);
  }
  return name as LinkKind;
}

/** Refuses the options that mean nothing for the system. */
function checkFit(options: Partial<LinkOptions>, { format, triple }: LinkTarget): void {
  const isGiven = {
    static: options.static === true && format !== 'elf',
    pie: options.pie === false && (format === 'coff' || format === 'macho'),
    sysroot: options.sysroot !== undefined && (format === 'coff' || format === 'wasm'),
    allowUndefined: options.allowUndefined === true && format === 'coff',
    pdb: options.pdb === true && format !== 'coff',
  };
  const reasons = {
    static: 'only a program for Linux can be static',
    pie: 'its programs are always position-independent',
    sysroot: 'give the folders of its libraries in libraryPaths',
    allowUndefined: 'Windows must know the DLL of each symbol, so add its import library to objects or libraries',
    pdb: 'only Windows has PDB files',
  };
  for (const name of Object.keys(reasons) as (keyof typeof reasons)[]) {
    if (isGiven[name]) throw new UsageError(`the option ${name} does not fit ${triple}: ${reasons[name]}`);
  }
}

/** With `copies`, a later change to the bytes in `objects` has no effect. */
export function checkLinkOptions(options: Partial<LinkOptions>, { copies = false } = {}) {
  const objects = mapArray(options.objects as unknown[], 'objects', checkObject).map((object) =>
    copies && isFile(object) && object.contents ? { ...object, contents: new Uint8Array(object.contents) } : object,
  );
  if (objects.length === 0) throw new UsageError('objects is empty, so there is nothing to link');
  const modules = objects.filter(isModule);
  let target = findTarget(options.target, modules, objects.filter(isFile));
  if (target.source === 'none' && options.kind === 'wasm') target = claimOf('the kind', 'wasm32', 'object');
  const args = checkList(options.args, 'args');
  const hasFlag = (name: string) => args.includes(`-${name}`) || args.includes(`--${name}`);

  // These flags change which start-up files fit, so they count as the options.
  const hasLibrary = target.format !== 'wasm' || (target.source === 'stated' && target.triple.includes('wasi'));
  const runtime = checkBoolean(options.runtime, 'runtime', hasLibrary && !hasFlag('nostdlib'));
  const kind = checkKind(options.kind, target, runtime);
  const isProgram = kind === 'executable';
  const isStatic = checkBoolean(
    options.static,
    'static',
    isProgram && (hasFlag('static') || (runtime && isMusl(target))),
  );
  const isPieByDefault = hasFlag('pie') || (runtime && !isStatic && !hasFlag('no-pie'));
  const pie = checkBoolean(options.pie, 'pie', isProgram && isPieByDefault);
  if (!isProgram && (isStatic || pie)) {
    throw new UsageError(`${pie ? 'pie' : 'static'} is for the kind 'executable', not '${kind}'`);
  }
  checkFit(options, target);
  const output = options.output === undefined ? undefined : absolutePath(options.output, 'output');
  const pdb = checkBoolean(options.pdb, 'pdb', false);
  if (pdb && output === undefined) throw new UsageError('pdb needs output, since the file is written beside that');

  return {
    objects,
    modules,
    target,
    kind,
    args,
    runtime,
    isStatic,
    pie,
    isPieRequired: options.pie === true || hasFlag('pie'),
    /** Only a module says how it is compiled. */
    isKnownPic: objects.every((object) => isModule(object) && isPositionIndependent(object, target)),
    output,
    pdb,
    libraries: checkList(options.libraries, 'libraries'),
    libraryPaths: checkList(options.libraryPaths, 'libraryPaths', absolutePath),
    exports: options.exports === undefined ? undefined : checkList(options.exports, 'exports'),
    hidden: target.format === 'coff' && kind === 'shared' ? modules.flatMap(hiddenNames) : [],
    entry: options.entry === undefined ? undefined : checkWord(options.entry, 'entry'),
    allowUndefined: checkBoolean(
      options.allowUndefined,
      'allowUndefined',
      kind === 'shared' && target.format === 'elf',
    ),
    sysroot: options.sysroot === undefined ? '/' : absolutePath(options.sysroot, 'sysroot'),
    onLog: options.onLog === undefined ? undefined : checkFunction(options.onLog, 'onLog'),
  };
}

/** Puts the object file of each module in its place. */
export function withObjects(request: LinkRequest, compiled: Buffer[]): LinkSettings {
  let next = 0;
  const inputs = request.objects.map((object) =>
    isModule(object) ? { role: object.role, name: undefined, contents: compiled[next++] } : object,
  );
  return { ...request, inputs };
}
