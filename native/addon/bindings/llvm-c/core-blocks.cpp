// Core.h: basic blocks, and what all instructions have.
#include "core/binding.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/Modules.h>
#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

using DetachedBlock = Where<Block, fails<LLVMGetBasicBlockParent>, "the block is already in a function">;
using PlacedRecord = Where<DbgRecord, LLVMNativeGetDbgRecordInstruction, "no instruction follows the debug record yet">;
using VariableRecord = Where<DbgRecord, fails<isKind<LLVMDbgRecordGetKind, LLVMDbgRecordLabel>>,
                             "the debug record is of a label, not of a variable">;

} // namespace

BINDINGS {
  BIND(LLVMBasicBlockAsValue, Value(Block));
  BIND(LLVMValueIsBasicBlock, Bool(Value));
  BIND(LLVMValueAsBasicBlock, Block(BlockValue));
  BIND(LLVMGetBasicBlockName, CString(Block));
  BIND(LLVMGetBasicBlockParent, Optional<Value>(Block));
  BIND(LLVMGetBasicBlockTerminator, Optional<Value>(Block));
  BIND(LLVMGetFirstInstruction, Optional<Value>(Block));
  BIND(LLVMGetLastInstruction, Optional<Value>(Block));
  BIND(LLVMCountBasicBlocks, Int(Function));
  BIND(LLVMGetBasicBlocks, Void(Function, OutArray<Block, LLVMCountBasicBlocks>));
  BIND(LLVMGetFirstBasicBlock, Optional<Block>(Function));
  BIND(LLVMGetLastBasicBlock, Optional<Block>(Function));
  BIND(LLVMGetNextBasicBlock, Optional<Block>(PlacedBlock));
  BIND(LLVMGetPreviousBasicBlock, Optional<Block>(PlacedBlock));
  BIND(LLVMGetEntryBasicBlock, Block(Definition));
  BIND(LLVMInsertExistingBasicBlockAfterInsertBlock, Void(PlacedBuilder, DetachedBlock));
  BIND(LLVMAppendExistingBasicBlock, Void(Function, DetachedBlock));
  BIND(LLVMCreateBasicBlockInContext, New(Context, CString));
  BIND(LLVMAppendBasicBlockInContext, New(Context, Function, CString));
  BIND(LLVMInsertBasicBlockInContext, New(Context, PlacedBlock, CString));
  BIND(LLVMDeleteBasicBlock, Void(PlacedBlock)).deletes("was erased");
  BIND(LLVMRemoveBasicBlockFromParent, Void(PlacedBlock));
  BIND(LLVMMoveBasicBlockBefore, Void(PlacedBlock, PlacedBlock));
  BIND(LLVMMoveBasicBlockAfter, Void(PlacedBlock, PlacedBlock));

  BIND(LLVMHasMetadata, Bool(Instruction));
  BIND(LLVMGetMetadata, Optional<Value>(Instruction, Int));
  BIND(LLVMSetMetadata, Void(Instruction, Int, Optional<NodeValue>));
  BIND(LLVMGetInstructionParent, Optional<Block>(Instruction));
  BIND(LLVMGetNextInstruction, Optional<Value>(PlacedInstruction));
  BIND(LLVMGetPreviousInstruction, Optional<Value>(PlacedInstruction));
  BIND(LLVMInstructionRemoveFromParent, Void(PlacedInstruction));
  BIND(LLVMInstructionEraseFromParent, Void(PlacedInstruction)).deletes("was erased");
  BIND(LLVMDeleteInstruction, Void(DetachedInstruction)).deletes("was erased");
  BIND(LLVMGetInstructionOpcode, Int(Value));
  BIND(LLVMInstructionClone, New(Instruction));

  BIND(LLVMGetFirstDbgRecord, Optional<DbgRecord>(Instruction));
  BIND(LLVMGetLastDbgRecord, Optional<DbgRecord>(Instruction));
  BIND(LLVMGetNextDbgRecord, Optional<DbgRecord>(PlacedRecord));
  BIND(LLVMGetPreviousDbgRecord, Optional<DbgRecord>(PlacedRecord));
  BIND(LLVMPrintDbgRecordToString, Owned<CString>(PlacedRecord)).guarded();
  BIND(LLVMNativePrintDbgRecord, Error<Usage>(PlacedRecord, Out<Owned<String>>)).caches();
  BIND(LLVMDbgRecordGetDebugLoc, Optional<Metadata>(DbgRecord));
  BIND(LLVMDbgRecordGetKind, Int(DbgRecord));
  BIND(LLVMNativeGetDbgRecordInstruction, Optional<Value>(DbgRecord));
  INTERNAL(LLVMNativeHoldsDbgRecord, "It tells whether a handle is alive.");
  BIND(LLVMDbgVariableRecordGetValue, Optional<Value>(VariableRecord, Int));
  BIND(LLVMDbgVariableRecordGetVariable, Metadata(VariableRecord));
  BIND(LLVMDbgVariableRecordGetExpression, Metadata(VariableRecord));
}

} // namespace addon
