// Metadata on instructions and global objects.
import type { LLVMMetadataRef } from '../../../types/index.js';
import type { Value } from '../values/value.js';
import { llvm } from '../../native/addon.js';
import { mapArray, refuse } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { MDNode } from './metadata.js';

/** One node on an instruction, a function or a global. */
export interface MetadataAttachment {
  /** The kind, without its `!`. */
  readonly kind: string;
  /** The attached node. */
  readonly node: MDNode;
}

/** A name that IR spells after a `!`. */
export function checkMetadataName(name: unknown, role: string): string {
  const isValid = typeof name === 'string' && /^[^!]/.test(name) && !name.includes('\0');
  return isValid ? name : refuse(role, "a name without its '!' and with no NUL", name);
}

export function nodeIds(nodes: readonly MDNode[]): LLVMMetadataRef[] {
  return mapArray(nodes, 'the nodes', (node) => checkInstance(node, MDNode, 'the node')._id);
}

function kindId(holder: Value, kind: string): number {
  return llvm.LLVMGetMDKindIDInContext(holder.context._id, checkMetadataName(kind, 'the kind'));
}

export function getAttachments(holder: Value, kind: string): MDNode[] {
  return holder.context._wrapAll(llvm.LLVMNativeGetAttachments(holder._id, kindId(holder, kind)));
}

export function setAttachment(holder: Value, kind: string, node: MDNode | undefined): void {
  llvm.LLVMNativeSetAttachments(holder._id, kindId(holder, kind), node === undefined ? [] : nodeIds([node]));
}

export function addAttachment(holder: Value, kind: string, node: MDNode): void {
  llvm.LLVMNativeAddAttachment(holder._id, kindId(holder, kind), nodeIds([node])[0]);
}

export function listAttachments(holder: Value): MetadataAttachment[] {
  const { context } = holder;
  return llvm.LLVMNativeGetAttachmentKinds(holder._id).flatMap((id) => {
    const kind = llvm.LLVMNativeGetMDKindName(context._id, id) as string;
    return context._wrapAll<MDNode>(llvm.LLVMNativeGetAttachments(holder._id, id)).map((node) => ({ kind, node }));
  });
}
