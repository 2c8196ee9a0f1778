#pragma once

#include "jit/linking/arena.h"
#include "jit/sessions/image.h"

#include <map>

namespace ext::jit {

/// Finds placed images by address, for as long as they live.
class ImageIndex {
public:
  void add(const std::shared_ptr<Image> &image);
  void remove(const Image &image);
  std::shared_ptr<Image> find(uintptr_t address);
  /// For a process that is ending: it waits for no lock, and may miss.
  const Image *peek(uintptr_t address);

private:
  struct Entry {
    uintptr_t start;
    std::weak_ptr<Image> image;
    const Image *pointer;
  };

  const Entry *entryAt(uintptr_t address) const;

  std::mutex mutex;
  std::map<uintptr_t, Entry> byEnd;
};

/// The process that images are linked for: this one, or a runner.
class Executor {
public:
  virtual ~Executor() = default;

  virtual llvm::Expected<PerLane<Range>> allocate(const PerLane<Need> &needs, Neighbour near) = 0;
  virtual void free(Range range) {}

  /// Fills the start of a range, whose rest stays zero, and protects its pages. With `isShared`, they may be in use.
  virtual llvm::Error write(Range range, llvm::ArrayRef<char> content, unsigned protection, bool isShared) = 0;

  /// An image is about to run, or to be freed.
  virtual void load(const Image &image) = 0;
  virtual void unload(const Image &image) {}

  virtual llvm::Error startChecks(unsigned checks) = 0;

  /// The address of a name outside the session's images, or 0.
  virtual uintptr_t findSymbol(Session &session, const char *name) = 0;

  /// Whether an address is one that an image had, and has no more.
  bool isUnloaded(uintptr_t address);

  ImageIndex images;

protected:
  Arena arena;
};

} // namespace ext::jit
