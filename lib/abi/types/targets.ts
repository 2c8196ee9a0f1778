// What C is like on a module's target.
import { MDString } from '../../ir/metadata/metadata.js';
import type { Module } from '../../ir/modules/module.js';
import { describeTriple } from '../../ir/modules/target.js';
import type { Triple } from '../../ir/modules/triple.js';
import { DataLayout } from '../../ir/types/data-layout.js';
import type { FloatingPointKind } from '../../ir/types/kinds.js';
import { UsageError } from '../../support/errors.js';

export type Architecture = 'x86_64' | 'aarch64' | 'riscv64' | 'wasm32';

/** Systems that share their rules. `unix` is also for code that runs on no system. */
export type System = 'unix' | 'android' | 'freebsd' | 'apple' | 'msvc' | 'mingw';

export interface CTarget {
  readonly triple: string;
  readonly arch: Architecture;
  readonly system: System;
  readonly dataLayout: DataLayout;
  /** On RISC-V, the variant of the convention. */
  readonly variant: string | undefined;
}

const SUPPORTED =
  'x86-64 System V, Windows x64, AArch64 (Linux, Apple and Windows), RISC-V 64 (lp64, lp64f and lp64d) and wasm32';
const ARCHITECTURES: readonly string[] = ['x86_64', 'aarch64', 'riscv64', 'wasm32'];
const UNIX = ['linux', 'netbsd', 'openbsd', 'unknown', 'wasi', 'wasip1', 'wasip2', 'emscripten'];
const APPLE = ['darwin', 'macosx', 'ios', 'tvos', 'watchos', 'xros'];

/** The bytes of a floating-point register that each variant of RISC-V's convention uses. */
export const RISCV_FLOAT_BYTES: Readonly<Record<string, number>> = { lp64: 0, lp64f: 4, lp64d: 8 };

/** The module flag by which LLVM checks that a RISC-V machine has the variant that the IR was made for. */
export const VARIANT_FLAG = 'target-abi';

export const isWindows = ({ system }: CTarget): boolean => system === 'msvc' || system === 'mingw';

function systemOf({ arch, os, environment, objectFormat }: Triple): System | undefined {
  if (/x32|ilp32/.test(environment)) return undefined;
  if (environment === 'android') return 'android';
  if (os === 'freebsd') return 'freebsd';
  if (UNIX.includes(os)) return objectFormat === 'elf' || objectFormat === 'wasm' ? 'unix' : undefined;
  if (arch !== 'x86_64' && arch !== 'aarch64') return undefined;
  if (APPLE.includes(os)) return 'apple';
  if (os !== 'windows') return undefined;
  return environment === 'gnu' ? 'mingw' : environment === 'msvc' ? 'msvc' : undefined;
}

function riscvVariant(module: Module, { os }: Triple): string {
  const flag = module.getFlag(VARIANT_FLAG);
  const stated = flag instanceof MDString ? flag.value : module._target?.options?.abi;
  if (stated) return stated;
  if (os !== 'unknown') return 'lp64d';
  throw new UsageError(
    "RISC-V with no system has no usual C ABI; make the module for a TargetMachine with an abi such as 'lp64'",
  );
}

function findTarget(module: Module, given: Triple): CTarget {
  if (given._text === '')
    throw new UsageError('the C ABI depends on the target, and the module has none; set mod.triple');
  const triple = given.normalize();
  const { arch, archName } = triple;
  const system = ARCHITECTURES.includes(arch) && archName !== 'arm64ec' ? systemOf(triple) : undefined;
  const variant = system && arch === 'riscv64' ? riscvVariant(module, triple) : undefined;
  if (!system || (variant !== undefined && !Object.hasOwn(RISCV_FLOAT_BYTES, variant))) {
    const name = `${triple._text}${variant ? ` with the abi '${variant}'` : ''}`;
    throw new UsageError(`the C ABI of ${name} is not supported; those supported are ${SUPPORTED}`);
  }
  const dataLayout = new DataLayout(describeTriple(triple._text).dataLayout);
  return { triple: triple._text, arch: arch as Architecture, system, dataLayout, variant };
}

const targets = new WeakMap<Module, readonly [triple: string, target: CTarget]>();

/** Throws for a target whose C ABI is not known. */
export function targetOf(module: Module): CTarget {
  const { triple } = module;
  const [knownFor, known] = targets.get(module) ?? [];
  // A flag may have changed the variant.
  if (known && knownFor === triple._text && !known.variant) return known;
  const target = findTarget(module, triple);
  if (known && knownFor === triple._text && known.variant === target.variant) return known;
  targets.set(module, [triple._text, target]);
  return target;
}

/** LLVM would emit the calls for another variant with only a warning, if the machine lacks the registers. */
export function checkRiscvMachine(module: Module, abi: string | undefined, features: readonly string[]): void {
  const { variant } = targetOf(module);
  const found = abi || (features.includes('d') ? 'lp64d' : features.includes('f') ? 'lp64f' : 'lp64');
  if (found === variant) return;
  const needed = `abi: '${variant}'${variant === 'lp64' ? '' : ", features: '+m,+a,+f,+d,+c'"}`;
  throw new UsageError(
    `the module's C calls follow ${variant}, and this machine ${found}; make one with { ${needed} }`,
  );
}

export function longDoubleOf({ arch, system }: CTarget): FloatingPointKind {
  if (system === 'msvc') return 'double';
  if (arch === 'x86_64') return system === 'android' ? 'fp128' : 'x86_fp80';
  return system === 'apple' || system === 'mingw' ? 'double' : 'fp128';
}

/** Whether C on the target has a type that is this one of LLVM's. */
export function hasFloat(target: CTarget, kind: FloatingPointKind): boolean {
  if (kind === 'float' || kind === 'double' || kind === longDoubleOf(target)) return true;
  if (kind === 'half' || kind === 'bfloat') return target.arch !== 'wasm32';
  return kind === 'fp128' && target.arch === 'x86_64' && target.system !== 'apple' && target.system !== 'msvc';
}
