// Builds dist/. The library is one CommonJS bundle, core.js, which loads fast and holds the only copy of each class.
// Each entry point is a small file over it, in both module formats.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, fingerprint, whenChanged, writeFile } from '../support/files.mjs';
import { root } from '../support/paths.mjs';
import { capture, progress, show } from '../support/process.mjs';

const dist = join(root, 'dist');

/** What each entry point's declarations are, under dist/declarations. */
const DECLARATIONS = { index: 'lib/index.js', raw: 'types/index.js', testing: 'lib/testing/index.js' };

const CORE = `
  export * as index from './lib/index.ts';
  export * as testing from './lib/testing/index.ts';
  export { llvm } from './lib/native/addon.ts';`;

/** @param {string[]} others */
function sourcesFingerprint(...others) {
  const settings = ['tsconfig.json', 'tsconfig.build.json', 'scripts/build/javascript.mjs'];
  const sources = ['lib', 'types'].flatMap((folder) => filesUnder(join(root, folder)));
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
    Object.keys(DECLARATIONS).forEach(writeEsModule);
  });
}

/** Writes the type declarations that the package ships. */
export async function buildDeclarations() {
  await whenChanged(join(dist, '.declarations.stamp'), sourcesFingerprint(), () => {
    progress('writing the type declarations');
    rmSync(join(dist, 'declarations'), { recursive: true, force: true });
    show(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '--project', 'tsconfig.build.json']);
    const isNotSource = (/** @type {string} */ path) => !/(?<!\.d)\.ts$/.test(path);
    cpSync(join(root, 'types'), join(dist, 'declarations/types'), { recursive: true, filter: isNotSource });
    for (const [name, file] of Object.entries(DECLARATIONS)) {
      const text = `export * from './declarations/${file}';\n`;
      for (const extension of ['d.ts', 'd.mts']) writeFile(join(dist, `${name}.${extension}`), text);
    }
  });
}
