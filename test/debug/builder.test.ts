import * as llvm from 'llvm-native';
import { Context, DIBuilder, DisposedError, Module } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { run } from '../support/tools.js';
import { addFunction, ctx, di, emitVerified, expectRefusal, int, mod } from './fixture.js';

const dwarf = (...options: string[]) =>
  run('llvm-dwarfdump-22', [...options, emitVerified()])
    .replace(/^.*\n/, '')
    .replace(/0x[\da-f]{8}:? ?/g, '')
    .replace(/\s+/g, ' ');

describe('the compile unit', () => {
  test('comes with the flags without which a reader drops debug info', () => {
    expect(mod.flags.map(({ key, value }) => `${key}: ${value}`)).toEqual([
      'Dwarf Version: i32 5',
      'Debug Info Version: i32 3',
    ]);
    expect(run('llvm-dis-22', [], { input: mod.toBitcode() })).toContain('DICompileUnit(language: DW_LANG_C11');
    expect(di.compileUnit.file!.filename).toBe(mod.sourceFilename);
  });

  test('takes its options', () => {
    const file = { filename: 'a.rs', directory: '/src', checksum: 'ab'.repeat(16), source: 'fn main() {}' };
    const { compileUnit } = new DIBuilder(mod, {
      file,
      language: 'DW_LANG_Rust',
      producer: 'mine',
      isOptimized: true,
      dwarfVersion: 4,
      dwoId: 2n ** 63n,
    });
    expect(compileUnit).toMatchObject({ language: 'DW_LANG_Rust', producer: 'mine', isOptimized: true });
    expect(compileUnit.file).toMatchObject({ filename: 'a.rs', directory: '/src', source: file.source });
    expect(compileUnit.toString()).toMatch(/dwoId: 9223372036854775808[^]*checksumkind: CSK_MD5/);
    expect(String(mod.getFlag('Dwarf Version'))).toBe('i32 4');
    mod.verify();
  });

  test('can be one that was parsed', () => {
    const parsed = Module.parse(
      ctx,
      run('clang-22', ['-g', '-S', '-emit-llvm', '-xc', '-', '-o-'], { input: 'int first;' }),
    );
    const unit = parsed.getNamedMetadata('llvm.dbg.cu')![0] as llvm.DICompileUnit;
    const second = parsed.addGlobal('second', ctx.types.i32, { initializer: 0 });
    new DIBuilder(parsed, { unit }).createGlobalVariable(second, { type: int });
    expect(unit.globals.map(({ variable }) => variable.name)).toEqual(['first', 'second']);
    emitVerified(parsed);
    expectRefusal(() => new DIBuilder(mod, { unit }), /not in this module/);
  });

  test('is complete at every step, and finalize only tidies it', () => {
    const addConstant = (name: string) =>
      di.createGlobalVariable(undefined, {
        name,
        type: int,
        expression: di.createExpression(['DW_OP_constu', 7, 'DW_OP_stack_value']),
      });
    for (const name of 'abc') addConstant(name);
    const before = dwarf();
    expect(before).toMatch(/"c".*DW_AT_const_value \(7\)/);
    di.finalize();
    expect(mod.toString()).not.toContain('distinct !{');
    expect(dwarf()).toBe(before);
    addConstant('d');
    di.dispose();
    expect(dwarf()).toContain('"d"');
  });

  test('is not added to a module whose flags are malformed', () => {
    const parsed = Module.parse(ctx, '!llvm.module.flags = !{!0}\n!0 = !{}');
    expectRefusal(() => new DIBuilder(parsed), /a module flag must be/, parsed);
  });

  test('is not shared with a clone', () => {
    di.retainType(int);
    const clone = mod.clone();
    const before = clone.toString();
    di.retainType(di.createPointerType());
    expect(clone.toString()).toBe(before);
  });

  test('the builder ends with its module, and its nodes do not', () => {
    mod.dispose();
    expect(() => di.createPointerType()).toThrow(DisposedError);
    expect(() => di.finalize()).toThrow(DisposedError);
    expect(int.name).toBe('int');
  });
});

test('classes, methods, templates, namespaces and imports', () => {
  const scope = di.createNamespace({ name: 'geo' });
  const base = di.createClassType({ name: 'Base', scope, sizeInBits: 64, vtableHolder: 'self' });
  const type = di.createClassType({
    name: 'Box<int, 3>',
    scope,
    sizeInBits: 128,
    vtableHolder: base,
    identifier: '_ZTS3Box',
    templateParameters: [
      di.createTemplateParameter({ name: 'T', type: int }),
      di.createTemplateParameter({ name: 'N', type: int, value: 3 }),
    ],
    members: (self) => [
      { kind: 'base', type: base, offsetInBits: 0, flags: ['DIFlagPublic'] },
      { name: 'side', type: int, offsetInBits: 64, flags: ['DIFlagProtected'] },
      { kind: 'static', name: 'faces', type: int, value: 6 },
      di.createFunctionDeclaration({
        name: 'area',
        scope: self,
        virtuality: 'virtual',
        virtualIndex: 1,
        type: di.createSubroutineType({
          result: int,
          params: [di.createPointerType({ type: self, flags: ['DIFlagArtificial', 'DIFlagObjectPointer'] })],
        }),
      }),
    ],
  });
  const method = mod.addFunction('_area', ctx.types.fn(ctx.types.void, []));
  const definition = di.createFunction(method, { declaration: type.elements[3] as llvm.DISubprogram, line: 9 });
  const b = new llvm.Builder(method.appendBlock());
  b.debugLocation = { line: 9 };
  b.ret();
  di.createImport({ entity: scope });
  di.createImport({ entity: di.createModule({ name: 'std' }) });
  di.createImport({ entity: type, name: 'Alias', scope: definition });
  di.retainType(di.createPointerType({ type: int, memberOf: type }));
  di.retainType(di.createPointerType({ type, reference: 'rvalue' }));

  expect(definition).toMatchObject({ name: 'area', linkageName: '_area', isDefinition: true });
  expect([definition.scope === type, type.vtableHolder === base, method.subprogram === definition]).toEqual([
    true,
    true,
    true,
  ]);
  const text = dwarf();
  for (const part of [
    'DW_TAG_inheritance DW_AT_type ("geo::Base")',
    'DW_AT_data_member_location (0x08) DW_AT_accessibility (DW_ACCESS_protected)',
    'DW_AT_const_value (6)',
    'DW_AT_name ("N") DW_AT_const_value (3)',
    'DW_AT_virtuality (DW_VIRTUALITY_virtual) DW_AT_vtable_elem_location (DW_OP_constu 0x1)',
    'DW_AT_specification ("area")',
    'DW_TAG_imported_module',
    'DW_TAG_module DW_AT_name ("std")',
    'DW_AT_name ("Alias")',
    'DW_TAG_ptr_to_member_type',
    'DW_TAG_rvalue_reference_type',
  ])
    expect(text).toContain(part);
});

test('the types of other languages', () => {
  const wide = di.createBasicType({ name: 'u128', sizeInBits: 128, encoding: 'DW_ATE_unsigned' });
  const huge = di.createEnumerationType({
    name: 'Huge',
    type: wide,
    scoped: true,
    enumerators: { top: 2n ** 128n - 1n },
  });
  const digit = di.createSubrangeType({ name: 'Digit', type: int, lowerBound: 0, upperBound: 9 });
  const matrix = di.createArrayType({ type: int, dimensions: [{ lowerBound: -2, upperBound: 2 }, 2] });
  const option = di.createStructType({
    name: 'Option',
    sizeInBits: 64,
    members: (scope) => [
      di.createVariantPart({
        scope,
        discriminator: { type: int },
        variants: [
          { name: 'Some', type: int, offsetInBits: 32, value: 1 },
          { name: 'None', type: int },
        ],
      }),
    ],
  });
  [
    digit,
    matrix,
    option,
    di.createSetType({ name: 'Digits', type: digit, sizeInBits: 16 }),
    di.createStringType({ name: 'character(4)', sizeInBits: 32 }),
    di.createFixedPointType({ name: 'Money', sizeInBits: 32, decimal: true, exponent: -2 }),
    di.createUnspecifiedType('any'),
  ].forEach((type) => di.retainType(type));

  expect((huge.elements[0] as llvm.DIEnumerator).value).toBe(2n ** 128n - 1n);
  expect(matrix.sizeInBits).toBe(5 * 2 * 32);
  const text = dwarf();
  for (const part of [
    'DW_AT_enum_class (true)',
    'DW_AT_lower_bound (-2) DW_AT_upper_bound (2)',
    'DW_AT_upper_bound (9)',
    'DW_TAG_variant DW_AT_discr_value (0x01)',
    'DW_TAG_set_type',
    'DW_TAG_string_type',
    'DW_AT_decimal_scale (-2)',
    'DW_TAG_unspecified_type',
  ])
    expect(text).toContain(part);
});

test('macros, common blocks, preserved variables and code from another file', () => {
  const header = di.createFile('header.h');
  di.addMacros([
    {
      line: 0,
      file: di.compileUnit.file,
      macros: [
        { line: 1, file: header, macros: [{ name: 'N', value: '1', line: 2 }] },
        { name: 'N', undefine: true, line: 3 },
      ],
    },
  ]);
  const { scope, b, x } = addFunction();
  di.createLocalVariable({ name: 'unused', scope, type: int, alwaysPreserve: true });
  di.createLabel({ name: 'gone', scope, alwaysPreserve: true });
  di.createGlobalVariable(mod.addGlobal('shared', ctx.types.i32, { initializer: 0 }), {
    scope: di.createCommonBlock({ name: 'block', scope }),
    type: int,
  });
  b.debugLocation = { line: 20, scope: di.createLexicalBlockFile({ scope, file: header }) };
  b.ret(x);
  expect(scope.retainedNodes.map(({ name }) => name)).toEqual(['unused', 'gone']);
  expect(dwarf()).toMatch(/DW_TAG_common_block.*"unused".*"gone"/);
  expect(dwarf('--debug-macro')).toMatch(/define\w* - lineno: 2 macro: N 1 .*undef\w* - lineno: 3 macro: N/);
  expect(dwarf('--debug-line')).toContain('name: "header.h"');
});

test("getters read clang's debug info", () => {
  const source =
    'enum E { one = 1 };\nstruct S { char c; enum E e[2]; };\nstatic struct S s;\nint f(int n, ...) {\n  { const int *p = &n; return *p + s.c; }\n}';
  const parsed = Module.parse(ctx, run('clang-22', ['-g', '-S', '-emit-llvm', '-xc', '-', '-o-'], { input: source }));
  const fn = parsed.getFunction('f')!;
  expect(fn.subprogram).toMatchObject({
    name: 'f',
    line: 4,
    scopeLine: 4,
    flags: ['DIFlagPrototyped'],
    isLocal: false,
    type: { result: { name: 'int', encoding: 'DW_ATE_signed' }, varArg: true, isVarArg: true, params: { length: 1 } },
    unit: { enums: { 0: { elements: { 0: { name: 'one', value: 1n } } } } },
  });
  const { variable } = parsed.getGlobal('s')!.getMetadata('dbg') as llvm.DIGlobalVariableExpression;
  expect(variable).toMatchObject({
    isLocal: true,
    line: 3,
    type: {
      tag: 'DW_TAG_structure_type',
      sizeInBits: 96,
      elements: { 1: { name: 'e', offsetInBits: 32, baseType: { baseType: { name: 'E' } } } },
    },
  });
  const records = fn.blocks[0].instructions.flatMap(({ debugRecords }) => debugRecords) as llvm.DbgVariableRecord[];
  expect(records.map(({ variable }) => [variable.name, variable.argument, variable.scope!.kind])).toEqual([
    ['n', 1, 'DISubprogram'],
    ['p', undefined, 'DILexicalBlock'],
  ]);
  expect(records[1].location).toMatchObject({ line: 5, column: 16 });
  expect([parsed.stripDebugInfo(), records[0].isAlive, fn.subprogram]).toEqual([true, false, undefined]);
});

test('getters are safe on nodes that do not verify', () => {
  const parsed = Module.parse(
    ctx,
    `!all = !{!0, !1, !2, !3, !4}
    !0 = distinct !DILexicalBlock(scope: !3, file: !"file")
    !1 = !DILocation(line: 1, scope: !0)
    !2 = distinct !DIDerivedType(tag: DW_TAG_typedef, baseType: !"type", scope: i32 1)
    !3 = !DISubroutineType(types: !"types")
    !4 = !GenericDINode(tag: 65000)`,
  );
  const [block, location, typedef, signature, generic] = parsed.getNamedMetadata('all') as any[];
  expect([block.subprogram, signature.result, generic.tag, generic.name]).toEqual([
    undefined,
    undefined,
    undefined,
    '',
  ]);
  expect(di.createArrayType({ type: typedef, dimensions: [2] }).sizeInBits).toBe(0);
  const { b } = addFunction();
  expectRefusal(() => (b.debugLocation = location), /not in the subprogram/);
});

test('types that are read are merged by their identifier on request', () => {
  di.retainType(di.createStructType({ name: 'S', sizeInBits: 8, identifier: 'S' }));
  const other = new Context();
  other.mergesDebugTypes = true;
  const types = [1, 2].map(
    () =>
      (Module.parse(other, mod.toBitcode()).getNamedMetadata('llvm.dbg.cu')![0] as llvm.DICompileUnit).retainedTypes[0],
  );
  expect(types[0]).toBe(types[1]);
  expect(other.getDebugType('S')).toBe(types[0]);
  expect(ctx.getDebugType('S')).toBeUndefined();
});

test('a mistake throws, names its cause and changes nothing', () => {
  const { fn, scope } = addFunction();
  const { i32, struct } = ctx.types;
  const declaration = di.createFunctionDeclaration({ name: 'd' });
  const foreign = new Module(ctx, 'other').addFunction('g', fn.functionType);
  const stranger = new DIBuilder(new Module(new Context(), 'far')).createPointerType();
  const cycle: any = { file: di.compileUnit.file };
  cycle.macros = [cycle];
  const mistakes: [() => unknown, RegExp][] = [
    [
      () => new DIBuilder(mod, { language: 'DW_LANG_Rsut' }),
      /^new DIBuilder: unknown language 'DW_LANG_Rsut'; did you mean 'DW_LANG_Rust'/,
    ],
    [() => new DIBuilder(mod, { dwarfVersion: 9 }), /dwarfVersion must be an integer from 2 to 5/],
    [() => di.createFile({ filename: 'a', checksum: 'abc' }), /hexadecimal digits/],
    [() => di.createBasicType({ name: 'i', size: 8 } as never), /^createBasicType: unknown option 'size'/],
    [
      () => di.createBasicType({ name: 'i', sizeInBits: -1, encoding: 'DW_ATE_signed' }),
      /sizeInBits must be an integer/,
    ],
    [() => di.createPointerType({ type: i32 as never }), /type must be a DIType, got an IntegerType/],
    [() => di.createPointerType({ type: stranger }), /another context/],
    [() => di.createPointerType({ flags: ['DIFlagPubilc' as never] }), /did you mean 'DIFlagPublic'/],
    [
      () => di.createEnumerationType({ type: int, enumerators: { big: 2 ** 31 } }),
      /'big' must be a signed integer of 32 bits/,
    ],
    [() => di.createArrayType({ type: int, dimensions: [{ count: 1, upperBound: 1 }] }), /not both/],
    [() => di.createStructType({ layout: struct([]), members: [{ name: 'm', type: int }] }), /'m' needs offsetInBits/],
    [() => di.createStructType({ name: 'S' }), /sizeInBits/],
    [() => di.setMembers(di.createForwardDeclaration({ name: 'F' }), []), /distinct/],
    [() => di.createTemplateParameter({ type: int, value: foreign }), /another module/],
    [() => di.createFunction(fn), /@f already has a subprogram/],
    [() => di.createFunction(foreign), /another module/],
    [() => di.createLexicalBlock({ scope: declaration }), /not in a declaration/],
    [
      () => di.createLocalVariable({ name: 'v', scope: di.compileUnit as never, type: int }),
      /scope must be a DILocalScope/,
    ],
    [() => di.createLocalVariable({ name: 'v', scope, type: int, argument: 0 }), /argument must be an integer from 1/],
    [() => di.createLocation({ line: 1, column: 70_000, scope }), /column must be an integer from 0 to 65535/],
    [() => di.createExpression(['DW_OP_plus_uconst']), /lacks an argument/],
    [() => di.addMacros([cycle]), /nest more than/],
  ];
  for (const [mistake, message] of mistakes) expectRefusal(mistake, message);
});
