// One JS object for one LLVM object. The addon hands out ids in pages, each of one class, and the wrappers of a context
// are kept in the same pages.
import type { LLVMMetadataRef, LLVMTypeRef, LLVMValueRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { llvm, runtime } from '../native/addon.js';
import { Handle } from './handle.js';
import { label } from '../support/labels.js';
import { type Class, publish } from './publish.js';
import type { Context } from './hooks.js';

const PAGE_SIZE = 64;
// About what LLVM allocates for an instruction.
const BYTES_PER_OBJECT = 128;

type WrapperClass = new (context: Context, id: number) => ContextObject;

/** A type, value or metadata node. It belongs to one context, and keeps that from being collected. */
export abstract class ContextObject<Ref extends number = number> extends Handle<Ref> {
  /** The context that this belongs to. */
  declare readonly context: Context;

  /** @hidden Only the library makes these. */
  protected constructor() {
    super();
    throw label(
      new UsageError('this class has no public constructor; get one from a context, a module or a builder'),
      `new ${new.target.name}`,
    );
  }

  /** @internal */
  override _inspect(): string {
    return this.toString();
  }
}

const classes = new Map<string, Class<ContextObject>>();
const constructors = new Map<Class<ContextObject>, WrapperClass>();

type Initialiser = (this: Record<string, unknown>, context: Context, id: number) => void;

/** V8 learns for each source text what its stores meet, so with one text for all classes they would be slow. */
function makeInitialiser(className: string): Initialiser {
  try {
    const make = new Function(
      `return function (context, id) { this._id = id; this.context = context; } // ${className}`,
    );
    return (make as () => Initialiser)();
  } catch {
    // Node can be told to refuse code from strings.
    return function (context, id) {
      this._id = id;
      this.context = context;
    };
  }
}

/**
 * Going through the constructors of a deep class tree would take longer than LLVM does to build an instruction. So none
 * of them runs, and a wrapper class can have no field initialisers. With no name here, stack traces show the class's.
 */
function flatConstructor(wrapper: Class<ContextObject>): WrapperClass {
  let flat = constructors.get(wrapper);
  if (!flat) {
    flat = Object.assign(makeInitialiser(wrapper.name), { prototype: wrapper.prototype }) as unknown as WrapperClass;
    constructors.set(wrapper, flat);
  }
  return flat;
}

/**
 * Publishes a class, and makes it the wrapper of the given LLVM classes: names from LLVMNativeGetValueClassName or
 * LLVMNativeGetMetadataClassName, or LLVMTypeKind numbers. 'value' and 'metadata' stand for all that have no other.
 */
export function wraps(wrapper: Class<ContextObject>, ...llvmClasses: (string | number)[]): void {
  publish(wrapper);
  for (const name of llvmClasses) classes.set(String(name), wrapper);
}

function classOf(id: number): WrapperClass {
  const kind = runtime.kindOf(id);
  let name: string | undefined;
  if (kind === 'value') name = llvm.LLVMNativeGetValueClassName(id as LLVMValueRef);
  else if (kind === 'type') name = String(llvm.LLVMGetTypeKind(id as LLVMTypeRef));
  else if (kind === 'metadata') name = llvm.LLVMNativeGetMetadataClassName(id as LLVMMetadataRef);
  const wrapper = classes.get(name ?? '') ?? classes.get(kind);
  if (!wrapper) throw new UsageError(`a handle of the kind '${kind}' has no wrapper`);
  return flatConstructor(wrapper);
}

interface Page {
  readonly wrapper: WrapperClass;
  readonly objects: (ContextObject | undefined)[];
}

/** The wrappers of one context. */
export class Wrappers {
  private readonly pages = new Map<number, Page>();

  constructor(private readonly context: Context) {}

  get(id: number): ContextObject {
    const slot = id % PAGE_SIZE;
    const page = this.pages.get(id - slot) ?? this.addPage(id, id - slot);
    return (page.objects[slot] ??= new page.wrapper(this.context, id));
  }

  /** Lets go of the pages in which everything is dead. */
  prune(): void {
    for (const firstId of runtime.takeFreedPages(this.context._id) ?? []) {
      if (this.pages.delete(firstId)) this.context._owner.addMemory(-PAGE_SIZE * BYTES_PER_OBJECT);
    }
  }

  clear(): void {
    this.pages.clear();
  }

  private addPage(id: number, firstId: number): Page {
    const page = { wrapper: classOf(id), objects: new Array<undefined>(PAGE_SIZE) };
    this.prune();
    this.pages.set(firstId, page);
    this.context._owner.addMemory(PAGE_SIZE * BYTES_PER_OBJECT);
    return page;
  }
}
