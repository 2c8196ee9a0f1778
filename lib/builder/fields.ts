// Fields by name, in memory and in values.
import { constantOf } from '../ir/constants/literals.js';
import { Instruction } from '../ir/instructions/instruction.js';
import type { LoadInst, StoreInst } from '../ir/instructions/memory.js';
import type { FieldPath } from '../ir/types/field-types.js';
import { indexOfField, inFieldOrder, isPlainObject, onlyMember, partsOf } from '../ir/types/fields.js';
import { ArrayType, IntegerType, PointerType, StructType, type Type, typeId } from '../ir/types/types.js';
import { checkFitsUnion } from '../ir/types/unions.js';
import { Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkInteger, checkOptions, describe, mapArray, refuse } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import { extractvalue, insertvalue } from './aggregates.js';
import { freeze } from './arithmetic.js';
import type { Builder } from './builder.js';
import { gep, LOAD, load, type LoadStoreOptions, STORE, store, variable } from './memory.js';
import { nameOf, type NameOr, onlyNameOf, optionsOf } from './options.js';
import { moduleOf } from './position.js';

/** One step from a struct, a union or an array into one of its parts. */
interface Step {
  readonly from: Type;
  readonly index: number | Value;
  readonly to: Type;
}

/** A checked path, which has at least one step. */
type Steps = readonly Step[];

interface Write {
  readonly steps: Steps;
  readonly value: Value;
}

const isUnion = (type: Type): type is StructType => type instanceof StructType && type._union !== undefined;
const typeAt = (steps: Steps): Type => steps[steps.length - 1].to;
const indicesOf = (steps: Steps): number[] => steps.map(({ index }) => index as number);

/** `extractvalue` and `insertvalue` can neither enter a union nor take a variable index. */
const needsMemory = (steps: Steps): boolean => steps.some(({ from, index }) => isUnion(from) || index instanceof Value);

export function fieldAddress(b: Builder, struct: Type, pointer: Value, field: FieldPath, options?: NameOr): Value {
  const steps = resolve(b, struct, field);
  return withAddress(b, pointer, steps, checkedName(onlyNameOf(options)), (address) => address);
}

export function loadField(
  b: Builder,
  struct: Type,
  pointer: Value,
  field: FieldPath,
  options?: NameOr<LoadStoreOptions>,
): LoadInst {
  const given = optionsOf(options, LOAD);
  return loadAt(b, pointer, resolve(b, struct, field), { ...given, name: checkedName(nameOf(options)) });
}

export function storeField(
  b: Builder,
  struct: Type,
  pointer: Value,
  field: FieldPath,
  value: unknown,
  options?: LoadStoreOptions,
): StoreInst {
  const steps = resolve(b, struct, field);
  return storeAt(b, pointer, { steps, value: valueFor(b, steps, value) }, checkOptions(options, STORE));
}

export function extractField(b: Builder, struct: Type, aggregate: Value, field: FieldPath, options?: NameOr): Value {
  const [steps, name] = [resolve(b, struct, field), checkedName(onlyNameOf(options))];
  checkAggregate(b, struct, aggregate, 'loadField');
  if (needsMemory(steps)) return loadAt(b, variable(b, struct, aggregate), steps, { name });
  return extractvalue(b, aggregate, indicesOf(steps), name);
}

export function insertField(
  b: Builder,
  struct: Type,
  aggregate: Value,
  field: FieldPath,
  value: unknown,
  options?: NameOr,
): Value {
  const [steps, name] = [resolve(b, struct, field), checkedName(onlyNameOf(options))];
  checkAggregate(b, struct, aggregate, 'storeField');
  const write = { steps, value: valueFor(b, steps, value) };
  // A member may cover only a part of one of the union's integers, and poison in the rest would spread to it.
  return writeAll(b, steps.some(({ from }) => isUnion(from)) ? freeze(b, aggregate) : aggregate, [write], name);
}

export function structValue(b: Builder, struct: Type, values: unknown, options?: NameOr): Value {
  checkStruct(b, struct);
  const name = checkedName(onlyNameOf(options));
  if (!Array.isArray(values) && !isPlainObject(values)) refuse('the fields', 'an object or an array', values);
  const writes = planWrites(b, struct, [], values);
  const isComplete = writes.length > 0 && !writes.some(({ steps }) => needsMemory(steps));
  return writeAll(b, isComplete ? struct.poison : struct.zero, writes, name);
}

function checkedName(name: string | null): string | undefined {
  if (name) llvm.LLVMNativeCheckLocalName(name);
  return name ?? undefined;
}

function checkStruct(b: Builder, struct: Type): void {
  b.context._checkOwn(typeId(struct, 'the struct'));
  if (!(struct instanceof StructType)) throw new UsageError(`the type must be a struct, got ${String(struct)}`);
}

function typeOfOperand(b: Builder, operand: Value, role: string): Type {
  llvm.LLVMNativeCheckOperand(b._id, valueId(operand, role));
  return operand.type;
}

function checkAggregate(b: Builder, struct: Type, aggregate: Value, methodForPointers: string): void {
  const type = typeOfOperand(b, aggregate, 'the aggregate');
  if (type === struct) return;
  const advice = type instanceof PointerType ? `; use ${methodForPointers} for a struct in memory` : '';
  throw new UsageError(`the aggregate must be ${String(struct)}, got ${String(type)}${advice}`);
}

function resolve(b: Builder, struct: Type, field: FieldPath): Steps {
  checkStruct(b, struct);
  let type = struct;
  const steps = mapArray(Array.isArray(field) ? field : [field], 'the path', (key: unknown) => {
    const step = stepInto(b, type, key);
    type = step.to;
    return step;
  });
  if (steps.length === 0) throw new UsageError('the path is empty');
  return steps;
}

function stepInto(b: Builder, from: Type, key: unknown): Step {
  if (from instanceof ArrayType) return { from, index: arrayIndex(b, from, key), to: from.elementType };
  if (!(from instanceof StructType)) {
    const advice = from instanceof PointerType ? '; load the pointer first' : '';
    throw new UsageError(`the path goes on with ${describe(key)}, but ${String(from)} has no fields${advice}`);
  }
  if (typeof key !== 'string' && typeof key !== 'number')
    refuse(`a field of ${String(from)}`, 'a name or a number', key);
  const parts = partsOf(from);
  const index = typeof key === 'string' ? indexOfField(from, key) : key;
  const to = parts[index] as Type | undefined;
  if (!to) throw new UsageError(`${String(from)} has no field ${index}; it has ${parts.length}`);
  if (isUnion(from)) checkFitsUnion(from, to, moduleOf(b).dataLayout);
  return { from, index, to };
}

function arrayIndex(b: Builder, array: ArrayType, key: unknown): number | Value {
  const role = `an index into ${String(array)}`;
  // An array of no elements is C's flexible array member.
  if (!(key instanceof Value)) return checkInteger(key, role, 0, (array.length || Number.MAX_SAFE_INTEGER) - 1);
  if (typeOfOperand(b, key, role) instanceof IntegerType) return key;
  throw new UsageError(`${role} must be an integer, got ${String(key.type)}`);
}

function describePath(steps: Steps): string {
  const texts = steps.map(({ from, index }) => {
    if (index instanceof Value) return '[...]';
    return from instanceof StructType ? `.${from.fieldNames?.[index] ?? index}` : `[${index}]`;
  });
  return `${String(steps[0].from)}${texts.join('')}`;
}

function valueFor(b: Builder, steps: Steps, given: unknown): Value {
  const type = typeAt(steps);
  if (!(given instanceof Value)) {
    try {
      return constantOf(type, given);
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${error.message} (for ${describePath(steps)})`) : error;
    }
  }
  if (typeOfOperand(b, given, 'the value') === type) return given;
  throw new UsageError(`${describePath(steps)} is ${String(type)}, got ${String(given.type)}`);
}

/** Checks nested objects and arrays, and lists the values in them. */
function planWrites(b: Builder, type: Type, steps: Steps, given: unknown): Write[] {
  const entries = entriesFor(type, given);
  if (!entries) return [{ steps, value: valueFor(b, steps, given) }];
  return entries.flatMap(([key, value]) => {
    const step = stepInto(b, type, key);
    return planWrites(b, step.to, [...steps, step], value);
  });
}

function entriesFor(type: Type, given: unknown): (readonly [string | number, unknown])[] | undefined {
  if (!Array.isArray(given) && !isPlainObject(given)) return undefined;
  if (isUnion(type)) return [onlyMember(type, given)];
  if (!Array.isArray(given)) return type instanceof StructType ? [...inFieldOrder(type, given).entries()] : undefined;
  if (!(type instanceof StructType || type instanceof ArrayType)) return undefined;
  const { length } = type instanceof StructType ? partsOf(type) : type;
  if (given.length !== length) throw new UsageError(`${String(type)} has ${length} elements, got ${given.length}`);
  return [...given.entries()];
}

function writeAll(b: Builder, start: Value, writes: readonly Write[], name: string | undefined): Value {
  if (writes.some(({ steps }) => needsMemory(steps))) {
    const slot = variable(b, start.type, start);
    for (const write of writes) storeAt(b, slot, write, {});
    return load(b, start.type, slot, name);
  }
  return writes.reduce(
    (whole, { steps, value }, i) => insertvalue(b, whole, value, indicesOf(steps), i === writes.length - 1 ? name : ''),
    start,
  );
}

/** A field within a packed struct may lie at any address. */
function alignmentOf(steps: Steps, { align }: LoadStoreOptions): number | undefined {
  return align === undefined && steps.some(({ from }) => from instanceof StructType && from.packed) ? 1 : align;
}

function loadAt(b: Builder, pointer: Value, steps: Steps, given: Exclude<NameOr<LoadStoreOptions>, string>): LoadInst {
  const options = { ...given, align: alignmentOf(steps, given) };
  return withAddress(b, pointer, steps, undefined, (address) => load(b, typeAt(steps), address, options));
}

function storeAt(b: Builder, pointer: Value, { steps, value }: Write, given: LoadStoreOptions): StoreInst {
  const options = { ...given, align: alignmentOf(steps, given) };
  return withAddress(b, pointer, steps, undefined, (address) => store(b, value, address, options));
}

/** Builds the address for `use`, and takes it back if that throws. */
function withAddress<T>(
  b: Builder,
  pointer: Value,
  steps: Steps,
  name: string | undefined,
  use: (address: Value) => T,
): T {
  const type = typeOfOperand(b, pointer, 'the address');
  if (!(type instanceof PointerType)) {
    const advice = type === steps[0].from ? '; use extractField or insertField for a struct that is a value' : '';
    throw new UsageError(`the address must be a pointer, got ${String(type)}${advice}`);
  }
  const built: Instruction[] = [];
  try {
    let address = pointer;
    planGeps(steps).forEach(({ source, indices }, i, all) => {
      address = gep(b, source, address, indices, { inbounds: true, name: i === all.length - 1 ? name : undefined });
      if (address instanceof Instruction) built.unshift(address);
    });
    return use(address);
  } catch (error) {
    for (const instruction of built) instruction.erase();
    throw error;
  }
}

/** Each member of a union starts a new `gep` of its own type, which also gives that type to a literal stored there. */
function planGeps(steps: Steps): { source: Type; indices: (number | Value)[] }[] {
  const geps: ReturnType<typeof planGeps> = [];
  for (const { from, index, to } of steps) {
    if (isUnion(from)) geps.push({ source: to, indices: [0] });
    else if (geps.length === 0) geps.push({ source: from, indices: [0, index] });
    else geps[geps.length - 1].indices.push(index);
  }
  return geps;
}
