// Vitest's global set-up: after a run of all tests, prints the share of the bindings that they called, and fails the run
// if it is too small. With LIST_UNCALLED=1 any run prints its figure, and the bindings that it missed.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { summarise } from './summary';

declare module 'vitest' {
  interface ProvidedContext {
    /** The folder that each test file writes its counts to. */
    callCounts: string;
  }
}

async function ranEverything(project: TestProject) {
  const { config, state } = project.vitest;
  const ran = new Set(state.getFiles().map(({ filepath }) => filepath));
  const { testFiles } = await project.globTestFiles();
  return !config.testNamePattern && !config.watch && testFiles.every((file) => ran.has(file));
}

export default function setUp(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-calls-'));
  project.provide('callCounts', folder);
  return async () => {
    const read = (file: string) => JSON.parse(readFileSync(join(folder, file), 'utf8')) as Record<string, number>;
    const { figure, demand, uncalled, isEnough } = summarise(readdirSync(folder).map(read));
    rmSync(folder, { recursive: true });
    const isFull = await ranEverything(project);
    const fails = isFull && !isEnough;
    const lists = fails || process.env.LIST_UNCALLED === '1';
    if (isFull || lists) console.log(figure);
    if (lists) console.log(`Not called: ${uncalled.join(' ')}`);
    if (!fails) return;
    console.error(demand);
    process.exitCode = 1;
  };
}
