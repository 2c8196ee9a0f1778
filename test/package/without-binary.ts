// An installation of the package's JavaScript whose binaries are all damaged, so that any system's can be tried.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { writeFile } from '../../scripts/support/files.mjs';
import { root, scratchFolder } from '../support/tools.js';

export interface Installation {
  /** The platforms that the package depends on. */
  optional?: string[];
  /** The platforms whose packages are beside it. */
  installed?: string[];
  /** The platform whose binary is in the package itself. */
  own?: string;
}

/** Prints why the package does not load. */
export const LOAD = `try { require('llvm-native'); } catch (error) { process.stdout.write(error.message); }`;

function addBinary(packageRoot: string, platform: string) {
  const name = /^linux-\w+$/.test(platform) ? 'llvm-native.glibc.node' : 'llvm-native.node';
  writeFile(join(packageRoot, 'prebuilds', platform.replace('-musl', ''), name), 'damaged');
}

/** Returns the project's folder. */
export function installJavaScript({ optional = [], installed = [], own }: Installation, project = scratchFolder()) {
  const inProject = (...path: string[]) => join(project, 'node_modules', ...path);
  for (const file of ['dist/core.js', 'dist/load-core.js', 'dist/index.js'])
    cpSync(join(root, file), inProject('llvm-native', file));
  cpSync(join(root, 'node_modules/node-gyp-build'), inProject('node-gyp-build'), { recursive: true });
  const optionalDependencies = Object.fromEntries(optional.map((platform) => [`llvm-native-${platform}`, '*']));
  writeFile(inProject('llvm-native/package.json'), JSON.stringify({ main: 'dist/index.js', optionalDependencies }));
  if (own) addBinary(inProject('llvm-native'), own);
  for (const platform of installed) {
    writeFile(inProject(`llvm-native-${platform}/package.json`), '{}');
    addBinary(inProject(`llvm-native-${platform}`), platform);
  }
  return project;
}
