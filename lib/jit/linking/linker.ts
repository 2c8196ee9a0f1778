// Keeps a program's units linked as its names change. The rule is that of `link` for the same modules, in the order in
// which they were added. A unit is linked when it is first needed, and linked again when a name that it uses changes.
import { Declarations } from './declarations.js';
import { LinkPlan } from './plan.js';
import type { Resolver } from './resolver.js';
import { type Initializer, inLinkOrder, type Unit } from './unit.js';

export class Linker {
  readonly declarations = new Declarations();
  /** Once sorted, in the reverse of the order in which they run. */
  private due: Initializer[] = [];
  private unsorted: Initializer[] = [];
  /** Units to link as soon as they can be: for their constructors, or because a function pointer may lead to them. */
  private readonly pending = new Set<Unit>();
  /** Those of them that lack a name. */
  private readonly waiting = new Map<string, Set<Unit>>();
  private readonly lacking = new WeakMap<Unit, ReadonlySet<string>>();

  constructor(
    private readonly resolver: Resolver,
    /** Called when a unit that was ready may have stopped being so. */
    private readonly onChange: () => void,
    private readonly onLinked: (unit: Unit) => void,
  ) {}

  add(unit: Unit): void {
    const { symbols, isCallback } = this.resolver;
    this.noteChanged(symbols.addUnit(unit, isCallback));
    this.declarations.add(unit);
    if (unit.hasInitializers) this.pending.add(unit);
  }

  remove(unit: Unit): void {
    unit.isUnloaded = true;
    this.onChange();
    this.pending.delete(unit);
    this.declarations.remove(unit);
    for (const name of this.lacking.get(unit) ?? [])
      if (this.waiting.get(name)?.delete(unit) && !this.waiting.get(name)?.size) this.waiting.delete(name);
    this.noteChanged(this.resolver.symbols.removeUnit(unit));
  }

  /** These names have a new definition, or have lost one. By default, any may. */
  noteChanged(names: Iterable<string> = [...this.waiting.keys()]): void {
    for (const name of names) {
      if (this.resolver.symbols.hasRivals(name)) this.onChange();
      for (const { unit } of this.resolver.symbols.usersOf(name)) {
        this.pending.add(unit);
        this.outdate(unit);
      }
      for (const unit of this.waiting.get(name) ?? []) this.pending.add(unit);
      this.waiting.delete(name);
    }
  }

  link(units: readonly Unit[]): void {
    if (units.some(({ isReady }) => !isReady)) this.carryOut(new LinkPlan(this.resolver, units));
  }

  /** Links the pending units that have all that they need. */
  linkPending(): void {
    for (const unit of this.pending) {
      const plan = new LinkPlan(this.resolver, unit.isUnloaded ? [] : [unit]);
      for (const name of plan.missing) this.waiting.set(name, (this.waiting.get(name) ?? new Set()).add(unit));
      if (plan.missing.size > 0) this.lacking.set(unit, plan.missing);
      // What is wrong with a unit that is linked already is for its next call to throw.
      if (plan.missing.size === 0 && !(plan.problem && unit.isLinked)) this.carryOut(plan);
      this.pending.delete(unit);
    }
  }

  /** The next resolver or constructor that is to run. */
  takeInitializer(): Initializer | undefined {
    if (this.unsorted.length > 0) this.due = this.due.reverse().concat(this.unsorted).sort(inLinkOrder).reverse();
    this.unsorted = [];
    let next = this.due.pop();
    while (next?.unit.isUnloaded) next = this.due.pop();
    return next;
  }

  private carryOut(plan: LinkPlan): void {
    for (const initializer of plan.carryOut()) this.unsorted.push(initializer);
    for (const unit of plan.fresh.keys()) this.onLinked(unit);
  }

  /** The unit, and all that lead to it, must be checked before they are next called. */
  private outdate(first: Unit): void {
    this.onChange();
    const units = [first];
    for (const unit of units) {
      if (!unit.isReady) continue;
      unit.isReady = false;
      if (unit.parent) units.push(unit.parent);
      for (const { name } of unit.exports.values())
        for (const user of this.resolver.symbols.usersOf(name)) if (user.target?.unit === unit) units.push(user.unit);
    }
  }
}
