// One run of a pipeline, stage by stage.
import * as C from '../../types/enums.js';
import type {
  LLVMModuleRef,
  LLVMPassBuilderOptionsRef,
  LLVMTargetMachineRef,
  LLVMValueRef,
} from '../../types/index.js';
import { UsageError, VerifyError } from '../support/errors.js';
import type { FunctionValue } from '../ir/globals/function.js';
import type { Module } from '../ir/modules/module.js';
import { llvm, runtime } from '../native/addon.js';
import { checkBoolean } from '../support/checks.js';
import { unlabelledDetail } from '../support/labels.js';
import { runNow, type Task } from '../core/tasks.js';
import { TargetMachine } from '../target/machine.js';
import { moduleTarget } from '../ir/modules/target.js';
import { machineForPasses, sharedMachine } from '../target/shared-machines.js';
import { applyOptions, customPasses, remarkFilter, type RunPassesOptions } from './options.js';
import { explainPipelineError, type NativeStage, parsePipeline, planStages, type Stage } from './pipeline.js';
import { mergeReports, type PassReport } from './report.js';

interface PassRuntime {
  passesTask(
    module: LLVMModuleRef,
    fn: LLVMValueRef | undefined,
    pipeline: string,
    machine: LLVMTargetMachineRef | undefined,
    options: LLVMPassBuilderOptionsRef,
    flags: number,
  ): Task<string>;
}

const tasks = runtime as unknown as PassRuntime;

function chooseMachine(module: Module, target: unknown): TargetMachine | undefined {
  if (target === undefined) return machineForPasses(module);
  return target instanceof TargetMachine ? target : sharedMachine(moduleTarget(target));
}

/** `default<O2>` chooses the vectorisers by its level, so the extension has `tuned<O2>`, which asks the options. */
function applyVectorizerOptions(pipeline: string, options: RunPassesOptions): [string, RunPassesOptions] {
  const levels = /(?<=^|[,(\s])default(?=<(O[0-3sz])>)/g;
  const level = [...pipeline.matchAll(levels)][0]?.[1];
  if (!level || (options.loopVectorization ?? options.slpVectorization) === undefined) return [pipeline, options];
  const usual = ['O2', 'O3', 'Os'].includes(level);
  const { loopVectorization = usual, slpVectorization = usual } = options;
  return [pipeline.replace(levels, 'tuned'), { ...options, loopVectorization, slpVectorization }];
}

export class PassRun {
  private readonly builder = llvm.LLVMCreatePassBuilderOptions();
  private readonly reports: PassReport[] = [];
  private machine: LLVMTargetMachineRef | undefined;
  private ownsMachine = false;
  private keepsRemarksOf: ((pass: string) => boolean) | undefined;
  private flags = 0;

  /** The passes run on `fn` alone if there is one. Off the thread, the run needs a machine of its own. */
  constructor(
    private readonly module: Module,
    private readonly fn: FunctionValue | undefined,
    private readonly isOffThread: boolean,
  ) {}

  /** Checks all that can be checked before anything changes. */
  plan(text: string, given: RunPassesOptions): Stage[] {
    const [pipeline, options] = applyVectorizerOptions(text, given);
    const custom = customPasses(options.passes);
    const stages = planStages(parsePipeline(pipeline), custom, this.fn ? 'function' : 'module');
    applyOptions(this.builder, options);
    this.keepsRemarksOf = remarkFilter(options.remarks);
    if (this.keepsRemarksOf) this.flags |= C.LLVMNativePassRemarks;
    if (checkBoolean(options.timings, 'timings', false)) this.flags |= C.LLVMNativePassTimings;
    if (options.target !== undefined) this.flags |= C.LLVMNativePassCheckTarget;

    const machine = chooseMachine(this.module, options.target)?._live();
    // A pass in TypeScript may dispose of the machine.
    this.ownsMachine = this.isOffThread || custom.size > 0;
    this.machine = machine && this.ownsMachine ? llvm.LLVMNativeCloneTargetMachine(machine) : machine;
    try {
      for (const stage of stages) if (stage.kind === 'native') this.check(stage);
    } catch (error) {
      throw explainPipelineError(error, custom.keys());
    }
    if (stages[0].kind !== 'native') this.verify(this.fn);
    return stages;
  }

  task({ text }: NativeStage, flags = this.flags): Task<string> {
    return tasks.passesTask(this.module._id, this.fn?._id, text, this.machine, this.builder, flags);
  }

  /** Takes the result of a stage's task. */
  record(json: string): void {
    const report = JSON.parse(json) as PassReport;
    this.reports.push({ ...report, remarks: report.remarks.filter(({ pass }) => this.keepsRemarksOf?.(pass)) });
    this.module.context._flushWarnings();
  }

  /** `beforeEach` may throw, to stop the run between two passes. */
  runCustom(stage: Exclude<Stage, NativeStage>, beforeEach: () => void): void {
    if (stage.kind === 'module') {
      beforeEach();
      this.call(stage.name, () => stage.run(this.module));
      this.verify(undefined, stage.name);
      return;
    }
    for (const fn of this.fn ? [this.fn] : this.module.functions) {
      for (const { name, run } of stage.passes) {
        if (!fn.isAlive || llvm.LLVMIsDeclaration(fn._id)) break;
        beforeEach();
        this.call(name, () => run(fn));
        if (fn.isAlive) this.verify(fn, name);
      }
    }
    if (this.fn) this.module._live();
    else this.verify(undefined, stage.passes.map(({ name }) => name).join("' or '"));
  }

  report(): PassReport {
    return mergeReports(this.reports);
  }

  end(): void {
    runtime.dispose(this.builder);
    if (this.machine && this.ownsMachine) runtime.dispose(this.machine);
    if (this.module.context.isAlive) this.module.context._wrappers.prune();
  }

  /** LLVM takes a bare list's kind from its first pass. Where the others do not fit that, each gets an adaptor. */
  private check(stage: NativeStage): void {
    const parse = () => runNow(this.task(stage, this.flags | C.LLVMNativePassCheckOnly));
    try {
      parse();
    } catch (error) {
      if (!stage.isBare) throw error;
      stage.text = `${this.fn ? 'function' : 'module'}(${stage.text})`;
      parse();
    }
  }

  private call(name: string, run: () => unknown): void {
    const start = performance.now();
    const result = run();
    if (result instanceof Promise) {
      result.catch(() => undefined); // It may yet fail, with nobody to hear of it.
      throw new UsageError(`the pass '${name}' returned a promise, but a pass must finish before it returns`);
    }
    if (!(this.flags & C.LLVMNativePassTimings)) return;
    const timing = { name, kind: 'pass', runs: 1, milliseconds: performance.now() - start } as const;
    this.reports.push({ remarks: [], timings: [timing], output: '' });
  }

  private verify(fn: FunctionValue | undefined, passName?: string): void {
    try {
      if (fn) llvm.LLVMNativeVerifyFunction(fn._id);
      else llvm.LLVMNativeVerifyModule(this.module._id);
    } catch (error) {
      if (!passName || !(error instanceof VerifyError)) throw error;
      const blamed = new VerifyError(`the pass '${passName}' left invalid IR: ${unlabelledDetail(error)}`);
      throw Object.assign(blamed, error, { instruction: error.instruction });
    }
  }
}
