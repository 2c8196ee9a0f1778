// Runs programs that were made for other systems, and compiles C for them. All that it needs is fetched on first use.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fetchDebianPackages } from '../../scripts/toolchain/debian.mjs';
import { tool } from '../../scripts/toolchain/tools.mjs';
import { runUnderWine } from '../../scripts/toolchain/wine.mjs';

const HOST = process.arch === 'arm64' ? 'aarch64' : 'x86_64';

/** Runs a WASI command, which sees the current folder as `/`. */
const RUN_WASI = `
  const wasi = new (require('node:wasi').WASI)({
    version: 'preview1', args: process.argv.slice(1), env: process.env, preopens: { '/': '.' }, returnOnExit: true,
  });
  const compiled = new WebAssembly.Module(require('node:fs').readFileSync(process.argv[1]));
  process.exitCode = wasi.start(new WebAssembly.Instance(compiled, wasi.getImportObject()));`;

const architectureOf = (/** @type {string} */ triple) => triple.split('-')[0].replace('arm64', 'aarch64');

/**
 * Runs a program: directly, or under QEMU, Wine or `node:wasi`. Windows's line ends become `\n`.
 * @param {string} triple
 * @param {string} program Its path. Under QEMU it must be static.
 * @param {readonly string[]} [args]
 * @param {{ cwd?: string, input?: string, timeout?: number }} [options]
 */
export function runOn(triple, program, args = [], options = {}) {
  if (triple.includes('windows')) {
    const { stdout, stderr, ...ending } = runUnderWine(program, args, options);
    return { ...ending, stdout: stdout.replaceAll('\r\n', '\n'), stderr: stderr.replaceAll('\r\n', '\n') };
  }
  const arch = architectureOf(triple);
  const host = triple.startsWith('wasm')
    ? [process.execPath, '--no-warnings', '--eval', RUN_WASI]
    : arch === HOST
      ? []
      : [tool(`qemu-${arch}-static`)];
  const [command, ...rest] = [...host, program, ...args];
  const settings = { timeout: 100_000, maxBuffer: 1 << 30, ...options };
  const { status, signal, stdout, stderr, error } = spawnSync(command, rest, { ...settings, encoding: 'utf8' });
  if (error) throw error;
  return { status, signal, stdout, stderr };
}

/**
 * The flags with which clang compiles C for a target, with the headers of musl, mingw-w64 or wasi-libc.
 * @param {string} triple Of Windows's triples, the headers fit only those that end in `-gnu`.
 */
export function clangFlagsFor(triple) {
  const arch = architectureOf(triple);
  /** @type {(packages: string[], folder: string, arch?: string) => string[]} */
  const headers = (packages, folder, arch = process.arch) => {
    const tree = fetchDebianPackages(packages, { arch, dependencies: false });
    return [`--target=${triple}`, '-nostdlibinc', '-idirafter', join(tree, folder)];
  };
  if (triple.includes('wasi')) return headers(['wasi-libc'], 'usr/include/wasm32-wasi');
  if (triple.includes('windows')) return [...headers(['mingw-w64-common'], 'usr/share/mingw-w64/include'), '-D_UCRT'];
  if (!triple.includes('musl')) return [`--target=${triple}`];
  return headers(['musl-dev'], `usr/include/${arch}-linux-musl`, arch === 'aarch64' ? 'arm64' : 'x64');
}
