// The options of a target machine, and how they reach the extension.
import * as C from '../../types/enums.js';
import type { LLVMTargetMachineRef } from '../../types/index.js';
import type { Triple } from '../ir/modules/triple.js';
import { type AsmSyntax, SYNTAXES } from '../ir/values/inline-asm.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkOptions, checkString, mapArray, refuse } from '../support/checks.js';
import { type RenamedOption, withNewSpellings } from '../support/deprecated.js';
import { Spellings } from '../support/spellings.js';
import { tripleOrHost } from '../ir/modules/target.js';

/** How hard to optimise: for speed from `'O0'` to `'O3'`, for size with `'Os'` and `'Oz'`. */
export type OptimizationLevel = 'O0' | 'O1' | 'O2' | 'O3' | 'Os' | 'Oz';

/** How code refers to addresses, as `llc -relocation-model` spells it. */
export type RelocationModel = 'static' | 'pic' | 'dynamic-no-pic' | 'ropi' | 'rwpi' | 'ropi-rwpi';

/** How far apart code and data may lie. */
export type CodeModel = 'tiny' | 'small' | 'kernel' | 'medium' | 'large';

/** The options of `new TargetMachine`. */
export interface TargetMachineOptions {
  /** By default the host's. */
  triple?: Triple | string | undefined;
  /** By default a generic one. `'native'` is the host's, with all its features. */
  cpu?: string | undefined;
  /** Features to switch on or off: `'+avx2,-sse4a'` or `['+avx2', '-sse4a']`. */
  features?: string | readonly string[] | undefined;
  /** The code generator's level, by default `'O2'`. `'Os'` and `'Oz'` stand for `'O2'`. */
  optimize?: OptimizationLevel | undefined;
  /** @deprecated Use `optimize`. */
  optLevel?: OptimizationLevel | undefined;
  /** By default `'pic'`, but `'static'` for WebAssembly and Xtensa. */
  reloc?: RelocationModel | undefined;
  /** By default the target's. */
  codeModel?: CodeModel | undefined;
  /** The calling convention's variant, such as `'lp64d'` on RISC-V. */
  abi?: string | undefined;
  /** Whether floating-point arguments go in floating-point registers. By default as the triple says. */
  floatABI?: 'default' | 'soft' | 'hard' | undefined;
  /** When a multiply and an add become one instruction. By default `'standard'`: where the IR allows it. */
  floatFusion?: 'fast' | 'standard' | 'strict' | undefined;
  /** Gives each function a section, so that the linker can drop the unused ones. */
  functionSections?: boolean | undefined;
  /** Gives each global a section. */
  dataSections?: boolean | undefined;
  /** Reaches thread-local globals through `__emutls_get_address`. By default as the triple says. */
  emulatedTLS?: boolean | undefined;
  /** Turns `unreachable` into a trap. */
  trapUnreachable?: boolean | undefined;
  /** Comments the assembly. By default true. */
  verboseAssembly?: boolean | undefined;
  /** The syntax of the x86 assembly that it writes. By default `'att'`. */
  syntax?: AsmSyntax | undefined;
  /** @deprecated Use `syntax: 'intel'`. */
  intelSyntax?: boolean | undefined;
}

// 'O2' is last, so that it is the name that its number decodes to.
export const LEVELS = new Spellings<OptimizationLevel>('optimisation level', {
  O0: C.LLVMCodeGenLevelNone,
  O1: C.LLVMCodeGenLevelLess,
  O3: C.LLVMCodeGenLevelAggressive,
  Os: C.LLVMCodeGenLevelDefault,
  Oz: C.LLVMCodeGenLevelDefault,
  O2: C.LLVMCodeGenLevelDefault,
});

const RELOCATION_MODELS = new Spellings<RelocationModel>('relocation model', {
  static: C.LLVMRelocStatic,
  pic: C.LLVMRelocPIC,
  'dynamic-no-pic': C.LLVMRelocDynamicNoPic,
  ropi: C.LLVMRelocROPI,
  rwpi: C.LLVMRelocRWPI,
  'ropi-rwpi': C.LLVMRelocROPI_RWPI,
});

const CODE_MODELS = new Spellings<CodeModel>('code model', {
  tiny: C.LLVMCodeModelTiny,
  small: C.LLVMCodeModelSmall,
  kernel: C.LLVMCodeModelKernel,
  medium: C.LLVMCodeModelMedium,
  large: C.LLVMCodeModelLarge,
});

type Setting = Exclude<keyof TargetMachineOptions, 'triple' | 'cpu' | 'features' | 'abi' | 'optLevel' | 'intelSyntax'>;

/** A setting with no spellings is a boolean. */
const SETTINGS: Record<Setting, [id: C.LLVMNativeMachineSetting, spellings?: Spellings<string>]> = {
  optimize: [C.LLVMNativeMachineOptLevel, LEVELS],
  reloc: [C.LLVMNativeMachineReloc, RELOCATION_MODELS],
  codeModel: [C.LLVMNativeMachineCodeModel, CODE_MODELS],
  floatABI: [C.LLVMNativeMachineFloatABI, new Spellings('float ABI', { default: 0, soft: 1, hard: 2 })],
  floatFusion: [C.LLVMNativeMachineFloatFusion, new Spellings('float fusion', { fast: 0, standard: 1, strict: 2 })],
  functionSections: [C.LLVMNativeMachineFunctionSections],
  dataSections: [C.LLVMNativeMachineDataSections],
  emulatedTLS: [C.LLVMNativeMachineEmulatedTLS],
  trapUnreachable: [C.LLVMNativeMachineTrapUnreachable],
  verboseAssembly: [C.LLVMNativeMachineVerboseAssembly],
  syntax: [C.LLVMNativeMachineIntelSyntax, SYNTAXES],
};
const SETTING_NAMES = Object.keys(SETTINGS) as Setting[];

const RENAMED: RenamedOption<TargetMachineOptions>[] = [
  { name: 'optimize', oldName: 'optLevel' },
  { name: 'syntax', oldName: 'intelSyntax', convert: (old) => (checkBoolean(old, 'intelSyntax') ? 'intel' : 'att') },
];
const OPTIONS = [...(['triple', 'cpu', 'features', 'abi'] as const), ...SETTING_NAMES];

/** A `features` option as LLVM takes it. */
export function joinFeatures(features: string | readonly string[]): string {
  if (typeof features !== 'string' && !Array.isArray(features))
    refuse('the features', 'a string or an array', features);
  const flags = typeof features === 'string' ? features.split(',') : features;
  return mapArray(flags, 'the features', (flag) => checkString(flag, 'a feature').trim()).join();
}

export function createMachine(given: TargetMachineOptions | undefined): LLVMTargetMachineRef {
  const options = checkOptions(given, OPTIONS, RENAMED);
  const { triple, cpu = '', features = '', abi = '' } = options;
  const pairs = SETTING_NAMES.flatMap((name) => {
    const [id, spellings] = SETTINGS[name];
    const value = options[name];
    if (value === undefined) return [];
    return [id, spellings ? spellings.encode(value) : Number(checkBoolean(value, name))];
  });
  return llvm.LLVMNativeCreateTargetMachine(
    tripleOrHost(triple),
    checkString(cpu, 'the CPU'),
    joinFeatures(features),
    checkString(abi, 'the ABI'),
    pairs,
  );
}

export function readSetting<S extends Setting>(
  machine: LLVMTargetMachineRef,
  name: S,
): NonNullable<TargetMachineOptions[S]> {
  const [id, spellings] = SETTINGS[name];
  const value = llvm.LLVMNativeGetTargetMachineSetting(machine, id);
  return (spellings ? spellings.decode(value) : value !== 0) as NonNullable<TargetMachineOptions[S]>;
}

/** The options that would make the same machine. */
export function readOptions(machine: LLVMTargetMachineRef): TargetMachineOptions {
  const { optimize, syntax, ...rest }: TargetMachineOptions = {
    triple: llvm.LLVMGetTargetMachineTriple(machine),
    cpu: llvm.LLVMGetTargetMachineCPU(machine),
    features: llvm.LLVMGetTargetMachineFeatureString(machine),
    abi: llvm.LLVMNativeGetTargetMachineABI(machine),
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, readSetting(machine, name)])),
  };
  return withNewSpellings<TargetMachineOptions>(
    { ...rest, optLevel: optimize, intelSyntax: syntax === 'intel' },
    RENAMED,
  );
}
