// The steps of a random sequence. One that returns false, or throws an LLVMError, did not get to its end.
import assert from 'node:assert';
import { setImmediate } from 'node:timers/promises';
import * as api from 'llvm-native';
import { PROGRAM, SAMPLE_IR, World } from './world.mjs';

/** The first function of the samples, with what it needs. Every target can compile it. */
const PORTABLE_IR = SAMPLE_IR.replace(/^@(table|signed|chosen) .*\n|^define void [^]*?^}\n/gm, '');

const PIPELINES = [
  ...['mem2reg', 'sroa', 'instcombine', 'simplifycfg', 'gvn', 'adce', 'sccp', 'early-cse', 'reg2mem', 'lower-switch'],
  ...['loop-unroll', 'jump-threading', 'inline', 'globaldce', 'globalopt', 'ipsccp', 'deadargelim', 'mergefunc'],
  ...['internalize', 'strip', 'strip-dead-debug-info', 'constmerge', 'debugify'],
];

const groups = new Map();

/** An operation that calls one of the members that pass a test. */
const callOneOf = (test) => (pool) => {
  if (!groups.has(test))
    groups.set(
      test,
      pool.members.filter((member) => !member.isInherited && isInScope(member) && test(member)),
    );
  const member = pool.pick(groups.get(test));
  currentModule(pool);
  return pool.call(member, member.owner === 'Builder' ? readyBuilder(pool) : undefined);
};

/** The builder, most often moved first if it could not build. */
function readyBuilder(pool) {
  const block = pool.builder?.isAlive ? pool.builder.block : undefined;
  const isStuck = block?.parent !== pool.focus || (pool.buildsAtEnd && block.terminator);
  if (isStuck && pool.random(10) > 0) focusOn(pool, pool.focus);
  return pool.builder;
}

/** The JIT runs constructors, and random code could write anywhere, so `jit` below is the only way into it. */
const isInScope = ({ kind, owner, name }) =>
  kind !== 'function' && !owner.startsWith('JIT') && !name.endsWith('Async') && (kind !== 'new' || owner in api);

const isOfDebugInfo = ({ owner, name }) => /^(DI|Dbg|MD)/.test(owner) || /^md|metadata|debug|flag$/i.test(name);

/** Swaps two lines, or puts one name in the place of another. Text is not verified, so this gives IR that no builder would. */
function garble(pool, text) {
  const pattern = pool.pick([/^ {2}.*/gm, /%[\w.]+(?! =)\b/g, /@\w+/g, /!\d+\b(?! =)/g]);
  const parts = text.match(pattern);
  const first = pool.random(parts.length);
  const second = (first + 1 + pool.random(4)) % parts.length;
  const original = parts[first];
  parts[first] = parts[second];
  if (original.startsWith(' ')) parts[second] = original;
  // Without this flag, invalid debug info is kept.
  return text.replace(pattern, () => parts.shift()).replace('Debug Info Version', pool.pick(['$&', 'Other']));
}

function parseSample(pool, ctx) {
  const text = pool.pick([SAMPLE_IR, PORTABLE_IR, PORTABLE_IR]);
  try {
    return api.Module.parse(ctx, pool.random(3) === 0 ? garble(pool, text) : text);
  } catch (error) {
    if (error instanceof api.ParseError) return api.Module.parse(ctx, text);
    throw error;
  }
}

function parse(pool) {
  const ctx = pool.instanceOf('Context');
  const world = new World(ctx?.isAlive && pool.random(8) > 0 ? ctx : undefined);
  const mod = parseSample(pool, world.ctx);
  world.made.set('mod', mod);
  pool.add([world.ctx, mod, mod.globals, mod.aliases, mod.ifuncs, mod.functions, mod.comdats]);
  pool.add(['types', 'opaque', 'factories', 'oddities'].map((root) => world.get(root)));
  pool.add([
    world
      .get('types')
      .slice(0, 5)
      .map((type) => [type.zero, type.allOnes]),
    mod.globals.map((global) => global.initializer),
  ]);
  const fn = mod.getFunction('f') ?? mod.functions[0];
  focusOn(pool, fn);
  pool.add([
    fn.subprogram,
    fn.subprogram?.file,
    fn.subprogram?.type,
    fn.attributes,
    world.get('nodes'),
    world.get('distinct'),
  ]);
  pool.add([new api.DominatorTree(fn), new api.LoopInfo(fn), new api.DIBuilder(mod, { unit: fn.subprogram?.unit })]);
}

function focusOn(pool, fn) {
  pool.focus = fn;
  const instructions = pool.add(pool.add(fn.blocks).flatMap((block) => block.instructions));
  pool.add(
    instructions.map(({ debugRecords }) => debugRecords.map((record) => [record, record.variable, record.location])),
  );
  if (pool.builder?.context !== fn.context || !pool.builder.isAlive || pool.random(4) === 0) {
    pool.builder = pool.add(new api.Builder(fn.context, { fold: pool.random(4) > 0 }));
  }
  pool.buildsAtEnd = instructions.length === 0 || pool.random(3) === 0;
  if (pool.buildsAtEnd) pool.builder.positionAtEnd(fn.appendBlock());
  else pool.builder.positionBefore(pool.pick(instructions));
}

/** The module of the focus, or a new one. */
function currentModule(pool) {
  if (!pool.focus?.isAlive) parse(pool);
  return pool.focus.parent;
}

function eraseForcibly(value) {
  if (value.users.length > 0) value.replaceAllUsesWith(value.type.poison);
  value.erase();
}

/** The same, with its open blocks closed and, most often, its invalid functions erased. */
function mendedModule(pool) {
  const mod = currentModule(pool);
  for (const fn of mod.functions) {
    for (const block of fn.blocks) if (!block.terminator) pool.add(new api.Builder(block)).unreachable();
    try {
      fn.verify();
    } catch {
      if (pool.random(8) > 0) eraseForcibly(fn);
    }
  }
  return mod;
}

function link(pool) {
  const mod = mendedModule(pool);
  const other = pool.pick([
    () => pool.instanceOf('Module'),
    () => mod.clone(),
    () => api.Module.parse(mod.context, PORTABLE_IR),
  ])();
  mod.link(pool.add(other), { override: pool.random(4) > 0, onlyNeeded: pool.random(4) === 0 });
  pool.add(mod.functions);
}

async function optimizeAsync(pool) {
  const done = mendedModule(pool).optimizeAsync('O1');
  done.catch(() => {}); // It may reject before it is awaited.
  try {
    if (pool.random(2) === 0) await setImmediate();
    if (pool.random(2) === 0) pool.instanceOf('Owner')?.dispose();
    pool.meddle();
  } finally {
    await done;
  }
}

function runOwnPass(pool) {
  const mod = mendedModule(pool);
  const meddle = (unit) => {
    if (unit instanceof api.FunctionValue && pool.random(2) === 0) focusOn(pool, unit);
    pool.meddle();
    pool.compareLists();
  };
  const pipeline = [pool.pick(PIPELINES.slice(0, 10)), 'own', pool.pick(PIPELINES.slice(0, 10))].join();
  mod.runPasses(pipeline, { passes: { own: pool.random(2) === 0 ? meddle : { module: meddle } } });
}

function jit(pool) {
  const mod = mendedModule(pool);
  const known = pool.instanceOf('JIT');
  const engine = known?.isAlive && pool.random(2) === 0 ? known : pool.add(new api.JIT());
  const program = pool.add(engine.add(PROGRAM.replaceAll('@', '@known_')));
  const knownFunction = engine.getFunction('known_f');
  try {
    // What links the module runs its constructors and resolvers.
    if (mod.ifuncs.length > 0 || mod.globals.some(({ name }) => name.startsWith('llvm.global_'))) return false;
    const added = engine.add(mod);
    try {
      engine.address(pool.pick(mod.functions));
    } finally {
      added.dispose();
    }
  } finally {
    assert.strictEqual(knownFunction(), 1);
    program.dispose();
    assert.throws(knownFunction, api.DisposedError);
  }
}

/** Each operation, and how often it is chosen. */
export const OPERATIONS = {
  build: { weight: 120, run: callOneOf(({ owner }) => owner === 'Builder') },
  read: { weight: 40, run: callOneOf(({ kind, name }) => kind === 'get' || /^to[A-Z]/.test(name)) },
  set: { weight: 30, run: callOneOf(({ kind }) => kind === 'set') },
  debug: { weight: 50, run: callOneOf((member) => member.kind !== 'get' && isOfDebugInfo(member)) },
  edit: {
    weight: 60,
    run: callOneOf(
      ({ kind, name }) =>
        kind === 'method' &&
        /^(erase|move|split|replace|setOperand|remove|inline$|clone|add(Incoming|Case))/.test(name),
    ),
  },
  other: {
    weight: 50,
    run: callOneOf(({ kind, owner }) => (kind === 'method' || kind === 'new') && !/^(DI)?Builder$/.test(owner)),
  },
  erase: {
    weight: 15,
    run: (pool) => (currentModule(pool), eraseForcibly(pool.instanceOf('Instruction') ?? pool.focus)),
  },
  focus: {
    weight: 25,
    run: (pool) =>
      focusOn(pool, pool.random(2) > 0 ? currentModule(pool).functions[0] : pool.pick(currentModule(pool).functions)),
  },
  parse: { weight: 3, run: parse },
  link: { weight: 3, run: link },
  passes: { weight: 5, run: (pool) => mendedModule(pool).runPasses(pool.pick(PIPELINES)) },
  optimize: { weight: 1, run: (pool) => mendedModule(pool).optimize(pool.pick(['O1', 'O2', 'Oz'])) },
  optimizeAsync: { weight: 1, run: optimizeAsync },
  ownPass: { weight: 3, run: runOwnPass },
  jit: { weight: 2, run: jit },
  dispose: { weight: 3, run: (pool) => pool.instanceOf('Owner')?.dispose() },
  collect: {
    weight: 1,
    async run(pool) {
      if (pool.random(2) === 0) pool.forget();
      globalThis.gc();
      await setImmediate();
    },
  },
};
