// first-call.cjs as an ES module.
import * as llvm from 'llvm-native';

const ctx = new llvm.Context();
const { fn, i32 } = ctx.types;
const mod = new llvm.Module(ctx, 'start');
const add = mod.addFunction('add', fn(i32, [i32, i32]));
const b = new llvm.Builder(add.appendBlock('entry'));
b.ret(b.add(add.params[0], add.params[1]));
const jit = new llvm.JIT();
jit.add(mod);
if (jit.getFunction(add)(2, 3) !== 5) throw new Error('the sum is wrong');
