// Ten times the work must take about ten times the time and the memory. Every public member is called n and 10n times
// in surroundings of that size, with the arguments that the safety matrix finds, and so are the loops in
// growth/loops.mjs. `GROWTH_ONLY` filters the names.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { progress } from '../scripts/support/process.mjs';
import { LOOPS } from './growth/loops.mjs';
import { LIMIT, measureGrowth } from './growth/measure.mjs';
import { memberLoops } from './growth/members.mjs';

const { GROWTH_ONLY = '' } = process.env;

export default async function () {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'llvm-native-'))];
  process.chdir(folder);
  const results = [];
  const unrepeatable = [];
  try {
    for (const loops of [Object.entries(LOOPS), memberLoops(GROWTH_ONLY)]) {
      for await (const [name, loop] of loops) {
        if (!name.match(GROWTH_ONLY)) continue;
        const growth = loop && (await measureGrowth(loop));
        if (growth) results.push({ name, ...growth });
        else unrepeatable.push(name);
      }
    }
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
  progress(`no call can be repeated for: ${unrepeatable.join(', ')}`);

  const row = (work, ours, unit, peer) => ({ work, ours, unit, peer, peerName: 'limit', target: { atMost: 1 } });
  const isOver = ({ time, memory }) => time > LIMIT || memory > LIMIT;
  return [
    {
      work: `Loops that grow more than ${LIMIT} times, of ${results.length}`,
      ours: results.filter(isOver).length,
      unit: '',
    },
    ...results
      .filter((result) => isOver(result) || result.name in LOOPS)
      .flatMap(({ name, time, memory }) => [
        row(`Ten times the work: ${name}`, time, '× the time', LIMIT),
        ...(memory > LIMIT ? [row(`Ten times the work: ${name}`, memory, '× the memory', LIMIT)] : []),
      ]),
  ];
}
