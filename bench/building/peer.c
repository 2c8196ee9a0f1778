/* The work of ours.mjs, through LLVM-C.
 *   peer arithmetic|mix INSTRUCTIONS ROUNDS   prints the time and the memory
 *   peer arithmetic|mix INSTRUCTIONS 0        prints the IR, for comparison
 *   peer walk FILE ROUNDS */
#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PER_FUNCTION = 200, MIX_STEPS = 22 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static long resident(void) {
  long size = 0, pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  if (!file || fscanf(file, "%ld %ld", &size, &pages) != 2)
    abort();
  fclose(file);
  return pages * sysconf(_SC_PAGESIZE);
}

static void arithmetic(LLVMBuilderRef b, LLVMValueRef function) {
  LLVMValueRef x = LLVMGetParam(function, 1), value = x;
  for (int i = 1; i < PER_FUNCTION; i++)
    value = i % 2 ? LLVMBuildAdd(b, value, x, "") : LLVMBuildMul(b, value, x, "");
  LLVMBuildRet(b, value);
}

static void mix(LLVMContextRef context, LLVMBuilderRef b, LLVMValueRef function, LLVMValueRef callee) {
  LLVMTypeRef i32 = LLVMInt32TypeInContext(context);
  LLVMValueRef p = LLVMGetParam(function, 0), total = LLVMGetParam(function, 1);
  LLVMBasicBlockRef block = LLVMGetInsertBlock(b);
  for (int i = 0; i < MIX_STEPS; i++) {
    LLVMBasicBlockRef then = LLVMAppendBasicBlockInContext(context, function, "then");
    LLVMBasicBlockRef join = LLVMAppendBasicBlockInContext(context, function, "join");
    LLVMValueRef index = LLVMConstInt(i32, i + 1, 0);
    LLVMValueRef slot = LLVMBuildGEP2(b, i32, p, &index, 1, "slot");
    LLVMValueRef sum = LLVMBuildAdd(b, total, LLVMBuildLoad2(b, i32, slot, "old"), "sum");
    LLVMBuildCondBr(b, LLVMBuildICmp(b, LLVMIntSGT, sum, LLVMConstInt(i32, 100, 0), "big"), then, join);
    LLVMPositionBuilderAtEnd(b, then);
    LLVMValueRef args[] = {sum, LLVMConstInt(i32, 7, 0)};
    LLVMValueRef result = LLVMBuildCall2(b, LLVMGlobalGetValueType(callee), callee, args, 2, "result");
    LLVMBuildStore(b, result, slot);
    LLVMBuildBr(b, join);
    LLVMPositionBuilderAtEnd(b, join);
    total = LLVMBuildPhi(b, i32, "total");
    LLVMAddIncoming(total, &sum, &block, 1);
    LLVMAddIncoming(total, &result, &then, 1);
    block = join;
  }
  LLVMBuildRet(b, LLVMBuildMul(b, total, LLVMConstInt(i32, 3, 0), "scaled"));
}

static LLVMModuleRef build(LLVMContextRef context, int isMix, int instructions) {
  LLVMModuleRef module = LLVMModuleCreateWithNameInContext("bench", context);
  LLVMBuilderRef b = LLVMCreateBuilderInContext(context);
  LLVMTypeRef i32 = LLVMInt32TypeInContext(context);
  LLVMTypeRef params[] = {LLVMPointerTypeInContext(context, 0), i32, i32};
  LLVMValueRef callee = LLVMAddFunction(module, "callee", LLVMFunctionType(i32, params + 1, 2, 0));
  LLVMTypeRef type = LLVMFunctionType(i32, params, 2, 0);
  for (int i = 0; i < instructions / PER_FUNCTION; i++) {
    char name[16];
    snprintf(name, sizeof name, "f%d", i);
    LLVMValueRef function = LLVMAddFunction(module, name, type);
    LLVMPositionBuilderAtEnd(b, LLVMAppendBasicBlockInContext(context, function, "entry"));
    if (isMix)
      mix(context, b, function, callee);
    else
      arithmetic(b, function);
  }
  LLVMDisposeBuilder(b);
  return module;
}

static long walk(LLVMModuleRef module) {
  long operands = 0;
  for (LLVMValueRef function = LLVMGetFirstFunction(module); function; function = LLVMGetNextFunction(function))
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
      for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
        for (int i = 0, count = LLVMGetNumOperands(at); i < count; i++)
          operands += LLVMIsAInstruction(LLVMGetOperand(at, i)) != NULL;
  return operands;
}

static void measureWalk(const char *path, int rounds) {
  LLVMMemoryBufferRef buffer;
  LLVMModuleRef module;
  char *message;
  if (LLVMCreateMemoryBufferWithContentsOfFile(path, &buffer, &message) ||
      LLVMParseBitcodeInContext2(LLVMContextCreate(), buffer, &module))
    abort();
  double least = 1e30;
  long operands = 0;
  for (int round = 0; round < rounds; round++) {
    const double start = now();
    operands = walk(module);
    const double time = now() - start;
    least = time < least ? time : least;
  }
  printf("{\"ms\": %f, \"operands\": %ld}\n", least, operands);
}

int main(int argc, char **argv) {
  if (argc != 4)
    return 2;
  const int isMix = strcmp(argv[1], "mix") == 0, rounds = atoi(argv[3]);
  if (strcmp(argv[1], "walk") == 0) {
    measureWalk(argv[2], rounds);
    return 0;
  }
  if (rounds == 0)
    return puts(LLVMPrintModuleToString(build(LLVMContextCreate(), isMix, atoi(argv[2])))) < 0;
  double least = 1e30;
  long bytes = 0;
  for (int round = 0; round < rounds; round++) {
    const long before = resident();
    const double start = now();
    LLVMContextRef context = LLVMContextCreate();
    build(context, isMix, atoi(argv[2]));
    bytes = round == 0 ? resident() - before : bytes;
    LLVMContextDispose(context);
    const double time = now() - start;
    least = time < least ? time : least;
  }
  printf("{\"ms\": %f, \"bytes\": %ld}\n", least, bytes);
  return 0;
}
