// Installs the toolchain on Alpine, which conda-forge has nothing for. It needs root.
// Alpine has LLVM's static libraries but not lld's, so lld is compiled, and installed beside LLVM.
// The argument, if there is one, is another place to clone llvm-project from.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemNames } from './support/host.mjs';
import { ScriptError, capture, main, show } from './support/process.mjs';
import { ALPINE_PACKAGES, ALPINE_PREFIX } from './toolchain/packages.mjs';

/**
 * Clones what lld's build reads of the version that is installed.
 * @param {string} repository
 * @param {string} folder
 */
function cloneLld(repository, folder) {
  const version = capture(join(ALPINE_PREFIX, 'bin/llvm-config'), ['--version']).trim();
  show('git', [
    'clone',
    '--depth=1',
    '--filter=blob:none',
    '--sparse',
    `--branch=llvmorg-${version}`,
    repository,
    folder,
  ]);
  show('git', ['sparse-checkout', 'set', 'lld', 'cmake', 'llvm/cmake', 'libunwind/include'], { cwd: folder });
}

/** @param {string} sources */
function installLld(sources) {
  const build = join(sources, 'build');
  const settings = [
    'CMAKE_BUILD_TYPE=Release',
    `CMAKE_INSTALL_PREFIX=${ALPINE_PREFIX}`,
    `LLVM_DIR=${ALPINE_PREFIX}/lib/cmake/llvm`,
    'LLVM_INCLUDE_TESTS=OFF',
  ];
  show('cmake', ['-S', join(sources, 'lld'), '-B', build, '-G', 'Ninja', ...settings.map((setting) => `-D${setting}`)]);
  show('cmake', ['--build', build, '--target', 'install']);
}

await main(() => {
  if (!systemNames().includes('alpine'))
    throw new ScriptError('This is not Alpine. `npm start` sets up the toolchain.');
  show('apk', ['add', ...ALPINE_PACKAGES]);
  const sources = mkdtempSync(join(tmpdir(), 'llvm-native-lld-'));
  try {
    cloneLld(process.argv[2] ?? 'https://github.com/llvm/llvm-project.git', sources);
    installLld(sources);
  } finally {
    rmSync(sources, { recursive: true, force: true });
  }
});
