import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ScriptError, UnavailableError, capture, findProgram, which } from '../support/process.mjs';
import { llvmAdvice } from './advice.mjs';
import { condaManager, condaPrefix, fetchCondaPackages, programFolders } from './conda.mjs';
import { canFetch, debianLayout, fetchDebianPackages } from './debian.mjs';
import { ALPINE_PREFIX, CONDA_LLVM, DEBIAN_LLVM, DEBIAN_SUPPORT, LLVM_MAJOR } from './packages.mjs';
import { fetchFromEither } from './sources.mjs';

export { LLVM_MAJOR };

const DEBIAN_PREFIX = `/usr/lib/llvm-${LLVM_MAJOR}`;

/** Where Debian, Alpine and Homebrew install this version. */
const USUAL_PREFIXES = [DEBIAN_PREFIX, ALPINE_PREFIX, `/opt/homebrew/opt/llvm@${LLVM_MAJOR}`];

/**
 * Whether LLVM_NATIVE_FETCH asks for fetched packages even where some are installed.
 * @param {'llvm' | 'all'} scope
 */
export function ignoresInstalled(scope) {
  return process.env.LLVM_NATIVE_FETCH === 'all' || process.env.LLVM_NATIVE_FETCH === scope;
}

/**
 * Why a folder will not do as LLVM, or undefined if it will.
 * @param {string} prefix
 */
function objection(prefix) {
  const config = join(prefix, 'include/llvm/Config/llvm-config.h');
  if (!existsSync(config)) return "lacks LLVM's headers";
  const version = /LLVM_VERSION_STRING "(.*?)"/.exec(readFileSync(config, 'utf8'))?.[1];
  if (!version?.startsWith(`${LLVM_MAJOR}.`)) return `is LLVM ${version}`;
  const archive = (/** @type {string} */ name) => (process.platform === 'win32' ? `${name}.lib` : `lib${name}.a`);
  const missing = ['LLVMCore', 'lldELF'].map(archive).find((file) => !existsSync(join(prefix, 'lib', file)));
  return missing && `lacks lib/${missing}`;
}

/** The installation that LLVM_DIR names. CMake users point it at lib/cmake/llvm, so that is taken too. */
function chosenPrefix() {
  const directory = process.env.LLVM_DIR;
  return directory && resolve(directory).replace(/[\\/]lib(64)?[\\/]cmake[\\/]llvm$/, '');
}

/** The folders where an LLVM is installed, of whatever version, the likeliest first. */
function installedPrefixes() {
  if (ignoresInstalled('llvm')) return [];
  const configs = [`llvm-config-${LLVM_MAJOR}`, 'llvm-config'].map(which);
  const reported = configs.flatMap((config) => {
    try {
      return config ? capture(config, ['--prefix']).trim() : [];
    } catch {
      return [];
    }
  });
  return [...new Set([...USUAL_PREFIXES, ...reported])].filter((prefix) => existsSync(prefix));
}

/** @param {string} arch */
function fetchLlvm(arch) {
  return join(fetchDebianPackages(DEBIAN_LLVM, { arch, dependencies: false }), DEBIAN_PREFIX);
}

function findHostPrefix() {
  const chosen = chosenPrefix();
  if (chosen) {
    const fault = objection(chosen);
    if (!fault) return chosen;
    throw new ScriptError(`LLVM_DIR names ${chosen}, which ${fault}. Point it at LLVM ${LLVM_MAJOR}, or unset it.`);
  }
  const installed = installedPrefixes();
  const usable = installed.find((prefix) => !objection(prefix));
  if (usable) return usable;
  try {
    return fetchFromEither(
      { packages: DEBIAN_LLVM, fetch: () => fetchLlvm(process.arch) },
      { packages: CONDA_LLVM, fetch: () => condaPrefix(fetchCondaPackages(CONDA_LLVM)) },
    );
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const found = installed.map((prefix) => `${prefix} ${objection(prefix)}`).join('; ') || 'no LLVM is installed';
    const hasNoSource = error instanceof UnavailableError && !canFetch() && !condaManager();
    const cause = hasNoSource
      ? 'To fetch it, there is no usable micromamba, mamba or conda, and no apt.'
      : error.message;
    throw new ScriptError(`LLVM ${LLVM_MAJOR} is needed, but ${found}. ${cause}\n${llvmAdvice()}`);
  }
}

/** @type {string | undefined} */
let hostPrefix;

/**
 * Finds LLVM's headers and static archives: under LLVM_DIR, else installed, else fetched.
 * @param {string} [arch] An architecture other than the host's is always fetched.
 * @returns {{ prefix: string, includeDirectory: string, isConda: boolean }}
 */
export function findLlvm(arch = process.arch) {
  const prefix = arch === process.arch ? (hostPrefix ??= findHostPrefix()) : fetchLlvm(arch);
  // On Windows the prefix is a folder of the environment.
  const isConda = existsSync(join(prefix, basename(prefix) === 'Library' ? '..' : '.', 'conda-meta'));
  return { prefix, includeDirectory: join(prefix, 'include'), isConda };
}

/**
 * The folder with the archives of zlib, zstd and libffi, which LLVM's need. Undefined leaves the search to CMake.
 * @param {string} arch
 */
export function findSupportArchives(arch) {
  const { prefix, isConda } = findLlvm(arch);
  if (isConda) return join(prefix, 'lib');
  const folder = join('/usr/lib', debianLayout(arch).triplet);
  const installed = ['libz.a', 'libzstd.a', 'libffi_pic.a'].every((file) => existsSync(join(folder, file)));
  if (!canFetch() || (installed && !ignoresInstalled('llvm'))) return undefined;
  return join(fetchDebianPackages(DEBIAN_SUPPORT, { arch, dependencies: false }), folder);
}

/**
 * Finds an installed program of LLVM's.
 * @param {string} name With no version: `clang`.
 */
export function installedLlvmTool(name) {
  const chosen = chosenPrefix();
  const prefixes = [...(chosen ? [chosen] : []), ...(ignoresInstalled('llvm') ? [] : USUAL_PREFIXES)];
  const usable = () => installedPrefixes().filter((prefix) => !objection(prefix));
  return findProgram(name, prefixes.flatMap(programFolders)) ?? findProgram(name, usable().flatMap(programFolders));
}
