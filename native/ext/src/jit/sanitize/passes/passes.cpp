#include "jit/sanitize/passes/passes.h"

#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

/// A table of relative pointers reaches other globals from its own address.
bool holdsDistances(const Constant &constant, unsigned &budget) {
  if (isa<GlobalValue, ConstantData, BlockAddress>(constant))
    return false;
  const auto *expression = dyn_cast<ConstantExpr>(&constant);
  if (budget == 0 || (expression && expression->getOpcode() == Instruction::Sub))
    return true;
  --budget;
  // The elements of an array are alike, so a few tell.
  const unsigned count = isa<ConstantArray>(constant) ? 4 : UINT_MAX;
  return any_of(seq(std::min(count, constant.getNumOperands())),
                [&](unsigned i) { return holdsDistances(*cast<Constant>(constant.getOperand(i)), budget); });
}

} // namespace

CallInst *Runtime::call(IRBuilder<> &builder, StringRef name, ArrayRef<Value *> arguments, Type *result) {
  const auto parameters = map_to_vector(arguments, [](Value *argument) { return argument->getType(); });
  FunctionType *type = FunctionType::get(result ? result : builder.getVoidTy(), parameters, false);
  CallInst *call = builder.CreateCall(module.getOrInsertFunction(name, type), arguments);
  call->setDoesNotThrow();
  call->setCannotMerge();
  call->setTailCallKind(CallInst::TCK_NoTail);
  return call;
}

void Runtime::report(IRBuilder<> &builder, StringRef name, ArrayRef<Value *> arguments) {
  CallInst *report = call(builder, name, arguments);
  report->setDoesNotReturn();
  report->addFnAttr(Attribute::Cold);
  report->setMemoryEffects(MemoryEffects::readOnly() | MemoryEffects::inaccessibleMemOnly());
}

Constant *Runtime::text(StringRef contents) {
  Constant *&known = texts[contents];
  if (!known) {
    Constant *bytes = ConstantDataArray::getString(module.getContext(), contents);
    auto *global = new GlobalVariable(module, bytes->getType(), true, GlobalValue::PrivateLinkage, bytes,
                                      Twine(symbols::prefix) + "text");
    global->setAlignment(Align(1));
    known = global;
  }
  return known;
}

Constant *Runtime::nameOf(const Value &value) {
  StringRef name = GlobalValue::dropLLVMManglingEscape(value.getName());
  if (name.consume_front("__lazy.") && name.starts_with(".") &&
      name.drop_front().find_first_not_of(".0123456789") == StringRef::npos)
    name = "";
  name.consume_front("__body.");
  return text(name.empty() ? "" : ((isa<GlobalValue>(value) ? "@" : "%") + name).str());
}

Value *Runtime::shadowOf(IRBuilder<> &builder, Value *pointer) {
  // Without its high bits, a wild pointer faults at its own access, and so with its own address.
  constexpr unsigned unusedBits = 64 - addressBits;
  Value *address = builder.CreateShl(builder.CreatePtrToInt(pointer, builder.getInt64Ty()), unusedBits);
  return builder.CreatePtrAdd(module.getOrInsertGlobal(symbols::shadow, ArrayType::get(builder.getInt8Ty(), 0)),
                              builder.CreateLShr(address, unusedBits + granuleBits));
}

void branchIfRare(IRBuilder<> &builder, Value *condition, bool returns) {
  const DebugLoc place = builder.getCurrentDebugLocation();
  MDNode *weights = MDBuilder(builder.getContext()).createUnlikelyBranchWeights();
  builder.SetInsertPoint(SplitBlockAndInsertIfThen(condition, builder.GetInsertPoint(), !returns, weights));
  builder.SetCurrentDebugLocation(place);
  // Without optimisation, blocks are laid out in this order.
  BasicBlock *rare = builder.GetInsertBlock();
  rare->moveAfter(&rare->getParent()->back());
}

std::optional<uint64_t> exactSizeOf(const Value &object, const DataLayout &layout) {
  if (const auto *variable = dyn_cast<AllocaInst>(&object)) {
    const std::optional<TypeSize> size = variable->getAllocationSize(layout);
    return size && size->isFixed() ? std::optional(size->getFixedValue()) : std::nullopt;
  }
  const auto *global = dyn_cast<GlobalVariable>(&object);
  unsigned budget = 64;
  // Code walks from one variable of a section to the next.
  if (!global || global->isDeclarationForLinker() || global->isInterposable() || global->hasSection() ||
      global->hasImplicitSection() || holdsDistances(*global->getInitializer(), budget))
    return std::nullopt;
  return layout.getTypeAllocSize(global->getValueType()).getFixedValue();
}

bool isOrdinary(const AllocaInst &variable) {
  auto needsAlloca = [](const User *user) {
    const auto *call = dyn_cast<IntrinsicInst>(user);
    return call &&
           is_contained({Intrinsic::gcroot, Intrinsic::localescape, Intrinsic::stackprotector}, call->getIntrinsicID());
  };
  return !variable.isSwiftError() && !variable.isUsedWithInAlloca() && variable.getAddressSpace() == 0 &&
         !variable.getAllocatedType()->isScalableTy() && none_of(variable.users(), needsAlloca);
}

} // namespace ext::jit::sanitizer
