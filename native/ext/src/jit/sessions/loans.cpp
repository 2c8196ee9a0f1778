#include "jit/sanitize/runtime/objects.h"
#include "llvm-native-c/JITChecks.h"

using namespace ext::jit::sanitizer;

LLVMNativeJITLoanRef LLVMNativeJITBeginLoan(const void *start, size_t size, LLVMBool isWhole) {
  return reinterpret_cast<LLVMNativeJITLoanRef>(beginLoan(reinterpret_cast<uintptr_t>(start), size, isWhole));
}

void LLVMNativeJITEndLoan(LLVMNativeJITLoanRef loan) { endLoan(reinterpret_cast<Loan *>(loan)); }
