// Core.h: basic blocks, and what all instructions have.
#include "core/fast.h"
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
  BIND(LLVMGetBasicBlockName, CString(Block)).readOnly();
  BIND_FAST(LLVMGetBasicBlockParent, Optional<Value>(Block)).readOnly();
  BIND_FAST(LLVMGetBasicBlockTerminator, Optional<Value>(Block)).readOnly();
  BIND(LLVMGetFirstInstruction, Optional<Value>(Block)).readOnly();
  BIND(LLVMGetLastInstruction, Optional<Value>(Block)).readOnly();
  BIND(LLVMCountBasicBlocks, Int(Function));
  BIND(LLVMGetBasicBlocks, Void(Function, OutArray<Block, LLVMCountBasicBlocks>)).readOnly();
  BIND(LLVMGetFirstBasicBlock, Optional<Block>(Function)).readOnly();
  BIND(LLVMGetLastBasicBlock, Optional<Block>(Function)).readOnly();
  BIND(LLVMGetNextBasicBlock, Optional<Block>(PlacedBlock)).readOnly();
  BIND(LLVMGetPreviousBasicBlock, Optional<Block>(PlacedBlock)).readOnly();
  BIND(LLVMGetEntryBasicBlock, Block(Definition)).readOnly();
  BIND(LLVMInsertExistingBasicBlockAfterInsertBlock, Void(PlacedBuilder, DetachedBlock));
  BIND(LLVMAppendExistingBasicBlock, Void(Function, DetachedBlock));
  BIND(LLVMCreateBasicBlockInContext, New(Context, CString));
  BIND(LLVMAppendBasicBlockInContext, New(Context, Function, CString));
  BIND(LLVMInsertBasicBlockInContext, New(Context, PlacedBlock, CString));
  BIND(LLVMDeleteBasicBlock, Void(PlacedBlock)).deletes("was erased").local();
  BIND(LLVMRemoveBasicBlockFromParent, Void(PlacedBlock)).local();
  BIND(LLVMMoveBasicBlockBefore, Void(PlacedBlock, PlacedBlock)).local();
  BIND(LLVMMoveBasicBlockAfter, Void(PlacedBlock, PlacedBlock)).local();

  BIND(LLVMHasMetadata, Bool(Instruction));
  BIND(LLVMGetMetadata, Optional<Value>(Instruction, Int)).readOnly();
  BIND(LLVMSetMetadata, Void(Instruction, Int, Optional<NodeValue>));
  BIND_FAST(LLVMGetInstructionParent, Optional<Block>(Instruction)).readOnly();
  BIND(LLVMGetNextInstruction, Optional<Value>(PlacedInstruction)).readOnly();
  BIND(LLVMGetPreviousInstruction, Optional<Value>(PlacedInstruction)).readOnly();
  BIND(LLVMInstructionRemoveFromParent, Void(PlacedInstruction)).local();
  BIND(LLVMInstructionEraseFromParent, Void(PlacedInstruction)).deletes("was erased").local();
  BIND(LLVMDeleteInstruction, Void(DetachedInstruction)).deletes("was erased").local();
  BIND(LLVMGetInstructionOpcode, Int(Value)).readOnly();
  BIND(LLVMInstructionClone, New(Instruction));

  BIND(LLVMGetFirstDbgRecord, Optional<DbgRecord>(Instruction)).readOnly();
  BIND(LLVMGetLastDbgRecord, Optional<DbgRecord>(Instruction)).readOnly();
  BIND(LLVMGetNextDbgRecord, Optional<DbgRecord>(PlacedRecord)).readOnly();
  BIND(LLVMGetPreviousDbgRecord, Optional<DbgRecord>(PlacedRecord)).readOnly();
  BIND(LLVMPrintDbgRecordToString, Owned<CString>(PlacedRecord)).guarded().readOnly();
  BIND(LLVMNativePrintDbgRecord, Error<Usage>(PlacedRecord, Out<Owned<String>>)).caches().readOnly();
  BIND(LLVMDbgRecordGetDebugLoc, Optional<Metadata>(DbgRecord));
  BIND(LLVMDbgRecordGetKind, Int(DbgRecord));
  BIND(LLVMNativeGetDbgRecordInstruction, Optional<Value>(DbgRecord)).readOnly();
  INTERNAL(LLVMNativeHoldsDbgRecord, "It tells whether a handle is alive.");
  BIND(LLVMDbgVariableRecordGetValue, Optional<Value>(VariableRecord, Int));
  BIND(LLVMDbgVariableRecordGetVariable, Metadata(VariableRecord));
  BIND(LLVMDbgVariableRecordGetExpression, Metadata(VariableRecord));
}

} // namespace addon
