import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodegenError, listTargets, Module, TargetMachine, UsageError, VerifyError } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { parse, SQUARES, SUM_LOOP, X86 } from '../passes/fixture.js';
import { run, scratchFolder, tryRun } from '../support/tools.js';

const folder = scratchFolder();
let fileCount = 0;

function save(bytes: Uint8Array): string {
  const path = join(folder, `${fileCount++}.o`);
  writeFileSync(path, bytes);
  return path;
}

function linkAndRun(objects: Uint8Array[], ...flags: string[]) {
  const program = join(folder, `program${fileCount++}`);
  run('clang-22', ['-fuse-ld=lld', ...flags, ...objects.map(save), '-o', program]);
  const { status, stdout } = tryRun(program);
  return { status, stdout };
}

const compileC = (source: string, ...flags: string[]) =>
  run('clang-22', ['-xc', ...flags, '-', '-S', '-emit-llvm', '-fPIC', '-o-'], { input: source });

const host = new TargetMachine();

describe('output', () => {
  test.each([
    [X86, 'elf64-x86-64'],
    ['aarch64-unknown-linux-gnu', 'elf64-littleaarch64'],
    ['riscv64-unknown-linux-gnu', 'elf64-littleriscv'],
    ['x86_64-pc-windows-msvc', 'coff-x86-64'],
    ['arm64-apple-macosx14.0', 'mach-o arm64'],
    ['wasm32-unknown-unknown', 'wasm'],
  ])('for %s is that of llc, and llvm-objdump reads it', (triple, format) => {
    const mod = parse(SQUARES + SUM_LOOP);
    const tm = new TargetMachine({ triple });
    const flags = [`-mtriple=${triple}`, `-relocation-model=${tm.reloc}`];
    expect(tm.emitAssembly(mod)).toBe(run('llc-22', flags, { input: mod.toBitcode() }));
    const listing = run('llvm-objdump-22', ['-d', save(tm.emitObject(mod))]);
    expect(listing).toContain(`file format ${format}`);
    expect(listing).toMatch(/<_?sum>:/);
  });

  test.each(listTargets())('exists for $architecture', ({ architecture, emitsObjects }) => {
    const mod = parse('define void @nothing() { ret void }');
    const tm = new TargetMachine({ triple: architecture });
    expect(tm.emitAssembly(mod)).toContain('nothing');
    if (emitsObjects) expect(tm.emitObject(mod).includes('nothing')).toBe(true);
    else expect(() => tm.emitObject(mod)).toThrow(/only assembly/);
  });

  test('is the same each time, and the module and its handles stay as they were', () => {
    const mod = parse(`define i32 @f() { entry: ret i32 1  dead: ret i32 2 }${SUM_LOOP}`);
    const [before, [, dead]] = [mod.toString(), mod.functions[0].blocks];
    expect(host.emitObject(mod)).toEqual(new TargetMachine().emitObject(mod));
    expect([mod.toString(), dead.name]).toEqual([before, 'dead']);
  });

  test('ignores a string attribute with a NUL, which bitcode cannot hold', () => {
    const source = '@g = global i32 1 #0  define void @f() #0 { call void @f() #0  ret void }';
    const mod = parse(`${source} attributes #0 = { "odd"="a\\00b" "frame-pointer"="all" }`);
    const before = mod.toString();
    expect(host.emitObject(mod)).toEqual(host.emitObject(parse(`${source} attributes #0 = { "frame-pointer"="all" }`)));
    expect(mod.toString()).toBe(before);
    expect(() => mod.toBitcode()).toThrow(/@g has a string attribute with a NUL/);
  });

  test('runs its static constructors', () => {
    const mod = parse(
      compileC('int n; __attribute__((constructor)) void up(void) { n = 42; } int main() { return n; }'),
    );
    expect(linkAndRun([host.emitObject(mod)]).status).toBe(42);
  });

  test('follows the options', () => {
    const mod = parse(`@g = global i32 1
      define double @f(double %x) { %p = fmul double %x, %x  %s = fadd double %p, %x  ret double %s }`);
    const text = (options: object) => new TargetMachine({ triple: X86, ...options }).emitAssembly(mod);
    expect(text({})).not.toMatch(/\.text\.f|\.data\.g|vfmadd|intel_syntax/);
    expect(text({ functionSections: true })).toContain('.text.f');
    expect(text({ dataSections: true })).toContain('.data.g');
    expect(text({ cpu: 'skylake', floatFusion: 'fast' })).toContain('vfmadd');
    expect(text({ syntax: 'intel' })).toContain('mulsd\txmm1, xmm0');
    expect(text({ verboseAssembly: false })).not.toContain('#');
  });
});

describe('failures', () => {
  const x86 = new TargetMachine({ triple: X86 });
  const macOS = new TargetMachine({ triple: 'arm64-apple-macosx' });

  test.each([
    ["another target's intrinsic", x86, 'define void @f() { call void @llvm.aarch64.hint(i32 0) ret void }', /select/],
    [
      'a feature that is off',
      x86,
      'define i32 @f(i32 %x) { %r = call i32 @llvm.x86.bmi.pdep.32(i32 %x, i32 %x) ret i32 %r }',
      /select/,
    ],
    [
      'a scalable vector',
      x86,
      'define void @f(ptr %p) { %v = load <vscale x 4 x i32>, ptr %p store volatile <vscale x 4 x i32> %v, ptr %p ret void }',
      /./,
    ],
    ['an unknown collector', x86, 'define void @f() gc "odd" { ret void }', /unsupported GC: odd/],
    [
      'bad inline assembly',
      x86,
      'define void @f() { call void asm "bogus", ""() ret void }',
      /invalid instruction mnemonic 'bogus'/,
    ],
    ['a bad constraint', x86, 'define void @f() { call void asm "", "{odd}"(i32 1) ret void }', /constraint/],
    ['bad module assembly', x86, 'module asm ".bogus"', /unknown directive/],
    ['a section without a comma', macOS, '@g = global i32 1, section "odd"', /section specifier/],
    ['a comdat on Mach-O', macOS, '$f = comdat any  define void @f() comdat { ret void }', /COMDAT/],
  ])('%s is a CodegenError, and all goes on', async (_, tm, source, message) => {
    const mod = parse(source);
    const before = mod.toString();
    expect(() => tm.emitObject(mod)).toThrow(CodegenError);
    await expect(tm.emitObjectsAsync(mod, { parts: 2 })).rejects.toThrow(message);
    expect(mod.toString()).toBe(before);
    mod.runPasses('verify');
    expect(tm.emitAssembly(Module.parse(mod.context, SQUARES))).toContain('area');
  });

  test('a module for another target names the fix, and another vendor is no other target', () => {
    const { context } = parse('');
    expect(() => x86.emitObject(new Module(context, 'm', { target: macOS }))).toThrow(
      /^emitObject: the module was made for 'arm64-apple-macosx'.*\{ target: machine \}/,
    );
    expect(() => x86.emitObject(parse('target datalayout = "E"'))).toThrow(/the data layout 'E'/);
    expect(x86.emitObject(new Module(context, 'm', { target: 'x86_64-pc-linux-gnu' })).length).toBeGreaterThan(0);
  });

  test.each(['nonesuch', 'i486'])('the CPU attribute %s is refused', (cpu) => {
    expect(() => x86.emitObject(parse(`define void @f() "target-cpu"="${cpu}" { ret void }`))).toThrow(UsageError);
  });

  test('invalid IR and junk are refused', () => {
    const mod = parse(SQUARES);
    expect(() => host.emitObject({} as never)).toThrow(/the module must be a Module/);
    expect(() => host.emitObjects(mod, { parts: 0 })).toThrow(/from 1 to 256/);
    mod.functions[0].appendBlock('open');
    expect(() => host.emitAssembly(mod)).toThrow(VerifyError);
  });

  test("warnings go to the context's handler", () => {
    const mod = parse('module asm ".warning \\22careful\\22"');
    const warnings: string[] = [];
    mod.context.onWarning = (message) => warnings.push(message);
    x86.emitObject(mod);
    expect(warnings).toEqual([expect.stringContaining('careful')]);
  });
});

describe('split code generation', () => {
  const C = `
    int printf(const char *, ...);
    static int counter;
    static __thread int local = 5;
    static int bump(int n) { return counter += n + local; }
    static int twice(int n) { return bump(n) + bump(n); }
    static int (*const table[])(int) = { bump, twice };
    int real(int n) { return table[n & 1](n); }
    int other(int) __attribute__((alias("real")));
    static void *resolve(void) { return twice; }
    int chosen(int) __attribute__((ifunc("resolve")));
    __attribute__((weak)) int spare(void) { return 3; }
    __attribute__((used)) static void kept(void) {}
    __attribute__((constructor)) static void start(void) { counter = 100; }
    static int jump(int n) { static void *to[] = { &&a, &&b }; goto *to[n & 1]; a: return 1; b: return 2; }
    int main(void) { printf("%d", other(1)); printf(" %d", chosen(2)); printf(" %d %d\\n", spare(), jump(1)); return 42; }`;

  const CXX = `
    extern "C" int printf(const char *, ...);
    struct Shape { virtual int sides() { return 0; } virtual ~Shape() {} };
    struct Square : Shape { int sides() override { return 4; } };
    template <class T> struct Once { static inline int value = printf("once "); };
    inline int next() { static int count = printf("first "); return ++count; }
    static int risky(int n) { if (n) throw n; return 0; }
    int main() { Shape *s = new Square; try { risky(next()); } catch (int n) { printf("%d\\n", n + s->sides() + Once<int>::value); } }`;

  test.each([
    ['C', C, ['-g'], []],
    ['C++', CXX, ['-xc++'], ['-lstdc++']],
  ])('%s gives a program that does what clang makes it do', (_, source, flags, libraries) => {
    const text = compileC(source, ...flags);
    const reference = join(folder, `reference${fileCount++}`);
    run('clang-22', ['-fuse-ld=lld', '-xir', '-', ...libraries, '-o', reference], { input: text });
    const { status, stdout } = tryRun(reference);
    const mod = parse(text);
    for (const parts of [2, 3, 64]) {
      const objects = host.emitObjects(mod, { parts });
      expect(objects.length).toBeGreaterThan(1);
      expect(objects.length).toBeLessThanOrEqual(Math.min(parts, mod.functions.length));
      expect(linkAndRun(objects, ...libraries)).toEqual({ status, stdout });
      expect(host.emitObjects(mod, { parts })).toEqual(objects);
    }
  });

  test('the locals of two modules do not clash', () => {
    const unit = (name: string, value: number) =>
      `static int get(void) { return ${value}; } int ${name}(void) { return get(); }`;
    const sources = [unit('a', 40), `${unit('b', 2)} int a(void); int main(void) { return a() + b(); }`];
    expect(linkAndRun(sources.flatMap((c) => host.emitObjects(parse(compileC(c)), { parts: 4 }))).status).toBe(42);
  });

  test('a module with its own assembly stays whole', () => {
    expect(host.emitObjects(parse(`module asm "nop"\n${SQUARES}`), { parts: 2 })).toHaveLength(1);
  });
});

test('bitcode with a ThinLTO summary is imported from across modules', () => {
  const library = parse('@0 = private constant i32 42  define i32 @answer() { %v = load i32, ptr @0  ret i32 %v }');
  const main = parse('declare i32 @answer()  define i32 @main() { %v = call i32 @answer()  ret i32 %v }');
  const before = library.toString();
  const [first, second] = [library, main].map((mod) => save(mod.toBitcode({ thinLTO: true })));
  expect(library.toString()).toBe(before);
  expect(run('llvm-dis-22', [first, '-o', '-'])).toMatch(/\^\d+ = gv: \(name: "answer"/);
  run('ld.lld-22', ['-e', 'main', '--thinlto-index-only', '--thinlto-emit-imports-files', first, second]);
  expect(readFileSync(`${second}.imports`, 'utf8').trim()).toBe(first);
});
