// Runs the addon's tasks (native/addon/core/task.h): on this thread, or off the event loop for the `Async` twins.
import { UsageError } from '../support/errors.js';
import { runtime } from '../native/addon.js';
import { checkFunction, refuse } from '../support/checks.js';

/** Where slow work has got to. */
export interface Progress {
  /** What is starting: a pass's name, `'codegen'` or `'link'`. */
  readonly step: string;
  /** The function or the module that it works on. */
  readonly subject: string;
  /** How many passes or functions came before it. */
  readonly completed: number;
  /** How many there are in all, where that is known. */
  readonly total: number | undefined;
}

/** The part of an `AbortSignal` that the library uses. */
export interface AbortSignalLike {
  /** Whether the signal has fired. */
  readonly aborted: boolean;
  /** What the promise rejects with. */
  readonly reason: unknown;
  /** Starts listening. */
  addEventListener(type: 'abort', listener: () => void): void;
  /** Stops listening. */
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** The options that every `Async` twin takes. */
export interface AsyncOptions {
  /** Stops the work at the next pass or function. The promise rejects with the signal's reason. */
  signal?: AbortSignalLike | undefined;
  /** Called on the event loop, at most every 10 ms. If it throws, the work stops and the promise rejects. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export const ASYNC_OPTIONS = ['signal', 'onProgress'] as const;

declare const RESULT: unique symbol;

/** The id of work that has not started. It must be run at once. */
export type Task<Result> = number & { readonly [RESULT]: Result };

interface TaskRuntime {
  runTask<T>(task: Task<T>): T;
  startTask(task: Task<unknown>, operation: string, wantsProgress: boolean, listener: (isDone: boolean) => void): void;
  cancelTask(task: Task<unknown>): void;
  takeTaskProgress(task: Task<unknown>): [string, string, number, number] | undefined;
  finishTask<T>(task: Task<T>): T;
}

const tasks = runtime as unknown as TaskRuntime;

/** Runs a task on this thread. */
export function runNow<T>(task: Task<T>): T {
  return tasks.runTask(task);
}

/** Throws for junk, and throws the signal's reason if it has fired. */
export function checkAsyncOptions({ signal, onProgress }: AsyncOptions): void {
  if (onProgress !== undefined) checkFunction(onProgress, 'onProgress');
  if (signal === undefined) return;
  const isSignal = typeof signal?.addEventListener === 'function' && typeof signal.removeEventListener === 'function';
  if (!isSignal || typeof signal.aborted !== 'boolean') refuse('the signal', 'an AbortSignal', signal);
  if (signal.aborted) throw signal.reason;
}

/**
 * Runs a task on another thread. What it locks is locked before this returns. An abort always rejects, even when it
 * came too late to stop the work: `discard` then gets the result.
 */
export async function runLater<T>(
  operation: string,
  options: AsyncOptions,
  makeTask: () => Task<T>,
  discard?: (result: T) => void,
): Promise<T> {
  const { signal, onProgress } = options;
  checkAsyncOptions({ signal, onProgress });
  let task: Task<T> | undefined;
  let stop: { reason: unknown } | undefined;
  const cancel = (reason: unknown) => {
    stop ??= { reason };
    if (task !== undefined) tasks.cancelTask(task);
  };
  const onAbort = () => cancel(signal?.reason);
  const report = () => {
    const latest = task === undefined ? undefined : tasks.takeTaskProgress(task);
    if (!latest || stop) return;
    const [step, subject, completed, total] = latest;
    try {
      onProgress?.({ step, subject, completed, total: total || undefined });
    } catch (error) {
      cancel(error);
    }
  };

  signal?.addEventListener('abort', onAbort);
  try {
    const started = (task = makeTask());
    await new Promise<void>((resolve) => {
      tasks.startTask(started, operation, onProgress !== undefined, (isDone) => (isDone ? resolve() : report()));
    });
    task = undefined;
    const result = tasks.finishTask(started);
    if (!stop) return result;
    discard?.(result);
  } catch (error) {
    if (!stop) throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
  throw stop.reason;
}

interface Turn {
  readonly module: object;
  readonly operation: string;
  readonly changes: boolean;
  readonly start: () => void;
}

const turns = new WeakMap<object, Turn[]>();

/**
 * Lets the `Async` calls that lock one context take turns. `body` starts at once if the context is free. Two calls on
 * one module conflict, and the second throws, unless both only read it.
 */
export async function inTurn<T>(
  operation: string,
  module: { readonly context: object },
  access: 'reads' | 'changes',
  { signal }: AsyncOptions,
  body: () => Promise<T>,
): Promise<T> {
  if (!module.context) refuse('the module', 'one that a context made', module);
  const queue = turns.get(module.context) ?? [];
  turns.set(module.context, queue);
  const changes = access === 'changes';
  const conflict = queue.find((turn) => turn.module === module && (changes || turn.changes));
  if (conflict) throw new UsageError(`the module is in use by ${conflict.operation}; await that first`);

  let start!: () => void;
  const called = new Promise<void>((resolve) => (start = resolve));
  const turn = { module, operation, changes, start };
  try {
    if (queue.push(turn) > 1) {
      checkAsyncOptions({ signal });
      signal?.addEventListener('abort', start);
      await called;
      signal?.removeEventListener('abort', start);
      checkAsyncOptions({ signal });
    }
    return await body();
  } finally {
    queue.splice(queue.indexOf(turn), 1);
    queue[0]?.start();
  }
}
