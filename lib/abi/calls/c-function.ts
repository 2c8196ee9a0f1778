import * as C from '../../../types/enums.js';
import { Builder } from '../../builder/builder.js';
import { withOrigin } from '../../builder/origins.js';
import { type InstanceTest, publish } from '../../core/publish.js';
import { addGlobalValue, FUNCTION_OPTIONS, type GlobalObjectOptions } from '../../ir/globals/add.js';
import type { FunctionValue } from '../../ir/globals/function.js';
import type { Module } from '../../ir/modules/module.js';
import type { FunctionType } from '../../ir/types/types.js';
import type { BasicBlock } from '../../ir/values/block.js';
import type { Value } from '../../ir/values/value.js';
import { checkOptions, checkString } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import { label } from '../../support/labels.js';
import { applyLowering, checkFunctionType, checkUnsigned, type CSignatureOptions } from './signature.js';
import { lower, type Lowering } from './signature.js';
import { Marshaller } from './values.js';

/** The options of `Module.addCFunction`. */
export interface CFunctionOptions extends GlobalObjectOptions, CSignatureOptions {}

/** One `Value` for each parameter type. */
export type CParams<Params> = { -readonly [I in keyof Params]: Value };

const OPTIONS = [...FUNCTION_OPTIONS.filter((key) => key !== 'callingConvention'), 'unsigned'] as const;
const FROM_LIBRARY = {};

/**
 * A function with the signature that it has in C. `Builder.call`, `invoke` and `ret` take and give its C types, and
 * build what the target's convention needs. Get one from `Module.addCFunction`.
 */
export class CFunction<F extends FunctionType = FunctionType> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<CFunction>;

  /** @internal */
  readonly _function: FunctionValue;
  /** @internal */
  readonly _lowering: Lowering;
  /** @internal */
  _params: Value[] | undefined;
  /** @internal The entry block, if `params` had to make it and `appendBlock` has yet to give it out. */
  _unclaimed: BasicBlock | undefined;

  /** @hidden Only the library makes these. */
  constructor(key: object, fn: FunctionValue, lowering: unknown) {
    if (key !== FROM_LIBRARY) throw label(new UsageError('get one from mod.addCFunction'), 'new CFunction');
    this._function = fn;
    this._lowering = lowering as Lowering;
  }

  /** The function that the IR has, with the target's own signature. As a value, it is the pointer that C can call. */
  get function(): FunctionValue {
    this._function._live();
    return this._function;
  }

  /** The signature as C has it. */
  get functionType(): F {
    this._function._live();
    return this._lowering.signature.type as F;
  }

  /** False once the function is erased, deleted by a pass, or disposed of. */
  get isAlive(): boolean {
    return this._function.isAlive;
  }

  /** The parameters in their C types, for a function that you define. Their code goes at the start of the entry block. */
  get params(): CParams<F['params']> {
    if (!this._params?.every((param) => param.isAlive)) this._params = this._unpackParams();
    this._function._live();
    return this._params.slice() as CParams<F['params']>;
  }

  /** Adds a block at the end. The first is the entry block. */
  appendBlock(name = ''): BasicBlock {
    const entry = this._unclaimed;
    if (!entry?.isAlive || entry.terminator) return this._function.appendBlock(name);
    entry.name = checkString(name, 'the name');
    this._unclaimed = undefined;
    return entry;
  }

  /** The IR of `function`. */
  toString(): string {
    return this._function.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.isAlive ? `[CFunction ${this._function.name}: ${String(this.functionType)}]` : '[CFunction (dead)]';
  }

  /** @internal */
  toJSON(): string {
    return this._function.toJSON();
  }

  /** @internal */
  _unpackParams(): Value[] {
    const fn = this._function;
    const { target, params } = this._lowering;
    const values = fn.params;
    if (params.every(({ passing }) => passing.kind === 'direct')) return params.map(({ index }) => values[index]);
    const entry = fn.entryBlock ?? (this._unclaimed = fn.appendBlock('entry'));
    const b = new Builder(entry);
    try {
      const first = entry.instructions.find(({ opcode }) => opcode !== 'alloca');
      if (first) b.positionBefore(first);
      const marshaller = new Marshaller(b, target);
      return withOrigin(b, CFunction.prototype._unpackParams, () =>
        params.map((slot) => marshaller.unpack(values.slice(slot.index), slot)),
      );
    } finally {
      b.dispose();
    }
  }

  static {
    publish(this);
  }
}

/** An object that only has the prototype is not one. */
export const isCFunction = (value: unknown): value is CFunction => value instanceof CFunction && '_lowering' in value;

export function addCFunction<F extends FunctionType>(
  module: Module,
  name: string,
  given: F,
  options?: CFunctionOptions,
): CFunction<F> {
  module._live();
  const type = checkFunctionType(module, given);
  const { unsigned, ...rest } = checkOptions(options, OPTIONS);
  const lowering = lower(module, { type, extra: [], unsigned: checkUnsigned(unsigned, type.params.length) });
  const fn = addGlobalValue<FunctionValue>(module, C.LLVMNativeGlobalFunction, name, lowering.type, undefined, rest);
  applyLowering(module, fn, lowering);
  if (lowering.result && lowering.result.passing.kind !== 'direct') module.context._hasCResults = true;
  return (fn._c = new CFunction<F>(FROM_LIBRARY, fn, lowering));
}
