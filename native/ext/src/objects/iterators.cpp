#include "llvm-native-c/ObjectIterators.h"
#include "support/results.h"

#include <llvm/Object/ELFObjectFile.h>
#include <llvm/Object/SymbolSize.h>

using namespace llvm;
using namespace llvm::object;

namespace {

section_iterator &iteratorOf(LLVMSectionIteratorRef handle) { return *reinterpret_cast<section_iterator *>(handle); }
symbol_iterator &iteratorOf(LLVMSymbolIteratorRef handle) { return *reinterpret_cast<symbol_iterator *>(handle); }
relocation_iterator &iteratorOf(LLVMRelocationIteratorRef handle) {
  return *reinterpret_cast<relocation_iterator *>(handle);
}

template <class Ref, class Iterator> Ref copyOf(const Iterator &iterator) {
  return reinterpret_cast<Ref>(new Iterator(iterator));
}

LLVMErrorRef lend(Expected<StringRef> text, const char **data, size_t *length) {
  if (!text)
    return wrap(text.takeError());
  *data = ext::lendString(*text, length);
  return nullptr;
}

} // namespace

LLVMBool LLVMNativeBinaryIsObjectFile(LLVMBinaryRef binary) { return isa<ObjectFile>(unwrap(binary)); }

LLVMSectionIteratorRef LLVMNativeCopySectionIterator(LLVMBinaryRef binary) {
  return copyOf<LLVMSectionIteratorRef>(unwrap<ObjectFile>(binary)->section_begin());
}

LLVMSymbolIteratorRef LLVMNativeCopySymbolIterator(LLVMBinaryRef binary) {
  return copyOf<LLVMSymbolIteratorRef>(unwrap<ObjectFile>(binary)->symbols().begin());
}

LLVMSectionIteratorRef LLVMNativeCloneSectionIterator(LLVMSectionIteratorRef section) {
  return copyOf<LLVMSectionIteratorRef>(iteratorOf(section));
}

LLVMSymbolIteratorRef LLVMNativeCloneSymbolIterator(LLVMSymbolIteratorRef symbol) {
  return copyOf<LLVMSymbolIteratorRef>(iteratorOf(symbol));
}

LLVMRelocationIteratorRef LLVMNativeCloneRelocationIterator(LLVMRelocationIteratorRef relocation) {
  return copyOf<LLVMRelocationIteratorRef>(iteratorOf(relocation));
}

LLVMBool LLVMNativeIsAtSection(LLVMSectionIteratorRef section) {
  const ObjectFile *object = iteratorOf(section)->getObject();
  return object && iteratorOf(section) != object->section_end();
}

LLVMBool LLVMNativeIsAtSymbol(LLVMSymbolIteratorRef symbol) {
  const ObjectFile *object = iteratorOf(symbol)->getObject();
  return object && iteratorOf(symbol) != object->symbols().end();
}

LLVMErrorRef LLVMNativeGetSectionName(LLVMSectionIteratorRef section, const char **name, size_t *length) {
  return lend(iteratorOf(section)->getName(), name, length);
}

LLVMErrorRef LLVMNativeGetSectionContents(LLVMSectionIteratorRef handle, const char **data, size_t *size) {
  const SectionRef section = *iteratorOf(handle);
  return lend(section.isVirtual() ? StringRef() : section.getContents(), data, size);
}

LLVMErrorRef LLVMNativeGetSymbolName(LLVMSymbolIteratorRef symbol, const char **name, size_t *length) {
  return lend(iteratorOf(symbol)->getName(), name, length);
}

uint64_t LLVMNativeGetSymbolSize(LLVMSymbolIteratorRef handle) {
  const SymbolRef symbol = *iteratorOf(handle);
  if (symbol.getObject()->isELF())
    return ELFSymbolRef(symbol).getSize();
  for (const auto &[candidate, size] : computeSymbolSizes(*symbol.getObject()))
    if (candidate == symbol)
      return size;
  return 0;
}

char *LLVMNativeCopyRelocationTypeName(LLVMRelocationIteratorRef relocation) {
  SmallString<32> name;
  iteratorOf(relocation)->getTypeName(name);
  size_t length = 0;
  return ext::copyString(name, &length);
}
