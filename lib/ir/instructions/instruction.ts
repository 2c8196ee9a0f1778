import { getAttachments, listAttachments, type MetadataAttachment, setAttachment } from '../metadata/attachments.js';
import type { MDNode } from '../metadata/metadata.js';
import { llvm } from '../../native/addon.js';
import { parseOrigin } from '../../core/call-site.js';
import type { Origin } from '../../support/errors.js';
import { checkBoolean, checkInteger, checkOptions } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { publish } from '../../core/publish.js';
import { type DbgRecord, type DILocation, type DILocationOptions, hooks } from '../modules/hooks.js';
import { type BasicBlock, blockId } from '../values/block.js';
import { type List, operandsOf } from '../values/lists.js';
import { type Operand, inferredId } from '../values/operands.js';
import { operandOf, User, type Value } from '../values/value.js';
import { ALL_FLAGS, decodeFlags, encodeFlags, type Flag, FLAG_BITS, type InstructionFlags } from './flags.js';
import type { Opcode } from './spellings.js';

/** One step of a function. Each opcode has a subclass. */
export class Instruction extends User {
  /** @internal The list that last held this, and where its operands are in that. */
  declare _list: List | undefined;
  /** @internal */
  declare _at: number;

  /** What this does, as IR spells it. */
  get opcode(): Opcode {
    return llvm.LLVMNativeGetOpcodeName(this._id) as Opcode;
  }

  /** The operands in LLVM's order: a call's callee is last, and a phi's blocks and a switch's cases are not among them. */
  override get operands(): Value[] {
    return operandsOf(this);
  }

  /** The block that holds this. */
  get parent(): BasicBlock {
    return this.context._wrapOptional<BasicBlock>(llvm.LLVMGetInstructionParent(this._id)) as BasicBlock;
  }

  /** The instruction after this one in its block. */
  get next(): Instruction | undefined {
    return this.context._wrapOptional(llvm.LLVMGetNextInstruction(this._id));
  }

  /** The instruction before this one in its block. */
  get previous(): Instruction | undefined {
    return this.context._wrapOptional(llvm.LLVMGetPreviousInstruction(this._id));
  }

  /** Whether this is of a kind that ends a block. */
  get isTerminator(): boolean {
    return llvm.LLVMIsATerminatorInst(this._id) !== null;
  }

  /** The keywords that this carries, such as `{ nsw: true }`. Setting it replaces them all. */
  get flags(): InstructionFlags {
    return decodeFlags(llvm.LLVMNativeGetInstructionFlags(this._id));
  }

  set flags(flags: InstructionFlags) {
    llvm.LLVMNativeSetInstructionFlags(this._id, encodeFlags(checkOptions(flags, ALL_FLAGS)));
  }

  /** The place in the source. It may be set from `{ line, column }`, in the scope of the whole function. */
  get debugLocation(): DILocation | undefined {
    return this.context._wrapOptional(llvm.LLVMInstructionGetDebugLoc(this._id));
  }

  set debugLocation(location: DILocation | DILocationOptions | undefined) {
    llvm.LLVMInstructionSetDebugLoc(
      this._id,
      location === undefined ? null : hooks.debug.locationIn(this.parent?.parent, location)._id,
    );
  }

  /** In a context with `origins`, the call in your own code that built this. A parsed instruction has none. */
  get origin(): Origin | undefined {
    return parseOrigin(llvm.LLVMNativeGetInstructionOrigin(this._id) ?? '');
  }

  /** The debug records between the previous instruction and this one. */
  get debugRecords(): DbgRecord[] {
    return hooks.debug.recordsBefore(this.context, this._id);
  }

  /** All attached metadata, with the location as `dbg`. */
  get attachments(): MetadataAttachment[] {
    return listAttachments(this);
  }

  /** The attached node of a kind, which has no `!`. */
  getMetadata(kind: string): MDNode | undefined {
    return getAttachments(this, kind)[0];
  }

  /** Attaches a node: `load.setMetadata('nonnull', ctx.mdNode([]))`. `undefined` removes it. */
  setMetadata(kind: string, node: MDNode | undefined): void {
    setAttachment(this, kind, node);
  }

  /** Replaces an operand with another of the same type. */
  setOperand(index: number, value: Operand): void {
    const at = checkInteger(index, 'the index');
    const id = inferredId(this.context, value, 'the operand', () => this._operand(at).type._id);
    llvm.LLVMNativeSetOperand(this._id, at, id);
  }

  /** Moves this before another instruction of its function. */
  moveBefore(other: Instruction): void {
    const { _id, parent } = checkInstance(other, Instruction, 'the instruction');
    llvm.LLVMNativeMoveInstruction(this._id, blockId(parent), _id);
  }

  /** Moves this after another instruction of its function. */
  moveAfter(other: Instruction): void {
    const { next, parent } = checkInstance(other, Instruction, 'the instruction');
    llvm.LLVMNativeMoveInstruction(this._id, blockId(parent), next?._id ?? null);
  }

  /** Moves this to the end of a block of its function. */
  moveToEnd(block: BasicBlock): void {
    llvm.LLVMNativeMoveInstruction(this._id, blockId(block), null);
  }

  /** Deletes this. It throws while another instruction uses it. */
  erase(): void {
    llvm.LLVMNativeEraseInstruction(this._id);
  }

  /** @internal */
  _operand<T extends Value = Value>(index: number): T {
    return operandOf(this, index);
  }

  /** @internal */
  _hasFlag(flag: Flag): boolean {
    return (llvm.LLVMNativeGetInstructionFlags(this._id) & FLAG_BITS[flag]) !== 0;
  }

  /** @internal */
  _setFlag(flag: Flag, isOn: boolean): void {
    const others = llvm.LLVMNativeGetInstructionFlags(this._id) & ~FLAG_BITS[flag];
    llvm.LLVMNativeSetInstructionFlags(this._id, checkBoolean(isOn, 'the flag') ? others | FLAG_BITS[flag] : others);
  }

  static {
    publish(this);
  }
}

/** An instruction with one operand. */
export class UnaryInstruction extends Instruction {
  /** The operand. */
  get operand(): Value {
    return this._operand(0);
  }

  static {
    publish(this);
  }
}
