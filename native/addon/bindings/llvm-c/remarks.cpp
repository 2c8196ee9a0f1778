// Remarks.h.
#include "core/binding.h"

#include <llvm-c/Remarks.h>

namespace addon {
namespace {

using Parser = Handle<LLVMRemarkParserRef, "remark parser", LLVMRemarkParserDispose>;
using Remark = Handle<LLVMRemarkEntryRef, "remark", LLVMRemarkEntryDispose, Lifetime::Dependent>;
using RemarkString = Handle<LLVMRemarkStringRef, "remark string">;
using RemarkLocation = Handle<LLVMRemarkDebugLocRef, "remark location">;
using RemarkArgument = Handle<LLVMRemarkArgRef, "remark argument">;

/// The parser and its remarks point into the input, so it keeps a copy.
template <auto create> napi_value createParser(Call &call) {
  auto input = std::make_shared<std::string>(Text(call, call.next()).view());
  LLVMRemarkParserRef parser = nullptr;
  call.perform([&] { parser = create(input->data(), input->size()); });
  call.inherited.push_back(input);
  return Parser::toJs(call, parser, true);
}

napi_value getStringData(Call &call) {
  LLVMRemarkStringRef string = RemarkString::fromJs(call, call.next());
  const uint32_t length = LLVMRemarkStringGetLen(string);
  return String::toJs(call, length ? LLVMRemarkStringGetData(string) : "", length);
}

} // namespace

BINDINGS {
  EXCLUDE(LLVMRemarkVersion, "Only the separate libRemarks defines it. It always gives 1.");

  BIND_CUSTOM(LLVMRemarkParserCreateYAML, createParser<LLVMRemarkParserCreateYAML>,
              "(Buf: string | Uint8Array) => LLVMRemarkParserRef")
      .guarded();
  BIND_CUSTOM(LLVMRemarkParserCreateBitstream, createParser<LLVMRemarkParserCreateBitstream>,
              "(Buf: Uint8Array) => LLVMRemarkParserRef")
      .guarded();
  BIND(LLVMRemarkParserDispose, Void(Dispose<Parser>));
  BIND(LLVMRemarkParserGetNext, Optional<Owned<Remark>>(Parser)).guarded();
  BIND(LLVMRemarkParserHasError, Bool(Parser));
  BIND(LLVMRemarkParserGetErrorMessage, Optional<CString>(Parser));

  BIND(LLVMRemarkEntryDispose, Void(Dispose<Remark>));
  BIND(LLVMRemarkEntryGetType, Int(Remark));
  BIND(LLVMRemarkEntryGetPassName, RemarkString(Remark));
  BIND(LLVMRemarkEntryGetRemarkName, RemarkString(Remark));
  BIND(LLVMRemarkEntryGetFunctionName, RemarkString(Remark));
  BIND(LLVMRemarkEntryGetDebugLoc, Optional<RemarkLocation>(Remark));
  BIND(LLVMRemarkEntryGetHotness, Int64(Remark));
  BIND(LLVMRemarkEntryGetNumArgs, Int(Remark));
  BIND(LLVMRemarkEntryGetFirstArg, Optional<RemarkArgument>(Remark));
  BIND(LLVMRemarkEntryGetNextArg, Optional<RemarkArgument>(RemarkArgument, Remark));

  BIND(LLVMRemarkArgGetKey, RemarkString(RemarkArgument));
  BIND(LLVMRemarkArgGetValue, RemarkString(RemarkArgument));
  BIND(LLVMRemarkArgGetDebugLoc, Optional<RemarkLocation>(RemarkArgument));

  BIND(LLVMRemarkDebugLocGetSourceFilePath, RemarkString(RemarkLocation));
  BIND(LLVMRemarkDebugLocGetSourceLine, Int(RemarkLocation));
  BIND(LLVMRemarkDebugLocGetSourceColumn, Int(RemarkLocation));

  BIND_CUSTOM(LLVMRemarkStringGetData, getStringData, "(String: LLVMRemarkStringRef) => string");
  BIND(LLVMRemarkStringGetLen, Int(RemarkString));
}

} // namespace addon
