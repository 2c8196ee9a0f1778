// Core.h: modules, their flags and their named metadata.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

namespace addon {

BINDINGS {
  BIND(LLVMModuleCreateWithNameInContext, Owned<Module>(CString, Context));
  BIND(LLVMCloneModule, Owned<Module>(Module));
  BIND(LLVMDisposeModule, Void(Dispose<Module>));
  BIND(LLVMGetModuleContext, Context(Module));
  BIND(LLVMIsNewDbgInfoFormat, Bool(Module));
  BIND(LLVMSetIsNewDbgInfoFormat, Void(Module, Bool));
  BIND(LLVMGetModuleIdentifier, String(Module, OutLength));
  BIND(LLVMGetSourceFileName, String(Module, OutLength));
  BIND(LLVMGetModuleInlineAsm, String(Module, OutLength));
  BIND(LLVMSetModuleIdentifier, Void(Module, String));
  BIND(LLVMSetSourceFileName, Void(Module, String));
  BIND(LLVMSetModuleInlineAsm2, Void(Module, String));
  BIND(LLVMAppendModuleInlineAsm, Void(Module, String));
  BIND(LLVMGetDataLayoutStr, CString(Module));
  BIND(LLVMGetDataLayout, CString(Module));
  BIND(LLVMGetTarget, CString(Module));
  BIND(LLVMSetDataLayout, Void(Module, CString)).guarded();
  BIND(LLVMSetTarget, Void(Module, CString));
  BIND(LLVMSetModuleInlineAsm, Void(Module, CString));
  BIND(LLVMGetTypeByName, Optional<Type>(Module, CString));
  BIND(LLVMDumpModule, Void(Module));
  BIND(LLVMPrintModuleToFile, Status<Usage>(Module, CString, OutMessage)).guarded();
  BIND(LLVMPrintModuleToString, Owned<CString>(Module));

  BIND(LLVMGetModuleFlag, Optional<Metadata>(Module, String));
  BIND(LLVMAddModuleFlag, Void(Module, Int, String, Metadata));

  BIND(LLVMGetFirstNamedMetadata, Optional<NamedMetadata>(Module));
  BIND(LLVMGetLastNamedMetadata, Optional<NamedMetadata>(Module));
  BIND(LLVMGetNextNamedMetadata, Optional<NamedMetadata>(NamedMetadata));
  BIND(LLVMGetPreviousNamedMetadata, Optional<NamedMetadata>(NamedMetadata));
  BIND(LLVMGetNamedMetadata, Optional<NamedMetadata>(Module, String));
  BIND(LLVMGetOrInsertNamedMetadata, NamedMetadata(Module, String));
  BIND(LLVMGetNamedMetadataName, String(NamedMetadata, OutLength));
  BIND(LLVMGetNamedMetadataNumOperands, Int(Module, CString));
  BIND(LLVMGetNamedMetadataOperands, Void(Module, CString, OutArray<Value, LLVMGetNamedMetadataNumOperands>));
  BIND(LLVMAddNamedMetadataOperand, Void(Module, CString, NodeValue));

  BIND(LLVMMDStringInContext2, Metadata(Context, String));
  BIND(LLVMMDNodeInContext2, Metadata(Context, Array<Optional<Metadata>>));
  BIND(LLVMMDStringInContext, Value(Context, String));
  BIND(LLVMMDNodeInContext, Value(Context, Array<Optional<Value>>));
  BIND(LLVMMetadataAsValue, Value(Context, Metadata));
  BIND(LLVMValueAsMetadata, Metadata(Value));
  BIND(LLVMGetMDString, Optional<String>(Value, OutLength));
  BIND(LLVMGetMDNodeNumOperands, Int(NodeValue));
  BIND(LLVMGetMDNodeOperands, Void(NodeValue, OutArray<Optional<Value>, LLVMGetMDNodeNumOperands>));
  BIND(LLVMReplaceMDNodeOperandWith, Void(TupleValue, Index<LLVMGetMDNodeNumOperands>, Optional<Metadata>));
}

} // namespace addon
