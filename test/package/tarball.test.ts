import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listFiles } from '../../scripts/audit/files.mjs';
import { RUNNER } from '../../scripts/build/native.mjs';
import { filesUnder } from '../../scripts/support/files.mjs';
import { isMusl } from '../../scripts/support/host.mjs';
import { npm } from '../../scripts/toolchain/npm.mjs';
import { expectSelfContainedAddon } from '../support/elf.js';
import { root, run } from '../support/tools.js';
import { expectExampleRuns, makeProject } from './project.js';

const project = makeProject();
const installed = join(project, 'node_modules/llvm-native');
const folder = `prebuilds/${process.platform}-${process.arch}`;
const addon = `${folder}/llvm-native${process.platform === 'linux' && !isMusl() ? '.glibc' : ''}.node`;
const runner = `${folder}/${RUNNER}`;
/** As installed, before a run has added its code cache. */
let files: string[];

beforeAll(() => {
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', project]));
  npm(['install', '--ignore-scripts', '--prefer-offline', `./${filename}`], { cwd: project });
  files = listFiles(installed, '');
}, 3_600_000);

test.each(['example.mjs', 'example.cjs'])("the README's example runs as %s", (file) => {
  expectExampleRuns([process.execPath, file], project);
});

test('every entry point loads', () => {
  const script = `[require('llvm-native/raw').LLVMBuildAdd, require('llvm-native/testing').matchers.toVerify]
    .map((member) => typeof member).join()`;
  expect(run(process.execPath, ['--print', script], { cwd: project })).toBe('function,function\n');
});

test('it holds the binaries, the licence and the notices, and no sources', () => {
  const expected = ['LICENSE', 'README.md', 'THIRD_PARTY_NOTICES.md', 'package.json', runner, addon];
  expect(files.filter((file) => !/^dist\/[^.]/.test(file))).toEqual(expected);
});

test('its runner gives a program a process of its own', () => {
  const script = "require('llvm-native').runMain('define i32 @main() { ret i32 7 }', { isolate: true }).exitCode";
  expect(run(process.execPath, ['--print', `String(${script})`], { cwd: project })).toBe('7\n');
});

test('it has no install script', () => {
  const { scripts } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  expect(Object.keys(scripts).filter((name) => name.endsWith('install'))).toEqual([]);
});

test('its JavaScript does not name the checkout', () => {
  expect(filesUnder(join(installed, 'dist')).filter((file) => readFileSync(file).includes(root + sep))).toEqual([]);
});

/** The libraries that every such system has. Node itself needs libgcc_s. */
const SYSTEM_LIBRARIES: Record<string, RegExp> = {
  linux: /^(libc|libm|libgcc_s|libc\.musl-\w+|ld-linux-[\w-]+)\.so\.\d$/,
  darwin: /^\/usr\/lib\/lib(System\.B|c\+\+\.1|c\+\+abi)\.dylib$/,
  win32: /^(node\.exe|(api-ms-win-.*|vcruntime140.*|msvcp140.*|\w+32|ntdll|psapi|dbghelp|winmm)\.dll)$/i,
};

test.each([addon, runner])('%s needs no library of the toolchain', (file) => {
  const listing = run('llvm-readobj-22', ['--needed-libs', join(installed, file)]);
  const needed = [...listing.matchAll(/^ {2}(\S+)/gm)].map(([, name]) => name);
  expect(needed).not.toEqual([]);
  expect(needed.filter((name) => !SYSTEM_LIBRARIES[process.platform].test(name))).toEqual([]);
});

test('its binary needs only an old C runtime', () => {
  expectSelfContainedAddon(join(installed, addon));
});
