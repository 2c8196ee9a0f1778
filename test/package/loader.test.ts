import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { run } from '../support/tools.js';
import { installJavaScript, type Installation, LOAD } from './without-binary.js';

interface System {
  platform: string;
  arch: string;
  /** Linux has musl if this is left out. */
  glibc?: string;
  /** Whether the permission model hides Node's executable, so that only the report tells the C library. */
  isHidden?: boolean;
}

const LINUX = ['linux-x64', 'linux-arm64'];
const ALL = [...LINUX, 'linux-x64-musl', 'darwin-arm64', 'darwin-x64', 'win32-x64'];
const DEBIAN = { platform: 'linux', arch: 'x64', glibc: '2.36' };
const ALPINE = { platform: 'linux', arch: 'x64' };

/** The message of loading the package's JavaScript on a system that Node is made to report. */
function failureOn({ platform, arch, glibc, isHidden }: System, installation: Installation): string {
  const project = installJavaScript(installation);
  const execPath = join(project, 'node');
  if (!isHidden) writeFile(execPath, `\x7fELF ${glibc ? '/lib64/ld-linux-x86-64.so.2' : '/lib/ld-musl-x86_64.so.1'}`);
  const script = `
    for (const [name, value] of Object.entries(${JSON.stringify({ platform, arch, execPath })})) {
      Object.defineProperty(process, name, { value });
      require('node:os')[name] = () => value;
    }
    process.report.getReport = () => ({ header: ${JSON.stringify({ glibcVersionRuntime: glibc })} });
    ${LOAD}`;
  return run(process.execPath, ['--eval', script], { cwd: project, env: { LIBC: 'glibc' } });
}

test.each<[string, System]>([
  ['linux-x64', DEBIAN],
  ['linux-x64', { ...DEBIAN, isHidden: true }],
  ['linux-x64-musl', ALPINE],
  ['linux-x64-musl', { ...ALPINE, isHidden: true }],
  ['darwin-arm64', { platform: 'darwin', arch: 'arm64' }],
])('of all packages it opens that of %s, on %j', (platform, system) => {
  const message = failureOn(system, { optional: ALL, installed: ALL });
  expect(message).toMatch(/^llvm-native could not load its binary: /);
  expect(message).toContain(join(`llvm-native-${platform}`, 'prebuilds'));
});

test.each<[string, System, string[]]>([
  ['darwin-arm64.', { platform: 'darwin', arch: 'arm64' }, []],
  ['linux-x64 with musl.', ALPINE, LINUX],
  ['linux-x64 with glibc 2.31 that loads', { ...DEBIAN, glibc: '2.31' }, LINUX],
])('one message says that there is no binary for %s', (description, system, installed) => {
  const message = failureOn(system, { optional: LINUX, installed });
  expect(message).toContain(`llvm-native has no binary for ${description}`);
  expect(message).toContain('built for linux-x64, linux-arm64.');
  expect(message).toContain('runs in a Linux container with glibc 2.34 or later');
  expect(message).toContain('To build from source');
});

test('a container is not advised to a processor that no binary is for', () => {
  const message = failureOn({ ...DEBIAN, arch: 'riscv64' }, { optional: LINUX });
  expect(message).toContain('no binary for linux-riscv64 with glibc 2.36.');
  expect(message).not.toContain('container');
});

test('a supported platform is told which optional dependency is missing', () => {
  expect(failureOn({ ...DEBIAN, arch: 'arm64' }, { optional: LINUX, installed: ['linux-x64'] })).toContain(
    'optional dependency llvm-native-linux-arm64',
  );
});

test.each<[string, System, string]>([
  ['linux-x64', ALPINE, 'linux-x64 with musl'],
  ['linux-x64-musl', DEBIAN, 'linux-x64 with glibc 2.36'],
  ['darwin-arm64', DEBIAN, 'linux-x64 with glibc 2.36'],
])('a tarball that was packed on %s says so elsewhere', (own, system, host) => {
  expect(failureOn(system, { own })).toMatch(new RegExp(`no binary for ${host}.* was built for ${own}\\.`, 's'));
});
