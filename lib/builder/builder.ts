// The public face of the builder: signatures and documentation. Each family's work is done in a module of its own.
import * as C from '../../types/enums.js';
import type { LLVMMetadataRef, LLVMNativeBuilderRef } from '../../types/index.js';
import { checkInstance, Owner } from '../core/handle.js';
import { publish } from '../core/publish.js';
import type { AtomicCmpXchgInst, AtomicRMWInst, FenceInst } from '../ir/instructions/atomics.js';
import type { CallBrInst, CallInst, InvokeInst } from '../ir/instructions/calls.js';
import type {
  BranchInst,
  IndirectBrInst,
  PHINode,
  ReturnInst,
  SwitchInst,
  UnreachableInst,
} from '../ir/instructions/control-flow.js';
import type {
  CatchPadInst,
  CatchReturnInst,
  CatchSwitchInst,
  CleanupPadInst,
  CleanupReturnInst,
  LandingPadInst,
  ResumeInst,
} from '../ir/instructions/exceptions.js';
import type {
  ExactFlag,
  FastMathFlags,
  GepFlags,
  InstructionFlags,
  NonNegativeFlag,
  WrapFlags,
} from '../ir/instructions/flags.js';
import { Instruction } from '../ir/instructions/instruction.js';
import type { AllocaInst, LoadInst, StoreInst, VAArgInst } from '../ir/instructions/memory.js';
import type { AtomicOperation, AtomicOrdering, FloatPredicate, IntPredicate } from '../ir/instructions/spellings.js';
import { Context } from '../ir/modules/context.js';
import { type DILocation, type DILocationOptions, hooks } from '../ir/modules/hooks.js';
import type { ConstantLike } from '../ir/constants/literals.js';
import type { CheckedPath, FieldPath, FieldValues } from '../ir/types/field-types.js';
import type { Type } from '../ir/types/types.js';
import { BasicBlock } from '../ir/values/block.js';
import type { Operand } from '../ir/values/operands.js';
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkBooleanOption, refuse } from '../support/checks.js';
import { during } from '../support/labels.js';
import * as aggregates from './aggregates.js';
import * as arithmetic from './arithmetic.js';
import * as calls from './calls.js';
import type { CallOptions, CallSiteOptions } from './calls.js';
import * as casts from './casts.js';
import type { CastOptions } from './casts.js';
import * as controlFlow from './control-flow.js';
import type { CountingOptions } from './counting.js';
import * as exceptions from './exceptions.js';
import * as fields from './fields.js';
import type { CCallOptions, CFunction } from './hooks.js';
import * as library from './library.js';
import type { IntrinsicOptions, MemoryOperationOptions } from './library.js';
import * as memory from './memory.js';
import type { AccessOptions, AllocaOptions, LoadStoreOptions } from './memory.js';
import { type NameOr, onlyNameOf } from './options.js';
import { startRecording } from './origins.js';
import { moveTo } from './position.js';
import type { Branch } from './results.js';
import { shortCircuit } from './short-circuit.js';
import * as structured from './structured.js';
import type { LoopControl, LoopTargets } from './structured.js';
import { type SwitchCase, switchCases, switchValue } from './switch.js';

/** How a `Builder` works. */
export interface BuilderOptions {
  /** Whether constant operands give a constant in place of an instruction. By default true. */
  fold?: boolean | undefined;
}

/**
 * Makes instructions, each checked before LLVM sees it. A method has its instruction's name and takes the operands in
 * IR order, then a name or an options object. Constant operands fold, so most methods return `Value`.
 *
 * @example
 * ```ts
 * const b = new Builder(add.appendBlock('entry'));
 * b.ret(b.add(x, 1, 'next'));
 * ```
 */
export class Builder extends Owner<LLVMNativeBuilderRef> {
  /** The context that this builds in. */
  declare readonly context: Context;
  /** @internal The origin of the call that is building, if the context records them. */
  _origin: LLVMMetadataRef | null = null;
  /** @internal The loops whose bodies are being built, innermost last. */
  readonly _loops: LoopTargets[] = [];

  /** Makes a builder at the end of a block, or one with no position yet. */
  constructor(contextOrBlock: Context | BasicBlock, options?: BuilderOptions) {
    super();
    during('new Builder', () => {
      const block = contextOrBlock instanceof BasicBlock ? contextOrBlock : undefined;
      const context = block?.context ?? contextOrBlock;
      if (!(context instanceof Context))
        refuse(
          'the first argument',
          'a Context or a BasicBlock',
          context,
          "write new Builder(fn.appendBlock('entry'))",
        );
      const folds = checkBooleanOption(options, 'fold', true);
      block?._live();
      this._own(llvm.LLVMNativeCreateBuilder(context._id, folds));
      Object.assign(this, { context });
      if (context._origins) startRecording(this, Builder.prototype);
      if (block) moveTo(this, block);
    });
  }

  /** The block that this builds in, or `undefined` if it has no position or that was deleted. */
  get block(): BasicBlock | undefined {
    return this.context._wrapOptional(llvm.LLVMNativeGetBuilderBlock(this._id));
  }

  /**
   * The place in the source that new instructions get. The builder keeps one for each function. Without one, code that
   * goes before an instruction has that instruction's.
   *
   * @example
   * b.debugLocation = { line: 12, column: 5 };
   */
  get debugLocation(): DILocation | undefined {
    return this.context._wrapOptional(llvm.LLVMNativeGetFunctionLocation(this._id));
  }

  set debugLocation(location: DILocation | DILocationOptions | undefined) {
    hooks.debug.setLocation(this, location);
  }

  /** Builds at the end of a block from now on. */
  positionAtEnd(block: BasicBlock): void {
    moveTo(this, block);
  }

  /** Builds before an instruction from now on. */
  positionBefore(instruction: Instruction): void {
    llvm.LLVMNativePositionBefore(this._id, checkInstance(instruction, Instruction, 'the instruction')._id);
  }

  /** Builds a copy of an instruction of the same function. It never folds, and it keeps the original's `origin`. */
  clone<T extends Instruction>(instruction: T, options?: NameOr): T {
    const original = checkInstance(instruction, Instruction, 'the instruction')._id;
    return this.context._wrap(llvm.LLVMNativeBuildClone(this._id, original, onlyNameOf(options)));
  }

  // Arithmetic, comparisons and `select`.

  /** Adds integers: `b.add(x, 1, { nsw: true })`. */
  add(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return arithmetic.operator(this, C.LLVMAdd, left, right, options);
  }

  /** Subtracts integers. */
  sub(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return arithmetic.operator(this, C.LLVMSub, left, right, options);
  }

  /** Multiplies integers. */
  mul(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return arithmetic.operator(this, C.LLVMMul, left, right, options);
  }

  /** Divides unsigned integers. */
  udiv(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return arithmetic.operator(this, C.LLVMUDiv, left, right, options);
  }

  /** Divides signed integers, rounding towards zero. */
  sdiv(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return arithmetic.operator(this, C.LLVMSDiv, left, right, options);
  }

  /** The remainder of `udiv`. */
  urem(left: Operand, right: Operand, options?: NameOr): Value {
    return arithmetic.operator(this, C.LLVMURem, left, right, options);
  }

  /** The remainder of `sdiv`, which has the sign of `left`. */
  srem(left: Operand, right: Operand, options?: NameOr): Value {
    return arithmetic.operator(this, C.LLVMSRem, left, right, options);
  }

  /** Shifts left. A shift by the width or more gives poison. */
  shl(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return arithmetic.operator(this, C.LLVMShl, left, right, options);
  }

  /** Shifts right, filling with zeros. */
  lshr(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return arithmetic.operator(this, C.LLVMLShr, left, right, options);
  }

  /** Shifts right, filling with the sign bit. */
  ashr(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return arithmetic.operator(this, C.LLVMAShr, left, right, options);
  }

  /** Bitwise and. */
  and(left: Operand, right: Operand, options?: NameOr): Value {
    return arithmetic.operator(this, C.LLVMAnd, left, right, options);
  }

  /** Bitwise or. */
  or(left: Operand, right: Operand, options?: NameOr<Pick<InstructionFlags, 'disjoint'>>): Value {
    return arithmetic.operator(this, C.LLVMOr, left, right, options);
  }

  /** Bitwise exclusive or. */
  xor(left: Operand, right: Operand, options?: NameOr): Value {
    return arithmetic.operator(this, C.LLVMXor, left, right, options);
  }

  /** Adds floating-point numbers. */
  fadd(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.operator(this, C.LLVMFAdd, left, right, options);
  }

  /** Subtracts floating-point numbers. */
  fsub(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.operator(this, C.LLVMFSub, left, right, options);
  }

  /** Multiplies floating-point numbers. */
  fmul(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.operator(this, C.LLVMFMul, left, right, options);
  }

  /** Divides floating-point numbers. */
  fdiv(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.operator(this, C.LLVMFDiv, left, right, options);
  }

  /** The floating-point remainder, as C's `fmod` gives it. */
  frem(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.operator(this, C.LLVMFRem, left, right, options);
  }

  /** Negates an integer, as `sub 0, value`. */
  neg(value: Value, options?: NameOr<WrapFlags>): Value {
    return arithmetic.neg(this, value, options);
  }

  /** Flips every bit, as `xor value, -1`. */
  not(value: Value, options?: NameOr): Value {
    return arithmetic.not(this, value, options);
  }

  /** Flips the sign of a floating-point number. */
  fneg(value: Value, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.fneg(this, value, options);
  }

  /** Turns undef or poison into some fixed value, and leaves any other as it is. */
  freeze(value: Value, options?: NameOr): Value {
    return arithmetic.freeze(this, value, options);
  }

  /** Compares integers or pointers: `b.icmp('slt', x, 10)`. */
  icmp(
    predicate: IntPredicate,
    left: Operand,
    right: Operand,
    options?: NameOr<Pick<InstructionFlags, 'samesign'>>,
  ): Value {
    return arithmetic.icmp(this, predicate, left, right, options);
  }

  /** Compares floating-point numbers: `b.fcmp('olt', x, 0.5)`. */
  fcmp(predicate: FloatPredicate, left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.fcmp(this, predicate, left, right, options);
  }

  /** Chooses between two values, without a branch. */
  select(condition: Value | boolean, ifTrue: Operand, ifFalse: Operand, options?: NameOr<FastMathFlags>): Value {
    return arithmetic.select(this, condition, ifTrue, ifFalse, options);
  }

  // Conversions.

  /** Drops an integer's high bits. */
  trunc(value: Value, type: Type, options?: NameOr<WrapFlags>): Value {
    return casts.conversion(this, C.LLVMTrunc, value, type, options);
  }

  /** Widens an unsigned integer. */
  zext(value: Value, type: Type, options?: NameOr<NonNegativeFlag>): Value {
    return casts.conversion(this, C.LLVMZExt, value, type, options);
  }

  /** Widens a signed integer. */
  sext(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMSExt, value, type, options);
  }

  /** Rounds to a narrower floating-point type. */
  fptrunc(value: Value, type: Type, options?: NameOr<FastMathFlags>): Value {
    return casts.conversion(this, C.LLVMFPTrunc, value, type, options);
  }

  /** Widens a floating-point number. */
  fpext(value: Value, type: Type, options?: NameOr<FastMathFlags>): Value {
    return casts.conversion(this, C.LLVMFPExt, value, type, options);
  }

  /** Rounds towards zero, to an unsigned integer. One that does not fit gives poison. */
  fptoui(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMFPToUI, value, type, options);
  }

  /** Rounds towards zero, to a signed integer. One that does not fit gives poison. */
  fptosi(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMFPToSI, value, type, options);
  }

  /** Converts an unsigned integer to floating point. */
  uitofp(value: Value, type: Type, options?: NameOr<NonNegativeFlag>): Value {
    return casts.conversion(this, C.LLVMUIToFP, value, type, options);
  }

  /** Converts a signed integer to floating point. */
  sitofp(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMSIToFP, value, type, options);
  }

  /** Converts a pointer to an integer. */
  ptrtoint(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMPtrToInt, value, type, options);
  }

  /** Gives a pointer's address, without exposing its provenance. */
  ptrtoaddr(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMPtrToAddr, value, type, options);
  }

  /** Converts an integer to a pointer. */
  inttoptr(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMIntToPtr, value, type, options);
  }

  /** Reads the same bits as another type. */
  bitcast(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMBitCast, value, type, options);
  }

  /** Converts a pointer to another address space. */
  addrspacecast(value: Value, type: Type, options?: NameOr): Value {
    return casts.conversion(this, C.LLVMAddrSpaceCast, value, type, options);
  }

  /** Converts a number or a pointer with whichever instruction fits, or none if it has the type already. */
  cast(value: Operand, type: Type, options?: NameOr<CastOptions>): Value {
    return casts.cast(this, value, type, options);
  }

  // Allocation, addressing and memory access.

  /** Makes room on the stack, anew each time that control passes here. For a local variable, see `variable`. */
  alloca(type: Type, options?: NameOr<AllocaOptions>): AllocaInst {
    return memory.alloca(this, type, options);
  }

  /**
   * Makes a local variable: an `alloca` in the entry block, which the optimiser can keep in a register. `initial` is
   * stored where the builder is.
   */
  variable(type: Type, initial?: Operand, options?: NameOr): AllocaInst;
  /** Makes a local variable that has a name and no initial value. */
  variable(type: Type, name: string): AllocaInst;
  variable(type: Type, initial?: Operand | string, options?: NameOr): AllocaInst {
    return memory.variable(this, type, initial, options);
  }

  /** Reads a value of `type` from memory. */
  load(type: Type, pointer: Value, options?: NameOr<LoadStoreOptions>): LoadInst {
    return memory.load(this, type, pointer, options);
  }

  /** Writes to memory. A literal takes its type from an `alloca`, a global variable or a `gep`. */
  store(value: Operand, pointer: Value, options?: LoadStoreOptions): StoreInst {
    return memory.store(this, value, pointer, options);
  }

  /** Computes an address: `b.gep(point, p, [0, 1])` is that of `p->y`. It reads no memory. */
  gep(type: Type, pointer: Value, indices: readonly (Value | number | bigint)[], options?: NameOr<GepFlags>): Value {
    return memory.gep(this, type, pointer, indices, options);
  }

  /** Orders the memory accesses before and after it. */
  fence(ordering: AtomicOrdering, options?: Pick<AccessOptions, 'syncScope'>): FenceInst {
    return memory.fence(this, ordering, options);
  }

  /** Changes memory atomically, and yields the old value: `b.atomicrmw('add', counter, 1, 'seq_cst')`. */
  atomicrmw(
    operation: AtomicOperation,
    pointer: Value,
    value: Operand,
    ordering: AtomicOrdering,
    options?: NameOr<AccessOptions>,
  ): AtomicRMWInst {
    return memory.atomicrmw(this, operation, pointer, value, ordering, options);
  }

  /** Stores `replacement` if memory holds `expected`, atomically. It yields the old value, and whether it did. */
  cmpxchg(
    pointer: Value,
    expected: Operand,
    replacement: Operand,
    successOrdering: AtomicOrdering,
    failureOrdering: AtomicOrdering,
    options?: NameOr<AccessOptions & Pick<InstructionFlags, 'weak'>>,
  ): AtomicCmpXchgInst {
    return memory.cmpxchg(this, pointer, expected, replacement, successOrdering, failureOrdering, options);
  }

  /** Takes the next variadic argument from a `va_list`. */
  va_arg(list: Value, type: Type, options?: NameOr): VAArgInst {
    return memory.va_arg(this, list, type, options);
  }

  // Structs, arrays and vectors as values.

  /** Reads a member of a struct or an array. */
  extractvalue(aggregate: Value, indices: number | readonly number[], options?: NameOr): Value {
    return aggregates.extractvalue(this, aggregate, indices, options);
  }

  /** Gives a struct or an array with one member replaced. */
  insertvalue(aggregate: Value, value: Operand, indices: number | readonly number[], options?: NameOr): Value {
    return aggregates.insertvalue(this, aggregate, value, indices, options);
  }

  /** Reads a lane of a vector. */
  extractelement(vector: Value, index: Value | number | bigint, options?: NameOr): Value {
    return aggregates.extractelement(this, vector, index, options);
  }

  /** Gives a vector with one lane replaced. */
  insertelement(vector: Value, value: Operand, index: Value | number | bigint, options?: NameOr): Value {
    return aggregates.insertelement(this, vector, value, index, options);
  }

  /** Picks lanes from two vectors laid end to end. -1 in the mask gives poison. */
  shufflevector(left: Value, right: Value, mask: readonly number[], options?: NameOr): Value {
    return aggregates.shufflevector(this, left, right, mask, options);
  }

  // Fields by name. A field is a name, an index, or a path through nested structs, unions and arrays.

  /** The address of a field of the struct that `pointer` points to: `b.fieldAddress(line, p, ['start', 'x'])`. */
  fieldAddress<S extends Type, const P extends FieldPath>(
    struct: S,
    pointer: Value,
    field: CheckedPath<S, P>,
    options?: NameOr,
  ): Value;
  fieldAddress(struct: Type, pointer: Value, field: FieldPath, options?: NameOr): Value {
    return fields.fieldAddress(this, struct, pointer, field, options);
  }

  /** Reads a field from memory: `b.loadField(point, p, 'x')`. Within a packed struct, the default alignment is 1. */
  loadField<S extends Type, const P extends FieldPath>(
    struct: S,
    pointer: Value,
    field: CheckedPath<S, P>,
    options?: NameOr<LoadStoreOptions>,
  ): LoadInst;
  loadField(struct: Type, pointer: Value, field: FieldPath, options?: NameOr<LoadStoreOptions>): LoadInst {
    return fields.loadField(this, struct, pointer, field, options);
  }

  /** Writes a field in memory: `b.storeField(point, p, 'x', 1.5)`. The value must have the field's type. */
  storeField<S extends Type, const P extends FieldPath>(
    struct: S,
    pointer: Value,
    field: CheckedPath<S, P>,
    value: Value | ConstantLike,
    options?: LoadStoreOptions,
  ): StoreInst;
  storeField(
    struct: Type,
    pointer: Value,
    field: FieldPath,
    value: Value | ConstantLike,
    options?: LoadStoreOptions,
  ): StoreInst {
    return fields.storeField(this, struct, pointer, field, value, options);
  }

  /** Reads a field of a struct that is a value: `b.extractField(point, value, 'x')`. */
  extractField<S extends Type, const P extends FieldPath>(
    struct: S,
    aggregate: Value,
    field: CheckedPath<S, P>,
    options?: NameOr,
  ): Value;
  extractField(struct: Type, aggregate: Value, field: FieldPath, options?: NameOr): Value {
    return fields.extractField(this, struct, aggregate, field, options);
  }

  /** Gives a struct with one field replaced: `b.insertField(point, value, 'x', 1.5)`. */
  insertField<S extends Type, const P extends FieldPath>(
    struct: S,
    aggregate: Value,
    field: CheckedPath<S, P>,
    value: Value | ConstantLike,
    options?: NameOr,
  ): Value;
  insertField(struct: Type, aggregate: Value, field: FieldPath, value: Value | ConstantLike, options?: NameOr): Value {
    return fields.insertField(this, struct, aggregate, field, value, options);
  }

  /** Builds a struct from all its fields: `b.structValue(point, { x, y: 0 })`. A union takes one of its members. */
  structValue<S extends Type>(
    struct: S,
    values: NoInfer<Exclude<FieldValues<S>, Operand | null>>,
    options?: NameOr,
  ): Value;
  structValue(struct: Type, values: readonly Operand[] | Readonly<Record<string, Operand>>, options?: NameOr): Value {
    return fields.structValue(this, struct, values, options);
  }

  // Branches, returns and phis.

  /** Makes a phi, which gets its entries from `addIncoming`. Phis come first in their block. */
  phi(type: Type, options?: NameOr<FastMathFlags>): PHINode {
    return controlFlow.phi(this, type, options);
  }

  /** Returns from the function, with no value if that returns `void`. In a `CFunction`, the value has its C type. */
  ret(value?: Operand): ReturnInst {
    return controlFlow.ret(this, value);
  }

  /** Goes on in another block. */
  br(destination: BasicBlock): BranchInst {
    return controlFlow.br(this, destination);
  }

  /** Goes on in one of two blocks. */
  condBr(condition: Value | boolean, ifTrue: BasicBlock, ifFalse: BasicBlock): BranchInst {
    return controlFlow.condBr(this, condition, ifTrue, ifFalse);
  }

  /** Goes on in the block of the case that equals `value`: `b.switch(x, other, [[0, zero], [1, one]])`. */
  switch(
    value: Value,
    defaultDestination: BasicBlock,
    cases: readonly (readonly [Operand, BasicBlock])[] = [],
  ): SwitchInst {
    return controlFlow.switchOn(this, value, defaultDestination, cases);
  }

  /** Jumps to a block address, which must be that of one of `destinations`. */
  indirectbr(address: Value, destinations: readonly BasicBlock[]): IndirectBrInst {
    return controlFlow.indirectbr(this, address, destinations);
  }

  /** Promises that control never gets here. */
  unreachable(): UnreachableInst {
    return controlFlow.unreachable(this);
  }

  // Landing pads and funclets. The function needs a `personality`.

  /** Starts a block that an `invoke` unwinds to. A pointer among the clauses is a `catch`, and an array a `filter`. */
  landingpad(
    type: Type,
    clauses: readonly Value[] = [],
    options?: NameOr<Pick<InstructionFlags, 'cleanup'>>,
  ): LandingPadInst {
    return exceptions.landingpad(this, type, clauses, options);
  }

  /** Lets the exception that a `landingpad` caught go on. */
  resume(exception: Value): ResumeInst {
    return exceptions.resume(this, exception);
  }

  /** Offers an exception to handlers. An `undefined` parent is `within none`, and no destination is `unwind to caller`. */
  catchswitch(
    parentPad: Value | undefined,
    handlers: readonly BasicBlock[],
    unwindDestination?: BasicBlock,
    options?: NameOr,
  ): CatchSwitchInst {
    return exceptions.catchswitch(this, parentPad, handlers, unwindDestination, options);
  }

  /** Starts a handler of a `catchswitch`. */
  catchpad(catchSwitch: Value, args: readonly Value[] = [], options?: NameOr): CatchPadInst {
    return exceptions.catchpad(this, catchSwitch, args, options);
  }

  /** Starts a funclet that cleans up. An `undefined` parent is `within none`. */
  cleanuppad(parentPad?: Value, args: readonly Value[] = [], options?: NameOr): CleanupPadInst {
    return exceptions.cleanuppad(this, parentPad, args, options);
  }

  /** Leaves a `catchpad`, with the exception handled. */
  catchret(pad: Value, destination: BasicBlock): CatchReturnInst {
    return exceptions.catchret(this, pad, destination);
  }

  /** Leaves a `cleanuppad`, and goes on unwinding. No destination is `unwind to caller`. */
  cleanupret(pad: Value, unwindDestination?: BasicBlock): CleanupReturnInst {
    return exceptions.cleanupret(this, pad, unwindDestination);
  }

  // Calls.

  /** Calls a function, inline assembly, or a pointer whose `type` is given. A variadic argument cannot be a number. */
  call(callee: Value, args?: readonly Operand[], options?: NameOr<CallOptions>): CallInst;
  /** Calls a `CFunction`, or a pointer with `{ type, abi: 'c' }`, as C would. The arguments and the result have C's types. */
  call(callee: Value | CFunction, args?: readonly Operand[], options?: NameOr<CallOptions & CCallOptions>): Value;
  /** @hidden `ReturnType` and `Parameters` read the last overload. */
  call(callee: Value, args?: readonly Operand[], options?: NameOr<CallOptions>): CallInst;
  call(callee: Value | CFunction, args: readonly Operand[] = [], options?: NameOr<CallOptions & CCallOptions>): Value {
    return calls.call(this, callee, args, options);
  }

  /** A call that goes on in `normal`, or in `unwind` if the callee throws. */
  invoke(
    callee: Value,
    args: readonly Operand[],
    normal: BasicBlock,
    unwind: BasicBlock,
    options?: NameOr<CallSiteOptions>,
  ): InvokeInst;
  /**
   * The same for a `CFunction`, or a pointer with `{ type, abi: 'c' }`. The result may be unpacked in a new block, so a
   * phi in `normal` gets it from the builder's `block` as that is afterwards.
   */
  invoke(
    callee: Value | CFunction,
    args: readonly Operand[],
    normal: BasicBlock,
    unwind: BasicBlock,
    options?: NameOr<CallSiteOptions & CCallOptions>,
  ): Value;
  /** @hidden `ReturnType` and `Parameters` read the last overload. */
  invoke(
    callee: Value,
    args: readonly Operand[],
    normal: BasicBlock,
    unwind: BasicBlock,
    options?: NameOr<CallSiteOptions>,
  ): InvokeInst;
  invoke(
    callee: Value | CFunction,
    args: readonly Operand[],
    normal: BasicBlock,
    unwind: BasicBlock,
    options?: NameOr<CallSiteOptions & CCallOptions>,
  ): Value {
    return calls.invoke(this, callee, args, normal, unwind, options);
  }

  /** Calls inline assembly that may jump to one of `indirect`, each of which has a `!i` constraint. */
  callbr(
    callee: Value,
    args: readonly Operand[],
    fallthrough: BasicBlock,
    indirect: readonly BasicBlock[],
    options?: NameOr<CallSiteOptions>,
  ): CallBrInst {
    return calls.callbr(this, callee, args, fallthrough, indirect, options);
  }

  // `if`, `switch`, `&&`, `||` and loops, which make their own blocks.

  /**
   * Builds a branch around what the callbacks build, and goes on after it. A callback may end its block, with `ret` say.
   * If both do, what follows is unreachable and need not be built. If a callback throws, the blocks stay unfinished.
   */
  if(condition: Value | boolean, then: () => void, otherwise?: () => void): void {
    structured.ifElse(this, condition, then, otherwise);
  }

  /**
   * An `if` that yields what the callback of the branch taken returned. A branch owes no value if it ends its block, or
   * ends in a call of a `noreturn` function. `type` is for when no branch returns a `Value`.
   */
  ifValue(
    condition: Value | boolean,
    then: () => Operand,
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value;
  /** The same, where only the branch for false is sure to give a value. */
  ifValue(
    condition: Value | boolean,
    then: Branch,
    otherwise: () => Operand,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value;
  /** The same, for branches that may give nothing: `undefined`, or a `void` instruction. If none gives a value, nor does this. */
  ifValue(
    condition: Value | boolean,
    then: Branch,
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value | undefined;
  ifValue(
    condition: Value | boolean,
    then: Branch,
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value | undefined {
    return structured.ifValue(this, condition, then, otherwise, options);
  }

  /**
   * Builds a `switch` around what the callbacks build, and goes on after it. No case falls through to the next.
   *
   * @example
   * b.switchOn(op, [[0, () => push()], [[1, 2], () => pop()]], () => b.ret(-1));
   */
  switchOn(value: Value, cases: readonly SwitchCase[], otherwise?: () => void): void {
    switchCases(this, value, cases, otherwise);
  }

  /** A `switchOn` that yields what the callback of the case taken returned, by the rules of `ifValue`. */
  switchValue(
    value: Value,
    cases: readonly SwitchCase<() => Operand>[],
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value;
  /** The same, where only the default is sure to give a value. */
  switchValue(
    value: Value,
    cases: readonly SwitchCase<Branch>[],
    otherwise: () => Operand,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value;
  /** The same, for cases that may give nothing. If none gives a value, nor does this. */
  switchValue(
    value: Value,
    cases: readonly SwitchCase<Branch>[],
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value | undefined;
  switchValue(
    value: Value,
    cases: readonly SwitchCase<Branch>[],
    otherwise: Branch,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value | undefined {
    return switchValue(this, value, cases, otherwise, options);
  }

  /** C's `&&` on `i1`: the code that `right` builds runs only if `left` is true. */
  logicalAnd(left: Value | boolean, right: () => Value | boolean | void, options?: NameOr): Value {
    return shortCircuit(this, 'and', left, right, options);
  }

  /** C's `||` on `i1`: the code that `right` builds runs only if `left` is false. */
  logicalOr(left: Value | boolean, right: () => Value | boolean | void, options?: NameOr): Value {
    return shortCircuit(this, 'or', left, right, options);
  }

  /** Builds a loop. `condition` builds the test that comes before each iteration. */
  while(condition: () => Value | boolean, body: (loop: LoopControl) => void): void {
    structured.whileLoop(this, condition, body);
  }

  /** Builds a loop that counts from `start` up to, but without, `end`: `b.for(0, n, (i) => ...)`. */
  for(start: Operand, end: Operand, body: (index: Value, loop: LoopControl) => void, options?: CountingOptions): void {
    structured.forLoop(this, start, end, body, options);
  }

  /** Leaves the innermost `while` or `for`. */
  break(): void {
    structured.breakLoop(this);
  }

  /** Goes on with the next iteration of the innermost `while` or `for`. */
  continue(): void {
    structured.continueLoop(this);
  }

  // Calls of intrinsics and of the C library.

  /** Calls an intrinsic, which is declared with the overload types that the arguments imply: `b.intrinsic('llvm.sqrt', [x])`. */
  intrinsic(name: string, args: readonly Operand[] = [], options?: NameOr<IntrinsicOptions>): CallInst {
    return library.intrinsic(this, name, args, options);
  }

  /** Copies `size` bytes between ranges that do not overlap. */
  memcpy(destination: Value, source: Value, size: Operand, options?: MemoryOperationOptions): CallInst {
    return library.memoryIntrinsic(this, 'llvm.memcpy', destination, source, size, options);
  }

  /** Copies `size` bytes between ranges that may overlap. */
  memmove(destination: Value, source: Value, size: Operand, options?: MemoryOperationOptions): CallInst {
    return library.memoryIntrinsic(this, 'llvm.memmove', destination, source, size, options);
  }

  /** Fills `size` bytes with an `i8`. */
  memset(destination: Value, byte: Operand, size: Operand, options?: MemoryOperationOptions): CallInst {
    return library.memoryIntrinsic(this, 'llvm.memset', destination, byte, size, options);
  }

  /**
   * Calls C's `malloc`, for a type or a number of bytes, times `count`. Both are read as unsigned, and are converted to
   * the integer that is as wide as a pointer.
   */
  malloc(typeOrSize: Type | Operand, options?: NameOr<{ count?: Operand | undefined }>): CallInst {
    return library.malloc(this, typeOrSize, options);
  }

  /** Calls C's `free`. */
  free(pointer: Value): CallInst {
    return library.free(this, pointer);
  }

  /** The bytes between two elements of an array of `type`, as an integer as wide as a pointer. It is a constant, except for a scalable vector. */
  sizeOf(type: Type): Value {
    return library.sizeOf(this, type);
  }

  static {
    publish(this);
  }
}
