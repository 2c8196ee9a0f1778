import { dirname, join, toNamespacedPath } from 'node:path';
import { BUNDLER, explainLoadFailure } from './load-failure.js';
import { hostPlatform } from './platform.js';

// Only the bundle in dist/ runs this.
const ownRoot = () => join(__dirname, '..');

/** Where the addon may be: in a checkout or a tarball made from one, else in this platform's package. */
const PACKAGE_ROOTS = [ownRoot, () => dirname(require.resolve(`llvm-native-${hostPlatform()}/package.json`))];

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

/** Loads the addon, or throws one message that says why it cannot. */
export function loadAddon(): unknown {
  if (typeof __dirname === 'undefined') throw new Error(`llvm-native cannot run inside an ES bundle. ${BUNDLER}`);
  const file = findAddon();
  if (!file) throw new Error(explainLoadFailure(ownRoot()));
  // Not `require`, which would hand one addon, and its state, to every copy of this library that jest evaluates.
  const addon = { exports: {} };
  try {
    // Windows opens a path of over 260 characters only in this form.
    process.dlopen(addon, toNamespacedPath(file));
  } catch (cause) {
    throw new Error(explainLoadFailure(ownRoot(), cause as Error), { cause });
  }
  return addon.exports;
}
