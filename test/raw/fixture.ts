import * as raw from 'llvm-native/raw';
import { afterEach, beforeEach, expect } from 'vitest';

/** A context, an empty module and common types, all made anew for each test. */
export let ctx: raw.LLVMContextRef;
export let mod: raw.LLVMModuleRef;
export let i1: raw.LLVMTypeRef, i8: raw.LLVMTypeRef, i32: raw.LLVMTypeRef, i64: raw.LLVMTypeRef;
export let double: raw.LLVMTypeRef, ptr: raw.LLVMTypeRef, voidType: raw.LLVMTypeRef;

beforeEach(() => {
  ctx = raw.LLVMContextCreate();
  mod = raw.LLVMModuleCreateWithNameInContext('test', ctx);
  [i1, i8, i32, i64] = [1, 8, 32, 64].map((bits) => raw.LLVMIntTypeInContext(ctx, bits));
  double = raw.LLVMDoubleTypeInContext(ctx);
  ptr = raw.LLVMPointerTypeInContext(ctx, 0);
  voidType = raw.LLVMVoidTypeInContext(ctx);
});
afterEach(() => raw.LLVMContextDispose(ctx));

export { AWKWARD, disposedError, expectError, usageError } from '../support/errors.js';

export const show = (value: raw.LLVMValueRef) => raw.LLVMPrintValueToString(value).trim();
export const showNode = (node: raw.LLVMMetadataRef) => show(raw.LLVMMetadataAsValue(ctx, node));
export const int = (value: number, type = i32) => raw.LLVMConstInt(type, BigInt.asUintN(64, BigInt(value)), true);
export const bufferOf = (data: string | Uint8Array) => raw.LLVMCreateMemoryBufferWithMemoryRangeCopy(data, 'input');

/** Follows one of LLVM's linked lists to its end. */
export function walk<T>(first: T | null, next: (item: T) => T | null): T[] {
  return first === null ? [] : [first, ...walk(next(first), next)];
}

export const instructionsOf = (fn: raw.LLVMValueRef) =>
  raw.LLVMGetBasicBlocks(fn).flatMap((block) => walk(raw.LLVMGetFirstInstruction(block), raw.LLVMGetNextInstruction));

/** Parses IR into `mod`, and gives its globals, parameters, blocks and instructions by name. */
export function parse(text: string): Record<string, any> {
  mod = raw.LLVMParseIRInContext2(ctx, bufferOf(text));
  const functions = walk(raw.LLVMGetFirstFunction(mod), raw.LLVMGetNextFunction);
  const values = [
    ...walk(raw.LLVMGetFirstGlobal(mod), raw.LLVMGetNextGlobal),
    ...functions.flatMap((fn) => [
      fn,
      ...raw.LLVMGetParams(fn),
      ...raw.LLVMGetBasicBlocks(fn).map((block) => raw.LLVMBasicBlockAsValue(block)),
      ...instructionsOf(fn),
    ]),
  ];
  return Object.fromEntries(values.map((value) => [raw.LLVMGetValueName2(value), value]));
}

export function builderAt(block: raw.LLVMBasicBlockRef) {
  const builder = raw.LLVMCreateBuilderInContext(ctx);
  raw.LLVMPositionBuilderAtEnd(builder, block);
  return builder;
}

export const verify = (module = mod) => raw.LLVMVerifyModule(module, raw.LLVMReturnStatusAction);

/** Checks that a getter gives `before`, and then what its setter was given. */
export function expectProperty<H, V>(
  handle: H,
  get: (handle: H) => V,
  set: (handle: H, value: V) => void,
  before: V,
  after: V,
) {
  expect(get(handle), get.name).toEqual(before);
  set(handle, after);
  expect(get(handle), get.name).toEqual(after);
}

/** Checks a linked list in both directions. `kind` completes the names LLVMGetFirst..., LLVMGetNext... */
export function expectList(kind: string, parent: unknown, items: unknown[]) {
  const getter = (step: string) => (raw as any)[`LLVMGet${step}${kind}`];
  expect(walk(getter('First')(parent), getter('Next'))).toEqual(items);
  expect(walk(getter('Last')(parent), getter('Previous'))).toEqual(items.toReversed());
}
