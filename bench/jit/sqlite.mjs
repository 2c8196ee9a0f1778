import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { compile } from 'llvm-native';
import { time } from '../support/measure.mjs';

/**
 * The milliseconds from SQLite's bitcode to the end of a first query.
 * @param {string} file
 * @param {import('llvm-native').JITOptions} options
 */
export default function run(file, options) {
  return time(() => {
    const { sqlite3_open, sqlite3_exec } = compile(readFileSync(file), options);
    const database = new BigUint64Array(1);
    assert.equal(sqlite3_open(':memory:', database), 0);
    assert.equal(
      sqlite3_exec(database[0], 'create table t(n); insert into t values (1); select * from t', null, null, null),
      0,
    );
  });
}
