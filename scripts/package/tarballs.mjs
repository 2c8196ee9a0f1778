// The tarballs of a release: one with the binaries for each platform, and the main one, which depends on those.
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { filesUnder, writeFile } from '../support/files.mjs';
import { root } from '../support/paths.mjs';
import { ScriptError, capture } from '../support/process.mjs';
import { npm } from '../toolchain/npm.mjs';
import { PLATFORMS } from './platforms.mjs';

const LARGEST_DOWNLOAD = 45e6;

/** @typedef {{ name: string, [field: string]: unknown }} Manifest */

const readManifest = (/** @type {string} */ folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const manifest = readManifest(root);

const platformPackage = (/** @type {string} */ platform) => `${manifest.name}-${platform}`;
const tarballOf = (/** @type {string} */ name) => `${name}-${manifest.version}.tgz`;

/**
 * @param {string} directory
 * @param {Manifest} contents
 */
function writeManifest(directory, contents) {
  writeFile(join(directory, 'package.json'), `${JSON.stringify(contents, null, 2)}\n`);
}

/** @param {string} name */
function emptyFolder(name) {
  const directory = join(root, 'build/packages', name);
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  return directory;
}

/**
 * Starts a package's folder.
 * @param {Manifest} contents Its package.json.
 * @param {string[]} copied Files and folders of the checkout.
 */
function stage(contents, copied) {
  const directory = emptyFolder(contents.name);
  writeManifest(directory, contents);
  for (const file of ['LICENSE', 'THIRD_PARTY_NOTICES.md', ...copied]) {
    cpSync(join(root, file), join(directory, file), { recursive: true });
  }
  return directory;
}

/**
 * A folder with all of a platform's package but its binaries.
 * @param {string} platform
 */
export function stagePlatform(platform) {
  const { version, license, engines } = manifest;
  const name = platformPackage(platform);
  const description = `The binary of ${manifest.name} for ${platform}. Install ${manifest.name}, which picks it.`;
  const directory = stage({ name, version, description, license, engines, ...PLATFORMS[platform] }, []);
  writeFile(join(directory, 'README.md'), `# ${name}\n\n${description}\n`);
  return directory;
}

/** @param {readonly string[]} platforms */
const dependenciesOn = (platforms) => ({
  optionalDependencies: Object.fromEntries(platforms.map((name) => [platformPackage(name), manifest.version])),
});

/**
 * A folder with the main package, from what is in dist/.
 * @param {readonly string[]} platforms Those that were built.
 */
export function stageMain(platforms) {
  const forCheckoutOnly = { scripts: undefined, devDependencies: undefined, binary: undefined };
  return stage({ ...manifest, ...forCheckoutOnly, ...dependenciesOn(platforms) }, ['README.md', 'dist']);
}

/**
 * @param {string} directory A package.
 * @param {string} output The folder for its tarball.
 */
export function pack(directory, output) {
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', output], { cwd: directory }));
  const { size } = statSync(join(output, filename));
  console.log(`${filename}  ${(size / 1e6).toFixed(1)} MB`);
  if (size > LARGEST_DOWNLOAD) throw new ScriptError(`${filename} is over the limit of ${LARGEST_DOWNLOAD / 1e6} MB.`);
}

/**
 * Finds the tarballs of releases that were packed on several machines.
 * @param {string} folder Has each release in a folder of its own.
 * @returns {{ main: string, byPlatform: Map<string, string> }}
 */
export function findParts(folder) {
  const files = filesUnder(folder).filter((file) => file.endsWith('.tgz'));
  const named = (/** @type {string} */ name) => files.filter((file) => basename(file) === tarballOf(name));
  const mains = named(manifest.name);
  const byPlatform = new Map();
  for (const platform of Object.keys(PLATFORMS)) {
    const found = named(platformPackage(platform));
    if (found.length > 1) throw new ScriptError(`There is more than one package for ${platform}: ${found.join(', ')}.`);
    if (found.length > 0) byPlatform.set(platform, found[0]);
  }
  const stray = files.find((file) => ![...mains, ...byPlatform.values()].includes(file));
  if (stray) throw new ScriptError(`${stray} is not a package of ${manifest.name} ${manifest.version}.`);
  if (byPlatform.size === 0) throw new ScriptError(`There is no platform's package under ${folder}.`);
  if (mains.length === 0) throw new ScriptError(`There is no ${tarballOf(manifest.name)} under ${folder}.`);
  // Only a machine with apt can add the runtimes that come from Debian's packages.
  const debian = dirname(byPlatform.get('linux-x64') ?? '');
  return { main: mains.find((file) => dirname(file) === debian) ?? mains[0], byPlatform };
}

/**
 * Makes one release of several, whose main package depends on the platforms of them all.
 * @param {ReturnType<typeof findParts>} parts
 * @param {string} output
 */
export function gather({ main, byPlatform }, output) {
  for (const file of byPlatform.values()) copyFileSync(file, join(output, basename(file)));
  const cwd = emptyFolder('gathered');
  // From standard input, since GNU's tar takes the drive in a Windows path for a host.
  capture('tar', ['-xzf', '-'], { cwd, input: readFileSync(main) });
  const directory = join(cwd, 'package');
  writeManifest(directory, { ...readManifest(directory), ...dependenciesOn([...byPlatform.keys()]) });
  pack(directory, output);
}
