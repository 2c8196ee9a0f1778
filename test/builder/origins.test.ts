import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { Builder, Context, DIBuilder, type Instruction, Module, TargetMachine, type Value } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { root, run, scratchFolder } from '../support/tools.js';
import { startRecording, taggedLines } from './origins-fixture.js';

const file = import.meta.filename;
const lineOf = taggedLines(file);
const lineFor = (value: Value) => (value as Instruction).origin?.line;

describe("an instruction's origin", () => {
  test("is the file, line and column of the user's call", () => {
    const { b, x } = startRecording();
    const sum = b.add(x, 1) as Instruction; // @sum
    const column = readFileSync(file, 'utf8').split('\n')[lineOf('sum') - 1].indexOf('add') + 1;
    expect(sum.origin).toEqual({ file, line: lineOf('sum'), column });
    expect(b).toBeInstanceOf(Builder);
    expect(b.constructor).toBe(Builder);
  });

  test('is undefined without the option, and for what was parsed', () => {
    const { b, x } = startRecording({ origins: false });
    expect(lineFor(b.add(x, 1))).toBeUndefined();
    const parsed = Module.parse(new Context({ origins: true }), 'define void @f() { ret void }');
    expect(parsed.functions[0].blocks[0].instructions[0].origin).toBeUndefined();
    expect(() => new Context({ origins: 1 as never })).toThrow('new Context: origins must be a boolean, got 1');
  });

  test("is the helper's call for what a helper builds, and the inner call for what its callback builds", () => {
    const { b, f, x, i32 } = startRecording();
    const body = (i: Value, loop: { break(): void }) => {
      const leave = () => loop.break(); // @break
      b.if(b.icmp('eq', i, 3), leave); // @if
    };
    b.variable(i32, 1); // @variable
    b.malloc(i32, { count: x }); // @malloc
    b.for(0, x, body); // @for
    b.ret(0); // @ret
    const built = (tag: string) =>
      f.blocks.flatMap((block) => block.instructions.filter((each) => lineFor(each) === lineOf(tag)));
    const tags = ['variable', 'malloc', 'for', 'if', 'break', 'ret'];
    expect(
      tags.map((tag) =>
        built(tag)
          .map(({ opcode }) => opcode)
          .join(' '),
      ),
    ).toEqual(['alloca store', 'zext mul call', 'br phi icmp br br add br', 'icmp br', 'br', 'ret']);
  });

  test('is found behind a bound method, a subclass and a failed call', () => {
    const { f, x } = startRecording();
    class Emitter extends Builder {
      twice = (value: Value) => this.add(value, value); // @twice
    }
    const b = new Emitter(f.blocks[0]);
    expect(lineFor(b.twice(x))).toBe(lineOf('twice'));
    expect(() => b.add(x, 0.5)).toThrow(/^add: /);
    const [negated] = [x].map(b.sub.bind(b, x, x, 'zero')); // @bound
    expect(lineFor(negated)).toBe(lineOf('bound'));
  });

  test('leaves the settings of stack traces alone, and works whatever they are', () => {
    const { b, x } = startRecording();
    const { stackTraceLimit, prepareStackTrace } = Error;
    const format = () => 42;
    Object.assign(Error, { stackTraceLimit: 0, prepareStackTrace: format });
    const sum = b.add(x, 1) as Instruction;
    const after = [Error.stackTraceLimit, Error.prepareStackTrace];
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    expect(after).toEqual([0, format]);
    expect(sum.origin?.file).toBe(file);
  });

  test('does not pass to an instruction that reuses the memory of an erased one', () => {
    const { ctx, b, f, x } = startRecording();
    for (const sum of Array.from({ length: 100 }, () => b.add(x, x) as Instruction)) sum.erase();
    const plain = raw.LLVMCreateBuilderInContext(ctx.ref);
    raw.LLVMPositionBuilderAtEnd(plain, raw.LLVMValueAsBasicBlock(f.blocks[0].ref));
    const sums = Array.from({ length: 100 }, () => ctx.wrap(raw.LLVMBuildAdd(plain, x.ref, x.ref, '')));
    expect(new Set(sums.map(lineFor))).toEqual(new Set([undefined]));
  });

  test("stays with an instruction's clone, and does not pass to its replacement", () => {
    const { b, x } = startRecording();
    const first = b.add(x, 1) as Instruction; // @first
    const second = b.add(x, 2); // @second
    expect(lineFor(b.clone(first))).toBe(lineOf('first'));
    first.replaceAllUsesWith(second);
    expect([lineFor(first), lineFor(second)]).toEqual([lineOf('first'), lineOf('second')]);
  });

  test('a dead builder still names the method', () => {
    const { b, x } = startRecording();
    b.dispose();
    expect(() => b.add(x, 1)).toThrow(/^add: the builder was disposed of/);
  });

  test('can be set through the raw API, from its own nodes only', () => {
    const { ctx, b, x } = startRecording({ origins: false });
    const sum = b.add(x, 1) as Instruction;
    raw.LLVMNativeSetInstructionOrigin(sum.ref, raw.LLVMNativeGetOriginNode(ctx.ref, 'C:\\a (b):1.ts', 70_000, 80_000));
    expect(sum.origin).toEqual({ file: 'C:\\a (b):1.ts', line: 70_000, column: 80_000 });
    expect(() => raw.LLVMNativeSetBuilderOrigin(b.ref, ctx.mdNode(['x']).ref)).toThrow('LLVMNativeGetOriginNode');
  });
});

test.each([false, true])('origins change no text, bitcode or object (debug info: %s)', (hasDebugInfo) => {
  const outputs = [false, true].map((origins) => {
    const { b, f, mod, x, i32 } = startRecording({ origins });
    const di = hasDebugInfo ? new DIBuilder(mod, { file: 'a.rc' }) : undefined;
    di?.createFunction(f, { line: 1 });
    if (di) b.debugLocation = { line: 2, column: 3 };
    const total = b.variable(i32, 0);
    b.for(0, x, (i) => void b.store(b.add(b.load(i32, total), b.mul(i, i)), total));
    b.ret(b.load(i32, total));
    const snapshot = () => [mod.toString(), mod.toBitcode(), new TargetMachine().emitObject(mod)];
    const before = snapshot();
    mod.optimize('O2');
    return [before, snapshot()];
  });
  expect(outputs[1]).toEqual(outputs[0]);
});

test.each(['cjs', 'esm'] as const)('node --enable-source-maps gives the place in the TypeScript, for %s', (format) => {
  const folder = scratchFolder();
  const [source, outfile] = [
    join(folder, 'my (new) compiler.ts'),
    join(folder, format === 'cjs' ? 'out.cjs' : 'out.mjs'),
  ];
  const entry = format === 'cjs' ? join(root, 'dist/index.js') : pathToFileURL(join(root, 'dist/index.mjs'));
  const lines = [
    `import { Builder, Context, Module } from ${JSON.stringify(entry)};`,
    'const ctx: Context = new Context({ origins: true });',
    "const f = new Module(ctx, 'm').addFunction('f', ctx.types.fn(ctx.types.void, []));",
    'const b = new Builder(f.appendBlock());',
    'console.log(JSON.stringify(b.ret().origin));',
  ];
  writeFileSync(source, lines.join('\n'));
  buildSync({ entryPoints: [source], outfile, format, minify: true, sourcemap: true });
  const originWith = (...flags: string[]) => JSON.parse(run(process.execPath, [...flags, outfile]));
  expect(originWith('--enable-source-maps')).toEqual({ file: source, line: 5, column: lines[4].indexOf('ret') + 1 });
  expect(originWith()).toMatchObject({ file: outfile, line: 1 });
});
