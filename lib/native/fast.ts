// Written by `npm run audit:api -- --write`. Do not edit.
import type { Bindings } from './addon.js';
import { ABSENT, type Frame, UNFIT } from './frame.js';

/** The same bindings, with a faster way to call those that are BIND_FAST. Arguments must have their declared types. */
export function withFastCalls(ordinary: Bindings, { slots, entries, textSlot, arraySlot, resultAt }: Frame): Bindings {
  const {
    LLVMDIBuilderCreateAutoVariable,
    LLVMDIBuilderCreateDebugLocation,
    LLVMDIBuilderCreateParameterVariable,
    LLVMGetBasicBlockParent,
    LLVMGetBasicBlockTerminator,
    LLVMGetDINodeTag,
    LLVMGetInstructionParent,
    LLVMGetIntTypeWidth,
    LLVMGetLastFunction,
    LLVMGetNamedFunctionWithLength,
    LLVMGetNamedGlobalWithLength,
    LLVMGetSubprogram,
    LLVMGetTypeKind,
    LLVMGlobalGetValueType,
    LLVMNativeAddBlock,
    LLVMNativeAddGlobalValue,
    LLVMNativeAddIncoming,
    LLVMNativeBuildAlloca,
    LLVMNativeBuildBinary,
    LLVMNativeBuildBlock,
    LLVMNativeBuildBr,
    LLVMNativeBuildCall,
    LLVMNativeBuildCast,
    LLVMNativeBuildCompare,
    LLVMNativeBuildCondBr,
    LLVMNativeBuildEntryAlloca,
    LLVMNativeBuildExtractValue,
    LLVMNativeBuildFor,
    LLVMNativeBuildGEP,
    LLVMNativeBuildIf,
    LLVMNativeBuildInsertValue,
    LLVMNativeBuildLoad,
    LLVMNativeBuildPhi,
    LLVMNativeBuildRet,
    LLVMNativeBuildSelect,
    LLVMNativeBuildStore,
    LLVMNativeBuildUnary,
    LLVMNativeBuildUnreachable,
    LLVMNativeCheckCondition,
    LLVMNativeCheckMetadataUse,
    LLVMNativeCheckOperand,
    LLVMNativeCreateDISubroutineType,
    LLVMNativeCreateTuple,
    LLVMNativeEnterBranch,
    LLVMNativeGetBuilderBlock,
    LLVMNativeGetBuilderPosition,
    LLVMNativeGetBuilderReturnType,
    LLVMNativeGetDIField,
    LLVMNativeGetDINumber,
    LLVMNativeGetFunctionLocation,
    LLVMNativeGetFunctionType,
    LLVMNativeGetMetadataClassID,
    LLVMNativeGetPointeeType,
    LLVMNativeGetValueClassID,
    LLVMNativeLeaveBranch,
    LLVMNativePositionAtEnd,
    LLVMNativePositionBefore,
    LLVMNativeResumeAtEnd,
    LLVMNativeSetFunctionLine,
    LLVMNativeSetFunctionLocation,
    LLVMNativeWrapValueInMetadata,
    LLVMTypeOf,
  } = entries;
  const fast: Partial<Bindings> = {
    LLVMDIBuilderCreateAutoVariable(Builder, Scope, Name, File, LineNo, Ty, AlwaysPreserve, Flags, AlignInBits) {
      slots[0] = Builder;
      slots[1] = Scope;
      slots[2] = textSlot(Name, 2);
      slots[3] = File ?? ABSENT;
      slots[4] = LineNo;
      slots[5] = Ty ?? ABSENT;
      slots[6] = AlwaysPreserve ? 1 : 0;
      slots[7] = Flags;
      slots[8] = AlignInBits;
      const result = LLVMDIBuilderCreateAutoVariable();
      return result === undefined ? ordinary.LLVMDIBuilderCreateAutoVariable(Builder, Scope, Name, File, LineNo, Ty, AlwaysPreserve, Flags, AlignInBits) : (result as never);
    },
    LLVMDIBuilderCreateDebugLocation(Ctx, Line, Column, Scope, InlinedAt) {
      slots[0] = Ctx;
      slots[1] = Line;
      slots[2] = Column;
      slots[3] = Scope;
      slots[4] = InlinedAt ?? ABSENT;
      const result = LLVMDIBuilderCreateDebugLocation();
      return result === undefined ? ordinary.LLVMDIBuilderCreateDebugLocation(Ctx, Line, Column, Scope, InlinedAt) : (result as never);
    },
    LLVMDIBuilderCreateParameterVariable(Builder, Scope, Name, ArgNo, File, LineNo, Ty, AlwaysPreserve, Flags) {
      slots[0] = Builder;
      slots[1] = Scope;
      slots[2] = textSlot(Name, 2);
      slots[3] = ArgNo;
      slots[4] = File ?? ABSENT;
      slots[5] = LineNo;
      slots[6] = Ty ?? ABSENT;
      slots[7] = AlwaysPreserve ? 1 : 0;
      slots[8] = Flags;
      const result = LLVMDIBuilderCreateParameterVariable();
      return result === undefined ? ordinary.LLVMDIBuilderCreateParameterVariable(Builder, Scope, Name, ArgNo, File, LineNo, Ty, AlwaysPreserve, Flags) : (result as never);
    },
    LLVMGetBasicBlockParent(BB) {
      slots[0] = BB;
      const result = LLVMGetBasicBlockParent();
      return result === undefined ? ordinary.LLVMGetBasicBlockParent(BB) : (result as never);
    },
    LLVMGetBasicBlockTerminator(BB) {
      slots[0] = BB;
      const result = LLVMGetBasicBlockTerminator();
      return result === undefined ? ordinary.LLVMGetBasicBlockTerminator(BB) : (result as never);
    },
    LLVMGetDINodeTag(MD) {
      slots[0] = MD;
      const result = LLVMGetDINodeTag();
      return result === undefined ? ordinary.LLVMGetDINodeTag(MD) : (result as never);
    },
    LLVMGetInstructionParent(Inst) {
      slots[0] = Inst;
      const result = LLVMGetInstructionParent();
      return result === undefined ? ordinary.LLVMGetInstructionParent(Inst) : (result as never);
    },
    LLVMGetIntTypeWidth(IntegerTy) {
      slots[0] = IntegerTy;
      const result = LLVMGetIntTypeWidth();
      return result === undefined ? ordinary.LLVMGetIntTypeWidth(IntegerTy) : (result as never);
    },
    LLVMGetLastFunction(M) {
      slots[0] = M;
      const result = LLVMGetLastFunction();
      return result === undefined ? ordinary.LLVMGetLastFunction(M) : (result as never);
    },
    LLVMGetNamedFunctionWithLength(M, Name) {
      slots[0] = M;
      slots[1] = textSlot(Name, 1);
      const result = LLVMGetNamedFunctionWithLength();
      return result === undefined ? ordinary.LLVMGetNamedFunctionWithLength(M, Name) : (result as never);
    },
    LLVMGetNamedGlobalWithLength(M, Name) {
      slots[0] = M;
      slots[1] = textSlot(Name, 1);
      const result = LLVMGetNamedGlobalWithLength();
      return result === undefined ? ordinary.LLVMGetNamedGlobalWithLength(M, Name) : (result as never);
    },
    LLVMGetSubprogram(Func) {
      slots[0] = Func;
      const result = LLVMGetSubprogram();
      return result === undefined ? ordinary.LLVMGetSubprogram(Func) : (result as never);
    },
    LLVMGetTypeKind(Ty) {
      slots[0] = Ty;
      const result = LLVMGetTypeKind();
      return result === undefined ? ordinary.LLVMGetTypeKind(Ty) : (result as never);
    },
    LLVMGlobalGetValueType(Global) {
      slots[0] = Global;
      const result = LLVMGlobalGetValueType();
      return result === undefined ? ordinary.LLVMGlobalGetValueType(Global) : (result as never);
    },
    LLVMNativeAddBlock(Fn, After, Name) {
      slots[0] = Fn;
      slots[1] = After ?? ABSENT;
      slots[2] = textSlot(Name, 2);
      const result = LLVMNativeAddBlock();
      return result === undefined ? ordinary.LLVMNativeAddBlock(Fn, After, Name) : (result as never);
    },
    LLVMNativeAddGlobalValue(M, Kind, Name, Ty, Linkage, AddressSpace, Definition) {
      slots[0] = M;
      slots[1] = Kind;
      slots[2] = textSlot(Name, 2);
      slots[3] = Ty;
      slots[4] = Linkage;
      slots[5] = AddressSpace;
      slots[6] = Definition ?? ABSENT;
      const result = LLVMNativeAddGlobalValue();
      return result === undefined ? ordinary.LLVMNativeAddGlobalValue(M, Kind, Name, Ty, Linkage, AddressSpace, Definition) : (result as never);
    },
    LLVMNativeAddIncoming(Phi, V, Block) {
      slots[0] = Phi;
      slots[1] = V;
      slots[2] = Block;
      const result = LLVMNativeAddIncoming();
      return result === undefined ? ordinary.LLVMNativeAddIncoming(Phi, V, Block) : (undefined as never);
    },
    LLVMNativeBuildAlloca(B, Ty, Count, Alignment, AddressSpace, Flags, Name) {
      slots[0] = B;
      slots[1] = Ty;
      slots[2] = Count ?? ABSENT;
      slots[3] = typeof Alignment === 'number' ? Alignment : UNFIT;
      slots[4] = AddressSpace;
      slots[5] = Flags;
      slots[6] = Name == null ? ABSENT : textSlot(Name, 6);
      const result = LLVMNativeBuildAlloca();
      return result === undefined ? ordinary.LLVMNativeBuildAlloca(B, Ty, Count, Alignment, AddressSpace, Flags, Name) : (result as never);
    },
    LLVMNativeBuildBinary(B, Opcode, LHS, RHS, Flags, Name) {
      slots[0] = B;
      slots[1] = Opcode;
      slots[2] = LHS;
      slots[3] = RHS;
      slots[4] = Flags;
      slots[5] = Name == null ? ABSENT : textSlot(Name, 5);
      const result = LLVMNativeBuildBinary();
      return result === undefined ? ordinary.LLVMNativeBuildBinary(B, Opcode, LHS, RHS, Flags, Name) : (result as never);
    },
    LLVMNativeBuildBlock(B, Name) {
      slots[0] = B;
      slots[1] = textSlot(Name, 1);
      const result = LLVMNativeBuildBlock();
      return result === undefined ? ordinary.LLVMNativeBuildBlock(B, Name) : (result as never);
    },
    LLVMNativeBuildBr(B, Destination) {
      slots[0] = B;
      slots[1] = Destination;
      const result = LLVMNativeBuildBr();
      return result === undefined ? ordinary.LLVMNativeBuildBr(B, Destination) : (result as never);
    },
    LLVMNativeBuildCall(B, FunctionType, Callee, Args, Bundles, Flags, Name) {
      slots[0] = B;
      slots[1] = FunctionType ?? ABSENT;
      slots[2] = Callee;
      slots[3] = arraySlot(Args, 3);
      slots[4] = Bundles == null ? ABSENT : arraySlot(Bundles, 4);
      slots[5] = Flags;
      slots[6] = Name == null ? ABSENT : textSlot(Name, 6);
      const result = LLVMNativeBuildCall();
      return result === undefined ? ordinary.LLVMNativeBuildCall(B, FunctionType, Callee, Args, Bundles, Flags, Name) : (result as never);
    },
    LLVMNativeBuildCast(B, Opcode, V, To, Flags, Name) {
      slots[0] = B;
      slots[1] = Opcode;
      slots[2] = V;
      slots[3] = To;
      slots[4] = Flags;
      slots[5] = Name == null ? ABSENT : textSlot(Name, 5);
      const result = LLVMNativeBuildCast();
      return result === undefined ? ordinary.LLVMNativeBuildCast(B, Opcode, V, To, Flags, Name) : (result as never);
    },
    LLVMNativeBuildCompare(B, Predicate, LHS, RHS, Flags, Name) {
      slots[0] = B;
      slots[1] = Predicate;
      slots[2] = LHS;
      slots[3] = RHS;
      slots[4] = Flags;
      slots[5] = Name == null ? ABSENT : textSlot(Name, 5);
      const result = LLVMNativeBuildCompare();
      return result === undefined ? ordinary.LLVMNativeBuildCompare(B, Predicate, LHS, RHS, Flags, Name) : (result as never);
    },
    LLVMNativeBuildCondBr(B, Condition, Then, Else) {
      slots[0] = B;
      slots[1] = Condition;
      slots[2] = Then;
      slots[3] = Else;
      const result = LLVMNativeBuildCondBr();
      return result === undefined ? ordinary.LLVMNativeBuildCondBr(B, Condition, Then, Else) : (result as never);
    },
    LLVMNativeBuildEntryAlloca(B, Ty, Name) {
      slots[0] = B;
      slots[1] = Ty;
      slots[2] = Name == null ? ABSENT : textSlot(Name, 2);
      const result = LLVMNativeBuildEntryAlloca();
      return result === undefined ? ordinary.LLVMNativeBuildEntryAlloca(B, Ty, Name) : (result as never);
    },
    LLVMNativeBuildExtractValue(B, Aggregate, Indices, Name) {
      slots[0] = B;
      slots[1] = Aggregate;
      slots[2] = arraySlot(Indices, 2);
      slots[3] = Name == null ? ABSENT : textSlot(Name, 3);
      const result = LLVMNativeBuildExtractValue();
      return result === undefined ? ordinary.LLVMNativeBuildExtractValue(B, Aggregate, Indices, Name) : (result as never);
    },
    LLVMNativeBuildFor(B, Start, Stop, Stride, IsDown, IsSigned, Name, End) {
      slots[0] = B;
      slots[1] = Start;
      slots[2] = Stop;
      slots[3] = Stride;
      slots[4] = IsDown ? 1 : 0;
      slots[5] = IsSigned ? 1 : 0;
      slots[6] = textSlot(Name, 6);
      slots[7] = End ?? ABSENT;
      const result = LLVMNativeBuildFor();
      return result === undefined ? ordinary.LLVMNativeBuildFor(B, Start, Stop, Stride, IsDown, IsSigned, Name, End) : ([resultAt(0), resultAt(1), resultAt(2), resultAt(3)] as never);
    },
    LLVMNativeBuildGEP(B, Ty, Pointer, Indices, Flags, Name) {
      slots[0] = B;
      slots[1] = Ty;
      slots[2] = Pointer;
      slots[3] = arraySlot(Indices, 3);
      slots[4] = Flags;
      slots[5] = Name == null ? ABSENT : textSlot(Name, 5);
      const result = LLVMNativeBuildGEP();
      return result === undefined ? ordinary.LLVMNativeBuildGEP(B, Ty, Pointer, Indices, Flags, Name) : (result as never);
    },
    LLVMNativeBuildIf(B, Condition, HasElse, End) {
      slots[0] = B;
      slots[1] = Condition;
      slots[2] = HasElse ? 1 : 0;
      slots[3] = End ?? ABSENT;
      const result = LLVMNativeBuildIf();
      return result === undefined ? ordinary.LLVMNativeBuildIf(B, Condition, HasElse, End) : ([resultAt(0), resultAt(1), resultAt(2)] as never);
    },
    LLVMNativeBuildInsertValue(B, Aggregate, V, Indices, Name) {
      slots[0] = B;
      slots[1] = Aggregate;
      slots[2] = V;
      slots[3] = arraySlot(Indices, 3);
      slots[4] = Name == null ? ABSENT : textSlot(Name, 4);
      const result = LLVMNativeBuildInsertValue();
      return result === undefined ? ordinary.LLVMNativeBuildInsertValue(B, Aggregate, V, Indices, Name) : (result as never);
    },
    LLVMNativeBuildLoad(B, Ty, Pointer, Alignment, Ordering, Scope, Flags, Name) {
      slots[0] = B;
      slots[1] = Ty;
      slots[2] = Pointer;
      slots[3] = typeof Alignment === 'number' ? Alignment : UNFIT;
      slots[4] = Ordering;
      slots[5] = Scope == null ? ABSENT : textSlot(Scope, 5);
      slots[6] = Flags;
      slots[7] = Name == null ? ABSENT : textSlot(Name, 7);
      const result = LLVMNativeBuildLoad();
      return result === undefined ? ordinary.LLVMNativeBuildLoad(B, Ty, Pointer, Alignment, Ordering, Scope, Flags, Name) : (result as never);
    },
    LLVMNativeBuildPhi(B, Ty, Flags, Name) {
      slots[0] = B;
      slots[1] = Ty;
      slots[2] = Flags;
      slots[3] = Name == null ? ABSENT : textSlot(Name, 3);
      const result = LLVMNativeBuildPhi();
      return result === undefined ? ordinary.LLVMNativeBuildPhi(B, Ty, Flags, Name) : (result as never);
    },
    LLVMNativeBuildRet(B, V) {
      slots[0] = B;
      slots[1] = V ?? ABSENT;
      const result = LLVMNativeBuildRet();
      return result === undefined ? ordinary.LLVMNativeBuildRet(B, V) : (result as never);
    },
    LLVMNativeBuildSelect(B, Condition, Then, Else, Flags, Name) {
      slots[0] = B;
      slots[1] = Condition;
      slots[2] = Then;
      slots[3] = Else;
      slots[4] = Flags;
      slots[5] = Name == null ? ABSENT : textSlot(Name, 5);
      const result = LLVMNativeBuildSelect();
      return result === undefined ? ordinary.LLVMNativeBuildSelect(B, Condition, Then, Else, Flags, Name) : (result as never);
    },
    LLVMNativeBuildStore(B, V, Pointer, Alignment, Ordering, Scope, Flags) {
      slots[0] = B;
      slots[1] = V;
      slots[2] = Pointer;
      slots[3] = typeof Alignment === 'number' ? Alignment : UNFIT;
      slots[4] = Ordering;
      slots[5] = Scope == null ? ABSENT : textSlot(Scope, 5);
      slots[6] = Flags;
      const result = LLVMNativeBuildStore();
      return result === undefined ? ordinary.LLVMNativeBuildStore(B, V, Pointer, Alignment, Ordering, Scope, Flags) : (result as never);
    },
    LLVMNativeBuildUnary(B, Opcode, V, Flags, Name) {
      slots[0] = B;
      slots[1] = Opcode;
      slots[2] = V;
      slots[3] = Flags;
      slots[4] = Name == null ? ABSENT : textSlot(Name, 4);
      const result = LLVMNativeBuildUnary();
      return result === undefined ? ordinary.LLVMNativeBuildUnary(B, Opcode, V, Flags, Name) : (result as never);
    },
    LLVMNativeBuildUnreachable(B) {
      slots[0] = B;
      const result = LLVMNativeBuildUnreachable();
      return result === undefined ? ordinary.LLVMNativeBuildUnreachable(B) : (result as never);
    },
    LLVMNativeCheckCondition(B, Condition) {
      slots[0] = B;
      slots[1] = Condition;
      const result = LLVMNativeCheckCondition();
      return result === undefined ? ordinary.LLVMNativeCheckCondition(B, Condition) : (undefined as never);
    },
    LLVMNativeCheckMetadataUse(MD, M, Fn) {
      slots[0] = MD;
      slots[1] = M;
      slots[2] = Fn ?? ABSENT;
      const result = LLVMNativeCheckMetadataUse();
      return result === undefined ? ordinary.LLVMNativeCheckMetadataUse(MD, M, Fn) : (undefined as never);
    },
    LLVMNativeCheckOperand(B, V) {
      slots[0] = B;
      slots[1] = V;
      const result = LLVMNativeCheckOperand();
      return result === undefined ? ordinary.LLVMNativeCheckOperand(B, V) : (undefined as never);
    },
    LLVMNativeCreateDISubroutineType(C, Types, Flags, Convention) {
      slots[0] = C;
      slots[1] = Types;
      slots[2] = Flags;
      slots[3] = Convention;
      const result = LLVMNativeCreateDISubroutineType();
      return result === undefined ? ordinary.LLVMNativeCreateDISubroutineType(C, Types, Flags, Convention) : (result as never);
    },
    LLVMNativeCreateTuple(C, Operands, Distinct) {
      slots[0] = C;
      slots[1] = arraySlot(Operands, 1);
      slots[2] = Distinct ? 1 : 0;
      const result = LLVMNativeCreateTuple();
      return result === undefined ? ordinary.LLVMNativeCreateTuple(C, Operands, Distinct) : (result as never);
    },
    LLVMNativeEnterBranch(B, Block) {
      slots[0] = B;
      slots[1] = Block;
      const result = LLVMNativeEnterBranch();
      return result === undefined ? ordinary.LLVMNativeEnterBranch(B, Block) : (result as never);
    },
    LLVMNativeGetBuilderBlock(B) {
      slots[0] = B;
      const result = LLVMNativeGetBuilderBlock();
      return result === undefined ? ordinary.LLVMNativeGetBuilderBlock(B) : (result as never);
    },
    LLVMNativeGetBuilderPosition(B) {
      slots[0] = B;
      const result = LLVMNativeGetBuilderPosition();
      return result === undefined ? ordinary.LLVMNativeGetBuilderPosition(B) : (result as never);
    },
    LLVMNativeGetBuilderReturnType(B) {
      slots[0] = B;
      const result = LLVMNativeGetBuilderReturnType();
      return result === undefined ? ordinary.LLVMNativeGetBuilderReturnType(B) : (result as never);
    },
    LLVMNativeGetDIField(Node, Field) {
      slots[0] = Node;
      slots[1] = Field;
      const result = LLVMNativeGetDIField();
      return result === undefined ? ordinary.LLVMNativeGetDIField(Node, Field) : (result as never);
    },
    LLVMNativeGetDINumber(Node, Field) {
      slots[0] = Node;
      slots[1] = Field;
      const result = LLVMNativeGetDINumber();
      return result === undefined ? ordinary.LLVMNativeGetDINumber(Node, Field) : (result as never);
    },
    LLVMNativeGetFunctionLocation(B) {
      slots[0] = B;
      const result = LLVMNativeGetFunctionLocation();
      return result === undefined ? ordinary.LLVMNativeGetFunctionLocation(B) : (result as never);
    },
    LLVMNativeGetFunctionType(ReturnType, Params, VarArg) {
      slots[0] = ReturnType;
      slots[1] = arraySlot(Params, 1);
      slots[2] = VarArg ? 1 : 0;
      const result = LLVMNativeGetFunctionType();
      return result === undefined ? ordinary.LLVMNativeGetFunctionType(ReturnType, Params, VarArg) : (result as never);
    },
    LLVMNativeGetMetadataClassID(MD) {
      slots[0] = MD;
      const result = LLVMNativeGetMetadataClassID();
      return result === undefined ? ordinary.LLVMNativeGetMetadataClassID(MD) : (result as never);
    },
    LLVMNativeGetPointeeType(Pointer) {
      slots[0] = Pointer;
      const result = LLVMNativeGetPointeeType();
      return result === undefined ? ordinary.LLVMNativeGetPointeeType(Pointer) : (result as never);
    },
    LLVMNativeGetValueClassID(V) {
      slots[0] = V;
      const result = LLVMNativeGetValueClassID();
      return result === undefined ? ordinary.LLVMNativeGetValueClassID(V) : (result as never);
    },
    LLVMNativeLeaveBranch(B, Mark, Next) {
      slots[0] = B;
      slots[1] = Mark;
      slots[2] = Next;
      const result = LLVMNativeLeaveBranch();
      return result === undefined ? ordinary.LLVMNativeLeaveBranch(B, Mark, Next) : (result !== 0 as never);
    },
    LLVMNativePositionAtEnd(B, Block) {
      slots[0] = B;
      slots[1] = Block;
      const result = LLVMNativePositionAtEnd();
      return result === undefined ? ordinary.LLVMNativePositionAtEnd(B, Block) : (undefined as never);
    },
    LLVMNativePositionBefore(B, Inst) {
      slots[0] = B;
      slots[1] = Inst;
      const result = LLVMNativePositionBefore();
      return result === undefined ? ordinary.LLVMNativePositionBefore(B, Inst) : (undefined as never);
    },
    LLVMNativeResumeAtEnd(B, Block) {
      slots[0] = B;
      slots[1] = Block;
      const result = LLVMNativeResumeAtEnd();
      return result === undefined ? ordinary.LLVMNativeResumeAtEnd(B, Block) : (undefined as never);
    },
    LLVMNativeSetFunctionLine(B, Line, Column, Scope) {
      slots[0] = B;
      slots[1] = Line;
      slots[2] = Column;
      slots[3] = Scope ?? ABSENT;
      const result = LLVMNativeSetFunctionLine();
      return result === undefined ? ordinary.LLVMNativeSetFunctionLine(B, Line, Column, Scope) : (result !== 0 as never);
    },
    LLVMNativeSetFunctionLocation(B, Location) {
      slots[0] = B;
      slots[1] = Location ?? ABSENT;
      const result = LLVMNativeSetFunctionLocation();
      return result === undefined ? ordinary.LLVMNativeSetFunctionLocation(B, Location) : (undefined as never);
    },
    LLVMNativeWrapValueInMetadata(V) {
      slots[0] = V;
      const result = LLVMNativeWrapValueInMetadata();
      return result === undefined ? ordinary.LLVMNativeWrapValueInMetadata(V) : (result as never);
    },
    LLVMTypeOf(Val) {
      slots[0] = Val;
      const result = LLVMTypeOf();
      return result === undefined ? ordinary.LLVMTypeOf(Val) : (result as never);
    },
  };
  return Object.setPrototypeOf(fast, ordinary) as Bindings;
}
