// The source of the JS side of calls and callbacks. Each signature gets code of its own, which V8 compiles flat. The
// commonest values go straight to the frame, and all others through their codec, `c0`, `c1` ... or `result`.
import type { Codec } from './codecs.js';
import { HEADER_BYTES, sharedFrame } from './frame.js';
import type { Passed, Shape, Signature } from './interface.js';
import type { Layout } from './thunks.js';

function hasPointer(shape: Shape): boolean {
  if (shape.kind === 'struct') return shape.fields.some(([field]) => hasPointer(field));
  return 'element' in shape ? hasPointer(shape.element) : shape.kind === 'pointer';
}

/** The element of a typed array that holds an `i32` or a `double`. */
function cellOf({ type, attributes }: Passed, offset: number): string | undefined {
  if (type.kind === 'float' && type.name === 'double') return `doubles[${offset / 8}]`;
  return type.kind === 'integer' && type.bits === 32 && !attributes ? `ints[${offset / 4}]` : undefined;
}

function read(passed: Passed, codec: string, offset: number): string {
  return cellOf(passed, offset) ?? `${codec}.read(view, ${offset})`;
}

/** `otherwise` is the statement that hands the value to its codec. */
function write(passed: Passed, value: string, offset: number, otherwise: string): string {
  const cell = cellOf(passed, offset);
  const fits = `typeof ${value} === 'number'${passed.type.kind === 'integer' ? ` && (${value} | 0) === ${value}` : ''}`;
  return cell ? `if (${fits}) ${cell} = ${value}; else { ${otherwise} }` : otherwise;
}

function writeArgument(param: Passed, i: number, offset: number): string {
  const byCodec = (lent: string) => `at = ${i}; c${i}.write(view, ${offset}, a${i}, ${lent});`;
  if (param.type.kind !== 'pointer') return write(param, `a${i}`, offset, byCodec('lent'));
  return `let o${i} = ${offset};
    if (${param.byval || param.sret ? 'true' : `!isView(a${i})`}) {
      const own = []; ${byCodec('own')} a${i} = own[0]; o${i} = own.length === 0 ? 0 : own[1];
    }`;
}

/** Gives `(target, session) => function`. */
export function callSource({ params, result }: Signature, { offsets }: Layout): string {
  const lent = params.flatMap(({ type }, i) => (type.kind === 'pointer' ? `a${i}, o${i}` : []));
  const hasInnerPointer = params.some(({ type }) => type.kind !== 'pointer' && hasPointer(type));
  if (hasInnerPointer) lent.push('...lent');
  return `(target, session) => function (${params.map((_, i) => `a${i}`).join(', ')}) {
    if (arguments.length !== ${params.length}) return target.callWithOtherCount(...arguments);
    if (target.version !== session.version) target.prepare();
    const lent = ${hasInnerPointer ? '[]' : 'undefined'};
    let at = 0;
    session.activeCalls++;
    try {
      ${params.map((param, i) => writeArgument(param, i, HEADER_BYTES + offsets[i])).join('\n')}
      doubles[0] = session.address;
      doubles[1] = target.thunk;
      doubles[2] = target.address;
      ${lent.length > 0 ? `if (target.isChecked) invokeChecked(${lent.join(', ')}); else invokeLending(${lent.join(', ')})` : 'invoke()'};
      ${result.type.kind === 'void' ? '' : `return ${read(result, 'result', HEADER_BYTES)};`}
    } catch (error) {
      throw target.explain(error, at);
    } finally {
      if (--session.activeCalls === 0 && session.needsCleanup) target.cleanUp();
    }
  }`;
}

/** Gives `(callback, session, deliver) => function`. `deliver(value, sret)` stores a result that is no plain number. */
export function callbackSource({ params, result }: Signature, { offsets }: Layout): string {
  const values = params.map((param, i) => read(param, `c${i}`, HEADER_BYTES + offsets[i]));
  const sret = values.find((_, i) => params[i].sret);
  const returns = sret !== undefined || result.type.kind !== 'void';
  // If other code than the session's own made the call, the thunk is still on the stack at the end.
  return `(callback, session, deliver) => () => {
    const sret = ${sret};
    session.activeCalls++;
    try {
      const value = callback(${values.filter((_, i) => !params[i].sret).join(', ')});
      ${returns ? write(result, 'value', HEADER_BYTES, 'deliver(value, sret);') : ''}
    } finally {
      if (--session.activeCalls === 0 && session.needsCleanup) queueMicrotask(() => session.cleanUp());
    }
  }`;
}

export function instantiate<T>(source: string, codecs: readonly Pick<Codec, 'read'>[], result?: Codec): T {
  const body = `'use strict';
    const { view, ints, doubles, invoke, invokeLending, invokeChecked } = frame;
    const { isView } = ArrayBuffer;
    const [${codecs.map((_, i) => `c${i}`).join(', ')}] = codecs;
    return ${source};`;
  return new Function('frame', 'codecs', 'result', body)(sharedFrame(), codecs, result) as T;
}
