// Metadata.h.
#include "core/binding.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/Metadata.h>

namespace addon {
namespace {

using Holder = Subclass<Value, anyOf<LLVMIsAInstruction, LLVMIsAGlobalObject>, "an instruction or a global object">;
using DistinctTuple =
    Subclass<Metadata, allOf<isMetadata<LLVMMDTupleMetadataKind>, LLVMNativeIsDistinctMetadata>, "a distinct tuple">;

} // namespace

BINDINGS {
  BIND(LLVMNativeIsDistinctMetadata, Bool(Metadata));
  BIND(LLVMNativeIsResolvedMetadata, Bool(Metadata));
  BIND(LLVMNativePrintMetadata, Error<Usage>(Metadata, Out<Owned<String>>));
  BIND(LLVMNativeGetMetadataString, Optional<String>(Metadata, OutLength));
  BIND(LLVMNativeGetMetadataValue, Optional<Value>(Metadata));
  BIND(LLVMNativeGetMetadataOperands, Owned<Array<Optional<Metadata>>>(Metadata, OutLength));
  BIND(LLVMNativeWrapValueInMetadata, Error<Usage>(Value, Out<Metadata>));
  BIND(LLVMNativeCreateTuple, Error<Usage>(Context, Array<Optional<Metadata>>, Bool, Out<Metadata>));
  BIND(LLVMNativeSetTupleOperand, Error<Usage>(Metadata, Int, Optional<Metadata>));
  BIND(LLVMNativeAppendTupleOperand, Void(DistinctTuple, Node));
  BIND(LLVMNativeCheckMetadataUse, Error<Usage>(Metadata, Module, Optional<Function>));

  BIND(LLVMNativeGetMDKindName, Optional<String>(Context, Int, OutLength));
  BIND(LLVMNativeGetAttachmentKinds, Owned<Array<Int>>(Holder, OutLength));
  BIND(LLVMNativeGetAttachments, Owned<Array<Metadata>>(Holder, Int, OutLength));
  BIND(LLVMNativeSetAttachments, Error<Usage>(Holder, Int, Array<Metadata>));
  BIND(LLVMNativeAddAttachment, Error<Usage>(GlobalObject, Int, Metadata));

  BIND(LLVMNativeGetNamedMetadataNodes, Owned<Array<Metadata>>(NamedMetadata, OutLength));
  BIND(LLVMNativeAddNamedMetadataNodes, Error<Usage>(Module, String, Array<Metadata>, Bool));
  BIND(LLVMNativeEraseNamedMetadata, Void(NamedMetadata));
}

} // namespace addon
