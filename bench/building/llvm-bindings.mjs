// The functions, through llvm-bindings. It cannot dispose of a module, so its time has no disposal in it.
import { createRequire } from 'node:module';
import { llvmBindings } from '../support/llvm-bindings.mjs';
import { time } from '../support/measure.mjs';
import { MIX_STEPS, PER_FUNCTION } from './shape.mjs';

const llvm = createRequire(import.meta.url)(llvmBindings());

/** @type {(kind: import('./shape.mjs').Kind, instructions: number) => void} */
function build(kind, instructions) {
  const ctx = new llvm.LLVMContext();
  const mod = new llvm.Module('bench', ctx);
  const b = new llvm.IRBuilder(ctx);
  const i32 = b.getInt32Ty();
  /** @type {(name: string, params: unknown[]) => any} */
  const addFunction = (name, params) =>
    llvm.Function.Create(
      llvm.FunctionType.get(i32, params, false),
      llvm.Function.LinkageTypes.ExternalLinkage,
      name,
      mod,
    );
  const callee = addFunction('callee', [i32, i32]);
  for (let f = 0; f < instructions / PER_FUNCTION; f++) {
    const fn = addFunction(`f${f}`, [llvm.PointerType.getUnqual(i32), i32]);
    const [p, x] = [fn.getArg(0), fn.getArg(1)];
    let [block, total] = [llvm.BasicBlock.Create(ctx, 'entry', fn), x];
    b.SetInsertPoint(block);
    if (kind === 'arithmetic') {
      for (let i = 1; i < PER_FUNCTION; i++) total = i % 2 ? b.CreateAdd(total, x) : b.CreateMul(total, x);
      b.CreateRet(total);
      continue;
    }
    for (let i = 0; i < MIX_STEPS; i++) {
      const then = llvm.BasicBlock.Create(ctx, 'then', fn);
      const join = llvm.BasicBlock.Create(ctx, 'join', fn);
      const slot = b.CreateGEP(i32, p, b.getInt32(i + 1), 'slot');
      const sum = b.CreateAdd(total, b.CreateLoad(i32, slot, 'old'), 'sum');
      b.CreateCondBr(b.CreateICmpSGT(sum, b.getInt32(100), 'big'), then, join);
      b.SetInsertPoint(then);
      const result = b.CreateCall(callee, [sum, b.getInt32(7)], 'result');
      b.CreateStore(result, slot);
      b.CreateBr(join);
      b.SetInsertPoint(join);
      total = b.CreatePHI(i32, 2, 'total');
      total.addIncoming(sum, block);
      total.addIncoming(result, then);
      block = join;
    }
    b.CreateRet(b.CreateMul(total, b.getInt32(3), 'scaled'));
  }
}

/** @type {(kind: import('./shape.mjs').Kind, instructions: number, rounds: number) => number} */
export default function measure(kind, instructions, rounds) {
  return Math.min(...Array.from({ length: rounds }, () => time(() => build(kind, instructions))));
}
