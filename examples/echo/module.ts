import * as llvm from 'llvm-native';
import { copyBody } from './body.js';
import { Copies } from './copies.js';

/** Rebuilds a module in another context. Globals refer to each other, so all are declared before any is defined. */
export function echo(original: llvm.Module, context: llvm.Context): llvm.Module {
  const copies = new Copies(context);
  const mod = new llvm.Module(context, original.name);
  mod.sourceFilename = original.sourceFilename;
  mod.triple = original.triple;
  mod.dataLayout = original.dataLayout;
  mod.assembly = original.assembly;
  for (const { name, selection } of original.comdats) mod.addComdat(name, selection);

  const { globals, functions, aliases, ifuncs } = original;
  for (const variable of globals) {
    const { name, valueType, addressSpace } = variable;
    copies.add(variable, mod.addGlobal(name, copies.type(valueType), { addressSpace }));
  }
  for (const fn of functions) declareFunction(fn, mod, copies);
  // An alias or an ifunc needs its target at once, which may be a later one, so it starts with a stand-in.
  const standIns = [...aliases, ...ifuncs].map((global) => {
    const [{ name, addressSpace }, type] = [global, copies.type(global.valueType)];
    const standIn = mod.addFunction('', context.types.fn(copies.type(global.type), []), { addressSpace });
    const isAlias = global instanceof llvm.GlobalAlias;
    copies.add<llvm.Value>(
      global,
      isAlias ? mod.addAlias(name, type, standIn) : mod.addIFunc(name, type as llvm.FunctionType, standIn),
    );
    return standIn;
  });

  for (const variable of globals) defineVariable(variable, copies);
  for (const alias of aliases) copies.value(alias).aliasee = copies.value(alias.aliasee);
  for (const ifunc of ifuncs) copies.value(ifunc).resolver = copies.value(ifunc.resolver);
  for (const standIn of standIns) standIn.erase();
  for (const fn of functions) defineFunction(fn, copies);
  for (const global of [...globals, ...functions, ...aliases, ...ifuncs]) copyHeader(global, copies.value(global));
  return mod;
}

function declareFunction(fn: llvm.FunctionValue, mod: llvm.Module, copies: Copies): void {
  const { name, addressSpace, callingConvention } = fn;
  const copy = copies.add(fn, mod.addFunction(name, copies.type(fn.functionType), { addressSpace, callingConvention }));
  copies.attributes(fn.attributes, copy.attributes);
  copies.attributes(fn.resultAttributes, copy.resultAttributes);
  const { params } = copy;
  fn.params.forEach((param, i) => {
    copies.add(param, params[i]).name = param.name;
    copies.attributes(fn.paramAttributes(i), copy.paramAttributes(i));
  });
  // A constant anywhere in the module may hold a block's address.
  for (const block of fn.blocks) copies.add(block, copy.appendBlock(block.name));
}

function defineFunction(fn: llvm.FunctionValue, copies: Copies): void {
  const copy = copies.value(fn);
  copy.gc = fn.gc;
  copy.personality = copies.optional(fn.personality);
  copy.prefixData = copies.optional(fn.prefixData);
  copy.prologueData = copies.optional(fn.prologueData);
  copyBody(fn, copies);
}

function defineVariable(variable: llvm.GlobalVariable, copies: Copies): void {
  const copy = copies.value(variable);
  copy.initializer = copies.optional(variable.initializer);
  copy.constant = variable.constant;
  copy.externallyInitialized = variable.externallyInitialized;
  copy.codeModel = variable.codeModel;
  copy.sanitizerFlags = variable.sanitizerFlags;
  copies.attributes(variable.attributes, copy.attributes);
}

function copyHeader(global: llvm.GlobalValue, copy: llvm.GlobalValue): void {
  copy.linkage = global.linkage;
  copy.visibility = global.visibility;
  copy.dllStorage = global.dllStorage;
  copy.unnamedAddr = global.unnamedAddr;
  copy.threadLocal = global.threadLocal;
  copy.partition = global.partition;
  copy.dsoLocal = global.dsoLocal;
  if (global instanceof llvm.GlobalObject && copy instanceof llvm.GlobalObject) {
    copy.section = global.section;
    copy.align = global.align;
    copy.comdat = global.comdat && copy.parent.getComdat(global.comdat.name);
  }
}
