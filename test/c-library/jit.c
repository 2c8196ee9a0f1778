/* Builds a function with LLVM-C, inspects it with the extension, and runs it in ORC. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "llvm-native-c/Classes.h"
#include "llvm-c/Core.h"
#include "llvm-c/LLJIT.h"
#include "llvm-c/Target.h"

static void check(LLVMErrorRef error) {
  if (!error)
    return;
  fprintf(stderr, "%s\n", LLVMGetErrorMessage(error));
  exit(1);
}

static LLVMModuleRef buildMultiply(LLVMContextRef context) {
  LLVMModuleRef module = LLVMModuleCreateWithNameInContext("test", context);
  LLVMTypeRef i64 = LLVMInt64TypeInContext(context);
  LLVMTypeRef parameters[] = {i64, i64};
  LLVMValueRef function = LLVMAddFunction(module, "multiply", LLVMFunctionType(i64, parameters, 2, 0));
  LLVMBuilderRef builder = LLVMCreateBuilderInContext(context);
  LLVMPositionBuilderAtEnd(builder, LLVMAppendBasicBlockInContext(context, function, "entry"));
  LLVMBuildRet(builder, LLVMBuildMul(builder, LLVMGetParam(function, 0), LLVMGetParam(function, 1), "product"));
  LLVMDisposeBuilder(builder);
  return module;
}

int main(void) {
  LLVMInitializeNativeTarget();
  LLVMInitializeNativeAsmPrinter();

  LLVMContextRef context = LLVMContextCreate();
  LLVMModuleRef module = buildMultiply(context);
  puts(LLVMNativeGetValueClassName(LLVMGetFirstFunction(module)));
  LLVMOrcThreadSafeContextRef sharedContext = LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context);

  LLVMOrcLLJITRef jit;
  check(LLVMOrcCreateLLJIT(&jit, NULL));
  LLVMOrcThreadSafeModuleRef sharedModule = LLVMOrcCreateNewThreadSafeModule(module, sharedContext);
  check(LLVMOrcLLJITAddLLVMIRModule(jit, LLVMOrcLLJITGetMainJITDylib(jit), sharedModule));
  LLVMOrcExecutorAddress address;
  check(LLVMOrcLLJITLookup(jit, &address, "multiply"));

  int64_t (*multiply)(int64_t, int64_t) = (int64_t (*)(int64_t, int64_t))(uintptr_t)address;
  printf("%" PRId64 "\n", multiply(3000000019, -1000003));

  check(LLVMOrcDisposeLLJIT(jit));
  LLVMOrcDisposeThreadSafeContext(sharedContext);
  return 0;
}
