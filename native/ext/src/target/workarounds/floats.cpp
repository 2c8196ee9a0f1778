// Operations on fp128 and bfloat that LLVM gets wrong or cannot select, written in terms of others.
#include "target/workarounds/workarounds.h"

#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/Analysis/VectorUtils.h>
#include <llvm/CodeGen/TargetSubtargetInfo.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;

namespace {

Intrinsic::ID intrinsicOf(const Instruction &instruction) {
  const auto *call = dyn_cast<IntrinsicInst>(&instruction);
  return call ? call->getIntrinsicID() : Intrinsic::not_intrinsic;
}

SmallVector<Value *> argumentsOf(Instruction &instruction) {
  auto *call = dyn_cast<CallInst>(&instruction);
  return SmallVector<Value *>(call ? call->args() : instruction.operands());
}

Value *makePair(IRBuilder<> &builder, Value *first, Value *second) {
  Value *pair = PoisonValue::get(StructType::get(first->getType(), second->getType()));
  return builder.CreateInsertValue(builder.CreateInsertValue(pair, first, 0), second, 1);
}

/// The function of C's library that does an operation, without its suffix. It is empty if there is none.
StringRef libraryNameOf(const Instruction &instruction) {
  // clang-format off
  switch (const Intrinsic::ID id = intrinsicOf(instruction)) {
  case Intrinsic::minnum: return "fmin";
  case Intrinsic::maxnum: return "fmax";
  case Intrinsic::lround: return "llround";
  case Intrinsic::lrint: return "llrint";
  case Intrinsic::acos: case Intrinsic::asin: case Intrinsic::atan: case Intrinsic::atan2: case Intrinsic::ceil:
  case Intrinsic::cos: case Intrinsic::cosh: case Intrinsic::exp: case Intrinsic::exp10: case Intrinsic::exp2:
  case Intrinsic::floor: case Intrinsic::fma: case Intrinsic::frexp: case Intrinsic::ldexp: case Intrinsic::llrint:
  case Intrinsic::llround: case Intrinsic::log: case Intrinsic::log10: case Intrinsic::log2: case Intrinsic::modf:
  case Intrinsic::nearbyint: case Intrinsic::pow: case Intrinsic::rint: case Intrinsic::round:
  case Intrinsic::roundeven: case Intrinsic::sin: case Intrinsic::sincos: case Intrinsic::sinh: case Intrinsic::sqrt:
  case Intrinsic::tan: case Intrinsic::tanh: case Intrinsic::trunc:
    return Intrinsic::getBaseName(id).drop_front(StringRef("llvm.").size());
  default: return instruction.getOpcode() == Instruction::FRem ? "fmod" : "";
  }
  // clang-format on
}

/// Calls a function for fp128 by the name that C23 gives it, such as `fmodf128`.
Value *callQuadFunction(IRBuilder<> &builder, StringRef name, Type *result, SmallVector<Value *> arguments) {
  if (name == "sincos") {
    Value *sine = callQuadFunction(builder, "sin", arguments[0]->getType(), arguments);
    return makePair(builder, sine, callQuadFunction(builder, "cos", arguments[0]->getType(), arguments));
  }
  Function &function = *builder.GetInsertBlock()->getParent();
  if (result->isStructTy()) { // The second part comes back through a pointer.
    Type *second = result->getStructElementType(1);
    BasicBlock &entry = function.getEntryBlock();
    arguments.push_back(IRBuilder<>(&entry, entry.begin()).CreateAlloca(second));
    Value *first = callQuadFunction(builder, name, result->getStructElementType(0), arguments);
    return makePair(builder, first, builder.CreateLoad(second, arguments.back()));
  }
  const auto parameters = map_to_vector(arguments, [](const Value *argument) { return argument->getType(); });
  auto *type = FunctionType::get(result->isIntegerTy() ? builder.getInt64Ty() : result, parameters, false);
  Value *call = builder.CreateCall(function.getParent()->getOrInsertFunction((name + "f128").str(), type), arguments);
  return result->isIntegerTy() ? builder.CreateSExtOrTrunc(call, result) : call;
}

/// LLVM calls `fmodl` and its kin for fp128, even where long double is another type.
Value *callQuadLibrary(IRBuilder<> &builder, Instruction &instruction) {
  const StringRef name = libraryNameOf(instruction);
  if (name.empty())
    return nullptr;
  Type *type = instruction.getType();
  const SmallVector<Value *> arguments = argumentsOf(instruction);
  if (!arguments[0]->getType()->isVectorTy())
    return callQuadFunction(builder, name, type, arguments);
  auto *vector = dyn_cast<FixedVectorType>(type);
  if (!vector) {
    ext::refuseToCompile(*instruction.getFunction(), "this target has no " + name + " for a vector of fp128");
    return PoisonValue::get(type);
  }
  Value *result = PoisonValue::get(type);
  for (unsigned i = 0; i < vector->getNumElements(); ++i) {
    const auto elements = map_to_vector(arguments, [&](Value *each) { return builder.CreateExtractElement(each, i); });
    result = builder.CreateInsertElement(result, callQuadFunction(builder, name, type->getScalarType(), elements), i);
  }
  return result;
}

/// LLVM cannot select these for fp128.
Value *expandQuadExtreme(IRBuilder<> &builder, Instruction &instruction) {
  const Intrinsic::ID id = intrinsicOf(instruction);
  const bool isMinimum = id == Intrinsic::minimum || id == Intrinsic::minimumnum;
  if (!isMinimum && id != Intrinsic::maximum && id != Intrinsic::maximumnum)
    return nullptr;
  Value *a = instruction.getOperand(0);
  Value *b = instruction.getOperand(1);
  // Of two that are equal, only the sign tells -0 from +0.
  Value *isNegative =
      builder.CreateIsNeg(builder.CreateBitCast(a, a->getType()->getWithNewType(builder.getInt128Ty())));
  Value *isEqual = builder.CreateFCmpOEQ(a, b);
  Value *isLess = builder.CreateSelect(isEqual, isNegative, builder.CreateFCmpOLT(a, b));
  Value *ordered = builder.CreateSelect(isLess, isMinimum ? a : b, isMinimum ? b : a);
  Value *unordered = builder.CreateFAdd(a, b);
  if (id == Intrinsic::minimumnum || id == Intrinsic::maximumnum) {
    unordered = builder.CreateSelect(builder.CreateFCmpORD(b, b), b, unordered);
    unordered = builder.CreateSelect(builder.CreateFCmpORD(a, a), a, unordered);
  }
  return builder.CreateSelect(builder.CreateFCmpORD(a, b), ordered, unordered);
}

/// On Windows, x86 passes __floatuntitf its integer in registers, where that function expects an address.
Value *convertInHalves(IRBuilder<> &builder, Instruction &conversion) {
  Type *type = conversion.getType();
  const auto convertHalf = [&](Value *bits) {
    return builder.CreateUIToFP(builder.CreateTrunc(bits, bits->getType()->getWithNewBitWidth(64)), type);
  };
  Value *high = convertHalf(builder.CreateLShr(conversion.getOperand(0), 64));
  Value *scaled = builder.CreateFMul(high, ConstantFP::get(type, 0x1p64));
  return builder.CreateFAdd(scaled, convertHalf(conversion.getOperand(0)));
}

bool isBFloat(const Type *type) { return type->getScalarType()->isBFloatTy(); }

/// The type with float in place of bfloat.
Type *widenedType(Type *type) {
  if (type->isStructTy())
    return StructType::get(type->getContext(), map_to_vector(type->subtypes(), widenedType));
  return isBFloat(type) ? type->getWithNewType(Type::getFloatTy(type->getContext())) : type;
}

Value *widenBFloat(IRBuilder<> &builder, Value *value) {
  Type *type = value->getType();
  if (!isBFloat(type))
    return value;
  Value *bits = builder.CreateBitCast(value, type->getWithNewType(builder.getInt16Ty()));
  Value *shifted = builder.CreateShl(builder.CreateZExt(bits, type->getWithNewType(builder.getInt32Ty())), 16);
  return builder.CreateBitCast(shifted, widenedType(type));
}

/// The bits of a value as a float. A wider one is rounded to odd, after which it can be rounded again without error.
Value *bitsAsFloat(IRBuilder<> &builder, Value *value) {
  Type *integer = value->getType()->getWithNewType(builder.getInt32Ty());
  Value *narrow = builder.CreateFPTrunc(value, integer->getWithNewType(builder.getFloatTy()));
  Value *bits = builder.CreateBitCast(narrow, integer);
  if (narrow == value)
    return bits;
  Value *back = builder.CreateFPExt(narrow, value->getType());
  Value *size = builder.CreateUnaryIntrinsic(Intrinsic::fabs, value);
  Value *grew = builder.CreateFCmpOGT(builder.CreateUnaryIntrinsic(Intrinsic::fabs, back), size);
  Value *odd = builder.CreateOr(builder.CreateSub(bits, builder.CreateZExt(grew, integer)), 1);
  return builder.CreateSelect(builder.CreateFCmpONE(back, value), odd, bits);
}

/// Rounds to even, and keeps a NaN one.
Value *narrowToBFloat(IRBuilder<> &builder, Value *value, Type *type) {
  if (type->isStructTy()) {
    Value *first = narrowToBFloat(builder, builder.CreateExtractValue(value, 0), type->getStructElementType(0));
    Value *second = narrowToBFloat(builder, builder.CreateExtractValue(value, 1), type->getStructElementType(1));
    return makePair(builder, first, second);
  }
  if (!isBFloat(type))
    return value;
  Value *bits = bitsAsFloat(builder, value);
  Value *high = builder.CreateLShr(bits, 16);
  Value *bias = builder.CreateAdd(builder.CreateAnd(high, 1), ConstantInt::get(bits->getType(), 0x7fff));
  Value *rounded = builder.CreateLShr(builder.CreateAdd(bits, bias), 16);
  Value *losesBits = builder.CreateIsNotNull(builder.CreateAnd(bits, 0xffff));
  Value *nan = builder.CreateSelect(losesBits, builder.CreateOr(high, 0x40), high);
  Value *result = builder.CreateSelect(builder.CreateFCmpUNO(value, value), nan, rounded);
  return builder.CreateBitCast(builder.CreateTrunc(result, type->getWithNewType(builder.getInt16Ty())), type);
}

/// The instruction of newer x86 processors that rounds to bfloat turns subnormal numbers into zeros.
bool flushesSubnormals(const Instruction &instruction, const TargetMachine &machine) {
  const bool rounds =
      isa<FPTruncInst, BinaryOperator, UnaryOperator>(instruction) || isTriviallyVectorizable(intrinsicOf(instruction));
  const TargetSubtargetInfo &subtarget = *machine.getSubtargetImpl(*instruction.getFunction());
  return rounds && isBFloat(instruction.getType()) &&
         (subtarget.checkFeatures("+avx512bf16") || subtarget.checkFeatures("+avxneconvert"));
}

/// WebAssembly has no operation on bfloat. AArch64 lacks a few, and turns some NaNs of double into zeros.
bool needsFloat(const Instruction &instruction, const TargetMachine &machine) {
  const Triple &triple = machine.getTargetTriple();
  if (triple.isX86())
    return flushesSubnormals(instruction, machine);
  const Intrinsic::ID id = intrinsicOf(instruction);
  const bool isConversion = instruction.isCast() && !isa<BitCastInst>(instruction);
  if (triple.isWasm())
    return isConversion || isa<BinaryOperator, UnaryOperator, FCmpInst>(instruction) ||
           (id != Intrinsic::not_intrinsic && !instruction.mayReadOrWriteMemory());
  const auto isWide = [](const Value *value) { return value->getType()->getScalarSizeInBits() > 64; };
  const bool isWideConversion = isConversion && (isWide(&instruction) || isWide(instruction.getOperand(0)));
  const bool isFromDouble =
      isa<FPTruncInst>(instruction) && instruction.getOperand(0)->getType()->getScalarType()->isDoubleTy();
  return isWideConversion || isFromDouble || id == Intrinsic::ldexp || id == Intrinsic::frexp;
}

Value *computeInFloat(IRBuilder<> &builder, Instruction &instruction) {
  const auto operands =
      map_to_vector(argumentsOf(instruction), [&](Value *each) { return widenBFloat(builder, each); });
  Type *type = widenedType(instruction.getType());
  Value *result = operands[0];
  if (const auto *comparison = dyn_cast<FCmpInst>(&instruction))
    result = builder.CreateFCmp(comparison->getPredicate(), operands[0], operands[1]);
  else if (isa<CallInst>(instruction))
    result = builder.CreateIntrinsic(type, intrinsicOf(instruction), operands);
  else if (!instruction.isCast())
    result = builder.CreateNAryOp(instruction.getOpcode(), operands);
  else if (!isa<FPTruncInst>(instruction))
    result = builder.CreateCast(cast<CastInst>(instruction).getOpcode(), operands[0], type);
  return narrowToBFloat(builder, result, instruction.getType());
}

/// With Microsoft's ABI long double is double, so `fmodl` and its kin would misread an x86_fp80.
void checkX87Call(const Instruction &instruction) {
  const StringRef name = libraryNameOf(instruction);
  if (!name.empty() && !is_contained({"sqrt", "rint", "llrint"}, name)) // Instructions do these.
    ext::refuseToCompile(*instruction.getFunction(),
                         "Microsoft's C library has no " + name + " for x86_fp80; use double, or a -gnu triple");
}

/// What is to replace an instruction, or null.
Value *replacementOf(Instruction &instruction, const TargetMachine &machine) {
  const Triple &triple = machine.getTargetTriple();
  const Type *operand = instruction.getOperand(0)->getType()->getScalarType();
  if (operand->isX86_FP80Ty() && triple.isWindowsMSVCEnvironment())
    checkX87Call(instruction);
  const bool hasBFloat = operand->isBFloatTy() || isBFloat(instruction.getType());
  const bool makesQuad = isa<UIToFPInst>(instruction) && instruction.getType()->getScalarType()->isFP128Ty();
  if (!hasBFloat && !makesQuad && !operand->isFP128Ty())
    return nullptr;
  IRBuilder<> builder(&instruction);
  if (makesQuad) {
    const unsigned bits = operand->getIntegerBitWidth();
    const bool isAffected = triple.isX86() && triple.isOSWindows() && bits > 64 && bits <= 128;
    return isAffected ? convertInHalves(builder, instruction) : nullptr;
  }
  if (hasBFloat)
    return needsFloat(instruction, machine) ? computeInFloat(builder, instruction) : nullptr;
  if (Value *extreme = expandQuadExtreme(builder, instruction))
    return extreme;
  const bool hasOtherLongDouble = triple.isOSWindows() || triple.isOSDarwin() || (triple.isX86() && triple.isMusl());
  return hasOtherLongDouble ? callQuadLibrary(builder, instruction) : nullptr;
}

} // namespace

void ext::lowerRareFloats(Function &function, const TargetMachine &machine) {
  for (Instruction &instruction : make_early_inc_range(instructions(function))) {
    if (Value *replacement = instruction.getNumOperands() > 0 ? replacementOf(instruction, machine) : nullptr) {
      instruction.replaceAllUsesWith(replacement);
      instruction.eraseFromParent();
    }
  }
}
