// Fields by name, unions and tagged unions.
import {
  Context,
  Module,
  readObject,
  type StructType,
  TargetMachine,
  type Type,
  type Types,
  UsageError,
} from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { run } from '../support/tools.js';
import { compiled, start, startWithOperands, verifyOutside } from './fixture.js';

function declare({ array, double, i8, i32, namedStruct, ptr }: Types) {
  const point = namedStruct('Point', { x: double, y: double });
  const path = namedStruct('Path', { closed: i8, points: array(point, 3), length: i32, next: ptr });
  return { point, path };
}

describe('a struct whose fields have names', () => {
  test('is an ordinary struct, which remembers them', () => {
    const { mod, types } = start((t) => [t.void, []]);
    const { point, path } = declare(types);
    expect(path.fields.join()).toBe('i8,[3 x %Point],i32,ptr');
    expect(types.getNamedStruct('Path').fieldNames).toEqual(['closed', 'points', 'length', 'next']);
    expect([path.fieldIndex('length'), mod.dataLayout.offsetOf(path, 'length')]).toEqual([2, 56]);
    expect(path.fieldTypes.points.elementType).toBe(point);
    expect(point.const({ y: 2, x: 1 })).toBe(point.const([1, 2]));
    expect([point.unionMembers, types.struct([]).fieldNames]).toEqual([undefined, undefined]);
  });

  test('may have any names if they come in pairs, and may get them late', () => {
    const { types } = start((t) => [t.void, []]);
    const names = ['b', '1', '__proto__', '0', 'constructor'];
    const tuple = types.namedStruct('Tuple');
    tuple.setBody(names.map((name, i) => [name, types.int(i + 1)]));
    expect(tuple.fieldNames).toEqual(names);
    expect(names.map((name) => String(tuple.fieldTypes[name]))).toEqual(['i1', 'i2', 'i3', 'i4', 'i5']);
    expect(tuple.fieldTypes.toString).toBeUndefined();
  });

  test('is read and written at the offsets that C has', () => {
    const { b, mod, params, types } = start((t) => [t.double, [t.ptr, t.i32]]);
    const [{ path }, [p, i]] = [declare(types), params];
    b.storeField(path, p, 'closed', 1);
    b.storeField(path, p, ['points', 0], { x: 3, y: 4 });
    b.storeField(path, p, 'next', null);
    b.store(-2, b.fieldAddress(path, p, 'length'));
    b.ret(b.loadField(path, p, ['points', i, 'y']));
    const memory = new DataView(new Uint8Array(72).fill(255).buffer);
    memory.setFloat64(48, 6.5, true);
    expect(compiled(mod)(memory, 2)).toBe(6.5);
    expect([memory.getUint16(0, true), memory.getFloat64(16, true), memory.getInt32(56, true)]).toEqual([65281, 4, -2]);
    expect(memory.getBigUint64(64)).toBe(0n);
  });

  test('is built, changed and taken apart as a value', () => {
    const { b, mod, params, types } = start((t) => [t.double, [t.double, t.i32]]);
    const [{ path, point }, [x, i]] = [declare(types), params];
    const points = [{ y: 1, x }, b.structValue(point, [2, 3]), [4, x]];
    const first = b.structValue(path, { next: null, length: 3, closed: 0, points }, 'first');
    const second = b.insertField(path, first, ['points', 1, 'x'], 20);
    expect([first.name, mod.toString().includes('alloca')]).toEqual(['first', false]);
    b.ret(b.fadd(b.extractField(path, second, ['points', i, 'x']), b.extractField(path, second, ['points', 2, 'y'])));
    expect([0, 1, 2].map((index) => compiled(mod)(100, index))).toEqual([200, 120, 104]);
  });

  test('takes literals in each field of a global', () => {
    const { b, mod, types } = start((t) => [t.double, []]);
    const pair = types.namedStruct('Pair', { count: types.i32, mean: types.double });
    const global = mod.addGlobal('g', pair, { initializer: { count: 0, mean: 0 } });
    b.store(2, b.fieldAddress(pair, global, 'count'));
    b.store(1.5, b.fieldAddress(pair, global, 'mean'));
    b.ret(b.fmul(b.sitofp(b.loadField(pair, global, 'count'), types.double), b.loadField(pair, global, 'mean')));
    expect(compiled(mod)()).toBe(3);
  });

  test('claims no alignment within a packed struct', () => {
    const { b, params, types } = start((t) => [t.void, [t.ptr]]);
    const [{ point }, [p]] = [declare(types), params];
    const packet = types.namedStruct('Packet', { kind: types.i8, at: point }, { packed: true });
    const accesses = [
      b.loadField(packet, p, ['at', 'y']),
      b.storeField(packet, p, ['at', 'x'], 1),
      b.loadField(packet, p, ['at', 'y'], { align: 4 }),
      b.loadField(point, p, 'y'),
    ];
    expect(accesses.map(({ align }) => align)).toEqual([1, 1, 4, 8]);
  });
});

describe('a union', () => {
  const MEMBERS: [string, (t: Types) => Type][] = [
    ['char', (t) => t.i8],
    ['short', (t) => t.i16],
    ['long long', (t) => t.i64],
    ['double', (t) => t.double],
    ['void *', (t) => t.ptr],
    ['struct { char a[13]; }', (t) => t.array(t.i8, 13)],
    ['struct { char a; int b; char c; }', (t) => t.struct([t.i8, t.i32, t.i8])],
    ['float __attribute__((vector_size(32)))', (t) => t.vector(t.float, 8)],
  ];
  const pairs = MEMBERS.flatMap((first, i) => MEMBERS.slice(i).map((second) => [first, second]));

  // On 32-bit ARM and on AArch64, clang aligns a wide vector less than LLVM does, so the last member differs there.
  test.each([
    ['x86_64-linux-gnu', 8],
    ['i686-linux-gnu', 8],
    ['i686-pc-windows-msvc', 8],
    ['wasm32', 8],
    ['riscv64-linux-gnu', 8],
    ['aarch64-linux-gnu', 7],
    ['armv7-linux-gnueabihf', 7],
  ])("has clang's size and alignment on %s", (target, memberCount) => {
    using ctx = new Context();
    const mod = new Module(ctx, 'unions', { target });
    const measured = pairs.filter(([, second]) => MEMBERS.indexOf(second) < memberCount);
    const assertions = measured.map(([[a, typeOfA], [b, typeOfB]], i) => {
      const members = { a: typeOfA(ctx.types), b: typeOfB(ctx.types) };
      const [union, tagged] = [mod.unionType(members), mod.taggedUnionType(members)];
      const { dataLayout: layout } = mod;
      return `union U${i} { ${a} a; ${b} b; }; struct T${i} { enum { A${i} } tag; union U${i} payload; };
        _Static_assert(sizeof(union U${i}) == ${layout.sizeOf(union)}, "size");
        _Static_assert(_Alignof(union U${i}) == ${layout.alignOf(union)}, "alignment");
        _Static_assert(sizeof(struct T${i}) == ${layout.sizeOf(tagged)}, "size with a tag");
        _Static_assert(__builtin_offsetof(struct T${i}, payload) == ${layout.offsetOf(tagged, 'payload')}, "offset");`;
    });
    expect(run('clang-22', ['-target', target, '-fsyntax-only', '-xc', '-'], { input: assertions.join('\n') })).toBe(
      '',
    );
  });

  test.each(['O0', 'O2'])('keeps the bytes in the padding of another member when it is copied, at %s', (optimize) => {
    const { b, mod, params, types } = start((t) => [t.void, [t.ptr, t.ptr]]);
    const union = mod.unionType([types.struct([types.i1, types.double]), types.array(types.i8, 16)]);
    b.store(b.load(union, params[0]), params[1]);
    b.ret();
    const [from, to] = [Uint8Array.from({ length: 16 }, (_, i) => 255 - i), new Uint8Array(16)];
    compiled(mod, { optimize })(from, to);
    expect(to).toEqual(from);
  });

  test.each(['O0', 'O2'])('reads one member as another, in memory and as a value, at %s', (optimize) => {
    const { b, mod, params, types } = start((t) => [t.struct([t.i64, t.i64, t.i8]), [t.double]]);
    const bits = mod.unionType({ real: types.double, whole: types.i64, byte: types.i8 });
    const slot = b.variable(bits);
    b.store(1, b.fieldAddress(bits, slot, 'real'));
    const fromValue = b.extractField(bits, b.structValue(bits, { real: params[0] }), 'whole');
    const fromPoison = b.extractField(bits, b.insertField(bits, bits.poison, 'byte', 7), 'byte');
    const result = types.struct([types.i64, types.i64, types.i8]);
    b.ret(b.structValue(result, [b.loadField(bits, slot, 'whole'), fromValue, fromPoison]));
    expect(compiled(mod, { optimize })(-2)).toEqual([...new BigInt64Array(Float64Array.of(1, -2).buffer), 7]);
  });

  test('with a tag is laid out as C reads it', () => {
    const { b, mod, params, types } = start((t) => [t.double, [t.i32]]);
    const { point } = declare(types);
    const shape = mod.taggedUnionType({ none: types.void, circle: types.float, box: point }, { name: 'Shape' });
    const source = `struct Shape { enum { None, Circle, Box } tag; union { float r; struct { double x, y; } box; }; };
      double area(struct Shape *s) { return s->tag == Box ? s->box.x * s->box.y : s->tag == Circle ? 3 * s->r * s->r : -1; }`;
    const area = mod.addFunction('area', types.fn(types.double, [types.ptr]));
    const make = (variant: 'none' | 'circle' | 'box', value: any) => () =>
      b.structValue(shape, { tag: shape.tagOf(variant), payload: { [variant]: value } });
    const cases = [[1, make('circle', 2)] as const, [2, make('box', { x: 5, y: 7 })] as const];
    b.ret(b.call(area, [b.variable(shape, b.switchValue(params[0], cases, make('none', {})))]));
    mod.link(Module.parse(mod.context, run('clang-22', ['-S', '-emit-llvm', '-xc', '-', '-o-'], { input: source })));
    verifyOutside(mod);
    expect([0, 1, 2].map((n) => compiled(mod)(n))).toEqual([-1, 12, 35]);
  });

  test.each(['x86_64-linux-gnu', 'aarch64_be-linux-gnu', 'i686-linux-gnu'])("has clang's constants on %s", (triple) => {
    using ctx = new Context();
    using target = new TargetMachine({ triple });
    const { array, double, float, i1, i8, i16, i64, ptr, struct, vector } = ctx.types;
    const mod = new Module(ctx, 'constants', { target });
    const mixed = struct([i1, i16, array(i8, 3), float]);
    const union = mod.unionType({ flag: i1, real: double, wide: i64, mixed, lanes: vector(i16, 4), ptr });
    const members = { flag: true, real: -0, wide: -2, mixed: [true, 258, 'abc', 1.5], lanes: [1, 2, 3, 4], ptr: null };
    mod.addGlobal('all', array(union, 6), {
      initializer: Object.entries(members).map(([name, value]) => ({ [name]: value })),
    });
    const source = `union { _Bool flag; double real; long long wide; struct { _Bool a; short b; char c[3]; float d; } mixed;
        short lanes __attribute__((vector_size(8))); void *ptr; }
      all[] = { {.flag = 1}, {.real = -0.0}, {.wide = -2}, {.mixed = {1, 258, "abc", 1.5}}, {.lanes = {1, 2, 3, 4}}, {.ptr = 0} };`;
    const text = run('clang-22', ['-target', triple, '-w', '-S', '-emit-llvm', '-xc', '-', '-o-'], { input: source });
    const dataOf = (each: Module) =>
      readObject(target.emitObject(each)).sections.find(({ name }) => name === '.data').contents;
    expect(dataOf(mod)).toHaveLength(6 * 16);
    expect(dataOf(mod)).toEqual(dataOf(Module.parse(ctx, text)));
  });

  test('holds the address of a global in a constant', () => {
    const { b, mod, types } = start((t) => [t.i8, []]);
    const value = mod.taggedUnionType({ real: types.double, text: types.ptr });
    const initializer = { tag: value.tagOf('text'), payload: { text: mod.addString('A') } };
    b.ret(b.load(types.i8, b.loadField(value, mod.addGlobal('g', value, { initializer }), ['payload', 'text'])));
    expect(compiled(mod)()).toBe(65);
  });

  test('is refused in a module whose target needs more room', () => {
    const { b, ctx, params, types } = start((t) => [t.void, [t.ptr]]);
    const union = new Module(ctx, 'small', { target: 'wasm32' }).unionType({ p: types.ptr, n: types.i32 });
    expect(() => b.loadField(union, params[0], 'p')).toThrow(/another data layout, and cannot hold ptr/);
    expect(b.loadField(union, params[0], 'n').type).toBe(types.i32);
  });
});

describe('a mistake', () => {
  function startWithStructs() {
    const made = startWithOperands();
    const option = made.mod.taggedUnionType({ some: made.double, none: made.types.void }, { name: 'Option' });
    return { ...made, ...(declare(made.types) as Record<'point' | 'path', StructType>), option: option as StructType };
  }

  // prettier-ignore
  test.each<[RegExp, (made: ReturnType<typeof startWithStructs>) => unknown]>([
    [/^loadField: unknown %Path field 'lenght'; did you mean 'length'/, ({ b, path, p }) => b.loadField(path, p, 'lenght')],
    [/^loadField: unknown %Point field 'toString'; expected one of x, y/, ({ b, point, p }) => b.loadField(point, p, 'toString')],
    [/^loadField: %Point has no field 2; it has 2/, ({ b, point, p }) => b.loadField(point, p, 2)],
    [/^loadField: an index into \[3 x %Point\] must be an integer from 0 to 2, got 3/, ({ b, path, p }) => b.loadField(path, p, ['points', 3])],
    [/^loadField: .* ptr has no fields; load the pointer first/, ({ b, path, p }) => b.loadField(path, p, ['next', 'length'])],
    [/^loadField: the fields of { i32, double } have no names/, ({ b, s, p }) => b.loadField(s.type, p, 'x')],
    [/^loadField: the address must be a pointer, .* use extractField/, ({ b, s }) => b.loadField(s.type, s, 0)],
    [/^loadField: %Later is opaque/, ({ b, p, namedStruct }) => b.loadField(namedStruct('Later'), p, 'x')],
    [/^loadField: .*release/, ({ b, option, p }) => b.loadField(option, p, ['payload', 'some'], { ordering: 'release' })],
    [/^gep: .* use fieldAddress for a name/, ({ b, point, p }) => b.gep(point, p, [0, 'x' as any])],
    [/^extractvalue: .* use extractField or insertField/, ({ b, s }) => b.extractvalue(s, 'x' as any)],
    [/^fieldAddress: the path is empty/, ({ b, point, p }) => b.fieldAddress(point, p, [])],
    [/^storeField: %Path.points\[1\].y is double, got i32/, ({ b, path, p, x }) => b.storeField(path, p, ['points', 1, 'y'], x)],
    [/^storeField: 300 does not fit i8.* \(for %Path.closed\)/, ({ b, path, p }) => b.storeField(path, p, 'closed', 300)],
    [/^extractField: the aggregate must be %Point, got ptr; use loadField/, ({ b, point, p }) => b.extractField(point, p, 'x')],
    [/^structValue: %Point needs a value for 'y'/, ({ b, point, d }) => b.structValue(point, { x: d })],
    [/^structValue: unknown %Point field 'z'/, ({ b, point, d }) => b.structValue(point, { x: d, y: d, z: d })],
    [/^structValue: %Point.y is double, got i32/, ({ b, point, d, x }) => b.structValue(point, { x: d, y: x })],
    [/^structValue: %Point has 2 elements, got 1/, ({ b, point, d }) => b.structValue(point, [d])],
    [/^structValue: the union %Option.payload takes .* exactly one/, ({ b, option }) => b.structValue(option, { tag: 0, payload: {} })],
    [/^const: a constant of the union .* cannot hold this ptr at the offset 1; .* use storeField/, ({ mod, struct, i8, ptr }) => mod.unionType({ odd: struct([i8, ptr], { packed: true }) }).const({ odd: [1, new Module(mod.context, 'other').addGlobal('g', i8)] })],
    [/^tagOf: unknown .* 'sone'; did you mean/, ({ option }) => option.tagOf('sone')],
    [/^tagOf: %Point is not a tagged union/, ({ point }) => point.tagOf('x')],
    [/^struct: .* only the fields of a namedStruct can have names/, ({ struct, i32 }) => struct({ x: i32 } as any)],
    [/^namedStruct: two fields are named 'a'/, ({ namedStruct, i32 }) => namedStruct('S', [['a', i32], ['a', i32]])],
    [/^namedStruct: an object does not keep the position of the name '0'/, ({ namedStruct, i32 }) => namedStruct('S', { a: i32, 0: i32 })],
    [/^namedStruct: the field 'a' must be a Type/, ({ namedStruct }) => namedStruct('S', { a: 'i32' } as any)],
    [/^unionType: .*void/, ({ mod, types }) => mod.unionType([types.void])],
    [/^unionType: .* no data layout/, ({ ctx, i32 }) => Module.parse(ctx, '').unionType([i32])],
    [/^taggedUnionType: i1 cannot tell 3 variants apart/, ({ mod, i1 }) => mod.taggedUnionType({ a: i1, b: i1, c: i1 }, { tag: i1 })],
  ])('changes nothing: %s', (message, build) => {
    const made = startWithStructs();
    const before = made.mod.toString();
    expect(() => build(made)).toThrow(message);
    expect(() => build(made)).toThrow(UsageError);
    expect(made.mod.toString()).toBe(before);
  });
});
