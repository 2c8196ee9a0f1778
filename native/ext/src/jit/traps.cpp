// Turns a fault into an error that names the function and the source line.
#include "jit/faults.h"
#include "jit/source-map.h"
#include "support/guard.h"

#include <llvm/ADT/StringExtras.h>

#include <map>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using Cause = Fault::Cause;

namespace {

constexpr size_t mostFrames = 10;

std::vector<Frame> framesOf(const Trace &trace) {
  std::map<std::shared_ptr<Image>, SourceMap> maps;
  std::vector<Frame> frames;
  for (uintptr_t address : ArrayRef(trace.addresses).take_front(trace.depth)) {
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
  const std::string reason = fault.text.data();
  const bool isFinding = fault.reason[0] != 0;
  switch (fault.cause) {
  case Cause::Memory:
    return {"memory", isFinding ? reason : reason + " (address 0x" + utohexstr(fault.number, true) + ")"};
  case Cause::Arithmetic:
    return {"arithmetic", isFinding ? reason : "integer division by zero or overflow"};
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

/// " in @f at a.c:3 (built at compiler.ts:40:7)"
std::string placeOf(const std::vector<Frame> &frames) {
  if (frames.empty())
    return "";
  const Frame &top = frames.front();
  return " in @" + top.function + (top.source ? " at " + top.source.str() : "") +
         (top.origin ? " (built at " + top.origin.str() + ")" : "");
}

} // namespace

Error ext::jit::describe(const Fault &fault) {
  auto [kind, message] = explain(fault);
  ErrorDetails details{{"kind", kind}};
  if (fault.cause == Cause::Exit || fault.cause == Cause::QuickExit)
    details.emplace_back("exitCode", itostr(static_cast<int>(fault.number)));
  if (fault.cause == Cause::QuickExit)
    details.emplace_back("_skipsExitHandlers", "true");

  if (fault.reason[0])
    details.emplace_back("reason", fault.reason.data());

  const std::vector<Frame> frames = framesOf(fault.trace);
  message += placeOf(frames);
  for (const Fault::Note &note : ArrayRef(fault.notes).take_front(fault.noteCount))
    message += "\n" + (note.text.data() + placeOf(framesOf(note.trace))) + ".";
  if (!frames.empty()) {
    const auto &[function, source, origin] = frames.front();
    details.emplace_back("functionName", function);
    if (source)
      details.insert(details.end(),
                     {{"file", source.file}, {"line", utostr(source.line)}, {"column", utostr(source.column)}});
    if (origin)
      details.insert(details.end(), {{"origin.file", origin.file},
                                     {"origin.line", utostr(origin.line)},
                                     {"origin.column", utostr(origin.column)}});
  }
  for (const Frame &frame : frames)
    details.emplace_back("_frames[]", frame.function + " (" + (frame.source ? frame.source.str() : "native") + ")");
  return failure(LLVMNativeErrorTrap, message, std::move(details));
}
