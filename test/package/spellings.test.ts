// Each option has one spelling, and the released ones that it replaced keep working.
import { Context, DataLayout, disassemble, Module, readObject, TargetMachine, Triple } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { usageError } from '../support/errors.js';

const triple = 'x86_64-unknown-linux-gnu';
const ctx = new Context();
const mod = Module.parse(ctx, 'define i32 @same(i32 %x) { ret i32 %x }');
const asm = (options: object) => ctx.inlineAsm(ctx.types.fn(ctx.types.void, []), 'nop', '', options);

describe('a renamed option', () => {
  test.each([{ optimize: 'O1' }, { optLevel: 'O1' }, { optimize: 'O1', optLevel: 'O1' }] as const)('%o', (options) => {
    const machine = new TargetMachine(options);
    const { optimize, optLevel } = machine.options;
    expect([machine.optimize, machine.optLevel, optimize, optLevel]).toEqual(['O1', 'O1', 'O1', 'O1']);
  });

  test.each([{ syntax: 'intel' }, { intelSyntax: true }, { syntax: 'intel', intelSyntax: true }] as const)(
    '%o',
    (options) => {
      const machine = new TargetMachine({ triple, ...options });
      expect(machine.emitAssembly(mod)).toContain('mov\teax, edi');
      expect([machine.options.syntax, machine.options.intelSyntax]).toEqual(['intel', true]);
    },
  );

  test('gives the same inline assembly under either name', () => {
    const intel = asm({ syntax: 'intel' });
    expect(asm({ dialect: 'intel' })).toBe(intel);
    expect([intel.options.syntax, intel.options.dialect]).toEqual(['intel', 'intel']);
  });

  test('has its new spelling’s value if both are given', () => {
    expect(new TargetMachine({ optimize: 'O1', optLevel: 'O2' }).optimize).toBe('O1');
    expect(new TargetMachine({ triple, syntax: 'att', intelSyntax: true }).options.syntax).toBe('att');
    expect(asm({ syntax: 'att', dialect: 'intel' }).options.syntax).toBe('att');
  });

  test('is reported under the keys that it always had', () => {
    expect(Object.keys(asm({ syntax: 'intel' }).options)).toEqual(['sideEffect', 'alignStack', 'dialect', 'unwind']);
  });

  test('is suggested under its new name alone', () => {
    expect(() => new TargetMachine({ zzz: 1 } as any)).toThrow(usageError(/^(?!.*optLevel).*optimize/));
  });

  test("overrides an object's own options under either name", () => {
    const machine = new TargetMachine({ triple, optimize: 'O1' });
    for (const name of ['optimize', 'optLevel']) {
      expect(new TargetMachine({ ...machine.options, [name]: 'O3' }).optimize).toBe('O3');
      expect(new TargetMachine(Object.assign(machine.options, { [name]: 'O3' })).optimize).toBe('O3');
    }
    expect(new TargetMachine({ ...machine.options }).optimize).toBe('O1');
    expect(asm({ ...asm({}).options, syntax: 'intel' })).toBe(asm({ ...asm({}).options, dialect: 'intel' }));
  });
});

test('an alignment is called align', () => {
  const text = readObject(new TargetMachine({ triple }).emitObject(mod)).sections.find(({ name }) => name === '.text');
  expect(text).toMatchObject({ align: 16, alignment: 16 });
  expect(new DataLayout('S128')).toMatchObject({ stackAlign: 16, stackAlignment: 16 });
});

test('disassemble takes a Triple and an array of features', () => {
  const mul = Uint8Array.of(0x33, 0x05, 0xb5, 0x02);
  const [{ text }] = disassemble(mul, { triple: new Triple('riscv64'), features: ['+m', '+c'] });
  expect(text).toMatch(/^mul/);
  expect(disassemble(mul, { triple: 'riscv64', features: '+m,+c' })[0].text).toBe(text);
});
