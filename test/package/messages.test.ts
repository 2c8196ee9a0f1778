// The mistakes of a first day. Each message says what to write instead.
import { Builder, Context, createArchive, Module, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { usageError } from '../support/errors.js';

const ctx = new Context();
const types: any = ctx.types;
const { i32, i64, ptr } = types;
const mod: any = new Module(ctx, 'm');
const f = mod.addFunction('f', types.fn(i32, [i32, ptr]));
const [x, p] = f.params;
const b: any = new Builder(f.appendBlock('entry'));

test.each<[RegExp, () => unknown]>([
  [/got 'm'; make one with new Context\(\)/, () => new (Module as any)('m')],
  [/got a FunctionValue; write new Builder\(fn.appendBlock/, () => new Builder(f)],
  [/got an IntegerType; write addFunction\(name, ctx.types.fn/, () => mod.addFunction('g', i32)],
  [/got an IntegerType; write even one item in brackets/, () => types.fn(i32, i32)],
  [/got true; write each by name, as in \{ varArg: ... \}/, () => types.fn(i32, [], true)],
  [/got 4; write array\(element, length\)/, () => types.array(4, i32)],
  [/a pointer has no element type, so use ctx.types.ptr/, () => types.pointer(i32)],
  [/got 'hi'; use mod.addString/, () => ptr.const('hi')],
  [/got 'i32'; take it from ctx.types/, () => b.alloca('i32')],
  [/got an Argument; check the order of the arguments/, () => b.load(p)],
  [/got 1; pass a constant such as i32.const\(1\)/, () => b.zext(1, i64)],
  [/cannot infer a type for 1.5 \(the value\); .* double.const\(1.5\)/, () => b.store(1.5, p)],
  [/got null; write ptr.zero/, () => b.icmp('eq', p, null)],
  [/got 'hi'; use mod.addString/, () => b.call(f, [x, 'hi'])],
  [/'lt'; write 'slt' for signed integers, or 'ult'/, () => b.icmp('lt', x, x)],
  [/got 'entry'; make one with fn.appendBlock/, () => b.br('entry')],
  [/got i32; compare it first/, () => b.if(x, () => {})],
  [/call it as a method of a Builder/, () => b.add.call(undefined, x, x)],
  [/write add\('align', value\)/, () => p.attributes.add('align')],
  [/got 2; write one such as 'O0'/, () => mod.optimize(2)],
  [/put commas between passes/, () => mod.runPasses('mem2reg instcombine')],
  [/as in \{ triple: ... \}/, () => new TargetMachine('x86_64' as any)],
  [/got a Module; compile it first/, () => createArchive({ objects: [mod as any] })],
])('%s', (message, mistake) => {
  expect(mistake).toThrow(usageError(message));
});

test('an argument from another context is named by its position', () => {
  const other = new Context().types;
  expect(() => b.add(x, other.i32.const(1))).toThrow(usageError(/another context \(argument 2\)$/));
  expect(() => types.fn(other.i32, [])).toThrow(usageError(/another context/));
  expect(() => ctx.mdValue(other.i32.const(1))).toThrow(usageError(/another context/));
  expect(() => b.sizeOf(other.i32)).toThrow(usageError(/another context \(argument 1\)$/));
});
