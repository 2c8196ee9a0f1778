// Keeps a session's images linked as its names change. The rule is that of `link` for the same modules, in the order in
// which they were added. An image is linked when it is first needed, and linked again when a name that it uses changes.
import { Declarations } from './declarations.js';
import { LinkPlan } from './plan.js';
import type { Resolver } from './resolver.js';
import { type Initializer, inLinkOrder, type Image } from './image.js';

export class Linker {
  readonly declarations = new Declarations();
  /** Once sorted, in the reverse of the order in which they run. */
  private due: Initializer[] = [];
  private unsorted: Initializer[] = [];
  /** Images to link as soon as they can be: for their constructors, or because a function pointer may lead to them. */
  private readonly pending = new Set<Image>();
  /** Those of them that lack a name. */
  private readonly waiting = new Map<string, Set<Image>>();
  private readonly lacking = new WeakMap<Image, ReadonlySet<string>>();

  constructor(
    private readonly resolver: Resolver,
    /** Called when an image that was ready may have stopped being so. */
    private readonly onChange: () => void,
    private readonly onLinked: (image: Image) => void,
  ) {}

  add(image: Image): void {
    const { symbols, isCallback } = this.resolver;
    this.noteChanged(symbols.addImage(image, isCallback));
    this.declarations.add(image);
    if (image.hasInitializers) this.pending.add(image);
  }

  remove(image: Image): void {
    image.isUnloaded = true;
    this.onChange();
    this.pending.delete(image);
    this.declarations.remove(image);
    for (const name of this.lacking.get(image) ?? [])
      if (this.waiting.get(name)?.delete(image) && !this.waiting.get(name)?.size) this.waiting.delete(name);
    this.noteChanged(this.resolver.symbols.removeImage(image));
  }

  /** These names have a new definition, or have lost one. By default, any may. */
  noteChanged(names: Iterable<string> = [...this.waiting.keys()]): void {
    for (const name of names) {
      if (this.resolver.symbols.hasRivals(name)) this.onChange();
      for (const { image } of this.resolver.symbols.usersOf(name)) {
        this.pending.add(image);
        this.outdate(image);
      }
      for (const image of this.waiting.get(name) ?? []) this.pending.add(image);
      this.waiting.delete(name);
    }
  }

  link(images: readonly Image[]): void {
    if (images.some(({ isReady }) => !isReady)) this.carryOut(new LinkPlan(this.resolver, images));
  }

  /** Links the pending images that have all that they need. */
  linkPending(): void {
    for (const image of this.pending) {
      const plan = new LinkPlan(this.resolver, image.isUnloaded ? [] : [image]);
      for (const name of plan.missing) this.waiting.set(name, (this.waiting.get(name) ?? new Set()).add(image));
      if (plan.missing.size > 0) this.lacking.set(image, plan.missing);
      // What is wrong with an image that is linked already is for its next call to throw.
      if (plan.missing.size === 0 && !(plan.problem && image.isLinked)) this.carryOut(plan);
      this.pending.delete(image);
    }
  }

  /** The next resolver or constructor that is to run. */
  takeInitializer(): Initializer | undefined {
    if (this.unsorted.length > 0) this.due = this.due.reverse().concat(this.unsorted).sort(inLinkOrder).reverse();
    this.unsorted = [];
    let next = this.due.pop();
    while (next?.image.isUnloaded) next = this.due.pop();
    return next;
  }

  private carryOut(plan: LinkPlan): void {
    for (const initializer of plan.carryOut()) this.unsorted.push(initializer);
    for (const image of plan.fresh.keys()) this.onLinked(image);
  }

  /** The image, and all that lead to it, must be checked before they are next called. */
  private outdate(first: Image): void {
    this.onChange();
    const images = [first];
    for (const image of images) {
      if (!image.isReady) continue;
      image.isReady = false;
      if (image.parent) images.push(image.parent);
      for (const { name } of image.exports.values())
        for (const user of this.resolver.symbols.usersOf(name))
          if (user.target?.image === image) images.push(user.image);
    }
  }
}
