import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, Context } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { C_LIBRARY, needsSystem } from '../support/host';
import { root, runScript, scratchFolder, tryRun } from '../support/tools';
import { FAULTING_CALLS, FAULTS, irOf, jitOf, trapOf } from './fixture';

describe.each([{}, { lazy: true }])('with %o', (options) => {
  test.each(FAULTING_CALLS)('%s(%o) is a trap of the kind %s, again and again', (name, args, kind) => {
    const jit = jitOf(FAULTS, { ...options, timeout: kind === 'timeout' ? 200 : undefined });
    for (let i = 0; i < 2; i++) {
      expect(trapOf(() => jit.getFunction(name)(...args))).toMatchObject({
        code: 'ERR_LLVM_TRAP',
        kind,
        functionName: name,
      });
    }
    expect(jit.getFunction('divide')(6, 3)).toBe(2);
  });
});

const C_FAULTS = `#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
static int inner(volatile int *p) {
  return *p;
}
int outer(int *p) { return inner(p) + 1; }
long viaLibc(char *s) { return strlen(s) + 1; }
int viaPointer(int (*f)(void)) { return f() + 1; }
void asserts(int n) { assert(n > 0); }
void allocates(void) { void *volatile p = malloc(5000); free(p); allocates(); p = 0; }
void hugeFrame(long n) { volatile char room[n]; room[0] = 0; }
void writesConstant(void) { *(volatile char *)"text" = 0; }
void sleeps(void) { for (;;) sleep(100); }
void churns(void) { for (;;) { void *volatile p = malloc(100000); free(p); } }`;

describe.each(['-O0', '-O2'] as const)('C at %s', (level) => {
  const ir = irOf(C_FAULTS, '-g', level);
  const optimize = level.slice(1) as 'O0';

  test.each([false, true])('a trap has its function, line and callers, with lazy: %s', (lazy) => {
    const trap = trapOf(() => compile(ir, { optimize, lazy }).outer(null));
    expect(trap).toMatchObject({
      kind: 'memory',
      functionName: 'inner',
      line: 6,
      column: 10,
      file: expect.stringMatching(/\.c$/),
    });
    expect(trap.message).toBe(`outer: invalid memory access (address 0x0) in @inner at ${trap.file}:6:10`);
    expect(trap.stack).toContain(`\n    at inner (${trap.file}:6:10)\n    at outer (${trap.file}:8:`);
  });

  test('a fault beyond the code is blamed on the code', () => {
    const c = compile(ir, { optimize });
    expect(trapOf(() => c.viaLibc(null))).toMatchObject({ kind: 'memory', functionName: 'viaLibc', line: 9 });
    expect(trapOf(() => c.viaPointer(null))).toMatchObject({ kind: 'memory', functionName: 'viaPointer', line: 10 });
    expect(trapOf(() => c.asserts(0)).message).toMatch(/the assertion `n > 0` \(.*:11\) failed in @asserts/);
    expect(trapOf(() => c.hugeFrame(2 ** 32)).kind).toBe('stack-overflow');
    expect(trapOf(c.allocates).kind).toBe('stack-overflow');
    expect(trapOf(c.writesConstant).kind).toBe('memory');
  });

  test('a timeout ends a call that sleeps, or that is mostly in malloc', () => {
    const c = compile(ir, { optimize, timeout: 20 });
    expect(trapOf(c.sleeps)).toMatchObject({ kind: 'timeout', functionName: 'sleeps' });
    for (let i = 0; i < 5; i++) expect(trapOf(c.churns)).toMatchObject({ kind: 'timeout', functionName: 'churns' });
  });
});

test.each(['i128 %a, %b', 'i256 %a, %b', 'i32 %a, 0', '<2 x i32> %a, %b'])('udiv %s by zero traps', (operands) => {
  const type = operands.slice(0, operands.indexOf(' %'));
  const { f } = compile(`define ${type} @f(${type} %a, ${type} %b) { %q = udiv ${operands}  ret ${type} %q }`);
  expect(trapOf(() => (type.startsWith('<') ? f([1, 1], [1, 0]) : f(1, 0))).kind).toBe('arithmetic');
});

test('a library function that is called directly is named', () => {
  const { fn, i64, ptr } = new Context().types;
  expect(trapOf(() => jitOf([]).getFunction('strlen', fn(i64, [ptr]))(null)).functionName).toBe('strlen');
});

test('exit gives its status', () => expect(trapOf(compile(FAULTS).exits).exitCode).toBe(3));

test('a timeout holds across callbacks, and across calls that they make', () => {
  const inner = compile(FAULTS, { timeout: 60_000 });
  const source =
    'declare void @js()  define void @f() { br label %l  l: call void @js()  br label %l }  define void @g() { call void @js()  br label %l  l: br label %l }';
  const { f, g } = compile(source, { timeout: 20, imports: { js: () => inner.divide(1, 1) } });
  expect([trapOf(f).kind, trapOf(g).kind]).toEqual(['timeout', 'timeout']);
});

test('a fault on a thread that the code started ends that thread, and is reported', () => {
  const { f } = compile(
    irOf(`#include <pthread.h>
    static void *work(void *p) { return *(void **)p; }
    int f(void *p) { pthread_t t; pthread_create(&t, 0, work, p); return pthread_join(t, 0); }`),
  );
  expect(trapOf(() => f(null))).toMatchObject({ kind: 'memory', functionName: 'work' });
  expect(f(new Uint8Array(8))).toBe(0);
});

// (module (memory 1) (func (export "load") (param i32) (result i32) local.get 0 i32.load))
const WASM = '0061736d0100000001060160017f017f030201000503010001070801046c6f616400000a0901070020002802000b';

test('WebAssembly’s own traps go on working, in a callback too', () => {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(WASM, 'hex')));
  const outOfBounds = () => (exports.load as (address: number) => number)(1 << 20);
  const { load, f } = compile(`${FAULTS} declare i32 @js()  define void @f() { call i32 @js()  ret void }`, {
    imports: { js: outOfBounds },
  });
  trapOf(() => load(null));
  expect(outOfBounds).toThrow(WebAssembly.RuntimeError);
  expect(f).toThrow(WebAssembly.RuntimeError);
  expect(trapOf(() => load(null)).kind).toBe('memory');
});

test.each([
  ['SIGSEGV', `koffi.load('${C_LIBRARY}').func('size_t strlen(void *)')(null)`],
  [
    'SIGSEGV',
    `compile(RELAY, { imports: { js: () => koffi.load('${C_LIBRARY}').func('size_t strlen(void *)')(null) } }).f()`,
  ],
  [
    'SIGFPE',
    `compile('declare i32 @kill(i32, i32)  define void @f(i32 %p) { call i32 @kill(i32 %p, i32 8)  ret void }').f(process.pid)`,
  ],
  ['SIGABRT', 'process.abort()'],
])('a %s that is not ours ends the process: %#', (signal, fault) => {
  needsSystem('posix', 'signals');
  const ended = runScript(`import koffi from 'koffi'; import { compile } from 'llvm-native';
    const RELAY = 'declare void @js()  define void @f() { call void @js()  ret void }';
    try { compile('define void @f() { unreachable }').f(); } catch { console.log('caught'); }
    try { ${fault}; } catch {}
    setTimeout(() => {}, 5000);`);
  expect(ended).toMatchObject({ signal, stdout: 'caught\n' });
});

test.each(['threads', 'forks'])('20 files of faulting tests pass in vitest’s %s pool', (pool) => {
  const folder = scratchFolder();
  const calls = FAULTING_CALLS.map(
    ([name, args, kind]) => `
    test('${name}', () => expect(() => compile(FAULTS, { timeout: ${kind === 'timeout' ? 5 : 60_000} }).${name}(${args.map((arg) => (typeof arg === 'bigint' ? `${arg}n` : `${arg}`))}))
      .toThrow(expect.objectContaining({ kind: '${kind}' })));`,
  );
  const source = `import { createRequire } from 'node:module';
    const { compile } = createRequire(${JSON.stringify(`${root}/`)})('llvm-native');
    const FAULTS = ${JSON.stringify(FAULTS)};${calls.join('')}`;
  for (let i = 0; i < 20; i++) writeFileSync(join(folder, `${i}.test.mjs`), source);
  const vitest = join(root, 'node_modules/vitest/vitest.mjs');
  const { status, stdout } = tryRun(
    process.execPath,
    [vitest, 'run', '--globals', `--pool=${pool}`, '--reporter=json'],
    { cwd: folder, timeout: 500_000 },
  );
  expect([status, JSON.parse(stdout).numPassedTests]).toEqual([0, 20 * calls.length]);
});

test('gdb sees the code, with its source lines, on request', () => {
  needsSystem('linux', 'gdb');
  const file = join(scratchFolder(), 'faults.ll');
  writeFileSync(file, irOf(C_FAULTS, '-g'));
  const script = `require('llvm-native').compile(require('fs').readFileSync(${JSON.stringify(file)}), { gdb: true }).outer(null)`;
  const { stdout } = tryRun('gdb', [
    '-batch',
    '-nx',
    '-ex',
    'run',
    '-ex',
    'bt 2',
    '--args',
    process.execPath,
    '-e',
    script,
  ]);
  expect(stdout).toMatch(/#0 .*inner \(p=0x0\) at .*\.c:6\n#1 .*outer \(p=0x0\) at .*\.c:8/);
});

test('perf gets a map of the functions, on request', () => {
  needsSystem('linux', 'perf');
  const jit = jitOf(FAULTS, { perf: true });
  const address = jit.address('divide');
  const path = `/tmp/perf-${process.pid}.map`;
  const map = readFileSync(path, 'utf8');
  rmSync(path);
  expect(map).toMatch(new RegExp(`^${address.toString(16)} [1-9a-f][0-9a-f]* divide$`, 'm'));
});
