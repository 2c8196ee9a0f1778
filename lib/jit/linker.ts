// Links a unit with all that it needs. Nothing changes unless every name is found, so a failed link can be tried again.
import { LinkError } from '../errors.js';
import { writeMemory } from './memory.js';
import type { Definition, Import, Initializer, Unit } from './unit.js';

/** What the linker asks of a program. */
export interface Namespace {
  /** Changes whenever something is unloaded. */
  readonly version: number;
  resolve(name: string, user: Unit): Definition | undefined;
}

/** The name that the IR has for a symbol. */
export const displayName = (name: string) => name.replace(/^__emutls_[vt]\./, '');

/** "undefined symbols: @f, @g" */
export function linkError(problem: string, names: Iterable<string>, advice = ''): LinkError {
  const symbols = [...new Set([...names].map(displayName))].sort();
  const listed = symbols.slice(0, 20).map((name) => `@${name}`);
  if (symbols.length > listed.length) listed.push(`and ${symbols.length - listed.length} more`);
  const error = new LinkError(`${problem} symbol${symbols.length > 1 ? 's' : ''}: ${listed.join(', ')}${advice}`);
  for (const name of symbols) error.symbols.push(name);
  return error;
}

export function pointSlot({ slot }: Import, address: bigint): void {
  writeMemory(BigInt(slot), BigUint64Array.of(address));
}

export class LinkPlan {
  readonly missing = new Set<string>();
  /** The units to link, each with its weak definitions that yield to another. */
  readonly fresh = new Map<Unit, Map<Definition, Definition>>();
  private readonly reached = new Set<Unit>();
  private readonly bindings = new Map<Import, Definition | undefined>();
  /** Calls, in linked units, of what has been unloaded. */
  private readonly repairs: Import[] = [];

  constructor(
    private readonly namespace: Namespace,
    root: Unit,
  ) {
    this.reached.add(root);
    for (const unit of this.reached) {
      if (unit.checkedAt === namespace.version) continue;
      if (unit.isLinked) this.planRepairs(unit);
      else this.planLink(unit);
    }
  }

  /** Returns the constructors that are now due. */
  carryOut(): Initializer[] {
    if (this.missing.size > 0) throw linkError('undefined', this.missing);
    const fresh = [...this.fresh];
    let constructors;
    try {
      for (const [unit, yielded] of fresh) unit.place(yielded);
      for (const [unit] of fresh) for (const entry of unit.imports) entry.target = this.bindings.get(entry);
      for (const [, yielded] of fresh) for (const [own, other] of yielded) own.address = other.address;
      // What a unit needs comes later in the list, and is constructed first.
      constructors = fresh.reverse().flatMap(([unit, yielded]) => unit.finish(yielded));
    } catch (error) {
      for (const [unit] of fresh) unit.reset();
      throw error;
    }
    for (const [unit, yielded] of fresh) {
      unit.markLinked();
      const held = unit.imports.map(({ isOnlyCalled, target }) => (isOnlyCalled ? undefined : target));
      for (const target of [...held, ...yielded.values()]) if (target?.unit) unit.holds.add(target.unit);
    }
    for (const entry of this.repairs) pointSlot(entry, (entry.target = this.bindings.get(entry))?.address ?? 0n);
    for (const unit of this.reached) unit.checkedAt = this.namespace.version;
    return constructors;
  }

  private planLink(unit: Unit): void {
    const yielded = new Map<Definition, Definition>();
    this.fresh.set(unit, yielded);
    for (const entry of unit.imports) this.bind(entry, unit);
    for (const own of unit.exports.values()) {
      const chosen = own.isWeak ? this.namespace.resolve(own.name, unit) : undefined;
      if (!chosen || chosen === own) continue;
      yielded.set(own, chosen);
      this.follow(chosen.unit);
    }
  }

  private planRepairs(unit: Unit): void {
    for (const entry of unit.imports) {
      if (entry.slot !== 0 && entry.target?.unit?.isUnloaded) {
        this.bind(entry, unit);
        this.repairs.push(entry);
      } else {
        this.follow(entry.target?.unit);
      }
    }
    for (const held of unit.holds) if (held.isLinked) this.follow(held);
  }

  private bind(entry: Import, user: Unit): void {
    const target = this.namespace.resolve(entry.name, user);
    if (!target && !entry.isOptional) this.missing.add(entry.name);
    this.bindings.set(entry, target);
    this.follow(target?.unit);
  }

  private follow(unit: Unit | undefined): void {
    if (unit && !unit.isUnloaded) this.reached.add(unit);
  }
}
