// Turns C values into the IR values that pass them, and back. It goes through memory, which the optimiser removes.
import * as C from '../../../types/enums.js';
import { extractvalue, insertvalue } from '../../builder/aggregates.js';
import { freeze } from '../../builder/arithmetic.js';
import type { Builder } from '../../builder/builder.js';
import { cast, conversion } from '../../builder/casts.js';
import { gep, load, store, variable } from '../../builder/memory.js';
import { Instruction } from '../../ir/instructions/instruction.js';
import type { Type } from '../../ir/types/types.js';
import type { Value } from '../../ir/values/value.js';
import type { Part } from '../conventions/passing.js';
import { isAggregate, isComposite, type Layout, membersOf } from '../types/layout.js';
import type { CTarget } from '../types/targets.js';
import type { Slot } from './signature.js';

/** An address, and the alignment that it is known to have. */
export interface Place {
  readonly pointer: Value;
  readonly align: number;
}

/** LLVM leaves seven bits of a stored `i1` unspecified, and C needs them to be zero. A union is stored as integers. */
function holdsBool(layout: Layout): boolean {
  if (isComposite(layout)) return layout.kind === 'struct' && layout.fields.some((field) => holdsBool(field.layout));
  return layout.kind === 'array' ? holdsBool(layout.element) : layout.kind === 'bool';
}

export class Marshaller {
  private readonly built: Instruction[] = [];

  constructor(
    private readonly b: Builder,
    private readonly target: CTarget,
  ) {}

  /** Runs `build`, and erases what this has built if that throws. */
  orUndo<T>(build: () => T): T {
    try {
      return build();
    } catch (error) {
      for (const instruction of this.built.toReversed()) instruction.erase();
      throw error;
    }
  }

  /** The IR arguments for a value. */
  pack(value: Value, slot: Slot): Value[] {
    const { layout, passing, isUnsigned } = slot;
    if (passing.kind === 'ignored') return [];
    if (passing.kind === 'direct') {
      if (value.type === layout.type) return [value];
      const signed = !isUnsigned && value.type !== this.b.context.types.i1;
      return [this.note(cast(this.b, value, layout.type, { signed }))];
    }
    const place = this.temporary(slot);
    this.write(value, layout, place, passing.kind === 'coerced' && layout.kind === 'struct');
    if (passing.kind === 'indirect') return [place.pointer];
    return passing.parts.map(({ type, offset }) => this.load(type, this.at(place, offset)));
  }

  /** The value for IR arguments. */
  unpack(values: readonly Value[], slot: Slot): Value {
    const { layout, passing } = slot;
    if (passing.kind === 'ignored') return layout.type.zero;
    if (passing.kind === 'direct') return values[0];
    if (passing.kind === 'indirect') return this.read(layout, { pointer: values[0], align: passing.align });
    const place = this.temporary(slot);
    passing.parts.forEach(({ offset }, i) => this.store(values[i], this.at(place, offset)));
    return this.read(layout, place);
  }

  /** The operand of `ret` for a value, if there is one. An indirect result goes to `sret`. */
  packResult(value: Value, slot: Slot, type: Type, sret: Value): Value | undefined {
    const { layout, passing } = slot;
    if (passing.kind === 'indirect') return void this.write(value, layout, { pointer: sret, align: passing.align });
    const parts = this.pack(value, slot);
    if (parts.length < 2) return parts[0];
    return parts.reduce((whole, part, i) => this.note(insertvalue(this.b, whole, part, i)), type.poison);
  }

  /** The value for what a call gave, or for its `sret`. */
  unpackResult(returned: Value, slot: Slot): Value {
    const parts = partsOf(slot);
    return this.unpack(parts.length < 2 ? [returned] : parts.map((_, i) => extractvalue(this.b, returned, i)), slot);
  }

  /** Room in the caller's frame for a value, and for its parts, which may reach beyond it. */
  temporary(slot: Slot): Place {
    const { layout, passing } = slot;
    const { i8, array } = this.b.context.types;
    const end = Math.max(...partsOf(slot).map(({ type, offset }) => offset + this.target.dataLayout.sizeOf(type)));
    const pointer = this.note(variable(this.b, end > layout.size ? array(i8, end) : layout.type));
    pointer.align = Math.max(layout.align, passing.kind === 'indirect' ? passing.align : 8);
    return { pointer, align: pointer.align };
  }

  /** With `freezes`, a field that was left as poison does not spoil the others that are then loaded with it. */
  write(value: Value, layout: Layout, place: Place, freezes = false): void {
    if (!isAggregate(layout)) return this.store(freezes ? this.note(freeze(this.b, value)) : value, place);
    if (layout.kind === 'union' || !(freezes || holdsBool(layout))) return this.store(value, place);
    for (const member of membersOf(layout)) {
      const part = this.note(extractvalue(this.b, value, member.index));
      this.write(part, member.layout, this.at(place, member.offset), freezes);
    }
  }

  read(layout: Layout, place: Place): Value {
    if (layout.kind === 'bool' || !holdsBool(layout)) return this.load(layout.type, place);
    let whole: Value = layout.type.zero;
    for (const member of membersOf(layout)) {
      const value = this.read(member.layout, this.at(place, member.offset));
      whole = this.note(insertvalue(this.b, whole, value, member.index));
    }
    return whole;
  }

  at(place: Place, offset: number): Place {
    if (offset === 0) return place;
    const pointer = this.note(gep(this.b, this.b.context.types.i8, place.pointer, [offset], { inbounds: true }));
    return { pointer, align: Math.min(place.align, offset & -offset) };
  }

  private store(value: Value, { pointer, align }: Place): void {
    const { i1, i8 } = this.b.context.types;
    const stored = value.type === i1 ? this.note(cast(this.b, value, i8, { signed: false })) : value;
    this.note(store(this.b, stored, pointer, { align }));
  }

  private load(type: Type, { pointer, align }: Place): Value {
    const { i1, i8 } = this.b.context.types;
    const loaded = this.note(load(this.b, type === i1 ? i8 : type, pointer, { align }));
    return type === i1 ? this.note(conversion(this.b, C.LLVMTrunc, loaded, i1)) : loaded;
  }

  private note<T extends Value>(value: T): T {
    if (value instanceof Instruction) this.built.push(value);
    return value;
  }
}

const partsOf = ({ passing }: Slot): readonly Part[] => (passing.kind === 'coerced' ? passing.parts : []);
