// Builder.h: the checked builder.
#include "binding.h"
#include "marshal/instructions.h"
#include "marshal/parts.h"

namespace addon {
namespace {

using Built = Out<New>;
using Bundles = Optional<Array<OperandBundle>>;
using Naming = Optional<String>;
using Scope = Optional<String>;

} // namespace

BINDINGS {
  BIND(LLVMNativeCreateBuilder, Owned<CheckedBuilder>(Context, Bool));
  BIND(LLVMNativeDisposeBuilder, Void(Dispose<CheckedBuilder>));
  BIND(LLVMNativePositionAtEnd, Void(CheckedBuilder, Block));
  BIND(LLVMNativePositionBefore, Void(CheckedBuilder, Instruction));
  BIND(LLVMNativeGetBuilderBlock, Optional<Block>(CheckedBuilder));
  BIND(LLVMNativeGetBuilderPosition, Error<Usage>(CheckedBuilder, Out<Optional<Value>>));
  BIND(LLVMNativeCheckOperand, Error<Usage>(CheckedBuilder, Value));
  BIND(LLVMNativeGetBuilderReturnType, Error<Usage>(CheckedBuilder, Out<Type>));
  BIND(LLVMNativeGetPointeeType, Optional<Type>(Value));
  BIND(LLVMNativeBuildClone, Error<Usage>(CheckedBuilder, Instruction, Naming, Built));

  BIND(LLVMNativeBuildBinary, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Naming, Built));
  BIND(LLVMNativeBuildUnary, Error<Usage>(CheckedBuilder, Int, Value, Int, Naming, Built));
  BIND(LLVMNativeBuildCompare, Error<Usage>(CheckedBuilder, Int, Value, Value, Int, Naming, Built));
  BIND(LLVMNativeBuildCast, Error<Usage>(CheckedBuilder, Int, Value, Type, Int, Naming, Built));
  BIND(LLVMNativeChooseCast, Error<Usage>(Type, Type, Bool, Out<Int>));
  BIND(LLVMNativeBuildSelect, Error<Usage>(CheckedBuilder, Value, Value, Value, Int, Naming, Built));

  BIND(LLVMNativeBuildAlloca, Error<Usage>(CheckedBuilder, Type, Optional<Value>, Int64, Int, Int, Naming, Built));
  BIND(LLVMNativeBuildEntryAlloca, Error<Usage>(CheckedBuilder, Type, Naming, Built));
  BIND(LLVMNativeBuildLoad, Error<Usage>(CheckedBuilder, Type, Value, Int64, Int, Scope, Int, Naming, Built));
  BIND(LLVMNativeBuildStore, Error<Usage>(CheckedBuilder, Value, Value, Int64, Int, Scope, Int, Built));
  BIND(LLVMNativeBuildGEP, Error<Usage>(CheckedBuilder, Type, Value, Array<Value>, Int, Naming, Built));
  BIND(LLVMNativeBuildFence, Error<Usage>(CheckedBuilder, Int, Scope, Built));
  BIND(LLVMNativeBuildAtomicRMW, Error<Usage>(CheckedBuilder, CString, Value, Value, Int64, Int, Scope, Int, Naming, Built));
  BIND(LLVMNativeBuildCmpXchg, Error<Usage>(CheckedBuilder, Value, Value, Value, Int64, Int, Int, Scope, Int, Naming, Built));
  BIND(LLVMNativeBuildVAArg, Error<Usage>(CheckedBuilder, Value, Type, Naming, Built));

  BIND(LLVMNativeBuildExtractValue, Error<Usage>(CheckedBuilder, Value, Array<Int>, Naming, Built));
  BIND(LLVMNativeBuildInsertValue, Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Naming, Built));
  BIND(LLVMNativeGetMemberType, Error<Usage>(Type, Array<Int>, Out<Type>));
  BIND(LLVMNativeBuildExtractElement, Error<Usage>(CheckedBuilder, Value, Value, Naming, Built));
  BIND(LLVMNativeBuildInsertElement, Error<Usage>(CheckedBuilder, Value, Value, Value, Naming, Built));
  BIND(LLVMNativeBuildShuffleVector, Error<Usage>(CheckedBuilder, Value, Value, Array<Int>, Naming, Built));

  BIND(LLVMNativeBuildPhi, Error<Usage>(CheckedBuilder, Type, Int, Naming, Built));
  BIND(LLVMNativeBuildRet, Error<Usage>(CheckedBuilder, Optional<Value>, Built));
  BIND(LLVMNativeBuildBr, Error<Usage>(CheckedBuilder, Block, Built));
  BIND(LLVMNativeBuildCondBr, Error<Usage>(CheckedBuilder, Value, Block, Block, Built));
  BIND(LLVMNativeBuildSwitch, Error<Usage>(CheckedBuilder, Value, Block, Array<Value>, Built));
  BIND(LLVMNativeBuildIndirectBr, Error<Usage>(CheckedBuilder, Value, Array<Block>, Built));
  BIND(LLVMNativeBuildUnreachable, Error<Usage>(CheckedBuilder, Built));
  BIND(LLVMNativeBuildProvisionalUnreachable, Error<Usage>(CheckedBuilder));

  BIND(LLVMNativeBuildCall, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>, Bundles, Int, Naming, Built));
  BIND(LLVMNativeBuildInvoke, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>, Bundles, Block, Block, Naming, Built));
  BIND(LLVMNativeBuildCallBr, Error<Usage>(CheckedBuilder, Optional<Type>, Value, Array<Value>, Bundles, Block, Array<Block>, Naming, Built));

  BIND(LLVMNativeBuildLandingPad, Error<Usage>(CheckedBuilder, Type, Array<Value>, Int, Naming, Built));
  BIND(LLVMNativeBuildResume, Error<Usage>(CheckedBuilder, Value, Built));
  BIND(LLVMNativeBuildCatchSwitch, Error<Usage>(CheckedBuilder, Optional<Value>, Array<Block>, Optional<Block>, Naming, Built));
  BIND(LLVMNativeBuildFuncletPad, Error<Usage>(CheckedBuilder, Int, Optional<Value>, Array<Value>, Naming, Built));
  BIND(LLVMNativeBuildCatchRet, Error<Usage>(CheckedBuilder, Value, Block, Built));
  BIND(LLVMNativeBuildCleanupRet, Error<Usage>(CheckedBuilder, Value, Optional<Block>, Built));
}

} // namespace addon
