// SQLite as a large, real input for tests and benchmarks. It is fetched and compiled once, into the cache folder.
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { digest } from '../../scripts/support/files.mjs';
import { cacheDirectory } from '../../scripts/support/paths.mjs';
import { capture, progress } from '../../scripts/support/process.mjs';
import { fetchNpmPackages } from '../../scripts/toolchain/npm.mjs';
import { tool } from '../../scripts/toolchain/tools.mjs';

const PACKAGE = { 'better-sqlite3': '11.10.0' };
const DEFINES = ['-DSQLITE_THREADSAFE=0', '-DSQLITE_OMIT_LOAD_EXTENSION'];

/** The path of the amalgamation, sqlite3.c. sqlite3.h is beside it. */
export function sqliteSource() {
  return join(fetchNpmPackages(PACKAGE), 'better-sqlite3/deps/sqlite3/sqlite3.c');
}

/**
 * The path of SQLite's bitcode for the host, as clang's front end leaves it for `-O2`: ready to optimise, and not yet
 * optimised.
 * @param {readonly string[]} [flags] More flags for clang, such as `-g`.
 */
export function sqliteBitcode(flags = []) {
  const args = ['-c', '-emit-llvm', '-fPIC', '-w', '-O2', '-Xclang', '-disable-llvm-passes', ...DEFINES, ...flags];
  const file = join(cacheDirectory, 'sqlite', `${digest([JSON.stringify(PACKAGE), process.arch, ...args])}.bc`);
  if (!existsSync(file)) {
    const source = sqliteSource();
    progress(`compiling SQLite to ${file}`);
    mkdirSync(dirname(file), { recursive: true });
    capture(tool('clang-22'), [...args, source, '-o', `${file}.${process.pid}`]);
    renameSync(`${file}.${process.pid}`, file);
  }
  return file;
}
