// What `support` needs from the areas above it.
export type { Instruction } from '../ir/instructions/instruction.js';

interface Hooks {
  /** The index of the name that is nearest in spelling, or -1 if none is near. */
  findNearestName(name: string, names: string[]): number;
}

/** `native` fills this in as it loads. */
export const hooks = {} as Hooks;
