// What a compiler does: lowering a syntax tree to IR, through Builder and by printing text.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import * as builder from './compiling/builder.mjs';
import { generate } from './compiling/program.mjs';
import * as text from './compiling/text.mjs';
import { inNewProcess, leastOf } from './support/measure.mjs';

const FUNCTIONS = 500;
const TIME = fileURLToPath(new URL('compiling/time.mjs', import.meta.url));

/**
 * The opcodes of each block, once the module is known to be valid.
 * @param {import('llvm-native').Module} mod
 */
function shapeOf(mod) {
  mod.verify();
  return mod.functions.map(({ blocks }) => blocks.map(({ instructions }) => instructions.map(({ opcode }) => opcode)));
}

/**
 * For each way, the least time of any round in any process.
 * @param {number} rounds
 * @param {number} processes
 */
function timeEachWay(rounds, processes) {
  /** @param {import('./compiling/time.mjs').Way} way */
  const timed = (way) => () => Math.min(.../** @type {number[]} */ (inNewProcess(TIME, way, FUNCTIONS, rounds)));
  return leastOf({ builder: timed('builder'), text: timed('text'), debug: timed('debug') }, processes);
}

export default function measure() {
  // glibc gives a freed heap back to the system in some rounds and not in others, which can triple a time.
  process.env.MALLOC_TRIM_THRESHOLD_ = String(2 ** 30);
  const program = generate(FUNCTIONS);
  const shape = shapeOf(text.compile(program));
  for (const debug of [false, true]) assert.deepEqual(shapeOf(builder.compile(program, { debug })), shape);

  const [cold, warm] = [timeEachWay(1, 9), timeEachWay(25, 3)];
  /** @type {(state: string, times: typeof cold, timesAsFast: number) => object[]} */
  const rows = (state, times, timesAsFast) => [
    {
      work: `Compile a program, ${state}`,
      ours: times.builder,
      unit: 'ms',
      peer: times.text,
      peerName: 'text',
      target: { timesAsFast },
    },
    {
      work: `Compile a program with debug info, ${state}`,
      ours: times.debug,
      unit: 'ms',
      peer: times.builder,
      peerName: 'without',
      target: { atMost: 1.5 },
    },
  ];
  return [...rows('cold', cold, 1.25), ...rows('warm', warm, 2)];
}
