import { llvm } from '../native/addon.js';
import { checkBoolean, checkOptions, mapArray } from '../support/checks.js';
import { publishFunctions } from '../support/publish.js';
import type { Context } from './context.js';
import type { FloatingPointType, FunctionType, IntegerType, PointerType, Type, VoidType } from './types.js';
import { typeId } from './types.js';

/** A context's types, and the functions that make more. */
export interface Types {
  /** `void` */
  readonly void: VoidType;
  /** `i1` */
  readonly i1: IntegerType<1>;
  /** `i8` */
  readonly i8: IntegerType<8>;
  /** `i32` */
  readonly i32: IntegerType<32>;
  /** `i64` */
  readonly i64: IntegerType<64>;
  /** `double` */
  readonly double: FloatingPointType<'double'>;
  /** `ptr` */
  readonly ptr: PointerType;
  /** A function type: `fn(i32, [ptr], { varArg: true })`. */
  readonly fn: <Result extends Type, const Params extends readonly Type[], VarArg extends boolean = false>(
    result: Result,
    params: Params,
    options?: { varArg?: VarArg },
  ) => FunctionType<Result, Params, NoInfer<VarArg>>;
}

export function createTypes(context: Context): Types {
  const id = context._id;
  return Object.freeze(
    publishFunctions<Types>({
      void: context._wrap(llvm.LLVMVoidTypeInContext(id)),
      i1: context._wrap(llvm.LLVMInt1TypeInContext(id)),
      i8: context._wrap(llvm.LLVMInt8TypeInContext(id)),
      i32: context._wrap(llvm.LLVMInt32TypeInContext(id)),
      i64: context._wrap(llvm.LLVMInt64TypeInContext(id)),
      double: context._wrap(llvm.LLVMDoubleTypeInContext(id)),
      ptr: context._wrap(llvm.LLVMPointerTypeInContext(id, 0)),
      fn(result, params, options) {
        const varArg = checkBoolean(checkOptions(options, ['varArg']).varArg, 'varArg', false);
        const paramIds = mapArray(params, 'the parameters', (param, i) => typeId(param, `parameter ${i}`));
        return context._wrap(llvm.LLVMFunctionType(typeId(result, 'the result'), paramIds, varArg));
      },
    }),
  );
}
