import type { LLVMNativeBuilderRef } from '../../types/index.js';
import type { FunctionValue } from '../ir/globals/function.js';
import type { DILocation } from '../ir/modules/hooks.js';
import { llvm } from '../native/addon.js';

/** A builder has one location for each function, so that none strays into another. */
export class BuilderLocations {
  private readonly byFunction = new WeakMap<FunctionValue, DILocation | undefined>();

  constructor(private readonly builder: LLVMNativeBuilderRef) {}

  get(fn: FunctionValue | undefined): DILocation | undefined {
    return fn && this.byFunction.get(fn);
  }

  set(fn: FunctionValue | undefined, location: DILocation | undefined): void {
    if (fn) this.byFunction.set(fn, location);
  }

  /** Tells the native builder the location for the function that it is in. */
  follow(fn: FunctionValue | undefined): void {
    llvm.LLVMNativeSetBuilderLocation(this.builder, this.get(fn)?._id);
  }
}
