import { UsageError } from '../support/errors.js';
import { findContext, type NativeOwner, runtime } from '../native/addon.js';
import { refuse, withArticle } from '../support/checks.js';
import { type Class, COPIED_BY_JEST, publish } from './publish.js';

const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');
const TEXT: unique symbol = Symbol('text');

/** Something that lives in LLVM. Once it is dead, every use of it throws `DisposedError`. */
export abstract class Handle<Ref extends number = number> {
  /** @internal */
  declare _id: Ref;

  /** False once this is disposed of, erased, or deleted by a pass. */
  get isAlive(): boolean {
    return runtime.isAlive(this._id);
  }

  /** The handle that `llvm-native/raw` takes for this. */
  get ref(): Ref {
    return this._live();
  }

  /** @internal The id, for a member that would otherwise answer without asking the addon. */
  _live(): Ref {
    if (findContext(this._id) === undefined) runtime.kindOf(this._id);
    return this._id;
  }

  /** @internal What `console.log` shows while this is alive. */
  _inspect(): string {
    return `[${this.constructor.name}]`;
  }

  /** @internal Keeps `JSON.stringify`, and a test runner's diff, from walking the whole context. */
  toJSON(): string {
    return this[TEXT];
  }

  /** @internal */
  [INSPECT](): string {
    return this[TEXT];
  }

  /** @internal A copy that has only the text prints as the handle does. */
  get [COPIED_BY_JEST](): symbol[] {
    return [TEXT];
  }

  /** @internal */
  get [TEXT](): string {
    if (!runtime.isAlive(this._id)) return `[${this.constructor.name} (dead)]`;
    try {
      return this._inspect();
    } catch (error) {
      if (error instanceof UsageError) return `[${this.constructor.name} (${error.message})]`;
      throw error;
    }
  }

  static {
    publish(this);
    // No handle has this id. Without one, an object that only has the prototype would pass for an absent argument.
    this.prototype._id = 0;
  }
}

/** A handle that owns native memory. Disposal is optional, and is safe in any order and any number of times. */
export abstract class Owner<Ref extends number = number> extends Handle<Ref> implements Disposable {
  /** @internal */
  declare _owner: NativeOwner;

  /** @internal Takes over a new resource, which the collector frees if `dispose` is never called. */
  _own(id: Ref): void {
    this._id = id;
    this._owner = new runtime.Owner(id);
  }

  /** Frees this now, with all that it owns. */
  dispose(): void {
    this._owner?.dispose();
  }

  /** The same as `dispose`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  static {
    publish(this);
  }
}

/** Returns `value` if it is an instance of `expected`. The addon checks its liveness and its context. */
export function checkInstance<T>(value: unknown, expected: Class<T>, role: string, advice?: string): T {
  if (value instanceof (expected as unknown as new () => T)) return value;
  return refuse(role, withArticle(expected.name), value, advice);
}
