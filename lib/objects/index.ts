export { type ArchiveMember, type ArchiveOptions, createArchive, readArchive } from './archive.js';
export { disassemble, type DisassembleOptions, type MachineInstruction } from './disassemble.js';
export type { LinkInput, NamedInput } from './inputs.js';
export {
  type ObjectFile,
  type ObjectRelocation,
  type ObjectSection,
  type ObjectSymbol,
  readObject,
} from './object-file.js';
