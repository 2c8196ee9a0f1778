// The code of one JIT: its images, and when they start and end.
import { appendFileSync } from 'node:fs';
import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import { DisposedError, UsageError } from '../../support/errors.js';
import { llvm, type NativeOwner, runtime } from '../../native/addon.js';
import { builtInAddress, compileBuiltIn } from '../compiling/built-in.js';
import type { Compiled } from '../compiling/cache.js';
import type { CallbackDefinition } from '../calls/callbacks.js';
import { CallTarget } from '../calls/calls.js';
import { cSignature, POINTER } from '../calls/interface.js';
import { displayName } from '../linking/errors.js';
import { Linker } from '../linking/linker.js';
import { replaceImage } from '../linking/replace.js';
import { Resolver } from '../linking/resolver.js';
import { type Definition, Image } from '../linking/image.js';
import { destructorsOf, disarmCallsInto, findUnneeded } from '../linking/unloading.js';
import { addressOf, writeMemory } from '../calls/memory.js';
import type { JITSettings } from './options.js';
import { native } from './native.js';
import { hasCheck } from '../compiling/sanitize.js';

/** What an image takes beyond twice its object file: whole pages, and the linker's tables. */
const BYTES_PER_IMAGE = 64 * 1024;

/** Suits a constructor, a destructor, an exit handler and the resolver of an ifunc. */
const HOOK = cSignature(POINTER, POINTER, POINTER, POINTER);

/** An empty list of arguments, or of environment variables. */
const NO_STRINGS = new BigUint64Array(1);

export class Session {
  readonly ref: LLVMNativeJITSessionRef;
  readonly address: number;
  readonly owner: NativeOwner;
  readonly resolver: Resolver;
  readonly linker: Linker;
  /** JS memory that the code has pointers to, by the name of the global that was given them. */
  readonly kept = new Map<string, unknown>();
  /** What the constructors are called with. */
  mainArguments: readonly unknown[] = [0n, NO_STRINGS, NO_STRINGS];
  /** Of the process that the code runs in. */
  processId = process.pid;
  /** Changes whenever a function's address, or what it needs, may have. */
  version = 0;
  isDisposed = false;
  /** Set when the code has ended in a way that runs no destructors. */
  skipsFinalizers = false;

  /** While the session's code is on the stack, nothing is freed. */
  activeCalls = 0;
  needsCleanup = false;

  /** Each with the bytes that the collector was told of. One that is unloaded stays while another holds it. */
  private readonly images = new Map<Image, number>();
  /** Images that were unloaded since the last time that any were freed. */
  private readonly unloaded = new Set<Image>();
  private readonly helpers = new Map<string, Definition>();
  private lent: unknown[] = [];

  constructor(readonly settings: JITSettings) {
    this.ref = llvm.LLVMNativeJITCreateSession(settings.timeout);
    this.address = Number(native.addressOfSession(this.ref));
    this.owner = new runtime.Owner(this.ref);
    this.resolver = new Resolver(this.ref, (source) => this.loadHelper(source));
    this.linker = new Linker(
      this.resolver,
      () => this.version++,
      (image) => this.announce(image),
    );
    this.resolver.checks = settings.checks;
  }

  checkAlive(): void {
    if (this.isDisposed) throw new DisposedError('the JIT was disposed of');
  }

  checkLeaks(): void {
    if (!hasCheck(this.resolver.checks, 'leaks')) {
      throw new UsageError("this JIT does not track allocations; make it with sanitize: ['leaks']");
    }
    const refs = [...this.images.keys()].map(({ ref }) => ref);
    const views = [...this.kept.values()].flat(2).filter((kept) => ArrayBuffer.isView(kept));
    const bounds = views.flatMap((view) => [addressOf(view), addressOf(view) + BigInt(view.byteLength)]);
    llvm.LLVMNativeJITCheckLeaks(refs, bounds);
  }

  /** The images that were added and are not unloaded. */
  modules(): Image[] {
    return [...this.images.keys()].filter((image) => !image.isBuiltIn && !image.parent && !image.isUnloaded);
  }

  /** An image that `add` or `replace` must be given next. */
  createImage(compiled: Compiled, isBuiltIn = false): Image {
    this.checkAlive();
    const image = new Image(this.ref, compiled, isBuiltIn);
    const bytes = BYTES_PER_IMAGE + 2 * compiled[0].length;
    this.images.set(image, bytes);
    this.owner.addMemory(bytes);
    return image;
  }

  add(image: Image): void {
    try {
      this.linker.add(image);
    } catch (error) {
      this.discard(image);
      throw error;
    }
  }

  replace(old: Image, fresh: Image): void {
    this.activeCalls++;
    try {
      if (old.isUnloaded) throw new DisposedError('the module to replace was unloaded');
      replaceImage(this.linker, this.resolver.symbols, old, fresh, (fill) => {
        this.linker.link([fresh]);
        fill();
        this.initialize();
      });
      this.discard(old);
    } catch (error) {
      this.discard(fresh);
      this.linker.linkPending(); // A function pointer may lead to code that was made to use it.
      throw error;
    } finally {
      this.activeCalls--;
      this.cleanUp();
    }
  }

  define(definition: Definition): void {
    this.linker.noteChanged(this.resolver.symbols.add([definition], this.resolver.isCallback));
    llvm.LLVMNativeJITExpectUnwinding(this.ref);
  }

  defineCallback(callback: CallbackDefinition): void {
    this.resolver.addCallback(callback);
    this.linker.noteChanged([callback.name]);
  }

  loadLibrary(path: string): void {
    this.resolver.loadLibrary(path);
    this.linker.noteChanged();
  }

  /** Makes a definition ready for use, and returns the address that its name has now. */
  require(original: Definition): bigint {
    let definition = original;
    while (definition.successor) definition = definition.successor;
    const { name } = definition;
    if (definition.isWeak && !definition.image?.isUnloaded) definition = this.resolver.symbols.find(name) ?? definition;
    const { image } = definition;
    const checkLoaded = () => {
      this.checkAlive();
      if (image?.isUnloaded) throw new DisposedError(`the module that defined @${displayName(name)} was unloaded`);
    };
    checkLoaded();
    this.linker.link(image ? [image] : [...(definition.section?.unlinked ?? [])]);
    this.initialize();
    checkLoaded(); // A constructor may have called back.
    return definition.address;
  }

  unload(image: Image): void {
    if (this.isDisposed || image.isUnloaded) return;
    this.linker.remove(image);
    this.discard(image);
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.version++;
    this.needsCleanup = true;
    this.cleanUp();
  }

  keepUntilIdle(memory: unknown[]): void {
    if (memory.length === 0) return;
    this.lent.push(memory);
    this.needsCleanup = true;
  }

  /** Does what had to wait for the code to return. Throws the first failure of a destructor, once all is done. */
  cleanUp(): void {
    if (this.activeCalls > 0) return;
    const failures: unknown[] = [];
    while (this.needsCleanup) {
      this.needsCleanup = false;
      this.activeCalls++;
      this.finalize(this.isDisposed ? undefined : findUnneeded(this.unloaded), (error) => failures.push(error));
      this.activeCalls--;
      // A destructor may have unloaded more, whose own destructors come first.
      if (!this.needsCleanup) this.freeUnneeded();
    }
    this.lent = [];
    if (failures.length > 0) throw failures[0];
  }

  /** Runs what an executable runs at its exit, for some images or for all. */
  finalize(some: readonly Image[] | undefined, onFailure: (error: unknown) => void): void {
    const images = (some ?? [...this.images.keys()]).filter((image) => !(image.parent ?? image).skipsFinalizers);
    if (images.length === 0) return;
    const refs = some && images.map(({ ref }) => ref);
    const run = (name: string, address: bigint, argument = 0n) => {
      try {
        if (!this.skipsFinalizers) this.runHook(name, address, [argument, 0n, 0n]);
      } catch (error) {
        onFailure(error);
      }
    };
    const runExitHandlers = () => {
      while (!this.skipsFinalizers) {
        const [handler, argument] = refs
          ? llvm.LLVMNativeJITTakeExitHandler(this.ref, refs)
          : llvm.LLVMNativeJITTakeAnyExitHandler(this.ref);
        if (!handler) return;
        run('exit handler', handler, argument);
      }
    };
    runExitHandlers();
    for (const part of destructorsOf(images)) {
      for (const address of part) run('destructor', address);
      if (part.length > 0) runExitHandlers();
    }
  }

  private loadHelper(source: string): Definition {
    const helper =
      this.helpers.get(source) ??
      (this.resolver.isIsolated
        ? (this.createImage(compileBuiltIn(source), true).exports.get('helper') as Definition)
        : { name: 'helper', address: builtInAddress(source, 'helper') });
    this.helpers.set(source, helper);
    return helper;
  }

  private announce(image: Image): void {
    if (this.settings.gdb) llvm.LLVMNativeJITShowImageToDebugger(image.ref);
    if (!this.settings.perf) return;
    const path = `/tmp/perf-${this.processId}.map`;
    try {
      appendFileSync(path, llvm.LLVMNativeJITGetImagePerfMap(image.ref));
    } catch (cause) {
      throw new UsageError(`cannot write ${path}: ${(cause as Error).message}`, { cause });
    }
  }

  /** A module's constructors run even if nothing refers to it, once all that it needs is there. */
  private initialize(): void {
    this.linker.linkPending();
    for (let next; !this.isDisposed && (next = this.linker.takeInitializer());) {
      if (next.slot === undefined) this.runHook('constructor', next.address, this.mainArguments);
      else
        writeMemory(
          next.slot,
          BigUint64Array.of(this.runHook('resolver', next.address, [llvm.LLVMNativeJITGetResolverArgument(), 0n, 0n])),
        );
    }
  }

  private runHook(name: string, address: bigint, args: readonly unknown[]): bigint {
    return new CallTarget(this, { name, address }, HOOK, { isHook: true }).call(...args) as bigint;
  }

  /** Frees an image that has no names in the session, once nothing needs it. */
  private discard(image: Image): void {
    image.isUnloaded = true;
    this.unloaded.add(image);
    this.needsCleanup = true;
    this.cleanUp();
  }

  private freeUnneeded(): void {
    // The unwinder forgets the latest soonest.
    const images = this.isDisposed ? [...this.images.keys()].reverse() : findUnneeded(this.unloaded);
    this.unloaded.clear();
    for (const image of this.isDisposed ? [] : images) disarmCallsInto(image, this.resolver);
    for (const image of images) {
      this.owner.addMemory(-(this.images.get(image) as number));
      this.images.delete(image);
      if (!this.isDisposed) this.resolver.symbols.forget(image);
      image.free();
    }
    if (!this.isDisposed) return;
    this.owner.dispose();
    this.resolver.clear();
    this.kept.clear();
  }
}
