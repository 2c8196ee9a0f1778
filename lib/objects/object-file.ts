import { ParseError } from '../support/errors.js';
import { runtime } from '../native/addon.js';
import { during } from '../support/labels.js';
import { loadFile } from './inputs.js';

/** An object file, executable or shared library, as plain data. */
export interface ObjectFile {
  /** The file's format. */
  readonly format: 'elf' | 'macho' | 'coff' | 'wasm' | 'xcoff';
  /** `'relocatable'` before linking. An ELF library that can also be run counts as an executable. */
  readonly kind: 'relocatable' | 'executable' | 'shared' | 'other';
  /** As much of the target as the file tells: enough for {@link disassemble}. */
  readonly triple: string;
  /** The CPU, which AMD GPU files record. Otherwise empty. */
  readonly cpu: string;
  /** The features that the file records, as RISC-V, Arm and MIPS files do: `'+m,+c'`. */
  readonly features: string;
  /** In the order of the file. ELF's first is empty and has no name. */
  readonly sections: ObjectSection[];
  /** The symbol table, in the order of the file. */
  readonly symbols: ObjectSymbol[];
  /** What a linked ELF file imports and exports. */
  readonly dynamicSymbols: ObjectSymbol[];
}

/** A section of an {@link ObjectFile}. */
export interface ObjectSection {
  /** Such as `.text`, `__text` or `CODE`. */
  readonly name: string;
  /** In Mach-O, such as `__TEXT`. */
  readonly segment: string | undefined;
  /** What it holds. `'bss'` is filled with zeros when it is loaded. */
  readonly kind: 'code' | 'data' | 'bss' | 'debug' | 'other';
  /** Where it is loaded. */
  readonly address: bigint;
  /** In bytes, once loaded. */
  readonly size: number;
  /** The alignment in bytes. */
  readonly align: number;
  /** @deprecated Use `align`. */
  readonly alignment: number;
  /** The bytes in the file. A `'bss'` section has none, whatever its size. */
  readonly contents: Buffer;
  /** What the linker patches in it. Those of a linked ELF file are on their table, such as `.rela.dyn`. */
  readonly relocations: ObjectRelocation[];
}

/** A symbol of an {@link ObjectFile}. */
export interface ObjectSymbol {
  /** As the file spells it: Mach-O puts `_` before a C name. */
  readonly name: string;
  /** What it names. Most formats do not tell for an undefined symbol. */
  readonly kind: 'function' | 'data' | 'section' | 'file' | 'other';
  /** Who sees it, and whether another definition may replace it. */
  readonly binding: 'local' | 'global' | 'weak' | 'common';
  /** False if another file must supply it. */
  readonly isDefined: boolean;
  /** Whether it is kept out of a library's exports. */
  readonly isHidden: boolean;
  /** Where it is, on the scale of its section's `address`. */
  readonly address: bigint;
  /** In bytes. Mach-O and COFF record none, so there it is the distance to the next symbol. */
  readonly size: number;
  /** Absent for an undefined, absolute or common symbol. */
  readonly section: ObjectSection | undefined;
  /** Its bytes in the file. For a Wasm function, the instructions. */
  readonly contents: Buffer;
}

/** A place that the linker or the loader patches. */
export interface ObjectRelocation {
  /** From the start of the section. In a linked ELF file, an address. */
  readonly offset: bigint;
  /** Such as `R_X86_64_PLT32`. */
  readonly type: string;
  /** The symbol that it refers to. */
  readonly symbol: ObjectSymbol | undefined;
  /** The section that it refers to: the symbol's, or in Mach-O one that stands in for a symbol. */
  readonly section: ObjectSection | undefined;
  /** Absent where the format keeps it in the patched bytes. */
  readonly addend: bigint | undefined;
}

// The structs of llvm-native-c/ObjectInfo.h. An index of -1 stands for none.
type Range = [offset: number, size: number];
type SectionRow = [string, string | null, ObjectSection['kind'], bigint, number, number, ...Range];
type SymbolFlags = [isDefined: boolean, isHidden: boolean, isDynamic: boolean];
type SymbolRow = [
  string,
  ObjectSymbol['kind'],
  ObjectSymbol['binding'],
  bigint,
  number,
  number,
  ...SymbolFlags,
  ...Range,
];
type RelocationRow = [number, bigint, string, number, number, bigint | null];
type Header = [ObjectFile['format'], ObjectFile['kind'], triple: string, cpu: string, features: string];

const reader = runtime as unknown as {
  readObjectInfo(file: Uint8Array): [...Header, SectionRow[], SymbolRow[], RelocationRow[]];
};

function exact(size: number, name: string): number {
  if (Number.isSafeInteger(size)) return size;
  throw new ParseError(`the object file is damaged: '${name}' claims ${size} bytes`);
}

function read(file: Buffer): ObjectFile {
  const [format, kind, triple, cpu, features, sectionRows, symbolRows, relocationRows] = reader.readObjectInfo(file);
  const slice = (...[offset, size]: Range) => file.subarray(offset, offset + size);

  const sections = sectionRows.map(([name, segment, kind, address, size, align, ...range]): ObjectSection => ({
    name,
    segment: segment ?? undefined,
    kind,
    address,
    size: exact(size, name),
    align: exact(align, name),
    alignment: align,
    contents: slice(...range),
    relocations: [],
  }));

  const symbols: ObjectSymbol[] = [];
  const dynamicSymbols: ObjectSymbol[] = [];
  const allSymbols = symbolRows.map((row) => {
    const [name, kind, binding, address, size, section, isDefined, isHidden, isDynamic, ...range] = row;
    const symbol: ObjectSymbol = {
      name,
      kind,
      binding,
      isDefined,
      isHidden,
      address,
      size: exact(size, name),
      section: sections[section],
      contents: slice(...range),
    };
    (isDynamic ? dynamicSymbols : symbols).push(symbol);
    return symbol;
  });

  for (const [patched, offset, type, symbolIndex, target, addend] of relocationRows) {
    const symbol = allSymbols[symbolIndex] as ObjectSymbol | undefined;
    const section = symbol ? symbol.section : sections[target];
    sections[patched].relocations.push({ offset, type, symbol, section, addend: addend ?? undefined });
  }
  return { format, kind, triple, cpu, features, sections, symbols, dynamicSymbols };
}

/** Reads the sections, symbols and relocations of an ELF, Mach-O, COFF or Wasm file, given its bytes or its path. */
export function readObject(source: Uint8Array | string | URL): ObjectFile {
  return during('readObject', () => read(loadFile(source)));
}
