#include "ir/modules/blame.h"
#include "ir/modules/limits.h"
#include "ir/origins/origins.h"
#include "ir/values/values.h"
#include "support/guard.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/ModuleSlotTracker.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/Path.h>

using namespace llvm;
using namespace ext;

namespace {

constexpr unsigned linesBefore = 3, linesAfter = 2;
constexpr size_t maxLineLength = 200;

struct Culprit {
  const Instruction *instruction = nullptr;
  /// An operand that the verifier names with it.
  const Instruction *operand = nullptr;
  const char *role = "The instruction";
};

/// The verifier gives only text, in which two instructions can look alike. So each gets its index attached, as a
/// node that is printed in place, under a kind that has no name.
std::string numberedReport(const Function &function, ArrayRef<Instruction *> all) {
  constexpr unsigned kind = 1U << 30;
  for (auto [index, instruction] : enumerate(all))
    instruction->setMetadata(kind, DIExpression::get(function.getContext(), {dwarf::DW_OP_constu, index}));
  auto report = printWithinLimit([&](raw_ostream &stream) { verifyFunction(function, &stream); });
  for (Instruction *instruction : all)
    instruction->setMetadata(kind, nullptr);
  return expectedToOptional(std::move(report)).value_or("");
}

/// A complaint is a line of words, and then its values, of which instructions are indented. Of two, the user is at
/// fault.
Culprit firstNamedIn(StringRef report, ArrayRef<Instruction *> all) {
  const Instruction *first = nullptr;
  for (const StringRef line : split(report, '\n')) {
    if (first && !line.starts_with(' '))
      break;
    StringRef number = line.rsplit("> !DIExpression(DW_OP_constu, ").second;
    size_t index = 0;
    if (number.consumeInteger(10, index) || index >= all.size())
      continue;
    if (!first)
      first = all[index];
    else if (is_contained(all[index]->operand_values(), first))
      return {all[index], first};
  }
  return {first};
}

Culprit nearestTo(const BasicBlock &unfinished) {
  if (!unfinished.empty())
    return {&unfinished.back(), nullptr, "The block's last instruction"};
  const auto branch = find_if(unfinished.users(), IsaPred<Instruction>);
  return {branch == unfinished.user_end() ? nullptr : cast<Instruction>(*branch), nullptr, "The branch to the block"};
}

/// As the line table would give it.
Location sourceOf(const Instruction &instruction) {
  const auto *location = dyn_cast_or_null<DILocation>(instruction.getDebugLoc().getAsMDNode());
  const auto *scope = location ? dyn_cast_or_null<DIScope>(location->getRawScope()) : nullptr;
  const auto *file = scope ? dyn_cast_or_null<DIFile>(scope->getRawFile()) : nullptr;
  if (!file)
    return {};
  SmallString<128> path(sys::path::is_absolute(file->getFilename()) ? "" : file->getDirectory());
  sys::path::append(path, file->getFilename());
  return {std::string(path), location->getLine(), location->getColumn()};
}

Location builtAt(const Instruction &instruction) { return parseOrigin(originText(originOf(instruction))); }

/// " is at a.c:3:1 (built at compiler.ts:40:7)", or as much of that as is known.
std::string placeOf(const Instruction &instruction) {
  const Location source = sourceOf(instruction), origin = builtAt(instruction);
  if (!source)
    return origin ? " was built at " + origin.str() : "";
  return " is at " + source.str() + (origin ? " (built at " + origin.str() + ")" : "");
}

void printAround(const Instruction &culprit, raw_ostream &stream) {
  ModuleSlotTracker slots(culprit.getModule());
  slots.incorporateFunction(*culprit.getFunction());
  const Instruction *first = &culprit, *last = &culprit;
  for (unsigned i = 0; i < linesBefore && first->getPrevNode(); ++i)
    first = first->getPrevNode();
  for (unsigned i = 0; i < linesAfter && last->getNextNode(); ++i)
    last = last->getNextNode();

  std::string text;
  raw_string_ostream line(text);
  culprit.getParent()->printAsOperand(line, /*PrintType=*/false, slots);
  stream << "\n  " << StringRef(text).drop_front() << ":" << (first->getPrevNode() ? "\n    ..." : "");
  for (const Instruction &instruction : make_range(first->getIterator(), std::next(last->getIterator()))) {
    text.clear();
    instruction.print(line, slots);
    const StringRef shown = StringRef(text).split('\n').first.take_front(maxLineLength);
    stream << (&instruction == &culprit ? "\n> " : "\n  ") << shown << (shown.size() < text.size() ? " ..." : "");
  }
  stream << (last->getNextNode() ? "\n    ..." : "");
}

void explain(const Culprit &culprit, raw_ostream &stream) {
  const std::string place = placeOf(*culprit.instruction);
  stream << "\n\n" << culprit.role << (place.empty() ? " is here" : place) << ":";
  printAround(*culprit.instruction, stream);
  if (const std::string other = culprit.operand ? placeOf(*culprit.operand) : ""; !other.empty())
    stream << "\nIts operand " << spell(culprit.operand) << other << ".";
}

ErrorDetails detailsOf(const Instruction &instruction) {
  ErrorDetails details;
  if (const Location source = sourceOf(instruction))
    details = {{"file", source.file}, {"line", utostr(source.line)}, {"column", utostr(source.column)}};
  if (const Location origin = builtAt(instruction))
    append_range(details, ErrorDetails{{"origin.file", origin.file},
                                       {"origin.line", utostr(origin.line)},
                                       {"origin.column", utostr(origin.column)}});
  // The module may be gone by the time that the error is read, so this is a path and not a pointer to the instruction.
  auto indexOf = [](const auto *node) {
    return utostr(std::distance(node->getParent()->begin(), node->getIterator()));
  };
  details.emplace_back("_instruction", join_items(' ', utostr(reinterpret_cast<uintptr_t>(instruction.getModule())),
                                                  indexOf(instruction.getFunction()), indexOf(instruction.getParent()),
                                                  indexOf(&instruction)));
  return details;
}

} // namespace

Blame ext::findBlame(const Function &function) {
  const auto all = to_vector(make_pointer_range(instructions(const_cast<Function &>(function))));
  const auto unfinished =
      find_if(function, [](const BasicBlock &block) { return block.empty() || !block.back().isTerminator(); });
  const Culprit culprit =
      unfinished == function.end() ? firstNamedIn(numberedReport(function, all), all) : nearestTo(*unfinished);
  Blame blame;
  if (!culprit.instruction || !culprit.instruction->getParent() || culprit.instruction->getFunction() != &function)
    return blame;
  blame.text =
      expectedToOptional(printWithinLimit([&](raw_ostream &stream) { explain(culprit, stream); })).value_or("");
  consumeError(runGuarded([&] { blame.details = detailsOf(*culprit.instruction); }));
  return blame;
}
