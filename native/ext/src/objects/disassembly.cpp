#include "llvm-native-c/Disassembly.h"
#include "objects/reading.h"
#include "support/guard.h"
#include "support/output.h"
#include "support/results.h"
#include "target/machines/targets.h"

#include <llvm/MC/MCAsmInfo.h>
#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCDisassembler/MCDisassembler.h>
#include <llvm/MC/MCInst.h>
#include <llvm/MC/MCInstPrinter.h>
#include <llvm/MC/MCInstrInfo.h>
#include <llvm/MC/MCRegisterInfo.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/TargetParser/Host.h>

using namespace llvm;

namespace {

struct Settings {
  Triple triple;
  std::string cpu, features;
  bool isIntelSyntax, hasHexImmediates;
};

class Decoder {
public:
  Error open(const Target &target, const Settings &settings) {
    const Triple &triple = settings.triple;
    subtarget.reset(target.createMCSubtargetInfo(triple, "", ""));
    if (Error error = ext::checkProcessor(*subtarget, settings.cpu, settings.features))
      return error;
    // Unlike the x86 decoder, this one refuses every extension that it was not told of.
    const bool wantsAll = triple.isAArch64() && settings.cpu.empty() && settings.features.empty();
    subtarget.reset(target.createMCSubtargetInfo(triple, settings.cpu, wantsAll ? "+all" : settings.features));
    registers.reset(target.createMCRegInfo(triple));
    assembly.reset(target.createMCAsmInfo(*registers, triple, options));
    instructions.reset(target.createMCInstrInfo());
    context = std::make_unique<MCContext>(triple, assembly.get(), registers.get(), subtarget.get());
    decoder.reset(target.createMCDisassembler(*subtarget, *context));
    if (!decoder)
      return ext::misuse("LLVM has no disassembler for " + triple.getArchName());
    const unsigned dialect = triple.isX86() ? settings.isIntelSyntax : assembly->getAssemblerDialect();
    printer.reset(target.createMCInstPrinter(triple, dialect, *assembly, *instructions, *registers));
    printer->setPrintImmHex(settings.hasHexImmediates);
    printer->setPrintBranchImmAsAddress(true);
    return Error::success();
  }

  /// Decodes the first instruction of `code`, or passes over what is none. Some bytes make a decoder give up.
  void next(ArrayRef<uint8_t> code, uint64_t address) {
    MCInst instruction;
    uint64_t size = 0;
    std::string text;
    raw_string_ostream stream(text);
    if (errorToBool(ext::runGuarded([&] {
          const auto status = decoder->getInstruction(instruction, size, code, address, nulls());
          // The x86 printer counts branches from the end of the instruction.
          const uint64_t origin = subtarget->getTargetTriple().isX86() ? address + size : address;
          if (status != MCDisassembler::Fail)
            printer->printInst(&instruction, origin, "", *subtarget, stream);
          if (size == 0)
            size = decoder->suggestBytesToSkip(code, address);
        })))
      text.clear();
    replace(text, '\t', ' ');
    texts.push_back(StringRef(text).trim().str());
    sizes.push_back(std::clamp<uint64_t>(size, 1, code.size()));
  }

  std::vector<std::string> texts;
  std::vector<size_t> sizes;

private:
  MCTargetOptions options;
  std::unique_ptr<MCSubtargetInfo> subtarget;
  std::unique_ptr<MCRegisterInfo> registers;
  std::unique_ptr<MCAsmInfo> assembly;
  std::unique_ptr<MCInstrInfo> instructions;
  std::unique_ptr<MCContext> context;
  std::unique_ptr<MCDisassembler> decoder;
  std::unique_ptr<MCInstPrinter> printer;
};

Error open(Decoder &decoder, StringRef triple, Settings settings) {
  if (triple.empty())
    settings.triple = ext::hostTriple();
  else if (Error error = ext::parseTargetTriple(triple).moveInto(settings.triple))
    return error;
  if (settings.isIntelSyntax && !settings.triple.isX86())
    return ext::misuse("Intel syntax is for x86, not for " + settings.triple.getArchName());
  if (settings.cpu == "native" && settings.triple.getArch() == ext::hostTriple().getArch())
    settings.cpu = sys::getHostCPUName();
  Expected<const Target *> target = ext::findTarget(settings.triple);
  if (!target)
    return target.takeError();
  Error refusal = Error::success();
  if (Error fault = ext::runGuarded([&] { refusal = decoder.open(**target, settings); }))
    return ext::withKind(LLVMNativeErrorUsage, std::move(fault));
  return refusal;
}

} // namespace

LLVMErrorRef LLVMNativeDisassemble(const char *bytes, size_t size, uint64_t address, const char *triple,
                                   const char *cpu, const char *features, LLVMBool isIntelSyntax,
                                   LLVMBool hasHexImmediates, char ***texts, size_t *textCount, size_t **sizes,
                                   size_t *sizeCount) {
  const ext::CapturedOutput silence;
  Decoder decoder;
  if (Error error = open(decoder, triple, {{}, cpu, features, isIntelSyntax != 0, hasHexImmediates != 0}))
    return wrap(std::move(error));
  const ArrayRef code = arrayRefFromStringRef({bytes, size});
  for (size_t offset = 0; offset < size; offset += decoder.sizes.back())
    decoder.next(code.drop_front(offset), address + offset);
  *texts = ext::copyStrings(decoder.texts, textCount);
  *sizes = ext::copySizes(decoder.sizes, sizeCount);
  return nullptr;
}
