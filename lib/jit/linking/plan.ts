// Links an image with all that it needs. Nothing changes unless every name is found, so a failed link can be tried again.
import type { LinkError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { readMemory, writeMemory } from '../calls/memory.js';
import { hasCheck } from '../compiling/sanitize.js';
import { displayName, symbolError, undefinedSymbols } from './errors.js';
import type { Resolver } from './resolver.js';
import { signatureError } from './signatures.js';
import { canYield, isPrivate, type SymbolTable } from './symbols.js';
import { type Definition, type Initializer, type Reference, type Image, Use } from './image.js';

/** Makes linked code use another address. A word that the code itself has changed stays as it is. */
export function repoint(reference: Reference, address: bigint): void {
  if (address === reference.address) return;
  for (const word of reference.words)
    if (readMemory(word, 8).readBigUInt64LE() === reference.address) writeMemory(word, BigUint64Array.of(address));
  reference.address = address;
}

const addressOf = (definition: Definition | undefined): bigint =>
  definition?.yieldsTo ? addressOf(definition.yieldsTo) : (definition?.address ?? 0n);

export class LinkPlan {
  readonly missing = new Set<string>();
  /** The first reason, besides a missing name, why the plan cannot be carried out. */
  problem: LinkError | undefined;
  /** The images to link, each with its references to those of its own definitions that another can outrank. */
  readonly fresh = new Map<Image, Map<Definition, Reference>>();
  private readonly reached = new Set<Image>();
  private readonly bindings = new Map<Reference, Definition | undefined>();
  private readonly symbols: SymbolTable;

  constructor(
    private readonly resolver: Resolver,
    roots: Iterable<Image>,
  ) {
    this.symbols = resolver.symbols;
    for (const root of roots) if (!root.isReady) this.reached.add(root);
    for (const image of this.reached) {
      if (image.isLinked) this.planRepairs(image);
      else this.planLink(image);
    }
  }

  /** Returns what must run before the code is used. */
  carryOut(): Initializer[] {
    if (this.missing.size > 0) throw undefinedSymbols(this.missing);
    if (this.problem) throw this.problem;
    const initializers = this.linkFresh();
    for (const [reference, target] of this.bindings) {
      const { image, uses } = reference;
      reference.target = target;
      if (this.fresh.has(image)) this.symbols.addUser(reference);
      else repoint(reference, addressOf(target));
      if (uses !== Use.Called) image.hold(target?.image);
    }
    for (const [image, own] of this.fresh) {
      image.markLinked([...image.imports, ...own.values()]);
      for (const { yieldsTo } of own.keys()) image.hold(yieldsTo?.image);
      for (const part of image.sections) this.symbols.sectionOf(part)?.unlinked.delete(image);
    }
    for (const image of this.reached) image.isReady = true;
    return initializers;
  }

  private linkFresh(): Initializer[] {
    try {
      for (const [image, own] of this.fresh) {
        for (const [definition, reference] of own) {
          const chosen = this.bindings.get(reference);
          definition.yieldsTo = chosen === definition ? undefined : chosen;
        }
        this.arrange(image);
        image.place(own);
      }
      for (const own of this.fresh.values())
        for (const definition of own.keys()) definition.address = addressOf(definition);
      for (const [reference, target] of this.bindings)
        if (!reference.image.isLinked) reference.address = addressOf(target);
      return [...this.fresh.keys()].flatMap((image) => image.finish());
    } catch (error) {
      for (const image of this.fresh.keys()) image.reset();
      throw error;
    }
  }

  private arrange(image: Image): void {
    const { symbols } = this;
    image.groups.forEach(
      (group, i) => symbols.keepsGroup(image, group) || llvm.LLVMNativeJITDiscardGroup(image.ref, i),
    );
    for (const part of image.sections) symbols.sectionOf(part)?.pin(part);
    let index = 0;
    for (const definition of image.exports.values()) {
      if (definition.common) llvm.LLVMNativeJITAlignExport(image.ref, index, symbols.alignmentOf(definition));
      index++;
    }
  }

  private planLink(image: Image): void {
    const own = new Map<Definition, Reference>();
    this.fresh.set(image, own);
    this.resolver.prepareFor([image]);
    for (const reference of image.imports) {
      const target = this.resolver.resolve(reference.name, image);
      const isNeeded = !reference.isOptional && this.symbols.keepsGroup(image, reference.group);
      if (!target && isNeeded) this.missing.add(reference.name);
      this.bind(reference, target);
    }
    if (image.isBuiltIn || image.parent) return;
    for (const definition of image.exports.values()) {
      const { name, uses = 0 } = definition;
      const chosen = this.choose(definition);
      if (chosen === definition && (uses === 0 || isPrivate(name))) continue;
      const reference = { name, image, isOptional: false, uses, words: [], address: 0n };
      own.set(definition, reference);
      this.bind(reference, chosen);
    }
  }

  /** The definition that an image's own is to be linked as. */
  private choose(own: Definition): Definition {
    const { name, isCode, image } = own;
    const inLibrary = isCode || own.isHidden ? undefined : this.resolver.findLibraryVariable(name);
    if (canYield(own)) {
      if (image?.sharedVariables?.has(name)) return own;
      const best = this.symbols.find(name) ?? own;
      return best !== own || isCode ? best : (this.symbols.variableInUse(name) ?? inLibrary ?? own);
    }
    if (inLibrary && !image?.interface?.symbols.get(name)?.isConstant) {
      const problem = `a loaded library uses its own variable @${displayName(name)}, so the module's would be a second one`;
      this.problem ??= symbolError(`${problem}; declare it external, or give it another name`, name);
    }
    return own;
  }

  private planRepairs(image: Image): void {
    for (const reference of image.references) {
      const { name, target, uses } = reference;
      const best = this.resolver.resolve(name, image);
      const isGone = target?.image?.isUnloaded || target?.section;
      // What is unloaded stays in memory for code that has its address, until there is another definition.
      if (!best && isGone && !reference.isOptional && (uses & Use.Called || target.section)) this.missing.add(name);
      else if (best || (isGone && (uses === Use.Called || target.section))) this.rebind(reference, best);
    }
    for (const child of image.children) if (child.isLinked) this.follow(child);
  }

  private rebind(reference: Reference, best: Definition | undefined): void {
    const { name, target, uses } = reference;
    if (best?.section && uses & Use.Fixed && best.address !== reference.address) {
      const problem = `the section "${best.section.name}" has changed, and linked code has @${name} built in`;
      this.problem ??= symbolError(`${problem}; add all the modules that use the section before any is called`, name);
    }
    if (best === target) this.follow(best?.image);
    else this.bind(reference, best);
  }

  private bind(reference: Reference, target: Definition | undefined): void {
    this.bindings.set(reference, target);
    if (!target) return;
    this.problem ??=
      target.section?.gapError() ?? signatureError(reference, target, hasCheck(this.resolver.checks, 'memory'));
    this.follow(target.image);
    for (const image of target.section?.unlinked ?? []) this.follow(image);
  }

  private follow(image: Image | undefined): void {
    if (image && !image.isReady && !image.isUnloaded) this.reached.add(image);
  }
}
