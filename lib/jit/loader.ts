// From what the user adds to a unit of a program: snapshot, cache, compile, and the parts of a lazy module.
import { isUint8Array } from 'node:util/types';
import type { LLVMNativeJITBodiesRef } from '../../types/index.js';
import { ParseError } from '../errors.js';
import { Module } from '../ir/module.js';
import { llvm, runtime } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import type { Cache, Compiled } from './cache.js';
import { CallbackDefinition } from './callbacks.js';
import { native } from './native.js';
import { cSignature, INT, POINTER, type Program } from './program.js';
import type { Definition, Unit } from './unit.js';

export interface CompileSettings {
  readonly optimize: string;
  readonly lazy: boolean;
  readonly cache: Cache | undefined;
}

type IR = string | Uint8Array;

/** ELF, 64-bit Mach-O, and COFF for x86-64 and AArch64. Only the first can be loaded, and the addon says so. */
const OBJECT_MAGICS = ['\x7fELF', '\xcf\xfa\xed\xfe', '\x64\x86', '\x64\xaa'];

function isObjectFile(source: IR): source is Uint8Array {
  if (typeof source === 'string') return false;
  if (source.length === 0) throw new ParseError('expected IR, bitcode or an object file, got an empty buffer');
  const start = String.fromCharCode(...source.subarray(0, 4));
  return OBJECT_MAGICS.some((magic) => start.startsWith(magic));
}

function snapshot(source: unknown): IR {
  if (source instanceof Module) return llvm.LLVMNativeWriteBitcode(source._id);
  if (typeof source === 'string') return source;
  if (isUint8Array(source)) return new Uint8Array(source);
  return refuse('the source', 'a Module, IR text, or a Uint8Array of bitcode or an object file', source);
}

export class Loader {
  constructor(
    private readonly program: Program,
    private readonly settings: CompileSettings,
  ) {}

  load(source: unknown): Unit {
    this.program.checkAlive();
    const code = snapshot(source);
    if (isObjectFile(code)) return this.program.add([code]);
    if (!this.settings.lazy) return this.program.add(this.compile(code));
    const [bodies, rest] = llvm.LLVMNativeJITSplitBodies(code);
    try {
      return this.addLazily(this.compile(rest), bodies);
    } catch (error) {
      runtime.dispose(bodies);
      throw error;
    }
  }

  private compile(code: IR): Compiled {
    const { cache, optimize } = this.settings;
    if (!cache) return llvm.LLVMNativeJITCompile(code, optimize);
    const key = cache.keyOf(code, optimize);
    let compiled = cache.read(key);
    if (!compiled) cache.write(key, (compiled = llvm.LLVMNativeJITCompile(code, optimize)));
    return compiled;
  }

  private addLazily(rest: Compiled, bodies: LLVMNativeJITBodiesRef): Unit {
    const { program } = this;
    const unit = program.add(rest);
    native.attachBodies(bodies, program.session);
    unit.onFree = () => runtime.dispose(bodies);

    // A body that could not be linked is kept for the next try.
    const parts = new Map<number, Unit>();
    const compileBody = (index: unknown) => {
      const part =
        parts.get(index as number) ??
        program.addBody(unit, this.compile(llvm.LLVMNativeJITExtractBody(bodies, index as number)));
      parts.set(index as number, part);
      program.link(part);
      return ([...part.exports.values()].find(({ name }) => name.startsWith('__body.')) as Definition).address;
    };
    const callback = new CallbackDefinition(program, 'of a lazy JIT that compiles a function', compileBody);
    unit.adopt(callback.thunkFor(cSignature(POINTER, INT)).unit);
    return unit;
  }
}
