// IR for calling soft-float.ll. A number called `x` lives in `%x.sign`, `%x.exponent` and `%x.mantissa`.

/** The formats, by the letters that they have in the names of compiler-rt's functions. */
export const FORMATS = {
  hf: { type: 'half', bits: 16, fraction: 10, exponent: 5 },
  bf: { type: 'bfloat', bits: 16, fraction: 7, exponent: 8 },
  sf: { type: 'float', bits: 32, fraction: 23, exponent: 8 },
  df: { type: 'double', bits: 64, fraction: 52, exponent: 11 },
  tf: { type: 'fp128', bits: 128, fraction: 112, exponent: 15 },
};

/** @typedef {typeof FORMATS.tf} Format */

export const DECLARATIONS = `
  declare hidden { i1, i32, i256 } @__llvm_native_unpack(i128, i32, i32)
  declare hidden i128 @__llvm_native_pack(i1, i32, i256, i32, i32)
  declare hidden i128 @__llvm_native_sum(i1, i32, i256, i1, i32, i256, i32, i32)`;

/** @param {Format} format */
const infinityOf = ({ fraction, exponent }) => ((1n << BigInt(exponent)) - 1n) << BigInt(fraction);

/** @param {Format} format */
export const nanOf = (format) => infinityOf(format) | (1n << BigInt(format.fraction - 1));

/**
 * An instruction that changes the width of an integer, if need be.
 * @param {string} value
 * @param {number} from
 * @param {number} to
 * @param {string} [extension]
 */
export function resize(value, from, to, extension = 'zext') {
  return `${from === to ? 'bitcast' : from < to ? extension : 'trunc'} i${from} ${value} to i${to}`;
}

/**
 * Sets `%x.bits`, `%x.size` (the bits without the sign), `%x.isNaN`, `%x.isInfinite` and `%x.isZero`.
 * @param {string} x
 */
export function classify(x, format = FORMATS.tf) {
  const { type, bits } = format;
  return `
    %${x}.narrow = bitcast ${type} %${x} to i${bits}
    %${x}.bits = ${resize(`%${x}.narrow`, bits, 128)}
    %${x}.size = and i128 %${x}.bits, ${(1n << BigInt(bits - 1)) - 1n}
    %${x}.isNaN = icmp ugt i128 %${x}.size, ${infinityOf(format)}
    %${x}.isInfinite = icmp eq i128 %${x}.size, ${infinityOf(format)}
    %${x}.isZero = icmp eq i128 %${x}.size, 0`;
}

/**
 * Classifies a value, and makes a number of it.
 * @param {string} x
 */
export function unpack(x, format = FORMATS.tf) {
  return `${classify(x, format)}
    %${x}.number = call { i1, i32, i256 } @__llvm_native_unpack(i128 %${x}.bits, i32 ${format.fraction}, i32 ${format.exponent})
    ${['sign', 'exponent', 'mantissa'].map((part, i) => `%${x}.${part} = extractvalue { i1, i32, i256 } %${x}.number, ${i}`).join('\n')}`;
}

/**
 * Sets `%packed`.
 * @param {[sign: string, exponent: string, mantissa: string]} number
 * @param {Pick<Format, 'fraction' | 'exponent'>} format
 */
export function pack([sign, exponent, mantissa], format = FORMATS.tf) {
  const sizes = `i32 ${format.fraction}, i32 ${format.exponent}`;
  return `%packed = call i128 @__llvm_native_pack(i1 ${sign}, i32 ${exponent}, i256 ${mantissa}, ${sizes})`;
}

/**
 * Returns `%packed`, or NaN if one of the conditions holds.
 * @param {string[]} conditions
 */
export function returnPacked(conditions, format = FORMATS.tf) {
  const choices = conditions.map(
    (condition, i) => `%choice${i + 1} = select i1 ${condition}, i128 ${nanOf(format)}, i128 %choice${i}`,
  );
  return `
    %choice0 = bitcast i128 %packed to i128
    ${choices.join('\n')}
    %result.bits = ${resize(`%choice${conditions.length}`, 128, format.bits)}
    %result = bitcast i${format.bits} %result.bits to ${format.type}
    ret ${format.type} %result`;
}
