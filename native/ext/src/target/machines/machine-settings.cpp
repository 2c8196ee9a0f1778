#include "llvm-native-c/Machines.h"
#include "support/errors.h"
#include "target/machines/machine-enums.h"
#include "target/machines/targets.h"

using namespace llvm;

namespace {

struct Setting {
  unsigned most;
  void (*set)(ext::MachineSettings &, unsigned);
  unsigned (*get)(const TargetMachine &);
};

#define OPTION(field, most)                                                                                            \
  Setting {                                                                                                            \
    most,                                                                                                              \
        [](ext::MachineSettings &settings, unsigned value) {                                                           \
          settings.options.field = static_cast<decltype(settings.options.field)>(value);                               \
        },                                                                                                             \
        [](const TargetMachine &machine) -> unsigned { return machine.Options.field; }                                 \
  }

/// In the order of LLVMNativeMachineSetting.
constexpr std::array table{
    Setting{LLVMCodeGenLevelAggressive,
            [](ext::MachineSettings &settings, unsigned value) { settings.level = CodeGenOptLevel(value); },
            [](const TargetMachine &machine) { return static_cast<unsigned>(machine.getOptLevel()); }},
    Setting{LLVMRelocROPI_RWPI,
            [](ext::MachineSettings &settings, unsigned value) { settings.reloc = ext::unwrapReloc(value); },
            [](const TargetMachine &machine) -> unsigned { return ext::wrapReloc(machine.getRelocationModel()); }},
    Setting{LLVMCodeModelLarge,
            [](ext::MachineSettings &settings, unsigned value) { settings.codeModel = ext::unwrapCodeModel(value); },
            [](const TargetMachine &machine) -> unsigned { return ext::wrapCodeModel(machine.getCodeModel()); }},
    OPTION(FunctionSections, 1),
    OPTION(DataSections, 1),
    OPTION(EmulatedTLS, 1),
    OPTION(TrapUnreachable, 1),
    OPTION(MCOptions.AsmVerbose, 1),
    Setting{1,
            [](ext::MachineSettings &settings, unsigned value) {
              if (value)
                settings.options.MCOptions.OutputAsmVariant = 1;
            },
            [](const TargetMachine &machine) { return machine.Options.MCOptions.OutputAsmVariant.value_or(0); }},
    OPTION(FloatABIType, FloatABI::Hard),
    OPTION(AllowFPOpFusion, FPOpFusion::Strict),
};
static_assert(table.size() == LLVMNativeMachineFloatFusion + 1);

Expected<TargetMachine *> create(ext::MachineSettings settings, ArrayRef<unsigned> pairs) {
  Expected<Triple> triple = ext::parseTargetTriple(settings.triple);
  if (!triple)
    return triple.takeError();
  // In WebAssembly, position-independent code is a dynamic library, which needs a loader. Xtensa has none.
  if (triple->isWasm() || triple->getArch() == Triple::xtensa)
    settings.reloc = Reloc::Static;
  settings.options.EmulatedTLS = triple->hasDefaultEmulatedTLS();
  settings.options.EnableTLSDESC = triple->hasDefaultTLSDESC();
  settings.options.DataSections = triple->hasDefaultDataSections();
  settings.options.MCOptions.AsmVerbose = true;
  for (; !pairs.empty(); pairs = pairs.drop_front(2)) {
    if (pairs.size() < 2 || pairs[0] >= table.size() || pairs[1] > table[pairs[0]].most)
      return ext::misuse("the settings must be pairs of an LLVMNativeMachineSetting and a value that it takes");
    table[pairs[0]].set(settings, pairs[1]);
  }
  if (settings.options.MCOptions.OutputAsmVariant && !triple->isX86())
    return ext::misuse("Intel syntax is for x86 alone, got the triple '" + triple->str() +
                       "'; leave out the syntax option");
  if (settings.reloc >= Reloc::ROPI && !triple->isARM() && !triple->isThumb())
    return ext::misuse("the ROPI and RWPI relocation models are for 32-bit Arm alone, got '" + triple->str() + "'");
  auto machine = ext::createMachine(std::move(settings));
  if (!machine)
    return machine.takeError();
  return machine->release();
}

} // namespace

LLVMErrorRef LLVMNativeCreateTargetMachine(const char *triple, const char *cpu, const char *features, const char *abi,
                                           const unsigned *pairs, size_t count, LLVMTargetMachineRef *machine) {
  ext::MachineSettings settings{.triple = triple, .cpu = cpu, .features = features};
  settings.options.MCOptions.ABIName = abi;
  return ext::deliver(create(std::move(settings), {pairs, count}), machine);
}

LLVMTargetMachineRef LLVMNativeCloneTargetMachine(LLVMTargetMachineRef machine) {
  return reinterpret_cast<LLVMTargetMachineRef>(ext::cloneMachine(*ext::unwrapMachine(machine)).release());
}

unsigned LLVMNativeGetTargetMachineSetting(LLVMTargetMachineRef machine, LLVMNativeMachineSetting setting) {
  const auto index = static_cast<size_t>(setting);
  return index < table.size() ? table[index].get(*ext::unwrapMachine(machine)) : 0;
}

const char *LLVMNativeGetTargetMachineABI(LLVMTargetMachineRef machine) {
  return ext::unwrapMachine(machine)->Options.MCOptions.ABIName.c_str();
}
