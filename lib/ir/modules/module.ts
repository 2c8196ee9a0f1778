import * as C from '../../../types/enums.js';
import type { LLVMComdatRef, LLVMModuleRef, LLVMNativeGlobalKind } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import type { MDNode, Metadata, MetadataOperand } from '../metadata/metadata.js';
import * as named from '../metadata/named.js';
import type { ModuleFlag, ModuleFlagOptions } from '../metadata/named.js';
import { llvm, runtime } from '../../native/addon.js';
import { checkBooleanOption, checkOptions, checkString, checkTextOrBytes, mapArray } from '../../support/checks.js';
import { checkPath, readFile, writeFile } from '../../support/files.js';
import { checkInstance, Owner } from '../../core/handle.js';
import { during } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import type { AsyncOptions } from '../../core/tasks.js';
import { type ModuleTarget, moduleTarget } from './target.js';
import {
  addGlobalValue,
  FUNCTION_OPTIONS,
  type FunctionOptions,
  type GlobalValueOptions,
  type GlobalVariableOptions,
  VALUE_OPTIONS,
  VARIABLE_OPTIONS,
} from '../globals/add.js';
import { type Comdat, addComdat, wrapComdat } from '../globals/comdat.js';
import { Constant } from '../constants/constants.js';
import { Context } from './context.js';
import {
  type CFunction,
  type CFunctionOptions,
  type CTypes,
  hooks,
  type OptimizationLevel,
  type OptimizeOptions,
  type PassReport,
  type RunPassesOptions,
  type TargetMachine,
} from './hooks.js';
import { DataLayout, dataLayoutText } from '../types/data-layout.js';
import type { FunctionValue } from '../globals/function.js';
import type { ComdatSelection } from '../globals/spellings.js';
import {
  type GlobalAlias,
  type GlobalIFunc,
  GlobalValue,
  type GlobalVariable,
  initializerOf,
} from '../globals/globals.js';
import { declareIntrinsic } from '../globals/intrinsics.js';
import { addString, type StringOptions } from '../globals/strings.js';
import {
  addStructor,
  getOrInsertFunction,
  linkModule,
  type ModuleLinkOptions,
  parseModule,
  type ReadOptions,
  setTriple,
  type StructorOptions,
} from './operations.js';
import { type LintFinding, lintModule } from './lint.js';
import { Triple } from './triple.js';
import type { FieldEntries, NamedFields, StructOf } from '../types/field-types.js';
import { FunctionType, type IntegerType, type StructType, Type } from '../types/types.js';
import { type TaggedUnionOptions, taggedUnionType, type UnionOptions, unionType } from '../types/unions.js';

/** The options of `new Module`. */
export interface ModuleOptions {
  /** Gives the triple and the data layout: a `TargetMachine` or a triple. By default the host. */
  target?: TargetMachine | Triple | string | undefined;
}

function checkContext(context: unknown): Context {
  return checkInstance(context, Context, 'the context', 'make one with new Context(), and pass it first');
}

/** A unit of IR: functions, globals and metadata. Its context owns it. */
export class Module extends Owner<LLVMModuleRef> {
  /** The context that this belongs to. */
  declare readonly context: Context;
  /** @internal What it was made for, while it has that triple. */
  declare _target: ModuleTarget | undefined;
  /** @internal */
  declare _comdats: Map<LLVMComdatRef, Comdat> | undefined;
  /** @internal The native memory that the collector has been told of. */
  declare _bytes: number;
  /** @internal Whether it has code that follows the C ABI of its present triple. */
  declare _isLoweredForC: boolean | undefined;

  /** Makes an empty module. */
  constructor(context: Context, name: string, options?: ModuleOptions) {
    super();
    during('new Module', () => {
      const contextId = checkContext(context)._id;
      const target = moduleTarget(checkOptions(options, ['target']).target);
      this._adopt(context, llvm.LLVMModuleCreateWithNameInContext(checkString(name, 'the name'), contextId));
      llvm.LLVMSetTarget(this._id, target.triple);
      llvm.LLVMSetDataLayout(this._id, target.dataLayout);
      this._target = target;
    });
  }

  /**
   * Reads IR text or bitcode. Text is not verified. `filename` names the module, and the input in errors.
   *
   * @example
   * const mod = Module.parse(ctx, 'define i32 @one() { ret i32 1 }');
   */
  static parse(
    context: Context,
    source: string | Uint8Array,
    options?: { filename?: string | undefined } & ReadOptions,
  ): Module {
    const { filename = '<input>', trusted } = checkOptions(options, ['filename', 'trusted']);
    return parseModule(
      checkContext(context),
      checkTextOrBytes(source, 'the source'),
      checkString(filename, 'the filename'),
      trusted,
    );
  }

  /** Reads a file of IR text or bitcode. */
  static read(context: Context, path: string | URL, options?: ReadOptions): Module {
    const { trusted } = checkOptions(options, ['trusted']);
    return parseModule(checkContext(context), readFile(path), checkPath(path), trusted);
  }

  /** The name that messages and the `ModuleID` comment show. */
  get name(): string {
    return llvm.LLVMGetModuleIdentifier(this._id);
  }

  set name(name: string) {
    if (checkString(name, 'the name').includes('\0')) throw new UsageError('the name cannot hold a NUL character');
    llvm.LLVMSetModuleIdentifier(this._id, name);
  }

  /** The `source_filename`. */
  get sourceFilename(): string {
    return llvm.LLVMGetSourceFileName(this._id);
  }

  set sourceFilename(name: string) {
    llvm.LLVMSetSourceFileName(this._id, checkString(name, 'the name'));
  }

  /** The target, whose text is empty if there is none. A data layout that was the old triple's default follows it. */
  get triple(): Triple {
    return new Triple(llvm.LLVMGetTarget(this._id));
  }

  set triple(triple: Triple | string) {
    setTriple(this, triple);
  }

  /** How the target lays out memory. */
  get dataLayout(): DataLayout {
    return new DataLayout(llvm.LLVMGetDataLayoutStr(this._id));
  }

  set dataLayout(layout: DataLayout | string) {
    llvm.LLVMSetDataLayout(this._id, dataLayoutText(layout));
  }

  /**
   * A new named struct that has room for any one of the members, with the size and alignment of a C union on this
   * module's target. The builder's methods for fields reach the members.
   *
   * @example
   * mod.unionType({ whole: i64, real: double }, { name: 'Number' });
   */
  unionType(members: FieldEntries, options?: UnionOptions): StructType;
  /** The same, for members that have no names. */
  unionType(members: readonly Type[], options?: UnionOptions): StructType;
  /** The same, with names that TypeScript checks. */
  unionType<Named extends NamedFields>(members: Named, options?: UnionOptions): StructType<readonly Type[], Named>;
  unionType(members: NamedFields | FieldEntries | readonly Type[], options?: UnionOptions): StructType {
    return unionType(this, members, options);
  }

  /**
   * A new named struct with the fields `tag` and `payload`, which is a union of the variants. A variant that holds
   * nothing is `void`. `tagOf` gives each variant's tag.
   *
   * @example
   * mod.taggedUnionType({ some: double, none: ctx.types.void }, { name: 'Option' });
   */
  taggedUnionType(variants: FieldEntries, options?: TaggedUnionOptions): StructType;
  /** The same, with names that TypeScript checks. */
  taggedUnionType<Named extends NamedFields>(
    variants: Named,
    options?: TaggedUnionOptions,
  ): StructOf<{ tag: IntegerType; payload: StructType<readonly Type[], Named> }>;
  taggedUnionType(variants: NamedFields | FieldEntries, options?: TaggedUnionOptions): StructType {
    return taggedUnionType(this, variants, options);
  }

  /** C's `int`, `long`, `size_t` and `long double` on the target, and the functions for complex and aligned types. */
  get cTypes(): CTypes {
    return hooks.abi.cTypesOf(this);
  }

  /** The assembly that stands outside all functions: `module asm`. */
  get assembly(): string {
    return llvm.LLVMGetModuleInlineAsm(this._id);
  }

  set assembly(text: string) {
    llvm.LLVMSetModuleInlineAsm2(this._id, checkString(text, 'the assembly'));
  }

  /** The functions, defined or declared, in order. */
  get functions(): FunctionValue[] {
    return this._globalValues(C.LLVMNativeGlobalFunction);
  }

  /** The global variables, in order. */
  get globals(): GlobalVariable[] {
    return this._globalValues(C.LLVMNativeGlobalVariable);
  }

  /** The aliases, in order. */
  get aliases(): GlobalAlias[] {
    return this._globalValues(C.LLVMNativeGlobalAlias);
  }

  /** The ifuncs, in order. */
  get ifuncs(): GlobalIFunc[] {
    return this._globalValues(C.LLVMNativeGlobalIFunc);
  }

  /** The comdats, ordered by name. */
  get comdats(): Comdat[] {
    return llvm.LLVMNativeGetComdats(this._id).map((id) => wrapComdat(this, id));
  }

  /** The function of that name. */
  getFunction(name: string): FunctionValue | undefined {
    return this.context._wrapOptional(llvm.LLVMGetNamedFunctionWithLength(this._id, checkString(name, 'the name')));
  }

  /** The function of that name, if `addCFunction` added it to this module. */
  getCFunction(name: string): CFunction | undefined {
    return this.context._wrapOptional<FunctionValue>(
      llvm.LLVMGetNamedFunctionWithLength(this._id, checkString(name, 'the name')),
    )?._c;
  }

  /** The global variable of that name. */
  getGlobal(name: string): GlobalVariable | undefined {
    return this.context._wrapOptional(llvm.LLVMGetNamedGlobalWithLength(this._id, checkString(name, 'the name')));
  }

  /** The alias of that name. */
  getAlias(name: string): GlobalAlias | undefined {
    return this.context._wrapOptional(llvm.LLVMGetNamedGlobalAlias(this._id, checkString(name, 'the name')));
  }

  /** The ifunc of that name. */
  getIFunc(name: string): GlobalIFunc | undefined {
    return this.context._wrapOptional(llvm.LLVMGetNamedGlobalIFunc(this._id, checkString(name, 'the name')));
  }

  /** An intrinsic, which is declared if need be: `getIntrinsic('llvm.sqrt', [double])`. */
  getIntrinsic(name: string, overloadTypes: readonly Type[] = []): FunctionValue {
    return declareIntrinsic(this, name, overloadTypes);
  }

  /** The comdat of that name. */
  getComdat(name: string): Comdat | undefined {
    const id = llvm.LLVMNativeGetNamedComdat(this._id, checkString(name, 'the name'));
    return id === null ? undefined : wrapComdat(this, id);
  }

  /** Adds a function, which is a declaration until it gets a block. A name that is taken throws; `''` never is. */
  addFunction<F extends FunctionType>(name: string, type: F, options?: FunctionOptions): FunctionValue<F> {
    checkInstance(type, FunctionType, 'the type', 'write addFunction(name, ctx.types.fn(result, params))');
    return addGlobalValue(
      this,
      C.LLVMNativeGlobalFunction,
      name,
      type,
      undefined,
      checkOptions(options, FUNCTION_OPTIONS),
    );
  }

  /**
   * The function of that name, which is declared with `options` if the module lacks it. One that has another type, or
   * another calling convention than `options` gives, throws.
   */
  getOrInsertFunction<F extends FunctionType>(name: string, type: F, options?: FunctionOptions): FunctionValue<F> {
    return getOrInsertFunction(this, name, type, options);
  }

  /**
   * Adds a function by the signature that it has in C, so that it can call C, or be called by C, with any types.
   *
   * @example
   * const div = mod.addCFunction('div', fn(struct([i32, i32]), [i32, i32]));
   * const remainder = b.extractvalue(b.call(div, [7, 2]), 1);
   */
  addCFunction<F extends FunctionType>(name: string, type: F, options?: CFunctionOptions): CFunction<F> {
    return hooks.abi.addCFunction(this, name, type, options);
  }

  /**
   * Adds a global variable, which is a declaration until it gets an initializer.
   *
   * @example
   * mod.addGlobal('count', i32, { initializer: 0, linkage: 'internal' });
   */
  addGlobal(name: string, type: Type, options?: GlobalVariableOptions): GlobalVariable {
    const { initializer, ...rest } = checkOptions(options, VARIABLE_OPTIONS);
    const definition = initializerOf(checkInstance(type, Type, 'the type'), initializer);
    return addGlobalValue(this, C.LLVMNativeGlobalVariable, name, type, definition, rest);
  }

  /** Adds a private constant that holds text as UTF-8, or bytes, and by default a NUL. It is named `.str`, `.str.1` and so on. */
  addString(textOrBytes: string | Uint8Array, options?: StringOptions): GlobalVariable {
    return addString(this, textOrBytes, options);
  }

  /** Adds a second name for a global, or for an address within one. `type` is that of what lies there. */
  addAlias(name: string, type: Type, aliasee: Constant, options?: GlobalValueOptions): GlobalAlias {
    checkInstance(aliasee, Constant, 'the aliasee');
    return addGlobalValue(this, C.LLVMNativeGlobalAlias, name, type, aliasee, checkOptions(options, VALUE_OPTIONS));
  }

  /** Adds a function whose address `resolver` returns when the program is loaded. */
  addIFunc(name: string, type: FunctionType, resolver: Constant, options?: GlobalValueOptions): GlobalIFunc {
    checkInstance(resolver, Constant, 'the resolver');
    return addGlobalValue(this, C.LLVMNativeGlobalIFunc, name, type, resolver, checkOptions(options, VALUE_OPTIONS));
  }

  /** Adds a comdat, which globals join through their `comdat` property. */
  addComdat(name: string, selection: ComdatSelection = 'any'): Comdat {
    return addComdat(this, name, selection);
  }

  /** Has a `void ()` function run before `main`, by adding it to `llvm.global_ctors`. */
  addConstructor(fn: FunctionValue, options?: StructorOptions): void {
    addStructor(this, false, fn, options);
  }

  /** Has a `void ()` function run at exit, by adding it to `llvm.global_dtors`. */
  addDestructor(fn: FunctionValue, options?: StructorOptions): void {
    addStructor(this, true, fn, options);
  }

  /** Keeps globals that nothing refers to, by adding them to `llvm.used`, or to `llvm.compiler.used`, which the linker ignores. */
  markUsed(globals: readonly GlobalValue[], options?: { compilerOnly?: boolean | undefined }): void {
    const compilerOnly = checkBooleanOption(options, 'compilerOnly');
    const ids = mapArray(globals, 'the globals', (global, i) => checkInstance(global, GlobalValue, `global ${i}`)._id);
    llvm.LLVMNativeAppendUsed(this._id, compilerOnly, ids);
  }

  /** Throws `VerifyError` unless the module is valid IR. */
  verify(): void {
    llvm.LLVMNativeVerifyModule(this._id);
  }

  /**
   * Lists the instructions that are valid IR but surely mistakes, such as a store that is wider than its variable. It
   * calls `verify` first, and changes nothing.
   */
  lint(): LintFinding[] {
    return lintModule(this);
  }

  /** A copy in the same context. */
  clone(): Module {
    const copy = this.context._module(llvm.LLVMNativeCloneModule(this._id));
    copy._target = this._target;
    copy._isLoweredForC = this._isLoweredForC;
    copy._addMemory(this._bytes);
    return copy;
  }

  /**
   * Adds a copy of another module of the same context. A declaration here that `other` defines is replaced, so its
   * handle dies. On a `LinkError` nothing has changed.
   */
  link(other: Module, options?: ModuleLinkOptions): void {
    linkModule(this, checkInstance(other, Module, 'the other module'), options);
  }

  /** Runs LLVM's default pipeline for a level, by default `'O2'`. The handles of what it deletes die. */
  optimize(level?: OptimizationLevel, options?: OptimizeOptions): PassReport {
    return hooks.passes.optimize(this, level, options);
  }

  /** `optimize`, off the event loop. The context cannot be used until the promise settles. */
  async optimizeAsync(level?: OptimizationLevel, options?: OptimizeOptions & AsyncOptions): Promise<PassReport> {
    return hooks.passes.optimizeAsync(this, level, options);
  }

  /**
   * Runs a pipeline, written as for `opt -passes`. A bad one throws before anything changes.
   *
   * @example
   * mod.runPasses('mem2reg,mine', { passes: { mine: (fn) => console.log(fn.name) } });
   */
  runPasses(pipeline: string, options?: RunPassesOptions): PassReport {
    return hooks.passes.runPasses(this, pipeline, options);
  }

  /** `runPasses`, off the event loop except for the passes in TypeScript. */
  async runPassesAsync(pipeline: string, options?: RunPassesOptions & AsyncOptions): Promise<PassReport> {
    return hooks.passes.runPassesAsync(this, pipeline, options);
  }

  /** The module flags, in order. */
  get flags(): ModuleFlag[] {
    return named.listFlags(this);
  }

  /** The value of the module flag of that key. */
  getFlag(key: string): Metadata | undefined {
    return named.getFlag(this, key)?.value;
  }

  /** Adds or replaces a module flag: `mod.setFlag('PIC Level', 2, { behavior: 'min' })`. `undefined` removes it. */
  setFlag(key: string, value: MetadataOperand | undefined, options?: ModuleFlagOptions): void {
    named.setFlag(this, key, value, options);
  }

  /** The names of the named metadata, in order. */
  get metadataNames(): string[] {
    return named.listNames(this);
  }

  /** The nodes of the named metadata of that name, which has no `!`. */
  getNamedMetadata(name: string): MDNode[] | undefined {
    return named.getNamed(this, name);
  }

  /** Makes or replaces named metadata. `undefined` removes it. */
  setNamedMetadata(name: string, nodes: readonly MDNode[] | undefined): void {
    named.setNamed(this, name, nodes);
  }

  /** Adds a node to named metadata, which is made if need be. */
  addNamedMetadata(name: string, node: MDNode): void {
    named.addNamed(this, name, [node]);
  }

  /** Removes all debug info, and tells whether there was any. */
  stripDebugInfo(): boolean {
    return llvm.LLVMStripModuleDebugInfo(this._id);
  }

  /** The module as IR text. */
  override toString(): string {
    return llvm.LLVMNativePrintModule(this._id);
  }

  /** The module as bitcode. Invalid IR throws, as no reader could load it. `thinLTO` adds a ThinLTO summary. */
  toBitcode(options?: { thinLTO?: boolean | undefined }): Buffer {
    const hasSummary = checkBooleanOption(options, 'thinLTO');
    return hasSummary ? hooks.target.thinLTOBitcode(this) : llvm.LLVMNativeWriteBitcode(this._id);
  }

  /** Writes a file, completely or not at all: bitcode if the path ends in `.bc`, and otherwise text. */
  write(path: string | URL): void {
    writeFile(path, /\.bc$/i.test(checkPath(path)) ? this.toBitcode() : this.toString());
  }

  /** Frees the module now, with its functions and globals. */
  override dispose(): void {
    if (!this.context?._modules.delete(this._id)) return;
    runtime.dispose(this._id);
    this._addMemory(-this._bytes);
    this.context._wrappers.prune();
  }

  /** @internal */
  _adopt(context: Context, id: LLVMModuleRef): this {
    Object.assign(this, { _id: id, context, _target: undefined, _comdats: undefined, _bytes: 0 });
    context._modules.set(id, this);
    return this;
  }

  /** @internal Tells the collector of IR that has no wrappers. */
  _addMemory(bytes: number): void {
    this._bytes += bytes;
    this.context._owner.addMemory(bytes);
  }

  /** @internal */
  _globalValues<T extends GlobalValue>(kind: LLVMNativeGlobalKind): T[] {
    return this.context._wrapAll(llvm.LLVMNativeGetGlobalValues(this._id, kind));
  }

  /** @internal */
  override _inspect(): string {
    return this.toString();
  }

  static {
    publish(this);
  }
}
