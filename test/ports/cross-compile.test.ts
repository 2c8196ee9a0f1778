// Compiles all of native/ for other systems. LLVM's libraries for them cannot be had, so the link gets an empty
// definition of each name that is LLVM's or Node's. It must find all the rest in the system's own libraries.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { findLlvm, root, run } from '../support/tools.js';
import {
  compileBatch,
  FLAGS,
  MACOS,
  MUSL,
  muslLinkFlags,
  type Port,
  portFolder,
  runCompiler,
  sourcesByFolder,
  WINDOWS,
  zigCompiler,
} from './zig.js';

const NODE_HEADERS = ['node_modules/node-addon-api', 'node_modules/node-api-headers/include'];
const NODE_NAMES = new Set(
  readFileSync(join(root, 'node_modules/node-api-headers/def/node_api.def'), 'utf8').split(/\s+/),
);

/** C++ names are mangled by the system's own types, so they can be known only by their namespace. */
const LLVM_NAME = /^(LLVM(?!Native)|_Z(T[VIH]|Thn\d+_)?N[KRO]*(4llvm|3lld)|__jit_debug_(descriptor|register_code)$)/;

/** What CMakeLists.txt defines for a folder. */
function flagsFor(folder: string): string[] {
  const flags = ['-O0', '-DLLVM_BUILD_STATIC', '-DLLVM_NATIVE_STATIC', '-DLLVM_NATIVE_VERSION="0"'];
  if (!folder.startsWith('native/addon')) return [...flags, '-fno-exceptions', '-fno-rtti'];
  const node = ['-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS', '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'];
  return [...flags, ...node, ...NODE_HEADERS.flatMap((path) => ['-isystem', join(root, path)])];
}

/** LLVM's headers are the same on every system, except that one says which kind it is. */
function llvmHeaders({ system }: Port, folder: string): string[] {
  const { includeDirectory } = findLlvm();
  const config = 'llvm/Config/llvm-config.h';
  const text = readFileSync(join(includeDirectory, config), 'utf8');
  writeFile(
    join(folder, 'include', config),
    system === 'Windows' ? text.replace(/^#define LLVM_ON_UNIX.*/m, '') : text,
  );
  return ['-isystem', join(folder, 'include'), '-isystem', includeDirectory];
}

function namesIn(objects: readonly string[], kind: 'defined' | 'undefined'): Set<string> {
  const listed = run('llvm-nm-22', [`--${kind}-only`, '--extern-only', '--format=just-symbols', ...objects], {
    maxBuffer: 1 << 30,
  });
  return new Set(listed.split('\n'));
}

describe.each([
  ['macOS on arm64', MACOS],
  ['Windows on x64', WINDOWS],
  ['musl on x64', MUSL],
])('%s', (_, port) => {
  const folder = portFolder(port.target);
  const objects = new Map<string, string>();
  const objectsOf = (pattern: RegExp) =>
    [...objects].filter(([source]) => pattern.test(source)).map(([, object]) => object);
  const link = (name: string, inputs: string[]) =>
    runCompiler([
      ...zigCompiler(port),
      ...inputs,
      '-Wl,--no-gc-sections',
      ...(port === MUSL ? muslLinkFlags() : []),
      '-o',
      join(folder, name),
    ]);

  // Any warning fails this.
  beforeAll(async () => {
    const compiler = [...zigCompiler(port), ...FLAGS, ...llvmHeaders(port, folder)];
    const problems = [];
    for (const [source, files] of sourcesByFolder('native', port.system)) {
      try {
        objects.set(
          source,
          await compileBatch([...compiler, ...flagsFor(source)], files, join(folder, source.replaceAll('/', '-'))),
        );
      } catch (error) {
        problems.push((error as Error).message);
      }
    }
    expect(problems.join('\n')).toBe('');
  }, 3_600_000);

  test("the runner needs only the system's libraries", () => {
    link('llvm-native-runner', objectsOf(/^native\/runner|\/system\/|\/runtime$/));
  });

  test("the addon needs only LLVM, Node and the system's libraries", () => {
    const addon = objectsOf(/^native\/(ext|addon)/);
    const prefix = port.system === 'Darwin' ? '_' : '';
    const defined = namesIn(addon, 'defined');
    const supplied = [...namesIn(addon, 'undefined')].filter((name) => {
      const plain = name.slice(prefix.length).replace(/^__imp_/, '');
      return !defined.has(name) && (LLVM_NAME.test(plain) || NODE_NAMES.has(plain)) && plain;
    });
    const linkWith = (names: string[]) => {
      const definitions = names.map((name) => `.globl "${name}"\n"${name}": .quad 0\n`);
      writeFile(join(folder, 'supplied.s'), `.text\n.p2align 3\n${definitions.join('')}`);
      link('addon', [...addon, join(folder, 'supplied.s')]);
    };
    linkWith([`${prefix}main`, ...supplied]);
    // The link does notice a name that nothing defines.
    expect(() => linkWith([`${prefix}main`, ...supplied.filter((name) => !name.endsWith('LLVMBuildAdd'))])).toThrow(
      'LLVMBuildAdd',
    );
  });
});
