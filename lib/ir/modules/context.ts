import type {
  LLVMContextRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../../../types/index.js';
import type { LLVMAttributeRef, LLVMBasicBlockRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import {
  createString,
  createTuple,
  type MDNodeOptions,
  type MDString,
  type MDTuple,
  type Metadata,
  type MetadataOperand,
  wrapValue,
} from '../metadata/metadata.js';
import { findContext, llvm, runtime } from '../../native/addon.js';
import {
  checkBoolean,
  checkBooleanOption,
  checkFunction,
  checkOptions,
  checkString,
  checkTextOrBytes,
} from '../../support/checks.js';
import { defaults } from '../../core/defaults.js';
import { checkInstance, Owner } from '../../core/handle.js';
import { awaitLabel, during } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { BasicBlock } from '../values/block.js';
import {
  type ConstantExprOptions,
  type ConstantGepOptions,
  type ConstantOpcode,
  constExpr,
  constGep,
  constPtrAuth,
  type PtrAuthOptions,
} from '../constants/expressions.js';
import {
  type BlockAddress,
  type Constant,
  constantIds,
  type ConstantPtrAuth,
  type DSOLocalEquivalent,
  type NoCFIValue,
} from '../constants/constants.js';
import { GlobalValue } from '../globals/globals.js';
import { type InlineAsm, type InlineAsmOptions, makeInlineAsm } from '../values/inline-asm.js';
import type { Instruction } from '../instructions/instruction.js';
import type { DICompositeType } from './hooks.js';
import { Module } from './module.js';
import { Origins } from './origins.js';
import { createTypes, type Types } from '../types/factory.js';
import type { FunctionType, Type } from '../types/types.js';
import type { Value } from '../values/value.js';
import { type ContextObject, Wrappers } from '../../core/wrappers.js';

// About what an empty LLVMContext and its first small module take.
const CONTEXT_BYTES = 64 * 1024;

/** The options of `new Context`. */
export interface ContextOptions {
  /** Receives LLVM's warnings, which are otherwise dropped. */
  onWarning?: ((message: string) => void) | undefined;
  /** Gives each instruction the `origin` of the call that built it, which errors then show. By default false. */
  origins?: boolean | undefined;
  /**
   * Drops the names that are given to instructions, blocks and parameters, which makes building faster. Globals keep
   * theirs, and so does IR that is parsed. By default false.
   */
  discardNames?: boolean | undefined;
}

/**
 * Owns types, constants, metadata and modules. Things from two contexts cannot be mixed. The collector frees a context
 * once nothing made in it is reachable.
 */
export class Context extends Owner<LLVMContextRef> {
  /** @internal */
  readonly _wrappers = new Wrappers(this);
  /** @internal */
  readonly _modules = new Map<LLVMModuleRef, Module>();
  /** @internal */
  _types: Types | undefined;
  /** @internal Attributes by their spelling. */
  readonly _attributes = new Map<string, LLVMAttributeRef>();
  /** @internal Whether `ret` has to look for a `CFunction` that converts its result. */
  _hasCResults = false;
  /** @internal */
  _onWarning: ContextOptions['onWarning'];
  /** @internal */
  readonly _origins: Origins | undefined;

  /** Makes an empty context. */
  constructor(options?: ContextOptions) {
    super();
    const [recordsOrigins, discardsNames] = during('new Context', () => {
      const { onWarning, origins, discardNames } = checkOptions(options, ['onWarning', 'origins', 'discardNames']);
      this._onWarning = checkHandler(onWarning);
      return [
        checkBoolean(origins, 'origins', defaults.origins ?? false),
        checkBoolean(discardNames, 'discardNames', false),
      ];
    });
    this._own(llvm.LLVMContextCreate());
    if (discardsNames) llvm.LLVMContextSetDiscardValueNames(this._id, true);
    this._origins = recordsOrigins ? new Origins(this._id) : undefined;
    runtime.setContextWrapper(this._id, this);
    this._owner.addMemory(CONTEXT_BYTES);
  }

  /** The context's types, and the functions that make more. Safe to destructure. */
  get types(): Types {
    this._live();
    return (this._types ??= createTypes(this));
  }

  /** Receives each of LLVM's warnings, once the operation that caused it is done. Without it they are dropped. */
  get onWarning(): ((message: string) => void) | undefined {
    this._live();
    return this._onWarning;
  }

  set onWarning(handler: ((message: string) => void) | undefined) {
    this._live();
    this._onWarning = checkHandler(handler);
  }

  /** An `[N x i8]` of text as UTF-8, or of bytes, by default with a NUL after them. */
  constString(textOrBytes: string | Uint8Array, options?: { nullTerminate?: boolean | undefined }): Constant {
    return this._constString(textOrBytes, checkOptions(options, ['nullTerminate']).nullTerminate);
  }

  /** A constant of the literal struct type that its fields make up. */
  constStruct(fields: readonly Constant[], options?: { packed?: boolean | undefined }): Constant {
    const packed = checkBooleanOption(options, 'packed');
    const ids = constantIds(fields, 'field');
    const type = llvm.LLVMNativeGetStructType(
      this._id,
      ids.map((id) => llvm.LLVMTypeOf(id)),
      packed,
    );
    return this._wrap(llvm.LLVMNativeConstAggregate(type, ids));
  }

  /**
   * A constant expression, or the plain constant that it folds to.
   *
   * @example
   * ctx.constExpr('ptrtoint', [global], { type: i64 });
   */
  constExpr(opcode: ConstantOpcode, operands: readonly Constant[], options?: ConstantExprOptions): Constant {
    return constExpr(this, opcode, operands, options);
  }

  /** The address of a part of a global, as a constant `getelementptr`. */
  constGep(
    type: Type,
    pointer: Constant,
    indices: readonly (Constant | number | bigint)[],
    options?: ConstantGepOptions,
  ): Constant {
    return constGep(this, type, pointer, indices, options);
  }

  /** The address of a block other than its function's first, for `indirectbr`. */
  constBlockAddress(block: BasicBlock): BlockAddress {
    const id = this._checkOwn(checkInstance(block, BasicBlock, 'the block')._id);
    return this._wrap(llvm.LLVMNativeConstBlockAddress(id as number as LLVMBasicBlockRef));
  }

  /** `dso_local_equivalent` of a function, or of an alias or ifunc of one. */
  constDsoLocalEquivalent(global: GlobalValue): DSOLocalEquivalent {
    return this._wrap(
      llvm.LLVMNativeConstDSOLocalEquivalent(this._checkOwn(checkInstance(global, GlobalValue, 'the global')._id)),
    );
  }

  /** `no_cfi` of a function. */
  constNoCfi(global: GlobalValue): NoCFIValue {
    return this._wrap(llvm.LLVMNativeConstNoCFI(this._checkOwn(checkInstance(global, GlobalValue, 'the global')._id)));
  }

  /** `ptrauth`: a pointer signed with the key of that number. */
  constPtrAuth(pointer: Constant, key: number, options?: PtrAuthOptions): ConstantPtrAuth {
    return constPtrAuth(this, pointer, key, options);
  }

  /** Assembly to call, with LLVM's constraints: `ctx.inlineAsm(fn(i32, [i32]), 'bswap $0', '=r,0')`. */
  inlineAsm(type: FunctionType, assembly: string, constraints = '', options?: InlineAsmOptions): InlineAsm {
    return makeInlineAsm(this, type, assembly, constraints, options);
  }

  /** A metadata string, of text as UTF-8 or of bytes. */
  mdString(textOrBytes: string | Uint8Array): MDString {
    return createString(this, textOrBytes);
  }

  /**
   * A metadata tuple. Equal operands give the same node, unless it is `distinct`. `undefined` is IR's `null`.
   *
   * @example
   * branch.setMetadata('prof', ctx.mdNode(['branch_weights', 2000, 1]));
   */
  mdNode(operands: readonly (MetadataOperand | undefined)[], options?: MDNodeOptions): MDTuple {
    return createTuple(this, operands, options);
  }

  /** A constant, a parameter or an instruction as metadata. It undoes `Metadata.asValue`. */
  mdValue(value: Value): Metadata {
    return wrapValue(this, value);
  }

  /** Whether debug-info types with one `identifier` become one node as bitcode or text is read. By default false. */
  get mergesDebugTypes(): boolean {
    return llvm.LLVMNativeIsODRUniquingDebugTypes(this._id);
  }

  set mergesDebugTypes(merges: boolean) {
    llvm.LLVMNativeSetODRUniquingDebugTypes(this._id, checkBoolean(merges, 'the value'));
  }

  /** The type that was read with an identifier while `mergesDebugTypes` was on. */
  getDebugType(identifier: string): DICompositeType | undefined {
    return this._wrapOptional(llvm.LLVMNativeGetODRDebugType(this._id, checkString(identifier, 'the identifier')));
  }

  /** The object for a handle from `llvm-native/raw`, which must belong to this context. */
  wrap(ref: LLVMBasicBlockRef): BasicBlock;
  wrap(ref: LLVMValueRef): Value;
  wrap(ref: LLVMTypeRef): Type;
  wrap(ref: LLVMModuleRef): Module;
  wrap(ref: LLVMMetadataRef): Metadata;
  wrap(ref: number): ContextObject | Module {
    if (runtime.contextOf(ref) !== this._live()) throw new UsageError('the handle does not belong to this context');
    return runtime.kindOf(ref) === 'module' ? this._module(ref as LLVMModuleRef) : this._wrappers.get(ref);
  }

  /** Frees the context now, with its modules and all else that was made in it. */
  override dispose(): void {
    super.dispose();
    this._wrappers?.clear();
    this._modules?.clear();
  }

  /** @internal For a call that does not pass the context, and so would accept a handle of any. */
  _checkOwn<Ref extends number>(id: Ref): Ref {
    if (findContext(id) === this._id || runtime.contextOf(id) === this._live()) return id;
    const detail = 'the handle belongs to another context';
    throw awaitLabel(new UsageError(detail), detail, true);
  }

  /** @internal */
  _constString(textOrBytes: unknown, nullTerminate: unknown): Constant {
    const data = checkTextOrBytes(textOrBytes, 'the text');
    return this._wrap(
      llvm.LLVMConstStringInContext2(this._id, data, !checkBoolean(nullTerminate, 'nullTerminate', true)),
    );
  }

  /** @internal LLVM refuses to parse text while it discards names. */
  _keepingNames<T>(read: () => T): T {
    if (!llvm.LLVMContextShouldDiscardValueNames(this._id)) return read();
    llvm.LLVMContextSetDiscardValueNames(this._id, false);
    try {
      return read();
    } finally {
      if (this.isAlive) llvm.LLVMContextSetDiscardValueNames(this._id, true);
    }
  }

  /** @internal */
  _warn(messages: readonly string[]): void {
    for (const message of messages) this._onWarning?.call(undefined, message);
  }

  /** @internal Hands on the warnings that LLVM has reported to this context. */
  _flushWarnings(): void {
    if (this.isAlive) this._warn(llvm.LLVMNativeContextTakeWarnings(this._id));
  }

  /** @internal The wrapper of an id that the addon returned, whose class the caller knows. */
  _wrap<T extends ContextObject>(id: number): T {
    return this._wrappers.get(id) as T;
  }

  /** @internal */
  _wrapOptional<T extends ContextObject>(id: number | null): T | undefined {
    return id === null ? undefined : this._wrap<T>(id);
  }

  /** @internal */
  _wrapAll<T extends ContextObject>(ids: readonly (number | null)[]): T[] {
    return ids.map((id) => this._wrapOptional<T>(id) as T);
  }

  /** @internal The instruction that a `VerifyError` is about, by the indices of its function, its block and itself. */
  _instructionAt(module: LLVMModuleRef, [fn, block, index]: number[]): Instruction | undefined {
    return this._module(module).functions.at(fn)?.blocks.at(block)?.instructions.at(index);
  }

  /** @internal */
  _module(id: LLVMModuleRef): Module {
    return this._modules.get(id) ?? (Object.create(Module.prototype) as Module)._adopt(this, id);
  }

  static {
    publish(this);
  }
}

function checkHandler(handler: ContextOptions['onWarning']): ContextOptions['onWarning'] {
  return handler === undefined ? undefined : checkFunction(handler, 'onWarning');
}
