// A recursive-descent parser, with precedence climbing for binary operators.
import type { Binding, Expression, Item, Name, Operator, Position, Prototype } from './ast.js';
import { SourceError } from './errors.js';
import type { Token } from './lexer.js';

const ASSIGNMENT_PRECEDENCE = 2;
const DEFAULT_PRECEDENCE = 30;
const PRECEDENCES: Record<Operator, number> = { '<': 10, '+': 20, '-': 20, '*': 40, '/': 40 };

const isBuiltIn = (text: string): text is Operator => text in PRECEDENCES;

export class Parser {
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  readonly #prototypes: Map<string, Prototype>;
  #index = 0;

  /** `known` holds the operators that earlier input has defined. */
  constructor(tokens: readonly Token[], known: ReadonlyMap<string, Prototype> = new Map()) {
    const { text, at } = tokens.at(-1) ?? { text: '', at: { line: 1, column: 1 } };
    this.#tokens = tokens;
    this.#end = { kind: 'end', text: '', at: { line: at.line, column: at.column + text.length } };
    this.#prototypes = new Map(known);
  }

  /** Parses each item when it is asked for, so that those before a mistake can run. */
  *items(): Generator<Item> {
    while (this.#next.kind !== 'end') {
      if (this.#accept(';')) continue;
      if (this.#accept('def')) yield { kind: 'def', prototype: this.#prototype(), body: this.#expression() };
      else if (this.#accept('extern')) yield { kind: 'extern', prototype: this.#prototype() };
      else yield this.#expression();
    }
  }

  #prototype(): Prototype {
    const { text, at } = this.#next;
    const operands = this.#accept('unary') ? 1 : this.#accept('binary') ? 2 : undefined;
    const name = operands ? text + this.#take('operator', 'an operator').text : this.#name("a function's name").name;
    const precedence = operands === 2 ? this.#declaredPrecedence() : undefined;

    const params: Name[] = [];
    this.#expect('(');
    while (!this.#accept(')')) {
      const param = this.#name("a parameter or ')'");
      if (params.some(({ name }) => name === param.name)) {
        throw new SourceError(`there are two parameters called '${param.name}'`, param.at);
      }
      params.push(param);
      this.#accept(',');
    }
    if (operands && params.length !== operands) {
      throw new SourceError(`a ${text} operator has ${operands === 1 ? 'one parameter' : 'two parameters'}`, at);
    }
    const prototype = { name, params, precedence, at };
    this.#prototypes.set(name, prototype);
    return prototype;
  }

  #declaredPrecedence(): number {
    const { kind, at } = this.#next;
    const precedence = kind === 'number' ? this.#number() : DEFAULT_PRECEDENCE;
    if (Number.isInteger(precedence) && precedence >= 1 && precedence <= 100) return precedence;
    throw new SourceError('a precedence is a whole number from 1 to 100', at);
  }

  /** Parses operands that are joined by operators of at least this precedence. */
  #expression(least = 1): Expression {
    let left = this.#operand();
    while (this.#next.kind === 'operator') {
      const { text, at } = this.#next;
      const defined = this.#prototypes.get(`binary${text}`);
      if (!defined && !isBuiltIn(text) && text !== '=') throw new SourceError(`unknown binary operator '${text}'`, at);
      const precedence = defined?.precedence ?? (isBuiltIn(text) ? PRECEDENCES[text] : ASSIGNMENT_PRECEDENCE);
      if (precedence < least) break;
      this.#index++;

      if (defined) {
        left = { kind: 'call', name: defined.name, args: [left, this.#expression(precedence + 1)], at };
      } else if (isBuiltIn(text)) {
        left = { kind: 'binary', operator: text, left, right: this.#expression(precedence + 1), at };
      } else {
        if (left.kind !== 'variable') throw new SourceError("the left side of '=' must be a variable", at);
        left = { kind: 'assign', target: left, value: this.#expression(precedence), at };
      }
    }
    return left;
  }

  #operand(): Expression {
    const { kind, text, at } = this.#next;
    if (kind === 'number') return { kind: 'number', value: this.#number(), at };
    if (kind === 'operator') return this.#unary(text, at);
    if (this.#accept('if')) return this.#if(at);
    if (this.#accept('for')) return this.#for(at);
    if (this.#accept('var')) return this.#var(at);
    if (this.#accept('(')) {
      const inner = this.#expression();
      this.#expect(')');
      return inner;
    }
    const { name } = this.#name('an expression');
    return this.#accept('(') ? { kind: 'call', name, args: this.#arguments(), at } : { kind: 'variable', name, at };
  }

  #unary(operator: string, at: Position): Expression {
    const name = `unary${operator}`;
    if (!this.#prototypes.has(name)) throw new SourceError(`unknown unary operator '${operator}'`, at);
    this.#index++;
    return { kind: 'call', name, args: [this.#operand()], at };
  }

  #arguments(): Expression[] {
    const args: Expression[] = [];
    while (!this.#accept(')')) {
      if (args.length > 0) this.#expect(',', "',' or ')'");
      args.push(this.#expression());
    }
    return args;
  }

  #if(at: Position): Expression {
    const condition = this.#expression();
    return { kind: 'if', condition, ifTrue: this.#after('then'), ifFalse: this.#after('else'), at };
  }

  #for(at: Position): Expression {
    const counter = { ...this.#name("a variable's name"), initial: this.#after('=') };
    const condition = this.#after(',');
    const step = this.#optional(',', 1);
    return { kind: 'for', counter, condition, step, body: this.#after('in'), at };
  }

  /** `var a, b in body` becomes `var a in var b in body`. */
  #var(at: Position): Expression {
    const binding: Binding = { ...this.#name("a variable's name"), initial: this.#optional('=', 0) };
    return { kind: 'var', binding, body: this.#accept(',') ? this.#var(this.#next.at) : this.#after('in'), at };
  }

  #after(text: string): Expression {
    this.#expect(text);
    return this.#expression();
  }

  #optional(text: string, otherwise: number): Expression {
    return this.#accept(text) ? this.#expression() : { kind: 'number', value: otherwise, at: this.#next.at };
  }

  #number(): number {
    const { text, at } = this.#take('number', 'a number');
    if (Number.isNaN(Number(text))) throw new SourceError(`'${text}' is not a number`, at);
    return Number(text);
  }

  #name(wanted: string): Name {
    const { text, at } = this.#take('name', wanted);
    return { name: text, at };
  }

  get #next(): Token {
    return this.#tokens.at(this.#index) ?? this.#end;
  }

  #accept(text: string): boolean {
    const matches = this.#next.text === text;
    if (matches) this.#index++;
    return matches;
  }

  #expect(text: string, wanted = `'${text}'`): void {
    if (!this.#accept(text)) throw this.#unexpected(wanted);
  }

  #take(kind: Token['kind'], wanted: string): Token {
    if (this.#next.kind !== kind) throw this.#unexpected(wanted);
    return this.#tokens[this.#index++];
  }

  #unexpected(wanted: string): SourceError {
    const { kind, text, at } = this.#next;
    return new SourceError(`expected ${wanted}, found ${kind === 'end' ? 'the end of the input' : `'${text}'`}`, at);
  }
}
