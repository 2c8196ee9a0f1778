import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { expectError } from './fixture';
import { callAt, jit, main, returning, session, startLookup, threadSafeModule } from './jit-fixture';

test('a JITDylib is removed with its handle, and its name is free again', () => {
  for (const value of [1, 2]) {
    const dylib = raw.LLVMOrcExecutionSessionCreateBareJITDylib(session, 'plugin');
    const tracker = raw.LLVMOrcJITDylibGetDefaultResourceTracker(dylib);
    raw.LLVMOrcLLJITAddLLVMIRModule(jit, dylib, threadSafeModule(returning(value)));
    expect(callAt((startLookup(['f'], dylib).outcome as Record<string, bigint>).f)).toBe(value);
    raw.LLVMNativeOrcRemoveJITDylib(dylib);
    expect(raw.LLVMOrcExecutionSessionGetJITDylibByName(session, 'plugin')).toBeNull();
    expect(() => raw.LLVMOrcJITDylibClear(dylib)).toThrow(expectError('ERR_LLVM_DISPOSED', /was removed/));
    expect(() => raw.LLVMOrcResourceTrackerRemove(tracker)).toThrow(expectError('ERR_LLVM_DISPOSED', /was removed/));
  }
});

test('the main JITDylib stays', () => {
  expect(() => raw.LLVMNativeOrcRemoveJITDylib(main)).toThrow(expectError('ERR_LLVM_USAGE', /belongs to its JIT/));
  expect(raw.LLVMOrcExecutionSessionGetJITDylibByName(session, 'main')).toBe(main);
});
