// Ways of running Node in which the package must either work or say what to change.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { hostRuntime } from '../link/sysroot.js';
import { linkFolder } from '../support/host.js';
import { root, scratchFolder, tryRun } from '../support/tools.js';

const ENTRY_POINTS = ['llvm-native', 'llvm-native/raw', 'llvm-native/testing', 'llvm-native/testing/setup'];

const firstError = (stderr: string) => /^\w*Error: .*/m.exec(stderr)?.[0];

describe.each(['cjs', 'esm'] as const)('a %s bundle that holds the package', (format) => {
  test.each(ENTRY_POINTS.slice(0, 2))('says to mark it as external, for %s', (name) => {
    const project = scratchFolder();
    mkdirSync(join(project, 'node_modules'));
    linkFolder(root, join(project, 'node_modules/llvm-native'));
    const outfile = join(project, 'out', format === 'cjs' ? 'app.cjs' : 'app.mjs');
    const stdin = { contents: `import * as llvm from '${name}'; console.log(llvm);`, resolveDir: project };
    buildSync({ stdin, bundle: true, platform: 'node', format, outfile, logLevel: 'silent' });
    expect(firstError(tryRun(process.execPath, [outfile]).stderr)).toMatch(/llvm-native.* as external/);
  });

  test('says the same when it is made from the sources', () => {
    const outfile = join(scratchFolder(), format === 'cjs' ? 'app.cjs' : 'app.mjs');
    const entryPoints = [join(root, 'lib/index.ts')];
    buildSync({ entryPoints, bundle: true, platform: 'node', format, outfile, logLevel: 'silent' });
    expect(firstError(tryRun(process.execPath, [outfile]).stderr)).toMatch(/llvm-native.* as external/);
  });
});

test.each(ENTRY_POINTS)('%s tells an old Node which version it needs', (name) => {
  const script = `Object.defineProperty(process.versions, 'node', { value: '18.20.4' }); require('${name}');`;
  expect(firstError(tryRun(process.execPath, ['--eval', script]).stderr)).toBe(
    'Error: llvm-native needs Node.js 20 or later, and this is 18.20.4. Upgrade Node.js.',
  );
});

test.each(['index', 'raw', 'testing', 'testing-setup'])('Node 12 can parse %s.js as far as that message', (name) => {
  const source = readFileSync(join(root, `dist/${name}.js`), 'utf8');
  expect(transformSync(source, { target: 'node12' }).code).toBe(transformSync(source, { target: 'node20' }).code);
});

describe("under Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';

  function runWith(writable: string, body: string) {
    const script = `
      const llvm = require(${JSON.stringify(root)});
      const mod = llvm.Module.parse(new llvm.Context(), 'define i32 @main() { ret i32 7 }');
      ${body}`;
    const grants = ['--allow-addons', '--allow-fs-read=*', `--allow-fs-write=${writable}`];
    return tryRun(process.execPath, [flag, '--no-warnings', ...grants, '--eval', script]);
  }

  test('a module, a program and the cache are written to a folder that is allowed', () => {
    const folder = scratchFolder();
    const [text, program, cache] = ['m.ll', 'program', 'cache'].map((name) => join(folder, name));
    writeFileSync(text, 'old', { mode: 0o600 });
    const linking = JSON.stringify({ ...hostRuntime, kind: 'executable', output: program });
    const { stderr } = runWith(
      `${folder}/*`,
      `mod.write(${JSON.stringify(text)});
       llvm.link({ objects: [new llvm.TargetMachine().emitObject(mod)], ...${linking} });
       llvm.compile(mod, { cache: ${JSON.stringify(cache)} });`,
    );
    expect(stderr).toBe('');
    expect(readFileSync(text, 'utf8')).toContain('ret i32 7');
    expect(statSync(text).mode & 0o777).toBe(0o600);
    expect(tryRun(program).status).toBe(7);
    expect(readdirSync(cache)).toHaveLength(1);
  });

  test('the one file that is allowed is written, and another is refused by name', () => {
    const folder = scratchFolder();
    const [allowed, other] = ['a.ll', 'b.ll'].map((name) => join(folder, name));
    const { stderr } = runWith(allowed, `for (const file of ${JSON.stringify([allowed, other])}) mod.write(file);`);
    expect(firstError(stderr)).toContain(`UsageError: write: cannot write ${other}: Access`);
    expect(readdirSync(folder)).toEqual(['a.ll']);
  });
});
