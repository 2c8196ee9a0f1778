// A site is a place in code that allocates or frees. Blocks outlive code, whose addresses are then used again, so they
// hold a site's number. Each function needs the lock.
#pragma once

#include "jit/sanitize/runtime/runtime.h"

namespace ext::jit::sanitizer {

/// 0 is an unknown place.
using Site = uint32_t;

bool reserveSites();
Site siteAt(uintptr_t address);
/// 0 if the code is gone.
uintptr_t addressOf(Site site);
void forgetSites(Range image);

} // namespace ext::jit::sanitizer
