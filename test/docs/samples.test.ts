// Every ts or js block of the manual is a whole program: it must run, and a ts one must compile in a strict project.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildDeclarations } from '../../scripts/build/declarations.mjs';
import { writeFile } from '../../scripts/support/files.mjs';
import { needsRuntimes } from '../link/targets.js';
import { linkFolder } from '../support/host.js';
import { allSamples, toJavaScript, type Sample } from '../support/samples.js';
import { root, scratchFolder, tryRun } from '../support/tools.js';

const samples = allSamples();
const project = scratchFolder();

const nameOf = ({ location }: Sample) => location.replace(/\W/g, '-');

/** Runs Node, and fails with all its output unless it succeeds. */
function expectSuccess(args: string[], cwd: string) {
  const { status, stdout, stderr } = tryRun(process.execPath, args, { cwd, input: '' });
  expect(status, stdout + stderr).toBe(0);
}

beforeAll(() => {
  mkdirSync(join(project, 'node_modules'));
  linkFolder(root, join(project, 'node_modules/llvm-native'));
  for (const name of ['vitest', 'fast-check', '@types']) {
    linkFolder(join(root, 'node_modules', name), join(project, 'node_modules', name));
  }
});

test.each(samples)('$location runs', (sample) => {
  if (/-windows-|-wasi|-musl/.test(sample.source) && /\blink\(\{/.test(sample.source)) needsRuntimes();
  const folder = join(project, nameOf(sample));
  if (/from 'vitest'/.test(sample.source)) {
    writeFile(join(folder, 'sample.test.ts'), sample.source);
    // A linked package counts as source, which vitest would transform.
    const config = { test: { server: { deps: { external: [join(root, 'dist')] } } } };
    writeFile(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config)};`);
    expectSuccess([join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--update=new'], folder);
  } else {
    const isCommonJs = /\brequire\(/.test(sample.source) && !/^import /m.test(sample.source);
    const file = join(folder, isCommonJs ? 'sample.cjs' : 'sample.mjs');
    writeFile(file, toJavaScript(sample.source, isCommonJs ? 'cjs' : 'esm'));
    expectSuccess([file], folder);
  }
});

test('the TypeScript samples compile in a strict project', async () => {
  await buildDeclarations();
  const typed = samples.filter(({ language }) => language === 'ts');
  for (const sample of typed) writeFile(join(project, `${nameOf(sample)}.mts`), sample.source);
  const strictness = { strict: true, noEmit: true, skipLibCheck: true };
  const compilerOptions = { ...strictness, target: 'es2023', module: 'nodenext', types: ['node'] };
  writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.mts'] }));
  expectSuccess([join(root, 'node_modules/typescript/bin/tsc')], project);
});
