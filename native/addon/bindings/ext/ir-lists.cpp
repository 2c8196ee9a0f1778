// Lists blocks, instructions and operands into a Float64Array, as making a JS array here takes many times as long.
// lib/ir/values/lists.ts has the format.
#include "core/binding.h"

#include <climits>
#include <span>

namespace addon {
namespace {

/// A block's list leaves out the operands of a large phi or switch, so that it takes time only for its instructions.
constexpr int maxListedOperands = 32;
constexpr double countBias = 0x1p32;

/// Writes a list over the one that the array holds. An id that is still right then costs no search.
class ListWriter {
public:
  explicit ListWriter(Call &call) : call(call), ids(call.currentContext()) {
    napi_typedarray_type type = napi_int8_array;
    size_t capacity = 0;
    void *data = nullptr;
    call.check(napi_get_typedarray_info(call.env, call.next(), &type, &capacity, &data, nullptr, nullptr));
    cells = {static_cast<double *>(data), type == napi_float64_array ? capacity : 0};
  }

  void addValue(LLVMValueRef value) {
    if (length >= cells.size())
      add(0);
    else if (ids.isIdOf(static_cast<int64_t>(cells[length]), value))
      ++length;
    else
      add(static_cast<double>(static_cast<int64_t>(ids.idOfValue(value))));
  }

  void addInstruction(LLVMValueRef instruction, int maxOperands) {
    addValue(instruction);
    const int count = LLVMGetNumOperands(instruction);
    if (count > maxOperands)
      return addCount(-1);
    // The raw API can leave an operand unset.
    int unset = 0;
    for (int i = 0; i < count; ++i)
      unset += !LLVMGetOperand(instruction, i);
    addCount(count - unset);
    for (int i = 0; i < count; ++i)
      if (LLVMValueRef operand = LLVMGetOperand(instruction, i))
        addValue(operand);
  }

  /// The length that the list needs, negated if the array already held it.
  napi_value finish() const {
    const auto size = static_cast<double>(length);
    return Double::toJs(call, hasChanged ? size : -size);
  }

private:
  void addCount(int count) { add(count - countBias); }

  void add(double number) {
    hasChanged |= length >= cells.size() || std::exchange(cells[length], number) != number;
    ++length;
  }

  Call &call;
  ContextIds &ids;
  std::span<double> cells;
  size_t length = 0;
  bool hasChanged = false;
};

napi_value listBlocks(Call &call) {
  LLVMValueRef function = Function::fromJs(call, call.next());
  ListWriter list(call);
  for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
    list.addValue(LLVMBasicBlockAsValue(block));
  return list.finish();
}

napi_value listInstructions(Call &call) {
  LLVMBasicBlockRef block = Block::fromJs(call, call.next());
  ListWriter list(call);
  for (LLVMValueRef next = LLVMGetFirstInstruction(block); next; next = LLVMGetNextInstruction(next))
    list.addInstruction(next, maxListedOperands);
  return list.finish();
}

napi_value listOperands(Call &call) {
  LLVMValueRef instruction = Instruction::fromJs(call, call.next());
  ListWriter list(call);
  list.addInstruction(instruction, INT_MAX);
  return list.finish();
}

} // namespace

BINDINGS {
  RUNTIME(listBlocks, 2).readOnly();
  RUNTIME(listInstructions, 2).readOnly();
  RUNTIME(listOperands, 2).readOnly();
}

} // namespace addon
