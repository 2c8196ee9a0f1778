// What each binding leaves as it is, which decides how long cached results last.
#pragma once

#include <llvm-native-c/Caches.h>

#include <string_view>

namespace addon {

/// A bit for each LLVMNativeAspect.
using Aspects = unsigned;

constexpr Aspects allAspects = (1U << LLVMNativeAspectCount) - 1;

/// The aspects that a binding never changes, or whose changes it reports itself. Leaving one out costs only time.
Aspects aspectsKeptBy(std::string_view binding);

} // namespace addon
