// Loops that repeating one call cannot show: those that use up what they work on, and those that mix calls.
import { Builder, Context, DIBuilder, DominatorTree, JIT, LoopInfo, Module, PostDominatorTree } from 'llvm-native';

const lines = (n, line) => Array.from({ length: n }, (_, i) => line(i)).join('\n');

/** A loop on the module that `text(n)` gives. `start` returns the step. */
function onModule(size, text, start) {
  const prepare = (n) => {
    const ctx = new Context();
    const mod = Module.parse(ctx, text(n));
    return { step: start({ ctx, mod, f: mod.getFunction('f'), n }), end: () => ctx.dispose() };
  };
  return { size, prepare };
}

const empty = () => '';
const each = (items, step) => (i) => step(items[i], i);
const functions = (n) => lines(n, (i) => `define i32 @f${i}(i32 %x) { %a = add i32 %x, 1  ret i32 %a }`);
const annotated = (n) =>
  `declare void @g()\n${lines(n, (i) => `define void @f${i}() nounwind { call void @g() cold, !note !${i}  ret void }\n!${i} = !{i32 ${i}}`)}`;
const straight = (n) => `define void @f(i32 %x) {\n${lines(n, (i) => `%${i + 1} = add i32 %x, ${i}`)}\nret void }`;
const ladder = (n) =>
  `define void @f(i1 %c) {\n${lines(n, (i) => `b${i}: br i1 %c, label %r${i}, label %b${i + 1}\nr${i}: ret void`)}\nb${n}: ret void }`;
const deadBlocks = (n) =>
  `define void @f() {\nentry: ret void\n${lines(n, (i) => `dead${i}: br label %join${i}`)}
  ${lines(n, (i) => `join${i}: %p${i} = phi i32 [0, %dead${i}]  ret void`)} }`;
const countedLoops = (n) =>
  `define void @f() {\ns0: br label %l0\n${lines(
    n,
    (i) => `l${i}: %i${i} = phi i32 [0, %s${i}], [%n${i}, %l${i}]  %n${i} = add i32 %i${i}, 1
    %c${i} = icmp ult i32 %n${i}, 9  br i1 %c${i}, label %l${i}, label %s${i + 1}\ns${i + 1}: br label %l${i + 1}`,
  )}\nl${n}: ret void }`;
const cases = (n) =>
  `define void @f(i32 %x) { switch i32 %x, label %b [${lines(n, (i) => `i32 ${i}, label %b`)}]\nb: ret void }`;
const part = (k) =>
  `%T = type { i32, ptr }\n${lines(20, (i) => `define i32 @f${k}_${i}(ptr %p) { %s = load %T, ptr %p  ret i32 0 }`)}`;

const asking = (Analysis, question) =>
  onModule(1000, ladder, ({ f }) => {
    const analysis = new Analysis(f);
    return each(f.blocks, (block) => analysis[question](block));
  });

function buildFunction({ types: { fn, i32 } }, mod, name) {
  const f = mod.addFunction(name, fn(i32, [i32]));
  const b = new Builder(f.appendBlock());
  b.ret(b.add(f.params[0], 1));
  b.dispose();
  return f;
}

function onJit(size, start) {
  const prepare = (n) => {
    const jit = new JIT();
    return { step: start(jit, n), end: () => jit.dispose() };
  };
  return { size, prepare };
}

function addAndCall(jit, i) {
  const loaded = jit.add(`define i32 @f${i}() { ret i32 ${i} }`);
  jit.getFunction(`f${i}`)();
  return loaded;
}

/** @type {Record<string, import('./measure.mjs').Loop>} */
export const LOOPS = {
  'link modules': onModule(30, empty, ({ ctx, mod, n }) => {
    const parts = Array.from({ length: n }, (_, k) => Module.parse(ctx, part(k)));
    return each(parts, (other) => mod.link(other));
  }),
  'parse, link and dispose of modules': onModule(30, empty, ({ ctx, mod }) => (k) => {
    const other = Module.parse(ctx, part(k));
    mod.link(other);
    other.dispose();
  }),
  'build and link modules': onModule(30, empty, ({ ctx, mod }) => (k) => {
    const other = new Module(ctx, 'part');
    for (let i = 0; i < 20; i++) buildFunction(ctx, other, `f${k}_${i}`);
    mod.link(other);
  }),
  'print functions': onModule(1000, functions, ({ mod }) => each(mod.functions, String)),
  'print functions with attributes and metadata': onModule(1000, annotated, ({ mod }) => each(mod.functions, String)),
  'print instructions with metadata': onModule(1000, annotated, ({ mod }) =>
    each(mod.functions.slice(1), (f) => String(f.entryBlock.instructions[0])),
  ),
  'print the instructions of one function': onModule(1000, straight, ({ f }) =>
    each(f.entryBlock.instructions, String),
  ),
  'build and print functions': onModule(
    500,
    empty,
    ({ ctx, mod }) =>
      (i) =>
        String(buildFunction(ctx, mod, `f${i}`)),
  ),
  'build, verify and optimise functions': onModule(100, empty, ({ ctx, mod }) => (i) => {
    const f = buildFunction(ctx, mod, `f${i}`);
    f.verify();
    f.runPasses('instcombine');
  }),
  'clone functions': onModule(1000, functions, ({ mod }) => each(mod.functions, (f) => f.clone())),
  'erase functions': onModule(1000, functions, ({ mod }) => each(mod.functions, (f) => f.erase())),
  'erase instructions': onModule(2000, straight, ({ f }) => each(f.entryBlock.instructions, (each) => each.erase())),
  'replace and move instructions': onModule(2000, straight, ({ f }) =>
    each(f.entryBlock.instructions, (instruction) => {
      instruction.replaceAllUsesWith(f.params[0]);
      instruction.moveBefore(f.entryBlock.terminator);
    }),
  ),
  'erase blocks that phis name': onModule(1000, deadBlocks, ({ f }) =>
    each(f.blocks.slice(1), (block) => {
      block.successors[0].instructions[0].removeIncoming(block);
      block.erase();
    }),
  ),
  'split blocks': onModule(1000, ladder, ({ f }) => each(f.blocks, (block) => block.splitAt(block.terminator))),
  'inline calls into one function': onModule(
    200,
    (n) => `${functions(1)}\ndefine void @f() {\n${lines(n, (i) => `call i32 @f0(i32 ${i})`)}\nret void }`,
    ({ f }) => each(f.entryBlock.instructions.slice(0, -1).reverse(), (call) => call.inline()),
  ),
  'add cases': onModule(
    2000,
    () => cases(0),
    ({ ctx, f }) => {
      const { terminator } = f.entryBlock;
      return (i) => terminator.addCase(ctx.types.i32.const(i), f.appendBlock());
    },
  ),
  'remove cases': onModule(
    2000,
    cases,
    ({ ctx, f }) =>
      (i) =>
        f.entryBlock.terminator.removeCase(ctx.types.i32.const(i)),
  ),
  'add constructors': onModule(
    200,
    empty,
    ({ ctx: { types }, mod }) =>
      (i) =>
        mod.addConstructor(mod.addFunction(`f${i}`, types.fn(types.void, []))),
  ),
  'mark globals as used, one by one': onModule(200, functions, ({ mod }) =>
    each(mod.functions, (f) => mod.markUsed([f])),
  ),
  'add and erase comdats': onModule(1000, empty, ({ mod, n }) => {
    const comdats = Array.from({ length: n }, (_, i) => mod.addComdat(`c${i}`));
    return each(comdats, (comdat) => comdat.erase());
  }),
  'give structs their bodies': onModule(
    1000,
    empty,
    ({ ctx: { types } }) =>
      (i) =>
        types.namedStruct(`S${i}`).setBody([types.i32]),
  ),
  'describe functions for a debugger': onModule(300, functions, ({ mod }) => {
    const debug = new DIBuilder(mod, { file: 'a.c' });
    return each(mod.functions, (f) => debug.createFunction(f, { line: 1 }));
  }),
  'find immediate dominators': asking(DominatorTree, 'immediateDominator'),
  'find children in the dominator tree': asking(DominatorTree, 'children'),
  'find dominance frontiers': asking(DominatorTree, 'frontier'),
  'find immediate post-dominators': asking(PostDominatorTree, 'immediateDominator'),
  'ask for dominators while adding instructions': onModule(1000, ladder, ({ ctx, f }) => {
    const [tree, b] = [new DominatorTree(f), new Builder(ctx)];
    return each(f.blocks, (block) => {
      b.positionBefore(block.terminator);
      tree.dominates(f.entryBlock, b.xor(f.params[0], true));
    });
  }),
  'find trip counts': onModule(100, countedLoops, ({ f }) => each(new LoopInfo(f).loops, (loop) => loop.tripCount)),
  'JIT: add and call modules': onJit(50, (jit) => (i) => addAndCall(jit, i)),
  'JIT: replace modules': onJit(50, (jit, n) => {
    const modules = Array.from({ length: n }, (_, i) => addAndCall(jit, i));
    return each(modules, (loaded, i) => jit.replace(loaded, `define i32 @f${i}() { ret i32 0 }`));
  }),
  'JIT: unload modules': onJit(100, (jit, n) => {
    const modules = Array.from({ length: n }, (_, i) => addAndCall(jit, i));
    return each(modules, (loaded) => loaded.dispose());
  }),
};
