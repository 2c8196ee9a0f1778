// Questions about the calling thread's frames, which the unwinder answers.
#include "system/system.h"

#include <unwind.h>

namespace ext::system {
namespace {

/// As DWARF numbers it.
#if defined(__x86_64__)
constexpr int framePointerRegister = 6;
#else
constexpr int framePointerRegister = 29;
#endif

/// Visits frames, innermost first, until `visit` returns false.
template <class Visit> void walkFrames(Visit visit) {
  auto step = [](_Unwind_Context *frame, void *payload) {
    return (*static_cast<Visit *>(payload))(frame) ? _URC_NO_REASON : _URC_END_OF_STACK;
  };
  _Unwind_Backtrace(step, &visit);
}

} // namespace

uintptr_t findGeneratedCaller() {
  uintptr_t caller = 0;
  walkFrames([&](_Unwind_Context *frame) {
    if (const uintptr_t next = _Unwind_GetIP(frame); next && !isInLoadedBinary(next - 1))
      caller = next - 1;
    return caller == 0;
  });
  return caller;
}

bool isInOtherFrame(uintptr_t address, uintptr_t code, uintptr_t framePointer) {
  // A longer step from one frame to the next is a change of stacks.
  constexpr uintptr_t largestFrame = uintptr_t{8} << 20;
  const auto function = reinterpret_cast<uintptr_t>(_Unwind_FindEnclosingFunction(reinterpret_cast<void *>(code)));
  uintptr_t bottom = UINTPTR_MAX;
  bool isOwner = false, isInOther = false;
  walkFrames([&](_Unwind_Context *frame) {
    // This is the frame's stack pointer, and so the top of the frame before.
    const uintptr_t top = _Unwind_GetCFA(frame);
    if (bottom <= address && address < top && top - bottom <= largestFrame) {
      isInOther = !isOwner;
      return false;
    }
    bottom = top;
    isOwner = function && _Unwind_GetRegionStart(frame) == function &&
              _Unwind_GetGR(frame, framePointerRegister) == framePointer;
    return true;
  });
  return isInOther;
}

} // namespace ext::system
