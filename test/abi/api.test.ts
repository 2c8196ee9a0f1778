// What a user writes, and what a user gets wrong.
import { Builder, type CFunction, Context, JIT, Module, TargetMachine, type Type, type Value } from 'llvm-native';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { usageError } from '../support/errors.js';
import { clang } from './fixture.js';

const ctx = new Context();
const { types } = ctx;
const { array, double, float, fn, i1, i8, i16, i32, i64, ptr, struct, vector } = types;
const pair = struct([i32, i32]);
const large = struct([i64, i64, i64]);

function start(result: Type = types.void, target?: string | TargetMachine) {
  const mod = new Module(ctx, 'test', { target });
  const main = mod.addFunction('main', fn(result, []));
  return { mod, main, b: new Builder(main.appendBlock('entry')) };
}

function resultOf(mod: Module, optimize: 'O0' | 'O2' = 'O0') {
  using jit = new JIT({ optimize });
  jit.add(mod);
  return jit.getFunction('main')();
}

describe('calling', () => {
  test("libc's div gives its remainder", () => {
    const { mod, b } = start(pair);
    const div = mod.addCFunction('div', fn(pair, [i32, i32]));
    const result = b.call(div, [7, 2], 'both');
    b.ret(result);
    expect([result.name, result.type, div.functionType.result]).toEqual(['both', pair, pair]);
    expect(div.function.functionType).toBe(fn(i64, [i32, i32]));
    expect(String(div)).toBe(String(div.function));
    expect(resultOf(mod)).toEqual([3, 1]);
  });

  test('getCFunction finds only what addCFunction added', () => {
    const { mod } = start();
    const abs = mod.addCFunction('abs', fn(i32, [i32]), { linkage: 'extern_weak' });
    expect([mod.getCFunction('abs'), mod.getCFunction('main'), mod.getCFunction('x')]).toEqual([
      abs,
      undefined,
      undefined,
    ]);
    expect(abs.function.linkage).toBe('extern_weak');
    abs.function.erase();
    expect([abs.isAlive, mod.getCFunction('abs')]).toEqual([false, undefined]);
  });

  test('variadic arguments are promoted, each by its sign', () => {
    const { mod, main, b } = start();
    const out = mod.addGlobal('out', array(i8, 64), { initializer: array(i8, 64).zero });
    const sprintf = mod.addCFunction('sprintf', fn(i32, [ptr, ptr], { varArg: true }));
    const values = [i8.const(-1), i8.const(-1), i16.const(-2), true, float.const(1.5)];
    b.call(sprintf, [out, mod.addString('%d %d %d %d %g'), ...values], { unsigned: [3] });
    b.ret();
    using jit = new JIT();
    jit.add(mod);
    jit.getFunction(main)();
    expect(Buffer.from(jit.getGlobal<number[]>('out').value).toString()).toMatch(/^-1 255 -2 1 1.5\0/);
  });

  test('invoke gives the result to a phi, beside another predecessor', () => {
    const { mod, main, b } = start(pair);
    main.personality = mod.addFunction('__gxx_personality_v0', fn(i32, [], { varArg: true }));
    const div = mod.addCFunction('div', fn(pair, [i32, i32]));
    const [entry, done, failed] = [main.blocks[0], main.appendBlock(), main.appendBlock()];
    b.positionAtEnd(done);
    const early = b.phi(i32).addIncoming(1, entry).addIncoming(2, failed);
    const joined = b.phi(pair).addIncoming(pair.zero, failed);
    b.ret(b.insertvalue(joined, early, 0));
    b.positionAtEnd(failed);
    b.landingpad(struct([ptr, i32]), [ptr.zero]);
    b.br(done);
    b.positionAtEnd(entry);
    joined.addIncoming(b.invoke(div, [17, 5], done, failed), b.block!);
    expect(resultOf(mod)).toEqual([1, 2]);
  });

  test('a field that is poison leaves the others in its register alone', () => {
    const { mod, b } = start(i32);
    const first = mod.addCFunction('first', fn(i32, [pair]));
    b.ret(b.call(first, [b.insertvalue(pair.poison, 5, 0)]));
    b.positionAtEnd(first.appendBlock());
    b.ret(b.extractvalue(first.params[0], 0));
    expect(resultOf(mod, 'O2')).toBe(5);
  });

  test("the optimiser inlines clang's function, and leaves nothing of the passing", () => {
    const { mod, b } = start(double);
    const source = 'typedef struct { float x; _Bool on; double y; } P; P twice(P p) { p.y *= 1 + p.on; return p; }';
    const point = struct([float, i1, double]);
    b.ret(b.extractvalue(b.call(mod.addCFunction('twice', fn(point, [point])), [point.const([1, true, 4])]), 2));
    const ir = clang(String(mod.triple), source, ['-fhosted', '-O1', '-S', '-emit-llvm', '-o', '-']);
    mod.link(Module.parse(ctx, ir.replace(/"target-(cpu|features)"="[^"]*"/g, '')));
    mod.optimize();
    expect(mod.getFunction('main')!.entryBlock!.instructions.map((each) => String(each).trim())).toEqual([
      'ret double 8.000000e+00',
    ]);
  });

  test('instructions have the origin of the call', () => {
    using traced = new Context({ origins: true });
    const mod = new Module(traced, 'test');
    const type = traced.types.struct([traced.types.i32, traced.types.i32]);
    const f = mod.addCFunction('f', traced.types.fn(type, [type]));
    const b = new Builder(f.appendBlock());
    b.ret(b.call(f, f.params));
    expect(new Set(f.function.blocks[0].instructions.map(({ origin }) => origin?.file))).toEqual(
      new Set([expect.stringContaining('api.test.ts')]),
    );
  });
});

describe('defining', () => {
  const swap = (b: Builder, value: Value) =>
    b.insertvalue(b.insertvalue(value, b.extractvalue(value, 0), 1), b.extractvalue(value, 1), 0);

  test.each([
    ['before its first block', (f: CFunction) => [f.params[0], new Builder(f.appendBlock('start'))] as const],
    [
      'in a later block',
      (f: CFunction) => {
        const b = new Builder(f.appendBlock('start'));
        b.variable(i32, 1);
        b.if(true, () => {});
        return [f.params[0], b] as const;
      },
    ],
  ])('params can be read %s', (_, begin) => {
    for (const type of [pair, large]) {
      const mod = new Module(ctx, 'test');
      const f = mod.addCFunction('f', fn(type, [type]));
      const [param, b] = begin(f);
      b.ret(swap(b, param));
      expect([f.params[0], f.function.blocks[0].name]).toEqual([param, 'start']);
      using jit = new JIT();
      jit.add(mod);
      expect((jit.getFunction(f) as (value: unknown) => unknown)(type === pair ? [1, 2] : [1, 2, 3])).toEqual(
        type === pair ? [2, 1] : [2n, 1n, 3n],
      );
    }
  });
});

describe('the JIT', () => {
  test('calls a library that has no IR, and infers the types', () => {
    using jit = new JIT();
    const div = jit.getFunction('div', fn(pair, [i32, i32]), { abi: 'c' });
    expectTypeOf(div).toEqualTypeOf<(a: number, b: number) => [number, number]>();
    expect(div(7, 2)).toEqual([3, 1]);
    const complex = new Module(ctx, 'types').cTypes.complex(float);
    expect(jit.getFunction('conjf', fn(complex, [complex]), { abi: 'c' })([1, 2])).toEqual([1, -2]);
    expect(() => div(1.5, 2)).toThrow(usageError(/^div: argument 1 must be a number for i32/));
  });

  test('promotes for a variadic CFunction, whether or not its module was added', () => {
    using jit = new JIT();
    const sprintf = new Module(ctx, 'test').addCFunction('sprintf', fn(i32, [ptr, ptr], { varArg: true }));
    const out = Buffer.alloc(32);
    const length = jit.getFunction(sprintf, fn(i32, [ptr, ptr, float, i8, i8]), { unsigned: [4] })(
      out,
      '%g %d %d',
      0.5,
      -3,
      200,
    );
    expect(out.toString('utf8', 0, length)).toBe('0.5 -3 200');
  });

  test('gives unsigned integers, in structs too, and lends pointers within them', () => {
    const mod = new Module(ctx, 'test');
    const value = struct([i8, i32, ptr]);
    const echo = mod.addCFunction('echo', fn(value, [value]), { unsigned: ['result', 0] });
    using jit = new JIT();
    const seen: unknown[] = [];
    jit.define(echo, (given: unknown) => (seen.push(given), given));
    jit.add(mod);
    const [small, word, address] = jit.getFunction(echo)([-1, -1, new Uint8Array(1)]);
    expect(seen).toEqual([[255, 2 ** 32 - 1, address]]);
    expect([small, word, address > 0n]).toEqual([255, 2 ** 32 - 1, true]);
  });

  test('refuses IR that declares the function in another way', () => {
    using jit = new JIT();
    const type = fn(pair, [i32, i32]);
    jit.define('callback', () => [1, 2], type, { abi: 'c' });
    jit.add(`declare { i32, i32 } @callback(i32, i32)
      define { i32, i32 } @plain(i32 %a, i32 %b) {
        %r = call { i32, i32 } @callback(i32 %a, i32 %b)
        ret { i32, i32 } %r
      }`);
    expect(() => jit.getFunction('plain', type, { abi: 'c' })).toThrow(
      usageError(/@plain has the type .*addCFunction/),
    );
    expect(() => jit.getFunction('plain')).toThrow(usageError(/@callback has the type .*addCFunction/));
  });

  test('refuses a callback that takes a float after the dots', () => {
    using jit = new JIT();
    jit.define('log', () => {}, fn(types.void, [i32, float]), { abi: 'c' });
    jit.add('declare void @log(i32, ...)\ndefine void @f() { call void (i32, ...) @log(i32 1, double 2.0)\nret void }');
    expect(() => jit.getFunction('f')).toThrow(usageError(/promotes a variadic float to double/));
  });

  test.each([
    [['div', { abi: 'c' }], /pass that type before the options/],
    [['div', undefined, { abi: 'c' }], /needs the signature as C has it/],
    [['div', fn(i32, []), { abi: 'C' }], /abi must be 'c'/],
    [['div', fn(i32, []), { unsigned: ['result'] }], /unsigned needs \{ abi: 'c' \}/],
  ])('getFunction refuses bad options, case %#', (args, message) => {
    using jit = new JIT();
    expect(() => (jit.getFunction as (...args: unknown[]) => unknown)(...args)).toThrow(usageError(message));
  });
});

describe('a signature that is not C is refused', () => {
  const { alignas } = new Module(ctx, 'types').cTypes;
  const linux = 'x86_64-linux-gnu';
  const foreignUnion = new Module(ctx, 'small', { target: 'wasm32' }).unionType([ptr]);

  test.each<[string, Type, RegExp]>([
    [linux, array(i32, 2), /^addCFunction: parameter 0: C passes no array by value/],
    [linux, struct([types.int(24)]), /parameter 0: i24 is not one of C's integers/],
    [linux, types.pointer(1), /is not a C type/],
    [linux, struct([types.namedStruct('Hidden')]), /%Hidden has no fields yet/],
    [linux, types.namedStruct('union.Parsed', [double]), /describe it with mod.unionType/],
    [linux, foreignUnion, /was made for another target/],
    [linux, struct([i32, array(i8, 0)]), /flexible array member/],
    [linux, struct([i8, alignas(8), i8], { packed: true }), /alignas has no effect/],
    [linux, vector(float, 3), /power of two/],
    [linux, vector(i1, 8), /8 to 64 bits/],
    [linux, struct([vector(float, 8)]), /with AVX/],
    ['x86_64-pc-windows-msvc', vector(float, 8), /with AVX/],
    ['x86_64-pc-windows-msvc', struct([]), /is empty/],
    ['x86_64-pc-windows-msvc', struct([struct([i8, alignas(8)])], { packed: true }), /MSVC would keep aligned/],
    ['aarch64-linux-gnu', types.x86_fp80, /use mod.cTypes.longDouble/],
    ['aarch64-linux-gnu', struct([vector(float, 8)]), /aligned to 16 bytes by C/],
  ])('on %s, case %#', (target, type, message) => {
    const mod = new Module(ctx, 'test', { target });
    expect(() => mod.addCFunction('f', fn(i32, [type]))).toThrow(usageError(message));
    expect(mod.functions).toEqual([]);
  });

  test.each([
    [[0], /parameter 0 cannot be unsigned, as it is double/],
    [['result'], /the result cannot be unsigned, as it is void/],
    [[1], /from 0 to 0/],
    [['0'], /'result' or the index of a parameter/],
    [true, /unsigned must be an array/],
  ])('unsigned: %j', (unsigned, message) => {
    const { mod } = start();
    expect(() => mod.addCFunction('f', fn(types.void, [double]), { unsigned } as never)).toThrow(usageError(message));
  });
});

describe('targets', () => {
  test.each(['i686-linux-gnu', 'x86_64-linux-gnux32', 'aarch64_be-linux-gnu', 'arm64ec-pc-windows-msvc', 'wasm64'])(
    '%s is refused with the list of those that work',
    (target) => {
      const message = /is not supported; .*System V, Windows x64, AArch64 .*RISC-V 64 .*wasm32/;
      expect(() => new Module(ctx, 'test', { target }).addCFunction('f', fn(i32, []))).toThrow(usageError(message));
    },
  );

  test.each<[string, Type]>([
    ['x86_64-pc-windows-msvc', vector(float, 2)],
    ['wasm32-wasi', struct([vector(float, 4)])],
    ['wasm32-wasi', struct([double], { packed: true })],
  ])('%s refuses a variadic argument that va_arg would misread, case %#', (target, type) => {
    const { mod, b } = start(types.void, target);
    const f = mod.addCFunction('f', fn(i32, [type], { varArg: true }));
    b.call(f, [type.zero]);
    expect(() => b.call(f, [type.zero, type.zero])).toThrow(usageError(/va_arg cannot read/));
  });

  test('a module must have a triple, and keep it', () => {
    const mod = Module.parse(ctx, '');
    expect(() => mod.cTypes).toThrow(usageError(/set mod.triple/));
    mod.triple = 'x86_64-linux-gnu';
    mod.addCFunction('f', fn(pair, []));
    mod.triple = 'x86_64-linux-musl';
    expect(() => (mod.clone().triple = 'x86_64-pc-windows-msvc')).toThrow(usageError(/C calls were built for x86_64/));
  });

  test("a data layout that moves a struct's fields is refused", () => {
    const mod = new Module(ctx, 'test', { target: 'x86_64-linux-gnu' });
    mod.dataLayout = 'e-i64:32';
    mod.addCFunction('same', fn(pair, []));
    expect(() => mod.addCFunction('f', fn(struct([i32, i64]), []))).toThrow(usageError(/does not lay out/));
  });

  test('RISC-V code is not emitted for another variant than it was lowered for', () => {
    const triple = 'riscv64-linux-gnu';
    const { mod, b } = start(double, triple);
    b.ret(b.call(mod.addCFunction('cos', fn(double, [double])), [1]));
    for (const options of [{ abi: 'lp64' }, { features: '-d,-f' }]) {
      expect(() => new TargetMachine({ triple, ...options }).emitAssembly(mod)).toThrow(usageError(/abi: 'lp64d'/));
    }
    expect(new TargetMachine({ triple, features: '+d', abi: 'lp64d' }).emitAssembly(mod)).toContain('fa0');
    expect(() => new Module(ctx, 'bare', { target: 'riscv64' }).cTypes).toThrow(usageError(/no usual C ABI/));
  });
});

describe('a wrong call throws, and builds nothing', () => {
  const { mod, main, b } = start();
  const f = mod.addCFunction('f', fn(large, [pair, large, i8]));
  const printf = mod.addCFunction('printf', fn(i32, [ptr], { varArg: true }));
  const plain = mod.addFunction('plain', fn(pair, []));
  const other = mod.addCFunction('other', fn(pair, [pair]));
  const [foreign] = other.params;
  const good = [pair.zero, large.zero, 1];
  const pointer = ptr.poison;

  test.each<[() => unknown, RegExp]>([
    [() => b.call(f, [pair.zero]), /^call: @f takes 3 arguments, got 1$/],
    [() => b.call(f, [pair.zero, pair.zero, 1]), /^call: argument 1 must be \{ i64, i64, i64 \}, got \{ i32, i32 \}/],
    [() => b.call(f, [pair.zero, large.zero, 300]), /300/],
    [() => b.call(f, [foreign, large.zero, 1]), /@other/],
    [() => b.call(f, good, { unsigned: [2] }), /only a variadic argument/],
    [() => b.call(f, good, { tail: 'tail' }), /cannot be a tail call/],
    [() => b.call(other, [pair.zero], { tail: 'musttail' }), /result is converted/],
    [() => b.call(f, good, { callingConvention: 'fastcc' }), /needs the calling convention 'ccc'/],
    [() => b.call(f, good, { nnan: true }), /nnan|fast-math/],
    [() => b.call(f, good, { type: fn(i32, []) }), /has the C signature/],
    [() => b.invoke(f, good, main.blocks[0], 'x' as never), /unwind destination/],
    [() => b.call(printf, []), /at least 1 argument,/],
    [() => b.call(printf, [pointer, 1]), /cannot infer a type for 1/],
    [() => b.call(printf, [other as never]), /its address is its property `function`/],
    [() => b.call(pointer, [], { abi: 'c' }), /pass \{ type \}/],
    [() => b.call(plain, [], { unsigned: ['result'] }), /unsigned needs/],
    [() => b.call(plain, [], { type: plain.functionType, abi: 'c' }), /@plain has the type .* but C passes/],
    [
      () => new Builder(other.appendBlock()).ret(i64.zero),
      /^ret: the result of @other must be \{ i32, i32 \}, got i64/,
    ],
    [() => new Builder(other.appendBlock()).ret(), /@other returns \{ i32, i32 \}, got no value/],
  ])('case %#', (mistake, message) => {
    expect(mistake).toThrow(usageError(message));
    expect(main.blocks.map((block) => block.instructions)).toEqual([[]]);
  });
});
