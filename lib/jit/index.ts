export { compile, type CompileOptions } from './compile.js';
export type { JITGlobal } from './global.js';
export { JIT, type JITModule, type JITOptions } from './jit.js';
export { readCString, viewMemory } from './memory.js';
export { runMain, type RunMainOptions, type RunMainResult } from './run-main.js';
export type { SanitizeCheck } from './sanitize.js';
export type {
  JITArgument,
  JITArgumentOf,
  JITFunction,
  JITFunctionOf,
  JITImport,
  JITPointer,
  JITSource,
  JITValue,
  JITValueOf,
  NumberBits,
} from './types.js';
