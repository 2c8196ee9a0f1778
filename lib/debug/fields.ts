// The fields of debug-info nodes. Parsed nodes that do not verify may hold anything in any field.
import type { LLVMContextRef, LLVMMetadataRef, LLVMNativeDIField, LLVMNativeDINumber } from '../../types/index.js';
import type { MDNode, Metadata } from '../ir/metadata/metadata.js';
import type { Context } from '../ir/modules/context.js';
import { llvm, runtime } from '../native/addon.js';

/** A node's fields, under the names that IR text gives them. native/ext/src/debug/named-fields.cpp lists them. */
export type Fields = Record<string, Metadata | string | number | boolean | undefined>;

const native = runtime as unknown as {
  createDINode(
    context: LLVMContextRef,
    kind: number,
    names: string,
    nodeCount: number,
    values: unknown[],
  ): LLVMMetadataRef;
};

/** Makes a subprogram, a derived type or a composite type. `kind` is its `LLVMMetadataKind`. */
export function createNode<T extends MDNode>(context: Context, kind: number, fields: Fields): T {
  const [nodes, scalars]: unknown[][] = [[], []];
  let [nodeNames, scalarNames] = ['', ''];
  for (const name of Object.keys(fields)) {
    const value = fields[name];
    if (typeof value === 'object') {
      nodeNames += `${name}\0`;
      nodes.push(value._id);
    } else if (value !== undefined && value !== '') {
      scalarNames += `${name}\0`;
      scalars.push(typeof value === 'boolean' ? Number(value) : value);
    }
  }
  const names = nodeNames + scalarNames;
  return context._wrap(native.createDINode(context._id, kind, names, nodes.length, nodes.concat(scalars)));
}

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
