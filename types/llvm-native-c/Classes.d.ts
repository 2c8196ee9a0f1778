// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/** A number below 256 that metadata of one class shares. It varies between releases. */
export declare function LLVMNativeGetMetadataClassID(MD: LLVMMetadataRef): number;

/** The name of the metadata's class, such as "MDTuple" or "DIFile". */
export declare function LLVMNativeGetMetadataClassName(MD: LLVMMetadataRef): string;

/** A number below 256 that values of one class, and instructions of one opcode, share. It varies between releases. */
export declare function LLVMNativeGetValueClassID(V: LLVMValueRef): number;

/** The name of a value's class, such as "ConstantInt" or "LoadInst". */
export declare function LLVMNativeGetValueClassName(V: LLVMValueRef): string;

/** The module that holds a global, argument, block or instruction. NULL for other values and detached ones. */
export declare function LLVMNativeGetValueModule(V: LLVMValueRef): LLVMModuleRef | null;
