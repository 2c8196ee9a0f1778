#include "ir/modules/limits.h"
#include "ir/values/values.h"
#include "llvm-native-c/Constants.h"
#include "support/suggest.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Operator.h>

using namespace llvm;
using namespace ext;

namespace {

using Result = Expected<Constant *>;

struct Request {
  unsigned opcode;
  ArrayRef<Constant *> operands;
  Type *type;
  unsigned flags;
  ArrayRef<int64_t> inRange;
};

bool isSupported(unsigned opcode) {
  if (Instruction::isBinaryOp(opcode))
    return ConstantExpr::isSupportedBinOp(opcode);
  if (Instruction::isCast(opcode))
    return ConstantExpr::isSupportedCastOp(opcode);
  return opcode == Instruction::GetElementPtr ||
         (opcode >= Instruction::ExtractElement && opcode <= Instruction::ShuffleVector);
}

Expected<unsigned> findOpcode(StringRef name) {
  SmallVector<StringRef> names;
  for (unsigned opcode = 1; opcode < Instruction::OtherOpsEnd; ++opcode) {
    const StringRef spelling = Instruction::getOpcodeName(opcode);
    if (spelling == name && !isSupported(opcode))
      return misuse("LLVM has no constant expression for " + name + "; build an instruction");
    if (spelling == name)
      return opcode;
    if (isSupported(opcode))
      names.push_back(spelling);
  }
  return unknownName("opcode", name, names);
}

Error checkShape(const Request &request) {
  const StringRef name = Instruction::getOpcodeName(request.opcode);
  const bool isAddress = request.opcode == Instruction::GetElementPtr;
  const bool isCast = Instruction::isCast(request.opcode);
  size_t count = Instruction::isBinaryOp(request.opcode) || request.opcode == Instruction::ExtractElement ? 2 : 3;
  if (isCast || isAddress)
    count = isCast ? 1 : std::max<size_t>(request.operands.size(), 1);
  if (request.operands.size() != count)
    return misuse(name + " takes " + Twine(count) + " operands, got " + Twine(request.operands.size()));
  if ((isCast || isAddress) != (request.type != nullptr))
    return misuse(name + (request.type ? " takes no type" : " needs a type"));

  unsigned allowed = isAddress ? LLVMNativeExprInBounds | LLVMNativeExprNUSW | LLVMNativeExprNUW : 0;
  if (request.opcode == Instruction::Add || request.opcode == Instruction::Sub)
    allowed = LLVMNativeExprNUW | LLVMNativeExprNSW;
  if (request.flags & ~allowed)
    return misuse(name + " cannot have these flags");
  if (!request.inRange.empty() &&
      (!isAddress || request.inRange.size() != 2 || request.inRange[0] >= request.inRange[1]))
    return misuse("inrange is for getelementptr, and is a start and a greater end");
  return checkNesting(request.operands);
}

Error refuseOperands(const Request &request) {
  std::string types;
  for (Constant *operand : request.operands)
    types += (types.empty() ? "" : ", ") + spell(operand->getType());
  return misuse(Twine(Instruction::getOpcodeName(request.opcode)) + " cannot take " + types +
                (request.type ? " with the type " + spell(request.type) : ""));
}

/// LLVM wants the bounds as wide as an offset, which the module of the global that is indexed decides.
unsigned findIndexBits(Constant *pointer) {
  auto *global = dyn_cast<GlobalValue>(pointer->stripInBoundsOffsets());
  return global && global->getParent() ? global->getDataLayout().getIndexTypeSizeInBits(pointer->getType()) : 64;
}

Result makeAddress(const Request &request) {
  Constant *pointer = request.operands[0];
  const ArrayRef<Constant *> indices = request.operands.drop_front();
  if (!request.type->isSized() || !ConstantExpr::isSupportedGetElementPtr(request.type))
    return misuse(spell(request.type) + " has no fixed size");
  std::optional<ElementCount> width;
  for (auto [i, operand] : enumerate(request.operands)) {
    Type *type = operand->getType();
    auto *vector = dyn_cast<VectorType>(type);
    if (!(i == 0 ? type->isPtrOrPtrVectorTy() : type->isIntOrIntVectorTy()) ||
        (vector && width && *width != vector->getElementCount()))
      return refuseOperands(request);
    if (vector)
      width = vector->getElementCount();
  }
  if (!GetElementPtrInst::getIndexedType(request.type, indices))
    return misuse("the indices do not lead into " + spell(request.type) + "; a field's index is an i32 within range");

  GEPNoWrapFlags flags = request.flags & LLVMNativeExprInBounds ? GEPNoWrapFlags::inBounds() : GEPNoWrapFlags::none();
  if (request.flags & LLVMNativeExprNUSW)
    flags |= GEPNoWrapFlags::noUnsignedSignedWrap();
  if (request.flags & LLVMNativeExprNUW)
    flags |= GEPNoWrapFlags::noUnsignedWrap();
  std::optional<ConstantRange> range;
  if (!request.inRange.empty()) {
    const unsigned bits = findIndexBits(pointer);
    if (!isIntN(bits, request.inRange[0]) || !isIntN(bits, request.inRange[1]))
      return misuse("inrange must fit an offset of " + Twine(bits) + " bits");
    range.emplace(APInt(bits, request.inRange[0], true), APInt(bits, request.inRange[1], true));
  }
  return ConstantExpr::getGetElementPtr(request.type, pointer, indices, flags, range);
}

Result make(const Request &request) {
  if (Error error = checkShape(request))
    return error;
  const auto &[opcode, operands, type, flags, inRange] = request;
  if (opcode == Instruction::GetElementPtr)
    return makeAddress(request);
  Type *first = operands[0]->getType();
  if (Instruction::isCast(opcode) && CastInst::castIsValid(static_cast<Instruction::CastOps>(opcode), first, type))
    return ConstantExpr::getCast(opcode, operands[0], type);
  if (Instruction::isBinaryOp(opcode) && first == operands[1]->getType() && first->isIntOrIntVectorTy())
    return ConstantExpr::get(opcode, operands[0], operands[1],
                             (flags & LLVMNativeExprNUW ? OverflowingBinaryOperator::NoUnsignedWrap : 0) |
                                 (flags & LLVMNativeExprNSW ? OverflowingBinaryOperator::NoSignedWrap : 0));
  if (opcode == Instruction::ExtractElement && ExtractElementInst::isValidOperands(operands[0], operands[1]))
    return ConstantExpr::getExtractElement(operands[0], operands[1]);
  if (opcode == Instruction::InsertElement && InsertElementInst::isValidOperands(operands[0], operands[1], operands[2]))
    return ConstantExpr::getInsertElement(operands[0], operands[1], operands[2]);
  if (opcode == Instruction::ShuffleVector &&
      ShuffleVectorInst::isValidOperands(operands[0], operands[1], operands[2])) {
    SmallVector<int> mask;
    ShuffleVectorInst::getShuffleMask(operands[2], mask);
    return ConstantExpr::getShuffleVector(operands[0], operands[1], mask);
  }
  return refuseOperands(request);
}

} // namespace

LLVMErrorRef LLVMNativeConstExpr(const char *opcodeName, LLVMValueRef *operands, size_t count, LLVMTypeRef type,
                                 unsigned flags, int64_t *inRange, size_t inRangeCount, LLVMValueRef *result) {
  Expected<unsigned> opcode = findOpcode(opcodeName);
  if (!opcode)
    return wrap(opcode.takeError());
  const ArrayRef constants(unwrap<Constant>(operands, count), count);
  return deliver(make({*opcode, constants, unwrap(type), flags, ArrayRef(inRange, inRangeCount)}), result);
}

const char *LLVMNativeGetConstExprOpcode(LLVMValueRef expression) {
  return unwrap<ConstantExpr>(expression)->getOpcodeName();
}

unsigned LLVMNativeGetConstExprFlags(LLVMValueRef expression) {
  if (auto *address = dyn_cast<GEPOperator>(unwrap(expression)))
    return (address->isInBounds() ? LLVMNativeExprInBounds : 0) |
           (address->hasNoUnsignedSignedWrap() ? LLVMNativeExprNUSW : 0) |
           (address->hasNoUnsignedWrap() ? LLVMNativeExprNUW : 0);
  if (auto *arithmetic = dyn_cast<OverflowingBinaryOperator>(unwrap(expression)))
    return (arithmetic->hasNoUnsignedWrap() ? LLVMNativeExprNUW : 0) |
           (arithmetic->hasNoSignedWrap() ? LLVMNativeExprNSW : 0);
  return 0;
}

LLVMValueRef LLVMNativeGetConstExprMask(LLVMValueRef expression) {
  auto *shuffle = unwrap<ConstantExpr>(expression);
  return shuffle->getOpcode() == Instruction::ShuffleVector ? wrap(shuffle->getShuffleMaskForBitcode()) : nullptr;
}

LLVMBool LLVMNativeGetConstExprInRange(LLVMValueRef expression, int64_t *start, int64_t *end) {
  auto *address = dyn_cast<GEPOperator>(unwrap(expression));
  const std::optional<ConstantRange> range = address ? address->getInRange() : std::nullopt;
  *start = range ? range->getLower().trySExtValue().value_or(INT64_MIN) : 0;
  *end = range ? range->getUpper().trySExtValue().value_or(INT64_MAX) : 0;
  return range.has_value();
}
