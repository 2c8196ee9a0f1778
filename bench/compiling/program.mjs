// The syntax tree of a generated program, which is the same in every run. Each function takes an integer and a pointer
// to a struct, and has variables, fields, calls, `if` and `for`.

/**
 * @typedef {'add' | 'sub' | 'mul' | 'xor'} Operator
 * @typedef {{ kind: 'number', value: number }
 *   | { kind: 'variable', index: number }
 *   | { kind: 'field', index: number }
 *   | { kind: 'call', callee: string, argument: Expression }
 *   | { kind: 'binary', operator: Operator, left: Expression, right: Expression }} Expression
 * @typedef {{ kind: 'assign', line: number, index: number, value: Expression }
 *   | { kind: 'print', line: number, value: Expression }
 *   | { kind: 'if', line: number, value: Expression, then: Statement[], otherwise: Statement[] }
 *   | { kind: 'for', line: number, body: Statement[] }} Statement
 * @typedef {{ name: string, line: number, body: Statement[] }} Definition
 */

export const VARIABLES = ['x0', 'x1', 'x2', 'x3'];
const FIELD_COUNT = 3;
/** The first function of each group calls nothing, and the others call it. */
const GROUP_SIZE = 8;
const OPERATORS = /** @type {const} */ (['add', 'sub', 'mul', 'xor']);

/** @type {(functionCount: number) => Definition[]} */
export function generate(functionCount) {
  let [seed, line] = [1, 0];
  /** @param {number} bound */
  const below = (bound) => ((seed = (Math.imul(seed, 1103515245) + 12345) & 0x7fffffff) >> 8) % bound;
  /** @type {() => Expression} */
  const variable = () => ({ kind: 'variable', index: below(VARIABLES.length) });

  /** @type {(depth: number, callee: string | undefined) => Expression} */
  function expression(depth, callee) {
    const choice = depth === 0 ? below(3) : 2 + below(6);
    if (choice === 0) return { kind: 'number', value: below(100) };
    if (choice <= 2) return variable();
    if (choice === 3) return { kind: 'field', index: below(FIELD_COUNT) };
    if (choice === 4 && callee) return { kind: 'call', callee, argument: expression(depth - 1, callee) };
    return { kind: 'binary', operator: OPERATORS[below(4)], left: variable(), right: expression(depth - 1, callee) };
  }

  /** @type {(length: number, depth: number, callee: string | undefined) => Statement[]} */
  function block(length, depth, callee) {
    return Array.from({ length }, () => {
      const choice = below(depth === 0 ? 6 : 10);
      const inner = (/** @type {number} */ count) => block(count, depth - 1, callee);
      if (choice === 9) return { kind: 'for', line: ++line, body: inner(2) };
      const value = expression(2, callee);
      if (choice < 5) return { kind: 'assign', line: ++line, index: below(VARIABLES.length), value };
      if (choice === 5) return { kind: 'print', line: ++line, value };
      return { kind: 'if', line: ++line, value, then: inner(2), otherwise: inner(1) };
    });
  }

  return Array.from({ length: functionCount }, (_, i) => {
    const callee = i % GROUP_SIZE === 0 ? undefined : `f${i - (i % GROUP_SIZE)}`;
    return { name: `f${i}`, line: ++line, body: block(5, 2, callee) };
  });
}
