// The arithmetic of fp128, and those functions of C's library for it whose results are exactly defined.
import { classify, DECLARATIONS, nanOf, FORMATS, pack, returnPacked, unpack } from './soft-float.mjs';

/** @param {bigint} bits */
const quad = (bits) => `bitcast (i128 ${bits} to fp128)`;
const powerOfTwo = (/** @type {number} */ exponent) => quad(BigInt(16383 + exponent) << 112n);
const [ONE, MINUS_ZERO, NAN] = [powerOfTwo(0), quad(1n << 127n), quad(nanOf(FORMATS.tf))];

/**
 * @param {string} name
 * @param {string} parameters
 * @param {string} body
 */
const define = (name, parameters, body, result = 'fp128') =>
  `${DECLARATIONS}\ndefine hidden ${result} @${name}(${parameters}) {\n${body}\n}`;

const [X, XY] = ['fp128 %x', 'fp128 %x, fp128 %y'];

/** @type {(name: string, operands: string[], before?: string) => string} */
const byFma = (name, operands, before = '') => `
  declare hidden fp128 @fmaf128(fp128, fp128, fp128)
  ${define(name, XY, `${before}\n%result = call fp128 @fmaf128(fp128 ${operands.join(', fp128 ')})\nret fp128 %result`)}`;

/** @type {(name: string, format: import('./soft-float.mjs').Format) => string} */
export function fusedMultiplyAdd(name, format) {
  const { type, fraction, exponent } = format;
  return define(
    name,
    `${type} %x, ${type} %y, ${type} %z`,
    `${unpack('x', format)} ${unpack('y', format)} ${unpack('z', format)}
    %sign = xor i1 %x.sign, %y.sign
    %isInfinite = or i1 %x.isInfinite, %y.isInfinite
    %isZero = or i1 %x.isZero, %y.isZero
    %sum = add i32 %x.exponent, %y.exponent
    %exponent = select i1 %isInfinite, i32 1048576, i32 %sum
    %mantissa = mul i256 %x.mantissa, %y.mantissa
    %packed = call i128 @__llvm_native_sum(i1 %sign, i32 %exponent, i256 %mantissa, i1 %z.sign, i32 %z.exponent, i256 %z.mantissa, i32 ${fraction}, i32 ${exponent})
    %isZeroTimesInfinity = and i1 %isZero, %isInfinite
    %areInfinite = and i1 %isInfinite, %z.isInfinite
    %differ = xor i1 %sign, %z.sign
    %cancel = and i1 %areInfinite, %differ
    ${returnPacked(['%x.isNaN', '%y.isNaN', '%z.isNaN', '%isZeroTimesInfinity', '%cancel'], format)}`,
    type,
  );
}

const ARITHMETIC = [
  fusedMultiplyAdd('fmaf128', FORMATS.tf),
  byFma('__addtf3', ['%x', ONE, '%y']),
  byFma('__subtf3', ['%x', ONE, '%negated'], '%negated = fneg fp128 %y'),
  byFma('__multf3', ['%x', '%y', MINUS_ZERO]),
  define(
    '__divtf3',
    XY,
    `${unpack('x')} ${unpack('y')}
    %sign = xor i1 %x.sign, %y.sign
    %dividend = shl i256 %x.mantissa, 120
    %divisor = select i1 %y.isZero, i256 1, i256 %y.mantissa ; A zero's exponent makes the result infinite.
    %quotient = udiv i256 %dividend, %divisor
    %product = mul i256 %quotient, %divisor
    %isInexact = icmp ne i256 %product, %dividend
    %sticky = zext i1 %isInexact to i256
    %mantissa = or i256 %quotient, %sticky
    %difference = sub i32 %x.exponent, %y.exponent
    %exponent = sub i32 %difference, 120
    ${pack(['%sign', '%exponent', '%mantissa'])}
    %areZero = and i1 %x.isZero, %y.isZero
    %areInfinite = and i1 %x.isInfinite, %y.isInfinite
    ${returnPacked(['%x.isNaN', '%y.isNaN', '%areZero', '%areInfinite'])}`,
  ),
  define(
    'fmodf128',
    XY,
    `entry: ${unpack('x')} ${unpack('y')}
    %isEitherNaN = or i1 %x.isNaN, %y.isNaN
    %isOutside = or i1 %x.isInfinite, %y.isZero
    %isInvalid = or i1 %isEitherNaN, %isOutside
    %isSmaller = icmp ult i128 %x.size, %y.size
    %isPlain = or i1 %isInvalid, %isSmaller
    %gap = sub i32 %x.exponent, %y.exponent
    br i1 %isPlain, label %plain, label %reduce
  plain:
    %answer = select i1 %isInvalid, fp128 ${NAN}, fp128 %x
    ret fp128 %answer
  reduce:
    %before = phi i256 [%x.mantissa, %entry], [%rest, %reduce]
    %left = phi i32 [%gap, %entry], [%left.next, %reduce]
    %step = call i32 @llvm.umin(i32 %left, i32 128)
    %shift = zext i32 %step to i256
    %raised = shl i256 %before, %shift
    %rest = urem i256 %raised, %y.mantissa
    %left.next = sub i32 %left, %step
    %isDone = icmp eq i32 %left.next, 0
    br i1 %isDone, label %done, label %reduce
  done:
    ${pack(['%x.sign', '%y.exponent', '%rest'])}
    ${returnPacked([])}`,
  ),
  define(
    'sqrtf128',
    X,
    `entry: ${unpack('x')}
    %odd = and i32 %x.exponent, 1
    %raise = add i32 %odd, 128
    %shift = zext i32 %raise to i256
    %square = shl i256 %x.mantissa, %shift
    %even = sub i32 %x.exponent, %raise
    %exponent = ashr i32 %even, 1
    br label %digit
  digit:
    %bit = phi i256 [${1n << 240n}, %entry], [%bit.next, %digit]
    %rest = phi i256 [%square, %entry], [%rest.next, %digit]
    %root = phi i256 [0, %entry], [%root.next, %digit]
    %trial = add i256 %root, %bit
    %fits = icmp uge i256 %rest, %trial
    %taken = select i1 %fits, i256 %trial, i256 0
    %rest.next = sub i256 %rest, %taken
    %halved = lshr i256 %root, 1
    %added = select i1 %fits, i256 %bit, i256 0
    %root.next = add i256 %halved, %added
    %bit.next = lshr i256 %bit, 2
    %isDone = icmp eq i256 %bit.next, 0
    br i1 %isDone, label %done, label %digit
  done:
    %isInexact = icmp ne i256 %rest.next, 0
    %sticky = zext i1 %isInexact to i256
    %mantissa = or i256 %root.next, %sticky
    ${pack(['%x.sign', '%exponent', '%mantissa'])}
    %isNegative = select i1 %x.isZero, i1 false, i1 %x.sign
    ${returnPacked(['%x.isNaN', '%isNegative'])}`,
  ),
  define(
    '__powitf2',
    `${X}, i32 %n`,
    `entry:
    %size = call i32 @llvm.abs(i32 %n, i1 false)
    br label %square
  square:
    %left = phi i32 [%size, %entry], [%left.next, %square]
    %base = phi fp128 [%x, %entry], [%base.next, %square]
    %before = phi fp128 [${ONE}, %entry], [%power, %square]
    %isOdd = trunc i32 %left to i1
    %factor = select i1 %isOdd, fp128 %base, fp128 ${ONE}
    %power = fmul fp128 %before, %factor
    %base.next = fmul fp128 %base, %base
    %left.next = lshr i32 %left, 1
    %isDone = icmp eq i32 %left.next, 0
    br i1 %isDone, label %done, label %square
  done:
    %isNegative = icmp slt i32 %n, 0
    %inverse = fdiv fp128 ${ONE}, %power
    %result = select i1 %isNegative, fp128 %inverse, fp128 %power
    ret fp128 %result`,
  ),
];

/** Each gives the sign of the difference, or for a NaN the value that makes its test false. */
const COMPARISONS = Object.entries({ eq: 1, ne: 1, lt: 1, le: 1, gt: -1, ge: -1, unord: 1 }).map(
  ([name, unordered]) => {
    const signed = (/** @type {string} */ x) => `${classify(x)}
    %${x}.isNegative = icmp slt i128 %${x}.bits, 0
    %${x}.negated = sub i128 0, %${x}.size
    %${x}.signed = select i1 %${x}.isNegative, i128 %${x}.negated, i128 %${x}.size`;
    const body = `${signed('x')} ${signed('y')}
    %order = call i32 @llvm.scmp(i128 %x.signed, i128 %y.signed)
    %isUnordered = or i1 %x.isNaN, %y.isNaN
    %result = select i1 %isUnordered, i32 ${unordered}, i32 ${name === 'unord' ? 0 : '%order'}
    ret i32 %result`;
    return define(`__${name}tf2`, XY, body, 'i32');
  },
);

/**
 * `code` sets `%whole`, whose sign does not matter. It has `%size`, and `%nearest`, which is that rounded to even.
 * @type {(name: string, code: string) => string}
 */
const rounding = (name, code) =>
  define(
    `${name}f128`,
    X,
    `%size = call fp128 @llvm.fabs(fp128 %x)
    %raised = fadd fp128 %size, ${powerOfTwo(112)}
    %lowered = fsub fp128 %raised, ${powerOfTwo(112)}
    %hasFraction = fcmp olt fp128 %size, ${powerOfTwo(112)}
    %nearest = select i1 %hasFraction, fp128 %lowered, fp128 %size
    ${code}
    %result = call fp128 @llvm.copysign(fp128 %whole, fp128 %x)
    ret fp128 %result`,
  );

/** @type {(start: string, test: string, step: string) => string} */
const stepIf = (start, test, step) => `%isOff = fcmp ${test}
  %stepped = ${step} fp128 ${start}, ${ONE}
  %whole = select i1 %isOff, fp128 %stepped, fp128 ${start}`;

const SIGNED = '%signed = call fp128 @llvm.copysign(fp128 %nearest, fp128 %x)';

const ROUNDINGS = [
  ...['roundeven', 'rint', 'nearbyint'].map((name) => rounding(name, '%whole = bitcast fp128 %nearest to fp128')),
  rounding('floor', `${SIGNED}\n${stepIf('%signed', 'ogt fp128 %signed, %x', 'fsub')}`),
  rounding('ceil', `${SIGNED}\n${stepIf('%signed', 'olt fp128 %signed, %x', 'fadd')}`),
  rounding('trunc', stepIf('%nearest', 'ogt fp128 %nearest, %size', 'fsub')),
  rounding(
    'round',
    `%rest = fsub fp128 %size, %nearest\n${stepIf('%nearest', `oeq fp128 %rest, ${powerOfTwo(-1)}`, 'fadd')}`,
  ),
  ...['round', 'rint'].map((name) =>
    define(
      `ll${name}f128`,
      X,
      `%whole = call fp128 @llvm.${name}(fp128 %x)\n%n = fptosi fp128 %whole to i64\nret i64 %n`,
      'i64',
    ),
  ),
];

const PARTS = [
  ...['min', 'max'].map((name) =>
    define(`f${name}f128`, XY, `%result = call fp128 @llvm.${name}imumnum(${XY})\nret fp128 %result`),
  ),
  define(
    'ldexpf128',
    `${X}, i32 %n`,
    `${unpack('x')}
    %below = call i32 @llvm.smin(i32 %n, i32 65536)
    %bounded = call i32 @llvm.smax(i32 %below, i32 -65536)
    %exponent = add i32 %x.exponent, %bounded
    ${pack(['%x.sign', '%exponent', '%x.mantissa'])}
    ${returnPacked(['%x.isNaN'])}`,
  ),
  define(
    'frexpf128',
    `${X}, ptr %out`,
    `${unpack('x')}
    %power = add i32 %x.exponent, 113
    %stored = select i1 %x.isZero, i32 0, i32 %power
    store i32 %stored, ptr %out
    %exponent = select i1 %x.isInfinite, i32 %x.exponent, i32 -113
    ${pack(['%x.sign', '%exponent', '%x.mantissa'])}
    ${returnPacked(['%x.isNaN'])}`,
  ),
  define(
    'modff128',
    `${X}, ptr %out`,
    `%whole = call fp128 @llvm.trunc(fp128 %x)
    store fp128 %whole, ptr %out
    %isWhole = fcmp oeq fp128 %whole, %x
    %difference = fsub fp128 %x, %whole
    %rest = select i1 %isWhole, fp128 ${MINUS_ZERO}, fp128 %difference
    %result = call fp128 @llvm.copysign(fp128 %rest, fp128 %x)
    ret fp128 %result`,
  ),
];

export const QUAD_ARITHMETIC = [...ARITHMETIC, ...COMPARISONS];
export const QUAD_LIBRARY = [...ROUNDINGS, ...PARTS];
