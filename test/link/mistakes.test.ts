import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, link, linkAsync, type LinkOptions, Module, TargetMachine } from 'llvm-native';
import { beforeAll, describe, expect, test } from 'vitest';
import { newPath, save } from '../objects/inputs';
import { expectError } from '../support/errors';
import { linkFolder } from '../support/host';
import { root, run, scratchFolder } from '../support/tools';
import { HOST, MACOS, MINGW, moduleFor, MSVC, MUSL, needsRuntimes, OTHER_MUSL, WASI } from './targets';

beforeAll(needsRuntimes);

const MAIN = 'define i32 @main() { ret i32 0 }';
const calling = (name: string) => `declare i32 @${name}()  define i32 @main() { %n = call i32 @${name}()  ret i32 %n }`;
const linkError = (message: RegExp, symbols: string[] = []) => expectError('ERR_LLVM_LINK', message, { symbols });
const objectFor = (triple: string, ir: string) => new TargetMachine({ triple }).emitObject(moduleFor(triple, ir));

describe.each([MUSL, MSVC, MINGW, MACOS[0], WASI])('for %s', (triple) => {
  const linking =
    (irs: string[], options: Partial<LinkOptions> = {}) =>
    () =>
      link({ objects: irs.map((ir) => moduleFor(triple, ir)), ...options });

  test('a misspelt function is named with the right one, and nothing is written', () => {
    const output = newPath('.exe');
    expect(linking([calling('pritnf')], { output })).toThrow(linkError(/did you mean 'printf'\?/, ['pritnf']));
    expect(existsSync(output)).toBe(false);
    expect(linking([calling('prinft')])).toThrow(linkError(/did you mean 'printf'\?/, ['prinft']));
  });

  test('a function that is internal, missing or defined twice', () => {
    const internal = 'define internal i32 @helper() { ret i32 1 }';
    expect(linking([calling('helper'), internal])).toThrow(linkError(/internal linkage. Make it external/, ['helper']));
    expect(linking([internal], { kind: 'executable' })).toThrow(linkError(/starts at main/, ['main']));
    const twice = 'define i32 @twice() { ret i32 1 }';
    expect(linking([MAIN, twice, twice])).toThrow(linkError(/duplicate symbol/, ['twice']));
  });

  test('a missing export or library', () => {
    expect(linking([MAIN], { kind: 'shared', exports: ['nope'] })).toThrow(linkError(/nope/, ['nope']));
    expect(linking([MAIN], { libraries: ['nope'] })).toThrow(linkError(/library.*nope/));
  });
});

test.each([MSVC, MACOS[0]])('a library for %s must not leave a symbol undefined', (triple) => {
  expect(() => link({ objects: [moduleFor(triple, calling('absent'))], kind: 'shared' })).toThrow(
    linkError(/Define absent/, ['absent']),
  );
});

test("another system's errno, and an entry that is missing", () => {
  expect(() => link({ objects: [moduleFor(MSVC, calling('__errno_location'))] })).toThrow(/reached through _errno/);
  expect(() => link({ objects: [moduleFor(MSVC, MAIN)], runtime: false })).toThrow(/The option entry must name/);
});

test("a DLL's variable that is not declared as imported", () => {
  const output = join(scratchFolder(), 'data.dll');
  link({ objects: [moduleFor(MSVC, '@total = global i32 1')], kind: 'shared', output });
  const ir = '@total = external global i32  define i32 @main() { %n = load i32, ptr @total  ret i32 %n }';
  const objects = [moduleFor(MSVC, ir), output.replace(/dll$/, 'lib')];
  expect(() => link({ objects })).toThrow(expectError('ERR_LLVM_LINK', /total[^]*storage class dllimport/));
});

test("a function of Windows is named with its DLL's library", () => {
  const objects = [moduleFor(MSVC, calling('MessageBoxA'))];
  expect(() => link({ objects })).toThrow(linkError(/Add 'user32' to libraries/, ['MessageBoxA']));
});

test.each([
  [MSVC, MACOS[1]],
  [MUSL, OTHER_MUSL],
  [HOST, WASI],
  [MSVC, 'aarch64-pc-windows-msvc'],
])('objects for %s and for %s', async (first, second) => {
  const message = /objects\[1\] is for .* incompatible with objects\[0\].*; make all the objects for one target/;
  const modules = [moduleFor(first, MAIN), moduleFor(second, '')];
  expect(() => link({ objects: modules })).toThrow(linkError(message));
  expect(() => link({ objects: [objectFor(first, MAIN), objectFor(second, '')] })).toThrow(linkError(message));
  const paths = [objectFor(first, MAIN), objectFor(second, '')].map((object) => save(object));
  expect(() => link({ objects: paths })).toThrow(linkError(message));
  expect(() => link({ objects: [modules[0]], target: second })).toThrow(linkError(/incompatible with the target/));
  await expect(linkAsync({ objects: modules })).rejects.toThrow(linkError(message));
});

test('a module that is position-independent already is not told to become so', () => {
  const objects = [moduleFor('x86_64-linux-musl', `module asm "movl $main, %eax"  ${MAIN}`)];
  expect(() => link({ objects, pie: true })).toThrow(linkError(/^(?![^]*reloc: )[^]*Inline assembly.*pie: false/));
});

test('modules for two C libraries', () => {
  expect(() => link({ objects: [moduleFor(HOST, MAIN), moduleFor(MUSL, '')] })).toThrow(
    linkError(/musl.* incompatible/),
  );
});

describe('a call in WebAssembly with the wrong type', () => {
  test('of the C library', () => {
    const ir =
      'declare ptr @malloc(i64)  define i32 @main() { %p = call ptr @malloc(i64 4)  %n = load volatile i32, ptr %p  ret i32 %n }';
    expect(() => link({ objects: [moduleFor(WASI, ir)] })).toThrow(
      linkError(/\(i64\) -> i32[^]*\(i32\) -> i32[^]*size_t/, ['malloc']),
    );
  });

  test('of the C library, from bitcode', () => {
    const ir = 'declare i32 @atoi(i64)  define i32 @main() { %n = call i32 @atoi(i64 4)  ret i32 %n }';
    const objects = [moduleFor(WASI, ir).toBitcode()];
    expect(() => link({ objects, runtime: true })).toThrow(linkError(/signature mismatch/, ['atoi']));
  });

  test('of main', () => {
    const objects = [moduleFor(WASI, 'define void @main() { ret void }')];
    expect(() => link({ objects })).toThrow(linkError(/Define main as i32 \(\)/, ['main']));
  });

  const triple = 'wasm32-unknown-unknown';
  const callee = 'define i32 @callee(i32 %n) noinline { ret i32 %n }';
  const caller = 'define i32 @caller() { %n = call i32 @callee(i64 1)  ret i32 %n }';

  test('of another module, unless the call is dropped', () => {
    const objects = [objectFor(triple, `declare i32 @callee(i64) ${caller}`), objectFor(triple, callee)];
    expect(() => link({ objects })).toThrow(linkError(/signature mismatch/, ['callee']));
    const log: string[] = [];
    link({ objects, exports: ['callee'], onLog: (text) => log.push(text) });
    expect(log.join()).toContain('signature mismatch');
  });

  test('of the same module', () => {
    expect(() => link({ objects: [moduleFor(triple, callee + caller)] })).toThrow(
      linkError(/signature mismatch/, ['callee']),
    );
  });
});

test.each([
  [MSVC, { static: true }, 'USAGE', /only a program for Linux can be static/],
  [MSVC, { allowUndefined: true }, 'USAGE', /add its import library/],
  [MSVC, { sysroot: '.' }, 'USAGE', /in libraryPaths/],
  [MSVC, { pdb: true }, 'USAGE', /pdb needs output/],
  [MSVC, { output: 'a.lib' }, 'USAGE', /must end in \.exe or \.dll/],
  [MSVC, { exports: ['a,b'] }, 'USAGE', /no comma/],
  [MSVC, { kind: 'wasm' }, 'USAGE', /does not fit the kind/],
  [MACOS[0], { pie: false }, 'USAGE', /always position-independent/],
  [MUSL, { pdb: true }, 'USAGE', /only Windows has PDB files/],
  [MUSL, { static: false }, 'USAGE', /always static/],
  [MUSL, { target: 7 }, 'USAGE', /the target must be/],
  ['riscv64-linux-musl', {}, 'LINK', /musl comes only for x86_64 and aarch64/],
  ['x86_64-unknown-freebsd', {}, 'LINK', /no C runtime is known for x86_64-unknown-freebsd.*runtime: false/],
  ['i686-pc-windows-msvc', {}, 'LINK', /no C runtime is known/],
  ['arm64-apple-ios17', {}, 'LINK', /no C runtime is known/],
  ['wasm32-wasip2', {}, 'LINK', /that of wasm32-wasip1/],
])('%s refuses %o', (triple, options, code, message) => {
  expect(() => link({ objects: [moduleFor(triple, MAIN)], ...options } as LinkOptions)).toThrow(
    expectError(`ERR_LLVM_${code}`, message),
  );
});

test('a module that is invalid or disposed of throws as it does for emitObject', async () => {
  const mod = new Module(new Context(), 'broken', { target: MSVC });
  mod.addFunction('main', mod.context.types.fn(mod.context.types.i32, [])).appendBlock();
  expect(() => link({ objects: [mod] })).toThrow(expectError('ERR_LLVM_VERIFY', /^link: .*main/s));
  await expect(linkAsync({ objects: [mod, mod] })).rejects.toThrow(expectError('ERR_LLVM_VERIFY', /^linkAsync: /));
  mod.dispose();
  expect(() => link({ objects: [mod] })).toThrow(expectError('ERR_LLVM_DISPOSED', /^link: /));
});

test("a build without Debian's packages says what it lacks", () => {
  const copy = scratchFolder();
  cpSync(join(root, 'package.json'), join(copy, 'package.json'));
  cpSync(join(root, 'dist'), join(copy, 'dist'), { recursive: true, filter: (path) => !path.endsWith('runtimes') });
  for (const folder of ['build', 'node_modules']) linkFolder(join(root, folder), join(copy, folder));
  mkdirSync(join(copy, 'dist/runtimes/wasi'), { recursive: true });
  writeFileSync(join(copy, 'dist/runtimes/wasi/missing'), 'wasi-libc');
  const script = `const { Context, link, Module } = require('./dist');
    for (const target of ['${WASI}', '${MSVC}']) {
      try { link({ objects: [Module.parse(new Context(), '${MAIN}')], target }); } catch (error) { console.log(error.code, error.message); }
    }`;
  expect(run(process.execPath, ['--eval', script], { cwd: copy }).split('\n')).toEqual([
    expect.stringMatching(
      /^ERR_LLVM_LINK .*lacks the runtime wasi, because .* Debian's wasi-libc could not be fetched/,
    ),
    expect.stringMatching(/^ERR_LLVM_LINK .*lacks the runtime ucrt-x86_64.*install the package again/),
    '',
  ]);
});
