// The numbers in IR text that depend on the rest of the module: `#0` for attributes, `!0` for metadata, and `@0`.
#pragma once

#include "ir/modules/cache.h"

#include <llvm/IR/ModuleSlotTracker.h>

namespace ext {

/// Whether text that was printed without its module has such a number, or a gap for one.
bool needsModuleNumbers(llvm::StringRef text);

/// LLVM numbers a function's call attributes, and for an instruction its metadata, as if no other function had any. A
/// slot tracker that is kept goes on counting. This keeps one, and puts the numbers back to what a new one would give.
class ModuleNumbering : public CacheEntry {
public:
  static constexpr auto aspect = LLVMNativeAspectAll;

  explicit ModuleNumbering(const llvm::Module &module);

  /// The tracker with which to print `function`, or a part of it. Null stands for the other globals.
  llvm::ModuleSlotTracker &trackerFor(const llvm::Function *function);

  /// Call this after printing a whole function, which makes the tracker forget its values.
  void leaveFunction();

  /// Corrects text that was printed with the last tracker.
  std::string renumber(llvm::StringRef text, bool numbersAllMetadata);

private:
  using Renumbering = llvm::DenseMap<unsigned, unsigned>;

  void numberMetadata();

  llvm::ModuleSlotTracker tracker;
  const llvm::Function *current = nullptr;
  /// The tracker takes in a function again only after it has had another, so this one, with no body, goes in between.
  std::unique_ptr<llvm::Function> blank;

  /// The tracker's number for each set of attributes. The first `ownGroups` are those of the module's globals.
  llvm::DenseMap<llvm::AttributeSet, unsigned> groups;
  unsigned ownGroups = 0;
  Renumbering newGroups;

  /// The same for metadata, once an instruction needs it.
  llvm::DenseMap<const llvm::MDNode *, unsigned> nodes;
  llvm::DenseSet<const llvm::MDNode *> ownNodes;
  std::optional<Renumbering> newNodes;
};

} // namespace ext
