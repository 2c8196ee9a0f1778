// LLVM derives an intrinsic's type from its overload types without checking them, so that is done here first.
#include "llvm-native-c/Intrinsics.h"
#include "ir/values/values.h"
#include "support/suggest.h"

#include <llvm/IR/Intrinsics.h>
#include <llvm/IR/Module.h>

using namespace llvm;
using namespace ext;
using Descriptor = Intrinsic::IITDescriptor;

namespace {

/// An intrinsic's table entry: its result and then each parameter, as prefix-coded descriptors.
struct Signature {
  Intrinsic::ID id;
  SmallVector<Descriptor> descriptors;
  size_t overloadCount = 0;

  std::string name() const { return Intrinsic::getBaseName(id).str(); }
};

/// The overload type that a descriptor stands for, if it stands for one unchanged.
std::optional<unsigned> overloadOf(const Descriptor &descriptor) {
  if (descriptor.Kind == Descriptor::Argument)
    return descriptor.getArgumentNumber();
  if (descriptor.Kind == Descriptor::VecOfAnyPtrsToElt)
    return descriptor.getOverloadArgNumber();
  return std::nullopt;
}

Expected<Signature> lookUp(StringRef name) {
  Signature signature{name.starts_with("llvm.") ? Intrinsic::lookupIntrinsicID(name) : Intrinsic::not_intrinsic, {}};
  if (signature.id == Intrinsic::not_intrinsic) {
    std::vector<StringRef> known;
    for (Intrinsic::ID id = 1; id < Intrinsic::num_intrinsics; ++id)
      known.push_back(Intrinsic::getBaseName(id));
    if (is_contained(known, ("llvm." + name).str()))
      return misuse("unknown intrinsic '" + name + "'; did you mean 'llvm." + name + "'?");
    return unknownName("intrinsic", name, known);
  }
  Intrinsic::getIntrinsicInfoTableEntries(signature.id, signature.descriptors);
  for (const Descriptor &descriptor : signature.descriptors)
    if (std::optional<unsigned> overload = overloadOf(descriptor))
      signature.overloadCount = std::max<size_t>(signature.overloadCount, *overload + 1);
  return signature;
}

struct Need {
  unsigned overload;
  const char *description;
};

/// What a descriptor asks of an overload type and does not get.
std::optional<Need> violatedConstraint(const Descriptor &descriptor, ArrayRef<Type *> overloads) {
  const auto need = [&](unsigned overload, const char *description, auto holds) -> std::optional<Need> {
    return holds(overloads[overload]) ? std::nullopt : std::optional(Need{overload, description});
  };
  const auto isVector = [](Type *type) { return type->isVectorTy(); };
  const auto halves = [](unsigned times) {
    return [times](Type *type) {
      return type->isIntOrIntVectorTy() ? type->getScalarSizeInBits() % (1U << times) == 0
                                        : type->isVectorTy() && (type->getScalarType()->isDoubleTy() ||
                                                                 (times == 1 && type->getScalarType()->isFloatTy()));
    };
  };
  switch (descriptor.Kind) {
  case Descriptor::Argument:
    switch (const unsigned overload = descriptor.getArgumentNumber(); descriptor.getArgumentKind()) {
    case Descriptor::AK_AnyInteger:
      return need(overload, "an integer type", [](Type *type) { return type->isIntOrIntVectorTy(); });
    case Descriptor::AK_AnyFloat:
      return need(overload, "a floating-point type", [](Type *type) { return type->isFPOrFPVectorTy(); });
    case Descriptor::AK_AnyVector:
      return need(overload, "a vector type", isVector);
    case Descriptor::AK_AnyPointer:
      return need(overload, "a pointer type", [](Type *type) { return type->isPointerTy(); });
    default:
      return need(overload, "the type of a value",
                  [](Type *type) { return !type->isFunctionTy() && !type->isLabelTy(); });
    }
  case Descriptor::ExtendArgument:
    return need(descriptor.getArgumentNumber(), "an integer type",
                [](Type *type) { return type->isIntOrIntVectorTy(); });
  case Descriptor::TruncArgument:
    return need(descriptor.getArgumentNumber(), "a type that can be halved", halves(1));
  case Descriptor::Subdivide2Argument:
  case Descriptor::Subdivide4Argument:
    return need(descriptor.getArgumentNumber(), "a vector whose elements can be subdivided", [&](Type *type) {
      return isVector(type) && halves(descriptor.Kind == Descriptor::Subdivide2Argument ? 1 : 2)(type);
    });
  case Descriptor::VecElementArgument:
    return need(descriptor.getArgumentNumber(), "a vector type", isVector);
  case Descriptor::VecOfBitcastsToInt:
    return need(descriptor.getArgumentNumber(), "a vector of numbers",
                [](Type *type) { return type->isVectorTy() && !type->isPtrOrPtrVectorTy(); });
  case Descriptor::OneNthEltsVecArgument:
    return need(descriptor.getRefArgNumber(), "a vector that can be divided evenly", [&](Type *type) {
      return isVector(type) &&
             cast<VectorType>(type)->getElementCount().isKnownMultipleOf(descriptor.getVectorDivisor());
    });
  default:
    return std::nullopt;
  }
}

Expected<Function *> declare(Module &module, StringRef name, ArrayRef<Type *> overloads) {
  Expected<Signature> signature = lookUp(name);
  if (!signature)
    return signature.takeError();
  if (overloads.size() != signature->overloadCount)
    return misuse(signature->name() + " takes " + Twine(signature->overloadCount) + " overload types, got " +
                  Twine(overloads.size()));
  for (const Descriptor &descriptor : signature->descriptors)
    if (std::optional<Need> need = violatedConstraint(descriptor, overloads))
      return misuse("overload type " + Twine(need->overload) + " of " + signature->name() + " must be " +
                    need->description + ", got " + spell(overloads[need->overload]));

  FunctionType *type = Intrinsic::getType(module.getContext(), signature->id, overloads);
  SmallVector<Type *> matched;
  if (!all_of(type->params(), FunctionType::isValidArgumentType) ||
      !FunctionType::isValidReturnType(type->getReturnType()) ||
      !Intrinsic::getIntrinsicSignature(signature->id, type, matched) || ArrayRef(matched) != overloads)
    return misuse("the overload types do not fit together in " + signature->name());
  const std::string fullName = Intrinsic::getName(signature->id, overloads, &module, type);
  if (name != fullName && name != signature->name())
    return misuse("these overload types give '" + fullName + "', not '" + name + "'");
  if (const GlobalValue *taken = module.getNamedValue(fullName); taken && taken->getValueType() != type)
    return misuse("the module already has '" + fullName + "', with the type " + spell(taken->getValueType()));
  return Intrinsic::getOrInsertDeclaration(&module, signature->id, overloads);
}

/// Takes one type's descriptors off the front, and notes the overloads that `type`, which may be null, settles.
void infer(ArrayRef<Descriptor> &descriptors, Type *type, MutableArrayRef<Type *> overloads) {
  const Descriptor descriptor = descriptors.consume_front();
  if (std::optional<unsigned> overload = overloadOf(descriptor); overload && !overloads[*overload])
    overloads[*overload] = type;
  if (descriptor.Kind == Descriptor::Vector || descriptor.Kind == Descriptor::SameVecWidthArgument)
    infer(descriptors, type ? type->getScalarType() : nullptr, overloads);
  if (descriptor.Kind != Descriptor::Struct)
    return;
  const bool fits = type && type->isStructTy() && type->getStructNumElements() == descriptor.Struct_NumElements;
  for (unsigned field = 0; field < descriptor.Struct_NumElements; ++field)
    infer(descriptors, fits ? type->getStructElementType(field) : nullptr, overloads);
}

} // namespace

LLVMErrorRef LLVMNativeGetIntrinsic(LLVMModuleRef module, const char *name, LLVMTypeRef *overloads, size_t count,
                                    LLVMValueRef *result) {
  return deliver(declare(*unwrap(module), name, {unwrap(overloads), count}), result);
}

LLVMErrorRef LLVMNativeInferIntrinsicOverloads(const char *name, LLVMTypeRef resultType, LLVMTypeRef *argumentTypes,
                                               size_t argumentCount, LLVMTypeRef **result, size_t *count) {
  Expected<Signature> signature = lookUp(name);
  if (!signature)
    return wrap(signature.takeError());
  SmallVector<Type *> overloads(signature->overloadCount);
  ArrayRef<Descriptor> descriptors = signature->descriptors;
  infer(descriptors, unwrap(resultType), overloads);
  for (size_t i = 0; i < argumentCount && !descriptors.empty(); ++i)
    infer(descriptors, unwrap(argumentTypes[i]), overloads);
  if (auto *open = find(overloads, nullptr); open != overloads.end())
    return wrap(misuse("cannot infer overload type " + Twine(open - overloads.begin()) + " of " + signature->name() +
                       " from the arguments; pass typed values such as double.const(2), { result } or { overloads }"));
  *result = copyHandles<LLVMTypeRef>(overloads, count);
  return nullptr;
}
