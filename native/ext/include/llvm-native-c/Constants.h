/* Constants, checked and exact. Bit patterns cross as hexadecimal digits, and texts are freed with free(). */
#ifndef LLVM_NATIVE_C_CONSTANTS_H
#define LLVM_NATIVE_C_CONSTANTS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  LLVMNativeFillerZero,
  LLVMNativeFillerUndef,
  LLVMNativeFillerPoison,
  LLVMNativeFillerAllOnes
} LLVMNativeFiller;

typedef enum {
  LLVMNativeExprNUW = 1,
  LLVMNativeExprNSW = 2,
  LLVMNativeExprInBounds = 4,
  LLVMNativeExprNUSW = 8
} LLVMNativeExprFlag;

/** A constant that needs nothing but its type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstFiller(LLVMTypeRef Ty, LLVMNativeFiller Filler, LLVMValueRef *Result);

/** The integer or floating-point constant with the given bits, of any width. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstFromBits(LLVMTypeRef Ty, const char *Digits, LLVMValueRef *Result);

/** The bits of an integer or floating-point constant. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetConstBits(LLVMValueRef Constant, char **Digits, size_t *Length);

/** The floating-point constant nearest to a decimal or hexadecimal literal. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeParseConstFP(LLVMTypeRef Ty, const char *Text, LLVMValueRef *Result);

/** An array, vector or struct. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstAggregate(LLVMTypeRef Ty, LLVMValueRef *Elements, size_t Count,
                                                      LLVMValueRef *Result);

/** A vector whose elements are all the same. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstSplat(LLVMTypeRef Ty, LLVMValueRef Element, LLVMValueRef *Result);

/** The element that fills a vector, or NULL. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeGetSplatValue(LLVMValueRef Constant);

/** All elements of an array, fixed vector or struct, however LLVM stores it. Free the array with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetConstElements(LLVMValueRef Constant, LLVMValueRef **Elements, size_t *Count);

/** The bytes of any array of i8 whose elements are numbers. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetConstBytes(LLVMValueRef Constant, char **Bytes, size_t *Length);

/**
 * A constant expression, folded where LLVM can. Opcode is in IR spelling. Ty is the result of a cast or the source type
 * of a getelementptr, and otherwise NULL. The mask of a shufflevector is its third operand. Flags are
 * LLVMNativeExprFlag bits. InRange is empty, or the two bounds of a getelementptr.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstExpr(const char *Opcode, LLVMValueRef *Operands, size_t Count,
                                                 LLVMTypeRef Ty, unsigned Flags, int64_t *InRange, size_t InRangeCount,
                                                 LLVMValueRef *Result);

/** A constant expression's opcode, in IR spelling. */
LLVM_NATIVE_API const char *LLVMNativeGetConstExprOpcode(LLVMValueRef Expr);

/** A constant expression's LLVMNativeExprFlag bits. */
LLVM_NATIVE_API unsigned LLVMNativeGetConstExprFlags(LLVMValueRef Expr);

/** The mask of a constant shufflevector, or NULL for another expression. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeGetConstExprMask(LLVMValueRef Expr);

/** Whether the expression is a getelementptr with inrange, and its bounds. */
LLVM_NATIVE_API LLVMBool LLVMNativeGetConstExprInRange(LLVMValueRef Expr, int64_t *Start, int64_t *End);

/** The address of a block, which may not be its function's first. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstBlockAddress(LLVMBasicBlockRef Block, LLVMValueRef *Result);

/** dso_local_equivalent of a function, or of an alias or ifunc that stands for one. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstDSOLocalEquivalent(LLVMValueRef Global, LLVMValueRef *Result);

/** no_cfi of a global. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeConstNoCFI(LLVMValueRef Global);

/** A signed pointer. The last two operands are null pointers when they are not wanted. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeConstPtrAuth(LLVMValueRef Pointer, uint32_t Key, uint64_t Discriminator,
                                                    LLVMValueRef AddressDiscriminator, LLVMValueRef DeactivationSymbol,
                                                    LLVMValueRef *Result);

LLVM_C_EXTERN_C_END

#endif
