// Which definition a name stands for, in one program.
import type { LLVMNativeJITSessionRef } from '../../types/index.js';
import { UsageError } from '../errors.js';
import { llvm } from '../native/addon.js';
import { builtInAddress } from './built-in.js';
import type { CallbackDefinition } from './callbacks.js';
import { helperSource } from './helpers.js';
import type { Shape } from './interface.js';
import { linkError } from './linker.js';
import type { Definition, Unit } from './unit.js';

/** Built-in code reaches a system function by this prefix when it stands in for that function. */
const SYSTEM_PREFIX = /^system\./;

/** What a lazy module's parts share among themselves. */
const isPrivate = (name: string) => /^(?:__emutls_[vt]\.)?__(?:lazy|body)\./.test(name);

export class SymbolTable {
  /** Stands in for parts of the system's libraries. */
  overlay: Unit | undefined;
  /** A strong definition comes first, and then the weak ones as they were added. */
  private readonly definitions = new Map<string, Definition[]>();
  private readonly callbacks = new Map<string, CallbackDefinition>();

  constructor(private readonly session: LLVMNativeJITSessionRef) {}

  /** Adds all or, if one is a duplicate, none. */
  add(definitions: Iterable<Definition>): void {
    const added = [...definitions].filter(({ name }) => !isPrivate(name));
    this.checkFree(added.filter(({ isWeak }) => !isWeak).map(({ name }) => name));
    for (const definition of added) {
      const rivals = this.definitions.get(definition.name) ?? [];
      this.definitions.set(definition.name, definition.isWeak ? [...rivals, definition] : [definition, ...rivals]);
    }
  }

  addCallback(callback: CallbackDefinition): void {
    this.checkFree([callback.name]);
    this.callbacks.set(callback.name, callback);
  }

  remove(definitions: Iterable<Definition>): void {
    for (const definition of definitions) {
      const others = this.definitions.get(definition.name)?.filter((rival) => rival !== definition);
      if (others?.length) this.definitions.set(definition.name, others);
      else this.definitions.delete(definition.name);
    }
  }

  clear(): void {
    this.definitions.clear();
    this.callbacks.clear();
    this.overlay = undefined;
  }

  /** The control block of a thread-local. */
  findThreadLocal(name: string): Definition | undefined {
    return this.definitions.get(`__emutls_v.${name}`)?.[0];
  }

  names(): string[] {
    return [...this.definitions.keys(), ...this.callbacks.keys()];
  }

  /** `declared` gives the type that a JS function is to have. */
  find(name: string, declared: () => Shape | undefined): Definition | undefined {
    const callback = this.callbacks.get(name);
    if (!callback) return this.definitions.get(name)?.[0] ?? this.overlay?.exports.get(name) ?? this.findOutside(name);
    const shape = callback.signature ?? declared();
    if (shape?.kind === 'function') return callback.thunkFor(shape);
    if (shape) throw new UsageError(`@${name} is defined as a JS function, and declared as a variable`);
    throw new UsageError(`no IR declares the JS function @${name}; give define its type`);
  }

  /** What a name means in a unit's code. */
  resolve(name: string, user: Unit): Definition | undefined {
    if (user.isBuiltIn) return this.findOutside(name.replace(SYSTEM_PREFIX, ''));
    const family = user.parent ?? user;
    if (name === '__lazy.compile') return family.children[0]?.exports.get('thunk');
    return user.parent?.exports.get(name) ?? this.find(name, () => user.interface?.symbols.get(name)?.shape);
  }

  findOutside(name: string): Definition | undefined {
    const address = llvm.LLVMNativeJITFindSymbol(this.session, name);
    if (address !== 0n) return { name, address };
    const helper = helperSource(name);
    return helper === undefined ? undefined : { name, address: builtInAddress(helper, 'helper') };
  }

  private checkFree(names: string[]): void {
    const isStrong = ({ isWeak }: Definition) => !isWeak;
    const taken = names.filter((name) => this.callbacks.has(name) || this.definitions.get(name)?.some(isStrong));
    if (taken.length > 0) throw linkError('duplicate', taken);
  }
}
