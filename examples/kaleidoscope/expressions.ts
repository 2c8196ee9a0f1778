// Builds the body of one function. Every value is a double, and every variable a stack slot.
import { Builder, type FunctionValue, type Type, type Value } from 'llvm-native';
import type { Call, Expression, For, Name, Operator, Position } from './ast.js';
import type { DebugScope } from './debug-info.js';
import { SourceError } from './errors.js';

/** What an expression can see. */
interface Scope {
  variables: ReadonlyMap<string, Value>;
  debug: DebugScope | undefined;
}

export class BodyGenerator {
  readonly #b: Builder;
  readonly #double: Type;
  readonly #calleeOf: (call: Call) => FunctionValue;
  #scope: Scope;

  constructor(fn: FunctionValue, params: readonly Name[], calleeOf: (call: Call) => FunctionValue, debug?: DebugScope) {
    this.#b = new Builder(fn.appendBlock('entry'));
    this.#double = fn.context.types.double;
    this.#calleeOf = calleeOf;
    this.#scope = { variables: new Map(), debug };
    params.forEach((param, index) => {
      fn.params[index].name = param.name;
      this.#bind(param, fn.params[index], index + 1);
    });
  }

  /** Evaluates the expressions in turn, and returns the last one's value. */
  finish(body: readonly Expression[]): void {
    this.#b.ret(body.map((expression) => this.#emit(expression)).at(-1) ?? 0);
  }

  #emit(node: Expression): Value {
    switch (node.kind) {
      case 'number':
        this.#at(node.at);
        return this.#double.const(node.value);
      case 'variable':
        return this.#at(node.at).load(this.#double, this.#slotOf(node), node.name);
      case 'assign': {
        const [slot, value] = [this.#slotOf(node.target), this.#emit(node.value)];
        this.#at(node.at).store(value, slot);
        return value;
      }
      case 'binary':
        return this.#binary(node.operator, this.#emit(node.left), this.#emit(node.right), node.at);
      case 'call': {
        const [callee, args] = [this.#calleeOf(node), node.args.map((arg) => this.#emit(arg))];
        return this.#at(node.at).call(callee, args);
      }
      case 'if':
        return this.#b.ifValue(
          this.#isTrue(node.condition),
          () => this.#emit(node.ifTrue),
          () => this.#emit(node.ifFalse),
        );
      case 'for':
        return this.#with(node.counter, this.#emit(node.counter.initial), () => this.#loop(node));
      case 'var':
        return this.#with(node.binding, this.#emit(node.binding.initial), () => this.#emit(node.body));
    }
  }

  #binary(operator: Operator, left: Value, right: Value, at: Position): Value {
    const b = this.#at(at);
    switch (operator) {
      case '+':
        return b.fadd(left, right);
      case '-':
        return b.fsub(left, right);
      case '*':
        return b.fmul(left, right);
      case '/':
        return b.fdiv(left, right);
      case '<':
        return b.uitofp(b.fcmp('ult', left, right), this.#double);
    }
  }

  #isTrue(condition: Expression): Value {
    return this.#b.fcmp('one', this.#emit(condition), 0);
  }

  /** As in LLVM's tutorial, the test comes after the body and before the counter moves. */
  #loop({ counter, condition, step, body, at }: For): Value {
    const slot = this.#slotOf(counter);
    this.#b.while(
      () => true,
      (loop) => {
        this.#emit(body);
        const [stride, goesOn] = [this.#emit(step), this.#isTrue(condition)];
        const b = this.#at(at);
        b.store(b.fadd(b.load(this.#double, slot, counter.name), stride), slot);
        b.if(b.not(goesOn), loop.break);
      },
    );
    return this.#double.zero;
  }

  /** Builds `body` in a scope that has one more variable. */
  #with(variable: Name, initial: Value, body: () => Value): Value {
    const outer = this.#scope;
    this.#at(variable.at);
    this.#scope = { ...outer, debug: outer.debug?.nested(variable.at) };
    this.#bind(variable, initial);
    const result = body();
    this.#scope = outer;
    return result;
  }

  /** `argument` is a parameter's number, from 1. */
  #bind(variable: Name, initial: Value, argument?: number): void {
    const { variables, debug } = this.#scope;
    const slot = this.#b.variable(this.#double, initial, `${variable.name}.slot`);
    debug?.declare(variable, slot, this.#b, argument);
    this.#scope = { variables: new Map(variables).set(variable.name, slot), debug };
  }

  #slotOf({ name, at }: Name): Value {
    const slot = this.#scope.variables.get(name);
    if (!slot) throw new SourceError(`unknown variable '${name}'`, at);
    return slot;
  }

  /** The builder, set to mark what it builds as coming from this place. */
  #at(position: Position): Builder {
    this.#b.debugLocation = this.#scope.debug?.locate(position);
    return this.#b;
  }
}
