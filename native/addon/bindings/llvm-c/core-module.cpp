// Core.h: modules, their flags and their named metadata.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

namespace addon {

BINDINGS {
  BIND(LLVMModuleCreateWithNameInContext, Owned<Module>(CString, Context)).keeps(aspect::Branches | aspect::Modules);
  BIND(LLVMCloneModule, Owned<Module>(Module));
  BIND(LLVMDisposeModule, Void(Dispose<Module>));
  BIND(LLVMGetModuleContext, Context(Module)).readOnly();
  BIND(LLVMIsNewDbgInfoFormat, Bool(Module)).readOnly();
  BIND(LLVMSetIsNewDbgInfoFormat, Void(Module, Bool)).deletes("was replaced by a debug record");
  BIND(LLVMGetModuleIdentifier, String(Module, OutLength)).readOnly();
  BIND(LLVMGetSourceFileName, String(Module, OutLength)).readOnly();
  BIND(LLVMGetModuleInlineAsm, String(Module, OutLength)).readOnly();
  BIND(LLVMSetModuleIdentifier, Void(Module, String));
  BIND(LLVMSetSourceFileName, Void(Module, String));
  BIND(LLVMSetModuleInlineAsm2, Void(Module, String));
  BIND(LLVMAppendModuleInlineAsm, Void(Module, String));
  BIND(LLVMGetDataLayoutStr, CString(Module)).readOnly();
  BIND(LLVMGetDataLayout, CString(Module)).readOnly();
  BIND(LLVMGetTarget, CString(Module)).readOnly();
  BIND(LLVMSetDataLayout, Void(Module, CString)).guarded();
  BIND(LLVMSetTarget, Void(Module, CString));
  BIND(LLVMSetModuleInlineAsm, Void(Module, CString));
  BIND(LLVMGetTypeByName, Optional<Type>(Module, CString)).readOnly();
  BIND(LLVMDumpModule, Void(Module));
  BIND(LLVMPrintModuleToFile, Status<Usage>(Module, CString, OutMessage)).guarded().readOnly();
  BIND(LLVMPrintModuleToString, Owned<CString>(Module)).readOnly();

  BIND(LLVMGetModuleFlag, Optional<Metadata>(Module, String)).readOnly();
  BIND(LLVMAddModuleFlag, Void(Module, Int, String, Metadata));

  BIND(LLVMGetFirstNamedMetadata, Optional<NamedMetadata>(Module)).readOnly();
  BIND(LLVMGetLastNamedMetadata, Optional<NamedMetadata>(Module)).readOnly();
  BIND(LLVMGetNextNamedMetadata, Optional<NamedMetadata>(NamedMetadata)).readOnly();
  BIND(LLVMGetPreviousNamedMetadata, Optional<NamedMetadata>(NamedMetadata)).readOnly();
  BIND(LLVMGetNamedMetadata, Optional<NamedMetadata>(Module, String)).readOnly();
  BIND(LLVMGetOrInsertNamedMetadata, NamedMetadata(Module, String)).keeps(aspect::Branches);
  BIND(LLVMGetNamedMetadataName, String(NamedMetadata, OutLength)).readOnly();
  BIND(LLVMGetNamedMetadataNumOperands, Int(Module, CString)).readOnly();
  BIND(LLVMGetNamedMetadataOperands, Void(Module, CString, OutArray<Value, LLVMGetNamedMetadataNumOperands>))
      .readOnly();
  BIND(LLVMAddNamedMetadataOperand, Void(Module, CString, NodeValue));

  BIND(LLVMMDStringInContext2, Metadata(Context, String)).readOnly();
  BIND(LLVMMDNodeInContext2, Metadata(Context, Array<Optional<Metadata>>));
  BIND(LLVMMDStringInContext, Value(Context, String));
  BIND(LLVMMDNodeInContext, Value(Context, Array<Optional<Value>>));
  BIND(LLVMMetadataAsValue, Value(Context, Metadata));
  BIND(LLVMValueAsMetadata, Metadata(Value));
  BIND(LLVMGetMDString, Optional<String>(Value, OutLength)).readOnly();
  BIND(LLVMGetMDNodeNumOperands, Int(NodeValue)).readOnly();
  BIND(LLVMGetMDNodeOperands, Void(NodeValue, OutArray<Optional<Value>, LLVMGetMDNodeNumOperands>)).readOnly();
  BIND(LLVMReplaceMDNodeOperandWith, Void(TupleValue, Index<LLVMGetMDNodeNumOperands>, Optional<Metadata>));
}

} // namespace addon
