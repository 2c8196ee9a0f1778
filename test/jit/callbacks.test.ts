import { compile, Context, JIT, readCString } from 'llvm-native';
import { expect, test } from 'vitest';
import { calling, clangTo, failure, irOf, jitOf, thrownBy, trapOf } from './fixture';

const { fn, i32, ptr, double } = new Context().types;
const relay = (type: string, attribute = '') => `
  declare ${attribute} ${type} @js(${type} ${attribute})
  define ${attribute} ${type} @f(${type} ${attribute} %v) { %r = call ${attribute} ${type} @js(${type} ${attribute} %v)  ret ${type} %r }`;

test.each<[string, string, unknown, unknown]>([
  ['i1', '', true, false],
  ['i8', 'zeroext', 200, 201],
  ['i32', '', -1, 2],
  ['i128', '', -(2n ** 100n), 3n],
  ['half', '', 0.5, 1.5],
  ['double', '', 0.1, 0.2],
  ['ptr', '', 8n, 16n],
  ['{ i8, <2 x double>, [2 x i64] }', '', [1, [2, 3], [4n, 5n]], [6, [7, 8], [9n, 0n]]],
])('a callback takes and returns %s', (type, attribute, given, returned) => {
  const seen: unknown[] = [];
  const { f } = compile(relay(type, attribute), { imports: { js: (...args) => (seen.push(args), returned) } });
  expect(f(given)).toEqual(returned);
  expect(seen).toEqual([[given]]);
});

test('a callback gets byval as a value, and returns sret as one', () => {
  const { f } = compile(
    `%T = type [3 x i64]
    declare void @js(ptr sret(%T), ptr byval(%T), i32)
    define %T @f(%T %v) {
      %in = alloca %T  %out = alloca %T  store %T %v, ptr %in
      call void @js(ptr sret(%T) %out, ptr byval(%T) %in, i32 10)
      %r = load %T, ptr %out  ret %T %r }`,
    { imports: { js: (list: bigint[], factor: number) => list.map((n) => n * BigInt(factor)) } },
  );
  expect(f([1, 2, 3])).toEqual([10n, 20n, 30n]);
});

test('a string that a callback returns lasts for the call', () => {
  const source = irOf(
    '#include <string.h>\nchar *name(int); int f(void) { char *a = name(0), *b = name(1); return strlen(a) * 10000 + strlen(b); }',
  );
  const name = (i: number) => (gc!(), 'x'.repeat(9000 + i));
  expect(compile(source, { imports: { name } }).f()).toBe(9000 * 10000 + 9001);
});

test('a wrong result throws', () => {
  const { f } = compile(relay('i32'), { imports: { js: () => 'one' } });
  expect(() => f(1)).toThrow(
    failure('UsageError', /^js: the result of the callback must be a number for i32.*got 'one'/),
  );
});

test('a function and its callback survive garbage collection', async () => {
  const { f } = compile(relay('i32'), { imports: { js: (n: number) => (gc!(), n + 1) } });
  for (let i = 0; i < 3; i++) {
    gc!();
    await new Promise(setImmediate);
    expect(f(i)).toBe(i + 1);
  }
});

test('a callback may call back in, and a trap there is its own to catch', () => {
  const jit = jitOf([relay('i64'), 'define void @bad() { unreachable }']);
  jit.define('js', (n: bigint) => {
    expect(trapOf(jit.getFunction('bad')).functionName).toBe('bad');
    return n <= 1n ? 1n : n * factorial(n - 1n);
  });
  const factorial: (n: bigint) => bigint = jit.getFunction('f');
  expect(factorial(20n)).toBe(2432902008176640000n);
});

test.each([new RangeError('mine'), 'text', undefined])(
  'the exception %s reaches the caller, and ends the call at once',
  (thrown) => {
    let calls = 0;
    const js = () => {
      calls++;
      throw thrown;
    };
    const { f } = compile('declare void @js()  define void @f() { br label %l  l: call void @js()  br label %l }', {
      imports: { js },
    });
    expect(thrownBy(f)).toBe(thrown);
    expect(thrownBy(f)).toBe(thrown);
    expect(calls).toBe(2);
  },
);

test('endless recursion through a callback throws', () => {
  const { f } = compile(relay('i32'), { imports: { js: (n: number): unknown => (n < 0 ? 7 : f(n)) } });
  expect(thrownBy(() => f(1)).message).toMatch(/stack/i);
  expect(f(-1)).toBe(7);
});

test('a callback works at any depth of the native stack', () => {
  const source = irOf(
    'void js(void); void f(int n) { volatile char pad[1000]; pad[0] = 0; if (n) f(n - 1); else js(); }',
  );
  const { f } = compile(source, { imports: { js() {} } });
  for (const depth of [3000, 7000]) expect(f(depth)).toBeUndefined();
  expect(trapOf(() => f(10_000_000)).kind).toBe('stack-overflow');
  expect(f(10)).toBeUndefined();
});

test('a callback may dispose of its JIT, whose destructors run once the call returns', () => {
  const log: number[] = [];
  const jit = new JIT();
  jit.add(
    irOf('int js(int); __attribute__((destructor)) void end(void) { js(3); } int f(void) { return js(1) + js(2); }'),
  );
  jit.define('js', (n: number) => (jit.dispose(), log.push(n)));
  const f = jit.getFunction('f');
  expect([f(), log, jit.isAlive]).toEqual([3, [1, 2, 3], false]);
  expect(f).toThrow(failure('DisposedError', 'f: the JIT was disposed of'));
});

test('a callback may unload the module that calls it', () => {
  const jit = jitOf([]);
  const module = jit.add(calling('f', 'js'));
  jit.define('js', () => (module.dispose(), 1));
  const f = jit.getFunction('f');
  expect(f()).toBe(2);
  expect(f).toThrow(failure('DisposedError', 'was unloaded'));
});

test('a callback on another thread is refused', () => {
  let calls = 0;
  const source = irOf(`#include <pthread.h>
    int js(void); int seen = -1;
    static void *work(void *unused) { seen = js(); return 0; }
    void f(void) { pthread_t t; pthread_create(&t, 0, work, 0); pthread_join(t, 0); }
    int g(void) { return js(); }`);
  const jit = jitOf(source);
  jit.define('js', () => ++calls);
  expect(jit.getFunction('f')).toThrow(failure('UsageError', 'the callback @js was called on another thread'));
  expect([calls, jit.getGlobal('seen').value, jit.getFunction('g')()]).toEqual([0, 0, 1]);
});

test('a type makes a function pointer of a JS function, or lists a variadic one’s arguments', () => {
  const { void: none, i64 } = fn(i32, []).context.types;
  const jit = jitOf(irOf('void say(const char *, ...); void f(void) { say("x", 2.5, 7); }'));
  const said: unknown[] = [];
  jit.define(
    'say',
    (text: bigint, ...rest: number[]) => said.push(readCString(text), ...rest),
    fn(none, [ptr, double, i32]),
  );
  jit.getFunction('f')();
  expect(said).toEqual(['x', 2.5, 7]);

  jit.define('compare', (a: bigint, b: bigint) => readCString(a).localeCompare(readCString(b)), fn(i32, [ptr, ptr]));
  const words = Buffer.from('c\0a\0b\0');
  jit.getFunction('qsort', fn(none, [ptr, i64, i64, ptr]))(words, 3, 2, jit.address('compare'));
  expect(words.toString()).toBe('a\0b\0c\0');
});

test('a name may be an address or a typed array', () => {
  const other = jitOf(calling('g', 'getpid'));
  const counter = Int32Array.of(5);
  const source = `${calling('f', 'far')} @counter = external dso_local global i32
    define void @clear() { store i32 0, ptr @counter  ret void }`;
  const { f, clear } = compile(source, { imports: { far: other.address('g'), counter } });
  clear();
  expect([f(), counter[0]]).toEqual([process.pid + 2, 0]);
});

test('a definition comes before libc, and libm is there', () => {
  const source = irOf('#include <math.h>\n#include <stdlib.h>\ndouble f(double x) { return cbrt(x) + rand(); }');
  expect(compile(source, { imports: { rand: () => 4 } }).f(27)).toBeCloseTo(7, 12);
});

test('loadLibrary serves one JIT', () => {
  const library = clangTo('int fromLibrary(void) { return 41; }', '-shared', '-fPIC', '-nostdlib');
  const jit = jitOf(calling('f', 'fromLibrary'));
  expect(() => jit.loadLibrary(`${library}.absent`)).toThrow(failure('LinkError', 'No such file'));
  jit.loadLibrary(library);
  expect(jit.getFunction('f')()).toBe(42);
  expect(() => compile(calling('f', 'fromLibrary'))).toThrow(failure('LinkError', '@fromLibrary'));
});

test('wrong definitions throw', () => {
  const jit = jitOf('@v = external global i32  define ptr @f() { ret ptr @v }');
  expect(() => jit.define('f', () => 0)).toThrow(failure('LinkError', 'duplicate symbol: @f'));
  expect(() => jit.define('g', 5 as never)).toThrow(failure('UsageError', '@g must be a function, an address'));
  jit.define('v', () => 0);
  jit.define('lone', () => 0);
  expect(() => jit.getFunction('f')).toThrow(failure('UsageError', 'declared as a variable'));
  expect(() => jit.address('lone')).toThrow(failure('UsageError', 'give define its type'));
});
