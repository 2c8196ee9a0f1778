import { join } from 'node:path';
import { expect } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { samplesOf, toJavaScript } from '../support/samples.js';
import { scratchFolder, tryRun } from '../support/tools.js';

/** The README's example, which then reports its result in a way that does not depend on what it prints itself. */
export const example = `${samplesOf('README.md')[0].source}\nconsole.log(\`sum: \${jit.getFunction(add)(20, 22)}\`);\n`;

/** Makes a user's project outside the checkout, with the example as example.ts, example.mjs and example.cjs. */
export function makeProject(): string {
  const project = scratchFolder();
  writeFile(join(project, 'package.json'), JSON.stringify({ name: 'user', version: '1.0.0', private: true }));
  writeFile(join(project, 'example.ts'), example);
  writeFile(join(project, 'example.mjs'), toJavaScript(example, 'esm'));
  writeFile(join(project, 'example.cjs'), toJavaScript(example, 'cjs'));
  return project;
}

/** An environment whose PATH is empty, so that no compiler or tool of LLVM's can help a program. */
export function bareEnvironment(project: string): NodeJS.ProcessEnv {
  return { PATH: scratchFolder(), HOME: project, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
}

/** Runs a command that runs the example. */
export function expectExampleRuns([program, ...args]: readonly string[], project: string): void {
  expect(tryRun(program, args, { cwd: project, env: bareEnvironment(project) })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^sum: 42$/m),
  });
}
