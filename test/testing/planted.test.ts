// With one line of set-up, each bug that is planted in a compiler fails one test, which says what and where.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { linkFolder } from '../support/host.js';
import { root, scratchFolder } from '../support/tools.js';
import { jestPackages } from './jest.js';

const SOURCES = join(root, 'test/testing/planted');

/** What the message must say, and the comment that marks the lines which it may name. */
const BUGS: [feature: string, cause: RegExp, tag: string][] = [
  ['a store past a block', /^TrapError: .*write of 8 bytes at offset 16 of a heap block of 16 bytes/, 'past-block'],
  ['a use after free', /^TrapError: .*use after free: read of 8 bytes/, 'after-free'],
  ['a double free', /^TrapError: .*double free/, 'double-free'],
  ['a write past an alloca', /^TrapError: .*write of 80 bytes at offset 0 of an alloca of 16 bytes/, 'past-alloca'],
  ['runaway recursion', /^TrapError: .*stack overflow in @count/, 'recursion'],
  ['an endless loop', /^TrapError: .*timed out after 5000 ms/, 'loop'],
  ['endless printing', /^TrapError: .*timed out after 500 ms/, 'print'],
  ['a leak', /^TrapError: .*leak: .*16 bytes/, 'leak'],
  ['an nsw overflow', /^TrapError: .*add nsw.*9223372036854775807/, 'overflow'],
  ['a call with the wrong signature', /^LinkError: (?=.*i64 \(i64, double\))(?=.*i64 \(i64, i64\))/, 'signature'],
  ['a value that does not dominate its use', /^VerifyError: .*does not dominate/, 'dominance'],
];

const ESBUILD_FOR_JEST = `
  const { transformSync } = require(${JSON.stringify(join(root, 'node_modules/esbuild'))});
  exports.process = (source, sourcefile) =>
    transformSync(source, { sourcefile, loader: 'ts', format: 'cjs', target: 'node20', sourcemap: true });`;

const RUNNERS = {
  vitest(project: string) {
    const test = {
      setupFiles: ['llvm-native/testing/setup'],
      include: ['suite.ts'],
      globals: true,
      // A linked package counts as source, which vitest would transform.
      server: { deps: { external: [join(root, 'dist')] } },
    };
    writeFileSync(join(project, 'vitest.config.mjs'), `export default ${JSON.stringify({ test })};`);
    const reporters = ['--reporter=default', '--reporter=json', '--outputFile=report.json'];
    return [join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...reporters];
  },

  jest(project: string) {
    const jest = {
      setupFilesAfterEnv: ['llvm-native/testing/setup'],
      testMatch: ['**/suite.ts'],
      transform: { '\\.ts$': './esbuild.cjs' },
      cacheDirectory: join(project, 'cache'),
    };
    writeFileSync(join(project, 'esbuild.cjs'), ESBUILD_FOR_JEST);
    writeFileSync(join(project, 'package.json'), JSON.stringify({ jest }));
    return [join(jestPackages(), 'jest/bin/jest.js'), '--ci', '--no-watchman', '--json', '--outputFile=report.json'];
  },
};

interface Outcome {
  fullName: string;
  status: string;
  failureMessages: string[];
}

async function runSuite(runner: keyof typeof RUNNERS) {
  const project = realpathSync(scratchFolder());
  cpSync(SOURCES, project, { recursive: true });
  mkdirSync(join(project, 'node_modules'));
  linkFolder(root, join(project, 'node_modules/llvm-native'));
  const args = RUNNERS[runner](project);
  const options = { cwd: project, env: { ...process.env, NO_COLOR: '1' }, timeout: 100_000 };
  const output = await new Promise<string>((resolve) => {
    execFile(process.execPath, args, options, (_, stdout, stderr) => resolve(stdout + stderr));
  });
  const report = join(project, 'report.json');
  if (!existsSync(report)) throw new Error(`${runner} wrote no report:\n${output}`);
  const json = readFileSync(report, 'utf8');
  const [file] = JSON.parse(json).testResults;
  return { project, output, json, outcomes: file.assertionResults as Outcome[] };
}

const runs: Record<string, Awaited<ReturnType<typeof runSuite>>> = {};

// Both wait five seconds for the endless loop, so they do it together.
beforeAll(async () => {
  [runs.vitest, runs.jest] = await Promise.all([runSuite('vitest'), runSuite('jest')]);
});

describe.each(Object.keys(RUNNERS))('under %s', (runner) => {
  test('the tests with a bug fail, and all others pass', () => {
    const { outcomes, output, json } = runs[runner];
    expect(
      outcomes.map(({ fullName, status }) => `${fullName}: ${status}`),
      output,
    ).toEqual([
      'the matchers and the serializer are there: passed',
      ...BUGS.flatMap(([feature]) => [`${feature} planted: failed`, `${feature} mended: passed`]),
    ]);
    expect(output).not.toMatch(/unhandled/i);
    // Neither has all that the endless printing wrote.
    expect(Math.max(output.length, json.length)).toBeLessThan(100_000);
  });

  test.each(BUGS)("%s is named, with the generator's line", (feature, cause, tag) => {
    const { project, outcomes, output } = runs[runner];
    const { failureMessages } = outcomes.find(({ fullName }) => fullName === `${feature} planted`)!;
    expect(failureMessages).toEqual([expect.stringMatching(cause)]);
    const [, place, file, line] = /built at ((.+?):(\d+):\d+)/.exec(failureMessages[0]) ?? [];
    expect(file, failureMessages[0]).toBe(join(project, 'generator.ts'));
    expect(readFileSync(file, 'utf8').split('\n')[Number(line) - 1]).toMatch(new RegExp(`// @${tag}$`));
    expect(output).toContain(place);
    expect(failureMessages[0], "the test's own frame").toContain('suite.ts:');
  });
});
