// What unloading an image leads to.
import { repoint } from './plan.js';
import type { Resolver } from './resolver.js';
import { DEFAULT_PRIORITY, type Definition, inLinkOrder, type Image, Use } from './image.js';

/** Of some unloaded images and what they hold: those that no loaded image holds, itself or through others. */
export function findUnneeded(unloaded: Iterable<Image>): Image[] {
  const unneeded = new Set<Image>();
  const candidates = new Set(unloaded);
  for (const candidate of candidates) {
    if (unneeded.has(candidate)) continue;
    const holders = new Set([candidate]);
    let isNeeded = false;
    search: for (const image of holders) {
      for (const holder of image.heldBy) {
        if ((isNeeded = !holder.isUnloaded)) break search;
        if (!unneeded.has(holder)) holders.add(holder);
      }
    }
    for (const image of isNeeded ? [] : holders) {
      unneeded.add(image);
      for (const held of image.holds) if (held.isUnloaded) candidates.add(held);
    }
  }
  return [...unneeded];
}

/** Such a call is linked again before its function is called from JS, but a function pointer may reach it first. */
export function disarmCallsInto(image: Image, resolver: Resolver): void {
  let refusal;
  for (const name of image.exports.keys()) {
    for (const user of resolver.symbols.usersOf(name)) {
      if (user.target?.image !== image || user.uses !== Use.Called) continue;
      repoint(user, (refusal ??= (resolver.findOutside('__llvm_native.refuseUnloaded') as Definition).address));
    }
  }
}

/** Takes the images' destructors, in the order in which they run: those of the default priority, and then the rest. */
export function destructorsOf(images: readonly Image[]): bigint[][] {
  const all = images
    .flatMap((image) => image.destructors.splice(0))
    .sort(inLinkOrder)
    .reverse();
  return [true, false].map((isDefault) =>
    all.filter(({ priority }) => priority >= DEFAULT_PRIORITY === isDefault).map(({ address }) => address),
  );
}
