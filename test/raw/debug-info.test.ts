import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import {
  at,
  base,
  constant,
  di,
  empty,
  file,
  ir,
  line,
  local,
  type Node,
  OP_DEREF,
  struct,
  subprogram,
  TAG_BASE,
  TAG_MEMBER,
  TAG_STRUCT,
  unit,
} from './debug-fixture.js';
import { AWKWARD, builderAt, ctx, disposedError, i32, int, mod, parse, usageError, verify } from './fixture.js';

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
