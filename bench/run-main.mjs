// A test that runs a whole program of 200 lines of IR, which prints.
import assert from 'node:assert/strict';
import { precompile, runMain } from 'llvm-native';
import { capture } from '../scripts/support/process.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { leastOf, time } from './support/measure.mjs';

const COUNT = 20;

/**
 * A function of 20 lines, which calls the one before it.
 * @param {string} prefix
 * @param {number} i
 */
const define = (prefix, i) => `
@${prefix}calls${i} = global i32 0
define i32 @${prefix}${i}(i32 %n) {
entry:
  %old = load i32, ptr @${prefix}calls${i}
  %count = add i32 %old, 1
  store i32 %count, ptr @${prefix}calls${i}
  %small = icmp slt i32 %n, ${i}
  br i1 %small, label %then, label %else
then:
  %tripled = mul i32 %n, 3
  br label %done
else:
  %called = ${i === 0 ? 'call i32 @abs(i32 %n)' : `call i32 @${prefix}${i - 1}(i32 %n)`}
  br label %done
done:
  %value = phi i32 [%tripled, %then], [%called, %else]
  %result = add i32 %value, %count
  ret i32 %result
}`;

const functions = (/** @type {string} */ prefix, /** @type {number} */ count) =>
  `declare i32 @abs(i32)${Array.from({ length: count }, (_, i) => define(prefix, i)).join('')}`;

const program = (/** @type {string} */ callee) => `${functions('f', 10)}
@format = private constant [4 x i8] c"%d\\0A\\00"
declare i32 @printf(ptr, ...)
define i32 @main() {
  %value = call i32 @${callee}(i32 999)
  call i32 (ptr, ...) @printf(ptr @format, i32 %value)
  ret i32 0
}`;

/**
 * The milliseconds of one run.
 * @param {Parameters<typeof runMain>[0]} source
 * @param {string} expected
 */
function timeRuns(source, expected) {
  const runs = () => {
    for (let i = 0; i < COUNT; i++) assert.equal(runMain(source, { isolate: true }).stdout, expected);
  };
  return Math.min(...Array.from({ length: 5 }, () => time(runs))) / COUNT;
}

export default function measure() {
  const [alone, lli] = [program('f9'), tool('lli-22')];
  const withRuntime = [`declare i32 @rt9(i32) ${program('rt9')}`, precompile(functions('rt', 264))];
  const expected = capture(lli, ['-O0'], { input: alone });
  const least = leastOf(
    {
      alone: () => timeRuns(alone, expected),
      withRuntime: () => timeRuns(withRuntime, expected),
      lli: () => time(() => capture(lli, ['-O0'], { input: alone })),
    },
    5,
  );
  const buffers = Array.from({ length: 20_000 }, () => Buffer.alloc(50_000, 1));
  const { crowded } = leastOf({ crowded: () => timeRuns(alone, expected) }, 5);
  assert.equal(buffers.at(-1)?.[0], 1);
  const near = { unit: 'ms', peer: least.alone, peerName: 'alone', target: { atMost: 1.5 } };
  return [
    {
      work: 'runMain of 200 lines',
      ours: least.alone,
      unit: 'ms',
      peer: least.lli,
      peerName: 'lli-22',
      target: { timesAsFast: 8 },
    },
    { ...near, work: 'The same, with a precompiled runtime of 5,000 lines', ours: least.withRuntime },
    { ...near, work: 'The same, with 1 GB of Buffers alive', ours: crowded },
  ];
}
