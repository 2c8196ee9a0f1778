// macOS. A program needs no start-up file, and libSystem is stood in for by a list of its names.
import { basename } from 'node:path';
import { LLVMNativeLinkerMachO } from '../../../types/enums.js';
import { LinkError } from '../../support/errors.js';
import {
  type Argument,
  isPartOfLibc,
  libraryArguments,
  type LinkCommand,
  objectArguments,
  WITHOUT,
} from '../lld/command.js';
import type { LinkSettings } from '../inputs/options.js';
import { BUILTINS, BUNDLED, Runtime } from '../runtimes/runtime.js';

const OLDEST_MAJOR = 11;

const MACH_O_64 = { magic: 0xfeedfacf, commandCount: 16, headerSize: 32 };
const LC_BUILD_VERSION = { command: 0x32, minimum: 12, size: 24 };

/** A version as Mach-O packs it. */
const packed = (major: number, minor = 0, patch = 0) => (major << 16) | (minor << 8) | patch;

/** The oldest macOS that an object file is for, or 0. */
function versionOfObject(contents: Uint8Array): number {
  const bytes = Buffer.from(contents.buffer, contents.byteOffset, contents.length);
  if (bytes.length < MACH_O_64.headerSize || bytes.readUInt32LE(0) !== MACH_O_64.magic) return 0;
  let at = MACH_O_64.headerSize;
  for (
    let left = bytes.readUInt32LE(MACH_O_64.commandCount);
    left > 0 && at + LC_BUILD_VERSION.size <= bytes.length;
    left--
  ) {
    if (bytes.readUInt32LE(at) === LC_BUILD_VERSION.command) return bytes.readUInt32LE(at + LC_BUILD_VERSION.minimum);
    at += Math.max(bytes.readUInt32LE(at + 4), 8);
  }
  return 0;
}

/** The newest that the target or an object in memory asks for. */
function oldestVersion({ target, inputs }: LinkSettings): string {
  const [major = 0, ...rest] = /macosx?([\d.]+)/.exec(target.triple)?.[1].split('.').map(Number) ?? [];
  const wanted = inputs.map(({ contents }) => (contents ? versionOfObject(contents) : 0));
  const version = wanted.reduce((a, b) => Math.max(a, b), Math.max(packed(OLDEST_MAJOR), packed(major, ...rest)));
  return [version >> 16, (version >> 8) & 0xff, version & 0xff].join('.');
}

function exportFlags({ kind, exports }: LinkSettings): string[] {
  if (!exports) return [];
  if (exports.length === 0) return kind === 'shared' ? ['-no_exported_symbols'] : [];
  // -u makes a missing name an error, even if it looks like a pattern.
  return exports.flatMap((name) => ['-exported_symbol', `_${name}`, '-u', `_${name}`]);
}

export function macosCommand(settings: LinkSettings): LinkCommand {
  const { target, kind, entry, sysroot, allowUndefined, output } = settings;
  if (settings.runtime && !(BUNDLED.includes(target.arch) && /darwin|macos/.test(target.triple))) {
    throw new LinkError(`no C runtime is known for ${target.triple}. ${WITHOUT}, and name the platform in args`);
  }
  const isShared = kind === 'shared';
  const name = output === undefined ? (isShared ? 'a.dylib' : 'a.out') : basename(output);
  const version = oldestVersion(settings);
  const runtime = settings.runtime ? new Runtime(`macos-${target.arch}`) : undefined;
  const hasSdk = sysroot !== '/';
  const system: Argument[] = runtime
    ? [hasSdk ? '-lSystem' : runtime.file('libSystem.tbd'), runtime.file(BUILTINS)]
    : [];
  const libraries = settings.libraries.filter((each) => !runtime || !(isPartOfLibc(each) || each === 'System'));
  return {
    flavor: LLVMNativeLinkerMachO,
    args: [
      ...['-arch', target.arch.replace('aarch64', 'arm64')],
      ...(settings.args.includes('-platform_version') ? [] : ['-platform_version', 'macos', version, version]),
      ...['-adhoc_codesign', '--error-limit=0'],
      // A library is looked for beside the file that loads it.
      ...(isShared ? ['-dylib', '-install_name', `@rpath/${name}`] : []),
      ...(settings.args.includes('@loader_path') ? [] : ['-rpath', '@loader_path']),
      ...(entry === undefined ? [] : ['-e', `_${entry}`]),
      ...(allowUndefined ? ['-undefined', 'dynamic_lookup'] : []),
      ...exportFlags(settings),
      // Without an SDK, the folders of the host's own libraries must not be searched.
      ...(hasSdk ? ['-syslibroot', sysroot] : ['-Z']),
      ...settings.libraryPaths.map((folder) => `-L${folder}`),
      ...settings.args,
      '--color-diagnostics=never',
      ...objectArguments(settings),
      ...libraryArguments(libraries, (library) => `-l${library}`),
      ...system,
    ],
    outputs: [name],
    runtime,
    nameInIR: (symbol) => symbol.replace(/^_/, ''),
    advise: (log) =>
      runtime && !hasSdk && log.includes('undefined symbol')
        ? ["Only the common functions of macOS are known here. For the others, pass Apple's SDK as sysroot."]
        : [],
  };
}
