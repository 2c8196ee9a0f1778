// Building instructions, 200 to a function, and disposing of them.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { build } from './building/ours.mjs';
import { compileCPeer } from './support/c-peer.mjs';
import { inNewProcess, leastOf } from './support/measure.mjs';

const [SMALL, LARGE] = [100_000, 1_000_000];
const TIMES_C = { arithmetic: 2.5, mix: 1.75 };
const KINDS = /** @type {const} */ (['arithmetic', 'mix']);

/** @param {string} name */
const part = (name) => fileURLToPath(new URL(`building/${name}.mjs`, import.meta.url));
/** @param {string} text */
const functionsOf = (text) => text.slice(text.indexOf('declare')).trim();

export default function measure() {
  // glibc gives a freed heap back to the system in some rounds and not in others, which can triple a time.
  process.env.MALLOC_TRIM_THRESHOLD_ = String(2 ** 30);
  const inC = compileCPeer('building/peer.c');
  return KINDS.flatMap((kind) => {
    assert.equal(functionsOf(build(kind, 400).toString()), functionsOf(inC(kind, 400, 0)));
    /** @type {(way: string, count: number, rounds: number, options?: object) => () => number} */
    const timed =
      (way, count, rounds, options = {}) =>
      () =>
        Number(inNewProcess(part('time'), way, kind, count, rounds, options)) * (1e6 / count);
    /** @type {(count: number, rounds: number) => () => number} */
    const timedInC = (count, rounds) => () => JSON.parse(inC(kind, count, rounds)).ms * (1e6 / count);
    const ways = { ours: timed('ours', SMALL, 20), c: timedInC(SMALL, 20), text: timed('text', SMALL, 5) };
    const nameless = kind === 'mix' ? timed('ours', SMALL, 20, { discardNames: true }) : () => 0;
    const small = leastOf({ ...ways, nameless }, 3);
    const large = leastOf({ ours: timed('ours', LARGE, 4), c: timedInC(LARGE, 4) }, 2);
    const bindings = Number(inNewProcess(part('llvm-bindings'), kind, SMALL, 3)) * (1e6 / SMALL);
    const bytes = Number(inNewProcess(part('memory'), kind, LARGE)) / LARGE;
    const bytesInC = JSON.parse(inC(kind, LARGE, 1)).bytes / LARGE;

    const row = { work: `Build 100,000, ${kind}`, ours: small.ours, unit: 'ns' };
    const largeRow = { work: `Build 1,000,000, ${kind}`, ours: large.ours, unit: 'ns' };
    const namelessRow = {
      work: `${row.work}, with \`discardNames\``,
      ours: small.nameless,
      unit: 'ns',
      peer: small.ours,
      peerName: 'with names',
      target: { timesAsFast: 1.8 },
    };
    return [
      { ...row, peer: small.c, peerName: 'C', target: { atMost: TIMES_C[kind] } },
      { ...row, peer: bindings, peerName: 'llvm-bindings', target: { timesAsFast: 15 } },
      { ...row, peer: small.text, peerName: 'text', target: { timesAsFast: 4 } },
      ...(kind === 'mix' ? [namelessRow] : []),
      { ...largeRow, peer: small.ours, peerName: 'ours at 100,000', target: { atMost: 1.5 } },
      { ...largeRow, peer: large.c, peerName: 'C' },
      {
        work: `Memory per instruction, ${kind}`,
        ours: bytes,
        unit: 'B',
        peer: bytesInC,
        peerName: 'C',
        target: { atMostOver: 100 },
      },
    ];
  });
}
