// The syntax tree. A user-defined operator is a call of a function such as `binary|` or `unary!`.

/** A place in the source. Both numbers count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Name {
  name: string;
  at: Position;
}

export type Operator = '<' | '+' | '-' | '*' | '/';

export interface Binding extends Name {
  initial: Expression;
}

export interface Call extends Name {
  kind: 'call';
  args: Expression[];
}

export interface For {
  kind: 'for';
  counter: Binding;
  condition: Expression;
  step: Expression;
  body: Expression;
  at: Position;
}

export type Expression =
  | { kind: 'number'; value: number; at: Position }
  | { kind: 'variable'; name: string; at: Position }
  | { kind: 'assign'; target: Name; value: Expression; at: Position }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression; at: Position }
  | { kind: 'if'; condition: Expression; ifTrue: Expression; ifFalse: Expression; at: Position }
  | { kind: 'var'; binding: Binding; body: Expression; at: Position }
  | Call
  | For;

export interface Prototype extends Name {
  params: Name[];
  /** How tightly a binary operator binds. */
  precedence?: number;
}

export interface Definition {
  kind: 'def';
  prototype: Prototype;
  body: Expression;
}

/** What can stand at the top level. */
export type Item = Definition | { kind: 'extern'; prototype: Prototype } | Expression;
