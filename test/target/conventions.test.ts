// Every calling convention either passes its values or is refused.
import { LLVMGetVersion } from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { casesOf } from './calls/programs.mjs';
import { type Architecture, hasAvx, HOST, sweep } from './calls/run';

const isLong = Boolean(process.env.LLVM_NATIVE_LONG_TESTS);
const COMMON = ['ccc', 'fastcc', 'tailcc', 'swiftcc', 'swifttailcc', 'cxx_fast_tlscc', 'win64cc'];
const PRESERVING = ['preserve_mostcc', 'preserve_allcc', 'preserve_nonecc'];
const CONVENTIONS: Record<Architecture, string[]> = {
  x86_64: [...COMMON, ...PRESERVING, 'coldcc', 'ghccc', 'intel_ocl_bicc', 'x86_vectorcallcc', 'x86_regcallcc'],
  // AArch64 has no coldcc, and there a ghccc function has no frame, so it cannot run these programs.
  aarch64: [...COMMON, ...PRESERVING, 'aarch64_vector_pcs'],
};

const losesByVal = LLVMGetVersion().join('.').localeCompare('22.1.8', 'en', { numeric: true }) < 0;

/** What must compile: all plain calls, and in the conventions that are made for them, nearly all tail calls. */
function mayBeRefused(title: string): boolean {
  if (losesByVal && /^\w*tailcc tail .*byval/.test(title)) return true;
  if (/byval|ghccc \w+ wideVectors|vectorcallcc \w+ x87/.test(title))
    return !/^(ccc|fastcc|\w*tailcc) (plain|tail)/.test(title);
  return /musttail/.test(title) && (/-> large/.test(title) || !/^(ccc|fastcc|swiftcc|\w*tailcc) /.test(title));
}

describe.each(isLong ? (['x86_64', 'aarch64'] as const) : [HOST])('on %s', (arch) => {
  const features = arch === 'x86_64' && hasAvx ? '+avx2' : '';
  const runs = isLong
    ? CONVENTIONS[arch].flatMap((convention) => [[convention, 'O0'] as const, [convention, 'O2'] as const])
    : [['tailcc', 'O0'] as const];

  test.each(runs)('%s at %s', { timeout: 600_000 }, (convention, optimize) => {
    const { wrong, refused } = sweep(arch, casesOf(convention, arch), { optimize, features });
    expect(wrong).toEqual([]);
    expect(refused.filter((title) => !mayBeRefused(title))).toEqual([]);
  });
});
