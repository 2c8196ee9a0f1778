// Calls.
import * as C from '../../types/enums.js';
import type { LLVMOperandBundleRef, LLVMTypeRef, LLVMValueRef } from '../../types/index.js';
import { type CallingConvention, encodeCallingConvention } from '../ir/globals/calling-convention.js';
import { FunctionValue } from '../ir/globals/function.js';
import { type OperandBundle, withBundles } from '../ir/instructions/bundles.js';
import type { CallBase, CallBrInst, CallInst, InvokeInst } from '../ir/instructions/calls.js';
import { encodeFlags, type FastMathFlags, flagsFor } from '../ir/instructions/flags.js';
import { encodeTailCallKind, type TailCallKind } from '../ir/instructions/spellings.js';
import { FunctionType, type Type, typeId } from '../ir/types/types.js';
import { type BasicBlock, blockId, blockIds } from '../ir/values/block.js';
import { InlineAsm } from '../ir/values/inline-asm.js';
import { isLiteral, standaloneId, literalId, type Operand } from '../ir/values/operands.js';
import { Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { mapArray } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Builder } from './builder.js';
import { type CCallOptions, type CFunction, hooks } from './hooks.js';
import { type Named, nameOf, type NameOr, optionsOf } from './options.js';

/** What `call`, `invoke` and `callbr` all take. */
export interface CallSiteOptions {
  /** The callee's signature, which a function pointer needs. */
  type?: Type | undefined;
  /** By default that of the callee if it is a function, and otherwise `'ccc'`. */
  callingConvention?: CallingConvention | undefined;
  /** Operand bundles. */
  bundles?: readonly OperandBundle[] | undefined;
}

/** What `call` takes. */
export interface CallOptions extends CallSiteOptions, FastMathFlags {
  /** Whether the call may, must or must not reuse its caller's frame. */
  tail?: TailCallKind | undefined;
}

const CALL_SITE = ['name', 'type', 'callingConvention', 'bundles'] as const;
export const CALL = [...CALL_SITE, 'tail', ...flagsFor<CallOptions>(C.LLVMCall)] as const;
const CALL_OR_C_CALL = [...CALL, 'abi', 'unsigned'] as const;
const INVOKE = [...CALL_SITE, 'abi', 'unsigned'] as const;

type Build = (type: LLVMTypeRef | null, args: LLVMValueRef[], bundles: LLVMOperandBundleRef[] | null) => LLVMValueRef;

function paramsOf(callee: Value, given: Type | undefined): readonly Type[] {
  const type =
    given ?? (callee instanceof FunctionValue || callee instanceof InlineAsm ? callee.functionType : undefined);
  if (type instanceof FunctionType) return type._paramTypes();
  throw new UsageError(
    given
      ? `the type must be a function type, got ${String(given)}`
      : "a call through a pointer needs the function's type; pass { type }",
  );
}

function argumentIds(b: Builder, callee: Value, args: readonly Operand[], type?: Type): LLVMValueRef[] {
  let params: readonly Type[] | undefined;
  return mapArray(args, 'the arguments', (argument, i) => {
    if (argument instanceof Value) return argument._id;
    const param = isLiteral(argument) ? (params ??= paramsOf(callee, type)).at(i) : undefined;
    return param ? literalId(argument as number, param) : standaloneId(b.context, argument, 'an argument');
  });
}

const isCFunction = (callee: Value | CFunction): callee is CFunction =>
  (callee as CFunction | undefined)?._lowering !== undefined;

const isCCall = (callee: Value | CFunction, { abi, unsigned }: CCallOptions): callee is CFunction =>
  abi !== undefined || unsigned !== undefined || isCFunction(callee);

export function call(
  b: Builder,
  callee: Value | CFunction,
  args: readonly Operand[],
  options?: NameOr<CallOptions & CCallOptions>,
): Value {
  if ((options !== undefined && typeof options !== 'string') || isCFunction(callee)) {
    const given = optionsOf(options, CALL_OR_C_CALL);
    if (isCCall(callee, given)) return hooks.abi.call(b, callee, args, given, nameOf(options));
    return buildCall(b, callee, args, given, nameOf(options));
  }
  const calleeId = valueId(callee, 'the callee');
  return b.context._wrap(
    llvm.LLVMNativeBuildCall(b._id, null, calleeId, argumentIds(b, callee, args), null, 0, options),
  );
}

export function invoke(
  b: Builder,
  callee: Value | CFunction,
  args: readonly Operand[],
  normal: BasicBlock,
  unwind: BasicBlock,
  options?: NameOr<CallSiteOptions & CCallOptions>,
): Value {
  const given = optionsOf(options, INVOKE);
  if (isCCall(callee, given)) return hooks.abi.invoke(b, callee, args, [normal, unwind], given, nameOf(options));
  return buildInvoke(b, callee, args, normal, unwind, given, nameOf(options));
}

export function buildInvoke(
  b: Builder,
  callee: Value,
  args: readonly Operand[],
  normal: BasicBlock,
  unwind: BasicBlock,
  given: CallSiteOptions,
  name: string | null,
): InvokeInst {
  const [ifReturns, ifThrows] = [blockId(normal, 'the normal destination'), blockId(unwind, 'the unwind destination')];
  return buildCallSite(b, callee, args, given, (type, ids, bundles) =>
    llvm.LLVMNativeBuildInvoke(b._id, type, callee._id, ids, bundles, ifReturns, ifThrows, name),
  );
}

export function callbr(
  b: Builder,
  callee: Value,
  args: readonly Operand[],
  fallthrough: BasicBlock,
  indirect: readonly BasicBlock[],
  options?: NameOr<CallSiteOptions>,
): CallBrInst {
  const [next, labels] = [blockId(fallthrough, 'the default destination'), blockIds(indirect, 'the destinations')];
  return buildCallSite(b, callee, args, optionsOf(options, CALL_SITE), (type, ids, bundles) =>
    llvm.LLVMNativeBuildCallBr(b._id, type, callee._id, ids, bundles, next, labels, nameOf(options)),
  );
}

export function buildCall(
  b: Builder,
  callee: Value,
  args: readonly Operand[],
  given: Named & CallOptions,
  name: string | null,
): CallInst {
  const tail = encodeTailCallKind(given.tail);
  const call = buildCallSite<CallInst>(b, callee, args, given, (type, ids, bundles) =>
    llvm.LLVMNativeBuildCall(b._id, type, callee._id, ids, bundles, encodeFlags(given), name),
  );
  if (tail) llvm.LLVMSetTailCallKind(call._id, tail);
  return call;
}

function buildCallSite<T extends CallBase>(
  b: Builder,
  callee: Value,
  args: readonly Operand[],
  given: CallSiteOptions,
  build: Build,
): T {
  const { context } = b;
  const { type, callingConvention, bundles } = given;
  valueId(callee, 'the callee');
  const signature = type === undefined ? null : typeId(type);
  const convention = callingConvention === undefined ? undefined : encodeCallingConvention(callingConvention);
  const ids = argumentIds(b, callee, args, type);
  const id = withBundles(bundles, (bundleIds) => build(signature, ids, bundleIds));
  if (convention !== undefined) llvm.LLVMSetInstructionCallConv(id, convention);
  return context._wrap(id);
}
