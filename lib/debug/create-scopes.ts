// Functions, blocks, namespaces, imports and macros.
import * as C from '../../types/enums.js';
import type { LLVMMetadataRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { FunctionValue } from '../ir/globals/function.js';
import { setAttachment } from '../ir/metadata/attachments.js';
import { llvm } from '../native/addon.js';
import { mapArray } from '../support/checks.js';
import { Spellings } from '../support/spellings.js';
import { createSubroutineType } from './create-types.js';
import { type DIFlag, encodeFlags } from './dwarf.js';
import { createNode } from './fields.js';
import { type DIImportedEntity, type DIMacro, DINode, DITemplateParameter } from './nodes.js';
import { bodyScope } from './locations.js';
import {
  type DICommonBlock,
  DIFile,
  type DILexicalBlock,
  type DILexicalBlockFile,
  DILocalScope,
  DIModule,
  DINamespace,
  DIScope,
  DISubprogram,
} from './scopes.js';
import { DICompositeType, DISubroutineType, DIType } from './types.js';
import { type DIDeclarationOptions, hasLocalLinkage, PLACE, type UnitBuilder } from './unit.js';

/** A function or a method. A definition takes its defaults from its `declaration`, and then from the IR function. */
export interface DIFunctionOptions extends DIDeclarationOptions {
  /** The name in the source. */
  name?: string | undefined;
  /** The name of its symbol. */
  linkageName?: string | undefined;
  /** By default it has no parameters and no result. */
  type?: DISubroutineType | undefined;
  /** The line where the body starts. By default `line`. */
  scopeLine?: number | undefined;
  /** Whether only its compile unit can see it. By default, whether the linkage is internal or private. */
  isLocal?: boolean | undefined;
  /** Whether the program starts here. */
  isMain?: boolean | undefined;
  /** By default as the compile unit says. */
  isOptimized?: boolean | undefined;
  /** Makes a method virtual. */
  virtuality?: 'virtual' | 'pure_virtual' | undefined;
  /** The slot of a virtual method. */
  virtualIndex?: number | undefined;
  /** The declaration that this defines, such as a method in its class. */
  declaration?: DISubprogram | undefined;
  /** The arguments of the template that it is an instance of. */
  templateParameters?: readonly DITemplateParameter[] | undefined;
  /** The exceptions that it may throw. */
  thrownTypes?: readonly DIType[] | undefined;
  /** By default `['DIFlagPrototyped']`. */
  flags?: readonly DIFlag[] | undefined;
}

/** A block in a function. */
export interface DILexicalBlockOptions extends DIDeclarationOptions {
  /** The function or block around it. */
  scope: DILocalScope;
  /** From 1. */
  column?: number | undefined;
}

/** A part of a function that comes from another file. */
export interface DILexicalBlockFileOptions {
  /** The function or block around it. */
  scope: DILocalScope;
  /** The file that its lines are in. */
  file: DIFile;
  /** Tells apart code on one line, for a profiler. */
  discriminator?: number | undefined;
}

/** A namespace. */
export interface DINamespaceOptions {
  /** Without one, the namespace is anonymous. */
  name?: string | undefined;
  /** By default the compile unit. */
  scope?: DIScope | undefined;
  /** Whether its names are also visible around it, as in an inline namespace. */
  exportSymbols?: boolean | undefined;
}

/** A module of the source language. */
export interface DIModuleOptions {
  /** The name in the source. */
  name: string;
  /** By default the compile unit. */
  scope?: DIScope | undefined;
  /** Where the module was found. */
  includePath?: string | undefined;
}

/** A Fortran common block. */
export interface DICommonBlockOptions extends DIDeclarationOptions {
  /** The name in the source. */
  name: string;
}

/** An import, or a `using` declaration. */
export interface DIImportOptions extends DIDeclarationOptions {
  /** What is imported. A namespace or a module without `name` brings in all its names. */
  entity: DINode;
  /** The name that it gets here. */
  name?: string | undefined;
}

/** A macro's definition or removal or, with `file`, an included file. */
export interface DIMacroOptions {
  /** The macro's name, with its parameters. */
  name?: string | undefined;
  /** What it expands to. */
  value?: string | undefined;
  /** Makes this an `#undef`. */
  undefine?: boolean | undefined;
  /** The line of the directive. */
  line?: number | undefined;
  /** The included file. */
  file?: DIFile | undefined;
  /** The macros and includes in that file. */
  macros?: readonly DIMacroOptions[] | undefined;
}

// The bits of DISubprogram's own flags.
const VIRTUALITIES = new Spellings('virtuality', { virtual: 1, pure_virtual: 2 });
const LOCAL = 1 << 2;
const OPTIMIZED = 1 << 4;
const MAIN = 1 << 8;

const MAX_INCLUDE_DEPTH = 200;

/** A definition of `fn`, or a declaration without one. */
export function createSubprogram(
  unit: UnitBuilder,
  fn: FunctionValue | undefined,
  given: DIFunctionOptions | undefined,
): DISubprogram {
  const options = unit.read(given, [
    ...PLACE,
    'name',
    'linkageName',
    'type',
    'scopeLine',
    'isLocal',
    'isMain',
    'isOptimized',
    'virtuality',
    'virtualIndex',
    'declaration',
    'templateParameters',
    'thrownTypes',
    'flags',
  ]);
  const { virtuality, flags = ['DIFlagPrototyped'] } = options.values;
  const declaration = options.optionalNode('declaration', DISubprogram);
  if (declaration && (!fn || declaration.isDefinition))
    throw new UsageError('only a definition has a declaration, which comes from createFunctionDeclaration');
  const { scope, file, line } = unit.placeFields(options, declaration?.scope);
  if (fn && !declaration && scope instanceof DICompositeType && unit.context.mergesDebugTypes) {
    throw new UsageError("a method's definition needs its declaration while the context merges debug types");
  }
  const symbol = fn?.name;
  const name = options.text('name', declaration?.name ?? symbol);
  const linkageName = options.text('linkageName', symbol === name ? '' : (symbol ?? ''));
  const type =
    options.optionalNode('type', DISubroutineType) ?? declaration?.type ?? createSubroutineType(unit, undefined);
  const spFlags =
    (virtuality === undefined ? 0 : VIRTUALITIES.encode(virtuality)) |
    (options.flag('isLocal', fn && hasLocalLinkage(fn)) ? LOCAL : 0) |
    (options.flag('isOptimized', unit.node.isOptimized) ? OPTIMIZED : 0) |
    (options.flag('isMain') ? MAIN : 0);
  return createNode(unit.context, C.LLVMDISubprogramMetadataKind, {
    name,
    linkageName,
    scope,
    file,
    line,
    type,
    scopeLine: options.integer('scopeLine', line),
    containingType: virtuality && scope instanceof DIType ? scope : undefined,
    virtualIndex: options.integer('virtualIndex', 0),
    flags: encodeFlags(flags),
    spFlags,
    unit: fn && unit.node,
    templateParams: options.tuple('templateParameters', DITemplateParameter),
    declaration,
    thrownTypes: options.tuple('thrownTypes', DIType),
  });
}

export function createFunction(
  unit: UnitBuilder,
  fn: FunctionValue,
  options: DIFunctionOptions | undefined,
): DISubprogram {
  if (unit.own(fn, FunctionValue, 'the function').subprogram)
    throw new UsageError(`@${fn.name} already has a subprogram`);
  const subprogram = createSubprogram(unit, fn, options);
  setAttachment(fn, 'dbg', subprogram);
  return subprogram;
}

export function createLexicalBlock(unit: UnitBuilder, given: DILexicalBlockOptions): DILexicalBlock {
  const options = unit.read(given, [...PLACE, 'column']);
  if (options.column('column') && !options.integer('line', 0))
    throw new UsageError('a block with a column needs a line');
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateLexicalBlock(
      unit.builder,
      ...unit.place(options, bodyScope(options)),
      options.column('column'),
    ),
  );
}

export function createLexicalBlockFile(unit: UnitBuilder, given: DILexicalBlockFileOptions): DILexicalBlockFile {
  const options = unit.read(given, ['scope', 'file', 'discriminator']);
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateLexicalBlockFile(
      unit.builder,
      bodyScope(options)._id,
      options.node('file', DIFile)._id,
      options.integer('discriminator', 0),
    ),
  );
}

export function createNamespace(unit: UnitBuilder, given: DINamespaceOptions | undefined): DINamespace {
  const options = unit.read(given, ['name', 'scope', 'exportSymbols']);
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateNameSpace(
      unit.builder,
      options.optionalId('scope', DIScope),
      options.text('name', ''),
      options.flag('exportSymbols'),
    ),
  );
}

export function createModule(unit: UnitBuilder, given: DIModuleOptions): DIModule {
  const options = unit.read(given, ['name', 'scope', 'includePath']);
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateModule(
      unit.builder,
      options.optionalId('scope', DIScope),
      options.name('name'),
      '',
      options.text('includePath', ''),
      '',
    ),
  );
}

export function createCommonBlock(unit: UnitBuilder, given: DICommonBlockOptions): DICommonBlock {
  const options = unit.read(given, [...PLACE, 'name']);
  return unit.context._wrap(
    llvm.LLVMNativeCreateDICommonBlock(unit.context._id, options.name('name'), ...unit.place(options)),
  );
}

export function createImport(unit: UnitBuilder, given: DIImportOptions): DIImportedEntity {
  const options = unit.read(given, [...PLACE, 'entity', 'name']);
  const isLocal = options.values.scope instanceof DILocalScope;
  const [scope, file, line] = unit.place(options, isLocal ? bodyScope(options) : undefined);
  const [entity, name] = [options.node('entity', DINode), options.text('name', '')];
  let id;
  if (!name && entity instanceof DINamespace)
    id = llvm.LLVMDIBuilderCreateImportedModuleFromNamespace(unit.builder, scope, entity._id, file, line);
  else if (!name && entity instanceof DIModule)
    id = llvm.LLVMDIBuilderCreateImportedModuleFromModule(unit.builder, scope, entity._id, file, line, []);
  else id = llvm.LLVMDIBuilderCreateImportedDeclaration(unit.builder, scope, entity._id, file, line, name, []);
  const imported = unit.context._wrap<DIImportedEntity>(id);
  if (isLocal) unit.retainLocal(imported);
  else unit.append(C.LLVMNativeDIImports, imported);
  return imported;
}

function createMacros(unit: UnitBuilder, macros: readonly DIMacroOptions[], depth: number): LLVMMetadataRef[] {
  if (depth > MAX_INCLUDE_DEPTH) throw new UsageError(`includes nest more than ${MAX_INCLUDE_DEPTH} deep`);
  return mapArray(macros, 'the macros', (macro) => {
    const options = unit.read(macro, macro?.file ? ['file', 'line', 'macros'] : ['name', 'value', 'undefine', 'line']);
    const line = options.integer('line', 0);
    if (options.has('file')) {
      const elements = llvm.LLVMNativeCreateTuple(
        unit.context._id,
        createMacros(unit, macro.macros ?? [], depth + 1),
        false,
      );
      return llvm.LLVMNativeCreateDIMacroFile(unit.context._id, options.node('file', DIFile)._id, line, elements);
    }
    const kind = options.flag('undefine') ? C.LLVMDWARFMacinfoRecordTypeMacro : C.LLVMDWARFMacinfoRecordTypeDefine;
    return llvm.LLVMDIBuilderCreateMacro(
      unit.builder,
      null,
      line,
      kind,
      options.name('name'),
      options.text('value', ''),
    );
  });
}

export function addMacros(unit: UnitBuilder, macros: readonly DIMacroOptions[]): void {
  for (const macro of unit.context._wrapAll<DIMacro>(createMacros(unit, macros, 0)))
    unit.append(C.LLVMNativeDIMacros, macro);
}
