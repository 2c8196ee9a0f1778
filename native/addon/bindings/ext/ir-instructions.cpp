// Instructions.h and Bodies.h: reading and changing what is in a function.
#include "core/fast.h"
#include "marshal/instructions.h"

#include <llvm-native-c/Bodies.h>
#include <llvm-native-c/Instructions.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetOpcodeName, CString(Instruction)).readOnly();
  BIND(LLVMNativeGetInstructionFlags, Int(Instruction)).readOnly();
  BIND(LLVMNativeSetInstructionFlags, Error<Usage>(Instruction, Int)).keeps(aspect::Branches);
  BIND(LLVMNativeGetInstructionAlignment, Int64(Instruction)).readOnly();
  BIND(LLVMNativeSetInstructionAlignment, Error<Usage>(Instruction, Int64)).keeps(aspect::Branches);
  BIND(LLVMNativeSetOrdering, Error<Usage>(PlacedInstruction, Int, Int));
  BIND(LLVMNativeGetSyncScopeName, Optional<String>(Instruction, OutLength)).readOnly();
  BIND(LLVMNativeSetSyncScopeName, Error<Usage>(Instruction, String));
  BIND_FAST(LLVMNativeAddIncoming, Error<Usage>(Phi, Value, Block)).caches().keeps(aspect::Branches);
  BIND(LLVMNativeRemoveIncoming, Error<Usage>(Phi, Block)).keeps(aspect::Branches);
  BIND(LLVMNativeReplaceIncomingBlock, Error<Usage>(Phi, Block, Block)).caches().keeps(aspect::Branches);
  BIND(LLVMNativeAddCase, Error<Usage>(Switch, Value, Block)).caches().keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeRemoveCase, Error<Usage>(Switch, Value)).caches().keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeAppendOperand, Error<Usage>(PlacedInstruction, Value));
  BIND(LLVMNativeEraseInstruction, Error<Usage>(PlacedInstruction))
      .deletes("was erased")
      .local()
      .caches()
      .keeps(aspect::Branches);
  BIND(LLVMNativeMoveInstruction, Error<Usage>(PlacedInstruction, PlacedBlock, Optional<Instruction>))
      .caches()
      .keeps(aspect::Branches);

  BIND_FAST(LLVMNativeAddBlock, Error<Usage>(Function, Optional<Block>, String, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeGetInstructions, Owned<Array<Value>>(Block, OutLength)).readOnly();
  BIND(LLVMNativeGetPredecessors, Owned<Array<Block>>(Block, OutLength)).readOnly();
  BIND(LLVMNativeGetSuccessors, Owned<Array<Block>>(Block, OutLength)).readOnly();
  BIND(LLVMNativeEraseBlock, Error<Usage>(PlacedBlock))
      .deletes("was erased")
      .local()
      .caches()
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeMoveBlock, Error<Usage>(PlacedBlock, PlacedBlock, Bool)).keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeSplitBlock, Error<Usage>(PlacedBlock, Instruction, String, Out<New>));
  BIND(LLVMNativeCloneFunction, Error<Usage>(Function, String, Out<Value>));
  BIND(LLVMNativeInlineCall, Error<Usage>(CallSite))
      .deletes("was deleted by inlining")
      .local()
      .guarded()
      .caches()
      .keeps(aspect::Modules);
}

} // namespace addon
