import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { digest, writeFile } from '../support/files.mjs';
import { cacheDirectory } from '../support/paths.mjs';
import { capture, progress, which } from '../support/process.mjs';

/**
 * The environment for a nested npm: without the flags of the one that runs this script, such as `--dry-run`.
 * @returns {NodeJS.ProcessEnv}
 */
export function npmEnvironment() {
  const inherited = /^npm_(package_|lifecycle_|command$|config_(dry_run|global|json|local_prefix|loglevel|omit)$)/i;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
}

/**
 * Runs npm, and returns its standard output.
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options = {}) {
  const quiet = ['--no-audit', '--no-fund', '--no-update-notifier'];
  return capture(which('npm') ?? 'npm', [...args, ...quiet], { env: npmEnvironment(), ...options });
}

/**
 * Installs npm packages that are too large for every clone into the cache folder, with no install scripts.
 * @param {Record<string, string>} dependencies As in package.json.
 * @returns {string} Their node_modules folder.
 */
export function fetchNpmPackages(dependencies) {
  const home = join(cacheDirectory, 'npm');
  const folder = join(
    home,
    `${Object.keys(dependencies)[0].replace(/\W/g, '-')}-${digest([JSON.stringify(dependencies)])}`,
  );
  if (!existsSync(folder)) {
    progress(`fetching ${Object.keys(dependencies).join(', ')} into ${home}`);
    mkdirSync(home, { recursive: true });
    const staging = mkdtempSync(`${folder}.`);
    try {
      writeFile(join(staging, 'package.json'), JSON.stringify({ private: true, dependencies }));
      // --force admits a package that is made for another processor.
      npm(['install', '--ignore-scripts', '--force'], { cwd: staging });
      if (!existsSync(folder)) renameSync(staging, folder);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(folder, 'node_modules');
}
