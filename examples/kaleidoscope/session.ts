// The state of a REPL. Each function is a module of its own, so it can be unloaded and replaced.
import { Context, type JIT, type JITModule, Module, type OptimizationLevel } from 'llvm-native';
import type { Definition, Expression, Prototype } from './ast.js';
import { blamingExterns, SourceError } from './errors.js';
import { checkAgreement, count, FunctionGenerator } from './functions.js';
import { createJIT, type Write } from './host.js';
import type { Token } from './lexer.js';
import { Parser } from './parser.js';

interface Loaded {
  mod: Module;
  code: JITModule;
}

export class Session implements Disposable {
  readonly #context = new Context();
  readonly #jit: JIT;
  readonly #prototypes = new Map<string, Prototype>();
  readonly #loaded = new Map<string, Loaded>();

  constructor(write: Write, optimize?: OptimizationLevel) {
    this.#jit = createJIT(write, optimize);
  }

  /** Runs the items in turn, and yields the value of each expression. An item with a mistake changes nothing. */
  *run(tokens: readonly Token[]): Generator<number> {
    for (const item of new Parser(tokens, this.#prototypes).items()) {
      if (item.kind === 'def') this.#define(item);
      else if (item.kind === 'extern') this.#declare(item.prototype);
      else yield this.#evaluate(item);
    }
  }

  [Symbol.dispose](): void {
    this.#jit.dispose();
    this.#context.dispose();
  }

  #evaluate(expression: Expression): number {
    using mod = new Module(this.#context, 'expression');
    const entry = new FunctionGenerator(mod, this.#prototypes).defineEntry([expression]);
    using _code = this.#jit.add(mod);
    return blamingExterns(this.#prototypes, () => this.#jit.getFunction(entry))();
  }

  #declare(prototype: Prototype): void {
    this.#checkCallers(prototype);
    if (this.#loaded.has(prototype.name)) checkAgreement(prototype, this.#prototypes);
    this.#prototypes.set(prototype.name, prototype);
  }

  #define(definition: Definition): void {
    const { prototype } = definition;
    const { name } = prototype;
    this.#checkCallers(prototype);
    const mod = new Module(this.#context, name);
    try {
      new FunctionGenerator(mod, new Map(this.#prototypes).set(name, prototype)).define(definition);
    } catch (error) {
      mod.dispose();
      throw error;
    }

    // The JIT sends the calls of an unloaded function to the next one of its name.
    const old = this.#loaded.get(name);
    old?.code.dispose();
    old?.mod.dispose();
    this.#loaded.set(name, { mod, code: this.#jit.add(mod) });
    this.#prototypes.set(name, prototype);

    // Callers of an extern may be linked to the C library's function, which is never unloaded.
    if (old) return;
    for (const caller of this.#callersOf(name)) {
      caller.code.dispose();
      caller.code = this.#jit.add(caller.mod);
    }
  }

  /** Compiled calls pass a fixed number of arguments. */
  #checkCallers({ name, params, at }: Prototype): void {
    const before = this.#prototypes.get(name)?.params.length ?? params.length;
    const caller = before === params.length ? undefined : this.#callersOf(name).at(0);
    if (caller) throw new SourceError(`'${caller.mod.name}' calls '${name}' with ${count(before, 'argument')}`, at);
  }

  #callersOf(name: string): Loaded[] {
    return [...this.#loaded.values()].filter(({ mod }) => mod.getFunction(name)?.isDeclaration);
  }
}
