// The buffer through which values cross between JS and JIT code. A thunk reads its arguments before the function runs
// and stores the result after, so calls within calls can all use the same one.
import { type Invoke, native } from '../sessions/native.js';

/** As `Frame` in jit-calls.cpp. */
export const HEADER_BYTES = 32;
export const MAX_VALUE_BYTES = 64 * 1024;

export interface Frame {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly ints: Int32Array;
  /** The first three are the header: the addresses of the session, the thunk and the function. */
  readonly doubles: Float64Array;
  readonly invoke: Invoke;
  readonly invokeLending: Invoke;
  readonly invokeChecked: Invoke;
}

let frame: Frame | undefined;

export function sharedFrame(): Frame {
  if (frame) return frame;
  const buffer = new ArrayBuffer(HEADER_BYTES + MAX_VALUE_BYTES);
  const bytes = new Uint8Array(buffer);
  const [invoke, invokeLending, invokeChecked] = native.openFrame(bytes);
  return (frame = {
    bytes,
    ints: new Int32Array(buffer),
    doubles: new Float64Array(buffer),
    view: new DataView(buffer),
    invoke,
    invokeLending,
    invokeChecked,
  });
}
