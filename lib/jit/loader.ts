// From what the user adds to a unit of a program: snapshot, cache, compile, and the parts of a lazy module.
import { isUint8Array } from 'node:util/types';
import type { LLVMNativeJITBodiesRef } from '../../types/index.js';
import { ParseError } from '../errors.js';
import { Module } from '../ir/module.js';
import { llvm, runtime } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import { type AsyncOptions, checkAsyncOptions, inTurn, runLater, runNow, type Task } from '../support/tasks.js';
import type { Cache, Compiled } from './cache.js';
import { CallbackDefinition } from './callbacks.js';
import { native } from './native.js';
import { cSignature, INT, POINTER, type Program } from './program.js';
import type { Definition, Unit } from './unit.js';

export interface CompileSettings {
  readonly optimize: string;
  readonly lazy: boolean;
  readonly checks: number;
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

/** Bytes are copied, as the caller may change them before they are linked. */
function checkCode(source: unknown): IR {
  if (typeof source === 'string') return source;
  if (isUint8Array(source)) return new Uint8Array(source);
  return refuse('the source', 'a Module, IR text, or a Uint8Array of bitcode or an object file', source);
}

/** Work that yields each slow step, for the caller to run on this thread or another. */
type Steps<Result> = Generator<{ start: () => Task<unknown>; discard?: (result: never) => void }, Result, unknown>;

function* step<T>(start: () => Task<T>, discard?: (result: T) => void): Steps<T> {
  return (yield { start, discard }) as T;
}

function runSteps<T>(steps: Steps<T>): T {
  try {
    let next = steps.next();
    while (!next.done) next = steps.next(runNow(next.value.start()));
    return next.value;
  } finally {
    steps.return(undefined as T);
  }
}

async function runStepsLater<T>(steps: Steps<T>, options: AsyncOptions): Promise<T> {
  try {
    let next = steps.next();
    while (!next.done) {
      next = steps.next(await runLater('addAsync', options, next.value.start, next.value.discard as () => void));
    }
    return next.value;
  } finally {
    steps.return(undefined as T);
  }
}

export class Loader {
  constructor(
    private readonly program: Program,
    private readonly settings: CompileSettings,
  ) {}

  load(source: unknown): Unit {
    this.program.checkAlive();
    const code = source instanceof Module ? runNow(native.jitSnapshotTask(source._id)) : checkCode(source);
    return runSteps(this.add(code, source));
  }

  async loadLater(source: unknown, options: AsyncOptions): Promise<Unit> {
    this.program.checkAlive();
    checkAsyncOptions(options);
    if (!(source instanceof Module)) return runStepsLater(this.add(checkCode(source), source), options);
    const snapshot = () => runLater('addAsync', options, () => native.jitSnapshotTask(source._id));
    return runStepsLater(this.add(await inTurn('addAsync', source, 'reads', options, snapshot), source), options);
  }

  private *add(code: IR, source: unknown): Steps<Unit> {
    if (isObjectFile(code)) return this.program.add([code]);
    const isSnapshot = source instanceof Module;
    const unit = this.settings.lazy
      ? yield* this.addLazily(code, isSnapshot)
      : this.program.add(yield* this.compile(code, isSnapshot));
    try {
      if (isSnapshot) source.context._warn(unit.interface?.warnings ?? []);
    } catch (error) {
      this.program.unload(unit);
      throw error;
    }
    return unit;
  }

  private *compile(code: IR, isSnapshot: boolean): Steps<Compiled> {
    const { cache, optimize, checks } = this.settings;
    const compile = () => step(() => native.jitCompileTask(code, isSnapshot, optimize, checks));
    if (!cache) return yield* compile();
    const key = cache.keyOf(code, `${optimize} ${checks}`);
    let compiled = cache.read(key);
    if (!compiled) cache.write(key, (compiled = yield* compile()));
    return compiled;
  }

  private *addLazily(code: IR, isSnapshot: boolean): Steps<Unit> {
    const [bodies, rest] = yield* step(
      () => native.jitSplitTask(code, isSnapshot),
      ([unused]) => runtime.dispose(unused),
    );
    let unit;
    try {
      return (unit = this.attachBodies(this.program.add(yield* this.compile(rest, true)), bodies));
    } finally {
      if (!unit) runtime.dispose(bodies);
    }
  }

  private attachBodies(unit: Unit, bodies: LLVMNativeJITBodiesRef): Unit {
    const { program } = this;
    native.attachBodies(bodies, program.session);
    unit.onFree = () => runtime.dispose(bodies);

    // A body that could not be linked is kept for the next try.
    const parts = new Map<number, Unit>();
    const compileBody = (index: unknown) => {
      const part =
        parts.get(index as number) ??
        program.addBody(unit, runSteps(this.compile(llvm.LLVMNativeJITExtractBody(bodies, index as number), true)));
      parts.set(index as number, part);
      program.link(part);
      return ([...part.exports.values()].find(({ name }) => name.startsWith('__body.')) as Definition).address;
    };
    const callback = new CallbackDefinition(program, 'of a lazy JIT that compiles a function', compileBody);
    unit.adopt(callback.thunkFor(cSignature(POINTER, INT)).unit);
    return unit;
  }
}
