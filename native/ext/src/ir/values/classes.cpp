#include "llvm-native-c/Classes.h"
#include "ir/values/values.h"

#include <llvm/IR/Metadata.h>

using namespace llvm;

unsigned LLVMNativeGetValueClassID(LLVMValueRef value) { return unwrap(value)->getValueID(); }

const char *LLVMNativeGetValueClassName(LLVMValueRef value) {
  switch (unwrap(value)->getValueID()) {
#define HANDLE_INSTRUCTION(Class)
#define HANDLE_VALUE(Class)                                                                                            \
  case Value::Class##Val:                                                                                              \
    return #Class;
#include <llvm/IR/Value.def>
#define HANDLE_INST(number, Opcode, Class)                                                                             \
  case Value::InstructionVal + (number):                                                                               \
    return #Class;
#include <llvm/IR/Instruction.def>
  default:
    return "Value";
  }
}

unsigned LLVMNativeGetMetadataClassID(LLVMMetadataRef metadata) { return unwrap(metadata)->getMetadataID(); }

const char *LLVMNativeGetMetadataClassName(LLVMMetadataRef metadata) {
  switch (unwrap(metadata)->getMetadataID()) {
#define HANDLE_METADATA_LEAF(Class)                                                                                    \
  case Metadata::Class##Kind:                                                                                          \
    return #Class;
#include <llvm/IR/Metadata.def>
  default:
    return "Metadata";
  }
}

LLVMModuleRef LLVMNativeGetValueModule(LLVMValueRef value) {
  auto *global = dyn_cast<GlobalValue>(unwrap(value));
  if (!global)
    global = ext::functionOf(unwrap(value));
  return global ? reinterpret_cast<LLVMModuleRef>(global->getParent()) : nullptr;
}
