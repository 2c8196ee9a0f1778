import { join } from 'node:path';
import loadFromPackage from 'node-gyp-build';

/** Loads the addon. Only the bundle in dist/ runs this, so the package's root is one folder up. */
export function loadAddon(): unknown {
  return loadFromPackage(join(__dirname, '..'));
}
