// The constructs that choose: `ifValue` without a value, `switchOn`, `switchValue`, `logicalAnd` and `logicalOr`.
import { type Builder, UsageError, type Value } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { compiled, type Operands, start, startWithOperands, verifyOutside } from './fixture.js';

function intToInt() {
  const made = start((t) => [t.i32, [t.i32]]);
  return { ...made, ...made.types, n: made.params[0] };
}

describe('ifValue', () => {
  test('yields nothing if its branches give undefined or a void instruction', () => {
    const { b, mod, i32, n } = intToInt();
    const slot = b.variable(i32, 1);
    const result = b.ifValue(
      b.icmp('slt', n, 0),
      () => b.store(2, slot),
      () => {},
    );
    expect(result).toBeUndefined();
    b.ret(b.load(i32, slot));
    expect([-1, 1].map((x) => compiled(mod)(x))).toEqual([2, 1]);
  });

  test('yields nothing if both branches return, or poison if it has a type', () => {
    const { b, mod, i32, n } = intToInt();
    const signOf = (options?: { type: typeof i32 }) =>
      b.ifValue(
        b.icmp('slt', n, 0),
        () => b.ret(-1),
        () => b.ret(1),
        options,
      );
    expect(signOf()).toBeUndefined();
    expect(signOf({ type: i32 })).toBe(i32.poison);
    verifyOutside(mod);
    expect([-5, 5].map((x) => compiled(mod)(x))).toEqual([-1, 1]);
  });

  test.each<[string, (made: ReturnType<typeof intToInt>) => Value | void]>([
    ['a noreturn intrinsic', ({ b }) => b.intrinsic('llvm.trap')],
    [
      'a noreturn call',
      ({ b, mod, fn, types }) => void b.call(mod.addFunction('abort', fn(types.void, []))).attributes.add('noreturn'),
    ],
    ['unreachable', ({ b }) => void b.unreachable()],
    [
      'code that nothing reaches',
      ({ b, n }) => {
        b.while(
          () => true,
          () => {},
        );
        b.add(n, 1);
      },
    ],
  ])('takes no value from a branch that ends in %s', (_, leave) => {
    const made = intToInt();
    const { b, mod, n } = made;
    b.ret(
      b.ifValue(
        b.icmp('eq', n, 0),
        () => leave(made),
        () => b.sdiv(100, n),
      ),
    );
    expect(verifyOutside(mod)).toMatch(/phi i32 \[ %\d+, %if.else \]\n/);
    expect(compiled(mod)(20)).toBe(5);
  });
});

describe('switchOn', () => {
  test.each([true, false])('runs one case, and has a default: %s', (hasDefault) => {
    const { b, f, mod, i32, n } = intToInt();
    const slot = b.variable(i32, 0);
    const add = (amount: number) => () => b.store(b.add(b.load(i32, slot), amount), slot);
    b.switchOn(
      n,
      [
        [1, add(10)],
        [[2, -3n, i32.const(4)], add(200)],
        [5, () => b.ret(-1)],
      ],
      hasDefault ? add(3000) : undefined,
    );
    b.ret(b.load(i32, slot));
    const run = compiled(mod);
    expect([1, 2, -3, 4, 5, 6].map((x) => run(x))).toEqual([10, 200, 200, 200, -1, hasDefault ? 3000 : 0]);
    expect(f.blocks[1].toString()).toContain(', 10');
    expect(f.blocks.at(-1).name).toBe('switch.end');
  });

  test('lets break and continue reach the loop around it', () => {
    const { b, mod, i32, n } = intToInt();
    const sum = b.variable(i32, 0);
    b.for(0, n, (i) => {
      b.switchOn(i, [
        [2, () => b.continue()],
        [5, () => b.break()],
      ]);
      b.store(b.add(b.load(i32, sum), i), sum);
    });
    b.ret(b.load(i32, sum));
    expect(compiled(mod)(100)).toBe(0 + 1 + 3 + 4);
  });

  test('needs nothing after it if every case returns', () => {
    const { b, mod, n } = intToInt();
    b.switchOn(n, [[0, () => b.ret(7)]], () => b.ret(8));
    expect([0, 1].map((x) => compiled(mod)(x))).toEqual([7, 8]);
  });
});

test('switchValue joins values and literals, in the middle of a block', () => {
  const { b, mod, n } = intToInt();
  const ret = b.ret(0);
  b.positionBefore(ret);
  const nested = () => b.switchValue(b.and(n, 1), [[0, () => b.neg(n)]], () => 99);
  const result = b.switchValue(
    n,
    [
      [0, () => 7],
      [[1, 2], () => b.mul(n, 10)],
      [3, () => void b.ret(-1)],
    ],
    nested,
    'result',
  );
  ret.setOperand(0, result);
  expect(result.name).toBe('result');
  const run = compiled(mod);
  expect([0, 1, 2, 3, 4, 5].map((x) => run(x))).toEqual([7, 10, 20, -1, -4, 99]);
});

describe.each([
  ['logicalAnd', (left: boolean, right: () => boolean) => left && right()],
  ['logicalOr', (left: boolean, right: () => boolean) => left || right()],
] as const)('%s', (method, evaluate) => {
  test('runs its right side when JS does', () => {
    const { b, mod, params, types } = start((t) => [t.i1, [t.i1, t.i1, t.ptr]]);
    const [left, right, ran] = params;
    b.ret(b[method](left, () => (b.if(true, () => b.store(types.i8.const(1), ran)), right)));
    const run = compiled(mod);
    for (const x of [false, true]) {
      for (const y of [false, true]) {
        const [found, expected] = [new Uint8Array(1), new Uint8Array(1)];
        expect([run(x, y, found), found]).toEqual([evaluate(x, () => ((expected[0] = 1), y)), expected]);
      }
    }
  });

  test('may have a right side that returns', () => {
    const { b, mod, i32, n } = intToInt();
    const result = b[method](b.icmp('ne', n, 0), () => b.ret(-1));
    b.ret(b.zext(result, i32));
    expect([0, 1].map((x) => compiled(mod)(x))).toEqual(method === 'logicalAnd' ? [0, -1] : [-1, 1]);
  });
});

describe('a mistake', () => {
  const nothing = () => {};
  const onCases = (b: Builder, value: Value, ...constants: any[]) =>
    b.switchOn(
      value,
      constants.map((constant) => [constant, nothing]),
    );

  test.each<[RegExp, (made: Operands) => unknown]>([
    [/^switchOn: duplicate case i32 1, in cases\[0\] and cases\[2\]/, ({ b, x }) => onCases(b, x, 1, 2, [3, 1])],
    [/^switchOn: duplicate case i32 -1/, ({ b, x }) => onCases(b, x, -1, 2 ** 32 - 1)],
    [/^switchOn: cases\[0\] needs a constant of the type i32, got i32 %y/, ({ b, x, y }) => onCases(b, x, y)],
    [/^switchOn: cases\[0\] needs .* i32, got i64 1/, ({ b, x, i64 }) => onCases(b, x, i64.const(1))],
    [/^switchOn: 4294967296 does not fit i32/, ({ b, x }) => onCases(b, x, 2 ** 32)],
    [/^switchOn: cases\[0\] has no constant/, ({ b, x }) => onCases(b, x, [])],
    [/^switchOn: the value must be an integer, got double/, ({ b, d }) => onCases(b, d, 1)],
    [/^switchOn: the body of cases\[0\] must be a function/, ({ b, x, entry }) => b.switchOn(x, [[1, entry as any]])],
    [/^switchOn: cases\[0\] must be a pair/, ({ b, x }) => b.switchOn(x, [1, nothing] as any)],
    [/^switch: .* use switchOn/, ({ b, x }) => b.switch(x, [[1, nothing]] as any)],
    [/^switchValue: the default .* b.unreachable\(\)/, ({ b, x }) => b.switchValue(x, [], undefined)],
    [/^logicalAnd: the right side must be a function .* use and to/, ({ b, c }) => b.logicalAnd(c, c as any)],
    [/^logicalOr: the condition must be i1, got i32/, ({ b, x, c }) => b.logicalOr(x, () => c)],
  ])('changes nothing: %s', (message, build) => {
    const made = startWithOperands();
    const before = made.mod.toString();
    expect(() => build(made)).toThrow(message);
    expect(made.mod.toString()).toBe(before);
  });

  // prettier-ignore
  test.each<[RegExp, (made: Operands) => unknown]>([
    [/^ifValue: the branch for false gives double, but the branch for true gives i32/, ({ b, c, x, d }) => b.ifValue(c, () => x, () => d)],
    [/^ifValue: the branch for true gives nothing, but the branch for false gives i32; return a value/, ({ b, c, x }) => b.ifValue(c, nothing, () => x)],
    [/^ifValue: the branch for true gives nothing, but the result is i32/, ({ b, c, i32 }) => b.ifValue(c, nothing, nothing, { type: i32 })],
    [/^ifValue: cannot infer a type, .* pass { type }/, ({ b, c }) => b.ifValue(c, () => 1, () => 2)],
    [/^switchValue: the default gives i64, but the case for 4 gives i32/, ({ b, x, wide }) => b.switchValue(x, [[4, () => x]], () => wide)],
    [/^logicalAnd: the right side gives i32, but the result is i1/, ({ b, c, x }) => b.logicalAnd(c, () => x)],
    [/^logicalOr: the right side gives nothing/, ({ b, c }) => b.logicalOr(c, nothing)],
  ])('in a result names the branch, and builds no phi: %s', (message, build) => {
    const made = startWithOperands();
    expect(() => build(made)).toThrow(message);
    expect(() => build(made)).toThrow(UsageError);
    expect(made.mod.toString()).not.toContain('phi');
  });
});
