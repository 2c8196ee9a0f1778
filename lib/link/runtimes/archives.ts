// Takes a part of a library.
import { type ArchiveMember, createArchive, readArchive } from '../../objects/archive.js';
import { readObject } from '../../objects/object-file.js';

interface Member extends ArchiveMember {
  needs: string[];
}

const indexes = new WeakMap<Buffer, Map<string, Member>>();

/** The member that defines each name. */
function indexOf(archive: Buffer): Map<string, Member> {
  let index = indexes.get(archive);
  if (index) return index;
  indexes.set(archive, (index = new Map()));
  for (const file of readArchive(archive)) {
    const symbols = readObject(file.contents).symbols.filter(({ binding }) => binding !== 'local');
    const member = { ...file, needs: symbols.filter(({ isDefined }) => !isDefined).map(({ name }) => name) };
    for (const { name, isDefined } of symbols) if (isDefined) index.set(name, member);
  }
  return index;
}

/** An archive of the members that define some names, and of those that they need in turn. */
export function partOf({ name, contents }: ArchiveMember, names: string[]): ArchiveMember {
  const index = indexOf(contents);
  const definersOf = (symbols: string[]) => symbols.flatMap((symbol) => index.get(symbol) ?? []);
  const members = new Set(definersOf(names));
  for (const member of members) for (const needed of definersOf(member.needs)) members.add(needed);
  return { name, contents: createArchive({ objects: [...members] }) };
}
