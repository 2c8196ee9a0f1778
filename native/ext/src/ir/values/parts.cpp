#include "llvm-native-c/Parts.h"
#include "support/results.h"

#include <llvm/IR/DebugProgramInstruction.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

bool holds(const DbgMarker *marker, const DbgRecord *wanted) {
  return marker && any_of(marker->StoredDbgRecords, [&](const DbgRecord &record) { return &record == wanted; });
}

bool holds(BasicBlock &block, const DbgRecord *wanted) {
  // From the end, where a builder has just put it.
  return holds(block.getTrailingDbgRecords(), wanted) ||
         any_of(reverse(block), [&](const Instruction &instruction) { return holds(instruction.DebugMarker, wanted); });
}

} // namespace

unsigned LLVMNativeGetUseOperandIndex(LLVMUseRef use) { return unwrap(use)->getOperandNo(); }

LLVMValueRef LLVMNativeGetDbgRecordInstruction(LLVMDbgRecordRef record) {
  const DbgMarker *marker = unwrap(record)->getMarker();
  return marker ? wrap(marker->MarkedInstr) : nullptr;
}

LLVMBool LLVMNativeHoldsDbgRecord(LLVMValueRef holder, LLVMDbgRecordRef record) {
  const DbgRecord *wanted = unwrap(record);
  if (auto *instruction = dyn_cast<Instruction>(unwrap(holder)))
    return holds(instruction->DebugMarker, wanted);
  if (auto *block = dyn_cast<BasicBlock>(unwrap(holder)))
    return holds(*block, wanted);
  auto *function = dyn_cast<Function>(unwrap(holder));
  return function && any_of(*function, [&](BasicBlock &block) { return holds(block, wanted); });
}

const char *LLVMNativeGetComdatName(LLVMComdatRef comdat, size_t *length) {
  return ext::lendString(unwrap(comdat)->getName(), length);
}

LLVMComdatRef LLVMNativeGetNamedComdat(LLVMModuleRef module, const char *name, size_t length) {
  auto &comdats = unwrap(module)->getComdatSymbolTable();
  auto found = comdats.find(StringRef(name, length));
  return found == comdats.end() ? nullptr : wrap(&found->second);
}

LLVMBool LLVMNativeIsTemporaryMetadata(LLVMMetadataRef metadata) {
  const auto *node = dyn_cast<MDNode>(unwrap(metadata));
  return node && node->isTemporary();
}
