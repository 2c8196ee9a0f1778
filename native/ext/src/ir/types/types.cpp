#include "llvm-native-c/Types.h"
#include "ir/modules/limits.h"
#include "ir/values/values.h"

#include <llvm/IR/DerivedTypes.h>

using namespace llvm;
using namespace ext;

namespace {

Error checkParts(ArrayRef<Type *> parts, bool (*isValid)(Type *), const char *role) {
  for (Type *part : parts)
    if (!isValid(part))
      return misuse(Twine(role) + " cannot have the type " + spell(part) +
                    (part->isFunctionTy() ? "; use ptr for a pointer to a function"
                     : part->isVoidTy()   ? "; only a function's result can be void, and C's void * is ptr"
                                          : ""));
  return checkNesting(parts);
}

template <class Make> LLVMErrorRef makeIfValid(Error error, LLVMTypeRef *result, Make make) {
  if (!error)
    *result = wrap(make());
  return wrap(std::move(error));
}

} // namespace

LLVMErrorRef LLVMNativeGetArrayType(LLVMTypeRef element, uint64_t length, LLVMTypeRef *result) {
  return makeIfValid(checkParts(unwrap(element), ArrayType::isValidElementType, "an array's element"), result,
                     [&] { return ArrayType::get(unwrap(element), length); });
}

LLVMErrorRef LLVMNativeGetVectorType(LLVMTypeRef element, unsigned length, LLVMBool scalable, LLVMTypeRef *result) {
  if (length == 0 || length > maxElements)
    return wrap(misuse("a vector has from 1 to " + Twine(maxElements) + " elements, got " + Twine(length)));
  return makeIfValid(checkParts(unwrap(element), VectorType::isValidElementType, "a vector's element"), result,
                     [&] { return VectorType::get(unwrap(element), length, scalable); });
}

LLVMErrorRef LLVMNativeGetStructType(LLVMContextRef context, LLVMTypeRef *fields, size_t count, LLVMBool packed,
                                     LLVMTypeRef *result) {
  const ArrayRef types(unwrap(fields), count);
  return makeIfValid(checkParts(types, StructType::isValidElementType, "a field"), result,
                     [&] { return StructType::get(*unwrap(context), types, packed); });
}

LLVMErrorRef LLVMNativeSetStructBody(LLVMTypeRef type, LLVMTypeRef *fields, size_t count, LLVMBool packed) {
  auto *named = unwrap<StructType>(type);
  const ArrayRef types(unwrap(fields), count);
  if (!named->isOpaque())
    return wrap(misuse(spell(named) + " already has its fields"));
  if (Error error = checkParts(types, StructType::isValidElementType, "a field"))
    return wrap(std::move(error));
  if (errorToBool(named->setBodyOrError(types, packed)))
    return wrap(misuse(spell(named) + " cannot contain itself; use a ptr field"));
  return nullptr;
}

LLVMErrorRef LLVMNativeGetFunctionType(LLVMTypeRef returnType, LLVMTypeRef *params, size_t count, LLVMBool varArg,
                                       LLVMTypeRef *result) {
  const ArrayRef types(unwrap(params), count);
  if (Error error = checkParts(unwrap(returnType), FunctionType::isValidReturnType, "a function's result"))
    return wrap(std::move(error));
  return makeIfValid(checkParts(types, FunctionType::isValidArgumentType, "a parameter"), result,
                     [&] { return FunctionType::get(unwrap(returnType), types, varArg); });
}

LLVMErrorRef LLVMNativeGetTargetExtType(LLVMContextRef context, const char *name, LLVMTypeRef *types, size_t typeCount,
                                        unsigned *ints, size_t intCount, LLVMTypeRef *result) {
  const ArrayRef typeParams(unwrap(types), typeCount);
  const ArrayRef intParams(ints, intCount);
  if (Error error = checkNesting(typeParams))
    return wrap(std::move(error));
  // LLVM checks a type only when it is new, and keeps one that fails, so a scratch context asks first.
  LLVMContext scratch;
  const SmallVector<Type *> standIns(typeCount, Type::getInt8Ty(scratch));
  if (Error error = TargetExtType::getOrError(scratch, name, standIns, intParams).takeError())
    return wrap(std::move(error));
  if (StringRef(name) == "riscv.vector.tuple" && !isa<ScalableVectorType>(typeParams[0]))
    return wrap(misuse("riscv.vector.tuple takes a scalable vector, got " + spell(typeParams[0])));
  return deliver(TargetExtType::getOrError(*unwrap(context), name, typeParams, intParams), result);
}

unsigned LLVMNativeGetTypeDepth(LLVMTypeRef type) { return depthOf(unwrap(type)); }

char *LLVMNativeSpellType(LLVMTypeRef type, size_t *length) { return copyString(spell(unwrap(type)), length); }
