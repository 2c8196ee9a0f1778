// Calls into JIT code and back out, beside koffi calling the same C.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { JIT } from 'llvm-native';
import { root } from '../scripts/support/paths.mjs';
import { capture } from '../scripts/support/process.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { fastestOf } from './support/measure.mjs';

const COUNT = 100_000;
const numbers = Float64Array.of(1, 2, 3, 4);
/** @param {number} n */
const step = (n) => n + 1;

/** @typedef {(...args: unknown[]) => number} Numeric */

/**
 * Each side gets a loop of its own, so that V8 sees one callee at each call site.
 * @param {string} call
 * @param {Numeric} f
 * @param {number} expected
 */
function loop(call, f, expected) {
  const body = `let n = 0; for (let i = 0; i < ${COUNT}; i++) n = ${call}; return n; // ${Math.random()}`;
  const run = new Function('f', 'numbers', body);
  return () => assert.equal(run(f, numbers), expected);
}

/**
 * @param {string} work
 * @param {() => unknown} ours
 * @param {() => unknown} peer
 * @param {import('./main.mjs').Row['target']} target
 */
function compare(work, ours, peer, target) {
  const least = fastestOf({ ours, peer }, 40);
  const perCall = 1e6 / COUNT;
  return { work, ours: least.ours * perCall, peer: least.peer * perCall, peerName: 'koffi', unit: 'ns', target };
}

export default function measure() {
  const [source, file] = [join(root, 'bench/jit/calls.c'), join(root, 'build/bench/calls.so')];
  mkdirSync(join(root, 'build/bench'), { recursive: true });
  capture(tool('clang-22'), ['-O2', '-shared', '-fPIC', '-nostdlib', source, '-o', file]);
  const library = koffi.load(file);
  const theirStep = koffi.register(step, koffi.pointer(koffi.proto('int Step(int)')));
  const theirRepeat = library.func('int repeat(Step *, int)');

  const jit = new JIT({ optimize: 'O2' });
  jit.add(`${capture(tool('clang-22'), ['-O2', '-S', '-emit-llvm', source, '-o-'])}\ndeclare i32 @step(i32)`);
  jit.define('step', step);
  const ourStep = jit.address('step');
  const [add, sum, repeat] = ['add', 'sum', 'repeat'].map((name) => /** @type {Numeric} */ (jit.getFunction(name)));

  return [
    compare(
      'Call `add(i32, i32)`',
      loop('f(n, 1)', add, COUNT),
      loop('f(n, 1)', library.func('int add(int, int)'), COUNT),
      { timesAsFast: 1.5 },
    ),
    compare(
      'Call with a typed array',
      loop('f(numbers, 4)', sum, 10),
      loop('f(numbers, 4)', library.func('double sum(const double *, int)'), 10),
      { atMost: 1 },
    ),
    compare(
      'A JS callback from JIT code',
      () => assert.equal(repeat(ourStep, COUNT), COUNT),
      () => assert.equal(theirRepeat(theirStep, COUNT), COUNT),
      { atMost: 1 },
    ),
  ];
}
