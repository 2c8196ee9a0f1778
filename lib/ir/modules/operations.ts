// The longer operations of Module.
import * as C from '../../../types/enums.js';
import { UsageError } from '../../support/errors.js';
import { llvm, runtime } from '../../native/addon.js';
import { checkBoolean, checkInteger, checkOptions, checkString } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { type Constant, constantId } from '../constants/constants.js';
import type { Context } from './context.js';
import { addGlobalValue, FUNCTION_OPTIONS, type FunctionOptions } from '../globals/add.js';
import { encodeCallingConvention } from '../globals/calling-convention.js';
import { forgetStrings } from '../globals/strings.js';
import { FunctionType } from '../types/types.js';
import { FunctionValue } from '../globals/function.js';
import type { Module } from './module.js';
import { Triple, tripleText } from './triple.js';

/** The options of `Module.read` and `Module.parse`. */
export interface ReadOptions {
  /**
   * Skips the trial that keeps damaged input out of the context, for input that is known to be intact. Bitcode is then
   * not verified, and damaged bitcode can end or hang the process. By default false.
   */
  trusted?: boolean | undefined;
}

/** The options of `Module.link`. */
export interface ModuleLinkOptions {
  /** Takes only what this module refers to, as from a library. */
  onlyNeeded?: boolean | undefined;
  /** Lets the other module's definitions replace those here. */
  override?: boolean | undefined;
  /** Gives what is taken internal linkage. */
  internalize?: boolean | undefined;
}

/** The options of `Module.addConstructor` and `Module.addDestructor`. */
export interface StructorOptions {
  /** Constructors run from the lowest, and destructors from the highest. By default 65535. */
  priority?: number | undefined;
  /** A global. If the linker drops it, the function does not run. */
  data?: Constant | undefined;
}

// About how much memory LLVM takes for a byte of input: less for text, and more for bitcode.
const BYTES_PER_SOURCE_BYTE = 8;
const LOWEST_PRIORITY = 65535;

const LINK_FLAGS = [
  ['onlyNeeded', C.LLVMNativeLinkOnlyNeeded],
  ['override', C.LLVMNativeLinkOverride],
  ['internalize', C.LLVMNativeLinkInternalize],
] as const;

export function parseModule(context: Context, source: string | Uint8Array, filename: string, trusted: unknown): Module {
  const isTrusted = checkBoolean(trusted, 'trusted', false);
  const id = context._keepingNames(() => runtime.parseModule(context._id, source, filename, isTrusted));
  const module = context._module(id);
  module._addMemory(source.length * BYTES_PER_SOURCE_BYTE);
  try {
    context._flushWarnings();
  } catch (error) {
    module.dispose();
    throw error;
  }
  return module;
}

export function linkModule(module: Module, other: Module, options: ModuleLinkOptions | undefined): void {
  const given = checkOptions(options, ['onlyNeeded', 'override', 'internalize']);
  let flags = 0;
  for (const [name, bit] of LINK_FLAGS) if (checkBoolean(given[name], name, false)) flags |= bit;
  llvm.LLVMNativeLinkModule(module._id, other._id, flags);
  forgetStrings(module);
  module._isLoweredForC ||= other._isLoweredForC;
  module._addMemory(other._bytes);
  module.context._flushWarnings();
}

function platformOf(triple: Triple): string {
  const { arch, os, environment } = triple.normalize();
  return `${arch} ${os} ${os === 'linux' && /^(gnu|musl|unknown)$/.test(environment) ? '' : environment}`;
}

export function setTriple(module: Module, given: Triple | string): void {
  const triple = new Triple(tripleText(given));
  if (triple._text !== '' && triple.arch === 'unknown') {
    throw new UsageError(`the triple '${triple._text.slice(0, 200)}' names no architecture that LLVM knows`);
  }
  const old = module.triple;
  if (module._isLoweredForC && platformOf(old) !== platformOf(triple)) {
    throw new UsageError(`the module's C calls were built for ${old._text}; set the triple before you build them`);
  }
  const layout = llvm.LLVMGetDataLayoutStr(module._id);
  if (layout !== '' && layout === module.triple._part(C.LLVMNativeTripleDataLayout)) {
    llvm.LLVMSetDataLayout(module._id, triple._part(C.LLVMNativeTripleDataLayout));
  }
  llvm.LLVMSetTarget(module._id, triple._text);
  if (module._target?.triple !== triple._text) module._target = undefined;
}

export function addStructor(
  module: Module,
  isDestructor: boolean,
  fn: FunctionValue,
  options: StructorOptions | undefined,
): void {
  const { priority = LOWEST_PRIORITY, data } = checkOptions(options, ['priority', 'data']);
  llvm.LLVMNativeAppendStructor(
    module._id,
    isDestructor,
    checkInstance(fn, FunctionValue, 'the function')._id,
    checkInteger(priority, 'the priority', 0, LOWEST_PRIORITY),
    data === undefined ? null : constantId(data, 'the data'),
  );
}

export function getOrInsertFunction<F extends FunctionType>(
  module: Module,
  name: string,
  type: F,
  options: FunctionOptions | undefined,
): FunctionValue<F> {
  checkInstance(type, FunctionType, 'the type', 'write getOrInsertFunction(name, ctx.types.fn(result, params))');
  module.context._checkOwn(type._id);
  const given = checkOptions(options, FUNCTION_OPTIONS);
  if (checkString(name, 'the name') === '')
    throw new UsageError('the name is empty; use addFunction for an unnamed function');
  const known = module.getFunction(name);
  if (!known) return addGlobalValue(module, C.LLVMNativeGlobalFunction, name, type, undefined, given);
  if (known.functionType !== type) {
    throw new UsageError(`the module's @${name} has the type ${String(known.functionType)}, not ${String(type)}`);
  }
  const { callingConvention: wanted } = given;
  if (wanted !== undefined && encodeCallingConvention(wanted) !== llvm.LLVMGetFunctionCallConv(known._id)) {
    throw new UsageError(`the module's @${name} has the calling convention ${known.callingConvention}, not ${wanted}`);
  }
  return known as FunctionValue<F>;
}
