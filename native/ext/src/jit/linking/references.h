// How an image refers to names that may come to mean something else, and the slots that let them.
#pragma once

#include <llvm/ExecutionEngine/JITLink/JITLink.h>

namespace ext::jit {

/// As bits. lib/jit/linking/image.ts has the same.
enum Use : uint8_t {
  Called = 1,
  /// The address lies in a word of writable memory, which can be changed.
  Addressed = 2,
  /// The address is part of the code, or of another number.
  Fixed = 4,
};

Use useOf(const llvm::jitlink::Block &block, const llvm::jitlink::Edge &edge);

/// JITLink writes wherever a relocation says. Those of debug info are dropped, as its readers apply their own.
llvm::Error checkRelocations(llvm::jitlink::LinkGraph &graph);

class Slots {
public:
  /// Makes the calls of each symbol that `isOpen`, and the loads of its address, go through a writable slot.
  void route(llvm::jitlink::LinkGraph &graph, llvm::function_ref<bool(llvm::jitlink::Symbol &)> isOpen);

  /// Turns the resolver of an ifunc into a jump through a slot. Returns the resolver and the slot.
  std::pair<llvm::jitlink::Symbol *, llvm::jitlink::Symbol *> makeIndirect(llvm::jitlink::LinkGraph &graph,
                                                                           llvm::jitlink::Symbol &ifunc);

  /// Once the graph is placed: the slot of a symbol, or 0.
  uint64_t slotOf(llvm::jitlink::Symbol *symbol) const;
  /// The same, and then the words of data that hold the symbol's address.
  llvm::SmallVector<uint64_t> wordsOf(llvm::jitlink::Symbol *symbol) const;

private:
  struct Entry {
    llvm::jitlink::Symbol *slot = nullptr;
    llvm::jitlink::Symbol *jump = nullptr;
    llvm::SmallVector<llvm::jitlink::Symbol *, 0> words = {};
  };

  llvm::DenseMap<llvm::jitlink::Symbol *, Entry> entries;
};

} // namespace ext::jit
