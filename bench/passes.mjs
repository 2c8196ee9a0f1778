// Optimising and compiling SQLite, beside opt and llc. Each side reads bitcode once and writes its result: emitObject
// reads a snapshot that it writes itself, so the reading of the file before it is left to read.mjs.
import { equal } from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Context, Module, TargetMachine } from 'llvm-native';
import { capture } from '../scripts/support/process.mjs';
import { tool } from '../scripts/toolchain/tools.mjs';
import { sqliteBitcode, sqliteSource } from '../test/support/sqlite.mjs';
import { leastOf, time } from './support/measure.mjs';

const ROUNDS = 3;

const QUERY = `
  #include <sqlite3.h>
  #include <stdio.h>
  static int show(void *unused, int count, char **values, char **names) { return puts(values[0]) < 0; }
  int main(void) {
    sqlite3 *db;
    sqlite3_open(":memory:", &db);
    return sqlite3_exec(db, "with recursive n(i) as (select 1 union all select i + 1 from n where i < 100)"
                            "select sum(i) from n", show, 0, 0);
  }`;

/**
 * The milliseconds of `work` on a module that has been read.
 * @param {string} file
 * @param {(module: Module) => void} work
 */
function timeOnModule(file, work) {
  const context = new Context();
  const module = Module.read(context, file);
  const milliseconds = time(() => work(module));
  context.dispose();
  return milliseconds;
}

/**
 * The longest that the event loop had to wait, in milliseconds, from the call until its promise settled.
 * @param {string} file
 * @param {(module: Module) => Promise<unknown>} start
 */
async function longestStall(file, start) {
  const context = new Context();
  const module = Module.read(context, file);
  let [last, longest] = [performance.now(), 0];
  const tick = () => {
    const now = performance.now();
    [last, longest] = [now, Math.max(longest, now - last)];
  };
  const timer = setInterval(tick, 1);
  await start(module);
  tick();
  clearInterval(timer);
  context.dispose();
  return longest;
}

/** @param {string} folder */
async function measure(folder) {
  const source = sqliteBitcode();
  const [optimized, output, program] = ['optimized.bc', 'output', 'query'].map((name) => join(folder, name));
  const machine = new TargetMachine();
  /** @type {string[]} */
  let parts = [];
  /** @type {(object: Buffer, index: number) => string} */
  const savePart = (object, index) => {
    const path = join(folder, `part${index}.o`);
    writeFileSync(path, object);
    return path;
  };

  const times = leastOf(
    {
      opt: () => time(() => capture(tool('opt-22'), ['-O2', source, '-o', optimized])),
      optimize: () =>
        time(() => {
          const module = Module.read(new Context(), source);
          module.optimize('O2');
          module.write(`${output}.bc`);
          module.context.dispose();
        }),
      llc: () =>
        time(() => capture(tool('llc-22'), ['-O2', '-relocation-model=pic', '-filetype=obj', optimized, '-o', output])),
      emit: () => timeOnModule(optimized, (module) => writeFileSync(output, machine.emitObject(module))),
      split: () => timeOnModule(optimized, (module) => (parts = machine.emitObjects(module).map(savePart))),
    },
    ROUNDS,
  );

  const flags = ['-fuse-ld=lld', `-I${dirname(sqliteSource())}`, '-lm', '-o', program];
  capture(tool('clang-22'), [...parts, '-xc', '-', ...flags], { input: QUERY });
  equal(capture(program, []), '5050\n');

  const onProgress = () => undefined;
  const stalls = {
    optimizeAsync: await longestStall(source, (module) => module.optimizeAsync('O2', { onProgress })),
    emitObjectAsync: await longestStall(optimized, (module) => machine.emitObjectAsync(module, { onProgress })),
    emitObjectsAsync: await longestStall(optimized, (module) => machine.emitObjectsAsync(module, { onProgress })),
  };

  const [opt, llc] = [
    { peer: times.opt, peerName: 'opt-22', unit: 'ms' },
    { peer: times.llc, peerName: 'llc-22', unit: 'ms' },
  ];
  const cores = availableParallelism();
  return [
    { work: "SQLite: optimize('O2')", ours: times.optimize, ...opt, target: { atMost: 1.1 } },
    { work: 'SQLite: emitObject', ours: times.emit, ...llc, target: { atMost: 1.1 } },
    { work: `SQLite: emitObjects on ${cores} cores`, ours: times.split, ...llc, target: { timesAsFast: 1.5 } },
    ...Object.entries(stalls).map(([name, ours]) => ({ work: `SQLite: longest stall in ${name}`, ours, unit: 'ms' })),
  ];
}

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'llvm-native-'));
  try {
    return await measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
