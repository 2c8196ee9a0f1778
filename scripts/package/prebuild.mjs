import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gnuTool } from '../build/native.mjs';
import { root } from '../support/paths.mjs';

/**
 * Builds the addon for an architecture, and puts a stripped copy in `packageDirectory`/prebuilds.
 * @param {string} arch
 * @param {string} packageDirectory
 */
export async function prebuild(arch, packageDirectory) {
  // prebuildify strips and moves the file that it finds, so it works on a copy in a folder of its own.
  const staging = join(root, 'build/prebuildify');
  mkdirSync(staging, { recursive: true });
  await promisify(createRequire(import.meta.url)('prebuildify'))({
    name: 'llvm-native',
    arch,
    napi: true,
    tagLibc: process.platform === 'linux',
    strip: true,
    stripBin: gnuTool('strip', arch),
    nodeGyp: join(root, 'scripts/package/node-gyp.mjs'),
    cwd: staging,
    cache: staging,
    out: packageDirectory,
  });
}
