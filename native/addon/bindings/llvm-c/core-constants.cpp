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
  BIND(LLVMGetUndef, Value(Type)).readOnly();
  BIND(LLVMGetPoison, Value(Type)).readOnly();
  BIND(LLVMConstPointerNull, Value(PointerType));

  BIND(LLVMConstInt, Value(IntegerType, Bits64, Bool)).readOnly();
  BIND(LLVMConstIntOfArbitraryPrecision, Value(IntegerType, CountFirst<Array<Int64>>));
  BIND(LLVMConstIntOfString, Value(IntegerType, CString, Int));
  BIND(LLVMConstIntOfStringAndSize, Value(IntegerType, String, Int));
  BIND(LLVMConstIntGetZExtValue, Int64(ConstantInt)).readOnly();
  BIND(LLVMConstIntGetSExtValue, Int64(ConstantInt)).readOnly();
  BIND(LLVMConstReal, Value(RealType, Double)).readOnly();
  BIND(LLVMConstRealOfString, Value(RealType, CString));
  BIND(LLVMConstRealOfStringAndSize, Value(RealType, String));
  BIND(LLVMConstRealGetDouble, Double(ConstantFP, Out<Bool>)).readOnly();
  BIND(LLVMConstFPFromBits, Value(RealType, Words<floatBits>));

  BIND(LLVMConstStringInContext, Value(Context, String, Bool));
  BIND(LLVMConstStringInContext2, Value(Context, String, Bool));
  BIND(LLVMIsConstantString, Bool(ConstantData)).readOnly();
  BIND(LLVMGetAsString, String(ConstantData, OutLength)).readOnly();
  BIND(LLVMGetRawDataValues, Bytes(ConstantData, OutLength)).readOnly();
  BIND(LLVMConstDataArray, Value(Type, Bytes));
  BIND(LLVMConstStructInContext, Value(Context, Array<Constant>, Bool));
  BIND(LLVMConstNamedStruct, Value(StructType, Array<Constant>));
  BIND(LLVMConstArray, Value(Type, Array<Constant>));
  BIND(LLVMConstArray2, Value(Type, Array<Constant>));
  BIND(LLVMConstVector, Value(Array<Constant>));
  BIND(LLVMGetAggregateElement, Optional<Value>(Constant, Int)).readOnly();

  BIND(LLVMConstantPtrAuth, Value(Constant, ConstantInt, ConstantInt, Constant));
  BIND(LLVMGetConstantPtrAuthPointer, Value(ConstantPtrAuth)).readOnly();
  BIND(LLVMGetConstantPtrAuthKey, Value(ConstantPtrAuth)).readOnly();
  BIND(LLVMGetConstantPtrAuthDiscriminator, Value(ConstantPtrAuth)).readOnly();
  BIND(LLVMGetConstantPtrAuthAddrDiscriminator, Value(ConstantPtrAuth)).readOnly();
  BIND(LLVMBlockAddress, Value(Function, Block));
  BIND(LLVMGetBlockAddressFunction, Value(BlockAddress)).readOnly();
  BIND(LLVMGetBlockAddressBasicBlock, Block(BlockAddress)).readOnly();

  BIND(LLVMGetConstOpcode, Int(ConstantExpr)).readOnly();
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

  BIND(LLVMGetInlineAsm, Value(FunctionType, String, String, Bool, Bool, Int, Bool)).readOnly();
  BIND(LLVMConstInlineAsm, Value(FunctionType, CString, CString, Bool, Bool));
  BIND(LLVMGetInlineAsmAsmString, String(InlineAsm, OutLength)).readOnly();
  BIND(LLVMGetInlineAsmConstraintString, String(InlineAsm, OutLength)).readOnly();
  BIND(LLVMGetInlineAsmDialect, Int(InlineAsm)).readOnly();
  BIND(LLVMGetInlineAsmFunctionType, Type(InlineAsm)).readOnly();
  BIND(LLVMGetInlineAsmHasSideEffects, Bool(InlineAsm)).readOnly();
  BIND(LLVMGetInlineAsmNeedsAlignedStack, Bool(InlineAsm)).readOnly();
  BIND(LLVMGetInlineAsmCanUnwind, Bool(InlineAsm)).readOnly();
}

} // namespace addon
