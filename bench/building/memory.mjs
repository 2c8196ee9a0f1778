// The resident bytes that a built module adds to a process, once the collector has run.
import { build } from './ours.mjs';

/** @type {(kind: import('./shape.mjs').Kind, instructions: number) => number} */
export default function measure(kind, instructions) {
  build(kind, 10_000).context.dispose();
  globalThis.gc?.();
  const before = process.memoryUsage.rss();
  const mod = build(kind, instructions);
  globalThis.gc?.();
  const bytes = process.memoryUsage.rss() - before;
  mod.context.dispose();
  return bytes;
}
