#include "builder/builder.h"
#include "ir/origins/origins.h"
#include "llvm-native-c/Origins.h"

#include <llvm/IR/ConstantFolder.h>
#include <llvm/Support/SaveAndRestore.h>

using namespace llvm;
using namespace ext;

namespace {

/// Folding an insertion spells out every element of each array or vector on its path, and counts them in 32 bits.
bool isTooLongToFold(Type *type, ArrayRef<unsigned> path = {}) {
  constexpr uint64_t maxLength = 1024;
  for (const unsigned index : path) {
    if (type->isArrayTy() && type->getArrayNumElements() > maxLength)
      return true;
    type = ExtractValueInst::getIndexedType(type, index);
  }
  const auto *vector = dyn_cast<FixedVectorType>(type);
  return path.empty() && vector && vector->getNumElements() > maxLength;
}

/// The constant that an instruction with constant operands comes to, or null.
Value *fold(Instruction &instruction) {
  if (instruction.getNumOperands() == 0 || !isa<Constant>(instruction.getOperand(0)))
    return nullptr;
  const ConstantFolder folder;
  const auto operand = [&](unsigned index) { return instruction.getOperand(index); };
  if (auto *binary = dyn_cast<BinaryOperator>(&instruction)) {
    if (isa<OverflowingBinaryOperator>(binary))
      return folder.FoldNoWrapBinOp(binary->getOpcode(), operand(0), operand(1), binary->hasNoUnsignedWrap(),
                                    binary->hasNoSignedWrap());
    return folder.FoldBinOp(binary->getOpcode(), operand(0), operand(1));
  }
  if (auto *conversion = dyn_cast<CastInst>(&instruction))
    return folder.FoldCast(conversion->getOpcode(), operand(0), conversion->getType());
  if (auto *comparison = dyn_cast<CmpInst>(&instruction))
    return folder.FoldCmp(comparison->getPredicate(), operand(0), operand(1));
  if (auto *gep = dyn_cast<GetElementPtrInst>(&instruction))
    return folder.FoldGEP(gep->getSourceElementType(), operand(0), SmallVector<Value *>(gep->indices()),
                          gep->getNoWrapFlags());
  switch (instruction.getOpcode()) {
  case Instruction::FNeg:
    return folder.FoldUnOpFMF(Instruction::FNeg, operand(0), {});
  case Instruction::Select:
    return folder.FoldSelect(operand(0), operand(1), operand(2));
  case Instruction::ExtractValue:
    return folder.FoldExtractValue(operand(0), cast<ExtractValueInst>(instruction).getIndices());
  case Instruction::InsertValue:
    if (isTooLongToFold(instruction.getType(), cast<InsertValueInst>(instruction).getIndices()))
      return nullptr;
    return folder.FoldInsertValue(operand(0), operand(1), cast<InsertValueInst>(instruction).getIndices());
  case Instruction::ExtractElement:
    return folder.FoldExtractElement(operand(0), operand(1));
  case Instruction::InsertElement:
    if (isTooLongToFold(instruction.getType()))
      return nullptr;
    return folder.FoldInsertElement(operand(0), operand(1), operand(2));
  case Instruction::ShuffleVector:
    return folder.FoldShuffleVector(operand(0), operand(1), cast<ShuffleVectorInst>(instruction).getShuffleMask());
  default:
    return nullptr;
  }
}

Error prepare(Instruction &instruction, Function *function, StringRef name, unsigned flags) {
  for (const Use &use : instruction.operands())
    if (Error error = checkUse(use, use.get(), function))
      return error;
  if (!name.empty()) {
    if (instruction.getType()->isVoidTy())
      return misuse("an instruction that yields void cannot have a name, got '" + name + "'; leave the name out");
    if (Error error = checkLocalName(name))
      return error;
  }
  return flags ? setFlags(instruction, flags) : Error::success();
}

} // namespace

unsigned ext::unwrapOpcode(LLVMOpcode opcode) {
  switch (opcode) {
#define HANDLE_INST(number, Opcode, Class)                                                                             \
  case LLVM##Opcode:                                                                                                   \
    return Instruction::Opcode;
#include <llvm/IR/Instruction.def>
  default:
    return 0;
  }
}

BasicBlock *LLVMNativeOpaqueBuilder::block() const {
  auto *before = dyn_cast_or_null<Instruction>(static_cast<Value *>(anchor));
  return before ? before->getParent() : cast_or_null<BasicBlock>(static_cast<Value *>(anchor));
}

Expected<BasicBlock *> LLVMNativeOpaqueBuilder::openBlock() const {
  if (!wasPositioned)
    return misuse("the builder has no position; call positionAtEnd or positionBefore");
  if (!anchor)
    return failure(LLVMNativeErrorDisposed, "the block or instruction that the builder was at has been deleted");
  BasicBlock *current = block();
  if (!current || !current->getParent() || !current->getModule())
    return misuse("the builder is at a block or instruction that is in no module");
  const Instruction *terminator = anchor == current ? current->getTerminator() : nullptr;
  if (terminator && terminator != provisionalTerminator)
    return misuse("the block " + spell(current) + " already ends in its terminator, " + terminator->getOpcodeName() +
                  "; position the builder elsewhere");
  return current;
}

LLVMErrorRef LLVMNativeOpaqueBuilder::finish(Instruction *instruction, LLVMValueRef *result, StringRef name,
                                             unsigned flags) {
  Expected<BasicBlock *> open = openBlock();
  if (!open)
    return discard(instruction, open.takeError());
  BasicBlock *current = *open;
  if (Error error = prepare(*instruction, current->getParent(), name, flags))
    return discard(instruction, std::move(error));
  if (Value *constant = folds ? fold(*instruction) : nullptr) {
    *result = wrap(constant);
    return discard(instruction, Error::success());
  }

  auto *next = dyn_cast<Instruction>(static_cast<Value *>(anchor));
  Instruction *previous = next ? next->getPrevNode() : current->empty() ? nullptr : &current->back();
  Instruction *displaced = !next && previous == provisionalTerminator ? previous : nullptr;
  if (Error error = checkPlace(*instruction, displaced ? displaced->getPrevNode() : previous, next))
    return discard(instruction, std::move(error));
  if (displaced)
    displaced->eraseFromParent();

  BasicBlock::iterator place = next ? next->getIterator() : current->end();
  place.setHeadBit(isa<PHINode>(instruction)); // A phi goes before the debug records there, as none may precede it.
  instruction->insertInto(current, place);
  if (!name.empty())
    instruction->setName(name);
  if (DebugLoc given = location ? location : locations.in(current->getParent()))
    instruction->setDebugLoc(std::move(given));
  else if (next && next->getDebugLoc() && !instruction->getDebugLoc() && !isa<AllocaInst>(instruction))
    instruction->setDebugLoc(next->getDebugLoc());
  if (origin)
    setOrigin(*instruction, origin);
  *result = wrap(instruction);
  return nullptr;
}

LLVMNativeBuilderRef LLVMNativeCreateBuilder(LLVMContextRef context, LLVMBool folds) {
  return new LLVMNativeOpaqueBuilder(*unwrap(context), folds);
}

void LLVMNativeDisposeBuilder(LLVMNativeBuilderRef builder) { delete builder; }

void LLVMNativePositionAtEnd(LLVMNativeBuilderRef builder, LLVMBasicBlockRef block) {
  LLVMNativePositionBefore(builder, LLVMBasicBlockAsValue(block));
}

void LLVMNativePositionBefore(LLVMNativeBuilderRef builder, LLVMValueRef anchor) {
  builder->anchor = unwrap(anchor);
  builder->wasPositioned = true;
}

void LLVMNativeSetBuilderLocation(LLVMNativeBuilderRef builder, LLVMMetadataRef location) {
  builder->location = DebugLoc(cast_or_null<MDNode>(unwrap(location)));
}

LLVMBasicBlockRef LLVMNativeGetBuilderBlock(LLVMNativeBuilderRef builder) { return wrap(builder->block()); }

LLVMErrorRef LLVMNativeGetBuilderPosition(LLVMNativeBuilderRef builder, LLVMValueRef *before) {
  if (Error error = builder->openBlock().takeError())
    return wrap(std::move(error));
  *before = wrap(dyn_cast<Instruction>(static_cast<Value *>(builder->anchor)));
  return nullptr;
}

LLVMErrorRef LLVMNativeCheckOperand(LLVMNativeBuilderRef builder, LLVMValueRef value) {
  Expected<BasicBlock *> block = builder->openBlock();
  return wrap(block ? checkVisibleIn(unwrap(value), (*block)->getParent()) : block.takeError());
}

LLVMErrorRef LLVMNativeGetBuilderReturnType(LLVMNativeBuilderRef builder, LLVMTypeRef *result) {
  Expected<BasicBlock *> block = builder->openBlock();
  if (!block)
    return wrap(block.takeError());
  *result = wrap((*block)->getParent()->getReturnType());
  return nullptr;
}

LLVMErrorRef LLVMNativeBuildClone(LLVMNativeBuilderRef builder, LLVMValueRef original, const char *name,
                                  size_t nameLength, LLVMValueRef *result) {
  if (LLVMErrorRef error = LLVMNativeCheckOperand(builder, original))
    return error;
  const SaveAndRestore withoutFolding(builder->folds, false);
  MDNode *origin = originOf(*unwrap<Instruction>(original));
  const SaveAndRestore withItsOrigin(builder->origin, origin ? origin : builder->origin);
  return builder->finish(unwrap<Instruction>(original)->clone(), result, {name, nameLength});
}

LLVMErrorRef LLVMNativeSetBuilderOrigin(LLVMNativeBuilderRef builder, LLVMMetadataRef origin) {
  if (Error error = checkOrigin(origin))
    return wrap(std::move(error));
  builder->origin = cast_or_null<MDNode>(unwrap(origin));
  return nullptr;
}
