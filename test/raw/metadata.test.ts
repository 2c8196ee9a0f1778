import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { AWKWARD, builderAt, ctx, disposedError, int, mod, parse, usageError } from './fixture.js';

const FUNCTION = '@g = global i32 0\ndefine i32 @f(i32 %x) {\n %y = add i32 %x, 1\n ret i32 %y\n}';

const string = (text: string) => raw.LLVMMDStringInContext2(ctx, text);
const tuple = (...operands: (raw.LLVMMetadataRef | null)[]) => raw.LLVMNativeCreateTuple(ctx, operands, false);

test('a string survives with its NUL and its wide characters', () => {
  expect(raw.LLVMNativeGetMetadataString(string(AWKWARD))).toBe(AWKWARD);
  expect(raw.LLVMGetMDString(raw.LLVMMetadataAsValue(ctx, string(AWKWARD)))).toBe(AWKWARD);
  expect(raw.LLVMNativePrintMetadata(string(AWKWARD))).toBe('!"a\\00\\C3\\A9\\F0\\9F\\98\\80"');
  expect([string(''), tuple()].map((each) => raw.LLVMNativeGetMetadataString(each))).toEqual(['', null]);
});

test('values cross into metadata and back', () => {
  const wrapped = raw.LLVMNativeWrapValueInMetadata(int(1));
  expect([wrapped, tuple()].map((each) => raw.LLVMNativeGetMetadataValue(each))).toEqual([int(1), null]);
  const [value, text, node] = [wrapped, string('s'), tuple()].map((each) => raw.LLVMMetadataAsValue(ctx, each));
  expect([value, text].map((each) => raw.LLVMIsAValueAsMetadata(each))).toEqual([value, null]);
  expect([node, text].map((each) => raw.LLVMIsAMDString(each))).toEqual([null, text]);
  expect([node, text].map((each) => raw.LLVMIsAMDNode(each))).toEqual([node, null]);
});

test('only a distinct tuple changes', () => {
  const node = raw.LLVMNativeCreateTuple(ctx, [null], true);
  raw.LLVMNativeSetTupleOperand(node, 0, node);
  raw.LLVMNativeAppendTupleOperand(node, tuple());
  expect(raw.LLVMNativeGetMetadataOperands(node)).toEqual([node, tuple()]);
  expect(raw.LLVMNativePrintMetadata(node)).toBe('!0 = distinct !{!0, !1}\n!1 = !{}');
  expect([node, tuple()].map((each) => raw.LLVMNativeIsDistinctMetadata(each))).toEqual([true, false]);
  expect(() => raw.LLVMNativeAppendTupleOperand(tuple(), node)).toThrow(usageError(/distinct/));
});

test('an instruction has attachments', () => {
  const { y } = parse(FUNCTION);
  const kind = raw.LLVMGetMDKindIDInContext(ctx, 'mine');
  expect([kind, kind + 1].map((each) => raw.LLVMNativeGetMDKindName(ctx, each))).toEqual(['mine', null]);
  expect([raw.LLVMHasMetadata(y), raw.LLVMGetMetadata(y, kind)]).toEqual([false, null]);
  raw.LLVMSetMetadata(y, kind, raw.LLVMMetadataAsValue(ctx, tuple()));
  expect([raw.LLVMHasMetadata(y), raw.LLVMNativeGetAttachmentKinds(y), raw.LLVMNativeGetAttachments(y, kind)]).toEqual([
    true,
    [kind],
    [tuple()],
  ]);

  raw.LLVMNativeSetAttachments(y, kind, [tuple(null)]);
  expect(raw.LLVMGetMetadata(y, kind)).toBe(raw.LLVMMetadataAsValue(ctx, tuple(null)));
  const [entries, count] = raw.LLVMInstructionGetAllMetadataOtherThanDebugLoc(y);
  expect([
    count,
    raw.LLVMValueMetadataEntriesGetKind(entries, 0),
    raw.LLVMValueMetadataEntriesGetMetadata(entries, 0),
  ]).toEqual([1, kind, tuple(null)]);
  expect(() => raw.LLVMNativeSetAttachments(y, kind, [tuple(), tuple()])).toThrow(usageError(/at most one/));
});

test('metadata is usable only where its values are', () => {
  const { f, g, x } = parse(FUNCTION);
  const [home, away] = [mod, raw.LLVMModuleCreateWithNameInContext('away', ctx)];
  const [global, local] = [tuple(tuple(raw.LLVMValueAsMetadata(g))), raw.LLVMValueAsMetadata(x)];
  raw.LLVMNativeCheckMetadataUse(global, home, null);
  raw.LLVMNativeCheckMetadataUse(local, home, f);
  expect(() => raw.LLVMNativeCheckMetadataUse(global, away, null)).toThrow(usageError(/@g belongs to another module/));
  expect(() => raw.LLVMNativeCheckMetadataUse(local, home, null)).toThrow(usageError(/%x belongs to another function/));
});

test('named metadata is edited and erased', () => {
  raw.LLVMNativeAddNamedMetadataNodes(mod, 'n', [tuple()], false);
  raw.LLVMNativeAddNamedMetadataNodes(mod, 'n', [tuple(null)], false);
  const named = raw.LLVMGetNamedMetadata(mod, 'n')!;
  expect(raw.LLVMNativeGetNamedMetadataNodes(named)).toEqual([tuple(), tuple(null)]);
  raw.LLVMNativeAddNamedMetadataNodes(mod, 'n', [tuple(null)], true);
  expect(raw.LLVMNativeGetNamedMetadataNodes(named)).toEqual([tuple(null)]);
  raw.LLVMNativeEraseNamedMetadata(named);
  expect(() => raw.LLVMGetNamedMetadataName(named)).toThrow(disposedError());
});

test('FileCheck reports a mismatch, and refuses text with no directives', () => {
  const check = (checks: string) => raw.LLVMNativeFileCheck('one\ntwo', checks, [], ['N=two'], [], false);
  expect(check('CHECK: one\nCHECK-NEXT: [[N]]')).toBe('');
  expect(check('CHECK: three')).toContain('checks:1:8: error: CHECK: expected string not found in input');
  expect(() => check('three')).toThrow(usageError(/no check strings found/));
});

test('calls of the debug intrinsics are told apart', () => {
  const { f } = parse(FUNCTION);
  const builder = builderAt(raw.LLVMAppendBasicBlockInContext(ctx, f, ''));
  const calls = ['declare', 'value', 'label'].map((name) => {
    const callee = raw.LLVMGetIntrinsicDeclaration(mod, raw.LLVMLookupIntrinsicID(`llvm.dbg.${name}`), []);
    const args = raw.LLVMGetParams(callee).map(() => raw.LLVMMetadataAsValue(ctx, tuple()));
    return raw.LLVMBuildCall2(builder, raw.LLVMGlobalGetValueType(callee), callee, args, '');
  });
  const tests = [
    raw.LLVMIsADbgInfoIntrinsic,
    raw.LLVMIsADbgVariableIntrinsic,
    raw.LLVMIsADbgDeclareInst,
    raw.LLVMIsADbgLabelInst,
  ];
  expect(tests.map((isA) => calls.map((call) => Number(isA(call) === call)).join(''))).toEqual([
    '111',
    '110',
    '100',
    '001',
  ]);
});
