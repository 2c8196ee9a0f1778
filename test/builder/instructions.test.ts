import { Builder, Constant, Instruction, Module } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { type Operands, start, startWithOperands, verifyOutside } from './fixture.js';

const INSTRUCTIONS: [string, (o: Operands) => unknown][] = [
  ['%r = add nuw nsw i32 %x, 1', ({ b, x }) => b.add(x, 1, { name: 'r', nsw: true, nuw: true })],
  ['%0 = sub i64 -9223372036854775808, %wide', ({ b, wide }) => b.sub(-(2n ** 63n), wide)],
  ['%r = mul i32 %x, -1', ({ b, x }) => b.mul(x, 0xffffffff, 'r')],
  ['%0 = udiv exact i32 %x, %y', ({ b, x, y }) => b.udiv(x, y, { exact: true })],
  ['%0 = sdiv i32 %x, %y', ({ b, x, y }) => b.sdiv(x, y, { exact: false })],
  ['%0 = urem i32 %x, %y', ({ b, x, y }) => b.urem(x, y)],
  ['%0 = srem i32 %x, %y', ({ b, x, y }) => b.srem(x, y)],
  ['%0 = shl nuw <4 x i32> %v, splat (i32 2)', ({ b, v }) => b.shl(v, 2, { nuw: true })],
  ['%0 = lshr exact i32 %x, 3', ({ b, x }) => b.lshr(x, 3, { exact: true })],
  ['%0 = ashr i32 %x, 3', ({ b, x }) => b.ashr(x, 3)],
  ['%0 = and i1 %c, true', ({ b, c }) => b.and(c, true)],
  ['%0 = or disjoint i32 %x, %y', ({ b, x, y }) => b.or(x, y, { disjoint: true })],
  ['%0 = xor i32 %x, %y', ({ b, x, y }) => b.xor(x, y)],
  ['%0 = sub nsw i32 0, %x', ({ b, x }) => b.neg(x, { nsw: true })],
  ['%0 = xor i1 %c, true', ({ b, c }) => b.not(c)],
  ['%0 = fadd fast double %d, 1.500000e+00', ({ b, d }) => b.fadd(d, 1.5, { fast: true })],
  ['%0 = fsub nnan ninf double %d, %d', ({ b, d }) => b.fsub(d, d, { nnan: true, ninf: true })],
  [
    '%0 = fmul reassoc contract float %single, 2.000000e+00',
    ({ b, single }) => b.fmul(single, 2, { reassoc: true, contract: true }),
  ],
  ['%0 = fdiv arcp afn double %d, %d', ({ b, d }) => b.fdiv(d, d, { arcp: true, afn: true })],
  ['%0 = frem double %d, -0.000000e+00', ({ b, d }) => b.frem(d, -0)],
  ['%0 = fneg nsz double %d', ({ b, d }) => b.fneg(d, { nsz: true })],
  ['%0 = freeze i32 %x', ({ b, x }) => b.freeze(x)],
  ['%0 = icmp samesign ult i32 %x, 10', ({ b, x }) => b.icmp('ult', x, 10, { samesign: true })],
  ['%0 = icmp eq ptr %p, null', ({ b, p, ptr }) => b.icmp('eq', p, ptr.zero)],
  ['%0 = fcmp nnan une double %d, 0.000000e+00', ({ b, d }) => b.fcmp('une', d, 0, { nnan: true })],
  ['%0 = select i1 %c, i32 7, i32 %x', ({ b, c, x }) => b.select(c, 7, x)],
  ['%0 = trunc nuw i64 %wide to i8', ({ b, wide, i8 }) => b.trunc(wide, i8, { nuw: true })],
  ['%0 = zext nneg i32 %x to i64', ({ b, x, i64 }) => b.zext(x, i64, { nneg: true })],
  ['%0 = sext i32 %x to i128', ({ b, x, i128 }) => b.sext(x, i128)],
  ['%0 = fptrunc double %d to half', ({ b, d, half }) => b.fptrunc(d, half)],
  ['%0 = fpext nnan float %single to double', ({ b, single, double }) => b.fpext(single, double, { nnan: true })],
  ['%0 = fptoui double %d to i32', ({ b, d, i32 }) => b.fptoui(d, i32)],
  ['%0 = fptosi double %d to i32', ({ b, d, i32 }) => b.fptosi(d, i32)],
  ['%0 = uitofp nneg i32 %x to float', ({ b, x, float }) => b.uitofp(x, float, { nneg: true })],
  ['%0 = sitofp i32 %x to double', ({ b, x, double }) => b.sitofp(x, double)],
  ['%0 = ptrtoint ptr %p to i32', ({ b, p, i32 }) => b.ptrtoint(p, i32)],
  ['%0 = ptrtoaddr ptr %p to i64', ({ b, p, i64 }) => b.ptrtoaddr(p, i64)],
  ['%0 = inttoptr i64 %wide to ptr', ({ b, wide, ptr }) => b.inttoptr(wide, ptr)],
  ['%0 = bitcast double %d to i64', ({ b, d, i64 }) => b.bitcast(d, i64)],
  ['%0 = addrspacecast ptr %p to ptr addrspace(3)', ({ b, p, pointer }) => b.addrspacecast(p, pointer(3))],
  ['%0 = sext i32 %x to i64', ({ b, x, i64 }) => b.cast(x, i64)],
  ['%0 = zext i32 %x to i64', ({ b, x, i64 }) => b.cast(x, i64, { signed: false })],
  ['%0 = uitofp i1 %c to double', ({ b, c, double }) => b.cast(c, double)],
  ['%0 = fptosi double %d to i32', ({ b, d, i32 }) => b.cast(d, i32)],
  ['%0 = fptrunc double %d to float', ({ b, d, float }) => b.cast(d, float)],
  ['%0 = ptrtoint ptr %p to i64', ({ b, p, i64 }) => b.cast(p, i64)],
  ['%0 = alloca i64, align 8', ({ b, i64 }) => b.alloca(i64)],
  ['%0 = alloca i8, i32 %x, align 64', ({ b, i8, x }) => b.alloca(i8, { count: x, align: 64 })],
  ['%0 = load volatile i32, ptr %p, align 1', ({ b, i32, p }) => b.load(i32, p, { volatile: true, align: 1 })],
  [
    '%0 = load atomic i64, ptr %p syncscope("singlethread") acquire, align 8',
    ({ b, i64, p }) => b.load(i64, p, { ordering: 'acquire', syncScope: 'singlethread' }),
  ],
  ['store atomic i32 %x, ptr %p release, align 4', ({ b, x, p }) => b.store(x, p, { ordering: 'release' })],
  ['store double 2.000000e+00, ptr %0, align 8', ({ b, double }) => b.store(2, b.alloca(double))],
  [
    '%0 = getelementptr inbounds nuw { i32, double }, ptr %p, i64 %wide, i32 1',
    ({ b, s, p, wide }) => b.gep(s.type, p, [wide, 1], { inbounds: true, nuw: true }),
  ],
  ['%0 = getelementptr nusw i8, ptr %p, i64 4294967296', ({ b, i8, p }) => b.gep(i8, p, [2 ** 32], { nusw: true })],
  ['%0 = getelementptr i32, ptr %p, <4 x i32> %v', ({ b, i32, p, v }) => b.gep(i32, p, [v])],
  ['fence syncscope("agent") seq_cst', ({ b }) => b.fence('seq_cst', { syncScope: 'agent' })],
  [
    '%0 = atomicrmw volatile umax ptr %p, i32 %x monotonic, align 4',
    ({ b, p, x }) => b.atomicrmw('umax', p, x, 'monotonic', { volatile: true }),
  ],
  [
    '%0 = cmpxchg weak ptr %p, i32 0, i32 %y acq_rel acquire, align 4',
    ({ b, p, y }) => b.cmpxchg(p, 0, y, 'acq_rel', 'acquire', { weak: true }),
  ],
  ['%0 = va_arg ptr %p, double', ({ b, p, double }) => b.va_arg(p, double)],
  ['%0 = extractvalue { i32, double } %s, 1', ({ b, s }) => b.extractvalue(s, [1])],
  ['%0 = insertvalue { i32, double } %s, double 3.000000e+00, 1', ({ b, s }) => b.insertvalue(s, 3, 1)],
  ['%0 = extractelement <4 x i32> %v, i32 2', ({ b, v }) => b.extractelement(v, 2)],
  ['%0 = insertelement <4 x i32> %v, i32 9, i32 %x', ({ b, v, x }) => b.insertelement(v, 9, x)],
  [
    '%0 = shufflevector <4 x i32> %v, <4 x i32> %v, <3 x i32> <i32 7, i32 poison, i32 0>',
    ({ b, v }) => b.shufflevector(v, v, [7, -1, 0]),
  ],
  [
    '%0 = tail call fastcc i32 %p(i64 5)',
    ({ b, p, fn, i32, i64 }) => b.call(p, [5], { type: fn(i32, [i64]), tail: 'tail', callingConvention: 'fastcc' }),
  ],
  [
    'call void %p() [ "deopt"(i32 %x) ]',
    ({ b, p, x, fn, types }) => b.call(p, [], { type: fn(types.void, []), bundles: [{ tag: 'deopt', args: [x] }] }),
  ],
  [
    '%0 = call i32 (ptr, ...) @printf(ptr %p, double %d)',
    ({ b, mod, fn, i32, ptr, p, d }) => b.call(mod.addFunction('printf', fn(i32, [ptr], { varArg: true })), [p, d]),
  ],
  [
    '%0 = call i32 asm sideeffect inteldialect "mov $0, $1", "=r,r"(i32 4)',
    ({ b, ctx, fn, i32 }) =>
      b.call(ctx.inlineAsm(fn(i32, [i32]), 'mov $0, $1', '=r,r', { sideEffect: true, syntax: 'intel' }), [4]),
  ],
  [
    '%0 = call nnan double @llvm.pow.f64(double %d, double 2.000000e+00)',
    ({ b, d }) => b.intrinsic('llvm.pow', [d, 2], { nnan: true }),
  ],
  [
    '%0 = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 1, i32 %x)',
    ({ b, x }) => b.intrinsic('llvm.sadd.with.overflow', [1, x]),
  ],
  [
    '%0 = call i8 @llvm.fptosi.sat.i8.f64(double %d)',
    ({ b, d, i8 }) => b.intrinsic('llvm.fptosi.sat', [d], { result: i8 }),
  ],
  [
    '%0 = call i32 @llvm.vector.reduce.add.v4i32(<4 x i32> %v)',
    ({ b, v }) => b.intrinsic('llvm.vector.reduce.add', [v]),
  ],
  [
    'call void @llvm.memcpy.p0.p0.i64(ptr align 8 %p, ptr align 8 %p, i64 16, i1 false)',
    ({ b, p }) => b.memcpy(p, p, 16, { align: 8 }),
  ],
  [
    'call void @llvm.memmove.p0.p0.i32(ptr %p, ptr %p, i32 %x, i1 true)',
    ({ b, p, x }) => b.memmove(p, p, x, { volatile: true }),
  ],
  ['call void @llvm.memset.p0.i64(ptr %p, i8 -1, i64 %wide, i1 false)', ({ b, p, wide }) => b.memset(p, 255, wide)],
  ['%0 = call ptr @malloc(i64 48)', ({ b, s }) => b.malloc(s.type, { count: 3 })],
  ['%1 = call ptr @malloc(i64 %0)', ({ b, x }) => b.malloc(x)],
  ['call void @free(ptr %p)', ({ b, p }) => b.free(p)],
  ['%1 = mul i64 %0, 16', ({ b, vector, i32 }) => b.sizeOf(vector(i32, 4, { scalable: true }))],
];

describe('each method builds its instruction', () => {
  test.each(INSTRUCTIONS)('%s', (text, build) => {
    const operands = startWithOperands();
    const built = build(operands);
    operands.b.ret(0);
    expect(built).toBeInstanceOf(Instruction);
    expect(String(built)).toBe(text);
    operands.mod.verify();
  });

  test('and opt reads back all of them', () => {
    const operands = startWithOperands();
    const built = INSTRUCTIONS.map(([, build]) => String(build(operands)).replace(/%(\d+|r\d*)\b/g, '%_'));
    operands.b.ret(0);
    const lines = verifyOutside(operands.mod)
      .replace(/%(\d+|r\d*)\b/g, '%_')
      .split('\n')
      .map((line) => line.trim());
    expect(lines).toEqual(expect.arrayContaining(built));
  });
});

test('constant operands fold, unless the builder is told not to', () => {
  const { b, entry, types } = start((t) => [t.i32, []]);
  const sum = b.add(types.i32.const(2), 3);
  expect(sum).toBe(types.i32.const(5));
  expect(b.icmp('slt', sum, 9)).toBe(types.i1.const(true));
  expect(b.sitofp(sum, types.double)).toBeInstanceOf(Constant);
  expect(entry.instructions).toEqual([]);
  expect(String(new Builder(entry, { fold: false }).add(types.i32.const(2), 3))).toBe('%0 = add i32 2, 3');
});

test("a call takes its callee's convention", () => {
  const { b, mod, types } = start((t) => [t.void, []]);
  const callee = mod.addFunction('g', types.fn(types.void, []));
  callee.callingConvention = 'fastcc';
  expect(b.call(callee, []).callingConvention).toBe('fastcc');
});

test('malloc and sizeOf follow the width of a pointer', () => {
  const { ctx, types } = start((t) => [t.void, []]);
  const wasm = new Module(ctx, 'wasm', { target: 'wasm32-unknown-unknown' });
  const b = new Builder(wasm.addFunction('f', types.fn(types.void, [])).appendBlock());
  expect(String(b.malloc(types.array(types.ptr, 3)))).toBe('%1 = call ptr @malloc(i32 12)');
  expect(b.sizeOf(types.struct([types.i8, types.i64]))).toBe(types.i32.const(16));
});

test('the builder goes where it is put', () => {
  const { b, ctx, entry, x, y } = startWithOperands();
  expect(new Builder(ctx).block).toBeUndefined();
  const ret = b.ret(x);
  b.positionBefore(ret);
  const [first, second] = [b.add(x, y), b.mul(x, y)];
  expect(entry.instructions).toEqual([first, second, ret]);
  expect(b.block).toBe(entry);
  expect(String(b.clone(first as Instruction, 'copy'))).toBe('%copy = add i32 %x, %y');
});
