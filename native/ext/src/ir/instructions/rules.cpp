#include "ir/instructions/rules.h"
#include "ir/values/ownership.h"

#include <llvm/IR/GetElementPtrTypeIterator.h>
#include <llvm/IR/InlineAsm.h>

using namespace llvm;

namespace ext {
namespace {

Error checkPadOperand(const Instruction &user, const Value *value) {
  const auto require = [&](bool holds, const char *expected) {
    return holds ? Error::success() : misuse(Twine("expected ") + expected + ", got " + spell(value));
  };
  switch (user.getOpcode()) {
  case Instruction::CatchPad:
    return require(isa<CatchSwitchInst>(value), "a catchswitch");
  case Instruction::CatchRet:
    return require(isa<CatchPadInst>(value), "a catchpad");
  case Instruction::CleanupRet:
    return require(isa<CleanupPadInst>(value), "a cleanuppad");
  default:
    return require(isa<FuncletPadInst, ConstantTokenNone>(value), "a catchpad, a cleanuppad or none");
  }
}

bool isPadOperand(const Use &use) {
  const User *user = use.getUser();
  if (isa<FuncletPadInst>(user))
    return use.getOperandNo() + 1 == user->getNumOperands();
  return isa<CatchSwitchInst, CatchReturnInst, CleanupReturnInst>(user) && use.getOperandNo() == 0;
}

Error checkCallOperand(const CallBase &call, const Use &use, const Value *value) {
  if (call.isCallee(&use)) {
    const auto *assembly = dyn_cast<InlineAsm>(value);
    if (assembly && assembly->getFunctionType() != call.getFunctionType())
      return misuse("the assembly has the type " + spell(assembly->getFunctionType()) + ", and the call " +
                    spell(call.getFunctionType()));
  } else if (call.isArgOperand(&use) && !isa<ConstantInt, ConstantFP>(value)) {
    const Function *callee = call.getCalledFunction();
    if (callee && callee->isIntrinsic() && callee->hasParamAttribute(use.getOperandNo(), Attribute::ImmArg))
      return misuse("argument " + Twine(use.getOperandNo()) + " of " + spell(callee) + " must be a constant, got " +
                    spell(value));
  }
  return Error::success();
}

bool indexesStruct(const GetElementPtrInst &gep, unsigned operand) {
  return operand > 1 && std::next(gep_type_begin(gep), operand - 1).isStruct();
}

} // namespace

const char *conversionAdvice(const Type *from, const Type *to) {
  if (from->isIntegerTy() && to->isIntegerTy(1))
    return "; compare it, as in icmp('ne', value, 0)";
  if (from->isFloatingPointTy() && to->isIntegerTy(1))
    return "; compare it, as in fcmp('une', value, 0)";
  const bool narrows = from->getScalarSizeInBits() > to->getScalarSizeInBits();
  if (from->isIntegerTy() && to->isIntegerTy())
    return narrows ? "; convert it with trunc" : "; convert it with sext or zext";
  if (from->isIntegerTy() && to->isFloatingPointTy())
    return "; convert it with sitofp or uitofp";
  if (from->isFloatingPointTy() && to->isIntegerTy())
    return "; convert it with fptosi or fptoui";
  if (from->isFloatingPointTy() && to->isFloatingPointTy() && from->getScalarSizeInBits() != to->getScalarSizeInBits())
    return narrows ? "; convert it with fptrunc" : "; convert it with fpext";
  if (from->isIntegerTy() && to->isPointerTy())
    return "; convert it with inttoptr";
  if (from->isPointerTy() && to->isPointerTy())
    return "; convert it with addrspacecast";
  if (from->isPointerTy() && to->isIntegerTy())
    return "; load the value that it points to, or convert the address with ptrtoint";
  if (from->isPointerTy() && (to->isFloatingPointTy() || to->isAggregateType() || to->isVectorTy()))
    return "; load the value that it points to";
  return "";
}

Error checkVisibleIn(Value *value, Function *function) {
  if (isa<Instruction, Argument, BasicBlock>(value)) {
    const Function *home = functionOf(value);
    if (home == function)
      return Error::success();
    if (!home)
      return misuse("the value is in no function");
    return misuse(spell(value) + " belongs to " + spell(home) +
                  (home->getParent() == function->getParent() ? "" : " in another module") +
                  ", and cannot be used in " + spell(function) +
                  (isa<BasicBlock>(value) ? "" : "; pass it as an argument, or through a global"));
  }
  return isa<ConstantData>(value) ? Error::success() : checkUsableIn(value, function->getParent());
}

Error checkBranchTarget(BasicBlock *block, Function *function) {
  if (Error error = checkVisibleIn(block, function))
    return error;
  return block->isEntryBlock() ? misuse(spell(block) + " is the entry block, which nothing may branch to; start the "
                                                       "loop in a block of its own, and branch to that")
                               : Error::success();
}

Error checkUse(const Use &use, Value *value, Function *function) {
  const auto &user = *cast<Instruction>(use.getUser());
  if (isPadOperand(use))
    if (Error error = checkPadOperand(user, value))
      return error;
  if (value->getType()->isLabelTy()) {
    auto *block = dyn_cast<BasicBlock>(value);
    return block ? checkBranchTarget(block, function) : misuse("expected a basic block, got " + spell(value));
  }
  if (Error error = checkVisibleIn(value, function))
    return error;
  if (value->getType()->isVoidTy())
    return misuse(
        "an instruction that yields void cannot be an operand; a store, or a call of a void function, has no result");
  const auto *call = dyn_cast<CallBase>(&user);
  if (isa<InlineAsm>(value) && !(call && call->isCallee(&use)))
    return misuse("inline assembly can only be called");
  if (call)
    return checkCallOperand(*call, use, value);
  if (isa<LandingPadInst>(user))
    return checkClause(value);
  const auto *gep = dyn_cast<GetElementPtrInst>(&user);
  if (gep && value != use.get() && indexesStruct(*gep, use.getOperandNo()))
    return misuse("an index into a struct cannot be changed; build another getelementptr");
  return Error::success();
}

Error checkPlace(const Instruction &instruction, const Instruction *previous, const Instruction *next) {
  if (previous && previous->isTerminator())
    return misuse(Twine("nothing can follow the ") + previous->getOpcodeName() + " that ends its block");
  if (next && instruction.isTerminator())
    return misuse(Twine("a terminator must be last in its block, but would come before ") + next->getOpcodeName());
  if (previous && !isa<PHINode>(previous) && (isa<PHINode>(instruction) || instruction.isEHPad()))
    return misuse(Twine("only phis may come before a ") + instruction.getOpcodeName() + ", but it would follow " +
                  previous->getOpcodeName() + "; build it first, or use positionBefore");
  if (next && !isa<PHINode>(instruction) && (isa<PHINode>(next) || next->isEHPad()))
    return misuse(Twine("only phis may come before a ") + next->getOpcodeName());
  return Error::success();
}

Error checkLocalName(StringRef name) {
  constexpr size_t maxLength = 1024;
  if (name.size() > maxLength)
    return misuse("a local name may have " + Twine(maxLength) + " bytes, got " + Twine(name.size()));
  if (name.contains('\0'))
    return misuse("the name contains a NUL character, which LLVM cannot hold in a name");
  return Error::success();
}

Error checkClause(Value *clause) {
  if (isa<Constant>(clause) && (clause->getType()->isPointerTy() || clause->getType()->isArrayTy()))
    return Error::success();
  return misuse("a clause must be a constant pointer (catch) or array (filter), got " + spell(clause->getType()) + " " +
                spell(clause));
}

Error checkCase(const SwitchInst &instruction, Value *value) {
  Type *type = instruction.getCondition()->getType();
  if (isa<ConstantInt>(value) && value->getType() == type)
    return Error::success();
  return misuse("a case must be a constant of the type " + spell(type) + ", got " + spell(value->getType()) + " " +
                spell(value));
}

Expected<Align> checkAlignment(uint64_t bytes) {
  if (!isPowerOf2_64(bytes) || bytes > Value::MaximumAlignment)
    return misuse("the alignment must be a power of two up to 2^32, got " + Twine(bytes));
  return Align(bytes);
}

} // namespace ext
