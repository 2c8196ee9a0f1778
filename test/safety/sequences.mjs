// Runs random sequences of operations. It reads the API from standard input, works in the current folder, and prints
// its counts as JSON. Usage: sequences.mjs OPERATIONS SEED. `SAFETY_TRACE=1` names each call before it is made.
// Each sequence has a seed of its own, which is kept in the file `seed`: `sequences.mjs 1 SEED` repeats that one.
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { plainValues } from './calls.mjs';
import { OPERATIONS } from './operations.mjs';
import { Pool } from './pool.mjs';

const [wanted, seed] = process.argv.slice(2).map(Number);
const LENGTH = 300;
if (!process.env.SAFETY_TRACE) Error.stackTraceLimit = 0; // Stacks would take a third of the time.

const members = JSON.parse(readFileSync(0, 'utf8'));
const plain = plainValues();
const counts = { operations: 0, calls: 0, refused: 0, listsCompared: 0, completed: {} };

const names = Object.entries(OPERATIONS).flatMap(([name, { weight }]) => Array(weight).fill(name));
const step = fc.noBias(fc.tuple(fc.constantFrom(...names), fc.noShrink(fc.integer())));

async function runSequence(steps) {
  const pool = new Pool(members, plain, counts);
  for (const [name, stepSeed] of [['parse', steps.length], ...steps]) {
    pool.reseed(stepSeed);
    counts.operations++;
    if (await pool.perform(name, OPERATIONS[name].run)) counts.completed[name] = (counts.completed[name] ?? 0) + 1;
    pool.compareLists();
  }
  pool.finish();
}

for (let round = 0; counts.operations < wanted; round++) {
  writeFileSync('seed', String(seed + round));
  const sequence = fc.noBias(fc.array(step, { maxLength: LENGTH, size: 'max' }));
  await fc.assert(fc.asyncProperty(sequence, runSequence), {
    seed: seed + round,
    numRuns: 1,
    endOnFailure: Boolean(process.env.SAFETY_TRACE),
    includeErrorInReport: true,
    interruptAfterTimeLimit: 300_000, // Shrinking a failure could otherwise take hours.
  });
}
console.log(JSON.stringify(counts));
