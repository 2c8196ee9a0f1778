// The expected outcomes are worked out here with BigInt, from the rules of LLVM's language reference.
import { compile, type JITOptions } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { irOf, trapOf } from './fixture';

function outcomeOf(action: () => unknown): unknown {
  try {
    return action();
  } catch (error: any) {
    return error.kind === 'arithmetic' && error.reason === 'poison' ? 'poison' : error;
  }
}

/** The exact result, or undefined for poison. `s` and `u` read an operand as signed and as unsigned. */
type Rule = (a: bigint, b: bigint, bits: number) => bigint | undefined;
const [s, u] = [BigInt.asIntN, BigInt.asUintN];
const only = (holds: boolean, value: bigint) => (holds ? value : undefined);
const signed = (exact: bigint, bits: number) => only(s(bits, exact) === exact, exact);
const unsigned = (exact: bigint, bits: number) => only(u(bits, exact) === exact, exact);
const shift =
  (rule: Rule): Rule =>
  (a, b, bits) =>
    u(bits, b) < bits ? rule(a, b, bits) : undefined;

const RULES: Record<string, Rule> = {
  'add nsw': (a, b, n) => signed(a + b, n),
  'add nuw': (a, b, n) => unsigned(u(n, a) + u(n, b), n),
  'sub nsw': (a, b, n) => signed(a - b, n),
  'sub nuw': (a, b, n) => unsigned(u(n, a) - u(n, b), n),
  'mul nsw': (a, b, n) => signed(a * b, n),
  'mul nuw': (a, b, n) => unsigned(u(n, a) * u(n, b), n),
  'add nuw nsw': (a, b, n) => (signed(a + b, n) === undefined ? undefined : unsigned(u(n, a) + u(n, b), n)),
  'or disjoint': (a, b) => only((a & b) === 0n, a | b),
  'sdiv exact': (a, b) => only(a % b === 0n, a / b),
  'udiv exact': (a, b, n) => only(u(n, a) % u(n, b) === 0n, u(n, a) / u(n, b)),
  shl: shift((a, b) => a << b),
  lshr: shift((a, b, n) => u(n, a) >> b),
  ashr: shift((a, b) => a >> b),
  'shl nsw': shift((a, b, n) => signed(a << b, n)),
  'shl nuw': shift((a, b, n) => unsigned(u(n, a) << b, n)),
  'lshr exact': shift((a, b, n) => only(a % (1n << b) === 0n, u(n, a) >> b)),
  'ashr exact': shift((a, b) => only(a % (1n << b) === 0n, a >> b)),
};

describe.each<JITOptions>([{}, { optimize: 'O2' }])('with %j', (options) => {
  const load = (source: string) => compile(source, { ...options, sanitize: ['poison'] });

  test.each(options.optimize ? [64] : [7, 128])('each flag on i%i is broken just when the reference says', (bits) => {
    const type = `i${bits}`;
    const define = (name: string) =>
      `define ${type} @"${name}"(${type} %a, ${type} %b) { %r = ${name} ${type} %a, %b  ret ${type} %r }`;
    using functions = load(Object.keys(RULES).map(define).join('\n'));
    const most = 2n ** BigInt(bits - 1) - 1n;
    const values = [0n, 1n, 2n, -1n, -2n, BigInt(bits - 1), BigInt(bits), most, -most - 1n];
    const convert = bits > 32 ? BigInt : Number;
    const [found, expected]: unknown[][] = [[], []];
    for (const [name, rule] of Object.entries(RULES)) {
      for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
        if (name.includes('div') && (b === 0n || (b === -1n && a < -most))) continue;
        const exact = rule(a, b, bits);
        expected.push(`${name} ${a}, ${b}: ${exact === undefined ? 'poison' : s(bits, exact)}`);
        found.push(`${name} ${a}, ${b}: ${outcomeOf(() => functions[name](convert(a), convert(b)))}`);
      }
    }
    expect(found).toEqual(expected);
  });

  test.each<[string, string, string, unknown[], unknown[]]>([
    ['fptosi', 'double', 'i32', [2147483647.9, -2147483648.9, 0], [2147483648, -2147483649, NaN, Infinity]],
    ['fptosi', 'float', 'i64', [-(2 ** 63), 2 ** 63 - 2 ** 39], [2 ** 63, -(2 ** 63) - 2 ** 40]],
    ['fptoui', 'double', 'i8', [255.9, -0.9], [256, -1]],
    ['fptosi', 'half', 'i32', [65504, -65504], [Infinity, -Infinity, NaN]],
    ['zext nneg', 'i8', 'i32', [0, 127], [-1, -128]],
    ['uitofp nneg', 'i32', 'double', [5], [-5]],
    ['trunc nsw', 'i32', 'i8', [127, -128], [128, -129]],
    ['trunc nuw', 'i32', 'i8', [255, 0], [256, -1]],
  ])('%s from %s to %s', (operation, from, to, sound, broken) => {
    const { f } = load(`define ${to} @f(${from} %a) { %r = ${operation} ${from} %a to ${to}  ret ${to} %r }`);
    const isPoison = (value: unknown) => outcomeOf(() => f(value)) === 'poison';
    expect([...sound, ...broken].filter(isPoison)).toEqual(broken);
  });

  const MOST = 2 ** 31 - 1;
  /** `%p` is poison if `%a` is MOST. */
  const using = (body: string) =>
    load(`@g = global [4 x i32] zeroinitializer
      define void @take(i32 %v) noinline { ret void }
      define i32 @f(i32 %a, i1 %c) { entry: %p = add nsw i32 %a, 1  ${body} }`).f;

  test.each([
    ['branched on', '%t = icmp sgt i32 %p, %a  br i1 %t, label %x, label %y  x: ret i32 0  y: ret i32 1'],
    ['branched on', 'switch i32 %p, label %x []  x: ret i32 0'],
    ['stored', 'store i32 %p, ptr @g  ret i32 0'],
    ['passed to a function', 'call void @take(i32 %p)  ret i32 0'],
    ['returned', '%m = call i32 @llvm.smax(i32 %p, i32 0)  %z = mul i32 %m, 0  ret i32 %z'],
    ['used as an address', '%q = getelementptr i8, ptr @g, i32 %p  %v = load i32, ptr %q  ret i32 0'],
    ['used as a divisor', '%q = udiv i32 1, %p  ret i32 0'],
  ])('poison that is %s is a finding', (use, body) => {
    const f = using(body);
    expect(trapOf(() => f(MOST, true))).toMatchObject({
      kind: 'arithmetic',
      reason: 'poison',
      message: `f: a poison value was ${use}: \`add nsw i32 2147483647, 1\` overflows in @f`,
    });
    expect(f(1, true)).toBe(0);
  });

  const vector = '%v = insertelement <2 x i32> zeroinitializer, i32 %p, i32 1  %i = zext i1 %c to i32';
  test.each([
    ['select', '%r = select i1 %c, i32 %p, i32 0  ret i32 %r'],
    ['phi', 'br i1 %c, label %x, label %y  x: br label %y  y: %r = phi i32 [%p, %x], [0, %entry]  ret i32 %r'],
    ['freeze', '%z = freeze i32 %p  %n = and i32 %z, 0  %r = select i1 %c, i32 %p, i32 %n  ret i32 %r'],
    ['a dividend', '%q = udiv i32 %p, 3  %r = select i1 %c, i32 %q, i32 0  ret i32 %r'],
    ['an element', `${vector}  %r = extractelement <2 x i32> %v, i32 %i  ret i32 %r`],
    [
      'a shuffle and a bitcast',
      `${vector}  %w = shufflevector <2 x i32> %v, <2 x i32> %v, <4 x i32> <i32 0, i32 2, i32 0, i32 3>
      %x = bitcast <4 x i32> %w to <2 x i64>  %y = extractelement <2 x i64> %x, i32 %i  %r = trunc i64 %y to i32  ret i32 %r`,
    ],
    [
      'a struct',
      `%s = insertvalue { i32, [2 x i32] } zeroinitializer, i32 %p, 1, 1  %x = extractvalue { i32, [2 x i32] } %s, 1, 1
      %y = extractvalue { i32, [2 x i32] } %s, 1, 0  %r = select i1 %c, i32 %x, i32 %y  ret i32 %r`,
    ],
  ])('poison counts only where %s passes it on', (_, body) => {
    const f = using(body);
    expect([outcomeOf(() => f(MOST, true)), f(MOST, false)]).toEqual(['poison', 0]);
  });

  test('the message names the first operation that broke, with its operands', () => {
    const { loop, lanes, wide, convert } = load(`
      define i8 @loop(i8 %start) { entry: br label %again
        again: %i = phi i32 [0, %entry], [%j, %again]  %v = phi i8 [%start, %entry], [%x, %again]
          %w = mul nsw i8 %v, 3  %x = sub nuw i8 %w, 1  %j = add i32 %i, 1
          %more = icmp ult i32 %j, 9  br i1 %more, label %again, label %end
        end: ret i8 %x }
      define i32 @lanes(<4 x i32> %a) { %v = shl <4 x i32> splat (i32 1), %a  %r = call i32 @llvm.vector.reduce.add(<4 x i32> %v)  ret i32 %r }
      define i128 @wide(i128 %a) { %r = mul nsw i128 %a, %a  ret i128 %r }
      define i32 @convert(double %a) { %r = fptoui double %a to i32  ret i32 %r }`);
    expect(trapOf(() => loop(6)).message).toContain('`mul nsw i8 50, 3` overflows');
    expect(trapOf(() => loop(0)).message).toContain('`sub nuw i8 0, 1` overflows');
    expect(trapOf(() => lanes([1, 2, 40, 3])).message).toContain(
      '`shl i32 1, 40` shifts by the width of its type or more (an element of <4 x i32>)',
    );
    expect(trapOf(() => wide(-(2n ** 100n))).message).toContain(`\`mul nsw i128 ${-(2n ** 100n)}, ${-(2n ** 100n)}\``);
    expect(trapOf(() => convert(-1.1)).message).toContain('`fptoui double -1.1 to i32` does not fit');
  });

  test('debug info places both the operation and the use', () => {
    const { f } = load(
      irOf(
        'void g(int);\nint f(int a, int c) {\n int x = a * a;\n int y = a + c;\n return\n c ? x / c : y;\n}',
        '-g',
        '-O1',
      ),
    );
    const trap = trapOf(() => f(70_000, 1));
    expect(trap).toMatchObject({ line: 3, message: expect.stringMatching(/\nIt was returned in @f at \S+c:5:/) });
    expect(f(70_000, 0)).toBe(70_000);
  });
});

test('each check can be had alone', () => {
  const source = `declare ptr @malloc(i64)
    define i8 @add(i8 %a) { %r = add nsw i8 %a, 1  ret i8 %r }
    define void @read() { %p = call ptr @malloc(i64 1)  load volatile i16, ptr %p  ret void }`;
  expect(compile(source, { sanitize: ['memory'] }).add(127)).toBe(-128);
  expect(compile(source, { sanitize: ['poison'] }).read()).toBeUndefined();
  expect(trapOf(() => compile(source, { sanitize: true, lazy: true }).add(127)).reason).toBe('poison');
});
