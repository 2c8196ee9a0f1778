// SQLite in the JIT, each run in a new process.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/support/paths.mjs';
import { sqliteBitcode } from '../test/support/sqlite.mjs';
import { inNewProcess } from './support/measure.mjs';

export default function measure() {
  const cache = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  /** @param {import('llvm-native').JITOptions} options */
  const run = (options) => Number(inNewProcess(join(root, 'bench/jit/sqlite.mjs'), sqliteBitcode(), options));
  try {
    const first = run({ cache });
    const second = Math.min(run({ cache }), run({ cache }), run({ cache }));
    const work = 'SQLite, a second run with `cache`';
    return [{ work, ours: second, peer: first, peerName: 'the first run', unit: 'ms', target: { timesAsFast: 10 } }];
  } finally {
    rmSync(cache, { recursive: true, force: true });
  }
}
