// Linux, and any other system with ELF if the link has no runtime.
import { LLVMNativeLinkerELF } from '../../../types/enums.js';
import { refuse } from '../../support/checks.js';
import { type Argument, gnuArguments, type LinkCommand } from '../lld/command.js';
import type { LinkSettings } from '../inputs/options.js';
import { isMusl } from '../inputs/target.js';
import { glibcRuntime } from './glibc.js';
import { muslRuntime } from './musl.js';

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
function exportFlags({ kind, exports }: LinkSettings): Argument[] {
  if (!exports) return [];
  const quoted = exports.map((name, i) =>
    name.includes('"') ? refuse(`exports[${i}]`, 'a name with no double quote', name) : `"${name}";`,
  );
  // Only inside `extern` is a quoted name exact, and not a pattern.
  const globals = quoted.length > 0 ? `global: extern "C" { ${quoted.join(' ')} };` : '';
  const script = {
    name: 'exports[]',
    contents: Buffer.from(`{ ${globals} ${kind === 'shared' ? 'local: *;' : ''} };`),
  };
  return [
    ...['--version-script', script],
    ...(kind === 'shared' ? [] : ['--export-dynamic-symbol-list', script]),
    ...exports.map((symbol) => `--undefined=${symbol}`),
  ];
}

/** Stack maps hold absolute addresses in a read-only section, however the code was compiled. */
const blamesStackMaps = (log: string) => log.includes('-fPIC') && log.includes('(.llvm_stackmaps+');

function adviseOnAddresses(log: string, { kind, pie, isKnownPic }: LinkSettings): string[] {
  if (!log.includes('-fPIC')) return [];
  if (blamesStackMaps(log)) {
    const fix = kind === 'shared' ? "Let the loader change them, with args: ['-z', 'notext']" : 'Link with pie: false';
    return [`Stack maps hold absolute addresses. ${fix}.`];
  }
  if (isKnownPic) {
    const cause =
      'Inline assembly, or a global that is wrongly dso_local, uses an address that the loader must choose.';
    return [pie ? `${cause} Change that, or link with pie: false.` : cause];
  }
  return pie ? ["Emit the objects with reloc: 'pic', or link with pie: false."] : [];
}

export function elfCommand(settings: LinkSettings): LinkCommand {
  const exports = exportFlags(settings);
  const found = settings.runtime ? (isMusl(settings.target) ? muslRuntime : glibcRuntime)(settings) : undefined;
  const mayDropPie = settings.pie && !settings.isPieRequired;
  return {
    flavor: LLVMNativeLinkerELF,
    args: [
      ...elfFlags(settings),
      ...['--no-demangle', '--error-limit=0'],
      ...exports,
      ...settings.libraryPaths.map((folder) => `--library-path=${folder}`),
      ...(found?.before ?? []),
      ...gnuArguments(settings, found?.libraries),
      ...(found?.after ?? []),
    ],
    outputs: ['a.out'],
    runtime: found?.runtime,
    correct: ({ log, bytes }) =>
      !bytes && mayDropPie && blamesStackMaps(log) ? elfCommand({ ...settings, pie: false }) : undefined,
    adviseOn: (symbol) =>
      isMusl(settings.target) && settings.kind === 'shared' && found?.runtime?.names().includes(symbol)
        ? `${symbol} is in musl, which a shared library leaves to the loader. Leave out allowUndefined: false.`
        : undefined,
    advise: (log) => adviseOnAddresses(log, settings),
  };
}
