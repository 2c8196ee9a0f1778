// A script or a test that uses what only some systems have must say so.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../../scripts/audit/files.mjs';
import manifest from '../../package.json';
import { root } from '../support/tools.js';

const ASSUMPTIONS = [
  /['"`]\/(tmp|proc|bin|dev)\b/,
  /\(\s*['"](bash|sh|mkfifo|apt-get|flock)['"],/,
  /PATH\b.*(split|join)\(':'\)|PATH: `[^`]*\}:/,
  /\bsymlinkSync\(/,
];

/** The files that are about Linux, or that do the saying. */
const EXEMPT = /^(scripts\/toolchain\/(debian.*|wine)|test\/ports\/.*|test\/support\/host)\.\w+$/;

test('no other file assumes a shell, apt, a folder of Unix, its PATH or its links', () => {
  const files = ['scripts', 'test', 'examples']
    .flatMap((folder) => listFiles(join(root, folder), '').map((file) => `${folder}/${file}`))
    .filter((file) => /\.(ts|mjs|cjs)$/.test(file) && !EXEMPT.test(file));
  const assuming = files
    .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }))
    .filter(({ text }) => ASSUMPTIONS.some((pattern) => pattern.test(text)));
  expect(assuming).not.toEqual([]);
  expect(assuming.filter(({ text }) => !text.includes('needsSystem(')).map(({ file }) => file)).toEqual([]);
});

test("npm's commands mean the same to cmd.exe", () => {
  const isPortable = (command: string) => /^(node|vitest|tsc)( [\w./-]+)*$/.test(command);
  const commands = Object.values(manifest.scripts).flatMap((script) => script.split(' && '));
  expect(commands.filter((command) => !isPortable(command))).toEqual([]);
});
