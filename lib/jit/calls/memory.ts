// Native memory, from JS. A wrong address throws.
import { constants } from 'node:buffer';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkInteger, refuse } from '../../support/checks.js';
import { during } from '../../support/labels.js';
import type { Codec, Lent } from './codecs.js';
import type { DataShape } from './interface.js';
import { native } from '../sessions/native.js';

export function checkAddress(address: unknown, role = 'the address'): bigint {
  const fits = typeof address === 'bigint' && address >= 0n && address < 2n ** 64n;
  return fits ? address : refuse(role, 'a bigint from 0 to 2 ** 64 - 1', address);
}

export function addressOf({ buffer, byteOffset }: ArrayBufferView): bigint {
  return buffer.byteLength === 0 ? 0n : native.addressOfBytes(new Uint8Array(buffer)) + BigInt(byteOffset);
}

/** Zeroed bytes whose address is a multiple of `align`. */
export function allocate(size: number, align: number): DataView {
  const room = new DataView(new ArrayBuffer(size + align));
  return new DataView(room.buffer, Number(-addressOf(room) & BigInt(align - 1)), size);
}

export function readMemory(address: bigint, size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  llvm.LLVMNativeCopyMemory(addressOf(bytes), address, size);
  return bytes;
}

export function writeMemory(address: bigint, bytes: ArrayBufferView): void {
  llvm.LLVMNativeCopyMemory(address, addressOf(bytes), bytes.byteLength);
}

/** Writes a value whose pointers outlast a call. Returns what they point into, for the caller to keep alive. */
export function encode(codec: Codec, view: DataView, offset: number, value: unknown): ArrayBufferView[] {
  const lent: Lent = [];
  codec.write(view, offset, value, lent);
  const kept = [];
  for (let i = 0; i < lent.length; i += 2) {
    const place = lent[i + 1] as number;
    const memory = place < 0 ? Buffer.from(`${lent[i] as string}\0`) : (lent[i] as ArrayBufferView);
    view.setBigUint64(place < 0 ? ~place : place, addressOf(memory), true);
    kept.push(memory);
  }
  return kept;
}

export function load(codec: Codec, { size }: DataShape, address: bigint): unknown {
  return codec.read(new DataView(readMemory(address, size).buffer), 0);
}

/** Stores all of a value or nothing, and returns what `encode` does. */
export function store(codec: Codec, { size }: DataShape, address: bigint, value: unknown): ArrayBufferView[] {
  const view = new DataView(new ArrayBuffer(size));
  const kept = encode(codec, view, 0, value);
  writeMemory(address, view);
  return kept;
}

/** The UTF-8 text from an address up to the first NUL. */
export function readCString(address: bigint): string {
  return during('readCString', () => {
    const length = llvm.LLVMNativeMeasureString(checkAddress(address));
    if (length > constants.MAX_STRING_LENGTH) throw new UsageError(`the string of ${length} bytes is too long for JS`);
    return readMemory(address, length).toString();
  });
}

/**
 * Native memory as a `Buffer`, without a copy, so that writes to it reach the code. A view of a JIT's global keeps
 * that memory mapped. Read-only memory is copied. Do not use a view of memory that the code has freed.
 */
export function viewMemory(address: bigint, byteLength: number | bigint): Buffer {
  return during('viewMemory', () =>
    native.viewMemory(checkAddress(address), checkInteger(byteLength, 'the length', 0, 2 ** 31 - 1)),
  );
}
