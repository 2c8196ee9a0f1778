import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { ctx, double, i32, i8, mod, ptr, usageError, voidType } from './fixture';

const show = raw.LLVMPrintTypeToString;

test.each([
  ['i1', raw.LLVMInt1TypeInContext, raw.LLVMIntegerTypeKind],
  ['i8', raw.LLVMInt8TypeInContext, raw.LLVMIntegerTypeKind],
  ['i16', raw.LLVMInt16TypeInContext, raw.LLVMIntegerTypeKind],
  ['i32', raw.LLVMInt32TypeInContext, raw.LLVMIntegerTypeKind],
  ['i64', raw.LLVMInt64TypeInContext, raw.LLVMIntegerTypeKind],
  ['i128', raw.LLVMInt128TypeInContext, raw.LLVMIntegerTypeKind],
  ['half', raw.LLVMHalfTypeInContext, raw.LLVMHalfTypeKind],
  ['bfloat', raw.LLVMBFloatTypeInContext, raw.LLVMBFloatTypeKind],
  ['float', raw.LLVMFloatTypeInContext, raw.LLVMFloatTypeKind],
  ['double', raw.LLVMDoubleTypeInContext, raw.LLVMDoubleTypeKind],
  ['x86_fp80', raw.LLVMX86FP80TypeInContext, raw.LLVMX86_FP80TypeKind],
  ['fp128', raw.LLVMFP128TypeInContext, raw.LLVMFP128TypeKind],
  ['ppc_fp128', raw.LLVMPPCFP128TypeInContext, raw.LLVMPPC_FP128TypeKind],
  ['void', raw.LLVMVoidTypeInContext, raw.LLVMVoidTypeKind],
  ['label', raw.LLVMLabelTypeInContext, raw.LLVMLabelTypeKind],
  ['x86_amx', raw.LLVMX86AMXTypeInContext, raw.LLVMX86_AMXTypeKind],
  ['token', raw.LLVMTokenTypeInContext, raw.LLVMTokenTypeKind],
  ['metadata', raw.LLVMMetadataTypeInContext, raw.LLVMMetadataTypeKind],
])('%s', (text, make, kind) => {
  const type = make(ctx);
  expect([show(type), raw.LLVMGetTypeKind(type), raw.LLVMGetTypeContext(type)]).toEqual([text, kind, ctx]);
  expect(make(ctx)).toBe(type);
});

test('integers and pointers', () => {
  expect(raw.LLVMGetIntTypeWidth(raw.LLVMIntTypeInContext(ctx, 37))).toBe(37);
  expect(raw.LLVMGetPointerAddressSpace(raw.LLVMPointerType(i8, 3))).toBe(3);
  expect(raw.LLVMPointerTypeIsOpaque(ptr)).toBe(true);
  expect([i32, voidType].map((type) => raw.LLVMTypeIsSized(type))).toEqual([true, false]);
});

test('functions', () => {
  const type = raw.LLVMFunctionType(i32, [ptr, double], true);
  expect(show(type)).toBe('i32 (ptr, double, ...)');
  expect(raw.LLVMIsFunctionVarArg(type)).toBe(true);
  expect(raw.LLVMGetReturnType(type)).toBe(i32);
  expect([raw.LLVMCountParamTypes(type), raw.LLVMGetParamTypes(type)]).toEqual([2, [ptr, double]]);
  expect([raw.LLVMGetNumContainedTypes(type), raw.LLVMGetSubtypes(type)]).toEqual([3, [i32, ptr, double]]);
});

test('structs', () => {
  const literal = raw.LLVMStructTypeInContext(ctx, [i8, i32], true);
  const named = raw.LLVMStructCreateNamed(ctx, 'Paar');
  const state = (type: raw.LLVMTypeRef) =>
    [raw.LLVMGetStructName, raw.LLVMIsLiteralStruct, raw.LLVMIsPackedStruct, raw.LLVMIsOpaqueStruct].map((get) =>
      get(type),
    );
  expect(show(literal)).toBe('<{ i8, i32 }>');
  expect(state(literal)).toEqual([null, true, true, false]);
  expect(state(named)).toEqual(['Paar', false, false, true]);
  raw.LLVMStructSetBody(named, [double, ptr], false);
  expect([raw.LLVMCountStructElementTypes(named), raw.LLVMGetStructElementTypes(named)]).toEqual([2, [double, ptr]]);
  expect(raw.LLVMStructGetTypeAtIndex(named, 1)).toBe(ptr);
  expect([raw.LLVMGetTypeByName2(ctx, 'Paar'), raw.LLVMGetTypeByName(mod, 'Paar')]).toEqual([named, named]);
  expect(raw.LLVMGetTypeByName2(ctx, 'none')).toBeNull();
});

test('arrays and vectors', () => {
  expect(raw.LLVMGetArrayLength(raw.LLVMArrayType(i8, 5))).toBe(5);
  expect(raw.LLVMGetArrayLength2(raw.LLVMArrayType2(i8, 2n ** 60n + 1n))).toBe(2n ** 60n + 1n);
  const vector = raw.LLVMVectorType(double, 4);
  expect([raw.LLVMGetElementType(vector), raw.LLVMGetVectorSize(vector)]).toEqual([double, 4]);
  expect(show(raw.LLVMScalableVectorType(i32, 2))).toBe('<vscale x 2 x i32>');
});

test('target extension types', () => {
  const type = raw.LLVMTargetExtTypeInContext(ctx, 'demo', [i8], [7, 9]);
  expect(show(type)).toBe('target("demo", i8, 7, 9)');
  expect(raw.LLVMGetTargetExtTypeName(type)).toBe('demo');
  expect([raw.LLVMGetTargetExtTypeNumTypeParams(type), raw.LLVMGetTargetExtTypeTypeParam(type, 0)]).toEqual([1, i8]);
  expect([raw.LLVMGetTargetExtTypeNumIntParams(type), raw.LLVMGetTargetExtTypeIntParam(type, 1)]).toEqual([2, 9]);
});

test('a type of another class, an index past the end and a NUL in a name throw', () => {
  expect(() => raw.LLVMGetElementType(ptr)).toThrow(usageError(/array or vector type/));
  expect(() => raw.LLVMGetParamTypes(i32)).toThrow(usageError(/function type/));
  expect(() => raw.LLVMStructGetTypeAtIndex(raw.LLVMStructTypeInContext(ctx, [i8], false), 1)).toThrow(usageError());
  expect(() => raw.LLVMStructCreateNamed(ctx, 'a\0b')).toThrow(usageError(/NUL/));
});
