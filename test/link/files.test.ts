// Reads what link makes for each system, with LLVM's own tools.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { link, type LinkOptions, TargetMachine } from 'llvm-native';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesUnder } from '../../scripts/support/files.mjs';
import { save } from '../objects/inputs';
import { root, run, scratchFolder } from '../support/tools';
import { STANDARD_NAMES } from './standard-names';
import {
  bitcodeFor,
  HOST,
  MACOS,
  MINGW,
  moduleFor,
  MSVC,
  needsRuntimes,
  STANDARD_C,
  STANDARD_C_FLAGS,
  TARGETS,
  WASI,
  WINDOWS_ARM64,
} from './targets';

beforeAll(needsRuntimes);

const HELLO = `@text = private constant [3 x i8] c"hi\\00"
  declare i32 @printf(ptr, ...)
  define i32 @main() { call i32 (ptr, ...) @printf(ptr @text)  ret i32 0 }`;

const LIBRARY = `@total = global i32 1
  define i32 @answer() { %n = call i32 @secret()  ret i32 %n }
  define i32 @extra() { ret i32 1 }
  define hidden i32 @secret() { %n = load i32, ptr @total  ret i32 %n }`;

const CALLER = 'declare i32 @answer()  define i32 @main() { %n = call i32 @answer()  ret i32 %n }';

const matchesOf = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();

/** Links into a new folder, and returns that. */
function linkInto(name: string, options: LinkOptions): string {
  const folder = scratchFolder();
  link({ ...options, output: join(folder, name) });
  return folder;
}

test('the runtimes add less than 5 MB to the package, and come with their licences', () => {
  const files = filesUnder(join(root, 'dist/runtimes'));
  expect(files.reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThan(5e6);
  const notices = readFileSync(join(root, 'THIRD_PARTY_NOTICES.md'), 'utf8');
  const licences = readdirSync(join(root, 'dist/runtimes/licenses'));
  expect(licences).toContain('musl-dev.txt');
  expect(licences.filter((file) => !notices.includes(file))).toEqual([]);
});

describe.each(TARGETS)('%s', (triple) => {
  test('every function of standard C links, and gives the same bytes each time', () => {
    const absent =
      triple === WASI
        ? ['setjmp', 'longjmp', 'system', 'tmpfile', 'tmpnam']
        : triple.includes('apple')
          ? ['quick_exit', 'at_quick_exit']
          : [];
    const names = STANDARD_NAMES.filter((name) => !absent.includes(name));
    // Only their addresses are taken, so their types do not matter.
    const ir = `${names.map((name) => `declare void @${name}()`).join('\n')}
      @all = global [${names.length} x ptr] [${names.map((name) => `ptr @${name}`).join(', ')}]
      define i32 @main() { %first = load volatile i32, ptr @all  ret i32 %first }`;
    const options = { objects: [moduleFor(triple, ir)] };
    expect(link(options).equals(link(options))).toBe(true);
  });
});

describe.each([MSVC, MINGW, WINDOWS_ARM64[0]])('Windows: %s', (triple) => {
  const read = (path: string, flag: string) => run('llvm-readobj-22', [flag, path]);

  test("a program is for the console, and imports only from Windows's own DLLs", () => {
    const folder = linkInto('hello.exe', { objects: [bitcodeFor(triple, STANDARD_C, ...STANDARD_C_FLAGS)] });
    expect(readdirSync(folder)).toEqual(['hello.exe']);
    const text = run('llvm-readobj-22', [
      '--file-headers',
      '--coff-imports',
      '--coff-tls-directory',
      join(folder, 'hello.exe'),
    ]);
    expect(text).toContain(triple.startsWith('x86') ? 'IMAGE_FILE_MACHINE_AMD64' : 'IMAGE_FILE_MACHINE_ARM64');
    expect(text).toMatch(/WINDOWS_CUI[^]*Symbol: __stdio_common_vfprintf[^]*AddressOfIndex: 0x14/);
    expect(
      matchesOf(text, /Name: (.*\.dll)/g).filter((name) => !/^(ucrtbase|kernel32|api-ms-win-crt-.*)\.dll$/.test(name)),
    ).toEqual([]);
  });

  test.each([
    [undefined, ['answer', 'extra', 'total'], ['answer', 'extra']],
    [['answer', 'total'], ['answer', 'total'], ['answer']],
    [[], [], undefined],
  ])('a DLL exports %o, and its import library tells variables from functions', (exports, names, functions) => {
    const folder = linkInto('my.dll', { objects: [moduleFor(triple, LIBRARY)], kind: 'shared', exports });
    expect(matchesOf(read(join(folder, 'my.dll'), '--coff-exports'), /Name: (.+)/g)).toEqual(names);
    if (!functions) return;
    expect(matchesOf(run('llvm-nm-22', [join(folder, 'my.lib')]), / T ([a-z]+)$/gm)).toEqual(functions);
    const program = link({ objects: [moduleFor(triple, CALLER), join(folder, 'my.lib')] });
    expect(read(save(program), '--coff-imports')).toMatch(/Name: my\.dll[^}]*Symbol: answer/);
  });
});

test('dllexport chooses the exports, and args override the subsystem', () => {
  const objects = [moduleFor(MSVC, `${LIBRARY.replace('define i32 @extra', 'define dllexport i32 @extra')} ${HELLO}`)];
  const read = (options: Partial<LinkOptions>) =>
    run('llvm-readobj-22', ['--coff-exports', '--file-headers', save(link({ objects, ...options }))]);
  expect(matchesOf(read({ kind: 'shared' }), /Name: (.+)/g)).toEqual(['extra']);
  expect(matchesOf(read({ kind: 'shared', exports: ['answer'] }), /Name: (.+)/g)).toEqual(['answer', 'extra']);
  expect(read({ args: ['/subsystem:windows'] })).toContain('WINDOWS_GUI');
});

test('a PDB has the lines of the source, and is the same each time', () => {
  const objects = [bitcodeFor(MSVC, 'int main(void) {\n return 3;\n}', '-g', '-gcodeview')];
  const [first, second] = [1, 2].map(() => linkInto('app.exe', { objects, pdb: true }));
  for (const file of ['app.exe', 'app.pdb'])
    expect(readFileSync(join(first, file)).equals(readFileSync(join(second, file)))).toBe(true);
  expect(run('llvm-readobj-22', ['--coff-debug-directory', join(first, 'app.exe')])).toContain('PDBFileName: app.pdb');
  expect(run('llvm-pdbutil-22', ['dump', '-l', '--globals', join(first, 'app.pdb')])).toMatch(
    /line\/addr entries = 1\s+2 [^]*`main`/,
  );
});

describe.each(MACOS)('macOS: %s', (triple) => {
  const dump = (path: string, ...flags: string[]) => run('llvm-objdump-22', ['--macho', ...flags, path]);

  test('a program starts at main, binds to libSystem, and is signed', () => {
    const path = join(linkInto('hello', { objects: [bitcodeFor(triple, STANDARD_C, ...STANDARD_C_FLAGS)] }), 'hello');
    const text = dump(path, '--private-headers', '--bind', '--lazy-bind');
    for (const part of [
      /EXECUTE.* TWOLEVEL PIE/,
      /LC_MAIN/,
      /minos 12\.0/,
      /name \/usr\/lib\/dyld/,
      /libSystem +_printf/,
    ])
      expect(text).toMatch(part);
    expect(matchesOf(text, /(\d+) libSystem +___sF/g)).toEqual(['0', '152', '304']);

    // The signature's directory has the SHA-256 of each page before it.
    const bytes = readFileSync(path);
    const start = Number(/LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)/.exec(text)![1]);
    const directory = bytes.subarray(start + bytes.readUInt32BE(start + 16));
    const [hashesAt, nameAt, count, limit] = [16, 20, 28, 32].map((at) => directory.readUInt32BE(at));
    const pages = Array.from({ length: Math.ceil(start / 4096) }, (_, i) =>
      bytes.subarray(4096 * i, Math.min(4096 * (i + 1), start)),
    );
    expect([limit, count, directory.toString('latin1', nameAt, nameAt + 6)]).toEqual([start, pages.length, 'hello\0']);
    expect(directory.toString('hex', hashesAt, hashesAt + 32 * count)).toBe(
      pages.map((page) => createHash('sha256').update(page).digest('hex')).join(''),
    );
  });

  test.each([
    [undefined, ['_answer', '_extra', '_total']],
    [['answer'], ['_answer']],
  ])('a dylib exports %o, and is looked for beside the program', (exports, names) => {
    const folder = linkInto('libmy.dylib', { objects: [moduleFor(triple, LIBRARY)], kind: 'shared', exports });
    expect(matchesOf(dump(join(folder, 'libmy.dylib'), '--exports-trie'), /^0x\w+ +(\w+)/gm)).toEqual(names);
    const program = save(
      link({ objects: [moduleFor(triple, CALLER)], libraries: ['my', 'm'], libraryPaths: [folder] }),
    );
    expect(dump(program, '--private-headers', '--lazy-bind')).toMatch(
      /(?=[^]*path @loader_path)(?=[^]*name @rpath\/libmy\.dylib)[^]*libmy +_answer/,
    );
  });

  test('entry names the function to start at, and an object file tells its version', () => {
    const newer = triple.replace('12', '14.2');
    const object = new TargetMachine({ triple: newer }).emitObject(moduleFor(newer, LIBRARY));
    const program = save(link({ objects: [object], entry: 'extra' }));
    const text = dump(program, '--private-headers');
    const address = BigInt(`0x${/(\w+) T _extra/.exec(run('llvm-nm-22', [program]))![1]}`);
    expect(text).toContain(`entryoff ${address - 2n ** 32n}`);
    expect(text).toContain('minos 14.2');
  });
});

test('a module gives what its object file gives, and stays as it was', () => {
  const mod = moduleFor(HOST, HELLO);
  const text = mod.toString();
  expect(
    link({ objects: [mod] }).equals(link({ objects: [new TargetMachine({ triple: HOST }).emitObject(mod)] })),
  ).toBe(true);
  expect(mod.toString()).toBe(text);
});
