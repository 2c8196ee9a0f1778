import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { npm } from '../../../scripts/toolchain/npm.mjs';
import { fetchNpmPackages, scratchFolder } from '../../support/tools.js';

/** The path of a file in an npm package that is fetched for the purpose. */
export function fetched(name: string, version: string, file: string): string {
  return join(fetchNpmPackages({ [name]: version }), name, file);
}

/** Does what a user does, with the release in place of the public registry. */
export function installRelease(project: string, flags: string[] = []): void {
  npm(['install', 'llvm-native', '--registry', inject('registry'), '--cache', scratchFolder(), ...flags], {
    cwd: project,
  });
}

/** The names of the packages in a project. */
export function installedPackages(project: string): string[] {
  return readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
}
