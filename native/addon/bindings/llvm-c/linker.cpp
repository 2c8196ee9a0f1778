// Linker.h.
#include "core/binding.h"

#include <llvm-c/Linker.h>

namespace addon {

BINDINGS {
  BIND(LLVMLinkModules2, Status<Link>(Module, Take<Module>)).deletes("was replaced or dropped by linking").guarded();
}

} // namespace addon
