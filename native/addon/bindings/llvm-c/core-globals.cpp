// Core.h: global variables, aliases, functions and their parameters.
#include "core/binding.h"
#include "marshal/holding-module.h"
#include "marshal/indices.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

using Aligned = Subclass<Value,
                         anyOf<LLVMIsAFunction, LLVMIsAGlobalVariable,
                               hasOpcode<LLVMAlloca, LLVMLoad, LLVMStore, LLVMAtomicRMW, LLVMAtomicCmpXchg>>,
                         "a function, global variable, alloca or memory access">;
using WithPersonality = Where<Function, LLVMHasPersonalityFn, "the function has no personality">;
using WithPrefixData = Where<Function, LLVMHasPrefixData, "the function has no prefix data">;
using WithPrologueData = Where<Function, LLVMHasPrologueData, "the function has no prologue data">;

} // namespace

BINDINGS {
  BIND(LLVMGetGlobalParent, Optional<HoldingModule>(Global));
  BIND(LLVMIsDeclaration, Bool(Global));
  BIND(LLVMHasUnnamedAddr, Bool(Global));
  BIND(LLVMGetLinkage, Int(Global));
  BIND(LLVMGetVisibility, Int(Global));
  BIND(LLVMGetDLLStorageClass, Int(Global));
  BIND(LLVMGetUnnamedAddress, Int(Global));
  BIND(LLVMSetLinkage, Void(Global, Int));
  BIND(LLVMSetVisibility, Void(Global, Int));
  BIND(LLVMSetDLLStorageClass, Void(Global, Int));
  BIND(LLVMSetUnnamedAddress, Void(Global, Int));
  BIND(LLVMSetUnnamedAddr, Void(Global, Bool));
  BIND(LLVMGetSection, Optional<CString>(Global));
  BIND(LLVMSetSection, Void(GlobalObject, CString));
  BIND(LLVMGlobalGetValueType, Type(Global));
  BIND(LLVMGetAlignment, Int(Aligned));
  BIND(LLVMSetAlignment, Void(Aligned, Int));
  BIND(LLVMGlobalSetMetadata, Void(GlobalObject, Int, Optional<Node>));
  BIND(LLVMGlobalAddMetadata, Void(GlobalObject, Int, Node));
  BIND(LLVMGlobalEraseMetadata, Void(GlobalObject, Int));
  BIND(LLVMGlobalClearMetadata, Void(GlobalObject));
  BIND(LLVMGlobalAddDebugInfo, Void(GlobalVariable, DIGlobalVariableExpression));

  BIND(LLVMAddGlobal, Value(Module, Type, CString));
  BIND(LLVMAddGlobalInAddressSpace, Value(Module, Type, CString, Int));
  BIND(LLVMGetNamedGlobal, Optional<Value>(Module, CString));
  BIND(LLVMGetNamedGlobalWithLength, Optional<Value>(Module, String));
  BIND(LLVMGetFirstGlobal, Optional<Value>(Module));
  BIND(LLVMGetLastGlobal, Optional<Value>(Module));
  BIND(LLVMGetNextGlobal, Optional<Value>(GlobalVariable));
  BIND(LLVMGetPreviousGlobal, Optional<Value>(GlobalVariable));
  BIND(LLVMDeleteGlobal, Void(GlobalVariable)).deletes("was erased");
  BIND(LLVMGetInitializer, Optional<Value>(GlobalVariable));
  BIND(LLVMSetInitializer, Void(GlobalVariable, Optional<Constant>));
  BIND(LLVMIsThreadLocal, Bool(GlobalVariable));
  BIND(LLVMIsGlobalConstant, Bool(GlobalVariable));
  BIND(LLVMIsExternallyInitialized, Bool(GlobalVariable));
  BIND(LLVMSetThreadLocal, Void(GlobalVariable, Bool));
  BIND(LLVMSetGlobalConstant, Void(GlobalVariable, Bool));
  BIND(LLVMSetExternallyInitialized, Void(GlobalVariable, Bool));
  BIND(LLVMGetThreadLocalMode, Int(GlobalVariable));
  BIND(LLVMSetThreadLocalMode, Void(GlobalVariable, Int));

  BIND(LLVMAddAlias2, Value(Module, Type, Int, Constant, CString));
  BIND(LLVMGetNamedGlobalAlias, Optional<Value>(Module, String));
  BIND(LLVMGetFirstGlobalAlias, Optional<Value>(Module));
  BIND(LLVMGetLastGlobalAlias, Optional<Value>(Module));
  BIND(LLVMGetNextGlobalAlias, Optional<Value>(GlobalAlias));
  BIND(LLVMGetPreviousGlobalAlias, Optional<Value>(GlobalAlias));
  BIND(LLVMAliasGetAliasee, Value(GlobalAlias));
  BIND(LLVMAliasSetAliasee, Void(GlobalAlias, Constant));

  BIND(LLVMAddGlobalIFunc, Value(Module, String, Type, Int, Optional<Constant>));
  BIND(LLVMGetNamedGlobalIFunc, Optional<Value>(Module, String));
  BIND(LLVMGetFirstGlobalIFunc, Optional<Value>(Module));
  BIND(LLVMGetLastGlobalIFunc, Optional<Value>(Module));
  BIND(LLVMGetNextGlobalIFunc, Optional<Value>(GlobalIFunc));
  BIND(LLVMGetPreviousGlobalIFunc, Optional<Value>(GlobalIFunc));
  BIND(LLVMGetGlobalIFuncResolver, Optional<Value>(GlobalIFunc));
  BIND(LLVMSetGlobalIFuncResolver, Void(GlobalIFunc, Constant));
  BIND(LLVMEraseGlobalIFunc, Void(GlobalIFunc)).deletes("was erased");
  BIND(LLVMRemoveGlobalIFunc, Void(GlobalIFunc));

  BIND(LLVMAddFunction, Value(Module, CString, FunctionType));
  BIND(LLVMGetOrInsertFunction, Value(Module, String, FunctionType));
  BIND(LLVMGetNamedFunction, Optional<Value>(Module, CString));
  BIND(LLVMGetNamedFunctionWithLength, Optional<Value>(Module, String));
  BIND(LLVMGetFirstFunction, Optional<Value>(Module));
  BIND(LLVMGetLastFunction, Optional<Value>(Module));
  BIND(LLVMGetNextFunction, Optional<Value>(Function));
  BIND(LLVMGetPreviousFunction, Optional<Value>(Function));
  BIND(LLVMDeleteFunction, Void(Function)).deletes("was erased");
  BIND(LLVMHasPersonalityFn, Bool(Function));
  BIND(LLVMHasPrefixData, Bool(Function));
  BIND(LLVMHasPrologueData, Bool(Function));
  BIND(LLVMGetPersonalityFn, Value(WithPersonality));
  BIND(LLVMGetPrefixData, Value(WithPrefixData));
  BIND(LLVMGetPrologueData, Value(WithPrologueData));
  BIND(LLVMSetPersonalityFn, Void(Function, Optional<Constant>));
  BIND(LLVMSetPrefixData, Void(Function, Optional<Constant>));
  BIND(LLVMSetPrologueData, Void(Function, Optional<Constant>));
  BIND(LLVMGetFunctionCallConv, Int(Function));
  BIND(LLVMSetFunctionCallConv, Void(Function, Int));
  BIND(LLVMGetGC, Optional<CString>(Function));
  BIND(LLVMSetGC, Void(Function, Optional<CString>));

  BIND(LLVMLookupIntrinsicID, Int(String));
  BIND(LLVMGetIntrinsicID, Int(Function));
  BIND(LLVMGetIntrinsicDeclaration, Value(Module, Int, Array<Type>));
  BIND(LLVMIntrinsicGetType, Type(Context, Int, Array<Type>));
  BIND(LLVMIntrinsicGetName, String(Int, OutLength));
  BIND(LLVMIntrinsicCopyOverloadedName, Owned<String>(Int, Array<Type>, OutLength));
  BIND(LLVMIntrinsicCopyOverloadedName2, Owned<String>(Module, Int, Array<Type>, OutLength));
  BIND(LLVMIntrinsicIsOverloaded, Bool(Int));

  BIND(LLVMCountParams, Int(Function));
  BIND(LLVMGetParams, Void(Function, OutArray<Value, LLVMCountParams>));
  BIND(LLVMGetParam, Value(Function, Index<LLVMCountParams>));
  BIND(LLVMGetParamParent, Value(Argument));
  BIND(LLVMGetFirstParam, Optional<Value>(Function));
  BIND(LLVMGetLastParam, Optional<Value>(Function));
  BIND(LLVMGetNextParam, Optional<Value>(Argument));
  BIND(LLVMGetPreviousParam, Optional<Value>(Argument));
  BIND(LLVMSetParamAlignment, Void(Argument, Int));
}

} // namespace addon
