// Which of a session's definitions a name stands for, by the rules of an ELF linker, and who uses it.
import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import { displayName, linkError, symbolError } from './errors.js';
import { insert, remove } from './lists.js';
import { SharedSection } from './sections.js';
import { type Definition, type Reference, type SectionPart, type Image, Use } from './image.js';

/** What a lazy module's parts share among themselves. */
export const isPrivate = (name: string) => name.startsWith('__') && /^(?:__emutls_[vt]\.)?__(?:lazy|body)\./.test(name);

/** Whether another module's definition can be linked in place of this one. */
export const canYield = ({ isWeak, group }: Definition) => isWeak === true || group !== undefined;

/** A strong definition outranks the largest common one, which outranks a weak one. Among equals, the first wins. */
function outranks(a: Definition, b: Definition): boolean {
  const rank = ({ isWeak, common }: Definition) => (common ? 1 + common[0] : isWeak ? 0 : Infinity);
  return rank(a) === rank(b) ? (a.image?.order ?? 0) < (b.image?.order ?? 0) : rank(a) > rank(b);
}

export class SymbolTable {
  /** Each list has the best first. */
  private readonly definitions = new Map<string, Definition[]>();
  /** The images that have a comdat group. The first one's is kept. */
  private readonly groups = new Map<string, Image[]>();
  private readonly sections = new Map<string, SharedSection>();
  /** The references of the linked images. */
  private readonly users = new Map<string, Set<Reference>>();
  /** The module that is being replaced, whose variables its successor takes over. */
  replaced: Image | undefined;

  constructor(private readonly session: LLVMNativeJITSessionRef) {}

  /** Adds all that an image defines or, if that throws, nothing. Returns the names that now mean something else. */
  addImage(image: Image, isTaken: (name: string) => boolean): string[] {
    for (const group of image.groups) insert(this.groups, group, image, (a, b) => a.order < b.order);
    let changed;
    try {
      changed = this.add(
        [...image.exports.values()].filter(({ name }) => !isPrivate(name)),
        isTaken,
      );
    } catch (error) {
      for (const group of image.groups) remove(this.groups, group, image);
      throw error;
    }
    for (const part of image.sections) {
      if (!this.keepsGroup(image, part.group)) continue;
      const section = this.sections.get(part.name) ?? new SharedSection(this.session, part.name);
      this.sections.set(part.name, section);
      if (!section.has(part)) section.add(part);
      changed.push(...section.boundNames);
    }
    return changed;
  }

  /** The same for definitions that have no image. */
  add(definitions: readonly Definition[], isTaken: (name: string) => boolean): string[] {
    const duplicates = [];
    const winners = [];
    for (const added of definitions) {
      if (this.isDiscarded(added)) continue;
      const { name, isWeak } = added;
      const best = this.definitions.has(name) ? this.find(name) : undefined;
      if (!isWeak && (isTaken(name) || (best && this.isFinallyDefined(name)))) duplicates.push(name);
      if (!best || this.isDiscarded(best) || outranks(added, best)) winners.push(added);
    }
    if (duplicates.length > 0) throw linkError('duplicate', duplicates);
    for (const winner of winners) if (this.users.has(winner.name)) this.checkTakeover(winner);
    for (const definition of definitions) insert(this.definitions, definition.name, definition, outranks);
    return winners.map(({ name }) => name);
  }

  /** Returns the names whose users may need another definition. */
  removeImage(image: Image): string[] {
    const changed = [];
    for (const definition of image.exports.values()) {
      if (this.find(definition.name) === definition) changed.push(definition.name);
      remove(this.definitions, definition.name, definition);
    }
    for (const group of image.groups) remove(this.groups, group, image);
    for (const part of image.sections) {
      const section = this.sectionOf(part);
      section?.noteUnloaded();
      changed.push(...(section?.boundNames ?? []));
    }
    return changed;
  }

  /** An image's memory is freed. */
  forget(image: Image): void {
    for (const reference of image.references) {
      const users = this.users.get(reference.name);
      if (users?.delete(reference) && users.size === 0) this.users.delete(reference.name);
    }
    for (const part of image.sections) {
      const section = this.sectionOf(part);
      section?.remove(part);
      if (section?.isEmpty) this.sections.delete(part.name);
    }
  }

  clear(): void {
    for (const table of [this.definitions, this.groups, this.sections, this.users]) table.clear();
  }

  names(): string[] {
    return [...this.definitions.keys()];
  }

  find(name: string): Definition | undefined {
    const rivals = this.definitions.get(name);
    if (rivals) return rivals.find((rival) => !this.isDiscarded(rival)) ?? rivals[0];
    return this.sections.size === 0
      ? undefined
      : this.sections.get(/^__st(?:art|op)_(.*)/.exec(name)?.[1] ?? '')?.bound(name);
  }

  hasRivals(name: string): boolean {
    return (this.definitions.get(name)?.length ?? 0) > 1;
  }

  isFinallyDefined(name: string): boolean {
    const best = this.definitions.has(name) ? this.find(name) : undefined;
    return best !== undefined && !best.isWeak && !this.isDiscarded(best);
  }

  /** Common symbols merge to the largest alignment too. */
  alignmentOf({ name }: Definition): number {
    return (this.definitions.get(name) ?? []).reduce((most, { common }) => Math.max(most, common?.[1] ?? 1), 1);
  }

  keepsGroup(image: Image, group: string | undefined): boolean {
    return group === undefined || (this.groups.get(group)?.[0] ?? image) === image || image.parent !== undefined;
  }

  sectionOf(part: SectionPart): SharedSection | undefined {
    const section = this.sections.get(part.name);
    return section?.has(part) ? section : undefined;
  }

  addUser(reference: Reference): void {
    const users = this.users.get(reference.name);
    if (users) users.add(reference);
    else this.users.set(reference.name, new Set([reference]));
  }

  usersOf(name: string): Iterable<Reference> {
    return this.users.get(name) ?? [];
  }

  /** The variable that linked code knows by a name. While any does, the name can mean no other. */
  variableInUse(name: string): Definition | undefined {
    for (const { image, target } of this.usersOf(name)) {
      if (!image.isUnloaded)
        return target?.isCode || (target?.image && target.image === this.replaced) ? undefined : target;
    }
    return undefined;
  }

  private isDiscarded({ image, group }: Definition): boolean {
    return group !== undefined && !this.keepsGroup(image as Image, group);
  }

  /** Throws unless all the linked code that uses a name can be made to use a better definition. */
  private checkTakeover(added: Definition): void {
    const { name } = added;
    const variable = added.isCode ? undefined : this.variableInUse(name);
    const refuse = (problem: string, advice: string) => {
      throw symbolError(`cannot define @${displayName(name)}: ${problem}; ${advice}`, name);
    };
    const addFirst = 'add this module before that code is first used';
    if (variable && variable !== added && (variable.image || added.image)) {
      if (added.common ? added.common[0] <= (variable.common?.[0] ?? -1) : canYield(added)) return;
      if (!variable.image?.isUnloaded) refuse('linked code already uses another variable of that name', addFirst);
      refuse(
        'linked code still uses the variable of that name from a module that was unloaded',
        'unload that code too, or swap modules with jit.replace',
      );
    }
    for (const { image, uses, target } of this.usersOf(name)) {
      const canStay =
        image.isUnloaded ||
        target === added ||
        added.isWeak ||
        target?.group !== undefined ||
        target?.image?.isUnloaded;
      if (uses & Use.Fixed && !canStay) refuse('linked code has the address of another definition built in', addFirst);
    }
  }
}
