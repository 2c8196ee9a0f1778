// The code of one JIT: its units, and when they start and end.
import { appendFileSync } from 'node:fs';
import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import { DisposedError, UsageError } from '../../support/errors.js';
import { llvm, type NativeOwner, runtime } from '../../native/addon.js';
import { builtInAddress, compileBuiltIn } from '../compiling/built-in.js';
import type { Compiled } from '../compiling/cache.js';
import type { CallbackDefinition } from '../calls/callbacks.js';
import { Entry } from '../calls/calls.js';
import { cSignature, POINTER } from '../calls/interface.js';
import { displayName } from '../linking/errors.js';
import { Linker } from '../linking/linker.js';
import { replaceUnit } from '../linking/replace.js';
import { Resolver } from '../linking/resolver.js';
import { type Definition, Unit } from '../linking/unit.js';
import { destructorsOf, disarmCallsInto, findUnneeded } from '../linking/unloading.js';
import { addressOf, writeMemory } from '../calls/memory.js';
import type { JITSettings } from './options.js';
import { native } from './native.js';
import { hasCheck } from '../compiling/sanitize.js';

/** What a unit takes beyond twice its object file: whole pages, and the linker's tables. */
const BYTES_PER_UNIT = 64 * 1024;

/** Suits a constructor, a destructor, an exit handler and the resolver of an ifunc. */
const HOOK = cSignature(POINTER, POINTER, POINTER, POINTER);

/** An empty list of arguments, or of environment variables. */
const NO_STRINGS = new BigUint64Array(1);

export class Program {
  readonly session: LLVMNativeJITSessionRef;
  readonly sessionAddress: number;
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

  /** While the program's code is on the stack, nothing is freed. */
  activeCalls = 0;
  isUntidy = false;

  /** Each with the bytes that the collector was told of. One that is unloaded stays while another holds it. */
  private readonly units = new Map<Unit, number>();
  /** Units that were unloaded since the last time that any were freed. */
  private readonly unloaded = new Set<Unit>();
  private readonly helpers = new Map<string, Definition>();
  private lent: unknown[] = [];

  constructor(readonly settings: JITSettings) {
    this.session = llvm.LLVMNativeJITCreateSession(settings.timeout);
    this.sessionAddress = Number(native.addressOfSession(this.session));
    this.owner = new runtime.Owner(this.session);
    this.resolver = new Resolver(this.session, (source) => this.loadHelper(source));
    this.linker = new Linker(
      this.resolver,
      () => this.version++,
      (unit) => this.announce(unit),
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
    const images = [...this.units.keys()].map(({ image }) => image);
    const views = [...this.kept.values()].flat(2).filter((kept) => ArrayBuffer.isView(kept));
    const bounds = views.flatMap((view) => [addressOf(view), addressOf(view) + BigInt(view.byteLength)]);
    llvm.LLVMNativeJITCheckLeaks(images, bounds);
  }

  /** The units that were added and are not unloaded. */
  modules(): Unit[] {
    return [...this.units.keys()].filter((unit) => !unit.isBuiltIn && !unit.parent && !unit.isUnloaded);
  }

  /** A unit that `add` or `replace` must be given next. */
  createUnit(compiled: Compiled, isBuiltIn = false): Unit {
    this.checkAlive();
    const unit = new Unit(this.session, compiled, isBuiltIn);
    const bytes = BYTES_PER_UNIT + 2 * compiled[0].length;
    this.units.set(unit, bytes);
    this.owner.addMemory(bytes);
    return unit;
  }

  add(unit: Unit): void {
    try {
      this.linker.add(unit);
    } catch (error) {
      this.discard(unit);
      throw error;
    }
  }

  replace(old: Unit, fresh: Unit): void {
    this.activeCalls++;
    try {
      if (old.isUnloaded) throw new DisposedError('the module to replace was unloaded');
      replaceUnit(this.linker, this.resolver.symbols, old, fresh, (fill) => {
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
      this.tidy();
    }
  }

  define(definition: Definition): void {
    this.linker.noteChanged(this.resolver.symbols.add([definition], this.resolver.isCallback));
    llvm.LLVMNativeJITExpectUnwinding(this.session);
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
    if (definition.isWeak && !definition.unit?.isUnloaded) definition = this.resolver.symbols.find(name) ?? definition;
    const { unit } = definition;
    const checkLoaded = () => {
      this.checkAlive();
      if (unit?.isUnloaded) throw new DisposedError(`the module that defined @${displayName(name)} was unloaded`);
    };
    checkLoaded();
    this.linker.link(unit ? [unit] : [...(definition.section?.unlinked ?? [])]);
    this.initialize();
    checkLoaded(); // A constructor may have called back.
    return definition.address;
  }

  unload(unit: Unit): void {
    if (this.isDisposed || unit.isUnloaded) return;
    this.linker.remove(unit);
    this.discard(unit);
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.version++;
    this.isUntidy = true;
    this.tidy();
  }

  keepUntilIdle(memory: unknown[]): void {
    if (memory.length === 0) return;
    this.lent.push(memory);
    this.isUntidy = true;
  }

  /** Does what had to wait for the code to return. Throws the first failure of a destructor, once all is done. */
  tidy(): void {
    if (this.activeCalls > 0) return;
    const failures: unknown[] = [];
    while (this.isUntidy) {
      this.isUntidy = false;
      this.activeCalls++;
      this.finalize(this.isDisposed ? undefined : findUnneeded(this.unloaded), (error) => failures.push(error));
      this.activeCalls--;
      // A destructor may have unloaded more, whose own destructors come first.
      if (!this.isUntidy) this.freeUnneeded();
    }
    this.lent = [];
    if (failures.length > 0) throw failures[0];
  }

  /** Runs what an executable runs at its exit, for some units or for all. */
  finalize(some: readonly Unit[] | undefined, onFailure: (error: unknown) => void): void {
    const units = (some ?? [...this.units.keys()]).filter((unit) => !(unit.parent ?? unit).skipsFinalizers);
    if (units.length === 0) return;
    const images = some && units.map(({ image }) => image);
    const run = (name: string, address: bigint, argument = 0n) => {
      try {
        if (!this.skipsFinalizers) this.runHook(name, address, [argument, 0n, 0n]);
      } catch (error) {
        onFailure(error);
      }
    };
    const runExitHandlers = () => {
      while (!this.skipsFinalizers) {
        const [handler, argument] = images
          ? llvm.LLVMNativeJITTakeExitHandler(this.session, images)
          : llvm.LLVMNativeJITTakeAnyExitHandler(this.session);
        if (!handler) return;
        run('exit handler', handler, argument);
      }
    };
    runExitHandlers();
    for (const part of destructorsOf(units)) {
      for (const address of part) run('destructor', address);
      if (part.length > 0) runExitHandlers();
    }
  }

  private loadHelper(source: string): Definition {
    const helper =
      this.helpers.get(source) ??
      (this.resolver.isIsolated
        ? (this.createUnit(compileBuiltIn(source), true).exports.get('helper') as Definition)
        : { name: 'helper', address: builtInAddress(source, 'helper') });
    this.helpers.set(source, helper);
    return helper;
  }

  private announce(unit: Unit): void {
    if (this.settings.gdb) llvm.LLVMNativeJITShowImageToDebugger(unit.image);
    if (!this.settings.perf) return;
    const path = `/tmp/perf-${this.processId}.map`;
    try {
      appendFileSync(path, llvm.LLVMNativeJITGetImagePerfMap(unit.image));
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
    return new Entry(this, { name, address }, HOOK, { isHook: true }).call(...args) as bigint;
  }

  /** Frees a unit that has no names in the program, once nothing needs it. */
  private discard(unit: Unit): void {
    unit.isUnloaded = true;
    this.unloaded.add(unit);
    this.isUntidy = true;
    this.tidy();
  }

  private freeUnneeded(): void {
    // The unwinder forgets the latest soonest.
    const units = this.isDisposed ? [...this.units.keys()].reverse() : findUnneeded(this.unloaded);
    this.unloaded.clear();
    for (const unit of this.isDisposed ? [] : units) disarmCallsInto(unit, this.resolver);
    for (const unit of units) {
      this.owner.addMemory(-(this.units.get(unit) as number));
      this.units.delete(unit);
      if (!this.isDisposed) this.resolver.symbols.forget(unit);
      unit.free();
    }
    if (!this.isDisposed) return;
    this.owner.dispose();
    this.resolver.clear();
    this.kept.clear();
  }
}
