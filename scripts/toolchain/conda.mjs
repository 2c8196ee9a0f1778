// conda-forge's packages, through the package manager that the user has. Each set of packages is an environment of its
// own in the cache folder, so no two sets conflict, and none changes once it is made.
import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { digest, writeFile } from '../support/files.mjs';
import { isMusl } from '../support/host.mjs';
import { withLock } from '../support/lock.mjs';
import { cacheDirectory } from '../support/paths.mjs';
import { ScriptError, UnavailableError, capture, findProgram, progress, which } from '../support/process.mjs';

const MANAGERS = ['micromamba', 'mamba', 'conda'];

/** How micromamba and mamba, and then conda, say that the channel lacks a package for this system. */
const NO_SUCH_PACKAGE = /does not exist \(perhaps|nothing provides|PackagesNotFound\w*Error/;

const home = join(cacheDirectory, 'conda');

/** The path of micromamba, mamba or conda, if one is on PATH. conda-forge has nothing for musl. */
export function condaManager() {
  const manager = MANAGERS.map(which).find(Boolean);
  return manager && !isMusl() ? manager : undefined;
}

/**
 * Where a set of packages is, or will be, installed.
 * @param {readonly string[]} packages
 */
function environmentOf(packages) {
  const name = packages[0].replace(/[^\w-].*/, '');
  return join(home, `${name}-${digest([process.platform, process.arch, ...packages]).slice(0, 8)}`);
}

const completeMarker = (/** @type {string} */ environment) => join(environment, '.complete');

/**
 * The environment of a set of packages, if it has been fetched.
 * @param {readonly string[]} packages
 */
export function fetchedCondaPackages(packages) {
  const environment = environmentOf(packages);
  return existsSync(completeMarker(environment)) ? environment : undefined;
}

/**
 * @param {string} manager
 * @param {readonly string[]} packages
 */
function createEnvironment(manager, packages) {
  const environment = environmentOf(packages);
  progress(`fetching ${packages.join(', ')} from conda-forge into ${home}`);
  // An environment holds its own path, so it cannot be made aside and then moved.
  rmSync(environment, { recursive: true, force: true });
  const args = ['create', '--yes', '--prefix', environment, '--override-channels', '--channel', 'conda-forge'];
  const env = { ...process.env, CONDA_PKGS_DIRS: join(home, 'packages') };
  try {
    capture(manager, [...args, ...packages], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const wanted = packages.join(', ');
    // With no network the solver also finds nothing, but that is a failure, which a test must not take for a lack.
    if (NO_SUCH_PACKAGE.test(error.message) && !/Download error|HTTP \d{3}|not loaded/i.test(error.message)) {
      throw new UnavailableError(`conda-forge cannot supply ${wanted} for this system.`, { cause: error });
    }
    throw new ScriptError(`${basename(manager)} could not fetch ${wanted}.\n${error.message}`);
  }
  writeFile(completeMarker(environment), '');
}

/**
 * Makes sure that packages are installed, and returns the environment that holds them.
 * @param {readonly string[]} packages Names, each of which may have a version: `zig=0.15`.
 * @returns {string}
 */
export function fetchCondaPackages(packages) {
  const fetched = fetchedCondaPackages(packages);
  if (fetched) return fetched;
  const manager = condaManager();
  if (!manager) {
    const cause = isMusl() ? 'conda-forge has nothing for musl' : 'there is no micromamba, mamba or conda on PATH';
    throw new UnavailableError(`Cannot fetch ${packages.join(', ')}: ${cause}.`);
  }
  // Test files and other clones may ask at the same time, and all share the downloads.
  withLock(join(home, 'lock'), () => fetchedCondaPackages(packages) ?? createEnvironment(manager, packages));
  return environmentOf(packages);
}

/**
 * The folder of an environment that has `bin`, `include` and `lib`.
 * @param {string} environment
 */
export function condaPrefix(environment) {
  return process.platform === 'win32' ? join(environment, 'Library') : environment;
}

/**
 * The folders of an installation that have programs. conda-forge keeps FileCheck and its like apart.
 * @param {string} prefix
 */
export const programFolders = (prefix) => [join(prefix, 'bin'), join(prefix, 'libexec/llvm')];

/**
 * The path of a program from conda-forge, which is fetched if it has not been: `condaTool('zig', ['zig=0.15'])`.
 * @param {string} name
 * @param {readonly string[]} [packages] The packages that supply it.
 * @returns {string}
 */
export function condaTool(name, packages = [name]) {
  const environment = fetchCondaPackages(packages);
  const folders = [...programFolders(condaPrefix(environment)), join(environment, 'bin'), join(environment, 'Scripts')];
  const program = findProgram(name, folders);
  if (!program) throw new UnavailableError(`conda-forge's ${packages.join(', ')} has no program ${name}.`);
  return program;
}
