// Draws a control-flow graph. LLVM's own writer uses addresses as node names, so its output differs from run to run.
#include "io/parent-override.h"
#include "ir/values/values.h"
#include "llvm-native-c/Bodies.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/ModuleSlotTracker.h>

using namespace llvm;

namespace {

/// A DOT string in which every character stands for itself, and each line is flush left.
std::string quote(StringRef text) {
  std::string quoted = "\"";
  for (char character : text) {
    if (character == '\n')
      quoted += "\\l";
    else if (character == '&')
      quoted += "&amp;";
    else if (character == '"' || character == '\\')
      quoted += {'\\', character};
    else
      quoted += character;
  }
  return quoted + '"';
}

std::string listing(const BasicBlock &block, ModuleSlotTracker &slots) {
  std::string text;
  raw_string_ostream stream(text);
  block.printAsOperand(stream, /*PrintType=*/false, slots);
  stream << ":\n";
  for (const Instruction &instruction : block) {
    instruction.print(stream, slots);
    stream << '\n';
  }
  return text.substr(1);
}

std::string edgeLabel(const Instruction &terminator, unsigned edge) {
  if (const auto *branch = dyn_cast<BranchInst>(&terminator); branch && branch->isConditional())
    return edge == 0 ? "true" : "false";
  if (const auto *choice = dyn_cast<SwitchInst>(&terminator))
    return edge == 0 ? "default" : ext::spell((choice->case_begin() + (edge - 1))->getCaseValue());
  return isa<InvokeInst>(terminator) && edge == 1 ? "unwind" : "";
}

std::string draw(const Function &function, StringRef name, ModuleSlotTracker &slots) {
  DenseMap<const BasicBlock *, size_t> numbers;
  for (auto [number, block] : enumerate(function))
    numbers[&block] = number;

  std::string text;
  raw_string_ostream dot(text);
  const std::string title = quote(name);
  dot << "digraph " << title << " {\n  label=" << title << ";\n  labelloc=t;\n";
  dot << "  node [shape=box, fontname=\"monospace\"];\n";
  for (const BasicBlock &block : function) {
    dot << "  b" << numbers[&block] << " [label=" << quote(listing(block, slots)) << "];\n";
    const Instruction *terminator = block.getTerminator();
    for (unsigned edge = 0; terminator && edge < terminator->getNumSuccessors(); ++edge) {
      const std::string label = edgeLabel(*terminator, edge);
      dot << "  b" << numbers[&block] << " -> b" << numbers.lookup(terminator->getSuccessor(edge))
          << (label.empty() ? "" : " [label=" + quote(label) + "]") << ";\n";
    }
  }
  dot << "}\n";
  return text;
}

} // namespace

char *LLVMNativePrintFunctionToDot(LLVMValueRef cFunction, size_t *length) {
  Function &function = *unwrap<Function>(cFunction);
  ModuleSlotTracker slots(function.getParent(), /*ShouldInitializeAllMetadata=*/false);
  slots.incorporateFunction(function);
  const std::string name = ext::spell(&function);
  ext::EmptyModule empty(function);
  const std::string text = [&] {
    const ext::ParentOverride parentOverride(function, empty);
    return draw(function, name, slots);
  }();
  const bool hasUnnamedStruct = StringRef(text).contains(R"(%\"type 0x)");
  return ext::copyString(hasUnnamedStruct ? draw(function, name, slots) : text, length);
}
