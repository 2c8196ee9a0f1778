// Sets everything up, and builds what changed.
//   --types       also writes the type declarations
//   --test-tools  also fetches the programs that tests compare with, so that no test waits for them
//   --c-library   builds the C library in place of the package
import { parseArgs } from 'node:util';
import { buildDeclarations } from './build/declarations.mjs';
import { buildJavaScript } from './build/javascript.mjs';
import { buildAddon, buildCLibrary } from './build/native.mjs';
import { main } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';
import { LLVM_MAJOR } from './toolchain/llvm.mjs';
import { tool } from './toolchain/tools.mjs';

await main(async () => {
  const flag = /** @type {const} */ ({ type: 'boolean' });
  const { values } = parseArgs({ options: { types: flag, 'test-tools': flag, 'c-library': flag } });
  installDependencies();
  if (values['c-library']) return console.log(await buildCLibrary());
  await buildJavaScript(await buildAddon());
  if (values.types) await buildDeclarations();
  if (!values['test-tools']) return;
  for (const name of ['clang', 'opt', 'FileCheck']) tool(`${name}-${LLVM_MAJOR}`);
  tool('gdb');
});
