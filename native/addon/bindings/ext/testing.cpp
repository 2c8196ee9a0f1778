// FileCheck.h.
#include "core/binding.h"

#include <llvm-native-c/FileCheck.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeFileCheck,
       Error<Usage>(String, String, Array<CString>, Array<CString>, Array<CString>, Bool, Out<Owned<String>>))
      .readOnly();
}

} // namespace addon
