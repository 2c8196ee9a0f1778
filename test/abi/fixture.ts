import { Module, TargetMachine, type Context } from 'llvm-native';
import { run } from '../support/tools.js';

export const isLong = Boolean(process.env.LLVM_NATIVE_LONG_TESTS);

/** `ABI_SEED` picks other signatures. */
const FIRST_SEED = Number(process.env.ABI_SEED ?? 0);

export const seedsFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, i) => FIRST_SEED + first + i);

/** A triple, and for RISC-V the variant after a space. */
export function machineFor(target: string, optimize: 'O0' | 'O2' = 'O0'): TargetMachine {
  const [triple, abi = 'lp64d'] = target.split(' ');
  return new TargetMachine({
    triple,
    optimize,
    ...(triple.startsWith('riscv') && { abi, features: '+m,+a,+f,+d,+c' }),
  });
}

export function moduleFor(ctx: Context, target: string): Module {
  using machine = machineFor(target);
  return new Module(ctx, 'ours', { target: machine });
}

export function clang(target: string, source: string, flags: readonly string[]): string {
  const [triple, abi] = target.split(' ');
  const variant = abi ? ['-march=rv64gc', `-mabi=${abi}`] : [];
  return run('clang-22', [`--target=${triple}`, ...variant, '-w', '-ffreestanding', '-x', 'c', '-', ...flags], {
    input: source,
  });
}
