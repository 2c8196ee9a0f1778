#include "jit/compiling/origins.h"
#include "ir/origins/origin-marks.h"
#include "ir/origins/origins.h"
#include "jit/compiling/prepare.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Support/xxhash.h>

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

/// The first version of DWARF that has discriminators.
constexpr unsigned oldestDwarf = 4;

MDNode *markOf(const Instruction &instruction) {
  MDNode *mark = instruction.getMetadata(originMark);
  return originText(mark).empty() ? nullptr : mark;
}

bool hasLineTable(const Function &function) {
  const DISubprogram *subprogram = function.getSubprogram();
  return subprogram && subprogram->getUnit()->getEmissionKind() != DICompileUnit::NoDebug;
}

/// Only a function with a subprogram can have debug locations.
void addSubprograms(Module &module, DIFile *noSource) {
  DIBuilder builder(module);
  DICompileUnit *unit = nullptr;
  for (Function &function : module) {
    if (function.isDeclaration() || hasLineTable(function))
      continue;
    if (!unit)
      unit = builder.createCompileUnit(dwarf::DW_LANG_C, noSource, "llvm-native", /*isOptimized=*/false, "", 0, "",
                                       DICompileUnit::LineTablesOnly);
    stripDebugInfo(function);
    function.setSubprogram(builder.createFunction(unit, function.getName(), "", noSource, 1,
                                                  builder.createSubroutineType(builder.getOrCreateTypeArray({})), 1,
                                                  DINode::FlagArtificial, DISubprogram::SPFlagDefinition));
  }
  if (unit)
    builder.finalize();
}

/// The code generator drops the discriminator of line 0, so a line of no source stands in for that.
DILocation *withLine(DILocation *location, DIFile *noSource) {
  if (location->getLine() != 0)
    return location;
  LLVMContext &context = location->getContext();
  const unsigned line = location->getScope()->getSubprogram()->getFile() == noSource ? 1 : noSourceLine;
  return DILocation::get(context, line, 0, DILexicalBlockFile::get(context, location->getScope(), noSource, 0),
                         location->getInlinedAt());
}

void locate(Function &function, DIFile *noSource) {
  LLVMContext &context = function.getContext();
  DISubprogram *subprogram = function.getSubprogram();
  for (BasicBlock &block : function) {
    // Machine code without a location counts as part of the line before it. It must not take that line's origin too.
    DILocation *line = DILocation::get(context, block.isEntryBlock() ? subprogram->getScopeLine() : 0, 0, subprogram);
    for (Instruction &instruction : block) {
      const MDNode *mark = markOf(instruction);
      if (instruction.getDebugLoc())
        line = instruction.getDebugLoc();
      if (mark || !instruction.getDebugLoc())
        instruction.setDebugLoc(
            withLine(line, noSource)->cloneWithDiscriminator(mark ? discriminatorOf(originText(mark)) : 0));
    }
  }
}

} // namespace

unsigned jit::discriminatorOf(StringRef origin) {
  // LLVM takes one whose three lowest bits are set for a probe.
  return (static_cast<unsigned>(xxh3_64bits(origin)) | 1U << 31) & ~1U;
}

std::string jit::snapshotWithOrigins(Module &module) {
  std::vector<std::pair<Instruction *, MDNode *>> displaced;
  if (hasOrigins(module.getContext()))
    for (Function &function : module)
      for (Instruction &instruction : instructions(function))
        if (MDNode *origin = originOf(instruction)) {
          displaced.emplace_back(&instruction, instruction.getMetadata(originMark));
          instruction.setMetadata(originMark, origin);
        }
  std::string bitcode = snapshotOf(module);
  for (const auto &[instruction, annotation] : displaced)
    instruction->setMetadata(originMark, annotation);
  return bitcode;
}

Location jit::originInSnapshot(const Instruction &instruction) { return parseOrigin(originText(markOf(instruction))); }

void jit::lowerOrigins(Module &module) {
  SetVector<MDNode *> origins;
  for (Function &function : module)
    for (const Instruction &instruction : instructions(function))
      if (MDNode *mark = markOf(instruction))
        origins.insert(mark);
  if (origins.empty())
    return;

  NamedMDNode *comments = module.getOrInsertNamedMetadata("llvm.ident");
  origins.insert_range(comments->operands());
  comments->clearOperands();
  for (MDNode *origin : origins)
    comments->addOperand(origin);

  if (module.getDwarfVersion() < oldestDwarf)
    module.setModuleFlag(Module::Max, "Dwarf Version", oldestDwarf);
  module.setModuleFlag(Module::Warning, "Debug Info Version", DEBUG_METADATA_VERSION);
  DIFile *noSource = DIFile::get(module.getContext(), noSourceFile, "");
  addSubprograms(module, noSource);
  for (Function &function : module)
    if (!function.isDeclaration())
      locate(function, noSource);
}
