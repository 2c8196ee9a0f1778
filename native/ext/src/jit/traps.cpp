// Turns a fault into an error that names the function and the source line.
#include "jit/faults.h"
#include "jit/image.h"
#include "support/guard.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/DebugInfo/DWARF/DWARFContext.h>
#include <llvm/Object/ObjectFile.h>

#include <map>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using Cause = Fault::Cause;

namespace {

constexpr size_t mostFrames = 10;

struct Frame {
  std::string function;
  std::string file = {};
  unsigned line = 0;
  unsigned column = 0;

  std::string location() const { return file + ":" + utostr(line) + (column ? ":" + utostr(column) : ""); }
};

/// The name that a function had before a lazy JIT took its module apart.
std::string originalName(StringRef name) {
  name.consume_front("__body.");
  name.consume_front("__lazy.");
  return name.str();
}

/// The debug info of one image.
class SourceMap {
public:
  explicit SourceMap(const Image &image) {
    file = expectedToOptional(object::ObjectFile::createObjectFile(*image.object)).value_or(nullptr);
    if (file && file->hasDebugInfo())
      dwarf = DWARFContext::create(*file, DWARFContext::ProcessDebugRelocations::Process, nullptr, "", consumeError,
                                   consumeError);
  }

  /// The functions inlined at an address, innermost first, and then `function` itself.
  std::vector<Frame> framesAt(const FunctionRange &function, uintptr_t address) const {
    const DIInliningInfo inlined = lookUp(function.name, address - function.start);
    std::vector<Frame> frames;
    for (uint32_t i = 0; i < inlined.getNumberOfFrames(); ++i) {
      const DILineInfo &info = inlined.getFrame(i);
      frames.push_back({info.FunctionName, info.FileName, info.Line, info.Column});
    }
    frames.resize(std::max<size_t>(frames.size(), 1));
    frames.back().function = originalName(function.name);
    return frames;
  }

private:
  DIInliningInfo lookUp(StringRef name, uint64_t offset) const {
    if (!dwarf)
      return {};
    for (const object::SymbolRef &symbol : file->symbols()) {
      if (expectedToOptional(symbol.getName()) != name)
        continue;
      const DILineInfoSpecifier wanted(DILineInfoSpecifier::FileLineInfoKind::AbsoluteFilePath,
                                       DINameKind::LinkageName);
      const uint64_t section = cantFail(symbol.getSection())->getIndex();
      return dwarf->getInliningInfoForAddress({cantFail(symbol.getValue()) + offset, section}, wanted);
    }
    return {};
  }

  std::unique_ptr<object::ObjectFile> file;
  std::unique_ptr<DWARFContext> dwarf;
};

std::vector<Frame> framesOf(const Fault &fault) {
  std::map<std::shared_ptr<Image>, SourceMap> maps;
  std::vector<Frame> frames;
  for (uintptr_t address : ArrayRef(fault.trace).take_front(fault.depth)) {
    std::shared_ptr<Image> image = imageAt(address);
    if (!image || image->isHidden || frames.size() >= mostFrames)
      continue;
    auto function =
        find_if(image->functions, [&](auto &range) { return range.start <= address && address < range.end; });
    if (function == image->functions.end())
      continue;
    // The debug info of an object file may be damaged.
    std::vector<Frame> found{{originalName(function->name)}};
    consumeError(
        runGuarded([&] { found = maps.try_emplace(image, *image).first->second.framesAt(*function, address); }));
    append_range(frames, found);
  }
  return frames;
}

/// The `kind` of the error, and what happened.
std::pair<const char *, std::string> explain(const Fault &fault) {
  const std::string reason = fault.reason.data();
  switch (fault.cause) {
  case Cause::Memory:
    return {"memory", reason + " (address 0x" + utohexstr(fault.number, true) + ")"};
  case Cause::Arithmetic:
    return {"arithmetic", "integer division by zero or overflow"};
  case Cause::StackOverflow:
    return {"stack-overflow", "stack overflow"};
  case Cause::Timeout:
    return {"timeout",
            "timed out after " + (fault.number < 1000 ? "less than 1" : utostr(fault.number / 1000)) + " ms"};
  case Cause::Exit:
  case Cause::QuickExit:
    return {"exit", reason + "(" + itostr(static_cast<int>(fault.number)) + ") was called"};
  default:
    return {"trap", reason};
  }
}

} // namespace

Error ext::jit::describe(const Fault &fault) {
  auto [kind, message] = explain(fault);
  ErrorDetails details{{"kind", kind}};
  if (fault.cause == Cause::Exit || fault.cause == Cause::QuickExit)
    details.emplace_back("exitCode", itostr(static_cast<int>(fault.number)));
  if (fault.cause == Cause::QuickExit)
    details.emplace_back("_skipsExitHandlers", "true");

  const std::vector<Frame> frames = framesOf(fault);
  if (!frames.empty()) {
    const Frame &top = frames.front();
    message += " in @" + top.function + (top.line ? " at " + top.location() : "");
    details.emplace_back("functionName", top.function);
    if (top.line)
      details.insert(details.end(), {{"file", top.file}, {"line", utostr(top.line)}, {"column", utostr(top.column)}});
  }
  for (const Frame &frame : frames)
    details.emplace_back("_frames[]", frame.function + " (" + (frame.line ? frame.location() : "native") + ")");
  return failure(LLVMNativeErrorTrap, message, std::move(details));
}
