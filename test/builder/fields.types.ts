// Type tests: `npm run typecheck` checks this file, and nothing runs it.
import { Builder, Context, JIT, Module, type StructType, type Type, type Value } from 'llvm-native';

const ctx = new Context();
const { array, double, fn, i32, namedStruct, ptr, struct } = ctx.types;
const mod = new Module(ctx, 'types');
const b = new Builder(ctx);
declare const p: Value;

const point = namedStruct('Point', { x: double, y: double });
const path = namedStruct('Path', { length: i32, points: array(point, 4), next: ptr });
const shape = mod.taggedUnionType({ dot: point, none: ctx.types.void });

b.loadField(point, p, 'x', 'x');
b.loadField(point, p, 1);
b.storeField(path, p, ['points', p, 'y'], 1.5);
b.storeField(path, p, 'next', null);
b.fieldAddress(shape, p, ['payload', 'dot', 'x']);
b.insertField(point, b.extractField(path, p, ['points', 0]), 'y', p);
b.structValue(shape, { tag: shape.tagOf('dot'), payload: { dot: { x: p, y: 0 } } });
b.structValue(point, [p, 0]);
shape.fieldTypes.payload.fieldTypes.dot.fieldTypes.x.fromBits(0n);
point.const({ x: 1, y: 2 });
new JIT().getFunction(mod.addFunction('f', fn(point, [point])))([1, 2]) satisfies number[];

// @ts-expect-error: no such field
b.fieldAddress(point, p, 'z');
// @ts-expect-error: no such field
b.loadField(point, p, 'z');
// @ts-expect-error: no such field, within an array
b.storeField(path, p, ['points', p, 'z'], 1);
// @ts-expect-error: no such variant
b.extractField(shape, p, ['payload', 'line']);
// @ts-expect-error: no such field
b.insertField(point, p, 'z', 1);
// @ts-expect-error: no such field
b.structValue(point, { x: 1, z: 2 });
// @ts-expect-error: no such field, within a variant
b.structValue(shape, { tag: 0, payload: { dot: { x: 1, z: 2 } } });
// @ts-expect-error: no such variant
shape.tagOf('line');
// @ts-expect-error: no such field
point.fieldIndex('z');

// What is computed at run time needs no cast.
declare const [name, type, names]: [string, Type, string[]];
const computed = namedStruct(
  name,
  names.map((each) => [each, type]),
);
const structs: StructType[] = [point, path, shape, computed, struct([i32]), mod.unionType([i32, type])];
b.loadField(point, p, name);
b.loadField(type, p, 'anything');
b.loadField(computed, p, ['anything', 0, name]);
b.loadField(path, p, names);
b.loadField(path, p, ['points', 0, name]);
b.structValue(type, Object.fromEntries(names.map((each) => [each, p])));
b.structValue(structs[0], { anything: [p, 1] });
b.structValue(point, Object.fromEntries(names.map((each) => [each, p])));
structs[0].tagOf('anything');
point.fieldIndex(name);
mod.taggedUnionType(names.map((each) => [each, type])).tagOf(name);
mod.unionType(names.map((each) => [each, type]));
namedStruct(name).setBody(names.map((each) => [each, type]));
export const generic = <S extends StructType>(each: S) => b.loadField(each, p, name);
export const unnamed = <F extends Type[]>(fields: F): StructType<F> => namedStruct(name, fields);
