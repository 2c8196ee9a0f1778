// Real and random C programs: clang compiles them to bitcode, link does the rest, and they must agree with a native build.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { newPath, save } from '../objects/inputs';
import { sqliteSource } from '../support/sqlite.mjs';
import { clangFlagsFor, runOn } from '../support/systems.mjs';
import { fetchDebianPackages, run, scratchFolder } from '../support/tools';
import { HOST, linkProgram, MINGW, MUSL, needsRuntimes, WASI } from './targets';

beforeAll(needsRuntimes);

const TARGETS = [MUSL, MINGW, WASI];

function buildFor(triple: string, sources: string[], flags: string[]): string {
  const objects = sources.map((source) => {
    const output = newPath('.bc');
    run('clang-22', [...clangFlagsFor(triple), '-c', '-emit-llvm', '-w', ...flags, source, '-o', output]);
    return output;
  });
  return linkProgram({ objects, runtime: true });
}

function buildNatively(sources: string[], flags: string[]): string {
  const output = newPath();
  run('clang-22', ['-w', ...flags, ...sources, '-lm', '-o', output]);
  return output;
}

const SHELL = String.raw`
  #include <stdio.h>
  #include "sqlite3.h"
  static int print(void *unused, int count, char **values, char **names) {
    for (int i = 0; i < count; i++) printf("%s%c", values[i], i + 1 < count ? '|' : '\n');
    return 0;
  }
  int main(int argc, char **argv) {
    sqlite3 *db;
    char *error = 0;
    if (sqlite3_open("test.db", &db) || sqlite3_exec(db, argv[1], print, 0, &error)) return puts(sqlite3_errmsg(db)), 1;
    return sqlite3_close(db);
  }`;

const FILL = `create table t(n integer primary key, root real, name text);
  with recursive c(n) as (select 1 union all select n + 1 from c where n < 5000)
  insert into t select n, sqrt(n), printf('%x', n * 7919) from c;
  create index by_name on t(name);`;

const QUERY = `select count(*), sum(n), round(avg(root), 6), max(name) from t;
  select n, name from t where name like 'abc%' order by name;
  select json_object('day', date('2024-02-28', '+2 days'));
  pragma integrity_check;`;

describe('SQLite', () => {
  const sources = () => [save(SHELL, '.c'), sqliteSource()];
  const flags = () => [
    '-O0',
    `-I${dirname(sqliteSource())}`,
    '-DSQLITE_THREADSAFE=0',
    '-DSQLITE_OMIT_LOAD_EXTENSION',
    '-DSQLITE_ENABLE_MATH_FUNCTIONS',
  ];

  /** One process writes the database, and another reads it. */
  function use(triple: string, program: string) {
    const cwd = scratchFolder();
    const results = [FILL, QUERY].map((sql) => runOn(triple, program, [sql.replaceAll('\n', ' ')], { cwd }));
    return { results, size: statSync(join(cwd, 'test.db')).size };
  }

  let expected: ReturnType<typeof use>;
  beforeAll(() => {
    expected = use(HOST, buildNatively(sources(), flags()));
    expect(expected.results[1].stdout).toMatch(/^5000\|12502500\|[^]*2024-03-01"}\nok\n$/);
  });

  test.each(TARGETS)('writes and reads a database on %s', (triple) => {
    expect(use(triple, buildFor(triple, sources(), flags()))).toEqual(expected);
  });
});

describe('csmith', () => {
  const COUNT = 50;
  let flags: string[];
  const programs: { seed: number; source: string; stdout: string }[] = [];

  beforeAll(() => {
    const tree = fetchDebianPackages(['csmith', 'libcsmith-dev'], { dependencies: false });
    flags = [`-I${tree}/usr/include/csmith`];
    const cwd = scratchFolder();
    for (let seed = 1; programs.length < COUNT; seed++) {
      // Unions and the width of a long constant would make the result depend on the target.
      const text = run(join(tree, 'usr/bin/csmith'), ['--seed', String(seed), '--no-unions', '--max-funcs', '4'], {
        cwd,
      });
      const source = save(text.replace(/\b(0x[\dA-F]+U?|\d+U?)L\b/g, '$1LL'), '.c');
      const program = buildNatively([source], flags);
      try {
        programs.push({ seed, source, stdout: runOn(HOST, program, [], { timeout: 1000 }).stdout });
      } catch (error) {
        // Some of its programs never end.
        if ((error as NodeJS.ErrnoException).code !== 'ETIMEDOUT') throw error;
      }
    }
    expect(new Set(programs.map(({ stdout }) => stdout)).size).toBeGreaterThan(COUNT * 0.8);
  });

  test.each(TARGETS)(`${COUNT} programs print the same checksum on %s`, (triple) => {
    for (const { seed, source, stdout } of programs) {
      const program = buildFor(triple, [source], [...flags, seed % 2 ? '-O0' : '-O2']);
      expect(runOn(triple, program), `seed ${seed}`).toMatchObject({ status: 0, stdout });
    }
  });
});
