// Landing pads and funclets. The function needs a `personality`.
import * as C from '../../types/enums.js';
import type { LLVMBasicBlockRef, LLVMValueRef } from '../../types/index.js';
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
import { type BasicBlock, blockId, blockIds } from '../ir/values/block.js';
import { type Value, valueId, valueIds } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import type { Builder } from './builder.js';
import { flagsOf, nameOf, type NameOr, onlyNameOf } from './options.js';

const parentId = (parent: Value | undefined): LLVMValueRef | null =>
  parent === undefined ? null : valueId(parent, 'the parent pad');
const unwindId = (block: BasicBlock | undefined): LLVMBasicBlockRef | null =>
  block === undefined ? null : blockId(block, 'the unwind destination');

export function landingpad(
  b: Builder,
  type: Type,
  clauses: readonly Value[],
  options?: NameOr<Pick<InstructionFlags, 'cleanup'>>,
): LandingPadInst {
  const [ids, flags] = [valueIds(clauses, 'the clauses'), flagsOf(options, C.LLVMLandingPad)];
  return b.context._wrap(llvm.LLVMNativeBuildLandingPad(b._id, typeId(type), ids, flags, nameOf(options)));
}

export function resume(b: Builder, exception: Value): ResumeInst {
  return b.context._wrap(llvm.LLVMNativeBuildResume(b._id, valueId(exception, 'the exception')));
}

export function catchswitch(
  b: Builder,
  parentPad: Value | undefined,
  handlers: readonly BasicBlock[],
  unwindDestination?: BasicBlock,
  options?: NameOr,
): CatchSwitchInst {
  const id = llvm.LLVMNativeBuildCatchSwitch(
    b._id,
    parentId(parentPad),
    blockIds(handlers, 'the handlers'),
    unwindId(unwindDestination),
    onlyNameOf(options),
  );
  return b.context._wrap(id);
}

export function catchpad(b: Builder, catchSwitch: Value, args: readonly Value[], options?: NameOr): CatchPadInst {
  return buildPad(b, C.LLVMCatchPad, valueId(catchSwitch, 'the catchswitch'), args, options);
}

export function cleanuppad(
  b: Builder,
  parentPad: Value | undefined,
  args: readonly Value[],
  options?: NameOr,
): CleanupPadInst {
  return buildPad(b, C.LLVMCleanupPad, parentId(parentPad), args, options);
}

export function catchret(b: Builder, pad: Value, destination: BasicBlock): CatchReturnInst {
  const block = blockId(destination, 'the destination');
  return b.context._wrap(llvm.LLVMNativeBuildCatchRet(b._id, valueId(pad, 'the pad'), block));
}

export function cleanupret(b: Builder, pad: Value, unwindDestination?: BasicBlock): CleanupReturnInst {
  return b.context._wrap(llvm.LLVMNativeBuildCleanupRet(b._id, valueId(pad, 'the pad'), unwindId(unwindDestination)));
}

function buildPad<T extends Value>(
  b: Builder,
  opcode: C.LLVMOpcode,
  parent: LLVMValueRef | null,
  args: readonly Value[],
  options?: NameOr,
): T {
  const ids = valueIds(args, 'the arguments');
  return b.context._wrap(llvm.LLVMNativeBuildFuncletPad(b._id, opcode, parent, ids, onlyNameOf(options)));
}
