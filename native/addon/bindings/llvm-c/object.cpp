// Object.h, and the extension's functions on its iterators.
#include "core/replace.h"
#include "marshal/subclasses.h"

#include <llvm-c/Object.h>
#include <llvm-native-c/ObjectIterators.h>

namespace addon {
namespace {

/// It points into its buffer, and a slice into its universal binary.
using Binary = Handle<LLVMBinaryRef, "binary", LLVMDisposeBinary, Lifetime::Dependent>;
using ObjectFile = Handle<LLVMObjectFileRef, "object file", LLVMDisposeObjectFile>;

/// An iterator ends with its file, not with the iterator that it was made from.
template <class Ref, Name name, auto dispose> struct Iterator : Handle<Ref, name, dispose> {
  static napi_value toJs(Call &call, Ref iterator, bool owned) {
    Resource *source = call.realm.resources.find(call.resources[0]);
    const bool isFile = source->kind == &Binary::kind || source->kind == &ObjectFile::kind;
    Resource &resource = call.adopt(Iterator::kind, iterator, owned);
    Resources::depend(resource, isFile ? *source : *source->parents.front());
    return call.makeId(resource.id);
  }
};

using Sections = Iterator<LLVMSectionIteratorRef, "section iterator", LLVMDisposeSectionIterator>;
using Symbols = Iterator<LLVMSymbolIteratorRef, "symbol iterator", LLVMDisposeSymbolIterator>;
using Relocations = Iterator<LLVMRelocationIteratorRef, "relocation iterator", LLVMDisposeRelocationIterator>;

using Object = Where<Binary, LLVMNativeBinaryIsObjectFile, "the binary is not an object file">;
using Section = Where<Sections, LLVMNativeIsAtSection, "the section iterator is at its end">;
using Symbol = Where<Symbols, LLVMNativeIsAtSymbol, "the symbol iterator is at its end">;

template <class Make> napi_value makeBinary(Call &call, ErrorKind kind, Make make) {
  LLVMBinaryRef binary = nullptr;
  call.perform([&] { binary = make(); });
  if (!binary)
    call.fail(kind);
  return Binary::toJs(call, binary, true);
}

napi_value createBinary(Call &call) {
  LLVMMemoryBufferRef buffer = MemoryBuffer::fromJs(call, call.next());
  Optional<Context>::Argument<LLVMContextRef> context(call, call.next());
  return makeBinary(call, Parse, [&] { return LLVMCreateBinary(buffer, context.data(), &call.outMessage); });
}

napi_value copyObjectForArch(Call &call) {
  using Universal = Where<Binary, isKind<LLVMBinaryGetType, LLVMBinaryTypeMachOUniversalBinary>,
                          "the binary is not a universal binary">;
  auto *binary = Universal::fromJs<LLVMBinaryRef>(call, call.next());
  const Text arch(call, call.next());
  return makeBinary(call, Usage, [&] {
    return LLVMMachOUniversalBinaryCopyObjectForArch(binary, arch.data(), arch.size(), &call.outMessage);
  });
}

/// C gives a view of the binary's bytes, which would dangle once they are freed.
LLVMMemoryBufferRef copyMemoryBuffer(LLVMBinaryRef binary) {
  LLVMMemoryBufferRef view = LLVMBinaryCopyMemoryBuffer(binary);
  LLVMMemoryBufferRef copy =
      LLVMCreateMemoryBufferWithMemoryRangeCopy(LLVMGetBufferStart(view), LLVMGetBufferSize(view), "");
  LLVMDisposeMemoryBuffer(view);
  return copy;
}

/// For the getters whose result has neither a length nor a terminator in C.
template <class From, class As, class Ref>
napi_value readCounted(Call &call, LLVMErrorRef (*get)(Ref, const char **, size_t *)) {
  Ref iterator = From::template fromJs<Ref>(call, call.next());
  const char *data = nullptr;
  size_t size = 0;
  LLVMErrorRef error = nullptr;
  call.perform([&] { error = get(iterator, &data, &size); });
  Error<Parse>::check(call, error);
  return As::toJs(call, data, size);
}

napi_value getSectionName(Call &call) { return readCounted<Section, String>(call, LLVMNativeGetSectionName); }
napi_value getSectionContents(Call &call) { return readCounted<Section, Bytes>(call, LLVMNativeGetSectionContents); }
napi_value getSymbolName(Call &call) { return readCounted<Symbol, String>(call, LLVMNativeGetSymbolName); }

const char *getRelocationTypeName(LLVMRelocationIteratorRef relocation) {
  return LLVMNativeCopyRelocationTypeName(relocation);
}

/// C copies the text, which is always empty, without a terminator.
const char *getRelocationValueString(LLVMRelocationIteratorRef) { return ""; }

} // namespace

// LLVM checks a file as it reads each part, and gives up on a damaged one. Hence the many guards.
BINDINGS {
  BIND_CUSTOM(LLVMCreateBinary, createBinary,
              "(MemBuf: LLVMMemoryBufferRef, Context: LLVMContextRef | null | undefined) => LLVMBinaryRef")
      .guarded();
  BIND(LLVMDisposeBinary, Void(Dispose<Binary>));
  BIND_VIA(LLVMBinaryCopyMemoryBuffer, copyMemoryBuffer, Owned<MemoryBuffer>(Binary));
  BIND(LLVMBinaryGetType, Int(Binary)).guarded();
  BIND(LLVMNativeBinaryIsObjectFile, Bool(Binary));
  BIND_CUSTOM(LLVMMachOUniversalBinaryCopyObjectForArch, copyObjectForArch,
              "(BR: LLVMBinaryRef, Arch: string) => LLVMBinaryRef")
      .guarded();

  BIND(LLVMCreateObjectFile, Owned<ObjectFile>(Take<MemoryBuffer>)).guarded();
  BIND(LLVMDisposeObjectFile, Void(Dispose<ObjectFile>));
  BIND(LLVMGetSections, Owned<Sections>(ObjectFile)).guarded().readOnly();
  BIND(LLVMIsSectionIteratorAtEnd, Bool(ObjectFile, Sections)).readOnly();
  BIND(LLVMGetSymbols, Owned<Symbols>(ObjectFile)).guarded().readOnly();
  BIND(LLVMIsSymbolIteratorAtEnd, Bool(ObjectFile, Symbols)).readOnly();

  BIND_VIA(LLVMObjectFileCopySectionIterator, LLVMNativeCopySectionIterator, Owned<Sections>(Object)).guarded();
  INTERNAL(LLVMNativeCopySectionIterator, "It serves LLVMObjectFileCopySectionIterator.");
  BIND(LLVMNativeCloneSectionIterator, Owned<Sections>(Sections));
  BIND(LLVMDisposeSectionIterator, Void(Dispose<Sections>));
  BIND(LLVMObjectFileIsSectionIteratorAtEnd, Bool(Object, Sections));
  BIND(LLVMNativeIsAtSection, Bool(Sections)).readOnly();
  BIND(LLVMMoveToNextSection, Void(Section));
  BIND(LLVMMoveToContainingSection, Void(Sections, Symbol)).guarded();
  BIND_CUSTOM(LLVMGetSectionName, getSectionName, "(SI: LLVMSectionIteratorRef) => string").guarded().readOnly();
  INTERNAL(LLVMNativeGetSectionName, "It serves LLVMGetSectionName.");
  BIND_CUSTOM(LLVMGetSectionContents, getSectionContents, "(SI: LLVMSectionIteratorRef) => Buffer")
      .guarded()
      .readOnly();
  INTERNAL(LLVMNativeGetSectionContents, "It serves LLVMGetSectionContents.");
  BIND(LLVMGetSectionSize, Int64(Section)).guarded().readOnly();
  BIND(LLVMGetSectionAddress, Int64(Section)).guarded().readOnly();
  BIND(LLVMGetSectionContainsSymbol, Bool(Section, Symbol)).guarded().readOnly();

  BIND_VIA(LLVMObjectFileCopySymbolIterator, LLVMNativeCopySymbolIterator, Owned<Symbols>(Object)).guarded();
  INTERNAL(LLVMNativeCopySymbolIterator, "It serves LLVMObjectFileCopySymbolIterator.");
  BIND(LLVMNativeCloneSymbolIterator, Owned<Symbols>(Symbols));
  BIND(LLVMDisposeSymbolIterator, Void(Dispose<Symbols>));
  BIND(LLVMObjectFileIsSymbolIteratorAtEnd, Bool(Object, Symbols));
  BIND(LLVMNativeIsAtSymbol, Bool(Symbols)).readOnly();
  BIND(LLVMMoveToNextSymbol, Void(Symbol));
  BIND_CUSTOM(LLVMGetSymbolName, getSymbolName, "(SI: LLVMSymbolIteratorRef) => string").guarded().readOnly();
  INTERNAL(LLVMNativeGetSymbolName, "It serves LLVMGetSymbolName.");
  BIND(LLVMGetSymbolAddress, Int64(Symbol)).guarded().readOnly();
  BIND_VIA(LLVMGetSymbolSize, LLVMNativeGetSymbolSize, Int64(Symbol)).guarded().readOnly();
  INTERNAL(LLVMNativeGetSymbolSize, "It serves LLVMGetSymbolSize.");

  BIND(LLVMGetRelocations, Owned<Relocations>(Section)).guarded().readOnly();
  BIND(LLVMNativeCloneRelocationIterator, Owned<Relocations>(Relocations));
  BIND(LLVMDisposeRelocationIterator, Void(Dispose<Relocations>));
  BIND(LLVMIsRelocationIteratorAtEnd, Bool(Section, Relocations)).guarded().readOnly();
  BIND(LLVMMoveToNextRelocation, Void(Relocations));
  BIND(LLVMGetRelocationOffset, Int64(Relocations)).guarded().readOnly();
  BIND(LLVMGetRelocationSymbol, Owned<Symbols>(Relocations)).guarded().readOnly();
  BIND(LLVMGetRelocationType, Int64(Relocations)).guarded().readOnly();
  BIND_VIA(LLVMGetRelocationTypeName, getRelocationTypeName, Owned<CString>(Relocations)).guarded().readOnly();
  INTERNAL(LLVMNativeCopyRelocationTypeName, "It serves LLVMGetRelocationTypeName.");
  BIND_VIA(LLVMGetRelocationValueString, getRelocationValueString, CString(Relocations)).readOnly();
}

} // namespace addon
