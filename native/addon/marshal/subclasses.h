// Marshallers for the types and values that LLVM-C casts, or relies on the state of, without looking.
#pragma once

#include "marshal/handles.h"

namespace addon {

/// A handle in a state that C takes for granted. `complaint` describes the other state.
template <class Base, auto holds, Name complaint> struct Where : Scalar<Where<Base, holds, complaint>> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    C handle = Base::template fromJs<C>(call, value);
    if (!holds(handle))
      throw Failure{Usage, complaint.text};
    return handle;
  }
};

template <auto... tests> constexpr auto anyOf = [](auto handle) -> bool { return (tests(handle) || ...); };
template <auto... tests> constexpr auto allOf = [](auto handle) -> bool { return (tests(handle) && ...); };
template <auto test> constexpr auto fails = [](auto handle) -> bool { return !test(handle); };

template <auto kindOf, auto... kinds>
constexpr auto isKind = [](auto handle) -> bool {
  const auto kind = kindOf(handle);
  return ((kind == kinds) || ...);
};
template <auto... kinds> constexpr auto isType = isKind<LLVMGetTypeKind, kinds...>;
template <auto... opcodes> constexpr auto hasOpcode = isKind<LLVMGetInstructionOpcode, opcodes...>;

constexpr auto isVector = isType<LLVMVectorTypeKind, LLVMScalableVectorTypeKind>;
template <auto... kinds>
constexpr auto isScalarOrVectorOf =
    [](LLVMTypeRef type) { return isType<kinds...>(isVector(type) ? LLVMGetElementType(type) : type); };

using ArrayType = Subclass<Type, isType<LLVMArrayTypeKind>, "an array type">;
using FunctionType = Subclass<Type, isType<LLVMFunctionTypeKind>, "a function type">;
using IntegerType = Subclass<Type, isType<LLVMIntegerTypeKind>, "an integer type">;
using PointerType = Subclass<Type, isType<LLVMPointerTypeKind>, "a pointer type">;
using RealType =
    Subclass<Type,
             isScalarOrVectorOf<LLVMHalfTypeKind, LLVMBFloatTypeKind, LLVMFloatTypeKind, LLVMDoubleTypeKind,
                                LLVMX86_FP80TypeKind, LLVMFP128TypeKind, LLVMPPC_FP128TypeKind>,
             "a floating-point type">;
using SequenceType = Subclass<Type, anyOf<isType<LLVMArrayTypeKind>, isVector>, "an array or vector type">;
using StructType = Subclass<Type, isType<LLVMStructTypeKind>, "a struct type">;
using TargetExtType = Subclass<Type, isType<LLVMTargetExtTypeKind>, "a target extension type">;
using VectorType = Subclass<Type, isVector, "a vector type">;

using Argument = Subclass<Value, LLVMIsAArgument, "a function's parameter">;
using BlockAddress = Subclass<Value, LLVMIsABlockAddress, "a block address">;
using BlockValue = Subclass<Value, LLVMValueIsBasicBlock, "a basic block">;
using ConstantData = Subclass<Value, LLVMIsAConstantDataSequential, "a constant array or vector of plain data">;
using ConstantExpr = Subclass<Value, LLVMIsAConstantExpr, "a constant expression">;
using ConstantFP = Subclass<Value, LLVMIsAConstantFP, "a floating-point constant">;
using ConstantInt = Subclass<Value, LLVMIsAConstantInt, "an integer constant">;
using ConstantPtrAuth = Subclass<Value, LLVMIsAConstantPtrAuth, "a signed pointer constant">;
using GlobalAlias = Subclass<Value, LLVMIsAGlobalAlias, "an alias">;
using GlobalIFunc = Subclass<Value, LLVMIsAGlobalIFunc, "an ifunc">;
using GlobalObject = Subclass<Value, LLVMIsAGlobalObject, "a function, global variable or ifunc">;
using InlineAsm = Subclass<Value, LLVMIsAInlineAsm, "inline assembly">;
using User = Subclass<Value, LLVMIsAUser, "a value with operands">;

constexpr auto isCallSite = hasOpcode<LLVMCall, LLVMInvoke, LLVMCallBr>;
using CallSite = Subclass<Value, isCallSite, "a call, invoke or callbr">;

using Definition = Where<Function, LLVMGetFirstBasicBlock, "expected a function with a body, got one without">;
using PlacedBlock = Where<Block, LLVMGetBasicBlockParent, "the block is not in a function">;
using PlacedInstruction = Where<Instruction, LLVMGetInstructionParent, "the instruction is not in a block">;
using DetachedInstruction = Where<Instruction, fails<LLVMGetInstructionParent>, "the instruction is still in a block">;

inline bool buildsInFunction(LLVMBuilderRef builder) {
  LLVMBasicBlockRef block = LLVMGetInsertBlock(builder);
  return block && LLVMGetBasicBlockParent(block);
}
using PlacedBuilder = Where<Builder, buildsInFunction, "the builder is not positioned in a function">;

} // namespace addon
