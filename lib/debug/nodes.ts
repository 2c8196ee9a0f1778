// The base of debug-info nodes, and those that are neither scopes nor types.
import * as C from '../../types/enums.js';
import type { ConstantInt } from '../ir/constants/constants.js';
import { wraps } from '../core/wrappers.js';
import { MDNode, type Metadata, type ValueAsMetadata } from '../ir/metadata/metadata.js';
import { llvm } from '../native/addon.js';
import { publish } from '../core/publish.js';
import { decodeFlags, type DIFlag, type DwarfTag, TAGS } from './dwarf.js';
import { listField, nodeField, numberField, textField } from './fields.js';
import type { DIFile, DILocalScope, DIScope } from './scopes.js';
import type { DIType } from './types.js';

/** A node of debug info that describes something in the source. A field that its kind lacks reads as empty. */
export class DINode extends MDNode {
  /** What this describes, or `undefined` for a tag that LLVM has no name for. */
  get tag(): DwarfTag | undefined {
    return TAGS.decode(llvm.LLVMGetDINodeTag(this._id));
  }

  /** The name in the source, or an empty string. */
  get name(): string {
    return textField(this, C.LLVMNativeDIName);
  }

  /** What this is declared in. At the top of a compile unit it may be `undefined`. */
  get scope(): DIScope | undefined {
    return nodeField(this, C.LLVMNativeDIScope);
  }

  /** The file that declares this. */
  get file(): DIFile | undefined {
    return nodeField(this, C.LLVMNativeDIFile);
  }

  /** The line that declares this, or 0. */
  get line(): number {
    return numberField(this, C.LLVMNativeDILine);
  }

  /** The flags that are set. */
  get flags(): DIFlag[] {
    return decodeFlags(numberField(this, C.LLVMNativeDIFlags));
  }

  static {
    wraps(this, 'GenericDINode', 'DIObjCProperty');
  }
}

/** A local or global variable. */
export class DIVariable extends DINode {
  /** The variable's type. */
  get type(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  static {
    publish(this);
  }
}

/** A function's variable or parameter. */
export class DILocalVariable extends DIVariable {
  /** For a parameter, its position, from 1. */
  get argument(): number | undefined {
    return numberField(this, C.LLVMNativeDIArgument) || undefined;
  }

  static {
    wraps(this, 'DILocalVariable');
  }
}

/** A variable or constant that lasts as long as the program. */
export class DIGlobalVariable extends DIVariable {
  /** The name of its symbol, if that differs from `name`. */
  get linkageName(): string {
    return textField(this, C.LLVMNativeDILinkageName);
  }

  /** Whether only its compile unit can see it. */
  get isLocal(): boolean {
    return numberField(this, C.LLVMNativeDIIsLocal) !== 0;
  }

  /** Whether its compile unit defines it. */
  get isDefinition(): boolean {
    return numberField(this, C.LLVMNativeDIIsDefinition) !== 0;
  }

  static {
    wraps(this, 'DIGlobalVariable');
  }
}

/** A global variable, with the way to compute it from the global that this is attached to. */
export class DIGlobalVariableExpression extends MDNode {
  /** The variable. */
  get variable(): DIGlobalVariable {
    return this.context._wrap(llvm.LLVMDIGlobalVariableExpressionGetVariable(this._id));
  }

  /** How to compute it. */
  get expression(): DIExpression {
    return this.context._wrap(llvm.LLVMDIGlobalVariableExpressionGetExpression(this._id));
  }

  static {
    wraps(this, 'DIGlobalVariableExpression');
  }
}

/** A DWARF expression, which computes a variable from a value or an address. */
export class DIExpression extends MDNode {
  /** Each operation's code, followed by its arguments. */
  get elements(): bigint[] {
    return llvm.LLVMNativeGetDIExpressionElements(this._id);
  }

  static {
    wraps(this, 'DIExpression');
  }
}

/** A place in the source. */
export class DILocation extends MDNode {
  /** The line, from 1. Code that belongs to no line has 0. */
  get line(): number {
    return numberField(this, C.LLVMNativeDILine);
  }

  /** The column, from 1, or 0 for none. */
  get column(): number {
    return numberField(this, C.LLVMNativeDIColumn);
  }

  /** The function or block around the place. */
  get scope(): DILocalScope {
    return nodeField(this, C.LLVMNativeDIScope) as DILocalScope;
  }

  /** For inlined code, the place of the call. */
  get inlinedAt(): DILocation | undefined {
    return this.context._wrapOptional(llvm.LLVMDILocationGetInlinedAt(this._id));
  }

  static {
    wraps(this, 'DILocation');
  }
}

/** A label in a function. */
export class DILabel extends DINode {
  static {
    wraps(this, 'DILabel');
  }
}

/** One constant of an enumeration. */
export class DIEnumerator extends DINode {
  /** The number that it stands for. */
  get value(): bigint {
    const constant = (nodeField(this, C.LLVMNativeDIValue) as ValueAsMetadata).value as ConstantInt;
    return numberField(this, C.LLVMNativeDIIsUnsigned) ? constant.unsignedValue : constant.value;
  }

  static {
    wraps(this, 'DIEnumerator');
  }
}

/** One dimension of an array. Each bound is a wrapped constant, a variable or an expression. */
export class DISubrange extends DINode {
  /** How many elements there are. */
  get count(): Metadata | undefined {
    return nodeField(this, C.LLVMNativeDICount);
  }

  /** The first index. */
  get lowerBound(): Metadata | undefined {
    return nodeField(this, C.LLVMNativeDILowerBound);
  }

  /** The last index. */
  get upperBound(): Metadata | undefined {
    return nodeField(this, C.LLVMNativeDIUpperBound);
  }

  static {
    wraps(this, 'DISubrange', 'DIGenericSubrange');
  }
}

/** A type or a value that a template was instantiated with. */
export class DITemplateParameter extends DINode {
  /** The type, or the value's type. */
  get type(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  /** The value, unless the parameter is a type. */
  get value(): Metadata | undefined {
    return nodeField(this, C.LLVMNativeDIValue);
  }

  static {
    wraps(this, 'DITemplateTypeParameter', 'DITemplateValueParameter');
  }
}

/** An import, or a `using` declaration. */
export class DIImportedEntity extends DINode {
  /** What is imported. */
  get entity(): DINode | undefined {
    return nodeField(this, C.LLVMNativeDIEntity);
  }

  static {
    wraps(this, 'DIImportedEntity');
  }
}

/** The definition of a macro, or its removal. */
export class DIMacro extends MDNode {
  /** The macro's name, with its parameters. */
  get name(): string {
    return textField(this, C.LLVMNativeDIName);
  }

  /** What it expands to. */
  get value(): string {
    return textField(this, C.LLVMNativeDIValue);
  }

  /** The line of the directive. */
  get line(): number {
    return numberField(this, C.LLVMNativeDILine);
  }

  static {
    wraps(this, 'DIMacro');
  }
}

/** An included file, with its macros. */
export class DIMacroFile extends MDNode {
  /** The included file. */
  get file(): DIFile | undefined {
    return nodeField(this, C.LLVMNativeDIFile);
  }

  /** The line that includes it. */
  get line(): number {
    return numberField(this, C.LLVMNativeDILine);
  }

  /** The macros and includes in it. */
  get macros(): (DIMacro | DIMacroFile)[] {
    return listField(this, C.LLVMNativeDIElements);
  }

  static {
    wraps(this, 'DIMacroFile');
  }
}

/** Ties a store to the debug records that track it. */
export class DIAssignID extends MDNode {
  static {
    wraps(this, 'DIAssignID');
  }
}
