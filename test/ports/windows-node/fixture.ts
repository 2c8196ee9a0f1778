// Runs this project's JavaScript in the Windows build of Node, under Wine.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { writeFile } from '../../../scripts/support/files.mjs';
import { runUnderWine, windowsNode } from '../../../scripts/toolchain/wine.mjs';
import { run, scratchFolder } from '../../support/tools.js';

/** How Wine names a file of the host. */
export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

/** The specifier, in quotes, by which Windows Node imports a file of the host. */
export const specifier = (path: string) => JSON.stringify(pathToFileURL(path).href.replace('file://', 'file:///Z:'));

/** An empty folder with a name like that of a user's. */
export function userFolder(): string {
  const folder = join(scratchFolder(), 'Zoë Smith (2)');
  mkdirSync(folder);
  return folder;
}

/**
 * Runs the body of an async function in a folder, and gives what it returns. It has `fs`, `path` and `require`, and
 * `failureOf(action)`, which gives the message that an action throws.
 */
export function inWindowsNode(cwd: string, body: string) {
  const script = `const fs = require('node:fs'), path = require('node:path');
    const failureOf = (action) => { try { action(); } catch (error) { return error.message; } };
    (async () => { ${body} })().then((result) => console.log(JSON.stringify(result ?? null)));`;
  writeFile(join(cwd, 'main.cjs'), script);
  const { status, stdout, stderr } = runUnderWine(windowsNode(), ['main.cjs'], { cwd, env: { LC_ALL: 'C.UTF-8' } });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Makes an executable or a DLL of C that has no runtime. `imports` lists the functions of each DLL that it calls. */
export function compileForWindows(output: string, source: string, imports: Record<string, string[]>, flags: string[]) {
  const cwd = scratchFolder();
  run('clang-22', ['--target=x86_64-windows-msvc', '-O1', '-c', '-xc', '-', '-o', 'a.obj'], { cwd, input: source });
  const libraries = Object.entries(imports).map(([dll, names]) => {
    writeFile(join(cwd, `${dll}.def`), `LIBRARY ${dll}\nEXPORTS\n${names.join('\n')}\n`);
    run('lld-link-22', ['-machine:x64', `-def:${dll}.def`, `-out:${dll}.lib`], { cwd });
    return `${dll}.lib`;
  });
  mkdirSync(join(output, '..'), { recursive: true });
  run('lld-link-22', ['-nodefaultlib', '-noimplib', ...flags, 'a.obj', ...libraries, `-out:${output}`], { cwd });
}
