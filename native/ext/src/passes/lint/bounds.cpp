#include "ir/values/values.h"
#include "passes/lint/checks.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Analysis/MemoryLocation.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/GetElementPtrTypeIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Operator.h>

using namespace llvm;
using namespace ext;

namespace {

/// Describes a constant index outside its array. One past the end is an address, but nothing can be accessed there.
std::optional<std::string> findBadIndex(const GEPOperator &gep, bool isAccessed) {
  Type *outer = nullptr;
  for (auto step = gep_type_begin(gep); step != gep_type_end(gep); outer = step.getIndexedType(), ++step) {
    const auto *array = dyn_cast_if_present<ArrayType>(outer);
    const auto *index = dyn_cast<ConstantInt>(step.getOperand());
    // C writes an array of unknown length with no elements, or with one.
    if (!array || !index || array->getNumElements() <= 1)
      continue;
    const APInt &value = index->getValue();
    if (value.isNegative() || value.ugt(array->getNumElements() - (isAccessed ? 1 : 0)))
      return "the index " + toString(value, 10, /*Signed=*/true) + " is outside " + spell(array);
  }
  return std::nullopt;
}

/// The same for all the geps that lead to an address.
std::optional<std::string> findBadIndexBehind(const Value *address, bool isAccessed) {
  // Code that nothing reaches may be a cycle.
  constexpr unsigned maxSteps = 32;
  const auto *gep = dyn_cast<GEPOperator>(address);
  for (unsigned steps = 0; gep && steps < maxSteps; ++steps, gep = dyn_cast<GEPOperator>(gep->getPointerOperand())) {
    if (auto problem = findBadIndex(*gep, isAccessed))
      return problem;
    // A first index other than 0 may step back from the end.
    const auto *first = gep->hasIndices() ? dyn_cast<Constant>(*gep->idx_begin()) : nullptr;
    isAccessed = isAccessed && first && first->isNullValue();
  }
  return std::nullopt;
}

std::optional<uint64_t> sizeOfVariable(const Value *object, const DataLayout &layout) {
  std::optional<TypeSize> size;
  if (const auto *slot = dyn_cast<AllocaInst>(object))
    size = slot->getAllocationSize(layout);
  else if (const auto *global = dyn_cast<GlobalVariable>(object); global && global->hasDefinitiveInitializer())
    size = layout.getTypeAllocSize(global->getValueType());
  return size && size->isFixed() ? std::optional(size->getFixedValue()) : std::nullopt;
}

std::string spellBytes(uint64_t count) { return utostr(count) + (count == 1 ? " byte" : " bytes"); }

std::string spellVariable(const Value *object) {
  const auto *slot = dyn_cast<AllocaInst>(object);
  if (!slot)
    return spell(object);
  const std::string count = slot->isArrayAllocation() ? spell(slot->getArraySize()) + " x " : "";
  return "the alloca of " + count + spell(slot->getAllocatedType());
}

void checkAccess(Instruction &access, const MemoryLocation &place, const char *verb, lint::Report report) {
  if (!place.Size.isPrecise() || place.Size.isScalable() || place.Size.isZero())
    return;
  if (findBadIndexBehind(place.Ptr, /*isAccessed=*/false))
    return; // It is reported where the address is computed.
  if (const auto problem = findBadIndexBehind(place.Ptr, /*isAccessed=*/true))
    return report(access, "array-index", *problem);

  const DataLayout &layout = access.getDataLayout();
  const Value *object = getUnderlyingObject(place.Ptr);
  const std::optional<uint64_t> room = sizeOfVariable(object, layout);
  if (!room)
    return;
  APInt offset(layout.getIndexTypeSizeInBits(place.Ptr->getType()), 0);
  if (place.Ptr->stripAndAccumulateConstantOffsets(layout, offset, /*AllowNonInbounds=*/true) != object) {
    // The vectoriser leaves wide loops over short arrays, which never run.
    if (isa<LoadInst, StoreInst>(access) && getLoadStoreType(&access)->isVectorTy())
      return;
    offset.clearAllBits(); // What is too wide at the start is too wide anywhere.
  }
  const uint64_t size = place.Size.getValue().getFixedValue();
  if (size <= *room && !offset.isNegative() && offset.ule(*room - size))
    return;
  const std::string where = offset.isZero() ? "" : " at the offset " + toString(offset, 10, /*Signed=*/true);
  report(access, "out-of-bounds",
         Twine("this ") + verb + " " + spellBytes(size) + where + ", but " + spellVariable(object) + " has " +
             spellBytes(*room));
}

} // namespace

void lint::checkBounds(Instruction &instruction, Report report) {
  if (const auto *gep = dyn_cast<GEPOperator>(&instruction))
    if (const auto problem = findBadIndex(*gep, /*isAccessed=*/false))
      report(instruction, "array-index", *problem);
  for (const Value *operand : instruction.operand_values())
    if (const auto problem = isa<ConstantExpr>(operand) ? findBadIndexBehind(operand, false) : std::nullopt)
      report(instruction, "array-index", *problem);

  if (isa<LoadInst, StoreInst, AtomicRMWInst, AtomicCmpXchgInst>(instruction))
    checkAccess(instruction, MemoryLocation::get(&instruction), isa<LoadInst>(instruction) ? "reads" : "writes",
                report);
  if (const auto *operation = dyn_cast<MemIntrinsic>(&instruction))
    checkAccess(instruction, MemoryLocation::getForDest(operation), "writes", report);
  if (const auto *copy = dyn_cast<MemTransferInst>(&instruction))
    checkAccess(instruction, MemoryLocation::getForSource(copy), "reads", report);
}
