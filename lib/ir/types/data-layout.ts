import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkAddressSpace, checkInteger, refuse } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { during } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { indexOfField } from './fields.js';
import { StructType, type Type, typeId } from './types.js';

/** The text of a `DataLayout` or string argument, which is known to parse. */
export function dataLayoutText(layout: unknown): string {
  if (layout instanceof DataLayout) return layout._text;
  if (typeof layout !== 'string') refuse('the data layout', 'a DataLayout or a string', layout);
  llvm.LLVMNativeDescribeDataLayout(layout);
  return layout;
}

function describeLayout({ _text }: DataLayout) {
  const [isLittleEndian, stackAlignment, program, globals, alloca] = llvm.LLVMNativeDescribeDataLayout(_text);
  return { isLittleEndian, stackAlignment, program, globals, alloca };
}

function measure({ _text }: DataLayout, type: Type) {
  const [bits, stored, allocated, alignment, preferred, isScalable] = llvm.LLVMNativeGetTypeLayout(_text, typeId(type));
  return { bits, stored, allocated, alignment, preferred, isScalable };
}

function fixedSize(layout: DataLayout, type: Type, which: 'bits' | 'stored' | 'allocated'): number {
  const sizes = measure(layout, type);
  if (sizes.isScalable)
    throw new UsageError(
      `the size of ${type.toString()} depends on vscale; minSizeOf gives its size where vscale is 1`,
    );
  return Number(sizes[which]);
}

/** How a target lays types out in memory. It is plain data, and measures the types of any context. */
export class DataLayout {
  /** @internal */
  readonly _text: string;

  /** Reads a layout such as `e-p:32:32-i64:64`. */
  constructor(layout: string | DataLayout) {
    this._text = during('new DataLayout', () => dataLayoutText(layout));
  }

  /** Whether the low byte comes first. */
  get isLittleEndian(): boolean {
    return describeLayout(this).isLittleEndian;
  }

  /** The stack's natural alignment in bytes, if the layout states it. */
  get stackAlign(): number | undefined {
    return Number(describeLayout(this).stackAlignment) || undefined;
  }

  /** @deprecated Use `stackAlign`. */
  get stackAlignment(): number | undefined {
    return this.stackAlign;
  }

  /** The address space of functions. */
  get programAddressSpace(): number {
    return describeLayout(this).program;
  }

  /** The usual address space of global variables. */
  get globalsAddressSpace(): number {
    return describeLayout(this).globals;
  }

  /** The address space of the stack. */
  get allocaAddressSpace(): number {
    return describeLayout(this).alloca;
  }

  /** The width of a pointer. */
  pointerBits(addressSpace = 0): number {
    return llvm.LLVMNativeGetPointerLayout(this._text, checkAddressSpace(addressSpace))[0];
  }

  /** The width of the offsets that are added to a pointer. */
  indexBits(addressSpace = 0): number {
    return llvm.LLVMNativeGetPointerLayout(this._text, checkAddressSpace(addressSpace))[1];
  }

  /** The bytes from one element of an array to the next, as C's `sizeof` gives them. */
  sizeOf(type: Type): number {
    return fixedSize(this, type, 'allocated');
  }

  /** The same as `sizeOf`, but a scalable type gives its size where `vscale` is 1. */
  minSizeOf(type: Type): number {
    return Number(measure(this, type).allocated);
  }

  /** The bytes that a store may overwrite. */
  storeSizeOf(type: Type): number {
    return fixedSize(this, type, 'stored');
  }

  /** The bits that hold a value. */
  bitSizeOf(type: Type): number {
    return fixedSize(this, type, 'bits');
  }

  /** The alignment that the ABI requires, in bytes. */
  alignOf(type: Type): number {
    return Number(measure(this, type).alignment);
  }

  /** The alignment that the target prefers, in bytes. */
  preferredAlignOf(type: Type): number {
    return Number(measure(this, type).preferred);
  }

  /** The offset of each field of a struct, in bytes. */
  offsetsOf(struct: StructType): number[] {
    return llvm.LLVMNativeGetFieldOffsets(this._text, checkInstance(struct, StructType, 'the struct')._id).map(Number);
  }

  /** The offset of one field of a struct, in bytes. `index` may be the field's name. */
  offsetOf(struct: StructType, index: number | string): number {
    const offsets = llvm.LLVMNativeGetFieldOffsets(this._text, checkInstance(struct, StructType, 'the struct')._id);
    if (typeof index !== 'string') return Number(offsets[checkInteger(index, 'the index', 0, offsets.length - 1)]);
    const position = indexOfField(struct, index);
    return struct._union ? 0 : Number(offsets[position]);
  }

  /** The layout as IR spells it. */
  toString(): string {
    return this._text;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[DataLayout ${this._text}]`;
  }

  static {
    publish(this);
  }
}
