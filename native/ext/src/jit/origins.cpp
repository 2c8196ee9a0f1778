#include "jit/origins.h"
#include "jit/prepare.h"

std::string ext::jit::snapshotWithOrigins(llvm::Module &module) { return snapshotOf(module); }

void ext::jit::lowerOrigins(llvm::Module &module) {}
