// The aspects of IR that cached results depend on, as bits. A binding's `keeps` mark names those that it leaves alone.
#pragma once

#include <llvm-native-c/Caches.h>

#include <cstdint>

namespace addon {

using Aspects = unsigned;

constexpr Aspects allAspects = (1U << LLVMNativeAspectCount) - 1;

namespace aspect {

enum : uint8_t {
  Nothing = 0,
  ControlFlow = 1U << LLVMNativeAspectControlFlow,
  PhiBlocks = 1U << LLVMNativeAspectPhiBlocks,
  Cases = 1U << LLVMNativeAspectCases,
  Modules = 1U << LLVMNativeAspectModules,
  /// Kept by what builds or edits anything but a terminator.
  Branches = ControlFlow | PhiBlocks | Cases
};

} // namespace aspect
} // namespace addon
