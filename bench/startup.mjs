// Whole processes, from their start to their end.
import { capture } from '../scripts/support/process.mjs';
import { llvmBindings } from './support/llvm-bindings.mjs';
import { fastestOf } from './support/measure.mjs';

/** @type {(args: string[], variables?: NodeJS.ProcessEnv) => () => unknown} */
const node = (args, variables) => () => capture(process.execPath, args, { env: { ...process.env, ...variables } });

export default function measure() {
  const times = fastestOf(
    {
      required: node(['bench/starting/first-call.cjs']),
      imported: node(['bench/starting/first-call.mjs']),
      uncached: node(['bench/starting/first-call.cjs'], { NODE_DISABLE_COMPILE_CACHE: '1' }),
      bare: node(['-e', '0']),
      bindings: node(['-e', `require(${JSON.stringify(llvmBindings())})`]),
    },
    20,
  );
  const [work, unit] = ['Start Node, `require`, JIT and call', 'ms'];
  const bare = { unit, peer: times.bare, peerName: '`node -e 0`' };
  return [
    { work, ours: times.required, ...bare, target: { atMost: 1.5 } },
    {
      work,
      ours: times.required,
      unit,
      peer: times.bindings,
      peerName: 'loading llvm-bindings',
      target: { atMost: 1 },
    },
    { work: 'The same without the code cache', ours: times.uncached, ...bare },
    { work: 'Start Node, `import`, JIT and call', ours: times.imported, ...bare, target: { atMost: 1.5 } },
  ];
}
