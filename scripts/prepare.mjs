// Builds all that the package ships. Package managers run it before they pack, and to install from a git URL.
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildDeclarations } from './build/declarations.mjs';
import { buildJavaScript } from './build/javascript.mjs';
import { RUNNER, buildAddon } from './build/native.mjs';
import { prebuild } from './package/prebuild.mjs';
import { buildRuntimes } from './runtimes/build.mjs';
import { fingerprint, whenChanged } from './support/files.mjs';
import { root } from './support/paths.mjs';
import { main } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';

/** `npm install` in the checkout runs this too, but asks for the dependencies alone. */
function isInstallInCheckout() {
  const { npm_command: command = '', INIT_CWD: directory } = process.env;
  return ['install', 'ci'].includes(command) && directory !== undefined && realpathSync(directory) === root;
}

await main(async () => {
  if (isInstallInCheckout()) return;
  installDependencies();
  const addon = await buildAddon();
  await buildJavaScript(addon);
  await buildRuntimes();
  await buildDeclarations();
  const stamp = join(root, 'build/prebuild.stamp');
  if (!existsSync(join(root, 'prebuilds', `${process.platform}-${process.arch}`))) rmSync(stamp, { force: true });
  await whenChanged(stamp, fingerprint([addon, join(dirname(addon), RUNNER)]), () => prebuild(process.arch, root));
});
