// Our declarations and calls against those that clang makes for the same C.
import { ArrayType, type Attributes, Builder, CallInst, Context, type FunctionValue, Module } from 'llvm-native';
import { StructType, Type } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { usageError } from '../support/errors.js';
import { clang, isLong, moduleFor, seedsFrom } from './fixture.js';
import { argumentsOf, declare, generateSignature, prototypeOf, type Signature, unsignedIn } from './signatures.js';

const MAIN = [
  ...['x86_64-linux-gnu', 'x86_64-apple-macosx', 'x86_64-pc-windows-msvc', 'x86_64-w64-windows-gnu'],
  ...['aarch64-linux-gnu', 'arm64-apple-macosx', 'aarch64-pc-windows-msvc', 'riscv64-linux-gnu', 'wasm32-wasi'],
];
const VARIANTS = [
  ...['x86_64-linux-musl', 'x86_64-linux-android', 'x86_64-unknown-freebsd', 'x86_64-unknown-netbsd'],
  ...['x86_64-unknown-openbsd', 'x86_64-unknown-none-elf', 'aarch64-linux-android', 'aarch64-unknown-freebsd'],
  ...['aarch64-unknown-none-elf', 'arm64-apple-ios', 'aarch64-w64-windows-gnu', 'riscv64-unknown-elf lp64'],
  ...['riscv64-linux-gnu lp64f', 'wasm32-unknown-unknown', 'wasm32-unknown-emscripten'],
  ...['aarch64-unknown-netbsd', 'aarch64-unknown-openbsd', 'riscv64-unknown-freebsd', 'wasm32-wasip2'],
];

function leavesOf(type: Type): Type[] {
  if (type instanceof StructType) return type.fields.flatMap(leavesOf);
  return type instanceof ArrayType
    ? Array.from({ length: type.length }, () => leavesOf(type.elementType)).flat()
    : [type];
}

/** The type in `byval` or `sret` counts only for its size, and clang's has other padding than ours. */
function spellAttributes(mod: Module, attributes: Attributes): string[] {
  return [...attributes].map(({ name, value }) =>
    value === true ? name : `${name}(${value instanceof Type ? `${mod.dataLayout.sizeOf(value)} bytes` : value})`,
  );
}

function spell(mod: Module, holder: FunctionValue | CallInst): string[] {
  const { result, params, varArg } = holder.functionType;
  // On AArch64, clang returns a struct of floating-point numbers as its own named type, which is passed as its leaves.
  const isNamed = mod.triple.arch === 'aarch64' && result instanceof StructType;
  const returned = isNamed ? `{ ${leavesOf(result).join(', ')} }` : String(result);
  const types = holder instanceof CallInst ? holder.args.map(({ type }) => type) : params;
  return [
    [...spellAttributes(mod, holder.resultAttributes), returned].join(' '),
    ...types.map((type, i) => [String(type), ...spellAttributes(mod, holder.paramAttributes(i))].join(' ')),
    ...(varArg ? [`... after ${params.length}`] : []),
  ];
}

function spellUses(mod: Module, name: string): string[] {
  const fn = mod.getFunction(name) as FunctionValue;
  return [...spell(mod, fn), 'called as', ...spell(mod, fn.users[0] as CallInst)];
}

function sourceOf(name: string, signature: Signature): string {
  const args = argumentsOf(signature);
  return `${signature.source}
${prototypeOf(name, signature)};
void call_${name}(void **p) { ${name}(${args.map((arg, i) => `*(${arg.name} *)p[${i}]`).join(', ')}); }`;
}

function differences(target: string, seeds: number[]) {
  using ctx = new Context();
  const ours = moduleFor(ctx, target);
  const b = new Builder(ours.addFunction('calls', ctx.types.fn(ctx.types.void, [])).appendBlock());
  const sources = seeds.map((seed) => {
    const signature = generateSignature(ours, seed);
    const args = argumentsOf(signature);
    const values = args.map(({ type }) => type.zero);
    b.call(declare(ours, `f${seed}`, signature), values, { unsigned: unsignedIn(undefined, args) });
    return sourceOf(`f${seed}`, signature);
  });
  b.ret();
  ours.verify();
  const theirs = Module.parse(ctx, clang(target, sources.join('\n'), ['-S', '-emit-llvm', '-o', '-']));
  return seeds.flatMap((seed, i) => {
    const [found, expected] = [ours, theirs].map((mod) => spellUses(mod, `f${seed}`));
    return found.join() === expected.join() ? [] : { source: sources[i], found, expected };
  });
}

test.each([
  ...MAIN.map((target) => [target, isLong ? 2000 : 60] as const),
  ...VARIANTS.map((target) => [target, isLong ? 300 : 10] as const),
])('on %s, %i signatures are declared and called as clang does it', (target, count) => {
  expect(differences(target, seedsFrom(0, count)).slice(0, 3)).toEqual([]);
});

// Once clang follows the psABI for these, they can be passed.
describe('a value that clang passes against the x86-64 psABI is refused', () => {
  const target = 'x86_64-linux-gnu';
  const mod = moduleFor(new Context(), target);
  const { array, bfloat, double, float, fn, struct, void: none } = mod.context.types;

  test.each([
    [
      'union { struct { float f; double d; } s; double all[2]; }',
      mod.unionType([struct([float, double]), array(double, 2)]),
      '@f(float, double)',
    ],
    ['struct { __bf16 a; _Alignas(8) float b; }', struct([bfloat, mod.cTypes.alignas(8), float]), '@f(i64, float)'],
  ])('%s', (text, type, declaration) => {
    const source = `void f(${text}); void *use = f;`;
    expect(clang(target, source, ['-S', '-emit-llvm', '-o', '-'])).toContain(declaration);
    expect(() => mod.addCFunction('f', fn(none, [type]))).toThrow(usageError(/clang and GCC pass .* differently/));
  });
});
