import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { llvmAdvice, toolAdvice } from '../../scripts/toolchain/advice.mjs';
import { canFetch } from '../../scripts/toolchain/debian.mjs';
import { needsSystem } from '../support/host.js';
import { root, run, scratchFolder, tryRun, unavailable } from '../support/tools.js';

/** The arguments for Node to print an expression that uses the set-up's functions, or its one-message failure. */
const evaluating = (expression: string) => [
  '--input-type=module',
  '--eval',
  `import { main } from './scripts/support/process.mjs';
   import { findLlvm } from './scripts/toolchain/llvm.mjs';
   import { tool } from './scripts/toolchain/tools.mjs';
   await main(() => process.stdout.write(${expression}));`,
];

const evaluate = (expression: string, env: NodeJS.ProcessEnv) =>
  tryRun(process.execPath, evaluating(expression), { env });

const archive = (name: string) => (process.platform === 'win32' ? `${name}.lib` : `lib${name}.a`);

function fakeLlvm(version: string, archives = ['LLVMCore', 'lldELF']) {
  const prefix = scratchFolder();
  writeFile(join(prefix, 'include/llvm/Config/llvm-config.h'), `#define LLVM_VERSION_STRING "${version}"\n`);
  for (const name of archives) writeFile(join(prefix, 'lib', archive(name)), '');
  return prefix;
}

describe('LLVM_DIR', () => {
  test.each(['', '/lib/cmake/llvm'])('is used when it names LLVM 22 as PREFIX%s', (suffix) => {
    const prefix = fakeLlvm('22.1.0');
    expect(evaluate('findLlvm().prefix', { LLVM_DIR: prefix + suffix }).stdout).toBe(prefix);
  });

  test.each([
    ['is LLVM 19.1.7', () => fakeLlvm('19.1.7')],
    [`lacks lib/${archive('lldELF')}`, () => fakeLlvm('22.1.0', ['LLVMCore'])],
    ["lacks LLVM's headers", scratchFolder],
  ])('gets one line when it %s', (fault, make) => {
    const LLVM_DIR = make();
    expect(evaluate('findLlvm().prefix', { LLVM_DIR })).toMatchObject({
      status: 1,
      stderr: `LLVM_DIR names ${LLVM_DIR}, which ${fault}. Point it at LLVM 22, or unset it.\n`,
    });
  });
});

describe('a system with no source', () => {
  const bare = () => ({ PATH: scratchFolder(), LLVM_NATIVE_CACHE: scratchFolder(), LLVM_NATIVE_FETCH: 'llvm' });

  test('is told in one message how to get LLVM', () => {
    const cause = 'To fetch it, there is no usable micromamba, mamba or conda, and no apt.';
    expect(evaluate('findLlvm().prefix', bare())).toMatchObject({
      status: 1,
      stderr: `LLVM 22 is needed, but no LLVM is installed. ${cause}\n${llvmAdvice()}\n`,
    });
  });

  test('is told how to get a tool', () => {
    const stderr = `${toolAdvice('ninja', 'ninja-build')}\n`;
    expect(evaluate("tool('ninja')", bare())).toMatchObject({ status: 1, stderr });
  });

  test.each([
    [['ubuntu', 'debian'], '`apt-get install llvm-22-dev ', 'apt-get install ninja-build'],
    [['rocky', 'fedora'], '`dnf install conda`', '`dnf install conda`'],
    [['darwin'], '`brew install micromamba`', '`brew install micromamba`'],
    [['win32'], '`winget install Mamba.Micromamba`', '`winget install Mamba.Micromamba`'],
    [['alpine'], '`node scripts/set-up-alpine.mjs`', 'Install it'],
  ])('has a command for %j', (system, forLlvm, forTool) => {
    expect(llvmAdvice(system)).toContain(forLlvm);
    expect(toolAdvice('ninja', 'ninja-build', system)).toContain(forTool);
  });
});

describe('fetching, with a stand-in for conda', () => {
  const MAKES_NINJA = `
    const bin = process.argv[process.argv.indexOf('--prefix') + 1] + '/bin';
    fs.mkdirSync(bin, { recursive: true });
    fs.writeFileSync(bin + '/ninja', process.argv.slice(2).join(' '));`;
  const failing = (message: string) => `console.error(${JSON.stringify(message)}); process.exit(1);`;

  function withManager(name: string, script: string, LLVM_NATIVE_CACHE = scratchFolder()) {
    needsSystem('glibc', 'a script in place of conda');
    const PATH = scratchFolder();
    writeFile(join(PATH, name), `#!${process.execPath}\nconst fs = require('node:fs');${script}`, 0o755);
    return { PATH, LLVM_NATIVE_CACHE };
  }

  test.each(['micromamba', 'mamba', 'conda'])('%s is asked once, for conda-forge alone', (name) => {
    const env = withManager(name, MAKES_NINJA);
    const { stdout } = evaluate("tool('ninja')", env);
    expect(readFileSync(stdout, 'utf8')).toMatch(/^create .* --override-channels --channel conda-forge ninja$/);
    expect(evaluate("tool('ninja')", { ...env, PATH: '' })).toMatchObject({ stdout, stderr: '' });
  });

  test('a fetch that fails halfway is made again', () => {
    const env = withManager('conda', MAKES_NINJA + failing('No space left on device'));
    expect(evaluate("tool('ninja')", env)).toMatchObject({ status: 1, stderr: expect.stringContaining('No space') });
    const again = evaluate("tool('ninja')", withManager('conda', MAKES_NINJA, env.LLVM_NATIVE_CACHE));
    expect(again).toMatchObject({ status: 0, stderr: expect.stringContaining('fetching ninja') });
  });

  test.each([
    ['UnavailableError', 'ninja does not exist (perhaps a typo or a missing channel).'],
    ['UnavailableError', 'PackagesNotFoundInChannelsError: The following packages are not available'],
    ['Error', 'Download error (6) Could not resolve hostname\nninja does not exist (perhaps a typo).'],
  ])('it throws an %s after %j', (name, message) => {
    const expression = "(() => { try { tool('ninja'); } catch (error) { return error.name; } })()";
    expect(evaluate(expression, withManager('mamba', failing(message))).stdout).toBe(name);
  });
});

describe('fetching, from a repository in a folder', () => {
  const folder = scratchFolder();
  const repository = join(folder, 'repository');
  const hookRan = join(folder, 'hook-ran');

  function publish(version: string) {
    rmSync(repository, { recursive: true, force: true });
    mkdirSync(repository);
    const entries = [
      addPackage('greeter', version, 'Depends: greeting\n', (tree) => {
        writeFile(join(tree, 'usr/bin/greeter'), '#!/bin/sh\necho "$(cat "${0%/*}/../share/link") $1"\n', 0o755);
      }),
      addPackage('greeting', version, '', (tree) => {
        writeFile(join(tree, 'usr/share/greeting'), 'hello');
        symlinkSync('/usr/share/greeting', join(tree, 'usr/share/link'));
      }),
      addPackage('versioned', version, '', (tree) => {
        writeFile(join(tree, 'usr/bin/versioned'), `#!/bin/sh\necho ${version}\n`, 0o755);
      }),
    ];
    writeFile(join(repository, 'Packages'), entries.join('\n'));
  }

  function addPackage(name: string, version: string, fields: string, fill: (tree: string) => void) {
    const tree = scratchFolder();
    const control = `Package: ${name}\nVersion: ${version}\nArchitecture: all\nDescription: test\n${fields}`;
    writeFile(join(tree, 'DEBIAN/control'), control);
    fill(tree);
    const file = `${name}_${version}_all.deb`;
    run('dpkg-deb', ['--nocheck', '--build', tree, join(repository, file)]);
    const [hash] = run('sha256sum', [join(repository, file)]).split(' ');
    return `${control}Filename: ./${file}\nSize: ${readFileSync(join(repository, file)).length}\nSHA256: ${hash}\n`;
  }

  const environment = () => ({
    PATH: process.env.PATH,
    APT_CONFIG: join(folder, 'apt.conf'),
    LLVM_NATIVE_CACHE: join(scratchFolder(), "a user's cache"),
  });

  beforeAll(() => {
    needsSystem('glibc', 'apt');
    if (!canFetch()) unavailable('This system has no apt.');
    publish('1');
    writeFile(join(folder, 'sources.list'), `deb [trusted=yes] copy:${repository} ./\n`);
    writeFile(join(folder, 'apt.conf'), `Dir::Etc "${folder}";\nAPT::Update::Post-Invoke { "touch ${hookRan}"; };\n`);
  });

  test('brings a tool with its dependencies, once, and runs none of the hooks of the system', () => {
    const env = environment();
    const first = evaluate("tool('greeter')", env);
    expect(first.stderr).toContain('fetching greeter');
    expect(run(first.stdout, ['a b'])).toBe('hello a b\n');
    expect(evaluate("tool('greeter')", env)).toMatchObject({ stdout: first.stdout, stderr: '' });
    expect(() => realpathSync(hookRan)).toThrow('ENOENT');
  });

  test('serves several processes at once', async () => {
    const options = { cwd: root, env: environment() };
    const fetch = () => promisify(execFile)(process.execPath, evaluating("tool('greeter')"), options);
    const results = await Promise.all([fetch(), fetch(), fetch()]);
    expect(results.map(({ stdout }) => run(stdout, ['all']))).toEqual(Array(3).fill('hello all\n'));
    expect(results.filter(({ stderr }) => stderr.includes('unpacking'))).toHaveLength(1);
  });

  test('names a package that does not exist', () => {
    const { status, stderr } = evaluate("tool('absent')", environment());
    expect(status).toBe(1);
    expect(stderr).toMatch(/Unable to locate package absent\nCould not fetch absent\..*apt-get install absent/);
  });

  test('reads the lists again when the mirror has moved on', () => {
    const env = environment();
    expect(evaluate("tool('greeter')", env).status).toBe(0);
    publish('2.0');
    expect(run(evaluate("tool('versioned')", env).stdout)).toBe('2.0\n');
  });
});
