// Results that are kept between calls never differ from those worked out afresh.
import {
  Builder,
  Context,
  DominatorTree,
  LinkError,
  LoopInfo,
  Module,
  PostDominatorTree,
  VerifyError,
} from 'llvm-native';
import type { BasicBlock, CallInst, FunctionValue, PHINode, SwitchInst, Value } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { randomFrom } from '../safety/calls.mjs';
import { needsSystem } from '../support/host';
import { run, runScript } from '../support/tools';

const functionOf = (mod: Module, name = 'f') => mod.getFunction(name) as FunctionValue;
const terminatorOf = (block: BasicBlock) => block.terminator as NonNullable<BasicBlock['terminator']>;
const lines = (n: number, line: (i: number) => string) => Array.from({ length: n }, (_, i) => line(i)).join('\n');

describe('a printed value', () => {
  const valuesOf = (mod: Module): Value[] => [
    ...[...mod.globals, ...mod.aliases, ...mod.ifuncs],
    ...mod.functions.flatMap((f) => [f, ...f.params, ...f.blocks.flatMap((block) => [block, ...block.instructions])]),
  ];

  /** LLVM-C's own function keeps nothing. */
  function expectAsInLlvm(values: Value[]) {
    expect(values.map(String)).toEqual(values.map((value) => raw.LLVMPrintValueToString(value.ref).trim()));
  }

  function expectInAnyOrder(mod: Module) {
    const random = randomFrom(1);
    const records = mod.functions.flatMap((f) =>
      f.blocks.flatMap((b) => b.instructions.flatMap((i) => i.debugRecords)),
    );
    for (const record of records) expect(String(record)).toBe(raw.LLVMPrintDbgRecordToString(record.ref).trim());
    const values = valuesOf(mod);
    expectAsInLlvm([...values, ...values.map(() => values[random(values.length)]), ...values.reverse()]);
  }

  const NUMBERED = `
    target datalayout = "P1"
    %0 = type { i32 }
    $c = comdat any
    @0 = global ptr addrspace(1) blockaddress(@g, %2), !note !3 #3
    @text = constant [6 x i8] c"#1 !1\\22", comdat($c)
    @typed = global %0 zeroinitializer
    @a = alias i32, ptr @0
    @i = ifunc void (), ptr addrspace(1) @g, !note !4
    declare void @h() #0
    define void @f(i32) { %2 = load %0, ptr @0, !note !1  call void @h() #1  call void @h() #2, !note !0  ret void }
    define ptr @g(i32) #0 { br label %2  call void @h() #2, !note !2  call void asm "#2 !2", ""() #0  ret ptr @0 }
    define i32 @"#1"(i32 %x) { %1 = add i32 %x, 1  %r = call i32 @llvm.read_register.i32(metadata !5)  ret i32 %1, !note !4 }
    define i32 @plain(i32) { %2 = add i32 %0, 1  ret i32 %2 }
    attributes #0 = { nounwind }
    attributes #1 = { cold }
    attributes #2 = { noinline }
    attributes #3 = { "key"="value" }
    !named = !{!0}
    !0 = !{i32 0}
    !1 = !{!0, !2}
    !2 = distinct !{!2}
    !3 = !{i32 3}
    !4 = !{i32 4}
    !5 = !{!"sp"}`;

  test('is what LLVM prints, whatever was printed before', () => {
    using ctx = new Context();
    expectInAnyOrder(Module.parse(ctx, NUMBERED));
  });

  test.each(['-O0', '-O2'])('is so with the debug info of clang %s', (level) => {
    const source = `struct P { int x, y; } origin; void use(struct P *); __attribute__((cold)) void fail(void);
      static int twice(int n) { return 2 * n; }
      int first(int n) { struct P p = {n, twice(n)}; again: use(&p); if (p.x) goto again; return p.y; }
      int second(int *a, int n) { int s = 0; for (int i = 0; i < n; i++) if (a[i]) use(&origin); else fail(); return s; }`;
    using ctx = new Context();
    expectInAnyOrder(
      Module.parse(ctx, run('clang-22', ['-g', level, '-S', '-emit-llvm', '-xc', '-', '-o-'], { input: source })),
    );
  });

  test('is so in a graph', () => {
    using ctx = new Context();
    const dot = functionOf(Module.parse(ctx, NUMBERED)).toDot();
    expect(dot).toContain('%2 = load %0, ptr @0, align 4, !note !');
    expect(dot).toContain('call addrspace(1) void @h() #');
  });

  test('follows every change, also through the raw API', () => {
    using ctx = new Context();
    const mod = Module.parse(ctx, NUMBERED);
    const [f, plain] = [functionOf(mod), functionOf(mod, 'plain')];
    const changes = [
      () => (plain.params[0].name = 'x'),
      () => raw.LLVMSetValueName2(plain.params[0].ref, ''),
      () => functionOf(mod, 'h').attributes.add('cold'),
      () => raw.LLVMGetIntrinsicDeclaration(mod.ref, raw.LLVMLookupIntrinsicID('llvm.trap'), []),
      () => mod.getIntrinsic('llvm.debugtrap'),
      () => mod.addNamedMetadata('more', ctx.mdNode([7])),
      () => f.blocks[0].instructions[0].erase(),
      () => mod.link(Module.parse(ctx, 'define void @linked() minsize { ret void }')),
    ];
    for (const change of changes) {
      for (const owner of [f, plain]) {
        const before = owner.blocks[0].instructions;
        before.forEach(String);
        if (owner === f) change();
        expectAsInLlvm(before.filter((each) => each.isAlive));
      }
      expectAsInLlvm(valuesOf(mod));
    }
  });
});

describe('an analysis', () => {
  const SIZE = 12;

  /** What can be reached from `start` without passing `avoided`. */
  function reach(start: BasicBlock, avoided?: BasicBlock) {
    const seen = new Set(start === avoided ? [] : [start]);
    for (const block of seen) for (const next of block.successors) if (next !== avoided) seen.add(next);
    return seen;
  }

  test('agrees with the definitions after each edit', () => {
    const random = randomFrom(7);
    const target = () => `label %b${1 + random(SIZE - 1)}`;
    using ctx = new Context();
    const body = lines(SIZE, (i) => `b${i}: br i1 %c, ${target()}, ${target()}`);
    const f = functionOf(Module.parse(ctx, `define void @f(i1 %c) {\n${body} }`));
    const [tree, post] = [new DominatorTree(f), new PostDominatorTree(f)];
    const b = new Builder(ctx);
    const any = () => f.blocks[1 + random(SIZE - 1)];
    const branching = () => terminatorOf(f.blocks.filter((block) => block.successors.length > 0)[0]);
    const rebuild = (block: BasicBlock, build: () => void) => (
      terminatorOf(block).erase(),
      b.positionAtEnd(block),
      build()
    );
    const edits = [
      () => branching().setOperand(1, any()),
      () => raw.LLVMSetSuccessor(branching().ref, 0, raw.LLVMValueAsBasicBlock(any().ref)),
      () => rebuild(any(), () => b.condBr(f.params[0], any(), any())),
      () => rebuild(any(), () => (random(3) === 0 ? b.ret() : b.br(any()))),
      () => any().moveAfter(any()),
      (old = any(), other = any()) => old !== other && old.replaceAllUsesWith(other),
    ];
    const names = (blocks: BasicBlock[]) => blocks.map((block) => block.name);
    for (let round = 0; round < 120; round++) {
      edits[round % edits.length]();
      const { blocks } = f;
      const reachable = reach(blocks[0]);
      const a = any();
      const undominated = reach(blocks[0], a);
      const dominates = (block: BasicBlock) => reachable.has(block) && !undominated.has(block);
      expect(names(blocks.filter((each) => reachable.has(each) && tree.dominates(a, each)))).toEqual(
        names(blocks.filter(dominates)),
      );
      const frontier = blocks.filter((each) => each.predecessors.some(dominates) && (each === a || !dominates(each)));
      expect(names(tree.frontier(a))).toEqual(names(frontier));
      const controlling = blocks.filter(
        (each) => each.successors.some((next) => post.dominates(a, next)) && !post.properlyDominates(a, each),
      );
      expect(names(post.frontier(a))).toEqual(names(controlling));
    }
  });

  test('notices a terminator that is gone, and a new bound of a loop', () => {
    using ctx = new Context();
    const f = functionOf(
      Module.parse(
        ctx,
        `define void @f() { entry: br label %l
        l: %i = phi i32 [0, %entry], [%n, %l]  %n = add i32 %i, 1  %c = icmp ult i32 %n, 9  br i1 %c, label %l, label %end
        end: ret void }`,
      ),
    );
    const [loop] = new LoopInfo(f).loops;
    expect(loop.tripCount).toBe(9);
    loop.header.instructions[2].setOperand(1, ctx.types.i32.const(5));
    expect(loop.tripCount).toBe(5);
    terminatorOf(f.blocks[2]).erase();
    expect(() => loop.blocks).toThrow('has no terminator yet');
  });
});

test('a block that a phi has come to name cannot be erased', () => {
  using ctx = new Context();
  const text = `define void @f() { entry: br label %j\nj: %p = phi i32 [0, %entry]  ret void\n${lines(9, (i) => `d${i}: ret void`)} }`;
  const [, join, ...dead] = functionOf(Module.parse(ctx, text)).blocks;
  const phi = join.instructions[0] as PHINode;
  const one = ctx.types.i32.const(1);
  const ways = [
    (block: BasicBlock) => phi.addIncoming(one, block),
    (block: BasicBlock) => raw.LLVMAddIncoming(phi.ref, [one.ref], [raw.LLVMValueAsBasicBlock(block.ref)]),
    (block: BasicBlock) => (phi.addIncoming(one, join), phi.replaceIncomingBlock(join, block)),
  ];
  for (const name of ways) {
    const [spare, block] = dead.splice(0, 2);
    spare.erase();
    name(block);
    expect(() => block.erase()).toThrow(/is still used by `%p = phi/);
    phi.removeIncoming(block);
    block.erase();
  }
});

test('a large switch knows its cases', () => {
  using ctx = new Context();
  const f = functionOf(Module.parse(ctx, 'define void @f(i32 %x) { switch i32 %x, label %b []\nb: ret void }'));
  const [instruction, block] = [f.blocks[0].terminator as SwitchInst, f.blocks[1]];
  const [random, known] = [randomFrom(3), new Set<number>()];
  for (let round = 0; round < 1500; round++) {
    const n = random(140);
    const value = ctx.types.i32.const(n);
    if (known.delete(n)) {
      expect(() => instruction.addCase(value, block)).toThrow('duplicate case');
      instruction.removeCase(value);
      continue;
    }
    expect(() => instruction.removeCase(value)).toThrow('has no case');
    if (round % 50 === 0) raw.LLVMAddCase(instruction.ref, value.ref, raw.LLVMValueAsBasicBlock(block.ref));
    else instruction.addCase(value, block);
    known.add(n);
  }
  expect(
    new Set(
      String(instruction)
        .match(/(?<=i32 )\d+/g)
        ?.map(Number),
    ),
  ).toEqual(known);
});

test('inlining notices a caller that has become invalid since the last time', () => {
  using ctx = new Context();
  const text = 'define void @g() { ret void }  define void @f() { call void @g()  call void @g()  ret void }';
  const [first, second, last] = functionOf(Module.parse(ctx, text)).blocks[0].instructions as CallInst[];
  first.inline();
  last.erase();
  expect(() => second.inline()).toThrow(VerifyError);
});

describe('a run of links', () => {
  test('sees what changed in the destination meanwhile', () => {
    using ctx = new Context();
    const whole = Module.parse(ctx, '');
    const part = (name: string) =>
      Module.parse(ctx, `%T = type { i8 }  @${name} = external global %T  !list = !{!0}  !0 = !{i32 1}`);
    whole.link(part('a'));
    whole.setNamedMetadata('list', undefined);
    whole.link(part('b'));
    expect(whole.getNamedMetadata('list')).toHaveLength(1);
  });

  test('goes to the right module when another has been freed', () => {
    using ctx = new Context();
    for (let i = 0; i < 20; i++) {
      using whole = Module.parse(ctx, '');
      using part = Module.parse(ctx, `@g = global i32 ${i}  !list = !{!0}  !0 = !{i32 1}`);
      whole.link(part);
      expect(String(whole)).toContain(`@g = global i32 ${i}\n\n!list = !{!0}`);
    }
  });

  test.each([
    ['$c = comdat any  @c = global i32 0, comdat', '$c = comdat samesize  @c = global i32 0, comdat'],
    ['$c = comdat samesize  @c = global i32 0, comdat', '$c = comdat samesize  @c = global i64 0, comdat'],
    ['$c = comdat exactmatch  @c = global i32 0, comdat', '$c = comdat exactmatch  @c = global i32 1, comdat'],
    [
      '$c = comdat samesize  @v = global i8 0, comdat($c)  @c = alias i8, ptr @v',
      '$c = comdat samesize  @c = global i64 0, comdat',
    ],
    [
      '$c = comdat nodeduplicate  define void @c() comdat { ret void }',
      '$c = comdat nodeduplicate  define void @c() comdat { ret void }',
    ],
    ['@l = appending global [1 x i32] [i32 1]', '@l = appending global [1 x i64] [i64 1]'],
    ['@l = appending global [1 x i32] [i32 1], section "a"', '@l = appending global [1 x i32] [i32 1]'],
    [
      '!llvm.module.flags = !{!0}  !0 = !{i32 1, !"k", i32 1}',
      '!llvm.module.flags = !{!0}  !0 = !{i32 1, !"k", i32 2}',
    ],
  ])('changes nothing when %s meets %s', (ours, theirs) => {
    using ctx = new Context();
    const whole = Module.parse(ctx, ours);
    whole.link(Module.parse(ctx, '@earlier = global i32 0'));
    const before = String(whole);
    expect(() => whole.link(Module.parse(ctx, `@first = global i32 0  ${theirs}`))).toThrow(LinkError);
    expect(String(whole)).toBe(before);
  });

  test('appends each flag once', () => {
    using ctx = new Context();
    const part = (n: number) => Module.parse(ctx, `!llvm.module.flags = !{!0}  !0 = !{i32 5, !"k", !{i32 ${n}}}`);
    const whole = part(1);
    for (const n of [2, 3, 4]) whole.link(part(n));
    expect(String(whole)).toContain('!{i32 1, i32 2, i32 3, i32 4}');
  });
});

test('one process tries the bitcode of many threads', () => {
  needsSystem('linux', '/proc');
  const { stdout } = runScript(`
    import { readdirSync, readFileSync } from 'node:fs';
    import { Context, JIT, Module } from 'llvm-native';
    const bitcode = Module.parse(new Context(), 'define i32 @f() { ret i32 3 }').toBitcode();
    const parentOf = (id) => { try { return readFileSync('/proc/' + id + '/stat', 'utf8').split(') ')[1].split(' ')[1]; } catch {} };
    const [jit, children] = [new JIT(), new Set()];
    for (let i = 0; i < 8; i++) {
      (await jit.addAsync(bitcode)).dispose();
      for (const id of readdirSync('/proc')) if (parentOf(id) === String(process.pid)) children.add(id);
    }
    console.log(children.size);`);
  // A child leaves after half a second without work, which a busy machine may let pass.
  expect(Number(stdout)).toBeGreaterThan(0);
  expect(Number(stdout)).toBeLessThan(4);
});

test('a handle stays dead long after its context', () => {
  const { stdout } = runScript(`
    import { Context } from 'llvm-native';
    const kinds = ['void', 'half', 'float', 'double', 'ptr', 'i8', 'label', 'token'];
    function cycle() {
      const ctx = new Context();
      const types = kinds.map((kind) => ctx.types[kind]);
      ctx.dispose();
      return types[0];
    }
    for (let i = 0; i < 500; i++) cycle();
    const old = cycle();
    for (let i = 0; i < 6000; i++) cycle();
    for (const type of [old, cycle()]) try { String(type); } catch (error) { console.log(type.isAlive, error.name, error.message); }`);
  expect(stdout).toMatch(/^false DisposedError .*long ago\nfalse DisposedError .*its context was disposed of\n$/);
});
