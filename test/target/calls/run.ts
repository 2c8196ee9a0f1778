// Compiles and runs the programs of programs.mjs.
import { join } from 'node:path';
import { CodegenError, Context, link, Module, TargetMachine, type TargetMachineOptions } from 'llvm-native';
import { LLVMGetHostCPUFeatures } from 'llvm-native/raw';
import { hostRuntime } from '../../link/sysroot';
import { needsSystem } from '../../support/host';
import { fetchDebianPackages, run, scratchFolder } from '../../support/tools';
import { callProgram, casesOf, driverProgram } from './programs.mjs';

export type Architecture = 'x86_64' | 'aarch64';
export type Case = ReturnType<typeof casesOf>[number];

export const HOST: Architecture = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
export const hasAvx = LLVMGetHostCPUFeatures().split(',').includes('+avx2');

export function emit(text: string, options: TargetMachineOptions): Buffer {
  using ctx = new Context();
  using machine = new TargetMachine(options);
  return machine.emitObject(Module.parse(ctx, text));
}

/** Runs functions of the type `i32 ()`, under QEMU if need be, and gives the indices of those that do not return 0. */
export function failuresOf(arch: Architecture, objects: Uint8Array[], names: string[]): number[] {
  needsSystem('glibc', 'running its programs');
  const output = join(scratchFolder(), 'program');
  const all = [...objects, emit(driverProgram(names), { triple: `${arch}-linux-gnu` })];
  let printed: string;
  if (arch === HOST) {
    link({ objects: all, output, ...hostRuntime });
    printed = run(output);
  } else {
    const debian = arch === 'x86_64' ? 'amd64' : 'arm64';
    const sysroot = fetchDebianPackages([`libc6-${debian}-cross`, `libc6-dev-${debian}-cross`], {
      dependencies: false,
    });
    link({ objects: all, output, sysroot });
    printed = run(`qemu-${arch}-static`, ['-L', `${sysroot}/usr/${arch}-linux-gnu`, output]);
  }
  return printed.split('\n').filter(Boolean).map(Number);
}

/** The titles of the cases that give a wrong result, and of those that throw `CodegenError`. */
export function sweep(arch: Architecture, cases: Case[], options: TargetMachineOptions) {
  const [objects, titles, refused]: [Buffer[], string[], string[]] = [[], [], []];
  for (const each of cases) {
    try {
      objects.push(emit(callProgram(`case${titles.length}`, each), { triple: `${arch}-linux-gnu`, ...options }));
      titles.push(each.title);
    } catch (error) {
      if (!(error instanceof CodegenError)) throw error;
      refused.push(each.title);
    }
  }
  const names = titles.map((_, i) => `case${i}`);
  return { wrong: names.length > 0 ? failuresOf(arch, objects, names).map((i) => titles[i]) : [], refused };
}
