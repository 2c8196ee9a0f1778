import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheDirectory } from '../../scripts/support/paths.mjs';
import { withPath } from '../../scripts/support/process.mjs';
import { npmEnvironment } from '../../scripts/toolchain/npm.mjs';

/** apt, LLVM, and all else that a build can fetch. */
const HIDDEN =
  /^(apt|dpkg|llvm|clang|lld|ld(\.|$)|cmake|ninja|gdb|qemu|(.*-linux-gnu-)?(gcc|g\+\+|cc|c\+\+|as|ar|strip)(-|$))/;

/**
 * The environment of a Linux machine that has no apt and no toolchain, and has fetched nothing from Debian.
 * @param {string} folder An empty folder, which gets a link to each other program and becomes the whole PATH.
 * @returns {NodeJS.ProcessEnv}
 */
export function environmentWithoutApt(folder) {
  const seen = new Set();
  for (const directory of (process.env.PATH ?? '').split(delimiter).filter((path) => existsSync(path))) {
    if (directory.includes('node_modules')) continue;
    for (const name of readdirSync(directory).filter((name) => !HIDDEN.test(name) && !seen.has(name))) {
      seen.add(name);
      symlinkSync(join(directory, name), join(folder, name));
    }
  }
  const isHidden = (/** @type {string} */ name) => /^(LLVM_|CXX$|VITEST(?!_MAX_WORKERS))/.test(name);
  const inherited = Object.entries(npmEnvironment()).filter(([name]) => !isHidden(name));
  return {
    ...withPath([folder], Object.fromEntries(inherited)),
    LLVM_NATIVE_CACHE: join(cacheDirectory, 'without-apt'),
    // This hides an LLVM in one of the usual folders.
    LLVM_NATIVE_FETCH: 'llvm',
  };
}
