import { Context, Module } from 'llvm-native';
import { afterEach, beforeEach, expect } from 'vitest';

/** A context and an empty module, made anew for each test. */
export let ctx: Context;
export let mod: Module;

beforeEach(() => {
  ctx = new Context();
  mod = new Module(ctx, 'test.c');
});
afterEach(() => ctx.dispose());

/** Checks that a call throws a `UsageError`, and leaves the module as it was. */
export function expectRefusal(call: () => unknown, message: RegExp, module = mod) {
  const before = module.toString();
  expect(call).toThrow(expect.objectContaining({ name: 'UsageError', message: expect.stringMatching(message) }));
  expect(module.toString()).toBe(before);
}
