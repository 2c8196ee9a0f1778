import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../../package.json';
import { filesUnder, writeFile } from '../../../scripts/support/files.mjs';
import { root, run } from '../../support/tools.js';
import { example, makeProject } from '../project.js';
import { fetched, installRelease } from './install.js';

const project = makeProject();

const USE_OF_TYPES = `${example}
import * as raw from 'llvm-native/raw';
import { matchers, serializer } from 'llvm-native/testing';

export const sum: number = jit.getFunction(add)(2, 3);
// @ts-expect-error The signature is inferred.
jit.getFunction(add)('2', 3);
export const context: raw.LLVMContextRef = raw.LLVMContextCreate();
// @ts-expect-error Handles are branded.
raw.LLVMDisposeModule(context);
export const testing = { matchers, serializer };
`;

/** Bytes come out as a Buffer in a project that has Node's types, and as a Uint8Array in one that has not. */
const useOfBytes = (types: string[]) =>
  types.length > 0
    ? "export const text: string = mod.toBitcode().toString('base64');"
    : 'export const bytes: Uint8Array = mod.toBitcode();';

beforeAll(() => installRelease(project, ['--omit=optional']));

const COMPILERS = {
  [manifest.devDependencies.typescript]: () => join(root, 'node_modules/typescript/bin/tsc'),
  '5.9': () => fetched('typescript', '5.9', 'bin/tsc'),
};

test.each(
  Object.keys(COMPILERS).flatMap((version) => [
    { version, file: 'use.mts', types: ['node'], module: 'node16', moduleResolution: 'node16' },
    { version, file: 'use.cts', types: [], module: 'node16', moduleResolution: 'node16' },
    { version, file: 'use.ts', types: [], module: 'esnext', moduleResolution: 'bundler' },
  ]),
)('TypeScript $version compiles $file strictly, with no skipLibCheck', ({ version, file, ...options }) => {
  writeFile(join(project, file), USE_OF_TYPES + useOfBytes(options.types));
  const typeRoots = options.types.length > 0 ? [join(root, 'node_modules/@types')] : [];
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', typeRoots, ...options };
  writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
  expect(run(process.execPath, [COMPILERS[version]()], { cwd: project })).toBe('');
});

test('publint passes every package', () => {
  const tarballs = filesUnder(join(root, 'release'));
  expect(tarballs).toHaveLength(3);
  for (const tarball of tarballs) {
    const args = [fetched('publint', '0.3', 'src/cli.js'), 'run', tarball, '--strict', '--level=warning'];
    expect(run(process.execPath, args)).toContain('All good');
  }
});

test('are-the-types-wrong finds no problem', () => {
  const attw = fetched('@arethetypeswrong/cli', '0.18', 'dist/index.js');
  const tarball = join(root, `release/llvm-native-${manifest.version}.tgz`);
  expect(run(process.execPath, [attw, tarball, '--no-definitely-typed'])).toContain('No problems found');
});
