#pragma once

#include <llvm/ExecutionEngine/JITLink/JITLinkMemoryManager.h>
#include <llvm/Support/Memory.h>

namespace ext::jit {

/// The one mapping of one image. LLVM's own manager writes to every page, so a large zeroed array would be resident
/// at once, and refuses alignments above a page.
class ImageMemory : public llvm::jitlink::JITLinkMemoryManager {
public:
  void allocate(const llvm::jitlink::JITLinkDylib *, llvm::jitlink::LinkGraph &graph,
                OnAllocatedFunction done) override;
  void deallocate(std::vector<FinalizedAlloc>, OnDeallocatedFunction done) override { done(llvm::Error::success()); }

  llvm::sys::OwningMemoryBlock mapping;
};

} // namespace ext::jit
