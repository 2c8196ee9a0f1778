// BitReader.h.
#include "core/binding.h"

#include <llvm-c/BitReader.h>

namespace addon {

BINDINGS {
  BIND(LLVMParseBitcodeInContext, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>, OutMessage)).guarded();
  BIND(LLVMParseBitcodeInContext2, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>)).guarded();
  BIND(LLVMGetBitcodeModuleInContext,
       Status<Parse>(Context, TakeOnSuccess<MemoryBuffer>, Out<Owned<Module>>, OutMessage))
      .guarded()
      .keeps(aspect::Nothing);
  BIND(LLVMGetBitcodeModuleInContext2, Status<Parse>(Context, TakeOnSuccess<MemoryBuffer>, Out<Owned<Module>>))
      .guarded()
      .keeps(aspect::Nothing);
}

} // namespace addon
