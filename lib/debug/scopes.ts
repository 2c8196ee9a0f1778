import * as C from '../../types/enums.js';
import { wraps } from '../core/wrappers.js';
import { llvm } from '../native/addon.js';
import { publish } from '../core/publish.js';
import { type DwarfLanguage, LANGUAGES } from './dwarf.js';
import { listField, nodeField, numberField, textField } from './fields.js';
import {
  type DIGlobalVariableExpression,
  type DIImportedEntity,
  type DIMacro,
  type DIMacroFile,
  DINode,
  type DITemplateParameter,
} from './nodes.js';
import type { DICompositeType, DISubroutineType } from './types.js';

/** A node that others can be declared in. */
export class DIScope extends DINode {
  static {
    publish(this);
  }
}

/** A source file. */
export class DIFile extends DIScope {
  /** The file's path, which may be relative to `directory`. */
  get filename(): string {
    return llvm.LLVMDIFileGetFilename(this._id);
  }

  /** The folder that the compiler ran in. */
  get directory(): string {
    return llvm.LLVMDIFileGetDirectory(this._id);
  }

  /** The file's text, if it is embedded. */
  get source(): string | undefined {
    return llvm.LLVMDIFileGetSource(this._id) || undefined;
  }

  static {
    wraps(this, 'DIFile');
  }
}

/** The root of the debug info of one source file. */
export class DICompileUnit extends DIScope {
  /** The source language, if the unit gives it by a `DW_LANG_` name. */
  get language(): DwarfLanguage | undefined {
    return LANGUAGES.decode(numberField(this, C.LLVMNativeDILanguage));
  }

  /** The name of the compiler. */
  get producer(): string {
    return textField(this, C.LLVMNativeDIProducer);
  }

  /** Whether the code is said to be optimised. */
  get isOptimized(): boolean {
    return numberField(this, C.LLVMNativeDIIsOptimized) !== 0;
  }

  /** The global variables and constants. */
  get globals(): DIGlobalVariableExpression[] {
    return listField(this, C.LLVMNativeDIGlobals);
  }

  /** The enumerations outside functions. */
  get enums(): DICompositeType[] {
    return listField(this, C.LLVMNativeDIEnums);
  }

  /** The types that are emitted even if nothing uses them. */
  get retainedTypes(): DIScope[] {
    return listField(this, C.LLVMNativeDIRetainedTypes);
  }

  /** The imports outside functions. */
  get imports(): DIImportedEntity[] {
    return listField(this, C.LLVMNativeDIImports);
  }

  /** The macros and includes. */
  get macros(): (DIMacro | DIMacroFile)[] {
    return listField(this, C.LLVMNativeDIMacros);
  }

  static {
    wraps(this, 'DICompileUnit');
  }
}

/** A function, or a block in one. */
export class DILocalScope extends DIScope {
  /** The function that this is, or is in. */
  get subprogram(): DISubprogram {
    return nodeField(this, C.LLVMNativeDISubprogram) as DISubprogram;
  }

  static {
    publish(this);
  }
}

/** A function or a method. */
export class DISubprogram extends DILocalScope {
  /** The name of its symbol, if that differs from `name`. */
  get linkageName(): string {
    return textField(this, C.LLVMNativeDILinkageName);
  }

  /** The signature. */
  get type(): DISubroutineType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  /** The line where the body starts. */
  get scopeLine(): number {
    return numberField(this, C.LLVMNativeDIScopeLine);
  }

  /** False for a declaration, such as a method in its class. */
  get isDefinition(): boolean {
    return numberField(this, C.LLVMNativeDIIsDefinition) !== 0;
  }

  /** Whether only its compile unit can see it. */
  get isLocal(): boolean {
    return numberField(this, C.LLVMNativeDIIsLocal) !== 0;
  }

  /** Whether the code is said to be optimised. */
  get isOptimized(): boolean {
    return numberField(this, C.LLVMNativeDIIsOptimized) !== 0;
  }

  /** The compile unit of a definition. */
  get unit(): DICompileUnit | undefined {
    return nodeField(this, C.LLVMNativeDIUnit);
  }

  /** The declaration that this defines. */
  get declaration(): DISubprogram | undefined {
    return nodeField(this, C.LLVMNativeDIDeclaration);
  }

  /** The variables, labels and imports that are emitted even if no code refers to them. */
  get retainedNodes(): DINode[] {
    return listField(this, C.LLVMNativeDIRetainedNodes);
  }

  /** The arguments of the template that this is an instance of. */
  get templateParameters(): DITemplateParameter[] {
    return listField(this, C.LLVMNativeDITemplateParameters);
  }

  static {
    wraps(this, 'DISubprogram');
  }
}

/** A block in a function. */
export class DILexicalBlock extends DILocalScope {
  /** The column where it starts, or 0. */
  get column(): number {
    return numberField(this, C.LLVMNativeDIColumn);
  }

  static {
    wraps(this, 'DILexicalBlock');
  }
}

/** A part of a function that comes from another file. */
export class DILexicalBlockFile extends DILocalScope {
  static {
    wraps(this, 'DILexicalBlockFile');
  }
}

/** A namespace. */
export class DINamespace extends DIScope {
  static {
    wraps(this, 'DINamespace');
  }
}

/** A module of the source language. */
export class DIModule extends DIScope {
  static {
    wraps(this, 'DIModule');
  }
}

/** A Fortran common block. */
export class DICommonBlock extends DIScope {
  static {
    wraps(this, 'DICommonBlock');
  }
}
