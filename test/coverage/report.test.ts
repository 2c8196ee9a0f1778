import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linkFolder } from '../support/host';
import { root, scratchFolder, tryRun } from '../support/tools';
import { summarise } from './summary';

test('90% of the bindings are enough, counted over all files', () => {
  const file = (...called: number[]) =>
    Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`f${i}`, called.includes(i) ? 2 : 0]));
  expect(summarise([file(0, 1, 2, 3, 4), {}, file(4, 5, 6, 7, 8)])).toMatchObject({
    isEnough: true,
    uncalled: ['f9'],
    figure: 'The tests called 9 of 10 raw bindings (90.0%), 20 times in all.',
  });
  expect([summarise([file(0, 1, 2, 3, 4, 5, 6, 7)]).isEnough, summarise([]).isEnough]).toEqual([false, false]);
});

test('a full run that calls too few fails, and a partial one does not', () => {
  const folder = scratchFolder();
  const here = (name: string) => join(root, 'test/coverage', name);
  const settings = { setupFiles: here('count-calls.ts'), globalSetup: here('report.ts'), globals: true };
  const config = { test: settings, server: { fs: { strict: false } }, cacheDir: 'cache' };
  writeFileSync(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config)};`);
  linkFolder(join(root, 'node_modules'), join(folder, 'node_modules'));
  for (const name of ['LLVMContextCreate', 'LLVMGetVersion']) {
    const source = `import { createRequire } from 'node:module';
      const raw = createRequire(import.meta.url)(${JSON.stringify(join(root, 'dist/raw.js'))});
      test('calls', () => expect(raw.${name}()).toBeTruthy());`;
    writeFileSync(join(folder, `${name}.test.mjs`), source);
  }
  const vitest = (...args: string[]) =>
    tryRun(process.execPath, [join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...args], {
      cwd: folder,
      env: { ...process.env, LIST_UNCALLED: '' },
    });
  expect(vitest()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/called 2 of \d{4} raw bindings \(0\.1%\), 2 times in all\.\nNot called: LLVMABI/),
    stderr: expect.stringContaining('at least 90%'),
  });
  expect(vitest('Version')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('raw bindings') });
});
