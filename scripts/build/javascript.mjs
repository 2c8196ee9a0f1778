// Builds dist/. The library is one CommonJS bundle, core.js, which loads fast and holds the only copy of each class.
// Each entry point is a small file over it, in both module formats.
// Rollup and minifying each gained under 10% of load time, so neither is used.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, fingerprint, whenChanged, writeFile } from '../support/files.mjs';
import { dist, root } from '../support/paths.mjs';
import { capture } from '../support/process.mjs';

const CORE = `
  export * as index from './lib/index.ts';
  export * as testing from './lib/testing/index.ts';
  export { ordinaryCalls } from './lib/native/addon.ts';`;

/** esbuild renames some classes and functions. Its `keepNames` would redefine the name of every function at load. */
const RESTORE_NAMES = `for (const [name, value] of Object.entries({ ...module.exports.index, ...module.exports.testing })) {
  if (typeof value === 'function' && value.name !== name) Object.defineProperty(value, 'name', { value: name });
}`;

const LOAD_CORE = `
  import { requireWithCodeCache } from './lib/native/code-cache.ts';
  module.exports = requireWithCodeCache('core.js', () => require('./core.js'));`;

const REFUSE_BUNDLING = `throw new Error('llvm-native has a native binary, so it cannot be bundled. Mark it as external, as with --external:llvm-native for esbuild.');`;

/** To `import` a CommonJS file, Node would start a parser of its own and search the file for exports. */
const ES_PREAMBLE = `import { createRequire } from 'node:module';
let require;
try {
  require = createRequire(import.meta.url);
  require.resolve('./load-core.js');
} catch {
  ${REFUSE_BUNDLING}
}
`;

/** Runs before the core is parsed or asks for anything, so an old Node must be able to read it. */
function preamble() {
  const oldest = parseInt(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).engines.node.slice(2));
  return `'use strict';
if (parseInt(process.versions.node) < ${oldest}) {
  throw new Error('llvm-native needs Node.js ${oldest} or later, and this is ' + process.versions.node + '. Upgrade Node.js.');
}
if (typeof __dirname === 'undefined') {
  ${REFUSE_BUNDLING}
}
`;
}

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
  await build({ ...options, stdin, outfile: 'dist/core.js', footer: { js: RESTORE_NAMES } });
  await build({
    ...options,
    stdin: { contents: LOAD_CORE, resolveDir: root },
    outfile: 'dist/load-core.js',
    external: ['./core.js'],
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
  });
  /** @type {(filter: RegExp, path: string) => import('esbuild').BuildOptions} */
  const sharing = (filter, path) => ({
    ...options,
    target: 'es2019',
    banner: { js: preamble() },
    plugins: [
      { name: 'share the core', setup: ({ onResolve }) => onResolve({ filter }, () => ({ path, external: true })) },
    ],
  });
  await build({
    ...sharing(/\/addon\.js$/, './load-core.js'),
    stdin: { contents: `import raw from './lib/raw.ts'; module.exports = raw;`, resolveDir: root },
    outfile: 'dist/raw.js',
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
  });
  await build({
    ...sharing(/^\.\/index\.js$/, './testing.js'),
    entryPoints: ['lib/testing/setup.ts'],
    outfile: 'dist/testing-setup.js',
  });
  writeFile(join(dist, 'testing-setup.mjs'), `${ES_PREAMBLE}require('./testing-setup.js');\n`);
  for (const name of ['index', 'testing']) {
    writeFile(join(dist, `${name}.js`), `${preamble()}module.exports = { ...require('./load-core.js').${name} };\n`);
  }
}

/** @param {string} name */
function writeEsModule(name) {
  const script = `Object.keys(require(${JSON.stringify(join(dist, `${name}.js`))})).join(', ')`;
  // A code cache from this process would lack the functions that real programs run.
  const env = { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' };
  const members = capture(process.execPath, ['--print', script], { env }).trim();
  writeFile(join(dist, `${name}.mjs`), `${ES_PREAMBLE}export const { ${members} } = require('./${name}.js');\n`);
}

/** @param {string} addon The host's addon, whose functions are the raw API's names. */
export async function buildJavaScript(addon) {
  await whenChanged(join(dist, '.javascript.stamp'), sourcesFingerprint(addon), async () => {
    await bundle();
    ['index', 'raw', 'testing'].forEach(writeEsModule);
  });
}
