// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeFiller,
} from '../enums.js';
import type {
  LLVMBasicBlockRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * An array, vector or struct.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstAggregate(Ty: LLVMTypeRef, Elements: readonly LLVMValueRef[]): LLVMValueRef;

/**
 * The address of a block, which may not be its function's first.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstBlockAddress(Block: LLVMBasicBlockRef): LLVMValueRef;

/**
 * dso_local_equivalent of a function, or of an alias or ifunc that stands for one.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstDSOLocalEquivalent(Global: LLVMValueRef): LLVMValueRef;

/**
 * A constant expression, folded where LLVM can. Opcode is in IR spelling. Ty is the result of a cast or the source type
 * of a getelementptr, and otherwise NULL. The mask of a shufflevector is its third operand. Flags are
 * LLVMNativeExprFlag bits. InRange is empty, or the two bounds of a getelementptr.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstExpr(Opcode: string, Operands: readonly LLVMValueRef[], Ty: LLVMTypeRef | null | undefined, Flags: number, InRange: readonly (bigint | number)[]): LLVMValueRef;

/**
 * A constant that needs nothing but its type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstFiller(Ty: LLVMTypeRef, Filler: LLVMNativeFiller): LLVMValueRef;

/**
 * The integer or floating-point constant with the given bits, of any width.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstFromBits(Ty: LLVMTypeRef, Digits: string): LLVMValueRef;

/** no_cfi of a global. */
export declare function LLVMNativeConstNoCFI(Global: LLVMValueRef): LLVMValueRef;

/**
 * A signed pointer. The last two operands are null pointers when they are not wanted.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstPtrAuth(Pointer: LLVMValueRef, Key: number, Discriminator: bigint | number, AddressDiscriminator: LLVMValueRef, DeactivationSymbol: LLVMValueRef): LLVMValueRef;

/**
 * A vector whose elements are all the same.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeConstSplat(Ty: LLVMTypeRef, Element: LLVMValueRef): LLVMValueRef;

/**
 * The bits of an integer or floating-point constant.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetConstBits(Constant: LLVMValueRef): string;

/**
 * The bytes of any array of i8 whose elements are numbers.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetConstBytes(Constant: LLVMValueRef): Buffer;

/**
 * All elements of an array, fixed vector or struct, however LLVM stores it. Free the array with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetConstElements(Constant: LLVMValueRef): LLVMValueRef[];

/** A constant expression's LLVMNativeExprFlag bits. */
export declare function LLVMNativeGetConstExprFlags(Expr: LLVMValueRef): number;

/** Whether the expression is a getelementptr with inrange, and its bounds. */
export declare function LLVMNativeGetConstExprInRange(Expr: LLVMValueRef): [boolean, bigint, bigint];

/** The mask of a constant shufflevector, or NULL for another expression. */
export declare function LLVMNativeGetConstExprMask(Expr: LLVMValueRef): LLVMValueRef | null;

/** A constant expression's opcode, in IR spelling. */
export declare function LLVMNativeGetConstExprOpcode(Expr: LLVMValueRef): string;

/** The element that fills a vector, or NULL. */
export declare function LLVMNativeGetSplatValue(Constant: LLVMValueRef): LLVMValueRef | null;

/**
 * The floating-point constant nearest to a decimal or hexadecimal literal.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeParseConstFP(Ty: LLVMTypeRef, Text: string): LLVMValueRef;
