// The parts of lib/ that touch files and need no addon.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { installJavaScript, type Installation } from '../../package/without-binary.js';
import { root } from '../../support/tools.js';
import { compileForWindows, inWindowsNode, userFolder, windowsPath } from './fixture.js';

/** Bundles a file of lib/. The cache asks the addon only for two texts that go into its keys. */
async function bundle(file: string, outfile: string) {
  const contents = `export const llvm = { LLVMNativeGetVersion: () => '1', LLVMNativeJITGetHostDescription: () => 'x' };`;
  await build({
    ...{ entryPoints: [join(root, 'lib', file)], outfile, bundle: true, platform: 'node', packages: 'external' },
    plugins: [
      { name: 'no addon', setup: ({ onLoad }) => onLoad({ filter: /native.addon\.ts$/ }, () => ({ contents })) },
    ],
  });
}

async function withModule(file: string, body: string) {
  const folder = userFolder();
  await bundle(file, join(folder, 'module.cjs'));
  return { folder, result: inWindowsNode(folder, `const lib = require('./module.cjs'); fs.mkdirSync('out'); ${body}`) };
}

describe('files', () => {
  test('are written by every spelling of a path, byte for byte, and leave no draft', async () => {
    const { folder, result } = await withModule(
      'support/files.ts',
      `const long = path.join('out', 'd'.repeat(150), 'e'.repeat(150));
      fs.mkdirSync(long, { recursive: true });
      const paths = ['out\\\\a', 'out/b', path.resolve('out/é 1'), require('node:url').pathToFileURL('out/c#'), long + '/f'];
      return paths.map((file) => {
        lib.writeFile(file, 'old');
        lib.writeFile(file, 'a\\nb\\x1a', 0o777);
        return String(lib.readFile(file));
      });`,
    );
    expect(result).toEqual(Array(5).fill('a\nb\x1a'));
    expect(readdirSync(join(folder, 'out')).sort()).toEqual(['a', 'b', 'c#', 'd'.repeat(150), 'é 1']);
    expect(readFileSync(join(folder, 'out/é 1'), 'utf8')).toBe('a\nb\x1a');
  });

  test('can be written to the null device', async () => {
    const { result } = await withModule(
      'support/files.ts',
      `return failureOf(() => lib.writeFile(require('node:os').devNull, 'text')) ?? 'written';`,
    );
    expect(result).toBe('written');
  });

  test('that cannot be used are named, with the cause', async () => {
    const { folder, result } = await withModule(
      'support/files.ts',
      `return [
        () => lib.readFile('Q:\\\\absent.ll'),
        () => lib.writeFile('out\\\\absent\\\\a.ll', ''),
        () => lib.writeFile('out', ''),
        () => lib.readFile(new URL('file:///no/drive')),
      ].map(failureOf);`,
    );
    expect(result).toEqual([
      'cannot read Q:\\absent.ll: no such file or directory (ENOENT)',
      'cannot write out\\absent\\a.ll: no such file or directory (ENOENT)',
      expect.stringMatching(/^cannot write out: .*\(E(ISDIR|PERM)\)$/),
      expect.stringMatching(/^cannot use file:\/\/\/no\/drive: .*absolute/),
    ]);
    expect(readdirSync(join(folder, 'out'))).toEqual([]);
  });
});

test('the cache keeps an entry, replaces it, and misses a damaged one', async () => {
  const { result } = await withModule(
    'jit/compiling/cache.ts',
    `const cache = new lib.Cache('out\\\\new\\\\cache'), key = cache.keyOf('source', 'O2');
    const read = () => cache.read(key)?.map(String) ?? 'miss', seen = [read()];
    for (const object of ['first', '\\r\\n\\0\\n']) {
      cache.write(key, [Buffer.from(object), '{}']);
      seen.push(read());
    }
    const files = fs.readdirSync('out/new/cache');
    fs.appendFileSync(path.join('out/new/cache', files[0]), '!');
    return [...seen, read(), files.length];`,
  );
  expect(result).toEqual(['miss', ['first', '{}'], ['\r\n\0\n', '{}'], 'miss', 1]);
});

describe('the loader', () => {
  const WINDOWS = { optional: ['linux-x64', 'win32-x64'], installed: ['linux-x64', 'win32-x64'] };
  const BINARY = 'node_modules/llvm-native-win32-x64/prebuilds/win32-x64/llvm-native.node';
  const addonThat = (statement: string) => `int napi_create_int32(void *, int, void **), absent(void);
    __declspec(dllexport) void *napi_register_module_v1(void *env, void *exports) { ${statement}; return exports; }`;

  const failureOf = (installation: Installation, project = userFolder()) =>
    inWindowsNode(installJavaScript(installation, project), `return failureOf(() => require('llvm-native'));`);

  test.each([0, 200])("opens Windows's package, in a folder that is %i characters deeper", async (depth) => {
    const folder = userFolder();
    const project = installJavaScript(WINDOWS, join(folder, 'p'.repeat(depth)));
    const source = addonThat('napi_create_int32(env, 42, &exports)');
    compileForWindows(join(project, BINARY), source, { 'node.exe': ['napi_create_int32'] }, ['-dll', '-noentry']);
    const loader = join(project, 'node_modules/llvm-native/dist/load.js');
    await bundle('native/load.ts', loader);
    expect(inWindowsNode(folder, `return require(${JSON.stringify(windowsPath(loader))}).loadAddon();`)).toBe(42);
  });

  test('names the Visual C++ runtime when a DLL is missing', () => {
    const project = installJavaScript(WINDOWS, userFolder());
    compileForWindows(join(project, BINARY), addonThat('absent()'), { 'absent.dll': ['absent'] }, ['-dll', '-noentry']);
    expect(failureOf({ optional: WINDOWS.optional }, project)).toMatch(/could not load.*Visual C\+\+ Redistributable/s);
  });

  test('names a damaged binary', () => {
    expect(failureOf(WINDOWS)).toMatch(/^llvm-native could not load its binary: .*llvm-native\.node$/s);
  });

  test.each([{ optional: ['linux-x64'] }, { own: 'linux-x64' }])('advises WSL when the package is %j', (linuxOnly) => {
    expect(failureOf(linuxOnly)).toMatch(/no binary for win32-x64\. .* built for linux-x64\. .* runs in WSL/);
  });
});
