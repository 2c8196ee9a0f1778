#include "io/repair.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/CommandLine.h>

#include <mutex>

using namespace llvm;
using ext::Finding;

/// Unlike Module::getModuleFlag, this copes with flags that do not verify.
static unsigned findDebugInfoVersion(const Module &module) {
  if (const NamedMDNode *flags = module.getModuleFlagsMetadata())
    for (const MDNode *flag : flags->operands()) {
      const auto *key = flag->getNumOperands() == 3 ? dyn_cast_or_null<MDString>(flag->getOperand(1)) : nullptr;
      if (key && key->getString() == "Debug Info Version")
        if (const auto *version = mdconst::dyn_extract_or_null<ConstantInt>(flag->getOperand(2)))
          return version->getLimitedValue(UINT_MAX);
    }
  return 0;
}

void ext::disableAbortingCheck() {
  static std::once_flag disabled;
  std::call_once(disabled, [] {
    static_cast<cl::opt<bool> *>(cl::getRegisteredOptions()["disable-auto-upgrade-debug-info"])->setValue(true);
  });
}

Finding ext::repairVersion(Module &module) {
  const bool isStripped = findDebugInfoVersion(module) != DEBUG_METADATA_VERSION && StripDebugInfo(module);
  return isStripped ? Finding::OtherDebugInfoVersion : Finding::Sound;
}

Finding ext::repair(Module &module, bool &isValid) {
  isValid = false;
  if (findDebugInfoVersion(module) != DEBUG_METADATA_VERSION)
    return repairVersion(module);
  bool hasBrokenDebugInfo = false;
  if (verifyModule(module, nullptr, &hasBrokenDebugInfo))
    return Finding::Sound;
  isValid = !hasBrokenDebugInfo;
  return hasBrokenDebugInfo && StripDebugInfo(module) ? Finding::BrokenDebugInfo : Finding::Sound;
}

void ext::warnOf(Finding finding, Module &module) {
  if (finding == Finding::BrokenDebugInfo)
    module.getContext().diagnose(DiagnosticInfoIgnoringInvalidDebugMetadata(module));
  else if (finding == Finding::OtherDebugInfoVersion)
    module.getContext().diagnose(DiagnosticInfoDebugMetadataVersion(module, findDebugInfoVersion(module)));
}
