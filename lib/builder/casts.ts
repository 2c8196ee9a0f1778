import * as C from '../../types/enums.js';
import { llvm } from '../native/addon.js';
import { checkBoolean } from '../support/checks.js';
import type { FastMathFlags, NonNegativeFlag, WrapFlags } from '../ir/instructions/flags.js';
import { isLiteral, type Operand } from '../ir/values/operands.js';
import { type Type, typeId, VectorType } from '../ir/types/types.js';
import { type Value, valueId } from '../ir/values/value.js';
import { ArithmeticBuilder } from './arithmetic.js';
import { flagsOf, NAME, NAME_AND_FAST_MATH, NAME_AND_WRAP, nameOf, type NameOr, optionsOf } from './options.js';

/** How `Builder.cast` reads integers. */
export interface CastOptions {
  /** Whether the integer, on either side, is signed. By default true, unless it is an `i1`. */
  signed?: boolean | undefined;
}

const NAME_AND_NNEG = ['name', 'nneg'];

function isBoolean(type: Type): boolean {
  return (type instanceof VectorType ? type.elementType : type) === type.context.types.i1;
}

/** The part of `Builder` for conversions. */
export abstract class CastBuilder extends ArithmeticBuilder {
  /** Drops an integer's high bits. */
  trunc(value: Value, type: Type, options?: NameOr<WrapFlags>): Value {
    return this._convert(C.LLVMTrunc, value, type, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Widens an unsigned integer. */
  zext(value: Value, type: Type, options?: NameOr<NonNegativeFlag>): Value {
    return this._convert(C.LLVMZExt, value, type, flagsOf(options, NAME_AND_NNEG), nameOf(options));
  }

  /** Widens a signed integer. */
  sext(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMSExt, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Rounds to a narrower floating-point type. */
  fptrunc(value: Value, type: Type, options?: NameOr<FastMathFlags>): Value {
    return this._convert(C.LLVMFPTrunc, value, type, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Widens a floating-point number. */
  fpext(value: Value, type: Type, options?: NameOr<FastMathFlags>): Value {
    return this._convert(C.LLVMFPExt, value, type, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Rounds towards zero, to an unsigned integer. One that does not fit gives poison. */
  fptoui(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMFPToUI, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Rounds towards zero, to a signed integer. One that does not fit gives poison. */
  fptosi(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMFPToSI, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Converts an unsigned integer to floating point. */
  uitofp(value: Value, type: Type, options?: NameOr<NonNegativeFlag>): Value {
    return this._convert(C.LLVMUIToFP, value, type, flagsOf(options, NAME_AND_NNEG), nameOf(options));
  }

  /** Converts a signed integer to floating point. */
  sitofp(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMSIToFP, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Converts a pointer to an integer. */
  ptrtoint(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMPtrToInt, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Gives a pointer's address, without exposing its provenance. */
  ptrtoaddr(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMPtrToAddr, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Converts an integer to a pointer. */
  inttoptr(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMIntToPtr, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Reads the same bits as another type. */
  bitcast(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMBitCast, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Converts a pointer to another address space. */
  addrspacecast(value: Value, type: Type, options?: NameOr): Value {
    return this._convert(C.LLVMAddrSpaceCast, value, type, flagsOf(options, NAME), nameOf(options));
  }

  /** Converts a number or a pointer with whichever instruction fits, or none if it has the type already. */
  cast(value: Operand, type: Type, options?: NameOr<CastOptions>): Value {
    const { signed } = optionsOf(options, ['name', 'signed']);
    const to = typeId(type);
    const source = isLiteral(value) ? type._const(value) : value;
    llvm.LLVMNativeCheckOperand(this._id, valueId(source));
    const isSigned = checkBoolean(signed, 'signed', !isBoolean(source.type) && !isBoolean(type));
    const name = nameOf(options);
    if (source.type === type) return source;
    return this._convert(llvm.LLVMNativeChooseCast(source.type._id, to, isSigned), source, type, 0, name);
  }

  /** @internal */
  _convert(opcode: C.LLVMOpcode, value: Value, type: Type, flags: number, name: string | null): Value {
    return this.context._wrap(llvm.LLVMNativeBuildCast(this._id, opcode, valueId(value), typeId(type), flags, name));
  }
}
