// Whole programs under `sanitize`. The linked executable says what each should do.
// LLVM_NATIVE_LONG_TESTS=1 runs 200 csmith programs in place of 1, and SQLite optimised and lazy too.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type JITOptions, readCString, runMain, TrapError, viewMemory } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { sqliteBitcode } from '../support/sqlite.mjs';
import { fetchDebianPackages, root, run, scratchFolder, tool, tryRun } from '../support/tools';
import { clangTo, irOf, jitOf, trapOf } from './fixture';

const isLong = Boolean(process.env.LLVM_NATIVE_LONG_TESTS);
const input = (name: string) => readFileSync(join(root, 'test/jit/sanitize-inputs', name), 'utf8');
const ALL = ['memory', 'poison', 'leaks'] as const;

/** Debian has clang's run-time libraries in a package of their own. */
function resourcesWithSanitizers(): string {
  const own = run('clang-22', ['-print-resource-dir']).trim();
  if (existsSync(join(own, 'lib'))) return own;
  return join(fetchDebianPackages(['libclang-rt-22-dev']), 'usr/lib/llvm-22/lib/clang/22');
}

/** Links bitcode or IR text, which is quicker than compiling C++ again. */
function executableOf(path: string, ...flags: string[]): string {
  run('clang-22', ['-w', '-x', 'ir', path, '-o', `${path}.out`, '-lstdc++', '-lm', ...flags]);
  return `${path}.out`;
}

describe('planted bugs', () => {
  const REASONS: [RegExp, string][] = [
    [/AddressSanitizer: [\w-]*buffer-(?:over|under)flow|AddressSanitizer: unknown-crash/, 'out-of-bounds'],
    [/AddressSanitizer: heap-use-after-free/, 'use-after-free'],
    [/AddressSanitizer: attempting double-free/, 'double-free'],
    [/AddressSanitizer: attempting free on address which was not malloc/, 'invalid-free'],
  ];
  let expected: Record<string, string> | undefined;

  function askAddressSanitizer(): Record<string, string> {
    const flags = ['-fsanitize=address', `-resource-dir=${resourcesWithSanitizers()}`];
    const object = clangTo(input('planted.cpp'), 'c++', '-c', '-fsanitize=address');
    run('clang-22', ['--driver-mode=g++', ...flags, object, '-o', `${object}.out`]);
    const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0:symbolize=0' };
    const names = run(`${object}.out`, [], { env }).trim().split('\n');
    const reasonOf = (name: string) => {
      const { stderr } = tryRun(`${object}.out`, [name], { env });
      return REASONS.find(([pattern]) => pattern.test(stderr))?.[1] ?? `unexpected: ${stderr}`;
    };
    return Object.fromEntries(names.map((name) => [name, reasonOf(name)]));
  }

  const sources: Record<string, string> = {};
  test.each<[string, JITOptions]>([
    ['-O0', {}],
    ['-O0', { lazy: true }],
    ['-O2', { optimize: 'O2' }],
  ])('are found as clang’s AddressSanitizer finds them, and their sound twins run: %s, %j', (level, options) => {
    expected ??= askAddressSanitizer();
    // clang's own optimiser would remove some of the bugs.
    const flags = level === '-O0' ? [] : [level, '-Xclang', '-disable-llvm-passes'];
    const source = (sources[level] ??= irOf(input('planted.cpp'), 'c++', ...flags));
    const cache = scratchFolder();
    const outcome = (...args: string[]) => {
      try {
        return runMain(source, { ...options, args, cache, sanitize: true }).exitCode;
      } catch (error) {
        return error instanceof TrapError && error.kind === 'memory' ? error.reason : error;
      }
    };
    const names = Object.keys(expected).filter((_, i) => isLong || !options.lazy || i % 4 === 0);
    expect(names.length).toBeGreaterThan(10);
    expect(names.map((name) => [name, outcome(name), outcome(name, 'sound')])).toEqual(
      names.map((name) => [name, expected?.[name], 0]),
    );
  });
});

test.each(['O0', 'O2'] as const)('exceptions, setjmp, threads and libc’s blocks raise no alarm at %s', (level) => {
  const path = clangTo(input('sound.cpp'), 'c++', '-std=c++20', '-c', '-emit-llvm', '-fPIC', `-${level}`);
  const stdout = run(executableOf(path));
  expect(stdout).toContain('no room');
  expect(runMain(readFileSync(path), { sanitize: ALL, optimize: level })).toEqual({ exitCode: 0, stdout, stderr: '' });
});

test('a program may bring its own allocator', () => {
  const source = `#include <cstdio>
    #include <cstring>
    #include <string>
    alignas(16) static char pool[1 << 20];
    static size_t used, foreign;
    static void *take(size_t size) { return pool + (used += (size + 31) & -16) - ((size + 15) & -16); }
    extern "C" void *malloc(size_t size) { return take(size); }
    extern "C" void *calloc(size_t count, size_t size) { return take(count * size); }
    extern "C" void free(void *block) { foreign += block && (block < pool || block >= pool + sizeof pool); }
    int main() {
      free(strdup("text"));
      delete new std::string(std::string("abc").append(99, 'x'));
      printf("%zu", foreign);
    }`;
  const path = clangTo(source, 'c++', '-c', '-emit-llvm', '-fPIC');
  expect([run(executableOf(path)), runMain(readFileSync(path), { sanitize: true }).stdout]).toEqual(['0', '0']);
});

describe('a loaded library', () => {
  let library: string | undefined;
  let source: string | undefined;
  function load(options: JITOptions = {}) {
    library ??= clangTo(input('library.cpp'), 'c++', '-shared', '-fPIC', '-O1', '-lstdc++', '-Wl,-z,now');
    source ??= irOf(`#include <stdlib.h>
      void *libraryAllocate(size_t), *libraryResize(void *, size_t), libraryFree(void *), libraryFreeByPointer(void *);
      void libraryJump(void), libraryThrow(void), libraryProtect(void (*)(void));
      long libraryLendStack(long (*)(char *, size_t));
      static long fill(char *p, size_t size) { for (size_t i = 0; i < size; i++) p[i] = 1; return size; }
      long share(void) {
        long total = 0;
        for (size_t size = 1; size < 600; size++) {
          char *p = malloc(size);             total += fill(p, size);      libraryFree(p);
          p = libraryAllocate(size + 40);     total += fill(p, size + 40); free(p);
          p = libraryResize(malloc(1), size); total += fill(p, size);      libraryFreeByPointer(p);
          p = realloc(libraryAllocate(1), size); total += fill(p, size);   free(p);
        }
        return total;
      }
      char freed(void) { char *p = malloc(8); libraryFree(p); return *p; }
      void twice(void) { char *p = malloc(8); free(p); libraryFree(p); }
      static void (*leave)(void);
      static void descend(int depth) { char a[30]; fill(a, 30); depth ? descend(depth - 1) : leave(); }
      static void work(void) { descend(30); }
      static long store(char *p, size_t size) { while (size) p[--size] = 1; return 7; }
      long abandon(int throws) { leave = throws ? libraryThrow : libraryJump; libraryProtect(work); return libraryLendStack(store); }`);
    const jit = jitOf(source, { sanitize: ALL, ...options });
    jit.loadLibrary(library);
    return jit;
  }

  test('frees and resizes blocks of checked code, and the reverse', () => {
    const jit = load();
    expect(jit.getFunction('share')()).toBe(BigInt(4 * ((599 * 600) / 2) + 599 * 40));
    jit.checkLeaks();
  });

  test('is seen to free a block', () => {
    const jit = load();
    expect(trapOf(jit.getFunction('freed')).message).toMatch(/use after free.*It was freed in @freed/s);
    expect(trapOf(jit.getFunction('twice'))).toMatchObject({ reason: 'double-free', functionName: 'twice' });
  });

  test.each([0, 1])('may unwind checked frames, and then lend the stack where they were (%i)', (throws) => {
    expect(load().getFunction('abandon')(throws)).toBe(7n);
  });
});

test.each<JITOptions>(isLong ? [{}, { lazy: true }, { optimize: 'O2' }] : [{}])(
  'SQLite raises no alarm: %j',
  (options) => {
    const rows: string[] = [];
    const row = (_: bigint, count: number, values: bigint) => {
      rows.push([...new BigUint64Array(viewMemory(values, 8 * count).buffer)].map(readCString).join());
      return 0;
    };
    const jit = jitOf([readFileSync(sqliteBitcode()), 'declare i32 @row(ptr, i32, ptr, ptr)'], {
      ...options,
      sanitize: ALL,
    });
    jit.define('row', row);
    const database = new BigUint64Array(1);
    expect(jit.getFunction('sqlite3_open')(':memory:', database)).toBe(0);
    const query = `create table t(n integer primary key, s); create index i on t(s);
    with recursive c(n) as (select 1 union all select n + 1 from c where n < 2000)
    insert into t select n, printf('%05d', n * 7 % 2000) from c;
    delete from t where n > 1000; update t set s = s || 'x' where n % 2;
    select n % 2, sum(n), max(length(s)), avg(n) from t group by 1 order by 1`;
    expect(jit.getFunction('sqlite3_exec')(database[0], query, jit.address('row'), null, null)).toBe(0);
    expect(rows).toEqual(['0,250500,5,501.0', '1,250000,6,500.0']);
    expect(jit.getFunction('sqlite3_close')(database[0])).toBe(0);
    jit.checkLeaks();
  },
);

test('csmith’s programs raise no alarm, unoptimised or optimised', { timeout: 3_600_000 }, () => {
  const include = `-I${join(fetchDebianPackages(['libcsmith-dev']), 'usr/include/csmith')}`;
  const cwd = scratchFolder();
  for (let seed = 1, count = 0; count < (isLong ? 200 : 1); seed++) {
    const source = run(tool('csmith'), ['--seed', `${seed}`, '--max-funcs', '4'], { cwd });
    const plain = clangTo(source, '-c', '-emit-llvm', '-fPIC', include, '-O1', '-Xclang', '-disable-llvm-passes');
    const executable = executableOf(plain);
    // Some of them run for hours.
    const { status, stdout } = tryRun(tool('timeout', 'coreutils'), ['0.3', executable]);
    if (status !== 0) continue;
    count++;
    const optimized = clangTo(source, '-c', '-emit-llvm', '-fPIC', include, '-O2');
    for (const [path, optimize] of [
      [plain, 'O0'],
      [plain, 'O2'],
      [optimized, 'O0'],
    ] as const) {
      const outcome = () => runMain(readFileSync(path), { sanitize: ALL, optimize }).stdout;
      expect(
        () => expect(outcome()).toBe(stdout),
        `seed ${seed}, ${path === plain ? optimize : 'clang -O2'}`,
      ).not.toThrow();
    }
  }
});
