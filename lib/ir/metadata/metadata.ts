import type { LLVMMetadataRef } from '../../../types/index.js';
import type { Context } from '../modules/context.js';
import { Value, valueId } from '../values/value.js';
import { ContextObject, wraps } from '../../core/wrappers.js';
import { llvm } from '../../native/addon.js';
import { checkBooleanOption, checkInteger, checkTextOrBytes, mapArray, refuse } from '../../support/checks.js';
import { publish } from '../../core/publish.js';

/**
 * Metadata, or what stands for it: a string is an `MDString`, a number an `i32`, a bigint an `i64`, a boolean an `i1`,
 * and a constant is wrapped.
 */
export type MetadataOperand = Metadata | Value | string | number | bigint | boolean;

/** How `Context.mdNode` makes a node. */
export interface MDNodeOptions {
  /** Makes a node that is never merged with an equal one, and whose operands can change. */
  distinct?: boolean | undefined;
}

/** Data about IR that is not itself IR: a string, a wrapped value or a node. */
export class Metadata extends ContextObject<LLVMMetadataRef> {
  /** The name of LLVM's class for this, such as `'MDTuple'` or `'DIFile'`. */
  get kind(): string {
    return llvm.LLVMNativeGetMetadataClassName(this._id);
  }

  /** This as an argument for an intrinsic's `metadata` parameter. LLVM turns a node of one constant into the constant. */
  asValue(): MetadataAsValue {
    return this.context._wrap(llvm.LLVMMetadataAsValue(this.context._id, this._live()));
  }

  /** The IR text. A node that refers to nodes is `!0`, and all that it reaches follow it, one on each line. */
  override toString(): string {
    return llvm.LLVMNativePrintMetadata(this._id);
  }

  /** @internal */
  override _inspect(): string {
    return this.toString().split('\n', 1)[0];
  }

  static {
    wraps(this, 'metadata');
  }
}

/** A string in metadata. */
export class MDString extends Metadata {
  /** The text. */
  get value(): string {
    return llvm.LLVMNativeGetMetadataString(this._id) as string;
  }

  static {
    wraps(this, 'MDString');
  }
}

/** A constant, a parameter or an instruction as metadata. It dies with its value. */
export class ValueAsMetadata extends Metadata {
  /** The wrapped value. It follows `replaceAllUsesWith`. */
  get value(): Value {
    return this.context._wrap(llvm.LLVMNativeGetMetadataValue(this._id) as number);
  }

  static {
    wraps(this, 'ConstantAsMetadata', 'LocalAsMetadata');
  }
}

/** A tuple or a node of debug info. */
export class MDNode extends Metadata {
  /** The operands, with `undefined` for IR's `null`. */
  get operands(): (Metadata | undefined)[] {
    return this.context._wrapAll(llvm.LLVMNativeGetMetadataOperands(this._id));
  }

  /** Whether this is never merged with an equal node. */
  get isDistinct(): boolean {
    return llvm.LLVMNativeIsDistinctMetadata(this._id);
  }

  /** Whether this is a placeholder. Only the raw API makes those. */
  get isTemporary(): boolean {
    return llvm.LLVMNativeIsTemporaryMetadata(this._id);
  }

  /** False while this is, or reaches, a temporary node. Replacing that may merge this with an equal node, and end it. */
  get isResolved(): boolean {
    return llvm.LLVMNativeIsResolvedMetadata(this._id);
  }

  static {
    publish(this);
  }
}

/** A plain list of metadata: `!{...}`. */
export class MDTuple extends MDNode {
  /** Replaces an operand of a distinct tuple, which is how a node comes to refer to itself. It cannot add a global. */
  setOperand(index: number, operand: MetadataOperand | undefined): void {
    llvm.LLVMNativeSetTupleOperand(
      this._id,
      checkInteger(index, 'the index'),
      optionalId(this.context, operand, 'the operand'),
    );
  }

  static {
    wraps(this, 'MDTuple');
  }
}

/** Metadata as the argument of an intrinsic. */
export class MetadataAsValue extends Value {
  /** The wrapped metadata. */
  get metadata(): Metadata {
    return this.context._wrap(llvm.LLVMNativeWrapValueInMetadata(this._id));
  }

  /** The value as IR text. */
  override toString(): string {
    return `metadata ${this.metadata.toString()}`;
  }

  static {
    wraps(this, 'MetadataAsValue');
  }
}

export function metadataId(context: Context, operand: MetadataOperand, role: string): LLVMMetadataRef {
  if (operand instanceof Metadata) return operand._id;
  if (operand instanceof Value) return llvm.LLVMNativeWrapValueInMetadata(operand._id);
  switch (typeof operand) {
    case 'string':
      return llvm.LLVMMDStringInContext2(context._id, operand);
    case 'number':
      return metadataId(context, context.types.i32.const(operand), role);
    case 'bigint':
      return metadataId(context, context.types.i64.const(operand), role);
    case 'boolean':
      return metadataId(context, context.types.i1.const(operand), role);
    default:
      return refuse(role, 'metadata, a constant, a string, a number, a bigint or a boolean', operand);
  }
}

function optionalId(context: Context, operand: MetadataOperand | undefined, role: string): LLVMMetadataRef | null {
  return operand === undefined ? null : metadataId(context, operand, role);
}

export function createString(context: Context, text: string | Uint8Array): MDString {
  return context._wrap(llvm.LLVMMDStringInContext2(context._id, checkTextOrBytes(text, 'the text')));
}

export function createTuple(
  context: Context,
  operands: readonly (MetadataOperand | undefined)[],
  options?: MDNodeOptions,
): MDTuple {
  const distinct = checkBooleanOption(options, 'distinct');
  const ids = mapArray(operands, 'the operands', (operand, i) => optionalId(context, operand, `operand ${i}`));
  return context._wrap(llvm.LLVMNativeCreateTuple(context._id, ids, distinct));
}

export function wrapValue(context: Context, value: Value): Metadata {
  return context._wrap(llvm.LLVMNativeWrapValueInMetadata(context._checkOwn(valueId(value))));
}
