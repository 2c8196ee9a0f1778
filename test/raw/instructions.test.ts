import * as raw from 'llvm-native/raw';
import { beforeEach, expect, test } from 'vitest';
import { ctx, expectProperty, i32, i64, int, parse, ptr, show, usageError } from './fixture';

let v: Record<string, any>;

beforeEach(() => {
  v = parse(`
    declare i32 @callee(i32)
    define void @f(i32 %x, i32 %y, double %a, ptr %p, i1 %t, i1 %u, <2 x i32> %w, { i8, { i8, i8 } } %r) personality ptr @callee {
    entry:
      %add = add i32 %x, %y
      %div = udiv i32 %x, %y
      %or = or i32 %x, %y
      %zext = zext i32 %x to i64
      %icmp = icmp slt i32 %x, %y
      %fcmp = fcmp une double %a, %a
      %fadd = fadd double %a, %a
      %call = call i32 @callee(i32 %x)
      %slot = alloca i64
      %gep = getelementptr [4 x i32], ptr %p, i32 %x, i32 %y
      %part = extractvalue { i8, { i8, i8 } } %r, 1, 0
      %shuffle = shufflevector <2 x i32> %w, <2 x i32> %w, <3 x i32> <i32 3, i32 poison, i32 0>
      %load = load i32, ptr %p, align 4
      %rmw = atomicrmw add ptr %p, i32 1 monotonic
      %swap = cmpxchg ptr %p, i32 1, i32 2 monotonic monotonic
      br i1 %t, label %one, label %two
    one:
      switch i32 %x, label %two [ i32 5, label %three ]
    two:
      %phi = phi i32 [ %x, %entry ], [ %y, %one ]
      %invoke = invoke i32 @callee(i32 %x) to label %three unwind label %pad
    three:
      %jump = callbr i32 asm "", "=r,!i"() to label %four [label %one]
    four:
      ret void
    pad:
      %landing = landingpad i32 catch ptr @callee
      unreachable
    }`);
});

const terminatorOf = (block: raw.LLVMBasicBlockRef) => raw.LLVMGetBasicBlockTerminator(block)!;
const MONOTONIC = raw.LLVMAtomicOrderingMonotonic;
const ACQUIRE = raw.LLVMAtomicOrderingAcquire;

// prettier-ignore
test.each<[string, string, (value: any) => unknown, (value: any, to: any) => void, unknown, unknown]>([
  ['add nuw', 'add', raw.LLVMGetNUW, raw.LLVMSetNUW, false, true],
  ['add nsw', 'add', raw.LLVMGetNSW, raw.LLVMSetNSW, false, true],
  ['udiv exact', 'div', raw.LLVMGetExact, raw.LLVMSetExact, false, true],
  ['or disjoint', 'or', raw.LLVMGetIsDisjoint, raw.LLVMSetIsDisjoint, false, true],
  ['zext nneg', 'zext', raw.LLVMGetNNeg, raw.LLVMSetNNeg, false, true],
  ['icmp samesign', 'icmp', raw.LLVMGetICmpSameSign, raw.LLVMSetICmpSameSign, false, true],
  ['fadd nnan', 'fadd', raw.LLVMGetFastMathFlags, raw.LLVMSetFastMathFlags, 0, raw.LLVMFastMathNoNaNs],
  ['call fastcc', 'call', raw.LLVMGetInstructionCallConv, raw.LLVMSetInstructionCallConv, 0, raw.LLVMFastCallConv],
  ['= tail call', 'call', raw.LLVMIsTailCall, raw.LLVMSetTailCall, false, true],
  ['notail call', 'call', raw.LLVMGetTailCallKind, raw.LLVMSetTailCallKind, 0, raw.LLVMTailCallKindNoTail],
  ['getelementptr inbounds', 'gep', raw.LLVMIsInBounds, raw.LLVMSetIsInBounds, false, true],
  ['getelementptr nuw', 'gep', raw.LLVMGEPGetNoWrapFlags, raw.LLVMGEPSetNoWrapFlags, 0, raw.LLVMGEPFlagNUW],
  ['load volatile', 'load', raw.LLVMGetVolatile, raw.LLVMSetVolatile, false, true],
  ['acquire, align 4', 'load', raw.LLVMGetOrdering, raw.LLVMSetOrdering, raw.LLVMAtomicOrderingNotAtomic, ACQUIRE],
  ['atomicrmw nand', 'rmw', raw.LLVMGetAtomicRMWBinOp, raw.LLVMSetAtomicRMWBinOp, raw.LLVMAtomicRMWBinOpAdd, raw.LLVMAtomicRMWBinOpNand],
  ['syncscope("singlethread")', 'rmw', raw.LLVMIsAtomicSingleThread, raw.LLVMSetAtomicSingleThread, false, true],
  ['("singlethread") monotonic', 'swap', raw.LLVMGetAtomicSyncScopeID, raw.LLVMSetAtomicSyncScopeID, 1, 0],
  ['cmpxchg weak', 'swap', raw.LLVMGetWeak, raw.LLVMSetWeak, false, true],
  ['acquire monotonic', 'swap', raw.LLVMGetCmpXchgSuccessOrdering, raw.LLVMSetCmpXchgSuccessOrdering, MONOTONIC, ACQUIRE],
  ['monotonic acquire', 'swap', raw.LLVMGetCmpXchgFailureOrdering, raw.LLVMSetCmpXchgFailureOrdering, MONOTONIC, ACQUIRE],
  ['cleanup', 'landing', raw.LLVMIsCleanup, raw.LLVMSetCleanup, false, true],
])('%s is read and set, on the right instruction only', (text, name, get, set, before, after) => {
  expectProperty(v[name], get, set, before, after);
  expect(show(v[name])).toContain(text);
  expect(() => set(v.slot, after)).toThrow(usageError(/got AllocaInst/));
});

test('opcodes and predicates', () => {
  expect([v.add, v.phi].map((value) => raw.LLVMGetInstructionOpcode(value))).toEqual([raw.LLVMAdd, raw.LLVMPHI]);
  expect([raw.LLVMGetICmpPredicate(v.icmp), raw.LLVMGetFCmpPredicate(v.fcmp)]).toEqual([
    raw.LLVMIntSLT,
    raw.LLVMRealUNE,
  ]);
  expect([v.fadd, v.add].map((value) => raw.LLVMCanValueUseFastMathFlags(value))).toEqual([true, false]);
  expect([v.rmw, v.load].map((value) => raw.LLVMIsAtomic(value))).toEqual([true, false]);
});

test('calls, invokes and callbr', () => {
  expect([raw.LLVMGetCalledValue(v.call), raw.LLVMGetNumArgOperands(v.call)]).toEqual([v.callee, 1]);
  expect(raw.LLVMGetCalledFunctionType(v.call)).toBe(raw.LLVMFunctionType(i32, [i32], false));
  expectProperty(v.invoke, raw.LLVMGetNormalDest, raw.LLVMSetNormalDest, v.three, v.four);
  expectProperty(v.invoke, raw.LLVMGetUnwindDest, raw.LLVMSetUnwindDest, v.pad, v.one);
  expect([raw.LLVMGetCallBrDefaultDest(v.jump), raw.LLVMGetCallBrNumIndirectDests(v.jump)]).toEqual([v.four, 1]);
  expect(raw.LLVMGetCallBrIndirectDest(v.jump, 0)).toBe(v.one);
});

test('a branch', () => {
  const branch = terminatorOf(v.entry);
  expect([raw.LLVMIsConditional(branch), raw.LLVMGetNumSuccessors(branch)]).toEqual([true, 2]);
  expectProperty(branch, raw.LLVMGetCondition, raw.LLVMSetCondition, v.t, v.u);
  raw.LLVMSetSuccessor(branch, 1, v.four);
  expect([raw.LLVMGetSuccessor(branch, 0), show(branch)]).toEqual([v.one, 'br i1 %u, label %one, label %four']);
  expect(() => raw.LLVMGetSuccessor(branch, 2)).toThrow(usageError(/expected 0 to 1/));
});

test('a switch', () => {
  const choice = terminatorOf(v.one);
  raw.LLVMAddCase(choice, int(6), v.four);
  raw.LLVMSetSwitchCaseValue(choice, 1, int(4));
  expect([1, 2].map((index) => raw.LLVMGetSwitchCaseValue(choice, index))).toEqual([int(4), int(6)]);
  expect(raw.LLVMGetSwitchDefaultDest(choice)).toBe(v.two);
  expect(() => raw.LLVMGetSwitchCaseValue(choice, 0)).toThrow(usageError(/expected 1 to 2/));
});

test('an indirect branch', () => {
  const builder = raw.LLVMCreateBuilderInContext(ctx);
  raw.LLVMPositionBuilderAtEnd(builder, raw.LLVMAppendBasicBlockInContext(ctx, v.f, ''));
  const jump = raw.LLVMBuildIndirectBr(builder, v.p, 1);
  raw.LLVMAddDestination(jump, v.four);
  expect(show(jump)).toBe('indirectbr ptr %p, [label %four]');
});

test('a phi and a landing pad grow', () => {
  raw.LLVMAddIncoming(v.phi, [int(1)], [v.four]);
  expect(raw.LLVMCountIncoming(v.phi)).toBe(3);
  expect([raw.LLVMGetIncomingValue(v.phi, 2), raw.LLVMGetIncomingBlock(v.phi, 2)]).toEqual([int(1), v.four]);
  expect(() => raw.LLVMAddIncoming(v.phi, [int(1)], [])).toThrow(usageError(/a block for each/));
  raw.LLVMAddClause(v.landing, raw.LLVMConstNull(ptr));
  expect([raw.LLVMGetNumClauses(v.landing), raw.LLVMGetClause(v.landing, 0)]).toEqual([2, v.callee]);
});

test('types, indices and masks', () => {
  expect(raw.LLVMGetAllocatedType(v.slot)).toBe(i64);
  expect(raw.LLVMGetGEPSourceElementType(v.gep)).toBe(raw.LLVMArrayType2(i32, 4));
  expect([raw.LLVMGetNumIndices(v.gep), raw.LLVMGetIndices(v.part)]).toEqual([2, [1, 0]]);
  const mask = Array.from({ length: raw.LLVMGetNumMaskElements(v.shuffle) }, (_, i) =>
    raw.LLVMGetMaskValue(v.shuffle, i),
  );
  expect(mask).toEqual([3, raw.LLVMGetUndefMaskElem(), 0]);
});
