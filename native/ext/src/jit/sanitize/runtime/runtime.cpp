#include "jit/sanitize/runtime/runtime.h"
#include "jit/sanitize/runtime/allocation.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/heap.h"
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/objects.h"
#include "jit/sanitize/runtime/shadow.h"

namespace ext::jit::sanitizer {
namespace {

std::atomic<bool> hasStarted;

bool reserveAll() {
  const Lock lock;
  if (!shadowStart)
    shadowStart = system::reserveSparseMemory(shadowSize + granule);
  return shadowStart && reserveSites() && reserveHeap();
}

} // namespace

Lookup &Lookup::offerAddress(const char *name, void *target) {
  if (std::strcmp(name, wanted) == 0)
    found = target;
  return *this;
}

Lookup &Lookup::offerWrapper(const char *name, void *target, std::atomic<void *> &original) {
  if (std::strcmp(name, wanted) == 0 && (original || (original = system::findInRuntime(name))))
    found = target;
  return *this;
}

const char *start(unsigned checks) {
  if (!hasStarted && !(checks & (memoryCheck | leakCheck)))
    return nullptr;
  if (!hasStarted) {
    if (!reserveAll())
      return "the checks 'memory' and 'leaks' reserve terabytes of address space, which the system refused; lift "
             "`ulimit -v`, or set vm.overcommit_memory to 0";
    if (!hasStarted.exchange(true)) {
      system::addForkHandlers(Lock::acquire, Lock::release, Lock::release, nullptr);
      shareHeapWithSystem();
    }
  }
  return shareHeapWithLibraries() ? nullptr
                                  : "the checks 'memory' and 'leaks' must redirect the calls of `free` in the loaded "
                                    "libraries, which the system refused";
}

void *findSymbol(const char *name, unsigned checks) {
  const Lookup lookup{name};
  if (void *found = checks & poisonCheck ? findPoisonReport(lookup) : nullptr)
    return found;
  if (!(checks & (memoryCheck | leakCheck)))
    return findSharedFunction(lookup);
  if (checks & memoryCheck)
    for (auto *find : {findAccessCheck, findCallCheck, findStringFunction, findStreamFunction})
      if (void *found = find(lookup))
        return found;
  for (auto *find : {findAllocationFunction, findSharedFunction, findLoaderFunction})
    if (void *found = find(lookup))
      return found;
  return nullptr;
}

void forgetImage(Range image) {
  if (!hasStarted || image.start == image.end)
    return;
  forgetGlobals(image);
  zeroSparse(reinterpret_cast<uintptr_t>(shadowOf(image.start)), (image.end - image.start) / granule);
  const Lock lock;
  forgetSites(image);
}

void forgetStack(Range stack) {
  if (hasStarted)
    unmarkStack(roundUp(stack.start, granule), stack.end & -granule);
}

} // namespace ext::jit::sanitizer
