// Sets everything up, and builds what changed.
//   --types       also writes the type declarations
//   --test-tools  also fetches the programs that tests compare with, so that no test waits for them
//   --c-library   builds the C library in place of the package
import { parseArgs } from 'node:util';
import { buildDeclarations } from './build/declarations.mjs';
import { buildJavaScript } from './build/javascript.mjs';
import { buildAddon, buildCLibrary } from './build/native.mjs';
import { buildRuntimes } from './runtimes/build.mjs';
import { UnavailableError, main } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';
import { LLVM_MAJOR } from './toolchain/llvm.mjs';
import { tool } from './toolchain/tools.mjs';

function fetchTestTools() {
  for (const name of [...['clang', 'opt', 'FileCheck'].map((name) => `${name}-${LLVM_MAJOR}`), 'gdb']) {
    try {
      tool(name);
    } catch (error) {
      // The tests that need it are skipped, and say why.
      if (!(error instanceof UnavailableError)) throw error;
    }
  }
}

await main(async () => {
  const flag = /** @type {const} */ ({ type: 'boolean' });
  const { values } = parseArgs({ options: { types: flag, 'test-tools': flag, 'c-library': flag } });
  installDependencies();
  if (values['c-library']) return console.log(await buildCLibrary());
  await buildJavaScript(await buildAddon());
  await buildRuntimes();
  if (values.types) await buildDeclarations();
  if (values['test-tools']) fetchTestTools();
});
