// Sections with a name that is a C identifier. A linker joins the parts of all modules, and defines `__start_NAME` and
// `__stop_NAME` around them.
import type { LLVMNativeJITSessionRef } from '../../../types/index.js';
import type { LinkError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { symbolError } from './errors.js';
import type { Definition, SectionPart, Image } from './image.js';

const EXECUTABLE = 4;

/** For the modules that come after the first link. It takes addresses, and no memory. */
const ROOM_TO_GROW = 4 * 2 ** 20;

const alignTo = (offset: number, alignment: number) => Math.ceil(offset / alignment) * alignment;

interface Member {
  readonly part: SectionPart;
  readonly offset: number;
}

const endOf = ({ part, offset }: Member) => offset + part.size;

export class SharedSection {
  /** In the order of their offsets. One that is unloaded stays until it is freed. */
  private readonly members: Member[] = [];
  private readonly offsets = new Map<SectionPart, number>();
  /** The images whose parts are not in memory yet. */
  readonly unlinked = new Set<Image>();
  private protection = 0;
  private alignment = 1;
  private memory: { start: bigint; size: number; isCode: boolean } | undefined;
  /** Set once a part has been taken out, after which the rest may not be one run. */
  private mayHaveGap = false;

  constructor(
    private readonly session: LLVMNativeJITSessionRef,
    readonly name: string,
  ) {}

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  get boundNames(): string[] {
    return [`__start_${this.name}`, `__stop_${this.name}`];
  }

  add(part: SectionPart): void {
    const last = this.members.at(-1);
    const offset = alignTo(last ? endOf(last) : 0, part.alignment);
    this.members.push({ part, offset });
    this.offsets.set(part, offset);
    this.unlinked.add(part.image);
    this.protection |= part.protection;
    this.alignment = Math.max(this.alignment, part.alignment);
  }

  has(part: SectionPart): boolean {
    return this.offsets.has(part);
  }

  noteUnloaded(): void {
    this.mayHaveGap = true;
  }

  remove(part: SectionPart): void {
    if (!this.offsets.delete(part)) return;
    this.unlinked.delete(part.image);
    const { members } = this;
    while (members.length > 0 && !this.has(members[members.length - 1].part)) members.pop();
    if (this.isEmpty && this.memory) llvm.LLVMNativeJITReleaseSection(this.session, this.memory.start);
  }

  /** Says where a part goes, before its image is placed. */
  pin(part: SectionPart): void {
    const offset = this.offsets.get(part) as number;
    const { start, size, isCode } = this.reserve();
    if (offset + part.size > size || start % BigInt(part.alignment) || (part.protection & EXECUTABLE && !isCode)) {
      const advice = 'add all the modules that use it before any is called';
      throw symbolError(`the section "${this.name}" has no room left for this module's part; ${advice}`);
    }
    llvm.LLVMNativeJITPinSection(part.image.ref, part.index, start + BigInt(offset), this.protection);
  }

  /** Undefined if no module that is loaded has a part. */
  bound(name: string): Definition | undefined {
    const isLoaded = ({ part }: Member) => !part.image.isUnloaded;
    const isStart = name.startsWith('__start_');
    const member = isStart ? this.members.find(isLoaded) : this.members.findLast(isLoaded);
    if (!member) return undefined;
    return { name, address: this.reserve().start + BigInt(isStart ? member.offset : endOf(member)), section: this };
  }

  /** Why the bounds cannot be used, if they cannot. */
  gapError(): LinkError | undefined {
    if (!this.mayHaveGap) return undefined;
    const loaded = this.members.filter(({ part }) => !part.image.isUnloaded);
    this.mayHaveGap = loaded.some(
      ({ part, offset }, i) => i > 0 && offset !== alignTo(endOf(loaded[i - 1]), part.alignment),
    );
    if (!this.mayHaveGap) return undefined;
    const problem = `the section "${this.name}" has a gap where an unloaded module had its part`;
    return symbolError(
      `${problem}; unload the modules that were added to it later, and add them again`,
      ...this.boundNames,
    );
  }

  private reserve() {
    if (this.memory) return this.memory;
    const size = endOf(this.members[this.members.length - 1]) + ROOM_TO_GROW;
    const isCode = (this.protection & EXECUTABLE) !== 0;
    const start = llvm.LLVMNativeJITReserveSection(this.session, size, this.alignment, isCode);
    return (this.memory = { start, size, isCode });
  }
}
