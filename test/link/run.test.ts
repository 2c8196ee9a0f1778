// Runs the programs that need no emulator.
import { readFileSync } from 'node:fs';
import { WASI as WasiHost } from 'node:wasi';
import { Builder, Context, link, Module, readObject, TargetMachine } from 'llvm-native';
import { beforeAll, describe, expect, test } from 'vitest';
import { helpers } from '../../runtimes/helpers/index.mjs';
import { newPath, save } from '../objects/inputs';
import { expectError } from '../support/errors';
import { needsSystem } from '../support/host';
import { run, tryRun, unavailable } from '../support/tools';
import {
  compileAt,
  expectDigests,
  expectStandardResult,
  operationsOf,
  testOperations,
  testPrograms,
} from './behaviour';
import { OPERATIONS, operationsModule, operationsProgram } from './operations';
import {
  bitcodeFor,
  HOST,
  linkAndRun,
  linkProgram,
  moduleFor,
  MUSL,
  needsRuntimes,
  STANDARD_C,
  STANDARD_C_FLAGS,
  WASI,
} from './targets';

beforeAll(() => {
  needsSystem('glibc', 'the programs that it runs');
  needsRuntimes();
});

const instantiate = (bytes: Buffer, imports = {}) =>
  new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), imports);
const exportsOf = (bytes: Buffer, imports = {}) => instantiate(bytes, imports).exports as Record<string, any>;
const namesOf = (exports: object) =>
  Object.keys(exports)
    .filter((name) => name !== '__stack_pointer')
    .sort();
const importsOf = (bytes: Buffer) =>
  WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(bytes))).map(({ name }) => name);

describe.each([MUSL, WASI])('%s', (triple) => testPrograms(triple));

describe('glibc', () => {
  testOperations(HOST, ['O0']);

  test('stack maps link, in an executable that is then not position-independent', () => {
    const ir = 'define i32 @main() { call void (i64, i32, ...) @llvm.experimental.stackmap(i64 1, i32 0)  ret i32 7 }';
    const objects = [moduleFor(HOST, ir)];
    expect(linkAndRun(HOST, { objects }).status).toBe(7);
    expect(() => link({ objects, pie: true })).toThrow(/\nStack maps hold absolute addresses. Link with pie: false.$/);
    expect(() => link({ objects, kind: 'shared' })).toThrow(/args: \['-z', 'notext'\]/);
    expect(readObject(link({ objects, kind: 'shared', args: ['-z', 'notext'] })).kind).toBe('shared');
  });

  test("C++'s library links, as it does in the JIT", () => {
    const ir =
      'declare ptr @_Znwm(i64)  define i32 @main() { %p = call ptr @_Znwm(i64 4)  store volatile i32 7, ptr %p  ret i32 7 }';
    expect(linkAndRun(HOST, { objects: [moduleFor(HOST, ir)] }).status).toBe(7);
  });

  test('programs and libraries link with the development files and GCC hidden', () => {
    if (tryRun('/usr/bin/unshare', ['-rm', 'true']).status !== 0) unavailable('This needs a mount namespace.');
    const [program, library, loader] = [newPath(), newPath('.so'), newPath()];
    const unloaded = `int puts(const char *), atexit(void (*)(void));
      _Thread_local int calls;
      static void bye(void) { puts("unloaded"); }
      void prepare(void) { calls++; atexit(bye); }`;
    const loading = `void *dlopen(const char *, int), *dlsym(void *, const char *); int dlclose(void *), puts(const char *);
      int main(void) { void *h = dlopen("${library}", 2); ((void (*)(void))dlsym(h, "prepare"))(); dlclose(h); puts("end"); }`;
    const requests = [
      {
        objects: [save(bitcodeFor(HOST, STANDARD_C, ...STANDARD_C_FLAGS))],
        output: program,
        libraries: ['m'],
        args: ['--trace'],
      },
      { objects: [save(bitcodeFor(HOST, unloaded))], output: library, kind: 'shared', allowUndefined: false },
      { objects: [save(bitcodeFor(HOST, loading))], output: loader, pie: false },
    ];
    const script = `for (const options of ${JSON.stringify(requests)}) require('llvm-native').link({ ...options, onLog: console.log });`;
    // Only the shared libraries of the folder are linked into the empty one that hides it.
    const hide = `set -e; folder=/usr/lib/${HOST}; mkdir "$1"; mount --rbind $folder "$1"
      mkdir "$1.links"; ln -s "$1"/*.so.* "$1.links"; test ! -d /usr/lib/gcc || mount -t tmpfs none /usr/lib/gcc
      mount --bind "$1.links" $folder; exec "$2" --eval "$3"`;
    const trace = run('/usr/bin/unshare', ['-rm', 'sh', '-c', hide, 'sh', newPath(), process.execPath, script]);
    expect(trace).toContain('crt1.a(_start.o)');
    expect(trace).not.toMatch(/\/(S?crt|libc_nonshared|gcc\/)/);
    expectStandardResult(HOST, program);
    expect(tryRun(loader)).toMatchObject({ status: 0, stdout: 'unloaded\nend\n' });
  });
});

describe('musl', () => {
  test('our own helpers, which macOS and Windows on arm64 rely on, agree with libgcc', () => {
    const operations = operationsOf(MUSL);
    const machine = new TargetMachine({ triple: MUSL, optimize: 'O0' });
    const ours = helpers(MUSL).map((ir) => machine.emitObject(Module.parse(new Context(), ir)));
    const objects = [compileAt('O0', MUSL, operationsProgram(operations)), ...ours];
    expectDigests(operations, linkAndRun(MUSL, { objects, target: MUSL }).stdout.split('\n'));
  });

  test.each([false, true])('an executable is static, with pie: %s', (pie) => {
    const program = linkProgram({ objects: [bitcodeFor(MUSL, STANDARD_C, ...STANDARD_C_FLAGS)], pie });
    expect(run('llvm-readelf-22', ['-ld', program])).toMatch(
      new RegExp(`^(?![^]*(INTERP|NEEDED))[^]*type is ${pie ? 'DYN' : 'EXEC'}`),
    );
    expectStandardResult(MUSL, program);
  });
});

describe('WASI', () => {
  const library = `@count = internal global i32 0
    @llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 65535, ptr @setUp, ptr null }]
    @digits = private constant [3 x i8] c"40\\00"
    declare i32 @atoi(ptr)
    define internal void @setUp() { %n = call i32 @atoi(ptr @digits)  store i32 %n, ptr @count  ret void }
    define i32 @next() { %n = load i32, ptr @count  %m = add i32 %n, 1  store i32 %m, ptr @count  ret i32 %m }`;

  test.each([
    {},
    { kind: 'shared' },
    { entry: '_initialize' },
    { exports: ['next'] },
    { allowUndefined: true },
  ] as const)('a module with no main is a reactor, which is set up once: %o', (options) => {
    const host = new WasiHost({ version: 'preview1' });
    const instance = instantiate(link({ objects: [moduleFor(WASI, library)], ...options }), host.getImportObject());
    host.initialize(instance);
    const next = instance.exports.next as () => number;
    expect([next(), next()]).toEqual([41, 42]);
    expect(namesOf(instance.exports)).toEqual(['_initialize', 'memory', 'next']);
  });

  test('bytes get the C library only with runtime: true', () => {
    const objects = [new TargetMachine({ triple: WASI }).emitObject(moduleFor(WASI, library))];
    expect(() => link({ objects })).toThrow(expectError('ERR_LLVM_LINK', /Pass runtime: true/, { symbols: ['atoi'] }));
    expect(importsOf(link({ objects, allowUndefined: true }))).toEqual(['atoi']);
    expect(link({ objects, runtime: true }).equals(link({ objects: [moduleFor(WASI, library)] }))).toBe(true);
  });

  test('printf takes a long double, and the library adds no debug info', () => {
    const objects = [bitcodeFor(WASI, 'int printf(const char *, ...); int main() { printf("%.25Lf", 1.0L / 3); }')];
    const program = linkProgram({ objects, runtime: true });
    expect(linkAndRun(WASI, { objects, runtime: true }).stdout).toBe(`0.${'3'.repeat(25)}`);
    expect(
      readObject(readFileSync(program)).sections.filter(({ name, size }) => name.startsWith('.debug') && size > 20),
    ).toEqual([]);
  });
});

describe('WebAssembly with no system', () => {
  const triple = 'wasm32-unknown-unknown';

  test('every operation gives what it gives in the JIT, with nothing imported', () => {
    const exports = exportsOf(link({ objects: [compileAt('O0', triple, operationsModule(OPERATIONS))] }));
    expect(namesOf(exports)).toEqual(['digest', 'memory']);
    expectDigests(
      OPERATIONS,
      OPERATIONS.map((_, i) => String(exports.digest(i))),
    );
  });

  test.each([false, true])('the closed form of a sum links, with allowUndefined: %s', (allowUndefined) => {
    const mod = new Module(new Context(), 'sum', { target: triple });
    const { fn, i64 } = mod.context.types;
    const sum = mod.addFunction('sum', fn(i64, [i64]));
    const b = new Builder(sum.appendBlock());
    const total = b.variable(i64, 0);
    b.for(0, sum.params[0], (i) => b.store(b.add(b.load(i64, total), i), total));
    b.ret(b.load(i64, total));
    mod.optimize('O2');
    expect(mod.toString()).toContain('mul i65');
    expect(exportsOf(link({ objects: [mod], allowUndefined })).sum(100n)).toBe(4950n);
  });

  test("with allowUndefined, the C library's functions are imported", () => {
    const ir =
      'declare double @sin(double)  define double @f(double %x) { %y = call double @sin(double %x)  ret double %y }';
    expect(importsOf(link({ objects: [moduleFor(triple, ir)], allowUndefined: true }))).toEqual(['sin']);
  });

  test('an import keeps a name that the C library has, even beside a function from there', () => {
    const ir = `declare void @log(double) "wasm-import-module"="console" "wasm-import-name"="log"
      define void @f(double %x) { %y = frem double %x, 2.0  call void @log(double %y)  ret void }`;
    const printed: number[] = [];
    exportsOf(link({ objects: [moduleFor(triple, ir)] }), { console: { log: (x: number) => printed.push(x) } }).f(7.5);
    expect(printed).toEqual([1.5]);
  });

  test.each(['O0', 'O2'] as const)('a bfloat can be passed, returned and kept across blocks at %s', (level) => {
    const ir = `define { bfloat, <2 x bfloat> } @pair(bfloat %x) noinline {
        %p = insertvalue { bfloat, <2 x bfloat> } { bfloat 0.0, <2 x bfloat> <bfloat 1.0, bfloat 0.5> }, bfloat %x, 0
        ret { bfloat, <2 x bfloat> } %p
      }
      define float @f(float %wide, i1 %halves) {
      entry:
        %x = fptrunc float %wide to bfloat
        %p = call { bfloat, <2 x bfloat> } @pair(bfloat %x)
        %same = extractvalue { bfloat, <2 x bfloat> } %p, 0
        br i1 %halves, label %scale, label %done
      scale:
        %v = extractvalue { bfloat, <2 x bfloat> } %p, 1
        %squares = fmul <2 x bfloat> %v, %v
        %quarter = extractelement <2 x bfloat> %squares, i32 1
        %scaled = fmul bfloat %same, %quarter
        br label %done
      done:
        %y = phi bfloat [%same, %entry], [%scaled, %scale]
        %negated = fneg bfloat %y
        %result = fpext bfloat %negated to float
        ret float %result
      }`;
    const { f } = exportsOf(link({ objects: [compileAt(level, triple, ir)] }));
    expect([f(Math.PI, 0), f(Math.PI, 1)]).toEqual([-3.140625, -3.140625 / 4]);
  });
});
