import { Builder, Context, DisposedError, Module, UsageError } from 'llvm-native';
import { expect, test } from 'vitest';
import { type Operands, startWithOperands } from './fixture.js';

const otherFunction = ({ mod, fn, i32 }: Operands) =>
  mod.getFunction('other') ?? mod.addFunction('other', fn(i32, [i32]));

const MISTAKES: [string | RegExp, (o: Operands) => unknown][] = [
  ['add: operands must have the same type, got i32 and double', ({ b, x, d }) => b.add(x, d)],
  [/^fadd: .*i32 and double.*sitofp.*cast/, ({ b, x, d }) => b.fadd(x, d)],
  ['add: operands must be integers, got double; use fadd', ({ b, d }) => b.add(d, d)],
  ['fcmp: operands must be floating-point, got i32; use icmp', ({ b, x }) => b.fcmp('oeq', x, x)],
  [/^add: cannot infer a type for 1 \(the left operand\); .* i32.const\(1\)/, ({ b }) => b.add(1, 2)],
  [/^add: .*4294967296/, ({ b, x }) => b.add(x, 2 ** 32)],
  [/^add: .*1\.5/, ({ b, x }) => b.add(x, 1.5)],
  [/^add: the right operand must be .* got '1'/, ({ b, x }) => b.add(x, '1')],
  [/^add: unknown option 'nsv'.*nsw/, ({ b, x }) => b.add(x, x, { nsv: true })],
  [/^add: the last argument must be a name or an options object, got 3/, ({ b, x }) => b.add(x, x, 3)],
  [/^add: the name contains a NUL/, ({ b, x }) => b.add(x, x, 'a\0b')],
  [/^and: unknown option 'nsw'/, ({ b, x }) => b.and(x, x, { nsw: true })],
  [/^select: the flag \w+ does not apply/, ({ b, c, x }) => b.select(c, x, x, { fast: true })],
  [/^icmp: unknown predicate 'olt'/, ({ b, x }) => b.icmp('olt', x, x)],
  ['zext: cannot convert i64 to i32; zext converts an integer to a wider one', ({ b, wide, i32 }) => b.zext(wide, i32)],
  ['cast: no cast converts double to ptr', ({ b, d, ptr }) => b.cast(d, ptr)],
  [/^ptrtoaddr: the type must be i64/, ({ b, p, i32 }) => b.ptrtoaddr(p, i32)],
  ['load: the address must be a pointer, got i32', ({ b, i32, x }) => b.load(i32, x)],
  ['alloca: the type must have a size, got void', ({ b, types }) => b.alloca(types.void)],
  [/^load: the alignment must be a power of two/, ({ b, i32, p }) => b.load(i32, p, { align: 3 })],
  [/^load: .*release/, ({ b, i32, p }) => b.load(i32, p, { ordering: 'release' })],
  [/^store: cannot infer a type for 1/, ({ b, p }) => b.store(1, p)],
  [/^atomicrmw: .*double/, ({ b, p, d }) => b.atomicrmw('add', p, d, 'seq_cst')],
  [/^fence: .*monotonic/, ({ b }) => b.fence('monotonic')],
  [/^gep: index 1 selects a field of .* below 2, got i32 2/, ({ b, s, p }) => b.gep(s.type, p, [0, 2])],
  [/^gep: index 1 selects a field/, ({ b, s, p, x }) => b.gep(s.type, p, [0, x])],
  ['gep: index 1 goes into i32, which has no members', ({ b, i32, p }) => b.gep(i32, p, [0, 0])],
  [/^extractvalue: /, ({ b, s }) => b.extractvalue(s, [2])],
  [/^insertvalue: .*double.*i32/, ({ b, s, x }) => b.insertvalue(s, x, [1])],
  [/^shufflevector: /, ({ b, v }) => b.shufflevector(v, v, [8])],
  ['ret: @f returns i32, got double', ({ b, d }) => b.ret(d)],
  ['ret: @f returns i32, got no value', ({ b }) => b.ret()],
  [/^br: %entry is the entry block/, ({ b, entry }) => b.br(entry)],
  ['condBr: the condition must be i1, got i32', ({ b, x, f }) => b.condBr(x, f.blocks[1], f.blocks[1])],
  [
    /^switch: duplicate case/,
    ({ b, x, f }) =>
      b.switch(x, f.blocks[1], [
        [1, f.blocks[1]],
        [1, f.blocks[1]],
      ]),
  ],
  [/^switch: a case must be a constant/, ({ b, x, f }) => b.switch(x, f.blocks[1], [[x, f.blocks[1]]])],
  [/^phi: only phis may come before a phi/, ({ b, i32 }) => b.phi(i32)],
  ['call: @other takes 1 argument, got 2', (o) => o.b.call(otherFunction(o), [o.x, o.y])],
  ['call: argument 0 of @other must be i32, got double', (o) => o.b.call(otherFunction(o), [o.d])],
  [/^call: .*needs the function's type; pass \{ type \}/, ({ b, p }) => b.call(p, [1])],
  [/^add: .* belongs to @other, and cannot be used in @f/, (o) => o.b.add(o.x, otherFunction(o).params[0])],
  [/^load: .*@g.*module/, ({ b, ctx, i32 }) => b.load(i32, new Module(ctx, 'far').addGlobal('g', i32))],
  [/^add: .*another context/, ({ b, x }) => b.add(x, new Context().types.i32.const(1))],
  [/^intrinsic: unknown intrinsic 'llvm.sqr'.*llvm.sqrt/, ({ b, d }) => b.intrinsic('llvm.sqr', [d])],
  [
    /^intrinsic: overload type 0 of llvm.sqrt must be a floating-point type, got i32/,
    ({ b, x }) => b.intrinsic('llvm.sqrt', [x]),
  ],
  [/^intrinsic: argument 1 of .* must be a constant/, ({ b, x, c }) => b.intrinsic('llvm.ctlz', [x, c])],
  [/^intrinsic: cannot infer overload type 0/, ({ b, d }) => b.intrinsic('llvm.lround', [d])],
  [/^getIntrinsic: llvm.memcpy takes 3 overload types, got 0/, ({ mod }) => mod.getIntrinsic('llvm.memcpy', [])],
  [/^inlineAsm: the constraints '=r' do not fit/, ({ ctx, fn, i32 }) => ctx.inlineAsm(fn(i32, [i32]), '', '=r')],
  [/^memcpy: the size must not be negative/, ({ b, p }) => b.memcpy(p, p, -1)],
  ['malloc: the size must be an integer, got double', ({ b, d }) => b.malloc(d)],
  [/^free: argument 0 of @free must be ptr, got i32/, ({ b, x }) => b.free(x)],
  ['variable: the initial value must be i32, got double', ({ b, i32, d }) => b.variable(i32, d)],
  ['if: the condition must be i1, got i32', ({ b, x }) => b.if(x, () => {})],
  ['for: the end must be i32, got i64', ({ b, x, wide }) => b.for(x, wide, () => {})],
  ['for: the step must not be 0', ({ b, x }) => b.for(0, x, () => {}, { step: 0 })],
  ['break: the builder is not in a while or a for', ({ b }) => b.break()],
  [/^catchret: expected a catchpad/, ({ b, x, f }) => b.catchret(x, f.blocks[1])],
  [/^landingpad: a clause must be a constant/, ({ b, p, s }) => b.landingpad(s.type, [p])],
  [/^add: the builder has no position/, ({ ctx, x }) => new Builder(ctx).add(x, x)],
  [/^new Builder: the first argument must be a Context or a BasicBlock/, ({ f }) => new Builder(f)],
];

test.each(MISTAKES)('%s', (message, mistake) => {
  const operands = startWithOperands();
  operands.b.add(operands.x, operands.y);
  operands.f.appendBlock('next');
  otherFunction(operands);
  const before = operands.mod.toString();
  expect(() => mistake(operands)).toThrow(UsageError);
  expect(() => mistake(operands)).toThrow(message);
  expect(operands.mod.toString()).toBe(before);
});

test('nothing can be built after a terminator, not even what would fold', () => {
  const { b, i32, x } = startWithOperands();
  b.ret(x);
  expect(() => b.add(x, x)).toThrow(/add: the block %entry already ends in its terminator, ret/);
  expect(() => b.add(i32.const(1), 2)).toThrow(/already ends/);
});

test('a builder whose place is gone throws, and works again once it is moved', () => {
  const { b, f, entry, x } = startWithOperands();
  const doomed = f.appendBlock();
  b.positionAtEnd(doomed);
  doomed.erase();
  expect(b.block).toBeUndefined();
  expect(() => b.add(x, x)).toThrow(DisposedError);
  b.positionAtEnd(entry);
  expect(b.ret(x).parent).toBe(entry);
});

test('a dead operand is named by its position', () => {
  const { b, x } = startWithOperands();
  const sum = b.add(x, x);
  sum.erase();
  expect(() => b.mul(x, sum)).toThrow(/^mul: .*was erased \(argument 2\)/);
});

test("a stack trace names the receiver's class", () => {
  const { i32 } = startWithOperands();
  expect(() => i32.const('x')).toThrow(expect.objectContaining({ stack: expect.stringMatching(/at _?IntegerType\./) }));
});
