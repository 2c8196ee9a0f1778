import * as C from '../../../types/enums.js';
import type { LLVMAttributeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkAlignment, checkInteger, checkOptions, checkString, mapArray, refuse } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { during, label } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { unknownName } from '../../support/suggest.js';
import { type Type, typeId } from '../types/types.js';
import type { Value } from '../values/value.js';

/**
 * What an attribute holds: `true` for nothing, a number for `align`, `alignstack` and `dereferenceable`, a type for
 * `sret` and its like, and otherwise the text that IR has in parentheses.
 */
export type AttributeValue = true | number | bigint | string | Type;

/** What `add` takes for a value. Numbers in a list stand for the text: `[0, 10]` for `range`, `[[0, 4]]` for `initializes`. */
export type AttributeArgument =
  AttributeValue | readonly (number | bigint)[] | readonly (readonly (number | bigint)[])[];

/** One attribute, as plain data that `Attributes.add` takes back. */
export interface Attribute {
  /** The name, or the key of a string attribute. */
  readonly name: string;
  /** What it holds. */
  readonly value: AttributeValue;
  /** Whether IR quotes it: `"frame-pointer"="all"`. */
  readonly isString: boolean;
}

const NUMERIC = ['align', 'alignstack', 'dereferenceable', 'dereferenceable_or_null'];

// What older LLVM called these, where a function had them.
const REPLACED: ReadonlyMap<string, string> = new Map([
  ['readnone', "add('memory', 'none')"],
  ['readonly', "add('memory', 'read')"],
  ['writeonly', "add('memory', 'write')"],
  ['argmemonly', "add('memory', 'argmem: readwrite')"],
  ['inaccessiblememonly', "add('memory', 'inaccessiblemem: readwrite')"],
  ['nocapture', "add('captures', 'none')"],
]);

const FUNCTION_INDEX = -1;
const FROM_LIBRARY = {};
const MAX_CACHED = 1024;

function kindNames(): string[] {
  return Array.from({ length: llvm.LLVMGetLastEnumAttributeKind() - 1 }, (_, i) =>
    llvm.LLVMNativeGetAttributeKindName(i + 1),
  );
}

function spellNumbers(value: unknown, canNest: boolean): string {
  if (Array.isArray(value)) {
    const spell = (item: unknown) =>
      canNest && Array.isArray(item) ? `(${spellNumbers(item, false)})` : spellNumber(item);
    return mapArray(value, 'the value', spell).join(', ');
  }
  return spellNumber(value);
}

function spellNumber(value: unknown): string {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  return refuse('the value', 'an integer, a list of integers or text', value);
}

/** The attributes of a function, a result, a parameter, a call or a variable. It is a live view. */
export class Attributes implements Iterable<Attribute> {
  /** @internal */
  readonly _holder: Value;
  /** @internal */
  readonly _index: number;

  /** @hidden Only the library makes these. */
  constructor(key: object, holder: Value, index: number) {
    if (key !== FROM_LIBRARY) throw label(new UsageError('get them from a function or a call'), 'new Attributes');
    this._holder = holder;
    this._index = index;
    this._ids();
  }

  /** How many there are. */
  get size(): number {
    return this._ids().length;
  }

  /**
   * Adds an attribute, in place of any of the same name. One that does not suit the position or its type throws.
   *
   * @example
   * fn.attributes.add('nounwind').add('memory', 'argmem: read');
   * fn.params[0].attributes.add('align', 16).add('captures(none)');
   */
  add(name: string | Attribute, value?: AttributeArgument): this {
    if (typeof name === 'object' && name !== null) {
      const record = checkOptions(name, ['name', 'value', 'isString']) as Attribute;
      if (record.isString) return this.addString(record.name, record.value as string);
      return this.add(checkString(record.name, 'the name'), record.value);
    }
    llvm.LLVMNativeAddAttribute(this._holder._id, this._index, this._make(checkString(name, 'the name'), value));
    return this;
  }

  /** Adds a string attribute: `addString('target-cpu', 'skylake')`. */
  addString(key: string, value = ''): this {
    if (checkString(key, 'the key') === '') refuse('the key', 'a string that is not empty', key);
    const attribute = llvm.LLVMCreateStringAttribute(this._holder.context._id, key, checkString(value, 'the value'));
    llvm.LLVMNativeAddAttribute(this._holder._id, this._index, attribute);
    return this;
  }

  /** Whether there is an attribute of that name or key. A misspelled name throws. */
  has(name: string): boolean {
    return this._find(name) !== undefined;
  }

  /** What the attribute of that name or key holds. */
  get(name: string): AttributeValue | undefined {
    const id = this._find(name);
    return id && this._describe(id).value;
  }

  /** The value of a string attribute. */
  getString(key: string): string | undefined {
    const id = this._findString(checkString(key, 'the key'));
    return id && llvm.LLVMGetStringAttributeValue(id);
  }

  /** Removes the attribute of that name or key, and tells whether there was one. */
  remove(name: string): boolean {
    const id = this._find(name);
    if (id) llvm.LLVMNativeRemoveAttribute(this._holder._id, this._index, id);
    return id !== undefined;
  }

  /** Removes all of them. */
  clear(): void {
    for (const id of this._ids()) llvm.LLVMNativeRemoveAttribute(this._holder._id, this._index, id);
  }

  /** The attributes as IR spells them. */
  toString(): string {
    return this._ids()
      .map((id) => llvm.LLVMNativePrintAttribute(id))
      .join(' ');
  }

  /** Iterates over a snapshot. */
  [Symbol.iterator](): Iterator<Attribute> {
    return during('attributes', () =>
      checkInstance(this, Attributes, 'the receiver')
        ._ids()
        .map((id) => this._describe(id)),
    ).values();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this._holder.isAlive ? `[Attributes ${this.toString()}]` : '[Attributes (dead)]';
  }

  /** @internal */
  _ids(): LLVMAttributeRef[] {
    return llvm.LLVMNativeGetAttributes(this._holder._id, this._index);
  }

  /** @internal */
  _findString(key: string): LLVMAttributeRef | undefined {
    return this._ids().find((id) => llvm.LLVMIsStringAttribute(id) && llvm.LLVMGetStringAttributeKind(id) === key);
  }

  /** @internal Any text can be a key, so only one that is close to a name counts as a mistake. */
  _find(name: string): LLVMAttributeRef | undefined {
    const kind = llvm.LLVMGetEnumAttributeKindForName(checkString(name, 'the name'));
    const hasKind = (id: LLVMAttributeRef) =>
      !llvm.LLVMIsStringAttribute(id) && llvm.LLVMGetEnumAttributeKind(id) === kind;
    const found = this._ids().find(hasKind) ?? this._findString(name);
    if (found || kind || !/^\w+$/.test(name) || llvm.LLVMNativeFindNearestName(name, kindNames()) < 0) return found;
    throw unknownName('attribute', name, kindNames());
  }

  /** @internal */
  _describe(id: LLVMAttributeRef): Attribute {
    if (llvm.LLVMIsStringAttribute(id)) {
      return { name: llvm.LLVMGetStringAttributeKind(id), value: llvm.LLVMGetStringAttributeValue(id), isString: true };
    }
    const name = llvm.LLVMNativeGetAttributeKindName(llvm.LLVMGetEnumAttributeKind(id));
    let value: AttributeValue | undefined;
    if (llvm.LLVMIsTypeAttribute(id)) {
      value = this._holder.context._wrapOptional<Type>(llvm.LLVMGetTypeAttributeValue(id));
    } else if (NUMERIC.includes(name)) {
      const number = llvm.LLVMGetEnumAttributeValue(id);
      value = number <= Number.MAX_SAFE_INTEGER ? Number(number) : number;
    } else {
      value = /\("?(.*?)"?\)$/.exec(llvm.LLVMNativePrintAttribute(id))?.[1];
    }
    return { name, value: value ?? true, isString: false };
  }

  /** @internal */
  _make(text: string, value: AttributeArgument | undefined): LLVMAttributeRef {
    const { context } = this._holder;
    const name = /^[^( ]*/.exec(text)?.[0] ?? '';
    const kind = llvm.LLVMGetEnumAttributeKindForName(name);
    if (REPLACED.has(name) && (!kind || this._index === FUNCTION_INDEX)) {
      throw new UsageError(`LLVM no longer has ${name} here; use ${REPLACED.get(name)}`);
    }
    if (!kind && name.includes('-'))
      throw new UsageError(`unknown attribute '${name}'; addString adds a string attribute`);
    if (!kind) throw unknownName('attribute', name, kindNames());

    const form = llvm.LLVMNativeGetAttributeKindForm(kind);
    if (form === C.LLVMNativeAttributeType)
      return llvm.LLVMCreateTypeAttribute(context._id, kind, typeId(value, `the value of ${name}`));
    const hasValue = value !== undefined && value !== true;
    if (hasValue && (form === C.LLVMNativeAttributeFlag || text !== name))
      throw new UsageError(`${text} takes no value`);
    if (!hasValue && text === name && form !== C.LLVMNativeAttributeFlag && name !== 'uwtable') {
      throw new UsageError(`${name} needs a value; write add('${name}', value)`);
    }

    // LLVM's parser is the one place that knows every attribute's syntax, and its encoding.
    const spelling = hasValue ? `${name}(${this._spell(name, value)})` : text;
    let id = context._attributes.get(spelling);
    if (!id) {
      id = context._keepingNames(() => llvm.LLVMNativeParseAttribute(context._id, spelling));
      if (context._attributes.size < MAX_CACHED) context._attributes.set(spelling, id);
    }
    return id;
  }

  /** @internal */
  _spell(name: string, value: AttributeArgument): string {
    if (name === 'align' || name === 'alignstack') return String(checkAlignment(value));
    if (typeof value === 'string') return name === 'allockind' && !value.startsWith('"') ? `"${value}"` : value;
    if (NUMERIC.includes(name) && typeof value === 'bigint' && value >= 2n ** 64n)
      refuse('the value', 'below 2 ** 64', value);
    const numbers = spellNumbers(value, true);
    return name === 'range' && this._index !== FUNCTION_INDEX ? `${this._scalarType().toString()} ${numbers}` : numbers;
  }

  /** @internal */
  _scalarType(): Type {
    const { _id: id, context } = this._holder;
    let type;
    if (llvm.LLVMIsAFunction(id)) type = llvm.LLVMGetSubtypes(llvm.LLVMGlobalGetValueType(id))[this._index];
    else type = llvm.LLVMTypeOf(this._index === 0 ? id : (llvm.LLVMGetOperand(id, this._index - 1) ?? id));
    const whole = context._wrap<Type>(type);
    const scalar = whole.kind === 'vector' ? context._wrap<Type>(llvm.LLVMGetElementType(type)) : whole;
    if (scalar.kind !== 'integer') throw new UsageError(`range does not apply to ${whole.toString()}`);
    return scalar;
  }

  static {
    publish(this);
  }
}

/** Those of a function, call site or variable itself. */
export function functionAttributes(holder: Value): Attributes {
  return new Attributes(FROM_LIBRARY, holder, FUNCTION_INDEX);
}

export function resultAttributes(holder: Value): Attributes {
  return new Attributes(FROM_LIBRARY, holder, 0);
}

/** `index` counts from 0. */
export function paramAttributes(holder: Value, index: number): Attributes {
  return new Attributes(FROM_LIBRARY, holder, checkInteger(index, 'the index', 0, 2 ** 31 - 2) + 1);
}
