// A builder that records origins gets a prototype of its own, so that other builders pay nothing for them.
import type { LLVMMetadataRef } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import type { Boundary } from '../core/call-site.js';
import type { PositionedBuilder } from './position.js';

type Method = (...args: unknown[]) => unknown;

const buildingMethods: string[] = [];
const recordingPrototypes = new WeakMap<object, object>();

/** Notes the public methods of one part of `Builder`. */
export function noteMethods(prototype: object): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value === 'function' && name !== 'constructor' && !name.startsWith('_')) buildingMethods.push(name);
  }
}

function giveOrigin(builder: PositionedBuilder, find: () => LLVMMetadataRef | null): void {
  try {
    llvm.LLVMNativeSetBuilderOrigin(builder._id, (builder._origin = find()));
  } catch {
    // The builder is dead or in use. The method that was called says so, under its own name.
  }
}

/** Runs `build` with the user's call of `boundary` as the origin. After a callback, a helper has its own again. */
export function withOrigin<T>(builder: PositionedBuilder, boundary: Boundary, build: () => T): T {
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

function makeRecording(plain: Record<string, Method>): object {
  const recording = Object.create(plain) as object;
  for (const name of buildingMethods) {
    const value = function (this: PositionedBuilder, ...args: unknown[]): unknown {
      return withOrigin(this, value, () => plain[name].apply(this, args));
    };
    Object.defineProperty(value, 'name', { value: name });
    Object.defineProperty(recording, name, { value, writable: true, configurable: true });
  }
  return recording;
}

/** Makes a new builder record origins. */
export function startRecording(builder: PositionedBuilder): void {
  const plain = Object.getPrototypeOf(builder) as Record<string, Method>;
  if (!recordingPrototypes.has(plain)) recordingPrototypes.set(plain, makeRecording(plain));
  Object.setPrototypeOf(builder, recordingPrototypes.get(plain) as object);
}
