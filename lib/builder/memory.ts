import type { LLVMValueRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { llvm } from '../native/addon.js';
import { checkAddressSpace, checkAlignment, checkOptions, checkString, mapArray } from '../support/checks.js';
import type { AtomicCmpXchgInst, AtomicRMWInst, FenceInst } from '../ir/instructions/atomics.js';
import { encodeFlags, type GepFlags, type InstructionFlags } from '../ir/instructions/flags.js';
import type { AllocaInst, LoadInst, StoreInst, VAArgInst } from '../ir/instructions/memory.js';
import {
  ATOMIC_OPERATIONS,
  type AtomicOperation,
  type AtomicOrdering,
  encodeOrdering,
  ORDERINGS,
} from '../ir/instructions/spellings.js';
import { indexId, isLiteral, type Operand, pairedId, settledId, typedId } from '../ir/values/operands.js';
import { noteFoldedGep, pointeeOf } from '../ir/values/pointees.js';
import { type Type, typeId } from '../ir/types/types.js';
import { type Value, valueId } from '../ir/values/value.js';
import { CastBuilder } from './casts.js';
import { flagsOf, nameOf, type NameOr, onlyNameOf, optionsOf } from './options.js';

/** What `Builder.alloca` makes room for. */
export interface AllocaOptions extends Pick<InstructionFlags, 'inalloca' | 'swifterror'> {
  /** How many elements. By default one. */
  count?: Value | number | bigint | undefined;
  /** The alignment in bytes. By default the one that the type prefers. */
  align?: number | undefined;
  /** By default the one that the data layout gives the stack. */
  addressSpace?: number | undefined;
}

/** How memory is accessed. */
export interface AccessOptions extends Pick<InstructionFlags, 'volatile'> {
  /** The alignment in bytes. By default the type's own, or its size for an atomic access. */
  align?: number | undefined;
  /** The threads that an atomic access synchronises with, such as `'singlethread'`. By default all. */
  syncScope?: string | undefined;
}

/** How `load` and `store` access memory. */
export interface LoadStoreOptions extends AccessOptions {
  /** Makes the access atomic. */
  ordering?: AtomicOrdering | undefined;
}

const ALLOCA = ['name', 'count', 'align', 'addressSpace', 'inalloca', 'swifterror'] as const;
const STORE = ['align', 'volatile', 'syncScope', 'ordering'] as const;
const LOAD = ['name', ...STORE] as const;
const ATOMIC = ['name', 'align', 'volatile', 'syncScope'] as const;
const GEP = ['name', 'inbounds', 'nusw', 'nuw'];

const alignOf = ({ align }: { align?: number | undefined }): number =>
  align === undefined ? 0 : checkAlignment(align);
const scopeOf = ({ syncScope }: AccessOptions): string | null =>
  syncScope === undefined ? null : checkString(syncScope, 'the scope');

function storedId(value: Operand, pointer: Value, role = 'the value'): LLVMValueRef {
  return settledId(pointer.context, value, role, () => pointeeOf(pointer));
}

/** The part of `Builder` for allocation, addressing and memory access. */
export abstract class MemoryBuilder extends CastBuilder {
  /** Makes room on the stack, anew each time that control passes here. For a local variable, see `variable`. */
  alloca(type: Type, options?: NameOr<AllocaOptions>): AllocaInst {
    const given = optionsOf(options, ALLOCA);
    const id = llvm.LLVMNativeBuildAlloca(
      this._id,
      typeId(type),
      given.count === undefined ? null : indexId(this.context, given.count, 'the count'),
      alignOf(given),
      given.addressSpace === undefined ? -1 : checkAddressSpace(given.addressSpace),
      encodeFlags(given),
      nameOf(options),
    );
    return this.context._wrap(id);
  }

  /**
   * Makes a local variable: an `alloca` in the entry block, which the optimiser can keep in a register. `initial` is
   * stored where the builder is.
   */
  variable(type: Type, initial?: Operand, options?: NameOr): AllocaInst;
  /** Makes a local variable that has a name and no initial value. */
  variable(type: Type, name: string): AllocaInst;
  variable(type: Type, initial?: Operand | string, options?: NameOr): AllocaInst {
    if (typeof initial === 'string' && options === undefined) return this.variable(type, undefined, initial);
    const [allocated, name] = [typeId(type), onlyNameOf(options)];
    const initialId = initial === undefined ? undefined : typedId(initial as Operand, type, 'the initial value');
    if (initialId !== undefined) {
      llvm.LLVMNativeCheckOperand(this._id, initialId);
      const found = this.context._wrap<Value>(initialId).type;
      if (found !== type) throw new UsageError(`the initial value must be ${String(type)}, got ${String(found)}`);
    }
    const slot = this.context._wrap<AllocaInst>(llvm.LLVMNativeBuildEntryAlloca(this._id, allocated, name));
    try {
      if (initialId !== undefined) this._store(initialId, slot._id, {});
    } catch (error) {
      slot.erase();
      throw error;
    }
    return slot;
  }

  /** Reads a value of `type` from memory. */
  load(type: Type, pointer: Value, options?: NameOr<LoadStoreOptions>): LoadInst {
    const given = optionsOf(options, LOAD);
    const id = llvm.LLVMNativeBuildLoad(
      this._id,
      typeId(type),
      valueId(pointer, 'the address'),
      alignOf(given),
      encodeOrdering(given.ordering),
      scopeOf(given),
      encodeFlags(given),
      nameOf(options),
    );
    return this.context._wrap(id);
  }

  /** Writes to memory. A literal takes its type from an `alloca`, a global variable or a `getelementptr` instruction. */
  store(value: Operand, pointer: Value, options?: LoadStoreOptions): StoreInst {
    const address = valueId(pointer, 'the address');
    return this._store(storedId(value, pointer), address, checkOptions(options, STORE));
  }

  /** Computes an address: `b.gep(point, p, [0, 1])` is that of `p->y`. It reads no memory. */
  gep(type: Type, pointer: Value, indices: readonly (Value | number | bigint)[], options?: NameOr<GepFlags>): Value {
    const { context } = this;
    const id = llvm.LLVMNativeBuildGEP(
      this._id,
      typeId(type),
      valueId(pointer, 'the base'),
      mapArray(indices, 'the indices', (index) => indexId(context, index, 'an index')),
      flagsOf(options, GEP),
      nameOf(options),
    );
    if (id === pointer._id) noteFoldedGep(pointer, type, indices.length);
    return context._wrap(id);
  }

  /** Orders the memory accesses before and after it. */
  fence(ordering: AtomicOrdering, options?: Pick<AccessOptions, 'syncScope'>): FenceInst {
    const scope = scopeOf(checkOptions(options, ['syncScope']));
    return this.context._wrap(llvm.LLVMNativeBuildFence(this._id, ORDERINGS.encode(ordering), scope));
  }

  /** Changes memory atomically, and yields the old value: `b.atomicrmw('add', counter, 1, 'seq_cst')`. */
  atomicrmw(
    operation: AtomicOperation,
    pointer: Value,
    value: Operand,
    ordering: AtomicOrdering,
    options?: NameOr<AccessOptions>,
  ): AtomicRMWInst {
    ATOMIC_OPERATIONS.encode(operation);
    const given = optionsOf(options, ATOMIC);
    const address = valueId(pointer, 'the address');
    const id = llvm.LLVMNativeBuildAtomicRMW(
      this._id,
      operation,
      address,
      storedId(value, pointer),
      alignOf(given),
      ORDERINGS.encode(ordering),
      scopeOf(given),
      encodeFlags(given),
      nameOf(options),
    );
    return this.context._wrap(id);
  }

  /** Stores `replacement` if memory holds `expected`, atomically. It yields the old value, and whether it did. */
  cmpxchg(
    pointer: Value,
    expected: Operand,
    replacement: Operand,
    successOrdering: AtomicOrdering,
    failureOrdering: AtomicOrdering,
    options?: NameOr<AccessOptions & Pick<InstructionFlags, 'weak'>>,
  ): AtomicCmpXchgInst {
    const given = optionsOf(options, [...ATOMIC, 'weak']);
    const address = valueId(pointer, 'the address');
    const idOf = (operand: Operand, partner: Operand, role: string): LLVMValueRef =>
      isLiteral(partner) ? storedId(operand, pointer, role) : pairedId(this.context, operand, partner, role);
    const id = llvm.LLVMNativeBuildCmpXchg(
      this._id,
      address,
      idOf(expected, replacement, 'the expected value'),
      idOf(replacement, expected, 'the new value'),
      alignOf(given),
      ORDERINGS.encode(failureOrdering),
      ORDERINGS.encode(successOrdering),
      scopeOf(given),
      encodeFlags(given),
      nameOf(options),
    );
    return this.context._wrap(id);
  }

  /** Takes the next variadic argument from a `va_list`. */
  va_arg(list: Value, type: Type, options?: NameOr): VAArgInst {
    const name = onlyNameOf(options);
    return this.context._wrap(llvm.LLVMNativeBuildVAArg(this._id, valueId(list, 'the list'), typeId(type), name));
  }

  /** @internal */
  _store(value: LLVMValueRef, address: LLVMValueRef, given: LoadStoreOptions): StoreInst {
    const ordering = encodeOrdering(given.ordering);
    return this.context._wrap(
      llvm.LLVMNativeBuildStore(this._id, value, address, alignOf(given), ordering, scopeOf(given), encodeFlags(given)),
    );
  }
}
