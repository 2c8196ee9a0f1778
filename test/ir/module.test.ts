import { Context, Module } from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { run, runScript } from '../support/tools.js';
import {
  body,
  canonical,
  ctx,
  disposedError,
  expectError,
  mod,
  parse,
  t,
  usageError,
  warnings,
} from './context-fixture.js';

const linkError = (message: RegExp) => expectError('ERR_LLVM_LINK', message);

describe('a module', () => {
  it('has a name, a source file and assembly', () => {
    Object.assign(mod, { name: 'né', sourceFilename: 'a.c', assembly: 'nop' });
    expect(mod).toMatchObject({ name: 'né', sourceFilename: 'a.c', assembly: 'nop\n' });
    expect(run('llvm-dis-22', [], { input: mod.toBitcode() })).toMatch(/source_filename = "a.c"[^]*module asm "nop"/);
  });

  it('names the function that does not verify', () => {
    const parsed = parse('define void @good() { ret void }\ndefine i32 @bad() { %x = add i32 %x, 1\n ret i32 %x }');
    const [good, bad] = parsed.functions;
    good.verify();
    for (const check of [() => parsed.verify(), () => bad.verify(), () => parsed.toBitcode(), () => mod.link(parsed)]) {
      expect(check).toThrow(expectError('ERR_LLVM_VERIFY', /@bad is invalid: Only PHI nodes/));
      expect(check).toThrow(expect.objectContaining({ functionName: 'bad' }));
    }
    mod.addGlobal('g', t.i8, { linkage: 'internal' });
    expect(() => mod.verify()).toThrow(expectError('ERR_LLVM_VERIFY', /the module 'test' is invalid/));
  });

  it('is cloned even while it is unfinished', () => {
    mod.addComdat('empty');
    mod.addFunction('f', t.fn(t.void, [])).appendBlock('entry');
    const before = String(mod);
    const copy = mod.clone();
    expect(String(mod)).toBe(before);
    mod.dispose();
    expect(String(copy)).toBe(before);
    expect(copy.comdats).toHaveLength(1);
  });

  it('gives a clone its own block addresses and prefix data', () => {
    const text = `@table = global ptr blockaddress(@f, %next)
      declare void @d() prefix ptr @table
      define void @f() prefix ptr @table { indirectbr ptr blockaddress(@f, %next), [label %next]\nnext: ret void }`;
    const original = parse(text);
    const copy = original.clone();
    original.dispose();
    copy.verify();
    expect(body(copy)).toBe(canonical(text));
  });

  it('does not grow the process over 10,000 modules in one context', () => {
    const { stdout, stderr } = runScript(`
      import { Context, Module } from 'llvm-native';
      const ctx = new Context();
      const { i32, fn } = ctx.types;
      function cycle(count) {
        for (let i = 0; i < count; i++) {
          const mod = i % 2 ? new Module(ctx, 'm') : Module.parse(ctx, 'define i32 @one() { ret i32 1 }');
          for (let j = 0; j < 5; j++) mod.addFunction('f' + j, fn(i32, [i32])).appendBlock('entry');
          mod.addString('text');
          mod.clone().dispose();
          mod.dispose();
        }
        gc();
        return process.memoryUsage().rss;
      }
      const warm = cycle(5000);
      console.log((cycle(10000) - warm) / 10000);`);
    expect(stderr).toBe('');
    expect(parseFloat(stdout)).toBeLessThan(1000);
  });
});

describe('link', () => {
  const MAIN = 'declare i32 @seven()\ndefine i32 @main() { %r = call i32 @seven()\n ret i32 %r }';
  const LIBRARY = 'define i32 @seven() { ret i32 7 }\ndefine void @spare() { ret void }';

  it('copies the other module, and replaces a declaration', () => {
    const [program, library] = [parse(MAIN), parse(LIBRARY)];
    const [[declared, main], [seven], before] = [program.functions, library.functions, String(library)];
    program.link(library);
    expect([String(library), seven.isAlive, main.isAlive]).toEqual([before, true, true]);
    expect(() => declared.name).toThrow(disposedError(/replaced by linking/));
    library.dispose();
    expect(run('opt-22', ['-O2', '-S'], { input: String(program) })).toMatch(/@main\(\).*\n {2}ret i32 7/);
  });

  it('takes only what is needed, internalizes and overrides', () => {
    const program = parse(MAIN);
    program.link(parse(LIBRARY), { onlyNeeded: true, internalize: true });
    expect(program.functions.map((fn) => `${fn.linkage} ${fn.name}`)).toEqual(['external main', 'internal seven']);
    program.link(parse('define i32 @main() { ret i32 3 }'), { override: true });
    expect(String(program.getFunction('main'))).toContain('ret i32 3');
  });

  it('names every duplicate', () => {
    const link = () => parse(LIBRARY).link(parse(LIBRARY));
    expect(link).toThrow(linkError(/both modules define @seven, @spare/));
    expect(link).toThrow(expect.objectContaining({ symbols: ['seven', 'spare'] }));
  });

  it.each([
    [/conflicting values/, (n: number) => `!llvm.module.flags = !{!0}\n!0 = !{i32 1, !"flag", i32 ${n}}`],
    [/multiply defined/, () => '$c = comdat nodeduplicate\ndefine void @c() comdat { ret void }'],
    [/different element types/, (n: number) => `@list = appending global [1 x i${n}] zeroinitializer`],
  ])('changes nothing when it fails with %s', (message, conflict) => {
    const [program, library] = [parse(`${MAIN}\n${conflict(8)}`), parse(`${LIBRARY}\n${conflict(16)}`)];
    const [before, handles] = [String(program), program.functions];
    expect(() => program.link(library)).toThrow(linkError(message));
    expect(String(program)).toBe(before);
    expect(handles.every((fn) => fn.isAlive)).toBe(true);
    program.link(parse(LIBRARY));
  });

  it("leaves the names of the other module's structs alone", () => {
    const program = parse('%Pair = type { i32, i32 }\n@a = global %Pair zeroinitializer');
    const library = parse('%Pair = type { i32, i32 }\n%Outer = type { %Pair }\n@b = global %Outer zeroinitializer');
    const before = String(library);
    program.link(library);
    expect(String(library)).toBe(before);
    program.verify();
  });

  it('links into a module that is unfinished, or has prefix data', () => {
    const fn = mod.addFunction('f', t.fn(t.void, []));
    fn.appendBlock('entry');
    fn.prefixData = mod.addGlobal('g', t.i8);
    mod.link(parse(LIBRARY));
    expect(mod.getGlobal('g')!.users.map((user) => user === fn)).toEqual([true]);
  });

  it('keeps constants that nothing uses yet', () => {
    const table = t.array(t.ptr, 1).const([mod.addGlobal('g', t.i8)]);
    mod.link(parse(LIBRARY));
    expect(String(table)).toBe('[1 x ptr] [ptr @g]');
  });

  it('refuses itself and another context', () => {
    expect(() => mod.link(mod)).toThrow(usageError(/into itself/));
    expect(() => mod.link(new Module(new Context(), 'm'))).toThrow(usageError(/another context/));
  });

  it('warns once of another target', () => {
    mod.link(parse('target triple = "wasm32-unknown-unknown"'));
    expect(warnings).toEqual([
      expect.stringMatching(/different data layouts/),
      expect.stringMatching(/different target triples/),
    ]);
    ctx.onWarning = undefined;
    mod.link(parse('target triple = "wasm32-unknown-unknown"'));
    expect(warnings).toHaveLength(2);
  });
});
