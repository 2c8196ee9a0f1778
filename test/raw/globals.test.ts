import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import {
  ctx,
  disposedError,
  double,
  expectList,
  expectProperty,
  i32,
  int,
  mod,
  parse,
  ptr,
  show,
  usageError,
  verify,
  voidType,
} from './fixture';

const procedure = () => raw.LLVMFunctionType(voidType, [], false);

test('global variables are added, found and deleted', () => {
  const a = raw.LLVMAddGlobal(mod, i32, 'a');
  const b = raw.LLVMAddGlobalInAddressSpace(mod, double, 'bé', 3);
  expect(show(b)).toBe(String.raw`@"b\C3\A9" = external addrspace(3) global double`);
  expectList('Global', mod, [a, b]);
  expect([raw.LLVMGetNamedGlobal(mod, 'a'), raw.LLVMGetNamedGlobalWithLength(mod, 'bé')]).toEqual([a, b]);
  expect([raw.LLVMGetGlobalParent(a), raw.LLVMGlobalGetValueType(a), raw.LLVMIsDeclaration(a)]).toEqual([
    mod,
    i32,
    true,
  ]);
  raw.LLVMDeleteGlobal(a);
  expect(raw.LLVMGetNamedGlobal(mod, 'a')).toBeNull();
  expect(() => show(a)).toThrow(disposedError());
});

test('the properties of a global variable', () => {
  const g = raw.LLVMAddGlobal(mod, i32, 'g');
  expectProperty(g, raw.LLVMGetInitializer, raw.LLVMSetInitializer, null, int(1));
  expectProperty(g, raw.LLVMGetLinkage, raw.LLVMSetLinkage, raw.LLVMExternalLinkage, raw.LLVMWeakODRLinkage);
  expectProperty(
    g,
    raw.LLVMGetVisibility,
    raw.LLVMSetVisibility,
    raw.LLVMDefaultVisibility,
    raw.LLVMProtectedVisibility,
  );
  expectProperty(
    g,
    raw.LLVMGetDLLStorageClass,
    raw.LLVMSetDLLStorageClass,
    raw.LLVMDefaultStorageClass,
    raw.LLVMDLLExportStorageClass,
  );
  expectProperty(g, raw.LLVMHasUnnamedAddr, raw.LLVMSetUnnamedAddr, false, true);
  expectProperty(
    g,
    raw.LLVMGetUnnamedAddress,
    raw.LLVMSetUnnamedAddress,
    raw.LLVMGlobalUnnamedAddr,
    raw.LLVMLocalUnnamedAddr,
  );
  expectProperty(g, raw.LLVMGetSection, raw.LLVMSetSection, null, '.mine');
  expectProperty(g, raw.LLVMGetAlignment, raw.LLVMSetAlignment, 0, 64);
  expectProperty(g, raw.LLVMIsThreadLocal, raw.LLVMSetThreadLocal, false, true);
  expectProperty(
    g,
    raw.LLVMGetThreadLocalMode,
    raw.LLVMSetThreadLocalMode,
    raw.LLVMGeneralDynamicTLSModel,
    raw.LLVMLocalExecTLSModel,
  );
  expectProperty(g, raw.LLVMIsGlobalConstant, raw.LLVMSetGlobalConstant, false, true);
  expectProperty(g, raw.LLVMIsExternallyInitialized, raw.LLVMSetExternallyInitialized, false, true);
  expect(show(g)).toBe(
    '@g = weak_odr protected dllexport thread_local(localexec) local_unnamed_addr externally_initialized constant i32 1, section ".mine", align 64',
  );
});

test('metadata on a global', () => {
  const g = raw.LLVMAddGlobal(mod, i32, 'g');
  const [a, b] = ['a', 'b'].map((name) => raw.LLVMGetMDKindIDInContext(ctx, name));
  const node = raw.LLVMMDNodeInContext2(ctx, []);
  const attached = () => {
    const [entries, count] = raw.LLVMGlobalCopyAllMetadata(g);
    const all = Array.from({ length: count }, (_, i) => [
      raw.LLVMValueMetadataEntriesGetKind(entries, i),
      raw.LLVMValueMetadataEntriesGetMetadata(entries, i),
    ]);
    raw.LLVMDisposeValueMetadataEntries(entries);
    return all;
  };
  raw.LLVMGlobalSetMetadata(g, a, node);
  raw.LLVMGlobalAddMetadata(g, b, node);
  expect(attached()).toEqual([
    [a, node],
    [b, node],
  ]);
  raw.LLVMGlobalEraseMetadata(g, a);
  expect(attached()).toEqual([[b, node]]);
  raw.LLVMGlobalClearMetadata(g);
  expect(attached()).toEqual([]);
});

test('a comdat, which dies with its module', () => {
  const { g } = parse('@g = global i32 0');
  const comdat = raw.LLVMGetOrInsertComdat(mod, 'group');
  expectProperty(g, raw.LLVMGetComdat, raw.LLVMSetComdat, null, comdat);
  expectProperty(
    comdat,
    raw.LLVMGetComdatSelectionKind,
    raw.LLVMSetComdatSelectionKind,
    raw.LLVMAnyComdatSelectionKind,
    raw.LLVMLargestComdatSelectionKind,
  );
  expect(raw.LLVMPrintModuleToString(mod)).toContain('$group = comdat largest');
  raw.LLVMDisposeModule(mod);
  expect(() => raw.LLVMGetComdatSelectionKind(comdat)).toThrow(disposedError());
});

test('aliases', () => {
  const { g, h } = parse('@g = global i32 0\n@h = global i32 0');
  const aliases = ['a', 'b'].map((name) => raw.LLVMAddAlias2(mod, i32, 0, g, name));
  expectList('GlobalAlias', mod, aliases);
  expect(raw.LLVMGetNamedGlobalAlias(mod, 'b')).toBe(aliases[1]);
  expectProperty(aliases[0], raw.LLVMAliasGetAliasee, raw.LLVMAliasSetAliasee, g, h);
});

test('indirect functions', () => {
  const { r, s } = parse('declare ptr @r()\ndeclare ptr @s()');
  const [a, b] = ['a', 'b'].map((name) => raw.LLVMAddGlobalIFunc(mod, name, procedure(), 0, r));
  expectList('GlobalIFunc', mod, [a, b]);
  expect(raw.LLVMGetNamedGlobalIFunc(mod, 'b')).toBe(b);
  expectProperty(a, raw.LLVMGetGlobalIFuncResolver, raw.LLVMSetGlobalIFuncResolver, r, s);
  raw.LLVMEraseGlobalIFunc(a);
  expect(() => show(a)).toThrow(disposedError());
  raw.LLVMSetGlobalIFuncResolver(b, raw.LLVMConstNull(ptr));
  raw.LLVMRemoveGlobalIFunc(b);
  expect([raw.LLVMGetFirstGlobalIFunc(mod), raw.LLVMGetGlobalParent(b)]).toEqual([null, null]);
});

test('functions are added, found and deleted with their parameters', () => {
  const f = raw.LLVMAddFunction(mod, 'f', raw.LLVMFunctionType(i32, [ptr, double], false));
  const g = raw.LLVMGetOrInsertFunction(mod, 'g', procedure());
  expectList('Function', mod, [f, g]);
  expect([raw.LLVMGetNamedFunction(mod, 'f'), raw.LLVMGetNamedFunctionWithLength(mod, 'g')]).toEqual([f, g]);
  const params = raw.LLVMGetParams(f);
  expect(params.map((param) => raw.LLVMTypeOf(param))).toEqual([ptr, double]);
  expectList('Param', f, params);
  expect([raw.LLVMCountParams(f), raw.LLVMGetParam(f, 1), raw.LLVMGetParamParent(params[0])]).toEqual([
    2,
    params[1],
    f,
  ]);
  expect(() => raw.LLVMGetParam(f, 2)).toThrow(usageError(/2/));
  expect(() => raw.LLVMGetEntryBasicBlock(f)).toThrow(usageError(/with a body/));
  raw.LLVMDeleteFunction(f);
  for (const dead of [f, ...params]) expect(() => show(dead)).toThrow(disposedError());
});

test('the properties of a function', () => {
  const { f, personality } = parse('declare i32 @personality(...)\ndefine void @f() {\n ret void\n}');
  expectProperty(f, raw.LLVMGetFunctionCallConv, raw.LLVMSetFunctionCallConv, raw.LLVMCCallConv, raw.LLVMFastCallConv);
  expectProperty(f, raw.LLVMGetGC, raw.LLVMSetGC, null, 'shadow-stack');
  for (const [has, get, set, value] of [
    [raw.LLVMHasPersonalityFn, raw.LLVMGetPersonalityFn, raw.LLVMSetPersonalityFn, personality],
    [raw.LLVMHasPrefixData, raw.LLVMGetPrefixData, raw.LLVMSetPrefixData, int(1)],
    [raw.LLVMHasPrologueData, raw.LLVMGetPrologueData, raw.LLVMSetPrologueData, int(2)],
  ]) {
    expect(has(f)).toBe(false);
    expect(() => get(f)).toThrow(usageError());
    set(f, value);
    expect([has(f), get(f)]).toEqual([true, value]);
  }
  verify();
});

test('intrinsics', () => {
  const [sqrt, trap] = ['llvm.sqrt', 'llvm.trap'].map((name) => raw.LLVMLookupIntrinsicID(name));
  expect([raw.LLVMIntrinsicIsOverloaded(sqrt), raw.LLVMIntrinsicIsOverloaded(trap)]).toEqual([true, false]);
  expect(raw.LLVMIntrinsicGetName(trap)).toBe('llvm.trap');
  expect(raw.LLVMIntrinsicCopyOverloadedName(sqrt, [double])).toBe('llvm.sqrt.f64');
  expect(raw.LLVMIntrinsicCopyOverloadedName2(mod, sqrt, [double])).toBe('llvm.sqrt.f64');
  expect(raw.LLVMPrintTypeToString(raw.LLVMIntrinsicGetType(ctx, sqrt, [double]))).toBe('double (double)');
  expect(raw.LLVMGetIntrinsicID(raw.LLVMGetIntrinsicDeclaration(mod, sqrt, [double]))).toBe(sqrt);
});
