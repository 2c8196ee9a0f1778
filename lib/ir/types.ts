import * as C from '../../types/enums.js';
import type { LLVMTypeRef } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import { Spellings } from '../support/spellings.js';
import { ContextObject, wraps } from './wrappers.js';

/** The floating-point types, as IR spells them. */
export type FloatingPointKind = 'half' | 'bfloat' | 'float' | 'double' | 'x86_fp80' | 'fp128' | 'ppc_fp128';

/** What sort of type a `Type` is. */
export type TypeKind =
  | FloatingPointKind
  | 'void'
  | 'integer'
  | 'pointer'
  | 'function'
  | 'struct'
  | 'array'
  | 'vector'
  | 'label'
  | 'metadata'
  | 'token'
  | 'x86_amx'
  | 'target';

const KINDS = new Spellings<TypeKind>('type kind', {
  void: C.LLVMVoidTypeKind,
  half: C.LLVMHalfTypeKind,
  bfloat: C.LLVMBFloatTypeKind,
  float: C.LLVMFloatTypeKind,
  double: C.LLVMDoubleTypeKind,
  x86_fp80: C.LLVMX86_FP80TypeKind,
  fp128: C.LLVMFP128TypeKind,
  ppc_fp128: C.LLVMPPC_FP128TypeKind,
  integer: C.LLVMIntegerTypeKind,
  pointer: C.LLVMPointerTypeKind,
  function: C.LLVMFunctionTypeKind,
  struct: C.LLVMStructTypeKind,
  array: C.LLVMArrayTypeKind,
  vector: C.LLVMVectorTypeKind,
  label: C.LLVMLabelTypeKind,
  metadata: C.LLVMMetadataTypeKind,
  token: C.LLVMTokenTypeKind,
  x86_amx: C.LLVMX86_AMXTypeKind,
  target: C.LLVMTargetExtTypeKind,
});

/** An LLVM type. Get one from `Context.types`. */
export class Type<Kind extends TypeKind = TypeKind> extends ContextObject<LLVMTypeRef> {
  /** What sort of type this is. */
  get kind(): Kind {
    const kind = llvm.LLVMGetTypeKind(this._id);
    return KINDS.decode(kind === C.LLVMScalableVectorTypeKind ? C.LLVMVectorTypeKind : kind) as Kind;
  }

  /** The type as IR spells it. */
  override toString(): string {
    return llvm.LLVMPrintTypeToString(this._id);
  }

  static {
    wraps(this, 'type');
  }
}

/** The id of a `Type` argument. */
export function typeId(type: unknown, role = 'the type'): LLVMTypeRef {
  return type instanceof Type ? type._id : refuse(role, 'a Type', type);
}

/** `void`. */
export class VoidType extends Type<'void'> {
  static {
    wraps(this, C.LLVMVoidTypeKind);
  }
}

/** An integer type, such as `i32`. */
export class IntegerType<Bits extends number = number> extends Type<'integer'> {
  /** The width in bits. */
  get bits(): Bits {
    return llvm.LLVMGetIntTypeWidth(this._id) as Bits;
  }

  static {
    wraps(this, C.LLVMIntegerTypeKind);
  }
}

/** A floating-point type, such as `double`. */
export class FloatingPointType<Kind extends FloatingPointKind = FloatingPointKind> extends Type<Kind> {
  static {
    wraps(
      this,
      C.LLVMHalfTypeKind,
      C.LLVMBFloatTypeKind,
      C.LLVMFloatTypeKind,
      C.LLVMDoubleTypeKind,
      C.LLVMX86_FP80TypeKind,
      C.LLVMFP128TypeKind,
      C.LLVMPPC_FP128TypeKind,
    );
  }
}

/** `ptr`, in some address space. */
export class PointerType extends Type<'pointer'> {
  /** The address space, which is 0 for plain `ptr`. */
  get addressSpace(): number {
    return llvm.LLVMGetPointerAddressSpace(this._id);
  }

  static {
    wraps(this, C.LLVMPointerTypeKind);
  }
}

/** `[length x element]`. */
export class ArrayType<Element extends Type = Type> extends Type<'array'> {
  /** The type of each element. */
  get elementType(): Element {
    return this.context._wrap(llvm.LLVMGetElementType(this._id));
  }

  /** The number of elements. */
  get length(): number {
    return Number(llvm.LLVMGetArrayLength2(this._id));
  }

  static {
    wraps(this, C.LLVMArrayTypeKind);
  }
}

/** `<length x element>`, or `<vscale x length x element>`. */
export class VectorType<Element extends Type = Type> extends Type<'vector'> {
  /** The type of each element. */
  get elementType(): Element {
    return this.context._wrap(llvm.LLVMGetElementType(this._id));
  }

  /** The number of elements. A scalable vector has a multiple of it. */
  get length(): number {
    return llvm.LLVMGetVectorSize(this._id);
  }

  /** Whether the length is multiplied by `vscale`. */
  get scalable(): boolean {
    return llvm.LLVMGetTypeKind(this._id) === C.LLVMScalableVectorTypeKind;
  }

  static {
    wraps(this, C.LLVMVectorTypeKind, C.LLVMScalableVectorTypeKind);
  }
}

/** A struct type, literal or named. */
export class StructType<Fields extends readonly Type[] = readonly Type[]> extends Type<'struct'> {
  /** The types of the fields. */
  get fields(): Fields {
    return this.context._wrapAll<Type>(llvm.LLVMGetStructElementTypes(this._id)) as readonly Type[] as Fields;
  }

  static {
    wraps(this, C.LLVMStructTypeKind);
  }
}

/** The signature of a function. Its type arguments let the JIT infer the JS signature. */
export class FunctionType<
  Result extends Type = Type,
  Params extends readonly Type[] = readonly Type[],
  VarArg extends boolean = boolean,
> extends Type<'function'> {
  /** The type that the function returns. */
  get result(): Result {
    return this.context._wrap(llvm.LLVMGetReturnType(this._id));
  }

  /** The types of the fixed parameters. */
  get params(): Params {
    return this.context._wrapAll<Type>(llvm.LLVMGetParamTypes(this._id)) as readonly Type[] as Params;
  }

  /** Whether more arguments may follow the fixed ones. */
  get varArg(): VarArg {
    return llvm.LLVMIsFunctionVarArg(this._id) as VarArg;
  }

  static {
    wraps(this, C.LLVMFunctionTypeKind);
  }
}
