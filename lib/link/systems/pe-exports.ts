// Reads which exports of a DLL or a program for Windows are variables.
import { readObject } from '../../objects/object-file.js';

const PE_HEADER_AT = 0x3c;
/** From the start of the PE header, for the two sizes of pointer. */
const OPTIONAL_HEADER = { magic: 24, magic64: 0x20b, base64: 48, exports64: 136, base32: 52, exports32: 120 };
const EXPORT_DIRECTORY = { nameCount: 24, addresses: 28, names: 32, ordinals: 36 };

export function exportedVariables(file: Buffer): string[] {
  if (file.toString('latin1', 0, 2) !== 'MZ') return [];
  const header = file.subarray(file.readUInt32LE(PE_HEADER_AT));
  const is64 = header.readUInt16LE(OPTIONAL_HEADER.magic) === OPTIONAL_HEADER.magic64;
  const base = is64
    ? header.readBigUInt64LE(OPTIONAL_HEADER.base64)
    : BigInt(header.readUInt32LE(OPTIONAL_HEADER.base32));
  const directoryAt = header.readUInt32LE(is64 ? OPTIONAL_HEADER.exports64 : OPTIONAL_HEADER.exports32);
  if (directoryAt === 0) return [];

  const sections = readObject(file).sections.map((section) => ({ ...section, start: Number(section.address - base) }));
  const sectionAt = (address: number) => sections.findLast(({ start }) => start <= address) ?? sections[0];
  const bytesAt = (address: number) => sectionAt(address).contents.subarray(address - sectionAt(address).start);
  const directory = bytesAt(directoryAt);
  const table = (field: number) => bytesAt(directory.readUInt32LE(field));
  const { nameCount, addresses, names, ordinals } = EXPORT_DIRECTORY;
  return Array.from({ length: directory.readUInt32LE(nameCount) }, (_, i) => i).flatMap((i) => {
    const address = table(addresses).readUInt32LE(4 * table(ordinals).readUInt16LE(2 * i));
    const name = bytesAt(table(names).readUInt32LE(4 * i));
    return sectionAt(address).kind === 'code' ? [] : name.toString('utf8', 0, name.indexOf(0));
  });
}
