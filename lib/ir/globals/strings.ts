// The private constants that hold a module's strings.
import * as C from '../../../types/enums.js';
import { checkBoolean, checkOptions, checkString } from '../../support/checks.js';
import type { Constant } from '../constants/constants.js';
import type { Module } from '../modules/module.js';
import { addGlobalValue } from './add.js';
import type { GlobalVariable } from './globals.js';

/** The options of `Module.addString`. */
export interface StringOptions {
  /** The name, if a global is added. By default `.str`, `.str.1` and so on. */
  name?: string | undefined;
  /** Whether a NUL follows the text. By default true. */
  nullTerminate?: boolean | undefined;
  /** Returns the string that has the same bytes, if the module has one. */
  reuse?: boolean | undefined;
}

const HEADER = { linkage: 'private', unnamedAddr: 'unnamed_addr', constant: true, align: 1 } as const;

/** The globals by their contents, for each module that has asked for reuse. They may have been changed or erased since. */
const pools = new WeakMap<Module, Map<Constant, GlobalVariable[]>>();

export function addString(module: Module, textOrBytes: string | Uint8Array, options?: StringOptions): GlobalVariable {
  const { name, nullTerminate, reuse } = checkOptions(options, ['name', 'nullTerminate', 'reuse']);
  if (name !== undefined) checkString(name, 'the name');
  const bytes = module.context._constString(textOrBytes, nullTerminate);
  const known = checkBoolean(reuse, 'reuse', false) ? findString(module, bytes) : undefined;
  if (known) return known;
  const symbol = name ?? unusedStringName(module);
  const global = addGlobalValue<GlobalVariable>(module, C.LLVMNativeGlobalVariable, symbol, bytes.type, bytes, HEADER);
  addToPool(module, bytes, global);
  return global;
}

function addToPool(module: Module, bytes: Constant | undefined, global: GlobalVariable): void {
  const pool = pools.get(module);
  if (!pool || !bytes) return;
  if (!pool.has(bytes)) pool.set(bytes, []);
  pool.get(bytes)?.push(global);
}

function findString(module: Module, bytes: Constant): GlobalVariable | undefined {
  module._live();
  if (!pools.has(module)) {
    const { globals } = module;
    pools.set(module, new Map());
    for (const global of globals) addToPool(module, global.initializer, global);
  }
  const candidates = pools.get(module)?.get(bytes) ?? [];
  while (candidates.length > 0 && !isPlainString(candidates[0], bytes)) candidates.shift();
  return candidates.at(0);
}

/** Whether a global can stand in for the one that `addString` would make. */
function isPlainString(global: GlobalVariable, bytes: Constant): boolean {
  return (
    global.isAlive &&
    global.initializer === bytes &&
    global.constant &&
    global.linkage === HEADER.linkage &&
    global.unnamedAddr === HEADER.unnamedAddr &&
    global.addressSpace === global.parent.dataLayout.globalsAddressSpace &&
    !(global.section || global.comdat || global.threadLocal || global.externallyInitialized)
  );
}

/** Forgets what is known of a module's strings, once it has gained globals in another way. */
export function forgetStrings(module: Module): void {
  pools.delete(module);
}

const stringCounts = new WeakMap<Module, number>();

/** `.str`, `.str.1` and so on. A name keeps the numbers of unnamed globals as they are. */
function unusedStringName(module: Module): string {
  for (let count = stringCounts.get(module) ?? 0; ; count++) {
    const name = count === 0 ? '.str' : `.str.${count}`;
    if (module.getGlobal(name) ?? module.getFunction(name) ?? module.getAlias(name) ?? module.getIFunc(name)) continue;
    stringCounts.set(module, count);
    return name;
  }
}
