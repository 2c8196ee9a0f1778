// The functions that code generation assumes and the system's libraries may lack. As IR, they get the ABI right.

const FLOATS: Record<string, string> = {
  hf: 'half',
  bf: 'bfloat',
  sf: 'float',
  df: 'double',
  xf: 'x86_fp80',
  tf: 'fp128',
};
const INTEGER_BITS: Record<string, number> = { si: 32, di: 64, ti: 128 };

const text = (name: string, value: string) => `@${name} = private constant [${value.length + 1} x i8] c"${value}\\00"`;

function convertFloat(from: string, to: string): string {
  return `
${text('from', from)}
${text('to', to)}
declare void @__llvm_native.convertFloat(ptr, ptr, ptr)
define ${to} @helper(${from} %value) {
  %slot = alloca fp128
  store ${from} %value, ptr %slot
  call void @__llvm_native.convertFloat(ptr %slot, ptr @from, ptr @to)
  %result = load ${to}, ptr %slot
  ret ${to} %result
}`;
}

/** This one follows every operation on bfloat, so it is worth its own code: round to even, and keep a NaN one. */
const FLOAT_TO_BFLOAT = `
define bfloat @helper(float %value) {
  %bits = bitcast float %value to i32
  %high = lshr i32 %bits, 16
  %odd = and i32 %high, 1
  %bias = add i32 %odd, 32767
  %biased = add i32 %bits, %bias
  %rounded = lshr i32 %biased, 16
  %quiet = or i32 %high, 64
  %isNaN = fcmp uno float %value, 0.0
  %wide = select i1 %isNaN, i32 %quiet, i32 %rounded
  %narrow = trunc i32 %wide to i16
  %result = bitcast i16 %narrow to bfloat
  ret bfloat %result
}`;

function multiplyWithOverflow(bits: number): string {
  const [type, wide] = [`i${bits}`, `i${bits * 2}`];
  return `
define ${type} @helper(${type} %a, ${type} %b, ptr %overflow) {
  %wideA = sext ${type} %a to ${wide}
  %wideB = sext ${type} %b to ${wide}
  %exact = mul ${wide} %wideA, %wideB
  %result = trunc ${wide} %exact to ${type}
  %back = sext ${type} %result to ${wide}
  %differs = icmp ne ${wide} %exact, %back
  %flag = zext i1 %differs to i32
  store i32 %flag, ptr %overflow
  ret ${type} %result
}`;
}

const ATOMIC_OPERATIONS: Record<string, string> = {
  swp: 'xchg',
  ldadd: 'add',
  ldset: 'or',
  ldeor: 'xor',
  ldclr: 'and',
};

/** clang calls these for atomics on AArch64, and they exist only in a static library. */
function outlinedAtomic(operation: string, bytes: number): string {
  const type = `i${bytes * 8}`;
  if (operation === 'cas') {
    return `
define ${type} @helper(${type} %expected, ${type} %desired, ptr %place) {
  %pair = cmpxchg ptr %place, ${type} %expected, ${type} %desired seq_cst seq_cst
  %old = extractvalue { ${type}, i1 } %pair, 0
  ret ${type} %old
}`;
  }
  return `
define ${type} @helper(${type} %value, ptr %place) {
  %operand = xor ${type} %value, ${operation === 'ldclr' ? -1 : 0}
  %old = atomicrmw ${ATOMIC_OPERATIONS[operation]} ptr %place, ${type} %operand seq_cst
  ret ${type} %old
}`;
}

/** IR that defines a helper as `@helper`, if the name is that of one. */
export function helperSource(name: string): string | undefined {
  if (name === '__truncsfbf2') return FLOAT_TO_BFLOAT;
  const conversion = /^__(?:trunc|extend)([hbsdxt]f)([hbsdxt]f)2$/.exec(name);
  if (conversion) return convertFloat(FLOATS[conversion[1]], FLOATS[conversion[2]]);
  const multiplication = /^__mulo([sdt]i)4$/.exec(name);
  if (multiplication) return multiplyWithOverflow(INTEGER_BITS[multiplication[1]]);
  const atomic = /^__aarch64_(cas|swp|ldadd|ldset|ldeor|ldclr)(1|2|4|8|16)_(?:relax|acq|rel|acq_rel|sync)$/.exec(name);
  return atomic ? outlinedAtomic(atomic[1], Number(atomic[2])) : undefined;
}
