// A module's named metadata, and its flags, which are the nodes under one name.
import { UsageError } from '../../support/errors.js';
import type { Module } from '../modules/module.js';
import { llvm } from '../../native/addon.js';
import { checkOptions, checkString } from '../../support/checks.js';
import { Spellings } from '../../support/spellings.js';
import { checkMetadataName, nodeIds } from './attachments.js';
import { createTuple, MDNode, MDString, type Metadata, type MetadataOperand, ValueAsMetadata } from './metadata.js';

/** What linking does when two modules have a flag of the same key. */
export type ModuleFlagBehavior =
  'error' | 'warning' | 'require' | 'override' | 'append' | 'appendUnique' | 'max' | 'min';

/** A setting that applies to a whole module, such as `'PIC Level'`. */
export interface ModuleFlag {
  /** The flag's name. */
  readonly key: string;
  /** The flag's value. */
  readonly value: Metadata;
  /** What linking does with it. */
  readonly behavior: ModuleFlagBehavior;
}

/** How `Module.setFlag` sets a flag. */
export interface ModuleFlagOptions {
  /** By default what the flag has already, or else `'error'`: linking fails if the values differ. */
  behavior?: ModuleFlagBehavior | undefined;
}

const FLAGS = 'llvm.module.flags';

const BEHAVIORS = new Spellings<ModuleFlagBehavior>('behavior', {
  error: 1,
  warning: 2,
  require: 3,
  override: 4,
  append: 5,
  appendUnique: 6,
  max: 7,
  min: 8,
});

const find = (module: Module, name: string) =>
  llvm.LLVMGetNamedMetadata(module._id, checkMetadataName(name, 'the name'));

export function listNames(module: Module): string[] {
  const names = [];
  for (let named = llvm.LLVMGetFirstNamedMetadata(module._id); named; named = llvm.LLVMGetNextNamedMetadata(named)) {
    names.push(llvm.LLVMGetNamedMetadataName(named));
  }
  return names;
}

export function getNamed(module: Module, name: string): MDNode[] | undefined {
  const named = find(module, name);
  return named ? module.context._wrapAll(llvm.LLVMNativeGetNamedMetadataNodes(named)) : undefined;
}

export function addNamed(module: Module, name: string, nodes: readonly MDNode[], replace = false): void {
  llvm.LLVMNativeAddNamedMetadataNodes(module._id, checkMetadataName(name, 'the name'), nodeIds(nodes), replace);
}

export function setNamed(module: Module, name: string, nodes: readonly MDNode[] | undefined): void {
  if (nodes !== undefined) return addNamed(module, name, nodes, true);
  const named = find(module, name);
  if (named) llvm.LLVMNativeEraseNamedMetadata(named);
}

function integerOf(metadata: Metadata | undefined): bigint | undefined {
  const constant = metadata instanceof ValueAsMetadata ? llvm.LLVMIsAConstantInt(metadata.value._id) : null;
  return constant ? llvm.LLVMConstIntGetSExtValue(constant) : undefined;
}

/** Parsed IR may hold anything here. */
function readFlag(node: MDNode): ModuleFlag | undefined {
  const [code, key, value] = node.operands;
  const behavior = BEHAVIORS.decode(Number(integerOf(code)));
  return behavior && key instanceof MDString && value ? { key: key.value, value, behavior } : undefined;
}

export function listFlags(module: Module): ModuleFlag[] {
  return (getNamed(module, FLAGS) ?? []).flatMap((node) => readFlag(node) ?? []);
}

/** Throws if a parsed flag is malformed, as `setFlag` would. */
export function checkFlags(module: Module): void {
  setNamed(module, FLAGS, getNamed(module, FLAGS));
}

export function getFlag(module: Module, key: string): ModuleFlag | undefined {
  checkString(key, 'the key');
  return listFlags(module).find((flag) => flag.key === key);
}

function expectedValue({ behavior, value }: ModuleFlag): string | undefined {
  if (behavior === 'max' || behavior === 'min')
    return (integerOf(value) ?? -1n) >= 0n ? undefined : 'a non-negative integer';
  if (behavior === 'append' || behavior === 'appendUnique') return value instanceof MDNode ? undefined : 'a node';
  if (behavior !== 'require') return undefined;
  const pair = value instanceof MDNode ? value.operands : [];
  return pair.length === 2 && pair[0] instanceof MDString ? undefined : "a node of another flag's key and value";
}

export function setFlag(
  module: Module,
  key: string,
  value: MetadataOperand | undefined,
  options?: ModuleFlagOptions,
): void {
  const { behavior = getFlag(module, key)?.behavior ?? 'error' } = checkOptions(options, ['behavior']);
  const operands = [BEHAVIORS.encode(behavior), checkString(key, 'the key'), value];
  const added = value === undefined ? [] : [createTuple(module.context, operands)];
  const expected = added[0] && expectedValue(readFlag(added[0]) as ModuleFlag);
  if (expected) throw new UsageError(`the value of a flag with the behavior '${behavior}' must be ${expected}`);

  const before = getNamed(module, FLAGS) ?? [];
  const place = before.findIndex((node) => readFlag(node)?.key === key);
  const nodes = before.filter((node) => readFlag(node)?.key !== key);
  nodes.splice(place < 0 ? nodes.length : place, 0, ...added);
  setNamed(module, FLAGS, nodes.length > 0 ? nodes : undefined);
}
