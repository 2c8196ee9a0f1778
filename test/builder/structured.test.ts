import { type Instruction, UsageError } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { compiled, start, verifyOutside } from './fixture.js';

const intToInt = () => start((t) => [t.i32, [t.i32]]);

describe('if', () => {
  test('goes on after a branch that returns', () => {
    const {
      b,
      mod,
      params: [n],
    } = intToInt();
    b.if(b.icmp('slt', n, 0), () => b.ret(b.neg(n)));
    b.ret(n);
    expect([-4, 0, 9].map((x) => compiled(mod)(x))).toEqual([4, 0, 9]);
  });

  test.each([false, true])('is complete when every branch returns, whether or not code follows (%s)', (follows) => {
    const {
      b,
      mod,
      params: [n],
    } = intToInt();
    b.if(
      b.icmp('slt', n, 0),
      () => b.ret(-1),
      () =>
        b.if(
          b.icmp('eq', n, 0),
          () => b.ret(0),
          () => b.ret(1),
        ),
    );
    if (follows) b.ret(b.add(n, 100));
    verifyOutside(mod);
    const sign = compiled(mod);
    expect([-4, 0, 9].map((x) => sign(x))).toEqual([-1, 0, 1]);
  });

  test('splits a block when the builder is in the middle of one', () => {
    const {
      b,
      mod,
      types,
      params: [n],
    } = intToInt();
    const slot = b.variable(types.i32, n);
    const result = b.load(types.i32, slot);
    b.ret(result);
    b.positionBefore(result);
    b.if(b.icmp('sgt', n, 10), () => b.store(10, slot));
    b.store(b.mul(b.load(types.i32, slot), 2), slot);
    const clampedTwice = compiled(mod);
    expect([clampedTwice(3), clampedTwice(50)]).toEqual([6, 20]);
  });

  test('yields a value, from nested branches and literals', () => {
    const {
      b,
      mod,
      types,
      params: [n],
    } = intToInt();
    const inner = () =>
      b.ifValue(
        b.icmp('eq', n, 0),
        () => 100,
        () => 200,
        { type: types.i32 },
      );
    b.ret(b.ifValue(b.icmp('slt', n, 0), () => -1, inner));
    const f = compiled(mod);
    expect([f(-5), f(0), f(5)]).toEqual([-1, 100, 200]);
  });

  test('takes no value from a branch that returns', () => {
    const {
      b,
      mod,
      params: [n],
    } = intToInt();
    b.ret(
      b.add(
        b.ifValue(
          b.icmp('eq', n, 0),
          () => b.ret(-1),
          () => b.sdiv(100, n),
        ),
        1,
      ),
    );
    const f = compiled(mod);
    expect([f(0), f(20)]).toEqual([-1, 6]);
  });

  test('refuses an async callback', () => {
    const { b } = intToInt();
    expect(() => b.if(true, async () => {})).toThrow(/cannot be async/);
  });
});

describe('loops', () => {
  test('while counts the steps of Collatz', () => {
    const {
      b,
      mod,
      types: { i32 },
      params: [n],
    } = intToInt();
    const [value, steps] = [b.variable(i32, n), b.variable(i32, 0)];
    b.while(
      () => b.icmp('ne', b.load(i32, value), 1),
      () => {
        const x = b.load(i32, value);
        b.store(
          b.ifValue(
            b.trunc(x, mod.context.types.i1),
            () => b.add(b.mul(x, 3), 1),
            () => b.lshr(x, 1),
          ),
          value,
        );
        b.store(b.add(b.load(i32, steps), 1), steps);
      },
    );
    b.ret(b.load(i32, steps));
    expect(compiled(mod)(27)).toBe(111);
  });

  test('an endless while needs nothing after it', () => {
    const {
      b,
      mod,
      params: [n],
    } = intToInt();
    b.while(
      () => true,
      () => b.ret(n),
    );
    expect(compiled(mod)(3)).toBe(3);
  });

  test('break and continue reach the innermost loop, or the one that is named', () => {
    const {
      b,
      mod,
      types: { i32 },
      params: [n],
    } = intToInt();
    const sum = b.variable(i32, 0);
    b.for(0, n, (i, outer) => {
      b.for(0, n, (j) => {
        b.if(b.icmp('eq', j, 1), () => b.continue());
        b.if(b.icmp('sgt', j, i), () => b.break());
        b.if(b.icmp('eq', b.add(i, j), 7), () => outer.continue());
        b.if(b.icmp('eq', i, 9), () => outer.break());
        b.store(b.add(b.load(i32, sum), b.mul(i, b.add(j, 1))), sum);
      });
    });
    b.ret(b.load(i32, sum));
    let expected = 0;
    outer: for (let i = 0; i < 12; i++) {
      for (let j = 0; j < 12; j++) {
        if (j === 1) continue;
        if (j > i) break;
        if (i + j === 7) continue outer;
        if (i === 9) break outer;
        expected += i * (j + 1);
      }
    }
    expect(compiled(mod)(12)).toBe(expected);
  });

  test.each([
    [1, true],
    [-1, true],
    [3, true],
    [-7, true],
    [100, true],
    [1, false],
    [-1, false],
    [100, false],
    [-100, false],
  ])('for with the step %i, signed: %s, never wraps around', (step, signed) => {
    const {
      b,
      mod,
      types: { i32 },
      params: [from, to],
    } = start((t) => [t.i32, [t.i8, t.i8]]);
    const sum = b.variable(i32, 0);
    b.for(from, to, (i) => b.store(b.add(b.load(i32, sum), b.add(b.cast(i, i32, { signed }), 1000)), sum), {
      step,
      signed,
    });
    b.ret(b.load(i32, sum));
    const f = compiled(mod, { optimize: 'O2', timeout: 5000 });
    const bounds = signed ? [-128, -100, 0, 5, 126, 127] : [0, 1, 100, 200, 255];
    for (const first of bounds) {
      for (const end of bounds) {
        let expected = 0;
        for (let i = first; step > 0 ? i < end : i > end; i += step) expected += i + 1000;
        expect(f(first, end), `${first} to ${end}`).toBe(expected);
      }
    }
  });

  test('a loop cannot be left once it is built', () => {
    const { b } = intToInt();
    let escaped;
    b.for(0, 3, (_, loop) => (escaped = loop));
    expect(() => escaped.break()).toThrow(UsageError);
  });
});

test('a variable is made in the entry block, and set where the builder is', () => {
  const {
    b,
    entry,
    mod,
    types: { i32 },
    params: [n],
  } = intToInt();
  const first = b.variable(i32, n, 'first');
  let second;
  b.for(0, n, () => (second = b.variable(i32, 0, 'second')));
  b.variable(i32, 'unset');
  b.ret(n);
  expect(entry.instructions.slice(0, 2)).toEqual([first, second]);
  expect(entry.instructions[2].name).toBe('unset');
  expect(second.users[0].parent.name).toBe('for.body');
  mod.optimize('O1');
  expect(mod.toString()).not.toContain('alloca');
});

test('a variable comes before its store, also after the instruction that the builder is at has moved up', () => {
  const { b, mod, entry, params, types } = start(({ i32 }) => [i32, [i32]]);
  const sum = b.add(params[0], 1, 'sum') as Instruction;
  b.ret(sum);
  b.positionBefore(sum);
  const [first] = ['a', 'b', 'c'].map((name) => b.variable(types.i32, 0, name));
  sum.moveBefore(first);
  b.variable(types.i32, 0, 'd');
  const order = entry.instructions.map(({ name, opcode }) => name || opcode);
  expect(order.join(' ')).toBe('d store sum a b c store store store ret');
  verifyOutside(mod);
});
