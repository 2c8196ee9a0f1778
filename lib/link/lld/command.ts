// A command line for lld. What the user names is joined to its flag, or is an absolute path, so that it cannot be read
// as a flag.
import { resolve } from 'node:path';
import type { LLVMNativeLinkerFlavor } from '../../../types/enums.js';
import type { NamedInput } from '../../objects/inputs.js';
import type { LinkSettings } from '../inputs/options.js';
import type { Runtime } from '../runtimes/runtime.js';

/** An argument, or a file that exists only in memory. */
export type Argument = string | NamedInput;

/** How a link ended. `bytes` is absent if it failed. */
export interface Outcome {
  log: string;
  bytes?: Buffer | undefined;
}

/** One run of the linker, with what its system knows about the outcome. */
export interface LinkCommand {
  flavor: LLVMNativeLinkerFlavor;
  args: Argument[];
  /** The names of the output, and of the files that the linker may write beside it. */
  outputs: string[];
  /** Whether it runs in the temporary folder, so that it cannot record that folder's name. */
  isInFolder?: boolean;
  runtime?: Runtime | undefined;
  /** A command that will do better, for what only a link can find out about the objects. */
  correct?(outcome: Outcome): LinkCommand | undefined;
  /** Throws for a mistake that the linker lets pass. */
  check?(bytes: Buffer, log: string): void;
  /** The name in IR of a symbol that the linker's message names. */
  nameInIR?(symbol: string): string;
  /** How to get a missing symbol, if the system knows. */
  adviseOn?(symbol: string): string | undefined;
  /** Sentences to add to the linker's message. */
  advise?(log: string): string[];
}

export const WITHOUT = 'For code that needs no C library, pass runtime: false';

/** As on Linux and macOS. The defaults of Windows and WebAssembly are 1 MiB and 64 KiB. */
export const STACK_SIZE = 8 * 2 ** 20;

/** The libraries that are part of the C library on every system but glibc before 2.34. */
const PARTS_OF_LIBC = ['c', 'm', 'dl', 'pthread', 'rt', 'util'];

export const isPartOfLibc = (library: string) => PARTS_OF_LIBC.includes(library);

export function objectArguments({ inputs }: LinkSettings): Argument[] {
  return inputs.map((input) => {
    if (!input.contents) return input.path;
    // Windows allows no colon in a file's name.
    const separator = process.platform === 'win32' ? ' ' : ':';
    const name = input.name === undefined ? input.role : `${input.role}${separator}${input.name.slice(0, 60)}`;
    return { name, contents: input.contents };
  });
}

/** A library's path, or else what `byName` makes of it. */
export function libraryArguments(libraries: string[], byName: (name: string) => Argument): Argument[] {
  const isPath = (library: string) => library.includes('/') || (process.platform === 'win32' && library.includes('\\'));
  return libraries.map((library) => (isPath(library) ? resolve(library) : byName(library)));
}

/** The user's part of a command line for `ld.lld` or `wasm-ld`. */
export function gnuArguments(settings: LinkSettings, libraries = settings.libraries): Argument[] {
  return [
    ...settings.args,
    '--color-diagnostics=never', // If the last of `args` lacks its value, it takes this and not an object.
    ...objectArguments(settings),
    ...libraryArguments(libraries, (name) => `--library=${name}`),
    '--no-whole-archive',
  ];
}
