// The bad values of the matrix, and the places in a call where they can go.
import { Deferred, generate, pick, realize, returning } from './calls.mjs';
import { World } from './world.mjs';

function eraseAll(world) {
  const mod = world.get('mod');
  for (const global of mod.globals) global.initializer = undefined;
  // In this order, users go before what they use.
  const functions = [...mod.functions].sort((a, b) => a.isDeclaration - b.isDeclaration);
  for (const global of [...mod.aliases, ...mod.ifuncs, ...functions, ...mod.globals]) global.erase();
  for (const comdat of mod.comdats) comdat.erase();
}

/** What may have become of a sample. Each state has a world of its own. */
export const STATES = [
  { label: 'of another context', hasOwnContext: true },
  { label: 'of another module' },
  { label: 'of a disposed context', isDead: true, hasOwnContext: true, end: ({ ctx }) => ctx.dispose() },
  { label: 'disposed of', isDead: true, end: (world) => world.dispose() },
  { label: 'erased', isDead: true, end: eraseAll },
  { label: 'deleted by a pass', isDead: true, end: (world) => world.get('mod').runPasses('internalize,globaldce') },
];

/** The world that calls are made in, and its counterpart in each state. */
export class Scene {
  world = new World();
  #others = new Map();

  constructor(paths) {
    this.paths = paths;
  }

  get isAlive() {
    return this.world.ctx.isAlive && this.world.made.get('mod')?.isAlive !== false;
  }

  worldIn(state) {
    if (!state) return this.world;
    if (!this.#others.has(state)) {
      const world = new World(state.hasOwnContext ? undefined : this.world.ctx);
      if (state.end) for (const path of [...this.paths, 'distinct']) world.get(path);
      state.end?.(world);
      this.#others.set(state, world);
    }
    return this.#others.get(state);
  }

  /** The IR of the sample module, if a call has needed that. */
  text() {
    const mod = this.world.made.get('mod');
    return mod?.isAlive ? String(mod) : undefined;
  }

  /** Starts afresh. What the last call left must still print. */
  reset() {
    this.text();
    this.world.dispose();
    const { ctx } = this.world;
    if (!ctx.isAlive) for (const state of STATES) if (!state.hasOwnContext) this.#others.delete(state);
    this.world = new World(ctx.isAlive ? ctx : undefined);
  }
}

export class Sample extends Deferred {
  constructor(path, state) {
    super(`${path} ${state?.label ?? ''}`.trim(), (scene) => scene.worldIn(state).get(path));
    this.path = path;
  }
}

const junk = (label, value) => new Deferred(label, () => value);

export const JUNK = [
  junk('null', null),
  junk('NaN', NaN),
  junk('{}', {}),
  junk('an object with no prototype', Object.create(null)),
  junk('undefined', undefined),
  junk('-1', -1),
  junk('1.5', 1.5),
  junk('2 ** 32', 2 ** 32),
  junk('2 ** 53', 2 ** 53),
  junk('-(2n ** 70n)', -(2n ** 70n)),
  junk('an empty string', ''),
  junk('a string with a NUL and half a surrogate pair', 'a\0\ud800'),
  junk("'constructor'", 'constructor'),
  junk('a symbol', Symbol('junk')),
  junk('an array with a hole', new Array(1)),
  junk('a function', () => {}),
];

export const LOOK_ALIKES = [
  (sample) => new Deferred(`a plain copy of ${sample.label}`, (scene) => ({ ...realize(sample, scene) })),
  (sample) =>
    new Deferred(`an empty object with the prototype of ${sample.label}`, (scene) =>
      Object.create(Object.getPrototypeOf(realize(sample, scene))),
    ),
];

const WRONG_CLASSES = ['ctx', 'mod', 'types.0', 'f', 'f.entryBlock', 'f.subprogram'].map((path) => new Sample(path));

const DISPOSERS = ['ctx', 'mod'].map(
  (path) => new Deferred(`a function that disposes of ${path}`, (scene) => () => scene.world.get(path).dispose()),
);

/** A spot, and all those inside it: each element, each option, and what a callback returns. */
function* spotsWithin(name, shape, valid, put, source) {
  yield { name, shape, valid, put };
  for (const choice of shape) {
    const inner = (step, innerShape, innerValid, wrap) =>
      spotsWithin(name + step, innerShape, innerValid, (bad) => put(wrap(bad)), source);
    if (choice.kind === 'array') {
      const [first, ...rest] = Array.isArray(valid) ? valid : [];
      yield* inner('[0]', choice.element, first, (bad) => [bad, ...rest]);
    } else if (choice.kind === 'tuple') {
      const tuple = Array.isArray(valid) ? valid : generate([choice], source);
      for (const [i, element] of choice.elements.entries())
        yield* inner(`[${i}]`, element, tuple[i], (bad) => tuple.with(i, bad));
    } else if (choice.kind === 'record') {
      yield* inner('.fresh', choice.element, undefined, (bad) => ({ fresh: bad }));
    } else if (choice.kind === 'function' && choice.result.some(({ kind }) => kind === 'class')) {
      yield* inner('()', choice.result, undefined, returning);
    } else if (choice.kind === 'object') {
      const object = valid?.constructor === Object ? valid : generate([choice], source);
      for (const [key, field] of Object.entries(choice.fields)) {
        yield* inner(`.${key}`, field, object[key], (bad) => ({ ...object, [key]: bad }));
      }
    }
  }
}

/** Each place in a call where a value can go. `put(value)` gives the arguments with the value in that place. */
export function* spotsOf(params, args, source) {
  for (const [i, shape] of params.entries()) {
    yield* spotsWithin(`argument ${i + 1}`, shape, args[i], (bad) => args.with(i, bad), source);
  }
}

/** Junk, and for a spot that takes handles: dead, foreign and false ones, and up to `most` others of the right class. */
export function badValuesFor({ shape, valid }, samples, most, random) {
  const values = [...JUNK, WRONG_CLASSES[2]];
  if (shape.some(({ kind }) => kind === 'function')) values.push(...DISPOSERS);
  for (const { name } of shape.filter((choice) => choice.kind === 'class' && samples.has(choice.name))) {
    const paths = samples.get(name);
    const path = paths.includes(valid?.path) ? valid.path : paths[0];
    const others = paths.length <= most ? paths : Array.from({ length: most }, () => pick(random, paths));
    values.push(
      ...STATES.map((state) => new Sample(path, state)),
      ...LOOK_ALIKES.map((make) => make(new Sample(path))),
      ...WRONG_CLASSES,
      ...others.map((other) => new Sample(other)),
    );
  }
  return values;
}
