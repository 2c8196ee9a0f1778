// Conversions.
import * as C from '../../types/enums.js';
import { type Type, typeId, VectorType } from '../ir/types/types.js';
import { isLiteral, type Operand } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkBoolean } from '../support/checks.js';
import type { Builder } from './builder.js';
import { flagsOf, nameOf, type NameOr, optionsOf } from './options.js';

/** How `Builder.cast` reads integers. */
export interface CastOptions {
  /** Whether the integer, on either side, is signed. By default true, unless it is an `i1`. */
  signed?: boolean | undefined;
}

function isBoolean(type: Type): boolean {
  return (type instanceof VectorType ? type.elementType : type) === type.context?.types.i1;
}

/** A conversion, with the flags that its opcode takes. */
export function conversion(b: Builder, opcode: C.LLVMOpcode, value: Value, type: Type, options?: NameOr): Value {
  return convert(b, opcode, value, type, flagsOf(options, opcode), nameOf(options));
}

export function cast(b: Builder, value: Operand, type: Type, options?: NameOr<CastOptions>): Value {
  const { signed } = optionsOf(options, ['name', 'signed']);
  const to = typeId(type);
  const source = isLiteral(value) ? type._const(value) : value;
  llvm.LLVMNativeCheckOperand(b._id, valueId(source));
  const isSigned = checkBoolean(signed, 'signed', !isBoolean(source.type) && !isBoolean(type));
  const name = nameOf(options);
  if (source.type === type) return source;
  return convert(b, llvm.LLVMNativeChooseCast(source.type._id, to, isSigned), source, type, 0, name);
}

export function convert(
  b: Builder,
  opcode: C.LLVMOpcode,
  value: Value,
  type: Type,
  flags: number,
  name: string | null,
): Value {
  return b.context._wrap(llvm.LLVMNativeBuildCast(b._id, opcode, valueId(value), typeId(type), flags, name));
}
