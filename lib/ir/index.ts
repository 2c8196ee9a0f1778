export type { Handle, Owner } from '../support/handle.js';
export type { ContextObject } from './wrappers.js';

export { Context } from './context.js';
export { Module } from './module.js';

export type { Types } from './type-factory.js';
export {
  ArrayType,
  type FloatingPointKind,
  FloatingPointType,
  FunctionType,
  IntegerType,
  PointerType,
  StructType,
  Type,
  type TypeKind,
  VectorType,
  VoidType,
} from './types.js';

export { Argument, type Arguments, FunctionValue } from './function.js';

export { BasicBlock } from './block.js';
export { User, Value } from './value.js';
