// Signatures that are stated as C has them. Their thunks pass the frame's values as the host's C does.
import * as C from '../../../types/enums.js';
import { addCFunction, isCFunction } from '../../abi/calls/c-function.js';
import { checkAbi, type CCallOptions, invoke } from '../../abi/calls/calls.js';
import { checkUnsigned, type CSignature, lower, type Lowering } from '../../abi/calls/signature.js';
import { Marshaller, type Place } from '../../abi/calls/values.js';
import { isPromotable, layoutOf } from '../../abi/types/layout.js';
import { Builder } from '../../builder/builder.js';
import { checkInstance } from '../../core/handle.js';
import { Module } from '../../ir/modules/module.js';
import { FunctionType, type Type } from '../../ir/types/types.js';
import { checkOptions } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import { type Passed, type Shape, shapeOf, type Signature, spell } from './interface.js';
import { layOut } from './thunks.js';

export interface StatedSignature extends CSignature {
  /** That of the `CFunction` that was named, which tells where the dots are even if no IR does. */
  readonly prototype: CSignature | undefined;
}

/** What `getFunction` or `define` was told, or `undefined` if the signature is that of the IR. */
export function cSignatureOf(
  subject: unknown,
  type: unknown,
  options: CCallOptions | undefined,
): StatedSignature | undefined {
  if (typeof type === 'object' && type !== null && !('_id' in type) && 'abi' in type) {
    throw new UsageError("abi: 'c' needs the signature as C has it; pass that type before the options");
  }
  const { abi, unsigned } = checkOptions(options, ['abi', 'unsigned']);
  checkAbi(abi);
  const known = isCFunction(subject) ? subject._lowering.signature : undefined;
  if (!known && abi === undefined) {
    if (unsigned !== undefined) throw new UsageError("unsigned needs { abi: 'c' }");
    return undefined;
  }
  const advice = "abi: 'c' needs the signature as C has it";
  const checked = checkInstance(type ?? known?.type, FunctionType, 'the type', advice);
  return {
    prototype: known,
    type: checked,
    extra: [],
    unsigned: [...(known?.unsigned ?? []), ...checkUnsigned(unsigned, checked.params.length)],
  };
}

/** What JS sees: the C types, as if LLVM passed them as they are. */
function jsSignature({ type, unsigned }: CSignature): Signature {
  const signature = shapeOf(type) as Signature;
  const mark = (passed: Passed, position: number | 'result'): Passed =>
    unsigned.includes(position) ? { ...passed, attributes: 'zeroext ' } : passed;
  return { ...signature, params: signature.params.map(mark), result: mark(signature.result, 'result') };
}

/** Builds a thunk in a module of its own. Its text is also a key, so it states what the codecs depend on. */
function thunkText(signature: CSignature, build: (module: Module, b: Builder) => void): string {
  const { type, unsigned } = signature;
  const module = new Module(type.context, 'thunk');
  const b = new Builder(type.context);
  try {
    build(module, b);
    return `; ${spell(shapeOf(type))}, unsigned: ${unsigned.join()}\n${module.toString()}`;
  } finally {
    b.dispose();
    module.dispose();
  }
}

/** How many parameters come before the `...` of a variadic declaration. */
function countFixed({ params }: Lowering, declared: Signature): number {
  return params.filter(({ index }) => index < declared.params.length).length;
}

/** Throws unless the IR declares the function as C's signature is lowered. */
function checkDeclaration(name: string, declared: Signature, lowered: Signature): void {
  const byval = ({ params }: Signature) =>
    params
      .slice(0, declared.params.length)
      .map((param) => !!param.byval)
      .join();
  const comparable = declared.isVariadic
    ? { ...lowered, fixedCount: declared.params.length, isVariadic: true }
    : lowered;
  const isC = declared.convention === C.LLVMCCallConv;
  if (isC && spell(comparable) === spell(declared) && byval(declared) === byval(lowered)) return;
  throw new UsageError(
    `@${name} has the type ${spell(declared)} in IR, and is not passed as C's ${spell(lowered)}; ` +
      "add it with mod.addCFunction, or leave out abi: 'c'",
  );
}

/** The same for the declaration of a JS function that was defined with a C signature. */
export function checkCallbackDeclaration(
  name: string,
  declared: Shape | undefined,
  { lowered, params }: Signature,
): void {
  if (!lowered || declared?.kind !== 'function') return;
  checkDeclaration(name, declared, lowered);
  const isFloat = ({ type }: Passed) => spell(type) === 'float';
  if (lowered.params.slice(declared.params.length).some(isFloat) && params.some(isFloat)) {
    throw new UsageError(`C promotes a variadic float to double, so give @${name} a double there`);
  }
}

/** The signature with which JS calls a C function. `inIR` is what the IR says of it, if there is any. */
export function cCallSignature(name: string, signature: StatedSignature, inIR: Signature | undefined): Signature {
  const declared = inIR ?? (signature.prototype && cLoweredSignature(signature.prototype));
  const visible = jsSignature(signature);
  const { offsets } = layOut(visible);
  const { types } = signature.type.context;
  const { ptr, i32, fn, struct } = types;
  const thunk = thunkText(signature, (module, b) => {
    const lowering = lower(module, signature);
    if (declared) checkDeclaration(name, declared, describeLowering(lowering));
    const { result, params } = signature.type;
    const { target } = lowering;
    // With no IR the function may be variadic. On these hosts such a call, with its integers widened, suits any other too.
    const fixed: Type[] = declared
      ? params.slice(0, declared.isVariadic ? countFixed(lowering, declared) : undefined)
      : params.map((param) => (isPromotable(layoutOf(target, param)) ? i32 : param));
    const type = fn(result, fixed, { varArg: declared?.isVariadic ?? true });

    const entry = module.addFunction('thunk', fn(types.void, [ptr, ptr]));
    entry.personality = module.addFunction('__gxx_personality_v0', fn(i32, [], { varArg: true }));
    const [start, returned, threw] = ['', 'returned', 'threw'].map((label) => entry.appendBlock(label));
    const [callee, pointer] = entry.params;
    const frame: Place = { pointer, align: 8 };
    const marshaller = new Marshaller(b, target);
    b.positionAtEnd(start);
    const args = lowering.params.map(({ layout, isUnsigned }, i) => {
      const value = marshaller.read(layout, marshaller.at(frame, offsets[i]));
      return b.cast(value, fixed[i] ?? layout.type, { signed: !isUnsigned && layout.kind !== 'bool' });
    });
    const value = invoke(b, callee, args, [returned, threw], { type, abi: 'c', unsigned: signature.unsigned }, null);
    b.positionAtEnd(returned);
    if (lowering.result) marshaller.write(value, lowering.result.layout, frame);
    b.ret();
    b.positionAtEnd(threw);
    const exception = b.extractvalue(b.landingpad(struct([ptr, i32]), [ptr.zero]), 0);
    b.call(module.addFunction('__llvm_native.refuseException', fn(types.void, [ptr])), [exception]);
    b.unreachable();
  });
  return { ...visible, isVariadic: declared?.isVariadic ?? visible.isVariadic, thunk };
}

/** The signature with which C calls a JS function. */
export function cCallbackSignature(signature: CSignature): Signature {
  const visible = jsSignature(signature);
  const { offsets, size } = layOut(visible);
  const { types } = signature.type.context;
  const { ptr, i8, i64, fn, array } = types;
  const thunk = thunkText(signature, (module, b) => {
    const entry = addCFunction(module, 'thunk', signature.type, { unsigned: signature.unsigned });
    const { target, params, result } = entry._lowering;
    b.positionAtEnd(entry.appendBlock());
    const frame: Place = { pointer: b.alloca(array(i8, size), { align: 8 }), align: 8 };
    const marshaller = new Marshaller(b, target);
    entry.params.forEach((value, i) => marshaller.write(value, params[i].layout, marshaller.at(frame, offsets[i])));
    const callback = module.addFunction('__llvm_native.callback', fn(types.void, [ptr, ptr, i64]));
    b.call(callback, [module.addGlobal('__dso_handle', i8), frame.pointer, size]);
    b.ret(result && marshaller.read(result.layout, frame));
  });
  return { ...visible, thunk, lowered: cLoweredSignature(signature) };
}

/** What IR would declare for the signature. */
export function cLoweredSignature(signature: CSignature): Signature {
  const module = new Module(signature.type.context, 'thunk');
  try {
    return describeLowering(lower(module, signature));
  } finally {
    module.dispose();
  }
}

function describeLowering({ type, params }: Lowering): Signature {
  const signature = shapeOf(type) as Signature;
  const described = [...signature.params];
  for (const { passing, layout, index } of params) {
    if (passing.kind === 'indirect' && passing.byval)
      described[index] = { ...described[index], byval: shapeOf(layout.type) };
  }
  return { ...signature, params: described };
}
