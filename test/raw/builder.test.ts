import * as raw from 'llvm-native/raw';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  builderAt,
  ctx,
  disposedError,
  double,
  expectProperty,
  i32,
  i64,
  i8,
  instructionsOf,
  int,
  mod,
  parse,
  ptr,
  show,
  usageError,
  verify,
  voidType,
} from './fixture';

let b: raw.LLVMBuilderRef;
let v: Record<string, any>;

beforeEach(() => {
  v = parse(`
    declare void @callee(i32)
    define { i32, i32 } @f(i32 %x, i32 %y, double %a, double %c, float %s, ptr %p, i1 %t, <2 x i32> %w, { i32, i32 } %r) personality ptr @callee {
    entry:
      unreachable
    one:
      unreachable
    two:
      unreachable
    }`);
  raw.LLVMInstructionEraseFromParent(raw.LLVMGetFirstInstruction(v.entry)!);
  b = builderAt(v.entry);
});

const build = (name: string, ...args: unknown[]) => show((raw as any)[`LLVMBuild${name}`](b, ...args));
const float = () => raw.LLVMFloatTypeInContext(ctx);
const calleeType = () => raw.LLVMGlobalGetValueType(v.callee);
const SEQ_CST = raw.LLVMAtomicOrderingSequentiallyConsistent;
const MONOTONIC = raw.LLVMAtomicOrderingMonotonic;

test.each(
  'Add NSWAdd NUWAdd Sub NSWSub NUWSub Mul NSWMul NUWMul UDiv ExactUDiv SDiv ExactSDiv URem SRem Shl LShr AShr And Or Xor'.split(
    ' ',
  ),
)('LLVMBuild%s', (name) => {
  const opcode = name.replace(/^(NSW|NUW|Exact)(.*)/, '$2 $1').toLowerCase();
  expect(build(name, v.x, v.y, 'n')).toBe(`%n = ${opcode} i32 %x, %y`);
});

test.each(['FAdd', 'FSub', 'FMul', 'FDiv', 'FRem'])('LLVMBuild%s', (name) => {
  expect(build(name, v.a, v.c, 'n')).toBe(`%n = ${name.toLowerCase()} double %a, %c`);
});

// prettier-ignore
test.each<[string, () => unknown[], string]>([
  ['BinOp', () => [raw.LLVMShl, v.x, v.y], 'shl i32 %x, %y'],
  ['Neg', () => [v.x], 'sub i32 0, %x'],
  ['NSWNeg', () => [v.x], 'sub nsw i32 0, %x'],
  ['FNeg', () => [v.a], 'fneg double %a'],
  ['Not', () => [v.x], 'xor i32 %x, -1'],
  ['Freeze', () => [v.x], 'freeze i32 %x'],
  ['IsNull', () => [v.p], 'icmp eq ptr %p, null'],
  ['IsNotNull', () => [v.p], 'icmp ne ptr %p, null'],
  ['ICmp', () => [raw.LLVMIntSLT, v.x, v.y], 'icmp slt i32 %x, %y'],
  ['FCmp', () => [raw.LLVMRealUGE, v.a, v.c], 'fcmp uge double %a, %c'],
  ['Trunc', () => [v.x, i8], 'trunc i32 %x to i8'],
  ['ZExt', () => [v.x, i64], 'zext i32 %x to i64'],
  ['SExt', () => [v.x, i64], 'sext i32 %x to i64'],
  ['FPToUI', () => [v.a, i8], 'fptoui double %a to i8'],
  ['FPToSI', () => [v.a, i8], 'fptosi double %a to i8'],
  ['UIToFP', () => [v.x, double], 'uitofp i32 %x to double'],
  ['SIToFP', () => [v.x, double], 'sitofp i32 %x to double'],
  ['FPTrunc', () => [v.a, float()], 'fptrunc double %a to float'],
  ['FPExt', () => [v.s, double], 'fpext float %s to double'],
  ['FPCast', () => [v.s, double], 'fpext float %s to double'],
  ['PtrToInt', () => [v.p, i64], 'ptrtoint ptr %p to i64'],
  ['PointerCast', () => [v.p, i64], 'ptrtoint ptr %p to i64'],
  ['IntToPtr', () => [v.x, ptr], 'inttoptr i32 %x to ptr'],
  ['BitCast', () => [v.a, i64], 'bitcast double %a to i64'],
  ['AddrSpaceCast', () => [v.p, raw.LLVMPointerTypeInContext(ctx, 1)], 'addrspacecast ptr %p to ptr addrspace(1)'],
  ['ZExtOrBitCast', () => [v.x, i64], 'zext i32 %x to i64'],
  ['SExtOrBitCast', () => [v.x, i64], 'sext i32 %x to i64'],
  ['TruncOrBitCast', () => [v.x, float()], 'bitcast i32 %x to float'],
  ['IntCast', () => [v.x, i64], 'sext i32 %x to i64'],
  ['IntCast2', () => [v.x, i64, false], 'zext i32 %x to i64'],
  ['Cast', () => [raw.LLVMGetCastOpcode(v.x, true, double, true), v.x, double], 'sitofp i32 %x to double'],
  ['Alloca', () => [i32], 'alloca i32, align 4'],
  ['ArrayAlloca', () => [i8, v.x], 'alloca i8, i32 %x, align 1'],
  ['Malloc', () => [i8], 'tail call ptr @malloc(i32 ptrtoint (ptr getelementptr (i8, ptr null, i32 1) to i32))'],
  ['Load2', () => [i32, v.p], 'load i32, ptr %p, align 4'],
  ['GEP2', () => [i32, v.p, [v.x]], 'getelementptr i32, ptr %p, i32 %x'],
  ['InBoundsGEP2', () => [i32, v.p, [v.x]], 'getelementptr inbounds i32, ptr %p, i32 %x'],
  ['StructGEP2', () => [raw.LLVMTypeOf(v.r), v.p, 1], 'getelementptr inbounds nuw { i32, i32 }, ptr %p, i32 0, i32 1'],
  ['Select', () => [v.t, v.x, v.y], 'select i1 %t, i32 %x, i32 %y'],
  ['VAArg', () => [v.p, i32], 'va_arg ptr %p, i32'],
  ['ExtractElement', () => [v.w, v.x], 'extractelement <2 x i32> %w, i32 %x'],
  ['InsertElement', () => [v.w, v.x, v.y], 'insertelement <2 x i32> %w, i32 %x, i32 %y'],
  ['ShuffleVector', () => [v.w, v.w, raw.LLVMConstVector([int(3)])], 'shufflevector <2 x i32> %w, <2 x i32> %w, <1 x i32> <i32 3>'],
  ['ExtractValue', () => [v.r, 1], 'extractvalue { i32, i32 } %r, 1'],
  ['InsertValue', () => [v.r, v.x, 1], 'insertvalue { i32, i32 } %r, i32 %x, 1'],
  ['Phi', () => [i32], 'phi i32'],
  ['LandingPad', () => [i32, null, 0], 'landingpad i32'],
  ['CleanupPad', () => [null, [v.x]], 'cleanuppad within none [i32 %x]'],
])('LLVMBuild%s', (name, args, text) => {
  expect(build(name, ...args(), 'n')).toBe(`%n = ${text}`);
});

// prettier-ignore
test.each<[string, () => unknown[], string]>([
  ['RetVoid', () => [], 'ret void'],
  ['Ret', () => [v.r], 'ret { i32, i32 } %r'],
  ['AggregateRet', () => [[int(1), int(2)]], 'ret { i32, i32 } { i32 1, i32 2 }'],
  ['Unreachable', () => [], 'unreachable'],
  ['Resume', () => [v.x], 'resume i32 %x'],
  ['Br', () => [v.one], 'br label %one'],
  ['CondBr', () => [v.t, v.one, v.two], 'br i1 %t, label %one, label %two'],
  ['Switch', () => [v.x, v.one, 0], 'switch i32 %x, label %one [ ]'],
  ['IndirectBr', () => [v.p, 0], 'indirectbr ptr %p, []'],
  ['Call2', () => [calleeType(), v.callee, [v.x], ''], 'call void @callee(i32 %x)'],
  ['Invoke2', () => [calleeType(), v.callee, [v.x], v.one, v.two, ''], 'invoke void @callee(i32 %x) to label %one unwind label %two'],
  ['CallBr', () => [calleeType(), v.callee, v.one, [v.two], [v.x], [], ''], 'callbr void @callee(i32 %x) to label %one [label %two]'],
  ['Store', () => [v.x, v.p], 'store i32 %x, ptr %p, align 4'],
  ['Free', () => [v.p], 'tail call void @free(ptr %p)'],
  ['ArrayMalloc', () => [i8, v.x, 'n'], '%n = tail call ptr @malloc(i32 %mallocsize)'],
  ['MemSet', () => [v.p, int(7, i8), v.x, 2], 'call void @llvm.memset.p0.i32(ptr align 2 %p, i8 7, i32 %x, i1 false)'],
  ['MemCpy', () => [v.p, 2, v.p, 4, v.x], 'call void @llvm.memcpy.p0.p0.i32(ptr align 2 %p, ptr align 4 %p, i32 %x, i1 false)'],
  ['MemMove', () => [v.p, 2, v.p, 4, v.x], 'call void @llvm.memmove.p0.p0.i32(ptr align 2 %p, ptr align 4 %p, i32 %x, i1 false)'],
  ['GEPWithNoWrapFlags', () => [i8, v.p, [v.x], 'n', raw.LLVMGEPFlagNUSW], '%n = getelementptr nusw i8, ptr %p, i32 %x'],
  ['PtrDiff2', () => [i32, v.p, v.p, 'n'], '%n = sdiv exact i64 %2, ptrtoint (ptr getelementptr (i32, ptr null, i32 1) to i64)'],
  ['GlobalString', () => ['é', 'n'], String.raw`@n = private unnamed_addr constant [3 x i8] c"\C3\A9\00", align 1`],
  ['GlobalStringPtr', () => ['e', 'n'], String.raw`@n = private unnamed_addr constant [2 x i8] c"e\00", align 1`],
  ['Fence', () => [SEQ_CST, true, ''], 'fence syncscope("singlethread") seq_cst'],
  ['FenceSyncScope', () => [SEQ_CST, raw.LLVMGetSyncScopeID(ctx, 'wave'), ''], 'fence syncscope("wave") seq_cst'],
  ['AtomicRMW', () => [raw.LLVMAtomicRMWBinOpMax, v.p, v.x, SEQ_CST, false], '%0 = atomicrmw max ptr %p, i32 %x seq_cst, align 4'],
  ['AtomicRMWSyncScope', () => [raw.LLVMAtomicRMWBinOpOr, v.p, v.x, SEQ_CST, 0], '%0 = atomicrmw or ptr %p, i32 %x syncscope("singlethread") seq_cst, align 4'],
  ['AtomicCmpXchg', () => [v.p, v.x, v.y, SEQ_CST, MONOTONIC, false], '%0 = cmpxchg ptr %p, i32 %x, i32 %y seq_cst monotonic, align 4'],
  ['AtomicCmpXchgSyncScope', () => [v.p, v.x, v.y, SEQ_CST, MONOTONIC, 1], '%0 = cmpxchg ptr %p, i32 %x, i32 %y seq_cst monotonic, align 4'],
])('LLVMBuild%s', (name, args, text) => {
  expect(build(name, ...args()).replace(/\s+/g, ' ')).toBe(text);
});

test("what folds to an existing value has that value's handle", () => {
  const sum = raw.LLVMBuildAdd(b, v.x, v.y, '');
  expect(raw.LLVMBuildAdd(b, int(1), int(2), '')).toBe(int(3));
  expect(raw.LLVMBuildBitCast(b, sum, i32, '')).toBe(sum);
  expect(raw.LLVMGetFirstInstruction(v.entry)).toBe(sum);
});

test('operand bundles', () => {
  const bundle = raw.LLVMCreateOperandBundle('deopt', [v.y]);
  const call = raw.LLVMBuildCallWithOperandBundles(b, calleeType(), v.callee, [v.x], [bundle], '');
  expect(show(call)).toBe('call void @callee(i32 %x) [ "deopt"(i32 %y) ]');
  expect(build('InvokeWithOperandBundles', calleeType(), v.callee, [v.x], v.one, v.two, [bundle], '')).toContain(
    '[ "deopt"(i32 %y) ]',
  );
  raw.LLVMDisposeOperandBundle(bundle);
  expect(() => raw.LLVMGetOperandBundleTag(bundle)).toThrow(disposedError());
  const copy = raw.LLVMGetOperandBundleAtIndex(call, 0);
  expect([raw.LLVMGetNumOperandBundles(call), raw.LLVMGetOperandBundleTag(copy)]).toEqual([1, 'deopt']);
  expect([raw.LLVMGetNumOperandBundleArgs(copy), raw.LLVMGetOperandBundleArgAtIndex(copy, 0)]).toEqual([1, v.y]);
});

test('funclets', () => {
  const type = raw.LLVMFunctionType(voidType, [], false);
  const fn = raw.LLVMAddFunction(mod, 'g', type);
  raw.LLVMSetPersonalityFn(fn, v.callee);
  const [entry, dispatch, handler, cleanup, done] = ['entry', 'dispatch', 'handler', 'cleanup', 'done'].map((name) =>
    raw.LLVMAppendBasicBlockInContext(ctx, fn, name),
  );
  raw.LLVMBuildUnreachable(b);
  raw.LLVMBuildInvoke2(builderAt(entry), type, fn, [], done, dispatch, '');
  const choice = raw.LLVMBuildCatchSwitch(builderAt(dispatch), null, cleanup, 1, 'choice');
  raw.LLVMAddHandler(choice, handler);
  const pad = raw.LLVMBuildCatchPad(builderAt(handler), choice, [int(1)], 'pad');
  expect(show(raw.LLVMBuildCatchRet(builderAt(handler), pad, done))).toBe('catchret from %pad to label %done');
  const tidy = raw.LLVMBuildCleanupPad(builderAt(cleanup), null, [], 'tidy');
  expect(show(raw.LLVMBuildCleanupRet(builderAt(cleanup), tidy, null))).toBe('cleanupret from %tidy unwind to caller');
  raw.LLVMBuildRetVoid(builderAt(done));
  verify();
  expect([raw.LLVMGetNumHandlers(choice), raw.LLVMGetHandlers(choice)]).toEqual([1, [handler]]);
  expect([raw.LLVMGetUnwindDest(choice), raw.LLVMGetArgOperand(pad, 0)]).toEqual([cleanup, int(1)]);
  raw.LLVMSetArgOperand(pad, 0, int(2));
  expect(show(pad)).toBe('%pad = catchpad within %choice [i32 2]');
  const other = raw.LLVMBuildCatchSwitch(b, null, null, 0, '');
  expectProperty(pad, raw.LLVMGetParentCatchSwitch, raw.LLVMSetParentCatchSwitch, choice, other);
});

describe('the position', () => {
  test('is set in each way', () => {
    const add = (name: string) => raw.LLVMBuildAdd(b, v.x, v.y, name);
    const last = add('e');
    raw.LLVMPositionBuilderBefore(b, last);
    const d = add('d');
    raw.LLVMPositionBuilder(b, v.entry, d);
    const c = add('c2');
    raw.LLVMPositionBuilderBeforeDbgRecords(b, v.entry, c);
    const second = add('b');
    raw.LLVMPositionBuilderBeforeInstrAndDbgRecords(b, second);
    const first = add('a2');
    expect(instructionsOf(v.f).slice(0, 5)).toEqual([first, second, c, d, last]);
    expect([raw.LLVMGetInsertBlock(b), raw.LLVMGetBuilderContext(b)]).toEqual([v.entry, ctx]);
  });

  test('can be cleared, after which what needs a module throws', () => {
    raw.LLVMClearInsertionPosition(b);
    expect(raw.LLVMGetInsertBlock(b)).toBeNull();
    expect(() => raw.LLVMBuildLoad2(b, i32, v.p, '')).toThrow(usageError(/positioned/));
    raw.LLVMDisposeBuilder(b);
    expect(() => raw.LLVMGetInsertBlock(b)).toThrow(disposedError());
  });
});

test('the default floating-point accuracy', () => {
  const tag = raw.LLVMMDNodeInContext2(ctx, [raw.LLVMValueAsMetadata(raw.LLVMConstReal(float(), 2.5))]);
  expectProperty(b, raw.LLVMBuilderGetDefaultFPMathTag, raw.LLVMBuilderSetDefaultFPMathTag, null, tag);
  expect(build('FAdd', v.a, v.c, '')).toContain('!fpmath');
});
