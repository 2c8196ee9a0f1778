#include "io/soundness.h"
#include "ir/values/values.h"

#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Instructions.h>

using namespace llvm;
using namespace ext;

namespace {

/// A phi's blocks are not uses. Whatever deletes a block looks for them only at the start of the other blocks.
Error checkPhis(const Module &module) {
  for (const Function &function : module)
    for (const BasicBlock &block : function)
      if (std::any_of(block.getFirstNonPHIIt(), block.end(), IsaPred<PHINode>))
        return misuse("only phis may come before a phi, but " + spell(&block) + " of " + spell(&function) +
                      " has one after another instruction");
  return Error::success();
}

template <class... Nodes> const Metadata *scopeOf(const Metadata *node) {
  const Metadata *scope = nullptr;
  ((isa<Nodes>(node) && (scope = cast<Nodes>(node)->getRawScope())), ...);
  return scope;
}

const Metadata *callSiteOf(const Metadata *node) {
  const auto *location = dyn_cast<DILocation>(node);
  return location ? location->getRawInlinedAt() : nullptr;
}

/// A type with a size of its own, such as a pointer, may lead back to itself.
const Metadata *sizeSourceOf(const Metadata *node) {
  const auto *type = dyn_cast<DIDerivedType>(node);
  return type && type->getSizeInBits() == 0 ? type->getRawBaseType() : nullptr;
}

/// LLVM follows these chains to their end, in the verifier too. A cycle always holds a numbered node.
Error checkChains(const SlotMapping &slots, const char *link, function_ref<const Metadata *(const Metadata *)> next) {
  DenseMap<const Metadata *, unsigned> reachedFrom;
  for (const auto &[number, start] : slots.MetadataNodes) {
    for (const Metadata *node = next(start.get()); node; node = next(node)) {
      const auto [entry, isNew] = reachedFrom.try_emplace(node, number);
      if (isNew)
        continue;
      if (entry->second == number)
        return misuse(Twine("the ") + link + " of !" + Twine(number) + " leads into a cycle");
      break;
    }
  }
  return Error::success();
}

} // namespace

Error ext::checkSoundness(const Module &module, const SlotMapping &slots) {
  if (Error error = checkPhis(module))
    return error;
  if (Error error = checkChains(slots, "scope", scopeOf<DILexicalBlockBase, DISubprogram, DIType, DINamespace>))
    return error;
  if (Error error = checkChains(slots, "inlinedAt", callSiteOf))
    return error;
  return checkChains(slots, "baseType", sizeSourceOf);
}
