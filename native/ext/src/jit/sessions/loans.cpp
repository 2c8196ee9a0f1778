#include "jit/sanitize/runtime/objects.h"
#include "jit/sessions/image.h"
#include "llvm-native-c/JITChecks.h"

using namespace ext::jit::sanitizer;

unsigned LLVMNativeJITGetSessionChecks(LLVMNativeJITSessionRef handle) { return handle->session->checks; }

LLVMNativeJITLoanRef LLVMNativeJITBeginLoan(const void *start, size_t size, LLVMBool isWhole) {
  return reinterpret_cast<LLVMNativeJITLoanRef>(beginLoan(reinterpret_cast<uintptr_t>(start), size, isWhole));
}

void LLVMNativeJITEndLoan(LLVMNativeJITLoanRef loan) { endLoan(reinterpret_cast<Loan *>(loan)); }
