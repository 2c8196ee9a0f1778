// Instructions.h and Bodies.h: reading and changing what is in a function.
#include "core/binding.h"
#include "marshal/instructions.h"

#include <llvm-native-c/Bodies.h>
#include <llvm-native-c/Instructions.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetOpcodeName, CString(Instruction));
  BIND(LLVMNativeGetInstructionFlags, Int(Instruction));
  BIND(LLVMNativeSetInstructionFlags, Error<Usage>(Instruction, Int));
  BIND(LLVMNativeGetInstructionAlignment, Int64(Instruction));
  BIND(LLVMNativeSetInstructionAlignment, Error<Usage>(Instruction, Int64));
  BIND(LLVMNativeSetOrdering, Error<Usage>(PlacedInstruction, Int, Int));
  BIND(LLVMNativeGetSyncScopeName, Optional<String>(Instruction, OutLength));
  BIND(LLVMNativeSetSyncScopeName, Error<Usage>(Instruction, String));
  BIND(LLVMNativeAddIncoming, Error<Usage>(Phi, Value, Block)).caches();
  BIND(LLVMNativeRemoveIncoming, Error<Usage>(Phi, Block));
  BIND(LLVMNativeReplaceIncomingBlock, Error<Usage>(Phi, Block, Block)).caches();
  BIND(LLVMNativeAddCase, Error<Usage>(Switch, Value, Block)).caches();
  BIND(LLVMNativeRemoveCase, Error<Usage>(Switch, Value)).caches();
  BIND(LLVMNativeAppendOperand, Error<Usage>(PlacedInstruction, Value));
  BIND(LLVMNativeEraseInstruction, Error<Usage>(PlacedInstruction)).deletes("was erased").caches();
  BIND(LLVMNativeMoveInstruction, Error<Usage>(PlacedInstruction, PlacedBlock, Optional<Instruction>)).caches();

  BIND(LLVMNativeAddBlock, Error<Usage>(Function, Optional<Block>, String, Out<New>));
  BIND(LLVMNativeGetInstructions, Owned<Array<Value>>(Block, OutLength));
  BIND(LLVMNativeGetPredecessors, Owned<Array<Block>>(Block, OutLength));
  BIND(LLVMNativeGetSuccessors, Owned<Array<Block>>(Block, OutLength));
  BIND(LLVMNativeEraseBlock, Error<Usage>(PlacedBlock)).deletes("was erased").caches();
  BIND(LLVMNativeMoveBlock, Error<Usage>(PlacedBlock, PlacedBlock, Bool));
  BIND(LLVMNativeSplitBlock, Error<Usage>(PlacedBlock, Instruction, String, Out<New>));
  BIND(LLVMNativeCloneFunction, Error<Usage>(Function, String, Out<Value>));
  BIND(LLVMNativeInlineCall, Error<Usage>(CallSite)).deletes("was deleted by inlining").guarded().caches();
}

} // namespace addon
