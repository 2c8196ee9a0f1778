// The lint rule that keeps the imports of lib/ pointing one way.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { root } from '../support/tools.js';

const eslint = new ESLint({ cwd: root, ruleFilter: ({ ruleId }) => ruleId === 'local/areas' });

async function problemsOf(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, file) });
  return messages.map(({ message }) => message);
}

test.each([
  ['lib/ir/values/x.ts', "import { x } from '../../passes/run.js';"],
  ['lib/ir/values/x.ts', "import type { X } from '../../passes/run.js';"],
  ['lib/ir/values/x.ts', "export * from '../../passes/run.js';"],
  ['lib/ir/values/x.ts', "export { x } from '../../passes/run.js';"],
  ['lib/ir/values/x.ts', "void import('../../passes/run.js');"],
  ['lib/ir/values/x.ts', "type X = import('../../passes/run.js').X;"],
  ['lib/ir/modules/hooks.ts', "import { x } from '../../passes/run.js';"],
])('%s cannot have %s', async (file, code) => {
  expect(await problemsOf(file, code)).toEqual([expect.stringMatching(/^'ir' cannot import 'passes'/)]);
});

test('an area cannot import the entry point', async () => {
  expect(await problemsOf('lib/jit/x.ts', "import '../index.js';")).toHaveLength(1);
});

test.each([
  ['lib/passes/x.ts', "import { x } from '../ir/index.js';"],
  ['lib/support/x.ts', "import { x } from '../../types/enums.js';"],
  ['lib/ir/modules/hooks.ts', "import type { X } from '../../passes/run.js';"],
])('%s may have %s', async (file, code) => {
  expect(await problemsOf(file, code)).toEqual([]);
});

test.each(['lib/misc/x.ts', 'lib/x.ts'])('%s is in no area', async (file) => {
  expect(await problemsOf(file, '')).toEqual([expect.stringMatching(/is not an area/)]);
});

test('no file but an index lies beside the folders of an area', () => {
  const loose = readdirSync(join(root, 'lib'), { withFileTypes: true }).flatMap((area) => {
    const entries = area.isDirectory() ? readdirSync(join(root, 'lib', area.name), { withFileTypes: true }) : [];
    if (!entries.some((entry) => entry.isDirectory())) return [];
    return entries.filter((entry) => entry.isFile() && entry.name !== 'index.ts').map(({ name }) => name);
  });
  expect(loose).toEqual([]);
});
