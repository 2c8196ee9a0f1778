// The sizes of types as constants. Reading a data layout takes far longer than building an instruction, so they are kept.
import type { Module } from '../ir/modules/module.js';
import type { DataLayout } from '../ir/types/data-layout.js';
import type { Type } from '../ir/types/types.js';
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';

class Sizes {
  readonly layout: DataLayout;
  /** The integer that is as wide as a pointer. */
  readonly type: Type;
  private readonly known = new Map<Type, Value>();

  constructor({ context, dataLayout }: Module) {
    this.layout = dataLayout;
    this.type = context.types.int(dataLayout.pointerBits());
  }

  of(type: Type): Value {
    let size = this.known.get(type);
    if (!size) this.known.set(type, (size = this.type._const(this.layout.sizeOf(type))));
    return size;
  }
}

const byModule = new WeakMap<Module, Sizes>();

/** The sizes under the layout that the module has now. */
export function sizesOf(module: Module): Sizes {
  let sizes = byModule.get(module);
  if (sizes?.layout._text !== llvm.LLVMGetDataLayoutStr(module._id)) byModule.set(module, (sizes = new Sizes(module)));
  return sizes;
}
