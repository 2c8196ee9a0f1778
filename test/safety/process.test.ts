// What shows only from outside a process: its memory, its streams, and how it ends.
import { describe, expect, test } from 'vitest';
import { runScript } from '../support/tools.js';
import { isLong, PERTURBED, record } from './fixture.js';

const IMPORTS = "import { Builder, Context, DIBuilder, DominatorTree, Module, TargetMachine } from 'llvm-native';";

/** Builds a function of 200 instructions. */
const BUILD = `
  function build(ctx) {
    const { i32, fn } = ctx.types;
    const mod = new Module(ctx, 'm');
    const f = mod.addFunction('f', fn(i32, [i32]));
    const b = new Builder(f.appendBlock());
    let value = f.params[0];
    for (let i = 0; i < 200; i++) value = b.mul(value, value);
    b.ret(value);
    return { mod, f, b };
  }`;

describe('resident memory levels off', () => {
  const cycles = isLong ? 10_000 : 2000;

  test.each([
    ['over contexts that are left to the collector', 'build(new Context())'],
    [
      'over instructions that are built and erased in one function',
      'b.positionAtEnd(f.appendBlock()); for (let j = 0; j < 200; j++) b.neg(f.params[0]); b.block.instructions; b.block.erase(); if (i % 100 === 0) gc()',
    ],
    [
      'over builders and analyses that are left to the collector, and refused calls',
      'for (let j = 0; j < 10; j++) { new DominatorTree(f).roots; try { new Builder(f.entryBlock).neg(f.params[0]); } catch {} }',
    ],
  ])('%s', (name, cycle) => {
    const script = `${IMPORTS} ${BUILD}
      const { f, b } = build(new Context());
      const peaks = [0, 0];
      for (let i = 0; i < ${cycles}; i++) {
        ${cycle};
        if (i % 20 !== 0) continue;
        await new Promise(setImmediate);
        const half = +(i >= ${cycles / 2});
        peaks[half] = Math.max(peaks[half], Math.round(process.memoryUsage.rss() / 2 ** 20));
      }
      console.log(JSON.stringify(peaks));`;
    // V8 would take tens of thousands of cycles to grow its young generation to full size.
    const env = { ...process.env, NODE_OPTIONS: '--max-semi-space-size=2' };
    const { stdout, stderr } = runScript(script, { env, timeout: 500_000 });
    expect(stderr).toBe('');
    const [first, second] = JSON.parse(stdout);
    record(`${name}: at most ${first} MiB, then ${second} MiB`);
    expect(second - first).toBeLessThan(20);
  });
});

test('a context lives as long as any one thing that was made in it', () => {
  const script = `${IMPORTS} ${BUILD}
    const keep = [({ f }) => f.params[0], ({ b }) => b, ({ f }) => f.type, ({ f }) => f.attributes, ({ f }) => new DominatorTree(f), () => 0];
    const contexts = [];
    const kept = keep.map((part) => part(build((contexts[contexts.length] = new WeakRef(new Context())).deref())));
    for (let i = 0; i < 3; i++) await new Promise(setImmediate), gc();
    console.log(contexts.map((ctx) => ctx.deref()?.isAlive ?? 'freed').join(), String(kept[0]));`;
  expect(runScript(script, { env: PERTURBED })).toMatchObject({
    stdout: 'true,true,true,true,true,freed i32 %0\n',
    stderr: '',
  });
});

describe('the stack that ended a handle', () => {
  const script = `${IMPORTS} ${BUILD}
    const endings = {
      disposesOfContext: ({ mod }) => mod.context.dispose(),
      disposesOfModule: ({ mod }) => mod.dispose(),
      erasesFunction: ({ f }) => f.erase(),
      runsPasses: ({ mod }) => mod.runPasses('internalize,globaldce'),
      awaitsPasses: async ({ mod }) => void (await mod.runPassesAsync('internalize,globaldce')),
      links: ({ mod }) => mod.link(build(mod.context).mod, { override: true }),
    };
    const stacks = {};
    for (const [name, end] of Object.entries(endings)) {
      const built = build(new Context());
      const [instruction] = built.f.entryBlock.instructions;
      await end(built);
      try {
        (function usesIt() { instruction.name; })();
      } catch (error) {
        stacks[name] = error.stack;
      }
    }
    console.log(JSON.stringify(stacks));`;
  const stacksWith = (LLVM_NATIVE_DEBUG: string) =>
    Object.entries<string>(JSON.parse(runScript(script, { env: { ...process.env, LLVM_NATIVE_DEBUG } }).stdout));

  test('is shown with LLVM_NATIVE_DEBUG=1', () => {
    const stacks = stacksWith('1');
    expect(stacks).toHaveLength(6);
    for (const [name, stack] of stacks) {
      expect(stack).toMatch(
        new RegExp(`^DisposedError: name: [^]*It ended here:[^]*\\b${name} [^]*It was used here:[^]*usesIt`),
      );
    }
  });

  test('is not kept otherwise', () => {
    expect(stacksWith('0').map(([name, stack]) => stack.includes(name))).toEqual(Array(6).fill(false));
  });
});

test('warnings reach the handler, and nothing reaches the standard streams', () => {
  const script = `${IMPORTS}
    const attempt = (action) => { try { action(); } catch {} };
    function provoke(ctx) {
      Module.parse(ctx, '!llvm.dbg.cu = !{!0}  !0 = !{}  !llvm.module.flags = !{!1}  !1 = !{i32 2, !"Debug Info Version", i32 3}');
      new Module(ctx, 'a', { target: 'riscv64' }).link(new Module(ctx, 'b', { target: 'wasm32' }));
      new TargetMachine().emitObject(Module.parse(ctx, 'module asm ".warning \\\\22careful\\\\22"'));
      Module.parse(ctx, 'define void @f() { ret void }').runPasses('print,print<domtree>');
      attempt(() => new TargetMachine({ cpu: 'help' }));
      attempt(() => new TargetMachine({ features: '+nonesuch' }));
      attempt(() => Module.parse(ctx, 'define i32 @f() { ret i32 %x  %x = add i32 1, 1  ret i32 0 }').verify());
      attempt(() => new TargetMachine().emitObject(Module.parse(ctx, 'module asm "bogus"')));
    }
    provoke(new Context());
    const warnings = [];
    provoke(new Context({ onWarning: (message) => warnings.push(message) }));
    console.log([/debug info/, /triple/, /careful/].map((pattern) => warnings.some((text) => pattern.test(text))).join());`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: 'true,true,true\n', stderr: '' });
});

test.each([
  ['by itself', '', 0],
  ['by process.exit', 'process.exit(3)', 3],
  ['by process.exit in a pass', "mod.runPasses('own', { passes: { own: () => process.exit(3) } })", 3],
  ['by an uncaught error', "process.on('uncaughtException', () => process.exit(3)); throw new Error()", 3],
])('the process ends %s, with live handles and pending work', (_, ending, status) => {
  const script = `${IMPORTS} ${BUILD}
    const { mod, f } = build(new Context());
    globalThis.live = [new DIBuilder(mod).createFunction(f), new DominatorTree(f), new Builder(build(mod.context).f.appendBlock())];
    for (let i = 0; i < 3; i++) build(new Context()).mod.optimizeAsync();
    new TargetMachine().emitObjectAsync(build(new Context()).mod);
    ${ending}`;
  expect(runScript(script, { env: PERTURBED })).toMatchObject({ status, stdout: '', stderr: '' });
});
