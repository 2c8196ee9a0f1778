// Timing on a noisy machine. Noise only ever adds time, so a figure is the fastest of several rounds.
import { pathToFileURL } from 'node:url';
import { capture } from '../../scripts/support/process.mjs';

/**
 * The milliseconds that `work` takes.
 * @param {() => unknown} work
 */
export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * Takes each measurement in turn, for some rounds, and gives the least result of each.
 * @template {string} Name
 * @param {Record<Name, () => number>} measurements
 * @param {number} rounds
 * @returns {Record<Name, number>}
 */
export function leastOf(measurements, rounds) {
  /** @type {Record<string, number>} */
  const least = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements))
      least[name] = Math.min(least[name] ?? Infinity, measure());
  }
  return least;
}

/**
 * The same for work that is to be timed, in milliseconds.
 * @template {string} Name
 * @param {Record<Name, () => unknown>} works
 * @param {number} rounds
 * @returns {Record<Name, number>}
 */
export function fastestOf(works, rounds) {
  const measurements = Object.entries(works).map(([name, work]) => [name, () => time(work)]);
  return leastOf(Object.fromEntries(measurements), rounds);
}

/**
 * Calls a file's default export in a new Node process, which shares no heap and no compiled code with this one.
 * @param {string} file
 * @param {unknown[]} args Like the result, they cross as JSON.
 * @returns {unknown}
 */
export function inNewProcess(file, ...args) {
  const call = `(await import(${JSON.stringify(pathToFileURL(file))})).default(...${JSON.stringify(args)})`;
  const source = `console.log(JSON.stringify(await ${call}))`;
  const output = capture(process.execPath, ['--expose-gc', '--input-type=module', '--eval', source], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trimEnd().split('\n').at(-1) ?? '');
}
