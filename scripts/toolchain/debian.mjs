// Debian's packages with no root: apt downloads them into the cache folder, where they are unpacked into one tree
// per architecture. Nothing outside that folder is changed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeFile } from '../support/files.mjs';
import { cacheDirectory, root } from '../support/paths.mjs';
import { ScriptError, UnavailableError, which } from '../support/process.mjs';

/** @type {Record<string, { debian: string, triplet: string } | undefined>} */
const ARCHITECTURES = {
  x64: { debian: 'amd64', triplet: 'x86_64-linux-gnu' },
  arm64: { debian: 'arm64', triplet: 'aarch64-linux-gnu' },
};

/**
 * Where the packages of an architecture are kept.
 * @param {string} arch As `process.arch` names it.
 */
export function debianLayout(arch = process.arch) {
  const { debian, triplet } = ARCHITECTURES[arch] ?? { debian: arch, triplet: `${arch}-linux-gnu` };
  const home = join(cacheDirectory, 'debian', debian);
  return {
    architecture: debian,
    triplet,
    home,
    /** Stands for `/`. */
    tree: join(home, 'root'),
    /** Links to the tree's shared libraries, but for the C library, which must match the system's loader. */
    libraries: join(home, 'libraries'),
    /** Scripts that run the tree's programs with those libraries. */
    wrappers: join(home, 'bin'),
  };
}

/** How debian-unpack.mjs exits when apt's sources do not offer a package. */
export const NOT_OFFERED = 3;

/**
 * Whether packages have been fetched for this machine, with or without their dependencies.
 * @param {readonly string[]} packages
 */
export function hasDebianPackages(packages) {
  const { home } = debianLayout();
  return packages.every((name) => ['complete', 'alone'].some((kind) => existsSync(join(home, kind, name))));
}

/** Whether this system has the means to fetch packages. */
export function canFetch() {
  return process.platform === 'linux' && process.arch in ARCHITECTURES && ['apt-get', 'dpkg-deb', 'flock'].every(which);
}

/**
 * Makes sure that packages are unpacked, and returns the tree that holds them.
 * @param {readonly string[]} packages
 * @param {{ arch?: string, dependencies?: boolean }} [options]
 * @returns {string}
 */
export function fetchDebianPackages(packages, { arch = process.arch, dependencies = true } = {}) {
  const { home, tree } = debianLayout(arch);
  const marker = (/** @type {string} */ name) => join(home, dependencies ? 'complete' : 'alone', name);
  const missing = packages.filter((name) => !existsSync(marker(name)));
  if (missing.length === 0) return tree;
  if (!canFetch()) throw new UnavailableError(`Cannot fetch ${missing.join(', ')}: this system has no apt.`);
  mkdirSync(home, { recursive: true });
  // Test files and other clones may ask at the same time. The kernel frees the lock if its holder dies.
  const unpack = [process.execPath, join(root, 'scripts/toolchain/debian-unpack.mjs'), `--arch=${arch}`];
  const args = [join(home, 'lock'), ...unpack, ...(dependencies ? ['--dependencies'] : []), ...missing];
  const { status } = spawnSync('flock', args, { cwd: root, stdio: ['ignore', 2, 2] });
  const Failure = status === NOT_OFFERED ? UnavailableError : ScriptError;
  if (status !== 0) throw new Failure(`Could not fetch ${missing.join(', ')}.`);
  for (const name of missing) writeFile(marker(name), '');
  return tree;
}
