import { hooks } from '../ir/modules/hooks.js';
import { TargetMachine } from './machine.js';
import { thinLTOBitcode } from './shared-machines.js';

export type { AbortSignalLike, AsyncOptions, Progress } from '../core/tasks.js';
export { type FeatureInfo, listCPUs, listFeatures, listTargets, type TargetInfo } from './lists.js';
export type { CodeModel, OptimizationLevel, RelocationModel, TargetMachineOptions } from './machine-options.js';
export { type SplitOptions, TargetMachine } from './machine.js';

hooks.target = {
  targetOfMachine: (value) => (value instanceof TargetMachine ? value._moduleTarget : undefined),
  thinLTOBitcode,
};
