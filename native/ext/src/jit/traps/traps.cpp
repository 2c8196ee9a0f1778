// Turns a fault into an error that names the function and the source line.
#include "jit/linking/executor.h"
#include "jit/traps/source-map.h"
#include "support/guard.h"

#include <llvm/ADT/StringExtras.h>

#include <map>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using Cause = Fault::Cause;

namespace {

constexpr size_t maxFrames = 10;

std::vector<Frame> framesOf(const Trace &trace, ImageIndex &images, bool nearWillDo = false) {
  std::map<std::shared_ptr<Image>, SourceMap> maps;
  std::vector<Frame> frames;
  for (uintptr_t address : ArrayRef(trace.addresses).take_front(trace.depth)) {
    std::shared_ptr<Image> image = images.find(address);
    if (!image || image->isHidden || frames.size() >= maxFrames)
      continue;
    const FunctionRange *function = image->functionAt(address);
    if (!function)
      continue;
    // The debug info of an object file may be damaged.
    std::vector<Frame> found{{originalName(function->name)}};
    consumeError(runGuarded(
        [&] { found = maps.try_emplace(image, *image).first->second.framesAt(*function, address, nearWillDo); }));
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
  case Cause::MaxBuffer:
    return {"trap", "the program wrote more than maxBuffer, " + utostr(fault.number) + " bytes, to " + reason};
  case Cause::Exit:
  case Cause::QuickExit:
    return {"exit", reason + "(" + itostr(static_cast<int>(fault.number)) + ") was called"};
  default:
    return {"trap", reason};
  }
}

/// A fault in a runtime library, which has no origins, is blamed on the generated code that called it.
Location originIn(const std::vector<Frame> &frames) {
  auto found = find_if(frames, [](const Frame &frame) { return bool(frame.origin); });
  return found == frames.end() ? Location{} : found->origin;
}

/// " in @f at a.c:3 (built at compiler.ts:40:7)"
std::string placeOf(const std::vector<Frame> &frames) {
  if (frames.empty())
    return "";
  const Frame &top = frames.front();
  const Location origin = originIn(frames);
  return " in @" + top.function + (top.source ? " at " + top.source.str() : "") +
         (top.origin ? " (built at " + origin.str() + ")"
          : origin   ? " (called from code built at " + origin.str() + ")"
                     : "");
}

} // namespace

Error ext::jit::describe(const Fault &fault, Executor &executor) {
  auto [kind, message] = explain(fault);
  ErrorDetails details{{"kind", kind}};
  if (fault.cause == Cause::Exit || fault.cause == Cause::QuickExit)
    details.emplace_back("exitCode", itostr(static_cast<int>(fault.number)));
  if (fault.cause == Cause::QuickExit)
    details.emplace_back("_skipsExitHandlers", "true");

  if (fault.reason[0] || fault.cause == Cause::MaxBuffer)
    details.emplace_back("reason", fault.reason[0] ? fault.reason.data() : "max-buffer");

  const std::vector<Frame> frames =
      framesOf(fault.trace, executor.images,
               fault.cause == Cause::Timeout || fault.cause == Cause::StackOverflow || fault.cause == Cause::MaxBuffer);
  message += placeOf(frames);
  if (fault.cause == Cause::Memory && !fault.reason[0] && executor.isUnloaded(fault.number))
    message += "; the address was in a module that has been unloaded";
  for (const Fault::Note &note : ArrayRef(fault.notes).take_front(fault.noteCount))
    message += "\n" + (note.text.data() + placeOf(framesOf(note.trace, executor.images))) + ".";
  if (!frames.empty()) {
    const Location &source = frames.front().source;
    const Location origin = originIn(frames);
    details.emplace_back("functionName", frames.front().function);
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
