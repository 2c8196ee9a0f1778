// Windows, on the Universal C Runtime that is part of Windows 10 and later.
import { existsSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { LLVMNativeLinkerCOFF } from '../../../types/enums.js';
import { refuse } from '../../support/checks.js';
import { LinkError, UsageError } from '../../support/errors.js';
import { readFile } from '../../support/files.js';
import {
  type Argument,
  isPartOfLibc,
  libraryArguments,
  type LinkCommand,
  objectArguments,
  STACK_SIZE,
  WITHOUT,
} from '../lld/command.js';
import type { LinkSettings } from '../inputs/options.js';
import { BUILTINS, BUNDLED, Runtime } from '../runtimes/runtime.js';
import { exportedVariables } from './pe-exports.js';

const MACHINES: Record<string, string | undefined> = { x86_64: 'x64', aarch64: 'arm64' };

/** An object from Microsoft's or clang's driver asks for one of these, which our runtime replaces. */
const REPLACED = ['libcmt', 'libcmtd', 'msvcrt', 'msvcrtd', 'oldnames', 'uuid'];

/**
 * The two runtimes for x64 take the objects of both ABIs, and differ in long double. An object file does not name its
 * ABI, but one for -msvc that uses floating point refers to _fltused.
 */
function usesMingw({ target, inputs }: LinkSettings): boolean {
  if (target.arch !== 'x86_64') return false;
  if (target.source !== 'object') return target.triple.includes('-gnu');
  return !inputs.some((input) => mentions(input, '_fltused'));
}

function mentions({ contents, path }: LinkSettings['inputs'][number], text: string): boolean {
  if (!contents) return statSync(path, { throwIfNoEntry: false })?.isFile() === true && readFile(path).includes(text);
  return Buffer.from(contents.buffer, contents.byteOffset, contents.length).includes(text);
}

function cRuntime(settings: LinkSettings, dlls: Runtime): { runtime: Runtime; flags: string[]; files: Argument[] } {
  const { target, kind, entry } = settings;
  if (!BUNDLED.includes(target.arch) || /uefi|cygnus/.test(target.triple)) {
    throw new LinkError(`no C runtime is known for ${target.triple}. ${WITHOUT}`);
  }
  const isShared = kind === 'shared';
  const isMingw = usesMingw(settings);
  const runtime = new Runtime(`${isMingw ? 'mingw' : 'ucrt'}-${target.arch}`);
  const names = isMingw
    ? [isShared ? 'dllcrt2.o' : 'crt2.a', 'libmingw32.a', 'libmingwex.a', 'libucrt.a']
    : ['libucrtbase.a'];
  const mingwFlags = ['/alternatename:__image_base__=__ImageBase', '/include:__llvm_native_terminators'];
  return {
    runtime,
    flags: [
      ...(entry === undefined ? [`/entry:${isShared ? 'DllMainCRTStartup' : 'mainCRTStartup'}`] : []),
      ...(isMingw ? mingwFlags : ['/runtime-pseudo-reloc:no']),
      ...REPLACED.map((name) => `/nodefaultlib:${name}`),
    ],
    files: [...[...names, BUILTINS].map((name) => runtime.file(name)), dlls.file('kernel32.lib')],
  };
}

/** Takes the names that Microsoft's tools and MinGW's give to libraries. */
function findLibrary(name: string, { libraryPaths }: LinkSettings, dlls: Runtime): Argument {
  const stem = name.replace(/\.lib$/i, '');
  const files = [`${stem}.lib`, `lib${stem}.dll.a`, `lib${stem}.lib`, `lib${stem}.a`];
  const path = libraryPaths
    .flatMap((folder) => files.map((file) => join(folder, file)))
    .find((each) => existsSync(each));
  if (path !== undefined) return path;
  const bundled = `${stem.toLowerCase()}.lib`;
  if (dlls.has(bundled)) return dlls.file(bundled);
  throw new LinkError(`unable to find library ${name}: no folder in libraryPaths has ${files.join(' or ')}`);
}

/** Without a list, lld exports what is marked dllexport, or else all that the objects define. */
function exportFlags({ exports, hidden }: LinkSettings, variables: string[]): string[] {
  if (!exports) return hidden.map((name) => `-exclude-symbols:${name}`);
  const flags = exports.map((name, i) =>
    /[,=]/.test(name)
      ? refuse(`exports[${i}]`, 'a name with no comma or equals sign', name)
      : `/export:${name}${variables.includes(name) ? ',DATA' : ''}`,
  );
  return ['-exclude-all-symbols', ...flags];
}

function outputNames({ output, kind }: LinkSettings): string[] {
  const { base, name } = parse(output ?? (kind === 'shared' ? 'a.dll' : 'a.exe'));
  const names = [base, `${name}.lib`, `${name}.pdb`];
  if (new Set(names).size < names.length) throw new UsageError(`output must end in .exe or .dll, but is ${base}`);
  return names;
}

export function windowsCommand(settings: LinkSettings, variables?: string[]): LinkCommand {
  const { target, kind, entry, exports, pdb, args } = settings;
  const isShared = kind === 'shared';
  const dlls = new Runtime(`windows-${target.arch}`);
  const { runtime, flags, files } = settings.runtime
    ? cRuntime(settings, dlls)
    : { runtime: undefined, flags: [], files: [] };
  const libraries = settings.libraries.filter((name) => !runtime || !isPartOfLibc(name));
  const hasPdb = pdb || args.some((flag) => /^[/-]debug(:(full|ghash))?$/i.test(flag));
  const machine = MACHINES[target.arch];
  return {
    flavor: LLVMNativeLinkerCOFF,
    args: [
      ...['/lldmingw', '/lldignoreenv', '/Brepro', '/demangle:no', '/errorlimit:0', '/opt:ref,noicf'],
      ...(machine ? [`/machine:${machine}`] : []),
      ...(isShared ? ['/dll'] : ['/subsystem:console', `/stack:${STACK_SIZE}`]),
      ...(entry === undefined ? (isShared && !runtime ? ['/noentry'] : []) : [`/entry:${entry}`]),
      ...(hasPdb ? ['/debug', '/pdbaltpath:%_PDB%', '/pdbsourcepath:.'] : ['/debug:dwarf,nosymtab']),
      ...flags,
      ...exportFlags(settings, variables ?? []),
      ...settings.libraryPaths.map((folder) => `/libpath:${folder}`),
      ...args,
      '--color-diagnostics=never',
      ...objectArguments(settings),
      ...libraryArguments(libraries, (name) => findLibrary(name, settings, dlls)),
      ...files,
    ],
    outputs: outputNames(settings),
    isInFolder: hasPdb,
    runtime,
    correct({ bytes }) {
      // lld takes each listed name for a function, and a program would read the code of its stub for the variable.
      const found =
        bytes && exports && !variables ? exportedVariables(bytes).filter((name) => exports.includes(name)) : [];
      return found.length > 0 ? windowsCommand(settings, found) : undefined;
    },
    // mingw-w64 has a main of its own, which calls WinMain.
    nameInIR: (symbol) => (symbol === 'WinMain' ? 'main' : symbol),
    adviseOn(symbol) {
      const library = dlls
        .list()
        .find((file) => file.endsWith('.lib') && dlls.file(file).contents.includes(`\0${symbol}\0`));
      return library && `${symbol} is in a DLL of Windows. Add '${parse(library).name}' to libraries.`;
    },
    advise: (log) =>
      log.includes('pseudo reloc') ? ['Declare a variable that is in a DLL with the storage class dllimport.'] : [],
  };
}
