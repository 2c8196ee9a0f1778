import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { run, runScript } from '../support/tools';
import { disposedError, mod, parse, show, usageError } from './fixture';

type Configure = (options: raw.LLVMPassBuilderOptionsRef) => void;

const X86 = 'x86_64-unknown-linux-gnu';
const SLOT = (name: string) => `define i32 @${name}() {
  %${name}.slot = alloca i32
  store i32 1, ptr %${name}.slot
  %value = load i32, ptr %${name}.slot
  ret i32 %value
}`;

const unoptimised = (source: string) =>
  run(
    'clang-22',
    [`--target=${X86}`, '-O2', '-Xclang', '-disable-llvm-passes', '-emit-llvm', '-S', '-xc', '-', '-o-'],
    { input: source },
  );

function optimise(ir: string, pipeline: string, configure: Configure): string {
  const target = raw.LLVMGetTargetFromTriple(X86);
  const machine = raw.LLVMCreateTargetMachine(target, X86, '', '', 2, raw.LLVMRelocPIC, raw.LLVMCodeModelDefault);
  const options = raw.LLVMCreatePassBuilderOptions();
  parse(ir);
  configure(options);
  raw.LLVMRunPasses(mod, pipeline, machine, options);
  raw.LLVMDisposePassBuilderOptions(options);
  return raw.LLVMPrintModuleToString(mod);
}

test('passes run on one function or on all, and end the handles of what they delete', () => {
  const values = parse(`${SLOT('f')}\n${SLOT('g')}\ndeclare void @h()`);
  const options = raw.LLVMCreatePassBuilderOptions();
  raw.LLVMRunPassesOnFunction(values.f, 'mem2reg', null, options);
  expect(() => show(values['f.slot'])).toThrow(disposedError(/deleted by a pass/));
  expect(show(values['g.slot'])).toContain('alloca');
  raw.LLVMRunPasses(mod, 'mem2reg', null, options);
  expect(show(values.g)).toContain('ret i32 1');
  expect(() => raw.LLVMRunPasses(mod, 'nope', null, options)).toThrow(usageError(/unknown pass name 'nope'/));
  expect(() => raw.LLVMRunPassesOnFunction(values.h, 'mem2reg', null, options)).toThrow(usageError(/with a body/));
});

const LOOP = 'void f(int *restrict a, int n) { for (int i = 0; i < n; i++) a[i] += 7; }';

test.each([
  ['LoopInterleaving', LOOP, /add nuw i64 %\S+, 8\n/],
  ['LoopUnrolling', 'void g(int); void f() { for (int i = 0; i < 4; i++) g(i); }', /@g\(i32 noundef 3\)/],
  [
    'MergeFunctions',
    'int g(int); int a(int x) { return g(g(x) * 3) + 9; } int b(int x) { return g(g(x) * 3) + 9; }',
    /call .*@a\(/,
  ],
] as const)('%s', (name, source, effect) => {
  const ir = unoptimised(source);
  const set = raw[`LLVMPassBuilderOptionsSet${name}`];
  expect(optimise(ir, 'default<O2>', (options) => set(options, true))).toMatch(effect);
  expect(optimise(ir, 'default<O2>', (options) => set(options, false))).not.toMatch(effect);
});

test.each([
  ['LoopVectorization', LOOP],
  ['SLPVectorization', 'void f(int *a) { a[0]++; a[1]++; a[2]++; a[3]++; }'],
] as const)('%s yields to the level of a default pipeline, as LLVM has it', (name, source) => {
  const ir = unoptimised(source);
  const set = raw[`LLVMPassBuilderOptionsSet${name}`];
  expect(optimise(ir, 'default<O2>', (options) => set(options, false))).toContain('<4 x i32>');
  expect(optimise(ir, 'default<O1>', (options) => set(options, true))).not.toContain('<4 x i32>');
});

test('the inliner has a threshold', () => {
  const ir = unoptimised('void g(int); void a() { g(1); g(2); g(3); g(4); g(5); } void b() { a(); }');
  const at = (threshold: number) =>
    optimise(ir, 'default<O2>', (options) => raw.LLVMPassBuilderOptionsSetInlinerThreshold(options, threshold));
  expect(at(0)).toContain('call void @a(');
  expect(at(1000)).not.toContain('call void @a(');
});

test('the call graph profile', () => {
  const ir =
    'declare void @g()\ndefine void @f() !prof !0 {\n call void @g()\n ret void\n}\n!0 = !{!"function_entry_count", i64 9}';
  const has = (isOn: boolean) =>
    optimise(ir, 'default<O2>', (options) => raw.LLVMPassBuilderOptionsSetCallGraphProfile(options, isOn)).includes(
      'CG Profile',
    );
  expect([has(true), has(false)]).toEqual([true, false]);
});

test('the alias analyses are kept after the call that names them', () => {
  const ir =
    'define i32 @f(ptr noalias %a, ptr %b) {\n store i32 1, ptr %a\n store i32 2, ptr %b\n %v = load i32, ptr %a\n ret i32 %v\n}';
  const using = (analyses: string) =>
    optimise(ir, 'gvn', (options) => {
      raw.LLVMPassBuilderOptionsSetAAPipeline(options, analyses);
      raw.LLVMCreateMessage('overwrites the stack');
    });
  expect(using('basic-aa')).toContain('ret i32 1');
  expect(using('tbaa')).toContain('ret i32 %v');
});

test('the tuning of loop passes gives what opt gives', () => {
  const ir = unoptimised('int g; void f(int *restrict a, int n) { for (int i = 0; i < n; i++) g += a[i]; }');
  const ours = optimise(ir, 'default<O2>', (options) => {
    raw.LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll(options, true);
    raw.LLVMPassBuilderOptionsSetLicmMssaOptCap(options, 0);
    raw.LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap(options, 0);
  });
  const flags = ['-forget-scev-loop-unroll', '-licm-mssa-optimization-cap=0', '-licm-mssa-max-acc-promotion=0'];
  const body = (text: string) => /^define[^]*^}/m.exec(text)![0];
  expect(body(ours)).toBe(body(run('opt-22', ['-O2', '-S', ...flags], { input: ir })));
  expect(body(ours)).not.toBe(body(optimise(ir, 'default<O2>', () => {})));
});

test('the log names each pass, and the verifier after it', () => {
  const { stderr } = runScript(`import * as raw from 'llvm-native/raw';
    const mod = raw.LLVMModuleCreateWithNameInContext('m', raw.LLVMContextCreate());
    const options = raw.LLVMCreatePassBuilderOptions();
    raw.LLVMPassBuilderOptionsSetDebugLogging(options, true);
    raw.LLVMPassBuilderOptionsSetVerifyEach(options, true);
    raw.LLVMRunPasses(mod, 'globaldce', null, options);`);
  expect(stderr).toMatch(/Running pass: GlobalDCEPass[^]*Verifying module m/);
});
