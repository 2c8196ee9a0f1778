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
    return `Run \`node scripts/set-up-alpine.mjs\` as root, which installs LLVM and compiles lld. ${orSetDirectory}`;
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
