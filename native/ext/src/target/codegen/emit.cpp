#include "llvm-native-c/Emit.h"
#include "io/bitcode.h"
#include "ir/modules/contexts.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/verify.h"
#include "passes/passes.h"
#include "support/guard.h"
#include "support/monitor.h"
#include "support/output.h"
#include "support/results.h"
#include "target/codegen/codegen.h"
#include "target/codegen/partition.h"
#include "target/machines/targets.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Support/SmallVectorMemoryBuffer.h>
#include <llvm/Support/ThreadPool.h>
#include <llvm/Support/xxhash.h>

#include <atomic>

using namespace llvm;

namespace {

/// What the parts of one compilation share.
struct Job {
  const TargetMachine &machine;
  MemoryBufferRef snapshot;
  LLVMNativeOutputKind kind;
  unsigned partCount;
  std::string suffix;
  ext::Monitor monitor = ext::Monitor::current();
  std::atomic<size_t> startedFunctions = 0;
  std::atomic<bool> hasFailed = false;
};

struct Part {
  std::optional<SmallVector<char, 0>> bytes;
  std::vector<std::string> warnings;
  LLVMErrorRef error = nullptr;
};

void keepWarnings(LLVMContext &context, Part &part) {
  size_t count = 0;
  char **warnings = LLVMNativeContextTakeWarnings(wrap(&context), &count);
  part.warnings.assign(warnings, warnings + count);
  std::free(static_cast<void *>(warnings));
}

Error compile(Job &job, LLVMContext &context, unsigned index, Part &part) {
  const std::unique_ptr<TargetMachine> machine = ext::cloneMachine(job.machine);
  Expected<std::unique_ptr<Module>> parsed = parseBitcodeFile(job.snapshot, context);
  if (!parsed)
    return parsed.takeError();
  Module &module = **parsed;
  ext::adoptTarget(module, *machine);
  if (job.kind != LLVMNativeOutputThinLTO)
    module.setTargetTriple(machine->getTargetTriple());
  const size_t functionCount = count_if(module, ext::isCompiled);
  if (!ext::keepPart(module, index, job.partCount, job.suffix))
    return Error::success();

  raw_svector_ostream stream(part.bytes.emplace());
  if (job.kind == LLVMNativeOutputThinLTO) {
    ext::writeThinLTOBitcode(module, machine.get(), stream);
    return ext::takeDiagnosedError(context, LLVMNativeErrorCodegen);
  }
  auto announce = [&](const Function &next) {
    return !job.hasFailed && job.monitor.report("codegen", next.getName(), job.startedFunctions++, functionCount);
  };
  const auto type = job.kind == LLVMNativeOutputObject ? CodeGenFileType::ObjectFile : CodeGenFileType::AssemblyFile;
  auto generator = ext::CodeGenerator::create(*machine, module.getTargetTriple(), type, stream);
  return generator ? (*generator)->run(module, announce) : generator.takeError();
}

void compileGuarded(Job &job, unsigned index, Part &part) {
  const ext::CapturedOutput output;
  ext::OwnedContext context = ext::makeContext();
  if (Error fault = ext::runGuarded([&] { part.error = wrap(compile(job, *context, index, part)); })) {
    part.error = wrap(ext::explainCodegenFault(*context, std::move(fault)));
    std::ignore = context.release();
  } else {
    keepWarnings(*context, part);
  }
  if (!output.text.empty())
    part.warnings.emplace_back(StringRef(output.text).rtrim());
  if (part.error)
    job.hasFailed = true;
}

LLVMMemoryBufferRef wrapBytes(SmallVector<char, 0> &&bytes, StringRef name) {
  return wrap(new SmallVectorMemoryBuffer(std::move(bytes), name, /*RequiresNullTerminator=*/false));
}

} // namespace

LLVMErrorRef LLVMNativeSnapshotModule(LLVMTargetMachineRef machineRef, LLVMModuleRef moduleRef,
                                      LLVMMemoryBufferRef *snapshot) {
  Module &module = *unwrap(moduleRef);
  const TargetMachine &machine = *ext::unwrapMachine(machineRef);
  if (Error error = ext::checkModuleTarget(module, machine))
    return wrap(std::move(error));
  if (Error error = ext::verify(module))
    return wrap(std::move(error));
  if (Error error = ext::checkFunctionProcessors(module, machine))
    return wrap(std::move(error));
  SmallVector<char, 0> bytes;
  raw_svector_ostream stream(bytes);
  if (Error fault = ext::runGuarded([&] { ext::writeSnapshot(module, stream); }))
    return wrap(ext::withKind(LLVMNativeErrorCodegen, std::move(fault)));
  *snapshot = wrapBytes(std::move(bytes), module.getModuleIdentifier());
  return nullptr;
}

LLVMErrorRef LLVMNativeEmitSnapshot(LLVMTargetMachineRef machine, LLVMMemoryBufferRef snapshot,
                                    LLVMNativeOutputKind kind, LLVMMemoryBufferRef *outParts, unsigned partCount,
                                    char ***outWarnings, size_t *warningCount) {
  if (partCount == 0)
    return wrap(ext::misuse("there must be at least one part"));
  Job job{*ext::unwrapMachine(machine), unwrap(snapshot)->getMemBufferRef(), kind, partCount};
  std::vector<Part> parts(partCount);
  if (partCount == 1) {
    compileGuarded(job, 0, parts[0]);
  } else {
    job.suffix = ".llvm." + utostr(xxh3_64bits(job.snapshot.getBuffer())); // Debuggers and demanglers drop this form.
    DefaultThreadPool pool(hardware_concurrency());
    for (unsigned index = 0; index < partCount; ++index)
      pool.async([&, index] { compileGuarded(job, index, parts[index]); });
    pool.wait();
  }

  Error error = job.monitor.check();
  for (Part &part : parts) {
    if (error)
      consumeError(unwrap(part.error));
    else
      error = unwrap(part.error);
  }
  if (error)
    return wrap(std::move(error));
  std::vector<std::string> warnings;
  for (Part &part : parts) {
    *outParts++ = part.bytes ? wrapBytes(std::move(*part.bytes), "") : nullptr;
    copy_if(part.warnings, std::back_inserter(warnings), [&](auto &text) { return !is_contained(warnings, text); });
  }
  *outWarnings = ext::copyStrings(warnings, warningCount);
  return nullptr;
}
