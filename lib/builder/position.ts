// Where a builder builds.
import type { Module } from '../ir/modules/module.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import { llvm } from '../native/addon.js';
import type { Builder } from './builder.js';

export function moveTo(b: Builder, block: BasicBlock): void {
  llvm.LLVMNativePositionAtEnd(b._id, blockId(block));
}

/** The block, or an error that says why nothing can be built. */
export function openBlock(b: Builder): BasicBlock {
  llvm.LLVMNativeGetBuilderPosition(b._id);
  return b.block as BasicBlock;
}

export function moduleOf(b: Builder): Module {
  return openBlock(b).parent.parent;
}
