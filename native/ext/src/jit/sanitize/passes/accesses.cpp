// Checks of loads and stores. To the optimiser a check is one call, which it can move, merge and inline cheaply.
// Afterwards it becomes a comparison with the bounds if the object is known, and otherwise a look at the shadow.
#include "jit/sanitize/passes/passes.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

/// The variable that a pointer is derived from.
struct Bounds {
  Value *start;
  /// The alloca or global.
  Value *object;
  uint64_t size;
};

std::optional<Bounds> boundsOf(Value *pointer, const DataLayout &layout) {
  Value *start = pointer;
  for (unsigned steps = 0; isa<GEPOperator>(start) && steps < 32; ++steps)
    start = cast<GEPOperator>(start)->getPointerOperand();
  const auto *local = dyn_cast<IntrinsicInst>(start);
  Value *object = local && local->getIntrinsicID() == Intrinsic::threadlocal_address ? local->getArgOperand(0) : start;
  const std::optional<uint64_t> size = exactSizeOf(*object, layout);
  return size ? std::optional(Bounds{start, object, *size}) : std::nullopt;
}

bool isAlwaysInBounds(Value *pointer, Value *size, const DataLayout &layout) {
  const auto *fixedSize = dyn_cast<ConstantInt>(size);
  if (!fixedSize || fixedSize->isZero())
    return fixedSize;
  APInt offset(64, 0);
  Value *start = pointer->stripAndAccumulateConstantOffsets(layout, offset, /*AllowNonInbounds=*/true);
  const std::optional<Bounds> bounds = boundsOf(start, layout);
  return bounds && bounds->start == start && fixedSize->getZExtValue() <= bounds->size &&
         offset.ule(bounds->size - fixedSize->getZExtValue());
}

class Inserter {
public:
  Inserter(Instruction &access, Runtime &runtime)
      : builder(&access), layout(access.getDataLayout()), runtime(runtime) {}

  void visit(Instruction &access) {
    if (auto *load = dyn_cast<LoadInst>(&access))
      check(load->getPointerOperand(), load->getType(), false);
    else if (auto *store = dyn_cast<StoreInst>(&access))
      check(store->getPointerOperand(), store->getValueOperand()->getType(), true);
    else if (auto *update = dyn_cast<AtomicRMWInst>(&access))
      check(update->getPointerOperand(), update->getType(), true);
    else if (auto *exchange = dyn_cast<AtomicCmpXchgInst>(&access))
      check(exchange->getPointerOperand(), exchange->getNewValOperand()->getType(), true);
    else if (auto *bulk = dyn_cast<MemIntrinsic>(&access))
      visitBulk(*bulk);
    else if (auto *intrinsic = dyn_cast<IntrinsicInst>(&access))
      visitMasked(*intrinsic);
    else if (auto *call = dyn_cast<CallBase>(&access))
      for (unsigned i = 0; i < call->arg_size(); ++i)
        if (call->isByValArgument(i))
          check(call->getArgOperand(i), call->getParamByValType(i), false);
  }

private:
  Value *sizeOf(Type *type) { return builder.CreateTypeSize(builder.getInt64Ty(), layout.getTypeStoreSize(type)); }

  void check(Value *pointer, Type *type, bool isWrite) { check(pointer, sizeOf(type), isWrite); }

  void check(Value *pointer, Value *size, bool isWrite) {
    if (pointer->getType()->getPointerAddressSpace() != 0 || pointer->isSwiftError() ||
        isAlwaysInBounds(pointer, size, layout))
      return;
    CallInst *call = runtime.call(builder, isWrite ? symbols::checkWrite : symbols::checkRead, {pointer, size});
    // Only an allocator changes the answer. As the call may not return, it is never dropped.
    Function &callee = *call->getCalledFunction();
    if (callee.doesNotThrow())
      return;
    callee.setDoesNotThrow();
    callee.setMemoryEffects(MemoryEffects::inaccessibleMemOnly(ModRefInfo::Ref));
    for (Attribute::AttrKind kind : {Attribute::NoCallback, Attribute::NoFree, Attribute::NoSync})
      callee.addFnAttr(kind);
    callee.addFnAttr("call-inline-cost", "5");
    callee.addParamAttr(0, Attribute::getWithCaptureInfo(callee.getContext(), CaptureInfo::none()));
    callee.addParamAttr(0, Attribute::ReadNone);
  }

  void visitBulk(MemIntrinsic &bulk) {
    auto *transfer = dyn_cast<MemTransferInst>(&bulk);
    Value *to = bulk.getRawDest(), *from = transfer ? transfer->getRawSource() : nullptr;
    Value *size = builder.CreateZExtOrTrunc(bulk.getLength(), builder.getInt64Ty());
    const bool becomesCall = !isa<Constant>(size) && !bulk.isForceInlined() && !bulk.isVolatile() &&
                             bulk.getDestAddressSpace() == 0 && (!transfer || transfer->getSourceAddressSpace() == 0);
    // The runtime's own function checks by the shadow, which a long stride may miss.
    if (from && (!becomesCall || boundsOf(from, layout)))
      check(from, size, false);
    if (!becomesCall || boundsOf(to, layout))
      check(to, size, true);
    if (!becomesCall)
      return;
    Value *second = from ? from : builder.CreateZExt(cast<MemSetInst>(bulk).getValue(), builder.getInt32Ty());
    const char *name = !from ? symbols::fill : isa<MemMoveInst>(bulk) ? symbols::move : symbols::copy;
    runtime.call(builder, name, {to, second, size});
    bulk.eraseFromParent();
  }

  void visitMasked(IntrinsicInst &call) {
    const Intrinsic::ID id = call.getIntrinsicID();
    const bool isWrite =
        is_contained({Intrinsic::masked_store, Intrinsic::masked_scatter, Intrinsic::masked_compressstore}, id);
    if (!isWrite && !is_contained({Intrinsic::masked_load, Intrinsic::masked_gather, Intrinsic::masked_expandload}, id))
      return;
    auto *type = dyn_cast<FixedVectorType>(isWrite ? call.getArgOperand(0)->getType() : call.getType());
    if (!type || !layout.typeSizeEqualsStoreSize(type->getElementType()))
      return;
    Value *pointers = call.getArgOperand(isWrite ? 1 : 0), *mask = call.getArgOperand(isWrite ? 2 : 1);
    const bool isPacked = id == Intrinsic::masked_expandload || id == Intrinsic::masked_compressstore;
    Value *laneSize = sizeOf(type->getElementType()), *next = pointers;
    for (unsigned lane = 0; lane < type->getNumElements(); ++lane) {
      Value *size = builder.CreateSelect(builder.CreateExtractElement(mask, lane), laneSize, builder.getInt64(0));
      if (pointers->getType()->isVectorTy()) {
        check(builder.CreateFreeze(builder.CreateExtractElement(pointers, lane)), size, isWrite);
      } else {
        check(next, size, isWrite);
        next = builder.CreatePtrAdd(next, isPacked ? size : laneSize);
      }
    }
  }

  IRBuilder<> builder;
  const DataLayout &layout;
  Runtime &runtime;
};

void compareWithBounds(IRBuilder<> &builder, Runtime &runtime, const Bounds &bounds, Value *pointer, Value *size,
                       bool isWrite) {
  Type *word = builder.getInt64Ty();
  Value *offset = builder.CreateSub(builder.CreatePtrToInt(pointer, word), builder.CreatePtrToInt(bounds.start, word));
  Value *limit = builder.getInt64(bounds.size);
  Value *isOutside = builder.CreateICmpUGT(offset, builder.CreateSub(limit, size));
  if (const auto *fixed = dyn_cast<ConstantInt>(size); !fixed || fixed->getZExtValue() > bounds.size)
    isOutside = builder.CreateAnd(builder.CreateOr(isOutside, builder.CreateICmpUGT(size, limit)),
                                  builder.CreateIsNotNull(size));
  branchIfRare(builder, isOutside, /*returns=*/false);
  Value *writes = builder.getInt32(isWrite);
  if (isa<AllocaInst>(bounds.object))
    runtime.report(builder, symbols::reportOutsideVariable, {pointer, size, writes, bounds.start});
  else
    runtime.report(builder, symbols::reportOutsideGlobal,
                   {pointer, size, writes, bounds.start, limit, runtime.nameOf(*bounds.object)});
}

/// Leaves the builder where the runtime must take a closer look. One load covers each granule that the access may
/// touch, as its stated alignment may be wrong.
void consultShadow(IRBuilder<> &builder, Runtime &runtime, Value *pointer, uint64_t size) {
  const uint64_t granules = PowerOf2Ceil(1 + divideCeil(size - 1, granule));
  Value *marks =
      builder.CreateAlignedLoad(builder.getIntNTy(8 * granules), runtime.shadowOf(builder, pointer), Align(1));
  branchIfRare(builder, builder.CreateIsNotNull(marks), /*returns=*/true);
}

/// The memory of a `byval` parameter has no redzones, and an `alloca` can be given some.
void copyByValueParameters(Function &function) {
  auto isMustTail = [](const BasicBlock &block) { return block.getTerminatingMustTailCall(); };
  for (Argument &parameter : function.args()) {
    if (!parameter.hasByValAttr() || parameter.use_empty() || parameter.getType()->getPointerAddressSpace() != 0 ||
        any_of(function, isMustTail))
      continue;
    IRBuilder<> builder(&function.getEntryBlock().front());
    AllocaInst *copy = builder.CreateAlloca(parameter.getParamByValType());
    copy->setAlignment(std::max(copy->getAlign(), parameter.getParamAlign().valueOrOne()));
    copy->takeName(&parameter);
    parameter.replaceAllUsesWith(copy);
    CallInst *filling = builder.CreateMemCpy(copy, copy->getAlign(), &parameter, parameter.getParamAlign(),
                                             *copy->getAllocationSize(function.getDataLayout()));
    filling->setMetadata(LLVMContext::MD_nosanitize, MDNode::get(function.getContext(), {}));
  }
}

} // namespace

bool isAccessCheck(const Instruction &instruction) {
  const auto *call = dyn_cast<CallInst>(&instruction);
  const Function *callee = call ? call->getCalledFunction() : nullptr;
  return callee && (callee->getName() == symbols::checkRead || callee->getName() == symbols::checkWrite);
}

void insertAccessChecks(Function &function, Runtime &runtime) {
  copyByValueParameters(function);
  SmallVector<Instruction *> accesses;
  for (Instruction &instruction : instructions(function))
    if ((instruction.mayReadOrWriteMemory() || isa<CallBase>(instruction)) &&
        !instruction.hasMetadata(LLVMContext::MD_nosanitize))
      accesses.push_back(&instruction);
  for (Instruction *access : accesses)
    Inserter(*access, runtime).visit(*access);
}

void lowerAccessChecks(Function &function, Runtime &runtime) {
  constexpr uint64_t largestInline = 32;
  const DataLayout &layout = function.getDataLayout();
  dropRepeatedChecks(function);
  SmallVector<CallInst *> checks;
  for (Instruction &instruction : instructions(function))
    if (isAccessCheck(instruction))
      checks.push_back(cast<CallInst>(&instruction));

  // Splitting a block takes as long as what follows the split, so the last comes first.
  for (CallInst *check : reverse(checks)) {
    IRBuilder<> builder(check);
    const StringRef name = check->getCalledOperand()->getName();
    Value *pointer = check->getArgOperand(0), *size = check->getArgOperand(1);
    if (!isAlwaysInBounds(pointer, size, layout)) {
      const auto *fixedSize = dyn_cast<ConstantInt>(size);
      if (const std::optional<Bounds> bounds = boundsOf(pointer, layout)) {
        compareWithBounds(builder, runtime, *bounds, pointer, size, name == symbols::checkWrite);
      } else {
        if (fixedSize && fixedSize->getZExtValue() <= largestInline)
          consultShadow(builder, runtime, pointer, fixedSize->getZExtValue());
        runtime.call(builder, name, {pointer, size});
      }
    }
    check->eraseFromParent();
  }
}

} // namespace ext::jit::sanitizer
