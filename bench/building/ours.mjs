// The functions, through Builder.
import { Builder, Context, Module } from 'llvm-native';
import { MIX_STEPS, PER_FUNCTION } from './shape.mjs';

/** @typedef {import('llvm-native').FunctionValue} FunctionValue */

/** @type {(b: Builder, fn: FunctionValue) => void} */
function arithmetic(b, fn) {
  const x = fn.params[1];
  /** @type {import('llvm-native').Value} */
  let value = x;
  for (let i = 1; i < PER_FUNCTION; i++) value = i % 2 ? b.add(value, x) : b.mul(value, x);
  b.ret(value);
}

/** @type {(b: Builder, fn: FunctionValue, callee: FunctionValue) => void} */
function mix(b, fn, callee) {
  const { i32 } = b.context.types;
  const [p, n] = fn.params;
  /** @type {import('llvm-native').Value} */
  let total = n;
  let [block] = fn.blocks;
  for (let i = 0; i < MIX_STEPS; i++) {
    const then = fn.appendBlock('then');
    const join = fn.appendBlock('join');
    const slot = b.gep(i32, p, [i + 1], 'slot');
    const sum = b.add(total, b.load(i32, slot, 'old'), 'sum');
    b.condBr(b.icmp('sgt', sum, 100, 'big'), then, join);
    b.positionAtEnd(then);
    const result = b.call(callee, [sum, 7], 'result');
    b.store(result, slot);
    b.br(join);
    b.positionAtEnd(join);
    total = b.phi(i32, 'total').addIncoming(sum, block).addIncoming(result, then);
    block = join;
  }
  b.ret(b.mul(total, 3, 'scaled'));
}

/** @type {(kind: import('./shape.mjs').Kind, instructions: number, options?: import('llvm-native').ContextOptions) => Module} */
export function build(kind, instructions, options) {
  const ctx = new Context(options);
  const { fn, i32, ptr } = ctx.types;
  const mod = new Module(ctx, 'bench');
  const b = new Builder(ctx);
  const callee = mod.addFunction('callee', fn(i32, [i32, i32]));
  const type = fn(i32, [ptr, i32]);
  for (let i = 0; i < instructions / PER_FUNCTION; i++) {
    const added = mod.addFunction(`f${i}`, type);
    b.positionAtEnd(added.appendBlock('entry'));
    if (kind === 'mix') mix(b, added, callee);
    else arithmetic(b, added);
  }
  return mod;
}
