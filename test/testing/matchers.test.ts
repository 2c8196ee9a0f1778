import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, Module, UsageError } from 'llvm-native';
import { matchers, serializer } from 'llvm-native/testing';
import { describe, expect, test } from 'vitest';
import { runScript, scratchFolder, tryRun } from '../support/tools.js';

expect.extend(matchers);
expect.addSnapshotSerializer(serializer);

const ctx = new Context();
const mod = Module.parse(
  ctx,
  'target triple = "wasm32"\ndefine i32 @twice(i32 %x) {\n %y = mul i32 %x, 2\n ret i32 %y\n}',
);
const [twice] = mod.functions;

describe('toVerify', () => {
  test('passes on valid IR', () => {
    for (const subject of [mod, twice, mod.toString()]) expect(subject).toVerify();
    expect(() => expect(mod).not.toVerify()).toThrow('expected the IR not to verify');
  });

  test("fails with the verifier's or the parser's message", () => {
    const broken = mod.clone();
    broken.functions[0].appendBlock('open');
    expect(broken).not.toVerify();
    expect(() => expect(broken).toVerify()).toThrow(/twice[^]*terminator/);
    expect(() => expect('define oops').toVerify()).toThrow(/expected type/);
  });
});

describe('toMatchIR', () => {
  test('follows directives and variables', () => {
    expect(mod).toMatchIR(`
      CHECK-LABEL: define i32 @twice(
      CHECK-SAME:    i32 [[X:%.+]])
      CHECK-NEXT:  [[Y:%.+]] = mul i32 [[X]], {{[0-9]+}}
      CHECK-NOT:   add
      CHECK:       ret i32 [[Y]]`);
    expect(twice.blocks[0].instructions[0]).toMatchIR('CHECK: mul');
    expect('movl $1, %eax').toMatchIR('CHECK: movl');
    expect(mod).not.toMatchIR('CHECK: ret\nCHECK: mul');
    expect('').not.toMatchIR('CHECK: anything');
  });

  test("takes FileCheck's options", () => {
    expect(mod).toMatchIR('CHECK: absent\nO2: [[OP]] i32 %x, [[#N+1]]', {
      prefixes: ['O2'],
      defines: { OP: 'mul', '#N': 1 },
    });
    expect(mod).not.toMatchIR('CHECK: ret', { implicitCheckNot: ['mul'] });
    expect(mod).not.toMatchIR('CHECK: ret', { matchFullLines: true });
  });

  test('fails with what FileCheck-22 says, and the input', () => {
    const checks = 'CHECK: define\nCHECK-NEXT: ret i32 %y';
    const folder = scratchFolder();
    writeFileSync(join(folder, 'checks'), checks);
    writeFileSync(join(folder, 'input'), mod.toString());
    const { stderr } = tryRun('FileCheck-22', ['checks', '--input-file=input', '--dump-input=never'], { cwd: folder });
    expect(stderr).toContain('is not on the line after the previous match');
    expect(() => expect(mod).toMatchIR(checks)).toThrow(stderr.trim());
    expect(() => expect(mod).toMatchIR(checks)).toThrow(/\d \| define i32 @twice/);
  });

  test.each([
    ['ret i32', /no check strings found/],
    ['CHECK-NEXT: ret', /without previous/],
    ['CHECK: {{(}}', /invalid regex/],
    ['CHECK: [[UNDEFINED]]', /undefined variable: UNDEFINED/],
    ['CHECK: [[#+]]', /operand format/],
  ])('throws for %s, even under not', (checks, message) => {
    expect(() => expect(mod).not.toMatchIR(checks)).toThrow(message);
  });

  test('writes nothing', () => {
    const { status, stdout, stderr } = runScript(`
      import { matchers } from 'llvm-native/testing';
      for (const checks of ['CHECK: b', 'none', 'CHECK: [[X]]']) try { matchers.toMatchIR('a', checks) } catch {}`);
    expect([status, stdout, stderr]).toEqual([0, '', '']);
  });
});

test('a subject that is not IR throws, even under not', () => {
  expect(() => expect(undefined).not.toVerify()).toThrow(UsageError);
  expect(() => expect({}).not.toMatchIR('CHECK: x')).toThrow(/^toMatchIR: the subject must be/);
});

test('snapshots show IR, and nothing of the host', () => {
  expect(mod).toMatchInlineSnapshot(`
    define i32 @twice(i32 %x) {
      %y = mul i32 %x, 2
      ret i32 %y
    }
  `);
  const dead = new Module(ctx, 'dead');
  dead.dispose();
  expect([ctx.types.i8, ctx.mdNode([1]), dead, twice]).toMatchInlineSnapshot(`
    [
      i8,
      !{i32 1},
      [Module (dead)],
      define i32 @twice(i32 %x) {
        %y = mul i32 %x, 2
        ret i32 %y
      },
    ]
  `);
});
