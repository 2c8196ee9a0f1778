// The properties that memory accesses share, although LLVM gives them no common class.
import { llvm } from '../../native/addon.js';
import { checkAlignment, checkString } from '../../support/checks.js';
import type { Instruction } from './instruction.js';
import { type AtomicOrdering, encodeOrdering, ORDERINGS } from './spellings.js';

export function alignmentOf(access: Instruction): number {
  return Number(llvm.LLVMNativeGetInstructionAlignment(access._id));
}

export function setAlignment(access: Instruction, bytes: number): void {
  llvm.LLVMNativeSetInstructionAlignment(access._id, checkAlignment(bytes));
}

export function orderingOf(access: Instruction): AtomicOrdering {
  return ORDERINGS.decode(llvm.LLVMGetOrdering(access._id));
}

export function setOrdering(access: Instruction, ordering?: AtomicOrdering, onFailure?: AtomicOrdering): void {
  llvm.LLVMNativeSetOrdering(access._id, encodeOrdering(ordering), encodeOrdering(onFailure));
}

export function syncScopeOf(access: Instruction): string | undefined {
  return llvm.LLVMNativeGetSyncScopeName(access._id) || undefined;
}

export function setSyncScope(access: Instruction, name: string | undefined): void {
  if (name !== undefined || syncScopeOf(access))
    llvm.LLVMNativeSetSyncScopeName(access._id, checkString(name ?? '', 'the scope'));
}
