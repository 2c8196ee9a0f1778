import { readFileSync } from 'node:fs';
import { compile, JIT, readCString, runMain, viewMemory } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { sqliteBitcode } from '../support/sqlite.mjs';
import { runScript, tryRun } from '../support/tools';
import { clangTo, failure, irOf, jitOf, objectOf, trapOf } from './fixture';

const C_PROGRAM = String.raw`
#include <complex.h>
#include <math.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { double x, y; long tags[4]; } Body;
static jmp_buf escape;
static _Thread_local int calls = 3;
static atomic_int ticks;

static Body step(Body body) { body.x += sin(body.y); body.tags[calls++ % 4]++; return body; }
static int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }
static uint64_t hash(const char *s) { uint64_t h = 14695981039346656037u; while (*s) h = (h ^ *s++) * 1099511628211u; return h; }
static int interpret(const char *code) {
  static void *const labels[] = {&&stop, &&increment, &&twice};
  int n = 0;
  goto *labels[*code++ - '0'];
increment: n++; goto *labels[*code++ - '0'];
twice: n *= 2; goto *labels[*code++ - '0'];
stop: return n;
}
static void goodbye(void) { puts("goodbye"); }
__attribute__((constructor)) static void hello(void) { puts("hello"); atexit(goodbye); }
__attribute__((destructor)) static void last(void) { fputs("last\n", stderr); }

int main(int argc, char **argv) {
  int numbers[16], count = 0;
  while (count < 16 && scanf("%d", &numbers[count]) == 1) count++;
  qsort(numbers, count, sizeof(int), compare);
  for (int i = 0; i < count; i++) printf("%d%c", numbers[i], i + 1 < count ? ',' : '\n');
  for (int i = 1; i < argc; i++) printf("%s %llx\n", argv[i], (unsigned long long)hash(argv[i]));
  Body body = {0, count};
  for (int i = 0; i < 10; i++, atomic_fetch_add(&ticks, 2)) body = step(body);
  double complex z = (body.x + I) / (argc - 2 * I);
  unsigned __int128 big = ((unsigned __int128)hash("big") << 60) / (count + 1000003);
  printf("%.9f %ld %.6f %llu %Lf %d %d\n", body.x, body.tags[3], cimag(z), (unsigned long long)big, 1.0L / count, interpret("1122120"), ticks);
  if (!setjmp(escape)) longjmp(escape, 1);
  putchar(getchar());
  return 256 + count;
}`;

const CXX_PROGRAM = String.raw`
#include <iostream>
#include <mutex>
#include <stdexcept>
#include <string>

struct Noisy { const char *name; ~Noisy() { std::cout << "~" << name << "\n"; } };
struct Shape { virtual ~Shape() = default; };
struct Circle : Shape {};
Noisy global{"global"};
thread_local Noisy local{"thread"};
std::once_flag once;

int parse(const std::string &text) { Noisy scope{"scope"}; return std::stoi(text); }

int main(int argc, char **argv) {
  for (std::string word; std::cin >> word;) {
    try { std::cout << parse(word) << std::endl; }
    catch (const std::invalid_argument &error) { std::cerr << error.what() << "\n"; }
    std::call_once(once, [] { std::cout << local.name << "\n"; });
  }
  try { throw Circle(); } catch (Shape &shape) { return dynamic_cast<Circle *>(&shape) ? 7 : 8; }
}`;

describe.each([
  ['C', C_PROGRAM, ['-lm']],
  ['C++', CXX_PROGRAM, ['c++', '-lstdc++']],
])('a %s program agrees with its native build', (_, source, flags) => {
  const [args, stdin] = [['one', 'é 😀'], '5 -3 12 0 x'];
  const { status, stdout, stderr } = tryRun(clangTo(source, ...flags), args, { input: stdin });
  const expected = { exitCode: status, stdout, stderr };

  test.each(['O0', 'O2'] as const)('from IR at -%s, at once and lazily', (optimize) => {
    const ir = irOf(source, `-${optimize}`, '-g', ...flags);
    expect(stdout).not.toBe('');
    expect(runMain(ir, { args, stdin, optimize })).toEqual(expected);
    expect(runMain(ir, { args, stdin, optimize, lazy: true })).toEqual(expected);
  });

  test.runIf(source === C_PROGRAM)('from an object file', () => {
    expect(runMain(objectOf(source, '-O2', '-femulated-tls'), { args, stdin })).toEqual(expected);
  });
});

test('an uncaught C++ exception unwinds, and is a trap', () => {
  const log: string[] = [];
  const source = `extern "C" void note(const char *); struct Oops {}; struct Scope { ~Scope() { note("unwound"); } };
    extern "C" void f() { Scope scope; throw Oops(); }`;
  const { f } = compile(irOf(source, 'c++'), { imports: { note: (text: bigint) => log.push(readCString(text)) } });
  for (let i = 0; i < 2; i++)
    expect(trapOf(f)).toMatchObject({ kind: 'trap', message: 'f: an uncaught C++ exception of type Oops' });
  expect(log).toEqual(['unwound', 'unwound']);
});

test('constructors run by priority across modules, and the end runs in reverse', () => {
  const module = (name: string, priority: number) =>
    irOf(`#include <stdlib.h>
    void note(const char *);
    static void handler(void) { note("atexit ${name}"); }
    __attribute__((constructor)) static void plain(void) { note("plain ${name}"); }
    __attribute__((constructor(${priority}))) static void start(void) { note("start ${name}"); atexit(handler); }
    __attribute__((destructor(${priority}))) static void end(void) { note("end ${name}"); }
    void ${name}(void) {}`);
  const log: string[] = [];
  const jit = jitOf([module('a', 300), module('b', 200)]);
  jit.define('note', (text: bigint) => log.push(readCString(text)));
  jit.getFunction('a');
  jit.getFunction('b');
  expect(log.splice(0)).toEqual(['start b', 'start a', 'plain a', 'plain b']);
  jit.dispose();
  expect(log).toEqual(['atexit a', 'atexit b', 'end a', 'end b']);
});

test('a destructor that faults throws, once all is freed', () => {
  const jit = jitOf(irOf('__attribute__((destructor)) void end(void) { __builtin_trap(); }'));
  jit.address('end');
  expect(trapOf(() => jit.dispose()).functionName).toBe('end');
  expect(jit.isAlive).toBe(false);
});

test('each thread has its own thread-locals', () => {
  const { f } = compile(
    irOf(`#include <pthread.h>
    _Thread_local long n = 10;
    static void *work(void *unused) { return (void *)++n; }
    long f(void) { pthread_t t; void *theirs; n += 100; pthread_create(&t, 0, work, 0); pthread_join(t, &theirs); return n + (long)theirs; }`),
  );
  expect([f(), f()]).toEqual([121n, 221n]);
});

test('a thread that is still running keeps its code', async () => {
  const state = new Int32Array(2);
  const jit = new JIT();
  jit.add(
    irOf(`#include <pthread.h>
    #include <unistd.h>
    static void *work(void *p) { _Atomic int *state = p; while (!state[0]) usleep(1000); state[1] = 1; return 0; }
    void f(void *p) { pthread_t t; pthread_create(&t, 0, work, p); pthread_detach(t); }`),
  );
  jit.getFunction('f')(state);
  jit.dispose();
  Atomics.store(state, 0, 1);
  await expect.poll(() => Atomics.load(state, 1), { timeout: 60_000 }).toBe(1);
});

describe('runMain', () => {
  const program = (body: string) =>
    irOf(`#include <errno.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <unistd.h>
    static void bye(void) { puts("bye"); }
    int main(void) { atexit(bye); ${body} }`);

  test('exit runs the handlers, and _exit does not', () => {
    expect(runMain(program('exit(3);'))).toEqual({ exitCode: 3, stdout: 'bye\n', stderr: '' });
    expect(runMain(program('_exit(-1);'))).toEqual({ exitCode: 255, stdout: '', stderr: '' });
  });

  test('descriptors and streams lead to the same output, and stdout is buffered', () => {
    const source =
      program(`char in[9]; long n = read(0, in, 9); printf("a"); write(1, in, n); dprintf(fileno(stdout), "%d", 7);
      errno = ENOENT; perror("p"); write(2, "e", 1); fclose(stderr); return getchar() == EOF;`);
    expect(runMain(source, { stdin: Buffer.from('b\0c') })).toEqual({
      exitCode: 1,
      stdout: 'b\0c7abye\n',
      stderr: 'p: No such file or directory\ne',
    });
  });

  test('a trap has the output so far', () => {
    expect(trapOf(() => runMain(program('puts("before"); abort();')))).toMatchObject({
      kind: 'trap',
      functionName: 'main',
      stdout: 'before\n',
    });
    expect(trapOf(() => runMain(program('for (;;) putchar(120);'), { timeout: 50 })).stdout).toMatch(/^x+$/);
  });

  test('main may be void, and must be there', () => {
    expect(runMain('define void @main() { ret void }').exitCode).toBe(0);
    expect(() => runMain('')).toThrow(failure('LinkError', 'runMain: undefined symbol: @main'));
    expect(() => runMain('define void @main(double) { ret void }')).toThrow(failure('UsageError', 'got void (double)'));
    expect(() => runMain('', { args: ['\0'] })).toThrow(failure('UsageError', 'args[0]'));
  });

  test('two workers keep their output apart, and none reaches the process’s', () => {
    const source = irOf(
      '#include <stdio.h>\nvoid meet(void); int main(int n, char **args) { for (int i = 0; i < 3; i++) { meet(); printf("%s", args[1]); } }',
    );
    const worker = `const { workerData: { name, arrived }, parentPort } = require('node:worker_threads');
      let round = 0;
      const meet = () => { round += 2; Atomics.add(arrived, 0, 1); while (Atomics.load(arrived, 0) < round) Atomics.wait(arrived, 0, round - 1, 1); };
      parentPort.postMessage(require('llvm-native').runMain(${JSON.stringify(source)}, { args: [name], imports: { meet } }).stdout);`;
    const { stdout, stderr } =
      runScript(`import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
      const arrived = new Int32Array(new SharedArrayBuffer(4));
      const start = (name) => once(new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [], workerData: { name, arrived } }), 'message');
      console.log((await Promise.all([start('a'), start('b')])).join());`);
    expect({ stdout, stderr }).toEqual({ stdout: 'aaa,bbb\n', stderr: '' });
  });
});

test.each([false, true])('SQLite answers a query through a JS callback, with lazy: %s', (lazy) => {
  const jit = jitOf([readFileSync(sqliteBitcode()), 'declare i32 @row(ptr, i32, ptr, ptr)'], { lazy });
  const rows: string[][] = [];
  jit.define('row', (_: bigint, count: number, values: bigint) => {
    rows.push([...new BigUint64Array(viewMemory(values, 8 * count).buffer)].map(readCString));
    return 0;
  });
  const database = new BigUint64Array(1);
  expect(jit.getFunction('sqlite3_open')(':memory:', database)).toBe(0);
  const query = `create table t(n); with recursive c(n) as (select 1 union all select n + 1 from c where n < 100)
    insert into t select n from c; select n % 2, sum(n), upper('é' || 'x') from t group by 1 order by 1`;
  expect(jit.getFunction('sqlite3_exec')(database[0], query, jit.address('row'), null, null)).toBe(0);
  expect(rows).toEqual([
    ['0', '2550', 'éX'],
    ['1', '2500', 'éX'],
  ]);
  expect(jit.getFunction('sqlite3_close')(database[0])).toBe(0);
});
