#include "llvm-native-c/DebugFields.h"
#include "support/results.h"
#include "support/suggest.h"

#include <llvm/BinaryFormat/Dwarf.h>

#include <array>

using namespace llvm;

namespace {

struct ConstantSet {
  const char *what;
  StringRef (*nameOf)(unsigned);
  unsigned (*codeOf)(StringRef);
};

// In the order of LLVMNativeDwarfSet.
constexpr std::array<ConstantSet, 5> sets{{
    {"tag", dwarf::TagString, dwarf::getTag},
    {"encoding", dwarf::AttributeEncodingString, dwarf::getAttributeEncoding},
    {"language", dwarf::LanguageString, dwarf::getLanguage},
    {"operation", dwarf::OperationEncodingString, dwarf::getOperationEncoding},
    {"calling convention", dwarf::ConventionString, dwarf::getCallingConvention},
}};

} // namespace

const char *LLVMNativeGetDwarfName(LLVMNativeDwarfSet set, unsigned code, size_t *length) {
  return ext::lendString(set < sets.size() ? sets[set].nameOf(code) : "", length);
}

LLVMErrorRef LLVMNativeGetDwarfCode(LLVMNativeDwarfSet index, const char *text, size_t length, unsigned *code) {
  if (index >= sets.size())
    return wrap(ext::misuse("unknown set of DWARF constants"));
  const ConstantSet &set = sets[index];
  const StringRef name(text, length);
  *code = set.codeOf(name);
  if (!name.empty() && set.nameOf(*code) == name)
    return nullptr;

  std::vector<StringRef> known;
  for (unsigned candidate = 0; candidate <= UINT16_MAX; ++candidate)
    if (const StringRef candidateName = set.nameOf(candidate); !candidateName.empty())
      known.push_back(candidateName);
  return wrap(ext::unknownName(set.what, name, known));
}
