// What unloading a unit leads to.
import { repoint } from './plan.js';
import type { Resolver } from './resolver.js';
import { DEFAULT_PRIORITY, type Definition, inLinkOrder, type Unit, Use } from './unit.js';

/** Of some unloaded units and what they hold: those that no loaded unit holds, itself or through others. */
export function findUnneeded(unloaded: Iterable<Unit>): Unit[] {
  const unneeded = new Set<Unit>();
  const candidates = new Set(unloaded);
  for (const candidate of candidates) {
    if (unneeded.has(candidate)) continue;
    const holders = new Set([candidate]);
    let isNeeded = false;
    search: for (const unit of holders) {
      for (const holder of unit.heldBy) {
        if ((isNeeded = !holder.isUnloaded)) break search;
        if (!unneeded.has(holder)) holders.add(holder);
      }
    }
    for (const unit of isNeeded ? [] : holders) {
      unneeded.add(unit);
      for (const held of unit.holds) if (held.isUnloaded) candidates.add(held);
    }
  }
  return [...unneeded];
}

/** Such a call is linked again before its function is called from JS, but a function pointer may reach it first. */
export function disarmCallsInto(unit: Unit, resolver: Resolver): void {
  let refusal;
  for (const name of unit.exports.keys()) {
    for (const user of resolver.symbols.usersOf(name)) {
      if (user.target?.unit !== unit || user.uses !== Use.Called) continue;
      repoint(user, (refusal ??= (resolver.findOutside('__llvm_native.refuseUnloaded') as Definition).address));
    }
  }
}

/** Takes the units' destructors, in the order in which they run: those of the default priority, and then the rest. */
export function destructorsOf(units: readonly Unit[]): bigint[][] {
  const all = units
    .flatMap((unit) => unit.destructors.splice(0))
    .sort(inLinkOrder)
    .reverse();
  return [true, false].map((isDefault) =>
    all.filter(({ priority }) => priority >= DEFAULT_PRIORITY === isDefault).map(({ address }) => address),
  );
}
