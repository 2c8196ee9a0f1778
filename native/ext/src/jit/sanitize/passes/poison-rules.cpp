#include "jit/sanitize/passes/poison-rules.h"
#include "ir/values/values.h"

#include <llvm/IR/PatternMatch.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

bool mayShiftTooFar(const Instruction &instruction) {
  using namespace PatternMatch;
  if (!instruction.isShift())
    return false;
  const unsigned bits = instruction.getType()->getScalarSizeInBits();
  return !match(instruction.getOperand(1), m_SpecificInt_ICMP(ICmpInst::ICMP_ULT, APInt(bits, bits)));
}

class RuleBuilder {
public:
  RuleBuilder(IRBuilder<> &builder, Instruction &instruction, SmallVectorImpl<PoisonRule> &rules)
      : builder(builder), instruction(instruction), rules(rules), first(instruction.getOperand(0)),
        second(isa<BinaryOperator>(instruction) ? instruction.getOperand(1) : nullptr) {}

  Value *build() {
    Value *result = &instruction;
    if (mayShiftTooFar(instruction) || isa<FPToSIInst, FPToUIInst>(instruction)) {
      auto *frozen = cast<Instruction>(builder.CreateFreeze(&instruction));
      instruction.replaceUsesWithIf(frozen, [&](Use &use) { return use.getUser() != frozen; });
      result = frozen;
    }
    if (instruction.isShift())
      buildShift(result);
    else if (isa<CastInst>(instruction))
      buildCast();
    else
      buildArithmetic();
    instruction.dropPoisonGeneratingFlags();
    return result;
  }

private:
  void add(Value *isBroken, StringRef flag, StringRef formats, const Twine &consequence) {
    Type *type = first->getType()->getScalarType();
    std::string text = (Twine("`") + instruction.getOpcodeName() + (flag.empty() ? "" : " ") + flag + " ").str();
    text += spell(type);
    if (type->getScalarSizeInBits() > widestShownOperand)
      formats = "";
    for (auto [index, format] : enumerate(formats))
      text += (index == 0 ? " $" : ", $") + std::string(1, format);
    if (!second)
      text += " to " + spell(instruction.getType()->getScalarType());
    text += ("` " + consequence).str();
    if (instruction.getType()->isVectorTy())
      text += " (an element of " + spell(instruction.getType()) + ")";
    rules.push_back({isBroken, text, formats.str()});
  }

  void addOverflows(Intrinsic::ID isSigned, Intrinsic::ID isUnsigned) {
    auto overflows = [&](Intrinsic::ID id) {
      return builder.CreateExtractValue(builder.CreateIntrinsic(id, first->getType(), {first, second}), 1);
    };
    if (instruction.hasNoSignedWrap())
      add(overflows(isSigned), "nsw", "ss", "overflows");
    if (instruction.hasNoUnsignedWrap())
      add(overflows(isUnsigned), "nuw", "uu", "overflows");
  }

  void buildArithmetic() {
    switch (instruction.getOpcode()) {
    case Instruction::Add:
      return addOverflows(Intrinsic::sadd_with_overflow, Intrinsic::uadd_with_overflow);
    case Instruction::Sub:
      return addOverflows(Intrinsic::ssub_with_overflow, Intrinsic::usub_with_overflow);
    case Instruction::Mul:
      return addOverflows(Intrinsic::smul_with_overflow, Intrinsic::umul_with_overflow);
    case Instruction::Or:
      return add(builder.CreateIsNotNull(builder.CreateAnd(first, second)), "disjoint", "ss",
                 "has a bit that is set in both operands");
    default:
      return add(builder.CreateICmpNE(builder.CreateMul(&instruction, second), first), "exact",
                 instruction.getOpcode() == Instruction::SDiv ? "ss" : "uu", "has a remainder");
    }
  }

  void buildShift(Value *result) {
    const unsigned bits = first->getType()->getScalarSizeInBits();
    const StringRef formats = instruction.getOpcode() == Instruction::LShr ? "uu" : "su";
    Value *distance = second;
    if (mayShiftTooFar(instruction)) {
      Value *isTooFar = builder.CreateICmpUGE(second, ConstantInt::get(second->getType(), bits));
      add(isTooFar, "", formats, "shifts by the width of its type or more");
      distance = builder.CreateSelect(isTooFar, Constant::getNullValue(second->getType()), second);
    }
    auto losesBits = [&](Instruction::BinaryOps inverse) {
      return builder.CreateICmpNE(builder.CreateBinOp(inverse, result, distance), first);
    };
    if (instruction.getOpcode() != Instruction::Shl) {
      if (instruction.isExact())
        add(losesBits(Instruction::Shl), "exact", formats, "shifts out a bit that is set");
      return;
    }
    if (instruction.hasNoSignedWrap())
      add(losesBits(Instruction::AShr), "nsw", "su", "overflows");
    if (instruction.hasNoUnsignedWrap())
      add(losesBits(Instruction::LShr), "nuw", "uu", "overflows");
  }

  void buildCast() {
    if (isa<FPToSIInst, FPToUIInst>(instruction))
      return add(isOutOfRange(isa<FPToSIInst>(instruction)), "", "f", "does not fit");
    if (!isa<TruncInst>(instruction))
      return add(builder.CreateIsNeg(first), "nneg", "s", "has a negative operand");
    if (instruction.hasNoSignedWrap())
      add(builder.CreateICmpNE(builder.CreateSExt(&instruction, first->getType()), first), "nsw", "s", "does not fit");
    if (instruction.hasNoUnsignedWrap())
      add(builder.CreateICmpNE(builder.CreateZExt(&instruction, first->getType()), first), "nuw", "u", "does not fit");
  }

  /// The conversion rounds towards zero, so it fits if it lies strictly between the integers just outside the range.
  Value *isOutOfRange(bool isSigned) {
    const unsigned bits = instruction.getType()->getScalarSizeInBits(), wide = bits + 2;
    const APInt least = isSigned ? APInt::getSignedMinValue(bits).sext(wide) : APInt::getZero(wide);
    const APInt most = (isSigned ? APInt::getSignedMaxValue(bits) : APInt::getMaxValue(bits)).zext(wide);
    auto bound = [&](const APInt &value, RoundingMode outwards) {
      APFloat number(first->getType()->getScalarType()->getFltSemantics());
      number.convertFromAPInt(value, /*IsSigned=*/true, outwards);
      return ConstantFP::get(first->getType(), number);
    };
    return builder.CreateOr(builder.CreateFCmpULE(first, bound(least - 1, RoundingMode::TowardNegative)),
                            builder.CreateFCmpUGE(first, bound(most + 1, RoundingMode::TowardPositive)));
  }

  IRBuilder<> &builder;
  Instruction &instruction;
  SmallVectorImpl<PoisonRule> &rules;
  Value *first;
  Value *second;
};

} // namespace

bool makesPoison(const Instruction &instruction) {
  if (isa<FPToSIInst, FPToUIInst>(instruction) || mayShiftTooFar(instruction))
    return true;
  const bool isOnIntegers = isa<BinaryOperator, CastInst>(instruction) && !isa<FPMathOperator>(instruction);
  return (isOnIntegers && instruction.hasPoisonGeneratingFlags()) ||
         (isa<UIToFPInst>(instruction) && instruction.hasNonNeg());
}

Value *buildRules(IRBuilder<> &builder, Instruction &instruction, SmallVectorImpl<PoisonRule> &rules) {
  return RuleBuilder(builder, instruction, rules).build();
}

} // namespace ext::jit::sanitizer
