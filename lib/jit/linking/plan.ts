// Links a unit with all that it needs. Nothing changes unless every name is found, so a failed link can be tried again.
import type { LinkError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { readMemory, writeMemory } from '../calls/memory.js';
import { hasCheck } from '../compiling/sanitize.js';
import { displayName, symbolError, undefinedSymbols } from './errors.js';
import type { Resolver } from './resolver.js';
import { signatureError } from './signatures.js';
import { canYield, isPrivate, type SymbolTable } from './symbols.js';
import { type Definition, type Initializer, type Reference, type Unit, Use } from './unit.js';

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
  /** The units to link, each with its references to those of its own definitions that another can outrank. */
  readonly fresh = new Map<Unit, Map<Definition, Reference>>();
  private readonly reached = new Set<Unit>();
  private readonly bindings = new Map<Reference, Definition | undefined>();
  private readonly symbols: SymbolTable;

  constructor(
    private readonly resolver: Resolver,
    roots: Iterable<Unit>,
  ) {
    this.symbols = resolver.symbols;
    for (const root of roots) if (!root.isReady) this.reached.add(root);
    for (const unit of this.reached) {
      if (unit.isLinked) this.planRepairs(unit);
      else this.planLink(unit);
    }
  }

  /** Returns what must run before the code is used. */
  carryOut(): Initializer[] {
    if (this.missing.size > 0) throw undefinedSymbols(this.missing);
    if (this.problem) throw this.problem;
    const initializers = this.linkFresh();
    for (const [reference, target] of this.bindings) {
      const { unit, uses } = reference;
      reference.target = target;
      if (this.fresh.has(unit)) this.symbols.addUser(reference);
      else repoint(reference, addressOf(target));
      if (uses !== Use.Called) unit.hold(target?.unit);
    }
    for (const [unit, own] of this.fresh) {
      unit.markLinked([...unit.imports, ...own.values()]);
      for (const { yieldsTo } of own.keys()) unit.hold(yieldsTo?.unit);
      for (const part of unit.sections) this.symbols.sectionOf(part)?.unlinked.delete(unit);
    }
    for (const unit of this.reached) unit.isReady = true;
    return initializers;
  }

  private linkFresh(): Initializer[] {
    try {
      for (const [unit, own] of this.fresh) {
        for (const [definition, reference] of own) {
          const chosen = this.bindings.get(reference);
          definition.yieldsTo = chosen === definition ? undefined : chosen;
        }
        this.arrange(unit);
        unit.place(own);
      }
      for (const own of this.fresh.values())
        for (const definition of own.keys()) definition.address = addressOf(definition);
      for (const [reference, target] of this.bindings)
        if (!reference.unit.isLinked) reference.address = addressOf(target);
      return [...this.fresh.keys()].flatMap((unit) => unit.finish());
    } catch (error) {
      for (const unit of this.fresh.keys()) unit.reset();
      throw error;
    }
  }

  private arrange(unit: Unit): void {
    const { symbols } = this;
    unit.groups.forEach((group, i) => symbols.keepsGroup(unit, group) || llvm.LLVMNativeJITDiscardGroup(unit.image, i));
    for (const part of unit.sections) symbols.sectionOf(part)?.pin(part);
    let index = 0;
    for (const definition of unit.exports.values()) {
      if (definition.common) llvm.LLVMNativeJITAlignExport(unit.image, index, symbols.alignmentOf(definition));
      index++;
    }
  }

  private planLink(unit: Unit): void {
    const own = new Map<Definition, Reference>();
    this.fresh.set(unit, own);
    this.resolver.prepareFor([unit]);
    for (const reference of unit.imports) {
      const target = this.resolver.resolve(reference.name, unit);
      const isNeeded = !reference.isOptional && this.symbols.keepsGroup(unit, reference.group);
      if (!target && isNeeded) this.missing.add(reference.name);
      this.bind(reference, target);
    }
    if (unit.isBuiltIn || unit.parent) return;
    for (const definition of unit.exports.values()) {
      const { name, uses = 0 } = definition;
      const chosen = this.choose(definition);
      if (chosen === definition && (uses === 0 || isPrivate(name))) continue;
      const reference = { name, unit, isOptional: false, uses, words: [], address: 0n };
      own.set(definition, reference);
      this.bind(reference, chosen);
    }
  }

  /** The definition that a unit's own is to be linked as. */
  private choose(own: Definition): Definition {
    const { name, isCode, unit } = own;
    const inLibrary = isCode || own.isHidden ? undefined : this.resolver.findLibraryVariable(name);
    if (canYield(own)) {
      if (unit?.sharedVariables?.has(name)) return own;
      const best = this.symbols.find(name) ?? own;
      return best !== own || isCode ? best : (this.symbols.variableInUse(name) ?? inLibrary ?? own);
    }
    if (inLibrary && !unit?.interface?.symbols.get(name)?.isConstant) {
      const problem = `a loaded library uses its own variable @${displayName(name)}, so the module's would be a second one`;
      this.problem ??= symbolError(`${problem}; declare it external, or give it another name`, name);
    }
    return own;
  }

  private planRepairs(unit: Unit): void {
    for (const reference of unit.references) {
      const { name, target, uses } = reference;
      const best = this.resolver.resolve(name, unit);
      const isGone = target?.unit?.isUnloaded || target?.section;
      // What is unloaded stays in memory for code that has its address, until there is another definition.
      if (!best && isGone && !reference.isOptional && (uses & Use.Called || target.section)) this.missing.add(name);
      else if (best || (isGone && (uses === Use.Called || target.section))) this.rebind(reference, best);
    }
    for (const child of unit.children) if (child.isLinked) this.follow(child);
  }

  private rebind(reference: Reference, best: Definition | undefined): void {
    const { name, target, uses } = reference;
    if (best?.section && uses & Use.Fixed && best.address !== reference.address) {
      const problem = `the section "${best.section.name}" has changed, and linked code has @${name} built in`;
      this.problem ??= symbolError(`${problem}; add all the modules that use the section before any is called`, name);
    }
    if (best === target) this.follow(best?.unit);
    else this.bind(reference, best);
  }

  private bind(reference: Reference, target: Definition | undefined): void {
    this.bindings.set(reference, target);
    if (!target) return;
    this.problem ??=
      target.section?.gapError() ?? signatureError(reference, target, hasCheck(this.resolver.checks, 'memory'));
    this.follow(target.unit);
    for (const unit of target.section?.unlinked ?? []) this.follow(unit);
  }

  private follow(unit: Unit | undefined): void {
    if (unit && !unit.isReady && !unit.isUnloaded) this.reached.add(unit);
  }
}
