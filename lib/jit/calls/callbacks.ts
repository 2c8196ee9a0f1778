// JS functions that JIT code calls.
import { label } from '../../support/labels.js';
import { compileBuiltIn } from '../compiling/built-in.js';
import { callbackSource, instantiate } from './call-source.js';
import { passedCodec } from './calls.js';
import { type Codec, codecFor, explainRefusal, pointers } from './codecs.js';
import { HEADER_BYTES, sharedFrame } from './frame.js';
import type { DataShape, Passed, Signature } from './interface.js';
import { encode, load, store } from './memory.js';
import type { Program } from '../sessions/session.js';
import { callbackThunk, layOut } from './thunks.js';
import type { Definition, Unit } from '../linking/unit.js';

export type Callback = (...args: unknown[]) => unknown;

type Deliver = (value: unknown, sret: bigint) => void;
type Bind = (callback: Callback, program: Program, deliver: Deliver) => () => void;

/** By the text of the thunk. */
const binders = new Map<string, Bind>();

function argumentCodec(param: Passed): Pick<Codec, 'read'> {
  const pointee = param.byval as DataShape | undefined;
  if (!pointee) return passedCodec(param);
  const codec = codecFor(pointee);
  return { read: (view, offset) => load(codec, pointee, pointers.read(view, offset) as bigint) };
}

function deliverer(program: Program, name: string, { params, result }: Signature): Deliver {
  const sret = params.find((param) => param.sret)?.sret as DataShape | undefined;
  let codec: Codec | undefined;
  return (value, address) => {
    codec ??= sret ? codecFor(sret) : passedCodec(result);
    try {
      program.keepUntilIdle(
        sret ? store(codec, sret, address, value) : encode(codec, sharedFrame().view, HEADER_BYTES, value),
      );
    } catch (error) {
      throw label(explainRefusal(error, 'the result of the callback'), name);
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
    const layout = layOut(signature);
    const source = callbackThunk(signature, layout);
    let unit = this.thunks.get(source);
    if (!unit) {
      unit = this.program.createUnit(compileBuiltIn(source), true);
      const bind =
        binders.get(source) ??
        instantiate<Bind>(callbackSource(signature, layout), signature.params.map(argumentCodec));
      binders.set(source, bind);
      unit.setCallback(this.name, bind(this.callback, this.program, deliverer(this.program, this.name, signature)));
      this.thunks.set(source, unit);
    }
    return unit.exports.get('thunk') as Definition & { unit: Unit };
  }
}
