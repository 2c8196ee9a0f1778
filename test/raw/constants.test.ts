import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { AWKWARD, ctx, double, i32, i64, i8, int, parse, ptr, show, usageError, voidType } from './fixture';

test('null, undef and poison', () => {
  const values = [raw.LLVMConstNull(i8), raw.LLVMConstAllOnes(i8), raw.LLVMGetUndef(i8), raw.LLVMGetPoison(i8)];
  expect(values.map(show)).toEqual(['i8 0', 'i8 -1', 'i8 undef', 'i8 poison']);
  expect(values.map((value) => raw.LLVMIsNull(value))).toEqual([true, false, false, false]);
  expect(values.map((value) => raw.LLVMIsUndef(value))).toEqual([false, false, true, true]);
  expect(values.map((value) => raw.LLVMIsPoison(value))).toEqual([false, false, false, true]);
  expect(show(raw.LLVMConstPointerNull(ptr))).toBe('ptr null');
});

test('integers keep all their bits', () => {
  const value = raw.LLVMConstInt(i64, 2n ** 63n + 1n, false);
  expect(raw.LLVMConstIntGetZExtValue(value)).toBe(2n ** 63n + 1n);
  expect(raw.LLVMConstIntGetSExtValue(value)).toBe(1n - 2n ** 63n);
  const wide = raw.LLVMConstIntOfArbitraryPrecision(raw.LLVMInt128TypeInContext(ctx), [3n, 5n]);
  expect(show(wide)).toBe(`i128 ${(5n << 64n) + 3n}`);
  expect(raw.LLVMConstIntOfString(i32, 'ff', 16)).toBe(int(255));
  expect(raw.LLVMConstIntOfStringAndSize(i32, '101', 2)).toBe(int(5));
});

test('floats', () => {
  const value = raw.LLVMConstReal(double, 1.5);
  expect(raw.LLVMConstRealGetDouble(value)).toEqual([1.5, false]);
  expect(raw.LLVMConstRealOfString(double, '1.5')).toBe(value);
  expect(raw.LLVMConstFPFromBits(double, [0x3ff8n << 48n])).toBe(value);
  const quad = raw.LLVMFP128TypeInContext(ctx);
  expect(raw.LLVMConstRealGetDouble(raw.LLVMConstRealOfStringAndSize(quad, '0.1'))).toEqual([0.1, true]);
  expect(() => raw.LLVMConstFPFromBits(quad, [0n])).toThrow(usageError(/2 words/));
});

test('text and bytes survive as a constant', () => {
  const text = raw.LLVMConstStringInContext2(ctx, AWKWARD, true);
  expect(show(text)).toBe(String.raw`[8 x i8] c"a\00\C3\A9\F0\9F\98\80"`);
  expect([raw.LLVMIsConstantString(text), raw.LLVMGetAsString(text)]).toEqual([true, AWKWARD]);
  expect(raw.LLVMGetAsString(raw.LLVMConstStringInContext(ctx, AWKWARD, false))).toBe(`${AWKWARD}\0`);
  const bytes = Buffer.from([0xff, 0, 0xfe, 0x80]);
  expect(raw.LLVMGetRawDataValues(raw.LLVMConstDataArray(i8, bytes))).toEqual(bytes);
  // LLVM folds an empty string to zeroinitializer, on which the C function would crash.
  expect(() => raw.LLVMGetAsString(raw.LLVMConstStringInContext2(ctx, '', false))).toThrow(usageError());
});

test('aggregates', () => {
  const items = [int(1), int(2)];
  const named = raw.LLVMStructCreateNamed(ctx, 'P');
  raw.LLVMStructSetBody(named, [i32, i32], false);
  expect(show(raw.LLVMConstStructInContext(ctx, items, true))).toBe('<{ i32, i32 }> <{ i32 1, i32 2 }>');
  expect(show(raw.LLVMConstNamedStruct(named, items))).toBe('%P { i32 1, i32 2 }');
  expect(show(raw.LLVMConstVector(items))).toBe('<2 x i32> <i32 1, i32 2>');
  const array = raw.LLVMConstArray2(i32, items);
  expect([show(array), raw.LLVMConstArray(i32, items)]).toEqual(['[2 x i32] [i32 1, i32 2]', array]);
  expect([1, 2].map((index) => raw.LLVMGetAggregateElement(array, index))).toEqual([int(2), null]);
});

const ADDRESS = 'i64 ptrtoint (ptr @g to i64)';

test.each([
  ['add', raw.LLVMConstAdd],
  ['add nsw', raw.LLVMConstNSWAdd],
  ['add nuw', raw.LLVMConstNUWAdd],
  ['sub', raw.LLVMConstSub],
  ['sub nsw', raw.LLVMConstNSWSub],
  ['sub nuw', raw.LLVMConstNUWSub],
  ['xor', raw.LLVMConstXor],
])('the expression %s', (operation, make) => {
  const { g } = parse('@g = global i32 0');
  expect(show(make(raw.LLVMConstPtrToInt(g, i64), int(3, i64)))).toBe(`i64 ${operation} (${ADDRESS}, i64 3)`);
});

test('other expressions', () => {
  const { g } = parse('@g = global i32 0');
  const far = raw.LLVMPointerTypeInContext(ctx, 1);
  expect([raw.LLVMConstNeg(int(5)), raw.LLVMConstNSWNeg(int(6)), raw.LLVMConstNot(int(6))]).toEqual(
    [-5, -6, -7].map((n) => int(n)),
  );
  expect([raw.LLVMConstTrunc(int(257), i8), raw.LLVMConstTruncOrBitCast(int(258), i8)]).toEqual([
    int(1, i8),
    int(2, i8),
  ]);
  expect(raw.LLVMConstBitCast(raw.LLVMConstReal(double, 2), i64)).toBe(int(2 ** 62, i64));
  expect(show(raw.LLVMConstIntToPtr(int(8), ptr))).toBe('ptr inttoptr (i32 8 to ptr)');
  expect(raw.LLVMGetConstOpcode(raw.LLVMConstAddrSpaceCast(g, far))).toBe(raw.LLVMAddrSpaceCast);
  expect(show(raw.LLVMConstPointerCast(g, i64))).toBe(ADDRESS);
  expect(show(raw.LLVMConstGEP2(i32, g, [int(1)]))).toBe('ptr getelementptr (i32, ptr @g, i32 1)');
  expect(show(raw.LLVMConstInBoundsGEP2(i32, g, [int(1)]))).toBe('ptr getelementptr inbounds (i32, ptr @g, i32 1)');
  expect(show(raw.LLVMConstGEPWithNoWrapFlags(i32, g, [int(1)], raw.LLVMGEPFlagNUW))).toContain('getelementptr nuw');
  expect(show(raw.LLVMSizeOf(double))).toContain('(double, ptr null, i32 1)');
  expect(show(raw.LLVMAlignOf(double))).toContain('({ i1, double }, ptr null');
});

test('vector expressions', () => {
  const vector = (...lanes: number[]) => raw.LLVMConstVector(lanes.map((lane) => int(lane)));
  expect(raw.LLVMConstExtractElement(vector(4, 5), int(1))).toBe(int(5));
  expect(raw.LLVMConstInsertElement(vector(4, 5), int(9), int(0))).toBe(vector(9, 5));
  expect(raw.LLVMConstShuffleVector(vector(4, 5), vector(6, 7), vector(3, 0))).toBe(vector(7, 4));
});

test('signed pointers and block addresses', () => {
  const { g, f, next } = parse('@g = global i32 0\ndefine void @f() {\n br label %next\nnext:\n ret void\n}');
  const parts = [g, int(2), int(77, i64), raw.LLVMConstPointerNull(ptr)] as const;
  const signed = raw.LLVMConstantPtrAuth(...parts);
  expect([
    raw.LLVMGetConstantPtrAuthPointer(signed),
    raw.LLVMGetConstantPtrAuthKey(signed),
    raw.LLVMGetConstantPtrAuthDiscriminator(signed),
    raw.LLVMGetConstantPtrAuthAddrDiscriminator(signed),
  ]).toEqual(parts);
  const address = raw.LLVMBlockAddress(f, next);
  expect([raw.LLVMGetBlockAddressFunction(address), raw.LLVMGetBlockAddressBasicBlock(address)]).toEqual([f, next]);
});

test('inline assembly', () => {
  const type = raw.LLVMFunctionType(voidType, [], false);
  const asm = raw.LLVMGetInlineAsm(type, 'nop', '~{memory}', true, false, raw.LLVMInlineAsmDialectIntel, true);
  expect([
    raw.LLVMGetInlineAsmFunctionType(asm),
    raw.LLVMGetInlineAsmAsmString(asm),
    raw.LLVMGetInlineAsmConstraintString(asm),
    raw.LLVMGetInlineAsmHasSideEffects(asm),
    raw.LLVMGetInlineAsmNeedsAlignedStack(asm),
    raw.LLVMGetInlineAsmDialect(asm),
    raw.LLVMGetInlineAsmCanUnwind(asm),
  ]).toEqual([type, 'nop', '~{memory}', true, false, raw.LLVMInlineAsmDialectIntel, true]);
  expect(show(raw.LLVMConstInlineAsm(type, 'nop', '', false, true))).toBe('ptr asm alignstack "nop", ""');
});
