// JS functions that JIT code calls.
import { label } from '../../support/labels.js';
import { compileBuiltIn } from '../compiling/built-in.js';
import { callbackSource, instantiate } from './call-source.js';
import { passedCodec } from './calls.js';
import { type Codec, codecFor, explainRefusal, pointers } from './codecs.js';
import { HEADER_BYTES, sharedFrame } from './frame.js';
import type { DataShape, Passed, Signature } from './interface.js';
import { encode, load, store } from './memory.js';
import type { Session } from '../sessions/session.js';
import { callbackThunk, layOut } from './thunks.js';
import type { Definition, Image } from '../linking/image.js';

export type Callback = (...args: unknown[]) => unknown;

type Deliver = (value: unknown, sret: bigint) => void;
type Bind = (callback: Callback, session: Session, deliver: Deliver) => () => void;

/** By the text of the thunk. */
const binders = new Map<string, Bind>();

function argumentCodec(param: Passed): Pick<Codec, 'read'> {
  const pointee = param.byval as DataShape | undefined;
  if (!pointee) return passedCodec(param);
  const codec = codecFor(pointee);
  return { read: (view, offset) => load(codec, pointee, pointers.read(view, offset) as bigint) };
}

function deliverer(session: Session, name: string, { params, result }: Signature): Deliver {
  const sret = params.find((param) => param.sret)?.sret as DataShape | undefined;
  let codec: Codec | undefined;
  return (value, address) => {
    codec ??= sret ? codecFor(sret) : passedCodec(result);
    try {
      session.keepUntilIdle(
        sret ? store(codec, sret, address, value) : encode(codec, sharedFrame().view, HEADER_BYTES, value),
      );
    } catch (error) {
      throw label(explainRefusal(error, 'the result of the callback'), name);
    }
  };
}

/** A JS function under a name. It gets a thunk for each signature that it is declared with. */
export class CallbackDefinition {
  private readonly thunks = new Map<string, Image>();

  constructor(
    private readonly session: Session,
    readonly name: string,
    private readonly callback: Callback,
    /** Overrides the declarations. */
    readonly signature?: Signature,
  ) {}

  thunkFor(signature: Signature): Definition & { image: Image } {
    const layout = layOut(signature);
    const source = signature.thunk ?? callbackThunk(signature, layout);
    let image = this.thunks.get(source);
    if (!image) {
      image = this.session.createImage(compileBuiltIn(source), true);
      const bind =
        binders.get(source) ??
        instantiate<Bind>(callbackSource(signature, layout), signature.params.map(argumentCodec));
      binders.set(source, bind);
      image.setCallback(this.name, bind(this.callback, this.session, deliverer(this.session, this.name, signature)));
      this.thunks.set(source, image);
    }
    return image.exports.get('thunk') as Definition & { image: Image };
  }
}
