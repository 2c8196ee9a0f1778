import * as llvm from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { ctx, disposedError, mod, parse, t, usageError } from './context-fixture.js';

describe('types', () => {
  it('spells each fixed type as its name', () => {
    const fixed = Object.entries(t).filter(([, type]) => type instanceof llvm.Type);
    expect(fixed).toHaveLength(19);
    for (const [name, type] of fixed) {
      expect(String(type)).toBe(name);
      expect(type.constructor, name).not.toBe(llvm.Type);
    }
  });

  it('makes the same objects as the parser does', () => {
    const { i8, i32, float, ptr, int, pointer, array, vector, struct, target, fn } = t;
    const params = [
      int(24),
      pointer(3),
      array(i8, 2 ** 40),
      vector(float, 4),
      vector(ptr, 2, { scalable: true }),
      struct([i32, ptr]),
      struct([i8], { packed: true }),
      target('spirv.Image', [float], [1, 2]),
    ];
    const [parsed] =
      parse(`declare void @f(i24, ptr addrspace(3), [1099511627776 x i8], <4 x float>, <vscale x 2 x ptr>,
      { i32, ptr }, <{ i8 }>, target("spirv.Image", float, 1, 2), ...)`).functions;
    expect(parsed.functionType).toBe(fn(t.void, params, { varArg: true }));
    expect(params).toMatchObject([
      { kind: 'integer', bits: 24 },
      { kind: 'pointer', addressSpace: 3 },
      { kind: 'array', length: 2 ** 40 },
      { kind: 'vector', length: 4, scalable: false },
      { kind: 'vector', length: 2, scalable: true },
      { kind: 'struct', packed: false, name: undefined },
      { kind: 'struct', packed: true },
      { kind: 'target', name: 'spirv.Image', intParams: [1, 2] },
    ]);
    expect((params[7] as llvm.TargetExtType).typeParams[0]).toBe(float);
  });

  it('gives a named struct its body once', () => {
    const node = t.namedStruct('Node');
    expect([node.isOpaque, node.isSized, String(node)]).toEqual([true, false, '%Node']);
    expect(() => node.setBody([t.array(node, 2)])).toThrow(usageError(/%Node cannot contain itself/));
    expect(node.isOpaque).toBe(true);
    node.setBody([t.i32, t.ptr], { packed: true });
    expect(() => node.setBody([])).toThrow(usageError(/already has its fields/));
    mod.addGlobal('head', node);
    expect(String(mod)).toContain('%Node = type <{ i32, ptr }>');
    expect(t.getNamedStruct('Node')).toBe(node);
    expect(t.namedStruct('Node').name).toBe('Node.0');
    expect(t.namedStruct('', []).name).toBe('');
  });

  it('leaves the name free when the fields are refused', () => {
    expect(() => t.namedStruct('S', [t.void])).toThrow(usageError(/a field cannot have the type void/));
    expect(t.getNamedStruct('S')).toBeUndefined();
  });

  it.each<[RegExp, () => unknown]>([
    [/^int: the width must be an integer from 1 to 8388608, got 0/, () => t.int(0)],
    [/the width/, () => t.int(2 ** 24 + 8)],
    [/the address space/, () => t.pointer(2 ** 24)],
    [/the length/, () => t.vector(t.i32, 0)],
    [/the length/, () => t.array(t.i32, -1)],
    [/a vector's element cannot have the type \[1 x i8\]/, () => t.vector(t.array(t.i8, 1), 2)],
    [/an array's element cannot have the type label/, () => t.array(t.label, 1)],
    [/a parameter cannot have the type void/, () => t.fn(t.i32, [t.void])],
    [/result cannot have the type i32 \(\)/, () => t.fn(t.fn(t.i32, []), [])],
    [/parameter 1 must be a Type/, () => t.fn(t.i32, [t.i32, 'i32' as never])],
    [/did you mean 'varArg'/, () => t.fn(t.i32, [], { vararg: true } as never)],
    [/another context/, () => t.array(new llvm.Context().types.i8, 1)],
    [/another context/, () => t.struct([new llvm.Context().types.i8])],
    [/NUL/, () => t.namedStruct('a\0b')],
  ])('refuses with %s', (message, make) => {
    expect(make).toThrow(usageError(message));
  });

  it('refuses a wrong target type each time', () => {
    for (let i = 0; i < 2; i++) expect(() => t.target('aarch64.svcount', [t.i8])).toThrow(usageError(/no parameters/));
  });

  it('dies with its context, cached constants included', () => {
    const { i32, int } = t;
    i32.const(1);
    ctx.dispose();
    for (const use of [() => i32.const(1), () => i32.zero, () => int(3)]) expect(use).toThrow(disposedError());
  });
});
