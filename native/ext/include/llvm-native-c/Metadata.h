/* Metadata nodes, their attachment to values, and named metadata. */
#ifndef LLVM_NATIVE_C_METADATA_H
#define LLVM_NATIVE_C_METADATA_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** Whether metadata is a node that is never merged with an equal one. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsDistinctMetadata(LLVMMetadataRef MD);

/** False for a node that is temporary, or reaches a temporary or an unresolved cycle. LLVM may yet replace it. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsResolvedMetadata(LLVMMetadataRef MD);

/** Metadata as IR text. The nodes that it reaches follow, numbered from !0 for itself. The caller frees the result. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativePrintMetadata(LLVMMetadataRef MD, char **Text, size_t *Length);

/** The text of an MDString, or NULL for other metadata. */
LLVM_NATIVE_API const char *LLVMNativeGetMetadataString(LLVMMetadataRef MD, size_t *Length);

/** The value that a ValueAsMetadata wraps, or NULL for other metadata. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeGetMetadataValue(LLVMMetadataRef MD);

/** The operands of a node, which may be NULL, or the values of a DIArgList. The caller frees the array. */
LLVM_NATIVE_API LLVMMetadataRef *LLVMNativeGetMetadataOperands(LLVMMetadataRef MD, size_t *Count);

/** LLVMValueAsMetadata, for the values that metadata can hold. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeWrapValueInMetadata(LLVMValueRef V, LLVMMetadataRef *Result);

/** Makes a uniqued or a distinct tuple. An operand may be NULL, and may not be local to a function. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCreateTuple(LLVMContextRef C, LLVMMetadataRef *Operands, size_t Count,
                                                   LLVMBool Distinct, LLVMMetadataRef *Result);

/** Replaces an operand of a distinct tuple. The new one may be NULL, and may not refer to a global. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetTupleOperand(LLVMMetadataRef Tuple, unsigned Index, LLVMMetadataRef Operand);

/** Adds an operand, in constant time, to a tuple that was distinct from its creation. */
LLVM_NATIVE_API void LLVMNativeAppendTupleOperand(LLVMMetadataRef Tuple, LLVMMetadataRef Operand);

/** Fails if metadata refers to a global outside a module, or to a value local to any function but Fn (or NULL). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCheckMetadataUse(LLVMMetadataRef MD, LLVMModuleRef M, LLVMValueRef Fn);

/** The name of a kind of attachment, or NULL for a number that the context has not given out. */
LLVM_NATIVE_API const char *LLVMNativeGetMDKindName(LLVMContextRef C, unsigned Kind, size_t *Length);

/** The kinds attached to an instruction or a global object, each once. The caller frees the array. */
LLVM_NATIVE_API unsigned *LLVMNativeGetAttachmentKinds(LLVMValueRef Holder, size_t *Count);

/** The nodes of one kind on an instruction, which has at most one, or a global object. The caller frees the array. */
LLVM_NATIVE_API LLVMMetadataRef *LLVMNativeGetAttachments(LLVMValueRef Holder, unsigned Kind, size_t *Count);

/** Replaces the nodes of one kind on an instruction or a global object. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetAttachments(LLVMValueRef Holder, unsigned Kind, LLVMMetadataRef *Nodes,
                                                      size_t Count);

/** Gives a function or variable one more node of a kind. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddAttachment(LLVMValueRef Global, unsigned KindID, LLVMMetadataRef Node);

/** The operands of named metadata. The caller frees the array. */
LLVM_NATIVE_API LLVMMetadataRef *LLVMNativeGetNamedMetadataNodes(LLVMNamedMDNodeRef Named, size_t *Count);

/** Adds nodes to the module's metadata of a name, which is made if need be. With Replace, they are all that it holds.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddNamedMetadataNodes(LLVMModuleRef M, const char *Name, size_t Length,
                                                             LLVMMetadataRef *Nodes, size_t Count, LLVMBool Replace);

/** Removes named metadata from its module, and frees it. */
LLVM_NATIVE_API void LLVMNativeEraseNamedMetadata(LLVMNamedMDNodeRef Named);

LLVM_C_EXTERN_C_END

#endif
