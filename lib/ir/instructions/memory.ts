// Allocation, addressing and plain memory access.
import { llvm } from '../../native/addon.js';
import type { Type } from '../types/types.js';
import type { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { alignmentOf, orderingOf, setAlignment, setOrdering, setSyncScope, syncScopeOf } from './access.js';
import { Instruction, UnaryInstruction } from './instruction.js';
import type { AtomicOrdering } from './spellings.js';

/** `alloca`. */
export class AllocaInst extends UnaryInstruction {
  /** The type that this makes room for. */
  get allocatedType(): Type {
    return this.context._wrap(llvm.LLVMGetAllocatedType(this._id));
  }

  /** How many of them. */
  get count(): Value {
    return this._operand(0);
  }

  /** The alignment in bytes. */
  get align(): number {
    return alignmentOf(this);
  }

  set align(bytes: number) {
    setAlignment(this, bytes);
  }

  static {
    wraps(this, 'AllocaInst');
  }
}

/** `load`. */
export class LoadInst extends UnaryInstruction {
  /** The address. */
  get pointer(): Value {
    return this._operand(0);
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

  /** The ordering, or `undefined` if this is not atomic. */
  get ordering(): AtomicOrdering | undefined {
    return orderingOf(this);
  }

  set ordering(ordering: AtomicOrdering | undefined) {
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
    wraps(this, 'LoadInst');
  }
}

/** `store`. */
export class StoreInst extends Instruction {
  /** What is stored. */
  get value(): Value {
    return this._operand(0);
  }

  /** The address. */
  get pointer(): Value {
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

  /** The ordering, or `undefined` if this is not atomic. */
  get ordering(): AtomicOrdering | undefined {
    return orderingOf(this);
  }

  set ordering(ordering: AtomicOrdering | undefined) {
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
    wraps(this, 'StoreInst');
  }
}

/** `getelementptr`. */
export class GetElementPtrInst extends Instruction {
  /** The type that the indices go into. */
  get sourceType(): Type {
    return this.context._wrap(llvm.LLVMGetGEPSourceElementType(this._id));
  }

  /** The base address. */
  get pointer(): Value {
    return this._operand(0);
  }

  /** The indices. */
  get indices(): Value[] {
    return this.operands.slice(1);
  }

  /** Whether an address outside the allocation is poison. */
  get inbounds(): boolean {
    return this._hasFlag('inbounds');
  }

  set inbounds(isOn: boolean) {
    this._setFlag('inbounds', isOn);
  }

  static {
    wraps(this, 'GetElementPtrInst');
  }
}

/** `va_arg`. */
export class VAArgInst extends UnaryInstruction {
  static {
    wraps(this, 'VAArgInst');
  }
}
