// What JITLink's graph does not tell of an ELF object, and what it cannot read.
#pragma once

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/ExecutionEngine/JITLink/JITLink.h>

namespace ext::jit {

class ElfObject {
public:
  /// Refuses an object that the JIT cannot load. `bytes` is a copy of its own, which it edits for JITLink to read.
  static llvm::Expected<ElfObject> adapt(llvm::MutableArrayRef<char> bytes);

  /// The index of the section that a block was read from, or 0. It holds until the block is given its address.
  unsigned sectionOf(const llvm::jitlink::Block &block) const;

  /// The index of the block's comdat group, or -1.
  int groupOf(const llvm::jitlink::Block &block) const { return groupOfSection[sectionOf(block)]; }

  size_t sectionCount() const { return groupOfSection.size(); }

  /// The signature of each comdat group.
  std::vector<llvm::StringRef> groups;
  llvm::StringSet<> commons;
  llvm::StringSet<> ifuncs;

private:
  std::vector<int> groupOfSection;
};

} // namespace ext::jit
