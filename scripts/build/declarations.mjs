// Writes the type declarations that the package ships. They compile with no setting and no other package.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { filesUnder, whenChanged, writeFile } from '../support/files.mjs';
import { dist, root } from '../support/paths.mjs';
import { progress, runPackage } from '../support/process.mjs';
import { sourcesFingerprint } from './javascript.mjs';

const declarations = join(dist, 'declarations');

/** Where each entry point's declarations are, under dist/declarations. */
const ENTRY_POINTS = { index: 'lib/index.js', raw: 'types/index.js', testing: 'lib/testing/index.js' };

const HOST_TYPES = `/** Node's \`Buffer\`, or its base class in a project without Node's types. */
export type Buffer = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : Uint8Array;

/** The global \`URL\`, in a project that has one. */
export type URL = typeof globalThis extends { URL: new (url: string) => infer U } ? U : never;
`;

function supplyHostTypes() {
  for (const file of filesUnder(declarations)) {
    const text = readFileSync(file, 'utf8');
    const used = new Set(text.replace(/\/\*[^]*?\*\//g, '').match(/\b(Buffer|URL)\b/g));
    if (used.size === 0) continue;
    const path = relative(dirname(file), join(declarations, 'host.js')).replaceAll('\\', '/');
    const ownImport = /^import .*\{ (type )?Buffer \} from 'node:buffer';\n/m;
    writeFile(file, `${text.replace(ownImport, '')}import type { ${[...used].join(', ')} } from '${path}';\n`);
  }
  writeFile(join(declarations, 'host.d.ts'), HOST_TYPES);
}

export async function buildDeclarations() {
  await whenChanged(join(dist, '.declarations.stamp'), sourcesFingerprint(), () => {
    progress('writing the type declarations');
    rmSync(declarations, { recursive: true, force: true });
    runPackage('typescript/bin/tsc', ['--project', 'tsconfig.build.json']);
    const isNotSource = (/** @type {string} */ path) => !/(?<!\.d)\.ts$/.test(path);
    cpSync(join(root, 'types'), join(declarations, 'types'), { recursive: true, filter: isNotSource });
    supplyHostTypes();
    for (const [name, file] of Object.entries(ENTRY_POINTS)) {
      const text = `/// <reference lib="esnext.disposable" />\nexport * from './declarations/${file}';\n`;
      for (const extension of ['d.ts', 'd.mts']) writeFile(join(dist, `${name}.${extension}`), text);
    }
    // The set-up exports nothing, but gives `expect` the matchers' types.
    writeFile(join(dist, 'testing-setup.d.ts'), `import './testing.js';\n`);
    writeFile(join(dist, 'testing-setup.d.mts'), `import './testing.mjs';\n`);
  });
}
