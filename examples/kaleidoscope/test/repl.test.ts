import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import 'llvm-native/testing/setup';
import { expect, test } from 'vitest';
import { repl } from '../repl.js';

/** Pipes the lines in. Of each error, only the first line is kept. */
async function enter(...lines: string[]) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const succeeded = await repl({ stdin: Readable.from([lines.join('\n')]), stdout, stderr }, 'O2');
  const values = (await text(stdout.end())).split('\n').slice(0, -1);
  const errors = (await text(stderr.end())).match(/^<stdin>.*/gm) ?? [];
  expect(succeeded).toBe(errors.length === 0);
  return { values, errors };
}

test('input runs at each semicolon, and at its end', async () => {
  expect(await enter('def f(x) # not here;', '  x', '  + 1; f(1); f(2)')).toEqual({ values: ['2', '3'], errors: [] });
});

test('callers see the new body of a function, however far away they are', async () => {
  const { values } = await enter(
    'def f(x) x + 1; def g(x) f(x) * 2; def h() g(1);',
    'h();',
    'def f(x) x + 10; h();',
    'def f(x) if x then f(x - 1) + 100 else 0; h();',
  );
  expect(values).toEqual(['4', '22', '200']);
});

test('an operator can get a new body and a new precedence', async () => {
  const { values } = await enter(
    'def binary@ 5 (a b) a * b; def f() 1 + 2 @ 3; f();',
    'def binary@ 50 (a b) a * b * 10; f(); 1 + 2 @ 3;',
  );
  expect(values).toEqual(['9', '90', '61']);
});

test("a definition takes over from the C library's", async () => {
  const { values } = await enter('extern cos(x); def f() cos(0); f(); def cos(x) 5; f();');
  expect(values).toEqual(['1', '5']);
});

test('an extern can be defined later, even after a call has failed', async () => {
  expect(
    await enter(
      'extern odd(n); def even(n) if n then odd(n - 1) else 1; even(4);',
      'def odd(n) if n then even(n - 1) else 0; even(4);',
    ),
  ).toEqual({ values: ['1'], errors: ["<stdin>:1:8: error: 'odd' is declared, but defined nowhere"] });
});

test('a definition with a mistake leaves the old one', async () => {
  expect(await enter('def binary@ 5 (a b) a * b;', 'def binary@ 50 (a b) c;', '1 + 2 @ 3;')).toEqual({
    values: ['9'],
    errors: ["<stdin>:2:22: error: unknown variable 'c'"],
  });
});

test('the number of parameters can change only while nothing calls the function', async () => {
  expect(await enter('def f() 1; def f(x) x; def g() f(2);', 'def f(x y) x;', 'extern g(x);', 'g();')).toEqual({
    values: ['2'],
    errors: ["<stdin>:2:5: error: 'g' calls 'f' with 1 argument", "<stdin>:3:8: error: 'g' has 0 parameters on line 1"],
  });
});

test('the session outlives a syntax error and a stack overflow', async () => {
  expect(await enter('1 + ) 2; def f() f() + 1; f(); 7;')).toEqual({
    values: ['7'],
    errors: [
      expect.stringContaining("1:5: error: expected an expression, found ')'"),
      expect.stringContaining('stack'),
    ],
  });
});
