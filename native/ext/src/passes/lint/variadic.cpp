#include "ir/values/values.h"
#include "passes/lint/checks.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>

using namespace llvm;
using namespace ext;

namespace {

/// A language other than C may well read what it passed.
bool readsVariadicArgument(const Function *callee, const Type *type) {
  return callee && any_of(instructions(callee), [&](const Instruction &instruction) {
           return isa<VAArgInst>(instruction) && instruction.getType() == type;
         });
}

/// Some ABIs pass a small struct as one number. Clang and our C calls mark every other scalar `noundef`.
bool isSmallStruct(const CallBase &call, unsigned index) {
  const auto isMarked = [&](unsigned each) { return call.getAttributes().hasParamAttr(each, Attribute::NoUndef); };
  return isMarked(0) && !isMarked(index);
}

} // namespace

void lint::checkVariadicArguments(CallBase &call, unsigned intBits, Report report) {
  const Function *callee = call.getCalledFunction();
  if (callee && callee->isIntrinsic())
    return;
  for (unsigned i = call.getFunctionType()->getNumParams(); i < call.arg_size(); ++i) {
    const Type *type = call.getArgOperand(i)->getType();
    const bool isNarrow = type->isIntegerTy() && type->getIntegerBitWidth() < intBits;
    if ((!isNarrow && !type->isFloatTy()) || isSmallStruct(call, i) || readsVariadicArgument(callee, type))
      continue;
    const std::string fix = isNarrow ? "i" + std::to_string(intBits) + "; extend it with sext or zext"
                                     : std::string("double; extend it with fpext");
    report(call, "variadic-argument",
           "argument " + Twine(i + 1) + " is " + spell(type) + ", but a variadic C function reads " + fix);
  }
}
