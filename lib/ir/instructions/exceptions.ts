// Landing pads and funclets.
import { llvm } from '../../native/addon.js';
import { publish } from '../../core/publish.js';
import { type BasicBlock, blockId } from '../values/block.js';
import { type Value, valueId } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { Instruction } from './instruction.js';

/** A parent operand, which is the constant `none` at the top level. */
const padOrNone = (parent: Value): FuncletPadInst | undefined =>
  parent instanceof FuncletPadInst ? parent : undefined;

/** `landingpad`. */
export class LandingPadInst extends Instruction {
  /** The clauses: a pointer is a `catch`, and an array a `filter`. */
  get clauses(): Value[] {
    return this.operands;
  }

  /** Whether this is entered whatever the exception. */
  get cleanup(): boolean {
    return this._hasFlag('cleanup');
  }

  set cleanup(isOn: boolean) {
    this._setFlag('cleanup', isOn);
  }

  /** Adds a constant pointer as a `catch`, or a constant array as a `filter`. */
  addClause(clause: Value): void {
    llvm.LLVMNativeAppendOperand(this._id, valueId(clause, 'the clause'));
  }

  static {
    wraps(this, 'LandingPadInst');
  }
}

/** `resume`. */
export class ResumeInst extends Instruction {
  /** The exception that goes on. */
  get exception(): Value {
    return this._operand(0);
  }

  static {
    wraps(this, 'ResumeInst');
  }
}

/** `catchswitch`. */
export class CatchSwitchInst extends Instruction {
  /** The funclet that this is within, if any. */
  get parentPad(): FuncletPadInst | undefined {
    return padOrNone(this._operand(0));
  }

  /** The blocks that start with its `catchpad`s. */
  get handlers(): BasicBlock[] {
    return this.context._wrapAll(llvm.LLVMGetHandlers(this._id));
  }

  /** Where an exception goes next, or `undefined` for the caller. */
  get unwindDestination(): BasicBlock | undefined {
    return this.context._wrapOptional(llvm.LLVMGetUnwindDest(this._id));
  }

  /** Adds a block that starts with a `catchpad`. */
  addHandler(handler: BasicBlock): void {
    blockId(handler, 'the handler');
    llvm.LLVMNativeAppendOperand(this._id, handler._id);
  }

  static {
    wraps(this, 'CatchSwitchInst');
  }
}

/** `catchpad` or `cleanuppad`. */
export class FuncletPadInst extends Instruction {
  /** What the personality function is told. */
  get args(): Value[] {
    return this.operands.slice(0, -1);
  }

  static {
    publish(this);
  }
}

/** `catchpad`. */
export class CatchPadInst extends FuncletPadInst {
  /** The `catchswitch` that this is a handler of. */
  get catchSwitch(): CatchSwitchInst {
    return this.operands.at(-1) as CatchSwitchInst;
  }

  static {
    wraps(this, 'CatchPadInst');
  }
}

/** `cleanuppad`. */
export class CleanupPadInst extends FuncletPadInst {
  /** The funclet that this is within, if any. */
  get parentPad(): FuncletPadInst | undefined {
    return padOrNone(this.operands.at(-1) as Value);
  }

  static {
    wraps(this, 'CleanupPadInst');
  }
}

/** `catchret`. */
export class CatchReturnInst extends Instruction {
  /** The funclet that this leaves. */
  get pad(): CatchPadInst {
    return this._operand(0);
  }

  /** Where the function goes on. */
  get destination(): BasicBlock {
    return this._operand(1);
  }

  static {
    wraps(this, 'CatchReturnInst');
  }
}

/** `cleanupret`. */
export class CleanupReturnInst extends Instruction {
  /** The funclet that this leaves. */
  get pad(): CleanupPadInst {
    return this._operand(0);
  }

  /** Where an exception goes next, or `undefined` for the caller. */
  get unwindDestination(): BasicBlock | undefined {
    return this.context._wrapOptional(llvm.LLVMGetUnwindDest(this._id));
  }

  static {
    wraps(this, 'CleanupReturnInst');
  }
}
