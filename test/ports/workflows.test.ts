import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { PLATFORMS } from '../../scripts/package/platforms.mjs';
import { condaTool, root, run, tryRun } from '../support/tools.js';

const folder = join(root, '.github/workflows');
const textOf = (file: string) => readFileSync(join(folder, file), 'utf8');
const actionlint = (input: string) => tryRun(condaTool('actionlint'), ['-no-color', '-'], { input });

test.each(readdirSync(folder))('%s passes actionlint', (file) => {
  expect(actionlint(textOf(file))).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(actionlint(textOf(file).replace('runs-on', 'run-on')).status).toBe(1);
});

test.each(readdirSync(folder))("%s runs only the project's scripts", (file) => {
  const scripts = [
    'npm test',
    ...Object.keys(manifest.scripts).map((name) => `npm run ${name}`),
    ...run('git', ['ls-files', '--cached', '--others', '.ci', 'scripts']).split('\n').filter(Boolean),
  ];
  const commands = [...textOf(file).matchAll(/\brun: (?:node )?(.*)/g)].map(([, command]) => command);
  const isScript = (command: string) => scripts.some((script) => `${command} `.startsWith(`${script} `));
  expect(commands).not.toEqual([]);
  expect(commands.filter((command) => !isScript(command) || /[;&|]/.test(command))).toEqual([]);
});

test('the release has a job for each platform', () => {
  const platforms = [...textOf('release.yml').matchAll(/\{ platform: ([\w-]+)/g)].map(([, platform]) => platform);
  expect(platforms).toEqual(Object.keys(PLATFORMS));
});
