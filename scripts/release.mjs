// Packs a release into release/: a package with the binary for each platform, and a small `llvm-native` that depends
// on them optionally. It publishes nothing. Arguments limit the platforms: `npm run release -- linux-x64`.
import { cpSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeclarations } from './build/declarations.mjs';
import { buildJavaScript } from './build/javascript.mjs';
import { buildAddon } from './build/native.mjs';
import { prebuild } from './package/prebuild.mjs';
import { writeFile } from './support/files.mjs';
import { root } from './support/paths.mjs';
import { ScriptError, main, progress } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';
import { npm } from './toolchain/npm.mjs';

const LARGEST_DOWNLOAD = 45e6;

const readJson = (/** @type {string} */ file) => JSON.parse(readFileSync(join(root, file), 'utf8'));
const manifest = readJson('package.json');
/** @type {string[]} */
const platforms = readJson('lib/native/platforms.json').prebuilt;
const output = join(root, 'release');

const platformPackage = (/** @type {string} */ platform) => `${manifest.name}-${platform}`;

/**
 * Starts a package's folder.
 * @param {{ name: string, [field: string]: unknown }} contents Its package.json.
 * @param {string[]} copied Files and folders of the checkout.
 */
function stage(contents, copied) {
  const directory = join(root, 'build/packages', contents.name);
  rmSync(directory, { recursive: true, force: true });
  writeFile(join(directory, 'package.json'), `${JSON.stringify(contents, null, 2)}\n`);
  for (const file of ['LICENSE', 'THIRD_PARTY_NOTICES.md', ...copied]) {
    cpSync(join(root, file), join(directory, file), { recursive: true });
  }
  return directory;
}

/** @param {string} directory */
function pack(directory) {
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', output], { cwd: directory }));
  const { size } = statSync(join(output, filename));
  console.log(`release/${filename}  ${(size / 1e6).toFixed(1)} MB`);
  if (size > LARGEST_DOWNLOAD) throw new ScriptError(`${filename} is over the limit of ${LARGEST_DOWNLOAD / 1e6} MB.`);
}

/** @param {string} platform */
async function packPlatform(platform) {
  const [os, arch] = platform.split('-');
  const { version, license, engines } = manifest;
  const name = platformPackage(platform);
  const description = `The binary of ${manifest.name} for ${platform}. Install ${manifest.name}, which picks it.`;
  const directory = stage({ name, version, description, license, engines, os: [os], cpu: [arch], libc: ['glibc'] }, []);
  writeFile(join(directory, 'README.md'), `# ${name}\n\n${description}\n`);
  progress(`building and packing ${name}`);
  await prebuild(arch, directory);
  pack(directory);
}

async function packMain() {
  await buildJavaScript(await buildAddon());
  await buildDeclarations();
  const optionalDependencies = Object.fromEntries(platforms.map((name) => [platformPackage(name), manifest.version]));
  const forCheckoutOnly = { scripts: undefined, devDependencies: undefined, binary: undefined };
  pack(stage({ ...manifest, ...forCheckoutOnly, optionalDependencies }, ['README.md', 'dist']));
}

await main(async () => {
  const { positionals } = parseArgs({ allowPositionals: true });
  const unknown = positionals.find((platform) => !platforms.includes(platform));
  if (unknown) throw new ScriptError(`Unknown platform ${unknown}. Choose from ${platforms.join(', ')}.`);
  if (process.platform !== 'linux') throw new ScriptError(`A release is built on Linux, not on ${process.platform}.`);
  installDependencies();
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output);
  await packMain();
  for (const platform of positionals.length > 0 ? positionals : platforms) await packPlatform(platform);
});
