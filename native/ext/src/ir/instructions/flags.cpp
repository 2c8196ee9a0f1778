// Instruction flags, which LLVM keeps in bits that mean something else for each opcode.
#include "ir/instructions/rules.h"
#include "llvm-native-c/Instructions.h"

#include <llvm/IR/Operator.h>

using namespace llvm;

namespace {

struct Flag {
  unsigned bit;
  const char *spelling;
  bool (*applies)(const Instruction &);
  bool (*get)(const Instruction &);
  void (*set)(Instruction &, bool);
};

template <class... Classes> bool isAny(const Instruction &instruction) { return isa<Classes...>(instruction); }

/// A flag that `Class` has a getter and a setter for.
template <class Class, auto get, auto set, class... Holders> constexpr Flag flag(unsigned bit, const char *spelling) {
  return {bit, spelling, isAny<Holders...>,
          [](const Instruction &instruction) -> bool { return (static_cast<const Class &>(instruction).*get)(); },
          [](Instruction &instruction, bool on) { (static_cast<Class &>(instruction).*set)(on); }};
}

template <class Class, auto get, auto set> constexpr Flag ownFlag(unsigned bit, const char *spelling) {
  return flag<Class, get, set, Class>(bit, spelling);
}

template <auto get, auto set> constexpr Flag fastMathFlag(unsigned bit, const char *spelling) {
  return flag<Instruction, get, set, FPMathOperator>(bit, spelling);
}

template <GEPNoWrapFlags (*make)()> constexpr Flag gepFlag(unsigned bit, const char *spelling) {
  return {bit, spelling, isAny<GetElementPtrInst>,
          [](const Instruction &gep) { return (cast<GetElementPtrInst>(gep).getNoWrapFlags() & make()) == make(); },
          [](Instruction &instruction, bool on) {
            auto &gep = cast<GetElementPtrInst>(instruction);
            if (on) // setFlags has cleared them all, as inbounds implies nusw.
              gep.setNoWrapFlags(gep.getNoWrapFlags() | make());
          }};
}

using I = Instruction;

constexpr Flag flags[] = {
    flag<I, &I::hasNoUnsignedWrap, &I::setHasNoUnsignedWrap, OverflowingBinaryOperator, TruncInst>(LLVMNativeFlagNUW,
                                                                                                   "nuw"),
    flag<I, &I::hasNoSignedWrap, &I::setHasNoSignedWrap, OverflowingBinaryOperator, TruncInst>(LLVMNativeFlagNSW,
                                                                                               "nsw"),
    flag<I, &I::isExact, &I::setIsExact, PossiblyExactOperator>(LLVMNativeFlagExact, "exact"),
    flag<I, &I::hasNonNeg, &I::setNonNeg, PossiblyNonNegInst>(LLVMNativeFlagNonNeg, "nneg"),
    ownFlag<PossiblyDisjointInst, &PossiblyDisjointInst::isDisjoint, &PossiblyDisjointInst::setIsDisjoint>(
        LLVMNativeFlagDisjoint, "disjoint"),
    ownFlag<ICmpInst, &ICmpInst::hasSameSign, &ICmpInst::setSameSign>(LLVMNativeFlagSameSign, "samesign"),
    gepFlag<GEPNoWrapFlags::inBounds>(LLVMNativeFlagInBounds, "inbounds"),
    gepFlag<GEPNoWrapFlags::noUnsignedSignedWrap>(LLVMNativeFlagNUSW, "nusw"),
    gepFlag<GEPNoWrapFlags::noUnsignedWrap>(LLVMNativeFlagNUW, "nuw"),
    ownFlag<LoadInst, &LoadInst::isVolatile, &LoadInst::setVolatile>(LLVMNativeFlagVolatile, "volatile"),
    ownFlag<StoreInst, &StoreInst::isVolatile, &StoreInst::setVolatile>(LLVMNativeFlagVolatile, "volatile"),
    ownFlag<AtomicRMWInst, &AtomicRMWInst::isVolatile, &AtomicRMWInst::setVolatile>(LLVMNativeFlagVolatile, "volatile"),
    ownFlag<AtomicCmpXchgInst, &AtomicCmpXchgInst::isVolatile, &AtomicCmpXchgInst::setVolatile>(LLVMNativeFlagVolatile,
                                                                                                "volatile"),
    ownFlag<AtomicCmpXchgInst, &AtomicCmpXchgInst::isWeak, &AtomicCmpXchgInst::setWeak>(LLVMNativeFlagWeak, "weak"),
    ownFlag<AllocaInst, &AllocaInst::isUsedWithInAlloca, &AllocaInst::setUsedWithInAlloca>(LLVMNativeFlagInAlloca,
                                                                                           "inalloca"),
    ownFlag<AllocaInst, &AllocaInst::isSwiftError, &AllocaInst::setSwiftError>(LLVMNativeFlagSwiftError, "swifterror"),
    ownFlag<LandingPadInst, &LandingPadInst::isCleanup, &LandingPadInst::setCleanup>(LLVMNativeFlagCleanup, "cleanup"),
    fastMathFlag<&I::hasAllowReassoc, &I::setHasAllowReassoc>(LLVMNativeFlagReassoc, "reassoc"),
    fastMathFlag<&I::hasNoNaNs, &I::setHasNoNaNs>(LLVMNativeFlagNoNaNs, "nnan"),
    fastMathFlag<&I::hasNoInfs, &I::setHasNoInfs>(LLVMNativeFlagNoInfs, "ninf"),
    fastMathFlag<&I::hasNoSignedZeros, &I::setHasNoSignedZeros>(LLVMNativeFlagNoSignedZeros, "nsz"),
    fastMathFlag<&I::hasAllowReciprocal, &I::setHasAllowReciprocal>(LLVMNativeFlagAllowReciprocal, "arcp"),
    fastMathFlag<&I::hasAllowContract, &I::setHasAllowContract>(LLVMNativeFlagAllowContract, "contract"),
    fastMathFlag<&I::hasApproxFunc, &I::setHasApproxFunc>(LLVMNativeFlagApproxFunc, "afn"),
};

Error refuseFlags(const Instruction &instruction, unsigned bits) {
  const Flag *first = find_if(flags, [&](const Flag &flag) { return flag.bit & bits; });
  if (first == std::end(flags))
    return ext::misuse("unknown flags " + Twine(bits));
  return ext::misuse(Twine("the flag ") + first->spelling + " does not apply to " + instruction.getOpcodeName() +
                     " of the type " + ext::spell(instruction.getType()));
}

} // namespace

Error ext::setFlags(Instruction &instruction, unsigned bits) {
  unsigned refused = bits;
  for (const Flag &flag : flags)
    if ((flag.bit & refused) && flag.applies(instruction))
      refused &= ~flag.bit;
  if (refused)
    return refuseFlags(instruction, refused);
  if (auto *gep = dyn_cast<GetElementPtrInst>(&instruction))
    gep->setNoWrapFlags(GEPNoWrapFlags::none());
  for (const Flag &flag : flags)
    if (flag.applies(instruction))
      flag.set(instruction, flag.bit & bits);
  return Error::success();
}

unsigned LLVMNativeGetInstructionFlags(LLVMValueRef value) {
  const Instruction &instruction = *unwrap<Instruction>(value);
  unsigned bits = 0;
  for (const Flag &flag : flags)
    if (flag.applies(instruction) && flag.get(instruction))
      bits |= flag.bit;
  return bits;
}

LLVMErrorRef LLVMNativeSetInstructionFlags(LLVMValueRef instruction, unsigned bits) {
  return wrap(ext::setFlags(*unwrap<Instruction>(instruction), bits));
}
