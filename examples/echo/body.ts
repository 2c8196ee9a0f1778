import * as llvm from 'llvm-native';
import type { Copies } from './copies.js';
import { copyInstruction } from './instruction.js';

/** The blocks with each after those that dominate it, and then the unreachable ones. */
function inBuildingOrder(fn: llvm.FunctionValue): Set<llvm.BasicBlock> {
  const order = new Set(fn.blocks.slice(0, 1));
  for (const block of order) for (const successor of block.successors) order.add(successor);
  for (const block of fn.blocks) order.add(block);
  return order;
}

/** Fills the blocks of a function's copy. */
export function copyBody(fn: llvm.FunctionValue, copies: Copies): void {
  const b = new llvm.Builder(copies.context, { fold: false });
  // Unreachable code may use a value before its definition. Poison stands in until that is built.
  const isReady = (value: llvm.Value) => !(value instanceof llvm.Instruction) || copies.has(value);
  const operand = (value: llvm.Value) => (isReady(value) ? copies.value(value) : copies.type(value.type).poison);
  const unfinished: llvm.Instruction[] = [];
  for (const block of inBuildingOrder(fn)) {
    b.positionAtEnd(copies.value(block));
    for (const instruction of block.instructions) {
      if (instruction instanceof llvm.PHINode || !instruction.operands.every(isReady)) unfinished.push(instruction);
      const copy = copies.add(instruction, copyInstruction(instruction, b, copies, operand) as llvm.Instruction);
      copy.name = instruction.name;
      copy.flags = instruction.flags;
    }
  }
  b.dispose();

  for (const instruction of unfinished) {
    if (instruction instanceof llvm.PHINode) {
      for (const [value, block] of instruction.incoming)
        copies.value(instruction).addIncoming(copies.value(value), copies.value(block));
    } else {
      instruction.operands.forEach((value, i) => copies.value(instruction).setOperand(i, copies.value(value)));
    }
  }
  // IR text lists a block's predecessors by its uses, newest first, so renew those in the original's order.
  for (const block of fn.blocks) {
    for (const { user, operandIndex } of block.uses.reverse()) {
      if (user instanceof llvm.Instruction) copies.value(user).setOperand(operandIndex, copies.value(block));
    }
  }
}
