// A seeded generator of C signatures. Each type is written twice, as C and with the public API, by separate code.
import { Builder, type Module, type SignaturePosition, type Type } from 'llvm-native';

/** A scalar or a vector within a value. `path` is C's member designator. */
export interface Leaf {
  readonly path: string;
  readonly kind: 'bool' | 'integer' | 'float' | 'x87';
}

export interface CType {
  /** The name that C has for it. */
  readonly name: string;
  readonly type: Type;
  readonly leaves: readonly Leaf[];
  readonly isUnsigned?: boolean;
  /** What a variadic call promotes it to. */
  readonly promoted?: string;
}

export interface Signature {
  /** `undefined` for `void`. */
  readonly result: CType | undefined;
  readonly params: readonly CType[];
  /** The variadic arguments of its call, or `undefined` if it is not variadic. */
  readonly extra: readonly CType[] | undefined;
  /** The typedefs that it needs. */
  readonly source: string;
}

const MAX_LEAVES = 24;

/** Marsaglia's xorshift. */
function randomFrom(seed: number): (below: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

function scalarsOf(mod: Module) {
  const { i1, i8, i16, i32, i64, i128, half, bfloat, float, double, fp128, x86_fp80, ptr } = mod.context.types;
  const { int, long, size_t, longDouble, isCharSigned } = mod.cTypes;
  const { arch, os, environment } = mod.triple;
  const scalar = (name: string, type: Type, kind: Leaf['kind'], more?: Partial<CType>): CType => ({
    name,
    type,
    leaves: [{ path: '', kind }],
    ...more,
  });
  const integer = (name: string, type: Type, isUnsigned = name.startsWith('unsigned')) =>
    scalar(name, type, 'integer', { isUnsigned, ...((type === i8 || type === i16) && { promoted: 'int' }) });
  const real = (name: string, type: Type) => scalar(name, type, type === x86_fp80 ? 'x87' : 'float');
  const floats = [scalar('float', float, 'float', { promoted: 'double' }), real('double', double)];
  const hasFloat128 = arch === 'x86_64' && (os === 'linux' || environment === 'gnu');
  return {
    integers: [
      ...[
        integer('signed char', i8),
        integer('unsigned char', i8),
        integer('short', i16),
        integer('unsigned short', i16),
      ],
      ...[integer('int', int), integer('unsigned', i32), integer('long', long), integer('long long', i64)],
    ],
    floats,
    others: [
      scalar('_Bool', i1, 'bool', { promoted: 'int' }),
      scalar('void *', ptr, 'integer'),
      integer('char', i8, !isCharSigned),
      integer('__SIZE_TYPE__', size_t, true),
      integer('__int128', i128),
    ],
    rareFloats: [
      real('long double', longDouble),
      ...(arch === 'wasm32' ? [] : [real('_Float16', half), real('__bf16', bfloat)]),
      ...(hasFloat128 ? [real('__float128', fp128)] : []),
    ],
  };
}

function draw(mod: Module, seed: number): Signature {
  const random = randomFrom(seed);
  const pick = <T>(items: readonly T[]): T => items[random(items.length)];
  const times = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);
  const { array, struct, vector } = mod.context.types;
  const { alignas, complex } = mod.cTypes;
  const { dataLayout, triple } = mod;
  const isMsvc = triple.environment === 'msvc';
  const { integers, floats, others, rareFloats } = scalarsOf(mod);
  const typedefs: string[] = [];

  function typedef(declare: (name: string) => string, type: Type, leaves: readonly Leaf[]): CType {
    const name = `T${seed}_${typedefs.length}`;
    const layout = `sizeof(${name}) == ${dataLayout.sizeOf(type)} && _Alignof(${name}) == ${dataLayout.alignOf(type)}`;
    // C may align a wide vector to less than LLVM does.
    const check = type.kind === 'vector' && dataLayout.sizeOf(type) > 16 ? '' : ` _Static_assert(${layout}, "");`;
    typedefs.push(`typedef ${declare(name)};${check}`);
    return { name, type, leaves };
  }

  function vectorType(isMember: boolean): CType {
    const element = pick([...integers, ...floats, ...floats, ...rareFloats.slice(1, 2)]);
    const sizes = [
      2,
      4,
      8,
      8,
      16,
      16,
      ...(triple.arch === 'x86_64' || (isMember && triple.arch === 'aarch64') ? [] : [32]),
    ];
    const size = Math.max(pick(sizes), dataLayout.sizeOf(element.type));
    const type = vector(element.type, size / dataLayout.sizeOf(element.type));
    return typedef((name) => `${element.name} ${name} __attribute__((vector_size(${size})))`, type, element.leaves);
  }

  function complexType(): CType {
    const part = pick([...floats, ...floats, ...rareFloats.slice(0, 2)]);
    const leaves = ['re', 'im'].map((path) => ({ ...part.leaves[0], path: `:${path}` }));
    return typedef((name) => `${part.name} _Complex ${name}`, complex(part.type as never), leaves);
  }

  function arrayType(element: CType): CType {
    const length = pick([1, 2, 2, 3, 4, 5]);
    const leaves = times(length, () => element.leaves).flatMap((each, i) =>
      each.map((leaf) => ({ ...leaf, path: `[${i}]${leaf.path}` })),
    );
    return typedef((name) => `${element.name} ${name}[${length}]`, array(element.type, length), leaves);
  }

  /** With `only`, all its numbers have that type, which some conventions treat apart. */
  function compositeType(depth: number, only: CType | undefined, isInPacked: boolean): CType {
    const isUnion = random(5) === 0;
    const packed = !isUnion && random(8) === 0;
    const canAlign = !packed && !(isMsvc && isInPacked);
    const members = times(pick([isMsvc ? 1 : 0, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4]), () => {
      const member = anyType(depth + 1, only, isInPacked || packed);
      return random(6) === 0 ? arrayType(member) : member;
    });
    const fields = members.map((member, i) => {
      const align = canAlign && !isUnion && random(20) === 0 ? pick([4, 8, 16]) : 0;
      const text = `${member.name} f${i}${align ? ` __attribute__((aligned(${align})))` : ''};`;
      return { text, types: [...(align ? [alignas(align)] : []), member.type] };
    });
    const align = canAlign && random(12) === 0 ? pick([2, 8, 16, 16, 32]) : 0;
    const types = [...fields.flatMap((field) => field.types), ...(align ? [alignas(align)] : [])];
    const attribute = packed ? '__attribute__((packed)) ' : align ? `__attribute__((aligned(${align}))) ` : '';
    return typedef(
      (name) => `${isUnion ? 'union' : 'struct'} ${attribute}{ ${fields.map(({ text }) => text).join(' ')} } ${name}`,
      isUnion ? mod.unionType(types) : struct(types, { packed }),
      members.flatMap((member, i) => member.leaves.map((leaf) => ({ ...leaf, path: `.f${i}${leaf.path}` }))),
    );
  }

  function anyType(depth: number, only?: CType, isInPacked = false): CType {
    if (random(100) < [55, 20, 10, 0][depth]) {
      const alike = depth === 0 && random(4) === 0;
      const choose = () =>
        random(4) === 0 ? vectorType(true) : pick([...floats, ...floats, ...rareFloats, others[1]]);
      return compositeType(depth, alike ? choose() : only, isInPacked);
    }
    if (only) return only;
    const roll = random(100);
    if (roll < 7) return vectorType(depth > 0);
    if (roll < 13) return complexType();
    return pick(roll < 45 ? integers : roll < 75 ? floats : roll < 92 ? others : rareFloats);
  }

  function valueType(): CType {
    const type = anyType(0);
    return type.leaves.length <= MAX_LEAVES ? type : valueType();
  }

  // Many scalars first, so that what follows finds few registers or none.
  const fillers = [integers, floats].flatMap((kind) => (random(4) === 0 ? times(3 + random(6), () => pick(kind)) : []));
  const params = [...fillers, ...times(random(6), valueType)];
  const result = random(8) === 0 ? undefined : valueType();
  const extra = params.length > 0 && random(5) === 0 ? times(random(6), valueType) : undefined;
  return { result, params, extra, source: typedefs.join('\n') };
}

/** The signature for a seed. One that we refuse, because C compilers disagree on it, is replaced by another. */
export function generateSignature(mod: Module, seed: number): Signature {
  const signature = draw(mod, seed);
  const trial = mod.addFunction('', mod.context.types.fn(mod.context.types.void, []));
  using b = new Builder(trial.appendBlock());
  try {
    const args = argumentsOf(signature).map(({ type }) => type.zero);
    b.call(mod.context.types.ptr.zero, args, { type: functionTypeOf(mod, signature), abi: 'c' });
    return signature;
  } catch (error) {
    if (!/clang and GCC pass|va_arg cannot read/.test(String(error))) throw error;
    return generateSignature(mod, seed + 1e6);
  } finally {
    trial.erase();
  }
}

export function prototypeOf(name: string, { result, params, extra }: Signature): string {
  const list = [...params.map((param, i) => `${param.name} a${i}`), ...(extra ? ['...'] : [])];
  return `${result?.name ?? 'void'} ${name}(${list.join(', ') || 'void'})`;
}

export const argumentsOf = ({ params, extra = [] }: Signature): CType[] => [...params, ...extra];

export function unsignedIn(result: CType | undefined, params: readonly CType[]): SignaturePosition[] {
  return [
    ...(result?.isUnsigned ? ['result' as const] : []),
    ...params.flatMap((param, i) => (param.isUnsigned ? i : [])),
  ];
}

/** With `params`, the type lists those and is not variadic. */
export function functionTypeOf({ context: { types } }: Module, signature: Signature, params?: readonly CType[]) {
  return types.fn(
    signature.result?.type ?? types.void,
    (params ?? signature.params).map(({ type }) => type),
    { varArg: !params && signature.extra !== undefined },
  );
}

export function declare(mod: Module, name: string, signature: Signature) {
  return mod.addCFunction(name, functionTypeOf(mod, signature), {
    unsigned: unsignedIn(signature.result, signature.params),
  });
}
