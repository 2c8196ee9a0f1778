// The code of one JIT: its units, when they are linked, and when they start and end.
import { appendFileSync } from 'node:fs';
import type { LLVMNativeJITSessionRef } from '../../types/index.js';
import { DisposedError, UsageError } from '../errors.js';
import { llvm, type NativeOwner, runtime } from '../native/addon.js';
import type { Compiled } from './cache.js';
import { Entry } from './calls.js';
import type { Passed, Signature } from './interface.js';
import { displayName, LinkPlan, type Namespace, pointSlot } from './linker.js';
import { addressOf } from './memory.js';
import { native } from './native.js';
import { hasCheck } from './sanitize.js';
import { SymbolTable } from './symbols.js';
import { type Definition, type Initializer, Unit } from './unit.js';

export interface ProgramSettings {
  readonly timeout?: number;
  readonly checks?: number;
  readonly gdb?: boolean;
  readonly perf?: boolean;
}

// Tells the collector more than the pages take, as the number of mappings is limited too.
const BYTES_PER_UNIT = 64 * 1024;

export const POINTER: Passed = { type: { kind: 'pointer', name: 'ptr', bits: 64, size: 8, align: 8 } };
export const INT: Passed = { type: { kind: 'integer', name: 'i32', bits: 32, size: 4, align: 4 } };

export function cSignature(result: Passed, ...params: Passed[]): Signature {
  return { kind: 'function', convention: 0, params, result, isVariadic: false };
}

const HOOK = cSignature({ type: { kind: 'void' } }, POINTER);

const byPriority = (a: Initializer, b: Initializer) => a.priority - b.priority;

export class Program implements Namespace {
  readonly session: LLVMNativeJITSessionRef;
  readonly sessionAddress: number;
  readonly owner: NativeOwner;
  readonly symbols: SymbolTable;
  /** JS memory that the code has pointers to, by the name of the global that was given them. */
  readonly kept = new Map<string, unknown>();
  version = 0;
  isDisposed = false;
  /** Set when the code has ended in a way that runs no destructors. */
  skipsFinalizers = false;

  /** While the program's code is on the stack, nothing is freed. */
  activeCalls = 0;
  isUntidy = false;

  /** Each with the bytes that the collector was told of. One that is unloaded stays while another holds it. */
  private readonly units = new Map<Unit, number>();
  private readonly awaitingInitialization = new Set<Unit>();
  private dueConstructors: Initializer[] = [];
  private lent: unknown[] = [];

  constructor(private readonly settings: ProgramSettings) {
    this.session = llvm.LLVMNativeJITCreateSession(settings.timeout ?? 0);
    this.sessionAddress = Number(native.addressOfSession(this.session));
    this.owner = new runtime.Owner(this.session);
    this.symbols = new SymbolTable(this.session);
    if (settings.checks) llvm.LLVMNativeJITSetSessionChecks(this.session, settings.checks);
  }

  checkLeaks(): void {
    if (!hasCheck(this.settings.checks ?? 0, 'leaks')) {
      throw new UsageError("this JIT does not track allocations; make it with sanitize: ['leaks']");
    }
    const images = [...this.units.keys()].map(({ image }) => image);
    const views = [...this.kept.values()].flat(2).filter((kept) => ArrayBuffer.isView(kept));
    const bounds = views.flatMap((view) => [addressOf(view), addressOf(view) + BigInt(view.byteLength)]);
    llvm.LLVMNativeJITCheckLeaks(images, bounds);
  }

  checkAlive(): void {
    if (this.isDisposed) throw new DisposedError('the JIT was disposed of');
  }

  /** The units that were added and are not unloaded. */
  modules(): Unit[] {
    return [...this.units.keys()].filter((unit) => !unit.isBuiltIn && !unit.parent && !unit.isUnloaded);
  }

  add(compiled: Compiled): Unit {
    this.checkAlive();
    const unit = new Unit(this.session, compiled, false);
    try {
      this.symbols.add(unit.exports.values());
    } catch (error) {
      unit.free();
      throw error;
    }
    if (unit.hasInitializers) this.awaitingInitialization.add(unit);
    return this.enlist(unit, compiled);
  }

  addBuiltIn(compiled: Compiled): Unit {
    return this.enlist(new Unit(this.session, compiled, true), compiled);
  }

  addBody(parent: Unit, compiled: Compiled): Unit {
    return parent.adopt(this.enlist(new Unit(this.session, compiled, false), compiled));
  }

  resolve(name: string, user: Unit): Definition | undefined {
    return this.symbols.resolve(name, user);
  }

  /** Makes a definition ready for use, and returns its address. */
  require(definition: Definition): bigint {
    const { unit, name } = definition;
    const checkLoaded = () => {
      this.checkAlive();
      if (unit?.isUnloaded) throw new DisposedError(`the module that defined @${displayName(name)} was unloaded`);
    };
    checkLoaded();
    if (unit) this.link(unit);
    this.initialize();
    checkLoaded(); // A constructor may have called back.
    return definition.address;
  }

  link(unit: Unit): void {
    if (unit.checkedAt !== this.version) this.carryOut(new LinkPlan(this, unit));
  }

  unload(unit: Unit): void {
    if (this.isDisposed || unit.isUnloaded) return;
    unit.markUnloaded();
    this.symbols.remove(unit.exports.values());
    this.awaitingInitialization.delete(unit);
    this.endWhenIdle();
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.endWhenIdle();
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
      this.finalize(failures);
      this.activeCalls--;
      // A destructor may have unloaded more, whose own destructors come first.
      if (!this.isUntidy) this.free(this.unneededUnits());
    }
    this.lent = [];
    if (failures.length > 0) throw failures[0];
  }

  private enlist(unit: Unit, [object]: Compiled): Unit {
    const bytes = BYTES_PER_UNIT + 2 * object.length;
    this.units.set(unit, bytes);
    this.owner.addMemory(bytes);
    return unit;
  }

  private carryOut(plan: LinkPlan): void {
    this.dueConstructors = this.dueConstructors.concat(plan.carryOut()).sort(byPriority);
    for (const unit of plan.fresh.keys()) {
      this.awaitingInitialization.delete(unit);
      if (this.settings.gdb) llvm.LLVMNativeJITShowImageToDebugger(unit.image);
      if (this.settings.perf) this.showToPerf(unit);
    }
  }

  private showToPerf(unit: Unit): void {
    const path = `/tmp/perf-${process.pid}.map`;
    try {
      appendFileSync(path, llvm.LLVMNativeJITGetImagePerfMap(unit.image));
    } catch (cause) {
      throw new UsageError(`cannot write ${path}: ${(cause as Error).message}`, { cause });
    }
  }

  /** A module's constructors run even if nothing refers to it, once all that it needs is there. */
  private initialize(): void {
    for (const unit of this.awaitingInitialization) {
      const plan = new LinkPlan(this, unit);
      if (plan.missing.size === 0) this.carryOut(plan);
    }
    for (let next; !this.isDisposed && (next = this.dueConstructors.shift());) {
      if (!next.unit.isUnloaded) this.runHook('constructor', next.address);
    }
  }

  private runHook(name: string, address: bigint, argument = 0n): void {
    new Entry(this, { name, address }, HOOK, { isHook: true }).call(argument);
  }

  private endWhenIdle(): void {
    this.version++;
    this.isUntidy = true;
    this.tidy();
  }

  private unneededUnits(): Unit[] {
    const all = [...this.units.keys()];
    if (this.isDisposed) return all;
    const needed = new Set(all.filter((unit) => !unit.isUnloaded));
    if (needed.size === all.length) return [];
    for (const unit of needed) for (const held of unit.holds) needed.add(held);
    return all.filter((unit) => !needed.has(unit));
  }

  /** As at a process's exit: the handlers that were registered, latest first, and then the destructors. */
  private finalize(failures: unknown[]): void {
    const destructors = this.unneededUnits().flatMap((unit) => unit.destructors.splice(0));
    destructors.sort(byPriority);
    while (!this.skipsFinalizers) {
      const images = this.unneededUnits().map(({ image }) => image);
      if (images.length === 0) return;
      const [handler, argument] = llvm.LLVMNativeJITTakeExitHandler(this.session, images);
      const address = handler || destructors.pop()?.address;
      if (!address) return;
      try {
        this.runHook(handler ? 'exit handler' : 'destructor', address, argument);
      } catch (error) {
        failures.push(error);
      }
    }
  }

  private free(units: Unit[]): void {
    for (const unit of units) {
      this.owner.addMemory(-(this.units.get(unit) as number));
      this.units.delete(unit);
      unit.free();
    }
    if (this.isDisposed) {
      this.owner.dispose();
      this.symbols.clear();
      this.kept.clear();
    } else if (units.length > 0) {
      this.disarmCallsInto(new Set(units));
    }
  }

  /** Such a call is linked again before its function is called from JS, but a function pointer may reach it first. */
  private disarmCallsInto(freed: ReadonlySet<Unit | undefined>): void {
    const refusal = (this.symbols.findOutside('__llvm_native.refuseUnloaded') as Definition).address;
    for (const { imports, isLinked } of this.units.keys()) {
      if (isLinked)
        for (const entry of imports) if (entry.slot && freed.has(entry.target?.unit)) pointSlot(entry, refusal);
    }
  }
}
