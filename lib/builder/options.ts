// The last parameter of a builder method, which is a name or an options object.
import type { LLVMOpcode } from '../../types/enums.js';
import { encodeFlags, flagsFor } from '../ir/instructions/flags.js';
import { checkOptions, checkString, refuse } from '../support/checks.js';

/** What every method that yields a value takes. */
export interface Named {
  /** The result's name. One that is taken gets a suffix. */
  name?: string | undefined;
}

/** The result's name, or an object with the name and other options. */
export type NameOr<Options = unknown> = string | (Named & Options);

const NAME = ['name'] as const;
const keysByOpcode: string[][] = [];

/** Checks the options against the keys that the method knows. A bare name has none. */
export function optionsOf<Options>(
  last: NameOr<Options> | undefined,
  known: readonly (keyof (Named & Options) & string)[],
): Partial<Named & Options> {
  if (typeof last === 'string') return checkOptions<Named & Options>(undefined, known);
  if (last !== undefined && typeof last !== 'object') refuse('the last argument', 'a name or an options object', last);
  return checkOptions(last, known);
}

/** The bits of the flags, for a method that has no other options. */
export function flagsOf(last: NameOr | undefined, opcode: LLVMOpcode): number {
  if (last === undefined || typeof last === 'string') return 0;
  const known = (keysByOpcode[opcode] ??= ['name', ...flagsFor(opcode)]);
  return encodeFlags(optionsOf<unknown>(last, known as 'name'[]));
}

/** The name, once `optionsOf` or `flagsOf` has checked the rest. */
export function nameOf(last: NameOr | undefined): string | null {
  if (typeof last === 'string') return last;
  return last?.name === undefined ? null : checkString(last.name, 'the name');
}

/** The name, for a method that has no options. */
export function onlyNameOf(last: NameOr | undefined): string | null {
  if (last !== undefined && typeof last !== 'string') optionsOf<unknown>(last, NAME);
  return nameOf(last);
}
