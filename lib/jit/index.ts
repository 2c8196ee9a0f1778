export { compile, type CompileOptions } from './compile.js';
export type { JITGlobal } from './global.js';
export { JIT, type JITModule, type JITOptions } from './jit.js';
export type { PrecompiledSource } from './loader.js';
export { readCString, viewMemory } from './memory.js';
export { precompile, type PrecompileOptions } from './precompile.js';
export type { RunMainResult } from './programs/main.js';
export type { RunMainOptions } from './programs/options.js';
export { runMain, runMainAsync } from './programs/run-main.js';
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
