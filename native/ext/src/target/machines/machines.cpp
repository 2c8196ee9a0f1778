#include "support/guard.h"
#include "support/output.h"
#include "target/machines/targets.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/IR/Module.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/TargetParser/Host.h>

using namespace llvm;

namespace {

/// Replaces the CPU "native" by the host's, whose features come before those that were asked for.
Error resolveNativeProcessor(ext::MachineSettings &settings, const Triple &triple, const MCSubtargetInfo &target) {
  if (triple.getArch() != ext::hostTriple().getArch())
    return ext::misuse("the CPU 'native' needs the host's architecture, " + ext::hostTriple().getArchName() +
                       ", got the triple '" + triple.str() +
                       "'; name a CPU of that target, or leave out the cpu option");
  const StringRef cpu = sys::getHostCPUName();
  settings.cpu = target.isCPUStringValid(cpu) ? cpu : "";
  const StringMap<bool> detected = sys::getHostCPUFeatures();
  std::vector<std::string> flags;
  // Switching a feature off also switches off those that imply it, so the ones that are on come last.
  for (bool enabled : {false, true})
    for (const SubtargetFeatureKV &feature : target.getAllProcessorFeatures())
      if (auto found = detected.find(feature.Key); found != detected.end() && found->second == enabled)
        flags.push_back((enabled ? "+" : "-") + found->first().str());
  if (!settings.features.empty())
    flags.push_back(settings.features);
  settings.features = join(flags, ",");
  return Error::success();
}

/// A back end finds fault with a CPU, a feature or an ABI only when it meets its first function.
void tryOnFunction(const TargetMachine &machine) {
  LLVMContext context;
  Module module("", context);
  auto *type = FunctionType::get(Type::getVoidTy(context), /*isVarArg=*/false);
  machine.getSubtargetImpl(*Function::Create(type, Function::ExternalLinkage, "", module));
}

Expected<std::unique_ptr<TargetMachine>> build(const Target &target, const Triple &triple,
                                               ext::MachineSettings &settings) {
  const bool isGeneric =
      settings.cpu.empty() && settings.features.empty() && settings.options.MCOptions.ABIName.empty();
  const bool isNative = settings.cpu == "native";
  if (!isGeneric) {
    const std::unique_ptr<MCSubtargetInfo> known(target.createMCSubtargetInfo(triple, "", ""));
    if (Error error = ext::checkProcessor(*known, isNative ? "" : settings.cpu, settings.features))
      return error;
    if (Error error = isNative ? resolveNativeProcessor(settings, triple, *known) : Error::success())
      return error;
  }
  std::unique_ptr<TargetMachine> machine(
      target.createTargetMachine(triple, settings.cpu, settings.features, settings.options, settings.reloc,
                                 settings.codeModel, settings.level, settings.isForJit));
  if (!machine)
    return ext::misuse("LLVM cannot generate code for the triple '" + triple.str() + "'");
  if (!isGeneric && !isNative)
    tryOnFunction(*machine);
  return machine;
}

/// The vendor and the system's version make no difference to the IR.
bool isSameTarget(const Triple &a, const Triple &b) {
  auto isArm32 = [](const Triple &triple) { return triple.isARM() || triple.isThumb(); };
  const bool sameArchitecture =
      a.getArch() == b.getArch() || (isArm32(a) && isArm32(b) && a.isLittleEndian() == b.isLittleEndian());
  const bool sameSystem = a.getOS() == b.getOS() || (a.isMacOSX() && b.isMacOSX());
  const bool sameEnvironment = a.getEnvironment() == b.getEnvironment() || !a.hasEnvironment() || !b.hasEnvironment();
  return sameArchitecture && sameSystem && sameEnvironment && a.getObjectFormat() == b.getObjectFormat();
}

/// Older compilers switch off features that have since been removed, which is harmless.
std::string withoutDisabled(StringRef features) {
  SmallVector<StringRef> flags;
  features.split(flags, ',');
  erase_if(flags, [](StringRef flag) { return flag.starts_with("-"); });
  return join(flags, ",");
}

} // namespace

Expected<std::unique_ptr<TargetMachine>> ext::createMachine(MachineSettings settings) {
  Expected<Triple> triple = parseTargetTriple(settings.triple);
  if (!triple)
    return triple.takeError();
  const Target &target = *cantFail(findTarget(*triple));
  settings.options.UseInitArray = true; // Today's C libraries and linkers do not run .ctors.

  const CapturedOutput complaints;
  std::optional<Expected<std::unique_ptr<TargetMachine>>> machine;
  if (Error fault = runGuarded([&] { machine.emplace(build(target, *triple, settings)); }))
    return misuse("the target '" + triple->str() + "' refuses these settings: " + toString(std::move(fault)));
  if (*machine && !complaints.text.empty())
    return misuse("the target '" + triple->str() + "' refuses these settings: " +
                  StringRef(complaints.text).split('\n').first.split(" (ignoring").first);
  return std::move(*machine);
}

std::unique_ptr<TargetMachine> ext::cloneMachine(const TargetMachine &machine) {
  return std::unique_ptr<TargetMachine>(machine.getTarget().createTargetMachine(
      machine.getTargetTriple(), machine.getTargetCPU(), machine.getTargetFeatureString(), machine.Options,
      machine.getRelocationModel(), machine.getCodeModel(), machine.getOptLevel()));
}

Error ext::checkFunctionProcessor(const Function &function, const TargetMachine &machine) {
  const MCSubtargetInfo &target = *machine.getMCSubtargetInfo();
  auto text = [&](StringRef key) { return function.getFnAttribute(key).getValueAsString(); };
  Error error = checkProcessor(target, text("target-cpu"), withoutDisabled(text("target-features")));
  if (!error && text("tune-cpu") != "generic")
    error = checkProcessor(target, text("tune-cpu"), "");
  if (!error && !(text("target-cpu").empty() && text("target-features").empty())) {
    const CapturedOutput warnings;
    error = runGuarded([&] { machine.getSubtargetImpl(function); }); // A 32-bit CPU, say, is known yet refused.
  }
  if (!error)
    return Error::success();
  return misuse("in the attributes of @" + function.getName() + ", for '" + machine.getTargetTriple().str() +
                "': " + toString(std::move(error)));
}

Error ext::checkFunctionProcessors(const Module &module, const TargetMachine &machine) {
  DenseSet<AttributeSet> checked;
  for (const Function &function : module)
    if (!function.isDeclaration() && checked.insert(function.getAttributes().getFnAttrs()).second)
      if (Error error = checkFunctionProcessor(function, machine))
        return error;
  return Error::success();
}

Error ext::checkModuleTarget(const Module &module, const TargetMachine &machine) {
  const Triple &triple = module.getTargetTriple();
  if (!triple.empty() && !isSameTarget(Triple(triple.normalize()), machine.getTargetTriple()))
    return misuse("the module was made for '" + triple.str() + "', but the machine is for '" +
                  machine.getTargetTriple().str() +
                  "'; make it with new Module(ctx, name, { target: machine }), or set its triple and its dataLayout "
                  "to the machine's if its IR suits both");
  if (!module.getDataLayoutStr().empty() && !machine.isCompatibleDataLayout(module.getDataLayout()))
    return misuse("the module has the data layout '" + module.getDataLayoutStr() + "', but the machine needs '" +
                  machine.createDataLayout().getStringRepresentation() +
                  "'; make it with new Module(ctx, name, { target: machine }), or set its dataLayout to the machine's");
  return Error::success();
}

void ext::adoptTarget(Module &module, const TargetMachine &machine) {
  if (module.getTargetTriple().empty())
    module.setTargetTriple(machine.getTargetTriple());
  if (module.getDataLayoutStr().empty())
    module.setDataLayout(machine.createDataLayout());
}
