#include "core/effects.h"

#include <algorithm>
#include <initializer_list>

namespace addon {
namespace {

constexpr Aspects flow = 1U << LLVMNativeAspectControlFlow;
constexpr Aspects phis = 1U << LLVMNativeAspectPhiBlocks;
constexpr Aspects cases = 1U << LLVMNativeAspectCases;
constexpr Aspects modules = 1U << LLVMNativeAspectModules;

/// A pattern is a name, or the start of one and then `*`.
bool matches(std::string_view name, std::initializer_list<std::string_view> patterns) {
  return std::ranges::any_of(patterns, [&](std::string_view pattern) {
    return pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1)) : name == pattern;
  });
}

} // namespace

Aspects aspectsKeptBy(std::string_view name) {
  // Named like getters, but they read a module, or compile one.
  if (matches(name, {"LLVMGetBitcodeModule*", "LLVMGetFunctionAddress", "LLVMGetGlobalValueAddress",
                     "LLVMGetPointerToGlobal"}))
    return 0;
  // Named like getters, but they add to a module.
  if (matches(name, {"LLVMGetOrInsert*", "LLVMGetIntrinsicDeclaration", "LLVMNativeGetIntrinsic"}))
    return flow | phis | cases;

  // Readers. Freeing a resource is counted where it happens.
  if (matches(name, {"LLVMGet*",
                     "LLVMIs*",
                     "LLVMTypeOf",
                     "LLVMTypeIsSized",
                     "LLVMGlobalGet*",
                     "LLVMPrint*",
                     "LLVMNativeGet*",
                     "LLVMNativeIs*",
                     "LLVMNativePrint*",
                     "LLVMNativeSpellType",
                     "LLVMNativeVerify*",
                     "LLVMNativeCheck*",
                     "LLVMNativeFileCheck",
                     "LLVMNativeContextTake*",
                     "LLVMNativeCreateControlFlow",
                     "LLVMNativeQueryControlFlow",
                     "LLVMNativeDominates",
                     "LLVMNativeFindCommonDominator",
                     "LLVMNativeDecodeFloat",
                     "LLVMNativePosition*",
                     "LLVMNativeCreateBuilder",
                     "LLVMConstIntGet*",
                     "LLVMConstRealGetDouble",
                     "kindOf",
                     "contextOf",
                     "isAlive",
                     "takeFreedPages",
                     "dispose"}))
    return allAspects;
  // They make what no module has yet.
  if (matches(name, {"LLVMConstInt", "LLVMConstReal", "LLVMNativeConstFromBits", "LLVMNativeConstFiller",
                     "LLVMIntTypeInContext", "LLVMPointerTypeInContext", "LLVMMDStringInContext2"}))
    return allAspects;
  if (matches(name, {"LLVMNativeParseModule", "LLVMModuleCreateWithNameInContext"}))
    return flow | phis | cases | modules;
  // They report their own changes to modules.
  if (matches(name, {"LLVMNativeLinkModule", "LLVMNativeInlineCall"}))
    return modules;

  // They build or edit what is no terminator, or report it if it is one.
  if (matches(name, {"LLVMNativeBuildBinary",
                     "LLVMNativeBuildUnary",
                     "LLVMNativeBuildCompare",
                     "LLVMNativeBuildCast",
                     "LLVMNativeChooseCast",
                     "LLVMNativeBuildSelect",
                     "LLVMNativeBuildAlloca",
                     "LLVMNativeBuildEntryAlloca",
                     "LLVMNativeBuildLoad",
                     "LLVMNativeBuildStore",
                     "LLVMNativeBuildGEP",
                     "LLVMNativeBuildFence",
                     "LLVMNativeBuildAtomicRMW",
                     "LLVMNativeBuildCmpXchg",
                     "LLVMNativeBuildExtract*",
                     "LLVMNativeBuildInsert*",
                     "LLVMNativeBuildShuffleVector",
                     "LLVMNativeBuildPhi",
                     "LLVMNativeBuildCall",
                     "LLVMNativeInferIntrinsicOverloads",
                     "LLVMNativeSetValueName",
                     "LLVMNativeSetInstruction*",
                     "LLVMNativeSetBuilder*",
                     "LLVMNativeSetAttachments",
                     "LLVMNativeCreateTuple",
                     "LLVMNativeAddAttribute",
                     "LLVMNativeRemoveAttribute",
                     "LLVMNativeAddGlobalValue",
                     "LLVMNativeRemoveIncoming",
                     "LLVMNativeAddIncoming",
                     "LLVMNativeReplaceIncomingBlock",
                     "LLVMNativeEraseInstruction",
                     "LLVMNativeMoveInstruction",
                     "LLVMNativeSetOperand",
                     "LLVMNativeReplaceAllUsesWith"}))
    return flow | phis | cases;
  if (matches(name, {"LLVMNativeAddBlock", "LLVMNativeEraseBlock", "LLVMNativeMoveBlock", "LLVMNativeAddCase",
                     "LLVMNativeRemoveCase", "LLVMNativeBuildRet", "LLVMNativeBuildBr", "LLVMNativeBuildCondBr",
                     "LLVMNativeBuildUnreachable", "LLVMNativeBuildProvisionalUnreachable"}))
    return phis | cases;
  return 0;
}

} // namespace addon
