// One object file in a session, from before it is linked until its memory is freed.
import * as C from '../../../types/enums.js';
import type { LLVMNativeJITImageRef, LLVMNativeJITSessionRef } from '../../../types/index.js';
import { llvm, runtime } from '../../native/addon.js';
import type { Compiled } from '../compiling/cache.js';
import { sharedFrame } from '../calls/frame.js';
import { type Interface, interfaceOf } from '../calls/interface.js';
import { native } from '../sessions/native.js';
import type { SharedSection } from './sections.js';

/** How code uses a name, as bits. native/ext/src/jit/linking/references.h explains them. */
export const Use = { Called: 1, Addressed: 2, Fixed: 4 } as const;

/** What a name stands for. Without an image, it lies outside the session. */
export interface Definition {
  readonly name: string;
  readonly image?: Image;
  /** 0 until its image is placed. */
  address: bigint;
  readonly isWeak?: boolean;
  /** Undefined where that is not known. */
  readonly isCode?: boolean;
  readonly isHidden?: boolean | undefined;
  /** The signature of its comdat group. */
  readonly group?: string | undefined;
  readonly common?: readonly [size: number, alignment: number] | undefined;
  /** How its own image uses it, if another definition can take its place. */
  readonly uses?: number | undefined;
  /** The definition that it was linked as, in place of its own. */
  yieldsTo?: Definition | undefined;
  /** The same variable, in the module that replaced this one. */
  successor?: Definition;
  /** Set for the `__start_` and `__stop_` of a section. */
  readonly section?: SharedSection;
}

/** An image's use of a name that another may define. */
export interface Reference {
  readonly name: string;
  readonly image: Image;
  readonly isOptional: boolean;
  readonly uses: number;
  /** The comdat group that has all the uses, if one does. */
  readonly group?: string | undefined;
  target?: Definition | undefined;
  /** The addresses of the words through which the code reaches the target, and what they hold. */
  words: bigint[];
  address: bigint;
}

export interface Initializer {
  readonly image: Image;
  readonly priority: number;
  readonly address: bigint;
  /** For the resolver of an ifunc, where its result goes. */
  readonly slot?: bigint;
}

/** An image's part of a section that has `__start_` and `__stop_`. */
export interface SectionPart {
  readonly name: string;
  readonly image: Image;
  readonly index: number;
  readonly size: number;
  readonly alignment: number;
  readonly protection: number;
  readonly group: string | undefined;
}

/** A variable that can be written, under the name of its symbol. */
export interface Variable {
  readonly name: string;
  readonly index: number;
  readonly size: number;
  readonly canBeShared: boolean;
  readonly address: bigint;
}

// llvm-native-c/JITLinking.h describes these.
type Details = Pick<Definition, 'common' | 'isHidden' | 'uses'> & { group?: number };
interface Symbols {
  exports: [name: string, isWeak: boolean, isCode: boolean, details?: Details][];
  imports: [name: string, isOptional: boolean, isOnlyCalled: boolean, uses: number, group: number][];
  groups: string[];
  sections: [name: string, index: number, size: number, alignment: number, protection: number, group: number][];
  hasInitializers: boolean;
  /** The exports that the C or C++ runtime defines too, once that has been asked. */
  runtimeNames?: string[];
}
/** Before any constructor. */
const RESOLVER_PRIORITY = -2;

/** Precompiled code and thunks are loaded many times. */
const symbolsOf = new WeakMap<Compiled, Symbols>();

let imageCount = 0;

export class Image {
  ref!: LLVMNativeJITImageRef;
  readonly exports = new Map<string, Definition>();
  readonly imports: readonly Reference[];
  /** Once it is linked: the imports, and its uses of those of its own definitions that another can outrank. */
  references: readonly Reference[] = [];
  readonly groups: readonly string[];
  readonly sections: readonly SectionPart[];
  readonly interface: Interface | undefined;
  /** An object file that the user gave, of which there is no IR to ask. */
  readonly objectFile: Uint8Array | undefined;
  readonly hasInitializers: boolean;
  destructors: Initializer[] = [];
  /** Its place on the command line of the equivalent link. */
  order = imageCount++;

  /** The images whose addresses are in this one's memory for good, and the other way round. */
  readonly holds = new Set<Image>();
  readonly heldBy = new Set<Image>();
  /** For a lazy module, its compiled bodies and the callback that compiles them. They end with it. */
  readonly children: Image[] = [];
  parent: Image | undefined;
  /** Its variables that lie in the memory of a module that it replaced. */
  sharedVariables: Map<string, { readonly index: number; readonly address: bigint; readonly owner: Image }> | undefined;
  /** Set when its variables live on in a replacement, whose destructors then end them. */
  skipsFinalizers = false;
  /** Runs once the memory is freed. */
  onFree: (() => void) | undefined;

  /** Whether it is linked, with all that it needs, as the names stand now. */
  isReady = false;
  private readonly symbols: Symbols;
  private isUnloadedItself = false;
  /** Kept until the image is linked, for a new start if that fails. */
  private object: Uint8Array | undefined;
  private callback: [name: string, receive: () => void] | undefined;

  /** A built-in image is the library's own code: it links against the system alone, and traces leave it out. */
  constructor(
    private readonly session: LLVMNativeJITSessionRef,
    compiled: Compiled,
    readonly isBuiltIn: boolean,
  ) {
    const [object, description] = compiled;
    this.object = object;
    this.objectFile = description === undefined ? object : undefined;
    const known = symbolsOf.get(compiled);
    const described = this.open(object, !known);
    const symbols = known ?? (JSON.parse(described) as Symbols);
    symbolsOf.set(compiled, (this.symbols = symbols));
    const { exports, imports, groups, sections, hasInitializers } = symbols;
    for (const row of exports) {
      const details = row[3];
      this.exports.set(row[0], {
        name: row[0],
        image: this,
        address: 0n,
        isWeak: row[1],
        isCode: row[2],
        isHidden: details?.isHidden,
        group: details?.group === undefined ? undefined : groups[details.group],
        common: details?.common,
        uses: details?.uses,
        yieldsTo: undefined,
      });
    }
    this.imports = imports.map(([name, isOptional, , uses, group]) => {
      return { name, image: this, isOptional, uses, group: groups[group], words: [], address: 0n };
    });
    this.groups = groups;
    this.sections = sections.map(([name, index, size, alignment, protection, group]) => {
      return { name, image: this, index, size, alignment, protection, group: groups[group] };
    });
    this.hasInitializers = hasInitializers;
    this.interface = interfaceOf(compiled);
  }

  get isLinked(): boolean {
    return this.object === undefined;
  }

  get isUnloaded(): boolean {
    return this.parent?.isUnloaded ?? this.isUnloadedItself;
  }

  set isUnloaded(value: boolean) {
    this.isUnloadedItself = value;
  }

  hold(other: Image | undefined): void {
    if (!other || other === this) return;
    this.holds.add(other);
    other.heldBy.add(this);
  }

  adopt(child: Image): Image {
    child.parent = this;
    child.hold(this);
    this.children.push(child);
    this.hold(child);
    return child;
  }

  /** Says what the image's callback thunk calls. */
  setCallback(name: string, receive: () => void): void {
    this.callback = [name, receive];
    native.setImageCallback(this.ref, name, sharedFrame().bytes, receive);
  }

  /** Its definitions of names that the C or C++ runtime defines too. */
  runtimeOverrides(): Definition[] {
    this.symbols.runtimeNames ??= [...this.exports.keys()].filter((name) => llvm.LLVMNativeJITIsRuntimeName(name));
    return this.symbols.runtimeNames.map((name) => this.exports.get(name) as Definition);
  }

  variables(): Variable[] {
    const rows = JSON.parse(llvm.LLVMNativeJITListVariables(this.ref)) as [string, number, boolean][];
    const addresses = this.table(C.LLVMNativeJITTableVariables);
    return rows.map(([name, size, canBeShared], index) => ({
      name,
      index,
      size,
      canBeShared,
      address: addresses[index],
    }));
  }

  /** Gives the exports their addresses, except those that yield. `own` are the references to its own exports. */
  place(own: ReadonlyMap<Definition, Reference>): void {
    for (const { index, address } of this.sharedVariables?.values() ?? [])
      llvm.LLVMNativeJITShareVariable(this.ref, index, address);
    const exports = [...this.exports.values()];
    const yielded = own.size === 0 ? [] : exports.flatMap(({ yieldsTo }, i) => (yieldsTo ? i : []));
    llvm.LLVMNativeJITLayOutImage(this.ref, yielded);
    const addresses = this.table(C.LLVMNativeJITTableExports);
    for (let i = 0; i < exports.length; i++) exports[i].address = addresses[i];
    for (const reference of this.imports) reference.words = [];
    // The exports that yield follow the imports.
    for (const [i, word] of this.pairs(C.LLVMNativeJITTableImportWords)) this.imports[Number(i)]?.words.push(word);
    for (const [i, word] of own.size > 0 ? this.pairs(C.LLVMNativeJITTableExportWords) : [])
      own.get(exports[Number(i)])?.words.push(word);
  }

  /** Relocates the image, once all its targets have their addresses. Returns what must run before it is used. */
  finish(): Initializer[] {
    const addresses = this.imports.map(({ address }) => address);
    for (const { yieldsTo, address } of this.exports.values()) if (yieldsTo) addresses.push(address);
    llvm.LLVMNativeJITRelocateImage(this.ref, addresses);
    if (!this.hasInitializers) return [];
    const initializers = (table: C.LLVMNativeJITTable) =>
      this.pairs(table).map(([priority, address]) => ({
        image: this,
        priority: Number(BigInt.asIntN(32, priority)),
        address,
      }));
    this.destructors = initializers(C.LLVMNativeJITTableDestructors);
    const resolvers = this.pairs(C.LLVMNativeJITTableResolvers).map(([address, slot]) => ({
      image: this,
      priority: RESOLVER_PRIORITY,
      address,
      slot,
    }));
    return [...resolvers, ...initializers(C.LLVMNativeJITTableConstructors)];
  }

  markLinked(references: readonly Reference[]): void {
    this.object = undefined;
    this.references = references;
  }

  /** Undoes `place` and `finish`. */
  reset(): void {
    runtime.dispose(this.ref);
    this.open(this.object as Uint8Array, false);
    this.destructors = [];
    for (const definition of this.exports.values()) definition.yieldsTo = undefined;
    if (this.callback) this.setCallback(...this.callback);
  }

  free(): void {
    for (const held of this.holds) held.heldBy.delete(this);
    this.holds.clear();
    runtime.dispose(this.ref);
    this.onFree?.();
  }

  private table(table: C.LLVMNativeJITTable): BigUint64Array {
    return new BigUint64Array(new Uint8Array(llvm.LLVMNativeJITGetImageTable(this.ref, table)).buffer);
  }

  private pairs(table: C.LLVMNativeJITTable): [bigint, bigint][] {
    const numbers = this.table(table);
    return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
  }

  private open(object: Uint8Array, describes: boolean): string {
    const isOwn = this.objectFile === undefined;
    const [ref, symbols] = llvm.LLVMNativeJITCreateSharingImage(this.session, object, this.isBuiltIn, isOwn, describes);
    this.ref = ref;
    return symbols;
  }
}

/** The order in which a linker's output has them. */
export const inLinkOrder = (a: Initializer, b: Initializer) => a.priority - b.priority || a.image.order - b.image.order;

/** The priority of a constructor or destructor that states none. */
export const DEFAULT_PRIORITY = 65535;
