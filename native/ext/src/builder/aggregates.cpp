// Members of structs and arrays, and lanes of vectors.
#include "builder/builder.h"

using namespace llvm;
using namespace ext;

namespace {

Expected<Type *> memberType(Type *type, ArrayRef<unsigned> indices) {
  if (indices.empty())
    return misuse("at least one index is needed");
  for (unsigned index : indices) {
    if (!type->isAggregateType())
      return misuse("only a struct or an array has members, got " + spell(type) +
                    (type->isPointerTy()  ? "; use gep and load to reach a member through a pointer"
                     : type->isVectorTy() ? "; use extractelement or insertelement"
                                          : ""));
    Type *member = ExtractValueInst::getIndexedType(type, index);
    if (!member)
      return misuse("the index " + Twine(index) + " is out of range for " + spell(type));
    type = member;
  }
  return type;
}

LLVMErrorRef checkLane(const Value *vector, const Value *index) {
  if (!vector->getType()->isVectorTy())
    return refuseType("the first operand", "a vector", vector->getType(),
                      vector->getType()->isAggregateType() ? "; use extractvalue or insertvalue" : "");
  return index->getType()->isIntegerTy() ? nullptr : refuseType("the index", "an integer", index->getType());
}

} // namespace

LLVMErrorRef LLVMNativeGetMemberType(LLVMTypeRef aggregate, const unsigned *indices, size_t indexCount,
                                     LLVMTypeRef *result) {
  return deliver(memberType(unwrap(aggregate), {indices, indexCount}), result);
}

LLVMErrorRef LLVMNativeBuildExtractValue(LLVMNativeBuilderRef builder, LLVMValueRef aggregate, const unsigned *indices,
                                         size_t indexCount, const char *name, size_t nameLength, LLVMValueRef *result) {
  if (Error error = memberType(unwrap(aggregate)->getType(), {indices, indexCount}).takeError())
    return wrap(std::move(error));
  return builder->finish(ExtractValueInst::Create(unwrap(aggregate), {indices, indexCount}), result,
                         {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildInsertValue(LLVMNativeBuilderRef builder, LLVMValueRef aggregate, LLVMValueRef value,
                                        const unsigned *indices, size_t indexCount, const char *name, size_t nameLength,
                                        LLVMValueRef *result) {
  Expected<Type *> member = memberType(unwrap(aggregate)->getType(), {indices, indexCount});
  if (!member)
    return wrap(member.takeError());
  if (*member != unwrap(value)->getType())
    return refuseType("the value", *member, unwrap(value)->getType());
  auto *instruction = InsertValueInst::Create(unwrap(aggregate), unwrap(value), {indices, indexCount});
  return builder->finish(instruction, result, {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildExtractElement(LLVMNativeBuilderRef builder, LLVMValueRef vector, LLVMValueRef index,
                                           const char *name, size_t nameLength, LLVMValueRef *result) {
  if (LLVMErrorRef error = checkLane(unwrap(vector), unwrap(index)))
    return error;
  return builder->finish(ExtractElementInst::Create(unwrap(vector), unwrap(index)), result, {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildInsertElement(LLVMNativeBuilderRef builder, LLVMValueRef vector, LLVMValueRef value,
                                          LLVMValueRef index, const char *name, size_t nameLength,
                                          LLVMValueRef *result) {
  if (LLVMErrorRef error = checkLane(unwrap(vector), unwrap(index)))
    return error;
  if (Type *element = unwrap(vector)->getType()->getScalarType(); element != unwrap(value)->getType())
    return refuseType("the value", element, unwrap(value)->getType());
  return builder->finish(InsertElementInst::Create(unwrap(vector), unwrap(value), unwrap(index)), result,
                         {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildShuffleVector(LLVMNativeBuilderRef builder, LLVMValueRef first, LLVMValueRef second,
                                          const int *cMask, size_t maskLength, const char *name, size_t nameLength,
                                          LLVMValueRef *result) {
  const auto *type = dyn_cast<VectorType>(unwrap(first)->getType());
  if (!type)
    return refuseType("the first operand", "a vector", unwrap(first)->getType());
  if (type != unwrap(second)->getType())
    return refuseType("the second operand", type, unwrap(second)->getType());
  const ArrayRef<int> mask(cMask, maskLength);
  if (mask.empty() || *min_element(mask) < PoisonMaskElem ||
      !ShuffleVectorInst::isValidOperands(unwrap(first), unwrap(second), mask)) {
    if (type->isScalableTy())
      return refuse("the mask for a scalable vector must be all 0 or all poison");
    return refuse("the mask must hold one or more lanes below " + Twine(2 * type->getElementCount().getFixedValue()));
  }
  return builder->finish(new ShuffleVectorInst(unwrap(first), unwrap(second), mask), result, {name, nameLength});
}
