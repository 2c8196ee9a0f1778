// LLVM has no unions, so one is a named struct of integers that has the size and alignment that C would give it.
import { llvm } from '../../native/addon.js';
import { checkOptions, checkString, refuse } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import type { Module } from '../modules/module.js';
import type { DataLayout } from './data-layout.js';
import { type Fields, type GivenFields, readFields } from './fields.js';
import { IntegerType, type StructType, type Type, typeId, VoidType } from './types.js';

/** The options of `Module.unionType`. */
export interface UnionOptions {
  /** The name of the struct, which gets a suffix if it is taken. By default `union`. */
  name?: string | undefined;
}

/** The options of `Module.taggedUnionType`. */
export interface TaggedUnionOptions extends UnionOptions {
  /** The type of the tag. By default `i32`, as for a C enum. */
  tag?: IntegerType | undefined;
}

export function unionType(module: Module, members: GivenFields, options: UnionOptions | undefined): StructType {
  const { name = 'union' } = checkOptions(options, ['name']);
  return makeUnion(module, name, readFields(members, 'member'));
}

export function taggedUnionType(
  module: Module,
  variants: GivenFields,
  options: TaggedUnionOptions | undefined,
): StructType {
  const { i32, namedStruct, struct } = module.context.types;
  const { name = 'union', tag = i32 } = checkOptions(options, ['name', 'tag']);
  const { types, names } = readFields(variants, 'variant');
  if (!names) refuse('the variants', 'named', variants, 'write { some: i32, none: ctx.types.void }');
  module.context._checkOwn(typeId(tag, 'the tag'));
  if (!(tag instanceof IntegerType)) throw new UsageError(`the tag must be an integer type, got ${String(tag)}`);
  if (types.length > 2 ** tag.bits) throw new UsageError(`${String(tag)} cannot tell ${types.length} variants apart`);

  const members = types.map((type) => (type instanceof VoidType ? struct([]) : type));
  const payload = makeUnion(module, `${checkString(name, 'the name')}.payload`, { types: members, names });
  return Object.assign(namedStruct(name, { tag, payload }), { _isTagged: true });
}

function makeUnion(module: Module, name: string, { types: members, names }: Fields): StructType {
  const { context, dataLayout } = module;
  if (dataLayout._text === '') {
    throw new UsageError("a union's size depends on the target, but the module has no data layout; set mod.dataLayout");
  }
  if (checkString(name, 'the name').includes('\0')) throw new UsageError('the name cannot hold a NUL character');
  for (const member of members) {
    context._checkOwn(member._id);
    if (!member.isSized || isScalable(member, dataLayout)) {
      throw new UsageError(`a member must have a fixed size, got ${String(member)}`);
    }
  }
  const storage = context.types.namedStruct(name, members.length > 0 ? storageFor(members, dataLayout) : []);
  return Object.assign(storage, { _names: names, _union: { members, layout: dataLayout._text } });
}

function isScalable(type: Type, layout: DataLayout): boolean {
  return llvm.LLVMNativeGetTypeLayout(layout._text, type._id)[5];
}

/** Integers alone, because a load and a store of the whole must copy every byte, and would drop a member's padding. */
function storageFor(members: readonly Type[], layout: DataLayout): Type[] {
  const strictest = members.reduce((best, each) => (layout.alignOf(each) > layout.alignOf(best) ? each : best));
  const { array, i8, i16, i32, i64 } = strictest.context.types;
  const align = layout.alignOf(strictest);
  const size = Math.ceil(members.reduce((most, each) => Math.max(most, layout.sizeOf(each)), 0) / align) * align;
  const word = [i64, i32, i16].find((type) => layout.sizeOf(type) <= align && layout.alignOf(type) <= align) ?? i8;
  const words = array(word, size / layout.sizeOf(word));
  return layout.alignOf(word) === align ? [words] : [words, array(strictest, 0)];
}

/** A context shares its types, so a union can reach a module for another target, where a member may not fit it. */
export function checkFitsUnion(union: StructType, member: Type, layout: DataLayout): void {
  if (union._union?.layout === layout._text) return;
  if (layout.sizeOf(member) <= layout.sizeOf(union) && layout.alignOf(member) <= layout.alignOf(union)) return;
  throw new UsageError(
    `${String(union)} was made for another data layout, and cannot hold ${String(member)} in this module; ` +
      "make it with this module's unionType",
  );
}
