// The entry point `llvm-native/testing`. It depends on no test runner.
import type { IRMatchers } from './matchers.js';

export { configure, type ConfigureOptions } from './configure.js';
export { type FileCheckOptions, type IRMatchers, type MatcherResult, matchers } from './matchers.js';
export { serializer } from './serializer.js';

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- These merge with the runners' types. */

// For vitest, and for jest with @types/jest.
declare global {
  namespace jest {
    interface Matchers<R> extends IRMatchers<R> {}
  }
}

// For @jest/globals. In the shipped declarations, a module that is not installed is passed over.
// @ts-expect-error This project does not have it.
declare module 'expect' {
  interface Matchers<R> extends IRMatchers<R> {}
}
