import { UsageError } from '../../support/errors.js';
import { publish } from '../../core/publish.js';
import { CallTarget } from '../calls/calls.js';
import { codecFor, explainRefusal } from '../calls/codecs.js';
import { checkData, cSignature, type DataShape, POINTER, type Shape } from '../calls/interface.js';
import type { Definition } from '../linking/image.js';
import { declarationOf, lookUp } from './lookup.js';
import { load, store } from '../calls/memory.js';
import type { Session } from './session.js';
import type { JITArgument, JITValue } from './types.js';

const MAX_PARTS = 2 ** 24;

/** The address of a function or variable. That of a thread-local is this thread's. */
export function addressIn(session: Session, definition: Definition): bigint {
  const address = session.require(definition);
  if (!definition.name.startsWith('__emutls_v.')) return address;
  const locate = session.resolver.findOutside('__emutls_get_address') as Definition;
  return new CallTarget(session, locate, cSignature(POINTER, POINTER)).call(address) as bigint;
}

/** A global variable of a JIT, from `getGlobal`. It keeps its code alive. */
export class JITGlobal<Value = JITValue> {
  /** The variable's name. */
  readonly name: string;
  /** @internal */
  readonly _session: Session;
  /** @internal */
  readonly _definition: Definition;
  /** @internal */
  readonly _shape: Shape;
  /** @internal */
  readonly _isConstant: boolean;

  /** @internal */
  constructor(session: Session, name: string, given: Shape | undefined) {
    const definition = lookUp(session, name, given);
    const declared = declarationOf(session, name, definition);
    const shape = given ?? declared?.shape;
    if (definition.isCode || declared?.shape.kind === 'function') {
      throw new UsageError(`@${name} is a function, not a variable; use getFunction`);
    }
    if (!shape) throw new UsageError(`no IR declares @${name}, so give its type as the second argument`);
    if (given && declared && 'size' in declared.shape && declared.shape.size > 0) {
      const { size } = checkData(given, MAX_PARTS, 'the type');
      if (size > declared.shape.size)
        throw new UsageError(`@${name} has ${declared.shape.size} bytes, and the type ${size}`);
    }
    session.require(definition);
    this.name = name;
    this._session = session;
    this._definition = definition;
    this._shape = shape;
    this._isConstant = declared?.isConstant ?? false;
  }

  /** Where the variable is. That of a thread-local is this thread's. */
  get address(): bigint {
    return addressIn(this._session, this._definition);
  }

  /** What the variable holds now. Memory that is assigned to a `ptr` stays alive until the next assignment. */
  get value(): Value {
    const shape = this._data();
    return load(codecFor(shape), shape, this.address) as Value;
  }

  set value(value: Value | JITArgument) {
    const { address } = this;
    if (this._isConstant) throw new UsageError(`@${this.name} is constant`);
    const shape = this._data();
    try {
      this._session.kept.set(`value of ${this.name}`, store(codecFor(shape), shape, address, value));
    } catch (error) {
      throw explainRefusal(error, `@${this.name}`);
    }
  }

  /** @internal */
  _data(): DataShape {
    return checkData(this._shape, MAX_PARTS, `@${this.name}`);
  }

  static {
    publish(this);
  }
}
