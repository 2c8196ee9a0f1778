import { Module, type Progress, TargetMachine, UsageError, VerifyError } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { runScript } from '../support/tools.js';
import { manyLoops, parse, SQUARES, SUM_LOOP } from './fixture.js';

const tm = new TargetMachine();

test('the twins give what the plain forms give', async () => {
  const [now, later] = [parse(SQUARES + SUM_LOOP), parse(SQUARES + SUM_LOOP)];
  const [square] = later.functions;
  expect(await later.optimizeAsync('O2', { remarks: true })).toEqual(now.optimize('O2', { remarks: true }));
  expect(later.toString()).toBe(now.toString());
  expect(() => square.name).toThrow(/deleted by a pass/);
  expect(await tm.emitObjectAsync(later)).toEqual(tm.emitObject(now));
  expect(await tm.emitAssemblyAsync(later)).toBe(tm.emitAssembly(now));
  expect(await tm.emitObjectsAsync(later, { parts: 2 })).toEqual(tm.emitObjects(now, { parts: 2 }));
});

test('passes in TypeScript run between the stretches off the thread', async () => {
  const seen: boolean[] = [];
  await parse(SQUARES).runPassesAsync('look,mem2reg,look', {
    passes: { look: { module: (mod) => seen.push(mod.toString().includes('alloca')) } },
  });
  expect(seen).toEqual([true, false]);
});

test('mistakes reject, and name the operation', async () => {
  const mod = parse(SQUARES);
  await expect(mod.runPassesAsync('typo')).rejects.toThrow(/^runPassesAsync: unknown pass 'typo'/);
  await expect(mod.optimizeAsync('O2', { signal: {} as never })).rejects.toThrow(/must be an AbortSignal/);
  await expect(tm.emitObjectAsync(mod, { onProgress: 1 as never })).rejects.toThrow(UsageError);
  mod.functions[0].appendBlock('open');
  await expect(mod.optimizeAsync()).rejects.toThrow(VerifyError);
  await expect(tm.emitObjectAsync(mod)).rejects.toThrow(/^emitObjectAsync: .*terminator/s);
  expect(mod.functions).toHaveLength(2);
});

describe('while the work runs', () => {
  test('its context is locked, and others are not', async () => {
    const mod = parse(SQUARES);
    const [, area] = mod.functions;
    const pending = mod.optimizeAsync();
    for (const touch of [() => mod.toString(), () => area.name, () => tm.emitObject(mod), () => mod.optimize()]) {
      expect(touch).toThrow(/in use by optimizeAsync; await that first/);
    }
    const second = mod.optimizeAsync();
    parse(SQUARES).optimize();
    await expect(second).rejects.toThrow(/in use by optimizeAsync/);
    await pending;
    expect(area.name).toBe('area');
  });

  test('calls on other modules of the context, and readers of one module, take turns', async () => {
    const mod = parse(SQUARES);
    const others = [1, 2, 3].map(() => Module.parse(mod.context, SUM_LOOP));
    const wasm = new TargetMachine({ triple: 'wasm32' });
    const expected = [tm.emitObject(mod), wasm.emitObject(mod)];
    const objects = Promise.all([tm.emitObjectAsync(mod), wasm.emitObjectAsync(mod)]);
    await Promise.all(others.map((other) => other.optimizeAsync()));
    expect(await objects).toEqual(expected);
    expect(others.map((other) => other.toString().includes('x i32>'))).toEqual([true, true, true]);
  });

  test('more calls than threads all finish', async () => {
    const mods = Array.from({ length: 40 }, () => parse(SQUARES));
    await Promise.all(mods.map((mod) => mod.optimizeAsync()));
    expect(new Set(mods.map((mod) => mod.functions.length))).toEqual(new Set([1]));
  });

  test('disposal is safe, and takes effect at once', async () => {
    const [first, second, machine] = [parse(manyLoops(10)), parse(manyLoops(10)), new TargetMachine()];
    const expected = tm.emitObject(second);
    const pending = Promise.all([first.optimizeAsync('O2', { target: machine }), machine.emitObjectAsync(second)]);
    for (const owner of [first, second.context, machine]) owner.dispose();
    expect([first.isAlive, second.isAlive]).toEqual([false, false]);
    expect((await pending)[1]).toEqual(expected);
    expect(first.context.types.i32.toString()).toBe('i32');
  });
});

describe('progress and cancelling', () => {
  const COUNT = 400;
  const vectorised = (mod: Module) => mod.toString().match(/^middle.block:/gm)?.length ?? 0;

  test('passes and functions are reported in order', async () => {
    const mod = parse(manyLoops(20));
    const [passes, functions]: Progress[][] = [[], []];
    await mod.optimizeAsync('O2', { onProgress: (progress) => passes.push(progress) });
    await tm.emitObjectAsync(mod, { onProgress: (progress) => functions.push(progress) });
    for (const steps of [passes, functions]) {
      const counts = steps.map(({ completed }) => completed);
      expect(counts.length).toBeGreaterThan(0);
      expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
    }
    for (const { completed, ...rest } of functions) {
      expect(rest).toEqual({ step: 'codegen', subject: `sum${completed}`, total: 20 });
    }
  });

  test('an abort stops the passes, and leaves valid IR', async () => {
    const mod = parse(manyLoops(COUNT));
    const controller = new AbortController();
    const pending = mod.optimizeAsync('O2', { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
    mod.verify();
    expect(vectorised(mod)).toBeLessThan(COUNT);
  });

  test.each([1, 3])('an abort stops code generation in %i parts', async (parts) => {
    const mod = parse(manyLoops(COUNT));
    const controller = new AbortController();
    const options = { parts, signal: controller.signal, onProgress: () => controller.abort('enough') };
    await expect(tm.emitObjectsAsync(mod, options)).rejects.toBe('enough');
    expect(mod.functions).toHaveLength(COUNT);
  });

  test('a signal that has fired, or fires while the call waits its turn, changes nothing', async () => {
    const [mod, controller] = [parse(SQUARES), new AbortController()];
    const first = Module.parse(mod.context, SUM_LOOP).optimizeAsync();
    const second = mod.optimizeAsync('O2', { signal: controller.signal });
    controller.abort('no');
    await expect(second).rejects.toBe('no');
    await first;
    await expect(mod.optimizeAsync('O2', { signal: controller.signal })).rejects.toBe('no');
    expect(mod.functions).toHaveLength(2);
  });

  test('an exception from onProgress rejects', async () => {
    const error = new Error('mine');
    const onProgress = () => {
      throw error;
    };
    await expect(parse(SQUARES).optimizeAsync('O2', { onProgress })).rejects.toBe(error);
  });
});

describe('ending with work pending', () => {
  const START = `
    const { Context, Module, TargetMachine } = await import('llvm-native');
    const make = () => Module.parse(new Context(), ${JSON.stringify(manyLoops(100))});
    const start = (onProgress) => Promise.all([1, 2, 3].flatMap(() => [
      make().optimizeAsync('O3', { onProgress }),
      new TargetMachine().emitObjectsAsync(make(), { parts: 2, onProgress }),
    ]));`;
  const env = { ...process.env, MALLOC_PERTURB_: '165' };

  test.each([
    ['process.exit', 'await start(() => process.exit(7));', 7],
    ['process.exit at once', 'start(); process.exit(7);', 7],
    ['nothing but the work', 'make().optimizeAsync("O0").then(() => (process.exitCode = 7)); gc();', 7],
  ])('%s', (_, ending, status) => {
    expect(runScript(START + ending, { env })).toEqual({ status, signal: null, stdout: '', stderr: '' });
  });

  test.each([
    ['terminating a worker', 'await worker.terminate()'],
    ['exiting with a worker', 'console.log(true); process.exit(0)'],
  ])('%s', (_, ending) => {
    const { status, stdout, stderr } = runScript(
      `import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      
      const source = ${JSON.stringify(START)} + 'const { parentPort } = await import("node:worker_threads");' +
        'await start(() => parentPort.postMessage(0));';
      const worker = new Worker('(async () => {' + source + '})()', { eval: true, execArgv: [] });
      await once(worker, 'message');
      ${ending};
      const { Context, Module, TargetMachine } = await import('llvm-native');
      console.log((await new TargetMachine().emitObjectAsync(new Module(new Context(), 'after'))).length > 0);`,
      { env },
    );
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'true\n', stderr: '' });
  });
});
