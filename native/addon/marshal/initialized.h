// Raw callers need no set-up: whatever looks a target up registers all of them first.
#pragma once

#include <llvm-c/Target.h>

#include <mutex>

namespace addon {

inline void initializeTargets() {
  static std::once_flag done;
  std::call_once(done, [] {
    LLVMInitializeAllTargetInfos();
    LLVMInitializeAllTargets();
    LLVMInitializeAllTargetMCs();
    LLVMInitializeAllAsmPrinters();
    LLVMInitializeAllAsmParsers();
    LLVMInitializeAllDisassemblers();
  });
}

template <auto function> struct Initialized;

/// `Initialized<f>::call` has the type of `f`.
template <class Result, class... C, Result (*function)(C...)> struct Initialized<function> {
  static Result call(C... arguments) {
    initializeTargets();
    return function(arguments...);
  }
};

} // namespace addon
