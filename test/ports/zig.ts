// Compiles native/ for other systems with Zig, which has their C libraries' headers and lists of names.
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { digest, whenChanged, writeFile } from '../../scripts/support/files.mjs';
import { cacheDirectory } from '../../scripts/support/paths.mjs';
import { findCompiler } from '../../scripts/toolchain/compiler.mjs';
import { condaTool, root, run, tryRun } from '../support/tools.js';

/** As CMake names them. */
export type System = 'Linux' | 'Darwin' | 'Windows';

export interface Port {
  readonly system: System;
  /** As Zig spells it. */
  readonly target: string;
}

export const MUSL: Port = { system: 'Linux', target: 'x86_64-linux-musl' };
export const MACOS: Port = { system: 'Darwin', target: 'aarch64-macos.13.5' };
export const WINDOWS: Port = { system: 'Windows', target: 'x86_64-windows-gnu' };

const INCLUDES = ['native/ext/include', 'native/ext/src', 'native/addon'];

/** Those of cmake/Platform.cmake, with every warning an error. */
export const FLAGS = [
  ...['-std=c++20', '-fPIC', '-DNDEBUG', '-Wall', '-Wextra', '-Werror'],
  ...['-Wno-unused-parameter', '-Wno-missing-field-initializers'],
  ...INCLUDES.map((folder) => `-I${join(root, folder)}`),
];

export const zigProgram = () => condaTool('zig', ['zig=0.15']);

/** Where Zig keeps its headers and its lists of names. */
export const zigLibrary = () => join(dirname(zigProgram()), '../lib/zig');

/** Runs a compiler or a linker, and throws what it says if it fails. */
export function runCompiler([program, ...args]: readonly string[]): void {
  const env = {
    ...process.env,
    ZIG_GLOBAL_CACHE_DIR: join(cacheDirectory, 'zig'),
    ZIG_LOCAL_CACHE_DIR: join(cacheDirectory, 'zig'),
  };
  const { status, stderr } = tryRun(program, args, { env, timeout: 1_800_000 });
  if (status !== 0) throw new Error(stderr);
}

/** The command that compiles and links C++ for a port. */
export function zigCompiler({ system, target }: Port): string[] {
  // Apple's SDK has this header of LLVM's unwinder, and Zig's copy of the SDK does not.
  const unwinder = system === 'Darwin' ? ['-idirafter', join(zigLibrary(), 'libunwind/include')] : [];
  return [zigProgram(), 'c++', '-target', target, '-g0', '-fno-sanitize=undefined', ...unwinder];
}

/** Links against musl's shared library, and against the libgcc.a that Alpine has and Zig lacks. It needs no C library. */
export const muslLinkFlags = () => ['-dynamic', run(findCompiler(), ['-print-libgcc-file-name']).trim()];

/** The C++ sources under a folder that a system takes, by their own folder. */
export function sourcesByFolder(top: string, system: System): Map<string, string[]> {
  const platforms = readFileSync(join(root, 'cmake/Platform.cmake'), 'utf8');
  const own = new RegExp(`SYSTEM_FOLDERS_${system} (.+)\\)`).exec(platforms)![1].replaceAll(' ', '|');
  const otherSystem = new RegExp(`^native/ext/src/system/(?!(${own})/)`);
  const folders = new Map<string, string[]>();
  for (const name of readdirSync(join(root, top), { recursive: true, encoding: 'utf8' }).sort()) {
    const file = `${top}/${name.replaceAll(sep, '/')}`;
    if (file.endsWith('.cpp') && !otherSystem.test(file))
      folders.set(dirname(file), [...(folders.get(dirname(file)) ?? []), file]);
  }
  return folders;
}

/** The text of files, and of all the project's headers that they include. */
function withHeaders(files: readonly string[], found = new Map<string, string>()): Map<string, string> {
  for (const file of files) {
    if (found.has(file) || !existsSync(join(root, file))) continue;
    const text = readFileSync(join(root, file), 'utf8');
    found.set(file, text);
    for (const [, header] of text.matchAll(/^\s*#\s*include\s*["<](.+?\.h)[">]/gm)) {
      withHeaders(
        [dirname(file), ...INCLUDES].map((folder) => join(folder, header)),
        found,
      );
    }
  }
  return found;
}

/** Compiles sources as one, unless nothing has changed, and returns the path of the object. */
export async function compileBatch(
  compiler: readonly string[],
  files: readonly string[],
  output: string,
): Promise<string> {
  const object = `${output}.o`;
  mkdirSync(dirname(output), { recursive: true });
  await whenChanged(`${output}.stamp`, digest([...compiler, ...[...withHeaders(files)].flat()]), () => {
    writeFile(`${output}.cpp`, files.map((file) => `#include "${join(root, file)}"\n`).join(''));
    runCompiler([...compiler, '-c', `${output}.cpp`, '-o', object]);
  });
  return object;
}

/** Where the files for a port are kept from one run to the next. */
export const portFolder = (name: string) => join(root, 'build/ports', name);
