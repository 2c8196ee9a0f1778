import type { LLVMMetadataRef, LLVMNativeBuilderRef } from '../../types/index.js';
import { type DILocation, type DILocationOptions, hooks } from '../ir/modules/hooks.js';
import { BuilderLocations } from './locations.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkOptions, refuse } from '../support/checks.js';
import { checkInstance, Owner } from '../core/handle.js';
import { during } from '../support/labels.js';
import { BasicBlock, blockId } from '../ir/values/block.js';
import { Context } from '../ir/modules/context.js';
import { Instruction } from '../ir/instructions/instruction.js';
import type { Module } from '../ir/modules/module.js';
import { type NameOr, onlyNameOf } from './options.js';
import { startRecording } from './origins.js';

/** How a `Builder` works. */
export interface BuilderOptions {
  /** Whether constant operands give a constant in place of an instruction. By default true. */
  fold?: boolean | undefined;
}

/** The part of `Builder` that knows where to build. */
export abstract class PositionedBuilder extends Owner<LLVMNativeBuilderRef> {
  /** The context that this builds in. */
  declare readonly context: Context;
  /** @internal Made when a location is first set. */
  _locations: BuilderLocations | undefined = undefined;
  /** @internal The origin of the call that is building, if the context records them. */
  _origin: LLVMMetadataRef | null = null;

  /** Makes a builder at the end of a block, or one with no position yet. */
  constructor(contextOrBlock: Context | BasicBlock, options?: BuilderOptions) {
    super();
    during('new Builder', () => {
      const block = contextOrBlock instanceof BasicBlock ? contextOrBlock : undefined;
      const context = block?.context ?? contextOrBlock;
      if (!(context instanceof Context)) refuse('the first argument', 'a Context or a BasicBlock', context);
      const folds = checkBoolean(checkOptions(options, ['fold']).fold, 'fold', true);
      block?._live();
      this._own(llvm.LLVMNativeCreateBuilder(context._id, folds));
      Object.assign(this, { context });
      if (context._origins) startRecording(this);
      if (block) this._moveTo(block);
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
    const fn = this.block?.parent;
    return this._locations?.get(fn);
  }

  set debugLocation(location: DILocation | DILocationOptions | undefined) {
    const fn = (this.block ?? this._openBlock()).parent;
    (this._locations ??= new BuilderLocations(this._id)).set(
      fn,
      location === undefined ? undefined : hooks.debug.locationIn(fn, location),
    );
    this._locations.follow(fn);
  }

  /** Builds at the end of a block from now on. */
  positionAtEnd(block: BasicBlock): void {
    this._moveTo(block);
  }

  /** Builds before an instruction from now on. */
  positionBefore(instruction: Instruction): void {
    llvm.LLVMNativePositionBefore(this._id, checkInstance(instruction, Instruction, 'the instruction')._id);
    this._locations?.follow(this.block?.parent);
  }

  /** Builds a copy of an instruction of the same function. It never folds, and it keeps the original's `origin`. */
  clone<T extends Instruction>(instruction: T, options?: NameOr): T {
    const original = checkInstance(instruction, Instruction, 'the instruction')._id;
    return this.context._wrap(llvm.LLVMNativeBuildClone(this._id, original, onlyNameOf(options)));
  }

  /** @internal */
  _moveTo(block: BasicBlock): void {
    llvm.LLVMNativePositionAtEnd(this._id, blockId(block));
    this._locations?.follow(block.parent);
  }

  /** @internal Runs `build`, and then goes back to the location that the builder has now. */
  _keepingLocation<T>(build: () => T): T {
    const { parent } = this._openBlock();
    const location = this._locations?.get(parent);
    const result = build();
    this._locations?.set(parent, location);
    this._locations?.follow(this.block?.parent);
    return result;
  }

  /** @internal The block, or an error that says why nothing can be built. */
  _openBlock(): BasicBlock {
    llvm.LLVMNativeGetBuilderPosition(this._id);
    return this.block as BasicBlock;
  }

  /** @internal */
  _module(): Module {
    return this._openBlock().parent.parent;
  }
}
