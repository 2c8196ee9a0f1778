import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/paths.mjs';
import { progress } from '../support/process.mjs';
import { npm } from './npm.mjs';

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

/** Installs the npm dependencies, unless node_modules holds what the lock file asks for. */
export function installDependencies() {
  const installed = lockedPackages(join(root, 'node_modules/.package-lock.json'));
  const wanted = Object.entries(lockedPackages(join(root, 'package-lock.json')));
  if (wanted.every(([path, { version, optional }]) => !path || optional || installed[path]?.version === version))
    return;
  progress('installing the npm dependencies');
  npm(['ci', '--include=dev', '--ignore-scripts']);
}
