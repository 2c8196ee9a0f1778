// Prints every benchmark as a row of one table: `npm run bench [-- TOPIC ...]`. A topic is a file in this folder.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { root } from '../scripts/support/paths.mjs';
import { ScriptError, main, progress } from '../scripts/support/process.mjs';
import { inNewProcess } from './support/measure.mjs';

/**
 * One comparison. Smaller figures are better.
 * @typedef {object} Row
 * @property {string} work
 * @property {number} ours
 * @property {string} unit
 * @property {number} [peer]
 * @property {string} [peerName]
 * @property {{ atMost?: number, timesAsFast?: number, atMostOver?: number }} [target]
 */

/** The topic that comes first. */
const HEADLINE = 'compile';

/** @param {number} value */
const round = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

/**
 * The result, the target, and whether that is met.
 * @param {Row} row
 */
function judge({ ours, peer, unit, target = {} }) {
  if (peer === undefined) return ['', '', ''];
  const { atMost, timesAsFast, atMostOver } = target;
  const verdict = (/** @type {boolean} */ isMet) => (isMet ? 'met' : 'missed');
  if (timesAsFast !== undefined) {
    return [`${round(peer / ours)}× as fast`, `≥ ${timesAsFast}×`, verdict(peer / ours >= timesAsFast)];
  }
  if (atMostOver !== undefined) {
    return [`${round(ours - peer)} ${unit} more`, `≤ ${round(atMostOver)} ${unit}`, verdict(ours - peer <= atMostOver)];
  }
  const ratio = `${round(ours / peer)}× the peer`;
  return atMost === undefined ? [ratio, '', ''] : [ratio, `≤ ${atMost}×`, verdict(ours / peer <= atMost)];
}

/** @param {string[]} cells */
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

await main(() => {
  const folder = join(root, 'bench');
  const known = readdirSync(folder)
    .filter((file) => file.endsWith('.mjs') && file !== 'main.mjs')
    .map((file) => basename(file, '.mjs'))
    .sort((a, b) => Number(b === HEADLINE) - Number(a === HEADLINE));
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((topic) => !known.includes(topic));
  if (unknown) throw new ScriptError(`There is no benchmark '${unknown}'. There are: ${known.join(', ')}.`);

  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}\n`,
  );
  const headings = ['Work', 'llvm-native', 'Peer', 'Result', 'Target', ''];
  printRow(headings);
  printRow(headings.map(() => '---'));
  for (const topic of chosen.length > 0 ? chosen : known) {
    progress(`measuring ${topic}`);
    for (const row of /** @type {Row[]} */ (inNewProcess(join(folder, `${topic}.mjs`)))) {
      const peer = row.peer === undefined ? '' : `${row.peerName}: ${round(row.peer)} ${row.unit}`;
      printRow([row.work, `${round(row.ours)} ${row.unit}`, peer, ...judge(row)]);
    }
  }
});
