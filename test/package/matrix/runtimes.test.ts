import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { writeFile } from '../../../scripts/support/files.mjs';
import { npmEnvironment } from '../../../scripts/toolchain/npm.mjs';
import { expectSelfContainedAddon } from '../../support/elf.js';
import { run, scratchFolder, tryRun } from '../../support/tools.js';
import { expectExampleRuns, makeProject } from '../project.js';
import { testNativeFeatures } from './features.js';
import { fetched, installRelease, installedPackages } from './install.js';

const platform = `linux-${process.arch}`;
const node = (version: string) => () => [fetched(`node-${platform}`, version, 'bin/node')];

const RUNTIMES: Record<string, () => string[]> = {
  'Node 20': node('20'),
  'Node 22': node('22'),
  'Node 24': node('24'),
  Bun: () => [fetched(`@oven/bun-linux-${process.arch.replace('arm64', 'aarch64')}`, '1', 'bin/bun')],
  Deno: () => [fetched(`@deno/${platform}-glibc`, '2', 'deno'), 'run', '--allow-ffi', '--allow-read', '--allow-env'],
};

const project = makeProject();
beforeAll(() => installRelease(project));

test("npm installs this platform's binary and no other", () => {
  expect(installedPackages(project)).toEqual(['llvm-native', `llvm-native-${platform}`, 'node-gyp-build']);
  expect(readdirSync(join(project, 'node_modules/llvm-native'))).not.toContain('prebuilds');
  expectSelfContainedAddon(
    join(project, `node_modules/llvm-native-${platform}/prebuilds/${platform}/llvm-native.glibc.node`),
  );
});

test.each(Object.keys(RUNTIMES).flatMap((name) => ['example.mjs', 'example.cjs'].map((file) => [name, file])))(
  '%s runs %s',
  (name, file) => expectExampleRuns([...RUNTIMES[name](), file], project),
);

describe.each(Object.keys(RUNTIMES))('on %s', (name) => testNativeFeatures(RUNTIMES[name], project));

test.each(['Bun', 'Deno'])('%s runs the TypeScript as it stands', (name) => {
  expectExampleRuns([...RUNTIMES[name](), 'example.ts'], project);
});

test.each(['--runInBand', '--maxWorkers=2'])('jest runs it with no configuration, with %s', (flag) => {
  // Each file evaluates the library anew, in a realm with its own Error, Array and Uint8Array.
  const source = `
    const { Context, LLVMError, Module, compile } = require('llvm-native');
    expect.extend(require('llvm-native/testing').matchers);
    test('the example', () => {
      const log = jest.spyOn(console, 'log').mockImplementation(() => {});
      require('./example.cjs');
      expect(log).toHaveBeenLastCalledWith('sum: 42');
    });
    test('values cross between realms', () => {
      const ctx = new Context();
      const mod = Module.parse(ctx, 'define i8 @first(ptr %p) { %x = load i8, ptr %p ret i8 %x }');
      expect(Module.parse(ctx, new Uint8Array(mod.toBitcode()))).toVerify();
      expect(mod.functions.map((fn) => fn.name)).toStrictEqual(['first']);
      expect(compile(mod).first(Uint8Array.of(7))).toBe(7);
      expect(() => Module.parse(ctx, 'nonsense')).toThrow(LLVMError);
    });`;
  for (const name of ['a', 'b', 'c']) writeFile(join(project, `${name}.test.js`), source);
  const args = [fetched('jest', '30', 'bin/jest.js'), flag, '--no-cache'];
  const { status, stderr } = tryRun(process.execPath, args, { cwd: project, env: {} });
  expect(stderr).toMatch(/^Tests: +6 passed, 6 total$/m);
  expect(status).toBe(0);
});

test.each(['esm', 'cjs'] as const)('an esbuild bundle runs it as %s, with llvm-native external', (format) => {
  const outfile = join(project, 'out', format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  const options = { bundle: true, platform: 'node', target: 'node20', external: ['llvm-native'] as string[] } as const;
  buildSync({ ...options, entryPoints: [join(project, 'example.ts')], format, outfile });
  expectExampleRuns([process.execPath, outfile], project);
});

test('pnpm installs it', () => {
  const other = makeProject();
  const state = scratchFolder();
  const flags = [`--registry=${inject('registry')}`, `--store-dir=${state}/store`, `--config.cache-dir=${state}/cache`];
  const pnpm = fetched('pnpm', '10', 'bin/pnpm.cjs');
  const env = { ...npmEnvironment(), CI: 'true' };
  run(process.execPath, [pnpm, 'add', 'llvm-native', ...flags], { cwd: other, env });
  const binaries = readdirSync(join(other, 'node_modules/.pnpm')).filter((name) => name.includes('-linux-'));
  expect(binaries.map((name) => name.split('@')[0])).toEqual([`llvm-native-${platform}`]);
  expectExampleRuns([process.execPath, 'example.mjs'], other);
});

test('an install without optional dependencies is told what is missing', () => {
  const other = makeProject();
  installRelease(other, ['--omit=optional']);
  const { stderr } = tryRun(process.execPath, ['example.cjs'], { cwd: other });
  expect(stderr).toContain(`optional dependency llvm-native-${platform}`);
});
