#include "jit/linking/elf-object.h"
#include "support/errors.h"
#include "target/machines/targets.h"

#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Object/ELFObjectFile.h>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using File = object::ELF64LEFile;

namespace {

/// A block does not know its section's index, but it keeps the section's address. So each gets one that tells.
constexpr unsigned addressShift = 40;

/// JITLink's own words for these cases are about its internals.
Error checkKind(MemoryBufferRef buffer) {
  const file_magic kind = identify_magic(buffer.getBuffer());
  if (!hostTriple().isOSBinFormatELF() && (kind == file_magic::macho_object || kind == file_magic::coff_object))
    return misuse(
        "the JIT cannot load this system's own object files; add the IR, or link a shared library for loadLibrary");
  if (kind != file_magic::elf_relocatable)
    return failure(LLVMNativeErrorParse, "expected a relocatable ELF object file; loadLibrary takes a shared library");
  Expected<std::unique_ptr<object::ObjectFile>> file = object::ObjectFile::createELFObjectFile(buffer);
  if (!file)
    return file.takeError();
  if ((*file)->getArch() != hostTriple().getArch() || !isa<object::ELF64LEObjectFile>(**file))
    return misuse("the object file is for " + Triple::getArchTypeName((*file)->getArch()) + ", and this process is " +
                  hostTriple().str());
  return Error::success();
}

} // namespace

Expected<ElfObject> ElfObject::adapt(MutableArrayRef<char> bytes) {
  const StringRef text(bytes.data(), bytes.size());
  if (Error error = checkKind(MemoryBufferRef(text, "<object>")))
    return error;
  const File file = cantFail(File::create(text));
  File::Elf_Shdr_Range sections;
  if (Error error = file.sections().moveInto(sections))
    return error;

  ElfObject object;
  object.groupOfSection.assign(std::max<size_t>(sections.size(), 1), -1);
  File::Elf_Sym_Range symbols;
  StringRef names;
  for (auto [index, section] : enumerate(sections)) {
    const_cast<File::Elf_Shdr &>(section).sh_addr = section.sh_flags & ELF::SHF_ALLOC ? index << addressShift : 0;
    if (section.sh_type == ELF::SHT_SYMTAB)
      if (Error error = joinErrors(file.symbols(&section).moveInto(symbols),
                                   file.getStringTableForSymtab(section).moveInto(names)))
        return error;
  }
  auto nameOf = [&](const File::Elf_Sym &symbol) {
    const bool isSection = symbol.getType() == ELF::STT_SECTION && symbol.st_shndx < sections.size();
    return expectedToOptional(isSection ? file.getSectionName(sections[symbol.st_shndx]) : symbol.getName(names))
        .value_or("");
  };

  for (const File::Elf_Sym &original : symbols) {
    auto &symbol = const_cast<File::Elf_Sym &>(original);
    if (symbol.getType() == ELF::STT_TLS)
      return misuse("the object file has the native thread-local @" + nameOf(symbol) +
                    ", which needs the system's loader; add its IR in its place, or compile it with -femulated-tls");
    if (symbol.isCommon())
      object.commons.insert(nameOf(symbol));
    if (symbol.getType() == ELF::STT_GNU_IFUNC) {
      object.ifuncs.insert(nameOf(symbol));
      symbol.setType(ELF::STT_FUNC);
    }
    // An alias into a variable has the size of the whole.
    if (symbol.isDefined() && !symbol.isReserved() && symbol.st_shndx < sections.size())
      if (const uint64_t size = sections[symbol.st_shndx].sh_size; symbol.st_value <= size)
        symbol.st_size = std::min<uint64_t>(symbol.st_size, size - symbol.st_value);
  }

  for (const File::Elf_Shdr &section : sections) {
    if (section.sh_type != ELF::SHT_GROUP)
      continue;
    ArrayRef<File::Elf_Word> words;
    if (Error error = file.getSectionContentsAsArray<File::Elf_Word>(section).moveInto(words))
      return error;
    if (words.empty() || !(words.front() & ELF::GRP_COMDAT) || section.sh_info >= symbols.size())
      continue;
    for (uint32_t member : words.drop_front())
      if (member > 0 && member < sections.size())
        object.groupOfSection[member] = static_cast<int>(object.groups.size());
    object.groups.push_back(nameOf(symbols[section.sh_info]));
  }
  return object;
}

unsigned ElfObject::sectionOf(const jitlink::Block &block) const {
  const uint64_t index = block.getAddress().getValue() >> addressShift;
  return index < sectionCount() ? index : 0;
}
