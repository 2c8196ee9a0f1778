import { inspect } from 'node:util';
import {
  Builder,
  DbgLabelRecord,
  DIBuilder,
  DisposedError,
  type FunctionValue,
  type Instruction,
  Module,
} from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { run } from '../support/tools.js';
import { addFunction, ctx, di, emitVerified, expectRefusal, int, mod } from './fixture.js';

const linesOf = (fn: FunctionValue) =>
  fn.blocks
    .flatMap(({ instructions }) => instructions)
    .map(({ opcode, debugLocation }) => `${opcode} ${debugLocation?.line ?? '-'}`)
    .join(', ');

describe('locations', () => {
  test('an instruction has one, or none', () => {
    const { b, x, scope } = addFunction();
    const ret = b.ret(x);
    expect(ret.debugLocation).toBeUndefined();
    ret.debugLocation = { line: 2, column: 3 };
    expect(ret.debugLocation).toBe(di.createLocation({ line: 2, column: 3, scope }));
    expect(ret.getMetadata('dbg')).toBe(ret.debugLocation);
    ret.debugLocation = undefined;
    expect(ret.toString()).not.toContain('!dbg');
  });

  test('a builder keeps one for each function', () => {
    const [outer, inner] = [addFunction('outer'), addFunction('inner')];
    const { b } = outer;
    b.debugLocation = { line: 2 };
    b.positionAtEnd(inner.fn.blocks[0]);
    expect(b.debugLocation).toBeUndefined();
    const sum = b.add(inner.x, 1);
    b.debugLocation = { line: 9 };
    b.ret(sum);
    b.positionAtEnd(outer.fn.blocks[0]);
    b.ret(b.call(inner.fn, [outer.x]));
    expect([linesOf(outer.fn), linesOf(inner.fn)]).toEqual(['call 2, ret 2', 'add -, ret 9']);
    mod.verify();
  });

  test('code put before an instruction has its location, unless the builder has one', () => {
    const { fn, b, x } = addFunction();
    b.debugLocation = { line: 5 };
    const ret = b.ret(x);
    const patcher = new Builder(ctx);
    patcher.positionBefore(ret);
    patcher.call(fn, [x]);
    patcher.variable(ctx.types.i32);
    patcher.debugLocation = { line: 6 };
    patcher.add(x, 1);
    expect(linesOf(fn)).toBe('alloca -, call 5, add 6, ret 5');
    mod.verify();
  });

  test('one set in a structured body does not outlast it', () => {
    const { fn, b, x } = addFunction();
    b.debugLocation = { line: 2 };
    const setLine = (line: number) => void (b.debugLocation = { line });
    b.if(
      b.icmp('eq', x, 0),
      () => setLine(3),
      () => void b.add(x, 1),
    );
    b.while(
      () => b.icmp('eq', x, 1),
      () => setLine(4),
    );
    b.ret(x);
    expect(linesOf(fn)).toBe('icmp 2, br 2, br 3, add 2, br 2, br 2, icmp 2, br 2, br 4, ret 2');
  });

  test('one from another function throws, unless it was inlined', () => {
    const [f, g] = [addFunction('f'), addFunction('g')];
    const [ret, stray] = [f.b.ret(f.x), di.createLocation({ line: 1, scope: g.scope })];
    expectRefusal(() => (ret.debugLocation = stray), /^debugLocation: .* not in the subprogram of @f/);
    expectRefusal(() => ret.setMetadata('dbg', stray), /not in the subprogram of @f/);
    expectRefusal(() => (f.b.debugLocation = stray), /not in the subprogram of @f/);
    expectRefusal(() => (new Builder(ctx).debugLocation = stray), /no position/);
    const plain = new Builder(mod.addFunction('plain', f.fn.functionType).appendBlock());
    expectRefusal(() => (plain.debugLocation = { line: 1 }), /@plain has no subprogram/);

    ret.debugLocation = { line: 1, scope: g.scope, inlinedAt: di.createLocation({ line: 7, scope: f.scope }) };
    expect(ret.debugLocation!.inlinedAt!.line).toBe(7);
    f.fn.verify();
  });
});

describe('records', () => {
  test('go where the builder is, and can be read', () => {
    const { b, x, scope } = addFunction();
    const variable = di.createLocalVariable({ name: 'x', scope, line: 1, type: int, argument: 1 });
    const record = di.insertValue(x, variable, b);
    expect([record.instruction, inspect(record)]).toEqual([undefined, '#dbg_value(...)']);
    b.debugLocation = { line: 2 };
    const sum = b.add(x, 1) as Instruction;
    const label = di.insertLabel(di.createLabel({ name: 'done', scope, line: 3 }), b);
    const ret = b.ret(sum);

    expect(sum.debugRecords[0]).toBe(record);
    expect(record).toMatchObject({
      kind: 'value',
      location: { line: 1 },
      variable: { name: 'x' },
      expression: { elements: [] },
    });
    expect(record.values[0]).toBe(x);
    expect(record.toString()).toMatch(/^#dbg_value\(i32 %0, !\d+, !DIExpression\(\), !\d+\)$/);
    expect(ret.debugRecords[0]).toBeInstanceOf(DbgLabelRecord);
    expect(label.label.name).toBe('done');
    expect(run('llvm-dwarfdump-22', [emitVerified()])).toMatch(
      /DW_TAG_formal_parameter\s+DW_AT_location[^]*DW_TAG_label/,
    );
  });

  test('go before the terminator of a finished block, and may use several values', () => {
    const { fn, b, x, scope } = addFunction();
    const sum = b.add(x, 1);
    b.ret(sum);
    const expression = di.createExpression([
      'DW_OP_LLVM_arg',
      0,
      'DW_OP_LLVM_arg',
      1,
      'DW_OP_plus',
      'DW_OP_stack_value',
    ]);
    const record = di.insertValue([x, sum], di.createLocalVariable({ name: 'v', scope, type: int }), fn.blocks[0], {
      expression,
    });
    expect(record.instruction!.opcode).toBe('ret');
    expect(record.toString()).toContain('!DIArgList(i32 %0, i32 %1)');
    mod.verify();
  });

  test('are the same with and without options, wherever the builder is', () => {
    const { fn, b, x, scope } = addFunction();
    const inner = di.createLexicalBlock({ scope, line: 3 });
    const variable = di.createLocalVariable({ name: 'v', scope: inner, line: 4, type: int });
    const slot = b.variable(x.type);
    const insertAll = () =>
      [undefined, {}].map((options) => [
        di.insertDeclare(slot, variable, b, options),
        di.insertValue(x, variable, b, options),
      ]);
    const atEnd = insertAll();
    const ret = b.ret(x);
    b.positionBefore(ret);
    const records = [...atEnd, ...insertAll()];
    expect(fn.blocks[0].terminator!.debugRecords.map((record) => records.flat().indexOf(record as never))).toEqual([
      0, 1, 2, 3, 4, 5, 6, 7,
    ]);
    const location = di.createLocation({ line: 4, scope: inner });
    for (const pair of records) {
      expect(pair.map(({ kind, values }) => `${kind} ${values[0].type.toString()}`)).toEqual([
        'declare ptr',
        'value i32',
      ]);
      expect(pair.map((record) => record.location === location)).toEqual([true, true]);
    }
    mod.verify();
  });

  test('stay after a phi that is built later', () => {
    const { fn, b, x, scope } = addFunction();
    const next = fn.appendBlock();
    b.br(next);
    b.positionAtEnd(next);
    const record = di.insertValue(x, di.createLocalVariable({ name: 'v', scope, type: int }), b);
    const ret = b.ret(b.phi(x.type).addIncoming(1, fn.blocks[0]));
    expect(record.instruction).toBe(ret);
    mod.verify();

    const parsed = Module.parse(ctx, mod.toString().replace('#dbg_value', '#dbg_declare_value'));
    expect(parsed.functions[0].blocks[1].terminator!.debugRecords[0].kind).toBe('declare_value');
  });

  test('follow their function as it is cloned and inlined', () => {
    const [callee, caller] = [addFunction('callee'), addFunction('caller')];
    const variable = di.createLocalVariable({ name: 'v', scope: callee.scope, type: int, alwaysPreserve: true });
    di.insertValue(callee.x, variable, callee.b);
    callee.b.debugLocation = { line: 2 };
    callee.b.ret(callee.b.add(callee.x, 1));
    expect(callee.fn.clone('copy').subprogram!.retainedNodes[0]).not.toBe(variable);

    caller.b.debugLocation = { line: 7 };
    const call = caller.b.call(callee.fn, [caller.x]);
    caller.b.ret(call);
    call.inline();
    const [sum] = caller.fn.blocks[0].instructions;
    expect(sum.debugRecords[0].location.inlinedAt!.line).toBe(7);
    expect(run('llvm-dwarfdump-22', [emitVerified()])).toContain('DW_TAG_inlined_subroutine');
  });

  test('outlive their instruction, and die when erased or with their function', () => {
    const { fn, b, x, scope } = addFunction();
    const unused = b.add(x, 1) as Instruction;
    const ret = b.ret(x);
    const variable = di.createLocalVariable({ name: 'v', scope, type: int });
    const [first, second] = [x, unused].map((value) => di.insertValue(value, variable, unused));
    unused.erase();
    expect(first.instruction).toBe(ret);
    expect(second.values.map(String)).toEqual(['i32 poison']);
    first.erase();
    expect(() => first.kind).toThrow(DisposedError);
    expect(ret.debugRecords).toHaveLength(1);
    fn.erase();
    expect(inspect(second)).toBe('[DbgVariableRecord (dead)]');
  });

  test('at the end of an unfinished block do not pass to a later block', () => {
    const { i32, fn } = ctx.types;
    for (let round = 0; round < 200; round++) {
      const module = new Module(ctx, 'm');
      const builder = new DIBuilder(module);
      const f = module.addFunction('f', fn(i32, []));
      const scope = builder.createFunction(f);
      const block = f.appendBlock();
      if (round % 2) expect(new Builder(block).ret(0).debugRecords).toHaveLength(0);
      else builder.insertLabel(builder.createLabel({ name: 'l', scope }), block);
      module.dispose();
    }
  });

  test('a mistake throws and inserts nothing', () => {
    const [{ fn, b, x, scope }, other] = [addFunction('f'), addFunction('g')];
    const phi = b.phi(ctx.types.i32);
    const ret = b.ret(phi);
    const variable = di.createLocalVariable({ name: 'v', scope, type: int });
    const second = di.createExpression(['DW_OP_LLVM_arg', 1]);
    expectRefusal(() => di.insertValue(x, variable, phi), /^insertValue: .* before a phi/);
    expectRefusal(() => di.insertValue(other.x, variable, ret), /another function/);
    expectRefusal(() => di.insertValue(other.x, variable, other.b), /'v' is declared in another function than @g/);
    expectRefusal(() => di.insertValue([x, x], variable, ret), /takes one value, got 2/);
    expectRefusal(() => di.insertValue(x, variable, ret, { expression: second }), /uses value 1/);
    expectRefusal(() => di.insertValue(ctx.mdString('s').asValue(), variable, ret), /can hold a constant/);
    expectRefusal(() => di.insertDeclare(ctx.types.double.const(1), variable, ret), /address, got double/);
    expectRefusal(() => di.insertValue(x, variable, b), /terminator/);
    expectRefusal(() => di.insertValue(x, variable, fn as never), /the position must be/);
  });
});
