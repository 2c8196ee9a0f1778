// The functions that LLVM's code generator calls, and that compiler-rt or a C library may lack. Each is a module of IR.
import { readFileSync } from 'node:fs';
import { ATOMICS } from './atomics.mjs';
import { conversions } from './conversions.mjs';
import { fusedMultiplyAdd, QUAD_ARITHMETIC, QUAD_LIBRARY } from './quad.mjs';
import { FORMATS } from './soft-float.mjs';

/** Those of wasi-libc and mingw-w64 round twice. */
export const FMA = [fusedMultiplyAdd('fmaf', FORMATS.sf), fusedMultiplyAdd('fma', FORMATS.df)];

/** @param {string} triple */
function longDoubleOf(triple) {
  if (triple.startsWith('x86_64')) return 'x86_fp80';
  return /linux|wasm/.test(triple) ? 'fp128' : 'double';
}

/**
 * LLVM takes the rounding mode to be the default one, in which `rint` rounds to even.
 * @type {(suffix: string, type: string) => string}
 */
const roundEven = (suffix, type) => `define hidden ${type} @roundeven${suffix}(${type} %x) {
  %result = call ${type} @llvm.rint(${type} %x)
  ret ${type} %result
}`;

/** @type {(suffix: string, type: string) => string} */
const exp10 = (suffix, type) => `declare ${type} @pow${suffix}(${type}, ${type})
define hidden ${type} @exp10${suffix}(${type} %x) {
  %result = call ${type} @pow${suffix}(${type} 10.0, ${type} %x) nobuiltin
  ret ${type} %result
}`;

/** @param {string} triple */
export function helpers(triple) {
  const longDouble = longDoubleOf(triple);
  return [
    readFileSync(new URL('soft-float.ll', import.meta.url), 'utf8'),
    ...conversions(triple),
    ...QUAD_ARITHMETIC,
    ...(longDouble === 'fp128' ? [] : QUAD_LIBRARY),
    ...(triple.startsWith('wasm') ? [] : ATOMICS),
    ...[roundEven('f', 'float'), roundEven('', 'double'), roundEven('l', longDouble)],
    ...(triple.includes('windows') ? [exp10('f', 'float'), exp10('', 'double')] : []),
  ];
}
