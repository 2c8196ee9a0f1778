// The instruction classes, which follow LLVM's class tree.
export { Instruction, UnaryInstruction } from './instruction.js';
export {
  ExtractElementInst,
  ExtractValueInst,
  InsertElementInst,
  InsertValueInst,
  ShuffleVectorInst,
} from './aggregates.js';
export { BinaryOperator, CmpInst, FCmpInst, FreezeInst, ICmpInst, SelectInst, UnaryOperator } from './arithmetic.js';
export { AtomicCmpXchgInst, AtomicRMWInst, FenceInst } from './atomics.js';
export type { OperandBundle } from './bundles.js';
export { CallBase, CallBrInst, CallInst, InvokeInst } from './calls.js';
export {
  AddrSpaceCastInst,
  BitCastInst,
  CastInst,
  FPExtInst,
  FPToSIInst,
  FPToUIInst,
  FPTruncInst,
  IntToPtrInst,
  PtrToAddrInst,
  PtrToIntInst,
  SExtInst,
  SIToFPInst,
  TruncInst,
  UIToFPInst,
  ZExtInst,
} from './casts.js';
export { BranchInst, IndirectBrInst, PHINode, ReturnInst, SwitchInst, UnreachableInst } from './control-flow.js';
export {
  CatchPadInst,
  CatchReturnInst,
  CatchSwitchInst,
  CleanupPadInst,
  CleanupReturnInst,
  FuncletPadInst,
  LandingPadInst,
  ResumeInst,
} from './exceptions.js';
export type { ExactFlag, FastMathFlags, GepFlags, InstructionFlags, NonNegativeFlag, WrapFlags } from './flags.js';
export { AllocaInst, GetElementPtrInst, LoadInst, StoreInst, VAArgInst } from './memory.js';
export type {
  AtomicOperation,
  AtomicOrdering,
  BinaryOpcode,
  CastOpcode,
  FloatPredicate,
  IntPredicate,
  Opcode,
  TailCallKind,
} from './spellings.js';
