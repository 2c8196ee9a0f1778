// The options objects of DIBuilder, turned into the arguments of C functions.
import type { LLVMMetadataRef } from '../../types/index.js';
import type { Context } from '../ir/modules/context.js';
import { createTuple, type Metadata } from '../ir/metadata/metadata.js';
import { checkBoolean, checkInteger, checkOptions, checkString, mapArray, refuse } from '../support/checks.js';
import { checkInstance } from '../core/handle.js';
import type { Class } from '../core/publish.js';

type Key<T> = keyof T & string;

/** LLVM would silently turn a larger column into 0. */
export const MAX_COLUMN = 0xffff;

/** A method without a fallback refuses a missing option. */
export class OptionReader<T extends object> {
  readonly values: Partial<T>;

  constructor(
    readonly context: Context,
    options: T | undefined,
    known: readonly Key<T>[],
  ) {
    this.values = checkOptions(options, known);
  }

  has(key: Key<T>): boolean {
    return this.values[key] !== undefined;
  }

  text(key: Key<T>, fallback?: string): string {
    return checkString(this.get(key, fallback), key);
  }

  /** Text that may not be empty. */
  name(key: Key<T>, fallback?: string): string {
    return this.text(key, fallback) || refuse(key, 'a string that is not empty', '');
  }

  flag(key: Key<T>, fallback = false): boolean {
    return checkBoolean(this.values[key], key, fallback);
  }

  integer(key: Key<T>, fallback?: number, min = 0, max = 0xffffffff): number {
    return checkInteger(this.get(key, fallback), key, min, max);
  }

  /** A size or an offset. */
  bits(key: Key<T>, fallback?: number): number {
    return this.integer(key, fallback, 0, Number.MAX_SAFE_INTEGER);
  }

  column(key: Key<T>): number {
    return this.integer(key, 0, 0, MAX_COLUMN);
  }

  node<N>(key: Key<T>, expected: Class<N>, fallback?: N): N {
    return checkInstance(this.get(key, fallback), expected, key);
  }

  optionalNode<N>(key: Key<T>, expected: Class<N>): N | undefined {
    return this.has(key) ? this.node(key, expected) : undefined;
  }

  optionalId<N extends Metadata>(key: Key<T>, expected: Class<N>): LLVMMetadataRef | null {
    return this.optionalNode(key, expected)?._id ?? null;
  }

  nodes<N>(key: Key<T>, expected: Class<N>): N[] {
    return mapArray(this.get(key, []) as unknown[], key, (node, i) => checkInstance(node, expected, `${key}[${i}]`));
  }

  /** A tuple of the nodes, unless the option is missing. */
  tuple<N extends Metadata>(key: Key<T>, expected: Class<N>): Metadata | undefined {
    return this.has(key) ? createTuple(this.context, this.nodes(key, expected)) : undefined;
  }

  private get(key: Key<T>, fallback: unknown): unknown {
    const value = this.values[key];
    return value === undefined ? fallback : value;
  }
}
