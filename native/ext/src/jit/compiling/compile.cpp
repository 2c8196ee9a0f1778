#include "io/bitcode.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/verify.h"
#include "jit/compiling/json.h"
#include "jit/compiling/origins.h"
#include "jit/compiling/prepare.h"
#include "jit/compiling/windows.h"
#include "jit/sanitize/passes/instrument.h"
#include "llvm-native-c/JITCompile.h"
#include "passes/passes.h"
#include "support/guard.h"
#include "support/monitor.h"
#include "support/output.h"
#include "support/suggest.h"
#include "target/codegen/codegen.h"
#include "target/machines/targets.h"

#include <llvm/Config/llvm-config.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/InstrTypes.h>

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

/// Setting up any of this takes longer than compiling a small function does, so each thread keeps its own.
struct Backend {
  std::unique_ptr<TargetMachine> machine;
  SmallString<0> output;
  raw_svector_ostream stream{output};
  /// Has compiled only plain modules, and all of them well.
  std::unique_ptr<CodeGenerator> generator;
};

Expected<std::unique_ptr<Backend>> createBackend(const Triple &triple, const char *cpu, CodeGenOptLevel level) {
  MachineSettings settings{.triple = triple.str(), .cpu = cpu, .level = level, .codeModel = CodeModel::Small};
  settings.options.EmulatedTLS = true;
  settings.options.DataSections = true;
  settings.options.TrapUnreachable = true;
  auto backend = std::make_unique<Backend>();
  if (Error error = createMachine(settings).moveInto(backend->machine))
    return error;
  return backend;
}

std::unique_ptr<Backend> &hostBackend(CodeGenOptLevel level) {
  thread_local std::array<std::unique_ptr<Backend>, 4> backends;
  std::unique_ptr<Backend> &backend = backends[static_cast<size_t>(level)];
  if (!backend)
    backend = cantFail(createBackend(jitTriple(), "native", level));
  return backend;
}

/// Whether a module is small, and free of all that makes the code generator keep something for the end of the file.
bool isPlain(const Module &module) {
  constexpr unsigned maxInstructions = 2000;
  auto isPlainInstruction = [](const Instruction &instruction) {
    const auto *call = dyn_cast<CallBase>(&instruction);
    return !instruction.hasMetadata() && !(call && (call->isInlineAsm() || call->hasOperandBundles()));
  };
  auto isPlainFunction = [&](const Function &function) {
    return !function.hasGC() && !function.getName().starts_with("llvm.experimental.") &&
           all_of(function.getAttributes().getFnAttrs(),
                  [](Attribute attribute) {
                    return !attribute.isStringAttribute() || attribute.hasAttribute("probe-stack");
                  }) &&
           all_of(instructions(function), isPlainInstruction);
  };
  return module.named_metadata_empty() && module.getModuleInlineAsm().empty() &&
         module.getInstructionCount() <= maxInstructions && all_of(module, isPlainFunction) &&
         none_of(module.global_objects(), [](const GlobalObject &global) {
           return global.hasSection() || global.hasComdat() || global.hasMetadata();
         });
}

bool hasCoroutines(const Module &module) {
  return any_of(module, [](const Function &function) { return function.getName().starts_with("llvm.coro."); });
}

Error generate(Module &module, Backend &backend, StringRef level, unsigned checks, SmallString<0> &object) {
  TargetMachine &machine = *backend.machine;
  const Triple &triple = module.getTargetTriple();
  if (Error error = triple.isOSWindows() ? removeLandingPads(module) : Error::success())
    return error;
  lowerOrigins(module);
  prepareForLoading(module);
  insertChecks(module, checks);
  if (level != "O0" || hasCoroutines(module))
    if (Error error = optimizeModule(module, &machine, level))
      return error;
  lowerChecks(module, checks);
  checkDivisions(module);
  if (triple.isOSWindows())
    loadDistantAddresses(module);

  const size_t total = count_if(module, isCompiled);
  size_t started = 0;
  auto announce = [&](const Function &next) {
    return Monitor::current().report("codegen", next.getName(), started++, total);
  };
  const bool reuses = machine.getOptLevel() == CodeGenOptLevel::None && isPlain(module);
  std::unique_ptr<CodeGenerator> generator = reuses ? std::move(backend.generator) : nullptr;
  if (!generator)
    generator = cantFail(CodeGenerator::create(machine, triple, CodeGenFileType::ObjectFile, backend.stream));
  Error error = generator->run(module, announce);
  object = std::exchange(backend.output, {});
  if (error || Monitor::current().isCancelled())
    return error ? std::move(error) : Monitor::current().check();
  if (reuses)
    backend.generator = std::move(generator);
  return Error::success();
}

Error compile(ModuleWithContext &lone, std::unique_ptr<Backend> &backend, StringRef level, unsigned checks,
              SmallString<0> &object) {
  if (Error error = checkFunctionProcessors(*lone.module, *backend->machine))
    return error;

  const CapturedOutput silence;
  std::optional<Error> outcome;
  Error fault = runGuarded([&] { outcome.emplace(generate(*lone.module, *backend, level, checks, object)); });
  if (!fault)
    return std::move(*outcome);
  std::ignore = backend.release();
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
  static const auto *layout = new DataLayout(jitTriple().computeDataLayout());
  return *layout;
}

const char *LLVMNativeJITGetHostDescription() {
  static const auto *description = [] {
    const TargetMachine &machine = *hostBackend(CodeGenOptLevel::None)->machine;
    return new std::string((LLVM_VERSION_STRING " " + hostTriple().str() + " " + machine.getTargetCPU() + " " +
                            machine.getTargetFeatureString())
                               .str());
  }();
  return description->c_str();
}

LLVMErrorRef LLVMNativeJITSnapshotModule(LLVMModuleRef module, char **bitcode, size_t *length) {
  if (Error error = verify(*unwrap(module)))
    return wrap(std::move(error));
  *bitcode = copyString(snapshotWithOrigins(*unwrap(module)), length);
  return nullptr;
}

LLVMErrorRef LLVMNativeJITCompile(const char *source, size_t sourceLength, LLVMBool isSnapshot, const char *level,
                                  char **object, size_t *objectLength, char **interface, size_t *interfaceLength) {
  return LLVMNativeJITCompileChecked(source, sourceLength, isSnapshot, level, 0, object, objectLength, interface,
                                     interfaceLength);
}

LLVMErrorRef LLVMNativeJITCompileChecked(const char *source, size_t sourceLength, LLVMBool isSnapshot,
                                         const char *level, unsigned checks, char **object, size_t *objectLength,
                                         char **interface, size_t *interfaceLength) {
  Expected<ModuleWithContext> lone = readForHost({source, sourceLength}, isSnapshot);
  if (!lone)
    return wrap(lone.takeError());
  json::Object described = describeInterface(*lone->module);
  Expected<CodeGenOptLevel> effort = codegenLevel(level);
  if (!effort)
    return wrap(effort.takeError());
  SmallString<0> code;
  if (Error error = compile(*lone, hostBackend(*effort), level, checks, code))
    return wrap(std::move(error));
  *object = copyString(code, objectLength);
  described["warnings"] = takeWarnings(*lone->context);
  *interface = copyJson(std::move(described), interfaceLength);
  return nullptr;
}

LLVMErrorRef LLVMNativeJITCompileForSystem(const char *source, size_t sourceLength, const char *triple,
                                           const char *level, char **object, size_t *objectLength) {
  Expected<ModuleWithContext> lone = readForHost({source, sourceLength}, /*isSnapshot=*/false);
  if (!lone)
    return wrap(lone.takeError());
  Expected<CodeGenOptLevel> effort = codegenLevel(level);
  if (!effort)
    return wrap(effort.takeError());
  Expected<Triple> system = parseTargetTriple(triple);
  if (!system)
    return wrap(system.takeError());
  if (!is_contained({Triple::x86_64, Triple::aarch64}, system->getArch()) ||
      !(system->isOSLinux() || system->isMacOSX() || (system->isOSWindows() && system->isX86())))
    return wrap(misuse("there is no JIT for " + system->str()));
  Expected<std::unique_ptr<Backend>> backend = createBackend(asElf(*system), "", *effort);
  if (!backend)
    return wrap(backend.takeError());
  lone->module->setTargetTriple((*backend)->machine->getTargetTriple());
  lone->module->setDataLayout((*backend)->machine->createDataLayout());
  SmallString<0> code;
  if (Error error = compile(*lone, *backend, level, 0, code))
    return wrap(std::move(error));
  *object = copyString(code, objectLength);
  return nullptr;
}
