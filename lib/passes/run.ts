// What stands behind `optimize` and `runPasses` of modules and functions.
import type { FunctionValue } from '../ir/globals/function.js';
import type { Module } from '../ir/modules/module.js';
import { checkOptions, checkString } from '../support/checks.js';
import { runSteps, runStepsLater, step, type Steps } from '../core/steps.js';
import { ASYNC_OPTIONS, type AsyncOptions, checkAsyncOptions, inTurn } from '../core/tasks.js';
import { LEVELS, type OptimizationLevel } from '../target/machine-options.js';
import { OPTIMIZE_OPTIONS, type OptimizeOptions, type RunPassesOptions } from './options.js';
import { PassRun } from './pass-run.js';
import type { PassReport } from './report.js';

function pipelineOf(level: OptimizationLevel = 'O2'): string {
  LEVELS.encode(level);
  return `default<${level}>`;
}

function* passSteps(
  module: Module,
  fn: FunctionValue | undefined,
  pipeline: string,
  options: RunPassesOptions & AsyncOptions,
  isOffThread: boolean,
): Steps<PassReport> {
  const run = new PassRun(module, fn, isOffThread);
  try {
    for (const stage of run.plan(pipeline, options)) {
      if (stage.kind === 'native') run.record(yield* step(() => run.task(stage)));
      else run.runCustom(stage, () => checkAsyncOptions(options));
    }
    return run.report();
  } finally {
    run.end();
  }
}

export function optimize(module: Module, level?: OptimizationLevel, options?: OptimizeOptions): PassReport {
  return runPasses(module, pipelineOf(level), checkOptions(options, OPTIMIZE_OPTIONS));
}

/** Runs on `fn` alone if there is one. */
export function runPasses(module: Module, pipeline: string, given?: RunPassesOptions, fn?: FunctionValue): PassReport {
  const options = checkOptions(given, [...OPTIMIZE_OPTIONS, 'passes']);
  return runSteps(passSteps(module, fn, checkString(pipeline, 'the pipeline'), options, false));
}

export function optimizeAsync(
  module: Module,
  level?: OptimizationLevel,
  given?: OptimizeOptions & AsyncOptions,
): Promise<PassReport> {
  const options = checkOptions(given, [...OPTIMIZE_OPTIONS, ...ASYNC_OPTIONS]);
  return runPassesAsync(module, pipelineOf(level), options, 'optimizeAsync');
}

export function runPassesAsync(
  module: Module,
  pipeline: string,
  given?: RunPassesOptions & AsyncOptions,
  operation = 'runPassesAsync',
): Promise<PassReport> {
  const options = { ...checkOptions(given, [...OPTIMIZE_OPTIONS, 'passes', ...ASYNC_OPTIONS]) };
  checkString(pipeline, 'the pipeline');
  return inTurn(operation, module, 'changes', options, () =>
    runStepsLater(operation, passSteps(module, undefined, pipeline, options, true), options),
  );
}
