// One object file in a program, from before it is linked until its memory is freed.
import type { LLVMNativeJITImageRef, LLVMNativeJITSessionRef } from '../../types/index.js';
import { llvm, runtime } from '../native/addon.js';
import type { Compiled } from './cache.js';
import { sharedFrame } from './frame.js';
import { type Interface, parseInterface } from './interface.js';
import { native } from './native.js';

/** What a name stands for. Without a unit, it lies outside the program. */
export interface Definition {
  readonly name: string;
  readonly unit?: Unit;
  /** 0 until its unit is placed. */
  address: bigint;
  readonly isWeak?: boolean;
  /** Undefined where that is not known. */
  readonly isCode?: boolean;
}

export interface Import {
  readonly name: string;
  readonly isOptional: boolean;
  /** If the code only calls it, it can be given another body. Otherwise it keeps its target's unit in memory. */
  readonly isOnlyCalled: boolean;
  target?: Definition;
  /** The address of the pointer through which the calls go, or 0. */
  slot: number;
}

export interface Initializer {
  readonly unit: Unit;
  readonly priority: number;
  readonly address: bigint;
}

interface Symbols {
  exports: [name: string, isWeak: boolean, isCode: boolean][];
  imports: [name: string, isOptional: boolean, isOnlyCalled: boolean][];
  hasInitializers: boolean;
}

export class Unit {
  image!: LLVMNativeJITImageRef;
  readonly exports = new Map<string, Definition>();
  readonly imports: Import[];
  readonly interface: Interface | undefined;
  readonly hasInitializers: boolean;
  destructors: Initializer[] = [];

  /** The units whose addresses are in this one's memory for good. */
  readonly holds = new Set<Unit>();
  /** For a lazy module, its compiled bodies and the callback that compiles them. They end with it. */
  readonly children: Unit[] = [];
  parent: Unit | undefined;
  /** Runs once the memory is freed. */
  onFree: (() => void) | undefined;

  /** The program's version at which all that this needs was last found to be there. */
  checkedAt = -1;
  private isUnloadedItself = false;
  /** Kept until the unit is linked, for a new start if that fails. */
  private object: Uint8Array | undefined;
  private callback: [name: string, receive: () => void] | undefined;

  /** A built-in unit is the library's own code: it links against the system alone, and traces leave it out. */
  constructor(
    private readonly session: LLVMNativeJITSessionRef,
    [object, description]: Compiled,
    readonly isBuiltIn: boolean,
  ) {
    this.object = object;
    const { exports, imports, hasInitializers } = JSON.parse(this.createImage(object)) as Symbols;
    for (const [name, isWeak, isCode] of exports)
      this.exports.set(name, { name, unit: this, address: 0n, isWeak, isCode });
    this.imports = imports.map(([name, isOptional, isOnlyCalled]) => ({ name, isOptional, isOnlyCalled, slot: 0 }));
    this.hasInitializers = hasInitializers;
    this.interface = description === undefined ? undefined : parseInterface(description);
  }

  get isLinked(): boolean {
    return this.object === undefined;
  }

  get isUnloaded(): boolean {
    return this.parent?.isUnloaded ?? this.isUnloadedItself;
  }

  markUnloaded(): void {
    this.isUnloadedItself = true;
  }

  adopt(child: Unit): Unit {
    child.parent = this;
    child.holds.add(this);
    this.children.push(child);
    this.holds.add(child);
    return child;
  }

  /** Says what the unit's callback thunk calls. */
  setCallback(name: string, receive: () => void): void {
    this.callback = [name, receive];
    native.setImageCallback(this.image, name, sharedFrame().bytes, receive);
  }

  /** Gives the exports their addresses, but for the weak ones that yield to another definition. */
  place(yielded: ReadonlyMap<Definition, Definition>): void {
    const exports = [...this.exports.values()];
    const indices = [...yielded.keys()].map((own) => exports.indexOf(own));
    const layout = JSON.parse(llvm.LLVMNativeJITPlaceImage(this.image, indices)) as Record<string, number[]>;
    exports.forEach((definition, i) => (definition.address = BigInt(layout.exports[i])));
    this.imports.forEach((entry, i) => (entry.slot = layout.slots[i]));
  }

  /** Relocates the unit, once all its targets are placed. Returns its constructors. */
  finish(yielded: ReadonlyMap<Definition, Definition>): Initializer[] {
    const targets = [...this.imports.map(({ target }) => target), ...yielded.values()];
    const addresses = targets.map((target) => target?.address ?? 0n);
    const lists = JSON.parse(llvm.LLVMNativeJITFinishImage(this.image, addresses)) as Record<string, number[][]>;
    const initializer = ([priority, address]: number[]) => ({ unit: this, priority, address: BigInt(address) });
    this.destructors = lists.destructors.map(initializer);
    return lists.constructors.map(initializer);
  }

  markLinked(): void {
    this.object = undefined;
  }

  /** Undoes `place` and `finish`. */
  reset(): void {
    runtime.dispose(this.image);
    this.createImage(this.object as Uint8Array);
    this.destructors = [];
    if (this.callback) this.setCallback(...this.callback);
  }

  free(): void {
    runtime.dispose(this.image);
    this.onFree?.();
  }

  private createImage(object: Uint8Array): string {
    const [image, symbols] = llvm.LLVMNativeJITCreateImage(this.session, object, this.isBuiltIn);
    this.image = image;
    return symbols;
  }
}
