#pragma once

#include "jit/linking/executor.h"

#include <set>

namespace ext::jit {

/// Runs images in this process. All sessions and threads share it.
class ThisProcess final : public Executor {
public:
  llvm::Expected<PerLane<Range>> allocate(const PerLane<Need> &needs, Neighbour near) override;
  void free(Range range) override;
  llvm::Error write(Range range, llvm::ArrayRef<char> content, unsigned protection, bool isShared) override;
  void load(const Image &image) override;
  void unload(const Image &image) override;
  llvm::Error startChecks(unsigned checks) override;
  uintptr_t findSymbol(Session &session, const char *name) override;

  /// Returns true if the image at an address had to be shown to the unwinder.
  bool registerFramesAt(uintptr_t address);
  /// From now on, code may throw or unwind through any image.
  void expectUnwinding();

  bool isCode(uintptr_t address) const { return arena.laneAt(address, Code); }

private:
  struct FreedRun {
    uintptr_t end;
    /// Whether it is inaccessible, which splits a mapping in three.
    bool isHole;
  };

  bool commit(Range range, Lane lane);

  std::mutex mutex;
  /// What is writable and not yet given out.
  PerLane<Range> committed = {};
  std::map<uintptr_t, FreedRun> freed;
  size_t holes = 0;

  bool mayUnwind = false;
  size_t registeredFrames = 0;
  std::set<uintptr_t> deferredFrames;
};

ThisProcess &thisProcess();

/// Stands in for a function of the runtime that would act on the whole process, or null.
void *findStandIn(std::string_view name);

/// The stand-in that makes a name act on a program's own streams, or null.
void *findStreamSymbol(Streams &streams, std::string_view name);

/// Stands in for `__emutls_get_address`.
void *locateThreadLocal(void *control);

/// Adds the copies of an image's thread-locals that its own thread has.
void listThreadLocals(const Image &image, std::vector<Range> &ranges);

} // namespace ext::jit
