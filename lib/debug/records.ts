import * as C from '../../types/enums.js';
import type { LLVMDbgRecordRef, LLVMValueRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import type { Context } from '../ir/modules/context.js';
import type { Instruction } from '../ir/instructions/instruction.js';
import type { Module } from '../ir/modules/module.js';
import type { Value } from '../ir/values/value.js';
import { llvm, runtime } from '../native/addon.js';
import { Handle } from '../core/handle.js';
import { label } from '../support/labels.js';
import { type Class, publish } from '../core/publish.js';
import { Spellings } from '../support/spellings.js';
import type { DIExpression, DILabel, DILocalVariable, DILocation } from './nodes.js';

/** What a debug record says: IR spells it `#dbg_declare`, and so on. */
export type DbgRecordKind = 'declare' | 'declare_value' | 'value' | 'assign' | 'label';

const KINDS = new Spellings<Exclude<DbgRecordKind, 'declare_value'>>('kind', {
  declare: C.LLVMDbgRecordDeclare,
  value: C.LLVMDbgRecordValue,
  assign: C.LLVMDbgRecordAssign,
  label: C.LLVMDbgRecordLabel,
});

/** A note between two instructions that tells where a variable or a label is. It is no instruction, and no value. */
export class DbgRecord extends Handle<LLVMDbgRecordRef> {
  /** The context that this belongs to. */
  declare readonly context: Context;

  /** @hidden Only the library makes these. */
  protected constructor() {
    super();
    throw label(new UsageError('get one from a DIBuilder or an instruction'), `new ${new.target.name}`);
  }

  /** What this says. */
  get kind(): DbgRecordKind {
    return llvm.LLVMNativeIsDbgDeclareValue(this._id)
      ? 'declare_value'
      : KINDS.decode(llvm.LLVMDbgRecordGetKind(this._id));
  }

  /** The place in the source. */
  get location(): DILocation {
    return this.context._wrapOptional<DILocation>(llvm.LLVMDbgRecordGetDebugLoc(this._id)) as DILocation;
  }

  /** The instruction that this comes before, or `undefined` while this is at the end of an unfinished block. */
  get instruction(): Instruction | undefined {
    return this.context._wrapOptional(llvm.LLVMNativeGetDbgRecordInstruction(this._id));
  }

  /** Deletes this. */
  erase(): void {
    llvm.LLVMNativeEraseDbgRecord(this._id);
    runtime.dispose(this._id);
  }

  /** The record as IR text. LLVM can print its operands only once an instruction follows it. */
  override toString(): string {
    return this.instruction ? llvm.LLVMNativePrintDbgRecord(this._id).trim() : `#dbg_${this.kind}(...)`;
  }

  /** @internal */
  override _inspect(): string {
    return this.toString();
  }

  static {
    publish(this);
  }
}

/** Tells the address or the value of a variable. */
export class DbgVariableRecord extends DbgRecord {
  /** The variable. */
  get variable(): DILocalVariable {
    return this.context._wrap(llvm.LLVMDbgVariableRecordGetVariable(this._id));
  }

  /** The values that the variable is computed from, most often one. They follow `replaceAllUsesWith`. */
  get values(): Value[] {
    return this.context._wrapAll(llvm.LLVMNativeGetDbgRecordValues(this._id));
  }

  /** How the variable is computed. */
  get expression(): DIExpression {
    return this.context._wrap(llvm.LLVMDbgVariableRecordGetExpression(this._id));
  }

  static {
    publish(this);
  }
}

/** Tells where a label is. */
export class DbgLabelRecord extends DbgRecord {
  /** The label. */
  get label(): DILabel {
    return this.context._wrap(llvm.LLVMNativeGetDbgRecordLabel(this._id) as number);
  }

  static {
    publish(this);
  }
}

const wrappers = new WeakMap<Module, Map<LLVMDbgRecordRef, DbgRecord>>();

/** `known` is the record's class, if the caller knows it. */
export function wrapRecord<T extends DbgRecord>(module: Module, id: LLVMDbgRecordRef, known?: Class<T>): T {
  let records = wrappers.get(module);
  if (!records) wrappers.set(module, (records = new Map()));
  if (!records.has(id)) {
    const { prototype } = known ?? (llvm.LLVMNativeGetDbgRecordLabel(id) ? DbgLabelRecord : DbgVariableRecord);
    records.set(id, Object.assign(Object.create(prototype) as DbgRecord, { _id: id, context: module.context }));
  }
  return records.get(id) as T;
}

export function recordsBefore(context: Context, instruction: LLVMValueRef): DbgRecord[] {
  const module = llvm.LLVMNativeGetValueModule(instruction);
  const records = [];
  for (let id = llvm.LLVMGetFirstDbgRecord(instruction); id && module; id = llvm.LLVMGetNextDbgRecord(id)) {
    records.push(wrapRecord(context._module(module), id));
  }
  return records;
}
