// Builds dist/runtimes: the start-up files and libraries that `link` adds to a program, in a folder for each runtime.
// The files are compressed. A runtime whose packages cannot be had gets a file that says so, and the build goes on.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { digest, filesUnder, whenChanged, writeFile } from '../support/files.mjs';
import { dist, root } from '../support/paths.mjs';
import { ScriptError, UnavailableError, progress } from '../support/process.mjs';
import { canFetch, fetchDebianPackages } from '../toolchain/debian.mjs';

const output = join(dist, 'runtimes');
const stamp = join(dist, '.runtimes.stamp');

/** @typedef {import('./recipes.mjs').Recipe} Recipe */

/**
 * Fetches the packages of each recipe, and gives the tree that has them or the reason why none does.
 * @param {Recipe[]} recipes
 * @returns {(string | ScriptError)[]}
 */
function fetchAll(recipes) {
  /** @type {Map<string, string | ScriptError>} */
  const results = new Map();
  /** @type {(packages: string[], arch: string) => string | ScriptError} */
  const fetch = (packages, arch) => {
    const key = [arch, ...packages].join();
    try {
      if (!results.has(key)) results.set(key, fetchDebianPackages(packages, { arch, dependencies: false }));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      results.set(key, error);
    }
    return results.get(key) ?? '';
  };
  return recipes.map(({ packages, arch = process.arch }) => {
    if (packages.length === 0) return '';
    // Asking for all at once is faster. But apt then fetches none if it lacks one.
    const all = recipes.flatMap((other) => ((other.arch ?? process.arch) === arch ? other.packages : []));
    const result = fetch([...new Set(all)], arch);
    return result instanceof UnavailableError ? fetch(packages, arch) : result;
  });
}

/**
 * Makes a runtime's files, and copies the licences of its packages. It gives nothing if those lack a file, as they may
 * in another distribution.
 * @param {string} tree
 * @param {Recipe} recipe
 */
function makeFrom(tree, { packages, make }) {
  try {
    const files = make(tree);
    for (const name of packages) {
      writeFile(join(output, 'licenses', `${name}.txt`), readFileSync(join(tree, 'usr/share/doc', name, 'copyright')));
    }
    return files;
  } catch (error) {
    if (!String(error).includes('ENOENT')) throw error;
    progress(String(error));
    return undefined;
  }
}

/** Returns whether a download failed, which may do better next time. */
async function build() {
  progress('building the runtime libraries');
  const { RECIPES } = await import('./recipes.mjs');
  const trees = fetchAll(Object.values(RECIPES));
  rmSync(output, { recursive: true, force: true });
  for (const [index, [name, recipe]] of Object.entries(RECIPES).entries()) {
    const tree = trees[index];
    const files = typeof tree === 'string' ? makeFrom(tree, recipe) : undefined;
    if (!files) writeFile(join(output, name, 'missing'), recipe.packages.join(' and '));
    for (const [file, contents] of Object.entries(files ?? recipe.fallback?.() ?? {})) {
      writeFile(join(output, name, `${file}.gz`), gzipSync(contents));
    }
  }
  const missing = missingRuntimes();
  if (missing.length > 0)
    progress(`link will lack these runtimes, which need Debian's packages: ${missing.join(', ')}`);
  return trees.some((tree) => tree instanceof ScriptError && !(tree instanceof UnavailableError));
}

/** The runtimes that the last build had to leave out. */
export function missingRuntimes() {
  return filesUnder(output).flatMap((file) => /([\w-]+)[\\/]missing$/.exec(file)?.[1] ?? []);
}

/** It uses the package, so it comes after `buildJavaScript`. */
export async function buildRuntimes() {
  const sources = ['runtimes', 'scripts/runtimes'].flatMap((folder) => filesUnder(join(root, folder)));
  if (!existsSync(output)) rmSync(stamp, { force: true });
  let shouldRetry = false;
  await whenChanged(stamp, digest([String(canFetch()), ...sources.map((file) => readFileSync(file))]), async () => {
    shouldRetry = await build();
  });
  if (shouldRetry) rmSync(stamp);
}
