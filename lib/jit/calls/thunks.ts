// LLVM as its own foreign-function interface: the IR that moves values between the frame and a call, either way.
import { UsageError } from '../../support/errors.js';
import { MAX_VALUE_BYTES } from './frame.js';
import { checkData, type DataShape, type Passed, type Shape, type Signature, spell } from './interface.js';

/** Where each argument lies in the frame. The result lies at 0. */
export interface Layout {
  readonly offsets: readonly number[];
  readonly size: number;
}

const roundUp = (size: number) => Math.ceil(size / 8) * 8;

function sizeOf({ type, byval, sret, unsupported }: Passed, role: string): number {
  if (unsupported) throw new UsageError(`${role} is ${unsupported}, which JS cannot pass`);
  const pointee = byval ?? sret;
  if (pointee) checkData(pointee, 2 ** 24, role);
  return type.kind === 'void' ? 0 : roundUp(checkData(type, MAX_VALUE_BYTES, role).size);
}

/** Throws for a signature that JS cannot call. */
export function layOut({ params, result }: Signature): Layout {
  let end = 0;
  const offsets = params.map((param, i) => {
    const offset = end;
    end += sizeOf(param, `parameter ${i + 1}`);
    return offset;
  });
  const size = Math.max(end, sizeOf(result, 'the result'));
  if (size > MAX_VALUE_BYTES) throw new UsageError(`a call can pass ${MAX_VALUE_BYTES} bytes, and this one ${size}`);
  return { offsets, size };
}

/** C widens these, by a sign that only the value tells when no IR declares the parameter. */
export function isWidened({ isGuessed, fixedCount = Infinity, params }: Signature, index: number): boolean {
  const { type } = params[index];
  return (isGuessed || index >= fixedCount) && type.kind === 'integer' && type.bits > 1 && type.bits < 32;
}

function spellParam({ type, attributes = '', byval, sret }: Passed): string {
  return `${spell(type)} ${attributes}${byval ? `byval(${spell(byval)}) ` : ''}${sret ? `sret(${spell(sret)}) ` : ''}`;
}

const I32: DataShape = { kind: 'integer', name: 'i32', bits: 32, size: 4, align: 4 };

const isScalar = ({ kind }: Shape) => kind === 'integer' || kind === 'float' || kind === 'pointer';

/** The signature that the machine code of a call has. */
function lower(signature: Signature): Signature {
  const params = signature.params.map((param, i): Passed => {
    if (isWidened(signature, i)) return { type: I32 };
    return spell(param.type) === 'i1' && !param.attributes ? { ...param, attributes: 'zeroext ' } : param;
  });
  // A variadic call of scalars suits any C function on these platforms, and a plain one does not suit printf.
  const mayBeVariadic = signature.isGuessed === true && params.every(({ type }) => isScalar(type));
  return { ...signature, params, isVariadic: signature.isVariadic || mayBeVariadic };
}

/** Defines `void @thunk(ptr target, ptr frame)`. The text also serves as the key of all that depends on a signature. */
export function callThunk(given: Signature, { offsets }: Layout): string {
  const signature = lower(given);
  const { params, result, convention, processor = '' } = signature;
  const returns = result.type.kind !== 'void';
  const loads = params.map(
    ({ type }, i) => `
  %p${i} = getelementptr i8, ptr %frame, i64 ${offsets[i]}
  %a${i} = load ${spell(type)}, ptr %p${i}, align 8 ; ${spell(given.params[i].type)}`,
  );
  const args = params.map((param, i) => `${spellParam(param)}%a${i}`).join(', ');
  return `
declare i32 @__gxx_personality_v0(...)
declare void @__llvm_native.refuseException(ptr)
define void @thunk(ptr %target, ptr %frame) ${processor} personality ptr @__gxx_personality_v0 {${loads.join('')}
  ${returns ? '%result = ' : ''}invoke cc ${convention} ${result.attributes ?? ''}${spell(signature)} %target(${args})
    to label %returned unwind label %threw
returned:
  ${returns ? `store ${spell(result.type)} %result, ptr %frame, align 8` : ''}
  ret void
threw:
  %pad = landingpad { ptr, i32 } catch ptr null
  %exception = extractvalue { ptr, i32 } %pad, 0
  call void @__llvm_native.refuseException(ptr %exception)
  unreachable
}`;
}

/** Defines `@thunk` with the signature itself, to hand its arguments to the image's callback. */
export function callbackThunk(
  { params, result, convention, processor = '' }: Signature,
  { offsets, size }: Layout,
): string {
  const type = spell(result.type);
  const stores = params.map(
    (param, i) => `
  %p${i} = getelementptr i8, ptr %frame, i64 ${offsets[i]}
  store ${spell(param.type)} %a${i}, ptr %p${i}, align 8`,
  );
  const list = params.map((param, i) => `${spellParam(param)}%a${i}`).join(', ');
  return `
@__dso_handle = external global i8
declare void @__llvm_native.callback(ptr, ptr, i64)
define cc ${convention} ${result.attributes ?? ''}${type} @thunk(${list}) ${processor} {
  %frame = alloca [${size} x i8], align 8${stores.join('')}
  call void @__llvm_native.callback(ptr @__dso_handle, ptr %frame, i64 ${size})
  ${type === 'void' ? 'ret void' : `%result = load ${type}, ptr %frame, align 8\n  ret ${type} %result`}
}`;
}
