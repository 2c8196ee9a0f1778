// Reading the fields of debug-info nodes. Parsed nodes that do not verify may hold anything in any field.
import type { LLVMMetadataRef, LLVMNativeDIField, LLVMNativeDINumber } from '../../types/index.js';
import type { MDNode, Metadata } from '../ir/metadata/metadata.js';
import { llvm } from '../native/addon.js';

export function nodeField<T extends Metadata>(node: MDNode, field: LLVMNativeDIField): T | undefined {
  const id = llvm.LLVMNativeGetDIField(node._id, field);
  return node.context._wrapOptional(id);
}

export function textField(node: MDNode, field: LLVMNativeDIField): string {
  const id = llvm.LLVMNativeGetDIField(node._id, field);
  return (id && llvm.LLVMNativeGetMetadataString(id)) || '';
}

export function listIds(node: MDNode, field: LLVMNativeDIField): (LLVMMetadataRef | null)[] {
  const id = llvm.LLVMNativeGetDIField(node._id, field);
  return id ? llvm.LLVMNativeGetMetadataOperands(id) : [];
}

export function listField<T extends Metadata>(node: MDNode, field: LLVMNativeDIField): T[] {
  return node.context._wrapAll(listIds(node, field));
}

export function numberField(node: MDNode, field: LLVMNativeDINumber): number {
  return llvm.LLVMNativeGetDINumber(node._id, field);
}
