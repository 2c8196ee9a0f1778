#include "llvm-native-c/Constants.h"
#include "ir/modules/limits.h"
#include "ir/values/values.h"
#include "support/deliver.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Constants.h>

using namespace llvm;
using namespace ext;

namespace {

using Result = Expected<Constant *>;

bool hasValues(Type *type) { return type->isFirstClassType() && !type->isLabelTy() && !type->isMetadataTy(); }

bool hasZero(Type *type) {
  SmallSetVector<Type *, 8> parts;
  parts.insert(type);
  for (size_t i = 0; i < parts.size(); ++i) {
    if (auto *target = dyn_cast<TargetExtType>(parts[i])) {
      if (!target->hasProperty(TargetExtType::HasZeroInit))
        return false;
    } else {
      parts.insert_range(parts[i]->subtypes());
    }
  }
  return !type->isX86_AMXTy();
}

Result makeFiller(Type *type, LLVMNativeFiller filler) {
  if (!hasValues(type))
    return misuse(spell(type) + " has no constants");
  switch (filler) {
  case LLVMNativeFillerZero:
    return hasZero(type) ? Result(Constant::getNullValue(type)) : misuse(spell(type) + " has no zero");
  case LLVMNativeFillerUndef:
    return UndefValue::get(type);
  case LLVMNativeFillerPoison:
    return PoisonValue::get(type);
  case LLVMNativeFillerAllOnes:
    if (!type->isIntOrIntVectorTy() && !type->isFPOrFPVectorTy())
      return misuse("expected an integer or floating-point type, or a vector of them, got " + spell(type));
    return Constant::getAllOnesValue(type);
  }
  return misuse("there is no such filler");
}

Result makeFromBits(Type *type, StringRef digits) {
  if (!type->isIntegerTy() && !type->isFloatingPointTy())
    return misuse("expected an integer or floating-point type, got " + spell(type));
  if (digits.empty() || !all_of(digits, isHexDigit))
    return misuse("expected hexadecimal digits");
  // APInt's own parser takes quadratic time.
  APInt bits(alignTo(digits.size() * 4, 64), 0);
  for (auto [place, digit] : enumerate(reverse(digits)))
    bits.insertBits(hexDigitValue(digit), place * 4, 4);
  const unsigned width = type->getScalarSizeInBits();
  if (bits.getActiveBits() > width)
    return misuse(spell(type) + " has " + Twine(width) + " bits, got " + Twine(bits.getActiveBits()));
  bits = bits.zextOrTrunc(width);
  if (type->isIntegerTy())
    return ConstantInt::get(type, bits);
  return ConstantFP::get(type, APFloat(type->getFltSemantics(), bits));
}

std::optional<uint64_t> countElements(Type *type) {
  if (auto *vector = dyn_cast<FixedVectorType>(type))
    return vector->getNumElements();
  if (type->isArrayTy())
    return type->getArrayNumElements();
  if (auto *record = dyn_cast<StructType>(type); record && !record->isOpaque())
    return record->getNumElements();
  return std::nullopt;
}

Result makeAggregate(Type *type, ArrayRef<Constant *> elements) {
  const std::optional<uint64_t> count = countElements(type);
  if (!count)
    return misuse(spell(type) + " has no fixed list of elements");
  if (*count != elements.size())
    return misuse(spell(type) + " has " + Twine(*count) + " elements, got " + Twine(elements.size()));
  for (auto [i, element] : enumerate(elements)) {
    Type *expected = type->getContainedType(type->isStructTy() ? i : 0);
    if (element->getType() != expected)
      return misuse("element " + Twine(i) + " must be " + spell(expected) + ", got " + spell(element->getType()));
  }
  if (Error error = checkNesting(elements))
    return error;
  if (auto *array = dyn_cast<ArrayType>(type))
    return ConstantArray::get(array, elements);
  if (auto *record = dyn_cast<StructType>(type))
    return ConstantStruct::get(record, elements);
  return ConstantVector::get(elements);
}

Expected<std::string> readBytes(Constant *constant) {
  Type *type = constant->getType();
  if (!type->isArrayTy() || !type->getArrayElementType()->isIntegerTy(8))
    return misuse("expected an array of i8, got " + spell(type));
  if (auto *data = dyn_cast<ConstantDataArray>(constant))
    return data->getRawDataValues().str();
  const uint64_t size = type->getArrayNumElements();
  if (size > 0 && !isa<ConstantAggregateZero>(constant))
    return misuse("the array holds undef, poison or an expression, which has no bytes");
  if (size > maxPrintedBytes)
    return misuse("the array is larger than " + Twine(maxPrintedBytes >> 20) + " MiB, which is the limit");
  return std::string(size, '\0');
}

} // namespace

LLVMErrorRef LLVMNativeConstFiller(LLVMTypeRef type, LLVMNativeFiller filler, LLVMValueRef *result) {
  return deliver(makeFiller(unwrap(type), filler), result);
}

LLVMErrorRef LLVMNativeConstFromBits(LLVMTypeRef type, const char *digits, LLVMValueRef *result) {
  return deliver(makeFromBits(unwrap(type), digits), result);
}

LLVMErrorRef LLVMNativeGetConstBits(LLVMValueRef constant, char **digits, size_t *length) {
  APInt bits;
  if (auto *integer = dyn_cast<ConstantInt>(unwrap(constant)))
    bits = integer->getValue();
  else if (auto *real = dyn_cast<ConstantFP>(unwrap(constant)))
    bits = real->getValueAPF().bitcastToAPInt();
  else
    return wrap(misuse("expected an integer or floating-point constant"));
  std::string text;
  for (unsigned word = bits.getActiveWords(); word-- > 0;)
    text += utohexstr(bits.getRawData()[word], /*LowerCase=*/true, text.empty() ? 0 : 16);
  *digits = copyString(text, length);
  return nullptr;
}

LLVMErrorRef LLVMNativeParseConstFP(LLVMTypeRef type, const char *text, LLVMValueRef *result) {
  if (!unwrap(type)->isFloatingPointTy())
    return wrap(misuse("expected a floating-point type, got " + spell(unwrap(type))));
  APFloat number(unwrap(type)->getFltSemantics());
  // APFloat's tables of powers end at about 16,000 digits.
  const StringRef literal = text;
  if (literal.size() > 10000 ||
      errorToBool(number.convertFromString(literal, APFloat::rmNearestTiesToEven).takeError()))
    return wrap(misuse("expected a floating-point literal, got '" + literal.take_front(40) + "'"));
  *result = wrap(ConstantFP::get(unwrap(type), number));
  return nullptr;
}

LLVMErrorRef LLVMNativeConstAggregate(LLVMTypeRef type, LLVMValueRef *elements, size_t count, LLVMValueRef *result) {
  return deliver(makeAggregate(unwrap(type), ArrayRef(unwrap<Constant>(elements, count), count)), result);
}

LLVMErrorRef LLVMNativeConstSplat(LLVMTypeRef type, LLVMValueRef element, LLVMValueRef *result) {
  auto *vector = unwrap<VectorType>(type);
  Type *found = unwrap(element)->getType();
  if (found != vector->getElementType())
    return wrap(misuse("the element must be " + spell(vector->getElementType()) + ", got " + spell(found)));
  *result = wrap(ConstantVector::getSplat(vector->getElementCount(), unwrap<Constant>(element)));
  return nullptr;
}

LLVMValueRef LLVMNativeGetSplatValue(LLVMValueRef constant) {
  return unwrap(constant)->getType()->isVectorTy() ? wrap(unwrap<Constant>(constant)->getSplatValue()) : nullptr;
}

LLVMErrorRef LLVMNativeGetConstElements(LLVMValueRef constant, LLVMValueRef **elements, size_t *count) {
  auto *aggregate = unwrap<Constant>(constant);
  const std::optional<uint64_t> size = countElements(aggregate->getType());
  if (!size)
    return wrap(misuse(spell(aggregate->getType()) + " has no fixed list of elements"));
  if (isa<ConstantExpr>(aggregate))
    return wrap(misuse("the elements of an expression are not known"));
  if (*size > maxElements)
    return wrap(misuse("the constant has more than " + Twine(maxElements) + " elements, which is the limit"));
  auto elementAt = [&](unsigned i) { return aggregate->getAggregateElement(i); };
  *elements = copyHandles<LLVMValueRef>(map_range(seq<unsigned>(*size), elementAt), count);
  return nullptr;
}

LLVMErrorRef LLVMNativeGetConstBytes(LLVMValueRef constant, char **bytes, size_t *length) {
  return deliverString(readBytes(unwrap<Constant>(constant)), bytes, length);
}

LLVMErrorRef LLVMNativeConstBlockAddress(LLVMBasicBlockRef block, LLVMValueRef *result) {
  if (!unwrap(block)->getParent())
    return wrap(misuse("the block is not in a function"));
  if (unwrap(block)->isEntryBlock())
    return wrap(misuse("the entry block has no address"));
  *result = wrap(BlockAddress::get(unwrap(block)));
  return nullptr;
}

LLVMErrorRef LLVMNativeConstDSOLocalEquivalent(LLVMValueRef global, LLVMValueRef *result) {
  auto *target = unwrap<GlobalValue>(global);
  if (!target->getValueType()->isFunctionTy())
    return wrap(misuse("expected a function, or an alias or ifunc of one, got " + spell(target)));
  *result = wrap(DSOLocalEquivalent::get(target));
  return nullptr;
}

LLVMValueRef LLVMNativeConstNoCFI(LLVMValueRef global) { return wrap(NoCFIValue::get(unwrap<GlobalValue>(global))); }

LLVMErrorRef LLVMNativeConstPtrAuth(LLVMValueRef pointer, uint32_t key, uint64_t discriminator,
                                    LLVMValueRef addressDiscriminator, LLVMValueRef deactivationSymbol,
                                    LLVMValueRef *result) {
  const std::array parts{unwrap<Constant>(pointer), unwrap<Constant>(addressDiscriminator),
                         unwrap<Constant>(deactivationSymbol)};
  for (Constant *part : parts)
    if (!part->getType()->isPointerTy())
      return wrap(misuse("expected a pointer, got " + spell(part->getType())));
  if (Error error = checkNesting(parts))
    return wrap(std::move(error));
  LLVMContext &context = parts[0]->getContext();
  *result = wrap(ConstantPtrAuth::get(parts[0], ConstantInt::get(Type::getInt32Ty(context), key),
                                      ConstantInt::get(Type::getInt64Ty(context), discriminator), parts[1], parts[2]));
  return nullptr;
}
