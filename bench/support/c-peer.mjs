// A benchmark's counterpart in C, linked against the same static LLVM as the addon.
import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../../scripts/support/paths.mjs';
import { capture } from '../../scripts/support/process.mjs';
import { findLlvm, findSupportArchives } from '../../scripts/toolchain/llvm.mjs';
import { tool } from '../../scripts/toolchain/tools.mjs';

/**
 * Compiles a program, and returns a function that runs it and gives its output.
 * @param {string} source Its path in bench/.
 * @returns {(...args: unknown[]) => string}
 */
export function compileCPeer(source) {
  const { prefix, includeDirectory } = findLlvm();
  const program = join(root, 'build/bench', basename(source, '.c'));
  const archives = readdirSync(join(prefix, 'lib')).filter((file) => /^libLLVM.*\.a$/.test(file));
  const support = findSupportArchives(process.arch);
  mkdirSync(join(root, 'build/bench'), { recursive: true });
  capture(tool('g++'), [
    ...['-O2', `-I${includeDirectory}`, '-xc', join(root, 'bench', source), '-xnone', '-o', program],
    ...['-Wl,--gc-sections,--start-group', ...archives.map((file) => join(prefix, 'lib', file)), '-Wl,--end-group'],
    ...(support ? [`-L${support}`] : []),
    ...['-l:libz.a', '-l:libzstd.a'],
  ]);
  return (...args) => capture(program, args.map(String));
}
