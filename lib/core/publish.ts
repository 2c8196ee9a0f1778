// What every public class does at its boundary, so that no member can forget it.
import { DisposedError, UsageError } from '../support/errors.js';
import { describe, withArticle } from '../support/checks.js';
import { blamesArgument, label, unlabelledDetail } from '../support/labels.js';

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

interface MaybeHandle {
  readonly isAlive?: boolean;
  readonly context?: unknown;
}

/** The position of the argument that an error is about, from 1, or 0 if there is none. */
function findBadArgument(error: unknown, receiver: MaybeHandle, args: unknown[]): number {
  const find = (isBad: (argument: MaybeHandle | undefined) => boolean) =>
    args.findIndex((argument) => ([argument].flat(2) as MaybeHandle[]).some(isBad)) + 1;
  if (error instanceof DisposedError) return receiver.isAlive ? find((argument) => argument?.isAlive === false) : 0;
  if (!blamesArgument(error) || !receiver.context) return 0;
  return find((argument) => (argument?.context ?? receiver.context) !== receiver.context);
}

/** An error as the user sees it: with the member's name, and the position of a dead or foreign argument. */
function explain(error: unknown, name: string, owner: Class | undefined, receiver: unknown, args: unknown[]): unknown {
  // A receiver with the right prototype and no state, such as a subclass's prototype, shows only as a `TypeError`.
  if (owner && error instanceof TypeError && Object.keys(receiver as object).length === 0) {
    return label(new UsageError(`must be called on ${owner.name}, got an object that only has its prototype`), name);
  }
  const detail = unlabelledDetail(error);
  if (detail === undefined) return error;
  const position = findBadArgument(error, receiver ?? {}, args);
  return label(error, name, position ? detail.replace(/$/m, ` (argument ${position})`) : detail);
}

function wrongReceiver(name: string, owner: Class, receiver: unknown): UsageError {
  const advice = `call it as a method of ${withArticle(owner.name)}, and do not destructure it`;
  return label(new UsageError(`must be called on ${owner.name}, got ${describe(receiver)}; ${advice}`), name);
}

// `instanceof` of a class that is not a constant first searches that class's ancestors for Symbol.hasInstance.
const { isPrototypeOf } = Object.prototype;

function guardCall(member: Member, name: string, owner: Class | undefined): Member {
  const prototype = owner?.prototype;
  // It has no name: the bundler would set that on each closure, which leaves garbage in V8's old space.
  return function (this: unknown, ...args: unknown[]): unknown {
    if (owner && !isPrototypeOf.call(prototype, this as object)) throw wrongReceiver(name, owner, this);
    try {
      return member.apply(this, args);
    } catch (error) {
      throw explain(error, name, owner, this, args);
    }
  };
}

function guard(member: Member, name: string, owner: Class | undefined): Member {
  const guarded = guardCall(member, name, owner);
  if (Reflect.get(member, Symbol.toStringTag) !== 'AsyncFunction') return guarded;
  return async function (...args) {
    try {
      return await guarded.apply(this, args);
    } catch (error) {
      throw explain(error, name, owner, this, args);
    }
  };
}

function ownKeys(this: object): string[] {
  return Object.keys(this);
}

function guardMember(holder: object, name: string, owner: Class | undefined): void {
  if (name === 'constructor' || name.startsWith('_')) return;
  const { value, get, set } = Object.getOwnPropertyDescriptor(holder, name) as Record<string, Member | undefined>;
  if (typeof value === 'function') (holder as Record<string, Member>)[name] = guard(value, name, owner);
  else if (get ?? set) {
    const accessors = { get: get && guardCall(get, name, owner), set: set && guardCall(set, name, owner) };
    Object.defineProperty(holder, name, accessors as PropertyDescriptor);
  }
}

// With a loop of its own this gets hot while the library loads, and Node waits at exit for V8 to optimise it.
function guardMembers(holder: object, owner: Class | undefined): void {
  Object.getOwnPropertyNames(holder).forEach((name) => guardMember(holder, name, owner));
}

/**
 * Makes a class's methods and accessors check their receiver and name themselves in errors. A method that is declared
 * `async` always rejects and never throws. Members whose names start with `_` are internal. Call it in a `static` block.
 */
export function publish(target: Class): void {
  guardMembers(target.prototype as object, target);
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
