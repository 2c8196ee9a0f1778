#include "jit/image-memory.h"
#include "support/errors.h"

#include <llvm/Support/Process.h>

using namespace llvm;
using namespace llvm::jitlink;

namespace {

/// Code reaches its own data by 32-bit offsets.
constexpr uint64_t mostBytes = uint64_t{1} << 31;

struct Segments : JITLinkMemoryManager::InFlightAlloc {
  void abandon(OnAbandonedFunction done) override { done(Error::success()); }

  void finalize(OnFinalizedFunction done) override {
    for (const auto &[block, flags] : protections)
      if (std::error_code error = sys::Memory::protectMappedMemory(block, flags))
        return done(errorCodeToError(error));
    done(JITLinkMemoryManager::FinalizedAlloc());
  }

  std::vector<std::pair<sys::MemoryBlock, unsigned>> protections;
};

} // namespace

void ext::jit::ImageMemory::allocate(const JITLinkDylib *, LinkGraph &graph, OnAllocatedFunction done) {
  const Align page(sys::Process::getPageSizeEstimate());
  BasicLayout layout(graph);
  uint64_t total = 0;
  for (auto &[group, segment] : layout.segments()) {
    const uint64_t size = SaturatingAdd<uint64_t>(segment.ContentSize, segment.ZeroFillSize);
    const uint64_t padding = std::max(segment.Alignment, page).value() - page.value();
    total = SaturatingAdd(total, alignTo(std::min(size, mostBytes + 1), page), padding);
  }
  if (total > mostBytes)
    return done(failure(LLVMNativeErrorLink, "the code and data of one module take more than 2 GiB"));

  std::error_code cause;
  const unsigned readWrite = sys::Memory::MF_READ | sys::Memory::MF_WRITE;
  mapping = sys::OwningMemoryBlock(sys::Memory::allocateMappedMemory(total, nullptr, readWrite, cause));
  if (cause)
    return done(errorCodeToError(cause));

  auto segments = std::make_unique<Segments>();
  auto *next = static_cast<char *>(mapping.base());
  for (auto &[group, segment] : layout.segments()) {
    next += offsetToAlignedAddr(next, segment.Alignment);
    segment.WorkingMem = next;
    segment.Addr = orc::ExecutorAddr::fromPtr(next);
    const uint64_t size = alignTo(segment.ContentSize + segment.ZeroFillSize, page);
    if (const unsigned flags = toSysMemoryProtectionFlags(group.getMemProt()); flags != readWrite)
      segments->protections.emplace_back(sys::MemoryBlock(next, size), flags);
    next += size;
  }
  if (Error error = layout.apply())
    return done(std::move(error));
  done(std::move(segments));
}
