import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import * as llvm from 'llvm-native';
import { Builder, Context, DisposedError, MDTuple, MetadataAsValue, Module, ValueAsMetadata } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { AWKWARD, ctx, mod } from './context-fixture.js';
import { findLlvm, run } from '../support/tools.js';
import { expectRefusal } from './refusal.js';

function addLoad() {
  const { i32, ptr, fn } = ctx.types;
  const f = mod.addFunction('f', fn(i32, [ptr]));
  const b = new Builder(f.appendBlock('entry'));
  const load = b.load(i32, f.params[0], 'x') as llvm.LoadInst;
  return { f, b, load, ret: b.ret(load) };
}

describe('nodes', () => {
  test('a string survives text and bitcode', () => {
    mod.addNamedMetadata('names', ctx.mdNode([AWKWARD]));
    for (const saved of [mod.toString(), mod.toBitcode()]) {
      const [node] = Module.parse(new Context(), saved).getNamedMetadata('names')!;
      expect((node.operands[0] as llvm.MDString).value).toBe(AWKWARD);
    }
    expect(ctx.mdString(Buffer.from(AWKWARD))).toBe(ctx.mdString(AWKWARD));
  });

  test('equal tuples are one object, unless distinct', () => {
    const operands = ['s', 1, 2n, true, undefined, ctx.types.double.const(0.5)];
    const node = ctx.mdNode(operands);
    expect(node.toString()).toBe('!{!"s", i32 1, i64 2, i1 true, null, double 5.000000e-01}');
    expect(ctx.mdNode(node.operands)).toBe(node);
    expect([node.kind, node.isDistinct, node.isTemporary, node.isResolved]).toEqual(['MDTuple', false, false, true]);
    expect(ctx.mdNode(operands, { distinct: true })).not.toBe(ctx.mdNode(operands, { distinct: true }));
  });

  test('a loop id refers to itself, and opt obeys it', () => {
    const { i32, ptr, fn } = ctx.types;
    const f = mod.addFunction('f', fn(ctx.types.void, [ptr]));
    const b = new Builder(f.appendBlock());
    b.for(i32.const(0), 4, (i) => b.store(i, f.params[0], { volatile: true }));
    b.ret();
    const stores = () => run('opt-22', ['-S', '-O2'], { input: mod.toString() }).match(/store volatile/g)!.length;
    expect(stores()).toBe(4);

    const loop = ctx.mdNode([undefined, ctx.mdNode(['llvm.loop.unroll.disable'])], { distinct: true });
    loop.setOperand(0, loop);
    f.blocks.find(({ name }) => name === 'for.next')!.terminator!.setMetadata('llvm.loop', loop);
    expect(stores()).toBe(1);
    expect(loop.toString()).toBe('!0 = distinct !{!0, !1}\n!1 = !{!"llvm.loop.unroll.disable"}');
    expect(inspect(loop)).toBe('!0 = distinct !{!0, !1}');
  });

  test('bad operands throw', () => {
    const { load, ret } = addLoad();
    const open = ctx.mdNode([undefined], { distinct: true });
    expectRefusal(() => ctx.mdNode([load]), /^mdNode: a node cannot hold %x/);
    expectRefusal(() => ctx.mdNode([null as never]), /operand 0 must be metadata/);
    expectRefusal(() => ctx.mdNode([2 ** 40]), /i32/);
    expectRefusal(() => ctx.mdNode([new Context().mdString('')]), /another context/);
    expectRefusal(() => ctx.mdValue(ret), /no result/);
    expectRefusal(() => ctx.mdValue(load.parent), /%entry/);
    expectRefusal(() => ctx.mdNode([1]).setOperand(0, 2), /only a distinct tuple/);
    expectRefusal(() => open.setOperand(1, 2), /out of range/);
    expectRefusal(() => open.setOperand(0, mod.functions[0]), /refers to a global/);
  });

  test('every kind of metadata in LLVM has a class', () => {
    const definitions = readFileSync(join(findLlvm().includeDirectory, 'llvm/IR/Metadata.def'), 'utf8');
    const kinds = [...definitions.matchAll(/^HANDLE_\w+_LEAF\w*\((\w+)\)/gm)].map(([, kind]) => kind);
    const sharing = [
      'ConstantAsMetadata',
      'LocalAsMetadata',
      'GenericDINode',
      'DIObjCProperty',
      'DIGenericSubrange',
      'DITemplateTypeParameter',
      'DITemplateValueParameter',
    ];
    const internal = ['DistinctMDOperandPlaceholder', 'DIArgList'];
    expect(kinds.filter((kind) => !(kind in llvm)).sort()).toEqual([...sharing, ...internal].sort());
  });

  test('a chain too deep to print is an error, and the context goes on', () => {
    let node = ctx.mdNode([]);
    for (let i = 0; i < 300_000; i++) node = ctx.mdNode([node]);
    expect(() => node.toString()).toThrow(/ran out of stack/);
    expect(ctx.mdNode([1]).toString()).toBe('!{i32 1}');
  });
});

describe('handles', () => {
  test('a wrapped value follows a replacement, and dies with its value', () => {
    const [a, b] = ['a', 'b'].map((name) => mod.addGlobal(name, ctx.types.i32));
    const wrapped = ctx.mdValue(a) as ValueAsMetadata;
    const node = ctx.mdNode([a]);
    a.replaceAllUsesWith(b);
    expect(wrapped.value).toBe(b);
    b.erase();
    expect(wrapped.isAlive).toBe(false);
    expect(() => wrapped.value).toThrow(DisposedError);
    expect(node.operands).toEqual([undefined]);
  });

  test('a wrapped value that becomes equal to another dies', () => {
    const [a, b] = ['a', 'b'].map((name) => mod.addGlobal(name, ctx.types.i32));
    const [first, second] = [a, b].map((global) => ctx.mdValue(global));
    const [asValue, node] = [first.asValue(), ctx.mdNode([a, 1]), second.asValue(), ctx.mdNode([b, 1])] as const;
    a.replaceAllUsesWith(b);
    expect([first, asValue, second, node].map(({ isAlive }) => isAlive)).toEqual([false, false, true, true]);
    expect(inspect(first)).toBe('[ValueAsMetadata (dead)]');
    expect(node.operands[0]).toBe(second);
  });

  test('nodes outlive their module, and wrapped locals do not', () => {
    const { f, load } = addLoad();
    const [node, local] = [ctx.mdNode([f, 'kept']), ctx.mdValue(load)];
    mod.dispose();
    expect(node.toString()).toContain('!{null, !"kept"}');
    expect(local.isAlive).toBe(false);
    ctx.dispose();
    expect(() => node.operands).toThrow(DisposedError);
  });

  test("the raw API's temporaries can be seen", () => {
    const temporary = ctx.wrap(raw.LLVMTemporaryMDNode(ctx.ref, [])) as MDTuple;
    const [user, twin] = [ctx.mdNode([temporary]), ctx.mdNode(['s'])];
    expect([temporary.isTemporary, user.isTemporary, user.isResolved]).toEqual([true, false, false]);
    raw.LLVMMetadataReplaceAllUsesWith(temporary.ref, ctx.mdString('s').ref);
    expect([temporary, user, twin].map(({ isAlive }) => isAlive)).toEqual([false, false, true]);
  });
});

test('metadata is an argument of an intrinsic', () => {
  const { double, fn } = ctx.types;
  const f = mod.addFunction('f', fn(double, [double]));
  const b = new Builder(f.appendBlock());
  const modes = ['round.upward', 'fpexcept.strict'].map((mode) => ctx.mdString(mode).asValue());
  const call = b.call(mod.getIntrinsic('llvm.experimental.constrained.sqrt', [double]), [f.params[0], ...modes]);
  b.ret(call);
  mod.verify();
  expect(call.toString()).toContain('metadata !"round.upward", metadata !"fpexcept.strict")');
  expect(call.operands[1]).toBeInstanceOf(MetadataAsValue);
  expect([modes[0].type, modes[0].metadata, ctx.mdValue(modes[0])]).toEqual([
    ctx.types.metadata,
    ctx.mdString('round.upward'),
    ctx.mdString('round.upward'),
  ]);
  expect(modes[0].toString()).toBe('metadata !"round.upward"');
});

describe('attachments', () => {
  test('on an instruction', () => {
    const { load } = addLoad();
    const range = ctx.mdNode([0, 10]);
    load.setMetadata('range', range);
    load.setMetadata('my.note', ctx.mdNode([]));
    mod.verify();
    expect(load.toString()).toMatch(/!range !\d, !my.note !\d$/);
    expect(load.getMetadata('range')).toBe(range);
    load.setMetadata('range', undefined);
    expect(load.getMetadata('range')).toBeUndefined();
    expect(load.attachments.map(({ kind, node }) => [kind, String(node)])).toEqual([['my.note', '!{}']]);
  });

  test('on a global, several of a kind', () => {
    const global = mod.addGlobal('g', ctx.types.i8);
    const nodes = ['A', 'B'].map((name) => ctx.mdNode([0n, name]));
    for (const node of nodes) global.addMetadata('type', node);
    expect(global.attachments.map(({ node }) => nodes.indexOf(node as MDTuple))).toEqual([0, 1]);
    global.setMetadata('type', nodes[1]);
    expect(global.attachments).toHaveLength(1);
    expect(global.getMetadata('type')).toBe(nodes[1]);
  });

  test('what LLVM would misread throws', () => {
    const { f, load } = addLoad();
    const [node, global] = [ctx.mdNode([]), mod.addGlobal('g', ctx.types.i8)];
    const foreign = new Module(ctx, 'other').addGlobal('far', ctx.types.i8);
    expectRefusal(
      () => load.setMetadata('dbg', node),
      /^setMetadata: an instruction's !dbg must be a DILocation, got MDTuple/,
    );
    expectRefusal(() => load.setMetadata('llvm.loop', node), /first operand/);
    expectRefusal(() => f.setMetadata('dbg', node), /DISubprogram/);
    expectRefusal(() => global.addMetadata('dbg', node), /DIGlobalVariableExpression/);
    expectRefusal(() => load.setMetadata('DIAssignID', node), /DIAssignID/);
    expectRefusal(() => load.setMetadata('x', ctx.mdString('s') as never), /the node must be an? MDNode/);
    expectRefusal(() => load.setMetadata('x', ctx.mdNode([ctx.mdNode([foreign])])), /@far belongs to another module/);
    for (const kind of ['', '!range', 'a\0b']) expectRefusal(() => load.setMetadata(kind, node), /the kind must be/);
  });
});

describe("a module's", () => {
  test('named metadata', () => {
    const [a, b] = [ctx.mdNode(['a']), ctx.mdNode(['b'])];
    mod.addNamedMetadata('llvm.ident', a);
    mod.addNamedMetadata('llvm.ident', b);
    mod.setNamedMetadata('empty', []);
    expect(mod.metadataNames).toEqual(['llvm.ident', 'empty']);
    expect(mod.getNamedMetadata('llvm.ident')!.map(String)).toEqual(['!{!"a"}', '!{!"b"}']);
    mod.setNamedMetadata('llvm.ident', [b]);
    mod.setNamedMetadata('empty', undefined);
    expect(mod.getNamedMetadata('empty')).toBeUndefined();
    expect(mod.toString()).toContain('!llvm.ident = !{!0}\n\n!0 = !{!"b"}');
    expectRefusal(() => mod.addNamedMetadata('llvm.module.flags', a), /a module flag must be/);
    expectRefusal(() => mod.setNamedMetadata('llvm.dbg.cu', [a]), /DICompileUnit/);
  });

  test('flags', () => {
    mod.setFlag('PIC Level', 1, { behavior: 'min' });
    mod.setFlag('abi', 'v1');
    mod.setFlag('PIC Level', 2);
    expect(mod.flags.map(({ key, value, behavior }) => `${key} ${value} ${behavior}`)).toEqual([
      'PIC Level i32 2 min',
      'abi !"v1" error',
    ]);
    expect(mod.toString()).toContain('!{i32 8, !"PIC Level", i32 2}');

    mod.link(Module.parse(ctx, '!llvm.module.flags = !{!0}\n!0 = !{i32 8, !"PIC Level", i32 1}'));
    expect(String(mod.getFlag('PIC Level'))).toBe('i32 1');
    expectRefusal(() => mod.setFlag('PIC Level', 'big'), /non-negative integer/);
    expectRefusal(() => mod.setFlag('x', 1, { behavior: 'append' }), /must be a node/);
    expectRefusal(() => mod.setFlag('x', 1, { behavior: 'maximum' as never }), /unknown behavior/);

    for (const { key } of mod.flags) mod.setFlag(key, undefined);
    expect(mod.metadataNames).toEqual([]);
  });

  test('distinct flag keeps its form', () => {
    const flag = ctx.mdNode([1, 'key', 0], { distinct: true });
    mod.addNamedMetadata('llvm.module.flags', flag);
    expectRefusal(() => flag.setOperand(1, undefined), /module flag/);
    flag.setOperand(2, 5);
    expect(String(mod.getFlag('key'))).toBe('i32 5');
  });
});
