import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test, vi } from 'vitest';
import { needsSystem } from '../support/host';
import { run, runScript, scratchFolder } from '../support/tools';
import { bufferOf, ctx, disposedError, mod, parse, usageError } from './fixture';
import { callAt, compileTo, linkError, returning } from './jit-fixture';

test('an error is consumed once, in any of three ways', () => {
  const errors = ['é', 'dropped', 'unexpected'].map((message) => raw.LLVMCreateStringError(message));
  expect(raw.LLVMGetErrorTypeId(errors[0])).toBe(raw.LLVMGetStringErrorTypeId());
  expect(raw.LLVMGetErrorMessage(errors[0])).toBe('é');
  raw.LLVMConsumeError(errors[1]);
  expect(() => raw.LLVMCantFail(errors[2])).toThrow(usageError(/unexpected/));
  raw.LLVMCantFail(null);
  for (const error of errors) expect(() => raw.LLVMConsumeError(error)).toThrow(disposedError());
});

test('symbols are added, or come from a loaded library', () => {
  needsSystem('linux', 'an ELF library');
  const library = join(scratchFolder(), 'libextra.so');
  expect(() => raw.LLVMLoadLibraryPermanently(library)).toThrow(linkError(/libextra/));
  run('ld.lld-22', ['-shared', compileTo(`${library}.o`, returning(3, 'from_library')), '-o', library]);
  expect(raw.LLVMSearchForAddressOfSymbol('from_library')).toBeNull();
  raw.LLVMLoadLibraryPermanently(library);
  expect(callAt(raw.LLVMSearchForAddressOfSymbol('from_library'))).toBe(3);
  raw.LLVMAddSymbol('by_hand', 64n);
  expect(raw.LLVMSearchForAddressOfSymbol('by_hand')).toBe(64n);
});

test('command-line options hold for the process', () => {
  expect(() => raw.LLVMParseCommandLineOptions([], null)).toThrow(usageError(/program's name/));
  const { stdout } = runScript(`
    import * as raw from 'llvm-native/raw';
    raw.LLVMParseCommandLineOptions(['test', '-non-global-value-max-name-size=3'], null);
    const ctx = raw.LLVMContextCreate();
    const type = raw.LLVMFunctionType(raw.LLVMVoidTypeInContext(ctx), [], false);
    const fn = raw.LLVMAddFunction(raw.LLVMModuleCreateWithNameInContext('m', ctx), 'f', type);
    console.log(raw.LLVMGetBasicBlockName(raw.LLVMAppendBasicBlockInContext(ctx, fn, 'lengthy')));`);
  expect(stdout).toBe('len\n');
});

describe('a diagnostic handler', () => {
  const link = (text: string) => raw.LLVMLinkModules2(mod, raw.LLVMParseIRInContext(ctx, bufferOf(text)));
  const OTHER_TARGET = 'target triple = "wasm32"';

  test('hears warnings, until it is removed', () => {
    parse('target triple = "riscv64"');
    const heard: unknown[] = [];
    const handler = vi.fn((info: raw.LLVMDiagnosticInfoRef) => {
      heard.push(raw.LLVMGetDiagInfoSeverity(info), raw.LLVMGetDiagInfoDescription(info));
    });
    raw.LLVMContextSetDiagnosticHandler(ctx, handler);
    expect(raw.LLVMContextGetDiagnosticHandler(ctx)).toBe(handler);
    link(OTHER_TARGET);
    expect(() => raw.LLVMGetDiagInfoSeverity(handler.mock.calls[0][0])).toThrow(disposedError(/callback/));
    raw.LLVMContextSetDiagnosticHandler(ctx, null);
    expect(raw.LLVMContextGetDiagnosticHandler(ctx)).toBeNull();
    link(OTHER_TARGET);
    expect(heard).toEqual([raw.LLVMDSWarning, expect.stringMatching(/different target triples/)]);
    expect(raw.LLVMNativeContextTakeWarnings(ctx)).toEqual([expect.stringMatching(/different target triples/)]);
  });

  test('may throw, and may remove itself', () => {
    parse('target triple = "riscv64"');
    raw.LLVMContextSetDiagnosticHandler(ctx, () => {
      raw.LLVMContextSetDiagnosticHandler(ctx, null);
      throw new Error('mine');
    });
    expect(() => link(`${OTHER_TARGET}\n@g = global i8 1`)).toThrow(/^mine$/);
    expect(raw.LLVMGetNamedGlobal(mod, 'g')).not.toBeNull();
  });

  test('may dispose of its context, which is freed when the call returns', () => {
    const context = raw.LLVMContextCreate();
    const [one, other] = ['target triple = "riscv64"', OTHER_TARGET].map((text) =>
      raw.LLVMParseIRInContext(context, bufferOf(text)),
    );
    raw.LLVMContextSetDiagnosticHandler(context, () => raw.LLVMContextDispose(context));
    raw.LLVMLinkModules2(one, other);
    expect(() => raw.LLVMGetTarget(one)).toThrow(disposedError(/context was disposed of/));
  });
});

test('the yield callback runs during code generation', () => {
  parse(returning(1));
  const callback = vi.fn();
  raw.LLVMContextSetYieldCallback(ctx, callback);
  raw.LLVMGetFunctionAddress(raw.LLVMCreateMCJITCompilerForModule(mod, null), 'f');
  expect(callback).toHaveBeenCalledWith(ctx);
});
