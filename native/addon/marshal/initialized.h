// Raw callers need no set-up: whatever looks a target up registers all of them first.
#pragma once

#include <llvm-native-c/Targets.h>

namespace addon {

template <auto function> struct Initialized;

/// `Initialized<f>::call` has the type of `f`.
template <class Result, class... C, Result (*function)(C...)> struct Initialized<function> {
  static Result call(C... arguments) {
    LLVMNativeInitializeAllTargets();
    return function(arguments...);
  }
};

} // namespace addon
