import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linkFolder } from '../support/host.js';
import { root, scratchFolder, tryRun } from '../support/tools.js';
import { jestPackages } from './jest.js';

const QUICK = ['--skipLibCheck', '--lib', 'es2022'];

const USE = `
  import { matchers, serializer } from 'llvm-native/testing';
  expect.extend(matchers);
  expect.addSnapshotSerializer(serializer);
  expect('').toVerify();
  expect('').not.toMatchIR('CHECK: x', { prefixes: ['CHECK'] });
  // @ts-expect-error
  expect('').toMatchIR(42);`;

/** A project with a copy of the declarations, which so see only its own packages. */
function makeProject(packages: Record<string, string>): string {
  const folder = scratchFolder();
  const home = join(folder, 'node_modules/llvm-native');
  cpSync(join(root, 'dist'), join(home, 'dist'), { recursive: true });
  cpSync(join(root, 'package.json'), join(home, 'package.json'));
  for (const [name, from] of Object.entries(packages)) {
    mkdirSync(join(folder, 'node_modules', name, '..'), { recursive: true });
    linkFolder(join(from, name), join(folder, 'node_modules', name));
  }
  return folder;
}

function expectToCompile(source: string, packages: Record<string, string>, ...flags: string[]) {
  const cwd = makeProject(packages);
  writeFileSync(join(cwd, 'use.mts'), source);
  const settings = ['--strict', '--noEmit', '--module', 'nodenext', '--skipDefaultLibCheck', ...flags];
  const { stdout, status } = tryRun(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc'), ...settings, 'use.mts'],
    { cwd },
  );
  expect([stdout, status]).toEqual(['', 0]);
}

test('the types compile in a project with no test runner', () => {
  expectToCompile(`import { matchers } from 'llvm-native/testing'; matchers.toVerify('').pass satisfies boolean;`, {});
});

test("they extend vitest's expect", () => {
  const setUp = `import 'llvm-native/testing/setup'; import { expect } from 'vitest'; expect('').toVerify();`;
  expectToCompile(setUp, { vitest: join(root, 'node_modules') }, ...QUICK);
  expectToCompile(`import { expect } from 'vitest';${USE}`, { vitest: join(root, 'node_modules') }, ...QUICK);
});

test("they extend jest's expect, imported or global", () => {
  const from = jestPackages();
  expectToCompile(`import { expect } from '@jest/globals';${USE}`, { '@jest/globals': from, expect: from }, ...QUICK);
  expectToCompile(USE, { '@types/jest': from }, ...QUICK, '--types', 'jest');
});

test('the matchers and the serializer run under jest, in several files of one process', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  linkFolder(root, join(folder, 'node_modules/llvm-native'));
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ jest: { transform: {}, cacheDirectory: join(folder, 'cache') } }),
  );
  for (const name of ['first', 'second']) {
    writeFileSync(
      join(folder, `${name}.test.js`),
      `
      const { Context, DataLayout, Module, Triple } = require('llvm-native');
      const { matchers, serializer } = require('llvm-native/testing');
      expect.extend(matchers);
      expect.addSnapshotSerializer(serializer);
      test('IR', () => {
        const mod = Module.parse(new Context(), Module.parse(new Context(), '@g = global i8 1').toBitcode());
        expect(mod).toVerify();
        expect(mod).toMatchIR('CHECK: @g');
        expect(() => expect(mod).toMatchIR('CHECK: @h')).toThrow('expected string not found');
        expect(() => expect(mod).not.toMatchIR('none')).toThrow('no check strings');
        expect(mod).toMatchInlineSnapshot(\`@g = global i8 1\`);
      });
      test('a failing comparison shows both handles', () => {
        const ctx = new Context();
        const { i32, i64 } = ctx.types;
        const [mod, gone] = [1, 2].map(() => Module.parse(ctx, 'declare void @f()  declare void @g()'));
        const [f, g] = mod.functions;
        const dead = gone.functions[0];
        gone.dispose();
        for (const [received, expected, ...shown] of [
          [i32, i64, 'i32', 'i64'],
          [{ value: [i32.const(1)] }, { value: [i32.const(2)] }, 'i32 1', 'i32 2'],
          [f, g, '@f', '@g'],
          [dead, f, 'FunctionValue (dead)', '@f'],
          [mod, gone, 'Module (dead)'],
          [mod.triple, new Triple('wasm32'), 'wasm32'],
          [mod.dataLayout, new DataLayout('E-p:16:16'), 'E-p:16:16'],
          [f.attributes, dead, 'FunctionValue (dead)'],
        ]) {
          for (const matcher of ['toBe', 'toEqual', 'toStrictEqual']) {
            for (const text of ['Received', ...shown]) expect(() => expect(received)[matcher](expected)).toThrow(text);
          }
        }
      });`,
    );
  }
  const { stderr, status } = tryRun(
    process.execPath,
    [join(jestPackages(), 'jest/bin/jest.js'), '--ci', '--runInBand', '--no-watchman'],
    { cwd: folder, env: { ...process.env, FORCE_COLOR: '0' } },
  );
  expect(stderr).toMatch(/Tests: +4 passed/);
  expect(status).toBe(0);
});
