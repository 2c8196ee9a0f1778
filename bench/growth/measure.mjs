// How the cost of a loop grows with its size.
import { LLVMError } from 'llvm-native';

export const LIMIT = 15;

/** A loop is cut short after this long, and its cost is scaled up. */
const BUDGET_MS = 60;
/** Less than this is lost in the allocator's own steps. */
const MEMORY_FLOOR = 4 * 2 ** 20;
const MAX_ROUNDS = 4;

/**
 * @typedef {object} Loop
 * @property {number} size The smaller of the two sizes.
 * @property {boolean} [isSteady] Whether all steps cost alike, so that some can stand for all.
 * @property {(n: number) => { step: (i: number) => unknown, count?: number, end: () => void }} prepare
 */

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** @param {Loop} loop @param {number} n */
async function costOf({ prepare, isSteady }, n) {
  const { step, count = n, end } = prepare(n);
  try {
    const [memory, start, clock] = [process.memoryUsage.rss(), cpuMilliseconds(), performance.now()];
    let done = 0;
    while (done < count && !(isSteady && done % 16 === 15 && performance.now() - clock > BUDGET_MS)) {
      const result = step(done++);
      if (result instanceof Promise) await result;
    }
    // The CPU time has that of V8's other threads in it, and the clock that of other processes.
    const time = (Math.min(cpuMilliseconds() - start, performance.now() - clock) * count) / done;
    return { time, memory: Math.max(process.memoryUsage.rss() - memory, MEMORY_FLOOR) };
  } finally {
    end();
  }
}

/**
 * How many times the time and the memory rise at ten times the size, or undefined if a step throws. Noise only adds, so
 * a loop that seems to be over the limit is run again.
 * @param {Loop} loop
 */
export async function measureGrowth(loop) {
  const least = [0, 1].map(() => ({ time: Infinity, memory: Infinity }));
  const ratios = () => ({ time: least[1].time / least[0].time, memory: least[1].memory / least[0].memory });
  try {
    await costOf(loop, loop.size); // Cold code would make the smaller size look slow.
    for (let round = 0; round < MAX_ROUNDS; round++) {
      for (const which of [1, 0]) {
        const { time, memory } = await costOf(loop, loop.size * 10 ** which);
        least[which] = { time: Math.min(least[which].time, time), memory: Math.min(least[which].memory, memory) };
      }
      if (Math.max(...Object.values(ratios())) <= LIMIT) break;
    }
  } catch (error) {
    if (error instanceof LLVMError) return undefined;
    throw error;
  }
  return ratios();
}
