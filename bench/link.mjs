// A hello world from a module to a file, beside clang's driver on the same IR and with the same libraries.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Context, link, Module } from 'llvm-native';
import { capture } from '../scripts/support/process.mjs';
import { fetchDebianPackages } from '../scripts/toolchain/debian.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { fastestOf } from './support/measure.mjs';

const ROUNDS = 15;

const IR = `@text = private constant [7 x i8] c"hello\\0A\\00"
declare i32 @printf(ptr, ...)
define i32 @main() {
  call i32 (ptr, ...) @printf(ptr @text)
  ret i32 0
}`;

/** For each target, the flags with which clang finds its libraries. */
function targets() {
  const arch = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const packages = ['libclang-rt-22-dev', 'libclang-rt-22-dev-wasm32', 'libclang-rt-22-dev-win'];
  const tree = fetchDebianPackages([...packages, 'musl-dev', 'wasi-libc', 'mingw-w64-x86-64-dev'], {
    dependencies: false,
  });
  const inFolder = (/** @type {string} */ folder) => ['-B', '-L'].map((flag) => flag + join(tree, folder));
  const builtins = [`-resource-dir=${tree}/usr/lib/llvm-22/lib/clang/22`, '-rtlib=compiler-rt', '-unwindlib=none'];
  return {
    [`${arch}-linux-gnu`]: [],
    [`${arch}-linux-musl`]: ['-static', ...builtins, ...inFolder(`usr/lib/${arch}-linux-musl`)],
    'x86_64-w64-windows-gnu': ['-lucrt', ...builtins, ...inFolder('usr/x86_64-w64-mingw32/lib')],
    'wasm32-wasip1': [...builtins, ...inFolder('usr/lib/wasm32-wasi')],
  };
}

/** @returns {import('./main.mjs').Row[]} */
export default function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  const [source, ourFile, peerFile] = ['hello.ll', 'ours.exe', 'peer.exe'].map((name) => join(folder, name));
  const clang = tool('clang-22');
  tool('ld.lld-22');
  try {
    writeFileSync(source, IR);
    return Object.entries(targets()).map(([target, flags]) => {
      const mod = Module.parse(new Context(), IR);
      const { ours, peer } = fastestOf(
        {
          ours: () => link({ objects: [mod], target, output: ourFile }),
          peer: () => capture(clang, [`--target=${target}`, '-fuse-ld=lld', '-w', source, ...flags, '-o', peerFile]),
        },
        ROUNDS,
      );
      for (const file of [ourFile, peerFile]) {
        assert(statSync(file).size > 0);
        if (target.includes('linux')) assert.equal(capture(file, []), 'hello\n');
      }
      const work = `Hello world from a module to a file, for ${target}`;
      return { work, ours, peer, unit: 'ms', peerName: 'clang-22 -fuse-ld=lld', target: { timesAsFast: 2 } };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
