// Writes the API reference into build/docs. typedoc.json makes any warning fail it.
import { main, runPackage } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';

await main(() => {
  installDependencies();
  runPackage('typedoc/bin/typedoc', process.argv.slice(2));
});
