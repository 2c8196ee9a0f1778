// WebAssembly: with no system, or with WASI's C library.
import { LLVMNativeLinkerWasm } from '../../../types/enums.js';
import { LinkError } from '../../support/errors.js';
import { type Argument, gnuArguments, isPartOfLibc, type LinkCommand, STACK_SIZE, WITHOUT } from '../lld/command.js';
import { partOf } from '../runtimes/archives.js';
import { undefinedSymbols } from '../lld/errors.js';
import type { LinkSettings } from '../inputs/options.js';
import { BUILTINS, Runtime } from '../runtimes/runtime.js';
import { checkSignatures, checkWasmExports, importsMain } from './wasm-checks.js';

const helpers = () => new Runtime('wasm32');
const wasi = () => new Runtime('wasi');

function command(settings: LinkSettings, flags: string[], libraries: string[], runtime: Argument[]): LinkCommand {
  const { target, entry, exports, allowUndefined, libraryPaths, args } = settings;
  return {
    flavor: LLVMNativeLinkerWasm,
    args: [
      ...(target.arch === 'wasm64' ? ['-mwasm64'] : []),
      entry === undefined ? '--no-entry' : `--entry=${entry}`,
      ...(exports?.map((name) => `--export=${name}`) ?? ['--export-dynamic']),
      ...(allowUndefined ? ['--import-undefined'] : []),
      ...['--no-demangle', '--error-limit=0', ...flags],
      ...libraryPaths.map((folder) => `--library-path=${folder}`),
      ...gnuArguments(settings, libraries),
      ...runtime,
    ],
    outputs: ['a.wasm'],
    advise: (log) =>
      !allowUndefined && undefinedSymbols(log).some((symbol) => symbol !== 'main')
        ? ['To import the missing functions from env, pass allowUndefined: true.']
        : [],
    check(bytes, log) {
      checkWasmExports(bytes);
      if (!args.includes('--no-fatal-warnings')) checkSignatures(bytes, log, !settings.runtime);
    },
  };
}

/**
 * With no system there are only the functions that the code generator calls by itself. Those of the C library are added
 * once a link has missed them, since an archive would also take the place of an import with a name such as `log`.
 */
function freestandingCommand(settings: LinkSettings, needed: string[] = []): LinkCommand {
  const { target, libraries, args } = settings;
  // Our files are not position-independent or safe for threads, and a later link will add them to an object.
  const isPlain = !args.some((flag) => /^--?(shared|pie|shared-memory|r|relocatable)$/.test(flag));
  const runtime = target.arch === 'wasm32' && isPlain ? helpers() : undefined;
  const files = runtime?.has(BUILTINS) ? [runtime.file(BUILTINS)] : [];
  if (runtime && needed.length > 0) files.push(partOf(runtime.file('libm.a'), needed));
  return {
    ...command(settings, [], libraries, files),
    runtime,
    correct({ log, bytes }) {
      const known = bytes ? [] : (runtime?.names() ?? []);
      const more = undefinedSymbols(log).filter((name) => known.includes(name) && !needed.includes(name));
      return more.length > 0 ? freestandingCommand(settings, [...needed, ...more]) : undefined;
    },
    adviseOn(symbol) {
      if (target.arch !== 'wasm32' || !wasi().names().includes(symbol)) return undefined;
      return `${symbol} is in the C library. Pass runtime: true to link for WASI.`;
    },
  };
}

/** Standard C that WASI has no means for. */
const ABSENT = /^(_?setjmp|_?longjmp|system|tmpfile|tmpnam)$/;

function wasiCommand(settings: LinkSettings, isCommand: boolean): LinkCommand {
  const { kind, entry, exports, libraries } = settings;
  const runtime = wasi();
  // The start-up file is in an archive, so that a program's own _start or entry takes its place.
  const files = [runtime.file(isCommand ? 'command.a' : 'reactor.a'), runtime.file('libc.a'), helpers().file(BUILTINS)];
  const defaults = {
    entry: entry ?? (isCommand ? '_start' : '_initialize'),
    exports: exports ?? (isCommand ? [] : undefined),
  };
  const others = libraries.filter((name) => !isPartOfLibc(name) && !name.startsWith('wasi-emulated-'));
  const mayBeReactor = isCommand && kind === 'wasm' && entry === undefined;
  return {
    ...command({ ...settings, ...defaults }, ['-z', `stack-size=${STACK_SIZE}`, '--stack-first'], others, files),
    runtime,
    correct({ log, bytes }) {
      const lacksMain = bytes ? importsMain(bytes) : undefinedSymbols(log).includes('main');
      return lacksMain && mayBeReactor ? wasiCommand(settings, false) : undefined;
    },
    adviseOn: (symbol) =>
      ABSENT.test(symbol) ? `WASI's C library has no ${symbol}. Define it, or do without.` : undefined,
  };
}

export function wasmCommand(settings: LinkSettings): LinkCommand {
  const { runtime, target, kind, entry } = settings;
  if (!runtime) return freestandingCommand(settings);
  if (target.arch !== 'wasm32' || /wasip[2-9]|threads|emscripten/.test(target.triple)) {
    throw new LinkError(
      `the only C runtime for WebAssembly is that of wasm32-wasip1, not ${target.triple}. ${WITHOUT}`,
    );
  }
  return wasiCommand(settings, kind !== 'shared' && entry !== '_initialize');
}
