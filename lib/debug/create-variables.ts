// Variables, labels and expressions.
import * as C from '../../types/enums.js';
import { UsageError } from '../support/errors.js';
import { GlobalVariable } from '../ir/globals/globals.js';
import { addAttachment } from '../ir/metadata/attachments.js';
import { llvm } from '../native/addon.js';
import { mapArray, refuse } from '../support/checks.js';
import { type DIFlag, type DwarfOperation, encodeFlags, ENCODINGS, OPERATIONS } from './dwarf.js';
import { bodyScope } from './locations.js';
import { DIExpression, type DIGlobalVariableExpression, type DILabel, type DILocalVariable } from './nodes.js';
import type { DILocalScope } from './scopes.js';
import { DIDerivedType, DISubroutineType, DIType } from './types.js';
import { type DIDeclarationOptions, hasLocalLinkage, PLACE, type UnitBuilder } from './unit.js';

/** A label in a function. */
export interface DILabelOptions extends DIDeclarationOptions {
  /** The name in the source. */
  name: string;
  /** The function or block that declares it. */
  scope: DILocalScope;
  /** Keeps it in the debug info even if its code is optimised away. By default, whether its function `isOptimized`. */
  alwaysPreserve?: boolean | undefined;
}

/** A function's variable or parameter. */
export interface DILocalVariableOptions extends DILabelOptions {
  /** The variable's type. */
  type: DIType;
  /** For a parameter, its position, from 1. */
  argument?: number | undefined;
  /** The alignment that the source asks for. A parameter has none. */
  alignInBits?: number | undefined;
  /** A method's `this` has `'DIFlagArtificial'` and `'DIFlagObjectPointer'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** A variable or constant that lasts as long as the program. */
export interface DIGlobalVariableOptions extends DIDeclarationOptions {
  /** The variable's type. */
  type: DIType;
  /** The name in the source. By default the global's. */
  name?: string | undefined;
  /** The name of its symbol. By default the global's. */
  linkageName?: string | undefined;
  /** Whether only its compile unit can see it. By default, whether the linkage is internal or private. */
  isLocal?: boolean | undefined;
  /** Computes the variable from the global's address, or gives the value of a constant that has no global. */
  expression?: DIExpression | undefined;
  /** The static member that this defines. */
  declaration?: DIDerivedType | undefined;
  /** The alignment that the source asks for. */
  alignInBits?: number | undefined;
}

/** An operation, or an argument of the one before it. */
export type DIExpressionElement = DwarfOperation | `DW_ATE_${string}` | number | bigint;

function encodeElement(element: DIExpressionElement, index: number): bigint | number {
  if (typeof element === 'string') {
    return element.startsWith('DW_ATE_')
      ? ENCODINGS.encode(element as `DW_ATE_${string}`)
      : OPERATIONS.encode(element as DwarfOperation);
  }
  const value = typeof element === 'bigint' || Number.isSafeInteger(element) ? BigInt(element) : 2n ** 64n;
  const fits = value >= -(2n ** 63n) && value < 2n ** 64n;
  return fits ? BigInt.asUintN(64, value) : refuse(`element ${index}`, 'an operation or a 64-bit integer', element);
}

export function createExpression(unit: UnitBuilder, elements: readonly DIExpressionElement[]): DIExpression {
  const id = llvm.LLVMDIBuilderCreateExpression(unit.builder, mapArray(elements, 'the elements', encodeElement));
  if (llvm.LLVMNativeIsValidDIExpression(id)) return unit.context._wrap(id);
  throw new UsageError('an operation lacks an argument, is out of place, or is not one that LLVM supports');
}

const LOCAL_VARIABLE = [...PLACE, 'name', 'type', 'argument', 'alignInBits', 'flags', 'alwaysPreserve'] as const;

export function createLocalVariable(unit: UnitBuilder, given: DILocalVariableOptions): DILocalVariable {
  const options = unit.read(given, LOCAL_VARIABLE);
  const body = bodyScope(options);
  const { scope, file, line } = unit.placeFields(options, body);
  const name = options.text('name');
  const type = options.node('type', DIType);
  const flags = encodeFlags(options.values.flags);
  const isPreserved = options.flag('alwaysPreserve', body.subprogram.isOptimized);
  if (type instanceof DISubroutineType) throw new UsageError('a variable cannot be a function; give it a pointer type');
  if (options.has('argument') && options.has('alignInBits')) throw new UsageError('a parameter has no alignInBits');
  const variable = unit.context._wrap<DILocalVariable>(
    options.has('argument')
      ? llvm.LLVMDIBuilderCreateParameterVariable(
          unit.builder,
          scope._id,
          name,
          options.integer('argument', undefined, 1, 0xffff),
          file._id,
          line,
          type._id,
          false,
          flags,
        )
      : llvm.LLVMDIBuilderCreateAutoVariable(
          unit.builder,
          scope._id,
          name,
          file._id,
          line,
          type._id,
          false,
          flags,
          options.integer('alignInBits', 0),
        ),
  );
  if (isPreserved) unit.retainLocal(variable);
  return variable;
}

export function createLabel(unit: UnitBuilder, given: DILabelOptions): DILabel {
  const options = unit.read(given, [...PLACE, 'name', 'alwaysPreserve']);
  const [scope, file, line] = unit.place(options, bodyScope(options));
  const label = unit.context._wrap<DILabel>(
    llvm.LLVMDIBuilderCreateLabel(unit.builder, scope, options.name('name'), file, line, false),
  );
  if (options.flag('alwaysPreserve', bodyScope(options).subprogram.isOptimized)) unit.retainLocal(label);
  return label;
}

export function createGlobalVariable(
  unit: UnitBuilder,
  global: GlobalVariable | undefined,
  given: DIGlobalVariableOptions,
): DIGlobalVariableExpression {
  if (global !== undefined) unit.own(global, GlobalVariable, 'the global');
  const options = unit.read(given, [
    ...PLACE,
    'name',
    'linkageName',
    'type',
    'isLocal',
    'expression',
    'declaration',
    'alignInBits',
  ]);
  const [scope, file, line] = unit.place(options);
  const name = options.text('name', global?.name);
  const id = llvm.LLVMDIBuilderCreateGlobalVariableExpression(
    unit.builder,
    scope,
    name,
    options.text('linkageName', global && global.name !== name ? global.name : ''),
    file,
    line,
    options.node('type', DIType)._id,
    options.flag('isLocal', !global || hasLocalLinkage(global)),
    options.optionalId('expression', DIExpression),
    options.optionalId('declaration', DIDerivedType),
    options.integer('alignInBits', 0),
  );
  const variable = unit.context._wrap<DIGlobalVariableExpression>(id);
  unit.append(C.LLVMNativeDIGlobals, variable);
  if (global) addAttachment(global, 'dbg', variable);
  return variable;
}
