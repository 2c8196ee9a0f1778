// Arguments that do not fit the shared frame take the ordinary call, and what is kept for speed must not go stale.
import { Builder, Context, Module } from 'llvm-native';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root, run } from '../support/tools.js';
import { compiled, start, startWithOperands, verifyOutside } from './fixture.js';

describe('arguments at the edges of the frame', () => {
  test('a name of any length or script arrives whole, and leaves nothing for the next', () => {
    const { b, x, y } = startWithOperands();
    const names = [...[1024, 65, 64, 63, 62, 1].map((length) => 'n'.repeat(length)), 'é', '\x7f', 'aŁ', '😀', ''];
    expect(names.map((name) => b.add(x, y, name).name)).toEqual(names);
    expect(() => b.add(x, y, 'a\0b')).toThrow('add: the name contains a NUL character');
  });

  test.each([15, 16, 17, 40])('a call passes %i arguments in order', (count) => {
    const { b, mod, types } = start(({ i32 }) => [i32, []]);
    const numbers = Array.from({ length: count }, (_, i) => i);
    const params = numbers.map(() => types.i32);
    const call = b.call(mod.addFunction('g', types.fn(types.i32, params)), numbers, 'r');
    expect(call.toString()).toBe(`%r = call i32 @g(${numbers.map((n) => `i32 ${n}`).join(', ')})`);
  });

  test.each([2 ** 30, 2 ** 31, 2 ** 32])('an alignment of %i is kept', (align) => {
    const { b, i32, p } = startWithOperands();
    expect(b.load(i32, p, { align }).toString()).toContain(`align ${align}`);
  });

  test('a getter that builds does not disturb the call that reads it', () => {
    const { b, x, y } = startWithOperands();
    const options = {
      get name() {
        b.mul(y, y, 'inner');
        return 'outer';
      },
    };
    expect(b.sub(x, y, options).toString()).toBe('%outer = sub i32 %x, %y');
  });
});

test('IR can be built where Node refuses code from strings', () => {
  const source = `const { Context } = require('llvm-native'); console.log(new Context().types.i32.const(7).toString());`;
  expect(run(process.execPath, ['--disallow-code-generation-from-strings', '-e', source], { cwd: root }).trim()).toBe(
    'i32 7',
  );
});

describe('what the builder remembers', () => {
  test('sizes follow a change of the data layout', () => {
    const { b, mod, ptr } = startWithOperands();
    mod.dataLayout = 'e-p:64:64';
    expect(b.sizeOf(ptr).toString()).toBe('i64 8');
    mod.dataLayout = 'e-p:32:32';
    expect(b.sizeOf(ptr).toString()).toBe('i32 4');
  });

  test('an intrinsic is declared again after it was erased', () => {
    const { b, mod, d } = startWithOperands();
    b.intrinsic('llvm.sqrt', [d]).erase();
    mod.getFunction('llvm.sqrt.f64')!.erase();
    expect(b.intrinsic('llvm.sqrt', [d]).callee.name).toBe('llvm.sqrt.f64');
  });
});

describe('discardNames', () => {
  function discarding() {
    const ctx = new Context({ discardNames: true });
    onTestFinished(() => ctx.dispose());
    return ctx;
  }

  test('only globals get their names, and names are still checked', () => {
    const ctx = discarding();
    const { fn, i32 } = ctx.types;
    const mod = new Module(ctx, 'test');
    const f = mod.addFunction('f', fn(i32, [i32]));
    f.attributes.add('memory(read)');
    f.params[0].name = 'n';
    const b = new Builder(f.appendBlock('entry'));
    const sum = b.variable(i32, 0, 'sum');
    b.for(0, f.params[0], (i) => b.store(b.add(b.load(i32, sum, 'old'), i, 'new'), sum));
    expect(() => b.load(i32, sum, 'a\0')).toThrow('NUL');
    b.ret(b.load(i32, sum, 'result'));
    expect(verifyOutside(mod)).not.toMatch(/%[a-z]|^[a-z.]+:/m);
    expect(compiled(mod)(5)).toBe(0 + 1 + 2 + 3 + 4);
  });

  test('text can be parsed and keeps its names, and later names are dropped even after an error', () => {
    const ctx = discarding();
    expect(() => Module.parse(ctx, 'nonsense')).toThrow('expected top-level entity');
    const f = Module.parse(ctx, 'define i32 @f(i32 %x) {\n  ret i32 %x\n}').getFunction('f')!;
    expect([f.params[0].name, f.appendBlock('more').name]).toEqual(['x', '']);
  });

  test('it must be a boolean', () => {
    expect(() => new Context({ discardNames: 1 as never })).toThrow('new Context: discardNames must be a boolean');
  });
});
