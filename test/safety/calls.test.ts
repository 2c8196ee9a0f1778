// The matrix and the random sequences. Each runs in a process of its own, so that a crash is an ordinary failure.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as exported from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { root, run, scratchFolder, tool, tryRun } from '../support/tools.js';
import { readApi } from './api.mjs';
import { titleOf } from './calls.mjs';
import { isLong, PERTURBED, record, SEED } from './fixture.js';
import { OPERATIONS } from './operations.mjs';

const HOURS = 4 * 3_600_000;
const members = readApi();

/** Runs a script of this folder, and returns its report. The library must have written nothing. */
function drive(script: string, args: number[] = [], wrapper: string[] = [], env = PERTURBED) {
  const cwd = scratchFolder();
  const [program, ...rest] = [
    ...wrapper,
    process.execPath,
    '--expose-gc',
    join(root, 'test/safety', script),
    ...args.map(String),
  ];
  const timeout = isLong ? HOURS : 590_000;
  const { status, signal, stdout, stderr } = tryRun(program, rest, {
    cwd,
    timeout,
    env,
    input: JSON.stringify(members),
  });
  const hint = script === 'sequences.mjs' ? `in the sequence of SAFETY_SEED=${readFileSync(join(cwd, 'seed'))}` : '';
  expect({ status, signal, stderr }, hint).toEqual({ status: 0, signal: null, stderr: '' });
  return JSON.parse(stdout);
}

describe('the matrix', () => {
  test('has all that is exported', () => {
    const known = new Set(members.map(({ owner, name }) => owner ?? name));
    expect(Object.keys(exported).filter((name) => !known.has(name) && !/Error$|^default$/.test(name))).toEqual([]);
  });

  test('no member has more parameters than `publish` hands on', () => {
    const published = members.filter(({ kind }) => kind !== 'new' && kind !== 'function');
    expect(published.filter(({ params, hasRest }) => hasRest || params.length > 6).map(titleOf)).toEqual([]);
  });

  test('each call works, or throws an LLVMError and changes nothing', { timeout: HOURS }, () => {
    const report = drive('matrix.mjs');
    expect(report.withoutSample, 'add an instance to samples.ll or world.mjs').toEqual([]);
    expect(report.faults).toEqual([]);
    // These two work only inside a loop's callback.
    expect(report.neverWorked, 'add a call to KNOWN_CALLS').toEqual(['Builder.break', 'Builder.continue']);
    record(`${report.members} members: ${report.worked} calls worked, and ${report.refused} were refused`);
  });
});

describe('random sequences', () => {
  // Each sequence takes the next seed.
  const seeds = (isLong ? [0, 10_000, 20_000, 30_000] : [0]).map((offset) => SEED + offset);

  test.each(seeds)('keep every handle and list right, from the seed %i', { timeout: HOURS }, (seed) => {
    const counts = drive('sequences.mjs', [isLong ? 250_000 : 8000, seed]);
    expect(Object.keys(counts.completed).sort()).toEqual(Object.keys(OPERATIONS).sort());
    record(JSON.stringify(counts));
  });

  test.runIf(isLong)('make no invalid access that valgrind sees', { timeout: HOURS }, () => {
    // valgrind gives up on the addon's DWARF 5, so node-gyp-build is pointed at a copy without it.
    const [copy, addon] = [scratchFolder(), 'build/Release/llvm-native.node'];
    mkdirSync(dirname(join(copy, addon)), { recursive: true });
    run('strip', ['--strip-debug', join(root, addon), '-o', join(copy, addon)]);
    // V8 reads its stack conservatively, and both it and LLVM test bits of words that are partly unset.
    const valgrind = [tool('valgrind'), '--quiet', '--error-exitcode=1', '--undef-value-errors=no'];
    record(
      JSON.stringify(drive('sequences.mjs', [3000, SEED], valgrind, { ...PERTURBED, LLVM_NATIVE_PREBUILD: copy })),
    );
  });
});
