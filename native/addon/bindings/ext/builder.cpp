// Builder.h: the checked builder.
#include "core/binding.h"
#include "marshal/instructions.h"
#include "marshal/parts.h"

namespace addon {

BINDINGS {
  BIND(LLVMNativeCreateBuilder, Owned<CheckedBuilder>(Context, Bool)).readOnly();
  BIND(LLVMNativeDisposeBuilder, Void(Dispose<CheckedBuilder>));
  BIND(LLVMNativePositionAtEnd, Void(CheckedBuilder, Block)).readOnly();
  BIND(LLVMNativePositionBefore, Void(CheckedBuilder, Instruction)).readOnly();
  BIND(LLVMNativeGetBuilderBlock, Optional<Block>(CheckedBuilder)).readOnly();
  BIND(LLVMNativeGetBuilderPosition, Error<Usage>(CheckedBuilder, Out<Optional<Value>>)).readOnly();
  BIND(LLVMNativeCheckOperand, Error<Usage>(CheckedBuilder, Value)).readOnly();
  BIND(LLVMNativeGetBuilderReturnType, Error<Usage>(CheckedBuilder, Out<Type>)).readOnly();
  BIND(LLVMNativeGetPointeeType, Optional<Type>(Value)).readOnly();
  BIND(LLVMNativeBuildClone, Error<Usage>(CheckedBuilder, Instruction, Optional<String>, Out<New>));

  BIND(LLVMNativeBuildBinary, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildUnary, Error<Usage>(CheckedBuilder, Int, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildCompare, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildCast, Error<Usage>(CheckedBuilder, Int, Value, Type, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeChooseCast, Error<Usage>(Type, Type, Bool, Out<Int>)).keeps(aspect::Branches);
  BIND(LLVMNativeBuildSelect, Error<Usage>(CheckedBuilder, Value, Value, Value, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);

  BIND(LLVMNativeBuildAlloca,
       Error<Usage>(CheckedBuilder, Type, Optional<Value>, Int64, Int, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildEntryAlloca, Error<Usage>(CheckedBuilder, Type, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildLoad,
       Error<Usage>(CheckedBuilder, Type, Value, Int64, Int, Optional<String>, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildStore, Error<Usage>(CheckedBuilder, Value, Value, Int64, Int, Optional<String>, Int, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildGEP, Error<Usage>(CheckedBuilder, Type, Value, Array<Value>, Int, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildFence, Error<Usage>(CheckedBuilder, Int, Optional<String>, Out<New>)).keeps(aspect::Branches);
  BIND(LLVMNativeBuildAtomicRMW, Error<Usage>(CheckedBuilder, CString, Value, Value, Int64, Int, Optional<String>, Int,
                                              Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildCmpXchg, Error<Usage>(CheckedBuilder, Value, Value, Value, Int64, Int, Int, Optional<String>, Int,
                                            Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildVAArg, Error<Usage>(CheckedBuilder, Value, Type, Optional<String>, Out<New>));

  BIND(LLVMNativeBuildExtractValue, Error<Usage>(CheckedBuilder, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildInsertValue, Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeGetMemberType, Error<Usage>(Type, Array<Int>, Out<Type>)).readOnly();
  BIND(LLVMNativeBuildExtractElement, Error<Usage>(CheckedBuilder, Value, Value, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildInsertElement, Error<Usage>(CheckedBuilder, Value, Value, Value, Optional<String>, Out<New>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeBuildShuffleVector, Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Optional<String>, Out<New>))
      .keeps(aspect::Branches);

  BIND(LLVMNativeBuildPhi, Error<Usage>(CheckedBuilder, Type, Int, Optional<String>, Out<New>)).keeps(aspect::Branches);
  BIND(LLVMNativeBuildRet, Error<Usage>(CheckedBuilder, Optional<Value>, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildBr, Error<Usage>(CheckedBuilder, Block, Out<New>)).keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildCondBr, Error<Usage>(CheckedBuilder, Value, Block, Block, Out<New>))
      .keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildSwitch, Error<Usage>(CheckedBuilder, Value, Block, Array<Value>, Out<New>));
  BIND(LLVMNativeBuildIndirectBr, Error<Usage>(CheckedBuilder, Value, Array<Block>, Out<New>));
  BIND(LLVMNativeBuildUnreachable, Error<Usage>(CheckedBuilder, Out<New>)).keeps(aspect::PhiBlocks | aspect::Cases);
  BIND(LLVMNativeBuildProvisionalUnreachable, Error<Usage>(CheckedBuilder)).keeps(aspect::PhiBlocks | aspect::Cases);

  BIND(LLVMNativeBuildCall, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>,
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
