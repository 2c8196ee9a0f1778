import * as llvm from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { run } from '../support/tools.js';
import { body, canonical, ctx, disposedError, mod, parse, t, usageError } from './context-fixture.js';

const VARIABLE = {
  linkage: 'weak_odr',
  visibility: 'protected',
  dllStorage: 'dllexport',
  unnamedAddr: 'local_unnamed_addr',
  dsoLocal: true,
  threadLocal: 'initialexec',
  partition: 'part',
  section: '.mine',
  align: 2 ** 32,
  constant: true,
  externallyInitialized: true,
  codeModel: 'large',
  sanitizerFlags: ['no_sanitize_address', 'sanitize_address_dyninit'],
};
const VARIABLE_IR = `$group = comdat largest
@v = weak_odr protected dllexport thread_local(initialexec) local_unnamed_addr addrspace(2) externally_initialized constant i32 7,
  section ".mine", partition "part", code_model "large", no_sanitize_address, sanitize_address_dyninit, comdat($group),
  align 4294967296 "bss-section"="b"`;

describe('headers', () => {
  it('sets all of a variable', () => {
    const variable = mod.addGlobal('v', t.i32, { addressSpace: 2, initializer: 7 });
    Object.assign(variable, VARIABLE, { comdat: mod.addComdat('group', 'largest') });
    variable.attributes.addString('bss-section', 'b');
    expect(body(mod)).toBe(canonical(VARIABLE_IR));
  });

  it('reads all of a variable, and takes it off again', () => {
    const parsed = parse(VARIABLE_IR);
    const [variable] = parsed.globals;
    expect(variable).toMatchObject({ ...VARIABLE, addressSpace: 2, isDeclaration: false });
    expect(variable.parent === parsed && variable.comdat === parsed.getComdat('group')).toBe(true);
    const optional = [
      'dllStorage',
      'unnamedAddr',
      'threadLocal',
      'partition',
      'section',
      'align',
      'codeModel',
      'comdat',
      'initializer',
    ];
    for (const name of optional) {
      Reflect.set(variable, name, undefined);
      expect(Reflect.get(variable, name), name).toBeUndefined();
    }
    Object.assign(variable, { linkage: 'external', visibility: 'default', dsoLocal: false, sanitizerFlags: [] });
    variable.attributes.clear();
    expect(String(variable)).toBe('@v = external addrspace(2) externally_initialized constant i32');
  });

  it('sets and reads all of a function', () => {
    const parsed = parse('declare i32 @p(...)\ndefine void @f() { ret void }');
    const [personality, fn] = parsed.functions;
    const header = {
      callingConvention: 'fastcc',
      gc: 'shadow-stack',
      personality,
      prefixData: t.i32.const(1),
      prologueData: t.i8.const(-112),
      align: 16,
    };
    for (const name of ['gc', 'personality', 'prefixData', 'prologueData'])
      expect(Reflect.get(fn, name)).toBeUndefined();
    Object.assign(fn, header);
    for (const [name, value] of Object.entries(header)) expect(Reflect.get(fn, name), name).toBe(value);
    expect(body(parsed)).toBe(
      canonical(`declare i32 @p(...)
        define fastcc void @f() align 16 gc "shadow-stack" prefix i32 1 prologue i8 -112 personality ptr @p { ret void }`),
    );
    fn.personality = undefined;
    personality.erase();
    expect(fn.prefixData).toBe(header.prefixData);
  });

  it('spells every calling convention as LLVM does', () => {
    const fn = mod.addFunction('f', t.fn(t.void, []));
    for (let number = 1; number < 140; number++) {
      fn.callingConvention = `cc${number}`;
      const name = fn.callingConvention;
      fn.callingConvention = name;
      expect(String(fn).replace(/ +/g, ' ')).toBe(`declare ${name} void @f()`);
    }
  });

  it('takes address spaces from the data layout', () => {
    mod.dataLayout = 'P1-G2';
    expect([mod.addFunction('f', t.fn(t.void, [])).addressSpace, mod.addGlobal('g', t.i8).addressSpace]).toEqual([
      1, 2,
    ]);
  });

  it('drops the dso_local that internal linkage implied', () => {
    const variable = mod.addGlobal('g', t.i8, { linkage: 'internal', initializer: 0 });
    variable.linkage = 'external';
    expect(String(variable)).toBe('@g = global i8 0');
  });
});

describe('members of a module', () => {
  it('adds aliases, ifuncs, strings and unnamed globals', () => {
    const parsed = parse('define ptr @pick() { ret ptr null }');
    const [first] = [1, 2].map((initializer) => parsed.addGlobal('', t.i8, { initializer }));
    parsed.addString('hi');
    parsed.addString('é', { nullTerminate: false });
    const alias = parsed.addAlias('a', t.i8, first, { linkage: 'weak' });
    const ifunc = parsed.addIFunc('i', t.fn(t.i32, []), parsed.functions[0]);
    expect(body(parsed)).toBe(
      canonical(`@0 = global i8 1
        @1 = global i8 2
        @.str = private unnamed_addr constant [3 x i8] c"hi\\00", align 1
        @.str.1 = private unnamed_addr constant [2 x i8] c"\\C3\\A9", align 1
        @a = weak alias i8, ptr @0
        @i = ifunc i32 (), ptr @pick
        define ptr @pick() { ret ptr null }`),
    );
    for (const found of [parsed.getAlias('a'), parsed.aliases[0]]) expect(found).toBe(alias);
    for (const found of [parsed.getIFunc('i'), parsed.ifuncs[0]]) expect(found).toBe(ifunc);
    expect(alias.aliasee === first && ifunc.resolver === parsed.getFunction('pick')).toBe(true);
    expect(parsed.getFunction('a')).toBeUndefined();
  });

  it('runs constructors and destructors by priority', () => {
    const say = (name: string) => `define void @${name}() { call i32 @putchar(i32 ${name.charCodeAt(0)}) ret void }`;
    const program = parse(
      `declare i32 @putchar(i32) ${['a', 'b', 'z'].map(say).join('\n')} define i32 @main() { ret i32 0 }`,
    );
    program.addDestructor(program.getFunction('z')!);
    program.addConstructor(program.getFunction('b')!);
    program.addConstructor(program.getFunction('a')!, { priority: 200 });
    expect(run('lli-22', [], { input: program.toBitcode() })).toBe('abz');
  });

  it('keeps used globals through the optimiser', () => {
    const [a, b] = ['a', 'b', 'c'].map((name) => mod.addGlobal(name, t.i8, { initializer: 1, linkage: 'internal' }));
    mod.markUsed([a]);
    mod.markUsed([b], { compilerOnly: true });
    expect(run('opt-22', ['-O2', '-S'], { input: String(mod) }).match(/^@\w(?= )/gm)).toEqual(['@a', '@b']);
  });

  it('erases a global that only it uses, and the constants built on it', () => {
    const parsed = parse(`@self = global ptr getelementptr (i8, ptr @self, i64 1)
      @table = global [1 x ptr] [ptr @f]
      define void @f() { call void @f() ret void }`);
    const [self, table, fn] = [...parsed.globals, ...parsed.functions];
    const dependents = [self.initializer!, table.initializer!, fn.blocks[0]];
    expect(() => fn.erase()).toThrow(usageError(/@f is still used by @table/));
    for (const global of [self, table, fn]) global.erase();
    for (const dead of [self, fn, ...dependents]) expect(() => dead.type).toThrow(disposedError(/was erased/));
    expect(body(parsed)).toBe('');
  });

  it('erases a comdat once it is empty', () => {
    const [second, first] = [mod.addComdat('b'), mod.addComdat('a')];
    const member = mod.addGlobal('g', t.i8, { initializer: 0, comdat: second });
    expect(mod.comdats.map(String)).toEqual(['$a = comdat any', '$b = comdat any']);
    expect(() => second.erase()).toThrow(usageError(/still holds @g/));
    member.erase();
    second.erase();
    expect(() => second.name).toThrow(disposedError());
    expect(mod.comdats.map((comdat) => comdat === first)).toEqual([true]);
  });
});

describe('mistakes', () => {
  const other = () => new llvm.Module(ctx, 'other');
  const foreign = () => other().addGlobal('x', t.i8);
  const signature = () => t.fn(t.void, []);
  const set = (name: string, properties: object) =>
    Object.assign(mod.getGlobal(name) ?? mod.getAlias(name)!, properties);

  it.each<[RegExp, () => unknown]>([
    [/^addFunction: the name @g is taken/, () => mod.addFunction('g', signature())],
    [/NUL/, () => mod.addGlobal('a\0', t.i8)],
    [/cannot have the type void/, () => mod.addGlobal('n', t.void)],
    [/cannot have the type <vscale/, () => mod.addGlobal('n', t.vector(t.i8, 1, { scalable: true }))],
    [/add a function/, () => mod.addGlobal('n', signature())],
    [/initializer must be i8, got i32/, () => mod.addGlobal('n', t.i8, { initializer: t.i32.zero })],
    [/did you mean 'internal'/, () => mod.addGlobal('n', t.i8, { linkage: 'intrenal' as never })],
    [/only a variable/, () => mod.addFunction('n', signature(), { linkage: 'common' })],
    [/^align: the alignment must be a power of two/, () => mod.addGlobal('n', t.i8, { align: 12 })],
    [/number must be/, () => mod.addFunction('n', signature(), { callingConvention: 'cc1024' })],
    [
      /@x belongs to another module, 'other'/,
      () => mod.addGlobal('n', t.array(t.ptr, 1), { initializer: [ctx.constGep(t.i8, foreign(), [1])] }),
    ],
    [/another module/, () => mod.addAlias('n', t.i8, foreign())],
    [/another module/, () => mod.markUsed([foreign()])],
    [/another module/, () => mod.addConstructor(other().addFunction('f', signature()))],
    [/another module/, () => set('g', { comdat: other().addComdat('c') })],
    [/must be void \(\)/, () => mod.addConstructor(other().addFunction('f', t.fn(t.i8, [])))],
    [/not the array that LLVM expects/, () => mod.markUsed([mod.getGlobal('g')!])],
    [/would stand for itself/, () => set('a', { aliasee: mod.getAlias('b') })],
    [/needs a target/, () => set('a', { aliasee: undefined })],
    [/internal linkage cannot be hidden/, () => set('g', { visibility: 'hidden' })],
    [/implies dso_local/, () => set('g', { dsoLocal: false })],
  ])('changes nothing when it refuses with %s', (message, act) => {
    const variable = mod.addGlobal('g', t.i8, { initializer: 0, linkage: 'internal' });
    mod.addAlias('b', t.i8, mod.addAlias('a', t.i8, variable));
    mod.addGlobal('llvm.used', t.i8);
    const before = String(mod);
    expect(act).toThrow(usageError(message));
    expect(String(mod)).toBe(before);
  });
});
