// Types with members. Each is a distinct node, which can be referred to before it has its members.
import * as C from '../../types/enums.js';
import { UsageError } from '../support/errors.js';
import { StructType } from '../ir/types/types.js';
import { createTuple, type Metadata, metadataId } from '../ir/metadata/metadata.js';
import { getFlag } from '../ir/metadata/named.js';
import { llvm } from '../native/addon.js';
import { checkString, mapArray, refuse } from '../support/checks.js';
import { checkInstance } from '../core/handle.js';
import { unknownName } from '../support/suggest.js';
import { compositeType, derivedType, sizeOf } from './create-types.js';
import { type DwarfTag, encodeFlags } from './dwarf.js';
import { DINode, DITemplateParameter } from './nodes.js';
import type {
  DIForwardDeclarationOptions,
  DIMemberOptions,
  DIMembers,
  DIStructTypeOptions,
  DITemplateParameterOptions,
  DIVariantPartOptions,
} from './type-options.js';
import { DICompositeType, type DIDerivedType, DIType } from './types.js';
import { PLACE, type UnitBuilder } from './unit.js';

const MEMBER_KINDS = ['field', 'bitField', 'static', 'base'];
const STRUCT_TAGS = ['DW_TAG_structure_type', 'DW_TAG_class_type', 'DW_TAG_union_type'];

/** The offsets in bits of the fields of each type that was given a layout. */
const layouts = new WeakMap<DICompositeType, readonly number[]>();

function constantNode(unit: UnitBuilder, value: DIMemberOptions['value']): Metadata | undefined {
  if (value === undefined) return undefined;
  const isInteger = typeof value === 'number' && Number.isSafeInteger(value);
  const operand =
    typeof value === 'number' ? (isInteger ? BigInt(value) : unit.context.types.double.const(value)) : value;
  const id = metadataId(unit.context, operand, 'value');
  if (llvm.LLVMGetMetadataKind(id) !== C.LLVMConstantAsMetadataMetadataKind) refuse('value', 'a constant', value);
  llvm.LLVMNativeCheckMetadataUse(id, unit.module._id, null);
  return unit.context._wrap(id);
}

function createMember(
  unit: UnitBuilder,
  scope: DICompositeType,
  given: DIMemberOptions,
  nextOffset: () => number | undefined,
): DIDerivedType {
  const options = unit.read(given, [
    'kind',
    'name',
    'type',
    'file',
    'line',
    'offsetInBits',
    'sizeInBits',
    'alignInBits',
    'storageOffsetInBits',
    'value',
    'flags',
  ]);
  const { kind = 'field', value } = options.values;
  if (!MEMBER_KINDS.includes(checkString(kind, 'kind'))) throw unknownName('kind of member', kind, MEMBER_KINDS);
  const type = options.node('type', DIType);
  const flags = encodeFlags(options.values.flags);
  const fields = {
    name: options.text('name', ''),
    ...unit.placeFields(options, scope),
    baseType: type,
    align: options.integer('alignInBits', 0),
    flags,
    extraData: constantNode(unit, value),
  };
  if (kind === 'static') {
    const isDwarf5 = String(getFlag(unit.module, 'Dwarf Version')?.value) === 'i32 5';
    return derivedType(unit, isDwarf5 ? 'DW_TAG_variable' : 'DW_TAG_member', {
      ...fields,
      flags: flags | C.LLVMDIFlagStaticMember,
    });
  }
  if (kind === 'bitField') {
    const [offset, size] = [options.bits('offsetInBits'), options.bits('sizeInBits')];
    const storage = options.bits('storageOffsetInBits', offset - (offset % (sizeOf(type) || 8)));
    return derivedType(unit, 'DW_TAG_member', {
      ...fields,
      offset,
      size,
      flags: flags | C.LLVMDIFlagBitField,
      extraData: constantNode(unit, storage),
    });
  }
  const implied = nextOffset();
  if (implied === undefined && !options.has('offsetInBits')) {
    throw new UsageError(`the member '${fields.name}' needs offsetInBits, or a field for it in the struct's layout`);
  }
  const offset = options.bits('offsetInBits', implied);
  if (kind === 'field')
    return derivedType(unit, 'DW_TAG_member', { ...fields, offset, size: options.bits('sizeInBits', sizeOf(type)) });
  // The extra data of a base is the offset of its pointer to virtual bases.
  return derivedType(unit, 'DW_TAG_inheritance', {
    scope,
    baseType: type,
    offset,
    flags,
    extraData: unit.context._wrap<Metadata>(metadataId(unit.context, 0, 'the offset')),
  });
}

function setElements(type: DICompositeType, elements: readonly DINode[]): void {
  llvm.LLVMNativeSetDIField(type._id, C.LLVMNativeDIElements, createTuple(type.context, elements)._id);
}

export function setMembers(unit: UnitBuilder, type: DICompositeType, members: DIMembers): void {
  const { tag = '' } = checkInstance(type, DICompositeType, 'the type');
  if (!STRUCT_TAGS.includes(tag)) throw new UsageError(`the type must be a struct, a class or a union, got ${tag}`);
  const offsets = (layouts.get(type) ?? []).values();
  const nextOffset = () => (tag === 'DW_TAG_union_type' ? 0 : offsets.next().value);
  setElements(
    type,
    mapArray(members, 'the members', (member) =>
      member instanceof DINode ? member : createMember(unit, type, member, nextOffset),
    ),
  );
}

export function createStructType(unit: UnitBuilder, tag: DwarfTag, given: DIStructTypeOptions): DICompositeType {
  const options = unit.read(given, [
    ...PLACE,
    'name',
    'layout',
    'sizeInBits',
    'alignInBits',
    'members',
    'vtableHolder',
    'templateParameters',
    'identifier',
    'flags',
  ]);
  const { members = [], vtableHolder, flags } = options.values;
  const layout = options.optionalNode('layout', StructType);
  const { dataLayout } = unit.module;
  const type = compositeType(unit, tag, {
    name: options.text('name', ''),
    ...unit.placeFields(options),
    size: options.bits('sizeInBits', layout && 8 * dataLayout.sizeOf(layout)),
    align: options.integer('alignInBits', 0),
    flags: encodeFlags(flags),
    templateParams: options.tuple('templateParameters', DITemplateParameter),
    identifier: options.text('identifier', ''),
    distinct: true,
  });
  if (layout)
    layouts.set(
      type,
      dataLayout.offsetsOf(layout).map((bytes) => 8 * bytes),
    );
  llvm.LLVMNativeSetDIField(
    type._id,
    C.LLVMNativeDIVTableHolder,
    vtableHolder === 'self' ? type._id : options.optionalId('vtableHolder', DIType),
  );
  setMembers(unit, type, typeof members === 'function' ? members(type) : members);
  return type;
}

export function createVariantPart(unit: UnitBuilder, given: DIVariantPartOptions): DICompositeType {
  const options = unit.read(given, ['scope', 'discriminator', 'variants']);
  const { discriminator, variants } = options.values;
  const scope = options.node('scope', DICompositeType);
  const part = compositeType(unit, 'DW_TAG_variant_part', {
    scope,
    file: scope.file,
    size: scope.sizeInBits,
    discriminator: discriminator === undefined ? undefined : createMember(unit, scope, discriminator, () => 0),
    distinct: true,
  });
  setElements(
    part,
    mapArray(variants as DIMemberOptions[], 'variants', (variant) => createMember(unit, part, variant, () => 0)),
  );
  return part;
}

export function createForwardDeclaration(unit: UnitBuilder, given: DIForwardDeclarationOptions): DICompositeType {
  const options = unit.read(given, [...PLACE, 'name', 'tag', 'identifier']);
  const tags = [...STRUCT_TAGS, 'DW_TAG_enumeration_type'];
  const tag = options.text('tag', tags[0]) as DwarfTag;
  if (!tags.includes(tag)) throw unknownName('tag', tag, tags);
  return compositeType(unit, tag, {
    name: options.name('name'),
    ...unit.placeFields(options),
    flags: C.LLVMDIFlagFwdDecl,
    identifier: options.text('identifier', ''),
  });
}

export function createTemplateParameter(unit: UnitBuilder, given: DITemplateParameterOptions): DITemplateParameter {
  const options = unit.read(given, ['name', 'type', 'value', 'isDefault']);
  const [type, value] = [options.node('type', DIType)._id, constantNode(unit, options.values.value)?._id ?? null];
  return unit.context._wrap(
    llvm.LLVMNativeCreateDITemplateParameter(
      unit.context._id,
      options.text('name', ''),
      type,
      value,
      options.flag('isDefault'),
    ),
  );
}
