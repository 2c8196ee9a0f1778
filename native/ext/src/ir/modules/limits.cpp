#include "ir/modules/limits.h"
#include "support/guard.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Operator.h>

using namespace llvm;
using namespace ext;

namespace {

struct Extent {
  unsigned depth = 0;
  /// How many types its spelling names.
  uint64_t parts = 1;
};

/// Measures each shared part once, and gives up below maxDepth.
class Measure {
public:
  Extent of(Type *type, unsigned above = 0) {
    if (type->subtypes().empty())
      return {};
    return remember(type, above, [&](Extent &extent) {
      for (Type *subtype : type->subtypes())
        include(extent, of(subtype, above + 1));
      if (auto *named = dyn_cast<StructType>(type); named && !named->isLiteral())
        extent.parts = 1;
    });
  }

  Extent of(Constant *constant, unsigned above = 0) {
    if (isa<ConstantData, GlobalValue, BlockAddress>(constant))
      return {};
    return remember(constant, above, [&](Extent &extent) {
      for (Value *operand : constant->operand_values())
        include(extent, of(cast<Constant>(operand), above + 1));
      extent.parts = 1;
      if (auto *address = dyn_cast<GEPOperator>(constant))
        note(address->getSourceElementType());
    });
  }

  template <class T> Extent ofParts(ArrayRef<T *> parts) {
    Extent extent;
    for (T *part : parts)
      include(extent, of(part, 1));
    return extent;
  }

  void note(Extent extent) { worst = {std::max(worst.depth, extent.depth), std::max(worst.parts, extent.parts)}; }
  void note(Type *type) { note(of(type)); }
  void note(Value *value) {
    note(value->getType());
    if (auto *constant = dyn_cast<Constant>(value))
      note(of(constant));
  }

  Error verdict(const char *what) const {
    if (worst.depth > maxDepth)
      return misuse(Twine(what) + " is nested more than " + Twine(maxDepth) + " deep, which is the limit");
    if (worst.parts > maxTypeParts)
      return misuse(Twine(what) + " spells out to more than " + Twine(maxTypeParts) +
                    " types, which is the limit; use named structs");
    return Error::success();
  }

private:
  static void include(Extent &whole, Extent part) {
    whole.depth = std::max(whole.depth, part.depth + 1);
    whole.parts = SaturatingAdd(whole.parts, part.parts);
  }

  Extent remember(const void *key, unsigned above, function_ref<void(Extent &)> measure) {
    if (above > maxDepth)
      return {maxDepth + 1};
    if (auto found = known.find(key); found != known.end())
      return found->second;
    Extent extent;
    measure(extent);
    return known[key] = extent;
  }

  SmallDenseMap<const void *, Extent, 16> known;
  Extent worst;
};

class LimitedStream : public raw_ostream {
public:
  explicit LimitedStream(std::string &text) : text(text) {}

private:
  void write_impl(const char *bytes, size_t size) override {
    if (text.size() + size > maxPrintedBytes)
      report_fatal_error("it is longer than " + Twine(maxPrintedBytes >> 20) + " MiB, which is the limit");
    text.append(bytes, size);
  }
  uint64_t current_pos() const override { return text.size(); }

  std::string &text;
};

} // namespace

unsigned ext::depthOf(Type *type) { return Measure().of(type).depth; }

Error ext::checkNesting(ArrayRef<Type *> parts) {
  Measure measure;
  measure.note(measure.ofParts(parts));
  return measure.verdict("the type");
}

Error ext::checkNesting(ArrayRef<Constant *> parts) {
  Measure measure;
  measure.note(Extent{measure.ofParts(parts).depth});
  return measure.verdict("the constant");
}

Error ext::checkNesting(Module &module) {
  Measure measure;
  auto noteOperands = [&](User &user) {
    for (Value *operand : user.operand_values())
      if (operand && !isa<Instruction>(operand))
        measure.note(operand);
  };
  for (GlobalValue &global : module.global_values()) {
    measure.note(global.getValueType());
    noteOperands(global);
  }
  for (Function &function : module)
    for (Instruction &instruction : instructions(function)) {
      measure.note(instruction.getType());
      noteOperands(instruction);
      if (auto *slot = dyn_cast<AllocaInst>(&instruction))
        measure.note(slot->getAllocatedType());
      else if (auto *address = dyn_cast<GetElementPtrInst>(&instruction))
        measure.note(address->getSourceElementType());
    }
  return measure.verdict("a type or constant");
}

Expected<std::string> ext::printWithinLimit(function_ref<void(raw_ostream &)> print) {
  std::string text;
  LimitedStream stream(text);
  if (Error fault = runGuarded([&] {
        print(stream);
        stream.flush();
      }))
    return misuse("the text cannot be printed: " + toString(std::move(fault)));
  return text;
}
