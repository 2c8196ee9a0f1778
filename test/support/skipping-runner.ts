// Vitest's runner, with one more rule: a test is skipped, with the reason, if it or its hook asks for a tool that no
// source on this system offers. With LLVM_NATIVE_REQUIRE_TOOLS=1 the test fails instead.
import { TestRunner, test, type RunnerTask, type RunnerTestCase, type RunnerTestSuite } from 'vitest';

const isLack = (error: unknown) =>
  (error as Error | undefined)?.name === 'UnavailableError' && process.env.LLVM_NATIVE_REQUIRE_TOOLS !== '1';

/** Why a task could not run, if a missing tool is all that went wrong with it. */
function lackOf({ result }: RunnerTask): string | undefined {
  return result?.errors?.every(isLack) ? result.errors[0]?.message : undefined;
}

function skip(task: RunnerTask, note: string): void {
  task.mode = 'skip';
  // The object stays, because Vitest has queued it to be reported.
  task.result = Object.assign(task.result ?? {}, { state: 'skip' as const, note, errors: undefined });
  if (task.type === 'suite') for (const child of task.tasks) skip(child, note);
}

export default class SkippingRunner extends TestRunner {
  override async importFile(...args: Parameters<TestRunner['importFile']>) {
    try {
      await super.importFile(...args);
    } catch (error) {
      if (!isLack(error)) throw error;
      test('the rest of the file', (context) => context.skip((error as Error).message));
    }
  }

  onAfterRetryTask(task: RunnerTestCase) {
    const reason = lackOf(task);
    if (reason) skip(task, reason);
  }

  override async onAfterRunSuite(suite: RunnerTestSuite) {
    const reason = lackOf(suite);
    // The error is a hook's. Only `beforeAll` leaves every test unrun.
    const wasSkipped = (task: RunnerTask) => task.result?.state === 'skip';
    if (reason && suite.tasks.every(wasSkipped)) skip(suite, reason);
    await super.onAfterRunSuite(suite);
  }
}
