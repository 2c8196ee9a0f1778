import * as llvm from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { AWKWARD, ctx, mod, parse, t, usageError } from './context-fixture.js';

/** The constant that LLVM's parser makes of a text, which is the very object if ours is right. */
const parsed = (text: string) => parse(`@c = global ${text}`).globals[0].initializer;

describe('integers', () => {
  it.each([1, 7, 32, 53, 54, 63, 64, 65, 128, 1000])('holds exactly the range of i%i', (bits) => {
    const type = t.int(bits);
    const [least, most] = [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits) - 1n];
    for (const value of [least, -1n, 0n, 1n, most / 3n, -least - 1n, -least, most]) {
      const constant = type.const(value);
      expect(constant).toBe(parsed(`i${bits} ${value}`));
      expect([constant.value, constant.unsignedValue]).toEqual([
        BigInt.asIntN(bits, value),
        BigInt.asUintN(bits, value),
      ]);
      if (Number.isSafeInteger(Number(value))) expect(type.const(Number(value))).toBe(constant);
    }
    for (const value of [least - 1n, most + 1n]) {
      expect(() => type.const(value)).toThrow(usageError(/does not fit/));
      expect(() => type.const(Number(value))).toThrow(usageError());
    }
  });

  it('handles the widest integer', () => {
    const bits = 2 ** 23;
    expect(t.int(bits).const(-2).unsignedValue === (1n << BigInt(bits)) - 2n).toBe(true);
  });

  it('takes a boolean for i1 alone, and no fraction or unsafe number', () => {
    expect(t.i1.const(true)).toBe(parsed('i1 true'));
    for (const junk of [true, 1.5, NaN, Infinity, 2 ** 53, '1', null, undefined, [1]]) {
      expect(() => t.i64.const(junk as never)).toThrow(usageError(/^const: a constant of the type i64 must be/));
    }
  });
});

describe('floats', () => {
  it('has the bits that a typed array has', () => {
    for (const value of [0, -0, 0.1, -1e300, 5e-324, Infinity]) {
      expect(t.double.const(value).bits).toBe(new BigUint64Array(Float64Array.of(value).buffer)[0]);
      expect(t.float.const(value).value).toBe(Math.fround(value));
    }
  });

  it.each([
    ['half', 0x3e00n, '0xH3E00'],
    ['bfloat', 0x3fc0n, '0xR3FC0'],
    ['x86_fp80', 0x3fffc000000000000000n, '0xK3FFFC000000000000000'],
    ['fp128', 0x3fff8n << 108n, '0xL00000000000000003FFF800000000000'],
    ['ppc_fp128', 0x3ff8n << 48n, '0xM3FF80000000000000000000000000000'],
  ] as const)('makes 1.5 as %s', (name, bits, text) => {
    const constant = t[name].const(1.5);
    expect(constant).toBe(parsed(`${name} ${text}`));
    expect(t[name].fromBits(bits)).toBe(constant);
    expect([constant.value, constant.bits]).toEqual([1.5, bits]);
  });

  it('keeps a signalling NaN, and precision beyond a double', () => {
    expect(t.float.fromBits(0x7f800001).bits).toBe(0x7f800001n);
    expect(t.fp128.parse('0.1').bits).toBe(0x3ffb999999999999999999999999999an);
    expect(t.fp128.const(2n ** 112n + 1n).bits).toBe(((16383n + 112n) << 112n) + 1n);
    expect(() => t.double.parse('12x')).toThrow(usageError(/floating-point literal/));
    expect(() => t.half.fromBits(2 ** 16)).toThrow(usageError(/does not fit/));
  });
});

describe('aggregates', () => {
  it('nests JS values and constants', () => {
    const type = t.struct([t.i8, t.array(t.double, 2), t.ptr, t.vector(t.i1, 2)]);
    const constant = type.const([t.i8.poison, [1, 2.5], null, [true, false]]);
    expect(constant).toBe(
      parsed(`${type} { i8 poison, [2 x double] [double 1.0, double 2.5], ptr null, <2 x i1> <i1 1, i1 0> }`),
    );
    expect(ctx.constStruct(constant.elements)).toBe(constant);
    expect(constant.elements[1].elements.map(String)).toEqual(['double 1.000000e+00', 'double 2.500000e+00']);
  });

  it('reads typed arrays by value, whatever their type', () => {
    const type = t.array(t.i32, 2);
    const expected = parsed('[2 x i32] [i32 2, i32 -3]');
    expect(type.const(Int32Array.of(1, 2, -3).subarray(1))).toBe(expected);
    expect(type.const(Float32Array.of(2, -3))).toBe(expected);
    expect(() => t.array(t.i8, 1).const(Int32Array.of(300))).toThrow(usageError(/300 does not fit i8/));
  });

  it('fills vectors', () => {
    for (const scalable of [false, true]) {
      const splat = t.vector(t.i32, 4, { scalable }).const(7);
      expect(String(splat)).toBe(`<${scalable ? 'vscale x ' : ''}4 x i32> splat (i32 7)`);
      expect(splat.splatValue).toBe(t.i32.const(7));
    }
  });

  it('keeps any text, and reads an array that LLVM stores as zero', () => {
    expect(ctx.constString(AWKWARD).toBytes()).toEqual(Buffer.from(`${AWKWARD}\0`));
    expect(ctx.constString(Uint8Array.of(255, 0), { nullTerminate: false }).toBytes()).toEqual(Buffer.of(255, 0));
    expect(ctx.constString('').toBytes()).toEqual(Buffer.of(0));
    expect(ctx.constString('', { nullTerminate: false }).toBytes()).toEqual(Buffer.of());
    expect(t.array(t.i8, 2).const('é')).toBe(parsed('[2 x i8] c"\\C3\\A9"'));
  });

  it('tells zero, undef and poison apart', () => {
    const { zero, undef, poison, allOnes } = t.vector(t.i8, 2);
    expect([zero, undef, poison].map((c) => [c.constructor, c.isZero, c.isUndef, c.isPoison])).toEqual([
      [llvm.ConstantAggregateZero, true, false, false],
      [llvm.UndefValue, false, true, false],
      [llvm.PoisonValue, false, false, true],
    ]);
    expect(allOnes).toBe(parsed('<2 x i8> splat (i8 -1)'));
    expect(t.token.zero).toBeInstanceOf(llvm.ConstantTokenNone);
    expect(t.target('spirv.Event').zero).toBeInstanceOf(llvm.ConstantTargetNone);
  });
});

describe('expressions', () => {
  const ADDRESS = 'i64 ptrtoint (ptr @g to i64)';
  const VECTOR = `<2 x i32> bitcast (${ADDRESS} to <2 x i32>)`;

  it.each([
    `i64 add nuw nsw (${ADDRESS}, i64 1)`,
    `i64 sub (i64 1, ${ADDRESS})`,
    `i64 xor (${ADDRESS}, i64 1)`,
    `i32 trunc (${ADDRESS} to i32)`,
    'i64 ptrtoaddr (ptr @g to i64)',
    'ptr inttoptr (i64 16 to ptr)',
    'ptr addrspace(1) addrspacecast (ptr @g to ptr addrspace(1))',
    'ptr getelementptr inbounds nuw inrange(-8, 16) ([4 x i64], ptr @g, i32 0, i32 1)',
    'ptr getelementptr nusw (i8, ptr @g, i64 3)',
    `i32 extractelement (${VECTOR}, i32 1)`,
    `<2 x i32> insertelement (${VECTOR}, i32 1, ${ADDRESS})`,
    `<2 x i32> shufflevector (${VECTOR}, <2 x i32> poison, <2 x i32> <i32 1, i32 0>)`,
  ])('rebuilds %s from its parts', (text) => {
    const constant = parse(`@g = global [4 x i64] zeroinitializer\n@c = global ${text}`).globals[1].initializer!;
    const rebuild = (part: llvm.Value): llvm.Constant => {
      if (part instanceof llvm.ConstantExpr)
        return ctx.constExpr(part.opcode, part.operands.map(rebuild), part.options);
      return part instanceof llvm.ConstantVector
        ? part.type.const(part.elements.map(rebuild))
        : (part as llvm.Constant);
    };
    expect(rebuild(constant)).toBe(constant);
  });

  it('gives addresses within globals, and of blocks', () => {
    const pair = t.struct([t.i8, t.i32]);
    const field = ctx.constGep(pair, mod.addGlobal('g', pair), [0, 1], { inbounds: true });
    expect(String(field)).toBe('ptr getelementptr inbounds ({ i8, i32 }, ptr @g, i32 0, i32 1)');
    const fn = mod.addFunction('f', t.fn(t.void, []));
    const [entry, next] = [fn.appendBlock('entry'), fn.appendBlock('next')];
    const address = ctx.constBlockAddress(next);
    expect(String(address)).toBe('ptr blockaddress(@f, %next)');
    expect(address.block === next && address.function === fn).toBe(true);
    expect(() => ctx.constBlockAddress(entry)).toThrow(usageError(/entry block/));
  });

  it('wraps functions', () => {
    const fn = mod.addFunction('f', t.fn(t.void, []));
    const slot = mod.addGlobal('slot', t.ptr);
    const signed = ctx.constPtrAuth(fn, 2, { discriminator: 1234, addressDiscriminator: slot });
    expect([ctx.constDsoLocalEquivalent(fn), ctx.constNoCfi(fn), signed].map(String)).toEqual([
      'ptr dso_local_equivalent @f',
      'ptr no_cfi @f',
      'ptr ptrauth (ptr @f, i32 2, i64 1234, ptr @slot)',
    ]);
    for (const target of [ctx.constDsoLocalEquivalent(fn).global, ctx.constNoCfi(fn).global, signed.pointer])
      expect(target).toBe(fn);
    expect([signed.key, signed.discriminator, signed.deactivationSymbol]).toEqual([2, 1234n, undefined]);
    expect(signed.addressDiscriminator).toBe(slot);
  });
});

it.each<[RegExp, () => unknown]>([
  [/void has no constants/, () => t.void.zero],
  [/label has no constants/, () => t.label.undef],
  [/has no zero/, () => t.array(t.target('unknown'), 1).zero],
  [/got ptr/, () => t.ptr.allOnes],
  [/has 2 elements, got 1/, () => t.struct([t.i8, t.i8]).const([1])],
  [/no fixed list of elements/, () => t.namedStruct('Opaque').const([])],
  [/no fixed list of elements/, () => t.i8.zero.elements],
  [/type i8, got i32/, () => t.array(t.i8, 1).const([t.i32.const(1)])],
  [/another context/, () => t.array(t.i8, 1).const([new llvm.Context().types.i8.zero])],
  [/expected an array of i8/, () => t.array(t.i16, 1).zero.toBytes()],
  [/has no bytes/, () => t.array(t.i8, 1).undef.toBytes()],
  [/add cannot take i32, i64/, () => ctx.constExpr('add', [t.i32.const(1), t.i64.const(2 ** 40)])],
  [/no constant expression for mul/, () => ctx.constExpr('mul' as never, [t.i32.zero, t.i32.zero])],
  [/trunc needs a type/, () => ctx.constExpr('trunc', [t.i32.zero])],
  [/takes 2 operands, got 0/, () => ctx.constExpr('xor', [])],
  [/cannot have these flags/, () => ctx.constExpr('xor', [t.i32.zero, t.i32.zero], { nsw: true })],
  [/indices do not lead into/, () => ctx.constGep(t.struct([t.i8]), t.ptr.zero, [0, 1])],
  [/void has no fixed size/, () => ctx.constGep(t.void, t.ptr.zero, [1])],
  [/expected a function/, () => ctx.constDsoLocalEquivalent(mod.addGlobal('g', t.i8))],
  [/expected a pointer, got i8/, () => ctx.constPtrAuth(t.i8.zero, 0)],
])('refuses with %s', (message, make) => {
  expect(make).toThrow(usageError(message));
});
