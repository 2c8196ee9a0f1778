import * as raw from 'llvm-native/raw';
import { beforeEach, describe, expect, test } from 'vitest';
import { AWKWARD, builderAt, ctx, disposedError, i32, int, mod, parse, usageError, verify } from './fixture.js';

type Node = raw.LLVMMetadataRef;

const [TAG_STRUCT, TAG_REFERENCE, TAG_CONST, TAG_MEMBER, TAG_BASE, ATE_SIGNED] = [0x13, 0x10, 0x26, 0x0d, 0x24, 5];
const OP_DEREF = 6;

let di: raw.LLVMDIBuilderRef;
let file: Node, unit: Node, base: Node, signature: Node, subprogram: Node, empty: Node;
let ir: Record<string, any>;

/** The node's own line, without the numbers of other nodes. */
const line = (node: Node) =>
  raw.LLVMNativePrintMetadata(node).split('\n')[0].replace('!0 = ', '').replace(/!\d+/g, '!');
const constant = (value: number) => raw.LLVMValueAsMetadata(int(value));
const struct = (name: string, members: Node[] = []) =>
  raw.LLVMDIBuilderCreateStructType(di, null, name, file, 3, 64, 32, 0, null, members, 0, null, 'id');
const at = (row: number) => raw.LLVMDIBuilderCreateDebugLocation(ctx, row, 2, subprogram, null);
const local = (name: string, keep = false) =>
  raw.LLVMDIBuilderCreateAutoVariable(di, subprogram, name, file, 5, base, keep, 0, 32);

beforeEach(() => {
  ir = parse(
    '@g = global i32 0\ndefine i32 @f(i32 %x) {\nentry:\n %p = alloca i32\n %y = add i32 %x, 1\n ret i32 %y\n}',
  );
  di = raw.LLVMCreateDIBuilder(mod);
  file = raw.LLVMDIBuilderCreateFile(di, 'a.c', '/src');
  unit = raw.LLVMDIBuilderCreateCompileUnit(
    di,
    raw.LLVMDWARFSourceLanguageC99,
    file,
    'cc',
    true,
    '-g',
    2,
    'a.dwo',
    raw.LLVMDWARFEmissionFull,
    7,
    false,
    true,
    '/root',
    'sdk',
  );
  base = raw.LLVMDIBuilderCreateBasicType(di, 'int', 32, ATE_SIGNED, 0);
  signature = raw.LLVMDIBuilderCreateSubroutineType(di, file, [null, base], raw.LLVMDIFlagPrototyped);
  subprogram = raw.LLVMDIBuilderCreateFunction(di, file, 'f', '_f', file, 4, signature, true, true, 5, 0, true);
  empty = raw.LLVMDIBuilderCreateExpression(di, []);
  raw.LLVMSetSubprogram(ir.f, subprogram);
});

describe('each function that makes a node', () => {
  const subrange = () => raw.LLVMDIBuilderGetOrCreateSubrange(di, 1, 4);
  const namespace = () => raw.LLVMDIBuilderCreateNameSpace(di, null, 'n', true);
  const module = () => raw.LLVMDIBuilderCreateModule(di, null, 'm', '-DX', '/inc', 'notes');
  const imported = () => raw.LLVMDIBuilderCreateImportedModuleFromNamespace(di, unit, namespace(), file, 2);
  const property = () => raw.LLVMDIBuilderCreateObjCProperty(di, 'p', file, 2, 'access', 'access', 1, base);
  const cases: [string, () => Node][] = [
    [
      'distinct !DICompileUnit(language: DW_LANG_C99, file: !, producer: "cc", isOptimized: true, flags: "-g", runtimeVersion: 2, splitDebugFilename: "a.dwo", emissionKind: FullDebug, dwoId: 7, splitDebugInlining: false, debugInfoForProfiling: true, sysroot: "/root", sdk: "sdk")',
      () => unit,
    ],
    ['!DIFile(filename: "a.c", directory: "/src")', () => file],
    [
      `!DIFile(filename: "b.c", directory: "", checksumkind: CSK_MD5, checksum: "${'0'.repeat(32)}", source: "x")`,
      () => raw.LLVMDIBuilderCreateFileWithChecksum(di, 'b.c', '', raw.CSK_MD5, '0'.repeat(32), 'x'),
    ],
    ['!DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)', () => base],
    ['!DISubroutineType(flags: DIFlagPrototyped, types: !)', () => signature],
    [
      'name: "f", linkageName: "_f", scope: !, file: !, line: 4, type: !, scopeLine: 5, spFlags: DISPFlagLocalToUnit | DISPFlagDefinition | DISPFlagOptimized, unit: !',
      () => subprogram,
    ],
    ['!DIModule(scope: null, name: "m", configMacros: "-DX", includePath: "/inc", apinotes: "notes")', module],
    ['!DINamespace(name: "n", scope: null, exportSymbols: true)', namespace],
    [
      '!DILexicalBlock(scope: !, file: !, line: 6, column: 7)',
      () => raw.LLVMDIBuilderCreateLexicalBlock(di, subprogram, file, 6, 7),
    ],
    [
      '!DILexicalBlockFile(scope: !, file: !, discriminator: 3)',
      () => raw.LLVMDIBuilderCreateLexicalBlockFile(di, subprogram, file, 3),
    ],
    ['DW_TAG_imported_module, scope: !, entity: !, file: !, line: 2)', imported],
    [
      'DW_TAG_imported_module, scope: !, entity: !, file: !, line: 3)',
      () => raw.LLVMDIBuilderCreateImportedModuleFromAlias(di, unit, imported(), file, 3, []),
    ],
    [
      'DW_TAG_imported_module, scope: !, entity: !, file: !, line: 4)',
      () => raw.LLVMDIBuilderCreateImportedModuleFromModule(di, unit, module(), file, 4, []),
    ],
    [
      'DW_TAG_imported_declaration, name: "i", scope: !, entity: !, file: !, line: 5)',
      () => raw.LLVMDIBuilderCreateImportedDeclaration(di, unit, base, file, 5, 'i', []),
    ],
    [
      '!DIMacro(type: DW_MACINFO_define, line: 2, name: "N", value: "1")',
      () => raw.LLVMDIBuilderCreateMacro(di, null, 2, raw.LLVMDWARFMacinfoRecordTypeDefine, 'N', '1'),
    ],
    ['!DILocation(line: 9, column: 2, scope: !)', () => at(9)],
    ['!{null, !}', () => raw.LLVMDIBuilderGetOrCreateTypeArray(di, [null, base])],
    ['!{!, !}', () => raw.LLVMDIBuilderGetOrCreateArray(di, [file, base])],
    ['!DISubrange(count: 4, lowerBound: 1)', subrange],
    ['!DIEnumerator(name: "e", value: -2)', () => raw.LLVMDIBuilderCreateEnumerator(di, 'e', -2, false)],
    [
      `!DIEnumerator(name: "e", value: ${2n ** 64n + 1n}, isUnsigned: true)`,
      () => raw.LLVMDIBuilderCreateEnumeratorOfArbitraryPrecision(di, 'e', 128, [1, 1], true),
    ],
    [
      'DW_TAG_enumeration_type, name: "E", file: !, line: 2, baseType: !, size: 32, align: 16, elements: !)',
      () => raw.LLVMDIBuilderCreateEnumerationType(di, null, 'E', file, 2, 32, 16, [], base),
    ],
    [
      'DW_TAG_union_type, name: "U", file: !, line: 2, size: 32, align: 16, elements: !, identifier: "u")',
      () => raw.LLVMDIBuilderCreateUnionType(di, null, 'U', file, 2, 32, 16, 0, [], 0, 'u'),
    ],
    [
      'DW_TAG_structure_type, name: "S", file: !, line: 3, size: 64, align: 32, elements: !, identifier: "id")',
      () => struct('S'),
    ],
    [
      'name: "C", file: !, line: 2, size: 64, align: 32, offset: 8, elements: !, identifier: "c")',
      () => raw.LLVMDIBuilderCreateClassType(di, null, 'C', file, 2, 64, 32, 8, 0, null, [], null, null, 'c'),
    ],
    [
      'DW_TAG_array_type, baseType: !, size: 128, align: 32, elements: !)',
      () => raw.LLVMDIBuilderCreateArrayType(di, 128, 32, base, [subrange()]),
    ],
    [
      'size: 128, align: 64, flags: DIFlagVector, elements: !)',
      () => raw.LLVMDIBuilderCreateVectorType(di, 128, 64, base, [subrange()]),
    ],
    [
      'elements: !, dataLocation: !DIExpression())',
      () =>
        raw.LLVMDIBuilderCreateDynamicArrayType(
          di,
          null,
          'A',
          2,
          file,
          0,
          0,
          base,
          [subrange()],
          empty,
          null,
          null,
          null,
          null,
        ),
    ],
    [
      'DW_TAG_set_type, name: "T", file: !, line: 2, baseType: !, size: 64, align: 8)',
      () => raw.LLVMDIBuilderCreateSetType(di, null, 'T', file, 2, 64, 8, base),
    ],
    [
      'lowerBound: i32 1, upperBound: i32 9)',
      () =>
        raw.LLVMDIBuilderCreateSubrangeType(
          di,
          null,
          'R',
          2,
          file,
          32,
          0,
          0,
          base,
          constant(1),
          constant(9),
          null,
          null,
        ),
    ],
    ['(tag: DW_TAG_unspecified_type, name: "?")', () => raw.LLVMDIBuilderCreateUnspecifiedType(di, '?')],
    ['name: "decltype(nullptr)")', () => raw.LLVMDIBuilderCreateNullPtrType(di)],
    [
      'DW_TAG_pointer_type, name: "P", baseType: null, size: 64, align: 8, dwarfAddressSpace: 1)',
      () => raw.LLVMDIBuilderCreatePointerType(di, null, 64, 8, 1, 'P'),
    ],
    [
      'DW_TAG_member, name: "m", file: !, line: 2, baseType: !, size: 32, align: 8, offset: 64)',
      () => raw.LLVMDIBuilderCreateMemberType(di, null, 'm', file, 2, 32, 8, 64, 0, base),
    ],
    [
      'size: 3, offset: 34, flags: DIFlagBitField, extraData: i64 32)',
      () => raw.LLVMDIBuilderCreateBitFieldMemberType(di, null, 'b', file, 2, 3, 34, 32, 0, base),
    ],
    [
      'flags: DIFlagStaticMember, extraData: i32 5)',
      () => raw.LLVMDIBuilderCreateStaticMemberType(di, null, 's', file, 2, base, 0, int(5), 0),
    ],
    [
      'DW_TAG_ptr_to_member_type, baseType: !, size: 64, align: 8, extraData: !)',
      () => raw.LLVMDIBuilderCreateMemberPointerType(di, base, struct('S'), 64, 8, 0),
    ],
    [
      'DW_TAG_inheritance, scope: !, baseType: !, offset: 64, flags: DIFlagPublic, extraData: i32 4)',
      () => raw.LLVMDIBuilderCreateInheritance(di, struct('A'), struct('B'), 64, 4, raw.LLVMDIFlagPublic),
    ],
    [
      '!DIObjCProperty(name: "p", file: !, line: 2, setter: "access", getter: "access", attributes: 1, type: !)',
      property,
    ],
    [
      'size: 32, align: 8, offset: 16, extraData: !)',
      () => raw.LLVMDIBuilderCreateObjCIVar(di, 'v', file, 2, 32, 8, 16, 0, base, property()),
    ],
    ['flags: DIFlagArtificial | DIFlagObjectPointer)', () => raw.LLVMDIBuilderCreateObjectPointerType(di, base, true)],
    ['flags: DIFlagArtificial)', () => raw.LLVMDIBuilderCreateArtificialType(di, base)],
    ['(tag: DW_TAG_const_type, baseType: !)', () => raw.LLVMDIBuilderCreateQualifiedType(di, TAG_CONST, base)],
    ['(tag: DW_TAG_reference_type, baseType: !)', () => raw.LLVMDIBuilderCreateReferenceType(di, TAG_REFERENCE, base)],
    [
      'DW_TAG_typedef, name: "t", file: !, line: 2, baseType: !, align: 8)',
      () => raw.LLVMDIBuilderCreateTypedef(di, base, 't', file, 2, null, 8),
    ],
    [
      'name: "F", file: !, line: 2, size: 8, flags: DIFlagFwdDecl, identifier: "f")',
      () => raw.LLVMDIBuilderCreateForwardDecl(di, TAG_STRUCT, 'F', null, file, 2, 0, 8, 0, 'f'),
    ],
    ['!DIExpression(DW_OP_deref)', () => raw.LLVMDIBuilderCreateExpression(di, [OP_DEREF])],
    ['!DIExpression(DW_OP_constu, 7, DW_OP_stack_value)', () => raw.LLVMDIBuilderCreateConstantValueExpression(di, 7)],
    ['!DILocalVariable(name: "v", scope: !, file: !, line: 5, type: !, align: 32)', () => local('v')],
    [
      '!DILocalVariable(name: "x", arg: 1, scope: !, file: !, line: 4, type: !)',
      () => raw.LLVMDIBuilderCreateParameterVariable(di, subprogram, 'x', 1, file, 4, base, false, 0),
    ],
    [
      '!DILabel(scope: !, name: "l", file: !, line: 8',
      () => raw.LLVMDIBuilderCreateLabel(di, subprogram, 'l', file, 8, false),
    ],

    [
      'language: DW_LANG_Rust, file: !, producer: "p", isOptimized: true, flags: "-f", runtimeVersion: 0, splitDebugFilename: "s", emissionKind: LineTablesOnly, dwoId: 18446744073709551615',
      () => raw.LLVMNativeAddDICompileUnit(mod, 0x1c, file, 'p', true, '-f', 's', 2n ** 64n - 1n, 2, 0),
    ],
    ['!DIFile(filename: "n", directory: "d", source: "")', () => raw.LLVMNativeCreateDIFile(ctx, 'n', 'd', 0, '', '')],
    [
      'line: 2, type: !, scopeLine: 3, containingType: !, virtualIndex: 4, flags: DIFlagPublic, spFlags: DISPFlagVirtual)',
      () =>
        raw.LLVMNativeCreateDISubprogram(
          ctx,
          'm',
          null,
          file,
          2,
          '',
          signature,
          3,
          struct('S'),
          4,
          raw.LLVMDIFlagPublic,
          1,
          null,
          null,
          null,
          null,
        ),
    ],
    [
      'DW_TAG_member, name: "m", file: !, line: 2, baseType: !, size: 3, align: 4, offset: 5, extraData: i32 6)',
      () => raw.LLVMNativeCreateDIDerivedType(ctx, TAG_MEMBER, 'm', unit, file, 2, base, 3, 4, 5, -1, 0, constant(6)),
    ],
    [
      'distinct !DICompositeType(tag: DW_TAG_structure_type, name: "S", file: !, line: 2, size: 8, align: 16, identifier: "s")',
      () =>
        raw.LLVMNativeCreateDICompositeType(
          ctx,
          TAG_STRUCT,
          'S',
          null,
          file,
          2,
          null,
          8,
          16,
          0,
          null,
          null,
          's',
          null,
          true,
        ),
    ],
    [
      '!DISubroutineType(cc: DW_CC_nocall, types: !)',
      () => raw.LLVMNativeCreateDISubroutineType(ctx, raw.LLVMMDNodeInContext2(ctx, []), 0, 3),
    ],
    [
      '!DIStringType(name: "s", stringLength: !, size: 8)',
      () => raw.LLVMNativeCreateDIStringType(ctx, 's', 8, local('n'), null, 0),
    ],
    [
      'size: 16, encoding: DW_ATE_signed_fixed, kind: Decimal, factor: -2)',
      () => raw.LLVMNativeCreateDIFixedPointType(ctx, 'money', 16, true, true, -2),
    ],
    [
      '!DISubrange(lowerBound: 1, upperBound: 5, stride: 8)',
      () => raw.LLVMNativeCreateDISubrange(ctx, null, constant(1), constant(5), constant(8)),
    ],
    [
      '!DITemplateTypeParameter(name: "T", type: !, defaulted: true)',
      () => raw.LLVMNativeCreateDITemplateParameter(ctx, 'T', base, null, true),
    ],
    [
      '!DITemplateValueParameter(name: "N", type: !, value: i32 3)',
      () => raw.LLVMNativeCreateDITemplateParameter(ctx, 'N', base, constant(3), false),
    ],
    ['name: "c", file: !, line: 2)', () => raw.LLVMNativeCreateDICommonBlock(ctx, 'c', subprogram, file, 2)],
    [
      '!DIMacroFile(line: 2, file: !, nodes: !)',
      () => raw.LLVMNativeCreateDIMacroFile(ctx, file, 2, raw.LLVMMDNodeInContext2(ctx, [])),
    ],
  ];

  test.each(cases)('%s', (text, make) => expect(line(make())).toContain(text));
});

test('getters give what a node was made with', () => {
  const member = raw.LLVMDIBuilderCreateMemberType(
    di,
    null,
    AWKWARD,
    file,
    2,
    2n ** 40n,
    8,
    64,
    raw.LLVMDIFlagPrivate,
    base,
  );
  const getters = [
    raw.LLVMDITypeGetName,
    raw.LLVMDITypeGetLine,
    raw.LLVMDITypeGetSizeInBits,
    raw.LLVMDITypeGetAlignInBits,
    raw.LLVMDITypeGetOffsetInBits,
    raw.LLVMDITypeGetFlags,
    raw.LLVMGetDINodeTag,
    raw.LLVMGetMetadataKind,
    raw.LLVMDIScopeGetFile,
  ];
  expect(getters.map((get) => get(member))).toEqual([
    AWKWARD,
    2,
    2n ** 40n,
    8,
    64n,
    raw.LLVMDIFlagPrivate,
    TAG_MEMBER,
    raw.LLVMDIDerivedTypeMetadataKind,
    file,
  ]);
  expect(raw.LLVMDIScopeGetFile(base)).toBeNull();

  const embedded = raw.LLVMNativeCreateDIFile(ctx, 'n', 'd', 0, '', AWKWARD);
  expect(
    [raw.LLVMDIFileGetFilename, raw.LLVMDIFileGetDirectory, raw.LLVMDIFileGetSource].map((get) => get(embedded)),
  ).toEqual(['n', 'd', AWKWARD]);
  expect(
    [raw.LLVMDIVariableGetFile, raw.LLVMDIVariableGetScope, raw.LLVMDIVariableGetLine].map((get) => get(local('v'))),
  ).toEqual([file, subprogram, 5]);

  const inlined = raw.LLVMDIBuilderCreateDebugLocation(ctx, 7, 8, subprogram, at(9));
  expect(
    [
      raw.LLVMDILocationGetLine,
      raw.LLVMDILocationGetColumn,
      raw.LLVMDILocationGetScope,
      raw.LLVMDILocationGetInlinedAt,
    ].map((get) => get(inlined)),
  ).toEqual([7, 8, subprogram, at(9)]);
  expect([raw.LLVMGetSubprogram(ir.f), raw.LLVMDISubprogramGetLine(subprogram)]).toEqual([subprogram, 4]);
  expect(() => raw.LLVMDITypeGetName(file)).toThrow(usageError(/expected a DIType/));
});

test('fields are read and replaced by name', () => {
  const other = raw.LLVMDIBuilderCreateSubroutineType(di, null, [base], 0);
  raw.LLVMDISubprogramReplaceType(subprogram, other);
  expect(raw.LLVMNativeGetDIField(subprogram, raw.LLVMNativeDIType)).toBe(other);
  expect(raw.LLVMNativeGetDIField(at(1), raw.LLVMNativeDISubprogram)).toBe(subprogram);
  expect(raw.LLVMNativeGetDIField(base, raw.LLVMNativeDIUnit)).toBeNull();
  expect(raw.LLVMNativeGetDINumber(subprogram, raw.LLVMNativeDIScopeLine)).toBe(5);

  const list = raw.LLVMMDNodeInContext2(ctx, [base]);
  raw.LLVMNativeSetDIField(unit, raw.LLVMNativeDIRetainedTypes, list);
  expect(raw.LLVMNativeGetDIField(unit, raw.LLVMNativeDIRetainedTypes)).toBe(list);
  expect(() => raw.LLVMNativeSetDIField(unit, raw.LLVMNativeDIName, list)).toThrow(usageError(/no such field/));
  expect(() => raw.LLVMNativeSetDIField(struct('S'), raw.LLVMNativeDIElements, list)).toThrow(usageError(/distinct/));
});

test("expressions and DWARF's names", () => {
  const truncated = raw.LLVMDIBuilderCreateExpression(di, [OP_DEREF, 0x23]);
  expect(raw.LLVMNativeGetDIExpressionElements(truncated)).toEqual([6n, 0x23n]);
  expect([empty, truncated].map((each) => raw.LLVMNativeIsValidDIExpression(each))).toEqual([true, false]);
  expect(raw.LLVMNativeGetDwarfName(raw.LLVMNativeDwarfTag, TAG_BASE)).toBe('DW_TAG_base_type');
  expect(raw.LLVMNativeGetDwarfCode(raw.LLVMNativeDwarfOperation, 'DW_OP_deref')).toBe(OP_DEREF);
  expect(() => raw.LLVMNativeGetDwarfCode(raw.LLVMNativeDwarfLanguage, 'DW_LANG_Rusty')).toThrow(
    usageError(/DW_LANG_Rust'/),
  );
});

test('a global gets its variable, and finalizing lists it', () => {
  const expression = raw.LLVMDIBuilderCreateGlobalVariableExpression(
    di,
    unit,
    'g',
    '_g',
    file,
    2,
    base,
    true,
    empty,
    null,
    8,
  );
  const variable = raw.LLVMDIGlobalVariableExpressionGetVariable(expression);
  expect(line(variable)).toContain(
    'name: "g", linkageName: "_g", scope: !, file: !, line: 2, type: !, isLocal: true, isDefinition: true, align: 8',
  );
  expect(raw.LLVMDIGlobalVariableExpressionGetExpression(expression)).toBe(empty);
  raw.LLVMGlobalAddDebugInfo(ir.g, expression);
  expect(raw.LLVMGetDebugLocLine(ir.g)).toBe(2);

  const kept = local('kept', true);
  const listOf = (node: Node, field: number) =>
    raw.LLVMNativeGetMetadataOperands(raw.LLVMNativeGetDIField(node, field)!);
  raw.LLVMDIBuilderFinalizeSubprogram(di, subprogram);
  expect(listOf(subprogram, raw.LLVMNativeDIRetainedNodes)).toEqual([kept]);
  raw.LLVMDIBuilderFinalize(di);
  expect(listOf(unit, raw.LLVMNativeDIGlobals)).toEqual([expression]);
  verify();
});

describe('temporaries', () => {
  test('a replaced one dies, with the nodes that become equal to others', () => {
    const temporary = raw.LLVMDIBuilderCreateReplaceableCompositeType(
      di,
      TAG_STRUCT,
      'T',
      null,
      file,
      1,
      0,
      0,
      0,
      0,
      '',
    );
    const [user, twin] = [temporary, base].map((node) => raw.LLVMMDNodeInContext2(ctx, [node]));
    const survivor = raw.LLVMMDNodeInContext2(ctx, [temporary, file]);
    expect([raw.LLVMNativeIsTemporaryMetadata(temporary), raw.LLVMNativeIsResolvedMetadata(survivor)]).toEqual([
      true,
      false,
    ]);
    raw.LLVMMetadataReplaceAllUsesWith(temporary, base);
    for (const dead of [temporary, user]) expect(() => raw.LLVMGetMetadataKind(dead)).toThrow(disposedError());
    expect(raw.LLVMNativeGetMetadataOperands(survivor)).toEqual([base, file]);
    expect(raw.LLVMNativeIsResolvedMetadata(survivor)).toBe(true);
    expect(() => raw.LLVMMetadataReplaceAllUsesWith(twin, base)).toThrow(usageError(/not a temporary/));
  });

  test('a disposed one dies', () => {
    const variable = raw.LLVMDIBuilderCreateTempGlobalVariableFwdDecl(di, unit, 'v', '', file, 6, base, false, null, 0);
    expect(raw.LLVMDIVariableGetLine(variable)).toBe(6);
    for (const node of [variable, raw.LLVMTemporaryMDNode(ctx, [base])]) {
      raw.LLVMDisposeTemporaryMDNode(node);
      expect(() => raw.LLVMGetMetadataKind(node)).toThrow(disposedError());
    }
  });

  test('finalizing replaces a macro file', () => {
    const include = raw.LLVMDIBuilderCreateTempMacroFile(di, null, 3, file);
    raw.LLVMDIBuilderCreateMacro(di, include, 1, raw.LLVMDWARFMacinfoRecordTypeDefine, 'N', '');
    raw.LLVMDIBuilderFinalize(di);
    expect(() => raw.LLVMGetMetadataKind(include)).toThrow(disposedError());
    expect(raw.LLVMPrintModuleToString(mod)).toMatch(/!DIMacroFile\(line: 3, file: !\d+, nodes:/);
  });

  test('a type gets its elements later', () => {
    const type = raw.LLVMReplaceArrays(di, struct('S'), [base]);
    expect(raw.LLVMNativeGetMetadataOperands(raw.LLVMNativeGetDIField(type, raw.LLVMNativeDIElements)!)).toEqual([
      base,
    ]);
  });
});

test('locations go on instructions and builders', () => {
  expect(raw.LLVMInstructionGetDebugLoc(ir.y)).toBeNull();
  raw.LLVMInstructionSetDebugLoc(ir.y, at(6));
  const getters = [
    raw.LLVMInstructionGetDebugLoc,
    raw.LLVMGetDebugLocDirectory,
    raw.LLVMGetDebugLocFilename,
    raw.LLVMGetDebugLocLine,
    raw.LLVMGetDebugLocColumn,
  ];
  expect(getters.map((get) => get(ir.y))).toEqual([at(6), '/src', 'a.c', 6, 2]);

  const builder = builderAt(raw.LLVMValueAsBasicBlock(ir.entry));
  raw.LLVMSetCurrentDebugLocation2(builder, at(7));
  expect(raw.LLVMGetCurrentDebugLocation(builder)).toBe(raw.LLVMMetadataAsValue(ctx, at(7)));
  raw.LLVMSetInstDebugLocation(builder, ir.y);
  raw.LLVMSetCurrentDebugLocation(builder, raw.LLVMMetadataAsValue(ctx, at(8)));
  expect(raw.LLVMGetCurrentDebugLocation2(builder)).toBe(at(8));
  raw.LLVMAddMetadataToInst(builder, ir.p);
  expect([ir.y, ir.p].map((each) => raw.LLVMGetDebugLocLine(each))).toEqual([7, 8]);
});

test('debug records are inserted, walked, edited and stripped', () => {
  const [variable, label] = [local('v'), raw.LLVMDIBuilderCreateLabel(di, subprogram, 'l', file, 8, false)];
  const declare = raw.LLVMDIBuilderInsertDeclareRecordBefore(di, ir.p, variable, empty, at(5), ir.y);
  const value = raw.LLVMDIBuilderInsertDbgValueRecordBefore(di, ir.x, variable, empty, at(6), ir.y);
  const mark = raw.LLVMDIBuilderInsertLabelBefore(di, label, at(8), ir.y);
  expect([raw.LLVMGetFirstDbgRecord(ir.y), raw.LLVMGetNextDbgRecord(declare), raw.LLVMGetLastDbgRecord(ir.y)]).toEqual([
    declare,
    value,
    mark,
  ]);
  expect([mark, declare].map((each) => raw.LLVMGetPreviousDbgRecord(each))).toEqual([value, null]);
  expect([declare, value, mark].map((each) => raw.LLVMDbgRecordGetKind(each))).toEqual([
    raw.LLVMDbgRecordDeclare,
    raw.LLVMDbgRecordValue,
    raw.LLVMDbgRecordLabel,
  ]);
  const getters = [
    raw.LLVMDbgVariableRecordGetVariable,
    raw.LLVMDbgVariableRecordGetExpression,
    raw.LLVMDbgRecordGetDebugLoc,
    raw.LLVMNativeGetDbgRecordInstruction,
    raw.LLVMNativeGetDbgRecordLabel,
  ];
  expect(getters.map((get) => get(declare))).toEqual([variable, empty, at(5), ir.y, null]);
  expect(raw.LLVMDbgVariableRecordGetValue(declare, 0)).toBe(ir.p);
  expect(raw.LLVMNativeIsDbgDeclareValue(declare)).toBe(false);
  expect(raw.LLVMNativeGetDbgRecordLabel(mark)).toBe(label);
  expect(raw.LLVMPrintDbgRecordToString(declare)).toMatch(/#dbg_declare\(ptr %p, /);
  expect(() => raw.LLVMDbgVariableRecordGetVariable(mark)).toThrow(usageError(/label/));

  raw.LLVMNativeSetDbgRecordValues(value, [int(3)], empty);
  expect(raw.LLVMNativeGetDbgRecordValues(value)).toEqual([int(3)]);
  raw.LLVMNativeEraseDbgRecord(value);
  expect(raw.LLVMGetNextDbgRecord(declare)).toBe(mark);
  expect(() => raw.LLVMDbgRecordGetKind(value)).toThrow(disposedError());

  expect(raw.LLVMStripModuleDebugInfo(mod)).toBe(true);
  expect(() => raw.LLVMDbgRecordGetKind(declare)).toThrow(disposedError());
  expect(raw.LLVMStripModuleDebugInfo(mod)).toBe(false);
});

test('records at the end of an open block go to its next instruction', () => {
  const block = raw.LLVMAppendBasicBlockInContext(ctx, ir.f, 'open');
  const records = [
    raw.LLVMDIBuilderInsertDeclareRecordAtEnd(di, ir.p, local('a'), empty, at(5), block),
    raw.LLVMDIBuilderInsertDbgValueRecordAtEnd(di, ir.x, local('b'), empty, at(5), block),
    raw.LLVMDIBuilderInsertLabelAtEnd(
      di,
      raw.LLVMDIBuilderCreateLabel(di, subprogram, 'l', file, 8, false),
      at(8),
      block,
    ),
  ];
  expect(() => raw.LLVMPrintDbgRecordToString(records[0])).toThrow(usageError(/no instruction follows/));
  const ret = raw.LLVMBuildRet(builderAt(block), raw.LLVMConstNull(i32));
  expect(records.map((record) => raw.LLVMNativeGetDbgRecordInstruction(record))).toEqual([ret, ret, ret]);
});

test('the version of debug info, and the end of a builder', () => {
  expect([raw.LLVMDebugMetadataVersion(), raw.LLVMGetModuleDebugMetadataVersion(mod)]).toEqual([3, 0]);
  raw.LLVMAddModuleFlag(mod, raw.LLVMModuleFlagBehaviorWarning, 'Debug Info Version', constant(3));
  expect(raw.LLVMGetModuleDebugMetadataVersion(mod)).toBe(3);

  const strict = raw.LLVMCreateDIBuilderDisallowUnresolved(mod);
  expect(raw.LLVMDIBuilderCreateFile(strict, 'a.c', '/src')).toBe(file);
  raw.LLVMDisposeDIBuilder(strict);
  raw.LLVMDisposeModule(mod);
  for (const dead of [strict, di]) expect(() => raw.LLVMDIBuilderFinalize(dead)).toThrow(disposedError());
});

test('types that are read are merged by their identifier on request', () => {
  const read = () =>
    parse('!t = !{!0}\n!0 = distinct !DICompositeType(tag: DW_TAG_structure_type, identifier: "S")') &&
    raw.LLVMNativeGetNamedMetadataNodes(raw.LLVMGetFirstNamedMetadata(mod)!)[0];
  expect(read()).not.toBe(read());
  expect([raw.LLVMNativeIsODRUniquingDebugTypes(ctx), raw.LLVMNativeGetODRDebugType(ctx, 'S')]).toEqual([false, null]);
  raw.LLVMNativeSetODRUniquingDebugTypes(ctx, true);
  const type = read();
  expect([read(), raw.LLVMNativeGetODRDebugType(ctx, 'S'), raw.LLVMNativeIsODRUniquingDebugTypes(ctx)]).toEqual([
    type,
    type,
    true,
  ]);
});
