import * as C from '../../../types/enums.js';
import type { LLVMModuleRef, LLVMNativeGlobalOperand } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import {
  addAttachment,
  getAttachments,
  listAttachments,
  type MetadataAttachment,
  setAttachment,
} from '../metadata/attachments.js';
import type { MDNode } from '../metadata/metadata.js';
import { llvm } from '../../native/addon.js';
import { checkAlignment, checkBoolean, checkString, mapArray } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { publish } from '../../core/publish.js';
import { type Attributes, functionAttributes } from './attributes.js';
import { Comdat, wrapComdat } from './comdat.js';
import { Constant, constantId } from '../constants/constants.js';
import {
  DLL_STORAGES,
  type DllStorage,
  encodeOptional,
  GLOBAL_CODE_MODELS,
  type GlobalCodeModel,
  type Linkage,
  LINKAGES,
  SANITIZER_FLAGS,
  type SanitizerFlag,
  THREAD_LOCAL_MODES,
  type ThreadLocalMode,
  UNNAMED_ADDRS,
  type UnnamedAddr,
  VISIBILITIES,
  type Visibility,
} from './spellings.js';
import { type ConstantLike, constantOf } from '../constants/literals.js';
import type { Module } from '../modules/module.js';
import type { Type } from '../types/types.js';
import { wraps } from '../../core/wrappers.js';

/** A function, variable, alias or ifunc. As a value it is its address, so its `type` is a pointer. */
export class GlobalValue extends Constant {
  /** The module that holds this. */
  get parent(): Module {
    return this.context._module(llvm.LLVMGetGlobalParent(this._id) as LLVMModuleRef);
  }

  /** The type of what lies at the address. */
  get valueType(): Type {
    return this.context._wrap(llvm.LLVMGlobalGetValueType(this._id));
  }

  /** The address space of the address. */
  get addressSpace(): number {
    return llvm.LLVMGetPointerAddressSpace(llvm.LLVMTypeOf(this._id));
  }

  /** Whether the definition is in another module. */
  get isDeclaration(): boolean {
    return llvm.LLVMIsDeclaration(this._id);
  }

  /** The linkage. `private` and `internal` reset the visibility and the DLL storage class. */
  get linkage(): Linkage {
    return LINKAGES.decode(llvm.LLVMGetLinkage(this._id));
  }

  set linkage(linkage: Linkage) {
    llvm.LLVMNativeSetLinkage(this._id, LINKAGES.encode(linkage));
  }

  /** Whether other shared objects see the symbol. */
  get visibility(): Visibility {
    return VISIBILITIES.decode(llvm.LLVMGetVisibility(this._id));
  }

  set visibility(visibility: Visibility) {
    const code = VISIBILITIES.encode(visibility);
    if (visibility !== 'default') checkNotLocal(this, visibility);
    llvm.LLVMSetVisibility(this._id, code);
  }

  /** Whether a Windows DLL exports or provides the symbol. */
  get dllStorage(): DllStorage | undefined {
    return DLL_STORAGES.decode(llvm.LLVMGetDLLStorageClass(this._id));
  }

  set dllStorage(storage: DllStorage | undefined) {
    const code = encodeOptional(DLL_STORAGES, storage);
    if (storage) checkNotLocal(this, storage);
    llvm.LLVMSetDLLStorageClass(this._id, code);
  }

  /** Set if the address has no meaning, so that equal globals may be merged. */
  get unnamedAddr(): UnnamedAddr | undefined {
    return UNNAMED_ADDRS.decode(llvm.LLVMGetUnnamedAddress(this._id));
  }

  set unnamedAddr(kind: UnnamedAddr | undefined) {
    llvm.LLVMSetUnnamedAddress(this._id, encodeOptional(UNNAMED_ADDRS, kind));
  }

  /** Whether the symbol is known to resolve within the program or library that is being linked. */
  get dsoLocal(): boolean {
    return llvm.LLVMNativeIsDSOLocal(this._id);
  }

  set dsoLocal(isLocal: boolean) {
    llvm.LLVMNativeSetDSOLocal(this._id, checkBoolean(isLocal, 'the value'));
  }

  /** Set for a variable, or an alias of one, of which each thread has its own. */
  get threadLocal(): ThreadLocalMode | undefined {
    return THREAD_LOCAL_MODES.decode(llvm.LLVMNativeGetThreadLocalMode(this._id));
  }

  set threadLocal(mode: ThreadLocalMode | boolean | undefined) {
    const name = mode === true ? 'generaldynamic' : mode === false ? undefined : mode;
    llvm.LLVMNativeSetThreadLocalMode(this._id, encodeOptional(THREAD_LOCAL_MODES, name));
  }

  /** The loadable partition, unless it is the main one. */
  get partition(): string | undefined {
    return llvm.LLVMNativeGetPartition(this._id) || undefined;
  }

  set partition(name: string | undefined) {
    llvm.LLVMNativeSetPartition(this._id, optionalName(name, 'the partition'));
  }

  /** Removes this from its module and frees it. It throws while anything else uses it. */
  erase(): void {
    llvm.LLVMNativeEraseGlobalValue(this._id);
  }

  /** @internal */
  _operand(which: LLVMNativeGlobalOperand): Constant | undefined {
    return this.context._wrapOptional(llvm.LLVMNativeGetGlobalOperand(this._id, which));
  }

  /** @internal */
  _setOperand(which: LLVMNativeGlobalOperand, constant: Constant | undefined): void {
    llvm.LLVMNativeSetGlobalOperand(this._id, which, constant === undefined ? null : constantId(constant, 'the value'));
  }

  static {
    publish(this);
  }
}

function checkNotLocal({ linkage }: GlobalValue, keyword: string): void {
  if (linkage === 'private' || linkage === 'internal')
    throw new UsageError(`a global with ${linkage} linkage cannot be ${keyword}`);
}

/** A name that may be absent, which C takes as empty. */
export function optionalName(name: unknown, role: string): string {
  return name === undefined ? '' : checkString(name, role);
}

/** A global with storage or code of its own: all but an alias. */
export class GlobalObject extends GlobalValue {
  /** The section, unless it is left to the target. */
  get section(): string | undefined {
    const name = llvm.LLVMGetSection(this._id);
    return name === null || name === '' ? undefined : name;
  }

  set section(name: string | undefined) {
    llvm.LLVMSetSection(this._id, optionalName(name, 'the section'));
  }

  /** The alignment in bytes, unless it is left to the target. */
  get align(): number | undefined {
    return Number(llvm.LLVMNativeGetGlobalAlignment(this._id)) || undefined;
  }

  set align(bytes: number | undefined) {
    llvm.LLVMNativeSetGlobalAlignment(this._id, bytes === undefined ? 0 : checkAlignment(bytes));
  }

  /** The comdat that this belongs to. */
  get comdat(): Comdat | undefined {
    const id = llvm.LLVMGetComdat(this._id);
    return id === null ? undefined : wrapComdat(this.parent, id);
  }

  set comdat(comdat: Comdat | undefined) {
    llvm.LLVMNativeSetComdat(this._id, comdat === undefined ? null : checkInstance(comdat, Comdat, 'the comdat')._id);
  }

  /** All attached metadata. */
  get attachments(): MetadataAttachment[] {
    return listAttachments(this);
  }

  /** The first attached node of a kind, which has no `!`. */
  getMetadata(kind: string): MDNode | undefined {
    return getAttachments(this, kind)[0];
  }

  /** Attaches a node in place of all of its kind. `undefined` removes them. */
  setMetadata(kind: string, node: MDNode | undefined): void {
    setAttachment(this, kind, node);
  }

  /** Attaches a node beside those of its kind, as `type` needs. */
  addMetadata(kind: string, node: MDNode): void {
    addAttachment(this, kind, node);
  }

  static {
    publish(this);
  }
}

/** A global variable: a definition, or a declaration while it has no initializer. */
export class GlobalVariable extends GlobalObject {
  /** The initial value. It can be set from anything that `valueType.const` takes. */
  get initializer(): Constant | undefined {
    return this._operand(C.LLVMNativeGlobalDefinition);
  }

  set initializer(value: ConstantLike | undefined) {
    this._setOperand(C.LLVMNativeGlobalDefinition, initializerOf(this.valueType, value));
  }

  /** Whether the program never writes to it. */
  get constant(): boolean {
    return llvm.LLVMIsGlobalConstant(this._id);
  }

  set constant(isConstant: boolean) {
    llvm.LLVMSetGlobalConstant(this._id, checkBoolean(isConstant, 'the value'));
  }

  /** Whether something may change the initial value before the program starts. */
  get externallyInitialized(): boolean {
    return llvm.LLVMIsExternallyInitialized(this._id);
  }

  set externallyInitialized(isExternal: boolean) {
    llvm.LLVMSetExternallyInitialized(this._id, checkBoolean(isExternal, 'the value'));
  }

  /** The code model, unless it is the module's. */
  get codeModel(): GlobalCodeModel | undefined {
    return GLOBAL_CODE_MODELS.decode(llvm.LLVMNativeGetGlobalCodeModel(this._id));
  }

  set codeModel(model: GlobalCodeModel | undefined) {
    llvm.LLVMNativeSetGlobalCodeModel(this._id, encodeOptional(GLOBAL_CODE_MODELS, model));
  }

  /** How sanitizers treat the variable. */
  get sanitizerFlags(): SanitizerFlag[] {
    const bits = llvm.LLVMNativeGetSanitizerFlags(this._id);
    const flags: SanitizerFlag[] = [];
    for (let bit = 1; bit <= bits; bit *= 2) if (bits & bit) flags.push(SANITIZER_FLAGS.decode(bit));
    return flags;
  }

  set sanitizerFlags(flags: readonly SanitizerFlag[]) {
    const bits = mapArray(flags, 'the flags', (flag) => SANITIZER_FLAGS.encode(flag)).reduce(
      (all, bit) => all | bit,
      0,
    );
    llvm.LLVMNativeSetSanitizerFlags(this._id, bits);
  }

  /** The variable's attributes, such as `"bss-section"`. */
  get attributes(): Attributes {
    return functionAttributes(this);
  }

  static {
    wraps(this, 'GlobalVariable');
  }
}

/** A constant is passed on as it is, so that the extension can name a mismatch as the initializer's. */
export function initializerOf(type: Type, value: unknown): Constant | undefined {
  return value === undefined || value instanceof Constant ? value : constantOf(type, value);
}

/** A second name for a global, or for an address within one. */
export class GlobalAlias extends GlobalValue {
  /** What this stands for. */
  get aliasee(): Constant {
    return this._operand(C.LLVMNativeGlobalDefinition) as Constant;
  }

  set aliasee(target: Constant) {
    this._setOperand(C.LLVMNativeGlobalDefinition, target);
  }

  static {
    wraps(this, 'GlobalAlias');
  }
}

/** A function whose address a resolver picks when the program is loaded. */
export class GlobalIFunc extends GlobalObject {
  /** The function that returns the address. */
  get resolver(): Constant {
    return this._operand(C.LLVMNativeGlobalDefinition) as Constant;
  }

  set resolver(resolver: Constant) {
    this._setOperand(C.LLVMNativeGlobalDefinition, resolver);
  }

  static {
    wraps(this, 'GlobalIFunc');
  }
}
