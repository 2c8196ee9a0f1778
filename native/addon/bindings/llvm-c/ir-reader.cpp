// IRReader.h.
#include "core/binding.h"

#include <llvm-c/IRReader.h>

namespace addon {

BINDINGS {
  BIND(LLVMParseIRInContext, Status<Parse>(Context, Take<MemoryBuffer>, Out<Owned<Module>>, OutMessage)).guarded();
  BIND(LLVMParseIRInContext2, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>, OutMessage)).guarded();
}

} // namespace addon
