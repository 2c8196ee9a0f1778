// What the compiler builds.
import { readFileSync } from 'node:fs';
import { TargetMachine } from 'llvm-native';
import 'llvm-native/testing/setup';
import { expect, test } from 'vitest';
import { compileProgram } from '../program.js';

test.each(['fibonacci.k', 'mandelbrot.k'])('%s is valid IR, with its debug info, and lint finds nothing', (path) => {
  const source = readFileSync(new URL(`../programs/${path}`, import.meta.url), 'utf8');
  const { mod } = compileProgram(source, { path });
  expect(mod).toVerify();
  expect(mod.lint()).toEqual([]);
});

test('a parameter lives in a stack slot', () => {
  expect(compileProgram('def next(x) x + 1').mod.getFunction('next')).toMatchInlineSnapshot(`
    ; Function Attrs: nobuiltin
    define double @next(double %x) #0 {
    entry:
      %x.slot = alloca double, align 8
      store double %x, ptr %x.slot, align 8
      %x1 = load double, ptr %x.slot, align 8
      %0 = fadd double %x1, 1.000000e+00
      ret double %0
    }
  `);
});

test('the branches of an if meet in a phi', () => {
  expect(compileProgram('def pick(c) if c then 1 else 2').mod).toMatchIR(`
    CHECK-LABEL: @pick(
    CHECK:       [[TEST:%.+]] = fcmp one double {{.+}}, 0.0
    CHECK-NEXT:  br i1 [[TEST]], label %[[THEN:.+]], label %[[ELSE:.+]]
    CHECK:       phi double [ 1.0{{.+}}, %[[THEN]] ], [ 2.0{{.+}}, %[[ELSE]] ]`);
});

test('a variable in a loop takes no more stack at each turn', () => {
  expect(compileProgram('def f() for i = 0, i < 9 in var x = i in x').mod).toMatchIR(`
    CHECK:     %x.slot = alloca
    CHECK:     br label
    CHECK-NOT: alloca`);
});

test('variables and user-defined operators cost nothing once optimised', () => {
  const { mod } = compileProgram('def binary^ 50 (a b) a * b  def area(r) var s = r ^ r in s ^ 3', { optimize: 'O2' });
  expect(mod.getFunction('area')).toMatchIR(
    `CHECK:      [[SQUARE:%.+]] = fmul double %r, %r
     CHECK-NEXT: fmul double [[SQUARE]], 3.0`,
    { implicitCheckNot: ['alloca', 'call'] },
  );
});

test("an instruction has its operator's line and column", () => {
  const { mod } = compileProgram('def f(x)\n  x *\n    (x + 1)', { path: 'f.k' });
  const places = mod
    .getFunction('f')
    ?.blocks[0].instructions.filter(({ opcode }) => opcode === 'fadd' || opcode === 'fmul')
    .map(({ opcode, debugLocation }) => `${opcode} ${debugLocation?.line}:${debugLocation?.column}`);
  expect(places).toEqual(['fadd 3:8', 'fmul 2:5']);
});

test('code for another processor can be checked on this one', () => {
  using target = new TargetMachine({ triple: 'aarch64-linux-gnu' });
  const { mod } = compileProgram('def square(x) x * x', { target, optimize: 'O2' });
  expect(target.emitAssembly(mod)).toMatchIR(`
    CHECK-LABEL: square:
    CHECK:       fmul d0, d0, d0
    CHECK-NEXT:  ret`);
});
