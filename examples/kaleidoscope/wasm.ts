// Makes and runs WebAssembly. A module exports the program's functions, and imports its externs from `env`.
import { link, TargetMachine } from 'llvm-native';
import { SourceError } from './errors.js';
import { ENTRY } from './functions.js';
import { hostFunctions, type Write } from './host.js';
import { compileProgram, type ProgramOptions } from './program.js';

type Functions = Record<string, (...args: number[]) => number>;

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  Module: { new (bytes: Uint8Array): object; imports(module: object): { module: string; name: string }[] };
  Instance: new (module: object, imports: { env: object }) => { exports: Functions };
  CompileError: new () => Error;
};

export function buildWasm(source: string, options: ProgramOptions = {}, output?: string): Buffer {
  using target = new TargetMachine({ triple: 'wasm32-unknown-unknown', optimize: options.optimize ?? 'O0' });
  const { mod } = compileProgram(source, { ...options, target });
  const args = ['--export-memory=kaleidoscope.memory']; // A program may have a function called `memory`.
  return link({ objects: [target.emitObject(mod)], kind: 'wasm', allowUndefined: true, args, output });
}

/** JavaScript's `Math` stands in for the C library. */
export function instantiateWasm(bytes: Uint8Array, write: Write): Functions {
  const env = Object.setPrototypeOf({ ...hostFunctions(write), fabs: Math.abs }, Math);
  const module = new WebAssembly.Module(bytes);
  const missing = WebAssembly.Module.imports(module).find(({ name }) => typeof env[name] !== 'function');
  if (missing?.module.startsWith('wasi')) throw new SourceError('this is a WASI program, so run it with a WASI host');
  if (missing) throw new SourceError(`'${missing.name}' is declared, but JavaScript's Math does not have it`);
  return new WebAssembly.Instance(module, { env }).exports;
}

export function runWasm(bytes: Uint8Array, write: Write): number {
  try {
    const functions = instantiateWasm(bytes, write);
    if (!(ENTRY in functions)) throw new SourceError('this module was not compiled from Kaleidoscope');
    return functions[ENTRY]();
  } catch (error) {
    throw error instanceof WebAssembly.CompileError ? new SourceError(error.message) : error;
  }
}
