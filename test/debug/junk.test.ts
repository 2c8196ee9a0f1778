import { Context, DIBuilder, LLVMError, Module, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { addFunction, ctx, di, int, mod } from './fixture.js';

/** For each method that takes one options object, a valid one with all that it can hold at once. */
function validOptions() {
  const { scope, b, x } = addFunction();
  b.ret(x);
  const place = { scope, file: di.compileUnit.file, line: 1 };
  const named = { ...place, name: 'n' };
  const typed = { ...named, type: int };
  const member = {
    kind: 'field',
    name: 'm',
    type: int,
    offsetInBits: 0,
    sizeInBits: 32,
    alignInBits: 0,
    flags: [],
    value: undefined,
  };
  const struct = {
    ...named,
    layout: ctx.types.struct([]),
    sizeInBits: 32,
    alignInBits: 0,
    members: [member],
    vtableHolder: undefined,
    templateParameters: [],
    identifier: '',
    flags: [],
  };
  const holder = di.createStructType({ sizeInBits: 32 });
  return {
    createFile: { filename: 'a', directory: 'b', checksum: '', source: '' },
    createBasicType: { name: 'n', sizeInBits: 8, encoding: 'DW_ATE_signed', flags: [] },
    createFixedPointType: { name: 'n', sizeInBits: 8, exponent: 1, signed: true, decimal: true },
    createPointerType: {
      type: int,
      name: 'n',
      sizeInBits: 64,
      addressSpace: 0,
      reference: 'lvalue',
      memberOf: undefined,
      flags: [],
    },
    createTypedef: { ...typed, alignInBits: 8 },
    createArrayType: {
      type: int,
      name: 'n',
      dimensions: [{ count: 1, lowerBound: 0, upperBound: undefined, stride: 4 }],
      sizeInBits: 32,
      vector: false,
    },
    createEnumerationType: { ...typed, enumerators: { a: 1 }, scoped: true, identifier: '' },
    createSetType: { ...typed, sizeInBits: 8 },
    createSubrangeType: { ...typed, sizeInBits: 8, lowerBound: 0, upperBound: 1 },
    createStringType: { name: 'n', sizeInBits: 8, length: undefined, location: undefined, encoding: 'DW_ATE_UTF' },
    createSubroutineType: { result: int, params: [int], varArg: true, callingConvention: 'DW_CC_normal', flags: [] },
    createStructType: struct,
    createVariantPart: { scope: holder, discriminator: member, variants: [{ ...member, value: 1 }] },
    createForwardDeclaration: { ...named, tag: 'DW_TAG_union_type', identifier: '' },
    createTemplateParameter: { name: 'n', type: int, value: 1, isDefault: true },
    createFunctionDeclaration: {
      ...named,
      linkageName: '',
      type: undefined,
      scopeLine: 1,
      isLocal: true,
      virtuality: 'virtual',
      virtualIndex: 0,
      declaration: undefined,
      templateParameters: [],
      thrownTypes: [int],
      flags: [],
    },
    createLexicalBlock: { ...place, column: 1 },
    createLexicalBlockFile: { scope, file: place.file, discriminator: 1 },
    createNamespace: { name: 'n', scope, exportSymbols: true },
    createModule: { name: 'n', scope, includePath: '' },
    createCommonBlock: named,
    createImport: { ...named, entity: int },
    createLocation: { line: 1, column: 1, scope, inlinedAt: undefined },
    createLocalVariable: { ...typed, argument: undefined, alignInBits: undefined, flags: [], alwaysPreserve: true },
    createLabel: { ...named, alwaysPreserve: true },
  };
}

/** Copies of `value` with one part, at any depth, replaced. */
function* variations(value: any, junk: unknown[]): Generator<unknown> {
  yield* junk;
  if (!Array.isArray(value) && value?.constructor !== Object) return;
  for (const key of Object.keys(value)) {
    for (const part of variations(value[key], junk))
      yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: part });
  }
}

test('junk in any option throws an LLVMError, or gives a node that verifies', () => {
  const options = validOptions();
  const far = new Context();
  const [foreign, dead] = [new Context(), far].map((context) =>
    new DIBuilder(new Module(context, 'm')).createPointerType(),
  );
  far.dispose();
  const nodes = [
    int,
    di.compileUnit,
    di.compileUnit.file,
    di.createExpression(),
    di.createNamespace(),
    di.createSubroutineType(),
    ctx.mdNode([]),
    ctx.mdString(''),
  ];
  const junk = [
    undefined,
    null,
    NaN,
    -1,
    0,
    1.5,
    2 ** 53,
    2n ** 64n,
    '',
    'a\0b',
    true,
    Symbol(),
    {},
    [],
    [undefined],
    () => 1,
    Object.create(null),
    { _id: int.ref },
    foreign,
    dead,
    ctx.types.i32,
    ctx.types.i32.const(1),
    ...nodes,
  ];

  const faults = new Set<string>();
  let made = 0;
  for (const [method, valid] of Object.entries(options)) {
    (di as any)[method](valid);
    for (const given of variations(valid, junk)) {
      try {
        mod.setNamedMetadata('made', [(di as any)[method](given)]);
        made++;
        mod.verify();
      } catch (error: any) {
        if (!(error instanceof LLVMError) || error.name === 'VerifyError')
          faults.add(`${method}: ${error.message.split('\n', 2)}`);
      }
    }
  }
  expect([...faults]).toEqual([]);
  expect(made).toBeGreaterThan(300);
  expect(new TargetMachine().emitAssembly(mod)).toContain('.debug_info');
});
