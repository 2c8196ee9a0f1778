// A program that applies every operation for which a code generator may call a helper, and prints the bits of each
// result. It has no target, so the same text serves for all.

const FLOATS = {
  half: { suffix: 'f16', bits: 16, fraction: 10 },
  bfloat: { suffix: 'bf16', bits: 16, fraction: 7 },
  float: { suffix: 'f32', bits: 32, fraction: 23 },
  double: { suffix: 'f64', bits: 64, fraction: 52 },
  fp128: { suffix: 'f128', bits: 128, fraction: 112 },
};
type Float = keyof typeof FLOATS;
const FLOAT_TYPES = Object.keys(FLOATS) as Float[];
const INTEGER_TYPES = ['i32', 'i64', 'i128'];

const isFloat = (type: string): type is Float => type in FLOATS;
const bitsOf = (type: string) => (isFloat(type) ? FLOATS[type].bits : Number(type.slice(1)));

/** `code` computes `%r` from `%a`, `%b` and `%c`, which have the type `from`. */
export interface Operation {
  name: string;
  from: string;
  to: string;
  code: string;
}

const operation = (name: string, from: string, to: string, code: string) => ({
  name: `${name} ${from}`,
  from,
  to,
  code,
});

function intrinsic(name: string, type: string, count: number, to = type): Operation {
  const operands = ['%a', '%b', '%c'].slice(0, count).map((operand) => `${type} ${operand}`);
  return operation(name, type, to, `%r = call ${to} @llvm.${name}(${operands.join(', ')})`);
}

/** Goes on with `%x`, which is `%a` if that lies between two numbers and else 1. */
const within = (type: string, low: number, high: number) => `
  %above = fcmp ogt ${type} %a, ${constant(type, low)}
  %below = fcmp olt ${type} %a, ${constant(type, high)}
  %fits = and i1 %above, %below
  %x = select i1 %fits, ${type} %a, ${type} ${constant(type, 1)}`;

/** The bits of zero, or of plus or minus a power of two. */
function powerOfTwo(type: Float, value: number): bigint {
  const { bits, fraction } = FLOATS[type];
  const bias = 2 ** (bits - fraction - 2) - 1;
  const exponent = value === 0 ? 0 : Math.min(bias + Math.log2(Math.abs(value)), 2 * bias + 1);
  return (BigInt(value < 0) << BigInt(bits - 1)) | (BigInt(exponent) << BigInt(fraction));
}

const constant = (type: string, value: number) =>
  `bitcast (i${bitsOf(type)} ${powerOfTwo(type as Float, value)} to ${type})`;

function integerOperations(type: string): Operation[] {
  const safeDivisor = `%small = add ${type} %b, 1\n%bad = icmp ult ${type} %small, 2\n%d = select i1 %bad, ${type} 7, ${type} %b`;
  return [
    operation('mul', type, type, `%r = mul ${type} %a, %b`),
    ...['sdiv', 'udiv', 'srem', 'urem'].map((op) =>
      operation(op, type, type, `${safeDivisor}\n%r = ${op} ${type} %a, %d`),
    ),
    ...['shl', 'lshr', 'ashr'].map((op) =>
      operation(op, type, type, `%n = and ${type} %b, ${bitsOf(type) - 1}\n%r = ${op} ${type} %a, %n`),
    ),
    ...['smul', 'umul'].map((op) =>
      operation(
        `${op}.with.overflow`,
        type,
        'i1',
        `%p = call {${type}, i1} @llvm.${op}.with.overflow(${type} %a, ${type} %b)\n%r = extractvalue {${type}, i1} %p, 1`,
      ),
    ),
    intrinsic('ctpop', type, 1),
    operation('ctlz', type, type, `%r = call ${type} @llvm.ctlz(${type} %a, i1 false)`),
  ];
}

function atomicOperations(type: string, align: number): Operation[] {
  const atomic = (name: string, code: string) =>
    operation(
      `${name} align ${align}`,
      type,
      type,
      `%p = alloca ${type}, align 32
      store atomic volatile ${type} %a, ptr %p seq_cst, align ${align}
      ${code}
      %now = load atomic volatile ${type}, ptr %p seq_cst, align ${align}
      %triple = mul ${type} %now, 3
      %r = xor ${type} %triple, %old`,
    );
  return [
    ...['xchg', 'add', 'sub', 'and', 'or', 'xor', 'nand', 'umax'].map((op) =>
      atomic(`atomicrmw ${op}`, `%old = atomicrmw volatile ${op} ptr %p, ${type} %b seq_cst, align ${align}`),
    ),
    atomic(
      'cmpxchg',
      `%pair = cmpxchg volatile ptr %p, ${type} %b, ${type} %c seq_cst seq_cst, align ${align}\n%old = extractvalue {${type}, i1} %pair, 0`,
    ),
  ];
}

function floatOperations(type: Float): Operation[] {
  const conversions = FLOAT_TYPES.filter((to) => bitsOf(to) !== bitsOf(type)).map((to) =>
    operation(
      `convert to ${to} from`,
      type,
      to,
      `%r = ${bitsOf(to) > bitsOf(type) ? 'fpext' : 'fptrunc'} ${type} %a to ${to}`,
    ),
  );
  const withIntegers = INTEGER_TYPES.flatMap((integer) => {
    const limit = 2 ** (bitsOf(integer) - 1);
    return [
      operation(
        `fptosi ${integer}`,
        type,
        integer,
        `${within(type, -limit, limit)}\n%r = fptosi ${type} %x to ${integer}`,
      ),
      operation(
        `fptoui ${integer}`,
        type,
        integer,
        `${within(type, 0, 2 * limit)}\n%r = fptoui ${type} %x to ${integer}`,
      ),
      ...['sitofp', 'uitofp'].map((op) =>
        operation(`${op} ${type}`, integer, type, `%r = ${op} ${integer} %a to ${type}`),
      ),
    ];
  });
  // Which zero is the lesser, and what a signalling NaN gives, is left open.
  const extreme = (name: string) =>
    operation(
      name,
      type,
      type,
      `${within(type, 0, 1024)}\n%nan = fcmp uno ${type} %b, %b\n%y = select i1 %nan, ${type} %x, ${type} %b\n%r = call ${type} @llvm.${name}(${type} %x, ${type} %y)`,
    );
  return [
    ...['fadd', 'fsub', 'fmul', 'fdiv', 'frem'].map((op) => operation(op, type, type, `%r = ${op} ${type} %a, %b`)),
    ...['oeq', 'une', 'olt', 'ole', 'ogt', 'oge', 'uno'].map((op) =>
      operation(`fcmp ${op}`, type, 'i1', `%r = fcmp ${op} ${type} %a, %b`),
    ),
    ...conversions,
    ...withIntegers,
    ...['sqrt', 'floor', 'ceil', 'trunc', 'round', 'roundeven', 'rint', 'nearbyint'].map((name) =>
      intrinsic(name, type, 1),
    ),
    ...['minnum', 'maxnum', 'minimum', 'maximum', 'minimumnum', 'maximumnum'].map(extreme),
    ...(bitsOf(type) > 16 ? [intrinsic('fma', type, 3)] : []),
    operation('ldexp', type, type, `%n = sub i32 %i, 9\n%r = call ${type} @llvm.ldexp(${type} %a, i32 %n)`),
    operation(
      'frexp',
      type,
      type,
      `%p = call {${type}, i32} @llvm.frexp(${type} %a)\n%r = extractvalue {${type}, i32} %p, 0`,
    ),
    operation(
      'powi',
      type,
      type,
      `%n = and i32 %i, 1\n%m = add i32 %n, 1\n%r = call ${type} @llvm.powi(${type} %a, i32 %m)`,
    ),
  ];
}

/** Libraries differ in the last bits of these, so only the first are kept. */
function approximations(type: Float): Operation[] {
  const rough = (name: string, code: string) =>
    operation(
      name,
      type,
      'i32',
      `${within(type, 0.125, 1)}\n${code}\n%scaled = fmul ${type} %y, ${constant(type, 256)}\n%r = fptosi ${type} %scaled to i32`,
    );
  const names = 'sin cos tan asin acos atan sinh cosh tanh exp exp2 exp10 log log2 log10'.split(' ');
  return [
    ...names.map((name) => rough(name, `%y = call ${type} @llvm.${name}(${type} %x)`)),
    ...['pow', 'atan2'].map((name) => rough(name, `%y = call ${type} @llvm.${name}(${type} %x, ${type} %x)`)),
    ...['sincos', 'modf'].map((name) =>
      rough(
        name,
        `%p = call {${type}, ${type}} @llvm.${name}(${type} %x)\n%s = extractvalue {${type}, ${type}} %p, 0\n%t = extractvalue {${type}, ${type}} %p, 1\n%y = fsub ${type} %s, %t`,
      ),
    ),
    ...['lround', 'llround', 'lrint', 'llrint'].map((name) => {
      const to = name.startsWith('ll') ? 'i64' : 'i32';
      return operation(name, type, to, `${within(type, -1024, 1024)}\n%r = call ${to} @llvm.${name}(${type} %x)`);
    }),
  ];
}

const memory = (name: string, code: string) =>
  operation(
    name,
    'i128',
    'i128',
    `%p = alloca [2 x i128]\n%q = getelementptr i128, ptr %p, i32 1
    store i128 %a, ptr %p\nstore i128 %b, ptr %q\n%n = and i32 %i, 15\n${code}\n%r = load i128, ptr %p`,
  );

export const OPERATIONS: Operation[] = [
  ...[...INTEGER_TYPES, 'i256'].flatMap(integerOperations),
  ...[
    atomicOperations('i64', 8),
    atomicOperations('i64', 1),
    atomicOperations('i128', 16),
    atomicOperations('i256', 32),
  ].flat(),
  ...FLOAT_TYPES.flatMap(floatOperations),
  ...(['float', 'double'] as const).flatMap(approximations),
  ...['memcpy', 'memmove'].map((name) => memory(name, `call void @llvm.${name}(ptr %p, ptr %q, i32 %n, i1 false)`)),
  memory('memset', 'call void @llvm.memset(ptr %p, i8 0, i32 %n, i1 false)'),
];

/** Those on x87's format, which only x86 has. Its samples are those of fp128, rounded. */
export const X87_OPERATIONS: Operation[] = [
  ['fp128', '%r = fpext x86_fp80 %x to fp128'],
  ['half', '%r = fptrunc x86_fp80 %x to half'],
  ['bfloat', '%r = fptrunc x86_fp80 %x to bfloat'],
  ['fp128', '%h = fptrunc fp128 %a to half\n%y = fpext half %h to x86_fp80\n%r = fpext x86_fp80 %y to fp128'],
].map(([to, code], i) => operation(`x87 ${i}`, 'fp128', to, `%x = fptrunc fp128 %a to x86_fp80\n${code}`));

const SAMPLES = 24;

/** The edges of a type's range, and then values from a fixed sequence. */
function samplesOf(type: string): bigint[] {
  const bits = BigInt(bitsOf(type));
  let state = 1n;
  const next = () =>
    BigInt.asUintN(Number(bits), (state = (state * 0x5851f42d4c957f2d14057b7ef767814fn + 1n) % 2n ** 521n) >> 200n);
  const sign = 1n << (bits - 1n);
  const values = [0n, 1n, sign, sign - 1n];
  if (!isFloat(type)) {
    values.push(2n * sign - 1n);
    while (values.length < SAMPLES) values.push(next() >> (next() % bits));
    return values;
  }
  const unit = 1n << BigInt(FLOATS[type].fraction);
  const [one, infinity] = [powerOfTwo(type, 1), sign - unit];
  values.push(
    infinity,
    sign + infinity,
    infinity - 1n,
    unit,
    unit - 1n,
    one,
    one + 1n,
    sign + one - unit,
    one + unit + unit / 4n,
  );
  for (const scale of [-14, -2, -1, -1, 0, 1, 3, 9, 14, 40, 100]) {
    values.push(((one + BigInt(scale) * unit) % infinity) + (next() % unit) + (next() & sign));
  }
  return values;
}

function define({ from, to, code }: Operation, index: number): string {
  const integer = `i${bitsOf(to)}`;
  const load = (name: string, at: string) =>
    `%${name}.at = getelementptr ${from}, ptr @${from}, i32 ${at}\n%${name} = load volatile ${from}, ptr %${name}.at`;
  // Any NaN is as good as another.
  const bits = isFloat(to)
    ? `%raw = bitcast ${to} %r to ${integer}\n%isNaN = fcmp uno ${to} %r, %r\n%bits = select i1 %isNaN, ${integer} -1, ${integer} %raw`
    : `%bits = bitcast ${to} %r to ${to}`;
  return `define internal void @op${index}(i32 %i, i32 %j, i32 %k, ptr %out) {
    ${load('a', '%i')}\n${load('b', '%j')}\n${load('c', '%k')}
    ${code}\n${bits}
    %stored = ${bitsOf(to) === 1 ? 'zext i1 %bits to i8' : `bitcast ${integer} %bits to ${integer}`}
    store ${bitsOf(to) === 1 ? 'i8' : integer} %stored, ptr %out
    ret void
  }`;
}

/** `@digest(n)` applies the nth operation to all pairs of samples, and hashes the results with FNV-1a. */
export function operationsModule(operations: Operation[]): string {
  const tables = [...new Set(operations.map(({ from }) => from))].map((type) => {
    const integer = `i${bitsOf(type)}`;
    return `@${type} = internal global [${SAMPLES} x ${integer}] [${samplesOf(type)
      .map((value) => `${integer} ${value}`)
      .join(', ')}], align 32`;
  });
  return `${tables.join('\n')}
    ${operations.map(define).join('\n')}
    @all = internal constant [${operations.length} x ptr] [${operations.map((_, i) => `ptr @op${i}`).join(', ')}]
    define i32 @digest(i32 %n) {
    entry:
      %out = alloca [32 x i8], align 32
      store i256 0, ptr %out
      %slot = getelementptr ptr, ptr @all, i32 %n
      %op = load ptr, ptr %slot
      br label %pair
    pair:
      %p = phi i32 [0, %entry], [%p.next, %more]
      %before = phi i32 [-2128831035, %entry], [%hash.next, %more]
      %i = udiv i32 %p, ${SAMPLES}
      %j = urem i32 %p, ${SAMPLES}
      %k = urem i32 %p, ${SAMPLES - 1}
      call void %op(i32 %i, i32 %j, i32 %k, ptr %out)
      br label %byte
    byte:
      %b = phi i32 [0, %pair], [%b.next, %byte]
      %hash = phi i32 [%before, %pair], [%hash.next, %byte]
      %at = getelementptr i8, ptr %out, i32 %b
      %narrow = load volatile i8, ptr %at
      %wide = zext i8 %narrow to i32
      %mixed = xor i32 %hash, %wide
      %hash.next = mul i32 %mixed, 16777619
      %b.next = add i32 %b, 1
      %isLast = icmp eq i32 %b.next, 32
      br i1 %isLast, label %more, label %byte
    more:
      %p.next = add i32 %p, 1
      %isDone = icmp eq i32 %p.next, ${SAMPLES ** 2}
      br i1 %isDone, label %done, label %pair
    done:
      ret i32 %hash.next
    }`;
}

/** The same with a `main`, which prints each digest on a line. */
export function operationsProgram(operations: Operation[]): string {
  return `${operationsModule(operations)}
    @format = private constant [4 x i8] c"%d\\0A\\00"
    declare i32 @printf(ptr, ...)
    define i32 @main() {
    entry:
      br label %loop
    loop:
      %n = phi i32 [0, %entry], [%next, %loop]
      %hash = call i32 @digest(i32 %n)
      call i32 (ptr, ...) @printf(ptr @format, i32 %hash)
      %next = add i32 %n, 1
      %isDone = icmp eq i32 %next, ${operations.length}
      br i1 %isDone, label %done, label %loop
    done:
      ret i32 0
    }`;
}
