// What macOS and Windows share in place of Linux's forks and libgcc, and what that needs from each of them.
#pragma once

#include "system/system.h"

namespace ext::system {

/// The functions behind emulated thread-locals and their destructors, or null.
void *findThreadLocalSupport(std::string_view name);

/// The path of the binary that holds this code, and the address that it is loaded at.
std::string ownPath();
uintptr_t ownBase();

/// Loads a binary that may name functions of a host which is not there. Returns its address, or 0 and a `problem`.
uintptr_t loadWithoutHost(const std::string &path, std::string &problem);

/// As `Launch` takes it.
std::vector<std::string> copyEnvironment();

/// What this process has used of the processor, and is using of memory.
struct Usage {
  int64_t time;
  uint64_t bytes;
};

Usage measureUsage();

} // namespace ext::system
