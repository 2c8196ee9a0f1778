// Handles to the parts of a module that LLVM frees or moves without notice. Each use of one first asks whether its
// holder still has it.
#pragma once

#include "marshal/handles.h"

namespace addon {

/// A part depends on its holder alone, not on the other handles that its call was given.
template <class Ref, Name name> using Part = Handle<Ref, name, nullptr, Lifetime::Static>;

struct Use : Part<LLVMUseRef, "use"> {
  static napi_value toJs(Call &call, LLVMUseRef use);
};

struct DbgRecord : Part<LLVMDbgRecordRef, "debug record"> {
  /// A record that no instruction follows yet does not know its block, which must then be given.
  static napi_value toJs(Call &call, LLVMDbgRecordRef record, LLVMBasicBlockRef block = nullptr);
};

struct Comdat : Part<LLVMComdatRef, "comdat"> {
  static napi_value toJs(Call &call, LLVMComdatRef comdat);
};

struct NamedMetadata : Part<LLVMNamedMDNodeRef, "named metadata node"> {
  static napi_value toJs(Call &call, LLVMNamedMDNodeRef node);
};

/// It points to its arguments without using them, so it ends when one of them does.
struct OperandBundle : Handle<LLVMOperandBundleRef, "operand bundle", LLVMDisposeOperandBundle, Lifetime::InContext> {
  static napi_value toJs(Call &call, LLVMOperandBundleRef bundle, bool owned);
};

/// One for functions ends with its module.
using PassManager = Handle<LLVMPassManagerRef, "pass manager", LLVMDisposePassManager, Lifetime::Dependent>;

} // namespace addon
