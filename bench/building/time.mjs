// The least time of one way of building, with disposal.
import { time } from '../support/measure.mjs';

/** @type {(way: 'ours' | 'text', kind: import('./shape.mjs').Kind, instructions: number, rounds: number, options?: import('llvm-native').ContextOptions) => Promise<number>} */
export default async function measure(way, kind, instructions, rounds, options) {
  const { build } = await import(`./${way}.mjs`);
  return Math.min(
    ...Array.from({ length: rounds }, () => time(() => build(kind, instructions, options).context.dispose())),
  );
}
