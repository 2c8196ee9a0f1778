import * as llvm from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { beforeEach, expect, it } from 'vitest';
import { AWKWARD, body, canonical, disposedError, mod, parse, t, usageError } from './context-fixture.js';

const DECLARATION = `declare noundef range(i32 -1, 10) i32 @f(
    ptr byval({ i8, i64 }) align 16 initializes((0, 4), (8, 12)),
    ptr captures(address, ret: provenance) dereferenceable(8),
    float nofpclass(nan inf), i64, <2 x i128> range(i128 0, 1180591620717411303424))
  nounwind uwtable(sync) memory(read, argmem: readwrite) allockind("alloc,zeroed") allocsize(3) vscale_range(1, 16)
  alignstack(32) "key"="value" "flag"`;

let fn: llvm.FunctionValue;
beforeEach(() => {
  fn = mod.addFunction('f', t.fn(t.i32, [t.ptr, t.ptr, t.float, t.i64, t.vector(t.i128, 2)]));
});

const listsOf = ({ attributes, resultAttributes, params }: llvm.FunctionValue) => [
  attributes,
  resultAttributes,
  ...params.map((param) => param.attributes),
];

it('adds attributes of every form', () => {
  fn.attributes
    .add('nounwind')
    .add('uwtable(sync)')
    .add('memory', 'read, argmem: readwrite')
    .add('allockind', 'alloc,zeroed');
  fn.attributes
    .add('allocsize', 3)
    .add('vscale_range', [1, 16])
    .add('alignstack', 32)
    .addString('key', 'value')
    .addString('flag');
  fn.resultAttributes.add('noundef').add('range', [-1, 10]);
  fn.params[0].attributes
    .add('byval', t.struct([t.i8, t.i64]))
    .add('align', 4)
    .add('align 16')
    .add('initializes', [
      [0, 4],
      [8, 12],
    ]);
  fn.paramAttributes(1).add('captures', 'address, ret: provenance').add('dereferenceable', 8n);
  fn.paramAttributes(2).add('nofpclass', 'nan inf');
  fn.paramAttributes(4).add('range', [0, 2n ** 70n]);
  expect(body(mod)).toBe(canonical(DECLARATION));
});

it('lists attributes in a form that add takes back', () => {
  const lists = listsOf(fn);
  listsOf(parse(DECLARATION).functions[0]).forEach((list, i) =>
    [...list].forEach((attribute) => lists[i].add(attribute)),
  );
  expect(body(mod)).toBe(canonical(DECLARATION));
});

it('adds, finds and removes each attribute of LLVM that holds nothing or a type', () => {
  const lists = listsOf(mod.addFunction('g', t.fn(t.ptr, [t.ptr, t.i8])));
  for (let kind = 1; kind < raw.LLVMGetLastEnumAttributeKind(); kind++) {
    const name = raw.LLVMNativeGetAttributeKindName(kind);
    const form = raw.LLVMNativeGetAttributeKindForm(kind);
    if (form !== raw.LLVMNativeAttributeFlag && form !== raw.LLVMNativeAttributeType) continue;
    const value = form === raw.LLVMNativeAttributeType ? t.i8 : true;
    const suited = lists.filter((list) => {
      try {
        return list.add(name, value);
      } catch (error) {
        expect(error).toEqual(usageError(/not of a function|not an attribute of|does not apply|no longer has/));
      }
    });
    expect(suited.length, name).toBeGreaterThan(0);
    for (const list of suited)
      expect([list.get(name) === value, list.remove(name), list.size], name).toEqual([true, true, 0]);
  }
});

it('reads and removes', () => {
  const [own, result, first] = listsOf(parse(DECLARATION).functions[0]);
  expect(['nounwind', 'cold', 'alignstack', 'memory', 'key'].map((name) => own.get(name))).toEqual([
    true,
    undefined,
    32,
    'read, argmem: readwrite',
    'value',
  ]);
  expect(String(result)).toBe('noundef range(i32 -1, 10)');
  expect(first.get('byval')).toBe(t.struct([t.i8, t.i64]));
  expect([own.remove('key'), own.remove('key'), own.has('key'), own.getString('key'), own.getString('flag')]).toEqual([
    true,
    false,
    false,
    undefined,
    '',
  ]);
  own.clear();
  expect([own.size, result.size]).toEqual([0, 2]);
});

it('keeps any text in a string attribute', () => {
  expect(fn.attributes.addString(AWKWARD, AWKWARD).getString(AWKWARD)).toBe(AWKWARD);
});

it('dies with its function', () => {
  const { attributes } = fn;
  fn.erase();
  expect(() => attributes.add('cold')).toThrow(disposedError());
});

it.each<[RegExp, () => unknown]>([
  [/^add: unknown attribute 'nounwnd'; did you mean 'nounwind'\?/, () => fn.attributes.add('nounwnd')],
  [/did you mean 'nounwind'/, () => fn.attributes.has('nounwnd')],
  [/addString/, () => fn.attributes.add('target-cpu', 'x')],
  [/use add\('memory', 'none'\)/, () => fn.attributes.add('readnone')],
  [/use add\('captures', 'none'\)/, () => fn.paramAttributes(0).add('nocapture')],
  [/not of a function/, () => fn.attributes.add('noalias')],
  [/align property/, () => fn.attributes.add('align', 4)],
  [/not an attribute of a result/, () => fn.resultAttributes.add('nounwind')],
  [/noalias does not apply to i32/, () => fn.resultAttributes.add('noalias')],
  [/range\(i8 0, 1\) does not apply to i32/, () => fn.resultAttributes.add('range', 'i8 0, 1')],
  [/too large/, () => fn.resultAttributes.add('range', [0, 2 ** 40])],
  [/must be a Type/, () => fn.paramAttributes(0).add('byval')],
  [/needs a type with a size/, () => fn.paramAttributes(0).add('byval', t.void)],
  [/needs a value/, () => fn.paramAttributes(0).add('align')],
  [/power of two/, () => fn.paramAttributes(0).add('align', 12)],
  [/takes no value/, () => fn.attributes.add('cold', 1)],
  [/cannot read 'memory\(raed\)'/, () => fn.attributes.add('memory', 'raed')],
  [/expected one attribute/, () => fn.attributes.add('memory', 'none) cold memory(read')],
  [/expected one attribute/, () => fn.attributes.add('cold nounwind')],
  [/no parameter 5/, () => fn.paramAttributes(5)],
])('changes nothing when it refuses with %s', (message, act) => {
  expect(act).toThrow(usageError(message));
  expect(listsOf(fn).join('')).toBe('');
});
