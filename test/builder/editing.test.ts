import { inspect } from 'node:util';
import { Builder, DisposedError, Module, UsageError } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { compiled, parsed, verifyOutside } from './fixture.js';

const SOURCE = `
define i32 @twice(i32 %v) {
  %doubled = shl i32 %v, 1
  ret i32 %doubled
}
define i32 @f(i32 %x, ptr %p) {
entry:
  %a = add nsw i32 %x, 1
  %b = mul i32 %a, %a
  %spare = load i32, ptr %p, align 4
  switch i32 %x, label %join [ i32 1, label %one
                               i32 2, label %join ]
one:
  %called = call i32 @twice(i32 %b)
  br label %join
join:
  %r = phi i32 [ %b, %entry ], [ %b, %entry ], [ %called, %one ]
  ret i32 %r
}`;
const cell = new Int32Array(1);

describe('reading', () => {
  test('operands, users and uses', () => {
    const {
      named: { a, b, x, r, called },
    } = parsed(SOURCE);
    expect(b.operands).toEqual([a, a]);
    expect([a.left, a.opcode, a.flags, a.next, b.previous]).toEqual([x, 'add', { nsw: true }, b, a]);
    expect(a.users).toEqual([b]);
    expect(a.uses.map((use) => use.operandIndex).sort()).toEqual([0, 1]);
    expect(new Set(b.users)).toEqual(new Set([r, called]));
    expect(() => a.right.users).toThrow(/does not record the uses of a plain constant/);
  });

  test('edges', () => {
    const {
      f,
      named: { entry, one, join, b, called, r },
    } = parsed(SOURCE);
    expect(entry.successors).toEqual([join, one, join]);
    expect(join.predecessors.map((block) => block.name).sort()).toEqual(['entry', 'entry', 'one']);
    expect(entry.terminator.cases.map(([constant, block]) => [constant.value, block])).toEqual([
      [1n, one],
      [2n, join],
    ]);
    expect(r.incoming).toEqual([
      [b, entry],
      [b, entry],
      [called, one],
    ]);
    expect([f.entryBlock, one.parent, r.parent]).toEqual([entry, f, join]);
    expect([entry.terminator.isTerminator, r.isTerminator]).toEqual([true, false]);
  });

  test('console.log shows IR, or a placeholder', () => {
    const {
      named: { spare },
    } = parsed(SOURCE);
    expect(inspect(spare)).toBe('%spare = load i32, ptr %p, align 4');
    expect(JSON.stringify([spare])).toBe('["%spare = load i32, ptr %p, align 4"]');
    spare.erase();
    expect(inspect(spare)).toBe('[LoadInst (dead)]');
  });
});

describe('changing', () => {
  test('erasing what is used throws, and works once it is replaced', () => {
    const {
      mod,
      named: { a, b, x },
    } = parsed(SOURCE);
    expect(() => a.erase()).toThrow(/erase: %a is still used by `%b = mul i32 %a, %a`/);
    a.replaceAllUsesWith(x);
    a.erase();
    expect([a.isAlive, b.isAlive]).toEqual([false, true]);
    expect(() => a.name).toThrow(DisposedError);
    expect(compiled(mod)(5, cell)).toBe(25);
  });

  test('a replacement must fit', () => {
    const {
      ctx,
      mod,
      named: { a, b, p, one },
    } = parsed(SOURCE);
    const before = mod.toString();
    expect(() => a.replaceAllUsesWith(p)).toThrow('the replacement must be i32, got ptr');
    expect(() => a.replaceAllUsesWith(a)).toThrow('cannot replace itself');
    expect(() => a.replaceAllUsesWith(b)).toThrow('would come to use itself');
    expect(() => a.replaceAllUsesWith(mod.getFunction('twice').params[0])).toThrow('belongs to @twice');
    expect(() => a.right.replaceAllUsesWith(a)).toThrow('shared by the whole context');
    expect(() => p.replaceAllUsesWith(new Module(ctx, 'far').addGlobal('g', a.type))).toThrow(/module/);
    expect(() => one.replaceAllUsesWith(one.parent.entryBlock)).toThrow('entry block');
    expect(() => b.setOperand(2, a)).toThrow('the index must be below 2');
    expect(mod.toString()).toBe(before);
  });

  test('some uses, and one operand', () => {
    const {
      mod,
      named: { a, b, x },
    } = parsed(SOURCE);
    a.replaceUsesIf(x, (user, index) => user === b && index === 1);
    a.setOperand(1, 10);
    expect(compiled(mod)(5, cell)).toBe(75);
  });

  test('flags and memory properties', () => {
    const {
      named: { a, spare },
    } = parsed(SOURCE);
    Object.assign(a, { nuw: true, nsw: false });
    Object.assign(spare, { volatile: true, align: 16, ordering: 'seq_cst', syncScope: 'singlethread' });
    expect(String(a)).toBe('%a = add nuw i32 %x, 1');
    expect(String(spare)).toBe('%spare = load atomic volatile i32, ptr %p syncscope("singlethread") seq_cst, align 16');
    expect(() => (a.exact = true)).toThrow('the flag exact does not apply to add');
    expect(() => (spare.ordering = 'release')).toThrow(UsageError);
    spare.ordering = undefined;
    spare.flags = {};
    expect(String(spare)).toBe('%spare = load i32, ptr %p, align 16');
  });

  test('names', () => {
    const {
      f,
      named: { a, b, entry },
    } = parsed(SOURCE);
    a.name = 'é 😀';
    b.name = 'é 😀';
    expect([a.name, b.name.startsWith('é 😀'), b.name === a.name]).toEqual(['é 😀', true, false]);
    expect(() => (f.name = 'twice')).toThrow("already has a global named 'twice'");
    expect(() => (a.name = 'a\0')).toThrow('NUL');
    expect(() => (entry.terminator.name = 'end')).toThrow('void cannot have a name');
  });

  test('moving instructions and blocks', () => {
    const {
      f,
      mod,
      named: { a, b, spare, entry, one, join, r },
    } = parsed(SOURCE);
    spare.moveBefore(a);
    expect(entry.instructions.slice(0, 3)).toEqual([spare, a, b]);
    spare.moveAfter(r);
    expect(spare.parent).toBe(join);
    expect(() => spare.moveBefore(r)).toThrow('only phis may come before a phi');
    expect(() => spare.moveToEnd(one)).toThrow('nothing can follow the br');
    one.moveAfter(join);
    expect(f.blocks).toEqual([entry, join, one]);
    join.moveBefore(one);
    expect(() => one.moveBefore(entry)).toThrow('would become the entry block');
    verifyOutside(mod);
  });

  test('splitting a block updates the phis after it', () => {
    const {
      mod,
      named: { b, entry, r },
    } = parsed(SOURCE);
    const rest = entry.splitAt(b, 'rest');
    expect([entry.successors, b.parent, r.incoming[0][1]]).toEqual([[rest], rest, rest]);
    expect(compiled(mod)(1, cell)).toBe(8);
  });

  test('editing a switch and a phi, and erasing a block', () => {
    const {
      ctx,
      f,
      mod,
      named: { entry, one, join, r, called },
    } = parsed(SOURCE);
    expect(() => one.erase()).toThrow('%one is still used');
    entry.terminator.removeCase(1);
    expect(() => one.erase()).toThrow(/still used by `%r = phi/);
    const three = f.appendBlock('three');
    new Builder(three).br(join);
    entry.terminator.addCase(3, three);
    r.removeIncoming(one);
    r.addIncoming(ctx.types.i32.const(33), one).replaceIncomingBlock(one, three);
    one.erase();
    expect([one.isAlive, called.isAlive]).toEqual([false, false]);
    const run = compiled(mod);
    expect([run(1, cell), run(3, cell)]).toEqual([4, 33]);
  });

  test('cloning and inlining', () => {
    const {
      f,
      mod,
      named: { called, b },
    } = parsed(SOURCE);
    const copy = f.clone('copy');
    expect(String(copy).replace('@copy', '@f')).toBe(String(f));
    called.inline();
    expect([called.isAlive, b.isAlive]).toEqual([false, true]);
    expect(String(f)).not.toContain('call');
    expect(String(copy)).toContain('call i32 @twice');
    expect(compiled(mod)(1, cell)).toBe(8);
  });

  test('a function with a phi in its entry block is not inlined', () => {
    const { mod, named } = parsed(SOURCE.replace('%doubled =', '%never = phi i32\n%doubled ='));
    const before = String(mod);
    expect(() => named.called.inline()).toThrow(/entry block of .*@twice has a phi/);
    expect(String(mod)).toBe(before);
  });
});

test("toDot draws each edge, and escapes users' names", () => {
  const {
    f,
    named: { one },
  } = parsed(SOURCE);
  one.name = 'a"b\\{<|>}\n';
  const dot = f.toDot();
  expect(dot.match(/->/g)).toHaveLength(4);
  const withoutStrings = dot.replace(/"(?:[^"\\\n]|\\.)*"/g, 'S');
  expect(withoutStrings).toMatch(/^digraph S \{[^"{}<|\\]*\}\s*$/);
});

test('lists that were read before a change show it, however it was made', async () => {
  const {
    mod,
    named: { a, b, x, spare, entry },
  } = parsed(SOURCE);
  b.operands.length = 0;
  expect(b.operands).toEqual([a, a]);
  raw.LLVMSetOperand(b.ref, 1, x.ref);
  expect(b.operands).toEqual([a, x]);

  const seen: boolean[] = [];
  const look = () => void seen.push(entry.instructions.some((instruction) => instruction === spare));
  look();
  mod.getFunction('f').runPasses('look,dce,look', { passes: { look } });
  expect(seen).toEqual([true, true, false]);

  const running = mod.optimizeAsync('O0');
  expect(() => entry.instructions).toThrow(/in use/);
  await running;
  expect(entry.instructions).toContain(a);
  mod.dispose();
  expect(() => entry.instructions).toThrow(DisposedError);
});
