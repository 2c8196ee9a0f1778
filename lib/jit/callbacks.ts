// JS functions that JIT code calls.
import { label } from '../support/labels.js';
import { compileBuiltIn } from './built-in.js';
import { passedCodec } from './calls.js';
import { codecFor, explainRefusal, pointers } from './codecs.js';
import { HEADER_BYTES, sharedFrame } from './frame.js';
import type { DataShape, Signature } from './interface.js';
import { encode, load, store } from './memory.js';
import type { Program } from './program.js';
import { callbackThunk, layOut } from './thunks.js';
import type { Definition, Unit } from './unit.js';

export type Callback = (...args: unknown[]) => unknown;

function argumentReaders({ params }: Signature, offsets: readonly number[]): (() => unknown)[] {
  const { view } = sharedFrame();
  return params.flatMap((param, i) => {
    if (param.sret) return [];
    const offset = HEADER_BYTES + offsets[i];
    const pointee = param.byval as DataShape | undefined;
    const codec = pointee ? codecFor(pointee) : passedCodec(param);
    if (!pointee) return () => codec.read(view, offset);
    return () => load(codec, pointee, pointers.read(view, offset) as bigint);
  });
}

/** Takes the arguments from the frame, calls `callback`, and leaves its result there. */
function receiver(program: Program, name: string, callback: Callback, signature: Signature): () => void {
  const { view } = sharedFrame();
  const { offsets } = layOut(signature);
  const readers = argumentReaders(signature, offsets);
  const { params, result } = signature;
  const sretIndex = params.findIndex(({ sret }) => sret);
  const sret = params[sretIndex]?.sret as DataShape | undefined;
  const codec = sret ? codecFor(sret) : result.type.kind === 'void' ? undefined : passedCodec(result);
  const isNumeric = result.type.kind === 'integer' || result.type.kind === 'float';

  return () => {
    const destination = sret && (pointers.read(view, HEADER_BYTES + offsets[sretIndex]) as bigint);
    program.activeCalls++;
    try {
      const value = callback(...readers.map((read) => read()));
      if (!codec) return;
      if (isNumeric) codec.write(view, HEADER_BYTES, value, []);
      else if (sret) program.keepUntilIdle(store(codec, sret, destination as bigint, value));
      else program.keepUntilIdle(encode(codec, view, HEADER_BYTES, value));
    } catch (error) {
      const explained = explainRefusal(error, 'the result of the callback');
      throw explained === error ? error : label(explained, name);
    } finally {
      // If other code than this program's called, the thunk is still on the stack.
      if (--program.activeCalls === 0 && program.isUntidy) queueMicrotask(() => program.tidy());
    }
  };
}

/** A JS function under a name. It gets a thunk for each signature that it is declared with. */
export class CallbackDefinition {
  private readonly thunks = new Map<string, Unit>();

  constructor(
    private readonly program: Program,
    readonly name: string,
    private readonly callback: Callback,
    /** Overrides the declarations. */
    readonly signature?: Signature,
  ) {}

  thunkFor(signature: Signature): Definition & { unit: Unit } {
    const source = callbackThunk(signature, layOut(signature));
    let unit = this.thunks.get(source);
    if (!unit) {
      unit = this.program.addBuiltIn(compileBuiltIn(source));
      unit.setCallback(this.name, receiver(this.program, this.name, this.callback, signature));
      this.thunks.set(source, unit);
    }
    return unit.exports.get('thunk') as Definition & { unit: Unit };
  }
}
