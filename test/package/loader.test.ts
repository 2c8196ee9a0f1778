import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { root, run, scratchFolder } from '../support/tools.js';

interface System {
  platform: string;
  arch: string;
  glibc?: string;
  /** Whether the platform's package is installed, holding a file that cannot be loaded. */
  hasBinary?: boolean;
}

/** The message of loading the package's JavaScript on a system that Node is made to report. */
function failureOn({ platform, arch, glibc, hasBinary }: System): string {
  const project = scratchFolder();
  for (const file of ['package.json', 'dist/core.js', 'dist/index.js']) {
    cpSync(join(root, file), join(project, 'node_modules/llvm-native', file));
  }
  cpSync(join(root, 'node_modules/node-gyp-build'), join(project, 'node_modules/node-gyp-build'), { recursive: true });
  if (hasBinary) {
    const folder = join(project, `node_modules/llvm-native-${platform}-${arch}`);
    writeFile(join(folder, 'package.json'), '{}');
    writeFile(join(folder, `prebuilds/${platform}-${arch}/llvm-native.glibc.node`), 'damaged');
  }
  const script = `
    for (const [name, value] of Object.entries(${JSON.stringify({ platform, arch })})) {
      Object.defineProperty(process, name, { value });
      require('node:os')[name] = () => value;
    }
    process.report.getReport = () => ({ header: ${JSON.stringify({ glibcVersionRuntime: glibc })} });
    try { require('llvm-native'); } catch (error) { process.stdout.write(error.message); }`;
  return run(process.execPath, ['--eval', script], { cwd: project, env: {} });
}

test.each<[string, System]>([
  ['darwin-arm64.', { platform: 'darwin', arch: 'arm64' }],
  ['win32-x64.', { platform: 'win32', arch: 'x64' }],
  ['linux-x64 with musl.', { platform: 'linux', arch: 'x64' }],
  ['linux-x64 with musl that loads', { platform: 'linux', arch: 'x64', hasBinary: true }],
  ['linux-x64 with glibc 2.31 that loads', { platform: 'linux', arch: 'x64', glibc: '2.31', hasBinary: true }],
  ['linux-riscv64 with glibc 2.41.', { platform: 'linux', arch: 'riscv64', glibc: '2.41' }],
])('one message says that there is no binary for %s', (description, system) => {
  const message = failureOn(system);
  expect(message).toContain(`llvm-native has no binary for ${description}`);
  expect(message).toContain('linux-x64 and linux-arm64 with glibc 2.34 or later');
  expect(message).toContain('To build from source');
});

test('a supported platform is told which optional dependency is missing', () => {
  expect(failureOn({ platform: 'linux', arch: 'arm64', glibc: '2.34' })).toContain(
    'optional dependency llvm-native-linux-arm64',
  );
});

test('a damaged binary is named', () => {
  expect(failureOn({ platform: 'linux', arch: 'x64', glibc: '2.36', hasBinary: true })).toMatch(
    /^llvm-native could not load its binary: .*llvm-native\.glibc\.node/,
  );
});
