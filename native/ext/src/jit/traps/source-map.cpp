#include "jit/traps/source-map.h"
#include "ir/origins/origins.h"
#include "jit/compiling/origins.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/DebugInfo/DWARF/DWARFCompileUnit.h>

using namespace llvm;
using namespace ext::jit;

namespace {

/// In an object file all sections start at 0, and DWARF's tables of ranges do not tell them apart.
struct SpreadSections final : LoadedObjectInfoHelper<SpreadSections> {
  uint64_t getSectionLoadAddress(const object::SectionRef &section) const override {
    return section.isText() ? section.getIndex() << 32 : 0;
  }
};

} // namespace

std::string ext::jit::originalName(StringRef name) {
  name.consume_front("__body.");
  name.consume_front("__lazy.");
  return name.str();
}

SourceMap::SourceMap(const Image &image) {
  file = expectedToOptional(object::ObjectFile::createObjectFile(*image.object)).value_or(nullptr);
  if (!file || !file->hasDebugInfo())
    return;
  static const auto *sections = new SpreadSections;
  dwarf = DWARFContext::create(*file, DWARFContext::ProcessDebugRelocations::Process, sections, "", consumeError,
                               consumeError);
  readOrigins();
}

void SourceMap::readOrigins() {
  for (const object::SectionRef &section : file->sections()) {
    if (expectedToOptional(section.getName()) != ".comment")
      continue;
    for (const StringRef text : split(expectedToOptional(section.getContents()).value_or(""), '\0'))
      if (const Location origin = parseOrigin(text)) {
        Location &known = origins.try_emplace(discriminatorOf(text), origin).first->second;
        if (known.str() != origin.str())
          known = {}; // Two have one hash, and none is better than the wrong one.
      }
  }
}

std::vector<Frame> SourceMap::framesAt(const FunctionRange &function, uintptr_t address, bool nearWillDo) const {
  const std::optional<object::SectionedAddress> start = startOf(function.name);
  if (!start)
    return {{originalName(function.name)}};
  const uint64_t offset = address - function.start;
  const DILineInfoSpecifier wanted(DILineInfoSpecifier::FileLineInfoKind::AbsoluteFilePath, DINameKind::LinkageName);
  const DIInliningInfo inlined =
      dwarf->getInliningInfoForAddress({start->Address + offset, start->SectionIndex}, wanted);

  std::vector<Frame> frames;
  Location origin;
  for (uint32_t i = 0; i < inlined.getNumberOfFrames(); ++i) {
    const DILineInfo &info = inlined.getFrame(i);
    if (!origin)
      origin = origins.lookup(info.Discriminator);
    const bool hasSource = info.FileName != noSourceFile;
    // Code without debug info counts as part of the function that it was inlined into, as it does without origins.
    if (!hasSource && info.Line < noSourceLine && i + 1 < inlined.getNumberOfFrames())
      continue;
    const Location source = hasSource ? Location{info.FileName, info.Line, info.Column} : Location{};
    frames.push_back({info.FunctionName, source, origin});
    origin = {};
  }
  frames.resize(std::max<size_t>(frames.size(), 1));
  frames.back().function = originalName(function.name);
  if (!frames.front().origin && !origins.empty())
    frames.front().origin = originNear(*start, function.end - function.start, offset, !nearWillDo);
  return frames;
}

/// Code that belongs to no instruction, such as a prologue or a reload, mostly serves the one after it.
ext::Location SourceMap::originNear(object::SectionedAddress start, uint64_t size, uint64_t offset,
                                    bool onlyInPrologue) const {
  DWARFCompileUnit *unit = dwarf->getCompileUnitForCodeAddress(start.Address);
  const DWARFDebugLine::LineTable *table = unit ? dwarf->getLineTableForUnit(unit) : nullptr;
  std::vector<uint32_t> rows;
  if (!table || !table->lookupAddressRange(start, size, rows))
    return {};
  Location before;
  for (const uint32_t index : rows) {
    const DWARFDebugLine::Row &row = table->Rows[index];
    const bool isAfter = row.Address.Address > start.Address + offset;
    Location origin = origins.lookup(row.Discriminator);
    if (onlyInPrologue && row.PrologueEnd && !isAfter)
      return {};
    if (origin && isAfter)
      return origin;
    if (origin)
      before = std::move(origin);
  }
  return onlyInPrologue ? Location{} : before;
}

std::optional<object::SectionedAddress> SourceMap::startOf(StringRef function) const {
  if (!dwarf)
    return std::nullopt;
  for (const object::SymbolRef &symbol : file->symbols()) {
    if (expectedToOptional(symbol.getName()) != function)
      continue;
    const object::SectionRef section = *cantFail(symbol.getSection());
    return {{SpreadSections().getSectionLoadAddress(section) + cantFail(symbol.getValue()), section.getIndex()}};
  }
  return std::nullopt;
}
