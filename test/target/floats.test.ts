// What llc gets wrong with fp128 and bfloat. When a first check fails, LLVM has been fixed, and that workaround can go.
// test/link/operations.ts checks the results of the corrected code.
import { compile, Context, Module, TargetMachine } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { tryRun } from '../support/tools';

const unary = (from: string, to: string, code: string) => `define ${to} @f(${from} %x) { %r = ${code}  ret ${to} %r }`;
const llc = (triple: string, ir: string) =>
  tryRun('llc-22', [`-mtriple=${triple}`, '--disable-symbolication'], { input: ir });
const ours = (triple: string, ir: string) =>
  new TargetMachine({ triple }).emitAssembly(Module.parse(new Context(), ir));

const REMAINDER = unary('fp128', 'fp128', 'frem fp128 %x, %x');

test.each([
  ['x86_64-linux-musl', REMAINDER, /fmodl/, /fmodf128/],
  [
    'arm64-apple-macos',
    unary('<2 x fp128>', '<2 x fp128>', 'call <2 x fp128> @llvm.sin(<2 x fp128> %x)'),
    /sinl/,
    /sinf128[^]*sinf128/,
  ],
  ['x86_64-pc-windows-msvc', unary('fp128', 'i32', 'call i32 @llvm.lround(fp128 %x)'), /lroundl/, /llroundf128/],
  [
    'x86_64-pc-windows-msvc',
    unary('i128', 'fp128', 'uitofp i128 %x to fp128'),
    /^(?![^]*lea)[^]*__floatuntitf/,
    /__floatunditf/,
  ],
  ['aarch64-linux-gnu', unary('double', 'bfloat', 'fptrunc double %x to bfloat'), /^(?![^]*fcmp)[^]*fcvtxn/, /fcmp/],
])('for %s, llc compiles %s wrongly', (triple, ir, wrong, right) => {
  expect(llc(triple, ir).stdout).toMatch(wrong);
  expect(ours(triple, ir)).toMatch(right);
});

test.each([
  [
    'x86_64-linux-gnu',
    'define fp128 @f(fp128 %x, fp128 %y) { %r = call fp128 @llvm.minimum(fp128 %x, fp128 %y)  ret fp128 %r }',
  ],
  ['aarch64-linux-gnu', unary('i128', 'bfloat', 'sitofp i128 %x to bfloat')],
  ['wasm32', unary('bfloat', 'bfloat', 'fadd bfloat %x, %x')],
  ['wasm32', 'define bfloat @f(ptr %p) { %r = load bfloat, ptr %p  ret bfloat %r }'],
])('for %s, llc cannot compile %s', (triple, ir) => {
  expect(llc(triple, ir).status).not.toBe(0);
  expect(ours(triple, ir)).toContain('f:');
});

describe('a subnormal bfloat', () => {
  test.each(['+avx512bf16,+avx512vl', '+avxneconvert'])('is flushed to zero by llc with %s', (features) => {
    const ir = unary('bfloat', 'bfloat', 'fadd bfloat %x, %x').replace('{', `"target-features"="${features}" {`);
    expect(llc('x86_64-linux-gnu', ir).stdout).toContain('vcvtneps2bf16');
    expect(ours('x86_64-linux-gnu', ir)).not.toContain('vcvtneps2bf16');
  });

  test.each([
    ['fptrunc float %float to bfloat', 3],
    ['fptrunc double %double to bfloat', 3],
    ['fadd bfloat %x, %x', 6],
    ['fneg bfloat %x', 0x8003 - 0x10000],
    ['call bfloat @llvm.maxnum(bfloat %x, bfloat 0xR0001)', 3],
    ['call bfloat @llvm.fmuladd(bfloat %x, bfloat 0xR4000, bfloat %x)', 9],
  ])('is kept by %s in the JIT', (code, bits) => {
    const ir = `define i16 @f(i16 %bits, float %float, double %double) {
      %x = bitcast i16 %bits to bfloat  %r = ${code}  %result = bitcast bfloat %r to i16  ret i16 %result }`;
    const three = 3 * 2 ** -133;
    for (const optimize of ['O0', 'O2'] as const) expect(compile(ir, { optimize }).f(3, three, three)).toBe(bits);
  });
});

test("where long double is fp128, the C library's own function is called", () => {
  expect(ours('aarch64-linux-musl', REMAINDER)).toContain('fmodl');
});

test("a call of Microsoft's long double functions with an x86_fp80 is refused", () => {
  const ir = unary('x86_fp80', 'x86_fp80', 'frem x86_fp80 %x, %x');
  expect(llc('x86_64-pc-windows-msvc', ir).stdout).toContain('fmodl');
  expect(() => ours('x86_64-pc-windows-msvc', ir)).toThrow(/no fmod for x86_fp80; use double/);
  expect(ours('x86_64-w64-windows-gnu', ir)).toContain('fmodl');
});
