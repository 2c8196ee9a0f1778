#include "ir/origins/origin-marks.h"
#include "ir/origins/origins.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/IR/PrintPasses.h>

using namespace llvm;
using namespace ext;

/// Whether a pass prints, writes, compares or adds attachments, by the name of its class.
static bool seesMarks(StringRef pass) {
  constexpr std::array words{"Print", "Viewer", "Lint", "Bitcode", "MergeFunc", "Remarks", "Outliner"};
  return any_of(words, [&](StringRef word) { return pass.contains(word); });
}

OriginMarks::OriginMarks(Module &module) : module(&module) {
  if (hasOrigins(module.getContext()) && !module.getNamedGlobal("llvm.global.annotations"))
    begin();
}

OriginMarks::OriginMarks(ArrayRef<Function *> functions) : functions(functions) {
  if (hasOrigins(functions.front()->getContext()))
    begin();
}

void OriginMarks::hideFrom(PassInstrumentationCallbacks &callbacks) {
  if (shouldPrintBeforeSomePass() || shouldPrintAfterSomePass() || PrintChanged != ChangePrinter::None)
    end();
  if (isMarked)
    callbacks.registerBeforeNonSkippedPassCallback([this](StringRef pass, const Any &) {
      if (isMarked && seesMarks(pass))
        end();
    });
}

void OriginMarks::begin() {
  bool isAnnotated = false;
  forEachInstruction([&](Instruction &instruction) { isAnnotated |= instruction.hasMetadata(originMark); });
  isMarked = !isAnnotated;
  if (isMarked)
    forEachInstruction([](Instruction &instruction) { instruction.setMetadata(originMark, originOf(instruction)); });
}

void OriginMarks::end() {
  if (!std::exchange(isMarked, false))
    return;
  forEachInstruction([](Instruction &instruction) {
    if (MDNode *mark = instruction.getMetadata(originMark); !originText(mark).empty()) {
      setOrigin(instruction, mark);
      instruction.setMetadata(originMark, nullptr);
    }
  });
}

void OriginMarks::forEachInstruction(function_ref<void(Instruction &)> visit) const {
  if (module)
    for (Function &function : *module)
      for_each(instructions(function), visit);
  for (Function *function : functions)
    for_each(instructions(*function), visit);
}
