// A builder that records origins gets a prototype of its own, so that other builders pay nothing for them.
import type { LLVMMetadataRef } from '../../types/index.js';
import type { Boundary } from '../core/call-site.js';
import { llvm } from '../native/addon.js';
import type { Builder } from './builder.js';

type Method = (...args: unknown[]) => unknown;

const recordingPrototypes = new WeakMap<object, object>();

function giveOrigin(builder: Builder, find: () => LLVMMetadataRef | null): void {
  try {
    llvm.LLVMNativeSetBuilderOrigin(builder._id, (builder._origin = find()));
  } catch {
    // The builder is dead or in use. The method that was called says so, under its own name.
  }
}

/** Runs `build` with the user's call of `boundary` as the origin. After a callback, a helper has its own again. */
export function withOrigin<T>(builder: Builder, boundary: Boundary, build: () => T): T {
  const origins = builder?.context?._origins;
  if (!origins) return build();
  const outer = builder._origin;
  giveOrigin(builder, () => origins.ofCaller(boundary));
  try {
    return build();
  } finally {
    giveOrigin(builder, () => outer);
  }
}

function makeRecording(plain: Record<string, Method>, methods: object): object {
  const recording = Object.create(plain) as object;
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(methods))) {
    if (typeof member.value !== 'function' || name === 'constructor') continue;
    const value = function (this: Builder, ...args: unknown[]): unknown {
      return withOrigin(this, value, () => plain[name].apply(this, args));
    };
    Object.defineProperty(value, 'name', { value: name });
    Object.defineProperty(recording, name, { value, writable: true, configurable: true });
  }
  return recording;
}

/** Makes a new builder record origins in `methods`, which are `Builder`'s own, even if it is of a subclass. */
export function startRecording(builder: Builder, methods: object): void {
  const plain = Object.getPrototypeOf(builder) as Record<string, Method>;
  if (!recordingPrototypes.has(plain)) recordingPrototypes.set(plain, makeRecording(plain, methods));
  Object.setPrototypeOf(builder, recordingPrototypes.get(plain) as object);
}
