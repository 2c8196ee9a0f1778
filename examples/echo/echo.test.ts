import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, Module } from 'llvm-native';
import { expect, test } from 'vitest';
import { findLlvm, root, run, scratchFolder } from '../../test/support/tools.js';
import { echo } from './module.js';

const folder = scratchFolder();
const input = (name: string) => join(root, 'examples/echo/inputs', name);
const opcodes = new Set<string>();

function withoutMetadata(text: string) {
  return text
    .replace(/^(; ModuleID|!| +#dbg_).*\n/gm, '')
    .replace(/,? ![\w.]+ !\d+/g, '')
    .replace(/metadata !\d+/g, 'metadata !')
    .trim();
}

function disassembled(file: string) {
  if (file.endsWith('.bc')) return run('llvm-dis-22', [file, '-o', '-']);
  run('llvm-as-22', [file, '-o', `${file}.bc`]);
  return disassembled(`${file}.bc`);
}

function expectEcho(file: string, expected = disassembled(file)) {
  using from = new Context();
  using to = new Context();
  const copy = echo(Module.read(from, file), to);
  expect(withoutMetadata(copy.toString())).toBe(withoutMetadata(expected));
  for (const block of copy.functions.flatMap((fn) => fn.blocks)) {
    for (const { opcode } of block.instructions) opcodes.add(opcode);
  }
}

const LINUX = '--target=x86_64-linux-gnu';
const CLANG_RUNS = [
  ['features.c', LINUX, '-ffreestanding'],
  ['features.c', LINUX, '-ffreestanding', '-g', '-fno-discard-value-names', '-mavx2'],
  ['classes.cpp', LINUX],
  ['classes.cpp', '--target=x86_64-pc-windows-msvc'],
  ['classes.cpp', '--target=i686-pc-windows-msvc'],
].flatMap((args) => ['-O0', '-O2'].map((level) => [[...args, level]]));

test.each(CLANG_RUNS)('clang %s', ([source, ...flags]) => {
  const file = join(folder, 'clang.bc');
  run('clang-22', ['-c', '-emit-llvm', '-w', input(source), ...flags, '-o', file]);
  expectEcho(file);
});

test('IR that no C compiler writes', () => {
  const file = join(folder, 'rare.ll');
  writeFileSync(file, readFileSync(input('rare.ll')));
  expectEcho(file);
});

test('metadata as arguments', () => {
  const file = join(folder, 'arguments.ll');
  writeFileSync(
    file,
    `define double @f(double %x) strictfp {
      call void @llvm.experimental.noalias.scope.decl(metadata !0)
      %y = call double @llvm.experimental.constrained.sqrt.f64(double %x, metadata !"round.upward", metadata !"fpexcept.strict") strictfp
      ret double %y
    }
    !0 = !{!1}
    !1 = distinct !{!1, !2, !"scope"}
    !2 = distinct !{!2, !"domain"}`,
  );
  expectEcho(file);
});

test('100 seeds of llvm-stress', () => {
  const stems = Array.from({ length: 100 }, (_, seed) => join(folder, `stress${seed}`));
  stems.forEach((stem, seed) =>
    run('llvm-as-22', ['-o', `${stem}.bc`], { input: run('llvm-stress-22', [`-seed=${seed}`]) }),
  );
  run(
    'llvm-dis-22',
    stems.map((stem) => `${stem}.bc`),
  );
  for (const stem of stems) expectEcho(`${stem}.bc`, readFileSync(`${stem}.ll`, 'utf8'));
});

test("together, these have each of LLVM's opcodes", () => {
  const definitions = readFileSync(join(findLlvm().includeDirectory, 'llvm/IR/Instruction.def'), 'utf8');
  const all = [...definitions.matchAll(/^HANDLE_(?!USER)\w+_INST *\( *\d+, *(\w+)/gm)].map(([, name]) =>
    name.toLowerCase().replace('atomiccmp', 'cmp').replace('vaarg', 'va_arg'),
  );
  expect([...opcodes].sort()).toEqual(all.sort());
});

test('the command prints the copy', () => {
  const file = join(folder, 'rare.ll');
  const output = run(process.execPath, ['scripts/run-example.mjs', 'examples/echo/main.ts', file]);
  expect(withoutMetadata(output)).toBe(withoutMetadata(disassembled(file)));
});
