// The packages of a release, with a text file in place of each binary.
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';
import { PLATFORMS, hostPlatform } from '../../scripts/package/platforms.mjs';
import { findParts, gather, pack, stageMain, stagePlatform } from '../../scripts/package/tarballs.mjs';
import { writeFile } from '../../scripts/support/files.mjs';
import { npm } from '../../scripts/toolchain/npm.mjs';
import { run, scratchFolder, tryRun } from '../support/tools.js';

const BUILT = ['linux-x64', 'linux-x64-musl', 'darwin-arm64', 'win32-x64'];
const [parts, output] = [scratchFolder(), scratchFolder()];
const tarball = (name: string) => `${name}-${manifest.version}.tgz`;

const readPacked = (file: string, path: string) =>
  run('tar', ['-xzOf', '-', `package/${path}`], { input: readFileSync(join(output, file)) });

beforeAll(() => {
  for (const platform of BUILT) {
    const folder = join(parts, platform);
    mkdirSync(folder);
    pack(stagePlatform(platform), folder);
    const main = stageMain([platform]);
    rmSync(join(main, 'dist'), { recursive: true });
    writeFile(join(main, 'dist/index.js'), `// packed on ${platform}`);
    pack(main, folder);
  }
  gather(findParts(parts), output);
});

test('the main package depends on the platforms that were built, and on no other', () => {
  const names = BUILT.map((platform) => `llvm-native-${platform}`);
  expect(readdirSync(output).sort()).toEqual(['llvm-native', ...names].map(tarball).sort());
  const packed = JSON.parse(readPacked(tarball('llvm-native'), 'package.json'));
  expect(packed.optionalDependencies).toEqual(Object.fromEntries(names.map((name) => [name, manifest.version])));
  expect(packed.scripts).toBeUndefined();
  expect(readPacked(tarball('llvm-native'), 'dist/index.js')).toBe('// packed on linux-x64');
});

test.each([
  ['linux-x64', ['--os=linux', '--cpu=x64', '--libc=glibc']],
  ['linux-x64-musl', ['--os=linux', '--cpu=x64', '--libc=musl']],
  ['darwin-arm64', ['--os=darwin', '--cpu=arm64']],
  ['win32-x64', ['--os=win32', '--cpu=x64']],
])('npm installs only the package of %s there', (platform, flags) => {
  const cwd = scratchFolder();
  const optionalDependencies = Object.fromEntries(
    BUILT.map((name) => `llvm-native-${name}`).map((name) => [name, `file:${join(output, tarball(name))}`]),
  );
  writeFile(join(cwd, 'package.json'), JSON.stringify({ private: true, optionalDependencies }));
  npm(['install', '--offline', ...flags], { cwd });
  const installed = readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(installed).toEqual([`llvm-native-${platform}`]);
});

test.each<[string, (folder: string) => void]>([
  ['more than one package for win32-x64', (at) => cpSync(join(at, 'win32-x64'), join(at, 'b'), { recursive: true })],
  ['is not a package of llvm-native', (at) => writeFile(join(at, 'llvm-native-darwin-x64-0.0.0.tgz'), '')],
  ["no platform's package", (at) => rmSync(at, { recursive: true })],
])('gathering fails with "%s"', (message, damage) => {
  const folder = scratchFolder();
  cpSync(parts, folder, { recursive: true });
  damage(folder);
  expect(tryRun(process.execPath, ['scripts/release.mjs', '--gather', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test("another system's package is refused before anything is built", () => {
  const other = Object.keys(PLATFORMS).find((name) => !name.startsWith('linux') && name !== hostPlatform());
  expect(tryRun(process.execPath, ['scripts/release.mjs', `${other}`])).toMatchObject({
    status: 1,
    stderr: `${other} cannot be built on ${hostPlatform()}. Build it there, and then use --gather.\n`,
  });
});
