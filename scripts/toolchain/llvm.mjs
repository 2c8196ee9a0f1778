import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ScriptError, capture, which } from '../support/process.mjs';
import { canFetch, debianLayout, fetchDebianPackages } from './debian.mjs';

/** The major version of LLVM that the sources are written for. */
export const LLVM_MAJOR = 22;

const DEBIAN_PREFIX = `/usr/lib/llvm-${LLVM_MAJOR}`;
const LLVM_PACKAGES = [`llvm-${LLVM_MAJOR}-dev`, `liblld-${LLVM_MAJOR}-dev`, `liblld-${LLVM_MAJOR}`];
const SUPPORT_PACKAGES = ['zlib1g-dev', 'libzstd-dev', 'libffi-dev'];

const ADVICE =
  `Install LLVM ${LLVM_MAJOR} with its static libraries and lld's (Debian, or Ubuntu with apt.llvm.org: ` +
  `apt-get install ${[...LLVM_PACKAGES, `lld-${LLVM_MAJOR}`, ...SUPPORT_PACKAGES].join(' ')}), ` +
  'or set LLVM_DIR to such an installation.';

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
  const usual = [DEBIAN_PREFIX, `/opt/homebrew/opt/llvm@${LLVM_MAJOR}`];
  return [...new Set([...usual, ...reported])].filter((prefix) => existsSync(prefix));
}

/** @param {string} arch */
function fetchLlvm(arch) {
  return join(fetchDebianPackages(LLVM_PACKAGES, { arch, dependencies: false }), DEBIAN_PREFIX);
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
    return fetchLlvm(process.arch);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const found = installed.map((prefix) => `${prefix} ${objection(prefix)}`).join('; ') || 'no LLVM is installed';
    throw new ScriptError(`LLVM ${LLVM_MAJOR} is needed, but ${found}. ${error.message}\n${ADVICE}`);
  }
}

/** @type {string | undefined} */
let hostPrefix;

/**
 * Finds LLVM's headers and static archives: under LLVM_DIR, else installed, else fetched.
 * @param {string} [arch] An architecture other than the host's is always fetched.
 * @returns {{ prefix: string, includeDirectory: string }}
 */
export function findLlvm(arch = process.arch) {
  const prefix = arch === process.arch ? (hostPrefix ??= findHostPrefix()) : fetchLlvm(arch);
  return { prefix, includeDirectory: join(prefix, 'include') };
}

/**
 * The folder with the archives of zlib, zstd and libffi, which LLVM's need. Undefined leaves the search to CMake.
 * @param {string} arch
 */
export function findSupportArchives(arch) {
  const folder = join('/usr/lib', debianLayout(arch).triplet);
  const installed = ['libz.a', 'libzstd.a', 'libffi_pic.a'].every((file) => existsSync(join(folder, file)));
  if (!canFetch() || (installed && !ignoresInstalled('llvm'))) return undefined;
  return join(fetchDebianPackages(SUPPORT_PACKAGES, { arch, dependencies: false }), folder);
}

/**
 * Finds an installed program of LLVM's.
 * @param {string} name With no version: `clang`.
 */
export function installedLlvmTool(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const chosen = chosenPrefix();
  const prefixes = [...(chosen ? [chosen] : []), ...(ignoresInstalled('llvm') ? [] : [DEBIAN_PREFIX])];
  const inPrefix = (/** @type {string} */ prefix) => join(prefix, 'bin', file);
  return (
    prefixes.map(inPrefix).find((path) => existsSync(path)) ??
    installedPrefixes()
      .filter((prefix) => !objection(prefix))
      .map(inPrefix)
      .find((path) => existsSync(path))
  );
}
