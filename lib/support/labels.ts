// Puts the operation's name before an error's message: "add: operands must have the same type".
// Code that throws says only what is wrong. The first public member that the error leaves names itself.

/** An error that has yet to get its operation. */
interface Unlabelled {
  /** What is wrong. */
  readonly detail: string;
  /** Whether one argument was refused. The code that saw it does not know where the user passed it. */
  readonly blamesArgument: boolean;
}

const unlabelled = new WeakMap<object, Unlabelled>();

/** Notes an error whose message is still to get its operation. Returns the error. */
export function awaitLabel<E extends Error>(error: E, detail: string, blamesArgument = false): E {
  unlabelled.set(error, { detail, blamesArgument });
  return error;
}

/** Whether `error` is one of ours that has no label yet, and is about one argument. */
export function blamesArgument(error: unknown): boolean {
  return unlabelled.get(error as object)?.blamesArgument ?? false;
}

/** What is wrong, if `error` is one of ours that has no label yet. */
export function unlabelledDetail(error: unknown): string | undefined {
  return unlabelled.get(error as object)?.detail;
}

/** Names the operation in one of our errors, once. Returns the error. */
export function label<E>(error: E, operation: string, detail = unlabelledDetail(error)): E {
  if (!unlabelled.delete(error as object)) return error;
  const ours = error as Error;
  const { message, stack } = ours;
  ours.message = `${operation}: ${detail}`;
  ours.stack = stack?.replace(`: ${message}`, () => `: ${ours.message}`);
  return error;
}

/** Runs the body of a constructor or a free function, and labels its errors. `publish` does so for members. */
export function during<T>(operation: string, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw label(error, operation);
  }
}

/** The same for an `Async` function, which always rejects and never throws. */
export async function duringAsync<T>(operation: string, body: () => Promise<T>): Promise<T> {
  try {
    return await body();
  } catch (error) {
    throw label(error, operation);
  }
}
