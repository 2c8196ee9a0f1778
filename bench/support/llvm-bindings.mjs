// The npm package llvm-bindings, built once into the cache folder. Its own install script needs a global cmake-js and
// downloads Node's headers, so its sources are compiled here with the flags of its release build.
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, writeFile } from '../../scripts/support/files.mjs';
import { root } from '../../scripts/support/paths.mjs';
import { capture, progress } from '../../scripts/support/process.mjs';
import { debianLayout, fetchDebianPackages } from '../../scripts/toolchain/debian.mjs';
import { fetchNpmPackages } from '../../scripts/toolchain/npm.mjs';
import { tool } from '../../scripts/toolchain/tools.mjs';

const LLVM_14 = '/usr/lib/llvm-14';

/** The path to `require`. */
export function llvmBindings() {
  const modules = fetchNpmPackages({ 'llvm-bindings': '0.4.2' });
  const home = join(modules, 'llvm-bindings');
  const addon = join(home, 'build/Release/llvm-bindings.node');
  if (existsSync(addon)) return home;

  progress('building llvm-bindings');
  const tree = existsSync(join(LLVM_14, 'lib/libLLVMCore.a')) ? '/' : fetchDebianPackages(['llvm-14-dev']);
  const libraries = join(tree, LLVM_14, 'lib');
  const archives = readdirSync(libraries).filter((file) => /^libLLVM.*\.a$/.test(file));
  const sources = filesUnder(join(home, 'src')).filter((file) => file.endsWith('.cpp'));
  const unit = join(home, 'build/Release/all.cpp');
  writeFile(unit, sources.map((file) => `#include "${file}"\n`).join(''));
  const includes = [
    join(home, 'include'),
    join(tree, LLVM_14, 'include'),
    join(modules, 'node-addon-api'),
    join(root, 'node_modules/node-api-headers/include'),
  ];
  capture(tool('g++'), [
    ...['-std=c++17', '-O3', '-DNDEBUG', '-DNAPI_VERSION=8', '-w', '-fPIC', '-shared', unit, '-o', `${addon}.new`],
    ...includes.map((folder) => `-I${folder}`),
    ...['-Wl,--start-group', ...archives.map((file) => join(libraries, file)), '-Wl,--end-group'],
    ...[`-L${join(tree, 'usr/lib', debianLayout().triplet)}`, '-l:libz.so.1', '-l:libtinfo.so.6'],
  ]);
  renameSync(`${addon}.new`, addon);
  return home;
}
