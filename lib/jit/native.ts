// The functions marked RUNTIME in native/addon/bindings/runtime-jit.cpp.
import type { LLVMNativeJITBodiesRef, LLVMNativeJITImageRef, LLVMNativeJITSessionRef } from '../../types/index.js';
import { runtime } from '../native/addon.js';

/** Runs the thunk that the frame names. It returns true if a callback failed and left no exception. */
export type Invoke = (...lent: unknown[]) => true | undefined;

interface JITRuntime {
  openFrame(frame: Uint8Array): [invoke: Invoke, invokeLending: Invoke];
  setImageCallback(image: LLVMNativeJITImageRef, name: string, frame: Uint8Array, callback: () => void): void;
  addressOfBytes(bytes: Uint8Array): bigint;
  viewMemory(address: bigint, size: number): Buffer;
  attachBodies(bodies: LLVMNativeJITBodiesRef, session: LLVMNativeJITSessionRef): void;
}

export const native = runtime as unknown as JITRuntime;
