// The options of `optimize` and `runPasses`.
import type { LLVMPassBuilderOptionsRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import type { FunctionValue } from '../ir/globals/function.js';
import type { Module } from '../ir/modules/module.js';
import type { Triple } from '../ir/modules/triple.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkFunction, checkInteger, checkString, mapArray, refuse } from '../support/checks.js';
import type { TargetMachine } from '../target/machine.js';
import type { NamedPass } from './pipeline.js';

/** A pass that is called for each function that has a body. What it returns is ignored. */
export type FunctionPass = (fn: FunctionValue) => void;

/** A pass that is called once. What it returns is ignored. */
export type ModulePass = (module: Module) => void;

/** A pass in TypeScript. A bare function is a function pass. */
export type CustomPass = FunctionPass | { function: FunctionPass } | { module: ModulePass };

/** The options of `optimize`. */
export interface OptimizeOptions {
  /** Whose costs guide the passes. By default what the module was made for, or else its triple's generic CPU. */
  target?: TargetMachine | Triple | string | undefined;
  /** Collects the remarks of all passes, or of the named ones. */
  remarks?: boolean | readonly string[] | undefined;
  /** Times each pass and analysis. */
  timings?: boolean | undefined;
  /** By default on at `'O2'`, `'O3'` and `'Os'`. */
  loopVectorization?: boolean | undefined;
  /** Vectorises straight-line code. By default on at `'O2'`, `'O3'` and `'Os'`. */
  slpVectorization?: boolean | undefined;
  /** By default on. */
  loopInterleaving?: boolean | undefined;
  /** By default on. */
  loopUnrolling?: boolean | undefined;
  /** Merges identical functions. By default off. */
  mergeFunctions?: boolean | undefined;
  /** Records call counts from profile data for the linker. By default on. */
  callGraphProfile?: boolean | undefined;
  /** Forgets all that scalar evolution knows after unrolling, which is faster for large loop nests. */
  forgetAllSCEVInLoopUnroll?: boolean | undefined;
  /** The highest cost of a call that is inlined. By default as the level says: 225 at `'O2'`. */
  inlinerThreshold?: number | undefined;
  /** How many precise MemorySSA queries LICM makes in a loop. */
  licmMssaOptCap?: number | undefined;
  /** The most memory accesses in a loop for which LICM tries promotion. */
  licmMssaNoAccForPromotionCap?: number | undefined;
  /** The alias analyses, such as `'basic-aa,tbaa'`. */
  aaPipeline?: string | undefined;
  /** Verifies after each of LLVM's passes. A failure is a bug in LLVM, and throws `FatalError`. */
  verifyEach?: boolean | undefined;
  /** Logs each pass to the report's `output`. */
  debugLogging?: boolean | undefined;
}

/** The options of `runPasses`. */
export interface RunPassesOptions extends OptimizeOptions {
  /** Passes in TypeScript, by the names that the pipeline calls them. */
  passes?: Readonly<Record<string, CustomPass>> | undefined;
}

const SWITCHES = {
  loopVectorization: 'LLVMPassBuilderOptionsSetLoopVectorization',
  slpVectorization: 'LLVMPassBuilderOptionsSetSLPVectorization',
  loopInterleaving: 'LLVMPassBuilderOptionsSetLoopInterleaving',
  loopUnrolling: 'LLVMPassBuilderOptionsSetLoopUnrolling',
  mergeFunctions: 'LLVMPassBuilderOptionsSetMergeFunctions',
  callGraphProfile: 'LLVMPassBuilderOptionsSetCallGraphProfile',
  forgetAllSCEVInLoopUnroll: 'LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll',
  verifyEach: 'LLVMPassBuilderOptionsSetVerifyEach',
  debugLogging: 'LLVMPassBuilderOptionsSetDebugLogging',
} as const;

const AMOUNTS = {
  inlinerThreshold: 'LLVMPassBuilderOptionsSetInlinerThreshold',
  licmMssaOptCap: 'LLVMPassBuilderOptionsSetLicmMssaOptCap',
  licmMssaNoAccForPromotionCap: 'LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap',
} as const;

// The inliner multiplies its threshold by bonuses, in an int.
const MAX_AMOUNT = 10_000_000;

const keysOf = <T extends object>(object: T) => Object.keys(object) as (keyof T)[];

export const OPTIMIZE_OPTIONS = [
  ...(['target', 'remarks', 'timings', 'aaPipeline'] as const),
  ...keysOf(SWITCHES),
  ...keysOf(AMOUNTS),
];

export function applyOptions(builder: LLVMPassBuilderOptionsRef, options: OptimizeOptions): void {
  for (const name of keysOf(SWITCHES)) {
    if (options[name] !== undefined) llvm[SWITCHES[name]](builder, checkBoolean(options[name], name));
  }
  for (const name of keysOf(AMOUNTS)) {
    if (options[name] !== undefined) llvm[AMOUNTS[name]](builder, checkInteger(options[name], name, 0, MAX_AMOUNT));
  }
  if (options.aaPipeline !== undefined) {
    llvm.LLVMPassBuilderOptionsSetAAPipeline(builder, checkString(options.aaPipeline, 'aaPipeline'));
  }
}

/** Which passes' remarks to keep, or `undefined` if none are asked for. */
export function remarkFilter(remarks: OptimizeOptions['remarks'] = false): ((pass: string) => boolean) | undefined {
  if (typeof remarks === 'boolean') return remarks ? () => true : undefined;
  if (!Array.isArray(remarks)) refuse('remarks', 'a boolean or an array of pass names', remarks);
  const names = new Set(mapArray(remarks, 'remarks', (name) => checkString(name, "a pass's name")));
  return (pass) => names.has(pass);
}

function namePass(name: string, pass: CustomPass): NamedPass {
  if (!/^[^,()\s]+$/.test(name)) throw new UsageError(`a pipeline cannot name the pass '${name}'`);
  const role = `the pass '${name}'`;
  if (typeof pass === 'function') return { kind: 'function', name, run: pass };
  if (typeof pass !== 'object' || pass === null || 'module' in pass === 'function' in pass) {
    refuse(role, "a function, or an object with either a 'module' or a 'function' method", pass);
  }
  return 'module' in pass
    ? { kind: 'module', name, run: checkFunction(pass.module, role).bind(pass) }
    : { kind: 'function', name, run: checkFunction(pass.function, role).bind(pass) };
}

export function customPasses(passes: RunPassesOptions['passes'] = {}): Map<string, NamedPass> {
  if (typeof passes !== 'object' || passes === null || Symbol.iterator in passes) {
    refuse('passes', 'a plain object', passes);
  }
  return new Map(Object.entries(passes).map(([name, pass]) => [name, namePass(name, pass)]));
}
