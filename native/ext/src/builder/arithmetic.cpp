// Operators, comparisons, casts and select.
#include "builder/builder.h"

using namespace llvm;
using namespace ext;

namespace {

/// How to make two operands agree.
const char *adviceFor(const Type *left, const Type *right) {
  const auto either = [&](auto isOne, auto isOther) {
    return ((left->*isOne)() && (right->*isOther)()) || ((right->*isOne)() && (left->*isOther)());
  };
  constexpr bool (Type::*isInteger)() const = &Type::isIntegerTy;
  if (either(isInteger, &Type::isFloatingPointTy))
    return "; convert the integer with sitofp, uitofp or cast";
  if (either(isInteger, isInteger))
    return "; convert one with sext, zext, trunc or cast";
  if (either(&Type::isFloatingPointTy, &Type::isFloatingPointTy))
    return "; convert one with fpext, fptrunc or cast";
  if (either(isInteger, &Type::isPointerTy))
    return "; load the value that the pointer points to, offset the pointer with gep, or convert it with ptrtoint";
  return "";
}

LLVMErrorRef refuseMismatch(const Type *left, const Type *right) {
  return refuse("operands must have the same type, got " + spell(left) + " and " + spell(right) +
                adviceFor(left, right));
}

/// The operator that does the same for the other kind of number.
const char *counterpartOf(unsigned opcode) {
  switch (opcode) {
  case Instruction::Add:
    return "fadd";
  case Instruction::Sub:
    return "fsub";
  case Instruction::Mul:
    return "fmul";
  case Instruction::SDiv:
  case Instruction::UDiv:
    return "fdiv";
  case Instruction::SRem:
  case Instruction::URem:
    return "frem";
  case Instruction::ICmp:
    return "fcmp";
  case Instruction::FAdd:
    return "add";
  case Instruction::FSub:
    return "sub";
  case Instruction::FMul:
    return "mul";
  case Instruction::FDiv:
    return "sdiv or udiv";
  case Instruction::FRem:
    return "srem or urem";
  case Instruction::FCmp:
    return "icmp";
  default:
    return nullptr;
  }
}

LLVMErrorRef checkOperands(unsigned opcode, const Type *left, const Type *right) {
  if (left != right)
    return refuseMismatch(left, right);
  const bool wantsFloats = is_contained<unsigned>({Instruction::FAdd, Instruction::FSub, Instruction::FMul,
                                                   Instruction::FDiv, Instruction::FRem, Instruction::FCmp},
                                                  opcode);
  const bool takesPointers = opcode == Instruction::ICmp;
  if (wantsFloats ? left->isFPOrFPVectorTy()
                  : left->isIntOrIntVectorTy() || (takesPointers && left->isPtrOrPtrVectorTy()))
    return nullptr;
  const char *counterpart = left->isIntOrIntVectorTy() || left->isFPOrFPVectorTy() ? counterpartOf(opcode) : nullptr;
  const char *expected = wantsFloats ? "floating-point" : takesPointers ? "integers or pointers" : "integers";
  return refuse(Twine("operands must be ") + expected + ", got " + spell(left) +
                (counterpart           ? std::string("; use ") + counterpart
                 : left->isPointerTy() ? "; load the values that they point to, or use gep or ptrtoint for addresses"
                                       : ""));
}

const char *castAdvice(const Type *from, const Type *to) {
  if (from == to)
    return "; use the value as it is, or cast, which allows equal types";
  if (from->isPointerTy() && to->isIntegerTy())
    return "; use ptrtoint";
  return from->isIntegerTy() && to->isIntegerTy(1) ? "; use trunc" : conversionAdvice(from, to);
}

const char *describeCast(unsigned opcode) {
  switch (opcode) {
  case Instruction::Trunc:
    return "an integer to a narrower one";
  case Instruction::ZExt:
  case Instruction::SExt:
    return "an integer to a wider one";
  case Instruction::FPTrunc:
    return "a floating-point type to a narrower one";
  case Instruction::FPExt:
    return "a floating-point type to a wider one";
  case Instruction::FPToUI:
  case Instruction::FPToSI:
    return "a floating-point type to an integer";
  case Instruction::UIToFP:
  case Instruction::SIToFP:
    return "an integer to a floating-point type";
  case Instruction::PtrToInt:
  case Instruction::PtrToAddr:
    return "a pointer to an integer";
  case Instruction::IntToPtr:
    return "an integer to a pointer";
  case Instruction::AddrSpaceCast:
    return "a pointer to one in another address space";
  default:
    return "between types of one size that are not aggregates, and a pointer only to a pointer";
  }
}

std::optional<LLVMOpcode> chooseCast(Type *from, Type *to, bool isSigned) {
  const bool widens = from->getScalarSizeInBits() < to->getScalarSizeInBits();
  if (from->isIntOrIntVectorTy()) {
    if (to->isIntOrIntVectorTy())
      return !widens ? LLVMTrunc : isSigned ? LLVMSExt : LLVMZExt;
    return to->isPtrOrPtrVectorTy() ? LLVMIntToPtr : isSigned ? LLVMSIToFP : LLVMUIToFP;
  }
  if (from->isFPOrFPVectorTy()) {
    if (to->isFPOrFPVectorTy())
      return widens ? LLVMFPExt : LLVMFPTrunc;
    return isSigned ? LLVMFPToSI : LLVMFPToUI;
  }
  if (from->isPtrOrPtrVectorTy())
    return to->isPtrOrPtrVectorTy() ? LLVMAddrSpaceCast : LLVMPtrToInt;
  return std::nullopt;
}

bool isValidCast(unsigned opcode, Type *from, Type *to) {
  return isDataType(from) && isDataType(to) &&
         CastInst::castIsValid(static_cast<Instruction::CastOps>(opcode), from, to);
}

} // namespace

LLVMErrorRef LLVMNativeBuildBinary(LLVMNativeBuilderRef builder, LLVMOpcode cOpcode, LLVMValueRef left,
                                   LLVMValueRef right, unsigned flags, const char *name, size_t nameLength,
                                   LLVMValueRef *result) {
  const unsigned opcode = unwrapOpcode(cOpcode);
  if (!Instruction::isBinaryOp(opcode))
    return refuse("the opcode is not that of a binary operator");
  if (LLVMErrorRef error = checkOperands(opcode, unwrap(left)->getType(), unwrap(right)->getType()))
    return error;
  auto *instruction = BinaryOperator::Create(static_cast<Instruction::BinaryOps>(opcode), unwrap(left), unwrap(right));
  return builder->finish(instruction, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildUnary(LLVMNativeBuilderRef builder, LLVMOpcode opcode, LLVMValueRef value, unsigned flags,
                                  const char *name, size_t nameLength, LLVMValueRef *result) {
  Type *type = unwrap(value)->getType();
  if (opcode == LLVMFreeze) {
    if (!isDataType(type))
      return refuseType("the operand", "data", type);
    return builder->finish(new FreezeInst(unwrap(value)), result, {name, nameLength}, flags);
  }
  if (opcode != LLVMFNeg)
    return refuse("the opcode is neither fneg nor freeze");
  if (!type->isFPOrFPVectorTy())
    return refuseType("the operand", "floating-point", type, type->isIntOrIntVectorTy() ? "; use neg" : "");
  return builder->finish(UnaryOperator::CreateFNeg(unwrap(value)), result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildCompare(LLVMNativeBuilderRef builder, unsigned code, LLVMValueRef left, LLVMValueRef right,
                                    unsigned flags, const char *name, size_t nameLength, LLVMValueRef *result) {
  const auto predicate = static_cast<CmpInst::Predicate>(code);
  if (!CmpInst::isIntPredicate(predicate) && !CmpInst::isFPPredicate(predicate))
    return refuse("unknown predicate " + Twine(code));
  const auto opcode = CmpInst::isIntPredicate(predicate) ? Instruction::ICmp : Instruction::FCmp;
  if (LLVMErrorRef error = checkOperands(opcode, unwrap(left)->getType(), unwrap(right)->getType()))
    return error;
  return builder->finish(CmpInst::Create(opcode, predicate, unwrap(left), unwrap(right)), result, {name, nameLength},
                         flags);
}

LLVMErrorRef LLVMNativeBuildCast(LLVMNativeBuilderRef builder, LLVMOpcode cOpcode, LLVMValueRef value, LLVMTypeRef to,
                                 unsigned flags, const char *name, size_t nameLength, LLVMValueRef *result) {
  const unsigned opcode = unwrapOpcode(cOpcode);
  if (!Instruction::isCast(opcode))
    return refuse("the opcode is not that of a cast");
  Type *from = unwrap(value)->getType();
  if (!isValidCast(opcode, from, unwrap(to)))
    return refuse("cannot convert " + spell(from) + " to " + spell(unwrap(to)) + "; " +
                  Instruction::getOpcodeName(opcode) + " converts " + describeCast(opcode) +
                  castAdvice(from, unwrap(to)));
  if (opcode == Instruction::PtrToAddr) {
    Expected<BasicBlock *> block = builder->openBlock();
    if (!block)
      return wrap(block.takeError());
    if (Type *address = (*block)->getDataLayout().getAddressType(from); address != unwrap(to))
      return refuseType("the type", spell(address) + ", the width of an address", unwrap(to));
  }
  auto *instruction = CastInst::Create(static_cast<Instruction::CastOps>(opcode), unwrap(value), unwrap(to));
  return builder->finish(instruction, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeChooseCast(LLVMTypeRef from, LLVMTypeRef to, LLVMBool isSigned, LLVMOpcode *result) {
  std::optional<LLVMOpcode> opcode = chooseCast(unwrap(from), unwrap(to), isSigned);
  if (!opcode || !isValidCast(unwrapOpcode(*opcode), unwrap(from), unwrap(to)))
    return refuse("no cast converts " + spell(unwrap(from)) + " to " + spell(unwrap(to)) +
                  (unwrap(from)->isAggregateType() ? "; take a member out with extractvalue" : ""));
  *result = *opcode;
  return nullptr;
}

LLVMErrorRef LLVMNativeBuildSelect(LLVMNativeBuilderRef builder, LLVMValueRef cCondition, LLVMValueRef cThen,
                                   LLVMValueRef cElse, unsigned flags, const char *name, size_t nameLength,
                                   LLVMValueRef *result) {
  Value *condition = unwrap(cCondition), *then = unwrap(cThen), *otherwise = unwrap(cElse);
  if (then->getType() != otherwise->getType())
    return refuseMismatch(then->getType(), otherwise->getType());
  if (!isDataType(then->getType()))
    return refuseType("the operands", "data", then->getType());
  if (SelectInst::areInvalidOperands(condition, then, otherwise))
    return refuseType("the condition", "i1, or a vector of i1 as long as the operands", condition->getType(),
                      conversionAdvice(condition->getType(), Type::getInt1Ty(builder->context)));
  return builder->finish(SelectInst::Create(condition, then, otherwise), result, {name, nameLength}, flags);
}
