// The enumerations of instructions.
import * as C from '../../../types/enums.js';
import { Spellings } from '../../support/spellings.js';

/** The opcodes of `BinaryOperator`. */
export type BinaryOpcode =
  | 'add'
  | 'sub'
  | 'mul'
  | 'udiv'
  | 'sdiv'
  | 'urem'
  | 'srem'
  | 'shl'
  | 'lshr'
  | 'ashr'
  | 'and'
  | 'or'
  | 'xor'
  | 'fadd'
  | 'fsub'
  | 'fmul'
  | 'fdiv'
  | 'frem';

/** The opcodes of `CastInst`. */
export type CastOpcode =
  | 'trunc'
  | 'zext'
  | 'sext'
  | 'fptrunc'
  | 'fpext'
  | 'fptoui'
  | 'fptosi'
  | 'uitofp'
  | 'sitofp'
  | 'ptrtoint'
  | 'ptrtoaddr'
  | 'inttoptr'
  | 'bitcast'
  | 'addrspacecast';

/** What an instruction does, as IR spells it. */
export type Opcode =
  | BinaryOpcode
  | CastOpcode
  | 'ret'
  | 'br'
  | 'switch'
  | 'indirectbr'
  | 'invoke'
  | 'callbr'
  | 'resume'
  | 'unreachable'
  | 'cleanupret'
  | 'catchret'
  | 'catchswitch'
  | 'cleanuppad'
  | 'catchpad'
  | 'landingpad'
  | 'alloca'
  | 'load'
  | 'store'
  | 'getelementptr'
  | 'fence'
  | 'cmpxchg'
  | 'atomicrmw'
  | 'fneg'
  | 'icmp'
  | 'fcmp'
  | 'phi'
  | 'call'
  | 'select'
  | 'va_arg'
  | 'freeze'
  | 'extractelement'
  | 'insertelement'
  | 'shufflevector'
  | 'extractvalue'
  | 'insertvalue';

/** How `icmp` compares. */
export type IntPredicate = 'eq' | 'ne' | 'ugt' | 'uge' | 'ult' | 'ule' | 'sgt' | 'sge' | 'slt' | 'sle';

const SIGNEDNESS_ADVICE = new Map(
  ['lt', 'le', 'gt', 'ge'].map((name) => [
    name,
    `write 's${name}' for signed integers, or 'u${name}' for unsigned ones`,
  ]),
);

export const INT_PREDICATES = new Spellings<IntPredicate>(
  'predicate',
  {
    eq: C.LLVMIntEQ,
    ne: C.LLVMIntNE,
    ugt: C.LLVMIntUGT,
    uge: C.LLVMIntUGE,
    ult: C.LLVMIntULT,
    ule: C.LLVMIntULE,
    sgt: C.LLVMIntSGT,
    sge: C.LLVMIntSGE,
    slt: C.LLVMIntSLT,
    sle: C.LLVMIntSLE,
  },
  SIGNEDNESS_ADVICE,
);

/** How `fcmp` compares. With a NaN operand, those that start with `o` are false and those with `u` true. */
export type FloatPredicate =
  | 'false'
  | 'oeq'
  | 'ogt'
  | 'oge'
  | 'olt'
  | 'ole'
  | 'one'
  | 'ord'
  | 'uno'
  | 'ueq'
  | 'ugt'
  | 'uge'
  | 'ult'
  | 'ule'
  | 'une'
  | 'true';

export const FLOAT_PREDICATES = new Spellings<FloatPredicate>('predicate', {
  false: C.LLVMRealPredicateFalse,
  oeq: C.LLVMRealOEQ,
  ogt: C.LLVMRealOGT,
  oge: C.LLVMRealOGE,
  olt: C.LLVMRealOLT,
  ole: C.LLVMRealOLE,
  one: C.LLVMRealONE,
  ord: C.LLVMRealORD,
  uno: C.LLVMRealUNO,
  ueq: C.LLVMRealUEQ,
  ugt: C.LLVMRealUGT,
  uge: C.LLVMRealUGE,
  ult: C.LLVMRealULT,
  ule: C.LLVMRealULE,
  une: C.LLVMRealUNE,
  true: C.LLVMRealPredicateTrue,
});

/** How an atomic access is ordered against others. */
export type AtomicOrdering = 'unordered' | 'monotonic' | 'acquire' | 'release' | 'acq_rel' | 'seq_cst';

export const ORDERINGS = new Spellings<AtomicOrdering, C.LLVMAtomicOrdering>('ordering', {
  unordered: C.LLVMAtomicOrderingUnordered,
  monotonic: C.LLVMAtomicOrderingMonotonic,
  acquire: C.LLVMAtomicOrderingAcquire,
  release: C.LLVMAtomicOrderingRelease,
  acq_rel: C.LLVMAtomicOrderingAcquireRelease,
  seq_cst: C.LLVMAtomicOrderingSequentiallyConsistent,
});

/** `undefined` stands for an access that is not atomic. */
export function encodeOrdering(ordering: AtomicOrdering | undefined): C.LLVMAtomicOrdering {
  return ordering === undefined ? C.LLVMAtomicOrderingNotAtomic : ORDERINGS.encode(ordering);
}

/** What `atomicrmw` does to the value in memory. */
export type AtomicOperation =
  | 'xchg'
  | 'add'
  | 'sub'
  | 'and'
  | 'nand'
  | 'or'
  | 'xor'
  | 'max'
  | 'min'
  | 'umax'
  | 'umin'
  | 'fadd'
  | 'fsub'
  | 'fmax'
  | 'fmin'
  | 'fmaximum'
  | 'fminimum'
  | 'uinc_wrap'
  | 'udec_wrap'
  | 'usub_cond'
  | 'usub_sat';

export const ATOMIC_OPERATIONS = new Spellings<AtomicOperation>('operation', {
  xchg: C.LLVMAtomicRMWBinOpXchg,
  add: C.LLVMAtomicRMWBinOpAdd,
  sub: C.LLVMAtomicRMWBinOpSub,
  and: C.LLVMAtomicRMWBinOpAnd,
  nand: C.LLVMAtomicRMWBinOpNand,
  or: C.LLVMAtomicRMWBinOpOr,
  xor: C.LLVMAtomicRMWBinOpXor,
  max: C.LLVMAtomicRMWBinOpMax,
  min: C.LLVMAtomicRMWBinOpMin,
  umax: C.LLVMAtomicRMWBinOpUMax,
  umin: C.LLVMAtomicRMWBinOpUMin,
  fadd: C.LLVMAtomicRMWBinOpFAdd,
  fsub: C.LLVMAtomicRMWBinOpFSub,
  fmax: C.LLVMAtomicRMWBinOpFMax,
  fmin: C.LLVMAtomicRMWBinOpFMin,
  fmaximum: C.LLVMAtomicRMWBinOpFMaximum,
  fminimum: C.LLVMAtomicRMWBinOpFMinimum,
  uinc_wrap: C.LLVMAtomicRMWBinOpUIncWrap,
  udec_wrap: C.LLVMAtomicRMWBinOpUDecWrap,
  usub_cond: C.LLVMAtomicRMWBinOpUSubCond,
  usub_sat: C.LLVMAtomicRMWBinOpUSubSat,
});

/** Whether a call may, must or must not reuse its caller's frame. */
export type TailCallKind = 'tail' | 'musttail' | 'notail';

export const TAIL_CALL_KINDS = new Spellings<TailCallKind, C.LLVMTailCallKind>('tail call kind', {
  tail: C.LLVMTailCallKindTail,
  musttail: C.LLVMTailCallKindMustTail,
  notail: C.LLVMTailCallKindNoTail,
});

/** `undefined` stands for a plain call. */
export function encodeTailCallKind(kind: TailCallKind | undefined): C.LLVMTailCallKind {
  return kind === undefined ? C.LLVMTailCallKindNone : TAIL_CALL_KINDS.encode(kind);
}
