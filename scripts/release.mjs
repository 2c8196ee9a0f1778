// Packs a release into release/, and publishes nothing.
//   (no argument)    builds each platform that this machine can
//   PLATFORM...      builds those: `npm run release -- linux-x64`
//   --gather FOLDER  builds nothing, and joins the releases under the folder, which other machines packed
import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeclarations } from './build/declarations.mjs';
import { buildJavaScript } from './build/javascript.mjs';
import { buildAddon } from './build/native.mjs';
import { PLATFORMS, hostPlatform } from './package/platforms.mjs';
import { prebuild } from './package/prebuild.mjs';
import { findParts, gather, pack, stageMain, stagePlatform } from './package/tarballs.mjs';
import { buildRuntimes, missingRuntimes } from './runtimes/build.mjs';
import { root } from './support/paths.mjs';
import { ScriptError, main, progress } from './support/process.mjs';
import { canFetch } from './toolchain/debian.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';
import { findLlvm } from './toolchain/llvm.mjs';

const output = join(root, 'release');

function emptyOutput() {
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output);
}

/**
 * Only Debian's packages serve to compile for another processor.
 * @param {string} platform
 */
function canBuild(platform) {
  return (
    platform === hostPlatform() || (PLATFORMS[platform].libc?.[0] === 'glibc' && canFetch() && !findLlvm().isConda)
  );
}

/** @param {string[]} named */
function choosePlatforms(named) {
  const known = Object.keys(PLATFORMS);
  for (const platform of named.length > 0 ? named : [hostPlatform()]) {
    if (!known.includes(platform))
      throw new ScriptError(`Unknown platform ${platform}. Choose from ${known.join(', ')}.`);
    if (!canBuild(platform)) {
      throw new ScriptError(`${platform} cannot be built on ${hostPlatform()}. Build it there, and then use --gather.`);
    }
  }
  return known.filter((platform) => (named.length > 0 ? named.includes(platform) : canBuild(platform)));
}

/** @param {string[]} platforms */
async function build(platforms) {
  installDependencies();
  emptyOutput();
  await buildJavaScript(await buildAddon());
  await buildRuntimes();
  // The main package of a release comes from a machine that has Debian's packages.
  if (canFetch() && missingRuntimes().length > 0) throw new ScriptError('A release must have all the runtimes.');
  await buildDeclarations();
  for (const platform of platforms) {
    progress(`building and packing ${platform}`);
    const directory = stagePlatform(platform);
    await prebuild(PLATFORMS[platform].cpu[0], directory);
    pack(directory, output);
  }
  pack(stageMain(platforms), output);
}

await main(async () => {
  const { values, positionals } = parseArgs({ options: { gather: { type: 'string' } }, allowPositionals: true });
  if (values.gather === undefined) return build(choosePlatforms(positionals));
  if (positionals.length > 0) throw new ScriptError('--gather takes one folder, and no platforms.');
  const parts = findParts(resolve(process.env.INIT_CWD ?? '.', values.gather));
  if ([parts.main, ...parts.byPlatform.values()].some((file) => file.startsWith(output + sep))) {
    throw new ScriptError('release/ is emptied first, so move the packages to another folder.');
  }
  emptyOutput();
  gather(parts, output);
  console.log(`It has binaries for ${[...parts.byPlatform.keys()].join(', ')}.`);
});
