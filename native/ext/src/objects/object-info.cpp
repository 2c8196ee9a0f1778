#include "llvm-native-c/ObjectInfo.h"
#include "objects/reading.h"

#include <llvm/Object/COFF.h>
#include <llvm/Object/ELFObjectFile.h>
#include <llvm/Object/MachO.h>
#include <llvm/Object/SymbolSize.h>
#include <llvm/Object/Wasm.h>
#include <llvm/Support/StringSaver.h>

#include <map>

using namespace llvm;
using namespace llvm::object;

namespace {

constexpr int64_t none = -1;

struct OwnedInfo : LLVMNativeObjectInfo {
  BumpPtrAllocator memory;
  UniqueStringSaver strings{memory};
  std::vector<LLVMNativeSectionInfo> sections;
  std::vector<LLVMNativeSymbolInfo> symbols;
  std::vector<LLVMNativeRelocationInfo> relocations;
};

const char *formatOf(const ObjectFile &object) {
  if (object.isELF())
    return "elf";
  if (object.isMachO())
    return "macho";
  if (object.isCOFF())
    return "coff";
  return object.isWasm() ? "wasm" : "xcoff";
}

const char *kindOf(const ObjectFile &object) {
  if (object.isRelocatableObject())
    return "relocatable";
  if (const auto *elf = dyn_cast<ELFObjectFileBase>(&object)) {
    // A position-independent executable differs from a library only in having somewhere to start.
    if (elf->getEType() == ELF::ET_DYN)
      return expectedToOptional(elf->getStartAddress()).value_or(0) ? "executable" : "shared";
    return elf->getEType() == ELF::ET_EXEC ? "executable" : "other";
  }
  if (const auto *macho = dyn_cast<MachOObjectFile>(&object)) {
    const uint32_t type = macho->getHeader().filetype;
    if (type == MachO::MH_DYLIB || type == MachO::MH_BUNDLE)
      return "shared";
    return type == MachO::MH_EXECUTE ? "executable" : "other";
  }
  if (const auto *coff = dyn_cast<COFFObjectFile>(&object))
    return coff->getCharacteristics() & COFF::IMAGE_FILE_DLL ? "shared" : "executable";
  if (const auto *wasm = dyn_cast<WasmObjectFile>(&object))
    return wasm->isSharedObject() ? "shared" : "executable";
  return "other";
}

const char *kindOf(SectionRef section) {
  if (section.isDebugSection())
    return "debug";
  if (section.isText())
    return "code";
  if (section.isBSS())
    return "bss";
  return section.isData() ? "data" : "other";
}

bool namesSection(SymbolRef symbol) {
  const ObjectFile *object = symbol.getObject();
  if (const auto *coff = dyn_cast<COFFObjectFile>(object))
    return coff->getCOFFSymbol(symbol).isSectionDefinition();
  if (const auto *wasm = dyn_cast<WasmObjectFile>(object))
    return wasm->getWasmSymbol(symbol).isTypeSection();
  return object->isELF() && ELFSymbolRef(symbol).getELFType() == ELF::STT_SECTION;
}

const char *kindOf(SymbolRef symbol, SymbolRef::Type type, StringRef sectionKind) {
  if (namesSection(symbol))
    return "section";
  // LLVM gives no type to ELF's thread-local variables and ifuncs, nor to COFF's static data.
  const uint8_t elfType = symbol.getObject()->isELF() ? ELFSymbolRef(symbol).getELFType() : uint8_t{ELF::STT_NOTYPE};
  const bool isCoffData = symbol.getObject()->isCOFF() && (sectionKind == "data" || sectionKind == "bss");
  if (type == SymbolRef::ST_Function || elfType == ELF::STT_GNU_IFUNC)
    return "function";
  if (type == SymbolRef::ST_Data || elfType == ELF::STT_TLS || isCoffData)
    return "data";
  return type == SymbolRef::ST_File ? "file" : "other";
}

const char *bindingOf(uint32_t flags) {
  if (flags & SymbolRef::SF_Weak)
    return "weak";
  if (flags & SymbolRef::SF_Common)
    return "common";
  return flags & SymbolRef::SF_Global ? "global" : "local";
}

class Reader {
public:
  explicit Reader(OwnedInfo &info) : info(info) {}

  Error read(MemoryBufferRef file) {
    if (Error error = ObjectFile::createObjectFile(file).moveInto(object))
      return error;
    info.Format = formatOf(*object);
    info.Kind = kindOf(*object);
    info.Triple = keep(ext::tripleOf(*object).str());
    // For other targets LLVM answers with a guess, or with the newest CPU that it knows.
    const bool recordsCpu = object->getArch() == Triple::amdgcn || object->getArch() == Triple::r600;
    info.CPU = recordsCpu ? keep(object->tryGetCPUName().value_or("")) : "";
    info.Features = keep(expectedToOptional(object->getFeatures()).value_or(SubtargetFeatures()).getString());

    for (SectionRef section : object->sections())
      if (Error error = addSection(section))
        return error;
    if (Error error = addSymbols())
      return error;
    for (SectionRef section : object->sections())
      if (Error error = addRelocations(section))
        return error;
    return Error::success();
  }

private:
  const char *keep(StringRef text) { return info.strings.save(text).data(); }

  /// Empty unless all of it lies in the file.
  LLVMNativeFileRange rangeOf(StringRef part) const {
    const StringRef file = object->getData();
    const size_t offset = reinterpret_cast<uintptr_t>(part.data()) - reinterpret_cast<uintptr_t>(file.data());
    if (offset > file.size() || part.size() > file.size() - offset)
      return {};
    return {offset, part.size()};
  }

  template <class Ref> static int64_t indexIn(const std::map<Ref, int64_t> &indices, Ref item) {
    const auto found = indices.find(item);
    return found == indices.end() ? none : found->second;
  }

  Error addSection(SectionRef section) {
    StringRef name;
    StringRef contents;
    if (Error error = section.getName().moveInto(name))
      return error;
    if (!section.isVirtual())
      if (Error error = section.getContents().moveInto(contents))
        return error;
    const auto *macho = dyn_cast<MachOObjectFile>(object.get());
    const char *segment = macho ? keep(macho->getSectionFinalSegmentName(section.getRawDataRefImpl())) : nullptr;
    sectionIndices[section] = static_cast<int64_t>(info.sections.size());
    info.sections.push_back({keep(name), segment, kindOf(section), section.getAddress(), section.getSize(),
                             section.getAlignment().value(), rangeOf(contents)});
    return Error::success();
  }

  Error addSymbols() {
    const auto *elf = dyn_cast<ELFObjectFileBase>(object.get());
    if (!elf) {
      for (const auto &[symbol, size] : computeSymbolSizes(*object))
        if (Error error = addSymbol(symbol, size, false))
          return error;
      return Error::success();
    }
    for (const bool isDynamic : {false, true})
      for (ELFSymbolRef symbol : isDynamic ? elf->getDynamicSymbolIterators() : elf->symbols())
        if (Error error = addSymbol(symbol, symbol.getSize(), isDynamic))
          return error;
    return Error::success();
  }

  Error addSymbol(SymbolRef symbol, uint64_t size, bool isDynamic) {
    Expected<StringRef> name = symbol.getName();
    Expected<uint32_t> flags = symbol.getFlags();
    Expected<SymbolRef::Type> type = symbol.getType();
    Expected<uint64_t> address = symbol.getAddress();
    Expected<section_iterator> home = symbol.getSection();
    if (Error error = joinErrors(joinErrors(name.takeError(), flags.takeError()),
                                 joinErrors(joinErrors(type.takeError(), address.takeError()), home.takeError())))
      return error;

    const int64_t section = *home == object->section_end() ? none : indexIn(sectionIndices, **home);
    const bool isDefined = !(*flags & SymbolRef::SF_Undefined);
    if (!object->isELF() && section == none)
      size = *flags & SymbolRef::SF_Common ? symbol.getCommonSize() : 0;
    symbolIndices[symbol] = static_cast<int64_t>(info.symbols.size());
    info.symbols.push_back({keep(*name), kindOf(symbol, *type, section == none ? "" : info.sections[section].Kind),
                            bindingOf(*flags), *address, size, section, isDefined, (*flags & SymbolRef::SF_Hidden) != 0,
                            isDynamic});
    if (isDefined && section != none)
      info.symbols.back().Contents = contentsOf(symbol, info.symbols.back());
    return Error::success();
  }

  LLVMNativeFileRange contentsOf(SymbolRef symbol, const LLVMNativeSymbolInfo &entry) const {
    if (const auto *wasm = dyn_cast<WasmObjectFile>(object.get()))
      return rangeOf(contentsOf(*wasm, wasm->getWasmSymbol(symbol)));
    const LLVMNativeSectionInfo &section = info.sections[entry.Section];
    const bool isLinkedTls =
        object->isELF() && !object->isRelocatableObject() && ELFSymbolRef(symbol).getELFType() == ELF::STT_TLS;
    const uint64_t start = entry.Address - section.Address;
    if (isLinkedTls || start > section.Contents.Size || entry.Size > section.Contents.Size - start)
      return {};
    return {section.Contents.Offset + start, entry.Size};
  }

  /// A Wasm address is no offset into a section. A function's body leaves out its size and its locals.
  static StringRef contentsOf(const WasmObjectFile &wasm, const WasmSymbol &symbol) {
    const size_t function = symbol.Info.ElementIndex - wasm.getNumImportedFunctions();
    if (symbol.isTypeFunction() && function < wasm.functions().size())
      return toStringRef(wasm.functions()[function].Body);
    const wasm::WasmDataReference &data = symbol.Info.DataRef;
    if (symbol.isTypeData() && data.Segment < wasm.dataSegments().size())
      return toStringRef(wasm.dataSegments()[data.Segment].Data.Content).substr(data.Offset, data.Size);
    return {};
  }

  /// ELF keeps relocations in sections of their own, which name the section that they patch.
  Error addRelocations(SectionRef table) {
    if (table.relocations().empty())
      return Error::success();
    Expected<section_iterator> patched = table.getRelocatedSection();
    if (!patched)
      return patched.takeError();
    const bool patchesAnother = object->isELF() && object->isRelocatableObject() && *patched != object->section_end();
    const int64_t section = indexIn(sectionIndices, patchesAnother ? **patched : table);
    if (section == none)
      return createStringError("relocations patch a section that does not exist");
    for (const RelocationRef &relocation : table.relocations())
      addRelocation(relocation, section);
    return Error::success();
  }

  void addRelocation(const RelocationRef &relocation, int64_t section) {
    SmallString<32> type;
    relocation.getTypeName(type);
    const symbol_iterator symbol = relocation.getSymbol();
    const bool hasSymbol = symbol != object->symbols().end();

    int64_t target = none;
    std::optional<int64_t> addend;
    if (object->isELF())
      addend = expectedToOptional(ELFRelocationRef(relocation).getAddend());
    else if (const auto *wasm = dyn_cast<WasmObjectFile>(object.get()))
      addend = wasm->getWasmRelocation(relocation).Addend;
    else if (const auto *macho = dyn_cast<MachOObjectFile>(object.get()); macho && !hasSymbol)
      target = indexIn(sectionIndices, *macho->getRelocationSection(relocation.getRawDataRefImpl()));
    info.relocations.push_back({section, relocation.getOffset(), keep(type),
                                hasSymbol ? indexIn(symbolIndices, *symbol) : none, target, addend.has_value(),
                                addend.value_or(0)});
  }

  OwnedInfo &info;
  std::unique_ptr<ObjectFile> object;
  std::map<SectionRef, int64_t> sectionIndices;
  std::map<SymbolRef, int64_t> symbolIndices;
};

} // namespace

LLVMErrorRef LLVMNativeReadObjectInfo(const char *bytes, size_t size, LLVMNativeObjectInfo **result) {
  const StringRef data(bytes, size);
  if (!ext::isObjectFile(data))
    return wrap(ext::wrongFile("an object file", data));
  // All is made outside the guard, so that a fault leaks none of it. LLVM needs the file aligned, hence the copy.
  const auto file = MemoryBuffer::getMemBufferCopy(data);
  auto info = std::make_unique<OwnedInfo>();
  Reader reader(*info);
  if (Error error = ext::readGuarded("object file", [&] { return reader.read(*file); }))
    return wrap(std::move(error));
  info->Sections = info->sections.data();
  info->SectionCount = info->sections.size();
  info->Symbols = info->symbols.data();
  info->SymbolCount = info->symbols.size();
  info->Relocations = info->relocations.data();
  info->RelocationCount = info->relocations.size();
  *result = info.release();
  return nullptr;
}

void LLVMNativeDisposeObjectInfo(LLVMNativeObjectInfo *info) { delete static_cast<OwnedInfo *>(info); }
