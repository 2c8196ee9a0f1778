// Puts the operation's name before an error's message: "add: operands must have the same type".
// Code that throws says only what is wrong. The first public member that the error leaves names itself.

const unlabelled = new WeakMap<object, string>();

/** Notes an error whose message is still to get its operation. */
export function awaitLabel(error: Error, detail: string): void {
  unlabelled.set(error, detail);
}

/** What is wrong, if `error` is one of ours that has no label yet. */
export function unlabelledDetail(error: unknown): string | undefined {
  return unlabelled.get(error as object);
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
