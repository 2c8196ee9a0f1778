import {
  chmodSync,
  closeSync,
  cpSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { compile, JIT, precompile, runMain, runMainAsync, type RunMainOptions, TrapError } from 'llvm-native';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { needsSystem } from '../support/host';
import { root, runScript, scratchFolder, tryRun } from '../support/tools';
import { calling, clangTo, failure, irOf, objectOf, returning, trapOf } from './fixture';

needsSystem('glibc', 'the functions that its programs call, and /proc');

const IN_PROCESS = [
  ...['unbuffered', 'own buffer', 'line buffered', 'constructor arguments', 'thread', 'handlers', '_exit'],
  ...['_exit in a handler', 'handler from a destructor', 'quick_exit', 'errx', 'error', 'much input and output'],
];

// An executable inherits the descriptors that the test's own starter left open, which a program of runMain does not.
const CLOSE_INHERITED = `#include <unistd.h>
  __attribute__((constructor(101))) static void closeInherited(void) { closefrom(3); }`;

describe.each([
  ['process.c', ['-lm']],
  ['process.cpp', ['c++', '-lstdc++']],
])('%s does what its executable does', (file, flags) => {
  const text = readFileSync(join(import.meta.dirname, 'inputs', file), 'utf8');
  const [executable, ir] = [clangTo(text + CLOSE_INHERITED, ...flags), irOf(text, ...flags)];
  const precompiled = precompile(ir);
  const cwd = scratchFolder();
  const inputFile = join(cwd, 'input');
  const env = { PATH: process.env.PATH, GIVEN: 'é', REMOVED: '' };

  function withFile<T>(result: T) {
    const path = join(cwd, 'output');
    const written = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
    rmSync(path, { force: true });
    return { ...result, written };
  }

  function ours(source: Parameters<typeof runMain>[0], options: RunMainOptions) {
    try {
      return withFile({ ...runMain(source, options), signal: null });
    } catch (error) {
      if (!(error instanceof TrapError) || !error.signal) throw error;
      return withFile({ exitCode: null, signal: error.signal, stdout: error.stdout, stderr: error.stderr });
    }
  }

  test.each([...text.matchAll(/CASE\("(.*?)"\)/g)].map(([, name]) => name))('%s', (name) => {
    const args = [name, 'word'];
    const stdin = name.startsWith('much') ? 'line\n'.repeat(100_000) : 'input';
    writeFileSync(inputFile, stdin);
    const settings = { cwd, env, stdio: [openSync(inputFile, 'r')] };
    // Node would give it a socket, which cannot be opened by name.
    const { status, ...streams } =
      name === 'stdout by name'
        ? tryRun('/bin/bash', ['-o', 'pipefail', '-c', '"$0" "$@" | cat', executable, ...args], settings)
        : tryRun(executable, args, { ...settings, argv0: 'main' });
    closeSync(settings.stdio[0]);
    const expected = withFile({ exitCode: status, ...streams });
    expect(ours(precompiled, { args, stdin, cwd, env })).toEqual(expected);
    if (/fork|thread|handlers|closed/.test(name))
      expect(ours(ir, { args, stdin, cwd, env, lazy: true })).toEqual(expected);
    if (IN_PROCESS.includes(name)) expect(ours(precompiled, { args, stdin, isolate: false })).toEqual(expected);
  });
});

const HEADERS = ['assert', 'fenv', 'pthread', 'signal', 'stdio', 'stdlib', 'threads', 'unistd'].map(
  (name) => `#include <${name}.h>\n`,
);
const program = (body: string, before = '') =>
  irOf(`${HEADERS.join('')}${before}\nint main(int count, char **words) {\n${body} }`, '-g');
const LINE = HEADERS.length + 3;

test('a program starts from Node’s environment and folder, and changes neither', () => {
  vi.stubEnv('SET_BY_NODE', 'yes');
  onTestFinished(() => void vi.unstubAllEnvs());
  const source = program(`printf("%s %s %d %d", getenv("SET_BY_NODE"), getcwd(0, 0), !getenv("ADDED"), fegetround());
    putenv("ADDED=1"); chdir("/"); fesetround(FE_UPWARD);`);
  for (let i = 0; i < 2; i++) expect(runMain(source).stdout).toBe(`yes ${process.cwd()} 1 0`);
  expect([process.env.ADDED, Number('1') / 3]).toEqual([undefined, 0.3333333333333333]);
});

describe('a fault has its kind, function, line and output', () => {
  const BEFORE = 'void recurse(void) { recurse(); } void *onThread(void *f) { ((void (*)(void))f)(); return 0; }';
  const thread = (name: string) => `pthread_t t; pthread_create(&t, 0, onThread, ${name}); pthread_join(t, 0);`;
  test.each([
    ['*(volatile int *)8 = 0;', 'memory', 'main', 'invalid memory access (address 0x8)'],
    ['((void (*)(void))words[count])();', 'memory', 'main', 'call of an invalid function pointer'],
    ['return 1 / (count - 1);', 'arithmetic', 'main', 'division'],
    ['abort();', 'trap', 'main', 'abort was called'],
    ['assert(count > 1);', 'trap', 'main', 'the assertion `count > 1`'],
    ['void *p = malloc(20000); malloc(9); free(p); free(p);', 'trap', 'main', 'the C or C++ runtime aborted'],
    ['closefrom(3); __builtin_trap();', 'trap', 'main', 'reached a trap'],
    ['for (;;);', 'timeout', 'main', 'timed out after 300 ms'],
    ['pause();', 'timeout', 'main', 'timed out'],
    ['recurse();', 'stack-overflow', 'recurse', 'stack overflow'],
    [thread('recurse'), 'stack-overflow', 'recurse', 'stack overflow'],
    [
      'thrd_t t; thrd_create(&t, (thrd_start_t)recurse, 0); thrd_join(t, 0);',
      'stack-overflow',
      'recurse',
      'stack overflow',
    ],
    [thread('0'), 'memory', 'onThread', 'invalid function pointer'],
  ])('%s', (statement, kind, functionName, message) => {
    const trap = trapOf(() =>
      runMain(program(`printf("so far"); ${statement}`, BEFORE), { timeout: kind === 'timeout' ? 300 : undefined }),
    );
    const line = functionName === 'main' ? LINE : LINE - 2;
    expect(trap).toMatchObject({
      kind,
      functionName,
      line,
      stdout: 'so far',
      message: expect.stringContaining(message),
    });
  });

  test('an uncaught C++ exception', () => {
    const source = irOf('struct Oops {}; int main() { throw Oops(); }', 'c++');
    expect(trapOf(() => runMain(source)).message).toBe('runMain: an uncaught C++ exception of type Oops in @main');
  });

  test('a program that blocks every signal still times out', () => {
    const source = program('sigset_t all; sigfillset(&all); sigprocmask(SIG_BLOCK, &all, 0); for (;;);');
    expect(trapOf(() => runMain(source, { timeout: 200 })).kind).toBe('timeout');
  });

  test.each([true, false])('endless printing, with isolate: %s', (isolate) => {
    const source = program('for (int i = 0;; i++) fprintf(count > 1 ? stderr : stdout, "%09d\\n", i);');
    const expected = Array.from({ length: 10_000 }, (_, i) => `${String(i).padStart(9, '0')}\n`).join('');
    const limited = { kind: 'trap', reason: 'max-buffer', functionName: 'main', line: LINE };
    const options = { isolate, maxBuffer: expected.length };
    expect(trapOf(() => runMain(source, options))).toMatchObject({ ...limited, stdout: expected });
    expect(trapOf(() => runMain(source, { ...options, args: [''] }))).toMatchObject({ ...limited, stderr: expected });
    const short = program('printf("four");');
    expect(runMain(short, { isolate, maxBuffer: 4 }).stdout).toBe('four');
    expect(trapOf(() => runMain(short, { isolate, maxBuffer: 3 }))).toMatchObject({
      reason: 'max-buffer',
      stdout: 'fou',
    });
  });
});

test.each([true, false])('sanitize checks what is printed, with isolate: %s', (isolate) => {
  for (const call of ['puts(p)', 'printf("%s!", p)', 'write(1, p, 2)']) {
    const source = program(`char *p = calloc(9, 1); free(p); ${call};`);
    expect(trapOf(() => runMain(source, { isolate, sanitize: true })).reason).toBe('use-after-free');
  }
});

describe('the choice of process', () => {
  const source = program('printf("%d", getpid());');
  const isInNode = (options: RunMainOptions) => runMain(source, options).stdout === String(process.pid);

  test('is Node’s only where that must be shared', () => {
    const options = [
      {},
      { imports: {} },
      { imports: { f() {} } },
      { imports: { a: 1n } },
      { gdb: true },
      { isolate: false },
    ];
    expect(options.map(isInNode)).toEqual([false, false, true, true, true, true]);
  });

  test.each<[object, string]>([
    [
      { isolate: true, imports: { f() {} } },
      "isolate: true needs a process of its own for the program, but the import @f needs Node's",
    ],
    [{ env: {}, isolate: false }, 'env needs a process of its own'],
    [{ env: { 'A=B': '' } }, 'a name in env'],
    [{ env: { A: 1 } }, 'env.A must be a string'],
    [{ cwd: '/absent' }, 'cannot use /absent as cwd'],
    [{ maxBuffer: -1 }, 'maxBuffer must be an integer'],
    [{ isolate: 1 }, 'isolate must be a boolean'],
  ])('%o is refused', (options, message) => {
    expect(() => runMain(source, options)).toThrow(failure('UsageError', message));
  });

  test('falls back when the system refuses, unless isolation is asked for', () => {
    const args = ['x'.repeat(200_000)]; // Longer than Linux lets an argument be.
    expect(isInNode({ args })).toBe(true);
    expect(() => isInNode({ args, isolate: true })).toThrow(failure('UsageError', 'the system refuses to start'));
  });

  test('needs no permission to execute the runner, and falls back if it cannot run', () => {
    const copy = scratchFolder();
    for (const part of ['dist', 'build/Release', 'node_modules/node-gyp-build', 'package.json'])
      cpSync(join(root, part), join(copy, part), { recursive: true });
    chmodSync(join(copy, 'build/Release/llvm-native-runner'), 0o644);
    const script = `import { runMain } from 'llvm-native';
      console.log(runMain(${JSON.stringify(program('printf("%s %s", words[0], words[1]);'))}, { args: ['a'], isolate: true }).stdout);`;
    expect(runScript(script, { cwd: copy })).toMatchObject({ stdout: 'main a\n', stderr: '' });

    cpSync('/bin/false', join(copy, 'build/Release/llvm-native-runner'));
    expect(runScript(script, { cwd: copy }).stderr).toContain('does not let llvm-native-runner run');
    expect(runScript(script.replace(', isolate: true', ''), { cwd: copy }).stdout).toBe('main a\n');
  });
});

describe('no process is left behind', () => {
  // The grandchild leaves the process group and the session. The file appears once all three exist.
  const source = program(`if (!fork()) { setsid(); if (!fork()) fclose(fopen(words[1], "w")); }
    if (count > 2) { close(1); close(2); while (access(words[1], F_OK)); if (getsid(0) == getppid()) return 0; }
    for (;;) pause();`);
  const survivors = (mark: string) =>
    readdirSync('/proc').filter((id) => {
      try {
        return readFileSync(`/proc/${id}/cmdline`, 'utf8').startsWith(`main\0${mark}`);
      } catch {
        return false;
      }
    });
  const newMark = () => join(scratchFolder(), 'mark');

  test('by a timeout, or by a normal end', () => {
    const mark = newMark();
    expect(trapOf(() => runMain(source, { args: [mark], timeout: 500 })).kind).toBe('timeout');
    expect(survivors(mark)).toEqual([]);
    const other = newMark();
    expect([runMain(source, { args: [other, 'ends'] }).exitCode, survivors(other)]).toEqual([0, []]);
  });

  test('by an abort', async () => {
    const [mark, controller] = [newMark(), new AbortController()];
    const running = runMainAsync(source, { args: [mark], signal: controller.signal });
    await expect.poll(() => existsSync(mark), { timeout: 60_000 }).toBe(true);
    expect(survivors(mark)).toHaveLength(4);
    controller.abort('stop');
    await expect(running).rejects.toBe('stop');
    expect(survivors(mark)).toEqual([]);
  });

  test.each([
    ['runMain', 'await worker.terminate()'],
    ['runMainAsync', 'await worker.terminate()'],
    ['runMain', "process.kill(process.pid, 'SIGKILL')"],
    ['runMainAsync', 'process.exit()'],
  ])('by %s and %s', async (run, end) => {
    const mark = newMark();
    const worker = `require('llvm-native').${run}(${JSON.stringify(source)}, { args: [${JSON.stringify(mark)}] })`;
    const { stderr } = runScript(`import { existsSync } from 'node:fs'; import { Worker } from 'node:worker_threads';
      const worker = new Worker(${JSON.stringify(worker)}, { eval: true, execArgv: [] });
      while (!existsSync(${JSON.stringify(mark)})) await new Promise((resolve) => setTimeout(resolve, 5));
      ${end};`);
    expect(stderr).toBe('');
    await expect.poll(() => survivors(mark), { timeout: 20_000 }).toEqual([]);
  });
});

test('runMainAsync runs many programs at once', async () => {
  const count = 24;
  // Each ends only once all have started.
  const source = program(`fclose(fopen(words[1], "w")); char name[9];
    for (int i = 0; i < ${count}; i++) { sprintf(name, "%d", i); while (access(name, F_OK)) usleep(5000); }
    return atoi(words[1]);`);
  const cwd = scratchFolder();
  const numbers = [...Array(count).keys()];
  const results = await Promise.all(
    numbers.map((i) => runMainAsync(source, { args: [`${i}`], cwd, lazy: i % 2 === 0 })),
  );
  expect(results.map(({ exitCode }) => exitCode)).toEqual(numbers);
  await expect(runMainAsync(program('abort();'))).rejects.toEqual(
    failure('TrapError', /^runMainAsync: abort was called in @main/),
  );
  await expect(runMainAsync('nonsense')).rejects.toEqual(failure('ParseError', /^runMainAsync: /));
});

test('lazy compiles only what a program calls', () => {
  const source = `${calling('unused', 'absent')}${returning(6)}${calling('main', 'f').replace('declare i32 @f()', '')}`;
  expect(runMain(source, { lazy: true }).exitCode).toBe(7);
  expect(() => runMain(calling('main', 'absent'), { lazy: true })).toThrow(failure('LinkError', '@absent'));
});

test('perf gets a map under the program’s own id', () => {
  const path = `/tmp/perf-${runMain(program('printf("%d", getpid());'), { perf: true }).stdout}.map`;
  onTestFinished(() => rmSync(path));
  expect(readFileSync(path, 'utf8')).toMatch(/ main$/m);
});

describe('several sources, and precompile', () => {
  const COUNTER = 'int count; int next(void) { return ++count; }';

  test('each use has its own variables', () => {
    const runtime = precompile(irOf(COUNTER), { optimize: 'O2' });
    const main = calling('main', 'next');
    expect(
      [runMain([main, runtime]), runMain([runtime, main], { lazy: true })].map(({ exitCode }) => exitCode),
    ).toEqual([2, 2]);
    const functions = compile([main, runtime, precompile(objectOf('int other;'))]);
    expect([Object.keys(functions), functions.main(), functions.next()]).toEqual([['main', 'next'], 2, 2]);
    using jit = new JIT();
    jit.add(runtime);
    expect(jit.getFunction('next')()).toBe(1);
    expect(() => runMain([main, runtime, runtime])).toThrow(failure('LinkError', 'duplicate symbols: @count, @next'));
    expect(() => precompile('nonsense')).toThrow(failure('ParseError', /^precompile: /));
  });

  test('it has the checks of its user, unless it states its own', () => {
    const source = irOf('void *malloc(unsigned long); int main(void) { return ((char *)malloc(4))[4] & 0; }');
    const reason = (own: boolean | undefined, sanitize: boolean) => {
      try {
        return runMain(precompile(source, { sanitize: own }), { sanitize }).exitCode;
      } catch (error) {
        return (error as TrapError).reason;
      }
    };
    expect([reason(undefined, false), reason(undefined, true), reason(true, false), reason(false, true)]).toEqual([
      0,
      'out-of-bounds',
      'out-of-bounds',
      0,
    ]);
  });
});
