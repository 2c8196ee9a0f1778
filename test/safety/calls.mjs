// Makes arguments of the shapes that api.mjs gives, and calls members with them.
import { writeFileSync } from 'node:fs';
import * as api from 'llvm-native';
import { PROGRAM } from './world.mjs';

/** Stands for a value that is only made when the call is. */
export class Deferred {
  constructor(label, make) {
    Object.assign(this, { label, make });
  }
}

/** Replaces each `Deferred` in an argument. */
export function realize(recipe, scene) {
  if (recipe instanceof Deferred) return recipe.make(scene);
  if (Array.isArray(recipe)) return recipe.map((each) => realize(each, scene));
  if (recipe?.constructor !== Object) return recipe;
  return Object.fromEntries(Object.entries(recipe).map(([key, each]) => [key, realize(each, scene)]));
}

export const returning = (result) => new Deferred('a function', (scene) => () => realize(result, scene));

/** A function that gives whole numbers below its argument, the same ones for the same seed. */
export function randomFrom(seed) {
  let state = seed >>> 0;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * limit);
  };
}

export const pick = (random, items) => items[random(items.length)];

/** Between them these suit every parameter that takes a string. */
const STRINGS = [
  ...['fresh', 'f', 'g', '', 'e', 'nounwind', 'instcombine', 'llvm.trap', '1.5', 'x86_64-linux-gnu', 'libm.so.6'],
  ...['DW_ATE_signed', 'sample.ll', 'sample.o', 'sample.a', PROGRAM],
];

/** Writes the files that `STRINGS` names into the current folder, and returns the plain values of each kind. */
export function plainValues() {
  const ctx = new api.Context();
  const object = new api.TargetMachine().emitObject(api.Module.parse(ctx, PROGRAM));
  ctx.dispose();
  writeFileSync('sample.ll', PROGRAM);
  writeFileSync('sample.o', object);
  api.createArchive({ objects: [object], output: 'sample.a' });
  return { string: STRINGS, number: [1, 0, 8], bigint: [1n], bytes: [object], signal: [new AbortController().signal] };
}

export const isOptional = (shape) => shape.some(({ kind }) => kind === 'undefined');

/**
 * A value of a shape. `source` has `random`, `plain` as from `plainValues`, `instanceOf(className)`,
 * `callback(result)`, and `wantsOptional()`, which says whether to give what may be left out.
 */
export function generate(shape, source) {
  const given = shape.filter(({ kind }) => kind !== 'undefined');
  if (given.length === 0 || (isOptional(shape) && !source.wantsOptional())) return undefined;
  const classes = given.filter(({ kind }) => kind === 'class');
  const choice = pick(source.random, classes.length > 0 && source.random(4) > 0 ? classes : given);
  const inner = (each) => generate(each, source);
  switch (choice.kind) {
    case 'literal':
      return choice.value;
    case 'class':
      return source.instanceOf(choice.name);
    case 'array':
      return Array.from({ length: pick(source.random, [1, 1, 0, 2]) }, () => inner(choice.element));
    case 'tuple':
      return choice.elements.map(inner);
    case 'record':
      return { fresh: inner(choice.element) };
    case 'function':
      return source.callback(inner(choice.result));
    case 'object': {
      const fields = Object.entries(choice.fields).map(([name, field]) => [name, inner(field)]);
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    }
    default:
      return pick(source.random, source.plain[choice.kind]);
  }
}

export const needsReceiver = ({ kind, isStatic }) => kind !== 'new' && kind !== 'function' && !isStatic;

export const titleOf = ({ kind, owner, name }) =>
  kind === 'new' ? `new ${owner}` : kind === 'function' ? name : `${owner}.${name}${kind === 'set' ? ' =' : ''}`;

/** Calls a member. `holder` is the object that has it, if the receiver is not. */
export function invoke({ kind, owner, name, isStatic }, receiver, args, holder = receiver) {
  if (kind === 'new') return new api[owner](...args);
  if (kind === 'function') return api[name](...args);
  if (isStatic) receiver = holder = api[owner];
  if (kind === 'get') return Reflect.get(holder, name, receiver);
  return kind === 'set' ? Reflect.set(holder, name, args[0], receiver) : holder[name].apply(receiver, args);
}

/** Whether an error breaks the promise. The guard hides a crash behind a `FatalError`, or a message that says so. */
export const isFault = (error) =>
  !(error instanceof api.LLVMError) ||
  error instanceof api.FatalError ||
  /^LLVM\w+:|gave up|LLVM (made an invalid|reached a state)/.test(error.message);
