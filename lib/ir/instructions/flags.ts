// The keywords that an instruction may carry, between option objects and the extension's bits.
import * as C from '../../../types/enums.js';
import { checkBoolean } from '../../support/checks.js';

/** Promises that an integer operation does not wrap. If it does, the result is poison. */
export interface WrapFlags {
  /** No unsigned wrap. */
  nuw?: boolean | undefined;
  /** No signed wrap. */
  nsw?: boolean | undefined;
}

/** Liberties that the optimiser may take with floating point. */
export interface FastMathFlags {
  /** All of the others. */
  fast?: boolean | undefined;
  /** Operations may be regrouped. */
  reassoc?: boolean | undefined;
  /** No operand or result is NaN. */
  nnan?: boolean | undefined;
  /** No operand or result is infinite. */
  ninf?: boolean | undefined;
  /** The sign of a zero does not matter. */
  nsz?: boolean | undefined;
  /** A division may become a multiplication by the reciprocal. */
  arcp?: boolean | undefined;
  /** Operations may be fused. */
  contract?: boolean | undefined;
  /** Functions may be approximated. */
  afn?: boolean | undefined;
}

/** Promises about the address that a `getelementptr` computes. */
export interface GepFlags {
  /** It stays within one allocation. This implies `nusw`. */
  inbounds?: boolean | undefined;
  /** The signed offset does not wrap the address. */
  nusw?: boolean | undefined;
  /** The unsigned offset does not wrap the address. */
  nuw?: boolean | undefined;
}

/** The promise of a division or a right shift. */
export interface ExactFlag {
  /** It loses nothing. If it does, the result is poison. */
  exact?: boolean | undefined;
}

/** The promise of a `zext` or `uitofp`. */
export interface NonNegativeFlag {
  /** The operand is not negative. If it is, the result is poison. */
  nneg?: boolean | undefined;
}

/** Every keyword that an instruction may carry, in IR spelling. */
export interface InstructionFlags extends WrapFlags, FastMathFlags, GepFlags, ExactFlag, NonNegativeFlag {
  /** The operands of an `or` share no set bit. */
  disjoint?: boolean | undefined;
  /** The operands of an `icmp` have the same sign. */
  samesign?: boolean | undefined;
  /** A memory access is never removed, merged or reordered with another volatile one. */
  volatile?: boolean | undefined;
  /** A `cmpxchg` may fail although the values are equal. */
  weak?: boolean | undefined;
  /** An `alloca` holds `inalloca` arguments. */
  inalloca?: boolean | undefined;
  /** An `alloca` is a Swift error slot. */
  swifterror?: boolean | undefined;
  /** A `landingpad` is entered whatever the exception. */
  cleanup?: boolean | undefined;
}

export type Flag = keyof InstructionFlags;

const WRAPPING = [C.LLVMAdd, C.LLVMSub, C.LLVMMul, C.LLVMShl, C.LLVMTrunc];
const FLOATING = [
  ...[C.LLVMFAdd, C.LLVMFSub, C.LLVMFMul, C.LLVMFDiv, C.LLVMFRem, C.LLVMFNeg, C.LLVMFCmp],
  ...[C.LLVMFPTrunc, C.LLVMFPExt, C.LLVMSelect, C.LLVMPHI, C.LLVMCall],
];

type FlagRow = readonly [bits: number, opcodes: readonly number[]];

const FAST_MATH = {
  reassoc: [C.LLVMNativeFlagReassoc, FLOATING],
  nnan: [C.LLVMNativeFlagNoNaNs, FLOATING],
  ninf: [C.LLVMNativeFlagNoInfs, FLOATING],
  nsz: [C.LLVMNativeFlagNoSignedZeros, FLOATING],
  arcp: [C.LLVMNativeFlagAllowReciprocal, FLOATING],
  contract: [C.LLVMNativeFlagAllowContract, FLOATING],
  afn: [C.LLVMNativeFlagApproxFunc, FLOATING],
} as const;

/** Each flag's bits, and the instructions whose builder methods take it. */
const FLAGS: Readonly<Record<Flag, FlagRow>> = {
  nuw: [C.LLVMNativeFlagNUW, [...WRAPPING, C.LLVMGetElementPtr]],
  nsw: [C.LLVMNativeFlagNSW, WRAPPING],
  exact: [C.LLVMNativeFlagExact, [C.LLVMUDiv, C.LLVMSDiv, C.LLVMLShr, C.LLVMAShr]],
  disjoint: [C.LLVMNativeFlagDisjoint, [C.LLVMOr]],
  nneg: [C.LLVMNativeFlagNonNeg, [C.LLVMZExt, C.LLVMUIToFP]],
  samesign: [C.LLVMNativeFlagSameSign, [C.LLVMICmp]],
  inbounds: [C.LLVMNativeFlagInBounds, [C.LLVMGetElementPtr]],
  nusw: [C.LLVMNativeFlagNUSW, [C.LLVMGetElementPtr]],
  volatile: [C.LLVMNativeFlagVolatile, [C.LLVMLoad, C.LLVMStore, C.LLVMAtomicRMW, C.LLVMAtomicCmpXchg]],
  weak: [C.LLVMNativeFlagWeak, [C.LLVMAtomicCmpXchg]],
  inalloca: [C.LLVMNativeFlagInAlloca, [C.LLVMAlloca]],
  swifterror: [C.LLVMNativeFlagSwiftError, [C.LLVMAlloca]],
  cleanup: [C.LLVMNativeFlagCleanup, [C.LLVMLandingPad]],
  fast: [Object.values(FAST_MATH).reduce((all: number, [bit]) => all | bit, 0), FLOATING],
  ...FAST_MATH,
};

export const ALL_FLAGS = Object.keys(FLAGS) as Flag[];
export const FLAG_BITS = Object.fromEntries(ALL_FLAGS.map((flag) => [flag, FLAGS[flag][0]])) as Record<Flag, number>;

/** The flags that an instruction's builder method takes, as keys of its `Options`. */
export function flagsFor<Options = InstructionFlags>(opcode: C.LLVMOpcode): (Flag & keyof Options)[] {
  return ALL_FLAGS.filter((flag) => FLAGS[flag][1].includes(opcode)) as (Flag & keyof Options)[];
}

/** The bits of the flags among an object's options. */
export function encodeFlags(options: object): number {
  let bits = 0;
  for (const key in options) {
    const bit = FLAG_BITS[key as Flag];
    if (bit && checkBoolean((options as InstructionFlags)[key as Flag], key, false)) bits |= bit;
  }
  return bits;
}

/** The flags as IR would print them: without those that another implies. */
export function decodeFlags(bits: number): InstructionFlags {
  const flags: InstructionFlags = {};
  let rest = bits & FLAG_BITS.inbounds ? bits & ~FLAG_BITS.nusw : bits;
  if ((rest & FLAG_BITS.fast) === FLAG_BITS.fast) {
    flags.fast = true;
    rest &= ~FLAG_BITS.fast;
  }
  for (const flag of ALL_FLAGS) if ((rest & FLAG_BITS[flag]) === FLAG_BITS[flag]) flags[flag] = true;
  return flags;
}
