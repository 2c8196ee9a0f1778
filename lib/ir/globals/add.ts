// Adding a global with its options, all or nothing.
import type { LLVMNativeGlobalKind } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { checkAddressSpace, checkString } from '../../support/checks.js';
import type { CallingConvention } from './calling-convention.js';
import type { Comdat } from './comdat.js';
import type { Constant } from '../constants/constants.js';
import {
  type DllStorage,
  type Linkage,
  LINKAGES,
  type ThreadLocalMode,
  type UnnamedAddr,
  type Visibility,
} from './spellings.js';
import type { GlobalValue } from './globals.js';
import type { ConstantLike } from '../constants/literals.js';
import type { Module } from '../modules/module.js';
import { type Type, typeId } from '../types/types.js';

/** The properties that any new global can be given. */
export interface GlobalValueOptions {
  /** By default `external`. */
  linkage?: Linkage | undefined;
  /** Whether other shared objects see the symbol. */
  visibility?: Visibility | undefined;
  /** Whether a Windows DLL exports or provides the symbol. */
  dllStorage?: DllStorage | undefined;
  /** Says that the address has no meaning. */
  unnamedAddr?: UnnamedAddr | undefined;
  /** Says that the symbol resolves within the program or library that is being linked. */
  dsoLocal?: boolean | undefined;
}

/** The properties that a new function or variable can be given. */
export interface GlobalObjectOptions extends GlobalValueOptions {
  /** By default the one that the data layout has for functions or for variables. */
  addressSpace?: number | undefined;
  /** The section. */
  section?: string | undefined;
  /** The alignment in bytes. */
  align?: number | undefined;
  /** A comdat of the same module. */
  comdat?: Comdat | undefined;
}

/** The options of `Module.addFunction`. */
export interface FunctionOptions extends GlobalObjectOptions {
  /** By default `ccc`. */
  callingConvention?: CallingConvention | undefined;
}

/** The options of `Module.addGlobal`. */
export interface GlobalVariableOptions extends GlobalObjectOptions {
  /** A constant, or anything that the type's `const` takes. Without it the variable is only declared. */
  initializer?: ConstantLike | undefined;
  /** Says that the program never writes to it. */
  constant?: boolean | undefined;
  /** Gives each thread its own. */
  threadLocal?: ThreadLocalMode | boolean | undefined;
}

export const VALUE_OPTIONS = ['linkage', 'visibility', 'dllStorage', 'unnamedAddr', 'dsoLocal'] as const;
const OBJECT_OPTIONS = [...VALUE_OPTIONS, 'addressSpace', 'section', 'align', 'comdat'] as const;
export const FUNCTION_OPTIONS = [...OBJECT_OPTIONS, 'callingConvention'] as const;
export const VARIABLE_OPTIONS = [...OBJECT_OPTIONS, 'initializer', 'constant', 'threadLocal'] as const;

const DEFAULT_ADDRESS_SPACE = -1;

/** `options` has been through `checkOptions`. All but those that creation needs go through the global's setters. */
export function addGlobalValue<T extends GlobalValue>(
  module: Module,
  kind: LLVMNativeGlobalKind,
  name: string,
  type: Type,
  definition: Constant | undefined,
  options: GlobalObjectOptions,
): T {
  const { linkage = 'external', addressSpace, ...properties } = options;
  const global = module.context._wrap<T>(
    llvm.LLVMNativeAddGlobalValue(
      module._id,
      kind,
      checkString(name, 'the name'),
      typeId(type),
      LINKAGES.encode(linkage),
      addressSpace === undefined ? DEFAULT_ADDRESS_SPACE : checkAddressSpace(addressSpace),
      definition?._id ?? null,
    ),
  );
  try {
    for (const [key, value] of Object.entries(properties)) if (value !== undefined) Reflect.set(global, key, value);
  } catch (error) {
    global.erase();
    throw error;
  }
  return global;
}
