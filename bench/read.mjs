// Reading, parsing and printing SQLite, and compiling it from file to file. Each measurement has a new process.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/support/paths.mjs';
import { capture } from '../scripts/support/process.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { sqliteBitcode } from '../test/support/sqlite.mjs';
import { inNewProcess, leastOf, time } from './support/measure.mjs';

/** @param {string} folder */
function measure(folder) {
  const bitcode = sqliteBitcode();
  const [text, optimized, object] = ['sqlite.ll', 'optimized.bc', 'sqlite.o'].map((name) => join(folder, name));
  const [opt, llc] = [tool('opt-22'), tool('llc-22')];
  capture(opt, ['-S', bitcode, '-o', text]);
  capture(opt, ['-O2', bitcode, '-o', optimized]);

  /** @type {(step: string, file: string, trusted?: boolean) => () => number} */
  const ours = (step, file, trusted) => () =>
    Number(inNewProcess(join(root, 'bench/reading/time.mjs'), step, file, { trusted }, object));
  /** @type {(program: string, ...args: string[]) => () => number} */
  const theirs =
    (program, ...args) =>
    () =>
      time(() => capture(program, args));

  const times = {
    ...leastOf(
      {
        read: ours('read', bitcode),
        readTrusted: ours('read', bitcode, true),
        optBitcode: theirs(opt, '-disable-output', bitcode),
        parse: ours('read', text),
        optText: theirs(opt, '-disable-output', text),
        print: ours('toString', bitcode, true),
        printInC: ours('LLVMPrintModuleToString', bitcode, true),
      },
      5,
    ),
    ...leastOf(
      {
        compile: ours('compile', optimized),
        compileTrusted: ours('compile', optimized, true),
        llc: theirs(llc, '-O2', '-relocation-model=pic', '-filetype=obj', optimized, '-o', object),
      },
      3,
    ),
  };
  /** @type {[work: string, ours: number, peerName: string, peer: number, atMost?: number][]} */
  const rows = [
    ['SQLite: read bitcode', times.read, 'opt-22', times.optBitcode, 0.75],
    ['SQLite: read bitcode with `trusted`', times.readTrusted, 'opt-22', times.optBitcode, 0.4],
    ['SQLite: parse text', times.parse, 'opt-22', times.optText, 0.6],
    ['SQLite: toString', times.print, 'LLVMPrintModuleToString', times.printInC],
    ['SQLite: bitcode file to object file', times.compile, 'llc-22', times.llc, 1],
    ['SQLite: bitcode file to object file with `trusted`', times.compileTrusted, 'llc-22', times.llc, 1],
  ];
  return rows.map(([work, ours, peerName, peer, atMost]) => ({
    work,
    ours,
    unit: 'ms',
    peerName,
    peer,
    target: atMost ? { atMost } : {},
  }));
}

export default function () {
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  try {
    return measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
