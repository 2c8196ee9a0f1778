// Conversions between the floating-point formats, and between those and integers.
import { DECLARATIONS, FORMATS, pack, resize, returnPacked, unpack } from './soft-float.mjs';

const INTEGERS = { si: 32, di: 64, ti: 128 };

const BETWEEN_FLOATS = Object.entries(FORMATS).flatMap(([fromName, from]) =>
  Object.entries(FORMATS)
    // The processors do float and double themselves, and widen a bfloat by a shift.
    .filter(([toName, to]) => from.bits !== to.bits && fromName !== 'bf' && !/^([sd]f){2}$/.test(fromName + toName))
    .map(
      ([toName, to]) => `${DECLARATIONS}
      define hidden ${to.type} @__${to.bits > from.bits ? 'extend' : 'trunc'}${fromName}${toName}2(${from.type} %x) {
        ${unpack('x', from)}
        ${pack(['%x.sign', '%x.exponent', '%x.mantissa'], to)}
        ${returnPacked(['%x.isNaN'], to)}
      }`,
    ),
);

const QUAD_AND_INTEGERS = Object.entries(INTEGERS).flatMap(([name, bits]) => [
  ...['fix', 'fixuns'].map(
    (prefix) => `${DECLARATIONS}
    define hidden i${bits} @__${prefix}tf${name}(fp128 %x) {
      ${unpack('x')}
      %wanted = sub i32 16, %x.exponent
      %limited = call i32 @llvm.umin(i32 %wanted, i32 255)
      %shift = zext i32 %limited to i256
      %raised = shl i256 %x.mantissa, 16
      %whole = lshr i256 %raised, %shift
      %size = trunc i256 %whole to i${bits}
      %negated = sub i${bits} 0, %size
      %result = select i1 %x.sign, i${bits} %negated, i${bits} %size
      ret i${bits} %result
    }`,
  ),
  ...[true, false].map(
    (isSigned) => `${DECLARATIONS}
    define hidden fp128 @__float${isSigned ? '' : 'un'}${name}tf(i${bits} %n) {
      %wide = ${resize('%n', bits, 256, isSigned ? 'sext' : 'zext')}
      %sign = icmp slt i256 %wide, 0
      %size = call i256 @llvm.abs(i256 %wide, i1 false)
      ${pack(['%sign', '0', '%size'])}
      ${returnPacked([])}
    }`,
  ),
]);

/** x87's format spells out the leading digit, which the others imply. */
const WITH_X87 = [
  `define hidden fp128 @__extendxftf2(x86_fp80 %x) {
    %narrow = bitcast x86_fp80 %x to i80
    %bits = zext i80 %narrow to i128
    %high = lshr i128 %bits, 64
    %exponent = shl i128 %high, 112
    %low = and i128 %bits, ${2n ** 63n - 1n}
    %fraction = shl i128 %low, 49
    %joined = or i128 %exponent, %fraction
    %result = bitcast i128 %joined to fp128
    ret fp128 %result
  }`,
  `${DECLARATIONS}
  define hidden x86_fp80 @__trunctfxf2(fp128 %x) {
    ${unpack('x')}
    ${pack(['%x.sign', '%x.exponent', '%x.mantissa'], { fraction: 63, exponent: 15 })}
    %bits = trunc i128 %packed to i80
    %high = lshr i80 %bits, 63
    %exponent = shl i80 %high, 64
    %field = and i80 %high, 32767
    %isNormal = icmp ne i80 %field, 0
    %leading = select i1 %isNormal, i80 ${2n ** 63n}, i80 0
    %quiet = select i1 %x.isNaN, i80 ${2n ** 62n}, i80 0
    %fraction = and i80 %bits, ${2n ** 63n - 1n}
    %a = or i80 %exponent, %leading
    %b = or i80 %quiet, %fraction
    %joined = or i80 %a, %b
    %result = bitcast i80 %joined to x86_fp80
    ret x86_fp80 %result
  }`,
  ...[
    ['__truncxfhf2', 'x86_fp80', 'half'],
    ['__truncxfbf2', 'x86_fp80', 'bfloat'],
    ['__extendhfxf2', 'half', 'x86_fp80'],
  ].map(
    ([name, from, to]) => `define hidden ${to} @${name}(${from} %x) optnone noinline {
      %wide = fpext ${from} %x to fp128
      %result = fptrunc fp128 %wide to ${to}
      ret ${to} %result
    }`,
  ),
];

/** Every half that is whole, and every integer that a half can hold, is exact as an i32. */
const HALF_AND_I128 = [
  ...['__fixhfti', '__fixunshfti'].map(
    (name) => `define hidden i128 @${name}(half %x) {
      %narrow = fptosi half %x to i32
      %result = sext i32 %narrow to i128
      ret i128 %result
    }`,
  ),
  ...['s', 'u'].map(
    (sign) => `define hidden half @__float${sign === 'u' ? 'un' : ''}tihf(i128 %n) {
      %below = call i128 @llvm.${sign}min(i128 %n, i128 65536)
      %bounded = call i128 @llvm.smax(i128 %below, i128 -65536)
      %narrow = trunc i128 %bounded to i32
      %result = sitofp i32 %narrow to half
      ret half %result
    }`,
  ),
];

/** @param {string} triple */
export function conversions(triple) {
  const isX86 = triple.startsWith('x86_64');
  // Windows on x86 passes an i128 to helpers in another way, but converts a half through float.
  const withI128 = isX86 && triple.includes('windows') ? [] : HALF_AND_I128;
  return [...BETWEEN_FLOATS, ...QUAD_AND_INTEGERS, ...(isX86 ? WITH_X87 : []), ...withI128];
}
