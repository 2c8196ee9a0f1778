import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { exportedSymbols, expectOnlyOldRuntime } from '../support/elf.js';
import { needsSystem } from '../support/host.js';
import { root, run, scratchFolder } from '../support/tools.js';

describe('the C library', () => {
  let prefix: string;
  const library = () => join(prefix, 'lib/libllvm-native-c.so');

  beforeAll(() => {
    needsSystem('linux', 'an ELF library');
    prefix = run(process.execPath, ['scripts/build.mjs', '--c-library'], { timeout: undefined }).trim();
  });

  test('a C program builds a function with it, and runs that in the JIT', () => {
    const program = join(scratchFolder(), 'jit');
    const paths = [`-I${prefix}/include`, `-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`];
    run('gcc', ['-std=c99', '-Wall', '-Werror', ...paths, 'test/c-library/jit.c', '-lllvm-native-c', '-o', program]);
    expect(run(program, [], { env: {} })).toBe(`Function\n${3000000019n * -1000003n}\n`);
  });

  test('it exports the functions of the headers and nothing else', () => {
    const listed = readFileSync(join(root, 'native/exports/c-library.map'), 'utf8').match(/LLVM\w+/g)!;
    expect(listed).toEqual(expect.arrayContaining(['LLVMBuildAdd', 'LLVMNativeGetVersion']));
    const target = run('clang-22', ['-E', `-I${prefix}/include`, `${prefix}/include/llvm-c/Target.h`]);
    const backEnds = target.match(/(?<=void )LLVMInitialize\w+(?=\(void\);)/g)!;
    expect(backEnds).toContain('LLVMInitializeX86AsmParser');
    expect(exportedSymbols(library())).toEqual([...listed, ...backEnds].sort());
  });

  test('it needs only an old C runtime, and nothing of Node', () => {
    expectOnlyOldRuntime(library());
    expect(run('llvm-nm-22', ['--dynamic', library()])).not.toMatch(/napi_|node_api/);
  });

  test.each([
    ['c', 'c99'],
    ['c++', 'c++11'],
  ])('each header of the extension compiles by itself as %s (%s)', (language, standard) => {
    const folder = join(prefix, 'include/llvm-native-c');
    const headers = readdirSync(folder).map((name) => join(folder, name));
    expect(headers.length).toBeGreaterThan(5);
    const strict = ['-pedantic', '-Wall', '-Wextra', '-Wstrict-prototypes', '-Wno-empty-translation-unit', '-Werror'];
    const input = [`-std=${standard}`, `-I${prefix}/include`, '-x', `${language}-header`, ...headers];
    run('clang-22', ['-fsyntax-only', '-Wno-unused-function', ...strict, ...input]);
  });
});

test.each([
  ['x86_64-windows-msvc', 'LLVM_NATIVE_BUILDING', 'dllexport '],
  ['x86_64-windows-msvc', 'USING', 'dllimport '],
  ['x86_64-windows-gnu', 'USING', 'dllimport '],
  ['x86_64-windows-msvc', 'LLVM_NATIVE_STATIC', ''],
  ['x86_64-linux-gnu', 'LLVM_NATIVE_BUILDING', ''],
  ['x86_64-linux-gnu', 'LLVM_NATIVE_STATIC', 'hidden '],
  ['arm64-apple-macos', 'LLVM_NATIVE_BUILDING', ''],
  ['arm64-apple-macos', 'LLVM_NATIVE_STATIC', 'hidden '],
])('the export macro for %s with %s gives "%s"', (target, macro, expected) => {
  const use = macro === 'USING' ? 'void caller(void) { marked(); }' : 'void marked(void) {}';
  const input = `#include "llvm-native-c/Export.h"\nLLVM_NATIVE_API void marked(void);\n${use}`;
  const visibility = target.includes('windows') ? [] : ['-fvisibility=hidden'];
  const flags = [`--target=${target}`, `-D${macro}`, '-Inative/ext/include', ...visibility];
  const ir = run('clang-22', [...flags, '-S', '-emit-llvm', '-o', '-', '-xc', '-'], { input });
  expect(/^(?:define|declare) (?:dso_local )?(.*)void @marked/m.exec(ir)?.[1]).toBe(expected);
});
