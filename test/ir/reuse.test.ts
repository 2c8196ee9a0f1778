// Asking twice for one function or one string.
import { Context, type GlobalVariable, Module } from 'llvm-native';
import { describe, expect, onTestFinished, test } from 'vitest';

function start() {
  const ctx = new Context();
  onTestFinished(() => ctx.dispose());
  return { ctx, mod: new Module(ctx, 'test'), ...ctx.types };
}

describe('getOrInsertFunction', () => {
  test('declares a function once, with the options of that call', () => {
    const { mod, fn, i32, ptr } = start();
    const puts = mod.getOrInsertFunction('puts', fn(i32, [ptr]), { linkage: 'extern_weak' });
    expect(mod.getOrInsertFunction('puts', fn(i32, [ptr]), { linkage: 'external', callingConvention: 'ccc' })).toBe(
      puts,
    );
    expect(mod.functions.map((each) => String(each).trim())).toEqual(['declare extern_weak i32 @puts(ptr)']);
  });

  test('refuses a name that means something else', () => {
    const { mod, fn, i32, ptr } = start();
    const type = mod.addFunction('printf', fn(i32, [ptr])).functionType;
    mod.addGlobal('count', i32);
    const before = mod.toString();
    expect(() => mod.getOrInsertFunction('printf', fn(i32, [ptr], { varArg: true }))).toThrow(
      "getOrInsertFunction: the module's @printf has the type i32 (ptr), not i32 (ptr, ...)",
    );
    expect(() => mod.getOrInsertFunction('printf', type, { callingConvention: 'fastcc' })).toThrow(/ccc, not fastcc/);
    expect(() => mod.getOrInsertFunction('count', type)).toThrow(/^getOrInsertFunction: .*count/);
    expect(() => mod.getOrInsertFunction('', type)).toThrow(/the name is empty/);
    expect(mod.toString()).toBe(before);
  });
});

describe('addString with reuse', () => {
  const reuse = { reuse: true };

  test('gives one global for the same bytes', () => {
    const { mod } = start();
    const first = mod.addString('é');
    expect(mod.addString('é', reuse)).toBe(first);
    expect(mod.addString(Uint8Array.of(0xc3, 0xa9, 0), { ...reuse, nullTerminate: false })).toBe(first);
    expect(mod.addString('é', { ...reuse, nullTerminate: false })).not.toBe(first);
    expect(mod.addString('é')).not.toBe(first);
    expect(mod.addString('', reuse)).toBe(mod.addString('', reuse));
    expect(mod.globals).toHaveLength(4);
  });

  test('finds the strings of a copy, and those that linking brought', () => {
    const { ctx, mod } = start();
    mod.addString('a', reuse);
    const copy = mod.clone();
    expect(copy.addString('a', reuse)).toBe(copy.globals[0]);
    mod.link(Module.parse(ctx, '@b = private unnamed_addr constant [2 x i8] c"b\\00"  @p = global ptr @b'));
    expect(mod.addString('b', reuse).name).toBe('b');
  });

  test.each<[string, (global: GlobalVariable) => unknown]>([
    ['erased', (global) => global.erase()],
    ['deleted by a pass', (global) => global.parent.runPasses('globaldce')],
    ['made writable', (global) => (global.constant = false)],
    ['given other bytes', (global) => (global.initializer = global.context.constString('b'))],
    ['made replaceable', (global) => (global.linkage = 'weak')],
    ['given an address of its own', (global) => (global.unnamedAddr = undefined)],
    ['put in a section', (global) => (global.section = '.init.rodata')],
  ])('passes over a string that was %s', (_, change) => {
    const { mod } = start();
    const first = mod.addString('a', reuse);
    change(first);
    const second = mod.addString('a', reuse);
    expect(second).not.toBe(first);
    expect(mod.addString('a', reuse)).toBe(second);
  });
});
