#include "jit/json.h"
#include "jit/prepare.h"
#include "llvm-native-c/JITCompile.h"
#include "support/bitcode.h"
#include "support/codegen.h"
#include "support/diagnostics.h"
#include "support/guard.h"
#include "support/monitor.h"
#include "support/output.h"
#include "support/passes.h"
#include "support/suggest.h"
#include "support/targets.h"
#include "support/verify.h"

#include <llvm/Config/llvm-config.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

Expected<CodeGenOptLevel> codegenLevel(StringRef level) {
  constexpr std::array<StringRef, 6> levels{"O0", "O1", "O2", "O3", "Os", "Oz"};
  if (!is_contained(levels, level))
    return unknownName("optimisation level", level, levels);
  return CodeGenOpt::parseLevel(level[1]).value_or(CodeGenOptLevel::Default);
}

/// Each thread keeps its machines, as making one and its subtarget takes longer than compiling a small function.
std::unique_ptr<TargetMachine> &hostMachine(CodeGenOptLevel level) {
  thread_local std::array<std::unique_ptr<TargetMachine>, 4> machines;
  std::unique_ptr<TargetMachine> &machine = machines[static_cast<size_t>(level)];
  if (!machine) {
    MachineSettings settings{.cpu = "native", .level = level, .codeModel = CodeModel::Small};
    settings.options.EmulatedTLS = true;
    settings.options.TrapUnreachable = true;
    machine = cantFail(createMachine(settings));
  }
  return machine;
}

bool hasCoroutines(const Module &module) {
  return any_of(module, [](const Function &function) { return function.getName().starts_with("llvm.coro."); });
}

Error generate(Module &module, TargetMachine &machine, StringRef level, SmallVectorImpl<char> &object) {
  if (!module.ifunc_empty())
    lowerGlobalIFuncUsersAsGlobalCtor(module);
  prepareForLoading(module);
  if (level != "O0" || hasCoroutines(module))
    if (Error error = optimizeModule(module, &machine, level))
      return error;
  checkDivisions(module);

  const size_t total = count_if(module, isCompiled);
  size_t started = 0;
  auto announce = [&](const Function &next) {
    return Monitor::current().report("codegen", next.getName(), started++, total);
  };
  raw_svector_ostream stream(object);
  if (Error error = generateCode(module, machine, CodeGenFileType::ObjectFile, stream, announce))
    return error;
  return Monitor::current().check();
}

Error compile(LoneModule &lone, StringRef level, SmallVectorImpl<char> &object) {
  Expected<CodeGenOptLevel> effort = codegenLevel(level);
  if (!effort)
    return effort.takeError();
  std::unique_ptr<TargetMachine> &machine = hostMachine(*effort);
  if (Error error = checkFunctionProcessors(*lone.module, *machine))
    return error;

  const CapturedOutput silence;
  std::optional<Error> outcome;
  Error fault = runGuarded([&] { outcome.emplace(generate(*lone.module, *machine, level, object)); });
  if (!fault)
    return std::move(*outcome);
  std::ignore = machine.release();
  std::ignore = lone.module.release();
  return explainCodegenFault(*lone.context.release(), std::move(fault));
}

json::Array takeWarnings(LLVMContext &context) {
  size_t count = 0;
  const std::unique_ptr<char *, void (*)(void *)> warnings(LLVMNativeContextTakeWarnings(wrap(&context), &count),
                                                           std::free);
  return json::Array(map_range(ArrayRef(warnings.get(), count), jsonName));
}

} // namespace

std::string jit::snapshotOf(Module &module) {
  std::string bitcode;
  raw_string_ostream stream(bitcode);
  writeSnapshot(module, stream);
  return bitcode;
}

const DataLayout &jit::hostLayout() {
  static const auto *layout = new DataLayout(hostTriple().computeDataLayout());
  return *layout;
}

const char *LLVMNativeJITGetHostDescription() {
  static const auto *description = [] {
    const TargetMachine &machine = *hostMachine(CodeGenOptLevel::None);
    return new std::string((LLVM_VERSION_STRING " " + hostTriple().str() + " " + machine.getTargetCPU() + " " +
                            machine.getTargetFeatureString())
                               .str());
  }();
  return description->c_str();
}

LLVMErrorRef LLVMNativeJITSnapshotModule(LLVMModuleRef module, char **bitcode, size_t *length) {
  if (Error error = verify(*unwrap(module)))
    return wrap(std::move(error));
  *bitcode = copyString(snapshotOf(*unwrap(module)), length);
  return nullptr;
}

LLVMErrorRef LLVMNativeJITCompile(const char *source, size_t sourceLength, LLVMBool isSnapshot, const char *level,
                                  char **object, size_t *objectLength, char **interface, size_t *interfaceLength) {
  Expected<LoneModule> lone = readForHost({source, sourceLength}, isSnapshot);
  if (!lone)
    return wrap(lone.takeError());
  json::Object described = describeInterface(*lone->module);
  SmallString<0> code;
  if (Error error = compile(*lone, level, code))
    return wrap(std::move(error));
  *object = copyString(code, objectLength);
  described["warnings"] = takeWarnings(*lone->context);
  *interface = copyJson(std::move(described), interfaceLength);
  return nullptr;
}
