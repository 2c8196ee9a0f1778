// Builds dist/. The library is one CommonJS bundle, core.js, which loads fast and holds the only copy of each class.
// Each entry point is a small file over it, in both module formats.
import { join } from 'node:path';
import { filesUnder, fingerprint, whenChanged, writeFile } from '../support/files.mjs';
import { dist, root } from '../support/paths.mjs';
import { capture } from '../support/process.mjs';

const CORE = `
  export * as index from './lib/index.ts';
  export * as testing from './lib/testing/index.ts';
  export { llvm } from './lib/native/addon.ts';`;

/**
 * A text that changes with the TypeScript, its settings, or any of the other files.
 * @param {string[]} others
 */
export function sourcesFingerprint(...others) {
  const settings = ['tsconfig.json', 'tsconfig.build.json'];
  const sources = ['lib', 'types', 'scripts/build'].flatMap((folder) => filesUnder(join(root, folder)));
  return fingerprint([...sources, ...settings.map((file) => join(root, file)), ...others]);
}

async function bundle() {
  const { build } = await import('esbuild');
  /** @type {import('esbuild').BuildOptions} */
  const options = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', packages: 'external' };
  const stdin = { contents: CORE, resolveDir: root };
  await build({ ...options, stdin, outfile: 'dist/core.js', keepNames: true });
  await build({
    ...options,
    stdin: { contents: `import raw from './lib/raw.ts'; module.exports = raw;`, resolveDir: root },
    outfile: 'dist/raw.js',
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
    plugins: [
      {
        name: 'share the addon',
        setup: ({ onResolve }) => onResolve({ filter: /\/addon\.js$/ }, () => ({ path: './core.js', external: true })),
      },
    ],
  });
  for (const name of ['index', 'testing']) {
    writeFile(join(dist, `${name}.js`), `'use strict';\nmodule.exports = { ...require('./core.js').${name} };\n`);
  }
}

/** @param {string} name */
function writeEsModule(name) {
  const script = `Object.keys(require(${JSON.stringify(join(dist, `${name}.js`))})).join(', ')`;
  const members = capture(process.execPath, ['--print', script]).trim();
  writeFile(join(dist, `${name}.mjs`), `import api from './${name}.js';\nexport const { ${members} } = api;\n`);
}

/** @param {string} addon The host's addon, whose functions are the raw API's names. */
export async function buildJavaScript(addon) {
  await whenChanged(join(dist, '.javascript.stamp'), sourcesFingerprint(addon), async () => {
    await bundle();
    ['index', 'raw', 'testing'].forEach(writeEsModule);
  });
}
