import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { RUNNER, buildAddon } from '../build/native.mjs';
import { filesUnder } from '../support/files.mjs';
import { isMusl } from '../support/host.mjs';
import { root } from '../support/paths.mjs';
import { capture } from '../support/process.mjs';
import { gnuTool } from '../toolchain/compiler.mjs';

/** gdb finds JIT code by these. */
const DEBUGGER_SYMBOLS = ['__jit_debug_descriptor', '__jit_debug_register_code'];

/**
 * Strips binaries. On Windows the symbols are in files of their own already.
 * @param {string[]} files
 * @param {string} arch
 */
function strip(files, arch) {
  if (process.platform === 'darwin') {
    capture('xcrun', ['strip', '-Sx', ...files]);
    // Apple's processors run only signed code, and the linker's signature is of the file before it was stripped.
    capture('codesign', ['--force', '--sign', '-', ...files]);
  } else if (process.platform !== 'win32') {
    const keeping = DEBUGGER_SYMBOLS.map((name) => `--keep-symbol=${name}`);
    capture(gnuTool('strip', arch), ['--strip-all', ...keeping, ...files]);
  }
}

/**
 * Builds the addon for an architecture, and puts stripped copies of it and the runner in `packageDirectory`/prebuilds.
 * @param {string} arch
 * @param {string} packageDirectory
 */
export async function prebuild(arch, packageDirectory) {
  // prebuildify moves the file that it finds, so it works on a copy in a folder of its own.
  const staging = join(root, 'build/prebuildify');
  mkdirSync(staging, { recursive: true });
  const builder = join(root, 'scripts/package/node-gyp.mjs');
  await promisify(createRequire(import.meta.url)('prebuildify'))({
    name: 'llvm-native',
    arch,
    napi: true,
    // node-gyp-build knows musl only on Alpine, and would refuse a binary with that tag on the other systems.
    tagLibc: process.platform === 'linux' && !isMusl(),
    // On Windows this is a command for the shell, so the path is a relative one, which needs no quotes.
    nodeGyp: process.platform === 'win32' ? `node ${relative(staging, builder)}` : builder,
    cwd: staging,
    cache: staging,
    out: packageDirectory,
  });
  const folder = join(packageDirectory, 'prebuilds', `${process.platform}-${arch}`);
  copyFileSync(join(dirname(await buildAddon(arch)), RUNNER), join(folder, RUNNER));
  strip(filesUnder(folder), arch);
}
