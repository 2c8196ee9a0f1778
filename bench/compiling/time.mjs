// The times of compiling the program in one way, round after round, with disposal.
import { generate } from './program.mjs';

/** @typedef {'builder' | 'debug' | 'text'} Way */

/** @type {(way: Way, functionCount: number, rounds: number) => Promise<number[]>} */
export default async function measure(way, functionCount, rounds) {
  const { compile } = await import(way === 'text' ? './text.mjs' : './builder.mjs');
  const program = generate(functionCount);
  return Array.from({ length: rounds }, () => {
    const start = performance.now();
    compile(program, { debug: way === 'debug' }).context.dispose();
    return performance.now() - start;
  });
}
