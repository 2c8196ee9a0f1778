import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { readObject } from 'llvm-native';
import { beforeAll, expect, test } from 'vitest';
import { missingRuntimes } from '../../../scripts/runtimes/build.mjs';
import { runOn } from '../../../test/support/systems.mjs';
import { scratchFolder, unavailable } from '../../../test/support/tools.js';
import { cli } from '../cli.js';

beforeAll(() => void (missingRuntimes().length > 0 && unavailable('This build lacks some runtimes.')));

async function compileFor(target: string, name = 'program') {
  const folder = scratchFolder();
  const [source, output] = [join(folder, 'root.k'), join(folder, name)];
  writeFileSync(source, 'extern sqrt(x); extern printd(x); printd(sqrt(6.25))');
  const streams = { stdin: new PassThrough(), stdout: new PassThrough(), stderr: new PassThrough() };
  const code = await cli([source, '--target', target, '-o', output], streams);
  return { code, output, errors: String(streams.stderr.read() ?? '') };
}

test('--target makes a program for WASI', async () => {
  const { output } = await compileFor('wasm32-wasip1', 'root.wasm');
  expect(runOn('wasm32-wasip1', output)).toMatchObject({ status: 0, stdout: '2.500000\n' });
});

test.each([
  ['x86_64-pc-windows-msvc', /^x86_64.*windows/],
  ['arm64-apple-macos', /^(arm64|aarch64)-apple/],
  ['aarch64-linux-musl', /^aarch64/],
])('--target %s makes an executable', async (target, triple) => {
  const { output, errors } = await compileFor(target);
  expect(errors).toBe('');
  expect(readObject(readFileSync(output))).toMatchObject({ kind: 'executable', triple: expect.stringMatching(triple) });
});

test('an unknown target is reported', async () => {
  expect(await compileFor('nonsense')).toMatchObject({ code: 1, errors: expect.stringContaining('nonsense') });
});
