import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { RUNNER, buildAddon } from '../build/native.mjs';
import { filesUnder } from '../support/files.mjs';
import { root } from '../support/paths.mjs';
import { capture } from '../support/process.mjs';
import { gnuTool } from '../toolchain/compiler.mjs';

/** gdb finds JIT code by these. */
const DEBUGGER_SYMBOLS = ['__jit_debug_descriptor', '__jit_debug_register_code'];

/**
 * Builds the addon for an architecture, and puts stripped copies of it and the runner in `packageDirectory`/prebuilds.
 * @param {string} arch
 * @param {string} packageDirectory
 */
export async function prebuild(arch, packageDirectory) {
  // prebuildify moves the file that it finds, so it works on a copy in a folder of its own.
  const staging = join(root, 'build/prebuildify');
  mkdirSync(staging, { recursive: true });
  await promisify(createRequire(import.meta.url)('prebuildify'))({
    name: 'llvm-native',
    arch,
    napi: true,
    tagLibc: process.platform === 'linux',
    nodeGyp: join(root, 'scripts/package/node-gyp.mjs'),
    cwd: staging,
    cache: staging,
    out: packageDirectory,
  });
  const keeping = DEBUGGER_SYMBOLS.map((name) => `--keep-symbol=${name}`);
  const folder = join(packageDirectory, 'prebuilds', `${process.platform}-${arch}`);
  copyFileSync(join(dirname(await buildAddon(arch)), RUNNER), join(folder, RUNNER));
  const files = filesUnder(folder);
  capture(gnuTool('strip', arch), [
    ...(process.platform === 'darwin' ? ['-Sx'] : ['--strip-all', ...keeping]),
    ...files,
  ]);
}
