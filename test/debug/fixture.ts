import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Builder, type DIBasicType, DIBuilder, TargetMachine } from 'llvm-native';
import { beforeEach, expect } from 'vitest';
import { ctx, mod } from '../ir/context-fixture.js';
import { needsSystem } from '../support/host.js';
import { run, scratchFolder } from '../support/tools.js';

export { ctx, mod } from '../ir/context-fixture.js';
export { expectRefusal } from '../ir/refusal.js';

export let di: DIBuilder;
export let int: DIBasicType;

beforeEach(() => {
  di = new DIBuilder(mod, { producer: 'test' });
  int = di.createBasicType({ name: 'int', sizeInBits: 32, encoding: 'DW_ATE_signed' });
});

/** An `i32 (i32)` with a subprogram on line 1, and a builder in it. */
export function addFunction(name = 'f') {
  const { i32 } = ctx.types;
  const fn = mod.addFunction(name, ctx.types.fn(i32, [i32]));
  const scope = di.createFunction(fn, { line: 1, type: di.createSubroutineType({ result: int, params: [int] }) });
  return { fn, scope, x: fn.params[0], b: new Builder(fn.appendBlock('entry')) };
}

/** Emits an object file whose DWARF llvm-dwarfdump accepts, and returns its path. */
export function emitVerified(module = mod): string {
  const path = join(scratchFolder(), 'test.o');
  writeFileSync(path, new TargetMachine({ optLevel: 'O0' }).emitObject(module));
  expect(run('llvm-dwarfdump-22', ['--verify', path])).toContain('No errors.');
  return path;
}

export function gdb(program: string, commands: string[]): string {
  needsSystem('linux', 'gdb');
  return run('gdb', [
    '-nx',
    '-batch',
    '-iex',
    'set debuginfod enabled off',
    ...commands.flatMap((command) => ['-ex', command]),
    program,
  ]);
}
