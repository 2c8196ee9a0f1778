// What depends most on the runtime and the processor: calls both ways, signals, threads and child processes.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../../scripts/support/files.mjs';
import { run } from '../../support/tools.js';
import { bareEnvironment } from '../project.js';

/** Runs a module that has the library's exports in scope, and returns what it printed. */
export function evaluate([program, ...args]: readonly string[], project: string, source: string): string {
  const imports = "import { Context, Module, TargetMachine, compile, link, runMain } from 'llvm-native';";
  writeFile(join(project, 'check.mjs'), `${imports}\n${source}`);
  return run(program, [...args, 'check.mjs'], { cwd: project, env: bareEnvironment(project) });
}

/** Defines the tests for a runtime. `command` gives the words that start it. */
export function testNativeFeatures(command: () => string[], project: string, { isEmulated = false } = {}): void {
  test('the JIT passes wide integers and structs, and calls libm and JavaScript', () => {
    const ir = `
      declare double @cbrt(double)
      declare i32 @twice(i32)
      define i128 @divide(i128 %a, i128 %b) { %q = sdiv i128 %a, %b ret i128 %q }
      define double @root({ i32, double } %s) {
        %x = extractvalue { i32, double } %s, 1
        %r = call double @cbrt(double %x)
        ret double %r
      }
      define i32 @back(i32 %x) { %r = call i32 @twice(i32 %x) ret i32 %r }`;
    const output = evaluate(
      command(),
      project,
      `
      const { divide, root, back } = compile(${JSON.stringify(ir)}, { imports: { twice: (x) => 2 * x } });
      console.log(String(divide(10n ** 30n, -7n)), String(root([0, 8])), String(back(21)));`,
    );
    expect(output).toBe(`${10n ** 30n / -7n} 2 42\n`);
  });

  test('faults in JIT code throw, and the process goes on', () => {
    const ir = `
      define i32 @memory() { %x = load volatile i32, ptr null ret i32 %x }
      define void @trap() { call void @llvm.trap() unreachable }
      define i32 @overflow() { %x = call i32 @overflow() %y = mul i32 %x, %x ret i32 %y }
      define void @spin() { br label %loop loop: br label %loop }
      define i32 @fine() { ret i32 7 }`;
    const output = evaluate(
      command(),
      project,
      `
      const code = compile(${JSON.stringify(ir)});
      const timed = compile(${JSON.stringify(ir)}, { timeout: 200 });
      for (const faulty of [code.memory, code.trap, code.overflow, timed.spin]) {
        try { faulty(); } catch (error) { console.log(error.code, error.kind); }
      }
      console.log(String(code.fine()));`,
    );
    const kinds = ['memory', 'trap', 'stack-overflow', 'timeout'];
    expect(output).toBe(`${kinds.map((kind) => `ERR_LLVM_TRAP ${kind}\n`).join('')}7\n`);
  });

  test('a program runs, and sanitize finds its bug', () => {
    const ir = `
      declare ptr @malloc(i64)
      declare i32 @putchar(i32)
      declare i32 @abs(i32)
      define i32 @main(i32 %n) { call i32 @putchar(i32 120)  %p = call ptr @malloc(i64 1)  store i32 %n, ptr %p
        %poison = add nsw i32 %n, 2147483647  call i32 @abs(i32 %poison)  ret i32 %n }`;
    // QEMU 7 keeps a record of every page that the checks of memory reserve, which uses up the machine's memory.
    const [sanitize, reason] = isEmulated ? [['poison'], 'poison'] : [true, 'out-of-bounds'];
    const output = evaluate(
      command(),
      project,
      `
      const { exitCode, stdout } = runMain(${JSON.stringify(ir)});
      try { runMain(${JSON.stringify(ir)}, ${JSON.stringify({ sanitize })}); } catch (error) { console.log(String(exitCode), stdout, error.reason); }`,
    );
    expect(output).toBe(`1 x ${reason}\n`);
  });

  test('bitcode is read, compiled off the event loop, and linked into WebAssembly', () => {
    const output = evaluate(
      command(),
      project,
      `
      const ctx = new Context();
      const mod = Module.parse(ctx, Module.parse(ctx, 'define i32 @answer() { ret i32 42 }').toBitcode());
      const objects = [await new TargetMachine({ triple: 'wasm32-unknown-unknown' }).emitObjectAsync(mod)];
      const { instance } = await WebAssembly.instantiate(link({ objects, kind: 'wasm', exports: ['answer'] }));
      console.log(String(instance.exports.answer()));`,
    );
    expect(output).toBe('42\n');
  });
}
