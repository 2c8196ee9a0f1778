#pragma once

#include <sys/types.h>

namespace ext::system {

/// Raises an interruption of the kind Timer in a copy of this process.
void interruptCopy(pid_t process);

} // namespace ext::system
