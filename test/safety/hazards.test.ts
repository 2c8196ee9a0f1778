// Uses of LLVM-C that end the process or give a wrong answer, as they come out through the idiomatic API. Those of
// parsing, files, targets and objects are tested with their areas.
import { Builder, type Constant, DIBuilder, type Instruction, JIT, Module, TargetMachine } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { type Operands, parsed, startWithOperands, verifyOutside } from '../builder/fixture.js';
import { disposedError, expectError, usageError } from '../support/errors.js';
import { runScript } from '../support/tools.js';
import { PERTURBED } from './fixture.js';

describe('a call that would crash LLVM, or corrupt IR, is refused', () => {
  test.each<[string, RegExp, (o: Operands) => unknown]>([
    ['the size of void', /no size/, ({ mod, types }) => mod.dataLayout.sizeOf(types.void)],
    ['the size of a function type', /no size/, ({ mod, f }) => mod.dataLayout.bitSizeOf(f.functionType)],
    [
      'the size of a scalable vector',
      /scalable|vscale/,
      (o) => o.mod.dataLayout.sizeOf(o.vector(o.i32, 4, { scalable: true })),
    ],
    [
      'a size that wraps',
      /the limit/,
      ({ mod, array, i64 }) => mod.dataLayout.sizeOf(array(array(i64, 2 ** 40), 2 ** 40)),
    ],
    ['a malformed data layout', /layout/, ({ mod }) => (mod.dataLayout = 'nonsense')],
    ['a load of void', /void/, ({ b, types, p }) => b.load(types.void, p)],
    ['a load of an opaque struct', /size/, ({ b, namedStruct, p }) => b.load(namedStruct('hidden'), p)],
    ['the zero of void', /void/, ({ types }) => types.void.zero],
    ['the zero of label', /label/, ({ label }) => label.zero],
    ['all ones of ptr', /ptr/, ({ ptr }) => ptr.allOnes],
    ['a load by a builder with no position', /no position/, ({ ctx, i32, p }) => new Builder(ctx).load(i32, p)],
    ['an alloca by a builder with no position', /no position/, ({ ctx, i32 }) => new Builder(ctx).alloca(i32)],
    ["a call with the callee's own type", /function type/, ({ b, f }) => b.call(f, [], { type: f.type })],
    ['a constant gep of a missing field', /within range/, ({ ctx, s, f }) => ctx.constGep(s.type, f, [0, 2])],
    ['a shuffle by a value', /mask/, ({ b, v }) => b.shufflevector(v, v, v as never)],
    [
      'a constant shuffle by what is no mask',
      /cannot take/,
      ({ ctx, v, i32 }) => ctx.constExpr('shufflevector', [v.type.zero, v.type.zero], { mask: i32.zero }),
    ],
    ['a vector of nothing', /length/, ({ vector, i32 }) => vector(i32, 0)],
    ['i0', /from 1/, ({ int }) => int(0)],
    ['a width past 24 bits', /from 1/, ({ int }) => int(2 ** 24 + 8)],
    ['an address space past 24 bits', /address space/, ({ pointer }) => pointer(2 ** 24)],
    ['a convention past 10 bits', /1024|1023/, ({ f }) => (f.callingConvention = 'cc1024')],
    [
      'an intrinsic with a surplus type',
      /takes 1 overload/,
      ({ mod, double }) => mod.getIntrinsic('llvm.sqrt', [double, double]),
    ],
    [
      'an intrinsic with any suffix',
      /llvm\.sqrt/,
      ({ mod, double }) => mod.getIntrinsic('llvm.sqrt.nonsense', [double]),
    ],
    ['an unknown attribute', /nounwind/, ({ f }) => f.attributes.add('nounwnd')],
    ['byval without its type', /must be a Type/, ({ p }) => p.attributes.add('byval')],
    ['the attributes of parameter -2', /index/, ({ f }) => f.paramAttributes(-2)],
    ['the attributes of a missing parameter', /no parameter 9/, ({ f }) => f.paramAttributes(9).add('noundef')],
    ['folding operands of two types', /same type/, ({ b, i32, i64 }) => b.add(i32.const(1), i64.const(2 ** 40))],
    ['an element of another type', /i32/, ({ array, i32, i64 }) => array(i32, 1).const([i64.const(1)])],
    ['a struct with too few fields', /2/, ({ s }) => s.type.const([1])],
    [
      'an initializer that is no constant',
      /constant/i,
      ({ mod, i32, x }) => mod.addGlobal('g', i32, { initializer: x as never }),
    ],
    ['a variable with the name of a function', /is taken/, ({ mod, i32 }) => mod.addGlobal('f', i32)],
    ['an unknown linkage', /linkage/, ({ f }) => (f.linkage = 'dllimport' as never)],
    ['the ordering consume', /ordering/, ({ b, i32, p }) => b.load(i32, p, { ordering: 'consume' as never })],
    ['an alignment of 12', /power of two/, ({ entry }) => ((entry.instructions[0] as any).align = 12)],
    ['an alignment of 0', /power of two/, ({ entry }) => ((entry.instructions[0] as any).align = 0)],
    ['nuw on udiv, which shares a bit with exact', /nuw/, ({ entry }) => (entry.instructions[1].flags = { nuw: true })],
    ['an unknown source language', /language/, ({ mod }) => new DIBuilder(mod, { language: 'DW_LANG_Nonesuch' })],
    ['erasing a function that is in use', /still used/, ({ mod }) => mod.getFunction('callee')!.erase()],
    [
      'a pipeline that LLVM parses and then dies of',
      /licm/,
      ({ ctx }) => Module.parse(ctx, LOOP).runPasses('function(loop(licm))'),
    ],
    ['passes on a declaration', /body|declaration/, ({ mod }) => mod.getFunction('callee')!.runPasses('instcombine')],
  ])('%s', (_, message, hazard) => {
    const operands = startWithOperands();
    const { b, mod, i32, fn, p, x } = operands;
    b.load(i32, p);
    b.udiv(x, x);
    b.call(mod.addFunction('callee', fn(i32, [])));
    const before = mod.toString();
    expect(() => hazard(operands)).toThrow(usageError(message));
    expect(mod.toString()).toBe(before);
  });

  test('an open block reaches no pass, code generator or JIT', () => {
    const { mod, f } = startWithOperands();
    const invalid = expectError('ERR_LLVM_VERIFY', /terminator/);
    const uses = [
      () => mod.optimize(),
      () => mod.runPasses('verify', { verifyEach: true }),
      () => f.runPasses('instcombine'),
      () => f.clone(),
      () => new TargetMachine().emitObject(mod),
      () => new JIT().add(mod),
    ];
    for (const use of uses) expect(use).toThrow(invalid);
  });

  test('a phi in the middle of a block, which erasing a block would overlook', () => {
    const source = 'define void @f() { a: fence acquire  phi i32 [0, %b]  ret void  b: ret void }';
    expect(() => parsed(source)).toThrow(expectError('ERR_LLVM_PARSE', /before a phi, but %a of @f/));
  });

  test.each([
    ['scope', 'DILexicalBlock(scope: !1)', 'DILexicalBlock(scope: !0)'],
    ['inlinedAt', 'DILocation(scope: !{}, inlinedAt: !1)', 'DILocation(scope: !{}, inlinedAt: !1)'],
    ['baseType', 'DIDerivedType(tag: DW_TAG_typedef, baseType: !0)', 'DIFile(filename: "", directory: "")'],
  ])('a cycle of %s, which LLVM would follow for ever', (link, first, second) => {
    const source = `!0 = distinct !${first}  !1 = distinct !${second}`;
    expect(() => parsed(source)).toThrow(
      expectError('ERR_LLVM_PARSE', new RegExp(`the ${link} of !0 leads into a cycle`)),
    );
  });

  test('linking into a module whose flags are malformed', () => {
    const withFlag = (flag: string) =>
      `define weak void @f() { ret void }  !llvm.module.flags = !{!0}  !0 = !{${flag}}`;
    const { ctx, mod } = parsed(withFlag(''));
    const other = Module.parse(ctx, withFlag('i32 1, !"key", i32 1'));
    expect(() => mod.link(other)).toThrow(expectError('ERR_LLVM_VERIFY', /module flag/));
    expect(mod.isAlive).toBe(true);
  });

  test('a column that does not fit in 16 bits', () => {
    const { b, mod, f } = startWithOperands();
    new DIBuilder(mod).createFunction(f);
    expect(() => (b.debugLocation = { line: 1, column: 70_000 })).toThrow(usageError(/column/));
  });
});

const LOOP = `define void @f(ptr %p, i1 %c) {
  br label %loop
loop:
  store i32 0, ptr %p
  br i1 %c, label %loop, label %done
done:
  ret void
}`;

describe('what LLVM-C misreads comes out right', () => {
  test('what is absent is undefined', () => {
    const { b, mod, f, x } = startWithOperands();
    const declaration = mod.addFunction('declared', f.functionType);
    const only = b.add(x, x) as Instruction;
    const absent = [
      f.personality,
      f.prefixData,
      f.prologueData,
      declaration.entryBlock,
      only.next,
      only.previous,
      only.parent.terminator,
    ];
    expect(absent).toEqual(absent.map(() => undefined));
  });

  test('fast-math flags can be taken off', () => {
    const { b, d } = startWithOperands();
    const sum = b.fadd(d, d, { name: 'sum', fast: true }) as Instruction;
    sum.flags = { nnan: true };
    expect(String(sum)).toBe('%sum = fadd nnan double %d, %d');
  });

  test('each ordering of a cmpxchg', () => {
    const { b, p, x } = startWithOperands();
    const { successOrdering, failureOrdering } = b.cmpxchg(p, x, x, 'acq_rel', 'monotonic');
    expect([successOrdering, failureOrdering]).toEqual(['acq_rel', 'monotonic']);
  });

  test('an i64 is aligned as the host has it', () => {
    const { b, i64, p } = startWithOperands();
    expect([b.load(i64, p).align, b.alloca(i64).align]).toEqual([8, 8]);
  });

  test('an intrinsic over a struct with no name', () => {
    const { mod, namedStruct, i32 } = startWithOperands();
    const types = [namedStruct('', [i32]), namedStruct('', [i32, i32])];
    expect(types.map((type) => mod.getIntrinsic('llvm.ssa.copy', [type]).functionType.result)).toEqual(types);
  });

  test('the flag behaviours max and min', () => {
    const { mod } = parsed(
      'define void @f() { ret void }  !llvm.module.flags = !{!0, !1}  !0 = !{i32 7, !"a", i32 1}  !1 = !{i32 8, !"b", i32 1}',
    );
    expect(mod.flags.map(({ behavior }) => behavior)).toEqual(['max', 'min']);
  });

  test('an insertion into a huge constant is built, where folding would lose it or fill the memory', () => {
    const { b, array, struct, vector, i64 } = startWithOperands();
    const built = [2 ** 31, 2 ** 40].map((length) => b.insertvalue(struct([array(i64, length)]).zero, 1, [0, 5]));
    built.push(b.insertelement(vector(i64, 2 ** 24).zero, 1, 0));
    expect(built.map((value) => (value as Instruction).opcode)).toEqual([
      'insertvalue',
      'insertvalue',
      'insertelement',
    ]);
  });

  test('a clone has its own address of a block that comes later', () => {
    const { mod } = parsed(`
      define ptr @f() prefix [1 x ptr] [ptr blockaddress(@g, %target)] { ret ptr blockaddress(@g, %target) }
      define void @g() prefix ptr blockaddress(@g, %target) { br label %target  target: ret void }`);
    const [text, copy] = [String(mod), mod.clone()];
    mod.dispose();
    expect(String(copy)).toBe(text);
    copy.verify();
  });

  test('a folded result is a constant, which has no members of an instruction', () => {
    const { b, entry, f, i8, i32, x } = startWithOperands();
    const folded = [b.sdiv(i32.const(1), 0), b.add(i8.const(127), 1, 'named'), b.gep(i8, f, [0])];
    expect(folded).toEqual([i32.poison, i8.const(-128), f]);
    expect([f.name, folded[1].name, entry.instructions]).toEqual(['f', '', []]);
    expect(() => (b.add(x, x) as Instruction).erase.call(folded[1])).toThrow(
      usageError(/must be called on Instruction/),
    );
  });
});

describe('what LLVM frees behind a handle', () => {
  const GLOBALS = `
    @a = global i64 0
    @b = global i64 0
    @table = global [1 x ptr] [ptr getelementptr (i8, ptr @a, i64 1)]
    define void @f() { ret void }`;

  test('a constant that is rebuilt when its global is replaced', () => {
    const { ctx, mod } = parsed(GLOBALS);
    const [a, b, table] = mod.globals;
    const [array, [onA]] = [table.initializer!, table.initializer!.elements];
    const onB = ctx.constGep(
      ctx.types.i8,
      b,
      [1n].map((n) => ctx.types.i64.const(n)),
    );
    expect(array.operands).toEqual([onA]);
    a.replaceAllUsesWith(b);
    expect(() => onA.operands).toThrow(disposedError());
    expect(table.initializer).toBe(array);
    expect(array.operands[0]).toBe(onB);
  });

  test.each<[string, (mod: Module) => unknown]>([
    ['erase', (mod) => mod.getGlobal('b')!.erase()],
    ['dispose', (mod) => mod.dispose()],
    ['globaldce', (mod) => mod.runPasses('internalize,globaldce')],
  ])('an unused constant over a global, and its metadata, at %s', (_, end) => {
    const { ctx, mod } = parsed(GLOBALS);
    const address = ctx.constExpr('ptrtoint', [mod.getGlobal('b')!], { type: ctx.types.i64 });
    const outer: Constant = ctx.constStruct([address]);
    const wrapped = ctx.mdValue(address);
    const plain = ctx.types.i64.const(5);
    end(mod);
    expect([address, outer, wrapped, plain].map(({ isAlive }) => isAlive)).toEqual([false, false, false, true]);
  });

  test('`token none` in metadata, which it would free twice', () => {
    const script = `import { compile, Context, Module, TargetMachine } from 'llvm-native';
      const source = '!named = !{!0}  !0 = !{token none}';
      const ctx = new Context();
      const mod = Module.parse(ctx, Module.parse(ctx, source).toBitcode());
      new TargetMachine().emitObject(mod);
      compile(source);
      console.log(String(ctx.mdValue(ctx.types.token.zero)));
      ctx.dispose();`;
    expect(runScript(script, { env: PERTURBED })).toMatchObject({ status: 0, stdout: 'token none\n', stderr: '' });
  });

  test('the arguments, blocks, block addresses and bundle operands of an erased function', () => {
    const { ctx, b, mod, f, x, entry } = startWithOperands();
    const other = mod.addFunction('other', ctx.types.fn(ctx.types.void, []));
    const call = b.call(other, [], { bundles: [{ tag: 'deopt', args: [x] }] });
    const { bundles } = call;
    const address = ctx.constBlockAddress(f.appendBlock());
    f.erase();
    expect([x, entry, call, address].filter(({ isAlive }) => isAlive)).toEqual([]);
    expect(() => b.unreachable()).toThrow(disposedError());
    b.positionAtEnd(other.appendBlock());
    expect(() => b.call(other, [], { bundles })).toThrow(disposedError(/was erased/));
  });

  test('a builder before an instruction that a pass deletes', () => {
    const { ctx, mod, named } = parsed('define i32 @f(i32 %x) { %dead = add i32 %x, 1  ret i32 %x }');
    const b = new Builder(ctx);
    b.positionBefore(named.dead as Instruction);
    mod.runPasses('dce');
    expect(() => b.add(named.x, 1)).toThrow(disposedError(/has been deleted/));
  });

  test('uses, while the operand list of their user grows', () => {
    const { b, f, i32, x } = startWithOperands();
    const phi = b.phi(i32).addIncoming(x, f.appendBlock());
    const { uses } = x;
    for (let i = 0; i < 100; i++) phi.addIncoming(i, f.appendBlock());
    expect(uses[0].user.operands[uses[0].operandIndex]).toBe(x);
  });

  test('an address that LLVM uses again does not revive a handle', () => {
    const { b, x } = startWithOperands();
    const dead = Array.from({ length: 200 }, () => {
      const sum = b.add(x, x) as Instruction;
      sum.erase();
      return sum;
    });
    const live = b.mul(x, x);
    expect(dead.filter((sum) => sum.isAlive || sum === live)).toEqual([]);
  });

  test('a weak definition and an appending array that linking replaces', () => {
    const { ctx, mod, f, named } = parsed(
      '@list = appending global [1 x i8] [i8 1]  define weak i32 @f(i32 %x) { ret i32 %x }',
    );
    const [list] = mod.globals;
    mod.link(Module.parse(ctx, '@list = appending global [1 x i8] [i8 2]  define i32 @f(i32 %y) { ret i32 2 }'));
    for (const old of [f, named.x, list]) expect(() => old.name).toThrow(disposedError(/link/));
    expect([...mod.getGlobal('list')!.initializer!.toBytes()]).toEqual([1, 2]);
    verifyOutside(mod);
  });

  test('nothing, when code is generated: not even an unreachable block', () => {
    const { mod, named } = parsed('define void @f() { ret void  orphan: ret void }');
    new TargetMachine().emitObject(mod);
    using jit = new JIT({ optimize: 'O2' });
    jit.add(mod);
    jit.getFunction('f')();
    expect([named.orphan.isAlive, String(mod.dataLayout)]).toEqual([true, '']);
  });
});
