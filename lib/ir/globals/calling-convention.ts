import { checkInteger } from '../../support/checks.js';
import { Spellings } from '../../support/spellings.js';

/** A calling convention, as IR spells it. One without a name is `cc` and its number: `'cc11'`. */
export type CallingConvention =
  | 'ccc'
  | 'fastcc'
  | 'coldcc'
  | 'ghccc'
  | 'anyregcc'
  | 'preserve_mostcc'
  | 'preserve_allcc'
  | 'swiftcc'
  | 'cxx_fast_tlscc'
  | 'tailcc'
  | 'cfguard_checkcc'
  | 'swifttailcc'
  | 'preserve_nonecc'
  | 'x86_stdcallcc'
  | 'x86_fastcallcc'
  | 'arm_apcscc'
  | 'arm_aapcscc'
  | 'arm_aapcs_vfpcc'
  | 'msp430_intrcc'
  | 'x86_thiscallcc'
  | 'ptx_kernel'
  | 'ptx_device'
  | 'spir_func'
  | 'spir_kernel'
  | 'intel_ocl_bicc'
  | 'x86_64_sysvcc'
  | 'win64cc'
  | 'x86_vectorcallcc'
  | 'hhvmcc'
  | 'hhvm_ccc'
  | 'x86_intrcc'
  | 'avr_intrcc'
  | 'avr_signalcc'
  | 'amdgpu_vs'
  | 'amdgpu_gs'
  | 'amdgpu_ps'
  | 'amdgpu_cs'
  | 'amdgpu_kernel'
  | 'x86_regcallcc'
  | 'amdgpu_hs'
  | 'amdgpu_ls'
  | 'amdgpu_es'
  | 'aarch64_vector_pcs'
  | 'aarch64_sve_vector_pcs'
  | 'amdgpu_gfx'
  | 'aarch64_sme_preservemost_from_x0'
  | 'aarch64_sme_preservemost_from_x2'
  | 'amdgpu_cs_chain'
  | 'amdgpu_cs_chain_preserve'
  | 'm68k_rtdcc'
  | 'graalcc'
  | 'riscv_vector_cc'
  | 'aarch64_sme_preservemost_from_x1'
  | 'amdgpu_gfx_whole_wave'
  | 'cheriot_compartmentcallcc'
  | 'cheriot_compartmentcalleecc'
  | 'cheriot_librarycallcc'
  | `riscv_vls_cc(${32 | 64 | 128 | 256 | 512 | 1024 | 2048 | 4096 | 8192 | 16384 | 32768 | 65536})`
  | `cc${number}`;

// LLVM-C lists only some of them. The numbers are part of the bitcode format, so they never change.
const NAMED = new Spellings<CallingConvention>('calling convention', {
  ccc: 0,
  fastcc: 8,
  coldcc: 9,
  ghccc: 10,
  anyregcc: 13,
  preserve_mostcc: 14,
  preserve_allcc: 15,
  swiftcc: 16,
  cxx_fast_tlscc: 17,
  tailcc: 18,
  cfguard_checkcc: 19,
  swifttailcc: 20,
  preserve_nonecc: 21,
  x86_stdcallcc: 64,
  x86_fastcallcc: 65,
  arm_apcscc: 66,
  arm_aapcscc: 67,
  arm_aapcs_vfpcc: 68,
  msp430_intrcc: 69,
  x86_thiscallcc: 70,
  ptx_kernel: 71,
  ptx_device: 72,
  spir_func: 75,
  spir_kernel: 76,
  intel_ocl_bicc: 77,
  x86_64_sysvcc: 78,
  win64cc: 79,
  x86_vectorcallcc: 80,
  hhvmcc: 81,
  hhvm_ccc: 82,
  x86_intrcc: 83,
  avr_intrcc: 84,
  avr_signalcc: 85,
  amdgpu_vs: 87,
  amdgpu_gs: 88,
  amdgpu_ps: 89,
  amdgpu_cs: 90,
  amdgpu_kernel: 91,
  x86_regcallcc: 92,
  amdgpu_hs: 93,
  amdgpu_ls: 95,
  amdgpu_es: 96,
  aarch64_vector_pcs: 97,
  aarch64_sve_vector_pcs: 98,
  amdgpu_gfx: 100,
  aarch64_sme_preservemost_from_x0: 102,
  aarch64_sme_preservemost_from_x2: 103,
  amdgpu_cs_chain: 104,
  amdgpu_cs_chain_preserve: 105,
  m68k_rtdcc: 106,
  graalcc: 107,
  riscv_vector_cc: 110,
  aarch64_sme_preservemost_from_x1: 111,
  'riscv_vls_cc(32)': 112,
  'riscv_vls_cc(64)': 113,
  'riscv_vls_cc(128)': 114,
  'riscv_vls_cc(256)': 115,
  'riscv_vls_cc(512)': 116,
  'riscv_vls_cc(1024)': 117,
  'riscv_vls_cc(2048)': 118,
  'riscv_vls_cc(4096)': 119,
  'riscv_vls_cc(8192)': 120,
  'riscv_vls_cc(16384)': 121,
  'riscv_vls_cc(32768)': 122,
  'riscv_vls_cc(65536)': 123,
  amdgpu_gfx_whole_wave: 124,
  cheriot_compartmentcallcc: 125,
  cheriot_compartmentcalleecc: 126,
  cheriot_librarycallcc: 127,
});

const MAX_CONVENTION = 1023;

export function encodeCallingConvention(name: unknown): number {
  const digits = typeof name === 'string' ? /^cc ?(\d+)$/.exec(name)?.[1] : undefined;
  return digits ? checkInteger(Number(digits), "a calling convention's number", 0, MAX_CONVENTION) : NAMED.encode(name);
}

export function decodeCallingConvention(code: number): CallingConvention {
  return NAMED.decode(code) ?? `cc${code}`;
}
