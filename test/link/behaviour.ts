// The tests that run a target's programs. Those that need Wine or QEMU are in run.systems.test.ts.
import { join } from 'node:path';
import { Context, createArchive, linkAsync, Module, runMain, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { newPath, save } from '../objects/inputs';
import { runOn } from '../support/systems.mjs';
import { run, scratchFolder } from '../support/tools';
import { type Operation, OPERATIONS, operationsProgram, X87_OPERATIONS } from './operations';
import {
  bitcodeFor,
  HOST,
  linkAndRun,
  linkProgram,
  moduleFor,
  moduleOfC,
  STANDARD_C,
  STANDARD_C_FLAGS,
} from './targets';

const use = (triple: string, program: string) =>
  runOn(triple, program, ['one', 'two words'], { cwd: scratchFolder(), input: '5 -3 12!' });

let nativeResult: ReturnType<typeof use> | undefined;

/** What the program does when clang and the host's toolchain build it. */
function standardResult() {
  if (nativeResult) return nativeResult;
  const program = newPath();
  run('clang-22', ['-w', ...STANDARD_C_FLAGS, save(STANDARD_C, '.c'), '-lm', '-o', program]);
  return (nativeResult = use(HOST, program));
}

export function expectStandardResult(triple: string, program: string): void {
  expect(standardResult()).toMatchObject({ status: 7, stderr: 'to stderr\n' });
  expect(use(triple, program)).toEqual(standardResult());
}

export const operationsOf = (triple: string) => [...OPERATIONS, ...(triple.startsWith('x86') ? X87_OPERATIONS : [])];

const byName = (operations: Operation[], digests: string[]) =>
  Object.fromEntries(operations.map(({ name }, i) => [name, digests[i]]));

let hostDigests: Record<string, string> | undefined;

/** The digests must be those of the JIT, which calls the host's libgcc, libatomic and glibc. */
export function expectDigests(operations: Operation[], digests: string[]): void {
  if (!hostDigests) {
    const all = operationsOf(HOST);
    // For a generic CPU, since some have an instruction that rounds a subnormal bfloat to zero.
    const { stdout } = runMain(new TargetMachine().emitObject(moduleFor(HOST, operationsProgram(all))));
    hostDigests = byName(all, stdout.split('\n'));
    expect(new Set(Object.values(hostDigests)).size).toBeGreaterThan(all.length / 2);
  }
  const expected = hostDigests;
  const wrong = Object.entries(byName(operations, digests)).filter(
    ([name, digest]) => name in expected && digest !== expected[name],
  );
  expect(wrong.map(([name]) => name)).toEqual([]);
}

/** The sweep of operations as an object file, after the optimiser and the code generator at one level. */
export function compileAt(level: 'O0' | 'O2', triple: string, ir: string): Buffer {
  const mod = moduleFor(triple, ir);
  mod.optimize(level);
  return new TargetMachine({ triple, optimize: level }).emitObject(mod);
}

export function testOperations(triple: string, levels: ('O0' | 'O2')[]): void {
  test.each(levels)('every operation gives what it gives in the JIT, at %s', (level) => {
    const operations = operationsOf(triple);
    const objects = [compileAt(level, triple, operationsProgram(operations))];
    const { status, stdout } = linkAndRun(triple, { objects, target: triple });
    expect(status).toBe(0);
    expectDigests(operations, stdout.split('\n'));
  });
}

const CALLER = 'declare i32 @answer()  define i32 @main() { %n = call i32 @answer()  ret i32 %n }';
const ANSWER = 'define i32 @answer() { ret i32 42 }';

export function testPrograms(triple: string): void {
  test('a module may use standard C', () => {
    expectStandardResult(triple, linkProgram({ objects: [moduleOfC(triple, STANDARD_C, ...STANDARD_C_FLAGS)] }));
  });

  test('bitcode is optimised at link time', () => {
    const objects = [bitcodeFor(triple, STANDARD_C, ...STANDARD_C_FLAGS, '-flto=thin')];
    expectStandardResult(triple, linkProgram({ objects, runtime: true }));
  });

  test('libraries are found by name, and the parts of the C library need no file', () => {
    const folder = scratchFolder();
    const object = new TargetMachine({ triple }).emitObject(Module.parse(new Context(), ANSWER));
    createArchive({ objects: [object], output: join(folder, 'libanswer.a') });
    const options = { objects: [moduleFor(triple, CALLER)], libraries: ['answer', 'm'], libraryPaths: [folder] };
    expect(linkAndRun(triple, options).status).toBe(42);
  });

  test('linkAsync takes modules, of which one may have no target', async () => {
    const output = newPath('.exe');
    await linkAsync({ objects: [Module.parse(new Context(), CALLER), moduleFor(triple, ANSWER)], output });
    expect(runOn(triple, output).status).toBe(42);
  });

  test('entry replaces the start-up code', () => {
    const start = `declare void @_Exit(i32)  define void @begin() "stackrealign" { call void @_Exit(i32 42)  unreachable }`;
    const isWasi = triple.startsWith('wasm');
    const ir = isWasi ? start.replace('begin', '_start') : start;
    const options =
      triple === HOST
        ? { objects: [moduleFor(triple, `${ir} define i32 @main() { ret i32 1 }`)] }
        : { objects: [moduleFor(triple, ir)] };
    expect(linkAndRun(triple, { ...options, entry: isWasi ? '_start' : 'begin' }).status).toBe(42);
  });
}
