// Declares and defines functions in a module.
import type { FunctionValue, Module } from 'llvm-native';
import type { Call, Definition, Expression, Prototype } from './ast.js';
import type { DebugInfo } from './debug-info.js';
import { SourceError } from './errors.js';
import { BodyGenerator } from './expressions.js';
import { isHostFunction } from './host.js';

/** The function that holds the top-level expressions. No name in a program has a dot. */
export const ENTRY = 'kaleidoscope.main';

export const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** Refuses a prototype that contradicts an earlier one. */
export function checkAgreement({ name, params, at }: Prototype, known: ReadonlyMap<string, Prototype>): void {
  const earlier = known.get(name);
  if (earlier && earlier.params.length !== params.length) {
    throw new SourceError(`'${name}' has ${count(earlier.params.length, 'parameter')} on line ${earlier.at.line}`, at);
  }
}

export class FunctionGenerator {
  /** `prototypes` holds all that can be called, whether it is in this module or not. */
  constructor(
    private readonly mod: Module,
    private readonly prototypes: ReadonlyMap<string, Prototype>,
    private readonly debug?: DebugInfo,
  ) {}

  define({ prototype, body }: Definition): void {
    const { name, at } = prototype;
    if (isHostFunction(name)) throw new SourceError(`'${name}' is built in; declare it with extern`, at);
    const fn = this.#declare(prototype);
    if (!fn.isDeclaration) throw new SourceError(`'${name}' is already defined`, at);
    this.#fill(fn, prototype, [body]);
  }

  /** Defines `ENTRY`. Its type is written out, so the JIT's function for it is a `() => number`. */
  defineEntry(body: readonly Expression[]) {
    const { double, fn } = this.mod.context.types;
    const entry = this.mod.addFunction(ENTRY, fn(double, []));
    this.#fill(entry, { name: ENTRY, params: [], at: body.at(0)?.at ?? { line: 1, column: 1 } }, body);
    return entry;
  }

  #fill(fn: FunctionValue, prototype: Prototype, body: readonly Expression[]): void {
    const scope = this.debug?.describe(fn, prototype);
    new BodyGenerator(fn, prototype.params, (call) => this.#calleeOf(call), scope).finish(body);
  }

  #calleeOf({ name, args, at }: Call): FunctionValue {
    const prototype = this.prototypes.get(name);
    if (!prototype) throw new SourceError(`unknown function '${name}'`, at);
    if (args.length !== prototype.params.length) {
      throw new SourceError(`'${name}' takes ${count(prototype.params.length, 'argument')}, not ${args.length}`, at);
    }
    return this.#declare(prototype);
  }

  #declare({ name, params }: Prototype): FunctionValue {
    const { double, fn } = this.mod.context.types;
    const paramTypes = params.map(() => double);
    const declared = this.mod.getOrInsertFunction(name, fn(double, paramTypes));
    // Otherwise the optimiser takes a program's own `sin` for the C library's.
    declared.attributes.add('nobuiltin');
    return declared;
  }
}
