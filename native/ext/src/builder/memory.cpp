// Allocation, addressing and memory access.
#include "builder/builder.h"
#include "support/suggest.h"

#include <llvm/IR/GlobalVariable.h>
#include <llvm/IR/Operator.h>

using namespace llvm;
using namespace ext;

namespace {

/// What every instruction that touches memory is given.
struct Access {
  Type *type;
  /// Null for an alloca.
  Value *pointer;
  uint64_t alignment;
  /// An atomic access is by default aligned to its size.
  bool isAtomic = false;
};

const char *sizeAdvice(const Type *type) {
  const auto *structure = dyn_cast<StructType>(type);
  if (structure && structure->isOpaque())
    return "; give the struct its fields with setBody";
  return type->isFunctionTy() ? "; use ptr for a pointer to a function" : type->isVoidTy() ? "; use i8 for bytes" : "";
}

Expected<Align> checkAccess(LLVMNativeBuilderRef builder, const Access &access) {
  Expected<BasicBlock *> block = builder->openBlock();
  if (!block)
    return block.takeError();
  if (access.pointer && !access.pointer->getType()->isPointerTy())
    return misuse("the address must be a pointer, got " + spell(access.pointer->getType()) +
                  (access.type->isPointerTy() ? "; a store takes the value first, and then the address"
                                              : "; pass an alloca, a global or the result of gep"));
  if (!access.type->isSized())
    return misuse("the type must have a size, got " + spell(access.type) + sizeAdvice(access.type));
  if (access.alignment != 0)
    return checkAlignment(access.alignment);
  const DataLayout &layout = (*block)->getDataLayout();
  if (access.isAtomic && !access.type->isAggregateType())
    return checkAlignment(PowerOf2Ceil(layout.getTypeStoreSize(access.type).getKnownMinValue()));
  return access.pointer ? layout.getABITypeAlign(access.type) : layout.getPrefTypeAlign(access.type);
}

struct Atomicity {
  LLVMAtomicOrdering ordering;
  StringRef scope;
  LLVMAtomicOrdering onFailure = LLVMAtomicOrderingNotAtomic;
};

LLVMErrorRef finishAccess(LLVMNativeBuilderRef builder, Instruction *instruction, const Atomicity &atomicity,
                          LLVMValueRef *result, StringRef name, unsigned flags) {
  if (instruction->isAtomic() || atomicity.ordering != LLVMAtomicOrderingNotAtomic)
    if (Error error =
            setOrdering(*instruction, builder->block()->getDataLayout(), atomicity.ordering, atomicity.onFailure))
      return discard(instruction, std::move(error));
  if (!atomicity.scope.empty())
    if (Error error = setSyncScope(*instruction, atomicity.scope))
      return discard(instruction, std::move(error));
  return builder->finish(instruction, result, name, flags);
}

// Until finishAccess has checked the ordering that was asked for.
constexpr AtomicOrdering anyOrdering = AtomicOrdering::SequentiallyConsistent;

Expected<AtomicRMWInst::BinOp> parseOperation(StringRef name) {
  SmallVector<StringRef> known;
  for (unsigned code = AtomicRMWInst::FIRST_BINOP; code <= AtomicRMWInst::LAST_BINOP; ++code) {
    const auto operation = static_cast<AtomicRMWInst::BinOp>(code);
    if (known.emplace_back(AtomicRMWInst::getOperationName(operation)) == name)
      return operation;
  }
  return unknownName("operation", name, known);
}

Error checkIndices(Type *type, Value *pointer, ArrayRef<Value *> indices) {
  const auto *lanes = dyn_cast<VectorType>(pointer->getType());
  for (auto [position, index] : enumerate(indices)) {
    if (!index->getType()->isIntOrIntVectorTy())
      return misuse("index " + Twine(position) + " must be an integer, got " + spell(index->getType()));
    if (const auto *vector = dyn_cast<VectorType>(index->getType())) {
      if (lanes && lanes->getElementCount() != vector->getElementCount())
        return misuse("vector operands must have one length, got " + spell(lanes) + " and " + spell(vector));
      lanes = vector;
    }
    if (position == 0)
      continue;
    Type *member = GetElementPtrInst::getTypeAtIndex(type, index);
    if (!member && type->isStructTy())
      return misuse("index " + Twine(position) + " selects a field of " + spell(type) +
                    ", so it must be an i32 constant below " + Twine(type->getStructNumElements()) + ", got " +
                    spell(index->getType()) + " " + spell(index));
    if (!member)
      return misuse("index " + Twine(position) + " goes into " + spell(type) +
                    ", which has no members; the first index steps over whole values of the type, and each further one "
                    "picks a member");
    type = member;
  }
  return Error::success();
}

/// Changes when the builder, the instruction that it is at, or its last alloca is moved.
std::array<const Value *, 3> placesOf(LLVMNativeBuilderRef builder, const Instruction &alloca) {
  const auto *position = dyn_cast<Instruction>(static_cast<Value *>(builder->anchor));
  return {position, position ? position->getNextNode() : nullptr, alloca.getPrevNode()};
}

/// Where an alloca joins those at the start of the function, and still comes before what the builder builds next.
Value *entryAnchor(LLVMNativeBuilderRef builder, BasicBlock &entry) {
  auto *last = cast_or_null<Instruction>(static_cast<Value *>(builder->lastEntryAlloca));
  auto *position = dyn_cast<Instruction>(static_cast<Value *>(builder->anchor));
  // Asking LLVM whether the last one comes before the position would renumber the whole block each time.
  const bool resumes =
      last && last->getParent() == &entry &&
      (!position || position->getParent() != &entry || placesOf(builder, *last) == builder->lastEntryPlaces);
  auto next = resumes ? last->getIterator() : entry.begin();
  while (next != entry.end() && isa<AllocaInst, PHINode>(*next) && &*next != position)
    ++next;
  return next == entry.end() ? static_cast<Value *>(&entry) : &*next;
}

} // namespace

LLVMTypeRef LLVMNativeGetPointeeType(LLVMValueRef pointer) {
  if (auto *alloca = dyn_cast<AllocaInst>(unwrap(pointer)))
    return wrap(alloca->getAllocatedType());
  if (auto *global = dyn_cast<GlobalVariable>(unwrap(pointer)))
    return wrap(global->getValueType());
  auto *gep = dyn_cast<GEPOperator>(unwrap(pointer));
  return gep ? wrap(gep->getResultElementType()) : nullptr;
}

LLVMErrorRef LLVMNativeBuildAlloca(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef count,
                                   uint64_t alignment, int addressSpace, unsigned flags, const char *name,
                                   size_t nameLength, LLVMValueRef *result) {
  Expected<Align> align = checkAccess(builder, {unwrap(type), nullptr, alignment});
  if (!align)
    return wrap(align.takeError());
  if (count && !unwrap(count)->getType()->isIntegerTy())
    return refuseType("the count", "an integer", unwrap(count)->getType());
  if (addressSpace >= 1 << 24)
    return refuse("the address space must be below 2^24, got " + Twine(addressSpace));
  const unsigned space = addressSpace < 0 ? builder->block()->getDataLayout().getAllocaAddrSpace() : addressSpace;
  return builder->finish(new AllocaInst(unwrap(type), space, unwrap(count), *align), result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildEntryAlloca(LLVMNativeBuilderRef builder, LLVMTypeRef type, const char *name,
                                        size_t nameLength, LLVMValueRef *result) {
  Expected<BasicBlock *> block = builder->openBlock();
  if (!block)
    return wrap(block.takeError());
  LLVMNativeOpaqueBuilder atEntry(builder->context, builder->folds);
  atEntry.origin = builder->origin;
  LLVMNativePositionBefore(&atEntry, wrap(entryAnchor(builder, (*block)->getParent()->getEntryBlock())));
  if (LLVMErrorRef error = LLVMNativeBuildAlloca(&atEntry, type, nullptr, 0, -1, 0, name, nameLength, result))
    return error;
  builder->lastEntryAlloca = unwrap(*result);
  builder->lastEntryPlaces = placesOf(builder, *unwrap<Instruction>(*result));
  return nullptr;
}

LLVMErrorRef LLVMNativeBuildLoad(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef pointer,
                                 uint64_t alignment, LLVMAtomicOrdering ordering, const char *scope, size_t scopeLength,
                                 unsigned flags, const char *name, size_t nameLength, LLVMValueRef *result) {
  Expected<Align> align =
      checkAccess(builder, {unwrap(type), unwrap(pointer), alignment, ordering != LLVMAtomicOrderingNotAtomic});
  if (!align)
    return wrap(align.takeError());
  auto *load = new LoadInst(unwrap(type), unwrap(pointer), "", false, *align);
  return finishAccess(builder, load, {ordering, {scope, scopeLength}}, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildStore(LLVMNativeBuilderRef builder, LLVMValueRef value, LLVMValueRef pointer,
                                  uint64_t alignment, LLVMAtomicOrdering ordering, const char *scope,
                                  size_t scopeLength, unsigned flags, LLVMValueRef *result) {
  Expected<Align> align = checkAccess(
      builder, {unwrap(value)->getType(), unwrap(pointer), alignment, ordering != LLVMAtomicOrderingNotAtomic});
  if (!align)
    return wrap(align.takeError());
  auto *store = new StoreInst(unwrap(value), unwrap(pointer), false, *align);
  return finishAccess(builder, store, {ordering, {scope, scopeLength}}, result, {}, flags);
}

LLVMErrorRef LLVMNativeBuildGEP(LLVMNativeBuilderRef builder, LLVMTypeRef cType, LLVMValueRef pointer,
                                LLVMValueRef *indices, size_t indexCount, unsigned flags, const char *name,
                                size_t nameLength, LLVMValueRef *result) {
  Type *type = unwrap(cType);
  if (!unwrap(pointer)->getType()->isPtrOrPtrVectorTy())
    return refuseType("the base", "a pointer", unwrap(pointer)->getType());
  if (!type->isSized() || (type->isStructTy() && type->isScalableTy()))
    return refuse("the type must have a size, got " + spell(type) + sizeAdvice(type));
  if (Error error = checkIndices(type, unwrap(pointer), unwrapValues(indices, indexCount)))
    return wrap(std::move(error));
  auto *gep = GetElementPtrInst::Create(type, unwrap(pointer), unwrapValues(indices, indexCount));
  return builder->finish(gep, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildFence(LLVMNativeBuilderRef builder, LLVMAtomicOrdering ordering, const char *scope,
                                  size_t scopeLength, LLVMValueRef *result) {
  if (Error error = builder->openBlock().takeError())
    return wrap(std::move(error));
  return finishAccess(builder, new FenceInst(builder->context, anyOrdering), {ordering, {scope, scopeLength}}, result,
                      {}, 0);
}

LLVMErrorRef LLVMNativeBuildAtomicRMW(LLVMNativeBuilderRef builder, const char *operationName, LLVMValueRef pointer,
                                      LLVMValueRef value, uint64_t alignment, LLVMAtomicOrdering ordering,
                                      const char *scope, size_t scopeLength, unsigned flags, const char *name,
                                      size_t nameLength, LLVMValueRef *result) {
  Expected<AtomicRMWInst::BinOp> operation = parseOperation(operationName);
  if (!operation)
    return wrap(operation.takeError());
  Expected<Align> align = checkAccess(builder, {unwrap(value)->getType(), unwrap(pointer), alignment, true});
  if (!align)
    return wrap(align.takeError());
  auto *update = new AtomicRMWInst(*operation, unwrap(pointer), unwrap(value), *align, anyOrdering, SyncScope::System);
  return finishAccess(builder, update, {ordering, {scope, scopeLength}}, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildCmpXchg(LLVMNativeBuilderRef builder, LLVMValueRef pointer, LLVMValueRef expected,
                                    LLVMValueRef replacement, uint64_t alignment, LLVMAtomicOrdering onFailure,
                                    LLVMAtomicOrdering ordering, const char *scope, size_t scopeLength, unsigned flags,
                                    const char *name, size_t nameLength, LLVMValueRef *result) {
  Type *type = unwrap(expected)->getType();
  if (type != unwrap(replacement)->getType())
    return refuseType("the new value", spell(type) + ", like the expected one", unwrap(replacement)->getType());
  Expected<Align> align = checkAccess(builder, {type, unwrap(pointer), alignment, true});
  if (!align)
    return wrap(align.takeError());
  auto *exchange = new AtomicCmpXchgInst(unwrap(pointer), unwrap(expected), unwrap(replacement), *align, anyOrdering,
                                         anyOrdering, SyncScope::System);
  return finishAccess(builder, exchange, {ordering, {scope, scopeLength}, onFailure}, result, {name, nameLength},
                      flags);
}

LLVMErrorRef LLVMNativeBuildVAArg(LLVMNativeBuilderRef builder, LLVMValueRef list, LLVMTypeRef type, const char *name,
                                  size_t nameLength, LLVMValueRef *result) {
  if (Error error = checkAccess(builder, {unwrap(type), unwrap(list), 1}).takeError())
    return wrap(std::move(error));
  return builder->finish(new VAArgInst(unwrap(list), unwrap(type)), result, {name, nameLength});
}
