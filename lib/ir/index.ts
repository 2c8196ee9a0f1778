export type { Handle, Owner } from '../support/handle.js';
export type { ContextObject } from './wrappers.js';

export { Context, type ContextOptions } from './context.js';
export { Module, type ModuleOptions } from './module.js';
export type { ModuleLinkOptions, StructorOptions } from './module-operations.js';
export { DataLayout } from './data-layout.js';
export { Triple } from './triple.js';

export type { Types } from './type-factory.js';
export {
  ArrayType,
  type FloatingPointKind,
  FloatingPointType,
  FunctionType,
  IntegerType,
  LabelType,
  MetadataType,
  PointerType,
  StructType,
  TargetExtType,
  TokenType,
  Type,
  type TypeKind,
  VectorType,
  VoidType,
  X86AmxType,
} from './types.js';

export type { ConstantLike } from './literals.js';
export {
  BlockAddress,
  Constant,
  ConstantAggregate,
  ConstantAggregateZero,
  ConstantArray,
  ConstantData,
  ConstantDataArray,
  ConstantDataSequential,
  ConstantDataVector,
  ConstantFP,
  ConstantInt,
  ConstantPointerNull,
  ConstantPtrAuth,
  ConstantStruct,
  ConstantTargetNone,
  ConstantTokenNone,
  ConstantVector,
  DSOLocalEquivalent,
  NoCFIValue,
  PoisonValue,
  UndefValue,
} from './constants.js';
export {
  ConstantExpr,
  type ConstantExprOptions,
  type ConstantGepOptions,
  type ConstantOpcode,
  type PtrAuthOptions,
} from './constant-expr.js';

export { GlobalAlias, GlobalIFunc, GlobalObject, GlobalValue, GlobalVariable } from './globals.js';
export type { FunctionOptions, GlobalObjectOptions, GlobalValueOptions, GlobalVariableOptions } from './add-global.js';
export type {
  ComdatSelection,
  DllStorage,
  GlobalCodeModel,
  Linkage,
  SanitizerFlag,
  ThreadLocalMode,
  UnnamedAddr,
  Visibility,
} from './global-spellings.js';
export { Comdat } from './comdat.js';
export type { CallingConvention } from './calling-convention.js';
export { type Attribute, type AttributeArgument, Attributes, type AttributeValue } from './attributes.js';
export { Argument, type Arguments, FunctionValue } from './function.js';

export { BasicBlock } from './block.js';
export { type Use, User, Value } from './value.js';
export type { Operand } from './operands.js';
export { type AsmDialect, InlineAsm, type InlineAsmOptions } from './inline-asm.js';
export * from './instructions/index.js';
export * from './builder/index.js';
