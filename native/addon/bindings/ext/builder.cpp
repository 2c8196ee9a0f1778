// Builder.h and Structured.h: the checked builder.
#include "core/fast.h"
#include "marshal/instructions.h"
#include "marshal/parts.h"

#include <llvm-native-c/Structured.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeCreateBuilder, Owned<CheckedBuilder>(Context, Bool)).readOnly();
  BIND(LLVMNativeDisposeBuilder, Void(Dispose<CheckedBuilder>));
  BIND_FAST(LLVMNativePositionAtEnd, Void(CheckedBuilder, Block)).readOnly();
  BIND_FAST(LLVMNativePositionBefore, Void(CheckedBuilder, Instruction)).readOnly();
  BIND_FAST(LLVMNativeGetBuilderBlock, Optional<Block>(CheckedBuilder)).readOnly();
  BIND_FAST(LLVMNativeGetBuilderPosition, Error<Usage>(CheckedBuilder, Out<Optional<Value>>)).readOnly();
  BIND_FAST(LLVMNativeCheckOperand, Error<Usage>(CheckedBuilder, Value)).readOnly();
  BIND_FAST(LLVMNativeGetBuilderReturnType, Error<Usage>(CheckedBuilder, Out<Type>)).readOnly();
  BIND_FAST(LLVMNativeGetPointeeType, Optional<Type>(Value)).readOnly();
  BIND(LLVMNativeBuildClone, Error<Usage>(CheckedBuilder, Instruction, Optional<String>, Out<New>));

  BIND_FAST(LLVMNativeBuildBinary, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildUnary, Error<Usage>(CheckedBuilder, Int, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildCompare, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildCast, Error<Usage>(CheckedBuilder, Int, Value, Type, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeChooseCast, Error<Usage>(Type, Type, Bool, Out<Int>)).keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildSelect, Error<Usage>(CheckedBuilder, Value, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);

  BIND_FAST(LLVMNativeBuildAlloca,
            Error<Usage>(CheckedBuilder, Type, Optional<Value>, Int64, Int, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildEntryAlloca, Error<Usage>(CheckedBuilder, Type, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildLoad,
            Error<Usage>(CheckedBuilder, Type, Value, Int64, Int, Optional<String>, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildStore,
            Error<Usage>(CheckedBuilder, Value, Value, Int64, Int, Optional<String>, Int, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildGEP,
            Error<Usage>(CheckedBuilder, Type, Value, Array<Value>, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildFence, Error<Usage>(CheckedBuilder, Int, Optional<String>, Out<New>)).keeps(aspect::Branches);
  BIND(LLVMNativeBuildAtomicRMW, Error<Usage>(CheckedBuilder, CString, Value, Value, Int64, Int, Optional<String>, Int,
                                              Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildCmpXchg, Error<Usage>(CheckedBuilder, Value, Value, Value, Int64, Int, Int, Optional<String>, Int,
                                            Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildVAArg, Error<Usage>(CheckedBuilder, Value, Type, Optional<String>, Out<New>));

  BIND_FAST(LLVMNativeBuildExtractValue, Error<Usage>(CheckedBuilder, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildInsertValue,
            Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeGetMemberType, Error<Usage>(Type, Array<Int>, Out<Type>)).readOnly();
  BIND(LLVMNativeBuildExtractElement, Error<Usage>(CheckedBuilder, Value, Value, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildInsertElement, Error<Usage>(CheckedBuilder, Value, Value, Value, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildShuffleVector, Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);

  BIND_FAST(LLVMNativeBuildPhi, Error<Usage>(CheckedBuilder, Type, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND_FAST(LLVMNativeBuildRet, Error<Usage>(CheckedBuilder, Optional<Value>, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeBuildBr, Error<Usage>(CheckedBuilder, Block, Out<New>)).keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeBuildCondBr, Error<Usage>(CheckedBuilder, Value, Block, Block, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildSwitch, Error<Usage>(CheckedBuilder, Value, Block, Array<Value>, Out<New>));
  BIND(LLVMNativeBuildIndirectBr, Error<Usage>(CheckedBuilder, Value, Array<Block>, Out<New>));
  BIND_FAST(LLVMNativeBuildUnreachable, Error<Usage>(CheckedBuilder, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildProvisionalUnreachable, Error<Usage>(CheckedBuilder)).keeps(aspect::PhiBlocks | aspect::Cases);

  BIND_FAST(LLVMNativeCheckCondition, Error<Usage>(CheckedBuilder, Value)).readOnly();
  BIND_FAST(LLVMNativeBuildBlock, Error<Usage>(CheckedBuilder, String, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeBuildIf, Error<Usage>(CheckedBuilder, Value, Bool, Optional<Block>, Out<New>, Out<Optional<New>>,
                                            Out<Optional<New>>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeBuildFor, Error<Usage>(CheckedBuilder, Value, Value, Value, Bool, Bool, String, Optional<Block>,
                                             Out<New>, Out<New>, Out<New>, Out<Optional<New>>))
      .caches()
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeEnterBranch, Int(CheckedBuilder, Block)).readOnly();
  BIND_FAST(LLVMNativeLeaveBranch, Error<Usage>(CheckedBuilder, Int, Block, Out<Bool>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND_FAST(LLVMNativeResumeAtEnd, Error<Usage>(CheckedBuilder, Block)).keeps(aspect::PhiBlocks | aspect::Cases);

  BIND_FAST(LLVMNativeBuildCall, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>,
                                              Optional<Array<OperandBundle>>, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildInvoke, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>,
                                           Optional<Array<OperandBundle>>, Block, Block, Optional<String>, Out<New>));
  BIND(LLVMNativeBuildCallBr,
       Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>, Optional<Array<OperandBundle>>, Block,
                    Array<Block>, Optional<String>, Out<New>));

  BIND(LLVMNativeBuildLandingPad, Error<Usage>(CheckedBuilder, Type, Array<Value>, Int, Optional<String>, Out<New>));
  BIND(LLVMNativeBuildResume, Error<Usage>(CheckedBuilder, Value, Out<New>));
  BIND(LLVMNativeBuildCatchSwitch,
       Error<Usage>(CheckedBuilder, Optional<Value>, Array<Block>, Optional<Block>, Optional<String>, Out<New>));
  BIND(LLVMNativeBuildFuncletPad,
       Error<Usage>(CheckedBuilder, Int, Optional<Value>, Array<Value>, Optional<String>, Out<New>));
  BIND(LLVMNativeBuildCatchRet, Error<Usage>(CheckedBuilder, Value, Block, Out<New>));
  BIND(LLVMNativeBuildCleanupRet, Error<Usage>(CheckedBuilder, Value, Optional<Block>, Out<New>));
}

} // namespace addon
