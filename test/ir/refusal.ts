import { expect } from 'vitest';
import { mod, usageError } from './context-fixture.js';

/** Checks that a call throws a `UsageError`, and leaves the module as it was. */
export function expectRefusal(call: () => unknown, message: RegExp, module = mod) {
  const before = module.toString();
  expect(call).toThrow(usageError(message));
  expect(module.toString()).toBe(before);
}
