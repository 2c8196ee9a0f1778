import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { FunctionValue } from '../../ir/globals/function.js';
import { GlobalValue } from '../../ir/globals/globals.js';
import type { FunctionType, Type } from '../../ir/types/types.js';
import { checkOptions, refuse } from '../../support/checks.js';
import { checkPath } from '../../support/files.js';
import { checkInstance, Owner } from '../../core/handle.js';
import { during } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { ASYNC_OPTIONS, type AsyncOptions, checkAsyncOptions } from '../../core/tasks.js';
import { type CFunction, isCFunction } from '../../abi/calls/c-function.js';
import type { CCallOptions } from '../../abi/calls/calls.js';
import { cCallbackSignature, cSignatureOf } from '../calls/c-abi.js';
import { type Callback, CallbackDefinition } from '../calls/callbacks.js';
import { asView } from '../calls/codecs.js';
import { addressIn, JITGlobal } from './global.js';
import { shapeOf } from '../calls/interface.js';
import type { Image } from '../linking/image.js';
import { Loader } from '../compiling/loader.js';
import { checkName, findFunction, lookUp, nameOf, signatureOf } from './lookup.js';
import { addressOf, checkAddress } from '../calls/memory.js';
import { type JITOptions, readJITOptions } from './options.js';
import { Session } from './session.js';
import { watchSignalListeners } from '../calls/signals.js';
import { runSteps, runStepsLater } from '../../core/steps.js';
import { layOut } from '../calls/thunks.js';
import type { JITFunction, JITFunctionOf, JITImport, JITSource, JITValue, JITValueOf } from './types.js';

watchSignalListeners();

/** The code of one `add`. */
export class JITModule implements Disposable {
  /** @internal */
  readonly _session: Session;
  /** @internal */
  readonly _image: Image;

  /** @internal */
  constructor(session: Session, image: Image) {
    this._session = session;
    this._image = image;
  }

  /** False once this is unloaded, or its JIT is disposed of. */
  get isAlive(): boolean {
    return !this._session.isDisposed && !this._image.isUnloaded;
  }

  /** Runs the code's destructors and unloads it. Its names are then free, and its functions throw `DisposedError`. */
  dispose(): void {
    this._session.unload(this._image);
  }

  /** The same as `dispose`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  static {
    publish(this);
  }
}

/**
 * Compiles IR for this process, and makes its functions callable. A fault in the code throws `TrapError`.
 *
 * @example
 * using jit = new JIT();
 * jit.add('define i32 @one() { ret i32 1 }');
 * jit.getFunction('one')(); // 1
 */
export class JIT extends Owner<LLVMNativeJITSessionRef> {
  /** @internal */
  declare readonly _session: Session;
  /** @internal */
  declare readonly _loader: Loader;

  /** Makes an empty JIT. */
  constructor(options?: JITOptions) {
    super();
    during('new JIT', () => {
      const session = new Session(readJITOptions(options));
      Object.assign(this, { _id: session.ref, _session: session, _loader: new Loader(session) });
    });
  }

  /** False once this is disposed of. */
  override get isAlive(): boolean {
    return !this._session.isDisposed;
  }

  /**
   * Compiles a snapshot of the source. It is linked when one of its names is first asked for, so modules that refer to
   * each other can be added in any order.
   */
  add(source: JITSource): JITModule {
    return new JITModule(this._session, runSteps(this._loader.add(source)));
  }

  /** `add`, with the compiling off the event loop. A module's context is in use only until the snapshot is taken. */
  async addAsync(source: JITSource, options?: AsyncOptions): Promise<JITModule> {
    const checked = checkOptions(options, ASYNC_OPTIONS);
    this._live();
    checkAsyncOptions(checked);
    return new JITModule(this._session, await runStepsLater('addAsync', this._loader.add(source), checked));
  }

  /**
   * Swaps a module for a new one in one step. A variable keeps its value if its name and type stay the same, and other
   * modules use the new code from then on. If this throws, the old module is still in place.
   */
  replace(old: JITModule, source: JITSource): JITModule {
    this._live();
    if (checkInstance(old, JITModule, 'the module to replace')._session !== this._session) {
      throw new UsageError('the module to replace belongs to another JIT');
    }
    const image = runSteps(this._loader.load(source));
    this._session.replace(old._image, image);
    return new JITModule(this._session, image);
  }

  /**
   * A JS function that calls the code, and keeps it alive. `type` is for code that has no IR, or lists all the
   * arguments of a variadic call.
   */
  getFunction<F extends FunctionType>(fn: string | FunctionValue, type: F): JITFunctionOf<F>;
  /** The same, where `{ abi: 'c' }` or a `CFunction` says that `type` is the signature as C has it. */
  getFunction<F extends FunctionType>(
    fn: string | FunctionValue | CFunction,
    type: F,
    options?: CCallOptions,
  ): JITFunctionOf<F>;
  /** A JS function that calls the code, and keeps it alive. Its signature is inferred from the function's type. */
  getFunction<F extends FunctionType>(fn: FunctionValue<F>): JITFunctionOf<F>;
  /** The same for a `CFunction`, whose values JS passes and gets in their C types. */
  getFunction<F extends FunctionType>(fn: CFunction<F>): JITFunctionOf<F>;
  /** A JS function that calls the code, and keeps it alive. The type argument states its signature, unchecked. */
  getFunction<F extends (...args: never[]) => unknown = JITFunction>(fn: string | FunctionValue): F;
  getFunction(fn: string | FunctionValue | CFunction, type?: FunctionType, options?: CCallOptions): unknown {
    this._live();
    const c = cSignatureOf(fn, type, options);
    if (c) return findFunction(this._session, nameOf(fn), undefined, c).link().call;
    if (typeof fn !== 'string' && !(fn instanceof FunctionValue))
      refuse('the function', 'a name or a FunctionValue', fn);
    const given = signatureOf(type === undefined && typeof fn !== 'string' ? fn.functionType : type);
    return findFunction(this._session, nameOf(fn), given).link().call;
  }

  /** A global variable, to read and write. `type` is for one that has no IR. */
  getGlobal<T extends Type>(global: string | GlobalValue, type: T): JITGlobal<JITValueOf<T>>;
  /** A global variable, to read and write. The type argument states its value's type, unchecked. */
  getGlobal<Value = JITValue>(global: string | GlobalValue): JITGlobal<Value>;
  getGlobal(global: string | GlobalValue, type?: Type): JITGlobal<unknown> {
    this._live();
    return new JITGlobal(this._session, nameOf(global), type === undefined ? undefined : shapeOf(type));
  }

  /**
   * Defines a name as a JS function, an address, or the memory of a typed array. A function gets its signature from
   * the IR that declares it. `type` is for one that no IR declares, or lists all the arguments of a variadic one.
   */
  define(name: string, value: JITImport, type?: FunctionType): void;
  /** The same, where `{ abi: 'c' }` says that `type` is the signature as C has it. A `CFunction` has a name and such a type. */
  define(name: string | CFunction, value: JITImport, type?: FunctionType, options?: CCallOptions): void;
  define(subject: string | CFunction, value: JITImport, type?: FunctionType, options?: CCallOptions): void {
    this._live();
    const name = isCFunction(subject) ? nameOf(subject) : checkName(subject);
    const session = this._session;
    const c = cSignatureOf(subject, type, options);
    const signature = c ? (typeof value === 'function' ? cCallbackSignature(c) : undefined) : signatureOf(type);
    if (typeof value === 'function') {
      if (signature) layOut(signature);
      return session.defineCallback(new CallbackDefinition(session, name, value as Callback, signature));
    }
    const memory = asView(value);
    if (!memory && typeof value !== 'bigint')
      refuse(`@${name}`, 'a function, an address as a bigint, or a typed array', value);
    session.define({ name, address: memory ? addressOf(memory) : checkAddress(value) });
    if (memory) session.kept.set(`memory of ${name}`, memory);
  }

  /** The address of a function or variable, in the JIT or a library. It holds while the code is loaded. */
  address(name: string | GlobalValue): bigint {
    this._live();
    return addressIn(this._session, lookUp(this._session, nameOf(name)));
  }

  /** Lets the code use a shared library: a path, or a name such as `'libz.so.1'`. It stays loaded in the process. */
  loadLibrary(path: string | URL): void {
    this._live();
    this._session.loadLibrary(checkPath(path));
  }

  /** Throws `TrapError` if the code has allocated a block that no global reaches. It needs `sanitize: ['leaks']`. */
  checkLeaks(): void {
    this._live();
    this._session.checkLeaks();
  }

  /** Runs the code's exit handlers and destructors, and frees it. In a callback, that waits for the call to return. */
  override dispose(): void {
    this._session.dispose();
  }

  /** @internal */
  override _live(): LLVMNativeJITSessionRef {
    this._session.checkAlive();
    return this._id;
  }

  static {
    publish(this);
  }
}
