import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Builder, DIBuilder, type DIType, link, Module, TargetMachine } from 'llvm-native';
import { expect, test } from 'vitest';
import { hostRuntime } from '../link/sysroot.js';
import { run, scratchFolder } from '../support/tools.js';
import { ctx, di, emitVerified, gdb, int, mod } from './fixture.js';

const SOURCE = `struct Node { char tag; long value; struct Node *next; };
int steps = 40;
int main() {
  struct Node node = { 'n', 7, &node };
  for (int i = 0; i < 3; i++)
    node.value += i;
  return node.value;
}
`;

function buildProgram(directory: string, isOptimized = false): Module {
  const { i8, i32, i64, ptr, fn, namedStruct } = ctx.types;
  const program = new Module(ctx, 'program');
  const di = new DIBuilder(program, { file: { filename: 'program.c', directory }, isOptimized });
  const char = di.createBasicType({ name: 'char', sizeInBits: 8, encoding: 'DW_ATE_signed_char' });
  const long = di.createBasicType({ name: 'long', sizeInBits: 64, encoding: 'DW_ATE_signed' });
  const layout = namedStruct('Node', [i8, i64, ptr]);
  const nodeType = di.createStructType({
    name: 'Node',
    line: 1,
    layout,
    members: (self) => [
      { name: 'tag', type: char },
      { name: 'value', type: long },
      { name: 'next', type: di.createPointerType({ type: self }) },
    ],
  });
  di.createGlobalVariable(program.addGlobal('steps', i32, { initializer: 40 }), { line: 2, type: int });

  const main = program.addFunction('main', fn(i32, []));
  const scope = di.createFunction(main, { line: 3, type: di.createSubroutineType({ result: int }) });
  const b = new Builder(main.appendBlock());
  b.debugLocation = { line: 4 };
  const node = b.variable(layout);
  di.insertDeclare(node, di.createLocalVariable({ name: 'node', scope, line: 4, type: nodeType }), b);
  [i8.const(110), i64.const(7), node].forEach((value, i) => b.store(value, b.gep(layout, node, [0, i])));

  const loop = di.createLexicalBlock({ scope, line: 5 });
  b.debugLocation = { line: 5, scope: loop };
  const counter = b.variable(i32);
  di.insertDeclare(counter, di.createLocalVariable({ name: 'i', scope: loop, line: 5, type: int }), b);
  b.for(i32.const(0), 3, (i) => {
    b.store(i, counter);
    b.debugLocation = { line: 6, scope: loop };
    const value = b.gep(layout, node, [0, 1]);
    b.store(b.add(b.load(i64, value), b.sext(i, i64)), value);
  });
  b.debugLocation = { line: 7 };
  b.ret(b.trunc(b.load(i64, b.gep(layout, node, [0, 1])), i32));
  return program;
}

test('gdb stops on a source line and prints a local struct, with finalize never called', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'program.c'), SOURCE);
  const executable = join(folder, 'program');
  link({
    ...hostRuntime,
    kind: 'executable',
    objects: [readFileSync(emitVerified(buildProgram(folder)))],
    output: executable,
  });
  const session = gdb(executable, [
    'break program.c:6 if i == 2',
    'break 7',
    'run',
    'print node',
    'continue',
    'print node.next->next->value',
    'print steps',
    'info locals',
  ]);
  expect(session).toMatch(
    /Breakpoint 1, main \(\) at program.c:6\n6\s+node.value \+= i;\n\$1 = \{tag = 110 'n', value = 8, next = 0x/,
  );
  expect(session).toMatch(/main \(\) at program.c:7\n7\s+return node.value;\n\$2 = 10\n\$3 = 40\nnode = \{.*\}\n$/);
});

test('gdb sees the types as it sees those that clang makes from C', () => {
  const { i8, i32, i64, ptr, array, struct } = ctx.types;
  const unsigned = di.createBasicType({ name: 'unsigned int', sizeInBits: 32, encoding: 'DW_ATE_unsigned' });
  const char = di.createBasicType({ name: 'char', sizeInBits: 8, encoding: 'DW_ATE_signed_char' });
  const id = di.createTypedef({ name: 'id', type: di.createQualifiedType('volatile', int) });
  const color = di.createEnumerationType({ name: 'Color', type: int, enumerators: { red: -1, green: 0, blue: 4 } });
  const a = di.createStructType({ name: 'A', layout: struct([i8, array(i32, 6), ptr, i32]) });
  const b = di.createUnionType({
    name: 'B',
    sizeInBits: 64,
    members: [
      { name: 'a', type: di.createPointerType({ type: a }) },
      { name: 'id', type: id },
    ],
  });
  di.setMembers(a, [
    { name: 'c', type: di.createQualifiedType('const', char) },
    { name: 'grid', type: di.createArrayType({ type: id, dimensions: [2, 3] }) },
    { name: 'b', type: b },
    { name: 'color', type: color },
  ]);
  const bits = di.createStructType({
    name: 'Bits',
    sizeInBits: 32,
    members: [
      { kind: 'bitField', name: 'low', type: unsigned, offsetInBits: 0, sizeInBits: 3 },
      { kind: 'bitField', name: 'high', type: int, offsetInBits: 3, sizeInBits: 9 },
      { name: 'rest', type: di.createArrayType({ type: char, dimensions: [{}] }), offsetInBits: 16 },
    ],
  });
  const opaque = di.createPointerType({ type: di.createForwardDeclaration({ name: 'Opaque' }) });
  const callback = di.createPointerType({
    type: di.createSubroutineType({ params: [opaque, di.createPointerType()], varArg: true }),
  });
  const vector = di.createArrayType({ type: int, dimensions: [4], vector: true });
  const globals: Record<string, DIType> = { a, color, bits, callback, vector };
  for (const [name, type] of Object.entries(globals)) {
    di.createGlobalVariable(mod.addGlobal(name, array(i64, 8), { initializer: array(i64, 8).zero }), { type });
  }

  const reference = join(scratchFolder(), 'reference.o');
  run('clang-22', ['-g', '-c', '-xc', '-', '-o', reference], {
    input: `
    typedef volatile int id;
    enum Color { red = -1, green, blue = 4 } color;
    union B { struct A *a; id id; };
    struct A { const char c; id grid[2][3]; union B b; enum Color color; } a;
    struct Bits { unsigned low : 3; int high : 9; char rest[]; } bits;
    struct Opaque;
    void (*callback)(struct Opaque *, void *, ...);
    int __attribute__((vector_size(16))) vector;`,
  });
  const commands = Object.keys(globals).flatMap((name) => [`ptype /o ${name}`, `print sizeof(${name})`]);
  const expected = gdb(reference, commands);
  expect(expected).toContain('id grid[2][3];');
  expect(gdb(emitVerified(), commands)).toBe(expected);
});

test('optimised code keeps its variables, and valid debug info', () => {
  const program = buildProgram('', true);
  program.optimize('O2');
  expect(run('llvm-dwarfdump-22', ['--name=node', emitVerified(program)])).toContain('DW_TAG_variable');
});

test.each([
  ['x86_64-pc-windows-msvc', '.debug$T'],
  ['arm64-apple-macosx', '__debug_info'],
  ['wasm32-unknown-unknown', '.debug_info'],
])('%s gets its own format', (triple, section) => {
  const target = new TargetMachine({ triple });
  const module = new Module(ctx, 'm', { target });
  const { i32 } = ctx.types;
  new DIBuilder(module).createGlobalVariable(module.addGlobal('g', i32, { initializer: 1 }), { type: int });
  expect(target.emitAssembly(module)).toContain(section);
});
