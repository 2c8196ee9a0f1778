import { describe, expect, test } from 'vitest';
import { runScript } from '../support/tools';
import { FAULTS } from './fixture';

const CYCLES = process.env.LLVM_NATIVE_LONG_TESTS ? 10_000 : 2000;

const BUILD = `
  function build(n) {
    const context = new Context();
    const { i32, fn } = context.types;
    const module = new Module(context, 'm');
    const f = module.addFunction('f', fn(i32, [i32]));
    const builder = new Builder(f.appendBlock());
    builder.ret(builder.call(module.addFunction('js', fn(i32, [i32])), [builder.add(f.params[0], n)]));
    const jit = new JIT();
    jit.define('js', (value) => (jit.isAlive ? value : 0));
    jit.add(module);
    if (jit.getFunction(f)(1) !== n + 1) throw new Error('wrong result');
    return [jit, context];
  }`;

describe('resident memory levels off', () => {
  test.each([
    ['with dispose', 'for (const owner of build(i)) owner.dispose()'],
    ['without dispose', 'build(i)'],
    [
      'in one JIT',
      `{ const m = shared.add('@t = thread_local global [100000 x i8] zeroinitializer'); shared.address('t'); m.dispose(); }`,
    ],
  ])('%s', (name, cycle) => {
    const { stdout, stderr } = runScript(
      `import { Builder, Context, JIT, Module } from 'llvm-native'; ${BUILD}
      const shared = new JIT();
      const peaks = [0, 0];
      for (let i = 0; i < ${CYCLES}; i++) {
        ${cycle};
        if (i % 20 !== 0) continue;
        await new Promise(setImmediate);
        const half = +(i >= ${CYCLES / 2});
        peaks[half] = Math.max(peaks[half], process.memoryUsage.rss() / 2 ** 20);
      }
      console.log(JSON.stringify(peaks));`,
      // V8 would otherwise grow its young generation by 28 MiB, at a time of its own choosing.
      { timeout: 500_000, env: { ...process.env, NODE_OPTIONS: '--max-semi-space-size=2' } },
    );
    expect(stderr).toBe('');
    const [first, second] = JSON.parse(stdout);
    if (process.env.LLVM_NATIVE_LONG_TESTS)
      console.log(`${name}: at most ${Math.round(first)} MiB, then ${Math.round(second)} MiB`);
    // A cycle that freed nothing would take over 60 KiB.
    expect(second - first).toBeLessThan(20);
  });
});

function inWorkers(body: string, main: string) {
  const worker = `const { parentPort, workerData } = require('node:worker_threads');
    const { Builder, compile, Context, JIT, Module } = require('llvm-native');
    const FAULTS = ${JSON.stringify(FAULTS)}; ${BUILD} ${body}`;
  return runScript(`import { once } from 'node:events'; import { Worker } from 'node:worker_threads'; import { compile } from 'llvm-native';
    const start = () => new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [] });
    ${main}
    console.log(compile('define i32 @f() { ret i32 1 }').f());`);
}

const UNHARMED = { status: 0, stdout: '1\n', stderr: '' };

test('four workers build, call and fault at once', () => {
  const body = `const kinds = new Set();
    for (let i = 0; i < 50; i++) build(i)[i % 2].dispose();
    const { load, recurse, exits } = compile(FAULTS);
    for (const fault of [() => load(null), recurse, exits, compile(FAULTS, { timeout: 5 }).spin]) try { fault(); } catch (error) { kinds.add(error.kind); }
    parentPort.postMessage([...kinds].join());`;
  const ended = inWorkers(
    body,
    `for (const [kinds] of await Promise.all([0, 1, 2, 3].map(() => once(start(), 'message')))) console.log(kinds);`,
  );
  expect(ended).toMatchObject({ ...UNHARMED, stdout: `${'memory,stack-overflow,exit,timeout\n'.repeat(4)}1\n` });
});

const LARGE = `Array.from({ length: 500 }, (_, i) => 'define i32 @f' + i + '() { ret i32 1 }').join(' ')`;

test.each([
  ['making contexts', `ready(); for (;;) new Builder(new Context());`],
  ['compiling', `const large = ${LARGE}; ready(); for (;;) compile(large);`],
  ['failing to compile', `const large = ${LARGE} + ' nonsense'; ready(); for (;;) try { compile(large); } catch {}`],
  [
    'in addAsync',
    `for (let i = 0; i < 6; i++) new JIT({ optimize: 'O2' }).addAsync(${LARGE}); ready(); setInterval(() => {}, 1000);`,
  ],
  [
    'in a callback',
    `compile('declare void @js() define void @f() { br label %l  l: call void @js()  br label %l }', { imports: { js: ready } }).f();`,
  ],
  [
    'waiting for a timeout',
    `const { spin } = compile(FAULTS, { timeout: 100 }); ready(); for (;;) try { spin(); } catch {}`,
  ],
  [
    'compiling lazily',
    `const large = ${LARGE}; ready(); for (;;) Object.values(compile(large, { lazy: true })).forEach((f) => f());`,
  ],
])('terminating a worker that is %s harms nothing', (_, body) => {
  const ready = 'let isReady; const ready = () => { isReady ??= [parentPort.postMessage(0)]; };';
  const main = `for (const delay of [0, 15]) {
      const worker = start();
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, delay));
      await worker.terminate();
    }`;
  expect(inWorkers(ready + body, main)).toMatchObject(UNHARMED);
});

test('the process may exit with live code, views and pending work, and from a callback', () => {
  const ended = runScript(`import { JIT, viewMemory } from 'llvm-native';
    const jit = new JIT({ timeout: 60000 });
    jit.add('@v = global i8 0  declare void @js()  define void @f() { call void @js()  ret void }');
    jit.define('js', () => (console.log(1), process.exit(0)));
    globalThis.view = viewMemory(jit.address('v'), 1);
    jit.addAsync(${LARGE});
    jit.getFunction('f')();`);
  expect(ended).toMatchObject(UNHARMED);
});
