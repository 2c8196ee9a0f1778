import * as C from '../../types/enums.js';
import type { LLVMDIBuilderRef } from '../../types/index.js';
import type { Context } from '../ir/modules/context.js';
import type { FunctionValue } from '../ir/globals/function.js';
import type { GlobalVariable } from '../ir/globals/globals.js';
import { Module } from '../ir/modules/module.js';
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkString } from '../support/checks.js';
import { checkInstance, Owner } from '../core/handle.js';
import { during } from '../support/labels.js';
import { publish } from '../core/publish.js';
import * as scopes from './create-scopes.js';
import type {
  DICommonBlockOptions,
  DIFunctionOptions,
  DIImportOptions,
  DILexicalBlockFileOptions,
  DILexicalBlockOptions,
  DIMacroOptions,
  DIModuleOptions,
  DINamespaceOptions,
} from './create-scopes.js';
import * as structs from './create-structs.js';
import * as types from './create-types.js';
import * as variables from './create-variables.js';
import type {
  DIExpressionElement,
  DIGlobalVariableOptions,
  DILabelOptions,
  DILocalVariableOptions,
} from './create-variables.js';
import {
  type DbgRecordOptions,
  type DbgRecordPosition,
  type DbgVariableRecordOptions,
  insertLabel,
  insertVariable,
} from './insert-records.js';
import { createLocation, type DILocationOptions } from './locations.js';
import type {
  DIExpression,
  DIGlobalVariableExpression,
  DIImportedEntity,
  DILabel,
  DILocalVariable,
  DILocation,
  DITemplateParameter,
} from './nodes.js';
import type { DbgLabelRecord, DbgVariableRecord } from './records.js';
import type {
  DICommonBlock,
  DICompileUnit,
  DIFile,
  DILexicalBlock,
  DILexicalBlockFile,
  DILocalScope,
  DIModule,
  DINamespace,
  DISubprogram,
} from './scopes.js';
import type {
  DIArrayTypeOptions,
  DIBasicTypeOptions,
  DIEnumerationTypeOptions,
  DIFixedPointTypeOptions,
  DIForwardDeclarationOptions,
  DIMembers,
  DIPointerTypeOptions,
  DIQualifier,
  DISetTypeOptions,
  DIStringTypeOptions,
  DIStructTypeOptions,
  DISubrangeTypeOptions,
  DISubroutineTypeOptions,
  DITemplateParameterOptions,
  DITypedefOptions,
  DIVariantPartOptions,
} from './type-options.js';
import {
  type DIBasicType,
  type DICompositeType,
  type DIDerivedType,
  type DIFixedPointType,
  type DIStringType,
  type DISubrangeType,
  type DISubroutineType,
  DIType,
} from './types.js';
import { createFile, type DIBuilderOptions, type DIFileOptions, openUnit, UnitBuilder } from './unit.js';

/** Makes the debug info of one compile unit. It ends with its module. What it made outlives it. */
export class DIBuilder extends Owner<LLVMDIBuilderRef> {
  /** The context that this builds in. */
  declare readonly context: Context;
  /** @internal */
  declare readonly _state: UnitBuilder;

  /** Adds a compile unit to the module, and sets the module flags that debug info needs. */
  constructor(module: Module, options?: DIBuilderOptions) {
    super();
    during('new DIBuilder', () => {
      const unit = openUnit(checkInstance(module, Module, 'the module'), options);
      this._own(llvm.LLVMCreateDIBuilder(module._id));
      Object.assign(this, { context: module.context, _state: new UnitBuilder(module, unit, this._id) });
    });
  }

  /** The module that this describes. */
  get module(): Module {
    return this._unit.module;
  }

  /** The compile unit that this adds to. */
  get compileUnit(): DICompileUnit {
    return this._unit.node;
  }

  /** A source file, from its path or more. */
  createFile(file: DIFileOptions | string): DIFile {
    return createFile(this._unit.context, file);
  }

  /** A number, a character or a boolean: `{ name: 'int', sizeInBits: 32, encoding: 'DW_ATE_signed' }`. */
  createBasicType(options: DIBasicTypeOptions): DIBasicType {
    return types.createBasicType(this._unit, options);
  }

  /** A type of which only the name is known, such as `decltype(nullptr)`. */
  createUnspecifiedType(name: string): DIBasicType {
    return this.context._wrap(llvm.LLVMDIBuilderCreateUnspecifiedType(this._id, checkString(name, 'the name')));
  }

  /** An integer with a scale. */
  createFixedPointType(options: DIFixedPointTypeOptions): DIFixedPointType {
    return types.createFixedPointType(this._unit, options);
  }

  /** A pointer, a reference, or a pointer to a member. */
  createPointerType(options?: DIPointerTypeOptions): DIDerivedType {
    return types.createPointerType(this._unit, options);
  }

  /** A type, or `void`, with a qualifier such as `const`. */
  createQualifiedType(qualifier: DIQualifier, type?: DIType): DIDerivedType {
    return types.createQualifiedType(this._unit, qualifier, type);
  }

  /** Another name for a type. */
  createTypedef(options: DITypedefOptions): DIDerivedType {
    return types.createTypedef(this._unit, options);
  }

  /** An array or a vector: `{ type: int, dimensions: [2, 3] }`. */
  createArrayType(options: DIArrayTypeOptions): DICompositeType {
    return types.createArrayType(this._unit, options);
  }

  /** An enumeration: `{ name: 'Color', type: int, enumerators: { red: 0, green: 1 } }`. */
  createEnumerationType(options: DIEnumerationTypeOptions): DICompositeType {
    return types.createEnumerationType(this._unit, options);
  }

  /** A set, as Pascal has them. */
  createSetType(options: DISetTypeOptions): DIDerivedType {
    return types.createSetType(this._unit, options);
  }

  /** A range of another type. */
  createSubrangeType(options: DISubrangeTypeOptions): DISubrangeType {
    return types.createSubrangeType(this._unit, options);
  }

  /** A string, as Fortran has them. */
  createStringType(options: DIStringTypeOptions): DIStringType {
    return types.createStringType(this._unit, options);
  }

  /** A function's type: `{ result: int, params: [int, int] }`. */
  createSubroutineType(options?: DISubroutineTypeOptions): DISubroutineType {
    return types.createSubroutineType(this._unit, options);
  }

  /** A struct. Each call makes a new type, so keep the result for later uses. */
  createStructType(options: DIStructTypeOptions): DICompositeType {
    return structs.createStructType(this._unit, 'DW_TAG_structure_type', options);
  }

  /** The same for a class. */
  createClassType(options: DIStructTypeOptions): DICompositeType {
    return structs.createStructType(this._unit, 'DW_TAG_class_type', options);
  }

  /** The same for a union. */
  createUnionType(options: DIStructTypeOptions): DICompositeType {
    return structs.createStructType(this._unit, 'DW_TAG_union_type', options);
  }

  /** Replaces the members of a struct, class or union, for types that refer to each other. */
  setMembers(type: DICompositeType, members: DIMembers): void {
    structs.setMembers(this._unit, type, members);
  }

  /** The member that makes a struct a tagged union. */
  createVariantPart(options: DIVariantPartOptions): DICompositeType {
    return structs.createVariantPart(this._unit, options);
  }

  /** A type whose definition is in another compile unit, or nowhere. */
  createForwardDeclaration(options: DIForwardDeclarationOptions): DICompositeType {
    return structs.createForwardDeclaration(this._unit, options);
  }

  /** A type or a value that a template was instantiated with. */
  createTemplateParameter(options: DITemplateParameterOptions): DITemplateParameter {
    return structs.createTemplateParameter(this._unit, options);
  }

  /** Has a type emitted even if nothing uses it. */
  retainType(type: DIType): void {
    this._unit.append(C.LLVMNativeDIRetainedTypes, checkInstance(type, DIType, 'the type'));
  }

  /** Describes a function that has, or will have, a body, and attaches the result to it. */
  createFunction(fn: FunctionValue, options?: DIFunctionOptions): DISubprogram {
    return scopes.createFunction(this._unit, fn, options);
  }

  /** Describes a function without its code, such as a method among the members of its class. */
  createFunctionDeclaration(options: DIFunctionOptions & { name: string }): DISubprogram {
    return scopes.createSubprogram(this._unit, undefined, options);
  }

  /** A block in a function, which limits where its variables are visible. */
  createLexicalBlock(options: DILexicalBlockOptions): DILexicalBlock {
    return scopes.createLexicalBlock(this._unit, options);
  }

  /** A part of a function that comes from another file. */
  createLexicalBlockFile(options: DILexicalBlockFileOptions): DILexicalBlockFile {
    return scopes.createLexicalBlockFile(this._unit, options);
  }

  /** A namespace. */
  createNamespace(options?: DINamespaceOptions): DINamespace {
    return scopes.createNamespace(this._unit, options);
  }

  /** A module of the source language. */
  createModule(options: DIModuleOptions): DIModule {
    return scopes.createModule(this._unit, options);
  }

  /** A Fortran common block, as the scope of its variables. */
  createCommonBlock(options: DICommonBlockOptions): DICommonBlock {
    return scopes.createCommonBlock(this._unit, options);
  }

  /** Makes names from elsewhere visible in a scope. */
  createImport(options: DIImportOptions): DIImportedEntity {
    return scopes.createImport(this._unit, options);
  }

  /** Adds macros, and the included files that define more, to the compile unit. */
  addMacros(macros: readonly DIMacroOptions[]): void {
    scopes.addMacros(this._unit, macros);
  }

  /** A place in the source. `debugLocation` also takes these options as they are. */
  createLocation(options: DILocationOptions & { scope: DILocalScope }): DILocation {
    return createLocation(this._unit.context, options);
  }

  /** A variable or, with `argument`, a parameter. `insertDeclare` or `insertValue` says where it is. */
  createLocalVariable(options: DILocalVariableOptions): DILocalVariable {
    return variables.createLocalVariable(this._unit, options);
  }

  /** Describes a global, and attaches the result to it. Without one, `expression` gives the value of a constant. */
  createGlobalVariable(
    global: GlobalVariable | undefined,
    options: DIGlobalVariableOptions,
  ): DIGlobalVariableExpression {
    return variables.createGlobalVariable(this._unit, global, options);
  }

  /** A label. `insertLabel` says where it is. */
  createLabel(options: DILabelOptions): DILabel {
    return variables.createLabel(this._unit, options);
  }

  /** A DWARF expression: `['DW_OP_plus_uconst', 8, 'DW_OP_deref']`. */
  createExpression(elements: readonly DIExpressionElement[] = []): DIExpression {
    return variables.createExpression(this._unit, elements);
  }

  /** Says that a variable lives at an address, most often an alloca, for the whole of its scope. */
  insertDeclare(
    address: Value,
    variable: DILocalVariable,
    at: DbgRecordPosition,
    options?: DbgVariableRecordOptions,
  ): DbgVariableRecord {
    return insertVariable(this._unit, 'declare', address, variable, at, options);
  }

  /** Says that a variable has a value from here on. An expression picks from several values by `DW_OP_LLVM_arg`. */
  insertValue(
    value: Value | readonly Value[],
    variable: DILocalVariable,
    at: DbgRecordPosition,
    options?: DbgVariableRecordOptions,
  ): DbgVariableRecord {
    return insertVariable(this._unit, 'value', value, variable, at, options);
  }

  /** Says that a label is here. */
  insertLabel(label: DILabel, at: DbgRecordPosition, options?: DbgRecordOptions): DbgLabelRecord {
    return insertLabel(this._unit, label, at, options);
  }

  /**
   * Tidies the lists of globals, enumerations and so on into the form that Clang prints. It is optional, as the module is
   * complete after every step, and more can be added afterwards.
   */
  finalize(): void {
    this._unit.finalize();
  }

  /** @internal */
  get _unit(): UnitBuilder {
    this._live();
    return this._state;
  }

  static {
    publish(this);
  }
}
