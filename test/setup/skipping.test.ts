import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { linkFolder } from '../support/host.js';
import { root, scratchFolder, tryRun } from '../support/tools.js';

const PREAMBLE = `import { beforeAll, describe, expect, test } from 'vitest';
  import { UnavailableError } from ${JSON.stringify(pathToFileURL(join(root, 'scripts/support/process.mjs')))};
  const lack = (name) => { throw new UnavailableError('There is no ' + name + '.'); };`;

/** Runs test files under this project's runner. */
function vitest(files: Record<string, string>, LLVM_NATIVE_REQUIRE_TOOLS = '') {
  const folder = scratchFolder();
  const support = (name: string) => join(root, 'test/support', name);
  const settings = { runner: support('skipping-runner.ts'), globalSetup: support('skipped-report.ts') };
  const config = { test: settings, server: { fs: { strict: false } }, cacheDir: 'cache' };
  writeFile(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config)};`);
  linkFolder(join(root, 'node_modules'), join(folder, 'node_modules'));
  for (const [name, source] of Object.entries(files)) writeFile(join(folder, `${name}.test.mjs`), PREAMBLE + source);
  const args = [join(root, 'node_modules/vitest/vitest.mjs'), 'run'];
  const env = { ...process.env, LLVM_NATIVE_REQUIRE_TOOLS, GITHUB_ACTIONS: '' };
  const { status, stdout } = tryRun(process.execPath, args, { cwd: folder, env });
  return { status, stdout: stripVTControlCharacters(stdout) };
}

test('a missing tool skips the test, the suite or the rest of the file that asks for it, and the reason is shown', () => {
  const { status, stdout } = vitest({
    a: `test('runs', () => {});
      test('asks', () => lack('saw'));
      describe('a suite', () => { beforeAll(() => lack('drill')); test('one', () => {}); test('two', () => {}); });
      lack('lathe');`,
  });
  expect(stdout).toContain('1 passed | 4 skipped (5)');
  expect(stdout.match(/^Skipped .*/gm)).toEqual([
    'Skipped 1 in a.test.mjs: There is no saw.',
    'Skipped 2 in a.test.mjs: There is no drill.',
    'Skipped 1 in a.test.mjs: There is no lathe.',
  ]);
  expect(status).toBe(0);
});

test('a missing tool hides no other failure', () => {
  const { status, stdout } = vitest({ a: `test('asks late', () => { expect.soft(1).toBe(2); lack('saw'); });` });
  expect(stdout).toContain('1 failed (1)');
  expect(status).toBe(1);
});

test('LLVM_NATIVE_REQUIRE_TOOLS makes a missing tool a failure', () => {
  const { status, stdout } = vitest({ a: `test('asks', () => lack('saw'));` }, '1');
  expect(stdout).toContain('1 failed (1)');
  expect(status).toBe(1);
});
