// Where a builder builds.
import type { Module } from '../ir/modules/module.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import { llvm } from '../native/addon.js';
import type { Builder } from './builder.js';

export function moveTo(b: Builder, block: BasicBlock): void {
  llvm.LLVMNativePositionAtEnd(b._id, blockId(block));
  b._locations?.follow(block.parent);
}

/** Runs `build`, and then goes back to the location that the builder has now. */
export function keepingLocation<T>(b: Builder, build: () => T): T {
  const { parent } = openBlock(b);
  const location = b._locations?.get(parent);
  const result = build();
  b._locations?.set(parent, location);
  b._locations?.follow(b.block?.parent);
  return result;
}

/** The block, or an error that says why nothing can be built. */
export function openBlock(b: Builder): BasicBlock {
  llvm.LLVMNativeGetBuilderPosition(b._id);
  return b.block as BasicBlock;
}

export function moduleOf(b: Builder): Module {
  return openBlock(b).parent.parent;
}
