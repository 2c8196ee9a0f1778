// What `builder` needs from the areas above it.
import type { CFunction } from '../abi/calls/c-function.js';
import type { call, CCallOptions, invoke, ret } from '../abi/calls/calls.js';

export type { CCallOptions, CFunction };

interface Hooks {
  abi: { call: typeof call; invoke: typeof invoke; ret: typeof ret };
}

/** `abi` fills this in, in its index.ts. */
export const hooks = {} as Hooks;
