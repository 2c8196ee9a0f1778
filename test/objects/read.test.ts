import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createArchive, disassemble, link, readArchive, readObject } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { expectError, usageError } from '../support/errors';
import { run } from '../support/tools';
import { compile, newPath, sampleFor, save, TRIPLES } from './inputs';

const CASES = [
  ...Object.entries(TRIPLES),
  ['elf', 'aarch64-linux-gnu'],
  ['elf', 'riscv64-linux-gnu'],
  ['elf', 'i686-linux-gnu'],
  ['elf', 's390x-linux-gnu'],
  ['macho', 'x86_64-apple-macos11'],
];

describe.each(CASES)('%s for %s', (format, triple) => {
  const bytes = sampleFor(triple);
  const path = save(bytes);
  const object = readObject(bytes);
  const symbol = (name: string) => object.symbols.find((each) => each.name.replace(/^_/, '') === name)!;

  test('sections are those of llvm-objdump', () => {
    expect(object).toMatchObject({ format, kind: 'relocatable' });
    const listed = [...run('llvm-objdump-22', ['-h', path]).matchAll(/^ +\d+ (\S*) +([\da-f]{8}) ([\da-f]+)/gm)];
    expect(object.sections.map(({ name, size, address }) => [name, size, address])).toEqual(
      listed.map(([, name, size, address]) => [name, parseInt(size, 16), BigInt(`0x${address}`)]),
    );
    for (const { kind, contents, size } of object.sections) expect(contents.length).toBe(kind === 'bss' ? 0 : size);
  });

  test('symbols', () => {
    expect(symbol('table')).toMatchObject({ kind: 'data', binding: 'global', isDefined: true, size: 12 });
    expect(symbol('table').contents[triple.startsWith('s390x') ? 'readInt32BE' : 'readInt32LE'](8)).toBe(3);
    expect(symbol('eightchr')).toMatchObject({
      kind: 'function',
      isHidden: format !== 'coff',
      section: { kind: 'code' },
    });
    expect(symbol('elsewhere')).toMatchObject({ isDefined: false, section: undefined, size: 0 });
    expect(symbol('fallback').binding).toBe('weak');
    expect(symbol('zeros').size).toBe(1 << 20);
    if (format !== 'wasm')
      expect(symbol('zeros')).toMatchObject({ section: { kind: 'bss' }, contents: Buffer.alloc(0) });
  });

  test('relocations are those of llvm-objdump', () => {
    const listed = [...run('llvm-objdump-22', ['-r', path]).matchAll(/^([\da-f]{8,}) (\w+)/gm)];
    const ours = object.sections.flatMap(({ relocations }) => relocations);
    expect(ours.map(({ offset, type }) => [offset, type])).toEqual(
      listed.map(([, at, type]) => [BigInt(`0x${at}`), type]),
    );
    expect(symbol('eightchr').section!.relocations.map((each) => each.symbol)).toContain(symbol('elsewhere'));
  });

  test('code is disassembled as by llvm-objdump', () => {
    const loop = compile('int f(volatile int *p) { int n = 0; while (*p) n += 3; return n; }', `--target=${triple}`);
    const { symbols, triple: told, cpu, features } = readObject(loop);
    const { contents, address } = symbols.find(({ name }) => /^_?f$/.test(name))!;
    const ours = disassemble(contents, { triple: told, cpu, features, address, hex: true });
    const listing = run('llvm-objdump-22', ['-d', '--no-show-raw-insn', save(loop)]);
    const bare = (text = '') =>
      text
        .replace(/ (<|#+ |\/\/|;).*/, '')
        .replace(/\s+/g, ' ')
        .trim();
    expect(ours.length).toBeGreaterThan(4);
    expect(ours.map(({ text }) => bare(text))).toEqual(
      [...listing.matchAll(/^ +[\da-f]+: +\t(.+)/gm)].map(([, text]) => bare(text)),
    );
    expect(Buffer.concat(ours.map((each) => each.bytes))).toEqual(contents);
  });
});

describe('readObject', () => {
  test('gives addends, segments, and the section that stands in for a symbol', () => {
    const call = (triple: string) =>
      readObject(sampleFor(triple))
        .sections.flatMap(({ relocations }) => relocations)
        .find(({ symbol }) => symbol?.name === 'elsewhere')!;
    expect([call(TRIPLES.elf).addend, call('i686-linux-gnu').addend]).toEqual([-4n, undefined]);
    const { sections } = readObject(sampleFor(TRIPLES.macho));
    expect(sections.find(({ name }) => name === 'sixteen_letters_')).toMatchObject({ segment: '__DATA', alignment: 4 });
    const [unwind] = sections.find(({ name }) => name === '__compact_unwind')!.relocations;
    expect([unwind.symbol, unwind.section?.name]).toEqual([undefined, '__text']);
  });

  test.each(['elf', 'macho', 'coff'] as const)('tells common, local and thread-local symbols in %s', (format) => {
    const source = 'char shared[24]; static volatile int own = 1; _Thread_local int each = 2; int f() { return own; }';
    const { symbols } = readObject(compile(source, '-fcommon', `--target=${TRIPLES[format]}`));
    const find = (name: string) => symbols.find((symbol) => symbol.name.replace(/^_/, '') === name);
    expect(find('shared')).toMatchObject({ binding: 'common', size: 24, isDefined: true });
    expect([find('own'), find('each')]).toMatchObject([{ binding: 'local', kind: 'data' }, { kind: 'data' }]);
  });

  test('reads linked files', () => {
    const objects = [sampleFor(TRIPLES.elf), compile('int elsewhere() { return 0; }', `--target=${TRIPLES.elf}`)];
    expect(readObject(link({ objects, runtime: false, entry: 'fallback' })).kind).toBe('executable');
    const pic = compile('int g(); int f() { return g() + 1; }', '-fPIC', `--target=${TRIPLES.elf}`);
    const library = readObject(link({ objects: [pic], kind: 'shared', runtime: false, args: ['--strip-all'] }));
    expect(library).toMatchObject({ kind: 'shared', symbols: [], dynamicSymbols: [{ name: 'g' }, { name: 'f' }] });
    expect(library.sections.find(({ name }) => name === '.rela.plt')!.relocations).toMatchObject([
      { type: 'R_X86_64_JUMP_SLOT', symbol: { name: 'g' } },
    ]);
    const wasm = readObject(link({ objects: [sampleFor(TRIPLES.wasm)], exports: ['fallback'] }));
    const code = wasm.symbols.find(({ name }) => name === 'fallback')!.contents;
    expect(disassemble(code, { triple: wasm.triple }).map(({ text }) => text)).toEqual(['i32.const 7', 'end']);
  });

  test('refuses a count that no memory could hold', () => {
    const types = Buffer.from('0061736d010000000105ffffffff0f', 'hex');
    expect(() => readObject(types)).toThrow(expectError('ERR_LLVM_PARSE', /damaged/));
  });

  test('takes a path or bytes at any alignment, and keeps no hold on them', () => {
    const bytes = sampleFor(TRIPLES.coff);
    const odd = Buffer.concat([Buffer.alloc(1), bytes]).subarray(1);
    const object = readObject(odd);
    odd.fill(0);
    expect(object).toEqual(readObject(pathToFileURL(save(bytes))));
  });

  test.each([
    [Buffer.alloc(0), 'an empty file'],
    [Buffer.from('int main() {}\n'), 'text'],
    [Buffer.from('!<arch>\n'), 'an archive'],
    [Buffer.from('BC\xc0\xde', 'latin1'), 'bitcode'],
    [Buffer.from([9, 8, 7, 6, 5]), 'data of an unknown format'],
  ])('says what else a file is: %#', (bytes, what) => {
    expect(() => readObject(bytes)).toThrow(
      expectError('ERR_LLVM_PARSE', new RegExp(`^readObject: expected an object file, got ${what}$`)),
    );
  });
});

describe('disassemble', () => {
  const triple = 'x86_64';
  const texts = (hex: string, options = {}) =>
    disassemble(Buffer.from(hex, 'hex'), { triple, ...options }).map(({ text }) => text);

  test('syntax, addresses, and bytes that are no instruction', () => {
    expect(texts('b8ff000000c3')).toEqual(['movl $255, %eax', 'retq']);
    expect(texts('b8ff000000', { syntax: 'intel', hex: true })).toEqual(['mov eax, 0xff']);
    expect(disassemble(Uint8Array.of(0x06, 0xeb, 0x10), { triple, address: 2n ** 63n })).toEqual([
      { address: 2n ** 63n, bytes: Buffer.of(0x06), text: undefined },
      { address: 2n ** 63n + 1n, bytes: Buffer.of(0xeb, 0x10), text: 'jmp 0x8000000000000013' },
    ]);
    expect(texts('')).toEqual([]);
  });

  test('is for the host by default', () => {
    const code = readObject(compile('void f() {}')).symbols.find(({ name }) => name === 'f')!.contents;
    expect(disassemble(code).at(-1)?.text).toMatch(/^ret/);
  });

  test.each([
    [{ triple: 'x86_65' }, /x86_65/],
    [{ triple: 'nvptx64' }, /no disassembler/],
    [{ triple: 'x86_64-unknown-linux-coff' }, /COFF/],
    [{ cpu: 'skylak' }, /did you mean 'skylake'/],
    [{ features: '+avx3' }, /avx3/],
    [{ triple: 'aarch64', syntax: 'intel' }, /for x86/],
    [{ address: -1 }, /unsigned 64-bit/],
    [{ sintax: 'att' }, /did you mean 'syntax'/],
  ])('refuses %o', (options, message) => {
    expect(() => texts('90', options)).toThrow(usageError(message));
  });
});

describe('archives', () => {
  test.each(Object.entries(TRIPLES))('of %s are byte for byte those of llvm-ar', (_, triple) => {
    const members = [
      save(sampleFor(triple), '-with-a-rather-long-name.o'),
      save(compile('int other;', `--target=${triple}`), '.o'),
    ];
    const [expected, output] = [newPath('.a'), newPath('.a')];
    run('llvm-ar-22', ['rcsD', expected, ...members]);
    const bytes = createArchive({ objects: members, output });
    expect(bytes.equals(readFileSync(expected)) && bytes.equals(readFileSync(output))).toBe(true);
    expect(
      readArchive(output)
        .map(({ name }) => `${name}\n`)
        .join(''),
    ).toBe(run('llvm-ar-22', ['t', expected]));
  });

  test('give back their members', () => {
    const [contents, bitcode] = [sampleFor(TRIPLES.elf), compile('int inBitcode;', '-flto')];
    const archive = createArchive({ objects: [{ name: 'é 😀.o', contents }, bitcode] });
    expect(readArchive(archive)).toEqual([
      { name: 'é 😀.o', contents },
      { name: '1.o', contents: bitcode },
    ]);
    expect(run('llvm-nm-22', ['--print-armap', save(archive)])).toContain('inBitcode in 1.o');
    expect(createArchive({ objects: readArchive(archive) })).toEqual(archive);
    expect(readArchive(createArchive({ objects: [] }))).toEqual([]);
  });

  test('refuse what does not belong', () => {
    const contents = sampleFor(TRIPLES.elf);
    const make = (member: unknown) => () => createArchive({ objects: [contents, member as Buffer] });
    expect(make(Buffer.alloc(0))).toThrow(
      expectError('ERR_LLVM_PARSE', /^createArchive: objects\[1\]: .* an empty file/),
    );
    expect(make(contents.subarray(0, 200))).toThrow(expectError('ERR_LLVM_PARSE', /damaged/));
    expect(make(createArchive({ objects: [contents] }))).toThrow(usageError(/is an archive/));
    expect(make({ name: '../a.o', contents })).toThrow(usageError(/a file's name/));
    expect(() => readArchive(contents)).toThrow(
      expectError('ERR_LLVM_PARSE', /expected an archive, got an object file/),
    );
    expect(() => readArchive(Buffer.from('!<thin>\n'))).toThrow(expectError('ERR_LLVM_PARSE', /thin/));
  });
});
