import { Worker } from 'node:worker_threads';
import { once } from 'node:events';
import { compile, type JITOptions, viewMemory } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { needsSystem } from '../support/host';
import { root, scratchFolder, tryRun } from '../support/tools';
import { irOf, jitOf, trapOf } from './fixture';

const SOURCE = `
declare ptr @malloc(i64)
declare ptr @calloc(i64, i64)
declare ptr @strdup(ptr)
declare ptr @strcpy(ptr, ptr)
declare void @free(ptr)
@table = global [3 x i32] zeroinitializer
@neighbour = global [64 x i32] zeroinitializer
@weak = weak global [3 x i8] zeroinitializer
@local = thread_local global [3 x i8] zeroinitializer
@text = private constant [6 x i8] c"hello\\00"
define ptr @make(i64 %size) noinline { %p = call ptr @malloc(i64 %size)  ret ptr %p }
define void @drop(ptr %p) noinline { call void @free(ptr %p)  ret void }
define i8 @peek(ptr %p, i64 %i) noinline { %q = getelementptr i8, ptr %p, i64 %i  %v = load i8, ptr %q  ret i8 %v }
define void @poke(ptr %p, i64 %i) noinline { %q = getelementptr i8, ptr %p, i64 %i  store i32 7, ptr %q  ret void }
define void @copy(ptr %to, ptr %from) { call ptr @strcpy(ptr %to, ptr %from)  ret void }
define void @deadStore() { %p = call ptr @malloc(i64 24)  %e = getelementptr i64, ptr %p, i64 3  store i64 7, ptr %e  ret void }
define void @deadFrees() { %p = call ptr @malloc(i64 20000)  call void @free(ptr %p)  call void @free(ptr %p)  ret void }
define void @stack(i64 %i) { %slots = alloca [4 x i64]  %p = getelementptr i8, ptr %slots, i64 %i  store i64 7, ptr %p  ret void }
define void @passStack(i64 %i) { %slots = alloca [4 x i64]  call void @poke(ptr %slots, i64 %i)  ret void }
define void @dynamic(i32 %n, i64 %i) { %bytes = alloca i8, i32 %n  call void @poke(ptr %bytes, i64 %i)  ret void }
define void @global(i64 %i) { %p = getelementptr i8, ptr @table, i64 %i  store i32 7, ptr %p  ret void }
define i8 @threadLocal(i64 %i) { %p = getelementptr i8, ptr @local, i64 %i  %v = load i8, ptr %p  ret i8 %v }
define void @freeStack() { %slot = alloca i64  call void @free(ptr %slot)  ret void }
define i64 @unsetScalar() { %a = alloca i64  %v = load i64, ptr %a  ret i64 %v }
define i8 @unsetArray(i64 %i) { %a = alloca [99 x i8]  %v = call i8 @peek(ptr %a, i64 %i)  ret i8 %v }
define ptr @zeroed(i64 %n) { %p = call ptr @calloc(i64 %n, i64 1)  ret ptr %p }
define void @masked(ptr %p, <4 x i1> %mask) {
  call void @llvm.masked.store(<4 x i32> zeroinitializer, ptr %p, <4 x i1> %mask)  ret void }
define void @fill(ptr %p, i64 %n) { call void @llvm.memset(ptr %p, i8 1, i64 %n, i1 false)  ret void }
define void @recurse() { %a = alloca i64  %p = call ptr @strdup(ptr @text)  call void @poke(ptr %a, i64 0)
  call void @free(ptr %p)  call void @recurse()  call void @poke(ptr %a, i64 0)  ret void }
define void @churn() { br label %again
  again: %p = call ptr @malloc(i64 9)  call void @free(ptr %p)  br label %again }`;

function load(options: JITOptions = {}, source = SOURCE) {
  const jit = jitOf(source, { sanitize: true, ...options });
  return new Proxy({ jit } as Record<string, any>, { get: (own, name: string) => own[name] ?? jit.getFunction(name) });
}

function expectFinding(action: () => unknown, reason: string, text: string) {
  expect(trapOf(action)).toMatchObject({ kind: 'memory', reason, message: expect.stringContaining(text) });
}
const expectOutside = (action: () => unknown, text: string) => expectFinding(action, 'out-of-bounds', text);

describe.each<JITOptions>([{}, { optimize: 'O2' }, { optimize: 'Oz', lazy: true }])('with %j', (options) => {
  test('a heap finding says what was accessed, and where it was allocated and freed', () => {
    const { make, drop, peek, poke } = load(options);
    const block = make(10);
    poke(block, 6);
    expect(trapOf(() => poke(block, 7))).toMatchObject({
      functionName: 'poke',
      message:
        'poke: out-of-bounds write of 4 bytes at offset 7 of a heap block of 10 bytes in @poke\nIt was allocated in @make.',
    });
    expect([...viewMemory(block + 6n, 4)]).toEqual([7, 0, 0, 0]);
    expectOutside(() => peek(block, -1), 'read of 1 byte at offset -1 of a heap block of 10 bytes');
    expectOutside(() => peek(make(0), 0), 'at offset 0 of a heap block of 0 bytes');
    expectFinding(() => drop(block + 1n), 'invalid-free', 'free of offset 1 of a heap block of 10 bytes');
    drop(block);
    const history = '\nIt was allocated in @make.\nIt was freed in @drop.';
    expectFinding(() => peek(block, 9), 'use-after-free', `offset 9 of a heap block of 10 bytes in @peek${history}`);
    expectFinding(() => drop(block), 'double-free', `free of a heap block of 10 bytes in @drop${history}`);
  });

  test('the optimiser hides no mistake', () => {
    const { deadStore, deadFrees } = load(options);
    expectOutside(deadStore, 'write of 8 bytes at offset 24 of a heap block of 24 bytes');
    expectFinding(deadFrees, 'double-free', '20000 bytes');
  });

  test('an alloca has bounds', () => {
    const { stack, passStack, dynamic, freeStack } = load(options);
    for (const offset of [25, 32, 96, 100_000, -1]) {
      expectOutside(() => stack(offset), `at offset ${offset} of the alloca %slots of 32 bytes in @stack`);
    }
    for (const offset of [29, 96, -4]) {
      expectOutside(
        () => passStack(offset),
        `${offset} of the alloca %slots of 32 bytes in @poke\nIt was allocated in @passStack`,
      );
    }
    expectOutside(() => dynamic(13, 10), 'at offset 10 of the alloca %bytes of 13 bytes');
    expectFinding(freeStack, 'invalid-free', 'free of the alloca %slot of 8 bytes');
    expect(trapOf(() => dynamic(-1, 0)).kind).toBe('stack-overflow');
    expect([stack(24), passStack(28), dynamic(13, 9)]).toEqual([undefined, undefined, undefined]);
  });

  test('a global has bounds', () => {
    const { jit, global, peek, threadLocal } = load(options);
    global(8);
    expectOutside(() => global(9), 'write of 4 bytes at offset 9 of the global @table of 12 bytes');
    expectOutside(() => peek(jit.address('table'), 76), 'at offset 76 of the global @table of 12 bytes');
    expectOutside(() => peek(jit.address('weak'), 3), 'at offset 3 of the global @weak of 3 bytes');
    expect(jit.getGlobal('table').value).toEqual([0, 0, 7]);
    if (options.lazy) return;
    expectOutside(() => global(200), 'at offset 200 of the global @table');
    expectOutside(() => threadLocal(3), 'at offset 3 of the global @local of 3 bytes');
  });

  test('new memory holds a pattern', () => {
    const { make, drop, zeroed, unsetScalar, unsetArray } = load(options);
    expect([unsetScalar(), unsetArray(0), unsetArray(98)]).toEqual([BigInt.asIntN(64, 0xaaaaaaaaaaaaaaaan), -86, -86]);
    for (const size of [1, 100, 3_000_000]) {
      const [block, zeros] = [make(size), zeroed(size)];
      expect(viewMemory(block, size).equals(Buffer.alloc(size, 0xaa))).toBe(true);
      expect(viewMemory(zeros, size).equals(Buffer.alloc(size))).toBe(true);
      [block, zeros].forEach((each) => drop(each));
    }
  });

  test('bulk and masked accesses are checked before they write', () => {
    const { make, copy, fill, masked } = load(options);
    const block = make(12);
    expectOutside(() => copy(block, 'twelve chars'), 'write of 13 bytes by strcpy at offset 0');
    expectOutside(() => fill(block, 13), 'write of 13 bytes by memset at offset 0');
    expectOutside(() => fill(block, -1), 'write of 18446744073709551615 bytes');
    expectOutside(() => masked(block, [true, false, false, true]), 'write of 4 bytes at offset 12');
    expect(viewMemory(block, 12)).toEqual(Buffer.alloc(12, 0xaa));
    masked(block, [true, true, true, false]);
    fill(block + 12n, 0);
    expect(viewMemory(block, 12)).toEqual(Buffer.alloc(12));
  });

  test('code runs on after a stack overflow or a timeout within the allocator', () => {
    const { recurse, make, passStack } = load(options);
    expect(trapOf(recurse).kind).toBe('stack-overflow');
    expect(trapOf(load({ ...options, timeout: 20 }).churn).kind).toBe('timeout');
    expect(make(1)).not.toBe(0n);
    expectOutside(() => passStack(32), '%slots');
  });
});

test('blocks that are used again are as good as new', () => {
  const { make, drop, zeroed, peek, fill } = load();
  const seen = new Set<bigint>();
  for (let round = 0; round < 400; round++) {
    const size = (round % 2 ? 500_000 : 2_000_000) - round;
    const block = zeroed(size);
    seen.add(block);
    expect([peek(block, 0), peek(block, size - 1)]).toEqual([0, 0]);
    if (round % 20 < 2) expectOutside(() => peek(block, size), `a heap block of ${size} bytes`);
    fill(block, 1000);
    fill(block + BigInt(size - 1000), 1000);
    drop(block);
  }
  expect(seen.size).toBeLessThan(200);
  expect([make(2n ** 60n), make(-1)]).toEqual([0n, 0n]);
});

test('an address that was never allocated cannot be freed, and one that is wild faults as ever', () => {
  const { jit, drop, peek } = load();
  for (const address of [8n, 4096n, 0xaaaaaaaaaaaaaaa0n, jit.address('make')]) {
    expectFinding(() => drop(address), 'invalid-free', 'which was never allocated');
  }
  expectFinding(() => drop(jit.address('table')), 'invalid-free', 'the global @table');
  expectFinding(() => drop(new Uint8Array(100)), 'invalid-free', 'a JS buffer of 100 bytes');
  expectFinding(() => drop('text'), 'invalid-free', 'a JS buffer of 5 bytes');
  expect(trapOf(() => peek(null, 16)).message).toContain('invalid memory access (address 0x10)');
});

describe('a typed array', () => {
  test.each([4, 13, 24, 100, 4096, 40_000_000])('of %i bytes has bounds while it is lent', (size) => {
    const { poke, peek } = load();
    const array = new Uint8Array(size);
    expectOutside(() => poke(array, size - 3), `at offset ${size - 3} of a JS buffer of ${size} bytes`);
    expectOutside(() => peek(new DataView(array.buffer), size), `at offset ${size} of a JS buffer`);
    expectOutside(() => peek(array.buffer, -1), 'at offset -1 of a JS buffer');
    expect(array[size - 3]).toBe(0);
    poke(array, size - 4);
    expect(array[size - 4]).toBe(7);
  });

  test('may be a part of more memory that the code can use', () => {
    const { make, peek, copy } = load();
    const whole = Uint8Array.from({ length: 32 }, (_, i) => i % 16);
    expect(peek(whole.subarray(0, 8), 9)).toBe(9);
    copy(whole.subarray(17), whole.subarray(14, 15));
    expect([...whole.subarray(17, 20)]).toEqual([14, 15, 0]);
    const plain = load({ sanitize: false });
    expect(peek(viewMemory(make(24), 20), 23)).toBe(-86);
    expect(peek(viewMemory(plain.zeroed(24), 20), 23)).toBe(0);
    expect(peek(new Uint8Array(new SharedArrayBuffer(8)), 7)).toBe(0);
  });
});

test('blocks pass between checked and unchecked JITs, and outlive their own', () => {
  const [checked, plain, other] = [load(), load({ sanitize: false }), load()];
  const block = checked.make(8);
  checked.drop(plain.make(8));
  checked.jit.dispose();
  plain.drop(block);
  expect(trapOf(() => other.peek(block, 0)).message).toMatch(
    /^peek: use after free.* in @peek\nIt was freed in @drop\.$/,
  );
});

test('workers share the heap', async () => {
  const code = `const { make, drop, peek } = require('llvm-native').compile(${JSON.stringify(SOURCE)}, { sanitize: true });
    for (let i = 0; i < 20000; i++) drop(make(i % 300));
    try { peek(make(5), 5); } catch ({ reason }) { require('node:worker_threads').parentPort.postMessage(reason); }`;
  const start = () => once(new Worker(code, { eval: true, execArgv: [] }), 'message');
  expect((await Promise.all([start(), start(), start()])).flat()).toEqual(Array(3).fill('out-of-bounds'));
});

test('cached code keeps its checks, and does not stand in for unchecked code', () => {
  const cache = scratchFolder();
  expect(load({ cache, sanitize: false }).global(12)).toBeUndefined();
  for (let run = 0; run < 2; run++) expectOutside(() => load({ cache }).global(12), '@table');
});

test('debug info places the access, the allocation and the free', () => {
  const source = irOf(
    `#include <stdlib.h>
    int heap(void) {
      int *p = malloc(4);
      free(p);
      return *p;
    }
    int stack(int i) {
      int a[2];
      return a[i];
    }`,
    '-g',
  );
  const { heap, stack } = load({}, source);
  expect(trapOf(heap).message).toMatch(
    /c:5:\d+\nIt was allocated in @heap at \S+c:3:\d+\.\nIt was freed in @heap at \S+c:4:/,
  );
  expect(trapOf(() => stack(2)).message).toMatch(/c:9:\d+\nIt was allocated in @stack at \S+c:8:/);
});

test.each([
  'free(p);',
  'p += 2;',
  'if (c) free(p);',
  'if (c) p += 2;',
  'for (int i = 0; i < 2; i++) *p++ = 0;',
  'int **q = &p; *q += 2;',
  'p[1] = 0; return ((long *)(p + 1))[0];',
  'return *(p += 2, p);',
])('an access is checked again after `%s`', (between) => {
  const source = `void *malloc(long), free(void *); int f(int c) { int *p = malloc(8); *p = 1; ${between} return *p; }`;
  expect(trapOf(() => load({}, irOf(source)).f(1)).reason).toBe(
    between.includes('free') ? 'use-after-free' : 'out-of-bounds',
  );
});

test('a tail call stays one', () => {
  const { count } = compile(
    `define void @keep(ptr %p) noinline { store volatile i8 0, ptr %p  ret void }
    define tailcc i32 @count(i32 %n) {
      %a = alloca i8  call void @keep(ptr %a)
      %done = icmp eq i32 %n, 0  br i1 %done, label %end, label %more
      more: %m = sub nsw i32 %n, 1  %r = musttail call tailcc i32 @count(i32 %m)  ret i32 %r
      end: ret i32 5 }`,
    { sanitize: true },
  );
  expect(count(3_000_000)).toBe(5);
});

test('a function can be left unchecked', () => {
  const source = `${SOURCE} define i8 @scan(ptr %p) disable_sanitizer_instrumentation { %v = load i8, ptr %p  ret i8 %v }`;
  const { make, drop, scan } = load({}, source);
  const block = make(1);
  drop(block);
  expect(scan(block)).toBe(-86);
});

test('a limit on address space is a clear error', () => {
  needsSystem('linux', 'ulimit -v');
  const script = `try { require('llvm-native').compile('', { sanitize: true }); } catch (error) { console.log(error.name, error.message); }`;
  const { stdout } = tryRun('/bin/sh', ['-c', 'ulimit -v 100000000; exec "$0" -e "$1"', process.execPath, script], {
    cwd: root,
  });
  expect(stdout).toMatch(/^UsageError .*address space.*ulimit -v/);
});
