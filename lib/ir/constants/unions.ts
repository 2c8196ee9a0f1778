// The constant of a union, which is the bytes of one member as the integers of the union's storage.
import { llvm } from '../../native/addon.js';
import { UsageError } from '../../support/errors.js';
import { DataLayout } from '../types/data-layout.js';
import type { ArrayType, IntegerType, StructType, VectorType } from '../types/types.js';
import { type Constant, ConstantFP, ConstantInt } from './constants.js';

/** The numbers and pointers in a constant that are not zero, with their offsets. */
function* scalarsOf(constant: Constant, offset: number, layout: DataLayout): Generator<[Constant, number]> {
  const { type } = constant;
  if (constant === type.zero || constant.isUndef || constant.isPoison) return;
  if (type.kind === 'struct') {
    const offsets = layout.offsetsOf(type as StructType);
    for (const [i, field] of constant.elements.entries()) yield* scalarsOf(field, offset + offsets[i], layout);
  } else if (type.kind === 'array' || (type.kind === 'vector' && hasWholeLanes(type as VectorType, layout))) {
    const stride = layout.sizeOf((type as ArrayType).elementType);
    for (const [i, element] of constant.elements.entries()) yield* scalarsOf(element, offset + i * stride, layout);
  } else yield [constant, offset];
}

function hasWholeLanes({ elementType }: VectorType, layout: DataLayout): boolean {
  return layout.bitSizeOf(elementType) === 8 * layout.sizeOf(elementType);
}

function bitsOf(scalar: Constant): bigint | undefined {
  if (scalar.type.kind === 'vector' || scalar.type.kind === 'ppc_fp128') return undefined;
  return scalar instanceof ConstantInt ? scalar.unsignedValue : scalar instanceof ConstantFP ? scalar.bits : undefined;
}

/** The values of the fields of a union that holds `member`. Its other bytes are zero. */
export function storageOf(union: StructType, member: Constant, layoutText: string): unknown[] {
  const layout = new DataLayout(layoutText);
  const [storage, ...alignment] = union.fields as ArrayType<IntegerType>[];
  const [word, { isLittleEndian }] = [storage.elementType, layout];
  const wordSize = word.bits / 8;
  const shiftOf = (byte: number, size: number): bigint => BigInt(8 * (isLittleEndian ? byte : size - 1 - byte));
  const words = new Map<number, bigint | Constant>();

  for (const [scalar, offset] of scalarsOf(member, 0, layout)) {
    const [bits, size] = [bitsOf(scalar), layout.storeSizeOf(scalar.type)];
    if (bits !== undefined) {
      for (let i = 0; i < size; i++) {
        const [index, byte] = [Math.floor((offset + i) / wordSize), (bits >> shiftOf(i, size)) & 0xffn];
        words.set(index, ((words.get(index) ?? 0n) as bigint) | (byte << shiftOf((offset + i) % wordSize, wordSize)));
      }
    } else if (size === wordSize && offset % size === 0 && scalar.type.kind === 'pointer') {
      // Only the linker knows an address, so it must be a whole word.
      words.set(offset / size, union.context._wrap<Constant>(llvm.LLVMConstPtrToInt(scalar._id, word._id)));
    } else {
      throw new UsageError(
        `a constant of the union ${String(union)} cannot hold this ${String(scalar.type)} at the offset ${offset}; ` +
          "start from the type's zero, and use storeField",
      );
    }
  }
  const all = words.size === 0 ? storage.zero : Array.from({ length: storage.length }, (_, i) => words.get(i) ?? 0);
  return [all, ...alignment.map(({ zero }) => zero)];
}
