export type { Handle, Owner } from '../core/handle.js';
export type { ContextObject } from '../core/wrappers.js';

export { Context, type ContextOptions } from './modules/context.js';
export { Module, type ModuleOptions } from './modules/module.js';
export type { StringOptions } from './globals/strings.js';
export type { LintFinding, LintKind } from './modules/lint.js';
export type { ModuleLinkOptions, ReadOptions, StructorOptions } from './modules/operations.js';
export { DataLayout } from './types/data-layout.js';
export { Triple } from './modules/triple.js';

export type { FieldEntries, FieldPath, FieldValues, NamedFields, StructOf } from './types/field-types.js';
export type { TaggedUnionOptions, UnionOptions } from './types/unions.js';
export type { Types } from './types/factory.js';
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
} from './types/types.js';

export type { ConstantLike } from './constants/literals.js';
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
} from './constants/constants.js';
export {
  ConstantExpr,
  type ConstantExprOptions,
  type ConstantGepOptions,
  type ConstantOpcode,
  type PtrAuthOptions,
} from './constants/expressions.js';

export { GlobalAlias, GlobalIFunc, GlobalObject, GlobalValue, GlobalVariable } from './globals/globals.js';
export type { FunctionOptions, GlobalObjectOptions, GlobalValueOptions, GlobalVariableOptions } from './globals/add.js';
export type {
  ComdatSelection,
  DllStorage,
  GlobalCodeModel,
  Linkage,
  SanitizerFlag,
  ThreadLocalMode,
  UnnamedAddr,
  Visibility,
} from './globals/spellings.js';
export { Comdat } from './globals/comdat.js';
export type { CallingConvention } from './globals/calling-convention.js';
export { type Attribute, type AttributeArgument, Attributes, type AttributeValue } from './globals/attributes.js';
export { Argument, type Arguments, FunctionValue } from './globals/function.js';

export { BasicBlock } from './values/block.js';
export { type Use, User, Value } from './values/value.js';
export type { Operand } from './values/operands.js';
export { type AsmDialect, type AsmSyntax, InlineAsm, type InlineAsmOptions } from './values/inline-asm.js';
export * from './instructions/index.js';
export * from './metadata/index.js';
