// Sets everything up, and builds what changed. `--types` adds the type declarations.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeclarations, buildJavaScript } from './build/javascript.mjs';
import { buildAddon, buildDirectory } from './build/native.mjs';
import { main } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';

await main(async () => {
  const { values } = parseArgs({ options: { types: { type: 'boolean' } } });
  installDependencies();
  await buildAddon();
  await buildJavaScript(join(buildDirectory, 'Release/llvm-native.node'));
  if (values.types) await buildDeclarations();
});
