import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { findLlvm, runScript, scratchFolder } from '../support/tools';
import {
  AWKWARD,
  ctx,
  disposedError,
  expectList,
  expectProperty,
  i32,
  int,
  mod,
  parse,
  showNode,
  usageError,
} from './fixture';

describe('the library and contexts', () => {
  test('the version is that of the installed LLVM', () => {
    const header = readFileSync(join(findLlvm().includeDirectory, 'llvm/Config/llvm-config.h'), 'utf8');
    expect(header).toContain(`LLVM_VERSION_STRING "${raw.LLVMGetVersion().join('.')}`);
  });

  test('messages and threads', () => {
    expect(raw.LLVMCreateMessage('é')).toBe('é');
    raw.LLVMStopMultithreaded();
    expect([raw.LLVMStartMultithreaded(), raw.LLVMIsMultithreaded()]).toEqual([true, true]);
  });

  test('context settings and ids', () => {
    expectProperty(ctx, raw.LLVMContextShouldDiscardValueNames, raw.LLVMContextSetDiscardValueNames, false, true);
    expect([raw.LLVMGetMDKindIDInContext(ctx, 'dbg'), raw.LLVMGetMDKindIDInContext(ctx, 'tbaa')]).toEqual([0, 1]);
    expect([raw.LLVMGetSyncScopeID(ctx, 'singlethread'), raw.LLVMGetSyncScopeID(ctx, '')]).toEqual([0, 1]);
  });

  test('the dump functions print to standard error', () => {
    const { stderr } = runScript(`
      import * as raw from 'llvm-native/raw';
      const ctx = raw.LLVMContextCreate();
      raw.LLVMDumpType(raw.LLVMHalfTypeInContext(ctx));
      raw.LLVMDumpValue(raw.LLVMConstNull(raw.LLVMInt8TypeInContext(ctx)));
      raw.LLVMDumpModule(raw.LLVMModuleCreateWithNameInContext('m', ctx));`);
    expect(stderr).toMatch(/^half\s*i8 0\s*; ModuleID = 'm'/);
  });
});

describe('a module', () => {
  test('has its properties', () => {
    expect(raw.LLVMGetModuleContext(mod)).toBe(ctx);
    expectProperty(mod, raw.LLVMGetModuleIdentifier, raw.LLVMSetModuleIdentifier, 'test', AWKWARD);
    expectProperty(mod, raw.LLVMGetSourceFileName, raw.LLVMSetSourceFileName, 'test', AWKWARD);
    expectProperty(mod, raw.LLVMGetTarget, raw.LLVMSetTarget, '', 'wasm32-unknown-unknown');
    expectProperty(mod, raw.LLVMGetDataLayoutStr, raw.LLVMSetDataLayout, '', 'e-p:32:32');
    expect(raw.LLVMGetDataLayout(mod)).toBe('e-p:32:32');
    expectProperty(mod, raw.LLVMIsNewDbgInfoFormat, raw.LLVMSetIsNewDbgInfoFormat, true, true);
    expectProperty(mod, raw.LLVMGetModuleInlineAsm, raw.LLVMSetModuleInlineAsm2, '', 'a:\n');
    raw.LLVMSetModuleInlineAsm(mod, 'b:');
    raw.LLVMAppendModuleInlineAsm(mod, 'c:');
    expect(raw.LLVMGetModuleInlineAsm(mod)).toBe('b:\nc:\n');
  });

  test('is cloned, printed and disposed of', () => {
    parse('@g = global i32 7');
    const clone = raw.LLVMCloneModule(mod);
    raw.LLVMDisposeModule(mod);
    expect(() => raw.LLVMPrintModuleToString(mod)).toThrow(disposedError());
    const file = join(scratchFolder(), 'out.ll');
    raw.LLVMPrintModuleToFile(clone, file);
    expect(readFileSync(file, 'utf8')).toContain('@g = global i32 7');
    expect(raw.LLVMPrintModuleToString(clone)).toBe(readFileSync(file, 'utf8'));
    expect(() => raw.LLVMPrintModuleToFile(clone, join(file, 'below'))).toThrow(usageError(/directory/));
  });

  test('has flags', () => {
    const value = raw.LLVMValueAsMetadata(int(4));
    raw.LLVMAddModuleFlag(mod, raw.LLVMModuleFlagBehaviorWarning, AWKWARD, value);
    expect([raw.LLVMGetModuleFlag(mod, AWKWARD), raw.LLVMGetModuleFlag(mod, 'a')]).toEqual([value, null]);
    const [entries, count] = raw.LLVMCopyModuleFlagsMetadata(mod);
    expect([
      count,
      raw.LLVMModuleFlagEntriesGetFlagBehavior(entries, 0),
      raw.LLVMModuleFlagEntriesGetKey(entries, 0),
      raw.LLVMModuleFlagEntriesGetMetadata(entries, 0),
    ]).toEqual([1, raw.LLVMModuleFlagBehaviorWarning, AWKWARD, value]);
    raw.LLVMDisposeModuleFlagsMetadata(entries);
    expect(() => raw.LLVMModuleFlagEntriesGetKey(entries, 0)).toThrow(disposedError());
  });

  test('has named metadata, which dies with it', () => {
    const names = ['first', 'second'].map((name) => raw.LLVMGetOrInsertNamedMetadata(mod, name));
    expectList('NamedMetadata', mod, names);
    expect([raw.LLVMGetNamedMetadata(mod, 'second'), raw.LLVMGetNamedMetadata(mod, 'third')]).toEqual([names[1], null]);
    expect(raw.LLVMGetNamedMetadataName(names[0])).toBe('first');
    const node = raw.LLVMMDNodeInContext(ctx, [raw.LLVMMDStringInContext(ctx, 'x')]);
    raw.LLVMAddNamedMetadataOperand(mod, 'first', node);
    expect(raw.LLVMGetNamedMetadataNumOperands(mod, 'first')).toBe(1);
    expect(raw.LLVMGetNamedMetadataOperands(mod, 'first')).toEqual([node]);
    raw.LLVMDisposeModule(mod);
    expect(() => raw.LLVMGetNamedMetadataName(names[0])).toThrow(disposedError());
  });
});

describe('metadata', () => {
  test('a string survives with its NUL and its accents', () => {
    const text = raw.LLVMMDStringInContext2(ctx, AWKWARD);
    expect(showNode(text)).toBe(String.raw`!"a\00\C3\A9\F0\9F\98\80"`);
    expect(raw.LLVMGetMDString(raw.LLVMMetadataAsValue(ctx, text))).toBe(AWKWARD);
    expect(raw.LLVMGetMDString(int(1))).toBeNull();
  });

  test('a node has operands, null among them', () => {
    const text = raw.LLVMMDStringInContext2(ctx, 'x');
    const node = raw.LLVMMetadataAsValue(ctx, raw.LLVMMDNodeInContext2(ctx, [raw.LLVMValueAsMetadata(int(1)), null]));
    expect([raw.LLVMGetMDNodeNumOperands(node), raw.LLVMGetMDNodeOperands(node)]).toEqual([2, [int(1), null]]);
    raw.LLVMReplaceMDNodeOperandWith(node, 1, text);
    expect(raw.LLVMGetOperand(node, 1)).toBe(raw.LLVMMetadataAsValue(ctx, text));
    expect(() => raw.LLVMGetMDNodeOperands(int(1))).toThrow(usageError());
  });
});

describe('attributes', () => {
  const kind = raw.LLVMGetEnumAttributeKindForName;
  const classes = (attribute: raw.LLVMAttributeRef) =>
    [raw.LLVMIsEnumAttribute, raw.LLVMIsTypeAttribute, raw.LLVMIsStringAttribute].map((is) => is(attribute));

  test('of each class', () => {
    const align = raw.LLVMCreateEnumAttribute(ctx, kind('align'), 16);
    expect([raw.LLVMGetEnumAttributeKind(align), raw.LLVMGetEnumAttributeValue(align)]).toEqual([kind('align'), 16n]);
    expect(classes(align)).toEqual([true, false, false]);
    const sret = raw.LLVMCreateTypeAttribute(ctx, kind('sret'), i32);
    expect([raw.LLVMGetTypeAttributeValue(sret), classes(sret)]).toEqual([i32, [false, true, false]]);
    expect(raw.LLVMGetLastEnumAttributeKind()).toBeGreaterThanOrEqual(kind('range'));
    expect(() => raw.LLVMCreateEnumAttribute(ctx, kind('no such thing'), 0)).toThrow(usageError(/attribute kind/));
    expect(() => raw.LLVMGetStringAttributeKind(align)).toThrow(usageError(/string attribute/));
  });

  test('a string attribute survives with its NUL and its accents', () => {
    const text = raw.LLVMCreateStringAttribute(ctx, `k${AWKWARD}`, AWKWARD);
    expect([raw.LLVMGetStringAttributeKind(text), raw.LLVMGetStringAttributeValue(text)]).toEqual([
      `k${AWKWARD}`,
      AWKWARD,
    ]);
    expect(classes(text)).toEqual([false, false, true]);
  });

  const CALL = 'define i32 @f(ptr %p) {\n %call = call i32 @f(ptr %p)\n ret i32 %call\n}';

  // prettier-ignore
  test.each([
    ['f', raw.LLVMAddAttributeAtIndex, raw.LLVMGetAttributeCountAtIndex, raw.LLVMGetAttributesAtIndex, raw.LLVMGetEnumAttributeAtIndex, raw.LLVMGetStringAttributeAtIndex, raw.LLVMRemoveEnumAttributeAtIndex, raw.LLVMRemoveStringAttributeAtIndex],
    ['call', raw.LLVMAddCallSiteAttribute, raw.LLVMGetCallSiteAttributeCount, raw.LLVMGetCallSiteAttributes, raw.LLVMGetCallSiteEnumAttribute, raw.LLVMGetCallSiteStringAttribute, raw.LLVMRemoveCallSiteEnumAttribute, raw.LLVMRemoveCallSiteStringAttribute],
  ])('on %%%s', (name, add, count, list, getEnum, getString, removeEnum, removeString) => {
    const holder = parse(CALL)[name];
    const index = raw.LLVMAttributeFunctionIndex;
    const both = [raw.LLVMCreateEnumAttribute(ctx, kind('cold'), 0), raw.LLVMCreateStringAttribute(ctx, 'k', 'v')];
    const found = () => [getEnum(holder, index, kind('cold')), getString(holder, index, 'k')];
    for (const attribute of both) add(holder, index, attribute);
    expect([count(holder, index), list(holder, index), found()]).toEqual([2, both, both]);
    removeEnum(holder, index, kind('cold'));
    removeString(holder, index, 'k');
    expect([list(holder, index), found()]).toEqual([[], [null, null]]);
    expect(() => add(holder, -2, both[0])).toThrow(usageError());
  });

  test('ranges, alignments and target attributes', () => {
    const { f, p, call } = parse(CALL);
    const range = raw.LLVMCreateConstantRangeAttribute(ctx, kind('range'), 32, [1n], [10n]);
    raw.LLVMAddAttributeAtIndex(f, raw.LLVMAttributeReturnIndex, range);
    raw.LLVMSetParamAlignment(p, 8);
    raw.LLVMSetInstrParamAlignment(call, 1, 4);
    raw.LLVMAddTargetDependentFunctionAttr(f, 'k', 'v');
    const text = raw.LLVMPrintModuleToString(mod);
    expect(text).toContain('define range(i32 1, 10) i32 @f(ptr align 8 %p) #0');
    expect(text).toContain('call i32 @f(ptr align 4 %p)');
    expect(text).toContain('#0 = { "k"="v" }');
    expect(() => raw.LLVMCreateConstantRangeAttribute(ctx, kind('range'), 65, [1n], [2n])).toThrow(
      usageError(/2 words/),
    );
  });
});
