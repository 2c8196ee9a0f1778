#include "ir/origins/origins.h"
#include "llvm-native-c/Origins.h"
#include "support/errors.h"

#include <llvm/IR/Constants.h>

#include <atomic>
#include <mutex>

using namespace llvm;
using namespace ext;

namespace {

constexpr StringLiteral prefix = "llvm-native origin ";

/// A copy that replaces an instruction was not built by the same call.
struct ByIdentity : ValueMapConfig<const Value *> {
  enum : uint8_t { FollowRAUW = false }; // NOLINT(readability-identifier-naming): ValueMap asks for this name
};

/// The origins of one context. It watches a constant that lasts as long as the context does, and goes with that.
class OriginTable final : CallbackVH {
public:
  static OriginTable *find(const LLVMContext &context) {
    if (count == 0)
      return nullptr;
    const std::scoped_lock lock(mutex);
    return tables().lookup(&context);
  }

  static OriginTable &of(LLVMContext &context) {
    OriginTable *table = find(context);
    return table ? *table : *new OriginTable(context);
  }

  ValueMap<const Value *, MDNode *, ByIdentity> origins;

private:
  explicit OriginTable(LLVMContext &context) : CallbackVH(PoisonValue::get(Type::getInt1Ty(context))) {
    const std::scoped_lock lock(mutex);
    tables()[&context] = this;
    ++count;
  }

  void deleted() override {
    {
      const std::scoped_lock lock(mutex);
      tables().erase(&getValPtr()->getContext());
      --count;
    }
    delete this;
  }

  static DenseMap<const LLVMContext *, OriginTable *> &tables() {
    // Never freed: other threads may outlive the static destructors.
    static auto *tables = new DenseMap<const LLVMContext *, OriginTable *>;
    return *tables;
  }

  static inline std::mutex mutex;
  static inline std::atomic<size_t> count = 0;
};

} // namespace

Error ext::checkOrigin(LLVMMetadataRef origin) {
  return origin && originText(unwrap(origin)).empty() ? misuse("the origin must come from LLVMNativeGetOriginNode")
                                                      : Error::success();
}

bool ext::hasOrigins(const LLVMContext &context) { return OriginTable::find(context); }

MDNode *ext::originOf(const Instruction &instruction) {
  const OriginTable *table = OriginTable::find(instruction.getContext());
  return table ? table->origins.lookup(&instruction) : nullptr;
}

void ext::setOrigin(Instruction &instruction, MDNode *origin) {
  if (origin)
    OriginTable::of(instruction.getContext()).origins[&instruction] = origin;
}

void ext::copyOrigins(const LLVMContext &context, const ValueToValueMapTy &copies) {
  OriginTable *table = OriginTable::find(context);
  if (!table)
    return;
  for (const auto &[original, copy] : copies)
    if (MDNode *origin = table->origins.lookup(original); origin && isa_and_nonnull<Instruction>(copy))
      table->origins[copy] = origin;
}

StringRef ext::originText(const Metadata *origin) {
  const auto *tuple = dyn_cast_or_null<MDTuple>(origin);
  if (!tuple || !tuple->isUniqued() || tuple->getNumOperands() != 1)
    return {};
  const auto *text = dyn_cast_or_null<MDString>(tuple->getOperand(0));
  return text && text->getString().starts_with(prefix) ? text->getString() : "";
}

Location ext::parseOrigin(StringRef text) {
  if (!text.consume_front(prefix))
    return {};
  const auto [fileAndLine, column] = text.rsplit(':');
  const auto [file, line] = fileAndLine.rsplit(':');
  Location place{file.str()};
  return line.getAsInteger(10, place.line) || column.getAsInteger(10, place.column) ? Location{} : place;
}

LLVMMetadataRef LLVMNativeGetOriginNode(LLVMContextRef context, const char *file, unsigned line, unsigned column) {
  const std::string text = (prefix + file + ":" + Twine(line) + ":" + Twine(column)).str();
  return wrap(MDTuple::get(*unwrap(context), MDString::get(*unwrap(context), text)));
}

LLVMErrorRef LLVMNativeSetInstructionOrigin(LLVMValueRef instruction, LLVMMetadataRef origin) {
  if (Error error = checkOrigin(origin))
    return wrap(std::move(error));
  setOrigin(*unwrap<Instruction>(instruction), cast_or_null<MDNode>(unwrap(origin)));
  return nullptr;
}

const char *LLVMNativeGetInstructionOrigin(LLVMValueRef instruction, size_t *length) {
  const StringRef place = originText(originOf(*unwrap<Instruction>(instruction))).substr(prefix.size());
  *length = place.size();
  return place.empty() ? nullptr : place.data();
}
