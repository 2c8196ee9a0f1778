// Writes JS values to memory and reads them back, by the table in docs/jit.md.
import { isAnyArrayBuffer } from 'node:util/types';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { describe } from '../../support/checks.js';
import { type DataShape, type ScalarShape, type SequenceShape, spell } from './interface.js';

/** Pairs of a view or a string, whose address JS does not know, and the offset for it. A string's is `~offset`. */
export type Lent = unknown[];

export interface Codec {
  write(view: DataView, offset: number, value: unknown, lent: Lent): void;
  read(view: DataView, offset: number): unknown;
}

/** A value that does not fit. Whoever asked for the write knows what to call it. */
class Refusal {
  path = '';

  constructor(
    readonly expected: string,
    readonly found: string,
  ) {}
}

export function refuseValue(expected: string, value: unknown): never {
  throw new Refusal(expected, Array.isArray(value) ? `an array of ${value.length}` : describe(value));
}

/** Turns a codec's refusal into an error, and leaves all else as it is. */
export function explainRefusal(error: unknown, role: string): unknown {
  if (!(error instanceof Refusal)) return error;
  return new UsageError(
    `${error.path && `element ${error.path} of `}${role} must be ${error.expected}, got ${error.found}`,
  );
}

const booleans: Codec = {
  write(view, offset, value) {
    view.setUint8(offset, typeof value === 'boolean' ? +value : refuseValue('a boolean for i1', value));
  },
  read: (view, offset) => (view.getUint8(offset) & 1) === 1,
};

/** With `isWidened`, it writes 32 bits, extended as the value's own sign says. */
export function narrowIntegers({ bits, size, name }: ScalarShape, isUnsigned: boolean, isWidened = false): Codec {
  const least = -(2 ** (bits - 1));
  const most = 2 ** bits - 1;
  const spare = 32 - bits;
  const mask = isWidened ? -1 : most | 0;
  const width = isWidened ? 4 : size;
  const expected = `a number for ${name}, whole and from ${least} to ${most}`;
  return {
    write(view, offset, value) {
      if (typeof value !== 'number' || !Number.isInteger(value) || value < least || value > most) {
        refuseValue(expected, value);
      }
      if (width === 4) view.setInt32(offset, value & mask, true);
      else if (width === 2) view.setInt16(offset, value & mask, true);
      else view.setInt8(offset, value & mask);
    },
    read(view, offset) {
      const raw =
        size === 4 ? view.getInt32(offset, true) : size === 2 ? view.getInt16(offset, true) : view.getInt8(offset);
      return isUnsigned ? (raw << spare) >>> spare : (raw << spare) >> spare;
    },
  };
}

function writeBits(view: DataView, offset: number, size: number, bits: bigint): void {
  for (let i = 0; i < size; i++, bits >>= 8n) view.setUint8(offset + i, Number(bits & 0xffn));
}

function readBits(view: DataView, offset: number, size: number): bigint {
  let bits = 0n;
  for (let i = size - 1; i >= 0; i--) bits = (bits << 8n) | BigInt(view.getUint8(offset + i));
  return bits;
}

function wideIntegers({ bits, size, name }: ScalarShape, isUnsigned: boolean): Codec {
  const least = -(1n << BigInt(bits - 1));
  const most = (1n << BigInt(bits)) - 1n;
  const expected = `a bigint or a safe integer for ${name}, from -(2 ** ${bits - 1}) to 2 ** ${bits} - 1`;
  const check = (value: unknown): bigint => {
    const whole = Number.isSafeInteger(value) ? BigInt(value as number) : value;
    return typeof whole === 'bigint' && whole >= least && whole <= most ? whole : refuseValue(expected, value);
  };
  if (bits === 64) {
    return {
      write: (view, offset, value) => view.setBigUint64(offset, check(value), true),
      read: (view, offset) => (isUnsigned ? view.getBigUint64(offset, true) : view.getBigInt64(offset, true)),
    };
  }
  return {
    write: (view, offset, value) => writeBits(view, offset, size, check(value) & most),
    read: (view, offset) => (isUnsigned ? BigInt.asUintN : BigInt.asIntN)(bits, readBits(view, offset, size)),
  };
}

function floats({ name, size }: ScalarShape): Codec {
  const check = (value: unknown) => (typeof value === 'number' ? value : refuseValue(`a number for ${name}`, value));
  if (name === 'double') {
    return {
      write: (view, offset, value) => view.setFloat64(offset, check(value), true),
      read: (view, offset) => view.getFloat64(offset, true),
    };
  }
  if (name === 'float') {
    return {
      write: (view, offset, value) => view.setFloat32(offset, check(value), true),
      read: (view, offset) => view.getFloat32(offset, true),
    };
  }
  const bytesAt = (view: DataView, offset: number) => new Uint8Array(view.buffer, view.byteOffset + offset, size);
  return {
    write: (view, offset, value) => bytesAt(view, offset).set(llvm.LLVMNativeEncodeFloat(name, check(value))),
    read: (view, offset) => llvm.LLVMNativeDecodeFloat(name, bytesAt(view, offset)),
  };
}

/** A view of memory that JS owns, or undefined for any other value. */
export function asView(value: unknown): ArrayBufferView | undefined {
  if (ArrayBuffer.isView(value)) return value;
  if (!isAnyArrayBuffer(value)) return undefined;
  try {
    return new Uint8Array(value);
  } catch {
    return undefined; // It is detached.
  }
}

const POINTER = 'a typed array, a DataView, an ArrayBuffer, a string, an address as a bigint, or null for ptr';

export const pointers: Codec = {
  write(view, offset, value, lent) {
    if (ArrayBuffer.isView(value)) lent.push(value, offset);
    else if (typeof value === 'string') lent.push(value, ~offset);
    else if (value === null) view.setFloat64(offset, 0, true);
    else if (typeof value !== 'bigint') lent.push(asView(value) ?? refuseValue(POINTER, value), offset);
    else if (value >= -(2n ** 63n) && value < 2n ** 64n) view.setBigUint64(offset, value, true);
    else refuseValue('an address of 64 bits', value);
  },
  read: (view, offset) => view.getBigUint64(offset, true),
};

function aggregates(
  shape: DataShape,
  length: number,
  codecAt: (i: number) => Codec,
  offsetAt: (i: number) => number,
): Codec {
  return {
    write(view, offset, value, lent) {
      const isList = Array.isArray(value) || (shape.kind !== 'struct' && ArrayBuffer.isView(value));
      const list = value as unknown[];
      if (!isList || list.length !== length) refuseValue(`an array of ${length} for ${spell(shape)}`, value);
      let i = 0;
      try {
        for (; i < length; i++) codecAt(i).write(view, offset + offsetAt(i), list[i], lent);
      } catch (error) {
        if (error instanceof Refusal) error.path = `[${i}]${error.path}`;
        throw error;
      }
    },
    read(view, offset) {
      const list: unknown[] = [];
      for (let i = 0; i < length; i++) list.push(codecAt(i).read(view, offset + offsetAt(i)));
      return list;
    },
  };
}

/** A vector such as `<8 x i1>` has no padding between its elements. */
function packedVectors({ element, length, size }: SequenceShape, unpacked: Codec): Codec {
  const { bits, size: stride } = element as ScalarShape;
  const shift = (i: number) => BigInt(i * bits);
  const scratch = () => new DataView(new ArrayBuffer(stride * length));
  return {
    write(view, offset, value, lent) {
      const elements = scratch();
      unpacked.write(elements, 0, value, lent);
      let all = 0n;
      for (let i = 0; i < length; i++) all |= readBits(elements, i * stride, stride) << shift(i);
      writeBits(view, offset, size, all);
    },
    read(view, offset) {
      const elements = scratch();
      const all = readBits(view, offset, size);
      for (let i = 0; i < length; i++) writeBits(elements, i * stride, stride, BigInt.asUintN(bits, all >> shift(i)));
      return unpacked.read(elements, 0);
    },
  };
}

/** The shape must have passed `checkData`. */
export function codecFor(shape: DataShape, isUnsigned = false): Codec {
  switch (shape.kind) {
    case 'integer':
      if (shape.bits === 1) return booleans;
      return shape.bits <= 32 ? narrowIntegers(shape, isUnsigned) : wideIntegers(shape, isUnsigned);
    case 'float':
      return floats(shape);
    case 'pointer':
      return pointers;
    case 'struct': {
      const codecs = shape.fields.map(([field]) => codecFor(field as DataShape, isUnsigned));
      return aggregates(
        shape,
        codecs.length,
        (i) => codecs[i],
        (i) => shape.fields[i][1],
      );
    }
    default: {
      const element = shape.element as ScalarShape;
      const codec = codecFor(element, isUnsigned);
      const plain = aggregates(
        shape,
        shape.length,
        () => codec,
        (i) => i * element.size,
      );
      return shape.kind === 'vector' && element.bits !== element.size * 8 ? packedVectors(shape, plain) : plain;
    }
  }
}
