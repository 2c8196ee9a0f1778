#include "jit/source-map.h"

using namespace llvm;
using namespace ext::jit;

std::string ext::jit::originalName(StringRef name) {
  name.consume_front("__body.");
  name.consume_front("__lazy.");
  return name.str();
}

SourceMap::SourceMap(const Image &image) {
  file = expectedToOptional(object::ObjectFile::createObjectFile(*image.object)).value_or(nullptr);
  if (file && file->hasDebugInfo())
    dwarf = DWARFContext::create(*file, DWARFContext::ProcessDebugRelocations::Process, nullptr, "", consumeError,
                                 consumeError);
}

std::vector<Frame> SourceMap::framesAt(const FunctionRange &function, uintptr_t address) const {
  const DIInliningInfo inlined = lookUp(function.name, address - function.start);
  std::vector<Frame> frames;
  for (uint32_t i = 0; i < inlined.getNumberOfFrames(); ++i) {
    const DILineInfo &info = inlined.getFrame(i);
    frames.push_back({info.FunctionName, {info.FileName, info.Line, info.Column}});
  }
  frames.resize(std::max<size_t>(frames.size(), 1));
  frames.back().function = originalName(function.name);
  return frames;
}

DIInliningInfo SourceMap::lookUp(StringRef name, uint64_t offset) const {
  if (!dwarf)
    return {};
  for (const object::SymbolRef &symbol : file->symbols()) {
    if (expectedToOptional(symbol.getName()) != name)
      continue;
    const DILineInfoSpecifier wanted(DILineInfoSpecifier::FileLineInfoKind::AbsoluteFilePath, DINameKind::LinkageName);
    const uint64_t section = cantFail(symbol.getSection())->getIndex();
    return dwarf->getInliningInfoForAddress({cantFail(symbol.getValue()) + offset, section}, wanted);
  }
  return {};
}
