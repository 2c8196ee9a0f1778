// Instructions on structs, arrays and vectors as values.
import { llvm } from '../../native/addon.js';
import type { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { Instruction, UnaryInstruction } from './instruction.js';

/** `extractvalue`. */
export class ExtractValueInst extends UnaryInstruction {
  /** The struct or array. */
  get aggregate(): Value {
    return this._operand(0);
  }

  /** The path to the member. */
  get indices(): number[] {
    return llvm.LLVMGetIndices(this._id);
  }

  static {
    wraps(this, 'ExtractValueInst');
  }
}

/** `insertvalue`. */
export class InsertValueInst extends Instruction {
  /** The struct or array. */
  get aggregate(): Value {
    return this._operand(0);
  }

  /** The new member. */
  get value(): Value {
    return this._operand(1);
  }

  /** The path to the member. */
  get indices(): number[] {
    return llvm.LLVMGetIndices(this._id);
  }

  static {
    wraps(this, 'InsertValueInst');
  }
}

/** `extractelement`. */
export class ExtractElementInst extends Instruction {
  /** The vector. */
  get vector(): Value {
    return this._operand(0);
  }

  /** The lane. */
  get index(): Value {
    return this._operand(1);
  }

  static {
    wraps(this, 'ExtractElementInst');
  }
}

/** `insertelement`. */
export class InsertElementInst extends Instruction {
  /** The vector. */
  get vector(): Value {
    return this._operand(0);
  }

  /** The new element. */
  get value(): Value {
    return this._operand(1);
  }

  /** The lane. */
  get index(): Value {
    return this._operand(2);
  }

  static {
    wraps(this, 'InsertElementInst');
  }
}

/** `shufflevector`. */
export class ShuffleVectorInst extends Instruction {
  /** The first vector. */
  get left(): Value {
    return this._operand(0);
  }

  /** The second vector. */
  get right(): Value {
    return this._operand(1);
  }

  /** For each lane of the result, a lane of the two vectors end to end, or -1 for poison. */
  get mask(): number[] {
    const length = llvm.LLVMGetNumMaskElements(this._id);
    return Array.from({ length }, (_, lane) => llvm.LLVMGetMaskValue(this._id, lane));
  }

  static {
    wraps(this, 'ShuffleVectorInst');
  }
}
