// What the IR of a session's modules says of names that they do not export.
import type { Declaration } from '../calls/interface.js';
import { insert, remove } from './lists.js';
import type { Image } from './image.js';

type Index = Map<string, Image[]>;

export class Declarations {
  /** Most sessions never ask, so an image is indexed only when one does. */
  private readonly unindexed = new Set<Image>();
  private readonly declarers: Index = new Map();
  private readonly owners: Index = new Map();

  add(image: Image): void {
    this.unindexed.add(image);
  }

  remove(image: Image): void {
    if (this.unindexed.delete(image)) return;
    for (const [index, name] of this.entriesOf(image)) remove(index, name, image);
  }

  /** That of the module that was added last. */
  find(name: string): Declaration | undefined {
    return this.latestIn(this.declarers, name)?.interface?.symbols.get(name);
  }

  /** Whether some module has the name with internal linkage. */
  isInternal(name: string): boolean {
    return this.latestIn(this.owners, name) !== undefined;
  }

  private latestIn(index: Index, name: string): Image | undefined {
    for (const image of this.unindexed)
      for (const [into, key] of this.entriesOf(image)) insert(into, key, image, () => false);
    this.unindexed.clear();
    return index.get(name)?.at(-1);
  }

  private *entriesOf(image: Image): Iterable<[Index, string]> {
    for (const name of image.interface?.symbols.keys() ?? []) yield [this.declarers, name];
    for (const name of image.interface?.locals ?? []) yield [this.owners, name];
  }
}
