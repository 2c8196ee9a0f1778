// Whole processes, from their start to their end.
import { capture } from '../scripts/support/process.mjs';
import { llvmBindings } from './support/llvm-bindings.mjs';
import { fastestOf } from './support/measure.mjs';

/** @param {string[]} args */
const node = (args) => () => capture(process.execPath, args);

export default function measure() {
  const { ours, bare, bindings } = fastestOf(
    {
      ours: node(['bench/starting/first-call.cjs']),
      bare: node(['-e', '0']),
      bindings: node(['-e', `require(${JSON.stringify(llvmBindings())})`]),
    },
    20,
  );
  const row = { work: 'Start Node, load, JIT and call', ours, unit: 'ms' };
  return [
    { ...row, peer: bare, peerName: '`node -e 0`', target: { atMostOver: Math.max(60, bare) } },
    { ...row, peer: bindings, peerName: 'loading llvm-bindings', target: { atMost: 1 } },
  ];
}
