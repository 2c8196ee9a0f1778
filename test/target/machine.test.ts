import { DisposedError, listCPUs, listFeatures, listTargets, TargetMachine, Triple, UsageError } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { X86 } from '../passes/fixture.js';
import { run, runScript, tryRun } from '../support/tools.js';

test('the default is the host, generic and position-independent', () => {
  const tm = new TargetMachine();
  expect(String(tm.triple)).toBe(run('clang-22', ['-dumpmachine']).trim());
  expect([tm.cpu, tm.features, tm.optLevel, tm.reloc, tm.codeModel]).toEqual(['', '', 'O2', 'pic', 'small']);
  tm.dispose();
  expect(() => tm.triple).toThrow(DisposedError);
  expect(() => tm.dataLayout).toThrow(DisposedError);
});

test.each(['aarch64-linux-gnu', 'wasm32-wasi', 'x86_64-pc-windows-msvc', 'riscv64-linux-gnu'])(
  'the triple and layout of %s are those of clang',
  (triple) => {
    const text = run('clang-22', ['-target', triple, '-xc', '-', '-S', '-emit-llvm', '-o-'], { input: '' });
    const tm = new TargetMachine({ triple: new Triple(triple) });
    expect(text).toContain(`target datalayout = "${tm.dataLayout}"`);
    expect(text).toContain(`target triple = "${tm.triple}`);
  },
);

test('every option reads back', () => {
  const options = {
    ...{ triple: X86, cpu: 'skylake', features: '-avx2,+sha', abi: '', optLevel: 'O1', reloc: 'static' },
    ...{ codeModel: 'kernel', floatABI: 'hard', floatFusion: 'fast', functionSections: true, dataSections: true },
    ...{ emulatedTLS: true, trapUnreachable: true, verboseAssembly: false, intelSyntax: true },
  } as const;
  const tm = new TargetMachine({ ...options, features: ['-avx2', ' +sha'] });
  expect(tm.options).toEqual(options);
  expect(['avx', 'avx2', 'sha'].map((name) => tm.enabledFeatures.includes(name))).toEqual([true, false, true]);
});

test("'native' is the CPU that llc detects", () => {
  const detected = /Host CPU: (.*)/.exec(run('llc-22', ['--version']))?.[1];
  const tm = new TargetMachine({ cpu: 'native' });
  expect(tm.cpu).toBe(detected === '(unknown)' ? 'generic' : detected);
  expect(new TargetMachine(tm.options).enabledFeatures).toEqual(tm.enabledFeatures);
});

const REFUSED = [
  [{ triple: 'x86-64-linux-gnu' }, /did you mean 'x86_64'/],
  [{ triple: 'arch64-linux-gnu' }, /did you mean 'aarch64'/],
  [{ triple: 'aarch64-linx' }, /did you mean 'linux'/],
  [{ triple: 'aarch64-unknown-linx-gnu' }, /did you mean 'linux'/],
  [{ triple: 'spir64' }, /no back end/],
  [{ triple: '' }, /the triple must be/],
  [{ triple: X86, cpu: 'skylak' }, /unknown CPU 'skylak'; did you mean 'skylake'/],
  [{ triple: X86, cpu: 'help' }, /unknown CPU/],
  [{ triple: X86, cpu: 'i486' }, /64-bit code requested/],
  [{ triple: X86, features: '+avx22' }, /unknown feature 'avx22'; did you mean 'avx2'/],
  [{ triple: X86, features: 'avx2' }, /write '\+avx2'/],
  [{ triple: X86, codeModel: 'tiny' }, /tiny/],
  [{ triple: X86, reloc: 'ropi' }, /Arm alone/],
  [{ triple: 'aarch64-linux-gnu', codeModel: 'kernel' }, /code models/],
  [{ triple: 'aarch64-linux-gnu', intelSyntax: true }, /x86 alone/],
  [{ triple: 'riscv64-linux-gnu', cpu: 'nonesuch' }, /unknown CPU/],
  [{ triple: 'riscv64-linux-gnu', abi: 'lp64d' }, /D instruction set/],
  [{ triple: 'riscv64-linux-gnu', abi: 'odd' }, /not a recognized ABI/],
  [{ triple: 'wasm32', cpu: 'native' }, /needs the host's architecture/],
  [{ reloc: 'PIC' }, /did you mean 'pic'/],
  [{ feature: '' }, /did you mean 'features'/],
] as const;

test.each(REFUSED)('refuses %j', (options, message) => {
  expect(() => new TargetMachine(options as never)).toThrow(UsageError);
  expect(() => new TargetMachine(options as never)).toThrow(message);
});

test('a refusal writes nothing', () => {
  const result = runScript(`import { TargetMachine } from 'llvm-native';
    for (const options of ${JSON.stringify(REFUSED.map(([options]) => options))}) try { new TargetMachine(options) } catch {}`);
  expect(result).toEqual({ status: 0, signal: null, stdout: '', stderr: '' });
});

describe('lists', () => {
  test('of targets', () => {
    const targets = listTargets();
    const described = new Set(targets.map(({ description }) => description));
    const known = run('llc-22', ['--version']);
    expect([...described].filter((description) => !known.includes(` - ${description}\n`))).toEqual([]);
    expect(targets.map(({ architecture }) => architecture)).toEqual(
      expect.arrayContaining(['x86_64', 'aarch64', 'riscv64', 'wasm32', 'nvptx64']),
    );
  });

  test.each([X86, 'riscv64'])("of %s's CPUs and features are those of llc", (triple) => {
    const help = tryRun('llc-22', [`-mtriple=${triple}`, '-mcpu=help'], { input: '' }).stderr;
    const [cpus, features] = help
      .split('Available features')
      .map((part) => [...part.matchAll(/^ {2}(\S+) +- (.*)\.$/gm)]);
    expect(listCPUs(triple)).toEqual(cpus.map((match) => match[1]));
    expect(listFeatures(triple)).toEqual(features.map(([, name, description]) => ({ name, description })));
  });
});

describe("the getters of LLVM-C's option objects", () => {
  const call = (name: string, ...args: unknown[]) =>
    (raw as unknown as Record<string, (...all: unknown[]) => unknown>)[name](...args);

  function readsBack(kind: string, values: Record<string, unknown[]>) {
    const options = call(`LLVMCreate${kind}`);
    const read = () => Object.keys(values).map((name) => call(`LLVMNative${kind}Get${name}`, options));
    Object.entries(values).forEach(([name, choices], i) => {
      for (const value of choices) {
        const expected = read();
        expected[i] = value;
        call(`LLVM${kind}Set${name}`, options, value);
        expect(read()).toEqual(expected);
      }
    });
    call(`LLVMDispose${kind}`, options);
  }

  test('for a machine', () => {
    readsBack('TargetMachineOptions', {
      ...{ CPU: ['skylake'], Features: ['+avx2'], ABI: ['lp64d'], CodeGenOptLevel: [0, 1, 2, 3] },
      ...{ RelocMode: [1, 2, 3, 4, 5, 6, 0], CodeModel: [1, 2, 3, 4, 5, 6, 0] },
    });
  });

  test('for passes', () => {
    const switches = `VerifyEach DebugLogging LoopInterleaving LoopVectorization SLPVectorization LoopUnrolling
      ForgetAllSCEVInLoopUnroll CallGraphProfile MergeFunctions`.split(/\s+/);
    readsBack('PassBuilderOptions', {
      ...Object.fromEntries(switches.map((name) => [name, [true, false]])),
      ...{ AAPipeline: ['tbaa'], LicmMssaOptCap: [7], LicmMssaNoAccForPromotionCap: [8], InlinerThreshold: [-9] },
    });
  });
});
