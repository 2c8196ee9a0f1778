// Native memory at addresses that may be wrong, and the floating-point formats that callers lack.
#include "llvm-native-c/JIT.h"
#include "support/errors.h"
#include "support/guard-state.h"
#include "support/results.h"

#include <llvm/ADT/APFloat.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Alignment.h>
#include <llvm/Support/Process.h>

#include <cstring>

using namespace llvm;
using namespace ext;

namespace {

bool faults(function_ref<void()> access) { return !runWithoutFault(access); }

std::string spellAddress(const void *address) { return "0x" + utohexstr(reinterpret_cast<uintptr_t>(address), true); }

Expected<const fltSemantics *> findFormat(StringRef name) {
  const std::pair<StringRef, const fltSemantics *> formats[] = {
      {"half", &APFloat::IEEEhalf()},     {"bfloat", &APFloat::BFloat()},  {"float", &APFloat::IEEEsingle()},
      {"double", &APFloat::IEEEdouble()}, {"fp128", &APFloat::IEEEquad()}, {"x86_fp80", &APFloat::x87DoubleExtended()}};
  for (auto [known, format] : formats)
    if (known == name)
      return format;
  return misuse("unknown floating-point format '" + name + "'");
}

size_t sizeOf(const fltSemantics &format) { return APFloat::getSizeInBits(format) / 8; }

void convert(const void *input, const fltSemantics &from, void *output, const fltSemantics &to) {
  APInt bits(APFloat::getSizeInBits(from), 0);
  LoadIntFromMemory(bits, static_cast<const uint8_t *>(input), sizeOf(from));
  APFloat value(from, bits);
  bool losesInfo = false;
  value.convert(to, APFloat::rmNearestTiesToEven, &losesInfo);
  StoreIntToMemory(value.bitcastToAPInt(), static_cast<uint8_t *>(output), sizeOf(to));
}

} // namespace

LLVMErrorRef LLVMNativeCopyMemory(void *to, const void *from, size_t size) {
  if (!faults([&] { std::memmove(to, from, size); }))
    return nullptr;
  LLVMBool isWritable = 0;
  if (LLVMErrorRef unreadable = LLVMNativeProbeMemory(const_cast<void *>(from), size, &isWritable))
    return unreadable;
  return wrap(misuse("the " + Twine(size) + " bytes at " + spellAddress(to) + " cannot be written"));
}

LLVMErrorRef LLVMNativeMeasureString(const void *text, size_t *length) {
  if (faults([&] { *length = std::strlen(static_cast<const char *>(text)); }))
    return wrap(misuse("there is no readable string at " + spellAddress(text)));
  return nullptr;
}

LLVMErrorRef LLVMNativeProbeMemory(void *start, size_t size, LLVMBool *isWritable) {
  const Align page(sys::Process::getPageSizeEstimate());
  auto failsOnSomePage = [&](void (*touch)(volatile char *)) {
    return faults([&] {
      auto *bytes = static_cast<char *>(start);
      for (size_t offset = 0; offset < size; offset += 1 + offsetToAlignedAddr(bytes + offset + 1, page))
        touch(bytes + offset);
    });
  };
  if (failsOnSomePage([](volatile char *byte) { [[maybe_unused]] const char seen = *byte; }))
    return wrap(misuse("the " + Twine(size) + " bytes at " + spellAddress(start) + " cannot be read"));
  *isWritable = !failsOnSomePage([](volatile char *byte) {
    char seen = *byte;
    __atomic_compare_exchange_n(byte, &seen, seen, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
  });
  return nullptr;
}

LLVMErrorRef LLVMNativeEncodeFloat(const char *name, double number, char **bytes, size_t *length) {
  Expected<const fltSemantics *> format = findFormat(name);
  if (!format)
    return wrap(format.takeError());
  std::string encoded(sizeOf(**format), '\0');
  convert(&number, APFloat::IEEEdouble(), encoded.data(), **format);
  *bytes = copyString(encoded, length);
  return nullptr;
}

LLVMErrorRef LLVMNativeDecodeFloat(const char *name, const char *bytes, size_t length, double *number) {
  Expected<const fltSemantics *> format = findFormat(name);
  if (!format)
    return wrap(format.takeError());
  if (length < sizeOf(**format))
    return wrap(misuse(Twine("a ") + name + " takes " + Twine(sizeOf(**format)) + " bytes, got " + Twine(length)));
  convert(bytes, **format, number, APFloat::IEEEdouble());
  return nullptr;
}
