// Metadata.h.
#include "core/fast.h"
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
  BIND(LLVMNativeIsDistinctMetadata, Bool(Metadata)).readOnly();
  BIND(LLVMNativeIsResolvedMetadata, Bool(Metadata)).readOnly();
  BIND(LLVMNativePrintMetadata, Error<Usage>(Metadata, Out<Owned<String>>)).readOnly();
  BIND(LLVMNativeGetMetadataString, Optional<String>(Metadata, OutLength)).readOnly();
  BIND(LLVMNativeGetMetadataValue, Optional<Value>(Metadata)).readOnly();
  BIND(LLVMNativeGetMetadataOperands, Owned<Array<Optional<Metadata>>>(Metadata, OutLength)).readOnly();
  BIND_FAST(LLVMNativeWrapValueInMetadata, Error<Usage>(Value, Out<Metadata>));
  BIND_FAST(LLVMNativeCreateTuple, Error<Usage>(Context, Array<Optional<Metadata>>, Bool, Out<Metadata>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeSetTupleOperand, Error<Usage>(Metadata, Int, Optional<Metadata>));
  BIND(LLVMNativeAppendTupleOperand, Void(DistinctTuple, Node));
  BIND_FAST(LLVMNativeCheckMetadataUse, Error<Usage>(Metadata, Module, Optional<Function>)).readOnly();

  BIND(LLVMNativeGetMDKindName, Optional<String>(Context, Int, OutLength)).readOnly();
  BIND(LLVMNativeGetAttachmentKinds, Owned<Array<Int>>(Holder, OutLength)).readOnly();
  BIND(LLVMNativeGetAttachments, Owned<Array<Metadata>>(Holder, Int, OutLength)).readOnly();
  BIND(LLVMNativeSetAttachments, Error<Usage>(Holder, Int, Array<Metadata>)).keeps(aspect::Branches);
  BIND(LLVMNativeAddAttachment, Error<Usage>(GlobalObject, Int, Metadata));

  BIND(LLVMNativeGetNamedMetadataNodes, Owned<Array<Metadata>>(NamedMetadata, OutLength)).readOnly();
  BIND(LLVMNativeAddNamedMetadataNodes, Error<Usage>(Module, String, Array<Metadata>, Bool));
  BIND(LLVMNativeEraseNamedMetadata, Void(NamedMetadata));
}

} // namespace addon
