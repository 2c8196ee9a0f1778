// From what the user adds to an image of a session: snapshot, cache, compile, and the parts of a lazy module.
import { isUint8Array } from 'node:util/types';
import type { LLVMNativeJITBodiesRef } from '../../../types/index.js';
import { ParseError } from '../../support/errors.js';
import { Module } from '../../ir/modules/module.js';
import { llvm, runtime } from '../../native/addon.js';
import { refuse } from '../../support/checks.js';
import { defaults } from '../../core/defaults.js';
import { inTurn } from '../../core/tasks.js';
import { compileBuiltIn } from './built-in.js';
import type { Compiled } from './cache.js';
import { CallbackDefinition } from '../calls/callbacks.js';
import { cSignature, INT, interfaceOf, POINTER } from '../calls/interface.js';
import type { Definition, Image } from '../linking/image.js';
import { native } from '../sessions/native.js';
import type { JITSettings } from '../sessions/options.js';
import type { Session } from '../sessions/session.js';
import { encodeChecks } from './sanitize.js';
import { runSteps, step, type Steps } from '../../core/steps.js';

type CompileSettings = Pick<JITSettings, 'optimize' | 'checks' | 'cache'>;

/** Without checks of its own, it gets those of its user. */
type PrecompileSettings = Omit<CompileSettings, 'checks'> & { readonly checks: number | undefined };

/** IR text, bitcode or an object file. A snapshot is bitcode that needs no checking. */
export interface Code {
  readonly content: string | Uint8Array;
  readonly isSnapshot: boolean;
  readonly module?: Module | undefined;
}

/** A source that is compiled, with what a lazy JIT has left for later. */
export interface Loadable {
  readonly compiled: Compiled;
  readonly checks: number;
  readonly bodies?: LLVMNativeJITBodiesRef;
  /** Whose context gets the code generator's warnings. */
  readonly module?: Module | undefined;
}

/** ELF, 64-bit Mach-O, and COFF for x86-64 and AArch64. Only the first can be loaded, and the addon says so. */
const OBJECT_MAGICS = ['\x7fELF', '\xcf\xfa\xed\xfe', '\x64\x86', '\x64\xaa'];

function isObjectFile(content: Code['content']): content is Uint8Array {
  if (typeof content === 'string') return false;
  if (content.length === 0) throw new ParseError('expected IR, bitcode or an object file, got an empty buffer');
  const start = String.fromCharCode(...content.subarray(0, 4));
  return OBJECT_MAGICS.some((magic) => start.startsWith(magic));
}

/** Takes what a source is now. Bytes are copied, as the caller may change them before they are linked. */
export function* takeSnapshot(source: unknown): Steps<Code | PrecompiledSource> {
  if (source instanceof PrecompiledSource) return source;
  if (typeof source === 'string') return { content: source, isSnapshot: false };
  if (isUint8Array(source)) return { content: new Uint8Array(source), isSnapshot: false };
  if (!(source instanceof Module)) {
    refuse('the source', 'a Module, IR text, a Uint8Array of bitcode or an object file, or precompiled', source);
  }
  const content = yield* step(() => native.jitSnapshotTask(source._id), {
    schedule: (run, operation, options) => inTurn(operation, source, 'reads', options, run),
  });
  return { content, isSnapshot: true, module: source };
}

function* compileCode({ content, isSnapshot }: Code, { cache, optimize, checks }: CompileSettings): Steps<Compiled> {
  if (isObjectFile(content)) return [content];
  const compile = () => step(() => native.jitCompileTask(content, isSnapshot, optimize, checks));
  if (!cache) return yield* compile();
  const key = cache.keyOf(content, `${optimize} ${checks}`);
  let compiled = cache.read(key);
  if (!compiled) cache.write(key, (compiled = yield* compile()));
  return compiled;
}

/** Compiled code from `precompile`, which `runMain`, `compile` and `add` take as a source. */
export class PrecompiledSource {
  readonly #code: Code;
  readonly #settings: PrecompileSettings;
  /** By the checks. */
  readonly #compiled = new Map<number, Compiled>();

  private constructor(code: Code, settings: PrecompileSettings) {
    this.#code = code;
    this.#settings = settings;
  }

  /** @internal */
  static _create(source: unknown, settings: PrecompileSettings): PrecompiledSource {
    const snapshot = runSteps(takeSnapshot(source));
    const { module, ...code } = snapshot instanceof PrecompiledSource ? snapshot.#code : snapshot;
    const precompiled = new PrecompiledSource(code, settings);
    const { compiled } = runSteps(precompiled._compile(encodeChecks(defaults.sanitize)));
    module?.context._warn(interfaceOf(compiled)?.warnings ?? []);
    return precompiled;
  }

  /** @internal */
  *_compile(checksOfUser: number): Steps<Loadable> {
    const { checks = checksOfUser } = this.#settings;
    const compiled = this.#compiled.get(checks) ?? (yield* compileCode(this.#code, { ...this.#settings, checks }));
    this.#compiled.set(checks, compiled);
    return { compiled, checks };
  }
}

/** In a process of its own, a program gets a body by asking this one. */
const ASKING_THUNK = `
declare ptr @__llvm_native.ask(ptr, i32)
define ptr @thunk(i32 %index) {
  %body = call ptr @__llvm_native.ask(ptr @thunk, i32 %index)
  ret ptr %body
}`;

export class Loader {
  /** For a program in a process of its own: what compiles a body, by the thunk that asks for it. */
  private readonly compilers = new Map<Definition, (index: number) => Steps<bigint>>();

  private readonly settings: JITSettings;

  constructor(private readonly session: Session) {
    this.settings = session.settings;
  }

  *add(source: unknown): Steps<Image> {
    const image = yield* this.load(source);
    this.session.add(image);
    return image;
  }

  /** An image that is still to be added to the session. */
  *load(source: unknown): Steps<Image> {
    this.session.checkAlive();
    return this.createImage(yield* this.compile(yield* takeSnapshot(source)));
  }

  *compileAll(snapshots: readonly (Code | PrecompiledSource)[], lazy?: boolean): Steps<Loadable[]> {
    const loadables = [];
    for (const snapshot of snapshots) loadables.push(yield* this.compile(snapshot, lazy));
    return loadables;
  }

  private *compile(code: Code | PrecompiledSource, lazy = this.settings.lazy): Steps<Loadable> {
    const { settings } = this;
    const { checks } = settings;
    if (code instanceof PrecompiledSource) return yield* code._compile(checks);
    const { content, isSnapshot, module } = code;
    if (!lazy || isObjectFile(content)) return { compiled: yield* compileCode(code, settings), checks, module };
    const [bodies, rest] = yield* step(() => native.jitSplitTask(content, isSnapshot), {
      discard: ([unused]) => runtime.dispose(unused),
    });
    try {
      this.session.checkAlive();
      native.attachBodies(bodies, this.session.ref);
      return { compiled: yield* compileCode({ content: rest, isSnapshot: true }, settings), checks, bodies, module };
    } catch (error) {
      runtime.dispose(bodies);
      throw error;
    }
  }

  createImage({ compiled, checks, bodies, module }: Loadable): Image {
    const { session } = this;
    const image = session.createImage(compiled);
    try {
      if (bodies) this.attachBodies(image, bodies);
      session.resolver.checks |= checks;
      module?.context._warn(image.interface?.warnings ?? []);
    } catch (error) {
      session.unload(image);
      throw error;
    }
    return image;
  }

  /** The body that a program in a process of its own has asked for. */
  answer(asker: bigint, index: number): Steps<bigint> {
    for (const [thunk, compileBody] of this.compilers) if (thunk.address === asker) return compileBody(index);
    return refuse('the code that asks for a function', "a lazy JIT's", asker);
  }

  private attachBodies(image: Image, bodies: LLVMNativeJITBodiesRef): void {
    const { session, settings } = this;
    image.onFree = () => runtime.dispose(bodies);

    // A body that could not be linked is kept for the next try.
    const parts = new Map<number, Image>();
    function* compileBody(index: number): Steps<bigint> {
      const extract = () => ({ content: llvm.LLVMNativeJITExtractBody(bodies, index), isSnapshot: true });
      const part = parts.get(index) ?? image.adopt(session.createImage(yield* compileCode(extract(), settings)));
      parts.set(index, part);
      session.linker.link([part]);
      return ([...part.exports.values()].find(({ name }) => name.startsWith('__body.')) as Definition).address;
    }
    if (session.resolver.isIsolated) {
      const thunk = image.adopt(session.createImage(compileBuiltIn(ASKING_THUNK), true));
      this.compilers.set(thunk.exports.get('thunk') as Definition, compileBody);
    } else {
      const compileNow = (index: unknown) => runSteps(compileBody(index as number));
      const callback = new CallbackDefinition(session, 'of a lazy JIT that compiles a function', compileNow);
      image.adopt(callback.thunkFor(cSignature(POINTER, INT)).image);
    }
  }
}
