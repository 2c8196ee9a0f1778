// The functions marked RUNTIME in native/addon/bindings/ext/jit*.cpp.
import type {
  LLVMModuleRef,
  LLVMNativeJITBodiesRef,
  LLVMNativeJITImageRef,
  LLVMNativeJITSessionRef,
} from '../../../types/index.js';
import { runtime } from '../../native/addon.js';
import type { Task } from '../../core/tasks.js';

/** Runs the thunk that the frame names. */
export type Invoke = (...lent: unknown[]) => void;

interface JITRuntime {
  jitSnapshotTask(module: LLVMModuleRef): Task<Uint8Array>;
  jitCompileTask(
    source: string | Uint8Array,
    isSnapshot: boolean,
    level: string,
    checks: number,
  ): Task<[object: Uint8Array, description: string]>;
  jitSplitTask(
    source: string | Uint8Array,
    isSnapshot: boolean,
  ): Task<[bodies: LLVMNativeJITBodiesRef, rest: Uint8Array]>;
  openFrame(frame: Uint8Array): [invoke: Invoke, invokeLending: Invoke, invokeChecked: Invoke];
  setImageCallback(image: LLVMNativeJITImageRef, name: string, frame: Uint8Array, callback: () => void): void;
  awaitProgramTask(
    session: LLVMNativeJITSessionRef,
    milliseconds: number,
  ): Task<[exitCode: number, asker: bigint, question: number]>;
  addressOfSession(session: LLVMNativeJITSessionRef): bigint;
  addressOfBytes(bytes: Uint8Array): bigint;
  viewMemory(address: bigint, size: number): Buffer;
  attachBodies(bodies: LLVMNativeJITBodiesRef, session: LLVMNativeJITSessionRef): void;
}

export const native = runtime as unknown as JITRuntime;
