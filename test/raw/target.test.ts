import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { run, runScript, scratchFolder } from '../support/tools';
import { ctx, disposedError, double, expectError, i8, i32, i64, mod, parse, show } from './fixture';
import { usageError, voidType, walk } from './fixture';

const X86 = 'x86_64-unknown-linux-gnu';
const ADD = 'define i32 @add(i32 %a, i32 %b) {\n %sum = add i32 %a, %b\n ret i32 %sum\n}';

function machineFor(triple = X86, cpu = '', features = '', model: raw.LLVMCodeModel = raw.LLVMCodeModelDefault) {
  const target = raw.LLVMGetTargetFromTriple(triple);
  return raw.LLVMCreateTargetMachine(
    target,
    triple,
    cpu,
    features,
    raw.LLVMCodeGenLevelDefault,
    raw.LLVMRelocPIC,
    model,
  );
}

function assemble(machine: raw.LLVMTargetMachineRef, ir: string): string {
  parse(ir);
  return raw.LLVMGetBufferStart(raw.LLVMTargetMachineEmitToMemoryBuffer(machine, mod, raw.LLVMAssemblyFile)).toString();
}

describe('targets', () => {
  test('need no initialiser', () => {
    const { stdout } = runScript(`import * as raw from 'llvm-native/raw';
      console.log(raw.LLVMTargetHasAsmBackend(raw.LLVMGetTargetFromName('riscv64')));`);
    expect(stdout).toBe('true\n');
  });

  test('are those of llc, however often they are initialised', () => {
    for (const part of ['TargetInfos', 'Targets', 'TargetMCs', 'AsmPrinters', 'AsmParsers', 'Disassemblers'] as const) {
      expect(raw[`LLVMInitializeAll${part}`]()).toBeUndefined();
    }
    for (const part of ['Target', 'AsmParser', 'AsmPrinter', 'Disassembler'] as const) {
      expect(raw[`LLVMInitializeNative${part}`]()).toBeUndefined();
    }
    const listed = [...run('llc-22', ['--version']).matchAll(/^ +(\S+) +- (.*)$/gm)].map((match) => match.slice(1));
    const targets = walk(raw.LLVMGetFirstTarget(), raw.LLVMGetNextTarget);
    const ours = targets.map((target) => [raw.LLVMGetTargetName(target), raw.LLVMGetTargetDescription(target)]);
    expect(ours.sort()).toEqual(listed.sort());
    expect(targets.every((target) => raw.LLVMTargetHasTargetMachine(target))).toBe(true);
  });

  test('are found by name and by triple', () => {
    const x86 = raw.LLVMGetTargetFromTriple(X86);
    const gpu = raw.LLVMGetTargetFromName('nvptx64')!;
    expect(raw.LLVMGetTargetFromName('x86-64')).toBe(x86);
    expect([x86, gpu].map((target) => raw.LLVMTargetHasJIT(target))).toEqual([true, false]);
    expect([x86, gpu].map((target) => raw.LLVMTargetHasAsmBackend(target))).toEqual([true, false]);
    expect(raw.LLVMGetTargetFromName('nope')).toBeNull();
    expect(() => raw.LLVMGetTargetFromTriple('nope')).toThrow(usageError(/No available targets/));
  });

  test('the host', () => {
    const version = run('llc-22', ['--version']);
    expect(version).toContain(`Default target: ${raw.LLVMGetDefaultTargetTriple()}\n`);
    expect(version).toContain(`Host CPU: ${raw.LLVMGetHostCPUName().replace('generic', '(unknown)')}\n`);
    expect(raw.LLVMGetHostCPUFeatures()).toMatch(/\+(sse2|neon)\b/);
    expect(raw.LLVMNormalizeTargetTriple('x86_64-linux-gnu')).toBe(X86);
  });
});

describe('target data', () => {
  const LAYOUT = 'E-p:32:32-p1:16:16-i64:32:128';

  test('sizes, alignments and offsets', () => {
    const data = raw.LLVMCreateTargetData(LAYOUT);
    const struct = raw.LLVMStructTypeInContext(ctx, [i8, i64, i8], false);
    const i17 = raw.LLVMIntTypeInContext(ctx, 17);
    expect(raw.LLVMByteOrder(data)).toBe(raw.LLVMBigEndian);
    expect([raw.LLVMPointerSize(data), raw.LLVMPointerSizeForAS(data, 1)]).toEqual([4, 2]);
    expect(raw.LLVMIntPtrTypeInContext(ctx, data)).toBe(i32);
    expect(raw.LLVMIntPtrTypeForASInContext(ctx, data, 1)).toBe(raw.LLVMInt16TypeInContext(ctx));
    expect(raw.LLVMSizeOfTypeInBits(data, i17)).toBe(17n);
    expect([raw.LLVMStoreSizeOfType(data, i17), raw.LLVMABISizeOfType(data, i17)]).toEqual([3n, 4n]);
    expect([raw.LLVMABIAlignmentOfType(data, i64), raw.LLVMCallFrameAlignmentOfType(data, i64)]).toEqual([4, 4]);
    expect(raw.LLVMPreferredAlignmentOfType(data, i64)).toBe(16);
    expect(raw.LLVMPreferredAlignmentOfGlobal(data, raw.LLVMAddGlobal(mod, i64, 'g'))).toBe(16);
    expect([raw.LLVMOffsetOfElement(data, struct, 2), raw.LLVMElementAtOffset(data, struct, 11)]).toEqual([12n, 1]);

    const scalable = raw.LLVMStructTypeInContext(ctx, [raw.LLVMScalableVectorType(double, 2)], false);
    expect(() => raw.LLVMABISizeOfType(data, voidType)).toThrow(usageError(/a type with a size/));
    expect(() => raw.LLVMSizeOfTypeInBits(data, scalable)).toThrow(usageError(/a fixed size/));
    expect(() => raw.LLVMOffsetOfElement(data, struct, 3)).toThrow(usageError(/out of range/));
    expect(() => raw.LLVMElementAtOffset(data, i32, 0)).toThrow(usageError(/a struct type/));
    raw.LLVMDisposeTargetData(data);
    expect(() => raw.LLVMPointerSize(data)).toThrow(disposedError());
  });

  test("a module's is borrowed, and a malformed one throws", () => {
    raw.LLVMSetModuleDataLayout(mod, raw.LLVMCreateTargetData(LAYOUT));
    const borrowed = raw.LLVMGetModuleDataLayout(mod);
    expect(raw.LLVMCopyStringRepOfTargetData(borrowed)).toBe(LAYOUT);
    expect(() => raw.LLVMDisposeTargetData(borrowed)).toThrow(usageError(/borrowed/));
    raw.LLVMDisposeModule(mod);
    expect(() => raw.LLVMPointerSize(borrowed)).toThrow(disposedError(/its module/));
    expect(() => raw.LLVMCreateTargetData('p:x')).toThrow(/LLVMCreateTargetData: malformed/);
  });
});

describe('target machines', () => {
  test('report their settings', () => {
    const machine = machineFor(X86, 'skylake', '-avx');
    expect(raw.LLVMGetTargetName(raw.LLVMGetTargetMachineTarget(machine))).toBe('x86-64');
    expect(raw.LLVMGetTargetMachineTriple(machine)).toBe(X86);
    expect([raw.LLVMGetTargetMachineCPU(machine), raw.LLVMGetTargetMachineFeatureString(machine)]).toEqual([
      'skylake',
      '-avx',
    ]);
    const layout = raw.LLVMCopyStringRepOfTargetData(raw.LLVMCreateTargetDataLayout(machine));
    expect(run('opt-22', ['-S', `-mtriple=${X86}`], { input: '' })).toContain(`datalayout = "${layout}"`);
    expect(() => machineFor(X86, '', '', raw.LLVMCodeModelTiny)).toThrow(/tiny/);
  });

  test('made from options, emit what llc does', () => {
    const ir =
      '@g = external global double\ndefine double @f(double %x) {\n %y = load double, ptr @g\n %z = fadd double %x, %y\n ret double %z\n}';
    const options = raw.LLVMCreateTargetMachineOptions();
    raw.LLVMTargetMachineOptionsSetCPU(options, 'sifive-u74');
    raw.LLVMTargetMachineOptionsSetFeatures(options, '+zba');
    raw.LLVMTargetMachineOptionsSetABI(options, 'lp64');
    raw.LLVMTargetMachineOptionsSetCodeGenOptLevel(options, raw.LLVMCodeGenLevelNone);
    raw.LLVMTargetMachineOptionsSetRelocMode(options, raw.LLVMRelocStatic);
    raw.LLVMTargetMachineOptionsSetCodeModel(options, raw.LLVMCodeModelMedium);
    const machine = raw.LLVMCreateTargetMachineWithOptions(raw.LLVMGetTargetFromName('riscv64')!, 'riscv64', options);
    raw.LLVMDisposeTargetMachineOptions(options);
    const flags =
      '-mtriple=riscv64 -mcpu=sifive-u74 -mattr=+zba -target-abi=lp64 -O0 -relocation-model=static -code-model=medium';
    const expected = run('llc-22', [...flags.split(' '), '-asm-verbose=false'], { input: ir });
    const code = (text: string) => text.match(/^\t[a-z].*/gm);
    expect(code(assemble(machine, ir))).toEqual(code(expected));
  });

  test('comments, instruction selectors and the outliner can be switched on', () => {
    const stores = [1, 2, 3, 4, 5, 6].map((n) => `store volatile i32 ${n}, ptr %p`).join('\n');
    const repeated = ['a', 'b', 'c'].map(
      (name) => `define void @${name}(ptr %p) minsize noredzone nounwind {\n${stores}\nret void\n}`,
    );
    const configured = (configure: (machine: raw.LLVMTargetMachineRef) => void, triple = X86) => {
      const machine = machineFor(triple);
      configure(machine);
      return machine;
    };
    expect(assemble(machineFor(), ADD)).not.toContain('# @add');
    expect(
      assemble(
        configured((tm) => raw.LLVMSetTargetMachineAsmVerbosity(tm, true)),
        ADD,
      ),
    ).toContain('# @add');

    const outlines = (isOn: boolean) =>
      assemble(
        configured((tm) => raw.LLVMSetTargetMachineMachineOutliner(tm, isOn), 'aarch64'),
        repeated.join('\n'),
      ).includes('OUTLINED');
    expect([outlines(true), outlines(false)]).toEqual([true, false]);

    // FastISel leaves a multiplication that the default selector turns into lea.
    const times = 'define i32 @f(i32 %x) {\n %y = mul i32 %x, 9\n ret i32 %y\n}';
    expect(assemble(machineFor(), times)).toContain('lea');
    expect(
      assemble(
        configured((tm) => raw.LLVMSetTargetMachineFastISel(tm, true)),
        times,
      ),
    ).toContain('imul');

    const global = (mode: raw.LLVMGlobalISelAbortMode) =>
      configured((tm) => {
        raw.LLVMSetTargetMachineGlobalISel(tm, true);
        raw.LLVMSetTargetMachineGlobalISelAbort(tm, mode);
      });
    expect(assemble(global(raw.LLVMGlobalISelAbortEnable), times)).toContain('imul');
  });

  test('write files, and report what fails', () => {
    const path = join(scratchFolder(), 'add.o');
    const machine = machineFor();
    parse(ADD);
    raw.LLVMTargetMachineEmitToFile(machine, mod, path, raw.LLVMObjectFile);
    expect(run('llvm-nm-22', [path])).toContain('T add');
    expect(readFileSync(path).subarray(1, 4).toString()).toBe('ELF');
    const emit = (file: string) => () => raw.LLVMTargetMachineEmitToFile(machine, mod, file, raw.LLVMObjectFile);
    expect(emit(join(path, 'inside'))).toThrow(expectError('ERR_LLVM_CODEGEN', /Not a directory/));
    parse('module asm "nonsense"');
    expect(emit(path)).toThrow(expectError('ERR_LLVM_CODEGEN', /invalid instruction mnemonic/));
  });

  test('emission ends the handles of what it deletes', () => {
    const { dead } = parse('define void @f() {\n ret void\ndead:\n ret void\n}');
    raw.LLVMTargetMachineEmitToMemoryBuffer(machineFor(), mod, raw.LLVMObjectFile);
    expect(() => show(dead)).toThrow(disposedError(/code generation/));
  });

  test("a pass manager with a machine's analyses ends with the machine", () => {
    const machine = machineFor();
    const passes = raw.LLVMCreatePassManager();
    raw.LLVMAddAnalysisPasses(machine, passes);
    expect(raw.LLVMRunPassManager(passes, mod)).toBe(false);
    raw.LLVMDisposeTargetMachine(machine);
    expect(() => raw.LLVMRunPassManager(passes, mod)).toThrow(disposedError(/its target machine/));
  });
});
