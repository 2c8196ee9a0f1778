import { compile, Context, JIT } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { needsSystem } from '../support/host';
import { runScript } from '../support/tools';
import { clangTo, FAULTS, irOf, jitOf, trapOf } from './fixture';

needsSystem('glibc', 'its signals and its allocator');

const SOURCE = irOf(
  `#include <fenv.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  #include <ucontext.h>
  int js(void);
  void overrunUpwards(long count) { static long i, n; n = count; volatile long room[4]; for (i = 0; i < n; i++) room[i] = 7; }
  void duplicates(void) { strdup("text"); duplicates(); }
  void formats(void) { char *text; asprintf(&text, "%f %2000s", 1.5, ""); free(text); formats(); }
  static int compare(const void *a, const void *b) { long items[200] = {0}; qsort(items, 200, 8, compare); return 0; }
  void sorts(void) { compare(0, 0); }
  void freesTwice(long size) { void *p = malloc(size), *q = malloc(size); free(p); free(p); }
  void damagesHeap(void) { long *p = malloc(3000), *q = malloc(3000); free(p); p[0] = p[1] = 8; malloc(5000); }
  void printsBadly(void) { printf("%s", (char *)8); }
  void prints(void) { puts("printed"); fflush(stdout); }
  int rounds(int faults) { fesetround(FE_UPWARD); js(); if (faults) abort(); return fegetround() == FE_UPWARD; }
  int deep(int n) { volatile char pad[1000]; pad[0] = 0; return n ? deep(n - 1) + pad[0] : js(); }
  static ucontext_t home, away; static int result;
  static void coroutine(void) { result = js(); }
  int onOwnStack(void) {
    getcontext(&away); away.uc_stack = (stack_t){malloc(32768), 0, 32768}; away.uc_link = &home;
    makecontext(&away, coroutine, 0); swapcontext(&home, &away); return result;
  }`.replace('#include <fenv.h>', '#define _GNU_SOURCE\n#include <fenv.h>'),
);

const inNode = (script: string) =>
  runScript(
    `import { compile } from 'llvm-native';
    const SOURCE = ${JSON.stringify(SOURCE)}, c = compile(SOURCE, { imports: { js: () => 0 } });
    const kindOf = (action) => { try { action(); } catch (error) { return error.kind; } };
    ${script}`,
    { timeout: 60_000 },
  );

const third = () => Number('1') / Number('3');

test('an overrun of the stack, by any amount, is a trap or harmless', () => {
  const c = compile(SOURCE, { imports: { js: () => 7 } });
  for (let count = 5; count < 400; count += count < 40 ? 1 : 17) {
    try {
      c.overrunUpwards(count);
    } catch (error) {
      expect(error).toMatchObject({ name: 'TrapError', kind: 'memory' });
    }
  }
  expect(trapOf(() => c.overrunUpwards(1e9))).toMatchObject({ kind: 'memory', functionName: 'overrunUpwards' });
  expect(c.deep(1)).toBe(7);
});

test('runaway recursion through the C library overflows, and leaves no lock taken', () => {
  const { stdout } = inNode(`for (const name of ['duplicates', 'formats', 'sorts', 'duplicates'])
    try { c[name](); } catch (error) { console.log(error.kind, error.functionName); }`);
  expect(stdout).toBe(
    ['duplicates', 'formats', 'compare', 'duplicates'].map((name) => `stack-overflow ${name}\n`).join(''),
  );
});

test('a small block that is freed twice is a trap', () => {
  expect(inNode('console.log(kindOf(() => c.freesTwice(16)))').stdout).toBe('trap\n');
});

test.each([
  ['freesTwice', 20_000],
  ['damagesHeap', ''],
])('when %s leaves the heap locked, the process ends with one message', (name, argument) => {
  const { signal, stderr } = inNode(`kindOf(() => c.${name}(${argument}))`);
  expect(signal).toBe('SIGABRT');
  expect(stderr.match(/^llvm-native: .*/gm)).toEqual([
    expect.stringMatching(new RegExp(`@${name}\\..*sanitize: true`)),
  ]);
});

test('a fault within printf does not keep other threads from printing', () => {
  const worker =
    "require('llvm-native').compile(require('node:worker_threads').workerData, { imports: { js() {} } }).prints()";
  const { stdout } = inNode(`const { Worker } = await import('node:worker_threads');
    kindOf(c.printsBadly);
    new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [], workerData: SOURCE });`);
  expect(stdout).toBe('printed\n');
});

test('the rounding mode is the code’s within a call, and JS’s in a callback and after', () => {
  const seen: number[] = [];
  const { rounds } = compile(SOURCE, { imports: { js: () => seen.push(third()) } });
  expect([rounds(0), third(), trapOf(() => rounds(1)).kind, third()]).toEqual([1, 1 / 3, 'trap', 1 / 3]);
  expect(seen).toEqual([0.3333333333333333, 0.3333333333333333]);
});

describe.each([false, true])('with lazy: %s, a callback that calls back in works', (lazy) => {
  let depth = 0;
  const c = compile(SOURCE, { lazy, imports: { js: (): number => (depth-- > 0 ? 1 + (c.deep(7000) as number) : 0) } });

  test('at any depth', () => expect(((depth = 3), c.deep(7000))).toBe(3));
  test('on a stack that the program made', () => expect(((depth = 2), c.onOwnStack())).toBe(2));
});

test('another library’s callback can run JS from JIT code', () => {
  const { stdout, stderr } = runScript(`import koffi from 'koffi'; import { compile } from 'llvm-native';
    const { call, one } = compile('define i32 @call(ptr %f) { %r = call i32 %f()  ret i32 %r }  define i32 @one() { ret i32 1 }');
    const callback = koffi.register(() => 6 + one(), koffi.pointer(koffi.proto('int Callback()')));
    console.log(call(koffi.address(callback)));`);
  expect({ stdout, stderr }).toEqual({ stdout: '7\n', stderr: '' });
});

test('code that looks for its thread’s stack, as a collector does, runs there', () => {
  const source = `#define _GNU_SOURCE\n#include <pthread.h>
    int isOnStack(void) { pthread_attr_t a; char *low; size_t size; pthread_getattr_np(pthread_self(), &a);
      pthread_attr_getstack(&a, (void **)&low, &size); return (size_t)((char *)&a - low) < size; }`;
  expect(compile(irOf(source)).isOnStack()).toBe(1);
  const jit = jitOf(FAULTS);
  jit.loadLibrary(clangTo(source, '-shared', '-fPIC'));
  const { fn, i32 } = new Context().types;
  expect(jit.getFunction('isOnStack', fn(i32, []))()).toBe(1);
  expect(trapOf(jit.getFunction('recurse'))).toMatchObject({ kind: 'stack-overflow', functionName: 'recurse' });
});

describe('the guard survives listeners of signals', () => {
  const SIGNALS = "['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGTRAP', 'SIGABRT']";
  const faults = `const f = compile(${JSON.stringify(FAULTS)});
    const kinds = () => [() => f.load(null), () => f.divide(1, 0), f.trap].map((call) => { try { call(); } catch (error) { return error.kind; } }).join();`;
  const KINDS = 'memory,arithmetic,trap\n';

  test('while they listen and after, and they still hear what is sent', () => {
    const { stdout } = runScript(`import { once } from 'node:events'; import { compile } from 'llvm-native'; ${faults}
      const listener = () => {}, timer = setInterval(listener, 1000);
      console.log(kinds());
      for (const name of ${SIGNALS}) process.on(name, listener);
      console.log(kinds());
      process.kill(process.pid, 'SIGABRT');
      await once(process, 'SIGABRT');
      for (const name of ${SIGNALS}) process.off(name, listener);
      console.log(kinds());
      clearInterval(timer);`);
    expect(stdout).toBe(KINDS.repeat(3));
  });

  test('a handler that the code has set for a fault stays first', () => {
    const source = irOf(`#include <setjmp.h>\n#include <signal.h>
      static sigjmp_buf escape; static void handle(int signal) { siglongjmp(escape, signal); }
      void start(void) { signal(SIGSEGV, handle); }
      int load(volatile int *p) { int caught = sigsetjmp(escape, 1); return caught ? caught : *p; }`);
    const { stdout } = runScript(`import { compile } from 'llvm-native';
      const { start, load } = compile(${JSON.stringify(source)});
      start();
      console.log(load(null));`);
    expect(stdout).toBe('11\n');
  });

  test('in a worker, when the main thread has not loaded the library', () => {
    const worker = `const { compile } = require('llvm-native'), { parentPort } = require('node:worker_threads'); ${faults}
      parentPort.on('message', () => parentPort.postMessage(kinds()));`;
    const { stdout } = runScript(`import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
      const worker = new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [] }), listener = () => {};
      for (let i = 0; i < 2; i++) {
        worker.postMessage(0);
        console.log(...(await once(worker, 'message')));
        for (const name of ${SIGNALS}) process.on(name, listener).off(name, listener);
      }
      await worker.terminate();`);
    expect(stdout).toBe(KINDS.repeat(2));
  });
});

test('a timeout waits for a callback’s system call', () => {
  const { fn, i32 } = new Context().types;
  using sleeper = new JIT();
  const results: unknown[] = [];
  const js = () => results.push(sleeper.getFunction('usleep', fn(i32, [i32]))(150_000));
  const { deep } = compile(SOURCE, { timeout: 50, imports: { js } });
  expect([trapOf(() => deep(0)).kind, results]).toEqual(['timeout', [0]]);
});
