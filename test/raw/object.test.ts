import { readFileSync } from 'node:fs';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { compile, newPath, sampleFor, save, TRIPLES } from '../objects/inputs';
import { run } from '../support/tools';
import { bufferOf, ctx, disposedError, expectError, mod, usageError } from './fixture';

const open = (bytes: Uint8Array) => raw.LLVMCreateBinary(bufferOf(bytes), null);

function sectionsOf(binary: raw.LLVMBinaryRef) {
  const found = new Map<string, raw.LLVMSectionIteratorRef>();
  const at = raw.LLVMObjectFileCopySectionIterator(binary);
  for (; !raw.LLVMObjectFileIsSectionIteratorAtEnd(binary, at); raw.LLVMMoveToNextSection(at)) {
    found.set(raw.LLVMGetSectionName(at), raw.LLVMNativeCloneSectionIterator(at));
  }
  expect(raw.LLVMNativeIsAtSection(at)).toBe(false);
  expect(() => raw.LLVMGetSectionName(at)).toThrow(usageError(/at its end/));
  raw.LLVMDisposeSectionIterator(at);
  return found;
}

function symbolsOf(binary: raw.LLVMBinaryRef) {
  const found = new Map<string, raw.LLVMSymbolIteratorRef>();
  const at = raw.LLVMObjectFileCopySymbolIterator(binary);
  for (; !raw.LLVMObjectFileIsSymbolIteratorAtEnd(binary, at); raw.LLVMMoveToNextSymbol(at)) {
    found.set(raw.LLVMGetSymbolName(at), raw.LLVMNativeCloneSymbolIterator(at));
  }
  expect(raw.LLVMNativeIsAtSymbol(at)).toBe(false);
  expect(() => raw.LLVMGetSymbolName(at)).toThrow(usageError(/at its end/));
  raw.LLVMDisposeSymbolIterator(at);
  return found;
}

describe.each([
  ['elf', raw.LLVMBinaryTypeELF64L, '', '.data'],
  ['macho', raw.LLVMBinaryTypeMachO64L, '_', '__data'],
  ['coff', raw.LLVMBinaryTypeCOFF, '', '.data'],
  ['wasm', raw.LLVMBinaryTypeWasm, '', 'DATA'],
] as const)('%s', (format, type, prefix, data) => {
  test('names are exact, and symbols have sizes and sections', () => {
    const bytes = sampleFor(TRIPLES[format]);
    const path = save(bytes);
    const binary = open(bytes);
    expect([raw.LLVMBinaryGetType(binary), raw.LLVMNativeBinaryIsObjectFile(binary)]).toEqual([type, true]);
    const sections = sectionsOf(binary);
    const listed = [...run('llvm-objdump-22', ['-h', path]).matchAll(/^ +\d+ (\S*) +([\da-f]{8}) ([\da-f]+)/gm)];
    expect([...sections.keys()]).toEqual([...new Set(listed.map(([, name]) => name))]);
    const [, , size, address] = listed.find(([, name]) => name === data)!;
    expect(raw.LLVMGetSectionSize(sections.get(data)!)).toBe(BigInt(`0x${size}`));
    expect(raw.LLVMGetSectionAddress(sections.get(data)!)).toBe(BigInt(`0x${address}`));
    expect(raw.LLVMGetSectionContents(sections.get(data)!).toString('hex')).toContain('010000000200000003000000');

    const symbols = symbolsOf(binary);
    const [table, code] = [symbols.get(`${prefix}table`)!, symbols.get(`${prefix}eightchr`)!];
    expect(raw.LLVMGetSymbolSize(table)).toBe(12n);
    expect(raw.LLVMGetSymbolAddress(code)).toBe(
      BigInt(`0x${/(\w+) T _?eightchr/.exec(run('llvm-nm-22', [path]))![1]}`),
    );
    expect([table, code].map((symbol) => raw.LLVMGetSectionContainsSymbol(sections.get(data)!, symbol))).toEqual([
      true,
      false,
    ]);
    const moved = raw.LLVMObjectFileCopySectionIterator(binary);
    raw.LLVMMoveToContainingSection(moved, table);
    expect(raw.LLVMGetSectionName(moved)).toBe(data);
  });
});

test('.bss has a size and no contents', () => {
  const bss = sectionsOf(open(sampleFor(TRIPLES.elf))).get('.bss')!;
  expect([raw.LLVMGetSectionSize(bss), raw.LLVMGetSectionContents(bss).length]).toEqual([1n << 20n, 0]);
});

test('relocations', () => {
  const bytes = sampleFor(TRIPLES.elf);
  const table = sectionsOf(open(bytes)).get('.rela.text')!;
  const at = raw.LLVMGetRelocations(table);
  const first = raw.LLVMNativeCloneRelocationIterator(at);
  const found = [];
  for (; !raw.LLVMIsRelocationIteratorAtEnd(table, at); raw.LLVMMoveToNextRelocation(at)) {
    const symbol = raw.LLVMGetSymbolName(raw.LLVMGetRelocationSymbol(at));
    found.push([
      raw.LLVMGetRelocationOffset(at),
      raw.LLVMGetRelocationType(at),
      raw.LLVMGetRelocationTypeName(at),
      symbol,
    ]);
  }
  raw.LLVMDisposeRelocationIterator(at);
  const text = run('llvm-readelf-22', ['-r', save(bytes)]).split('.rela.eh_frame')[0];
  const listed = [...text.matchAll(/^(\w{16}) +\w{8}(\w{8}) (\w+) +\w+ (\S+)/gm)];
  expect(found).toEqual(
    listed.map(([, offset, type, name, symbol]) => [BigInt(`0x${offset}`), BigInt(`0x${type}`), name, symbol]),
  );
  expect([raw.LLVMGetRelocationOffset(first), raw.LLVMGetRelocationValueString(first)]).toEqual([found[0][0], '']);
});

test('iterators end with their binary, and that with its buffer', () => {
  const bytes = sampleFor(TRIPLES.elf);
  const buffer = bufferOf(bytes);
  const binary = raw.LLVMCreateBinary(buffer, null);
  const copy = raw.LLVMBinaryCopyMemoryBuffer(binary);
  const symbol = symbolsOf(binary).get('table')!;
  raw.LLVMDisposeBinary(binary);
  expect(() => raw.LLVMGetSymbolName(symbol)).toThrow(disposedError(/its binary/));
  const second = raw.LLVMCreateBinary(buffer, null);
  raw.LLVMDisposeMemoryBuffer(buffer);
  expect(() => raw.LLVMBinaryGetType(second)).toThrow(disposedError(/its memory buffer/));
  expect(raw.LLVMGetBufferStart(copy)).toEqual(bytes);
});

test('an empty list gives an iterator at its end', () => {
  const binary = open(Buffer.from('\0asm\x01\0\0\0'));
  expect([sectionsOf(binary).size, symbolsOf(binary).size]).toEqual([0, 0]);
});

test('binaries that are no object files', () => {
  expect(() => open(new Uint8Array())).toThrow(expectError('ERR_LLVM_PARSE', /not recognized/));
  const archive = open(Buffer.from('!<arch>\n'));
  expect(raw.LLVMBinaryGetType(archive)).toBe(raw.LLVMBinaryTypeArchive);
  expect(() => raw.LLVMObjectFileCopySectionIterator(archive)).toThrow(usageError(/not an object file/));
  expect(() => raw.LLVMMachOUniversalBinaryCopyObjectForArch(archive, 'arm64')).toThrow(usageError(/not a universal/));
  const bitcode = raw.LLVMCreateBinary(raw.LLVMWriteBitcodeToMemoryBuffer(mod), ctx);
  expect(raw.LLVMBinaryGetType(bitcode)).toBe(raw.LLVMBinaryTypeIR);
});

test('a slice of a universal binary', () => {
  const path = newPath();
  const slices = [sampleFor(TRIPLES.macho), compile('int intel;', '--target=x86_64-apple-macos11')];
  run('llvm-lipo-22', ['-create', ...slices.map((slice) => save(slice)), '-output', path]);
  const universal = open(readFileSync(path));
  const slice = raw.LLVMMachOUniversalBinaryCopyObjectForArch(universal, 'x86_64');
  expect([...symbolsOf(slice).keys()]).toEqual(['_intel']);
  expect(() => raw.LLVMMachOUniversalBinaryCopyObjectForArch(universal, 'i386')).toThrow(usageError(/i386/));
  raw.LLVMDisposeBinary(universal);
  expect(() => raw.LLVMBinaryGetType(slice)).toThrow(disposedError());
});

test('the older interface consumes its buffer', () => {
  const buffer = bufferOf(sampleFor(TRIPLES.coff));
  const file = raw.LLVMCreateObjectFile(buffer);
  expect(() => raw.LLVMGetBufferSize(buffer)).toThrow(disposedError(/consumed/));
  const [section, symbol] = [raw.LLVMGetSections(file), raw.LLVMGetSymbols(file)];
  expect([raw.LLVMIsSectionIteratorAtEnd(file, section), raw.LLVMIsSymbolIteratorAtEnd(file, symbol)]).toEqual([
    false,
    false,
  ]);
  expect([raw.LLVMGetSectionName(section), raw.LLVMGetSymbolName(symbol)]).toEqual(['.text', '.text']);
  raw.LLVMDisposeObjectFile(file);
  expect(() => raw.LLVMGetSectionName(section)).toThrow(disposedError(/its object file/));
  expect(raw.LLVMCreateObjectFile(bufferOf('junk'))).toBeNull();
});

test('the linker takes buffers by name', () => {
  const object = raw.LLVMCreateMemoryBufferWithMemoryRangeCopy(sampleFor(TRIPLES.wasm), 'sample.o');
  const args = ['--no-entry', '--export=fallback', 'sample.o'];
  const [output, log] = raw.LLVMNativeRunLinker(raw.LLVMNativeLinkerWasm, args, [object]);
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(new Uint8Array(raw.LLVMGetBufferStart(output))));
  expect([exported.map(({ name }) => name), log]).toEqual([['memory', 'fallback'], '']);
  expect(() => raw.LLVMNativeRunLinker(raw.LLVMNativeLinkerWasm, args, [object, object])).toThrow(/its own/);
});
