// Binds the name of an LLVM-C function to a safer function of the same C type.
#pragma once

#include "core/binding.h"

/// The replacement may throw a Failure, unless the binding is guarded.
#define BIND_VIA(function, replacement, ...) bind<__VA_ARGS__, decltype(function)>(registry, #function, replacement)
