// `call`, `invoke` and `ret` in the types of C.
import type { Builder } from '../../builder/builder.js';
import { buildCall, buildInvoke, type CallOptions } from '../../builder/calls.js';
import { br, buildRet } from '../../builder/control-flow.js';
import { moveTo, openBlock } from '../../builder/position.js';
import { FunctionValue } from '../../ir/globals/function.js';
import type { CallBase } from '../../ir/instructions/calls.js';
import { PHINode, type ReturnInst } from '../../ir/instructions/control-flow.js';
import { Instruction } from '../../ir/instructions/instruction.js';
import type { Module } from '../../ir/modules/module.js';
import type { Type } from '../../ir/types/types.js';
import { type BasicBlock, blockId } from '../../ir/values/block.js';
import { type Operand, standaloneId, typedId } from '../../ir/values/operands.js';
import { type Value, valueId } from '../../ir/values/value.js';
import { llvm } from '../../native/addon.js';
import { mapArray, refuse } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import { type CFunction, isCFunction } from './c-function.js';
import { applyLowering, checkFunctionType, checkUnsigned, type CSignatureOptions } from './signature.js';
import { lower, type Lowering } from './signature.js';
import { Marshaller } from './values.js';

/** What makes `call` or `invoke` follow the C ABI. */
export interface CCallOptions extends CSignatureOptions {
  /** Says that `type` is the signature as C has it. A `CFunction` needs neither. */
  abi?: 'c' | undefined;
}

type Options = CallOptions & CCallOptions;

export function checkAbi(abi: unknown): void {
  if (abi !== undefined && abi !== 'c') refuse('abi', "'c'", abi);
}

/** An operand that the builder can use here, and that has `type` if one is given. */
function checkValue(b: Builder, operand: Operand, type: Type | undefined, role: string): Value {
  const id = type ? typedId(operand, type, role) : standaloneId(b.context, operand, role);
  llvm.LLVMNativeCheckOperand(b._id, id);
  const value = b.context._wrap<Value>(id);
  if (type && value.type !== type) throw new UsageError(`${role} must be ${String(type)}, got ${String(value.type)}`);
  return value;
}

/** The C signature of a callee, as far as the callee and the options state it. */
function findCallee(module: Module, callee: Value | CFunction, { type, abi, callingConvention }: Options) {
  checkAbi(abi);
  const pointer = isCFunction(callee) ? callee._function : callee;
  valueId(pointer, 'the callee');
  if (!isCFunction(callee) && abi === undefined) {
    throw new UsageError("unsigned needs { abi: 'c' }, or a callee from mod.addCFunction");
  }
  const convention = callingConvention ?? (pointer instanceof FunctionValue ? pointer.callingConvention : 'ccc');
  if (convention !== 'ccc') throw new UsageError(`the C ABI needs the calling convention 'ccc', got '${convention}'`);

  const known = pointer instanceof FunctionValue ? pointer._c?._lowering : undefined;
  if (!known && type === undefined) throw new UsageError("abi: 'c' needs the signature as C has it; pass { type }");
  const stated = type === undefined && known ? known.signature.type : checkFunctionType(module, type);
  if (known && stated !== known.signature.type) {
    throw new UsageError(`@${pointer.name} has the C signature ${String(known.signature.type)}, got ${String(stated)}`);
  }
  return { pointer, type: stated, known };
}

function prepare(b: Builder, callee: Value | CFunction, args: readonly Operand[], options: Options) {
  const module = openBlock(b).parent.parent;
  const { pointer, type, known } = findCallee(module, callee, options);
  llvm.LLVMNativeCheckOperand(b._id, pointer._id);
  const { params, varArg } = type;
  const count = mapArray(args, 'the arguments', () => undefined).length;
  if (count < params.length || (count > params.length && !varArg)) {
    const expected = `${varArg ? 'at least ' : ''}${params.length} argument${params.length === 1 ? '' : 's'}`;
    throw new UsageError(`${known ? `@${pointer.name}` : String(type)} takes ${expected}, got ${count}`);
  }
  const values = mapArray(args, 'the arguments', (argument, i) => checkValue(b, argument, params[i], `argument ${i}`));

  const declared = known?.signature.unsigned ?? [];
  const unsigned = checkUnsigned(options.unsigned, count);
  const isVariadic = (position: unknown) => typeof position === 'number' && position >= params.length;
  if (known && unsigned.some((position) => !isVariadic(position) && !declared.includes(position))) {
    throw new UsageError(`only a variadic argument can be made unsigned here; give addCFunction the others`);
  }
  const extra = values.slice(params.length).map((value) => value.type);
  const lowering =
    known && extra.length === 0 ? known : lower(module, { type, extra, unsigned: [...declared, ...unsigned] });
  if (pointer instanceof FunctionValue && pointer.functionType !== lowering.type) {
    const [found, needed] = [String(pointer.functionType), String(lowering.type)];
    throw new UsageError(`@${pointer.name} has the type ${found}, but C passes ${String(type)} as ${needed}`);
  }
  return { module, pointer, values, lowering };
}

function checkTail(tail: CallOptions['tail'], { result, params }: Lowering): void {
  const usesFrame = [result, ...params].some((slot) => slot?.passing.kind === 'indirect');
  if ((tail === 'tail' || tail === 'musttail') && usesFrame) {
    throw new UsageError(`this cannot be a ${tail} call, as C passes one of its values in the caller's frame`);
  }
  if (tail === 'musttail' && result && result.passing.kind !== 'direct') {
    throw new UsageError('this cannot be a musttail call, as its result is converted after it');
  }
}

/** `build` makes the instruction. `afterCall` runs before any code that unpacks the result. */
function buildCallSite(
  b: Builder,
  callee: Value | CFunction,
  args: readonly Operand[],
  options: Options,
  name: string | null,
  build: (pointer: Value, args: Value[], options: CallOptions, name: string | null) => CallBase,
  afterCall?: (call: CallBase) => void,
): Value {
  const { module, pointer, values, lowering } = prepare(b, callee, args, options);
  const { result, params } = lowering;
  checkTail(options.tail, lowering);
  if (name) llvm.LLVMNativeCheckLocalName(name);
  const isConverted = result !== undefined && result.passing.kind !== 'direct';

  const marshaller = new Marshaller(b, lowering.target);
  const [call, sret] = marshaller.orUndo(() => {
    const sret = result?.passing.kind === 'indirect' ? [marshaller.temporary(result).pointer] : [];
    const packed = values.flatMap((value, i) => marshaller.pack(value, params[i]));
    return [
      build(pointer, [...sret, ...packed], { ...options, type: lowering.type }, isConverted ? null : name),
      ...sret,
    ];
  }) as [CallBase, Value?];
  applyLowering(module, call, lowering);
  if (!isConverted) return call;
  afterCall?.(call);
  const value = marshaller.unpackResult(sret ?? call, result);
  if (name && value instanceof Instruction) value.name = name;
  return value;
}

export function call(
  b: Builder,
  callee: Value | CFunction,
  args: readonly Operand[],
  options: Options,
  name: string | null,
): Value {
  return buildCallSite(b, callee, args, options, name, (...lowered) => buildCall(b, ...lowered));
}

export function invoke(
  b: Builder,
  callee: Value | CFunction,
  args: readonly Operand[],
  [normal, unwind]: readonly [BasicBlock, BasicBlock],
  options: Options,
  name: string | null,
): Value {
  let edge: BasicBlock | undefined;
  const value = buildCallSite(
    b,
    callee,
    args,
    options,
    name,
    (pointer, packed, ...rest) => buildInvoke(b, pointer, packed, normal, unwind, ...rest),
    // The result is unpacked in a block of its own, as others may lead to `normal` too.
    (instruction) => {
      const from = instruction.parent as BasicBlock;
      edge = from.parent.insertBlockAfter(from, 'invoke.result');
      llvm.LLVMSetNormalDest(instruction._id, blockId(edge));
      for (const phi of normal.instructions) {
        if (phi instanceof PHINode && phi.incoming.some(([, block]) => block === from))
          phi.replaceIncomingBlock(from, edge);
      }
      moveTo(b, edge);
    },
  );
  if (edge) br(b, normal);
  return value;
}

/** `undefined` unless the builder is in a C function whose result must be converted. */
export function ret(b: Builder, operand: Operand | undefined): ReturnInst | undefined {
  const fn = openBlock(b).parent;
  const lowering = fn._c?._lowering;
  const slot = lowering?.result;
  if (!slot || slot.passing.kind === 'direct') return undefined;
  const { type } = slot.layout;
  if (operand === undefined) throw new UsageError(`@${fn.name} returns ${String(type)}, got no value`);
  const value = checkValue(b, operand, type, `the result of @${fn.name}`);
  const marshaller = new Marshaller(b, lowering.target);
  return marshaller.orUndo(() => buildRet(b, marshaller.packResult(value, slot, lowering.type.result, fn.params[0])));
}
