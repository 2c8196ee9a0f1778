import { compile, Context, readCString, viewMemory } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { failure, identity, irOf, jitOf, objectOf } from './fixture';

const echo = (type: string, attribute?: string) => compile(identity(type, attribute)).f;
const { types } = new Context();

describe('integers', () => {
  test.each([2, 7, 8, 16, 24, 31, 32, 33, 63, 64, 65, 128, 129, 256])('i%i takes either sign, and no more', (bits) => {
    const as = (value: bigint) => (bits <= 32 ? Number(value) : value);
    const [signed, unsigned] = [echo(`i${bits}`), echo(`i${bits}`, 'zeroext')];
    const half = 1n << BigInt(bits - 1);
    for (const value of [-half, -1n, 0n, 1n, half - 1n, half, 2n * half - 1n]) {
      expect(signed(as(value))).toBe(as(BigInt.asIntN(bits, value)));
      expect(unsigned(as(value))).toBe(as(BigInt.asUintN(bits, value)));
    }
    for (const value of [as(-half - 1n), as(2n * half), 0.5, NaN, Infinity, 2 ** 53, '1', true, null, undefined]) {
      expect(() => signed(value)).toThrow(failure('UsageError', new RegExp(`^f: argument 1 must be .*i${bits}`)));
    }
  });

  test('a wide one takes a safe integer', () => {
    expect(echo('i64')(-(2 ** 53 - 1))).toBe(1n - 2n ** 53n);
    expect(echo('i128')(-5)).toBe(-5n);
  });

  test('i1 is a boolean', () => {
    const { not } = compile('define i1 @not(i1 %b) { %n = xor i1 %b, true  ret i1 %n }');
    expect([not(true), not(false)]).toEqual([false, true]);
    expect(() => not(1)).toThrow(failure('UsageError', 'not: argument 1 must be a boolean for i1, got 1'));
  });

  test('128-bit arithmetic agrees with BigInt', () => {
    const operations = ['sdiv', 'udiv', 'srem', 'mul'];
    const ir = operations.map((op) => `define i128 @${op}(i128 %a, i128 %b) { %r = ${op} i128 %a, %b  ret i128 %r }`);
    const { sdiv, udiv, srem, mul } = compile(ir.join('\n'));
    const [a, b] = [-(3n ** 70n), 7n ** 25n];
    expect([sdiv(a, b), udiv(a, b), srem(a, b), mul(a, b)]).toEqual([
      a / b,
      BigInt.asUintN(128, a) / b,
      a % b,
      BigInt.asIntN(128, a * b),
    ]);
  });

  test('multiplication with overflow, by the intrinsic and by the helper', () => {
    const jit = jitOf(`define { i128, i1 } @f(i128 %a, i128 %b) {
      %r = call { i128, i1 } @llvm.smul.with.overflow.i128(i128 %a, i128 %b)  ret { i128, i1 } %r }`);
    const { fn, i128, ptr } = types;
    const helper = jit.getFunction('__muloti4', fn(i128, [i128, i128, ptr]));
    const flag = new Int32Array(1);
    for (const [a, b] of [
      [2n ** 63n, 2n ** 63n],
      [2n ** 64n, 2n ** 63n],
      [-(2n ** 64n), 2n ** 63n],
    ]) {
      const wrapped = BigInt.asIntN(128, a * b);
      expect(jit.getFunction('f')(a, b)).toEqual([wrapped, wrapped !== a * b]);
      expect([helper(a, b, flag), flag[0]]).toEqual([wrapped, +(wrapped !== a * b)]);
    }
  });
});

describe('floating point', () => {
  test.each([
    ['half', 1 + 2 ** -10],
    ['bfloat', 1],
    ['float', Math.fround(1.001)],
    ['double', 1.001],
    ['fp128', 1.001],
    ...(process.arch === 'x64' ? [['x86_fp80', 1.001] as const] : []),
  ])('%s rounds to the nearest', (type, nearest) => {
    const f = echo(type);
    expect([1.001, -0, NaN, -Infinity].map((value) => f(value))).toEqual([nearest, -0, NaN, -Infinity]);
    expect(() => f(1n)).toThrow(failure('UsageError', `must be a number for ${type}, got 1n`));
  });

  test.each([
    ['half', 10],
    ['bfloat', 7],
  ])('%s computes, and converts to even, on a processor without it', (type, bits) => {
    const generic = process.arch === 'x64' ? '"target-cpu"="x86-64" "target-features"="+sse2"' : '';
    const { add, fromFloat, fromDouble } = compile(`
      define ${type} @add(${type} %a, ${type} %b) ${generic} { %r = fadd ${type} %a, %b  ret ${type} %r }
      define ${type} @fromFloat(float %a) ${generic} { %r = fptrunc float %a to ${type}  ret ${type} %r }
      define ${type} @fromDouble(double %a) ${generic} { %r = fptrunc double %a to ${type}  ret ${type} %r }`);
    const ulp = 2 ** -bits;
    expect(add(1.5, 2.25)).toBe(3.75);
    for (const narrow of [fromFloat, fromDouble]) {
      expect([1 + ulp / 2, 1 + 1.5 * ulp, 1 + 0.75 * ulp, NaN].map((x) => narrow(x))).toEqual([
        1,
        1 + 2 * ulp,
        1 + ulp,
        NaN,
      ]);
    }
    expect(fromDouble(1 + ulp / 2 + 2 ** -40)).toBe(1 + ulp);
  });
});

describe('pointers', () => {
  const { f, increment, strlen } = compile(`${identity('ptr')}
    declare i64 @strnlen(ptr, i64)
    define i64 @strlen(ptr %s) { %n = call i64 @strnlen(ptr %s, i64 -1)  ret i64 %n }
    define void @increment(ptr %p) { %v = load i8, ptr %p  %w = add i8 %v, 1  store i8 %w, ptr %p  ret void }`);

  test('views are not copied, and keep their offset', () => {
    const bytes = new Uint8Array(8);
    for (const view of [
      bytes.buffer,
      bytes.subarray(1),
      new DataView(bytes.buffer, 2),
      new Int32Array(bytes.buffer, 4),
    ])
      increment(view);
    expect([...bytes]).toEqual([1, 1, 1, 0, 1, 0, 0, 0]);
    const shared = new SharedArrayBuffer(1);
    increment(shared);
    expect(new Uint8Array(shared)[0]).toBe(1);
  });

  test('strings, addresses and null', () => {
    expect(['', 'é😀', 'x'.repeat(100_000)].map((text) => strlen(text))).toEqual([0n, 6n, 100_000n]);
    expect([f(null), f(2n ** 64n - 1n)]).toEqual([0n, 2n ** 64n - 1n]);
  });

  test('all else is refused', () => {
    const detached = new ArrayBuffer(8);
    structuredClone(detached, { transfer: [detached] });
    for (const value of [undefined, 0, 2n ** 64n, {}, [1], () => 0, detached]) {
      expect(() => f(value)).toThrow(failure('UsageError', 'f: argument 1 must be'));
    }
  });

  test('readCString and viewMemory read native memory, and refuse a wrong address', () => {
    const jit = jitOf('@text = constant [7 x i8] c"é😀\\00"  @numbers = global [2 x i32] [i32 1, i32 2]');
    expect(readCString(jit.address('text'))).toBe('é😀');
    const numbers = viewMemory(jit.address('numbers'), 8);
    numbers.writeInt32LE(9, 4);
    expect(jit.getGlobal('numbers').value).toEqual([1, 9]);
    viewMemory(jit.address('text'), 2).fill(0);
    expect(readCString(jit.address('text'))).toBe('é😀');
    jit.dispose();
    expect(numbers.readInt32LE(4)).toBe(9);
    expect(() => readCString(0n)).toThrow(failure('UsageError', 'readCString: there is no readable string at 0x0'));
    expect(() => viewMemory(16n, 4)).toThrow(failure('UsageError', 'viewMemory: the 4 bytes at 0x10 cannot be read'));
    expect(() => viewMemory(16 as never, 4)).toThrow(failure('UsageError', 'must be a bigint'));
  });
});

describe('aggregates', () => {
  test.each<[string, unknown]>([
    ['{ i8, double, i64 }', [-1, 0.5, 7n]],
    ['<{ i8, i32, i1 }>', [1, 2, true]],
    [
      '{ {}, [2 x { i16, float }] }',
      [
        [],
        [
          [1, 1.5],
          [-2, 2.5],
        ],
      ],
    ],
    ['[40 x i32]', Array.from({ length: 40 }, (_, i) => i)],
    ['<4 x float>', [1, 2, 3, 4]],
    ['<3 x i16>', [1, -2, 3]],
    ['<8 x double>', [1, 2, 3, 4, 5, 6, 7, 8]],
    ['<2 x ptr>', [1n, 2n]],
  ])('%s crosses both ways', (type, value) => expect(echo(type)(value)).toEqual(value));

  test('the code sees each element where JS put it', () => {
    const { field, mask, nibbles } = compile(`
      %Pair = type { i8, { i16, ptr } }
      define i8 @field(%Pair %p) { %s = extractvalue %Pair %p, 1, 1  %c = load i8, ptr %s  ret i8 %c }
      define zeroext i8 @mask(<8 x i1> %v) { %m = bitcast <8 x i1> %v to i8  ret i8 %m }
      define <4 x i4> @nibbles(i16 %n) { %v = bitcast i16 %n to <4 x i4>  ret <4 x i4> %v }`);
    expect(field([0, [0, 'A']])).toBe(65);
    expect(mask([true, false, true, false, false, false, false, true])).toBe(0b10000101);
    expect(nibbles(0xf321)).toEqual([1, 2, 3, -1]);
    expect(() => field([0, [0.5, 'A']])).toThrow(failure('UsageError', 'field: element [1][0] of argument 1 must be'));
    expect(() => field([0])).toThrow(
      failure('UsageError', 'an array of 2 for { i8, { i16, ptr } }, got an array of 1'),
    );
  });

  test.runIf(process.arch === 'x64')('a wide vector is passed as the function’s own processor passes it', () => {
    const { twice } =
      compile(`define <8 x float> @twice(<8 x float> %v) "target-cpu"="x86-64" "target-features"="+sse2" {
      %r = fadd <8 x float> %v, %v  ret <8 x float> %r }`);
    expect(twice(Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8))).toEqual([2, 4, 6, 8, 10, 12, 14, 16]);
  });

  test('byval takes a value or memory, and sret gives a value or fills memory', () => {
    const { swap } = compile(`
      %Big = type { i64, i64, i64 }
      define void @swap(ptr sret(%Big) %out, ptr byval(%Big) align 32 %in) {
        %old = load %Big, ptr %in
        store i64 0, ptr %in
        %first = extractvalue %Big %old, 0
        %last = extractvalue %Big %old, 2
        %half = insertvalue %Big %old, i64 %last, 0
        %new = insertvalue %Big %half, i64 %first, 2
        store %Big %new, ptr %out
        ret void
      }`);
    expect(swap([1n, 2n, 3n])).toEqual([3n, 2n, 1n]);
    const out = new BigInt64Array(3);
    expect(swap(out, [4, 5, 6])).toBeUndefined();
    expect([...out]).toEqual([6n, 5n, 4n]);
    expect(swap(out)).toEqual([4n, 5n, 6n]);
    expect(out[0]).toBe(6n);
    expect(() => swap(new Uint8Array(8), out)).toThrow(failure('UsageError', 'at least 24 bytes'));
  });

  test('what JS has no value for is refused, and leaves the other functions', () => {
    const source = 'define void @g(ptr swifterror %e) { ret void }  define i8 @h(i8 %v) { ret i8 %v }';
    expect(() => jitOf(source).getFunction('g')).toThrow(failure('UsageError', 'parameter 1 is swifterror'));
    const { g, h } = compile(source);
    expect(h(1)).toBe(1);
    expect(() => g(null)).toThrow(failure('UsageError', 'g: parameter 1 is swifterror'));
    const { fn, array, i8 } = types;
    expect(() => jitOf([]).getFunction('abs', fn(i8, [array(i8, 100_000)]))).toThrow(failure('UsageError', 'parts'));
  });
});

describe('signatures', () => {
  const own = process.arch === 'x64' ? ['win64cc', 'x86_regcallcc'] : ['aarch64_vector_pcs'];
  test.each(['ccc', 'fastcc', 'tailcc', 'swiftcc', 'preserve_mostcc', 'preserve_nonecc', ...own])(
    '%s, with arguments on the stack',
    (convention) => {
      const indices = Array.from({ length: 12 }, (_, i) => i);
      const jit = jitOf(`define ${convention} double @f(${indices.map((i) => `i64 %i${i}, double %d${i}`).join(', ')}) {
      %a = sitofp i64 %i11 to double  %b = sitofp i64 %i1 to double
      %c = fmul double %a, %d10  %d = fsub double %c, %b  ret double %d }`);
      expect(jit.getFunction('f')(...indices.flatMap((i) => [i, i + 0.5]))).toBe(11 * 10.5 - 1);
    },
  );

  test('a wrong count throws', () => {
    expect(() => echo('i32')()).toThrow(failure('UsageError', 'f: expected 1 argument, got 0'));
    expect(() => echo('i32')(1, 2)).toThrow(failure('UsageError', 'f: expected 1 argument, got 2'));
  });

  test.each([
    ['declared', 'declare i32 @snprintf(ptr, i64, ptr, ...)'],
    ['not declared', ''],
  ])('snprintf, %s, takes its extra types', (_, ir) => {
    const { fn, i8, i32, i64, double, ptr } = types;
    const snprintf = jitOf(ir).getFunction('snprintf', fn(i32, [ptr, i64, ptr, double, ptr, i8, i8, i64]));
    const text = Buffer.alloc(64);
    const length = snprintf(text, 64, '%.2f %s %d %d %lld', 1.5, 'é', -1, 255, 2n ** 40n);
    expect(text.toString('utf8', 0, length)).toBe(`1.50 é -1 255 ${2 ** 40}`);
  });

  test('a variadic function of the JIT’s own', () => {
    const { fn, i32, double } = types;
    const jit = jitOf(
      irOf(`#include <stdarg.h>
      double sum(int n, ...) { va_list list; va_start(list, n); double s = 0; while (n--) s += va_arg(list, double); return s; }`),
    );
    expect(jit.getFunction('sum')(0)).toBe(0);
    expect(jit.getFunction('sum', fn(double, [i32, double, double]))(2, 1.5, 2)).toBe(3.5);
    expect(() => jit.getFunction('sum')(1, 2)).toThrow(failure('UsageError', 'give getFunction a type'));
    expect(() => jit.getFunction('sum', fn(i32, [i32]))).toThrow(
      failure('UsageError', '@sum has the type double (i32, ...), got i32 (i32)'),
    );
  });

  test('an object file needs the type', () => {
    const { fn, i8, i32 } = types;
    const jit = jitOf(objectOf('int base = 1; int f(unsigned char a, signed char b) { return base + a + b; }', '-O2'));
    expect(() => jit.getFunction('f')).toThrow(failure('UsageError', 'no IR declares @f'));
    jit.getGlobal('base', i32).value = 1000;
    expect(jit.getFunction('f', fn(i32, [i8, i8]))(200, -1)).toBe(1199);
  });
});

describe('globals', () => {
  const source = `
    @point = global { i32, double } { i32 1, double 2.0 }
    @limit = constant i64 9
    @text = global ptr null
    @mine = thread_local global i32 5
    @huge = global [1073741824 x i8] zeroinitializer, align 65536
    define i32 @x() { %x = load i32, ptr @point  %m = load i32, ptr @mine  %s = add i32 %x, %m  ret i32 %s }`;

  test('are read and written', () => {
    const jit = jitOf(source);
    const [point, mine, text] = ['point', 'mine', 'text'].map((name) => jit.getGlobal(name));
    expect([point.value, mine.value, jit.getGlobal('limit').value]).toEqual([[1, 2], 5, 9n]);
    point.value = [30, 0.5];
    mine.value = 12;
    expect(jit.getFunction('x')()).toBe(42);
    text.value = 'kept';
    gc!();
    expect(readCString(text.value as bigint)).toBe('kept');
    expect(jit.address('huge') % 65536n).toBe(0n);
  });

  test('a refused write changes nothing', () => {
    const jit = jitOf(source);
    const point = jit.getGlobal('point');
    expect(() => (point.value = [7, 'x'])).toThrow(failure('UsageError', 'element [1] of @point must be a number'));
    expect(point.value).toEqual([1, 2]);
    expect(() => (jit.getGlobal('limit').value = 1n)).toThrow(failure('UsageError', '@limit is constant'));
    expect(() => jit.getGlobal('huge').value).toThrow(failure('UsageError', 'use its address'));
    expect(() => jit.getGlobal('mine', types.i64)).toThrow(failure('UsageError', 'has 4 bytes'));
    expect(() => jit.getGlobal('x')).toThrow(failure('UsageError', 'use getFunction'));
    expect(() => jit.getFunction('point')).toThrow(failure('UsageError', 'use getGlobal'));
    jit.dispose();
    expect(() => point.value).toThrow(failure('DisposedError', 'the JIT was disposed of'));
  });
});
