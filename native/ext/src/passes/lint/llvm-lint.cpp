// LLVM's lint pass only prints. test/passes/lint.test.ts has a case for each of the texts that are read here.
#include "passes/lint/checks.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Analysis/Lint.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;
using namespace ext;

namespace {

bool isNullInvalid(const Instruction &instruction) {
  return !instruction.isVolatile() && none_of(instruction.operand_values(), [&](const Value *operand) {
    return operand->getType()->isPointerTy() &&
           NullPointerIsDefined(instruction.getFunction(), operand->getType()->getPointerAddressSpace());
  });
}

/// A stack address as an integer can be a seed, or a measure of the stack.
bool returnsPointer(const Instruction &instruction) {
  return instruction.getFunction()->getReturnType()->isPointerTy();
}

bool isUnknownToCheckBounds(const Instruction &instruction) {
  return !isa<LoadInst, StoreInst, AtomicRMWInst, AtomicCmpXchgInst, MemIntrinsic>(instruction);
}

struct Complaint {
  StringLiteral text;
  const char *kind;
  const char *message;
  bool (*isSure)(const Instruction &) = nullptr;
};

/// What is left out is legal and may be meant, as a memcpy onto itself is, or the address 1.
constexpr Complaint complaints[] = {
    {"Null pointer dereference", "invalid-address", "the address is null", isNullInvalid},
    {"Undef pointer dereference", "invalid-address", "the address is undef or poison, or a variable that is never set"},
    {"Load from block address", "invalid-address", "this reads from the address of a block"},
    {"Call to block address", "invalid-address", "this calls the address of a block; use indirectbr"},
    {"Branch to non-blockaddress", "invalid-address", "the address is not that of a block"},
    {"Write to read-only memory", "read-only", "this writes to a constant global"},
    {"Write to memory in const addrspace", "read-only", "this writes to a constant address space"},
    {"Write to text section", "read-only", "this writes to code"},
    {"Buffer overflow", "out-of-bounds", "the variable is too small for what this reads or writes",
     isUnknownToCheckBounds},
    {"address is misaligned", "misaligned",
     "the address is less aligned than this claims; lower align, or raise the variable's"},
    {"calling convention differ", "call-mismatch", "the call and the function have different calling conventions"},
    {"argument count mismatches", "call-mismatch", "the function takes another number of arguments"},
    {"return type mismatches", "call-mismatch", "the function returns another type"},
    {"argument type mismatches", "call-mismatch", "an argument has another type than its parameter"},
    {"function and call-site", "call-mismatch",
     "the call and the function differ in an attribute that decides how an argument is passed"},
    {"keyword references alloca", "dangling-stack",
     "a tail call is passed the address of an alloca, which it may not use"},
    {"Returning alloca value", "dangling-stack", "this returns the address of an alloca, which ends with the call",
     returnsPointer},
    {"function with noreturn attribute", "noreturn", "this returns from a function that is marked noreturn"},
    {"Division by zero", "division-by-zero", "the divisor is zero or undefined"},
    {"Shift count out of range", "poison", "the shift is by the width or more, which gives poison"},
    {"element index out of range", "poison", "the index is outside the vector, which gives poison"},
};

/// The pass stops at the first attribute that differs. Code generation reads those of a direct call from both sides.
void shareParameterAttributes(CallBase &call) {
  const Function *callee = call.getCalledFunction();
  if (!callee)
    return;
  for (const Argument &parameter : callee->args()) {
    const unsigned index = parameter.getArgNo();
    call.removeParamAttr(index, Attribute::ZExt);
    call.removeParamAttr(index, Attribute::SExt);
    for (const Attribute attribute : parameter.getAttributes())
      if (!attribute.isStringAttribute() && !call.getAttributes().hasParamAttr(index, attribute.getKindAsEnum()))
        call.addParamAttr(index, attribute);
  }
}

/// Two instructions can print alike, so each gets its index attached, as a node that is printed in place.
void attachIndices(ArrayRef<Instruction *> all) {
  constexpr unsigned unnamedKind = 1U << 30;
  for (auto [index, instruction] : enumerate(all)) {
    instruction->dropUnknownNonDebugMetadata();
    instruction->setMetadata(unnamedKind, DIExpression::get(instruction->getContext(), {dwarf::DW_OP_constu, index}));
  }
}

/// To print a `%0` or a `#0`, LLVM numbers the whole function again.
void removeNumbers(Function &function) {
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<CallBase>(&instruction))
      call->setAttributes(call->getAttributes().removeFnAttributes(call->getContext()));
  auto name = [](Value &value) {
    if (!value.hasName() && !value.getType()->isVoidTy())
      value.setName("v");
  };
  for_each(function.args(), name);
  for_each(function, name);
  for_each(instructions(function), name);
}

} // namespace

void lint::checkWithLLVM(Function &function, FunctionAnalysisManager &analyses, CapturedOutput &output, Report report) {
  const auto all = to_vector(make_pointer_range(instructions(function)));
  for (Instruction *instruction : all)
    if (auto *call = dyn_cast<CallBase>(instruction))
      shareParameterAttributes(*call);
  attachIndices(all);
  removeNumbers(function);
  output.text.clear();
  LintPass(/*AbortOnError=*/false).run(function, analyses);

  // A complaint is a line of words, and then its instruction, which is indented.
  StringRef words;
  for (const StringRef line : split(output.text, '\n')) {
    if (!line.starts_with(' '))
      words = line;
    size_t index = 0;
    if (line.rsplit("> !DIExpression(DW_OP_constu, ").second.consumeInteger(10, index) || index >= all.size())
      continue;
    for (const Complaint &complaint : complaints)
      if (words.contains(complaint.text) && (!complaint.isSure || complaint.isSure(*all[index])))
        report(*all[index], complaint.kind, complaint.message);
  }
}
