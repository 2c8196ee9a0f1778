// What a user is told about a mistake.
import 'llvm-native/testing/setup';
import { expect, test } from 'vitest';
import { describeError } from '../errors.js';
import { splitLines } from '../lexer.js';
import { runProgram } from '../run.js';

function complaint(source: string): string | undefined {
  try {
    runProgram(source, () => {}, { path: 'a.k' });
  } catch (error) {
    return describeError(error, 'a.k', splitLines(source));
  }
}

test('an error shows its line, with a caret that follows tabs', () => {
  expect(complaint('def f(x)\r\n\tx + y;')).toBe("a.k:2:6: error: unknown variable 'y'\n\tx + y;\n\t    ^\n");
});

test.each([
  ['1.2.3', 1, "'1.2.3' is not a number"],
  ['(1 + 2', 7, "expected ')', found the end of the input"],
  ['if 1 then 2;', 12, "expected 'else', found ';'"],
  ['f(1 2)', 5, "expected ',' or ')', found '2'"],
  ['def if(x) 1', 5, "expected a function's name, found 'if'"],
  ['def f(x x) 1', 9, "there are two parameters called 'x'"],
  ['def unary!(a b) 1', 5, 'a unary operator has one parameter'],
  ['def binary| 0 (a b) 1', 13, 'a precedence is a whole number from 1 to 100'],
  ['1 > 2', 3, "unknown binary operator '>'"],
  ['-1', 1, "unknown unary operator '-'"],
  ['1 = 2', 3, "the left side of '=' must be a variable"],
  ['(var a in a) + a', 16, "unknown variable 'a'"],
  ['1 + f()', 5, "unknown function 'f'"],
  ['def f(x) x; f(1, 2)', 13, "'f' takes 1 argument, not 2"],
  ['extern f(a b); def f(a) a', 20, "'f' has 2 parameters on line 1"],
  ['def f() 1; def f() 2', 16, "'f' is already defined"],
  ['def printd(x) x', 5, "'printd' is built in; declare it with extern"],
  ['extern nowhere(); nowhere()', 8, "'nowhere' is declared, but defined nowhere"],
])('%s is refused at column %d', (source, column, message) => {
  expect(complaint(source)?.split('\n')[0]).toBe(`a.k:1:${column}: error: ${message}`);
});

test('endless recursion and endless nesting are reported too', () => {
  expect(complaint('f();\ndef f() f() + 1')).toMatch(/^a.k:2:\d+: error: .*stack overflow in @f/);
  expect(complaint('('.repeat(100_000))).toMatch(/^a.k: error: .*stack/);
});
