// The JIT's one rule: a set of modules does what the executable that `link` makes of them does.
import { join } from 'node:path';
import { Context, link, Module, runMain, type RunMainOptions, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { scratchFolder, tryRun } from '../support/tools';
import { moduleSet } from './module-sets';

const COUNT = Number(process.env.LLVM_NATIVE_MODULE_SETS ?? (process.env.LLVM_NATIVE_LONG_TESTS ? 5000 : 30));
const BATCH = 250;

const machine = new TargetMachine({ optLevel: 'O0' });
const emulating = new TargetMachine({ optLevel: 'O0', emulatedTLS: true });

const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, i) => i * BATCH);

test.each(batches)('random sets of modules, from the seed %i', (first) => {
  const folder = scratchFolder();
  const [output, cache] = ['program', 'cache'].map((name) => join(folder, name));
  for (let seed = first; seed < Math.min(first + BATCH, COUNT); seed++) {
    using context = new Context();
    const modules = moduleSet(seed).map((text) => Module.parse(context, text));
    link({ objects: modules.map((module) => machine.emitObject(module)), output });
    const { status, stdout, stderr } = tryRun(output);
    const expected = { exitCode: status, stdout, stderr };
    const check = (way: string, options: RunMainOptions, sources: Parameters<typeof runMain>[0] = modules) =>
      expect(runMain(sources, options), `seed ${seed}, ${way}, ${JSON.stringify(options)}`).toEqual(expected);

    // The ways that take long to compile are in Node's process for one seed, and isolated for the next.
    const isolate = seed % 2 === 0;
    check('eager', { cache, isolate });
    check('from the cache', { cache, isolate: !isolate });
    check('lazy', { lazy: true, isolate });
    check('optimised', { optimize: 'O2', isolate: !isolate });
    // LLVM emits no alias of an emulated thread-local.
    if (modules.some((module) => /thread_local alias/.test(String(module)))) continue;
    const objects = modules.map((module) => emulating.emitObject(module));
    for (const isolate of [true, false]) check('from objects', { isolate }, objects);
  }
});
