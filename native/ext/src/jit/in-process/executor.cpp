#include "jit/in-process/executor.h"
#include "jit/calls/guarded-call.h"
#include "jit/runtime/support.h"
#include "llvm-native-c/JITCompile.h"
#include "llvm-native-c/JITLinking.h"
#include "support/errors.h"

#include <cstring>

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

constexpr unsigned readWrite = system::Readable | system::Writable;

/// A process may have 65,000 mappings, and each hole takes two.
constexpr size_t maxHoles = 4000;

/// libgcc before version 13 keeps registered frames in a list, which every removal and every exception walks.
constexpr size_t maxEagerFrames = 1000;

std::atomic<ThisProcess *> instance = nullptr;

bool protect(Range range, unsigned protection) {
  const uintptr_t start = alignDown(range.start, system::pageSize());
  return system::protectMemory(start, alignTo(range.end, system::pageSize()) - start, protection);
}

void fillWithTraps(Range range) {
  constexpr char trap = '\xCC'; // On AArch64, four of them are an undefined instruction.
  if (!protect(range, readWrite))
    return;
  std::memset(reinterpret_cast<void *>(range.start), trap, range.end - range.start);
  protect(range, system::Readable | system::Executable);
}

/// The parts of the C library that unwind, or that lead to other libraries.
bool canUnwind(StringRef name) {
  return is_contained({"pthread_exit", "pthread_cancel", "thrd_exit", "backtrace", "dlopen", "dlsym"}, name);
}

} // namespace

ThisProcess &jit::thisProcess() {
  static ThisProcess *process = instance = new ThisProcess; // Never freed: threads may outlive the static destructors.
  return *process;
}

bool jit::isJitCode(uintptr_t address) {
  const ThisProcess *process = instance;
  return process && process->isCode(address);
}

Expected<PerLane<Range>> ThisProcess::allocate(const PerLane<Need> &needs, Neighbour near) {
  const std::scoped_lock lock(mutex);
  Expected<PerLane<Range>> ranges =
      arena.allocate(needs, near, [](size_t size) { return system::reserveMemory(size); });
  if (ranges && !all_of(lanes, [&](Lane lane) { return commit((*ranges)[lane], lane); }))
    return failure(LLVMNativeErrorLink, "the system has no memory left for the code");
  return ranges;
}

bool ThisProcess::commit(Range range, Lane lane) {
  constexpr size_t ahead = size_t{256} << 10;
  if (range.start == range.end || (committed[lane].contains(range.start) && range.end <= committed[lane].end))
    return true;
  committed[lane] = {range.start, std::min(range.end + ahead, arena.laneAt(range.start, lane)->end)};
  return protect(committed[lane], readWrite) || (committed[lane] = {}, false);
}

void ThisProcess::free(Range range) {
  const std::scoped_lock lock(mutex);
  Range run = range;
  size_t joined = 0;
  auto after = freed.lower_bound(range.end);
  if (after != freed.begin() && std::prev(after)->second.end == range.start) {
    run.start = std::prev(after)->first;
    joined += std::prev(after)->second.isHole;
  }
  if (after != freed.end() && after->first == range.end) {
    run.end = after->second.end;
    joined += after->second.isHole;
    freed.erase(after);
  }
  const bool isHole = joined > 0 || holes < maxHoles;
  freed[run.start] = {run.end, isHole};
  holes += isHole - joined;
  if (isHole)
    system::decommitMemory(run.start, run.end - run.start);
  else if (isCode(range.start))
    fillWithTraps(range);
  else
    system::clearMemory(range.start, range.end - range.start);
}

Error ThisProcess::write(Range range, ArrayRef<char> content, unsigned protection, bool isShared) {
  if (!isShared || protect(range, readWrite | protection) || protect(range, readWrite)) {
    std::ranges::copy(content, reinterpret_cast<char *>(range.start));
    if (protection == readWrite || protect(range, protection))
      return Error::success();
  }
  return failure(LLVMNativeErrorLink, "the system refuses to map the code");
}

void ThisProcess::load(const Image &image) {
  const std::scoped_lock lock(mutex);
  if (!image.frames)
    return;
  if (!mayUnwind && !image.isHidden && registeredFrames >= maxEagerFrames) {
    deferredFrames.insert(image.frames);
    return;
  }
  ++registeredFrames;
  system::registerFrames(image.frames);
}

void ThisProcess::unload(const Image &image) {
  rememberLastCall(image);
  if (image.hasForkHandlers)
    system::removeForkHandlers(const_cast<Image *>(&image));
  for (Range range : image.ranges)
    sanitizer::forgetImage(range);
  const std::scoped_lock lock(mutex);
  if (!image.frames || deferredFrames.erase(image.frames))
    return;
  --registeredFrames;
  system::deregisterFrames(image.frames);
}

bool ThisProcess::registerFramesAt(uintptr_t address) {
  const std::shared_ptr<Image> image = images.find(address);
  const std::scoped_lock lock(mutex);
  if (!image || !deferredFrames.erase(image->frames))
    return false;
  ++registeredFrames;
  system::registerFrames(image->frames);
  return true;
}

void ThisProcess::expectUnwinding() {
  const std::scoped_lock lock(mutex);
  mayUnwind = true;
  registeredFrames += deferredFrames.size();
  // libgcc sorts its list fastest when it gets the highest address first.
  const std::set<uintptr_t> deferred = std::exchange(deferredFrames, {});
  for_each(reverse(deferred), system::registerFrames);
}

Error ThisProcess::startChecks(unsigned checks) {
  const char *problem = sanitizer::start(checks);
  if (problem)
    return misuse(problem);
  if (checks & LLVMNativeJITCheckMemory) {
    growStack(checkedStackSize);
    expectUnwinding(); // The checks of the stack trace it.
  }
  return Error::success();
}

uintptr_t ThisProcess::findSymbol(Session &session, const char *name) {
  auto find = [&]() -> void * {
    for (void *library : session.libraries) {
      if (void *address = system::findInLibrary(library, name))
        return address;
      if (void *control = findNativeThreadLocal(library, name))
        return control;
    }
    if (void *address = session.streams ? findStreamSymbol(*session.streams, system::plainName(name)) : nullptr)
      return address;
    if (void *address = sanitizer::findSymbol(name, session.checks))
      return address;
    if (void *address = findStandIn(system::plainName(name)))
      return address;
    void *address = system::findInRuntime(name);
    // Every thunk names the personality function, which by itself throws nothing.
    if (address && (canUnwind(name) || !system::isInCLibrary(address)) && StringRef(name) != "__gxx_personality_v0") {
      expectUnwinding();
      sanitizer::start(session.checks); // The library may be newly loaded.
    }
    return address ? address : findNativeThreadLocal(nullptr, name);
  };
  session.locatesStack |= system::locatesStack(name);
  return reinterpret_cast<uintptr_t>(find());
}

LLVMErrorRef LLVMNativeJITLoadLibrary(LLVMNativeJITSessionRef handle, const char *path) {
  std::string problem;
  void *library = system::loadLibrary(path, problem);
  if (!library)
    return wrap(failure(LLVMNativeErrorLink, "cannot load the library: " + problem));
  Session &session = *handle->session;
  session.libraries.push_back(library);
  auto check = [](void *payload, const system::Reference &reference) {
    static_cast<Session *>(payload)->locatesStack |= system::locatesStack(reference.name);
  };
  system::forEachReference(library, check, &session);
  thisProcess().expectUnwinding();
  sanitizer::start(session.checks);
  return nullptr;
}

void LLVMNativeJITExpectUnwinding(LLVMNativeJITSessionRef) { thisProcess().expectUnwinding(); }

void *LLVMNativeJITFindSharedVariable(LLVMNativeJITSessionRef handle, const char *name) {
  for (void *library : handle->session->libraries) {
    std::pair<StringRef, bool> search{name, false};
    auto check = [](void *payload, const system::Reference &reference) {
      auto &[wanted, isUsed] = *static_cast<decltype(search) *>(payload);
      isUsed |= wanted == reference.name;
    };
    if (void *control = findNativeThreadLocal(library, name))
      return control;
    if (void *address = system::findInLibrary(library, name))
      if (system::forEachReference(library, check, &search); search.second)
        return address;
  }
  return nullptr;
}
