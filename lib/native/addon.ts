// The addon's functions, as the rest of the library calls them.
import type * as Raw from '../../types/index.js';
import { hooks } from '../support/hooks.js';
import { makeError } from './errors.js';
import { withFastCalls } from './fast.js';
import { openFrame, type SharedFrame } from './frame.js';
import { loadAddon } from './load.js';

/** The functions of the raw API, without its constants. */
export type Bindings = {
  [Name in keyof typeof Raw as (typeof Raw)[Name] extends number ? never : Name]: (typeof Raw)[Name];
};

/** Frees a resource when it is disposed of or collected. */
export interface NativeOwner {
  dispose(): void;
  /** Tells the collector how much native memory depends on this object. */
  addMemory(bytes: number): void;
}

/** A context's wrapper, as far as this layer knows it. */
interface InstructionHolder {
  _instructionAt(module: Raw.LLVMModuleRef, indices: number[]): unknown;
}

/** The functions marked RUNTIME in the addon. An area with its own declares them beside its code. */
export interface Runtime {
  Owner: new (id: number) => NativeOwner;
  /** 'type', 'value', 'metadata', 'module' and so on. Throws unless the handle can be used. */
  kindOf(id: number): string;
  contextOf(id: number): Raw.LLVMContextRef | null;
  isAlive(id: number): boolean;
  /** Disposes of a resource: now, or once no call is using it. Does nothing if it is dead. */
  dispose(id: number): void;
  /** The first ids of the context's pages that were freed since the last call. */
  takeFreedPages(context: Raw.LLVMContextRef): number[] | undefined;
  /** `LLVMNativeParseModule`, with no trial where the source is trusted or the context is unused. */
  parseModule(
    context: Raw.LLVMContextRef,
    source: string | Uint8Array,
    filename: string,
    isTrusted: boolean,
  ): Raw.LLVMModuleRef;
  /** Lets `findModuleAt` find a context's wrapper, without keeping that from the collector. */
  setContextWrapper(context: Raw.LLVMContextRef, wrapper: InstructionHolder): void;
  /** Finds nothing for a module that JS never had, such as one that the JIT parsed. */
  findModuleAt(address: bigint): [context: InstructionHolder, module: Raw.LLVMModuleRef] | undefined;
}

interface Addon {
  open(
    errorFactory: (...failure: never[]) => Error,
    captureStack?: () => string,
  ): {
    llvm: Bindings;
    runtime: Runtime;
    /** One number, which goes up whenever IR may have changed or become unusable. */
    epoch: Float64Array;
    frame: SharedFrame;
  };
}

function captureStack(): string {
  const holder: { stack?: string } = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(limit, 20);
  Error.captureStackTrace(holder, captureStack);
  Error.stackTraceLimit = limit;
  return `\nIt ended here:${holder.stack?.replace(/^.*/, '')}\nIt was used here:`;
}

const isDebugging = !['', '0'].includes(process.env.LLVM_NATIVE_DEBUG ?? '');

/** `path` is the module's address, and then the indices that lead to the instruction. */
function findInstruction(path: string): unknown {
  const [address, ...indices] = path.split(' ');
  const found = runtime.findModuleAt(BigInt(address));
  return found?.[0]._instructionAt(found[1], indices.map(Number));
}

const addon = (loadAddon() as Addon).open(
  makeError.bind(undefined, findInstruction),
  isDebugging ? captureStack : undefined,
);

const frame = openFrame(addon.frame);

export const { llvm: ordinaryCalls, runtime, epoch } = addon;
export const { findContext } = frame;
export const llvm = withFastCalls(ordinaryCalls, frame);

hooks.findNearestName = (name, names) => llvm.LLVMNativeFindNearestName(name, names);
