import { expect } from 'vitest';

/** Text with a NUL and characters of two and of four bytes. */
export const AWKWARD = 'a\0é😀';

export const usageError = (message = /./) => expectError('ERR_LLVM_USAGE', message);
export const disposedError = (message = /./) => expectError('ERR_LLVM_DISPOSED', message);
export const expectError = (code: string, message: RegExp, extra = {}) =>
  expect.objectContaining({ code, message: expect.stringMatching(message), ...extra });
