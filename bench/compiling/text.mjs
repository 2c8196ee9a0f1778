// The program, printed as IR text with no checks, and parsed.
import { Context, Module } from 'llvm-native';
import { VARIABLES } from './program.mjs';

/** @import { Definition, Expression, Statement } from './program.mjs' */

const HEADER = `%Record = type { i32, i32, i32 }
@.str = private unnamed_addr constant [4 x i8] c"%d\\0A\\00"
declare i32 @printf(ptr, ...)
`;

/** @type {(program: Definition[]) => Module} */
export function compile(program) {
  let [text, count, current] = [HEADER, 0, ''];

  /** @type {(name: string, instruction: string) => string} */
  function define(name, instruction) {
    const value = `%${name}${count++}`;
    text += `  ${value} = ${instruction}\n`;
    return value;
  }

  /** @param {string} name */
  function label(name) {
    text += `${(current = name)}:\n`;
  }

  /** @type {(node: Expression) => string | number} */
  function expression(node) {
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'variable':
        return define('v', `load i32, ptr %x${node.index}`);
      case 'field': {
        const address = define('g', `getelementptr inbounds %Record, ptr %self, i32 0, i32 ${node.index}`);
        return define('field', `load i32, ptr ${address}`);
      }
      case 'call':
        return define('call', `call i32 @${node.callee}(i32 ${expression(node.argument)}, ptr %self)`);
      case 'binary':
        return define('tmp', `${node.operator} i32 ${expression(node.left)}, ${expression(node.right)}`);
    }
  }

  /** @type {(name: string, statements: Statement[], next: string) => void} */
  function branch(name, statements, next) {
    label(name);
    block(statements);
    text += `  br label %${next}\n`;
  }

  /** @type {(statements: Statement[]) => void} */
  function block(statements) {
    for (const node of statements) {
      const n = count++;
      if (node.kind === 'assign') {
        const value = expression(node.value);
        text += `  store i32 ${value}, ptr %x${node.index}\n`;
      } else if (node.kind === 'print') {
        define('p', `call i32 (ptr, ...) @printf(ptr @.str, i32 ${expression(node.value)})`);
      } else if (node.kind === 'if') {
        const condition = define('cond', `icmp slt i32 ${expression(node.value)}, 50`);
        text += `  br i1 ${condition}, label %then${n}, label %else${n}\n`;
        branch(`then${n}`, node.then, `end${n}`);
        branch(`else${n}`, node.otherwise, `end${n}`);
        label(`end${n}`);
      } else {
        const before = current;
        text += `  br label %test${n}\n`;
        label(`test${n}`);
        const index = define('i', `phi i32 [0, %${before}], [%inc${n}, %next${n}]`);
        const condition = define('c', `icmp slt i32 ${index}, 2`);
        text += `  br i1 ${condition}, label %body${n}, label %end${n}\n`;
        branch(`body${n}`, node.body, `next${n}`);
        label(`next${n}`);
        text += `  %inc${n} = add nsw i32 ${index}, 1\n  br label %test${n}\n`;
        label(`end${n}`);
      }
    }
  }

  for (const { name, body } of program) {
    count = 0;
    text += `define i32 @${name}(i32 %a, ptr %self) {\n`;
    label('entry');
    for (const variable of VARIABLES) text += `  %${variable} = alloca i32\n`;
    for (let i = 0; i < VARIABLES.length; i++) text += `  store i32 ${i === 0 ? '%a' : i}, ptr %x${i}\n`;
    block(body);
    const result = define('result', 'load i32, ptr %x0');
    text += `  ret i32 ${result}\n}\n`;
  }
  return Module.parse(new Context(), text);
}
