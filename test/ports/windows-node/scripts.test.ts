// The build's scripts, with stand-ins for the programs that they start.
import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../../scripts/support/files.mjs';
import { linkFolder } from '../../support/host.js';
import { root } from '../../support/tools.js';
import { compileForWindows, inWindowsNode, specifier, userFolder, windowsPath } from './fixture.js';

const importing = (file: string, from = root) => `await import(${specifier(join(from, 'scripts', file))})`;

/** A machine that has only Windows's own programs, and those in the folder `bin`. */
const BARE = `process.env.PATH += ';"' + path.resolve('bin') + '"';
  Object.assign(process.env, { LLVM_NATIVE_CACHE: 'cache', NODE_EXE: process.execPath });`;

/** Writes a batch file that runs a script with its arguments, as npm.cmd and conda.bat do. */
function writeBatchFile(path: string, script: string) {
  writeFile(`${path}.cjs`, `const fs = require('node:fs'), args = process.argv.slice(2); ${script}`);
  writeFile(path, '@"%NODE_EXE%" "%~f0.cjs" %*\r\n');
}

const LLVM_FILES = {
  'include/llvm/Config/llvm-config.h': '#define LLVM_VERSION_STRING "22.1.0"\r\n',
  'lib/LLVMCore.lib': '',
  'lib/lldELF.lib': '',
};

test('a batch file on PATH gets its arguments as they were, and its failure is reported', () => {
  const folder = userFolder();
  writeBatchFile(join(folder, 'bin/tool.cmd'), `console.log(JSON.stringify(args)); process.exitCode = +!args.length;`);
  const args = ['a b', 'lld=22', 'x&y', 'C:\\folder\\', 'é', '(1)'];
  const result = inWindowsNode(
    folder,
    `${BARE} const { capture, which } = ${importing('support/process.mjs')};
    return [JSON.parse(capture(which('tool'), ${JSON.stringify(args)})), failureOf(() => capture(which('tool'), []))];`,
  );
  expect(result).toEqual([args, expect.stringContaining('tool.cmd failed (exit code 1)')]);
});

test('with no source, one message gives the command for Windows', () => {
  const message = inWindowsNode(
    userFolder(),
    `${BARE} return failureOf((${importing('toolchain/llvm.mjs')}).findLlvm);`,
  );
  expect(message).toMatch(/^LLVM 22 is needed, .*\nRun `winget install Mamba.Micromamba`.*LLVM_DIR.*$/);
});

test("conda.bat supplies LLVM and its programs, in the environment's Library", () => {
  const folder = userFolder();
  const files = { ...LLVM_FILES, 'libexec/llvm/FileCheck.exe': '', '../conda-meta/history': '' };
  writeBatchFile(
    join(folder, 'bin/conda.bat'),
    `for (const [name, text] of Object.entries(${JSON.stringify(files)})) {
      const file = require('node:path').join(args[args.indexOf('--prefix') + 1], 'Library', name);
      fs.mkdirSync(file + '/..', { recursive: true });
      fs.writeFileSync(file, text);
    }`,
  );
  const [llvm, fileCheck] = inWindowsNode(
    folder,
    `${BARE} return [(${importing('toolchain/llvm.mjs')}).findLlvm(), (${importing('toolchain/tools.mjs')}).tool('FileCheck-22')];`,
  );
  const [environment, ...others] = readdirSync(join(folder, 'cache/conda'));
  const prefix = windowsPath(join(folder, 'cache/conda', environment, 'Library'));
  expect([llvm, others]).toEqual([{ prefix, includeDirectory: `${prefix}\\include`, isConda: true }, []]);
  expect(fileCheck).toBe(`${prefix}\\libexec\\llvm\\FileCheck.exe`);
});

test('the lock of a process that has ended is broken', () => {
  const body = `const { withLock } = ${importing('support/lock.mjs')};
    fs.writeFileSync('lock', String(require('node:child_process').spawnSync(process.execPath, ['--version']).pid));
    return [withLock('lock', () => Number(fs.readFileSync('lock')) === process.pid), fs.existsSync('lock')];`;
  expect(inWindowsNode(userFolder(), body)).toEqual([true, false]);
});

/** Writes its command line and the variable INCLUDE to the file `command`, in UTF-16. */
const RECORDER = `
  typedef unsigned short wchar;
  wchar *GetCommandLineW(void);
  void *CreateFileW(const wchar *, int, int, void *, int, int, void *), ExitProcess(int);
  int GetEnvironmentVariableW(const wchar *, wchar *, int), lstrlenW(const wchar *), WriteFile(void *, const void *, int, int *, void *);
  void start(void) {
    static wchar include[99];
    GetEnvironmentVariableW(L"INCLUDE", include, 99);
    void *file = CreateFileW(L"command", 4, 0, 0, 4, 0, 0);
    const wchar *parts[] = { GetCommandLineW(), L" INCLUDE=", include };
    for (int i = 0, count; i < 3; i++) WriteFile(file, parts[i], 2 * lstrlenW(parts[i]), &count, 0);
    ExitProcess(0);
  }`;

test("the build runs CMake in Visual Studio's environment, with clang-cl and paths that CMake can read", () => {
  const folder = userFolder();
  for (const part of ['scripts', 'lib/native', 'CMakeLists.txt', 'package.json']) {
    cpSync(join(root, part), join(folder, part), { recursive: true });
  }
  linkFolder(join(root, 'node_modules'), join(folder, 'node_modules'));
  for (const [name, text] of Object.entries({ ...LLVM_FILES, 'bin/clang-cl.exe': '', '../bin/ninja.exe': '' })) {
    writeFile(join(folder, 'llvm', name), text);
  }
  const kernel32 = [
    'GetCommandLineW',
    'CreateFileW',
    'ExitProcess',
    'GetEnvironmentVariableW',
    'lstrlenW',
    'WriteFile',
  ];
  compileForWindows(join(folder, 'bin/cmake.exe'), RECORDER, { 'kernel32.dll': kernel32 }, [
    '-entry:start',
    '-subsystem:console',
  ]);
  writeBatchFile(join(folder, 'bin/vswhere.cmd'), `console.log(require('node:path').resolve('Visual Studio'));`);
  writeFile(
    join(folder, 'Visual Studio/VC/Auxiliary/Build/vcvarsall.bat'),
    '@echo A banner\r\n@set INCLUDE=sdk-%1\r\n',
  );

  const addon = inWindowsNode(
    folder,
    `${BARE} process.env.LLVM_DIR = 'llvm\\\\lib\\\\cmake\\\\llvm'; return (${importing('build/native.mjs', folder)}).buildAddon();`,
  );
  expect(addon).toBe(windowsPath(join(folder, 'build/Release/llvm-native.node')));
  const [configure, build] = ['build/command', 'command'].map((file) => readFileSync(join(folder, file), 'utf16le'));
  // Of two definitions, CMake takes the last.
  const definitions = Object.fromEntries(
    [...configure.matchAll(/"-D(\w+)=([^"]*)"| -D(\w+)=(\S*)/g)].map((match) =>
      match.slice(1).filter((part) => part !== undefined),
    ),
  );
  expect(definitions).toMatchObject({
    LLVM_PREFIX: `Z:${folder}/llvm`,
    CMAKE_CXX_COMPILER: `Z:${folder}/llvm/bin/clang-cl.exe`,
    CMAKE_MAKE_PROGRAM: `Z:${folder}/bin/ninja.exe`,
    CMAKE_RUNTIME_OUTPUT_DIRECTORY: `Z:${folder}/build/Release`,
    CMAKE_MSVC_RUNTIME_LIBRARY: 'MultiThreadedDLL',
  });
  expect(configure).toMatch(/ -G Ninja .* INCLUDE=sdk-x64$/);
  expect(build).toMatch(/ --build .* --target addon .* INCLUDE=sdk-x64$/);
});
