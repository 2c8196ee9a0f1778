#pragma once

#include "jit/linking/executor.h"

#include <llvm/ExecutionEngine/JITLink/JITLinkMemoryManager.h>

namespace ext::jit {

/// Lays out one image in its executor. LLVM's own manager takes a mapping for each image, writes to every page of a
/// large zeroed array, refuses alignments above a page, and cannot continue one section in several images.
class ImageMemory : public llvm::jitlink::JITLinkMemoryManager {
public:
  explicit ImageMemory(Image &image) : image(image), executor(image.executor) {}
  ~ImageMemory() override;

  /// Puts a block into a section that images share.
  void pin(llvm::jitlink::Block &block, std::shared_ptr<const Range> section, uintptr_t address, unsigned protection);

  void allocate(const llvm::jitlink::JITLinkDylib *, llvm::jitlink::LinkGraph &graph,
                OnAllocatedFunction done) override;
  void deallocate(std::vector<FinalizedAlloc>, OnDeallocatedFunction done) override { done(llvm::Error::success()); }

  /// An address that the image must be able to reach by a 32-bit offset, or 0.
  uintptr_t near = 0;

private:
  struct Pin {
    std::shared_ptr<const Range> section;
    uintptr_t address;
    unsigned protection;
  };

  Image &image;
  std::shared_ptr<Executor> executor;
  llvm::DenseMap<llvm::jitlink::Block *, Pin> pins;
  PerLane<Range> owned = {};
};

/// system::Protection bits.
unsigned protectionOf(const llvm::jitlink::Section &section);

/// A section's blocks in the order of the object file.
llvm::SmallVector<llvm::jitlink::Block *> blocksInOrder(llvm::jitlink::Section &section);

} // namespace ext::jit
