export { compile, type CompileOptions } from './sessions/compile.js';
export type { JITGlobal } from './sessions/global.js';
export { JIT, type JITModule } from './sessions/jit.js';
export type { JITOptions } from './sessions/options.js';
export type { PrecompiledSource } from './compiling/loader.js';
export { readCString, viewMemory } from './calls/memory.js';
export { precompile, type PrecompileOptions } from './compiling/precompile.js';
export type { RunMainResult } from './programs/main.js';
export type { RunMainOptions } from './programs/options.js';
export { runMain, runMainAsync } from './programs/run-main.js';
export type { SanitizeCheck } from './compiling/sanitize.js';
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
} from './sessions/types.js';
