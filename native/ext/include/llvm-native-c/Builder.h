/* A builder that checks its operands and its position. A function that gives an error has changed nothing.
 * Flags are LLVMNativeInstructionFlag bits, an alignment of 0 is the type's own, and a Name may be NULL. */
#ifndef LLVM_NATIVE_C_BUILDER_H
#define LLVM_NATIVE_C_BUILDER_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

typedef struct LLVMNativeOpaqueBuilder *LLVMNativeBuilderRef;

/** Makes a builder, to be disposed of before its context. If it folds, constant operands give a constant. */
LLVM_NATIVE_API LLVMNativeBuilderRef LLVMNativeCreateBuilder(LLVMContextRef C, LLVMBool Folds);

/** Frees a builder. */
LLVM_NATIVE_API void LLVMNativeDisposeBuilder(LLVMNativeBuilderRef B);

/** Builds at the end of a block from now on. */
LLVM_NATIVE_API void LLVMNativePositionAtEnd(LLVMNativeBuilderRef B, LLVMBasicBlockRef Block);

/** Builds before an instruction from now on. */
LLVM_NATIVE_API void LLVMNativePositionBefore(LLVMNativeBuilderRef B, LLVMValueRef Inst);

/** Gives a DILocation to new instructions. With NULL, one that goes before another has that one's, unless an alloca. */
LLVM_NATIVE_API void LLVMNativeSetBuilderLocation(LLVMNativeBuilderRef B, LLVMMetadataRef Location);

/** The block that the builder is in, or NULL if it has no position or that was deleted. */
LLVM_NATIVE_API LLVMBasicBlockRef LLVMNativeGetBuilderBlock(LLVMNativeBuilderRef B);

/** The instruction that the next one will come before, or NULL for the end. An error if nothing can be built. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetBuilderPosition(LLVMNativeBuilderRef B, LLVMValueRef *Before);

/** Whether something can be built, with V as an operand. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCheckOperand(LLVMNativeBuilderRef B, LLVMValueRef V);

/** The type that the builder's function returns. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetBuilderReturnType(LLVMNativeBuilderRef B, LLVMTypeRef *Result);

/** The type that an alloca, a global variable or a getelementptr is known to point to, or NULL. */
LLVM_NATIVE_API LLVMTypeRef LLVMNativeGetPointeeType(LLVMValueRef Pointer);

/** Copies an instruction of the same function, without folding. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildClone(LLVMNativeBuilderRef B, LLVMValueRef Inst, const char *Name,
                                                  size_t NameLength, LLVMValueRef *Result);

/** Any binary operator. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildBinary(LLVMNativeBuilderRef B, LLVMOpcode Opcode, LLVMValueRef LHS,
                                                   LLVMValueRef RHS, unsigned Flags, const char *Name,
                                                   size_t NameLength, LLVMValueRef *Result);

/** fneg or freeze. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildUnary(LLVMNativeBuilderRef B, LLVMOpcode Opcode, LLVMValueRef V,
                                                  unsigned Flags, const char *Name, size_t NameLength,
                                                  LLVMValueRef *Result);

/** icmp or fcmp, as the predicate is an LLVMIntPredicate or an LLVMRealPredicate. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCompare(LLVMNativeBuilderRef B, unsigned Predicate, LLVMValueRef LHS,
                                                    LLVMValueRef RHS, unsigned Flags, const char *Name,
                                                    size_t NameLength, LLVMValueRef *Result);

/** Any cast. One that changes nothing is an error, but for bitcast. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCast(LLVMNativeBuilderRef B, LLVMOpcode Opcode, LLVMValueRef V,
                                                 LLVMTypeRef To, unsigned Flags, const char *Name, size_t NameLength,
                                                 LLVMValueRef *Result);

/** The cast that converts between two different integer, floating-point or pointer types. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeChooseCast(LLVMTypeRef From, LLVMTypeRef To, LLVMBool IsSigned,
                                                  LLVMOpcode *Result);

/** select. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildSelect(LLVMNativeBuilderRef B, LLVMValueRef Condition, LLVMValueRef Then,
                                                   LLVMValueRef Else, unsigned Flags, const char *Name,
                                                   size_t NameLength, LLVMValueRef *Result);

/** alloca. Count may be NULL. A negative address space stands for the data layout's. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildAlloca(LLVMNativeBuilderRef B, LLVMTypeRef Ty, LLVMValueRef Count,
                                                   uint64_t Alignment, int AddressSpace, unsigned Flags,
                                                   const char *Name, size_t NameLength, LLVMValueRef *Result);

/** An alloca among those at the start of the function, wherever the builder is. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildEntryAlloca(LLVMNativeBuilderRef B, LLVMTypeRef Ty, const char *Name,
                                                        size_t NameLength, LLVMValueRef *Result);

/** load. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildLoad(LLVMNativeBuilderRef B, LLVMTypeRef Ty, LLVMValueRef Pointer,
                                                 uint64_t Alignment, LLVMAtomicOrdering Ordering, const char *Scope,
                                                 size_t ScopeLength, unsigned Flags, const char *Name,
                                                 size_t NameLength, LLVMValueRef *Result);

/** store. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildStore(LLVMNativeBuilderRef B, LLVMValueRef V, LLVMValueRef Pointer,
                                                  uint64_t Alignment, LLVMAtomicOrdering Ordering, const char *Scope,
                                                  size_t ScopeLength, unsigned Flags, LLVMValueRef *Result);

/** getelementptr. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildGEP(LLVMNativeBuilderRef B, LLVMTypeRef Ty, LLVMValueRef Pointer,
                                                LLVMValueRef *Indices, size_t IndexCount, unsigned Flags,
                                                const char *Name, size_t NameLength, LLVMValueRef *Result);

/** fence. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildFence(LLVMNativeBuilderRef B, LLVMAtomicOrdering Ordering,
                                                  const char *Scope, size_t ScopeLength, LLVMValueRef *Result);

/** atomicrmw. Operation is spelled as in IR. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildAtomicRMW(LLVMNativeBuilderRef B, const char *Operation,
                                                      LLVMValueRef Pointer, LLVMValueRef V, uint64_t Alignment,
                                                      LLVMAtomicOrdering Ordering, const char *Scope,
                                                      size_t ScopeLength, unsigned Flags, const char *Name,
                                                      size_t NameLength, LLVMValueRef *Result);

/** cmpxchg. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCmpXchg(LLVMNativeBuilderRef B, LLVMValueRef Pointer, LLVMValueRef Expected,
                                                    LLVMValueRef Replacement, uint64_t Alignment,
                                                    LLVMAtomicOrdering OnFailure, LLVMAtomicOrdering Ordering,
                                                    const char *Scope, size_t ScopeLength, unsigned Flags,
                                                    const char *Name, size_t NameLength, LLVMValueRef *Result);

/** va_arg. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildVAArg(LLVMNativeBuilderRef B, LLVMValueRef List, LLVMTypeRef Ty,
                                                  const char *Name, size_t NameLength, LLVMValueRef *Result);

/** extractvalue. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildExtractValue(LLVMNativeBuilderRef B, LLVMValueRef Aggregate,
                                                         const unsigned *Indices, size_t IndexCount, const char *Name,
                                                         size_t NameLength, LLVMValueRef *Result);

/** insertvalue. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildInsertValue(LLVMNativeBuilderRef B, LLVMValueRef Aggregate, LLVMValueRef V,
                                                        const unsigned *Indices, size_t IndexCount, const char *Name,
                                                        size_t NameLength, LLVMValueRef *Result);

/** The type of the member that extractvalue or insertvalue would reach. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetMemberType(LLVMTypeRef Aggregate, const unsigned *Indices, size_t IndexCount,
                                                     LLVMTypeRef *Result);

/** extractelement. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildExtractElement(LLVMNativeBuilderRef B, LLVMValueRef Vector,
                                                           LLVMValueRef Index, const char *Name, size_t NameLength,
                                                           LLVMValueRef *Result);

/** insertelement. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildInsertElement(LLVMNativeBuilderRef B, LLVMValueRef Vector, LLVMValueRef V,
                                                          LLVMValueRef Index, const char *Name, size_t NameLength,
                                                          LLVMValueRef *Result);

/** shufflevector. -1 in the mask is a poison lane. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildShuffleVector(LLVMNativeBuilderRef B, LLVMValueRef First,
                                                          LLVMValueRef Second, const int *Mask, size_t MaskLength,
                                                          const char *Name, size_t NameLength, LLVMValueRef *Result);

/** phi, with no entries. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildPhi(LLVMNativeBuilderRef B, LLVMTypeRef Ty, unsigned Flags,
                                                const char *Name, size_t NameLength, LLVMValueRef *Result);

/** ret. V is NULL for ret void. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildRet(LLVMNativeBuilderRef B, LLVMValueRef V, LLVMValueRef *Result);

/** An unconditional br. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildBr(LLVMNativeBuilderRef B, LLVMBasicBlockRef Destination,
                                               LLVMValueRef *Result);

/** A conditional br. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCondBr(LLVMNativeBuilderRef B, LLVMValueRef Condition,
                                                   LLVMBasicBlockRef Then, LLVMBasicBlockRef Else,
                                                   LLVMValueRef *Result);

/** switch. Cases holds each case's constant and then its block. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildSwitch(LLVMNativeBuilderRef B, LLVMValueRef V, LLVMBasicBlockRef Default,
                                                   LLVMValueRef *Cases, size_t Count, LLVMValueRef *Result);

/** indirectbr. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildIndirectBr(LLVMNativeBuilderRef B, LLVMValueRef Address,
                                                       LLVMBasicBlockRef *Destinations, size_t Count,
                                                       LLVMValueRef *Result);

/** unreachable. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildUnreachable(LLVMNativeBuilderRef B, LLVMValueRef *Result);

/** An unreachable that gives way to whatever this builder builds next in its block. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildProvisionalUnreachable(LLVMNativeBuilderRef B);

/** call, in the callee's calling convention. FunctionType may be NULL for a function or inline assembly. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCall(LLVMNativeBuilderRef B, LLVMTypeRef FunctionType, LLVMValueRef Callee,
                                                 LLVMValueRef *Args, size_t ArgCount, LLVMOperandBundleRef *Bundles,
                                                 size_t BundleCount, unsigned Flags, const char *Name,
                                                 size_t NameLength, LLVMValueRef *Result);

/** invoke. See LLVMNativeBuildCall. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildInvoke(LLVMNativeBuilderRef B, LLVMTypeRef FunctionType,
                                                   LLVMValueRef Callee, LLVMValueRef *Args, size_t ArgCount,
                                                   LLVMOperandBundleRef *Bundles, size_t BundleCount,
                                                   LLVMBasicBlockRef Normal, LLVMBasicBlockRef Unwind, const char *Name,
                                                   size_t NameLength, LLVMValueRef *Result);

/** callbr. See LLVMNativeBuildCall. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCallBr(LLVMNativeBuilderRef B, LLVMTypeRef FunctionType,
                                                   LLVMValueRef Callee, LLVMValueRef *Args, size_t ArgCount,
                                                   LLVMOperandBundleRef *Bundles, size_t BundleCount,
                                                   LLVMBasicBlockRef Fallthrough, LLVMBasicBlockRef *Indirect,
                                                   size_t IndirectCount, const char *Name, size_t NameLength,
                                                   LLVMValueRef *Result);

/** landingpad. A clause of array type is a filter. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildLandingPad(LLVMNativeBuilderRef B, LLVMTypeRef Ty, LLVMValueRef *Clauses,
                                                       size_t Count, unsigned Flags, const char *Name,
                                                       size_t NameLength, LLVMValueRef *Result);

/** resume. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildResume(LLVMNativeBuilderRef B, LLVMValueRef Exception,
                                                   LLVMValueRef *Result);

/** catchswitch. A NULL Parent is "within none", and a NULL Unwind is "unwind to caller". */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCatchSwitch(LLVMNativeBuilderRef B, LLVMValueRef Parent,
                                                        LLVMBasicBlockRef *Handlers, size_t Count,
                                                        LLVMBasicBlockRef Unwind, const char *Name, size_t NameLength,
                                                        LLVMValueRef *Result);

/** catchpad or cleanuppad. A NULL Parent is "within none". */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildFuncletPad(LLVMNativeBuilderRef B, LLVMOpcode Opcode, LLVMValueRef Parent,
                                                       LLVMValueRef *Args, size_t Count, const char *Name,
                                                       size_t NameLength, LLVMValueRef *Result);

/** catchret. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCatchRet(LLVMNativeBuilderRef B, LLVMValueRef Pad,
                                                     LLVMBasicBlockRef Destination, LLVMValueRef *Result);

/** cleanupret. A NULL Unwind is "unwind to caller". */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildCleanupRet(LLVMNativeBuilderRef B, LLVMValueRef Pad,
                                                       LLVMBasicBlockRef Unwind, LLVMValueRef *Result);

LLVM_C_EXTERN_C_END

#endif
