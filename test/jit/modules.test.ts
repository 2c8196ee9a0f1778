import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, Context, JIT, Module, TargetMachine } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { runScript, scratchFolder } from '../support/tools';
import { calling, failure, FAULTS, irOf, jitOf, objectOf, returning, thrownBy, trapOf } from './fixture';

/** Valid IR that this processor's back end cannot lower. */
const UNLOWERABLE = 'define i32 @bad() { %v = call i32 @llvm.wasm.memory.size.i32(i32 0)  ret i32 %v }\n';

describe('sources', () => {
  test('a module is a snapshot, and stays usable', () => {
    using context = new Context();
    const module = Module.parse(context, returning(1));
    const [before, f] = [module.toString(), module.functions[0]];
    const jit = jitOf(module, { optimize: 'O2' });
    expect(module.toString()).toBe(before);
    const call = jit.getFunction(f);
    context.dispose();
    expect(call()).toBe(1);
  });

  test('bitcode, text as bytes, and an emitted object', () => {
    using context = new Context();
    const [a, c] = [calling('a', 'b'), returning(1, 'c')].map((text) => Module.parse(context, text));
    const jit = jitOf([a.toBitcode(), Buffer.from(calling('b', 'c')), new TargetMachine().emitObject(c)]);
    expect([jit.getFunction('a')(), jit.getFunction('c')()]).toEqual([3, 1]);
  });

  test.each<[unknown, string, string]>([
    ['define i32 @f() {', 'ParseError', '<source>:1:'],
    ['define i32 @f() { %a = add i32 %a, 1  ret i32 %a }', 'VerifyError', '@f'],
    [UNLOWERABLE, 'CodegenError', 'Cannot select'],
    ['define void @f() { call void asm "nonsense", ""()  ret void }', 'CodegenError', 'nonsense'],
    ['target triple = "wasm32-unknown-unknown"', 'UsageError', 'the module is for wasm32'],
    [new Uint8Array(0), 'ParseError', 'an empty buffer'],
    [Buffer.from('\x7fELF'), 'ParseError', 'relocatable ELF'],
    [42, 'UsageError', 'the source must be'],
  ])('bad input throws, and the JIT goes on: %#', (source, name, message) => {
    const jit = jitOf([]);
    expect(() => jit.add(source as string)).toThrow(failure(name, message));
    jit.add(returning(1));
    expect(jit.getFunction('f')()).toBe(1);
  });

  test('an object that cannot be loaded says why', () => {
    const jit = jitOf([]);
    expect(() => jit.add(objectOf('int x;', '--target=riscv64-linux-gnu'))).toThrow(
      failure('UsageError', 'is for riscv64'),
    );
    const source = '_Thread_local int n = 4; int f(void) { return ++n; }';
    expect(() => jit.add(objectOf(source))).toThrow(failure('UsageError', '-femulated-tls'));
    jit.add(objectOf(source, '-femulated-tls'));
    const { fn, i32 } = new Context().types;
    expect(jit.getFunction('f', fn(i32, []))()).toBe(5);
  });

  test('every truncation and many bit flips of an object give a result or an error', () => {
    const object = objectOf('int puts(const char *); int n = 1; int f(void) { return n + puts("x"); }');
    const damaged = Array.from(object, (_, end) => object.subarray(0, end));
    for (let i = 0; i < 5000; i++) {
      const bit = (i * 7919) % (object.length * 8);
      damaged.push(Buffer.from(object.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte))));
    }
    const outcomes = new Set<string>();
    for (const bytes of damaged) {
      using jit = new JIT();
      try {
        jit.add(bytes);
        outcomes.add(typeof jit.address('f'));
      } catch (error: any) {
        outcomes.add(error.name);
      }
    }
    expect([...outcomes].sort()).toEqual(['LinkError', 'ParseError', 'UsageError', 'bigint']);
  });

  test.each([{ optimize: 'O4' }, { lazy: 1 }, { timeout: 0 }, { timeout: NaN }, { cache: '' }, { optimise: 'O2' }])(
    'the options %o throw',
    (options) => {
      expect(() => new JIT(options as never)).toThrow(failure('UsageError', /^new JIT: /));
    },
  );
});

describe.each([{}, { lazy: true }, { optimize: 'O2' as const }])('linking with %o', (options) => {
  const parity = (name: string, other: string, base: boolean) => `declare i1 @${other}(i32)
    define i1 @${name}(i32 %n) { %z = icmp eq i32 %n, 0  br i1 %z, label %done, label %more
      done: ret i1 ${base}  more: %m = sub i32 %n, 1  %r = call i1 @${other}(i32 %m)  ret i1 %r }`;

  test('modules refer to each other, and a missing one can still be added', () => {
    const jit = jitOf(parity('even', 'odd', true), options);
    expect(thrownBy(() => jit.getFunction('even')(1))).toMatchObject({ name: 'LinkError', symbols: ['odd'] });
    jit.add(parity('odd', 'even', false));
    expect([jit.getFunction('even')(10), jit.getFunction('odd')(10)]).toEqual([true, false]);
  });

  test('a duplicate names the symbols, and adds nothing', () => {
    const jit = jitOf(`${returning(1)} @v = thread_local global i32 1`, options);
    const error = thrownBy(() => jit.add(`${returning(2)}${returning(3, 'g')} @v = thread_local global i32 2`));
    expect(error).toMatchObject({ name: 'LinkError', message: 'add: duplicate symbols: @f, @v', symbols: ['f', 'v'] });
    expect(() => jit.getFunction('g')).toThrow(failure('LinkError', '@g'));
    expect(jit.getFunction('f')()).toBe(1);
  });

  test('internal names do not clash, and are not for JS', () => {
    const hiding = (name: string, value: number) => `define internal i32 @helper() noinline { ret i32 ${value} }
      define i32 @${name}() { %v = call i32 @helper()  ret i32 %v }`;
    const jit = jitOf([hiding('first', 1), hiding('second', 2)], options);
    expect([jit.getFunction('first')(), jit.getFunction('second')()]).toEqual([1, 2]);
    expect(() => jit.getFunction('helper')).toThrow(failure('LinkError', 'it is internal to its module'));
    expect(() => jit.getFunction('secnod')).toThrow(failure('LinkError', "did you mean 'second'?"));
  });

  test('weak definitions are shared, and yield to a strong one', () => {
    const counting = (name: string) => `@count = linkonce_odr global i32 0  define weak i32 @step() { ret i32 1 }
      define i32 @${name}() { %s = call i32 @step()  %old = atomicrmw add ptr @count, i32 %s monotonic  ret i32 %old }`;
    const optional = 'declare extern_weak void @absent()  define ptr @where() { ret ptr @absent }';
    const jit = jitOf([counting('a'), counting('b'), returning(10, 'step'), optional], options);
    expect(['b', 'a', 'b', 'where'].map((name) => jit.getFunction(name)())).toEqual([0, 10, 20, 0n]);
  });

  test('a module is unloaded, and its callers get the new body', () => {
    const jit = jitOf(calling('caller', 'f'), options);
    const module = jit.add(returning(1));
    const [old, caller] = [jit.getFunction('f'), jit.getFunction('caller')];
    expect([old(), caller()]).toEqual([1, 2]);
    module.dispose();
    module.dispose();
    expect(module.isAlive).toBe(false);
    expect(caller).toThrow(failure('LinkError', 'caller: undefined symbol: @f'));
    jit.add(returning(10));
    expect([jit.getFunction('f')(), caller()]).toEqual([10, 11]);
    expect(old).toThrow(failure('DisposedError', 'f: the module that defined @f was unloaded'));
  });

  test('a module stays in memory while another holds an address in it', () => {
    const log: number[] = [];
    const jit = jitOf([], options);
    jit.define('ended', () => log.push(1));
    const owner = jit.add(
      irOf('void ended(void); int v = 7; __attribute__((destructor)) static void end(void) { ended(); }'),
    );
    const user = jit.add('@v = external global i32  define i32 @f() { %v = load i32, ptr @v  ret i32 %v }');
    const f = jit.getFunction('f');
    expect(f()).toBe(7);
    owner.dispose();
    expect([f(), log]).toEqual([7, []]);
    user.dispose();
    expect(log).toEqual([1]);
  });
});

test('a function pointer that leads to unloaded code traps', () => {
  const jit = jitOf([calling('caller', 'f'), 'define i32 @run(ptr %p) { %v = call i32 %p()  ret i32 %v }']);
  const module = jit.add(returning(1));
  const pointer = jit.address('caller');
  module.dispose();
  expect(trapOf(() => jit.getFunction('run')(pointer)).message).toContain('whose module is unloaded in @caller');
});

test('the host program’s own exports do not hide a missing symbol', () => {
  expect(() => compile(calling('f', 'uv_version'))).toThrow(
    failure('LinkError', 'compile: undefined symbol: @uv_version'),
  );
});

test('compile gives the external functions, until it is disposed of', () => {
  const functions = compile(
    `${returning(1, 'a')}${calling('b', 'getpid')} define internal void @c() { ret void } @d = global i8 0`,
  );
  expect(Object.keys(functions)).toEqual(['a', 'b']);
  functions[Symbol.dispose]();
  expect(functions.a).toThrow(failure('DisposedError', 'a: the JIT was disposed of'));
});

test('lazy compiles a function at its first call, and once', () => {
  const cache = scratchFolder();
  const jit = jitOf(`${UNLOWERABLE}${returning(1)} @p = global ptr @f  define ptr @g() { ret ptr @f }`, {
    lazy: true,
    cache,
  });
  const [f, bad] = [jit.getFunction('f'), jit.getFunction('bad')];
  expect(readdirSync(cache)).toHaveLength(1);
  expect([f(), f()]).toEqual([1, 1]);
  expect(readdirSync(cache)).toHaveLength(2);
  expect(bad).toThrow(failure('CodegenError', 'Cannot select'));
  expect([jit.getFunction('g')(), jit.getGlobal('p').value]).toEqual([jit.address('f'), jit.address('f')]);
});

test.each(['{ i64, i64 }', '{ i64, i64, i64, i64, i64 }', '[9 x double]', 'i512', '<32 x i32>'])(
  'lazy returns %s',
  (type) => {
    const source = `define ${type} @f(ptr %p) { %v = load ${type}, ptr %p, align 1  ret ${type} %v }`;
    const bytes = Uint8Array.from({ length: 128 }, (_, i) => i);
    expect(compile(source, { lazy: true }).f(bytes)).toEqual(compile(source).f(bytes));
  },
);

describe('cache', () => {
  test('holds the same code for a module, whatever the thread compiled before it', () => {
    const sources = [
      FAULTS,
      '@t = thread_local global i32 1  @s = constant [2 x i8] c"a\\00"  define ptr @f() { ret ptr @t }',
      'define double @f(double %x) { %y = fadd double %x, 1.5  %z = frem double %y, %x  ret double %z }',
      'define ptr @f(i32 %n) { switch i32 %n, label %a [i32 1, label %b]  a: ret ptr blockaddress(@f, %b)  b: ret ptr null }',
      'define weak i32 @w() { ret i32 1 }  @a = alias i32 (), ptr @w  @c = common global i64 0',
      '',
    ];
    const [inTurn, alone] = [scratchFolder(), scratchFolder()];
    for (const source of sources) jitOf(source, { cache: inTurn });
    const adding = `import { JIT } from 'llvm-native';
      for (const source of ${JSON.stringify(sources)}) await new JIT({ cache: ${JSON.stringify(alone)} }).addAsync(source);`;
    expect(runScript(adding).stderr).toBe('');
    const entries = (folder: string) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'hex'));
    expect(entries(inTurn)).toEqual(entries(alone));
    expect(entries(alone)).toHaveLength(sources.length);
  });

  test('is keyed by the IR and the level, and a hit is not written again', () => {
    const cache = join(scratchFolder(), 'new/folder');
    const files = () => readdirSync(cache).map((name) => [name, statSync(join(cache, name)).ino]);
    expect(compile(returning(1), { cache }).f()).toBe(1);
    const first = files();
    expect(compile(returning(1), { cache }).f()).toBe(1);
    expect(files()).toEqual(first);
    expect([compile(returning(2), { cache }).f(), compile(returning(1), { cache, optimize: 'O1' }).f()]).toEqual([
      2, 1,
    ]);
    expect(files()).toHaveLength(3);
  });

  test('a damaged entry is a miss, and is replaced', () => {
    const [cache, other] = [scratchFolder(), scratchFolder()];
    compile(returning(1), { cache });
    compile(returning(2), { cache: other });
    const [file, foreign] = [cache, other].map((folder) => join(folder, readdirSync(folder)[0]));
    const entry = readFileSync(file);
    const flipped = [0, 20, 60, entry.length - 1].map((at) => entry.map((byte, i) => (i === at ? byte ^ 1 : byte)));
    for (const damaged of [Buffer.alloc(0), entry.subarray(0, -1), readFileSync(foreign), ...flipped]) {
      writeFileSync(file, damaged);
      expect(compile(returning(1), { cache }).f()).toBe(1);
      expect(readFileSync(file)).toEqual(entry);
    }
    expect(() => new JIT({ cache: file })).toThrow(failure('UsageError', 'cannot make the cache folder'));
  });
});

describe.each([false, true])('addAsync with lazy: %s', (lazy) => {
  const many = Array.from({ length: 300 }, (_, i) => returning(i, `f${i}`)).join('');

  test('adds several at once, while the JIT is in use', async () => {
    using context = new Context();
    const jit = jitOf(returning(1, 'c'), { lazy });
    const steps = new Set<string>();
    const [a, b] = [calling('a', 'b'), calling('b', 'c')].map((text) => Module.parse(context, text));
    const adding = [
      jit.addAsync(a),
      jit.addAsync(b),
      jit.addAsync(many, { onProgress: ({ step }) => steps.add(step) }),
    ];
    expect(() => a.toString()).toThrow(failure('UsageError', 'in use by addAsync'));
    expect(jit.getFunction('c')()).toBe(1);
    await Promise.all(adding);
    expect([jit.getFunction('a')(), jit.getFunction('f299')(), [...steps]]).toEqual([3, 299, ['codegen']]);
  });

  test('rejects on an error, an abort or a disposal, and adds nothing', async () => {
    const jit = jitOf([], { lazy });
    await expect(jit.addAsync('nonsense')).rejects.toEqual(failure('ParseError', /^addAsync: /));
    const controller = new AbortController();
    const aborted = jit.addAsync(many, { signal: controller.signal });
    controller.abort('stop');
    await expect(aborted).rejects.toBe('stop');
    expect(() => jit.getFunction('f0')).toThrow(failure('LinkError', '@f0'));
    const orphaned = jit.addAsync(many);
    jit.dispose();
    await expect(orphaned).rejects.toEqual(failure('DisposedError', 'addAsync: the JIT was disposed of'));
  });
});
