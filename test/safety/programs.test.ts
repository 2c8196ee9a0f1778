// Random programs must compute what JS computes. Each step is defined for all operands, and every result is compared.
import fc from 'fast-check';
import { Builder, Context, JIT, Module, type Type, type Value } from 'llvm-native';
import { expect, test } from 'vitest';
import { isLong, SEED } from './fixture.js';

type Emit = (b: Builder, x: Value, y: Value) => Value;
type IntegerStep = [emit: Emit, evaluate: (x: bigint, y: bigint, bits: number) => bigint];
type FloatStep = [emit: Emit, evaluate: (x: number, y: number) => number];

const signed = (x: bigint, bits: number) => BigInt.asIntN(bits, x);
const bitsOf = (value: Value) => (value.type as any).bits as number;
/** From 1 to 64, so that no division overflows. */
const divisor = (b: Builder, y: Value) => b.add(b.and(y, 63), 1);
const shift = (b: Builder, y: Value) => b.urem(y, bitsOf(y));
const intrinsic =
  (name: string, count = 2): Emit =>
  (b, x, y) =>
    b.intrinsic(name, [x, y].slice(0, count));

function countedLoop(b: Builder, x: Value, y: Value): Value {
  const total = b.variable(x.type, x);
  b.for(0, b.and(y, 15), (i) => b.store(b.add(b.mul(b.load(x.type, total), 3), i), total));
  return b.load(x.type, total);
}

/** The operands come unsigned, and the result is cut to their width. */
const INTEGER_STEPS: Record<string, IntegerStep> = {
  add: [(b, x, y) => b.add(x, y), (x, y) => x + y],
  sub: [(b, x, y) => b.sub(x, y), (x, y) => x - y],
  mul: [(b, x, y) => b.mul(x, y), (x, y) => x * y],
  and: [(b, x, y) => b.and(x, y), (x, y) => x & y],
  or: [(b, x, y) => b.or(x, y), (x, y) => x | y],
  xor: [(b, x, y) => b.xor(x, y), (x, y) => x ^ y],
  neg: [(b, x) => b.neg(x), (x) => -x],
  not: [(b, x) => b.not(x), (x) => ~x],
  udiv: [(b, x, y) => b.udiv(x, b.or(y, 1)), (x, y) => x / (y | 1n)],
  urem: [(b, x, y) => b.urem(x, b.or(y, 1)), (x, y) => x % (y | 1n)],
  sdiv: [(b, x, y) => b.sdiv(x, divisor(b, y)), (x, y, n) => signed(x, n) / ((y & 63n) + 1n)],
  srem: [(b, x, y) => b.srem(x, divisor(b, y)), (x, y, n) => signed(x, n) % ((y & 63n) + 1n)],
  shl: [(b, x, y) => b.shl(x, shift(b, y)), (x, y, n) => x << (y % BigInt(n))],
  lshr: [(b, x, y) => b.lshr(x, shift(b, y)), (x, y, n) => x >> (y % BigInt(n))],
  ashr: [(b, x, y) => b.ashr(x, shift(b, y)), (x, y, n) => signed(x, n) >> (y % BigInt(n))],
  umax: [intrinsic('llvm.umax'), (x, y) => (x > y ? x : y)],
  ctpop: [intrinsic('llvm.ctpop', 1), (x) => BigInt(x.toString(2).replaceAll('0', '').length)],
  select: [(b, x, y) => b.select(b.icmp('slt', x, y), x, y), (x, y, n) => (signed(x, n) < signed(y, n) ? x : y)],
  ifValue: [
    (b, x, y) =>
      b.ifValue(
        b.icmp('uge', x, y),
        () => b.sub(x, y),
        () => b.mul(y, 5),
      ),
    (x, y) => (x >= y ? x - y : y * 5n),
  ],
  for: [
    countedLoop,
    (x, y) => Array.from({ length: Number(y & 15n) }, (_, i) => BigInt(i)).reduce((sum, i) => sum * 3n + i, x),
  ],
};

const FLOAT_STEPS: Record<string, FloatStep> = {
  fadd: [(b, x, y) => b.fadd(x, y), (x, y) => x + y],
  fsub: [(b, x, y) => b.fsub(x, y), (x, y) => x - y],
  fmul: [(b, x, y) => b.fmul(x, y), (x, y) => x * y],
  fdiv: [(b, x, y) => b.fdiv(x, y), (x, y) => x / y],
  frem: [(b, x, y) => b.frem(x, y), (x, y) => x % y],
  fneg: [(b, x) => b.fneg(x), (x) => -x],
  sqrt: [intrinsic('llvm.sqrt', 1), Math.sqrt],
  floor: [intrinsic('llvm.floor', 1), Math.floor],
  fabs: [intrinsic('llvm.fabs', 1), Math.abs],
  minimum: [intrinsic('llvm.minimum'), Math.min],
  olt: [(b, x, y) => b.select(b.fcmp('olt', x, y), x, y), (x, y) => (x < y ? x : y)],
  uge: [(b, x, y) => b.select(b.fcmp('uge', x, y), x, y), (x, y) => (x < y ? y : x)],
};

const integer = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const real = fc.oneof(
  fc.double(),
  fc.integer().map((n) => n / 64),
);

/** An operand is an earlier result, which is converted, or a constant. */
const operand = fc.oneof(
  { weight: 4, arbitrary: fc.record({ back: fc.nat(7) }) },
  fc.record({ constant: fc.oneof(integer, real) }),
);
const stepOf = (steps: object, ...types: (number | string)[]) =>
  fc.record({
    name: fc.constantFrom(...Object.keys(steps)),
    type: fc.constantFrom(...types),
    operands: fc.tuple(operand, operand),
  });
const step = fc.oneof(stepOf(INTEGER_STEPS, 8, 16, 24, 32, 64, 128), stepOf(FLOAT_STEPS, 'float', 'double'));
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

const earlier = <T>(results: T[], back: number) => results[results.length - 1 - (back % results.length)];

/** An integer is kept signed. A float becomes one as `llvm.fptosi.sat.i32` has it. */
function evaluate(steps: Step[], args: (bigint | number)[]): (bigint | number)[] {
  const results = [...args];
  for (const { name, type, operands } of steps) {
    const values = operands.map((each) => ('back' in each ? earlier(results, each.back) : each.constant));
    if (typeof type === 'number') {
      const saturate = (x: number) => BigInt(Math.trunc(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, x || 0))));
      const [x, y] = values.map((value) => BigInt.asUintN(type, typeof value === 'number' ? saturate(value) : value));
      results.push(signed(INTEGER_STEPS[name][1](x, y, type), type));
    } else {
      const round = type === 'float' ? Math.fround : Number;
      const [x, y] = values.map((value) => round(Number(value)));
      results.push(round(FLOAT_STEPS[name][1](x, y)));
    }
  }
  return results;
}

function build(ctx: Context, steps: Step[]): Module {
  const { i32, i64, double, float, int, fn, struct } = ctx.types;
  const types: Type[] = [
    i64,
    i64,
    double,
    double,
    ...steps.map(({ type }) => (typeof type === 'number' ? int(type) : type === 'float' ? float : double)),
  ];
  const mod = new Module(ctx, 'random');
  const f = mod.addFunction('f', fn(struct(types), types.slice(0, 4)));
  const b = new Builder(f.appendBlock());
  const isInteger = (type: Type) => type.kind === 'integer';
  function convert(value: Value, type: Type): Value {
    if (isInteger(value.type) === isInteger(type)) return b.cast(value, type, { signed: true });
    const halfway = isInteger(type)
      ? b.intrinsic('llvm.fptosi.sat', [value], { result: i32 })
      : b.sitofp(value, double);
    return convert(halfway, type);
  }

  const results: Value[] = [...f.params];
  for (const { name, operands } of steps) {
    const [x, y] = operands
      .map((each) =>
        'back' in each
          ? earlier(results, each.back)
          : (typeof each.constant === 'bigint' ? i64 : double).const(each.constant),
      )
      .map((value) => convert(value, types[results.length]));
    results.push((INTEGER_STEPS[name] ?? FLOAT_STEPS[name])[0](b, x, y));
  }
  b.ret(results.reduce((all, result, i) => b.insertvalue(all, result, i), struct(types).poison));
  return mod;
}

test('random integer and float programs give what JS gives, at O0 and O2', () => {
  const inputs = fc.array(fc.tuple(integer, integer, real, real), { minLength: 8, maxLength: 8 });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 30, size: 'max' }), inputs, (steps, calls) => {
    using ctx = new Context();
    const mod = build(ctx, steps);
    for (const optimize of ['O0', 'O2'] as const) {
      using jit = new JIT({ optimize });
      jit.add(mod);
      for (const args of calls) {
        const results = jit.getFunction('f')(...args) as (bigint | number)[];
        const expected = evaluate(steps, args);
        expect(results.map((result, i) => (typeof expected[i] === 'bigint' ? BigInt(result) : result))).toEqual(
          expected,
        );
      }
    }
  });
  fc.assert(property, { seed: SEED, numRuns: isLong ? 3000 : 60 });
}, 3_600_000);
