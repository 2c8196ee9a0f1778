// Allocation, addressing and memory access.
import * as C from '../../types/enums.js';
import type { LLVMValueRef } from '../../types/index.js';
import type { AtomicCmpXchgInst, AtomicRMWInst, FenceInst } from '../ir/instructions/atomics.js';
import { encodeFlags, flagsFor, type GepFlags, type InstructionFlags } from '../ir/instructions/flags.js';
import type { AllocaInst, LoadInst, StoreInst, VAArgInst } from '../ir/instructions/memory.js';
import {
  ATOMIC_OPERATIONS,
  type AtomicOperation,
  type AtomicOrdering,
  encodeOrdering,
  ORDERINGS,
} from '../ir/instructions/spellings.js';
import { type Type, typeId } from '../ir/types/types.js';
import { indexId, isLiteral, type Operand, pairedId, inferredId, typedId } from '../ir/values/operands.js';
import { noteFoldedGep, pointeeOf } from '../ir/values/pointees.js';
import { Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkAddressSpace, checkAlignment, checkOptions, checkString, mapArray, refuse } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Builder } from './builder.js';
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

const ALLOCA = ['name', 'count', 'align', 'addressSpace', ...flagsFor<AllocaOptions>(C.LLVMAlloca)] as const;
export const STORE = ['align', 'syncScope', 'ordering', ...flagsFor<AccessOptions>(C.LLVMStore)] as const;
export const LOAD = ['name', 'align', 'syncScope', 'ordering', ...flagsFor<AccessOptions>(C.LLVMLoad)] as const;
const ATOMIC_RMW = ['name', 'align', 'syncScope', ...flagsFor<AccessOptions>(C.LLVMAtomicRMW)] as const;
const CMPXCHG = ['name', 'align', 'syncScope', ...flagsFor<AccessOptions>(C.LLVMAtomicCmpXchg)] as const;

const alignOf = ({ align }: { align?: number | undefined }): number =>
  align === undefined ? 0 : checkAlignment(align);
const scopeOf = ({ syncScope }: AccessOptions): string | null =>
  syncScope === undefined ? null : checkString(syncScope, 'the scope');

function storedId(value: Operand, pointer: Value, role = 'the value'): LLVMValueRef {
  if (value instanceof Value) return value._id;
  return inferredId(pointer.context, value, role, () => pointeeOf(pointer, value));
}

export function alloca(b: Builder, type: Type, options?: NameOr<AllocaOptions>): AllocaInst {
  const given = optionsOf(options, ALLOCA);
  const id = llvm.LLVMNativeBuildAlloca(
    b._id,
    typeId(type),
    given.count === undefined ? null : indexId(b.context, given.count, 'the count'),
    alignOf(given),
    given.addressSpace === undefined ? -1 : checkAddressSpace(given.addressSpace),
    encodeFlags(given),
    nameOf(options),
  );
  return b.context._wrap(id);
}

export function variable(b: Builder, type: Type, initial?: Operand | string, options?: NameOr): AllocaInst {
  if (typeof initial === 'string' && options === undefined) return variable(b, type, undefined, initial);
  const allocated = typeId(type);
  const name = onlyNameOf(options);
  const initialId = initial === undefined ? undefined : typedId(initial as Operand, type, 'the initial value');
  if (initialId !== undefined) {
    llvm.LLVMNativeCheckOperand(b._id, initialId);
    const found = b.context._wrap<Value>(initialId).type;
    if (found !== type) throw new UsageError(`the initial value must be ${String(type)}, got ${String(found)}`);
  }
  const slot = b.context._wrap<AllocaInst>(llvm.LLVMNativeBuildEntryAlloca(b._id, allocated, name));
  try {
    if (initialId !== undefined) buildStore(b, initialId, slot._id);
  } catch (error) {
    slot.erase();
    throw error;
  }
  return slot;
}

export function load(b: Builder, type: Type, pointer: Value, options?: NameOr<LoadStoreOptions>): LoadInst {
  if (options === undefined || typeof options === 'string') {
    return b.context._wrap(
      llvm.LLVMNativeBuildLoad(
        b._id,
        typeId(type),
        valueId(pointer, 'the address'),
        0,
        C.LLVMAtomicOrderingNotAtomic,
        null,
        0,
        options,
      ),
    );
  }
  const given = optionsOf(options, LOAD);
  const id = llvm.LLVMNativeBuildLoad(
    b._id,
    typeId(type),
    valueId(pointer, 'the address'),
    alignOf(given),
    encodeOrdering(given.ordering),
    scopeOf(given),
    encodeFlags(given),
    nameOf(options),
  );
  return b.context._wrap(id);
}

export function store(b: Builder, value: Operand, pointer: Value, options?: LoadStoreOptions): StoreInst {
  const address = valueId(pointer, 'the address');
  return buildStore(b, storedId(value, pointer), address, options);
}

export function gep(
  b: Builder,
  type: Type,
  pointer: Value,
  indices: readonly (Value | number | bigint)[],
  options?: NameOr<GepFlags>,
): Value {
  const { context } = b;
  const id = llvm.LLVMNativeBuildGEP(
    b._id,
    typeId(type),
    valueId(pointer, 'the base'),
    mapArray(indices, 'the indices', (index) =>
      typeof index === 'string'
        ? refuse('an index', 'a Value or an integer', index, 'use fieldAddress for a name')
        : indexId(context, index, 'an index'),
    ),
    flagsOf(options, C.LLVMGetElementPtr),
    nameOf(options),
  );
  if (id === pointer._id) noteFoldedGep(pointer, type, indices.length);
  return context._wrap(id);
}

export function fence(b: Builder, ordering: AtomicOrdering, options?: Pick<AccessOptions, 'syncScope'>): FenceInst {
  const scope = scopeOf(checkOptions(options, ['syncScope']));
  return b.context._wrap(llvm.LLVMNativeBuildFence(b._id, ORDERINGS.encode(ordering), scope));
}

export function atomicrmw(
  b: Builder,
  operation: AtomicOperation,
  pointer: Value,
  value: Operand,
  ordering: AtomicOrdering,
  options?: NameOr<AccessOptions>,
): AtomicRMWInst {
  ATOMIC_OPERATIONS.encode(operation);
  const given = optionsOf(options, ATOMIC_RMW);
  const address = valueId(pointer, 'the address');
  const id = llvm.LLVMNativeBuildAtomicRMW(
    b._id,
    operation,
    address,
    storedId(value, pointer),
    alignOf(given),
    ORDERINGS.encode(ordering),
    scopeOf(given),
    encodeFlags(given),
    nameOf(options),
  );
  return b.context._wrap(id);
}

export function cmpxchg(
  b: Builder,
  pointer: Value,
  expected: Operand,
  replacement: Operand,
  successOrdering: AtomicOrdering,
  failureOrdering: AtomicOrdering,
  options?: NameOr<AccessOptions & Pick<InstructionFlags, 'weak'>>,
): AtomicCmpXchgInst {
  const given = optionsOf(options, CMPXCHG);
  const address = valueId(pointer, 'the address');
  const idOf = (operand: Operand, partner: Operand, role: string): LLVMValueRef =>
    isLiteral(partner) ? storedId(operand, pointer, role) : pairedId(b.context, operand, partner, role);
  const id = llvm.LLVMNativeBuildCmpXchg(
    b._id,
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
  return b.context._wrap(id);
}

export function va_arg(b: Builder, list: Value, type: Type, options?: NameOr): VAArgInst {
  const name = onlyNameOf(options);
  return b.context._wrap(llvm.LLVMNativeBuildVAArg(b._id, valueId(list, 'the list'), typeId(type), name));
}

function buildStore(b: Builder, value: LLVMValueRef, address: LLVMValueRef, options?: LoadStoreOptions): StoreInst {
  if (options === undefined) {
    return b.context._wrap(llvm.LLVMNativeBuildStore(b._id, value, address, 0, C.LLVMAtomicOrderingNotAtomic, null, 0));
  }
  const given = checkOptions(options, STORE);
  const ordering = encodeOrdering(given.ordering);
  return b.context._wrap(
    llvm.LLVMNativeBuildStore(b._id, value, address, alignOf(given), ordering, scopeOf(given), encodeFlags(given)),
  );
}
