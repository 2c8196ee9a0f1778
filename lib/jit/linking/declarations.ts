// What the IR of a program's modules says of names that they do not export.
import type { Declaration } from '../calls/interface.js';
import { insert, remove } from './lists.js';
import type { Unit } from './unit.js';

type Index = Map<string, Unit[]>;

export class Declarations {
  /** Most programs never ask, so a unit is indexed only when one does. */
  private readonly unindexed = new Set<Unit>();
  private readonly declarers: Index = new Map();
  private readonly owners: Index = new Map();

  add(unit: Unit): void {
    this.unindexed.add(unit);
  }

  remove(unit: Unit): void {
    if (this.unindexed.delete(unit)) return;
    for (const [index, name] of this.entriesOf(unit)) remove(index, name, unit);
  }

  /** That of the module that was added last. */
  find(name: string): Declaration | undefined {
    return this.latestIn(this.declarers, name)?.interface?.symbols.get(name);
  }

  /** Whether some module has the name with internal linkage. */
  isInternal(name: string): boolean {
    return this.latestIn(this.owners, name) !== undefined;
  }

  private latestIn(index: Index, name: string): Unit | undefined {
    for (const unit of this.unindexed)
      for (const [into, key] of this.entriesOf(unit)) insert(into, key, unit, () => false);
    this.unindexed.clear();
    return index.get(name)?.at(-1);
  }

  private *entriesOf(unit: Unit): Iterable<[Index, string]> {
    for (const name of unit.interface?.symbols.keys() ?? []) yield [this.declarers, name];
    for (const name of unit.interface?.locals ?? []) yield [this.owners, name];
  }
}
