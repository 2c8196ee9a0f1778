// The C functions that read and write IR text and bitcode.
#include "llvm-native-c/Modules.h"
#include "io/bitcode.h"
#include "io/parse.h"
#include "io/print-value.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/limits.h"
#include "ir/modules/verify.h"
#include "support/deliver.h"

#include <llvm/Bitcode/BitcodeWriter.h>

using namespace llvm;
using namespace ext;

static LLVMErrorRef deliverModule(Expected<std::unique_ptr<Module>> module, LLVMModuleRef *result) {
  if (module)
    *result = wrap(module->release());
  return wrap(module.takeError());
}

LLVMErrorRef LLVMNativeParseModule(LLVMContextRef context, const char *source, size_t length, const char *filename,
                                   LLVMModuleRef *result) {
  return deliverModule(parse(*unwrap(context), {source, length}, filename), result);
}

LLVMErrorRef LLVMNativeParseTrustedModule(LLVMContextRef context, const char *source, size_t length,
                                          const char *filename, LLVMModuleRef *result) {
  return deliverModule(parseTrusted(*unwrap(context), {source, length}, filename), result);
}

LLVMErrorRef LLVMNativeParseFirstModule(LLVMContextRef context, LLVMTypeRef *types, size_t typeCount,
                                        const char *source, size_t length, const char *filename, LLVMBool isTrusted,
                                        LLVMModuleRef *result) {
  return deliverModule(
      parseInUnusedContext(*unwrap(context), {unwrap(types), typeCount}, {source, length}, filename, isTrusted),
      result);
}

LLVMErrorRef LLVMNativePrintModule(LLVMModuleRef module, char **text, size_t *length) {
  return deliverString(printWithinLimit([&](raw_ostream &stream) { stream << *unwrap(module); }), text, length);
}

LLVMErrorRef LLVMNativePrintValue(LLVMValueRef value, char **text, size_t *length) {
  return deliverString(printValue(*unwrap(value)), text, length);
}

LLVMErrorRef LLVMNativePrintDbgRecord(LLVMDbgRecordRef record, char **text, size_t *length) {
  return deliverString(printRecord(*unwrap(record)), text, length);
}

LLVMErrorRef LLVMNativeWriteBitcode(LLVMModuleRef module, char **bytes, size_t *length) {
  if (Error error = verify(*unwrap(module)))
    return wrap(std::move(error));
  if (Error error = checkFitsBitcode(*unwrap(module)))
    return wrap(std::move(error));
  SmallString<0> bitcode;
  raw_svector_ostream stream(bitcode);
  WriteBitcodeToFile(*unwrap(module), stream);
  // The writer assembles module asm for its symbol table, which is optional, and leaves that out if it cannot.
  consumeError(takeDiagnosedError(unwrap(module)->getContext(), LLVMNativeErrorCodegen));
  *bytes = copyString(bitcode, length);
  return nullptr;
}
