// For *.posix.cpp files alone.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include <sys/types.h>

namespace ext {

/// Where a child finds the one descriptor that it keeps.
constexpr int childChannel = 3;

/// Runs `body` in a copy of this process, which ends when that returns. The copy starts with every signal blocked and
/// no descriptor but `channel`. Returns its id, or -1 with errno set.
///
/// A lock that another thread holds during the fork is never released in the copy, so it may stand still for ever.
pid_t forkChild(int channel, llvm::function_ref<void()> body);

} // namespace ext
