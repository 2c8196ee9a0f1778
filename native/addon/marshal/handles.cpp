#include "marshal/handles.h"

#include <llvm-native-c/Classes.h>

namespace addon {
namespace {

[[noreturn]] void refuse(const char *expected, const std::string &found) {
  throw Failure{Usage, std::string("expected ") + expected + ", got " + found};
}

} // namespace

napi_value Type::toJs(Call &call, LLVMTypeRef type) {
  return type ? call.makeId(call.idsOf(LLVMGetTypeContext(type)).idOfType(type)) : call.makeNull();
}

napi_value Value::toJs(Call &call, LLVMValueRef value) {
  return value ? call.makeId(call.idsOf(LLVMGetValueContext(value)).idOfValue(value)) : call.makeNull();
}

napi_value New::toJs(Call &call, LLVMValueRef value) {
  return value ? call.makeId(call.currentContext().idOfNewValue(value)) : call.makeNull();
}

napi_value Metadata::toJs(Call &call, LLVMMetadataRef metadata) {
  return metadata ? call.makeId(call.currentContext().idOfMetadata(metadata)) : call.makeNull();
}

napi_value Attribute::toJs(Call &call, LLVMAttributeRef attribute) {
  return attribute ? call.makeId(call.currentContext().idOfAttribute(attribute)) : call.makeNull();
}

void refuseClass(const char *expected, LLVMValueRef found) { refuse(expected, LLVMNativeGetValueClassName(found)); }

void refuseClass(const char *expected, LLVMMetadataRef found) {
  refuse(expected, LLVMNativeGetMetadataClassName(found));
}

void refuseClass(const char *expected, LLVMTypeRef found) {
  std::unique_ptr<char, void (*)(char *)> text(LLVMPrintTypeToString(found), LLVMDisposeMessage);
  refuse(expected, text.get());
}

} // namespace addon
