// Runs an example that is written in TypeScript, on any Node: `node scripts/run-example.mjs FILE [ARGUMENTS]`.
// It builds what changed first. Standard output is the example's alone.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildJavaScript } from './build/javascript.mjs';
import { buildAddon } from './build/native.mjs';
import { digest, replaceFile } from './support/files.mjs';
import { root } from './support/paths.mjs';
import { ScriptError, main } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';

/**
 * Makes one ES module of an example. It is put in the checkout, where 'llvm-native' names the package itself.
 * @param {string} entry
 */
async function bundle(entry) {
  const { buildSync } = await import('esbuild');
  const outfile = join(root, 'build/examples', `${digest([entry])}.mjs`);
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    outfile,
    write: false,
    bundle: true,
    packages: 'external',
    external: ['llvm-native'],
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: 'inline',
    // The example finds its own files from where its source is.
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(entry)),
      'import.meta.dirname': JSON.stringify(dirname(entry)),
    },
  });
  replaceFile(outfile, outputFiles[0].contents);
  return outfile;
}

await main(async () => {
  const [node, , file, ...args] = process.argv;
  if (!file || !existsSync(file)) throw new ScriptError('Usage: node scripts/run-example.mjs FILE [ARGUMENTS]');
  const entry = resolve(file);
  installDependencies();
  await buildJavaScript(await buildAddon());
  const program = await bundle(entry);

  // npm runs a script in the checkout, but the arguments are paths from where the user is.
  if (process.env.npm_lifecycle_event?.startsWith('example:')) process.chdir(process.env.INIT_CWD ?? '.');
  process.argv = [node, entry, ...args];
  process.setSourceMapsEnabled(true);
  await import(pathToFileURL(program).href);
});
