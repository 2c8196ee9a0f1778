// What to run on each system when no source has LLVM or a tool.
import { systemNames } from '../support/host.mjs';
import { DEBIAN_LLVM, DEBIAN_SUPPORT, LLVM_MAJOR, condaPackagesOf } from './packages.mjs';

/**
 * How each system installs one of conda-forge's package managers.
 * @type {Record<string, string | undefined>}
 */
const CONDA_COMMANDS = {
  darwin: 'brew install micromamba',
  win32: 'winget install Mamba.Micromamba',
  fedora: 'dnf install conda',
  suse: 'zypper install micromamba',
};

const ALPINE_PACKAGES = [
  ...['build-base', 'linux-headers', 'cmake', 'samurai', 'python3'],
  ...['', '-dev', '-static', '-gtest', '-test-utils'].map((part) => `llvm${LLVM_MAJOR}${part}`),
  ...['zlib-dev', 'zlib-static', 'zstd-dev', 'zstd-static', 'libffi-dev', 'libxml2-dev', 'curl-dev'],
];

const MANAGER = 'micromamba, mamba or conda on PATH';

/** @param {readonly string[]} system */
const condaCommand = (system) => system.map((name) => CONDA_COMMANDS[name]).find(Boolean);

/**
 * One line that says how to get LLVM.
 * @param {readonly string[]} [system] As `systemNames` gives it.
 */
export function llvmAdvice(system = systemNames()) {
  const orSetDirectory = `Or set LLVM_DIR to an LLVM ${LLVM_MAJOR} that has its static libraries and lld's.`;
  if (system.includes('alpine')) {
    return (
      `Run \`apk add ${ALPINE_PACKAGES.join(' ')}\`, and then \`node scripts/build-lld.mjs FOLDER\` with LLVM's ` +
      `sources, which adds lld's static libraries. ${orSetDirectory}`
    );
  }
  if (system.includes('debian')) {
    const packages = [...DEBIAN_LLVM, `lld-${LLVM_MAJOR}`, ...DEBIAN_SUPPORT].join(' ');
    return (
      `Put ${MANAGER}, and LLVM is fetched from conda-forge. Or run \`apt-get install ${packages}\`, ` +
      `after you add LLVM's own apt repository if your system lacks them. ${orSetDirectory}`
    );
  }
  const command = condaCommand(system);
  const first = command ? `Run \`${command}\`, or put another of ${MANAGER}` : `Put ${MANAGER}`;
  return `${first}, and LLVM is then fetched from conda-forge. ${orSetDirectory}`;
}

/**
 * One line that says how to get a tool.
 * @param {string} name
 * @param {string} debianPackage
 * @param {readonly string[]} [system] As `systemNames` gives it.
 */
export function toolAdvice(name, debianPackage, system = systemNames()) {
  const command = condaPackagesOf(name) && condaCommand(system);
  const how = command
    ? `, or run \`${command}\`, and it is then fetched from conda-forge`
    : ` (on Debian: apt-get install ${debianPackage})`;
  return `${name} is needed, and is not installed. Install it${how}.`;
}
