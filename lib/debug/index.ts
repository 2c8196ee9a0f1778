import { hooks } from '../ir/modules/hooks.js';
import { locationIn, setLocation } from './locations.js';
import { recordsBefore } from './records.js';

export { DIBuilder } from './builder.js';
export type {
  DICommonBlockOptions,
  DIFunctionOptions,
  DIImportOptions,
  DILexicalBlockFileOptions,
  DILexicalBlockOptions,
  DIMacroOptions,
  DIModuleOptions,
  DINamespaceOptions,
} from './create-scopes.js';
export type {
  DIExpressionElement,
  DIGlobalVariableOptions,
  DILabelOptions,
  DILocalVariableOptions,
} from './create-variables.js';
export type { DIFlag, DwarfConvention, DwarfEncoding, DwarfLanguage, DwarfOperation, DwarfTag } from './dwarf.js';
export type { DbgRecordOptions, DbgRecordPosition, DbgVariableRecordOptions } from './insert-records.js';
export type { DILocationOptions } from './locations.js';
export {
  DIAssignID,
  DIEnumerator,
  DIExpression,
  DIGlobalVariable,
  DIGlobalVariableExpression,
  DIImportedEntity,
  DILabel,
  DILocalVariable,
  DILocation,
  DIMacro,
  DIMacroFile,
  DINode,
  DISubrange,
  DITemplateParameter,
  DIVariable,
} from './nodes.js';
export { DbgLabelRecord, DbgRecord, type DbgRecordKind, DbgVariableRecord } from './records.js';
export {
  DICommonBlock,
  DICompileUnit,
  DIFile,
  DILexicalBlock,
  DILexicalBlockFile,
  DILocalScope,
  DIModule,
  DINamespace,
  DIScope,
  DISubprogram,
} from './scopes.js';
export type {
  DIArrayTypeOptions,
  DIBasicTypeOptions,
  DIBound,
  DIDimension,
  DIEnumerationTypeOptions,
  DIFixedPointTypeOptions,
  DIForwardDeclarationOptions,
  DIMemberOptions,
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
export {
  DIBasicType,
  DICompositeType,
  DIDerivedType,
  DIFixedPointType,
  DIStringType,
  DISubrangeType,
  DISubroutineType,
  DIType,
} from './types.js';
export type { DIBuilderOptions, DIDeclarationOptions, DIFileOptions } from './unit.js';

hooks.debug = { locationIn, recordsBefore, setLocation };
