// A context with an instance of every class. A sample has a path, such as 'mod.functions.0.params.1', which finds its
// counterpart in any other world.
import { readFileSync } from 'node:fs';
import * as api from 'llvm-native';

export const SAMPLE_IR = readFileSync(new URL('samples.ll', import.meta.url), 'utf8');
export const PROGRAM = '@g = global i32 7\ndefine i32 @f() { ret i32 1 }\ndefine i32 @main() { ret i32 0 }';

const fn = (world, name = 'f') => world.get('mod').getFunction(name);

/** The samples that no getter leads to. Each is made at its first use. */
const ROOTS = {
  ctx: ({ ctx }) => ctx,
  mod: ({ ctx }) => api.Module.parse(ctx, SAMPLE_IR),
  f: fn,
  small: ({ ctx }) => api.Module.parse(ctx, PROGRAM.replaceAll('@', '@small_')),
  types: ({ ctx: { types: t } }) => [
    ...[t.i32, t.i64, t.i1, t.double, t.float, t.ptr, t.pointer(1), t.fn(t.i32, []), t.struct([t.ptr, t.i32])],
    ...[t.array(t.i32, 1), t.vector(t.i32, 2), t.void, t.label, t.metadata, t.token, t.x86_amx, t.ppc_fp128],
    ...[t.vector(t.i32, 2, { scalable: true }), t.target('spirv.Event'), t.struct([]), t.array(t.i64, 2 ** 53 - 1)],
  ],
  opaque: ({ ctx }) => ctx.types.namedStruct(`opaque${++structs}`),
  nodes: (world) => world.get('mod').getNamedMetadata('samples')[0].operands,
  distinct: ({ ctx }) => ctx.mdNode([1], { distinct: true }),
  factories: ({ ctx }) => ctx.types,
  oddities: ({ ctx }) => [
    ctx.types.target('spirv.Event').zero,
    ctx.types.token.zero,
    ctx.types.vector(ctx.types.i32, 2, { scalable: true }).zero,
    ctx.mdString('text').asValue(),
    ctx.inlineAsm(ctx.types.fn(ctx.types.void, []), '', ''),
  ],
  builder(world) {
    const builder = new api.Builder(world.ctx);
    builder.positionBefore(fn(world).entryBlock.terminator);
    return builder;
  },
  debugBuilder: (world) => new api.DIBuilder(world.get('mod'), { unit: fn(world).subprogram.unit }),
  debugStruct: (world) => world.get('debugBuilder').createStructType({ name: 'S', sizeInBits: 32 }),
  dominators: (world) => new api.DominatorTree(fn(world)),
  postDominators: (world) => new api.PostDominatorTree(fn(world)),
  loops: (world) => new api.LoopInfo(fn(world)),
  cFunction({ ctx }) {
    const { fn, struct, i32 } = ctx.types;
    return new api.Module(ctx, 'c').addCFunction('f', fn(struct([i32, i32]), [i32]));
  },
  cTypes: ({ ctx }) => new api.Module(ctx, 'c').cTypes,
  machine: () => new api.TargetMachine(),
  jit(world) {
    const jit = new api.JIT({ sanitize: ['leaks'] });
    world.made.set('jitModule', jit.add(PROGRAM));
    return jit;
  },
  jitModule: (world) => world.get('jit') && world.made.get('jitModule'),
  jitGlobal: (world) => world.get('jit').getGlobal('g'),
};
let structs = 0;

/** Making one of these changes the module, so none is ever an argument. */
export const RECEIVERS_ONLY = {
  emptyComdat: (world) => world.get('mod').addComdat('empty'),
  hostModule: ({ ctx }) => new api.Module(ctx, 'host'),
  taggedUnion: (world) => world.get('hostModule').taggedUnionType({ fresh: world.ctx.types.i32 }),
  openBuilder: (world) => new api.Builder(fn(world).appendBlock()),
  funcletBuilder: (world) => new api.Builder(fn(world, 'funclets').appendBlock()),
};

export class World {
  made = new Map();

  constructor(ctx = new api.Context()) {
    this.ctx = ctx;
  }

  get(path) {
    if (!this.made.has(path)) {
      const dot = path.lastIndexOf('.');
      const sample =
        dot < 0 ? (ROOTS[path] ?? RECEIVERS_ONLY[path])(this) : this.get(path.slice(0, dot))[path.slice(dot + 1)];
      this.made.set(path, sample);
    }
    return this.made.get(path);
  }

  /** Disposes of all that was made here, but for the context. */
  dispose() {
    for (const sample of this.made.values()) if (sample !== this.ctx) sample?.dispose?.();
  }
}

const lineages = new Map();

/** The names of an object's class and of its bases. Some classes are exported as types alone. */
export function classesOf(object) {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === null)
    return object.namedStruct ? ['Types'] : object.alignas ? ['CTypes'] : [];
  if (!lineages.has(prototype)) lineages.set(prototype, [prototype.constructor.name, ...classesOf(prototype)]);
  return lineages.get(prototype);
}

/** Whether a sample is kept although its class has one already. Builders need operands of each type. */
const isAlwaysKept = (sample) =>
  [api.Type, api.GlobalValue, api.BasicBlock, api.Module, api.LoadInst, api.StoreInst].some(
    (kind) => sample instanceof kind,
  ) ||
  (sample instanceof api.Argument && sample.parent.name === 'f') ||
  (sample instanceof api.Constant && sample.type.scalable);

/** The paths of the samples by the name of their class, found by following every getter from the roots. */
export function findSamples(members) {
  const getters = new Map(members.map(({ owner }) => [owner, []]));
  for (const { kind, owner, name, isStatic } of members) if (kind === 'get' && !isStatic) getters.get(owner).push(name);

  const world = new World();
  const samples = new Map();
  const seen = new Set();
  const paths = Object.keys(ROOTS);
  for (const path of paths) {
    let sample;
    try {
      sample = world.get(path);
    } catch (error) {
      if (path.includes('.') && error instanceof api.UsageError) continue;
      throw error;
    }
    if (typeof sample !== 'object' || sample === null || seen.has(sample)) continue;
    seen.add(sample);
    const classes = classesOf(sample);
    const isNew = !samples.get(classes[0])?.some((other) => classesOf(world.get(other))[0] === classes[0]);
    if (isNew || isAlwaysKept(sample))
      for (const name of classes) samples.set(name, [...(samples.get(name) ?? []), path]);
    const isPlain = classes.length === 0 || Array.isArray(sample);
    const keys = isPlain ? Object.keys(sample) : isNew || 'isAlive' in sample ? (getters.get(classes[0]) ?? []) : [];
    paths.push(...keys.map((key) => `${path}.${key}`));
  }
  world.dispose();
  world.ctx.dispose();
  return samples;
}
