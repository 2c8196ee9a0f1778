import {
  type BasicBlock,
  Builder,
  DisposedError,
  DominatorTree,
  LoopInfo,
  PostDominatorTree,
  UsageError,
} from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { parse, SUM_LOOP } from './fixture.js';

const names = (blocks: BasicBlock[]) => blocks.map((block) => block.name).join();

function open(source: string) {
  const [fn] = parse(source).functions;
  return { fn, at: Object.fromEntries(fn.blocks.map((block) => [block.name, block])) };
}

const DIAMOND = `define i32 @f(i1 %c, i32 %x) {
  entry: %a = add i32 %x, 1  br i1 %c, label %left, label %right
  left: %b = add i32 %a, 1  br label %join
  right: br label %join
  join: ret i32 %a
  island: br label %join
}`;

const NEST = `define void @f(i1 %c) {
  entry: br label %outer
  outer: br label %inner
  inner: %i = phi i32 [0, %outer], [%next, %inner]  %next = add i32 %i, 1  %more = icmp ult i32 %next, 10
    br i1 %more, label %inner, label %latch
  latch: br i1 %c, label %outer, label %exit
  exit: ret void
}`;

describe('dominators', () => {
  test('of a diamond', () => {
    const { fn, at } = open(DIAMOND);
    const tree = new DominatorTree(fn);
    expect(names(tree.roots)).toBe('entry');
    expect(names(tree.children(at.entry))).toBe('left,right,join');
    expect(tree.immediateDominator(at.join)).toBe(at.entry);
    expect([tree.immediateDominator(at.entry), tree.immediateDominator(at.island)]).toEqual([undefined, undefined]);
    expect([names(tree.frontier(at.left)), names(tree.frontier(at.entry))]).toEqual(['join', '']);
    expect(tree.commonDominator(at.left, at.right)).toBe(at.entry);
    expect(tree.commonDominator(at.left, at.island)).toBeUndefined();
    expect([tree.isReachable(at.join), tree.isReachable(at.island)]).toEqual([true, false]);
    expect([tree.dominates(at.left, at.left), tree.properlyDominates(at.left, at.left)]).toEqual([true, false]);
  });

  test('of instructions and arguments', () => {
    const { fn, at } = open(DIAMOND);
    const [[a, branch], [b], [ret]] = [at.entry, at.left, at.join].map((block) => block.instructions);
    const [tree, post] = [new DominatorTree(fn), new PostDominatorTree(fn)];
    const pairs = [
      [a, branch],
      [branch, a],
      [a, b],
      [b, ret],
      [fn.params[0], a],
      [at.entry, a],
      [a, at.entry],
      [ret, a],
    ];
    expect(pairs.map(([x, y]) => +tree.dominates(x, y)).join('')).toBe('10101100');
    expect(pairs.map(([x, y]) => +post.dominates(x, y)).join('')).toBe('01000111');
  });

  test('post-dominators of a diamond', () => {
    const { fn, at } = open(DIAMOND);
    const tree = new PostDominatorTree(fn);
    expect(names(tree.roots)).toBe('join');
    expect(tree.immediateDominator(at.entry)).toBe(at.join);
    expect(tree.immediateDominator(at.join)).toBeUndefined();
    expect(names(tree.frontier(at.left))).toBe('entry');
  });

  test('agree with the definition on random graphs', () => {
    let seed = 1;
    const random = (bound: number) => (seed = (seed * 48271) % 0x7fffffff) % bound;
    for (let round = 0; round < 30; round++) {
      const edges = Array.from({ length: 9 }, () => [1 + random(8), 1 + random(8)]);
      const text = edges.map(([yes, no], i) => `b${i}: br i1 %c, label %b${yes}, label %b${no}`).join('\n');
      const { fn } = open(`define void @f(i1 %c) { ${text} }`);
      const [tree, blocks] = [new DominatorTree(fn), fn.blocks];
      blocks.forEach((removed, i) => {
        const reached = new Set(i === 0 ? [] : [0]);
        for (const from of reached) for (const to of edges[from]) if (to !== i) reached.add(to);
        expect(blocks.map((block) => tree.dominates(removed, block))).toEqual(blocks.map((_, j) => !reached.has(j)));
      });
    }
  });

  test('follow changes to the function', () => {
    const { fn, at } = open(DIAMOND);
    const tree = new DominatorTree(fn);
    expect(tree.dominates(at.left, at.join)).toBe(false);
    at.right.terminator?.erase();
    expect(() => tree.roots).toThrow(/the block %right has no terminator/);
    new Builder(at.right).br(at.left);
    expect(tree.dominates(at.left, at.join)).toBe(true);
    fn.runPasses('simplifycfg');
    expect(tree.children(at.entry)).toEqual([]);
    fn.erase();
    expect(tree.isAlive).toBe(false);
    expect(() => tree.roots).toThrow(DisposedError);
  });

  test("refuse a declaration, and what is not the function's", () => {
    const [f, sum, outside] = parse(`${DIAMOND}${SUM_LOOP}\ndeclare void @outside()`).functions;
    expect(() => new DominatorTree(outside)).toThrow(/^new DominatorTree: .*@outside has no body/);
    expect(() => new DominatorTree(f).children(sum.blocks[1])).toThrow(/%loop is no block.* of @f/);
    expect(() => new DominatorTree(f).dominates(sum, sum)).toThrow(/@sum is no block/);
    expect(() => (Object.create(DominatorTree.prototype) as DominatorTree).roots).toThrow(UsageError);
    expect(() => new LoopInfo({} as never)).toThrow(/must be a FunctionValue/);
  });
});

describe('loops', () => {
  test('of a nest', () => {
    const { fn, at } = open(NEST);
    const info = new LoopInfo(fn);
    const [outer, inner] = info.loops;
    expect(info.outermost.map((loop) => loop === outer)).toEqual([true]);
    expect([outer.blocks, outer.latches, outer.exitingBlocks, outer.exitBlocks].map(names)).toEqual([
      'outer,inner,latch',
      'latch',
      'latch',
      'exit',
    ]);
    expect([outer.preheader?.name, inner.header.name, outer.depth, inner.depth]).toEqual(['entry', 'inner', 1, 2]);
    expect([outer.tripCount, inner.tripCount]).toEqual([undefined, 10]);
    expect(inner.parent).toBe(outer);
    expect(outer.subloops[0]).toBe(inner);
    expect(info.loopFor(at.latch)).toBe(outer);
    expect(info.loopFor(at.exit)).toBeUndefined();
    expect([outer.contains(at.inner), inner.contains(at.latch)]).toEqual([true, false]);
  });

  test('a loop dies when the function no longer has it', () => {
    const { fn, at } = open(NEST);
    const info = new LoopInfo(fn);
    const [outer, inner] = info.loops;
    at.latch.terminator?.erase();
    new Builder(at.latch).br(at.exit);
    expect([outer.isAlive, inner.isAlive, inner.depth]).toEqual([false, true, 1]);
    expect(() => outer.blocks).toThrow(DisposedError);
    info.dispose();
    expect(() => inner.blocks).toThrow(DisposedError);
  });
});
