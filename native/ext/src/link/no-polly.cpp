#include "llvm/Plugins/PassPlugin.h"

// An LLVM that was configured with Polly asks for it during link-time optimisation. Polly does nothing there unless
// a flag turns it on, so this empty plugin keeps it and its solver out of the binary.
llvm::PassPluginLibraryInfo getPollyPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "Polly", "absent", [](llvm::PassBuilder &) {}};
}
