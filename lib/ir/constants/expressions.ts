import * as C from '../../../types/enums.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkBoolean, checkInteger, checkOptions, checkString, mapArray } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { Constant, constantId, constantIds, type ConstantPtrAuth } from './constants.js';
import type { Context } from '../modules/context.js';
import { noteFoldedGep } from '../values/pointees.js';
import { type Type, typeId } from '../types/types.js';
import { wraps } from '../../core/wrappers.js';

/** The operations that LLVM allows in a constant. */
export type ConstantOpcode =
  | 'add'
  | 'sub'
  | 'xor'
  | 'trunc'
  | 'ptrtoint'
  | 'ptrtoaddr'
  | 'inttoptr'
  | 'bitcast'
  | 'addrspacecast'
  | 'getelementptr'
  | 'extractelement'
  | 'insertelement'
  | 'shufflevector';

/** The keywords of a constant `getelementptr`. */
export interface ConstantGepOptions {
  /** The address stays within one allocation. This implies `nusw`. */
  inbounds?: boolean | undefined;
  /** The signed offset does not wrap the address. */
  nusw?: boolean | undefined;
  /** No unsigned wrap. */
  nuw?: boolean | undefined;
  /** The bytes that may be reached from the address, from a start to just before an end. */
  inrange?: readonly [start: number, end: number] | undefined;
}

/** All that a constant expression has besides its opcode and its operands. */
export interface ConstantExprOptions extends ConstantGepOptions {
  /** The result of a cast, or the type that a `getelementptr` indexes. */
  type?: Type | undefined;
  /** No signed wrap, for `add` and `sub`. */
  nsw?: boolean | undefined;
  /** The mask of a `shufflevector`. */
  mask?: Constant | undefined;
}

/** What is mixed into the signature of a `ptrauth` constant. */
export interface PtrAuthOptions {
  /** An integer of 64 bits, by default 0. */
  discriminator?: number | bigint | undefined;
  /** The address at which the pointer is stored. */
  addressDiscriminator?: Constant | undefined;
  /** A symbol whose definition switches the signing off. */
  deactivationSymbol?: Constant | undefined;
}

const FLAG_BITS = [
  ['inbounds', C.LLVMNativeExprInBounds],
  ['nusw', C.LLVMNativeExprNUSW],
  ['nuw', C.LLVMNativeExprNUW],
  ['nsw', C.LLVMNativeExprNSW],
] as const;

const GEP_OPTIONS = ['inbounds', 'nusw', 'nuw', 'inrange'] as const;

/** An operation on constants that only the linker can work out, such as an address within a global. */
export class ConstantExpr extends Constant {
  /** The operation, as IR spells it. */
  get opcode(): ConstantOpcode {
    return llvm.LLVMNativeGetConstExprOpcode(this._id) as ConstantOpcode;
  }

  /** The rest of the expression: `ctx.constExpr(e.opcode, e.operands, e.options)` is `e`. */
  get options(): ConstantExprOptions {
    const { opcode } = this;
    const options: ConstantExprOptions = {};
    if (opcode === 'getelementptr') options.type = this.context._wrap(llvm.LLVMGetGEPSourceElementType(this._id));
    else if (llvm.LLVMGetNumOperands(this._id) === 1) options.type = this.type;
    const bits = llvm.LLVMNativeGetConstExprFlags(this._id);
    for (const [name, bit] of FLAG_BITS) if (bits & bit) options[name] = true;
    const [hasRange, start, end] = llvm.LLVMNativeGetConstExprInRange(this._id);
    if (hasRange) options.inrange = [Number(start), Number(end)];
    const mask = llvm.LLVMNativeGetConstExprMask(this._id);
    if (mask) options.mask = this.context._wrap(mask);
    return options;
  }

  static {
    wraps(this, 'ConstantExpr');
  }
}

export function constExpr(
  context: Context,
  opcode: string,
  operands: readonly Constant[],
  options: ConstantExprOptions | undefined,
): Constant {
  const given = checkOptions(options, [...GEP_OPTIONS, 'type', 'nsw', 'mask']);
  let bits = 0;
  for (const [name, bit] of FLAG_BITS) if (checkBoolean(given[name], name, false)) bits |= bit;
  if ((opcode === 'shufflevector') !== (given.mask !== undefined)) {
    throw new UsageError('shufflevector, and nothing else, takes the option mask');
  }
  const ids = constantIds(operands, 'operand');
  if (given.mask !== undefined) ids.push(constantId(given.mask, 'the mask'));
  const bounds = mapArray(given.inrange ?? [], 'inrange', (bound) =>
    checkInteger(bound, 'a bound of inrange', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  );
  const type = given.type === undefined ? null : typeId(given.type);
  if (ids.length > 0) context._checkOwn(ids[0]);
  const id = llvm.LLVMNativeConstExpr(checkString(opcode, 'the opcode'), ids, type, bits, bounds);
  if (opcode === 'getelementptr' && id === ids[0]) noteFoldedGep(operands[0], given.type as Type, ids.length - 1);
  return context._wrap(id);
}

export function constGep(
  context: Context,
  type: Type,
  pointer: Constant,
  indices: readonly (Constant | number | bigint)[],
  options: ConstantGepOptions | undefined,
): Constant {
  const { i32, i64 } = context.types;
  const operands = mapArray(indices, 'the indices', (index, i) => {
    if (typeof index !== 'number' && typeof index !== 'bigint') return checkInstance(index, Constant, `index ${i}`);
    return (index >= -(2 ** 31) && index < 2 ** 31 ? i32 : i64)._const(index);
  });
  return constExpr(context, 'getelementptr', [checkInstance(pointer, Constant, 'the pointer'), ...operands], {
    ...checkOptions(options, GEP_OPTIONS),
    type,
  });
}

export function constPtrAuth(
  context: Context,
  pointer: Constant,
  key: number,
  options: PtrAuthOptions | undefined,
): ConstantPtrAuth {
  const { i64, ptr } = context.types;
  const {
    discriminator = 0,
    addressDiscriminator = ptr.zero,
    deactivationSymbol = ptr.zero,
  } = checkOptions(options, ['discriminator', 'addressDiscriminator', 'deactivationSymbol']);
  return context._wrap(
    llvm.LLVMNativeConstPtrAuth(
      context._checkOwn(constantId(pointer, 'the pointer')),
      checkInteger(key, 'the key'),
      llvm.LLVMConstIntGetZExtValue(i64._const(discriminator)._id),
      constantId(addressDiscriminator, 'addressDiscriminator'),
      constantId(deactivationSymbol, 'deactivationSymbol'),
    ),
  );
}
