#include "support/errors.h"

using namespace llvm;

namespace {

class KindedError : public ErrorInfo<KindedError> {
public:
  static char ID; // NOLINT(readability-identifier-naming): ErrorInfo asks for this name

  KindedError(LLVMNativeErrorKind kind, std::string text, ext::ErrorDetails details)
      : kind(kind), text(std::move(text)), details(std::move(details)) {}

  void log(raw_ostream &stream) const override { stream << text; }
  std::error_code convertToErrorCode() const override { return inconvertibleErrorCode(); }

  LLVMNativeErrorKind kind;
  std::string text;
  ext::ErrorDetails details;
};

char KindedError::ID = 0;

const KindedError *asKinded(LLVMErrorRef error) {
  const auto *info = reinterpret_cast<const ErrorInfoBase *>(error);
  return info && info->isA<KindedError>() ? static_cast<const KindedError *>(info) : nullptr;
}

const ext::ErrorDetails::value_type *detailAt(LLVMErrorRef error, unsigned index) {
  return index < LLVMNativeGetErrorDetailCount(error) ? &asKinded(error)->details[index] : nullptr;
}

} // namespace

Error ext::failure(LLVMNativeErrorKind kind, const Twine &message, ErrorDetails details) {
  return make_error<KindedError>(kind, message.str(), std::move(details));
}

Error ext::withKind(LLVMNativeErrorKind kind, Error error) {
  return error ? failure(kind, toString(std::move(error))) : Error::success();
}

LLVMNativeErrorKind LLVMNativeGetErrorKind(LLVMErrorRef error) {
  const KindedError *kinded = asKinded(error);
  return kinded ? kinded->kind : LLVMNativeErrorUnknown;
}

unsigned LLVMNativeGetErrorDetailCount(LLVMErrorRef error) {
  const KindedError *kinded = asKinded(error);
  return kinded ? kinded->details.size() : 0;
}

const char *LLVMNativeGetErrorDetailName(LLVMErrorRef error, unsigned index) {
  const auto *detail = detailAt(error, index);
  return detail ? detail->first : nullptr;
}

const char *LLVMNativeGetErrorDetailValue(LLVMErrorRef error, unsigned index, size_t *length) {
  const auto *detail = detailAt(error, index);
  *length = detail ? detail->second.size() : 0;
  return detail ? detail->second.c_str() : nullptr;
}
