// Type tests: `npm run typecheck` checks this file, and nothing runs it.
import {
  compile,
  Context,
  type FunctionValue,
  JIT,
  type JITPointer,
  type JITValue,
  Module,
  type Type,
} from 'llvm-native';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <Actual>(
  actual: Actual,
  ...same: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const context = new Context();
const { i1, i8, i32, i64, i128, int, half, double, ptr, struct, array, vector, fn } = context.types;
const module = new Module(context, 'types');
const jit = new JIT();

const add = jit.getFunction(module.addFunction('add', fn(i32, [i32, i32])));
exactly<(a: number, b: number) => number>()(add);
// @ts-expect-error: too few arguments
add(1);
// @ts-expect-error: a bigint for an i32
add(1, 2n);
// @ts-expect-error: the check itself can fail
exactly<(a: number, b: number) => bigint>()(add);

exactly<(a: boolean, b: number, c: bigint | number, d: number) => bigint>()(
  jit.getFunction('f', fn(i128, [i1, i8, i64, half])),
);
exactly<(a: JITPointer) => bigint>()(jit.getFunction('f', fn(ptr, [ptr])));
exactly<(a: number) => bigint>()(jit.getFunction('f', fn(int(33), [int(24)])));
exactly<() => void>()(jit.getFunction('f', fn(context.types.void, [])));
exactly<(a: readonly [number, ArrayLike<bigint | number>]) => [boolean, number[]]>()(
  jit.getFunction('f', fn(struct([i1, vector(double, 2)]), [struct([i32, array(i64, 2)])])),
);
exactly<bigint>()(jit.getGlobal('g', i64).value);

// Types that are computed at run time give a loose function.
declare const computed: Type[];
declare const anyFunction: FunctionValue;
exactly<(...args: unknown[]) => JITValue | undefined>()(jit.getFunction('f', fn(computed[0], computed)));
exactly<(...args: unknown[]) => JITValue | undefined>()(jit.getFunction(anyFunction));
exactly<JITValue | undefined>()(compile('').f(1, 'two'));

// A signature can be stated.
exactly<(n: number) => number>()(jit.getFunction<(n: number) => number>('f'));
exactly<(n: number) => number>()(compile<{ f: (n: number) => number }>('').f);
export const stated: (n: bigint) => bigint = jit.getFunction('f');
jit.define('callback', (n: number, text: bigint) => n + Number(text));
