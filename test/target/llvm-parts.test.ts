// What llc and opt accept, the library accepts too.
import { CodegenError, compile, Context, listPasses, Module, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { run } from '../support/tools';

const instructionsOf = (assembly: string) =>
  assembly
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter((line) => line !== '' && !line.startsWith('.file'));

test.each(['erlang', 'ocaml', 'shadow-stack', 'statepoint-example', 'coreclr'])(
  'the collector %s compiles as in llc',
  (name) => {
    const text = `declare void @g()  define void @f() gc "${name}" { call void @g()  ret void }`;
    const triple = 'x86_64-unknown-linux-gnu';
    using ctx = new Context();
    using machine = new TargetMachine({ triple });
    const mod = Module.parse(ctx, text, { filename: '<stdin>' });
    const expected = run('llc-22', [`-mtriple=${triple}`, '-relocation-model=pic'], { input: text });
    expect(instructionsOf(machine.emitAssembly(mod))).toEqual(instructionsOf(expected));
  },
);

const COROUTINE = `
  declare ptr @malloc(i64)
  define ptr @counter(ptr %out) presplitcoroutine {
    %id = call token @llvm.coro.id(i32 0, ptr null, ptr null, ptr null)
    %size = call i64 @llvm.coro.size.i64()
    %memory = call ptr @malloc(i64 %size)
    %handle = call ptr @llvm.coro.begin(token %id, ptr %memory)
    %state = call i8 @llvm.coro.suspend(token none, i1 false)
    switch i8 %state, label %leave [i8 0, label %resumed]
  resumed:
    store i32 42, ptr %out
    br label %leave
  leave:
    call void @llvm.coro.end(ptr %handle, i1 false, token none)
    ret ptr %handle
  }
  define i32 @main() {
    %out = alloca i32
    %handle = call ptr @counter(ptr %out)
    call void @llvm.coro.resume(ptr %handle)
    %result = load i32, ptr %out
    ret i32 %result
  }`;

test('a coroutine that is not lowered is refused with the passes that lower it', () => {
  using ctx = new Context();
  using machine = new TargetMachine();
  const mod = Module.parse(ctx, COROUTINE);
  let message = '';
  try {
    machine.emitObject(mod);
  } catch (error) {
    expect(error).toBeInstanceOf(CodegenError);
    message = String(error);
  }
  expect(message).toMatch(/@\w+ calls llvm\.coro\.\w+.*must be lowered.*optimize\(\)/);

  mod.runPasses(/'(coro-.*)'/.exec(message)?.[1] ?? '');
  expect(machine.emitObject(mod).length).toBeGreaterThan(0);
  using code = compile(mod);
  expect(code.main()).toBe(42);
});

test('every pass of opt but those of Polly is there, or is refused for a reason', () => {
  const ours = new Set(listPasses().map(({ name }) => name.split('<')[0]));
  const passes = run('opt-22', ['--print-passes'])
    .split(/^(?=\S)/m)
    .filter((section) => /^(Module|CGSCC|Function|Loop\w*) passes/.test(section))
    .flatMap((section) => section.match(/(?<=^ {2})[\w.-]+/gm) ?? []);
  expect(passes.length).toBeGreaterThan(300);
  using ctx = new Context();
  const mod = new Module(ctx, 'empty');
  for (const name of passes.filter((each) => !each.startsWith('polly') && !ours.has(each)))
    expect(() => mod.runPasses(name), name).toThrow(/crash handling|machine code|opt's command line|starts a viewer/);
});
