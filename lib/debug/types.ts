import * as C from '../../types/enums.js';
import { wraps } from '../core/wrappers.js';
import { llvm } from '../native/addon.js';
import { publish } from '../core/publish.js';
import { type DwarfEncoding, ENCODINGS } from './dwarf.js';
import { listField, nodeField, numberField, textField } from './fields.js';
import type { DINode, DITemplateParameter } from './nodes.js';
import { DIScope } from './scopes.js';

/** A type of the source language, or a member of one. */
export class DIType extends DIScope {
  /** The size. It is 0 for a typedef or a qualified type, which has that of its base. */
  get sizeInBits(): number {
    return Number(llvm.LLVMDITypeGetSizeInBits(this._id));
  }

  /** The alignment that the source asks for, or 0. */
  get alignInBits(): number {
    return llvm.LLVMDITypeGetAlignInBits(this._id);
  }

  static {
    publish(this);
  }
}

/** A number, a character or a boolean. */
export class DIBasicType extends DIType {
  /** How its bits are read. An unspecified type has none. */
  get encoding(): DwarfEncoding | undefined {
    return ENCODINGS.decode(numberField(this, C.LLVMNativeDIEncoding));
  }

  static {
    wraps(this, 'DIBasicType');
  }
}

/** An integer with a scale. */
export class DIFixedPointType extends DIBasicType {
  static {
    wraps(this, 'DIFixedPointType');
  }
}

/** A pointer, reference, typedef, qualified type, set, member or base class. */
export class DIDerivedType extends DIType {
  /** What this is derived from, or `undefined` for `void`. */
  get baseType(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  /** Where a member starts. */
  get offsetInBits(): number {
    return Number(llvm.LLVMDITypeGetOffsetInBits(this._id));
  }

  static {
    wraps(this, 'DIDerivedType');
  }
}

/** A struct, class, union, variant part, enumeration or array. */
export class DICompositeType extends DIType {
  /** An array's element type, or the type under an enumeration. */
  get baseType(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  /** The members, enumerators or dimensions. */
  get elements(): DINode[] {
    return listField(this, C.LLVMNativeDIElements);
  }

  /** The name that stands for this type in every compile unit, or an empty string. */
  get identifier(): string {
    return textField(this, C.LLVMNativeDIIdentifier);
  }

  /** The class that holds the pointer to the virtual table. */
  get vtableHolder(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIVTableHolder);
  }

  /** The arguments of the template that this is an instance of. */
  get templateParameters(): DITemplateParameter[] {
    return listField(this, C.LLVMNativeDITemplateParameters);
  }

  static {
    wraps(this, 'DICompositeType');
  }
}

/** A function's type. */
export class DISubroutineType extends DIType {
  /** The type of the result, or `undefined` for `void`. */
  get result(): DIType | undefined {
    return listField<DIType>(this, C.LLVMNativeDIElements)[0];
  }

  /** The types of the parameters. */
  get params(): DIType[] {
    return listField<DIType>(this, C.LLVMNativeDIElements).slice(1).filter(Boolean);
  }

  /** Whether more arguments may follow. */
  get varArg(): boolean {
    return !listField<DIType>(this, C.LLVMNativeDIElements).slice(1).every(Boolean);
  }

  /**
   * Whether more arguments may follow.
   * @deprecated Use `varArg`.
   */
  get isVarArg(): boolean {
    return this.varArg;
  }

  static {
    wraps(this, 'DISubroutineType');
  }
}

/** A range of another type. */
export class DISubrangeType extends DIType {
  /** The type that this is a range of. */
  get baseType(): DIType | undefined {
    return nodeField(this, C.LLVMNativeDIType);
  }

  static {
    wraps(this, 'DISubrangeType');
  }
}

/** A string, as Fortran has them. */
export class DIStringType extends DIType {
  static {
    wraps(this, 'DIStringType');
  }
}
