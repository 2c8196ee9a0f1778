import { dirname, join } from 'node:path';
import platforms from './platforms.json';

const platform = `${process.platform}-${process.arch}`;
const platformPackage = `llvm-native-${platform}`;

/** Where the addon may be: in a checkout or a tarball made from one, else in this platform's package. */
const PACKAGE_ROOTS = [
  // Only the bundle in dist/ runs this.
  () => join(__dirname, '..'),
  () => dirname(require.resolve(`${platformPackage}/package.json`)),
];

function findAddon(): string | undefined {
  for (const packageRoot of PACKAGE_ROOTS) {
    try {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- in a bundle this fails, which must be explained
      return (require('node-gyp-build') as typeof import('node-gyp-build')).resolve(packageRoot());
    } catch {
      // It is not in this one.
    }
  }
  return undefined;
}

/** The version of glibc in this process, if it has one. Slow, so only for explaining a failure. */
function glibcVersion(): string | undefined {
  const report = process.report?.getReport() as { header?: { glibcVersionRuntime?: string } } | undefined;
  return report?.header?.glibcVersionRuntime;
}

/** Says why there is no addon to use, and what to do. `failure` is the error from loading one that was found. */
function explain(failure?: Error): string {
  const glibc = process.platform === 'linux' ? glibcVersion() : undefined;
  const isRecent = glibc !== undefined && glibc.localeCompare(platforms.oldestGlibc, 'en', { numeric: true }) >= 0;
  if (platforms.prebuilt.includes(platform) && isRecent) {
    if (failure) return `llvm-native could not load its binary: ${failure.message}`;
    return (
      `llvm-native could not find its binary for ${platform}, which is in the optional dependency ` +
      `${platformPackage}. Install again on this platform, without omitting optional dependencies. ` +
      'If you use a bundler, mark llvm-native as external.'
    );
  }
  const libc = process.platform === 'linux' ? ` with ${glibc ? `glibc ${glibc}` : 'musl'}` : '';
  return (
    `llvm-native has no binary for ${platform}${libc}${failure ? ` that loads (${failure.message})` : ''}. ` +
    `There are binaries for ${platforms.prebuilt.join(' and ')} with glibc ${platforms.oldestGlibc} or later. ` +
    'To build from source, install LLVM 22, CMake and a C++20 compiler, run `npm pack` in a clone of the ' +
    'repository with LLVM_DIR set, and install that tarball (see docs/building.md).'
  );
}

/** Loads the addon, or throws one message that says why it cannot. */
export function loadAddon(): unknown {
  const file = findAddon();
  if (!file) throw new Error(explain());
  // Not `require`, which would hand one addon, and its state, to every copy of this library that jest evaluates.
  const addon = { exports: {} };
  try {
    process.dlopen(addon, file);
  } catch (cause) {
    throw new Error(explain(cause as Error), { cause });
  }
  return addon.exports;
}
