// What `sanitize: true` costs: SQLite at work, and the smallest calls. Times are of the processor, not of the clock.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { compile } from 'llvm-native';
import { sqliteBitcode } from '../test/support/sqlite.mjs';
import { leastOf } from './support/measure.mjs';

const WORK = `
  create table t(n integer primary key, k, s); create index i on t(s);
  with recursive c(n) as (select 1 union all select n + 1 from c where n < 50000)
    insert into t select n, n * 7919 % 1000, printf('%08d-%x', n * 31 % 50021, n) from c;
  select k, count(*), max(s), avg(n) from t group by k order by 3;
  select count(*) from t a join t b on b.n = a.k where a.s like '%1%a%';
  update t set s = upper(s) || k where n % 3 = 0;
  delete from t where k < 300;
  select group_concat(s) from (select s from t order by k, s desc)`;

/**
 * The milliseconds of processor time that `work` takes.
 * @param {() => unknown} work
 */
function processorTime(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** @param {import('llvm-native').JITOptions} options */
function loadSqlite(options) {
  const bitcode = readFileSync(sqliteBitcode());
  /** @type {any} */
  let sqlite;
  const compiling = processorTime(() => (sqlite = compile(bitcode, options)));
  const run = () => {
    const database = new BigUint64Array(1);
    assert.equal(sqlite.sqlite3_open(':memory:', database), 0);
    assert.equal(sqlite.sqlite3_exec(database[0], WORK, null, null, null), 0);
    assert.equal(sqlite.sqlite3_close(database[0]), 0);
  };
  return { compiling, run: () => processorTime(run) };
}

/** @param {'O0' | 'O2'} optimize */
function measureSqlite(optimize) {
  const [checked, plain] = [true, false].map((sanitize) => loadSqlite({ optimize, sanitize }));
  const common = { peerName: 'unchecked', unit: 'ms' };
  const running = leastOf({ ours: checked.run, peer: plain.run }, 7);
  return [
    { work: `SQLite with \`sanitize\` at ${optimize}, running`, ...running, ...common, target: { atMost: 4 } },
    {
      work: `SQLite with \`sanitize\` at ${optimize}, compiling`,
      ours: checked.compiling,
      peer: plain.compiling,
      ...common,
    },
  ];
}

function measureCall() {
  const count = 1_000_000;
  const array = new Int32Array(4);
  const [ours, peer] = [true, false].map((sanitize) => {
    const { read } = compile('define i32 @read(ptr %p) { %v = load i32, ptr %p  ret i32 %v }', { sanitize });
    const calls = () => {
      for (let i = 0; i < count; i++) read(array);
    };
    return () => (processorTime(calls) * 1e6) / count;
  });
  const work = 'A call with a typed array and `sanitize`';
  return { work, ...leastOf({ ours, peer }, 5), peerName: 'unchecked', unit: 'ns' };
}

export default function measure() {
  return [...measureSqlite('O0'), ...measureSqlite('O2'), measureCall()];
}
