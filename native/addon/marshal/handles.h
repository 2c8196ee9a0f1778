// Marshallers for handles, checked for kind, liveness and context.
#pragma once

#include "marshal/scalars.h"

#include <llvm-c/Core.h>

#include <algorithm>

namespace addon {

/// A string literal as a template argument.
template <size_t length> struct Name {
  constexpr Name(const char (&literal)[length]) { std::copy_n(literal, length, text); }
  char text[length] = {};
};

template <class Self, class Ref, Family family> struct ContextObject : Scalar<Self> {
  template <class C = Ref> static C fromJs(Call &call, napi_value value) {
    return static_cast<Ref>(call.resolve(value, family));
  }
};

struct Type : ContextObject<Type, LLVMTypeRef, Family::Type> {
  static napi_value toJs(Call &call, LLVMTypeRef type);
};

struct Value : ContextObject<Value, LLVMValueRef, Family::Value> {
  static napi_value toJs(Call &call, LLVMValueRef value);
};

struct Metadata : ContextObject<Metadata, LLVMMetadataRef, Family::Metadata> {
  static napi_value toJs(Call &call, LLVMMetadataRef metadata);
};

struct Attribute : ContextObject<Attribute, LLVMAttributeRef, Family::Attribute> {
  static napi_value toJs(Call &call, LLVMAttributeRef attribute);
};

[[noreturn]] void refuseClass(const char *expected, LLVMValueRef found);
[[noreturn]] void refuseClass(const char *expected, LLVMTypeRef found);
[[noreturn]] void refuseClass(const char *expected, LLVMMetadataRef found);

/// A Value, Type or Metadata that C casts to a subclass without looking.
template <class Base, auto isInstance, Name description>
struct Subclass : Scalar<Subclass<Base, isInstance, description>> {
  template <class C = decltype(Base::fromJs(std::declval<Call &>(), nullptr))>
  static C fromJs(Call &call, napi_value value) {
    auto handle = Base::fromJs(call, value);
    if (!isInstance(handle))
      refuseClass(description.text, handle);
    return handle;
  }
  template <class Ref> static napi_value toJs(Call &call, Ref handle) { return Base::toJs(call, handle); }
};

using Constant = Subclass<Value, LLVMIsAConstant, "a constant">;
using Function = Subclass<Value, LLVMIsAFunction, "a function">;
using Global = Subclass<Value, LLVMIsAGlobalValue, "a global">;
using GlobalVariable = Subclass<Value, LLVMIsAGlobalVariable, "a global variable">;
using Instruction = Subclass<Value, LLVMIsAInstruction, "an instruction">;

/// A block has the same id as a block and as a value.
struct Block : Scalar<Block> {
  template <class C = LLVMBasicBlockRef> static C fromJs(Call &call, napi_value value) {
    using AsValue = Subclass<Value, LLVMValueIsBasicBlock, "a basic block">;
    return LLVMValueAsBasicBlock(AsValue::fromJs<LLVMValueRef>(call, value));
  }
  static napi_value toJs(Call &call, LLVMBasicBlockRef block) {
    return Value::toJs(call, LLVMBasicBlockAsValue(block));
  }
};

/// A result that, if it is an instruction or a block, the call has just made. A builder function that can hand back
/// one of its operands, as a cast to the same type does, returns a Value.
struct New : Marshaller {
  static napi_value toJs(Call &call, LLVMValueRef value);
  static napi_value toJs(Call &call, LLVMBasicBlockRef block) { return toJs(call, LLVMBasicBlockAsValue(block)); }
};

/// A resource. As a result it is borrowed, unless it is Owned.
template <class CRef, const ResourceKind &resourceKind> struct HandleOf : Scalar<HandleOf<CRef, resourceKind>> {
  using Ref = CRef;
  static constexpr const ResourceKind &kind = resourceKind;

  template <class C = Ref> static C fromJs(Call &call, napi_value value) {
    return static_cast<Ref>(call.resolve(value, kind).pointer);
  }
  static napi_value toJs(Call &call, Ref handle, bool owned = false) {
    if (!handle)
      return call.makeNull();
    return call.makeId(call.adopt(kind, const_cast<void *>(static_cast<const void *>(handle)), owned).id);
  }
};

template <class Ref, auto dispose> constexpr void (*erasedDispose())(void *) {
  if constexpr (std::is_null_pointer_v<decltype(dispose)>)
    return nullptr;
  else
    return [](void *pointer) { dispose(static_cast<Ref>(pointer)); };
}

template <class Ref, Name name, auto dispose, Lifetime lifetime>
inline constexpr ResourceKind resourceKindOf{name.text, erasedDispose<Ref, dispose>(), lifetime};

/// Declares a kind of resource: `using Builder = Handle<LLVMBuilderRef, "builder", LLVMDisposeBuilder>`.
template <class Ref, Name name, auto dispose = nullptr, Lifetime lifetime = Lifetime::Independent>
using Handle = HandleOf<Ref, resourceKindOf<Ref, name, dispose, lifetime>>;

using Context = HandleOf<LLVMContextRef, contextKind>;
using Module = HandleOf<LLVMModuleRef, moduleKind>;
using Builder = Handle<LLVMBuilderRef, "builder", LLVMDisposeBuilder, Lifetime::InContext>;
using MemoryBuffer = Handle<LLVMMemoryBufferRef, "memory buffer", LLVMDisposeMemoryBuffer>;

} // namespace addon
