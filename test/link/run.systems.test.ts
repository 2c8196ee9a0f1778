// Runs programs under Wine and QEMU, and the slower tests of the other targets.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { link, TargetMachine } from 'llvm-native';
import { beforeAll, describe, expect, test } from 'vitest';
import { condaPrefix, fetchCondaPackages } from '../../scripts/toolchain/conda.mjs';
import { runOn } from '../support/systems.mjs';
import { root, run, scratchFolder } from '../support/tools';
import { compileAt, expectStandardResult, operationsOf, testOperations, testPrograms } from './behaviour';
import { operationsProgram } from './operations';
import {
  HOST,
  linkAndRun,
  linkProgram,
  MACOS,
  MINGW,
  moduleOfC,
  MSVC,
  MUSL,
  needsRuntimes,
  OTHER_MUSL,
} from './targets';
import { STANDARD_C, STANDARD_C_FLAGS, WASI, WINDOWS_ARM64 } from './targets';

beforeAll(needsRuntimes);

describe.each([HOST, OTHER_MUSL, MSVC, MINGW])('%s', (triple) => testPrograms(triple));
describe.each([HOST, MUSL, OTHER_MUSL, WASI, MSVC, MINGW])('%s', (triple) => testOperations(triple, ['O0', 'O2']));

describe.each([...WINDOWS_ARM64, ...MACOS])('%s', (triple) => {
  test.each(['O0', 'O2'] as const)('every operation links at %s', (level) => {
    const objects = [compileAt(level, triple, operationsProgram(operationsOf(triple)))];
    expect(() => link({ objects, target: triple })).not.toThrow();
  });
});

describe.each([MSVC, MINGW])('on Windows, for %s', (triple) => {
  const objectOf = (source: string, ...flags: string[]) =>
    new TargetMachine({ triple }).emitObject(moduleOfC(triple, source, ...flags));

  test('an object file gets the runtime of its ABI', () => {
    expectStandardResult(triple, linkProgram({ objects: [objectOf(STANDARD_C, ...STANDARD_C_FLAGS)] }));
  });

  test("the other ABI's runtime runs its constructors and destructors", () => {
    const source = `int puts(const char *);
      __attribute__((constructor)) static void hello(void) { puts("hello"); }
      __attribute__((destructor)) static void bye(void) { puts("bye"); }
      int main(void) { puts("main"); }`;
    const target = triple === MSVC ? MINGW : MSVC;
    expect(linkAndRun(triple, { objects: [objectOf(source)], target }).stdout).toBe('hello\nmain\nbye\n');
  });

  test.each([{}, { exports: ['next', 'total'] }])('a program calls a DLL through its import library: %o', (options) => {
    const folder = scratchFolder();
    const library = `int puts(const char *), atexit(void (*)(void));
      int total = 30;
      static _Thread_local int calls = 10;
      static void bye(void) { puts("unloaded"); }
      __attribute__((constructor)) static void hello(void) { puts("loaded"); atexit(bye); }
      int next(void) { return ++calls; }`;
    link({ objects: [moduleOfC(triple, library)], kind: 'shared', output: join(folder, 'count.dll'), ...options });
    const program = `__declspec(dllimport) extern int total;
      int next(void), puts(const char *), fflush(void *);
      void *LoadLibraryA(const char *);
      int main(void) { puts("main"); next(); return total + next(); }`;
    const output = join(folder, 'main.exe');
    link({ objects: [moduleOfC(triple, program)], libraries: ['count'], libraryPaths: [folder], output });
    expect(runOn(triple, output)).toMatchObject({
      status: 42,
      stdout: expect.stringMatching(/^loaded\nmain\n(unloaded\n)?$/),
    });
  });

  test("a DLL's handlers and destructors run when it is freed", () => {
    const folder = scratchFolder();
    const library = `int puts(const char *), atexit(void (*)(void));
      static void bye(void) { puts("handler"); }
      __attribute__((destructor)) static void last(void) { puts("destructor"); }
      __attribute__((constructor)) static void hello(void) { atexit(bye); }`;
    link({ objects: [moduleOfC(triple, library)], kind: 'shared', output: join(folder, 'brief.dll') });
    const program = `void *LoadLibraryA(const char *); int FreeLibrary(void *), puts(const char *);
      int main(void) { FreeLibrary(LoadLibraryA("brief.dll")); puts("end"); }`;
    const output = join(folder, 'main.exe');
    link({ objects: [moduleOfC(triple, program)], output });
    expect(runOn(triple, output).stdout).toMatch(/^(handler\ndestructor|destructor\nhandler)\nend\n$/);
  });

  test("threads have their own thread-locals, setjmp works, and Windows's DLLs can be named", () => {
    const source = `void *CreateThread(void *, long long, int (*)(void *), void *, int, void *);
      int WaitForSingleObject(void *, int), setjmp(void *), printf(const char *, ...);
      void longjmp(void *, int);
      char *CharUpperA(char *);
      static _Thread_local volatile int mine = 5;
      static int seen;
      static int work(void *unused) { seen = mine++; return 0; }
      int main(void) {
        _Alignas(16) char state[256], text[] = "up";
        mine = 9;
        WaitForSingleObject(CreateThread(0, 0, work, 0, 0, 0), -1);
        int (*volatile save)(void *) = setjmp;
        int code = save(state);
        if (!code) longjmp(state, 3);
        printf("%d %d %d %s", seen, mine, code, CharUpperA(text));
      }`;
    const objects = [moduleOfC(triple, source, '-O0', '-fno-builtin')];
    expect(linkAndRun(triple, { objects, libraries: ['user32'] }).stdout).toBe('5 9 3 UP');
  });
});

test("every name in our list for macOS is in Zig's copy of Apple's", () => {
  const stub = join(condaPrefix(fetchCondaPackages(['zig=0.15'])), 'lib/zig/libc/darwin/libSystem.tbd');
  const [common, intel] = readFileSync(join(root, 'runtimes/macos/libSystem.txt'), 'utf8')
    .replace(/^#.*/gm, '')
    .split('[x86_64]');
  for (const [arch, list] of [
    ['arm64e', common],
    ['x86_64', common + intel],
  ]) {
    const theirs = new Set(run('llvm-nm-22', ['-j', `--arch=${arch}`, '--add-inlinedinfo', stub]).split('\n'));
    expect(
      list
        .trim()
        .split(/\s+/)
        .filter((name) => !theirs.has(`_${name}`)),
    ).toEqual([]);
  }
});
