// Builds a function, prints it, optimises it and runs it.
import { Builder, Context, JIT, Module } from 'llvm-native';

const ctx = new Context();
const { fn, i64 } = ctx.types;
const mod = new Module(ctx, 'quickstart');

const sumOfSquares = mod.addFunction('sumOfSquares', fn(i64, [i64]));
const [n] = sumOfSquares.params;
n.name = 'n';

const b = new Builder(sumOfSquares.appendBlock('entry'));
const sum = b.variable(i64, 0, 'sum');
b.for(0, n, (i) => b.store(b.add(b.load(i64, sum), b.mul(i, i)), sum));
b.ret(b.load(i64, sum));
console.log(`As built:\n\n${sumOfSquares}\n`);

mod.optimize('O2');
console.log(`Optimised, with the loop gone:\n\n${sumOfSquares}\n`);

const jit = new JIT();
jit.add(mod);
console.log(`sumOfSquares(1000) = ${jit.getFunction(sumOfSquares)(1000)}`);
