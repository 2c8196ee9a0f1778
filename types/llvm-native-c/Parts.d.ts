// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMComdatRef,
  LLVMDbgRecordRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMUseRef,
  LLVMValueRef,
} from '../handles.js';

/** The name of a comdat. */
export declare function LLVMNativeGetComdatName(C: LLVMComdatRef): string;

/** The instruction that a debug record comes before. NULL while the record is at the very end of its block. */
export declare function LLVMNativeGetDbgRecordInstruction(Rec: LLVMDbgRecordRef): LLVMValueRef | null;

/** The module's comdat of that name, or NULL. */
export declare function LLVMNativeGetNamedComdat(M: LLVMModuleRef, Name: string | Uint8Array): LLVMComdatRef | null;

/** Which of its user's operands a use is. */
export declare function LLVMNativeGetUseOperandIndex(U: LLVMUseRef): number;

/** Whether metadata is a temporary node, the only kind that may be replaced or disposed of. */
export declare function LLVMNativeIsTemporaryMetadata(MD: LLVMMetadataRef): boolean;
