// Builds the last commit from scratch, as npm does for a user.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fingerprint } from '../../../scripts/support/files.mjs';
import { npm } from '../../../scripts/toolchain/npm.mjs';
import { root, run } from '../../support/tools.js';
import { expectExampleRuns, makeProject } from '../project.js';

const systemPackages = () => fingerprint(['/var/lib/dpkg/status', '/var/lib/apt/lists', '/var/cache/apt/archives']);

test('it installs from a git URL, and installs nothing on the system', { timeout: 3_600_000 }, () => {
  const project = makeProject();
  const before = systemPackages();
  const commit = run('git', ['rev-parse', 'HEAD']).trim();
  npm(['install', '--prefer-offline', `git+${pathToFileURL(root)}#${commit}`], { cwd: project });
  expectExampleRuns([process.execPath, join(project, 'example.mjs')], project);
  expect(systemPackages()).toBe(before);
});
