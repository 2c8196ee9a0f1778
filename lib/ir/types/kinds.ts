import * as C from '../../../types/enums.js';
import { Spellings } from '../../support/spellings.js';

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

export const TYPE_KINDS = new Spellings<TypeKind>('type kind', {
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

export const FLOAT_BITS = { half: 16, bfloat: 16, float: 32, double: 64, x86_fp80: 80, fp128: 128, ppc_fp128: 128 };
