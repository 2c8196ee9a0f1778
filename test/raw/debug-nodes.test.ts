import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import {
  at,
  base,
  constant,
  di,
  empty,
  file,
  line,
  local,
  type Node,
  OP_DEREF,
  signature,
  struct,
  subprogram,
  TAG_CONST,
  TAG_MEMBER,
  TAG_REFERENCE,
  TAG_STRUCT,
  unit,
} from './debug-fixture.js';
import { ctx, int, mod } from './fixture.js';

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
