// Builds the system layer's test program, in system/, for each system that can be run here, and runs it.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { link } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { beforeAll, describe, expect, test } from 'vitest';
import { findCompiler } from '../../scripts/toolchain/compiler.mjs';
import { runUnderWine, windowsNode } from '../../scripts/toolchain/wine.mjs';
import { needsSystem } from '../support/host.js';
import { fetchDebianPackages, root, run, tryRun, unavailable } from '../support/tools.js';
import { generatedSource } from './system/generated.js';
import {
  compileBatch,
  FLAGS,
  MUSL,
  muslLinkFlags,
  portFolder,
  runCompiler,
  sourcesByFolder,
  type System,
  WINDOWS,
  zigCompiler,
} from './zig.js';

const SOURCES = 'test/ports/system';
/** The JIT's stack and its record of a fault have no LLVM in them, so the program uses the real ones. */
const JIT_SOURCES = ['native/ext/src/jit/calls/stack.cpp', 'native/ext/src/jit/runtime/fault.cpp'];

const CHECKS = [...sourcesByFolder(SOURCES, 'Linux').values()]
  .flat()
  .flatMap((file) => [...readFileSync(join(root, file), 'utf8').matchAll(/^CHECK\((\w+)\)/gm)].map(([, name]) => name));

/** Builds the program and the library that it loads. Returns the command that linked it, but for the output. */
async function build(folder: string, system: System, compiler: string[], linkFlags: string[] = []) {
  const batches = [
    ...sourcesByFolder('native/ext/src/system', system),
    ...sourcesByFolder(SOURCES, system),
    ['jit', JIT_SOURCES] as const,
  ];
  const objects = [];
  for (const [name, files] of batches) {
    objects.push(
      await compileBatch(
        [...compiler, ...FLAGS, '-O1', '-fno-exceptions', '-fno-rtti'],
        files,
        join(folder, `batch-${basename(name)}`),
      ),
    );
  }
  const [program, library] = system === 'Windows' ? ['.exe', '.dll'] : ['', '.so'];
  const linker = [...compiler, ...objects, ...linkFlags];
  runCompiler([...linker, '-o', join(folder, `llvm-native-runner${program}`)]);
  runCompiler([
    ...compiler,
    '-shared',
    '-fPIC',
    '-fno-builtin',
    '-x',
    'c',
    join(root, SOURCES, 'library.c'),
    '-o',
    join(folder, `library${library}`),
  ]);
  return linker;
}

/** Puts beside the program what the JIT of a system makes of generated.ll. */
function generate(folder: string, triple: string, level: string): void {
  const object = raw.LLVMNativeJITCompileForSystem(generatedSource(), triple, level);
  const args = ['-Bsymbolic', '-z', 'separate-code', '-z', 'max-page-size=65536'];
  writeFileSync(join(folder, 'generated.so'), link({ objects: [object], kind: 'shared', runtime: false, args }));
}

function expectAllPassed(
  { status, stdout, stderr }: { status: number | null; stdout: string; stderr: string },
  checks = CHECKS,
): void {
  const lines = stdout.trim().split(/\r?\n/);
  expect({ status, lines }, stderr).toEqual({ status: 0, lines: checks.map((name) => `passed ${name}`) });
}

function needsX64(): void {
  needsSystem('glibc', "Debian's musl and Wine");
  if (process.arch !== 'x64') unavailable('This needs an x64 processor.');
}

describe('glibc', () => {
  const folder = portFolder('system-glibc');
  const check = () => tryRun(join(folder, 'llvm-native-runner'), ['check']);
  beforeAll(async () => {
    needsSystem('glibc', 'its own C library');
    await build(folder, 'Linux', [findCompiler()], ['-pthread']);
  });

  test.each(['O0', 'O2'])('the program passes, with code generated at %s', (level) => {
    generate(folder, `${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux-gnu`, level);
    expectAllPassed(check());
  });

  test("it passes with the code of macOS's JIT, whose calling convention on x64 is the same", () => {
    needsX64();
    generate(folder, 'x86_64-apple-macosx13.5', 'O2');
    expectAllPassed(check());
  });
});

test('glibc on arm64, under QEMU: the program passes, except where it starts a process', async () => {
  needsX64();
  const folder = portFolder('system-arm64');
  const compiler = findCompiler('arm64');
  await build(folder, 'Linux', [compiler], ['-pthread']);
  generate(folder, 'aarch64-linux-gnu', 'O2');
  const libraries = dirname(run(compiler, ['-print-file-name=libc.so.6']).trim());
  const checks = CHECKS.filter((name) => !/^(program|helper)/.test(name));
  const env = { ...process.env, ONLY_CHECKS: ` ${checks.join(' ')} ` };
  const args = ['-L', dirname(libraries), join(folder, 'llvm-native-runner'), 'check'];
  expectAllPassed(tryRun('qemu-aarch64-static', args, { env, timeout: 300_000 }), checks);
});

// Zig links LLVM's unwinder, so this also runs the code that traces a stack on macOS.
describe('musl', () => {
  const folder = portFolder('system-musl');
  const imports = join(folder, 'libgcc-imports.so');
  beforeAll(async () => {
    needsX64();
    const loader = join(fetchDebianPackages(['musl'], { dependencies: false }), 'lib/x86_64-linux-musl/libc.so');
    await build(folder, 'Linux', zigCompiler(MUSL), [
      ...muslLinkFlags(),
      `-Wl,--dynamic-linker=${loader}`,
      `-Wl,-rpath,${folder}`,
    ]);
    // Alpine has its own build of this. Debian's serves for the few functions that generated code calls.
    copyFileSync(run(findCompiler(), ['-print-file-name=libgcc_s.so.1']).trim(), join(folder, 'libgcc_s.so.1'));
    run(findCompiler(), [
      '-shared',
      '-fPIC',
      '-nostdlib',
      '-x',
      'c',
      join(root, SOURCES, 'libgcc-imports.c'),
      '-o',
      imports,
    ]);
  });

  test('the program passes', () => {
    generate(folder, 'x86_64-linux-musl', 'O2');
    const env = { ...process.env, LD_PRELOAD: imports };
    expectAllPassed(tryRun(join(folder, 'llvm-native-runner'), ['check'], { env }));
  });
});

describe('Windows, under Wine', () => {
  const folder = portFolder('system-windows');
  const addon = join(folder, 'checks.node');
  beforeAll(async () => {
    needsX64();
    runCompiler([
      ...(await build(folder, 'Windows', zigCompiler(WINDOWS))),
      '-shared',
      '-o',
      join(folder, 'checks.dll'),
    ]);
    copyFileSync(join(folder, 'checks.dll'), addon);
  });

  test.each(['O0', 'O2'])('the program passes alone, with code generated at %s', (level) => {
    generate(folder, 'x86_64-pc-windows-msvc', level);
    expectAllPassed(runUnderWine(join(folder, 'llvm-native-runner.exe'), ['check'], { timeout: 300_000 }));
  });

  const load = `require(require('node:path').resolve('checks.node'))`;
  test.each([
    ['on the main thread', load],
    ['in a worker', `new (require('node:worker_threads').Worker)(${JSON.stringify(load)}, { eval: true })`],
  ])('it passes within Node, %s', (_, script) => {
    generate(folder, 'x86_64-pc-windows-msvc', 'O2');
    expectAllPassed(runUnderWine(windowsNode(), ['--eval', script], { cwd: folder, timeout: 300_000 }));
  });
});
