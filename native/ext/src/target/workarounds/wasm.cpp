#include "target/workarounds/workarounds.h"

#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/ValueMapper.h>

using namespace llvm;

namespace {

/// Puts i16 in place of bfloat, in types and in constants.
class BFloatAsBits final : public ValueMapTypeRemapper, public ValueMaterializer {
public:
  Type *remapType(Type *type) override {
    if (type->getScalarType()->isBFloatTy())
      return type->getWithNewType(Type::getInt16Ty(type->getContext()));
    if (!type->isAggregateType() && !type->isFunctionTy())
      return type;
    if (Type *known = compounds.lookup(type))
      return known;
    Type *mapped = remapParts(type);
    return compounds[type] = mapped;
  }

  Value *materialize(Value *value) override {
    return isa<Constant>(value) && changes(value->getType()) ? remapConstant(cast<Constant>(value)) : nullptr;
  }

  bool changes(Type *type) { return remapType(type) != type; }

private:
  Type *remapParts(Type *type) {
    const auto parts = map_to_vector(type->subtypes(), [&](Type *part) { return remapType(part); });
    if (equal(parts, type->subtypes()))
      return type;
    if (const auto *function = dyn_cast<FunctionType>(type))
      return FunctionType::get(parts[0], ArrayRef(parts).drop_front(), function->isVarArg());
    if (const auto *structure = dyn_cast<StructType>(type))
      return StructType::get(type->getContext(), parts, structure->isPacked());
    return ArrayType::get(parts[0], type->getArrayNumElements());
  }

  Constant *remapConstant(Constant *constant) {
    Type *type = remapType(constant->getType());
    if (!type->isAggregateType())
      return ConstantExpr::getBitCast(constant, type);
    SmallVector<Constant *> parts;
    for (unsigned i = 0; i < (type->isStructTy() ? type->getStructNumElements() : type->getArrayNumElements()); ++i)
      parts.push_back(remapConstant(constant->getAggregateElement(i)));
    return type->isStructTy() ? ConstantStruct::get(cast<StructType>(type), parts)
                              : ConstantArray::get(cast<ArrayType>(type), parts);
  }

  DenseMap<Type *, Type *> compounds;
};

} // namespace

// LLVM cannot keep a bfloat in a local, so none can be passed, returned or used in another block.
void ext::wasm::passBFloatsAsBits(Module &module) {
  BFloatAsBits mapper;
  const auto isChanged = [&](const Value *value) { return mapper.changes(value->getType()); };
  const auto isAffected = [&](Instruction &each) { return isChanged(&each) || any_of(each.operands(), isChanged); };
  for (Function &function : make_early_inc_range(module)) {
    const bool changesType = !function.isIntrinsic() && mapper.changes(function.getFunctionType());
    if (!changesType && none_of(instructions(function), isAffected))
      continue;
    for (Instruction &instruction : instructions(function))
      if (auto *update = dyn_cast<AtomicRMWInst>(&instruction); update && update->isFloatingPointOperation())
        if (isChanged(update)) {
          refuseToCompile(function, "WebAssembly has no atomic arithmetic for bfloat");
          update->setOperation(AtomicRMWInst::Xchg);
        }
    ValueToValueMapTy values;
    RemapFunction(function, values, RF_NoModuleLevelChanges | RF_IgnoreMissingLocals, &mapper, &mapper);
    if (changesType)
      changeType(function, cast<FunctionType>(mapper.remapType(function.getFunctionType())));
  }
}
