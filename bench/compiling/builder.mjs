// The program, through Builder.
import { Builder, Context, DIBuilder, Module } from 'llvm-native';
import { VARIABLES } from './program.mjs';

/** @import { FunctionValue, Value } from 'llvm-native' */
/** @import { Definition, Expression, Statement } from './program.mjs' */

/** @type {(program: Definition[], options?: { debug?: boolean }) => Module} */
export function compile(program, { debug = false } = {}) {
  const ctx = new Context();
  const { fn, i32, namedStruct, ptr } = ctx.types;
  const mod = new Module(ctx, 'program');
  const b = new Builder(ctx);
  const record = namedStruct('Record', [i32, i32, i32]);
  const printf = mod.addFunction('printf', fn(i32, [ptr], { varArg: true }));
  const format = mod.addString('%d\n');
  const describe = debug ? describerFor(mod, b) : undefined;
  /** @type {Value[]} */
  let variables;
  /** @type {Value} */
  let self;

  /** @type {(node: Expression) => Value} */
  function expression(node) {
    switch (node.kind) {
      case 'number':
        return i32.const(node.value);
      case 'variable':
        return b.load(i32, variables[node.index], 'v');
      case 'field':
        return b.load(i32, b.gep(record, self, [0, node.index], { inbounds: true }), 'field');
      case 'call':
        return b.call(/** @type {Value} */ (mod.getFunction(node.callee)), [expression(node.argument), self], 'call');
      case 'binary':
        return b[node.operator](expression(node.left), expression(node.right), 'tmp');
    }
  }

  /** @type {(statements: Statement[]) => void} */
  function block(statements) {
    for (const node of statements) {
      if (debug) b.debugLocation = { line: node.line, column: 3 };
      if (node.kind === 'assign') b.store(expression(node.value), variables[node.index]);
      else if (node.kind === 'print') b.call(printf, [format, expression(node.value)]);
      else if (node.kind === 'for') b.for(0, 2, () => block(node.body), { type: i32 });
      else {
        b.if(
          b.icmp('slt', expression(node.value), 50, 'cond'),
          () => block(node.then),
          () => block(node.otherwise),
        );
      }
    }
  }

  for (const { name, line, body } of program) {
    const added = mod.addFunction(name, fn(i32, [i32, ptr]));
    const { params } = added;
    self = params[1];
    b.positionAtEnd(added.appendBlock('entry'));
    variables = VARIABLES.map((variable, i) => b.variable(i32, i === 0 ? params[0] : i, variable));
    describe?.(added, line, variables);
    block(body);
    b.ret(b.load(i32, variables[0], 'result'));
  }
  return mod;
}

/** @type {(mod: Module, b: Builder) => (fn: FunctionValue, line: number, variables: Value[]) => void} */
function describerFor(mod, b) {
  const di = new DIBuilder(mod, { file: { filename: 'program.toy', directory: '/' }, producer: 'toy' });
  const type = di.createBasicType({ name: 'int', sizeInBits: 32, encoding: 'DW_ATE_signed' });
  return (fn, line, variables) => {
    const scope = di.createFunction(fn, { line, type: di.createSubroutineType({ result: type, params: [type] }) });
    VARIABLES.forEach((name, i) => {
      di.insertDeclare(variables[i], di.createLocalVariable({ name, scope, line, type }), b);
    });
  };
}
