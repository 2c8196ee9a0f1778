import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Context, Module } from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { needsSystem } from '../support/host.js';
import { root, run, runScript, scratchFolder, tool, tryRun } from '../support/tools.js';
import { body, canonical, ctx, expectError, mod, parse, t, usageError, warnings } from './context-fixture.js';

const SHAPES = join(root, 'test/ir/fixtures/shapes.c');
const TEXT = '; café\n@s = constant [2 x i8] c"é"\n\ndefine i32 @one() {\n  ret i32 1\n}\n';
const parseError = (message: RegExp) => expectError('ERR_LLVM_PARSE', message);

/** The file that a tool writes to `-o`. */
function outputOf(program: string, args: string[], input?: string): Buffer {
  const path = join(scratchFolder(), 'output');
  run(program, [...args, '-o', path], { input });
  return readFileSync(path);
}

describe('text', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)!).buffer);

  it.each<[string, string | Buffer]>([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['a byte-order mark in a string', `\ufeff${TEXT}`],
    ['UTF-16 and CRLF', utf16(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
    ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16 without a mark', utf16(TEXT)],
    ['UTF-32', utf32(`\ufeff${TEXT}`)],
    ['big-endian UTF-32', utf32(`\ufeff${TEXT}`).swap32()],
    ['CR alone', TEXT.replaceAll('\n', '\r')],
    ['a Latin-1 comment', Buffer.concat([Buffer.from('; café\n', 'latin1'), Buffer.from(TEXT)])],
    ['no final newline', `${TEXT}; end`],
    ['an end-of-file mark', `${TEXT}\x1a`],
    ['more bytes behind it', Buffer.from(`${TEXT}junk`).subarray(0, -4)],
  ])('is the same with %s', (_, source) => {
    expect(body(parse(source))).toBe(body(parse(TEXT)));
  });

  it('reports the place of a fault, in characters', () => {
    const sourceLine = '@"é" = global i32 oops';
    const read = () => Module.parse(ctx, `\ufeff; first\r\n${sourceLine}\r\n`, { filename: 'a.ll' });
    expect(read).toThrow(parseError(/^parse: a.ll:2:19: expected value token\n@"é" = global i32 oops\n {18}\^$/));
    expect(read).toThrow(expect.objectContaining({ line: 2, column: 19, sourceLine }));
  });

  it('leaves no types behind when it fails', () => {
    expect(() => parse('%Point = type { i32 }\noops')).toThrow(parseError(/2:1/));
    expect(t.getNamedStruct('Point')).toBeUndefined();
  });

  it('takes typed pointers', () => {
    const typed = 'define i32 @f(i32** %p) { %q = load i32*, i32** %p\n %v = load i32, i32* %q\n ret i32 %v }';
    expect(body(parse(typed))).toBe(canonical(typed));
  });

  it.each<[RegExp, () => string | Buffer]>([
    [/looks like C/, () => readFileSync(SHAPES)],
    [/looks like C/, () => '#include <stdio.h>\n'],
    [/looks like a path/, () => 'out/main.ll'],
    [/got an object file/, () => outputOf('clang-22', ['-c', SHAPES])],
    [/got an archive/, () => '!<arch>\n'],
    [/colour codes/, () => '\x1b[1mdeclare\x1b[0m void @f()'],
    [/outside ASCII/, () => 'declare\u00a0void @f()'],
    [/UTF-16 but is cut short/, () => utf16(`\ufeff${TEXT}`).subarray(0, -1)],
    [/pointer size/, () => 'target datalayout = "p:0:8"'],
  ])('names the cause: %s', (message, source) => {
    expect(() => parse(source())).toThrow(parseError(message));
    mod.verify();
  });
});

describe('the first text of a context', () => {
  it.each<[string, string, RegExp]>([
    ['a syntax error', 'oops', /4:1/],
    ['a cycle', '!1 = distinct !DILexicalBlock(scope: !1)', /leads into a cycle/],
    [
      'a fault in LLVM',
      'declare i32 @llvm.x86.sse2.pmaxs.w() define void @g() { call i32 @llvm.x86.sse2.pmaxs.w()  ret void }',
      /LLVM cannot read this text/,
    ],
    ['a misplaced phi', 'define void @g() { %a = alloca i8  %p = phi i8  ret void }', /only phis may come before/],
  ])('leaves nothing behind after %s, and the types that were in use', (_, fault, message) => {
    using fresh = new Context();
    const { i32, int, pointer, getNamedStruct } = fresh.types;
    const [i7, far] = [int(7), pointer(3)];
    const good = '%Point = type { i32, i7, ptr addrspace(3) }\n@p = external global %Point, !note !0\n!0 = !{}\n';
    expect(() => Module.parse(fresh, good + fault)).toThrow(parseError(message));
    expect(getNamedStruct('Point')).toBeUndefined();

    expect(body(Module.parse(fresh, good))).toBe(canonical(good));
    expect(getNamedStruct('Point')?.fields.map((field) => [i32, i7, far].indexOf(field as never))).toEqual([0, 1, 2]);
  });

  it('keeps a struct, and a constant, that were made before it failed', () => {
    using withStruct = new Context();
    using withConstant = new Context();
    const pair = withStruct.types.namedStruct('Pair', [withStruct.types.i8]);
    const seven = withConstant.types.i32.const(7);
    for (const context of [withStruct, withConstant])
      expect(() => Module.parse(context, 'oops')).toThrow(parseError(/1:1/));
    expect(withStruct.types.getNamedStruct('Pair')).toBe(pair);
    expect(withConstant.types.i32.const(7)).toBe(seven);
  });
});

describe('trusted input', () => {
  it.each(['-c', '-S'])('from clang %s gives the same module', (flag) => {
    const bytes = outputOf('clang-22', ['-g', '-O1', '-emit-llvm', flag, SHAPES]);
    const [tried, trusted] = [false, true].map((trusted) => {
      using context = new Context();
      context.types.i8.const(1);
      return body(Module.parse(context, bytes, { trusted }));
    });
    expect(trusted).toBe(tried);
    expect(trusted).toBe(body(run('opt-22', ['-S'], { input: bytes })));
  });

  it('still reports the faults that LLVM finds', () => {
    const cut = parse(TEXT).toBitcode().subarray(0, 100);
    expect(() => Module.parse(ctx, cut, { trusted: true })).toThrow(parseError(/damaged or cut short/));
    expect(() => Module.parse(ctx, 'oops', { trusted: true })).toThrow(parseError(/1:1/));
    expect(() => Module.parse(ctx, TEXT, { trusted: 'yes' as never })).toThrow(usageError(/trusted must be a boolean/));
  });
});

describe('debug info', () => {
  const VERSION = '!llvm.module.flags = !{!0}\n!0 = !{i32 2, !"Debug Info Version", i32 3}';
  const INVALID = `define void @f() { %x = add i32 %x, 1\n ret void }\n${VERSION}`;
  const assemble = (text: string) => outputOf('llvm-as-22', ['--disable-verify'], text);

  it('does not make invalid IR abort, or print', () => {
    const { status, stdout, stderr } = runScript(`
      import { Context, Module } from 'llvm-native';
      for (const source of [${JSON.stringify(INVALID)}, Buffer.from('${assemble(INVALID).toString('hex')}', 'hex')]) {
        try { Module.parse(new Context(), source).verify(); } catch (error) { console.log(error.name); }
      }`);
    expect([status, stdout, stderr]).toEqual([0, 'VerifyError\nParseError\n', '']);
  });

  it.each([
    [/ignoring invalid debug info/, VERSION],
    [/invalid version \(0\)/, ''],
  ])('is dropped with the warning %s', (warning, flags) => {
    const text = `define void @f() !dbg !1 { ret void }\n!1 = distinct !DISubprogram(name: "f", spFlags: DISPFlagDefinition)\n${flags}`;
    for (const source of [text, assemble(text)]) {
      const parsed = parse(source);
      parsed.verify();
      expect(String(parsed)).not.toContain('!dbg');
      expect(warnings.splice(0)).toEqual([expect.stringMatching(warning)]);
    }
  });
});

describe('bitcode', () => {
  const disassemble = (input: Buffer) => body(run('llvm-dis-22', [], { input }));

  it.each(['x86_64-linux-gnu', 'arm64-apple-macosx14'])("reads clang's for %s as llvm-dis does", (target) => {
    const bitcode = outputOf('clang-22', [`--target=${target}`, '-g', '-O1', '-c', '-emit-llvm', SHAPES]);
    const parsed = parse(Buffer.concat([Buffer.of(0), bitcode]).subarray(1));
    expect(body(parsed)).toBe(disassemble(bitcode));
    expect(disassemble(parsed.toBitcode()).replace(/; preds.*/g, '')).toBe(body(parsed).replace(/; preds.*/g, ''));
  });

  it.each([14, 19])('reads that of LLVM %i', (major) => {
    const old = `%P = type { i32, i8* }
      declare void @llvm.memset.p0i8.i64(i8* nocapture, i8, i64, i1)
      define i32 @f(%P* nocapture %p, i8* %q) argmemonly {
        call void @llvm.memset.p0i8.i64(i8* %q, i8 0, i64 4, i1 false)
        %a = getelementptr %P, %P* %p, i32 0, i32 0
        %v = load i32, i32* %a
        ret i32 %v
      }`;
    const bitcode = outputOf(tool(`llvm-as-${major}`, `llvm-${major}`), [], old);
    expect(body(parse(bitcode))).toBe(disassemble(bitcode));
  });

  it('reads a large module, whose trial ends its process, and then others', () => {
    const large = parse(`@large = constant [2000000 x i8] c"${'x'.repeat(2e6)}"`).toBitcode();
    const small = parse(TEXT).toBitcode();
    const sizes = [large, large, small].map((bitcode) => String(parse(bitcode).globals[0].valueType));
    expect(sizes).toEqual(['[2000000 x i8]', '[2000000 x i8]', '[2 x i8]']);
  });

  it('names a newer LLVM', () => {
    // The first block holds the producer in six bits a letter, and then the epoch, which a reader must share.
    const bits = (value: number, width: number) => [...value.toString(2).padStart(width, '0')].reverse().join('');
    const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._';
    const char6 = (text: string) => [...text].map((letter) => bits(letters.indexOf(letter), 6)).join('');
    const stream = [...parse(TEXT).toBitcode()]
      .map((byte) => bits(byte, 8))
      .join('')
      .replace(char6('LLVM22'), char6('LLVM31'));
    const newer = Buffer.from(stream.match(/.{8}/g)!.map((byte) => parseInt([...byte].reverse().join(''), 2)));
    newer.fill(0xff, 60, 120);
    expect(() => parse(newer)).toThrow(parseError(/from LLVM 31\.\d.*newer than this LLVM 22/));
  });
});

describe('files', () => {
  it('reads and writes text and bitcode at any path', () => {
    const folder = scratchFolder();
    const original = parse(TEXT);
    for (const name of ['é 😀.ll', 'é 😀.bc']) {
      original.write(join(folder, name));
      expect(readFileSync(join(folder, name), 'latin1').startsWith('BC')).toBe(name.endsWith('.bc'));
      expect(body(Module.read(new Context(), pathToFileURL(join(folder, name))))).toBe(canonical(TEXT));
    }
  });

  it('names what keeps it from a file', () => {
    const folder = scratchFolder();
    expect(() => Module.read(ctx, join(folder, 'a.ll'))).toThrow(usageError(/^read: cannot read .*a.ll: no such file/));
    expect(() => Module.read(ctx, folder)).toThrow(usageError(/EISDIR/));
    expect(() => mod.write(join(folder, 'missing/a.ll'))).toThrow(usageError(/^write: cannot write .*: no such file/));
    mkdirSync(join(folder, 'taken'));
    expect(() => mod.write(join(folder, 'taken'))).toThrow(usageError(/EISDIR/));
    expect(readdirSync(folder)).toEqual(['taken']);
  });

  it('writes through a link, and keeps the permissions', () => {
    needsSystem('posix', 'permissions');
    const [real, link] = ['real.ll', 'link.ll'].map((name) => join(scratchFolder(), name));
    symlinkSync(real, link);
    mod.write(link);
    chmodSync(real, 0o600);
    mod.write(link);
    expect([readFileSync(real, 'utf8'), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
      String(mod),
      0o600,
      true,
    ]);
  });

  it('leaves a file untouched when the write stops halfway', () => {
    needsSystem('posix', 'ulimit');
    const folder = scratchFolder();
    const path = join(folder, 'out.ll');
    writeFileSync(path, 'old');
    const script = `const { Context, Module } = require('llvm-native');
      const mod = new Module(new Context(), 'm');
      mod.addString('x'.repeat(100000));
      try { mod.write(process.argv[1]); } catch (error) { console.log(error.message); }`;
    const { stdout } = tryRun('/bin/sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, '-e', script, path]);
    expect(stdout).toMatch(/^write: cannot write .*EFBIG/);
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['out.ll']]);
  });
});
