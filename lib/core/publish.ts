// What every public class does at its boundary, so that no member can forget it.
import { DisposedError, UsageError } from '../support/errors.js';
import { describe } from '../support/checks.js';
import { label, unlabelledDetail } from '../support/labels.js';

type Member = (this: unknown, ...args: unknown[]) => unknown;

/** A class, whether or not its constructor is public. */
export interface Class<T = unknown> {
  readonly prototype: T;
  readonly name: string;
}

/** Declares what `instanceof` narrows to. Without it, a generic class would get `any` for its type arguments. */
export type InstanceTest<T> = (value: unknown) => value is T;

/** Where a prototype lists the properties that jest may copy for a diff. Otherwise it calls every getter. */
export const COPIED_BY_JEST: unique symbol = Symbol.for('@jest/serializableProperties');

interface Blamable {
  readonly isAlive?: boolean;
  readonly context?: unknown;
}

/** The addon knows which handle it refused, but not where the user passed it. */
function blame(error: unknown, receiver: Blamable, args: unknown[]): string | undefined {
  const detail = unlabelledDetail(error);
  let isCulprit: (argument: Blamable | undefined) => boolean;
  if (error instanceof DisposedError && receiver.isAlive) isCulprit = (argument) => argument?.isAlive === false;
  else if (detail?.endsWith('another context') && receiver.context) {
    isCulprit = (argument) => (argument?.context ?? receiver.context) !== receiver.context;
  } else return detail;
  const index = args.findIndex((argument) => ([argument].flat(2) as Blamable[]).some(isCulprit));
  return index < 0 ? detail : detail?.replace(/$/m, ` (argument ${index + 1})`);
}

/** A receiver with the right prototype and no state, such as a subclass's prototype, shows only as a `TypeError`. */
function unlessHollow(error: unknown, receiver: unknown, owner: Class | undefined): unknown {
  if (!owner || !(error instanceof TypeError) || Object.keys(receiver as object).length > 0) return error;
  return new UsageError(`must be called on ${owner.name}, got an object that only has its prototype`);
}

// `instanceof` of a class that is not a constant first searches that class's ancestors for Symbol.hasInstance.
const { isPrototypeOf } = Object.prototype;

function guardCall(member: Member, name: string, owner: Class | undefined): Member {
  const prototype = owner?.prototype;
  // A rest parameter would be an array made on every call, so a member has at most six parameters.
  // It has no name: the bundler would set that on each closure, which leaves garbage in V8's old space.
  return function (
    this: unknown,
    a?: unknown,
    b?: unknown,
    c?: unknown,
    d?: unknown,
    e?: unknown,
    f?: unknown,
  ): unknown {
    if (owner && !isPrototypeOf.call(prototype, this as object)) {
      throw label(new UsageError(`must be called on ${owner.name}, got ${describe(this)}`), name);
    }
    try {
      return member.call(this, a, b, c, d, e, f);
    } catch (error) {
      throw label(unlessHollow(error, this, owner), name, blame(error, (this ?? {}) as Blamable, [a, b, c, d, e, f]));
    }
  };
}

function guard(member: Member, name: string, owner: Class | undefined): Member {
  const guarded = guardCall(member, name, owner);
  if (!name.endsWith('Async')) return guarded;
  return async function (...args) {
    try {
      return await guarded.apply(this, args);
    } catch (error) {
      throw label(unlessHollow(error, this, owner), name);
    }
  };
}

function ownKeys(this: object): string[] {
  return Object.keys(this);
}

function guardMembers(holder: object, owner: Class | undefined): void {
  for (const name of Object.getOwnPropertyNames(holder)) {
    if (name === 'constructor' || name.startsWith('_')) continue;
    const descriptor = Object.getOwnPropertyDescriptor(holder, name) as Record<string, unknown>;
    for (const part of ['value', 'get', 'set']) {
      const member = descriptor[part];
      if (typeof member === 'function') descriptor[part] = guard(member as Member, name, owner);
    }
    Object.defineProperty(holder, name, descriptor);
  }
}

/**
 * Makes a class's methods and accessors check their receiver and name themselves in errors, and makes `Async` methods
 * reject in place of throwing. Members whose names start with `_` are internal. Call it in a `static` block.
 */
export function publish(target: Class, receiver = target): void {
  guardMembers(target.prototype as object, receiver);
  guardMembers(target, undefined);
  if (!(COPIED_BY_JEST in (target.prototype as object))) {
    Object.defineProperty(target.prototype, COPIED_BY_JEST, { get: ownKeys });
  }
}

/** The same for an object of functions that need no receiver. */
export function publishFunctions<T extends object>(functions: T): T {
  guardMembers(functions, undefined);
  return functions;
}
