import { expect, test } from 'vitest';
import { compiled, start } from './fixture.js';

test('Fibonacci', () => {
  const {
    b,
    f,
    mod,
    params: [n],
  } = start((t) => [t.i32, [t.i32]]);
  b.if(b.icmp('slt', n, 2), () => b.ret(n));
  b.ret(b.add(b.call(f, [b.sub(n, 1)]), b.call(f, [b.sub(n, 2)])));
  expect(compiled(mod)(25)).toBe(75025);
});

test('a loop over a Float64Array', () => {
  const {
    b,
    mod,
    types: { double },
    params: [values, length],
  } = start((t) => [t.double, [t.ptr, t.i32]]);
  const sum = b.variable(double, 0);
  b.for(0, length, (i) => {
    const slot = b.gep(double, values, [i]);
    const square = b.fmul(b.load(double, slot), b.load(double, slot));
    b.store(square, slot);
    b.store(b.fadd(b.load(double, sum), square), sum);
  });
  b.ret(b.load(double, sum));
  const data = Float64Array.from({ length: 100 }, (_, i) => i / 7);
  const squares = data.map((x) => x * x);
  expect(compiled(mod)(data, data.length)).toBe(squares.reduce((total, x) => total + x));
  expect(data).toEqual(squares);
});

test('64-bit FNV-1a', () => {
  const [basis, prime] = [0xcbf29ce484222325n, 0x100000001b3n];
  const {
    b,
    mod,
    types: { i8, i64 },
    params: [bytes, length],
  } = start((t) => [t.i64, [t.ptr, t.i64]]);
  const hash = b.variable(i64, basis);
  b.for(0, length, (i) =>
    b.store(b.mul(b.xor(b.load(i64, hash), b.zext(b.load(i8, b.gep(i8, bytes, [i])), i64)), prime), hash),
  );
  b.ret(b.load(i64, hash));
  const text = Buffer.from('é😀 hashed');
  const expected = text.reduce((h, byte) => BigInt.asUintN(64, (h ^ BigInt(byte)) * prime), basis);
  expect(compiled(mod)(text, text.length)).toBe(BigInt.asIntN(64, expected));
});

test('snprintf', () => {
  const {
    b,
    mod,
    types: { fn, i32, i64, ptr, double },
    params: [out, n],
  } = start((t) => [t.i32, [t.ptr, t.i32]]);
  const snprintf = mod.addFunction('snprintf', fn(i32, [ptr, i64, ptr], { varArg: true }));
  b.ret(b.call(snprintf, [out, 64, mod.addString('%d %.2f %s'), n, double.const(2.5), mod.addString('é')]));
  const buffer = Buffer.alloc(64);
  expect(buffer.toString('utf8', 0, compiled(mod)(buffer, -7))).toBe('-7 2.50 é');
});

test('malloc, memset, memcpy and free', () => {
  const {
    b,
    mod,
    types: { i32 },
    params: [out, n],
  } = start((t) => [t.void, [t.ptr, t.i32]]);
  const memory = b.malloc(i32, { count: n });
  const size = b.mul(b.sizeOf(i32), b.cast(n, mod.context.types.i64));
  b.memset(memory, 1, size);
  b.memcpy(out, memory, size);
  b.free(memory);
  b.ret();
  const words = new Int32Array(4);
  compiled(mod)(words, 3);
  expect([...words]).toEqual([0x01010101, 0x01010101, 0x01010101, 0]);
});
