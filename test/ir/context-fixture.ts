import { Context, Module, type Types } from 'llvm-native';
import { afterEach, beforeEach } from 'vitest';
import { run } from '../support/tools.js';

export { AWKWARD, disposedError, expectError, usageError } from '../support/errors.js';

/** A context, its types, its warnings and an empty module, all made anew for each test. */
export let ctx: Context;
export let t: Types;
export let mod: Module;
export let warnings: string[];

beforeEach(() => {
  warnings = [];
  ctx = new Context({ onWarning: (message) => warnings.push(message) });
  t = ctx.types;
  mod = new Module(ctx, 'test');
});
afterEach(() => ctx.dispose());

export const parse = (source: string | Uint8Array) => Module.parse(ctx, source);

/** IR without the lines that name the module and its target. */
export const body = (ir: Module | string) =>
  String(ir)
    .replace(/^(; ModuleID|source_filename|target) .*\n/gm, '')
    .trim();

/** What LLVM's own tools make of IR text. They verify it too. */
export const canonical = (ir: string) => body(run('opt-22', ['-S'], { input: ir }));
