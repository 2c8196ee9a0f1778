// What a name means to a session: a module's definition, a JS function, a library's, or one of the runtime.
import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkCallbackDeclaration } from '../calls/c-abi.js';
import type { CallbackDefinition } from '../calls/callbacks.js';
import { helperSource } from '../compiling/helpers.js';
import type { Shape } from '../calls/interface.js';
import { linkError } from './errors.js';
import { canYield, SymbolTable } from './symbols.js';
import type { Definition, Image } from './image.js';

/** Those of LLVM's C++ library, which are tied to the streams of the process. */
const LIBCXX_STREAM = /^_ZNSt3__1(3cin|4cout|4cerr|4clog)E$/;

export class Resolver {
  readonly symbols: SymbolTable;
  /** The LLVMNativeJITChecks of all the code. They decide what `malloc` and its kin are. */
  checks = 0;
  /** Whether the code runs in another process, where each question takes a round trip. */
  isIsolated = false;
  /** Whether the code is a program in this process, with standard streams of its own. */
  hasOwnStreams = false;
  private readonly callbacks = new Map<string, CallbackDefinition>();
  private hasLibraries = false;
  private startedChecks = 0;

  /** `loadHelper` gives the definition of `@helper` in IR from helpers.ts. */
  constructor(
    private readonly session: LLVMNativeJITSessionRef,
    private readonly loadHelper: (source: string) => Definition,
  ) {
    this.symbols = new SymbolTable(session);
  }

  readonly isCallback = (name: string): boolean => this.callbacks.has(name);

  addCallback(callback: CallbackDefinition): void {
    const { name } = callback;
    if (this.isCallback(name) || this.symbols.isFinallyDefined(name)) throw linkError('duplicate', [name]);
    this.callbacks.set(name, callback);
  }

  loadLibrary(path: string): void {
    llvm.LLVMNativeJITLoadLibrary(this.session, path);
    this.hasLibraries = true;
  }

  clear(): void {
    this.symbols.clear();
    this.callbacks.clear();
  }

  names(): string[] {
    return [...this.symbols.names(), ...this.callbacks.keys()];
  }

  /** `declared` gives the type that a JS function is to have. */
  find(name: string, declared: () => Shape | undefined): Definition | undefined {
    const callback = this.callbacks.get(name);
    if (!callback) return this.symbols.find(name) ?? this.findOutside(name);
    if (callback.signature?.lowered) checkCallbackDeclaration(name, declared(), callback.signature);
    const shape = callback.signature ?? declared();
    if (shape?.kind === 'function') return callback.thunkFor(shape);
    if (shape) throw new UsageError(`@${name} is defined as a JS function, and declared as a variable`);
    throw new UsageError(`no IR declares the JS function @${name}; give define its type`);
  }

  /** What a name means in an image's code. */
  resolve(name: string, user: Image): Definition | undefined {
    if (user.isBuiltIn) return this.findOutside(name);
    const family = user.parent ?? user;
    if (name === '__lazy.compile') return family.children[0]?.exports.get('thunk');
    const own = user.parent?.exports.get(name);
    if (own && !canYield(own)) return own;
    return this.find(name, () => user.interface?.symbols.get(name)?.shape) ?? own;
  }

  findOutside(name: string): Definition | undefined {
    if (this.hasOwnStreams && process.platform === 'darwin' && LIBCXX_STREAM.test(name)) {
      throw new UsageError(
        "on macOS, a program in Node's process cannot use std::cin, std::cout or std::cerr; use the streams of C, or run it with isolate: true",
      );
    }
    this.startChecks();
    const address = llvm.LLVMNativeJITFindSymbol(this.session, name);
    if (address !== 0n) return { name, address };
    const helper = helperSource(name);
    return helper === undefined ? undefined : this.loadHelper(helper);
  }

  /** A variable that a loaded library defines and uses. In an executable, a module's definition would be the same. */
  findLibraryVariable(name: string): Definition | undefined {
    const address = this.hasLibraries ? llvm.LLVMNativeJITFindSharedVariable(this.session, name) : 0n;
    return address === 0n ? undefined : { name, address };
  }

  /** Gets ready to resolve the names that these images import. */
  prepareFor(images: readonly Image[]): void {
    this.startChecks();
    if (!this.isIsolated) return;
    const isOutside = (name: string, { parent }: Image) =>
      name !== '__lazy.compile' && !parent?.exports.has(name) && !this.symbols.find(name);
    const names = images.flatMap((image) =>
      image.imports.map(({ name }) => name).filter((name) => isOutside(name, image)),
    );
    llvm.LLVMNativeJITPrefetchSymbols(this.session, names);
  }

  /** Not before they are needed, as only then is it known which process the code runs in. */
  private startChecks(): void {
    if (this.checks === this.startedChecks) return;
    llvm.LLVMNativeJITSetSessionChecks(this.session, this.checks);
    this.startedChecks = this.checks;
  }
}
