// Core.h: global variables, aliases, functions and their parameters.
#include "core/fast.h"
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
  BIND(LLVMGetGlobalParent, Optional<HoldingModule>(Global)).readOnly();
  BIND(LLVMIsDeclaration, Bool(Global)).readOnly();
  BIND(LLVMHasUnnamedAddr, Bool(Global));
  BIND(LLVMGetLinkage, Int(Global)).readOnly();
  BIND(LLVMGetVisibility, Int(Global)).readOnly();
  BIND(LLVMGetDLLStorageClass, Int(Global)).readOnly();
  BIND(LLVMGetUnnamedAddress, Int(Global)).readOnly();
  BIND(LLVMSetLinkage, Void(Global, Int));
  BIND(LLVMSetVisibility, Void(Global, Int));
  BIND(LLVMSetDLLStorageClass, Void(Global, Int));
  BIND(LLVMSetUnnamedAddress, Void(Global, Int));
  BIND(LLVMSetUnnamedAddr, Void(Global, Bool));
  BIND(LLVMGetSection, Optional<CString>(Global)).readOnly();
  BIND(LLVMSetSection, Void(GlobalObject, CString));
  BIND_FAST(LLVMGlobalGetValueType, Type(Global)).readOnly();
  BIND(LLVMGetAlignment, Int(Aligned)).readOnly();
  BIND(LLVMSetAlignment, Void(Aligned, Int));
  BIND(LLVMGlobalSetMetadata, Void(GlobalObject, Int, Optional<Node>));
  BIND(LLVMGlobalAddMetadata, Void(GlobalObject, Int, Node));
  BIND(LLVMGlobalEraseMetadata, Void(GlobalObject, Int));
  BIND(LLVMGlobalClearMetadata, Void(GlobalObject));
  BIND(LLVMGlobalAddDebugInfo, Void(GlobalVariable, DIGlobalVariableExpression));

  BIND(LLVMAddGlobal, Value(Module, Type, CString));
  BIND(LLVMAddGlobalInAddressSpace, Value(Module, Type, CString, Int));
  BIND(LLVMGetNamedGlobal, Optional<Value>(Module, CString)).readOnly();
  BIND_FAST(LLVMGetNamedGlobalWithLength, Optional<Value>(Module, String)).readOnly();
  BIND(LLVMGetFirstGlobal, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetLastGlobal, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetNextGlobal, Optional<Value>(GlobalVariable)).readOnly();
  BIND(LLVMGetPreviousGlobal, Optional<Value>(GlobalVariable)).readOnly();
  BIND(LLVMDeleteGlobal, Void(GlobalVariable)).deletes("was erased");
  BIND(LLVMGetInitializer, Optional<Value>(GlobalVariable)).readOnly();
  BIND(LLVMSetInitializer, Void(GlobalVariable, Optional<Constant>));
  BIND(LLVMIsThreadLocal, Bool(GlobalVariable)).readOnly();
  BIND(LLVMIsGlobalConstant, Bool(GlobalVariable)).readOnly();
  BIND(LLVMIsExternallyInitialized, Bool(GlobalVariable)).readOnly();
  BIND(LLVMSetThreadLocal, Void(GlobalVariable, Bool));
  BIND(LLVMSetGlobalConstant, Void(GlobalVariable, Bool));
  BIND(LLVMSetExternallyInitialized, Void(GlobalVariable, Bool));
  BIND(LLVMGetThreadLocalMode, Int(GlobalVariable)).readOnly();
  BIND(LLVMSetThreadLocalMode, Void(GlobalVariable, Int));

  BIND(LLVMAddAlias2, Value(Module, Type, Int, Constant, CString));
  BIND(LLVMGetNamedGlobalAlias, Optional<Value>(Module, String)).readOnly();
  BIND(LLVMGetFirstGlobalAlias, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetLastGlobalAlias, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetNextGlobalAlias, Optional<Value>(GlobalAlias)).readOnly();
  BIND(LLVMGetPreviousGlobalAlias, Optional<Value>(GlobalAlias)).readOnly();
  BIND(LLVMAliasGetAliasee, Value(GlobalAlias));
  BIND(LLVMAliasSetAliasee, Void(GlobalAlias, Constant));

  BIND(LLVMAddGlobalIFunc, Value(Module, String, Type, Int, Optional<Constant>));
  BIND(LLVMGetNamedGlobalIFunc, Optional<Value>(Module, String)).readOnly();
  BIND(LLVMGetFirstGlobalIFunc, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetLastGlobalIFunc, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetNextGlobalIFunc, Optional<Value>(GlobalIFunc)).readOnly();
  BIND(LLVMGetPreviousGlobalIFunc, Optional<Value>(GlobalIFunc)).readOnly();
  BIND(LLVMGetGlobalIFuncResolver, Optional<Value>(GlobalIFunc)).readOnly();
  BIND(LLVMSetGlobalIFuncResolver, Void(GlobalIFunc, Constant));
  BIND(LLVMEraseGlobalIFunc, Void(GlobalIFunc)).deletes("was erased");
  BIND(LLVMRemoveGlobalIFunc, Void(GlobalIFunc));

  BIND(LLVMAddFunction, Value(Module, CString, FunctionType));
  BIND(LLVMGetOrInsertFunction, Value(Module, String, FunctionType)).keeps(aspect::Branches);
  BIND(LLVMGetNamedFunction, Optional<Value>(Module, CString)).readOnly();
  BIND_FAST(LLVMGetNamedFunctionWithLength, Optional<Value>(Module, String)).readOnly();
  BIND(LLVMGetFirstFunction, Optional<Value>(Module)).readOnly();
  BIND_FAST(LLVMGetLastFunction, Optional<Value>(Module)).readOnly();
  BIND(LLVMGetNextFunction, Optional<Value>(Function)).readOnly();
  BIND(LLVMGetPreviousFunction, Optional<Value>(Function)).readOnly();
  BIND(LLVMDeleteFunction, Void(Function)).deletes("was erased");
  BIND(LLVMHasPersonalityFn, Bool(Function));
  BIND(LLVMHasPrefixData, Bool(Function));
  BIND(LLVMHasPrologueData, Bool(Function));
  BIND(LLVMGetPersonalityFn, Value(WithPersonality)).readOnly();
  BIND(LLVMGetPrefixData, Value(WithPrefixData)).readOnly();
  BIND(LLVMGetPrologueData, Value(WithPrologueData)).readOnly();
  BIND(LLVMSetPersonalityFn, Void(Function, Optional<Constant>));
  BIND(LLVMSetPrefixData, Void(Function, Optional<Constant>));
  BIND(LLVMSetPrologueData, Void(Function, Optional<Constant>));
  BIND(LLVMGetFunctionCallConv, Int(Function)).readOnly();
  BIND(LLVMSetFunctionCallConv, Void(Function, Int));
  BIND(LLVMGetGC, Optional<CString>(Function)).readOnly();
  BIND(LLVMSetGC, Void(Function, Optional<CString>));

  BIND(LLVMLookupIntrinsicID, Int(String));
  BIND(LLVMGetIntrinsicID, Int(Function)).readOnly();
  BIND(LLVMGetIntrinsicDeclaration, Value(Module, Int, Array<Type>)).keeps(aspect::Branches);
  BIND(LLVMIntrinsicGetType, Type(Context, Int, Array<Type>));
  BIND(LLVMIntrinsicGetName, String(Int, OutLength));
  BIND(LLVMIntrinsicCopyOverloadedName, Owned<String>(Int, Array<Type>, OutLength));
  BIND(LLVMIntrinsicCopyOverloadedName2, Owned<String>(Module, Int, Array<Type>, OutLength));
  BIND(LLVMIntrinsicIsOverloaded, Bool(Int));

  BIND(LLVMCountParams, Int(Function));
  BIND(LLVMGetParams, Void(Function, OutArray<Value, LLVMCountParams>)).readOnly();
  BIND(LLVMGetParam, Value(Function, Index<LLVMCountParams>)).readOnly();
  BIND(LLVMGetParamParent, Value(Argument)).readOnly();
  BIND(LLVMGetFirstParam, Optional<Value>(Function)).readOnly();
  BIND(LLVMGetLastParam, Optional<Value>(Function)).readOnly();
  BIND(LLVMGetNextParam, Optional<Value>(Argument)).readOnly();
  BIND(LLVMGetPreviousParam, Optional<Value>(Argument)).readOnly();
  BIND(LLVMSetParamAlignment, Void(Argument, Int));
}

} // namespace addon
