// Builds and tests the last commit as a Linux machine with no apt and no toolchain would, so from conda-forge.
// The arguments replace `npm test`: `npm run test:conda -- start`. The clone is kept, so a second run builds little.
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheDirectory, root } from '../../scripts/support/paths.mjs';
import { ScriptError, capture, main, withPath } from '../../scripts/support/process.mjs';
import { npmEnvironment } from '../../scripts/toolchain/npm.mjs';

/** apt, LLVM, and all else that a build can fetch. */
const HIDDEN =
  /^(apt|dpkg|llvm|clang|lld|ld(\.|$)|cmake|ninja|gdb|qemu|(.*-linux-gnu-)?(gcc|g\+\+|cc|c\+\+|as|ar|strip)(-|$))/;

const home = join(cacheDirectory, 'without-apt');

/** A folder with a link to each program on PATH that is not hidden. */
function linkPrograms() {
  const folder = join(home, 'bin');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const seen = new Set();
  for (const directory of (process.env.PATH ?? '').split(delimiter).filter((path) => existsSync(path))) {
    if (directory.includes('node_modules')) continue;
    for (const name of readdirSync(directory).filter((name) => !HIDDEN.test(name) && !seen.has(name))) {
      seen.add(name);
      symlinkSync(join(directory, name), join(folder, name));
    }
  }
  return folder;
}

/** @returns {NodeJS.ProcessEnv} */
function environmentWithoutApt() {
  const inherited = Object.entries(npmEnvironment()).filter(([name]) => !/^(LLVM_|CXX$)/.test(name));
  return {
    ...withPath([linkPrograms()], Object.fromEntries(inherited)),
    LLVM_NATIVE_CACHE: home,
    // This hides an LLVM in one of the usual folders.
    LLVM_NATIVE_FETCH: 'llvm',
  };
}

function cloneLastCommit() {
  const cwd = join(home, 'clone');
  capture('git', ['init', '--quiet', cwd]);
  capture('git', ['fetch', '--quiet', '--depth=1', root, 'HEAD'], { cwd });
  capture('git', ['checkout', '--quiet', '--force', 'FETCH_HEAD'], { cwd });
  return cwd;
}

await main(() => {
  if (process.platform !== 'linux') throw new ScriptError('This system has no apt to hide. Run `npm test`.');
  const args = process.argv.length > 2 ? process.argv.slice(2) : ['test'];
  capture('npm', args, { cwd: cloneLastCommit(), env: environmentWithoutApt(), stdio: 'inherit' });
});
