import { readObject } from '../../objects/object-file.js';
import { checkOptions } from '../../support/checks.js';
import { during, label } from '../../support/labels.js';
import { ASYNC_OPTIONS, type AsyncOptions, checkAsyncOptions } from '../../core/tasks.js';
import { createJIT, discardJIT, snapshotsOf } from '../sessions/compile.js';
import { interfaceOf } from '../calls/interface.js';
import type { Loadable } from '../compiling/loader.js';
import { runSteps, runStepsLater, type Steps } from '../../core/steps.js';
import type { JITSource } from '../sessions/types.js';
import { runInProcess } from './in-process.js';
import { connectRunner, runIsolated, startRunner } from './isolated.js';
import type { RunMainResult } from './main.js';
import { checkRunOptions, RUN_OPTIONS, type RunMainOptions, type RunSettings } from './options.js';

/** A worker can be terminated only while it runs JS, so a wait on its thread is cut into pieces. */
const BLOCKING_WAIT = 20;

/** After these, a process could not ask for a function to be compiled. */
const ENDS_LAZINESS = ['fork', 'vfork', '_Fork', 'forkpty', 'daemon', 'clone', 'closefrom', 'close_range'];

function endsLaziness({ compiled }: Loadable): boolean {
  const names = interfaceOf(compiled)?.symbols ?? new Set(readObject(compiled[0]).symbols.map(({ name }) => name));
  return ENDS_LAZINESS.some((name) => names.has(name));
}

function* run(source: unknown, settings: RunSettings, isBlocking: boolean): Steps<RunMainResult> {
  const jit = createJIT(settings.jitOptions);
  const { _session: session, _loader: loader } = jit;
  try {
    // The runner starts while this thread compiles. Runs that wait for their turn must not each hold a process.
    const isStarted = isBlocking && startRunner(session, settings);
    const snapshots = yield* snapshotsOf(source);
    let loadables = yield* loader.compileAll(snapshots);
    const isIsolated = (isBlocking ? isStarted : startRunner(session, settings)) && connectRunner(session, settings);
    if (isIsolated && settings.jitOptions.lazy && loadables.some(endsLaziness)) {
      loadables = yield* loader.compileAll(snapshots, false);
    }
    for (const loadable of loadables) session.add(loader.createImage(loadable));
    if (!isIsolated) return runInProcess(session, settings);
    return yield* runIsolated(session, loader, isBlocking ? BLOCKING_WAIT : Infinity);
  } finally {
    discardJIT(jit);
  }
}

/**
 * Runs a program in a process of its own, as the executable that `link` would make of the sources. A fault throws a
 * `TrapError` that has the output so far.
 *
 * @example
 * const { exitCode, stdout } = runMain(mod, { args: ['--help'], stdin: '' });
 */
export function runMain(source: JITSource | readonly JITSource[], options?: RunMainOptions): RunMainResult {
  return during('runMain', () => runSteps(run(source, checkRunOptions(checkOptions(options, RUN_OPTIONS)), true)));
}

/**
 * `runMain`, off the event loop. Any number can run at once, and `signal` kills the program. One that must run in
 * Node's process is compiled off the event loop, and then runs on it.
 */
export async function runMainAsync(
  source: JITSource | readonly JITSource[],
  options?: RunMainOptions & AsyncOptions,
): Promise<RunMainResult> {
  try {
    const { signal, onProgress, ...rest } = checkOptions(options, [...RUN_OPTIONS, ...ASYNC_OPTIONS]);
    checkAsyncOptions({ signal, onProgress });
    return await runStepsLater('runMainAsync', run(source, checkRunOptions(rest), false), { signal, onProgress });
  } catch (error) {
    throw label(error, 'runMainAsync');
  }
}
