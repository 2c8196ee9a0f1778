#include "llvm-native-c/Layout.h"
#include "ir/values/values.h"
#include "support/errors.h"

#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/IR/DataLayout.h>
#include <llvm/TargetParser/Triple.h>

using namespace llvm;
using namespace ext;

namespace {

/// Sizes in bits then still fit a double, and LLVM's sums of them cannot wrap.
constexpr uint64_t maxBytes = uint64_t{1} << 50;

Triple readTriple(StringRef text) { return Triple(text.empty() ? "" : Triple::normalize(text)); }

std::string spellVersion(VersionTuple version) { return version.empty() ? "" : version.getAsString(); }

std::string findPart(const Triple &triple, LLVMNativeTriplePart part) {
  switch (part) {
  case LLVMNativeTripleNormalized:
    return triple.str();
  case LLVMNativeTripleArch:
    return Triple::getArchTypeName(triple.getArch()).str();
  case LLVMNativeTripleArchName:
    return triple.getArchName().str();
  case LLVMNativeTripleVendor:
    return Triple::getVendorTypeName(triple.getVendor()).str();
  case LLVMNativeTripleOS:
    return Triple::getOSTypeName(triple.getOS()).str();
  case LLVMNativeTripleOSVersion:
    return spellVersion(triple.getOSVersion());
  case LLVMNativeTripleEnvironment:
    return Triple::getEnvironmentTypeName(triple.getEnvironment()).str();
  case LLVMNativeTripleEnvironmentVersion:
    return spellVersion(triple.getEnvironmentVersion());
  case LLVMNativeTripleObjectFormat:
    return Triple::getObjectFormatTypeName(triple.getObjectFormat()).str();
  case LLVMNativeTripleDataLayout:
    return triple.getArch() == Triple::UnknownArch ? "" : triple.computeDataLayout();
  }
  return "";
}

Expected<DataLayout> readLayout(StringRef text) {
  Expected<DataLayout> layout = DataLayout::parse(text);
  if (!layout)
    return misuse("the data layout '" + text.take_front(200) + "' is invalid: " + toString(layout.takeError()));
  return layout;
}

/// Measures the parts first, as LLVM's own arithmetic wraps.
bool fits(const DataLayout &layout, Type *type, SmallPtrSetImpl<Type *> &fitting) {
  if (!type->isAggregateType() || fitting.contains(type))
    return true;
  uint64_t bytes = 0;
  for (Type *part : type->subtypes()) {
    if (!fits(layout, part, fitting))
      return false;
    bytes = SaturatingAdd(bytes, layout.getTypeAllocSize(part).getKnownMinValue());
  }
  fitting.insert(type);
  return SaturatingMultiply(bytes, type->isArrayTy() ? type->getArrayNumElements() : 1) < maxBytes;
}

Expected<DataLayout> readLayoutFor(StringRef text, Type *type) {
  if (!type->isSized())
    return misuse(spell(type) + " has no size" +
                  (type->isStructTy() ? "; give every struct in it its fields with setBody" : ""));
  Expected<DataLayout> layout = readLayout(text);
  SmallPtrSet<Type *, 8> fitting;
  if (layout && !fits(*layout, type, fitting))
    return misuse(spell(type) + " takes 2 ** 50 bytes or more, which is the limit");
  return layout;
}

} // namespace

char *LLVMNativeGetTriplePart(const char *triple, LLVMNativeTriplePart part, size_t *length) {
  return copyString(findPart(readTriple(triple), part), length);
}

unsigned LLVMNativeGetTriplePointerBits(const char *triple) { return readTriple(triple).getArchPointerBitWidth(); }

LLVMBool LLVMNativeIsTripleLittleEndian(const char *triple) { return readTriple(triple).isLittleEndian(); }

LLVMBool LLVMNativeAreTriplesEqual(const char *firstText, const char *secondText) {
  const Triple first = readTriple(firstText);
  const Triple second = readTriple(secondText);
  return first == second && first.getOSVersion() == second.getOSVersion() &&
         first.getEnvironmentVersion() == second.getEnvironmentVersion() &&
         (first.getArch() != Triple::UnknownArch || first.getArchName() == second.getArchName());
}

LLVMErrorRef LLVMNativeDescribeDataLayout(const char *text, LLVMBool *littleEndian, uint64_t *stackAlignment,
                                          unsigned *programSpace, unsigned *globalsSpace, unsigned *allocaSpace) {
  Expected<DataLayout> layout = readLayout(text);
  if (!layout)
    return wrap(layout.takeError());
  *littleEndian = layout->isLittleEndian();
  const MaybeAlign stack = layout->getStackAlignment();
  *stackAlignment = stack ? stack->value() : 0;
  *programSpace = layout->getProgramAddressSpace();
  *globalsSpace = layout->getDefaultGlobalsAddressSpace();
  *allocaSpace = layout->getAllocaAddrSpace();
  return nullptr;
}

LLVMErrorRef LLVMNativeGetPointerLayout(const char *text, unsigned addressSpace, unsigned *bits, unsigned *indexBits) {
  Expected<DataLayout> layout = readLayout(text);
  if (!layout)
    return wrap(layout.takeError());
  *bits = layout->getPointerSizeInBits(addressSpace);
  *indexBits = layout->getIndexSizeInBits(addressSpace);
  return nullptr;
}

LLVMErrorRef LLVMNativeGetTypeLayout(const char *text, LLVMTypeRef typeRef, uint64_t *bits, uint64_t *storeSize,
                                     uint64_t *allocSize, uint64_t *alignment, uint64_t *preferredAlignment,
                                     LLVMBool *scalable) {
  Type *type = unwrap(typeRef);
  Expected<DataLayout> layout = readLayoutFor(text, type);
  if (!layout)
    return wrap(layout.takeError());
  *bits = layout->getTypeSizeInBits(type).getKnownMinValue();
  *storeSize = layout->getTypeStoreSize(type).getKnownMinValue();
  *allocSize = layout->getTypeAllocSize(type).getKnownMinValue();
  *alignment = layout->getABITypeAlign(type).value();
  *preferredAlignment = layout->getPrefTypeAlign(type).value();
  *scalable = type->isScalableTy();
  return nullptr;
}

LLVMErrorRef LLVMNativeGetFieldOffsets(const char *text, LLVMTypeRef typeRef, uint64_t **offsets, size_t *count) {
  auto *type = unwrap<StructType>(typeRef);
  Expected<DataLayout> layout = readLayoutFor(text, type);
  if (!layout)
    return wrap(layout.takeError());
  if (type->isScalableTy())
    return wrap(misuse("the offsets in " + spell(type) + " depend on vscale"));
  *count = type->getNumElements();
  *offsets = static_cast<uint64_t *>(safe_malloc(*count * sizeof(uint64_t)));
  for (auto [i, offset] : enumerate(layout->getStructLayout(type)->getMemberOffsets()))
    (*offsets)[i] = offset.getKnownMinValue();
  return nullptr;
}
