// The instructions that are always atomic.
import { llvm } from '../../native/addon.js';
import type { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { alignmentOf, orderingOf, setAlignment, setOrdering, setSyncScope, syncScopeOf } from './access.js';
import { Instruction } from './instruction.js';
import { ATOMIC_OPERATIONS, type AtomicOperation, type AtomicOrdering, ORDERINGS } from './spellings.js';

/** `fence`. */
export class FenceInst extends Instruction {
  /** The ordering. */
  get ordering(): AtomicOrdering {
    return orderingOf(this);
  }

  set ordering(ordering: AtomicOrdering) {
    setOrdering(this, ordering);
  }

  /** The threads that this synchronises with, such as `'singlethread'`. `undefined` is all of them. */
  get syncScope(): string | undefined {
    return syncScopeOf(this);
  }

  set syncScope(name: string | undefined) {
    setSyncScope(this, name);
  }

  static {
    wraps(this, 'FenceInst');
  }
}

/** `atomicrmw`. */
export class AtomicRMWInst extends Instruction {
  /** What this does to the value in memory. */
  get operation(): AtomicOperation {
    return ATOMIC_OPERATIONS.decode(llvm.LLVMGetAtomicRMWBinOp(this._id));
  }

  /** The address. */
  get pointer(): Value {
    return this._operand(0);
  }

  /** The operation's second operand. */
  get value(): Value {
    return this._operand(1);
  }

  /** The alignment in bytes. */
  get align(): number {
    return alignmentOf(this);
  }

  set align(bytes: number) {
    setAlignment(this, bytes);
  }

  /** Whether the optimiser must leave this access as it is. */
  get volatile(): boolean {
    return this._hasFlag('volatile');
  }

  set volatile(isOn: boolean) {
    this._setFlag('volatile', isOn);
  }

  /** The ordering. */
  get ordering(): AtomicOrdering {
    return orderingOf(this);
  }

  set ordering(ordering: AtomicOrdering) {
    setOrdering(this, ordering);
  }

  /** The threads that this synchronises with, such as `'singlethread'`. `undefined` is all of them. */
  get syncScope(): string | undefined {
    return syncScopeOf(this);
  }

  set syncScope(name: string | undefined) {
    setSyncScope(this, name);
  }

  static {
    wraps(this, 'AtomicRMWInst');
  }
}

/** `cmpxchg`. It yields the old value, and whether that was replaced. */
export class AtomicCmpXchgInst extends Instruction {
  /** The address. */
  get pointer(): Value {
    return this._operand(0);
  }

  /** What memory must hold. */
  get expected(): Value {
    return this._operand(1);
  }

  /** What is then stored. */
  get replacement(): Value {
    return this._operand(2);
  }

  /** The ordering when the value is replaced. */
  get successOrdering(): AtomicOrdering {
    return ORDERINGS.decode(llvm.LLVMGetCmpXchgSuccessOrdering(this._id));
  }

  set successOrdering(ordering: AtomicOrdering) {
    setOrdering(this, ordering, this.failureOrdering);
  }

  /** The ordering when it is not. */
  get failureOrdering(): AtomicOrdering {
    return ORDERINGS.decode(llvm.LLVMGetCmpXchgFailureOrdering(this._id));
  }

  set failureOrdering(ordering: AtomicOrdering) {
    setOrdering(this, this.successOrdering, ordering);
  }

  /** The alignment in bytes. */
  get align(): number {
    return alignmentOf(this);
  }

  set align(bytes: number) {
    setAlignment(this, bytes);
  }

  /** Whether the optimiser must leave this access as it is. */
  get volatile(): boolean {
    return this._hasFlag('volatile');
  }

  set volatile(isOn: boolean) {
    this._setFlag('volatile', isOn);
  }

  /** Whether this may fail although the values are equal. */
  get weak(): boolean {
    return this._hasFlag('weak');
  }

  set weak(isOn: boolean) {
    this._setFlag('weak', isOn);
  }

  /** The threads that this synchronises with, such as `'singlethread'`. `undefined` is all of them. */
  get syncScope(): string | undefined {
    return syncScopeOf(this);
  }

  set syncScope(name: string | undefined) {
    setSyncScope(this, name);
  }

  static {
    wraps(this, 'AtomicCmpXchgInst');
  }
}
