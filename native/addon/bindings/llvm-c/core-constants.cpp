// Core.h: constants and inline assembly.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

/// 64 bits, given as a signed or an unsigned integer.
struct Bits64 : Scalar<Bits64> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    double number = 0;
    int64_t integer = 0;
    bool fits = false;
    const bool isNegative =
        napi_get_value_double(call.env, value, &number) == napi_ok
            ? number < 0
            : napi_get_value_bigint_int64(call.env, value, &integer, &fits) == napi_ok && fits && integer < 0;
    return isNegative ? static_cast<C>(readInteger<int64_t>(call, value)) : readInteger<C>(call, value);
  }
};

unsigned floatBits(LLVMTypeRef type) {
  switch (LLVMGetTypeKind(isVector(type) ? LLVMGetElementType(type) : type)) {
  case LLVMHalfTypeKind:
  case LLVMBFloatTypeKind:
    return 16;
  case LLVMFloatTypeKind:
    return 32;
  case LLVMDoubleTypeKind:
    return 64;
  case LLVMX86_FP80TypeKind:
    return 80;
  default:
    return 128;
  }
}

} // namespace

BINDINGS {
  BIND(LLVMConstNull, Value(Type));
  BIND(LLVMConstAllOnes, Value(Type));
  BIND(LLVMGetUndef, Value(Type));
  BIND(LLVMGetPoison, Value(Type));
  BIND(LLVMConstPointerNull, Value(PointerType));

  BIND(LLVMConstInt, Value(IntegerType, Bits64, Bool));
  BIND(LLVMConstIntOfArbitraryPrecision, Value(IntegerType, CountFirst<Array<Int64>>));
  BIND(LLVMConstIntOfString, Value(IntegerType, CString, Int));
  BIND(LLVMConstIntOfStringAndSize, Value(IntegerType, String, Int));
  BIND(LLVMConstIntGetZExtValue, Int64(ConstantInt));
  BIND(LLVMConstIntGetSExtValue, Int64(ConstantInt));
  BIND(LLVMConstReal, Value(RealType, Double));
  BIND(LLVMConstRealOfString, Value(RealType, CString));
  BIND(LLVMConstRealOfStringAndSize, Value(RealType, String));
  BIND(LLVMConstRealGetDouble, Double(ConstantFP, Out<Bool>));
  BIND(LLVMConstFPFromBits, Value(RealType, Words<floatBits>));

  BIND(LLVMConstStringInContext, Value(Context, String, Bool));
  BIND(LLVMConstStringInContext2, Value(Context, String, Bool));
  BIND(LLVMIsConstantString, Bool(ConstantData));
  BIND(LLVMGetAsString, String(ConstantData, OutLength));
  BIND(LLVMGetRawDataValues, Bytes(ConstantData, OutLength));
  BIND(LLVMConstDataArray, Value(Type, Bytes));
  BIND(LLVMConstStructInContext, Value(Context, Array<Constant>, Bool));
  BIND(LLVMConstNamedStruct, Value(StructType, Array<Constant>));
  BIND(LLVMConstArray, Value(Type, Array<Constant>));
  BIND(LLVMConstArray2, Value(Type, Array<Constant>));
  BIND(LLVMConstVector, Value(Array<Constant>));
  BIND(LLVMGetAggregateElement, Optional<Value>(Constant, Int));

  BIND(LLVMConstantPtrAuth, Value(Constant, ConstantInt, ConstantInt, Constant));
  BIND(LLVMGetConstantPtrAuthPointer, Value(ConstantPtrAuth));
  BIND(LLVMGetConstantPtrAuthKey, Value(ConstantPtrAuth));
  BIND(LLVMGetConstantPtrAuthDiscriminator, Value(ConstantPtrAuth));
  BIND(LLVMGetConstantPtrAuthAddrDiscriminator, Value(ConstantPtrAuth));
  BIND(LLVMBlockAddress, Value(Function, Block));
  BIND(LLVMGetBlockAddressFunction, Value(BlockAddress));
  BIND(LLVMGetBlockAddressBasicBlock, Block(BlockAddress));

  BIND(LLVMGetConstOpcode, Int(ConstantExpr));
  BIND(LLVMAlignOf, Value(Type));
  BIND(LLVMSizeOf, Value(Type));
  BIND(LLVMConstNeg, Value(Constant));
  BIND(LLVMConstNSWNeg, Value(Constant));
  BIND(LLVMConstNot, Value(Constant));
  BIND(LLVMConstAdd, Value(Constant, Constant));
  BIND(LLVMConstNSWAdd, Value(Constant, Constant));
  BIND(LLVMConstNUWAdd, Value(Constant, Constant));
  BIND(LLVMConstSub, Value(Constant, Constant));
  BIND(LLVMConstNSWSub, Value(Constant, Constant));
  BIND(LLVMConstNUWSub, Value(Constant, Constant));
  BIND(LLVMConstXor, Value(Constant, Constant));
  BIND(LLVMConstExtractElement, Value(Constant, Constant));
  BIND(LLVMConstInsertElement, Value(Constant, Constant, Constant));
  BIND(LLVMConstShuffleVector, Value(Constant, Constant, Constant));
  BIND(LLVMConstGEP2, Value(Type, Constant, Array<Constant>));
  BIND(LLVMConstInBoundsGEP2, Value(Type, Constant, Array<Constant>));
  BIND(LLVMConstGEPWithNoWrapFlags, Value(Type, Constant, Array<Constant>, Int));
  BIND(LLVMConstTrunc, Value(Constant, Type));
  BIND(LLVMConstPtrToInt, Value(Constant, Type));
  BIND(LLVMConstIntToPtr, Value(Constant, Type));
  BIND(LLVMConstBitCast, Value(Constant, Type));
  BIND(LLVMConstAddrSpaceCast, Value(Constant, Type));
  BIND(LLVMConstTruncOrBitCast, Value(Constant, Type));
  BIND(LLVMConstPointerCast, Value(Constant, Type));

  BIND(LLVMGetInlineAsm, Value(FunctionType, String, String, Bool, Bool, Int, Bool));
  BIND(LLVMConstInlineAsm, Value(FunctionType, CString, CString, Bool, Bool));
  BIND(LLVMGetInlineAsmAsmString, String(InlineAsm, OutLength));
  BIND(LLVMGetInlineAsmConstraintString, String(InlineAsm, OutLength));
  BIND(LLVMGetInlineAsmDialect, Int(InlineAsm));
  BIND(LLVMGetInlineAsmFunctionType, Type(InlineAsm));
  BIND(LLVMGetInlineAsmHasSideEffects, Bool(InlineAsm));
  BIND(LLVMGetInlineAsmNeedsAlignedStack, Bool(InlineAsm));
  BIND(LLVMGetInlineAsmCanUnwind, Bool(InlineAsm));
}

} // namespace addon
