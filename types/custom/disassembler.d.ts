// The callbacks of llvm-c/DisassemblerTypes.h. What C writes through a pointer, JS returns.

/** A symbol in an operand, by name or else by value. */
export interface LLVMOpInfoSymbol1 {
  Name?: string | undefined;
  Value?: bigint | number | undefined;
}

/** An operand as `AddSymbol - SubtractSymbol + Value`. */
export interface LLVMOpInfo1 {
  AddSymbol?: LLVMOpInfoSymbol1 | undefined;
  SubtractSymbol?: LLVMOpInfoSymbol1 | undefined;
  Value?: bigint | number | undefined;
  VariantKind?: bigint | number | undefined;
}

/** Describes the operand at an offset of the instruction at `PC`, or returns nothing. */
export type LLVMOpInfoCallback = (
  PC: bigint,
  Offset: bigint,
  OpSize: bigint,
  InstSize: bigint,
  TagType: number,
) => LLVMOpInfo1 | null | undefined;

/** Names an address, or returns nothing. `ReferenceType` says what `ReferenceName` is, for a comment. */
export type LLVMSymbolLookupCallback = (
  ReferenceValue: bigint,
  ReferenceType: bigint,
  ReferencePC: bigint,
) =>
  | { Name?: string | undefined; ReferenceType?: bigint | number | undefined; ReferenceName?: string | undefined }
  | null
  | undefined;
