// One test's cycle: a new context, a small function, JIT, call, dispose.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Builder, Context, JIT, Module } from 'llvm-native';
import { root } from '../scripts/support/paths.mjs';
import { capture } from '../scripts/support/process.mjs';
import { debianLayout, fetchDebianPackages } from '../scripts/toolchain/debian.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { leastOf, time } from './support/measure.mjs';

const COUNT = 20;

const PROGRAM = `
define i32 @f(i32 %x, i32 %y) { %p = mul i32 %x, %y  %s = add i32 %p, -6  ret i32 %s }
define i32 @main() { %r = call i32 @f(i32 2, i32 3)  ret i32 %r }`;

/** @param {number} n */
function cycle(n) {
  const context = new Context();
  const { i32, fn } = context.types;
  const module = new Module(context, 'cycle');
  const f = module.addFunction('f', fn(i32, [i32, i32]));
  const builder = new Builder(f.appendBlock('entry'));
  const [x, y] = f.params;
  builder.ret(builder.add(builder.mul(x, y), n));
  const jit = new JIT();
  jit.add(module);
  assert.equal(jit.getFunction(f)(2, 3), 6 + n);
  jit.dispose();
  context.dispose();
}

function cycles() {
  for (let n = 0; n < COUNT; n++) cycle(n);
}

export default function measure() {
  const tree = fetchDebianPackages(['python3-llvmlite']);
  const env = {
    ...process.env,
    PYTHONPATH: join(tree, 'usr/lib/python3/dist-packages'),
    LD_LIBRARY_PATH: debianLayout().libraries,
  };
  const [python, lli] = [tool('python3'), tool('lli-22')];
  const least = leastOf(
    {
      ours: () => Math.min(...Array.from({ length: 40 }, () => time(cycles))) / COUNT,
      llvmlite: () =>
        Number(capture(python, ['-B', join(root, 'bench/jit/llvmlite-cycle.py'), String(COUNT)], { env })),
      lli: () => time(() => capture(lli, ['-O0'], { input: PROGRAM })),
    },
    5,
  );
  const row = { work: "One test's cycle", ours: least.ours, unit: 'ms' };
  return [
    { ...row, peer: least.llvmlite, peerName: 'llvmlite', target: { timesAsFast: 1.5 } },
    { ...row, peer: least.lli, peerName: 'lli-22', target: { atMost: 0.1 } },
  ];
}
