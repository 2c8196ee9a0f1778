// What a calling convention decides about each argument and result.
import type { Type } from '../../ir/types/types.js';
import { UsageError } from '../../support/errors.js';
import type { Layout } from '../types/layout.js';
import type { CTarget } from '../types/targets.js';

/** Bytes of a value that travel as one IR value. */
export interface Part {
  readonly type: Type;
  readonly offset: number;
}

export type Passing =
  /** Not at all, as it has no size. */
  | { readonly kind: 'ignored' }
  /** As its own IR type. `extension` widens an integer: by its own sign, or as a signed one whatever that is. */
  | { readonly kind: 'direct'; readonly extension?: 'own' | 'signed' | undefined }
  /** As values of other types, which are a parameter each, or a struct if they are a result. */
  | {
      readonly kind: 'coerced';
      readonly parts: readonly Part[];
      readonly isPacked?: boolean;
      readonly stackAlign?: number;
    }
  /** By a pointer to a copy. With `byval`, LLVM makes the copy among the arguments. */
  | { readonly kind: 'indirect'; readonly byval: boolean; readonly align: number };

/** A call, with variadic arguments already promoted. */
export interface Prototype {
  readonly target: CTarget;
  /** `undefined` for `void`. */
  readonly result: Layout | undefined;
  readonly params: readonly Layout[];
  /** How many of `params` come before the `...`. */
  readonly fixedCount: number;
  readonly isVariadic: boolean;
}

export type Convention = (prototype: Prototype) => { result: Passing; params: Passing[] };

export const IGNORED: Passing = { kind: 'ignored' };
export const DIRECT: Passing = { kind: 'direct' };
export const EXTENDED: Passing = { kind: 'direct', extension: 'own' };

export const coercedTo = (type: Type): Passing & { kind: 'coerced' } => ({
  kind: 'coerced',
  parts: [{ type, offset: 0 }],
});

export const byPointer = ({ align }: Layout): Passing => ({ kind: 'indirect', byval: false, align });

/** For what clang passes in one way, and reads with `va_arg` in another. */
export function refuseVariadic({ type }: Layout, { triple }: CTarget): never {
  throw new UsageError(`va_arg cannot read ${String(type)} on ${triple}, so pass a pointer to it`);
}

export const typesOf = ({ type }: Layout) => type.context.types;

/** The bytes of a value as one integer. */
export const asInteger = (layout: Layout, bytes = layout.size): Passing => coercedTo(typesOf(layout).int(bytes * 8));
