// The compile unit that a DIBuilder adds to. LLVM's own builder keeps the unit's lists to itself until it is finalized,
// and needs temporary nodes for cycles. Here the module is complete after every step.
import * as C from '../../types/enums.js';
import type { LLVMDIBuilderRef, LLVMMetadataRef, LLVMNativeDIField } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import type { Context } from '../ir/modules/context.js';
import type { GlobalObject } from '../ir/globals/globals.js';
import type { Module } from '../ir/modules/module.js';
import type { Value } from '../ir/values/value.js';
import { createTuple, type MDNode, type MDTuple, type Metadata } from '../ir/metadata/metadata.js';
import { checkFlags, getFlag, getNamed, setFlag } from '../ir/metadata/named.js';
import { llvm } from '../native/addon.js';
import { checkInteger, refuse } from '../support/checks.js';
import { checkInstance } from '../core/handle.js';
import type { Class } from '../core/publish.js';
import { Spellings } from '../support/spellings.js';
import { type DwarfLanguage, LANGUAGES } from './dwarf.js';
import { listField, nodeField } from './fields.js';
import { OptionReader } from './options.js';
import { DICompileUnit, DIFile, DIScope } from './scopes.js';

/** A source file. */
export interface DIFileOptions {
  /** The file's path, which may be relative to `directory`. */
  filename: string;
  /** The folder that the compiler ran in. */
  directory?: string | undefined;
  /** The MD5, SHA-1 or SHA-256 of the file in hexadecimal, with which a debugger notices that it has changed. */
  checksum?: string | undefined;
  /** The file's text, to embed it. */
  source?: string | undefined;
}

/** The compile unit of a `DIBuilder`. */
export interface DIBuilderOptions {
  /** The main source file, or its path. By default the module's source file name. */
  file?: DIFile | DIFileOptions | string | undefined;
  /** By default `'DW_LANG_C11'`. */
  language?: DwarfLanguage | undefined;
  /** The name of your compiler. */
  producer?: string | undefined;
  /** Tells the debugger that the code is optimised. */
  isOptimized?: boolean | undefined;
  /** The compiler's command line. */
  commandLine?: string | undefined;
  /** How much is emitted. By default `'FullDebug'`. */
  emissionKind?: 'NoDebug' | 'FullDebug' | 'LineTablesOnly' | 'DebugDirectivesOnly' | undefined;
  /** Which index of names is emitted. By default `'None'`. */
  nameTableKind?: 'Default' | 'GNU' | 'None' | 'Apple' | undefined;
  /** The file that holds split debug info. */
  splitDebugFilename?: string | undefined;
  /** The 64-bit id of that file. */
  dwoId?: bigint | undefined;
  /** From 2 to 5. By default what the module has, or else 5, or CodeView on an MSVC target. */
  dwarfVersion?: number | undefined;
  /** A compile unit of the module to add to, in place of all the options that describe a new one. */
  unit?: DICompileUnit | undefined;
}

/** Where something is declared. */
export interface DIDeclarationOptions {
  /** What it is declared in. By default the compile unit. */
  scope?: DIScope | undefined;
  /** By default the file of the scope. */
  file?: DIFile | undefined;
  /** From 1. */
  line?: number | undefined;
}

export const PLACE = ['scope', 'file', 'line'] as const;

const EMISSION_KINDS = new Spellings('emission kind', {
  NoDebug: 0,
  FullDebug: 1,
  LineTablesOnly: 2,
  DebugDirectivesOnly: 3,
});
const NAME_TABLE_KINDS = new Spellings('name table kind', { Default: 0, GNU: 1, None: 2, Apple: 3 });
/** The digits of no checksum, MD5, SHA-1 and SHA-256, in the order of LLVM's numbers for them. */
const CHECKSUM_LENGTHS = [0, 32, 40, 64];

export function createFile(context: Context, file: DIFileOptions | string): DIFile {
  const options = new OptionReader(context, typeof file === 'string' ? { filename: file } : file, [
    'filename',
    'directory',
    'checksum',
    'source',
  ]);
  const checksum = options.text('checksum', '');
  const kind = CHECKSUM_LENGTHS.indexOf(checksum.length);
  if (kind < 0 || /[^\da-f]/i.test(checksum)) refuse('checksum', '32, 40 or 64 hexadecimal digits', checksum);
  const source = options.has('source') ? options.text('source') : null;
  return context._wrap(
    llvm.LLVMNativeCreateDIFile(
      context._id,
      options.name('filename'),
      options.text('directory', ''),
      kind,
      checksum,
      source,
    ),
  );
}

function addUnit(module: Module, options: OptionReader<DIBuilderOptions>): DICompileUnit {
  const {
    file = module.sourceFilename || '<unknown>',
    language = 'DW_LANG_C11',
    emissionKind = 'FullDebug',
    nameTableKind = 'None',
    dwoId = 0n,
  } = options.values;
  const id = llvm.LLVMNativeAddDICompileUnit(
    module._id,
    LANGUAGES.encode(language),
    (file instanceof DIFile ? file : createFile(module.context, file))._id,
    options.text('producer', ''),
    options.flag('isOptimized'),
    options.text('commandLine', ''),
    options.text('splitDebugFilename', ''),
    dwoId,
    EMISSION_KINDS.encode(emissionKind),
    NAME_TABLE_KINDS.encode(nameTableKind),
  );
  return module.context._wrap(id);
}

function findUnit(module: Module, options: OptionReader<DIBuilderOptions>): DICompileUnit {
  const unit = options.node('unit', DICompileUnit);
  const keys = Object.keys(options.values) as (keyof DIBuilderOptions)[];
  const other = keys.find((key) => key !== 'unit' && key !== 'dwarfVersion' && options.has(key));
  if (other) throw new UsageError(`${other} describes a new compile unit, so it cannot go with unit`);
  if (!getNamed(module, 'llvm.dbg.cu')?.includes(unit)) throw new UsageError('the compile unit is not in this module');
  return unit;
}

function setFormatFlags(module: Module, dwarfVersion: number | undefined): void {
  if (dwarfVersion) setFlag(module, 'Dwarf Version', dwarfVersion, { behavior: 'max' });
  else if (!getFlag(module, 'Dwarf Version') && !getFlag(module, 'CodeView')) {
    if (/-windows-msvc/.test(llvm.LLVMGetTarget(module._id))) setFlag(module, 'CodeView', 1, { behavior: 'warning' });
    else setFlag(module, 'Dwarf Version', 5, { behavior: 'max' });
  }
  setFlag(module, 'Debug Info Version', llvm.LLVMDebugMetadataVersion(), { behavior: 'warning' });
}

/** Gives the module a compile unit, and the flags that debug info needs. */
export function openUnit(module: Module, given: DIBuilderOptions | undefined): DICompileUnit {
  const options = new OptionReader(module.context, given, [
    'file',
    'language',
    'producer',
    'isOptimized',
    'commandLine',
    'emissionKind',
    'nameTableKind',
    'splitDebugFilename',
    'dwoId',
    'dwarfVersion',
    'unit',
  ]);
  const { dwarfVersion } = options.values;
  const version = dwarfVersion === undefined ? undefined : checkInteger(dwarfVersion, 'dwarfVersion', 2, 5);
  checkFlags(module);
  const unit = options.has('unit') ? findUnit(module, options) : addUnit(module, options);
  setFormatFlags(module, version);
  return unit;
}

export const hasLocalLinkage = ({ linkage }: GlobalObject) => linkage === 'internal' || linkage === 'private';

export class UnitBuilder {
  readonly context: Context;
  /** The distinct tuples, which grow in constant time, with the node and the field that hold each. */
  private readonly growing = new Map<Metadata | undefined, [MDNode, LLVMNativeDIField]>();

  /** `builder` makes nodes, and is never finalized. */
  constructor(
    readonly module: Module,
    readonly node: DICompileUnit,
    readonly builder: LLVMDIBuilderRef,
  ) {
    this.context = module.context;
  }

  read<T extends object>(options: T | undefined, known: readonly (keyof T & string)[]): OptionReader<T> {
    return new OptionReader(this.context, options, known);
  }

  /** Returns `value` if it is of the class, and in the unit's module. */
  own<T extends Value>(value: unknown, expected: Class<T>, role: string): T {
    const checked = checkInstance(value, expected, role);
    if (llvm.LLVMNativeGetValueModule(checked._id) === this.module._id) return checked;
    throw new UsageError(`${role} belongs to another module`);
  }

  placeFields(
    options: OptionReader<DIDeclarationOptions>,
    defaultScope: DIScope = this.node,
  ): { scope: DIScope; file: DIFile; line: number } {
    const scope = options.node('scope', DIScope, defaultScope);
    return {
      scope,
      file: options.node('file', DIFile, scope.file ?? this.node.file),
      line: options.integer('line', 0),
    };
  }

  /** The same, in the order that LLVM-C's functions take them. */
  place(
    options: OptionReader<DIDeclarationOptions>,
    defaultScope?: DIScope,
  ): [scope: LLVMMetadataRef, file: LLVMMetadataRef, line: number] {
    const { scope, file, line } = this.placeFields(options, defaultScope);
    return [scope._id, file._id, line];
  }

  /** Adds to a list of the compile unit or of a subprogram. */
  append(field: LLVMNativeDIField, item: MDNode, owner: MDNode = this.node): void {
    const list = nodeField<MDTuple>(owner, field);
    if (list && this.growing.has(list)) return llvm.LLVMNativeAppendTupleOperand(list._id, item._id);
    const grown = createTuple(this.context, [...listField(owner, field), item], { distinct: true });
    llvm.LLVMNativeSetDIField(owner._id, field, grown._id);
    this.growing.set(grown, [owner, field]);
  }

  /** Keeps a variable, label or import with its function, whatever is optimised away. */
  retainLocal(item: MDNode): void {
    this.append(C.LLVMNativeDIRetainedNodes, item, nodeField(item, C.LLVMNativeDISubprogram));
  }

  finalize(): void {
    for (const [owner, field] of this.growing.values()) {
      const items = [...new Set(listField(owner, field))];
      llvm.LLVMNativeSetDIField(owner._id, field, createTuple(this.context, items)._id);
    }
    this.growing.clear();
  }
}
