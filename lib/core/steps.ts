// Work with slow steps, written once for a function and its `Async` twin.
import { type AsyncOptions, runLater, runNow, type Task } from './tasks.js';

interface Step {
  readonly start: () => Task<unknown>;
  readonly discard?: ((result: never) => void) | undefined;
  /** Runs the step off this thread, when that must wait for its turn. */
  readonly schedule?: (run: () => Promise<unknown>, operation: string, options: AsyncOptions) => Promise<unknown>;
}

/** It yields each slow step, for the caller to run on this thread or another. */
export type Steps<Result> = Generator<Step, Result, unknown>;

/** One slow step. `discard` frees a result that came after an abort. */
export function* step<T>(
  start: () => Task<T>,
  rest?: { discard?: (result: T) => void } & Pick<Step, 'schedule'>,
): Steps<T> {
  return (yield { start, ...rest }) as T;
}

/** Runs every step on this thread. */
export function runSteps<T>(steps: Steps<T>): T {
  let next = steps.next();
  while (!next.done) {
    let result;
    try {
      result = runNow(next.value.start());
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    next = steps.next(result);
  }
  return next.value;
}

/** Runs each slow step on another thread, and the code between them on the event loop. */
export async function runStepsLater<T>(operation: string, steps: Steps<T>, options: AsyncOptions): Promise<T> {
  let next = steps.next();
  while (!next.done) {
    const { start, discard, schedule } = next.value;
    const run = () => runLater(operation, options, start, discard as () => void);
    next = await (schedule ? schedule(run, operation, options) : run()).then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
  return next.value;
}
