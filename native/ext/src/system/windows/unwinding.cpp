// Tracing a stack, through the frames of loaded binaries and those of generated code.
#include "system/windows/win32.h"

namespace ext::system {
namespace {

struct Frame {
  /// Within the current instruction.
  uintptr_t address;
  /// Its start, or 0 if that is not known.
  uintptr_t function;
  const CONTEXT &context;
};

/// A binary has no rules for a function that leaves the stack alone, and linked code has none for its stubs.
bool isFrameless(uintptr_t address) {
  return isInLoadedBinary(address) || readAt<uint16_t>(address) == 0x25FF; // jmp *offset(%rip)
}

/// Visits frames, innermost first, until `visit` returns false.
void walkFrames(const Registers &registers, auto visit) {
  CONTEXT context{};
  context.Rip = registers.pc;
  context.Rsp = registers.sp;
  for (size_t i = 0; i < preservedRegisters.size(); ++i)
    context.*preservedRegisters[i] = registers.others[i];
  for (bool isFirst = true; context.Rip; isFirst = false) {
    const uintptr_t address = context.Rip - !isFirst;
    const uintptr_t generated = findGeneratedFunction(address);
    DWORD64 binary = 0;
    RUNTIME_FUNCTION *native = generated ? nullptr : RtlLookupFunctionEntry(address, &binary, nullptr);
    if (!visit(Frame{address, native ? binary + native->BeginAddress : generated, context}))
      return;
    if (native) {
      void *handlerData = nullptr;
      DWORD64 frame = 0;
      RtlVirtualUnwind(UNW_FLAG_NHANDLER, binary, context.Rip, native, &context, &handlerData, &frame, nullptr);
    } else if (isFirst && !generated && isFrameless(address)) {
      context.Rip = readAt<DWORD64>(context.Rsp);
      context.Rsp += sizeof(DWORD64);
    } else if (!leaveGeneratedFunction(address, context)) {
      return;
    }
  }
}

} // namespace

void walkStack(const Registers &registers, bool (*visit)(void *, uintptr_t), void *payload) {
  walkFrames(registers, [&](const Frame &frame) {
    return frame.function != reinterpret_cast<uintptr_t>(llvm_native_switch_stack) && visit(payload, frame.address);
  });
}

uintptr_t findGeneratedCaller() {
  Registers registers;
  captureRegisters(registers);
  uintptr_t caller = 0;
  walkFrames(registers, [&](const Frame &frame) {
    caller = isInLoadedBinary(frame.address) ? 0 : frame.address;
    return caller == 0;
  });
  return caller;
}

bool isInOtherFrame(uintptr_t address, uintptr_t code, uintptr_t framePointer) {
  // A longer step from one frame to the next is a change of stacks.
  constexpr uintptr_t largestFrame = uintptr_t{8} << 20;
  const uintptr_t function = findGeneratedFunction(code);
  Registers registers;
  captureRegisters(registers);
  uintptr_t bottom = UINTPTR_MAX;
  bool isOwner = false, isInOther = false;
  walkFrames(registers, [&](const Frame &frame) {
    const uintptr_t top = frame.context.Rsp;
    if (bottom <= address && address < top && top - bottom <= largestFrame) {
      isInOther = !isOwner;
      return false;
    }
    bottom = top;
    isOwner = function && frame.function == function && frame.context.Rbp == framePointer;
    return true;
  });
  return isInOther;
}

} // namespace ext::system
