import { hooks } from '../ir/modules/hooks.js';
import { optimize, optimizeAsync, runPasses, runPassesAsync } from './run.js';

export { type DominanceAnalysis, DominatorTree, PostDominatorTree } from './dominators.js';
export type { FunctionAnalysis } from './analysis.js';
export { listPasses, type PassInfo, type PassKind } from './list.js';
export { Loop, LoopInfo } from './loops.js';
export type { CustomPass, FunctionPass, ModulePass, OptimizeOptions, RunPassesOptions } from './options.js';
export type { PassReport, PassTiming, Remark } from './report.js';

hooks.passes = { optimize, optimizeAsync, runPasses, runPassesAsync };
