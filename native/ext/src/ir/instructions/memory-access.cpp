// The alignment, ordering and sync scope of a memory access.
#include "ir/instructions/rules.h"
#include "llvm-native-c/Instructions.h"

using namespace llvm;
using namespace ext;

namespace {

using enum AtomicOrdering;

Error checkOrdering(const char *role, LLVMAtomicOrdering code, ArrayRef<AtomicOrdering> allowed) {
  const auto ordering = static_cast<AtomicOrdering>(code);
  if (is_contained(allowed, ordering))
    return Error::success();
  std::string names;
  for (AtomicOrdering each : allowed)
    if (each != NotAtomic)
      names += (names.empty() ? "" : ", ") + std::string(toIRString(each));
  const char *found = code == 0                                       ? "none"
                      : isValidAtomicOrdering(static_cast<int>(code)) ? toIRString(ordering)
                                                                      : "another";
  return misuse(Twine(role) + " must be one of " + names + ", got " + found);
}

Error checkAtomicType(const Instruction &instruction, const DataLayout &layout) {
  Type *type = instruction.getAccessType();
  const Type *scalar = type->getScalarType();
  const auto *update = dyn_cast<AtomicRMWInst>(&instruction);
  const char *expected = "an integer, a pointer or floating-point";
  bool fits = scalar->isIntOrPtrTy() || scalar->isFloatingPointTy();
  if (isa<AtomicCmpXchgInst>(instruction))
    std::tie(fits, expected) = std::pair(type->isIntOrPtrTy(), "an integer or a pointer");
  else if (update && update->isFloatingPointOperation())
    std::tie(fits, expected) = std::pair(type->isFPOrFPVectorTy(), "floating-point");
  else if (update && update->getOperation() != AtomicRMWInst::Xchg)
    std::tie(fits, expected) = std::pair(type->isIntegerTy(), "an integer");
  else if (update)
    fits = fits && !type->isVectorTy();
  if (!fits || type->isScalableTy())
    return misuse(Twine("the value of this atomic access must be ") + expected + ", got " + spell(type));
  const uint64_t bits = layout.getTypeSizeInBits(type);
  if (bits < 8 || !isPowerOf2_64(bits))
    return misuse("the size of an atomic access must be a power of two bytes, got " + spell(type));
  return Error::success();
}

template <class Access> Error assign(Access &access, LLVMAtomicOrdering ordering, ArrayRef<AtomicOrdering> allowed) {
  if (Error error = checkOrdering("the ordering", ordering, allowed))
    return error;
  access.setOrdering(static_cast<AtomicOrdering>(ordering));
  if (ordering == LLVMAtomicOrderingNotAtomic)
    access.setSyncScopeID(SyncScope::System);
  return Error::success();
}

/// Calls `visit` with the instruction as its own class, if that has an alignment.
template <class Visit> bool visitAligned(Value *value, Visit visit) {
  const auto tryAs = [&]<class Class>(Class *instruction) { return instruction && (visit(*instruction), true); };
  return tryAs(dyn_cast<AllocaInst>(value)) || tryAs(dyn_cast<LoadInst>(value)) || tryAs(dyn_cast<StoreInst>(value)) ||
         tryAs(dyn_cast<AtomicRMWInst>(value)) || tryAs(dyn_cast<AtomicCmpXchgInst>(value));
}

} // namespace

Error ext::setOrdering(Instruction &instruction, const DataLayout &layout, LLVMAtomicOrdering ordering,
                       LLVMAtomicOrdering onFailure) {
  if (auto *fence = dyn_cast<FenceInst>(&instruction))
    return assign(*fence, ordering, {Acquire, Release, AcquireRelease, SequentiallyConsistent});
  if (!isa<LoadInst, StoreInst, AtomicRMWInst, AtomicCmpXchgInst>(instruction))
    return misuse(Twine(instruction.getOpcodeName()) + " has no ordering");
  if (ordering != LLVMAtomicOrderingNotAtomic)
    if (Error error = checkAtomicType(instruction, layout))
      return error;
  if (auto *load = dyn_cast<LoadInst>(&instruction))
    return assign(*load, ordering, {NotAtomic, Unordered, Monotonic, Acquire, SequentiallyConsistent});
  if (auto *store = dyn_cast<StoreInst>(&instruction))
    return assign(*store, ordering, {NotAtomic, Unordered, Monotonic, Release, SequentiallyConsistent});
  constexpr AtomicOrdering ofUpdates[] = {Monotonic, Acquire, Release, AcquireRelease, SequentiallyConsistent};
  if (auto *update = dyn_cast<AtomicRMWInst>(&instruction))
    return assign(*update, ordering, ofUpdates);
  if (Error error = checkOrdering("the success ordering", ordering, ofUpdates))
    return error;
  if (Error error = checkOrdering("the failure ordering", onFailure, {Monotonic, Acquire, SequentiallyConsistent}))
    return error;
  cast<AtomicCmpXchgInst>(instruction).setSuccessOrdering(static_cast<AtomicOrdering>(ordering));
  cast<AtomicCmpXchgInst>(instruction).setFailureOrdering(static_cast<AtomicOrdering>(onFailure));
  return Error::success();
}

Error ext::setSyncScope(Instruction &instruction, StringRef name) {
  if (!instruction.isAtomic())
    return misuse("only an atomic access has a sync scope; give it an ordering");
  SmallVector<StringRef> known;
  instruction.getContext().getSyncScopeNames(known);
  if (known.size() >= std::numeric_limits<SyncScope::ID>::max() && !is_contained(known, name))
    return misuse("a context can hold at most " + Twine(known.size()) + " sync scopes");
  setAtomicSyncScopeID(&instruction, instruction.getContext().getOrInsertSyncScopeID(name));
  return Error::success();
}

uint64_t LLVMNativeGetInstructionAlignment(LLVMValueRef instruction) {
  uint64_t bytes = 0;
  visitAligned(unwrap(instruction), [&](auto &access) { bytes = access.getAlign().value(); });
  return bytes;
}

LLVMErrorRef LLVMNativeSetInstructionAlignment(LLVMValueRef instruction, uint64_t bytes) {
  Expected<Align> align = checkAlignment(bytes);
  if (!align)
    return wrap(align.takeError());
  if (!visitAligned(unwrap(instruction), [&](auto &access) { access.setAlignment(*align); }))
    return wrap(misuse(Twine(LLVMNativeGetOpcodeName(instruction)) + " has no alignment"));
  return nullptr;
}

LLVMErrorRef LLVMNativeSetOrdering(LLVMValueRef value, LLVMAtomicOrdering ordering, LLVMAtomicOrdering onFailure) {
  auto &instruction = *unwrap<Instruction>(value);
  return wrap(setOrdering(instruction, instruction.getDataLayout(), ordering, onFailure));
}

const char *LLVMNativeGetSyncScopeName(LLVMValueRef value, size_t *length) {
  const auto *instruction = unwrap<Instruction>(value);
  *length = 0;
  if (!instruction->isAtomic())
    return nullptr;
  return lendString(instruction->getContext().getSyncScopeName(*getAtomicSyncScopeID(instruction)).value_or(""),
                    length);
}

LLVMErrorRef LLVMNativeSetSyncScopeName(LLVMValueRef instruction, const char *name, size_t length) {
  return wrap(setSyncScope(*unwrap<Instruction>(instruction), {name, length}));
}
