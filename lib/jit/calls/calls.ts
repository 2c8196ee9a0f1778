// The JS functions that call JIT code.
import { TrapError, UsageError } from '../../support/errors.js';
import { label, unlabelledDetail } from '../../support/labels.js';
import { builtInAddress } from '../compiling/built-in.js';
import { callSource, instantiate } from './call-source.js';
import { asView, type Codec, codecFor, explainRefusal, narrowIntegers, pointers, refuseValue } from './codecs.js';
import type { DataShape, Passed, ScalarShape, Signature } from './interface.js';
import type { Definition } from '../linking/image.js';
import { allocate, encode } from './memory.js';
import type { Session } from '../sessions/session.js';
import { hasCheck } from '../compiling/sanitize.js';
import { reclaimSignals } from './signals.js';
import { callThunk, isWidened, type Layout, layOut } from './thunks.js';

export type NativeFunction = (...args: unknown[]) => unknown;

export function passedCodec({ type, attributes }: Passed): Codec {
  return codecFor(type as DataShape, attributes?.includes('zeroext'));
}

function alignmentOf({ attributes }: Passed, pointee: DataShape): number {
  return Math.max(pointee.align, Number(/\balign (\d+)/.exec(attributes ?? '')?.[1] ?? 16));
}

/** A pointer to one value. For `byval`, the value itself will do. */
function pointeeCodec(param: Passed, pointee: DataShape): Codec {
  const codec = codecFor(pointee);
  return {
    ...pointers,
    write(view, offset, value, lent) {
      const memory = asView(value);
      if (memory && memory.byteLength < pointee.size) refuseValue(`at least ${pointee.size} bytes long`, value);
      if (memory || typeof value === 'bigint') return pointers.write(view, offset, value, lent);
      if (!param.byval) refuseValue('a typed array, an ArrayBuffer or an address for sret', value);
      const copy = allocate(pointee.size, alignmentOf(param, pointee));
      lent.push(Object.assign(copy, { kept: encode(codec, copy, 0, value) }), offset);
    },
  };
}

function paramCodec(signature: Signature, index: number): Codec {
  const param = signature.params[index];
  const pointee = param.byval ?? param.sret;
  if (pointee) return pointeeCodec(param, pointee as DataShape);
  return isWidened(signature, index) ? narrowIntegers(param.type as ScalarShape, false, true) : passedCodec(param);
}

type Bind = (target: CallTarget, session: Session) => NativeFunction;

function generate(signature: Signature, layout: Layout): Bind {
  const { params, result } = signature;
  const codecs = params.map((_, i) => paramCodec(signature, i));
  return instantiate(
    callSource(signature, layout),
    codecs,
    result.type.kind === 'void' ? undefined : passedCodec(result),
  );
}

/** By the text of the thunk. */
const binders = new Map<string, Bind>();

/** A trap as the addon reports it. */
type RawTrap = TrapError & { functionName?: string | undefined; _frames?: string[] };

/** Puts the JIT's frames at the top of a trap's stack. `called` is to blame if the trap names no function. */
export function explainTrap(trap: RawTrap, called: string): TrapError {
  trap.functionName ??= called;
  const frames = trap._frames?.map((frame) => `\n    at ${frame}`).join('') ?? '';
  delete trap._frames;
  trap.stack = trap.stack?.replace(trap.message, (message) => message + frames);
  return trap;
}

/** One function of a session, as JS calls it. */
export class CallTarget {
  readonly call: NativeFunction;
  /** The session's version for which the two addresses hold. They are numbers, which JS stores fastest. */
  version = -1;
  thunk = NaN;
  address = NaN;
  isChecked = false;
  private readonly thunkSource: string;
  private readonly name: string;
  private readonly isHook: boolean;

  /** A hook is a constructor or destructor, which runs while its image is not yet or no longer open to JS. */
  constructor(
    private readonly session: Session,
    private readonly definition: Definition,
    private readonly signature: Signature,
    { name = definition.name, isHook = false } = {},
  ) {
    this.name = name;
    this.isHook = isHook;
    const layout = layOut(signature);
    this.thunkSource = signature.thunk ?? callThunk(signature, layout);
    const bind = binders.get(this.thunkSource) ?? generate(signature, layout);
    binders.set(this.thunkSource, bind);
    this.call = Object.defineProperty(bind(this, session), 'name', { value: name });
  }

  /** Links what is not yet linked, and throws if the code is gone. */
  link(): this {
    const address = this.isHook ? this.definition.address : this.session.require(this.definition);
    this.thunk = Number(builtInAddress(this.thunkSource, 'thunk'));
    this.address = Number(address);
    this.isChecked = hasCheck(this.session.resolver.checks, 'memory');
    this.version = this.session.version;
    reclaimSignals(this);
    return this;
  }

  prepare(): void {
    this.labelled(() => this.link());
  }

  cleanUp(): void {
    this.labelled(() => this.session.cleanUp());
  }

  /** Without its `sret` argument, a function returns that value. */
  callWithOtherCount(...args: unknown[]): unknown {
    const { params, isVariadic } = this.signature;
    const index = params.findIndex(({ sret }) => sret);
    if (index >= 0 && args.length === params.length - 1) {
      const shape = params[index].sret as DataShape;
      const result = allocate(shape.size, alignmentOf(params[index], shape));
      this.call(...args.toSpliced(index, 0, result));
      return codecFor(shape).read(result, 0);
    }
    this.prepare();
    const count = params.length - (index < 0 ? 0 : 1);
    const advice = isVariadic && args.length > count ? '; give getFunction a type that lists every argument' : '';
    const message = `expected ${count} argument${count === 1 ? '' : 's'}, got ${args.length}${advice}`;
    throw label(new UsageError(message), this.name);
  }

  explain(thrown: unknown, argument: number): unknown {
    const error = explainRefusal(thrown, `argument ${argument + 1}`);
    if (!(error instanceof TrapError) || unlabelledDetail(error) === undefined) return label(error, this.name);
    return label(explainTrap(error, this.name), this.name);
  }

  private labelled(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw label(error, this.name);
    }
  }
}
