import * as C from '../../../types/enums.js';
import { llvm } from '../../native/addon.js';
import { checkString } from '../../support/checks.js';
import type { InstanceTest } from '../../core/publish.js';
import { type Attributes, functionAttributes, paramAttributes, resultAttributes } from './attributes.js';
import { type BasicBlock, blockId } from '../values/block.js';
import { type CallingConvention, decodeCallingConvention, encodeCallingConvention } from './calling-convention.js';
import type { Constant } from '../constants/constants.js';
import { GlobalObject, optionalName } from './globals.js';
import { type CFunction, type DISubprogram, hooks, type PassReport, type RunPassesOptions } from '../modules/hooks.js';
import type { FunctionType } from '../types/types.js';
import { blocksOf, type List } from '../values/lists.js';
import { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';

/** A parameter of a function, as a value in its body. */
export class Argument extends Value {
  /** The function that this is a parameter of. */
  get parent(): FunctionValue {
    return this.context._wrap(llvm.LLVMGetParamParent(this._id));
  }

  /** The position among the parameters, from 0. */
  get index(): number {
    return llvm.LLVMGetParams(llvm.LLVMGetParamParent(this._id)).indexOf(this._id);
  }

  /** The parameter's attributes, such as `noalias`. */
  get attributes(): Attributes {
    return paramAttributes(this.parent, this.index);
  }

  static {
    wraps(this, 'Argument');
  }
}

/** One `Argument` for each parameter type. */
export type Arguments<Params> = { -readonly [I in keyof Params]: Argument };

/** A function: a definition, or a declaration while it has no blocks. */
export class FunctionValue<F extends FunctionType = FunctionType> extends GlobalObject {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<FunctionValue>;
  /** @internal */
  declare _list: List | undefined;

  /** @internal What `addCFunction` made this for. */
  declare _c: CFunction | undefined;

  /** The signature. A function's own `type` is `ptr`. */
  get functionType(): F {
    return this.context._wrap(llvm.LLVMGlobalGetValueType(this._id));
  }

  /** The parameters. */
  get params(): Arguments<F['params']> {
    return this.context._wrapAll(llvm.LLVMGetParams(this._id)) as Arguments<F['params']>;
  }

  /** The attributes of the function itself, such as `nounwind`. */
  get attributes(): Attributes {
    return functionAttributes(this);
  }

  /** The attributes of the result, such as `zeroext`. */
  get resultAttributes(): Attributes {
    return resultAttributes(this);
  }

  /** The calling convention. Calls that are already built keep theirs. */
  get callingConvention(): CallingConvention {
    return decodeCallingConvention(llvm.LLVMGetFunctionCallConv(this._id));
  }

  set callingConvention(convention: CallingConvention) {
    llvm.LLVMSetFunctionCallConv(this._id, encodeCallingConvention(convention));
  }

  /** The name of the garbage collector's strategy, such as `statepoint-example`. */
  get gc(): string | undefined {
    return llvm.LLVMGetGC(this._id) ?? undefined;
  }

  set gc(name: string | undefined) {
    llvm.LLVMSetGC(this._id, optionalName(name, 'the name') || null);
  }

  /** The function that handles exceptions for this one. */
  get personality(): Constant | undefined {
    return this._operand(C.LLVMNativeGlobalPersonality);
  }

  set personality(constant: Constant | undefined) {
    this._setOperand(C.LLVMNativeGlobalPersonality, constant);
  }

  /** Data that lies just before the function's address. */
  get prefixData(): Constant | undefined {
    return this._operand(C.LLVMNativeGlobalPrefixData);
  }

  set prefixData(constant: Constant | undefined) {
    this._setOperand(C.LLVMNativeGlobalPrefixData, constant);
  }

  /** Bytes that run at the function's address, before its body. */
  get prologueData(): Constant | undefined {
    return this._operand(C.LLVMNativeGlobalPrologueData);
  }

  set prologueData(constant: Constant | undefined) {
    this._setOperand(C.LLVMNativeGlobalPrologueData, constant);
  }

  /** Whether this is one of LLVM's intrinsics. */
  get isIntrinsic(): boolean {
    return llvm.LLVMGetIntrinsicID(this._id) !== 0;
  }

  /** The function's debug info. */
  get subprogram(): DISubprogram | undefined {
    return this.context._wrapOptional(llvm.LLVMGetSubprogram(this._id));
  }

  /** Throws `VerifyError` unless the function is valid IR. */
  verify(): void {
    llvm.LLVMNativeVerifyFunction(this._id);
  }

  /** Runs function passes on this function alone, as in `fn.runPasses('mem2reg,instcombine')`. */
  runPasses(pipeline: string, options?: RunPassesOptions): PassReport {
    return hooks.passes.runPasses(this.parent, pipeline, options, this);
  }

  /** The attributes of the parameter at `index`: the same as `params[index].attributes`. */
  paramAttributes(index: number): Attributes {
    return paramAttributes(this, index);
  }

  /** The blocks, in order. */
  get blocks(): BasicBlock[] {
    return blocksOf(this);
  }

  /** The first block, or `undefined` for a declaration. */
  get entryBlock(): BasicBlock | undefined {
    return this.context._wrapOptional(llvm.LLVMGetFirstBasicBlock(this._id));
  }

  /** Adds an empty block at the end. */
  appendBlock(name = ''): BasicBlock {
    return this.context._wrap(llvm.LLVMNativeAddBlock(this._id, null, checkString(name, 'the name')));
  }

  /** Adds an empty block right after another. */
  insertBlockAfter(block: BasicBlock, name = ''): BasicBlock {
    return this.context._wrap(llvm.LLVMNativeAddBlock(this._id, blockId(block), checkString(name, 'the name')));
  }

  /** Adds a copy of this function, which must be valid, to its module. By default the name gets a suffix. */
  clone(name = ''): FunctionValue<F> {
    return this.context._wrap(llvm.LLVMNativeCloneFunction(this._id, checkString(name, 'the name')));
  }

  /** The control-flow graph, in the language of Graphviz's `dot`. */
  toDot(): string {
    return llvm.LLVMNativePrintFunctionToDot(this._id);
  }

  static {
    wraps(this, 'Function');
  }
}
