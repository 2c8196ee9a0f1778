// call, invoke and callbr.
import { llvm } from '../../native/addon.js';
import { publish } from '../../core/publish.js';
import { type Attributes, functionAttributes, paramAttributes, resultAttributes } from '../globals/attributes.js';
import type { BasicBlock } from '../values/block.js';
import {
  type CallingConvention,
  decodeCallingConvention,
  encodeCallingConvention,
} from '../globals/calling-convention.js';
import type { FunctionType } from '../types/types.js';
import { type Value, valueId } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { bundlesOf, type OperandBundle } from './bundles.js';
import { successorsOf } from './control-flow.js';
import { Instruction } from './instruction.js';
import { encodeTailCallKind, TAIL_CALL_KINDS, type TailCallKind } from './spellings.js';

/** `call`, `invoke` or `callbr`. */
export class CallBase extends Instruction {
  /** What is called: a function, a pointer or inline assembly. */
  get callee(): Value {
    return this.context._wrap(llvm.LLVMGetCalledValue(this._id));
  }

  set callee(callee: Value) {
    llvm.LLVMNativeSetOperand(this._id, llvm.LLVMGetNumOperands(this._id) - 1, valueId(callee, 'the callee'));
  }

  /** The arguments. */
  get args(): Value[] {
    return this.operands.slice(0, llvm.LLVMGetNumArgOperands(this._id));
  }

  /** The signature that the callee is called with. */
  get functionType(): FunctionType {
    return this.context._wrap(llvm.LLVMGetCalledFunctionType(this._id));
  }

  /** The calling convention, which must be the callee's. */
  get callingConvention(): CallingConvention {
    return decodeCallingConvention(llvm.LLVMGetInstructionCallConv(this._id));
  }

  set callingConvention(convention: CallingConvention) {
    llvm.LLVMSetInstructionCallConv(this._id, encodeCallingConvention(convention));
  }

  /** The operand bundles. */
  get bundles(): OperandBundle[] {
    return bundlesOf(this);
  }

  /** The attributes of the call as a whole. */
  get attributes(): Attributes {
    return functionAttributes(this);
  }

  /** The attributes of the result. */
  get resultAttributes(): Attributes {
    return resultAttributes(this);
  }

  /** The attributes of an argument. */
  paramAttributes(index: number): Attributes {
    return paramAttributes(this, index);
  }

  /** Replaces this with the callee's body. Both functions must be complete and valid. */
  inline(): void {
    llvm.LLVMNativeInlineCall(this._id);
  }

  static {
    publish(this);
  }
}

/** `call`. */
export class CallInst extends CallBase {
  /** Whether the call may, must or must not reuse its caller's frame. `undefined` leaves it open. */
  get tail(): TailCallKind | undefined {
    return TAIL_CALL_KINDS.decode(llvm.LLVMGetTailCallKind(this._id));
  }

  set tail(kind: TailCallKind | undefined) {
    llvm.LLVMSetTailCallKind(this._id, encodeTailCallKind(kind));
  }

  static {
    wraps(this, 'CallInst');
  }
}

/** `invoke`. */
export class InvokeInst extends CallBase {
  /** Where the function goes on when the callee returns. */
  get normalDestination(): BasicBlock {
    return successorsOf(this)[0];
  }

  /** Where it goes on when the callee throws. */
  get unwindDestination(): BasicBlock {
    return successorsOf(this)[1];
  }

  static {
    wraps(this, 'InvokeInst');
  }
}

/** `callbr`. */
export class CallBrInst extends CallBase {
  /** Where the function goes on when the assembly does not jump. */
  get defaultDestination(): BasicBlock {
    return successorsOf(this)[0];
  }

  /** The blocks that the assembly may jump to. */
  get indirectDestinations(): BasicBlock[] {
    return successorsOf(this).slice(1);
  }

  static {
    wraps(this, 'CallBrInst');
  }
}
