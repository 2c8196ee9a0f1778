import * as C from '../../types/enums.js';
import type { LLVMBasicBlockRef, LLVMValueRef } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import { type BasicBlock, blockId, blockIds } from '../ir/values/block.js';
import type {
  CatchPadInst,
  CatchReturnInst,
  CatchSwitchInst,
  CleanupPadInst,
  CleanupReturnInst,
  LandingPadInst,
  ResumeInst,
} from '../ir/instructions/exceptions.js';
import type { InstructionFlags } from '../ir/instructions/flags.js';
import { type Type, typeId } from '../ir/types/types.js';
import { type Value, valueId, valueIds } from '../ir/values/value.js';
import { ControlFlowBuilder } from './control-flow.js';
import { flagsOf, nameOf, type NameOr, onlyNameOf } from './options.js';

const parentId = (parent: Value | undefined): LLVMValueRef | null =>
  parent === undefined ? null : valueId(parent, 'the parent pad');
const unwindId = (block: BasicBlock | undefined): LLVMBasicBlockRef | null =>
  block === undefined ? null : blockId(block, 'the unwind destination');

/** The part of `Builder` for landing pads and funclets. The function needs a `personality`. */
export abstract class ExceptionBuilder extends ControlFlowBuilder {
  /** Starts a block that an `invoke` unwinds to. A pointer among the clauses is a `catch`, and an array a `filter`. */
  landingpad(
    type: Type,
    clauses: readonly Value[] = [],
    options?: NameOr<Pick<InstructionFlags, 'cleanup'>>,
  ): LandingPadInst {
    const [ids, flags] = [valueIds(clauses, 'the clauses'), flagsOf(options, ['name', 'cleanup'])];
    return this.context._wrap(llvm.LLVMNativeBuildLandingPad(this._id, typeId(type), ids, flags, nameOf(options)));
  }

  /** Lets the exception that a `landingpad` caught go on. */
  resume(exception: Value): ResumeInst {
    return this.context._wrap(llvm.LLVMNativeBuildResume(this._id, valueId(exception, 'the exception')));
  }

  /** Offers an exception to handlers. An `undefined` parent is `within none`, and no destination is `unwind to caller`. */
  catchswitch(
    parentPad: Value | undefined,
    handlers: readonly BasicBlock[],
    unwindDestination?: BasicBlock,
    options?: NameOr,
  ): CatchSwitchInst {
    const id = llvm.LLVMNativeBuildCatchSwitch(
      this._id,
      parentId(parentPad),
      blockIds(handlers, 'the handlers'),
      unwindId(unwindDestination),
      onlyNameOf(options),
    );
    return this.context._wrap(id);
  }

  /** Starts a handler of a `catchswitch`. */
  catchpad(catchSwitch: Value, args: readonly Value[] = [], options?: NameOr): CatchPadInst {
    return this._pad(C.LLVMCatchPad, valueId(catchSwitch, 'the catchswitch'), args, options);
  }

  /** Starts a funclet that cleans up. An `undefined` parent is `within none`. */
  cleanuppad(parentPad?: Value, args: readonly Value[] = [], options?: NameOr): CleanupPadInst {
    return this._pad(C.LLVMCleanupPad, parentId(parentPad), args, options);
  }

  /** Leaves a `catchpad`, with the exception handled. */
  catchret(pad: Value, destination: BasicBlock): CatchReturnInst {
    const block = blockId(destination, 'the destination');
    return this.context._wrap(llvm.LLVMNativeBuildCatchRet(this._id, valueId(pad, 'the pad'), block));
  }

  /** Leaves a `cleanuppad`, and goes on unwinding. No destination is `unwind to caller`. */
  cleanupret(pad: Value, unwindDestination?: BasicBlock): CleanupReturnInst {
    return this.context._wrap(
      llvm.LLVMNativeBuildCleanupRet(this._id, valueId(pad, 'the pad'), unwindId(unwindDestination)),
    );
  }

  /** @internal */
  _pad<T extends Value>(
    opcode: C.LLVMOpcode,
    parent: LLVMValueRef | null,
    args: readonly Value[],
    options?: NameOr,
  ): T {
    const ids = valueIds(args, 'the arguments');
    return this.context._wrap(llvm.LLVMNativeBuildFuncletPad(this._id, opcode, parent, ids, onlyNameOf(options)));
  }
}
