#include "target/machines/targets.h"
#include "llvm-native-c/Targets.h"
#include "support/guard.h"
#include "support/results.h"
#include "support/suggest.h"
#include "target/workarounds/workarounds.h"

#include <llvm-c/Core.h>
#include <llvm/IR/BuiltinGCs.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/TargetParser/Host.h>

#include <mutex>

using namespace llvm;

namespace {

struct Initializer {
  StringLiteral backEnd;
  void (*run)();
};

constexpr Initializer initializers[] = {
#define LLVM_TARGET(Name) {#Name, LLVMInitialize##Name##Target}, {#Name, LLVMInitialize##Name##TargetMC},
#include <llvm/Config/Targets.def>
#define LLVM_ASM_PRINTER(Name) {#Name, LLVMInitialize##Name##AsmPrinter},
#include <llvm/Config/AsmPrinters.def>
#define LLVM_ASM_PARSER(Name) {#Name, LLVMInitialize##Name##AsmParser},
#include <llvm/Config/AsmParsers.def>
#define LLVM_DISASSEMBLER(Name) {#Name, LLVMInitialize##Name##Disassembler},
#include <llvm/Config/Disassemblers.def>
};

/// The registry's list has no lock, so it is filled in one go, which is cheap.
void registerTargets() {
  static std::once_flag registered;
  std::call_once(registered, [] {
    LLVMInitializeAllTargetInfos();
    ext::installWorkarounds();
    // These do nothing, but without a call the linker leaves out the parts, which register themselves.
    linkAllBuiltinGCs();
    linkErlangGCPrinter();
    linkOcamlGCPrinter();
  });
}

void initializeBackEnd(const Target &target) {
  static std::array<std::once_flag, std::size(initializers)> done;
  StringRef name = target.getBackendName();
  if (name == "PPC")
    name = "PowerPC";
  for (size_t i = 0; i < done.size(); ++i)
    if (initializers[i].backEnd.equals_insensitive(name))
      std::call_once(done[i], initializers[i].run);
}

std::vector<StringRef> architectures() {
  registerTargets();
  std::vector<StringRef> names;
  for (const Target &target : TargetRegistry::targets())
    if (Triple::ArchType arch = Triple::getArchTypeForLLVMName(target.getName()); arch != Triple::UnknownArch)
      names.push_back(Triple::getArchTypeName(arch));
  sort(names);
  names.erase(unique(names), names.end());
  return names;
}

Expected<const Target *> lookUp(const Triple &triple) {
  registerTargets();
  std::string reason;
  if (const Target *target = TargetRegistry::lookupTarget(triple, reason))
    return target;
  if (triple.getArch() != Triple::UnknownArch)
    return ext::misuse("LLVM has no back end for the triple '" + triple.str() +
                       "'; listTargets() gives those that it has");
  const StringRef name = StringRef(triple.str()).starts_with("x86-64") ? "x86-64" : triple.getArchName();
  return ext::misuse(toString(ext::unknownName("architecture", name, architectures())) + " (in the triple '" +
                     triple.str() + "')");
}

/// LLVM takes any word for an unknown system, so that 'linx' would give bare-metal code.
Error checkSystem(const Triple &triple) {
  const bool hasTwoParts = triple.getOSName().empty() && triple.getVendor() == Triple::UnknownVendor;
  const StringRef name = hasTwoParts ? triple.getVendorName() : triple.getOSName();
  if (triple.getOS() != Triple::UnknownOS || is_contained({"", "unknown", "none", "elf"}, name))
    return Error::success();
  std::vector<StringRef> known{"none"};
  for (int system = Triple::UnknownOS; system <= Triple::LastOSType; ++system)
    known.push_back(Triple::getOSTypeName(static_cast<Triple::OSType>(system)));
  return ext::misuse(toString(ext::unknownName("operating system", name, known)) + " (in the triple '" + triple.str() +
                     "')");
}

template <class Entries> std::vector<StringRef> namesOf(const Entries &entries) {
  std::vector<StringRef> names;
  for (const auto &entry : entries)
    names.emplace_back(entry.Key);
  return names;
}

const MCSubtargetInfo &subtargetOf(LLVMTargetMachineRef machine) {
  return *ext::unwrapMachine(machine)->getMCSubtargetInfo();
}

} // namespace

const Triple &ext::hostTriple() {
  static const auto *triple = new Triple(sys::getProcessTriple()); // Never freed: threads may outlive the statics.
  return *triple;
}

Expected<Triple> ext::parseTargetTriple(StringRef text) {
  if (text.empty())
    return hostTriple();
  Triple triple(Triple::normalize(text));
  if (Error error = lookUp(triple).takeError())
    return error;
  if (Error error = checkSystem(triple))
    return error;
  return triple.getOSName().empty() ? Triple(Triple::normalize(text, Triple::CanonicalForm::THREE_IDENT)) : triple;
}

Expected<const Target *> ext::findTarget(const Triple &triple) {
  Expected<const Target *> target = lookUp(triple);
  if (target)
    initializeBackEnd(**target);
  return target;
}

void ext::initializeAllTargets() {
  registerTargets();
  for (const Target &target : TargetRegistry::targets())
    initializeBackEnd(target);
}

Error ext::checkProcessor(const MCSubtargetInfo &target, StringRef cpu, StringRef features) {
  if (!cpu.empty() && !target.isCPUStringValid(cpu))
    return unknownName("CPU", cpu, namesOf(target.getAllProcessorDescriptions()));
  SmallVector<StringRef> flags;
  features.split(flags, ',', -1, /*KeepEmpty=*/false);
  const ArrayRef<SubtargetFeatureKV> known = target.getAllProcessorFeatures();
  for (StringRef flag : flags) {
    if (!SubtargetFeatures::hasFlag(flag))
      return misuse("the feature '" + flag + "' needs a sign: write '+" + flag + "' or '-" + flag + "'");
    const StringRef name = flag.drop_front();
    if (const auto *found = lower_bound(known, name); found == known.end() || found->Key != name)
      return unknownName("feature", name, namesOf(known));
  }
  return Error::success();
}

void LLVMNativeInitializeAllTargets() { ext::initializeAllTargets(); }

LLVMErrorRef LLVMNativeFindTarget(const char *text, LLVMTargetRef *target) {
  Expected<Triple> triple = ext::parseTargetTriple(text);
  if (!triple)
    return wrap(triple.takeError());
  *target = reinterpret_cast<LLVMTargetRef>(const_cast<Target *>(cantFail(ext::findTarget(*triple))));
  return nullptr;
}

LLVMErrorRef LLVMNativeDescribeTarget(const char *text, char **normalTriple, char **dataLayout) {
  Expected<Triple> triple = ext::parseTargetTriple(text);
  if (!triple)
    return wrap(triple.takeError());
  std::string layout;
  if (*triple == ext::hostTriple())
    layout = triple->computeDataLayout();
  else if (Error fault = ext::runGuarded([&] { layout = triple->computeDataLayout(); }))
    return wrap(ext::withKind(LLVMNativeErrorUsage, std::move(fault)));
  *normalTriple = LLVMCreateMessage(triple->str().c_str());
  *dataLayout = LLVMCreateMessage(layout.c_str());
  return nullptr;
}

char **LLVMNativeGetTargetArchitectures(size_t *count) { return ext::copyStrings(architectures(), count); }

char **LLVMNativeGetTargetCPUs(LLVMTargetMachineRef machine, size_t *count) {
  return ext::copyStrings(namesOf(subtargetOf(machine).getAllProcessorDescriptions()), count);
}

char **LLVMNativeGetTargetFeatures(LLVMTargetMachineRef machine, size_t *count) {
  std::vector<StringRef> texts;
  for (const SubtargetFeatureKV &feature : subtargetOf(machine).getAllProcessorFeatures())
    texts.insert(texts.end(), {feature.Key, feature.Desc});
  return ext::copyStrings(texts, count);
}

char **LLVMNativeGetEnabledTargetFeatures(LLVMTargetMachineRef machine, size_t *count) {
  return ext::copyStrings(namesOf(subtargetOf(machine).getEnabledProcessorFeatures()), count);
}
