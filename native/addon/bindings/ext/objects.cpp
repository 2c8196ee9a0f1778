// ObjectInfo.h, Archives.h and Disassembly.h.
#include "core/binding.h"

#include <llvm-native-c/Archives.h>
#include <llvm-native-c/Disassembly.h>
#include <llvm-native-c/ObjectInfo.h>

namespace addon {
namespace {

/// One struct as a JS tuple. lib/objects/object-file.ts names the places.
template <class... Fields> napi_value row(Call &call, Fields... fields) {
  const std::array<napi_value, sizeof...(Fields)> values{fields...};
  return makeTuple(call, values.data(), values.size());
}

struct Section {
  static napi_value toJs(Call &call, const LLVMNativeSectionInfo &section) {
    return row(call, CString::toJs(call, section.Name), Optional<CString>::toJs(call, section.Segment),
               CString::toJs(call, section.Kind), Int64::toJs(call, section.Address), Int::toJs(call, section.Size),
               Int::toJs(call, section.Alignment), Int::toJs(call, section.Contents.Offset),
               Int::toJs(call, section.Contents.Size));
  }
};

struct Symbol {
  static napi_value toJs(Call &call, const LLVMNativeSymbolInfo &symbol) {
    return row(call, CString::toJs(call, symbol.Name), CString::toJs(call, symbol.Kind),
               CString::toJs(call, symbol.Binding), Int64::toJs(call, symbol.Address), Int::toJs(call, symbol.Size),
               Int::toJs(call, symbol.Section), Bool::toJs(call, symbol.IsDefined), Bool::toJs(call, symbol.IsHidden),
               Bool::toJs(call, symbol.IsDynamic), Int::toJs(call, symbol.Contents.Offset),
               Int::toJs(call, symbol.Contents.Size));
  }
};

struct Relocation {
  static napi_value toJs(Call &call, const LLVMNativeRelocationInfo &relocation) {
    return row(call, Int::toJs(call, relocation.Section), Int64::toJs(call, relocation.Offset),
               CString::toJs(call, relocation.Type), Int::toJs(call, relocation.Symbol),
               Int::toJs(call, relocation.TargetSection),
               relocation.HasAddend ? Int64::toJs(call, relocation.Addend) : call.makeNull());
  }
};

napi_value readObjectInfo(Call &call) {
  const Bytes::Argument<const char *> file(call, call.next());
  LLVMNativeObjectInfo *info = nullptr;
  call.perform([&] { Error<Parse>::check(call, LLVMNativeReadObjectInfo(file.data(), file.size(), &info)); });
  const std::unique_ptr<LLVMNativeObjectInfo, void (*)(LLVMNativeObjectInfo *)> owner(info,
                                                                                      LLVMNativeDisposeObjectInfo);
  return row(call, CString::toJs(call, info->Format), CString::toJs(call, info->Kind),
             CString::toJs(call, info->Triple), CString::toJs(call, info->CPU), CString::toJs(call, info->Features),
             Array<Section>::toJs(call, info->Sections, info->SectionCount),
             Array<Symbol>::toJs(call, info->Symbols, info->SymbolCount),
             Array<Relocation>::toJs(call, info->Relocations, info->RelocationCount));
}

} // namespace

BINDINGS {
  RUNTIME(readObjectInfo, 1);
  INTERNAL(LLVMNativeReadObjectInfo, "readObject gives its structs as objects.");
  INTERNAL(LLVMNativeDisposeObjectInfo, "readObject gives its structs as objects.");
  BIND(LLVMNativeGetBinaryTriple, Error<Parse>(Bytes, Out<Owned<CString>>)).readOnly();

  BIND(LLVMNativeWriteArchive, Error<Parse>(Array<MemoryBuffer>, Out<Owned<MemoryBuffer>>));
  BIND(LLVMNativeListArchive, Error<Parse>(Bytes, Out<Owned<Array<CString>>>, Out<Owned<Array<Int>>>));

  BIND(LLVMNativeDisassemble, Error<Usage>(Bytes, Int64, CString, CString, CString, Bool, Bool,
                                           Out<Owned<Array<CString>>>, Out<Owned<Array<Int>>>));
}

} // namespace addon
