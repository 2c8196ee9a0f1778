// Modules that come and go while the JIT is in use.
import { join } from 'node:path';
import { compile, Context, link, Module, runMain, TargetMachine } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { needsSystem } from '../support/host';
import { runScript, scratchFolder } from '../support/tools';
import { calling, failure, irOf, jitOf, objectOf, returning, thrownBy, trapOf } from './fixture';

const reading = (name: string, variable: string) =>
  `@${variable} = external global i32  define i32 @${name}() { %v = load i32, ptr @${variable}  ret i32 %v }\n`;
const emit = (text: string, machine = new TargetMachine()) => machine.emitObject(Module.parse(new Context(), text));
const CALL_POINTER = 'define i32 @run(ptr %p) { %v = call i32 %p()  ret i32 %v }';

describe.each([{}, { lazy: true }, { optimize: 'O2' as const }, { sanitize: true }])('with %o', (options) => {
  test('a later definition takes over from a weak function, a library’s, and an absent one', () => {
    const jit = jitOf(
      [
        `define weak i32 @f() { ret i32 1 }  @table = global ptr @f  ${calling('direct', 'f').replace('declare i32 @f()', '')}
       define i32 @indirect() { %p = load ptr, ptr @table  %v = call i32 %p()  ret i32 %v }`,
        calling('library', 'getppid'),
        'declare extern_weak i32 @late()  define ptr @where() { ret ptr @late }',
      ],
      options,
    );
    const functions = ['f', 'direct', 'indirect', 'library', 'where'].map((name) => jit.getFunction(name));
    expect(functions.map((call) => call())).toEqual([1, 2, 1, process.ppid + 1, 0n]);
    jit.add(returning(10) + returning(20, 'getppid') + returning(0, 'late'));
    expect(functions.map((call) => call())).toEqual([10, 11, 10, 21, jit.address('late')]);
  });

  test.each([
    ['weak global i32 1', 'global i32 2'],
    ['common global i32 0', 'common global [9 x i32] zeroinitializer'],
    ['weak thread_local global i32 1', 'thread_local global i32 2'],
  ])('a variable that is in use as %s cannot become %s', (first, second) => {
    const jit = jitOf(`@v = ${first}  define i32 @read() { %v = load i32, ptr @v  ret i32 %v }`, options);
    const before = jit.getFunction('read')();
    expect(thrownBy(() => jit.add(`@v = ${second}`))).toMatchObject({ name: 'LinkError', symbols: ['v'] });
    expect([jit.getFunction('read')(), jit.getGlobal('v').value]).toEqual([before, before]);
  });

  test('a variable of an unloaded module keeps its name while it is in use', () => {
    const jit = jitOf([], options);
    const [owner, user] = ['@n = global i32 1', reading('read', 'n')].map((source) => jit.add(source));
    expect(jit.getFunction('read')()).toBe(1);
    owner.dispose();
    expect(() => jit.add('@n = global i32 2')).toThrow(failure('LinkError', 'jit.replace'));
    const weak = jit.add('@n = weak global i32 3');
    jit.getGlobal('n').value = 4;
    expect(jit.getFunction('read')()).toBe(4);
    for (const module of [user, weak]) module.dispose();
    jit.add('@n = global i32 2');
    expect(jit.getGlobal('n').value).toBe(2);
  });

  test('a stale pointer traps, whatever is added after', () => {
    const jit = jitOf([CALL_POINTER, 'define i32 @load(ptr %p) { %v = load i32, ptr %p  ret i32 %v }'], options);
    const module = jit.add(`${returning(1)} @v = global i32 1`);
    const [code, data] = [jit.address('f'), jit.address('v')];
    module.dispose();
    for (let i = 0; i < 5; i++) {
      jit.add(`${returning(2, `g${i}`)} @w${i} = global i32 2`);
      jit.getFunction(`g${i}`)();
    }
    for (const use of [() => jit.getFunction('run')(code), () => jit.getFunction('load')(data)])
      expect(trapOf(use).message).toContain('a module that has been unloaded');
  });

  test('a section’s bounds follow the modules that have records in it', () => {
    const record = (n: number) => `@r${n} = global i32 ${n}, section "list"`;
    const jit = jitOf(
      irOf(`extern int __start_list[] __attribute__((weak)), __stop_list[] __attribute__((weak));
      int digits(void) { int n = 0; for (int *p = __start_list; p < __stop_list; p++) n = 10 * n + *p; return n; }`),
      options,
    );
    const digits = jit.getFunction('digits');
    const seen = [digits()];
    const modules = [1, 2, 3, 4].map((n) => [jit.add(record(n)), seen.push(digits())][0] as Disposable);
    for (const i of [3, 0]) seen.push((modules[i][Symbol.dispose](), digits()));
    const last = jit.add(record(5));
    expect([...seen, digits()]).toEqual([0, 1, 12, 123, 1234, 123, 23, 235]);
    modules[2][Symbol.dispose]();
    expect(digits).toThrow(failure('LinkError', 'the section "list" has a gap'));
    last.dispose();
    expect(digits()).toBe(2);
  });

  describe('replace', () => {
    const counter = (step: number, more = '') => `@n = global i32 0  @t = thread_local global i32 0  ${more}
      define i32 @tick() { %a = atomicrmw add ptr @n, i32 ${step} monotonic  %b = atomicrmw add ptr @t, i32 ${1000 * step} monotonic
        %sum = add i32 %a, %b  ret i32 %sum }`;

    test('keeps the values and addresses of variables, and other modules follow', () => {
      const jit = jitOf([calling('caller', 'tick'), reading('read', 'n')], options);
      let module = jit.add(counter(1, '@other = global i32 5'));
      const [caller, read, old] = ['caller', 'read', 'tick'].map((name) => jit.getFunction(name));
      const [n, address] = [jit.getGlobal('n'), jit.address('n')];
      expect([caller(), read()]).toEqual([1, 1]);
      for (const step of [10, 100]) {
        const previous = module;
        module = jit.replace(previous, counter(step, '@other = global i64 6'));
        expect([previous.isAlive, module.isAlive]).toEqual([false, true]);
        caller();
      }
      expect([read(), n.value, jit.address('n'), jit.getGlobal('t').value]).toEqual([111, 111, address, 111_000]);
      expect(jit.getGlobal('other').value).toBe(6n);
      expect(old).toThrow(failure('DisposedError', 'unloaded'));
    });

    test('keeps internal variables, and those in a section', () => {
      const source = (step: number) =>
        irOf(`static int hidden; int listed __attribute__((section("list")));
        int tick(void) { return (hidden += ${step}) + 100 * (listed += ${step}); }`);
      const jit = jitOf([], options);
      const module = jit.add(source(1));
      expect(jit.getFunction('tick')()).toBe(101);
      jit.replace(module, source(2));
      expect(jit.getFunction('tick')()).toBe(303);
    });

    test.each([
      ['nonsense', 'ParseError'],
      [counter(2, returning(0, 'caller')), 'LinkError'],
      [counter(2, `@p = global ptr @absent  declare void @absent()`), 'LinkError'],
      [
        irOf(
          'int n; int tick(void) { return -1; } int caller(void); __attribute__((constructor)) static void start(void) { n = caller(); __builtin_trap(); }',
        ),
        'TrapError',
      ],
    ])('changes nothing if it throws: %#', (source, name) => {
      const jit = jitOf([calling('caller', 'tick'), CALL_POINTER], options);
      const module = jit.add(counter(1));
      const [tick, run, caller] = [jit.getFunction('tick'), jit.getFunction('run'), jit.address('caller')];
      expect([tick(), run(caller)]).toEqual([0, 1002]);
      expect(thrownBy(() => jit.replace(module, source)).name).toBe(name);
      expect([module.isAlive, run(caller), tick()]).toEqual([true, 2003, 3003]);
      jit.replace(module, counter(5));
      expect([tick.name, run(caller)]).toEqual(['tick', 4005]);
    });
  });
});

test('replace runs the new constructors, and the old destructors unless variables live on', () => {
  const log: number[] = [];
  const source = (id: number, variable: string) =>
    irOf(`void note(int); ${variable} void f(void) {}
    __attribute__((constructor)) static void start(void) { note(${id}); }
    __attribute__((destructor)) static void end(void) { note(-${id}); }`);
  const jit = jitOf([]);
  jit.define('note', (n: number) => log.push(n));
  const first = jit.add(source(1, ''));
  jit.getFunction('f');
  jit.replace(jit.replace(first, source(2, 'int v;')), source(3, 'int v;'));
  expect(() => jit.replace(first, '')).toThrow(failure('DisposedError', 'the module to replace was unloaded'));
  expect(() => jit.replace(jitOf([]).add(''), '')).toThrow(failure('UsageError', 'belongs to another JIT'));
  jit.dispose();
  expect(log).toEqual([1, 2, -1, 3, -3]);
});

test('replace refuses to lose an internal variable that the optimiser has changed', () => {
  const source = (body: string) =>
    irOf(`static struct { int a, b; } pair; int f(void) { ${body} }`, '-O1', '-Xclang', '-disable-llvm-passes');
  const jit = jitOf([], { optimize: 'O2' });
  const module = jit.add(source('return ++pair.a + ++pair.b;'));
  jit.getFunction('f')();
  expect(() => jit.replace(module, source('return pair.b;'))).toThrow(
    failure('UsageError', 'cannot keep the value of @pair'),
  );
});

test('with sanitize, a declaration must agree with its definition', () => {
  const sources = [calling('f', 'half'), 'define fastcc i32 @half(double %x) { ret i32 0 }'];
  expect(() => compile(sources, { sanitize: true })).toThrow(
    failure('LinkError', '@half is declared as i32 (), but another module defines it as fastcc i32 (double)'),
  );
  expect(compile(sources).f()).toBe(1);
  const unprototyped = irOf('int one(); int main(void) { return one(1); }', '-std=c11');
  expect(runMain([unprototyped, irOf('int one(int n) { return n; }')], { sanitize: true }).exitCode).toBe(1);
});

test('a loaded library and the modules share one variable, or the link fails', () => {
  needsSystem('linux', 'an ELF library');
  const output = join(scratchFolder(), 'library.so');
  const library =
    '@v = global i32 0  @t = thread_local global i32 7  define i32 @set() { store i32 5, ptr @v  ret i32 0 }';
  link({ objects: [emit(library)], kind: 'shared', output });
  const run = (variable: string) => {
    const jit = jitOf(`${variable}  @t = external thread_local global i32  declare i32 @set()
      define i32 @f() { call i32 @set()  %v = load i32, ptr @v  %t = load i32, ptr @t  %sum = add i32 %v, %t  ret i32 %sum }`);
    jit.loadLibrary(output);
    return jit.getFunction('f')();
  };
  expect(
    ['external global i32', 'weak global i32 0', 'common global i32 0'].map((rest) => run(`@v = ${rest}`)),
  ).toEqual([12, 12, 12]);
  expect(() => run('@v = global i32 0')).toThrow(failure('LinkError', 'a loaded library uses its own variable @v'));
});

test.each([true, false])(
  'the names that an executable gets from static archives are there, with isolate: %s',
  (isolate) => {
    const source = irOf(`#include <pthread.h>\n#include <stdlib.h>
    extern void *__dso_handle; void __stack_chk_fail_local(void); static void nothing(void) {}
    int main(int count) { if (!count) __stack_chk_fail_local();
      ${process.arch === 'x64' ? '__builtin_cpu_init(); if (!__builtin_cpu_supports("sse2")) return 1;' : ''}
      return !&__dso_handle + at_quick_exit(nothing) + pthread_atfork(nothing, nothing, nothing); }`);
    expect(runMain(source, { isolate }).exitCode).toBe(0);
  },
);

test.each([
  ['@etext = external global i8  @p = global ptr @etext', "@etext marks a place in an executable's file"],
  [
    '@t = thread_local global i64 0  @a = thread_local alias i8, getelementptr (i8, ptr @t, i32 1)',
    'thread-local alias @a',
  ],
  [objectOf('_Thread_local int t;'), 'the native thread-local @t'],
])('what the JIT cannot link as an executable does is named: %#', (source, message) => {
  expect(() => compile(source)).toThrow(message);
});

test.runIf(process.arch === 'x64')('a wide vector reaches an object file in the registers that its CPU has', () => {
  const text = 'define <4 x double> @twice(<4 x double> %v) { %r = fadd <4 x double> %v, %v  ret <4 x double> %r }';
  const { fn, vector, double } = new Context().types;
  for (const cpu of ['x86-64', 'native']) {
    const twice = jitOf(emit(text, new TargetMachine({ cpu }))).getFunction(
      'twice',
      fn(vector(double, 4), [vector(double, 4)]),
    );
    expect(twice([1, 2, 3, 4])).toEqual([2, 4, 6, 8]);
  }
});

test('an object calls a function of the C library through its global offset table', () => {
  const object = objectOf(
    'int strcmp(); int main(int n, char **words) { return strcmp(words[0], "main"); }',
    '-fno-plt',
    '-fno-builtin',
  );
  expect(runMain(object, { isolate: false }).exitCode).toBe(0);
});

test('objects that reach each other by 32-bit offsets stay near, however many addresses other JITs take', () => {
  const jit = jitOf(emit('@v = hidden global i32 7'));
  jit.address('v');
  for (let i = 0; i < 60; i++) compile('@large = global [30000000 x i8] zeroinitializer')[Symbol.dispose]();
  jit.add(emit('@v = external hidden global i32  define i32 @f() { %v = load i32, ptr @v  ret i32 %v }'));
  const { fn, i32 } = new Context().types;
  expect(jit.getFunction('f', fn(i32, []))()).toBe(7);
});

const MANY = process.env.LLVM_NATIVE_LONG_TESTS ? 100_000 : 3000;

test.each([
  [
    'modules',
    `const modules = all.map((text, i) => [jit.add(text), jit.getFunction('f' + i)()][0]);
    const stale = jit.address('f' + (all.length - 2));
    modules.forEach((module, i) => i % 2 || module.dispose());
    try { jit.getFunction('run')(stale); } catch (error) { console.log(error.name); }`,
    'TrapError\n',
  ],
  [
    'lazy functions',
    `const lazy = new JIT({ lazy: true }); lazy.add(all.join('\\n').replaceAll('declare i32 @getpid()', '') + 'declare i32 @getpid()');
    all.forEach((_, i) => lazy.getFunction('f' + i)());`,
    '',
  ],
])(`${MANY} %s take few of the process’s mappings`, (_, script, printed) => {
  needsSystem('linux', '/proc');
  const { stdout, stderr } = runScript(
    `import { readFileSync } from 'node:fs'; import { JIT } from 'llvm-native';
    const all = Array.from({ length: ${MANY} }, (_, i) => 'declare i32 @getpid() define i32 @f' + i + '() { %v = call i32 @getpid()  ret i32 %v }');
    const jit = new JIT(), mappings = () => readFileSync('/proc/self/maps', 'utf8').split('\\n').filter((line) => line.includes(' r-xp ')).length;
    jit.add(${JSON.stringify(CALL_POINTER)});
    ${script}
    jit.add('define internal void @inner() { unreachable }  define void @outer() { call void @inner()  ret void }');
    jit.add('declare void @outer()  define void @outermost() { call void @outer()  ret void }');
    try { jit.getFunction('outermost')(); } catch (error) { console.log(error.stack.match(/(?<=at )\\w+(?= \\(native)/g).join()); }
    console.log(mappings() < ${Math.min(MANY * 0.6, 5000)});`,
    { timeout: 550_000 },
  );
  expect({ stdout, stderr }).toEqual({ stdout: `${printed}inner,outer,outermost\ntrue\n`, stderr: '' });
});
