// Splits text into tokens. No token spans lines, and no text is refused: the parser judges it.
import type { Position } from './ast.js';

export interface Token {
  kind: 'keyword' | 'name' | 'number' | 'punctuation' | 'operator' | 'end';
  text: string;
  at: Position;
}

const KEYWORDS = new Set(['def', 'extern', 'if', 'then', 'else', 'for', 'in', 'var', 'unary', 'binary']);

function kindOf(text: string): Token['kind'] {
  if (KEYWORDS.has(text)) return 'keyword';
  if (/^[a-zA-Z_]/.test(text)) return 'name';
  if (/^[\d.]/.test(text)) return 'number';
  return '(),;'.includes(text) ? 'punctuation' : 'operator';
}

export function splitLines(source: string): string[] {
  return source.split(/\r\n?|\n/);
}

export function tokenizeLine(text: string, line: number): Token[] {
  const matches = text.split('#')[0].matchAll(/[a-zA-Z_]\w*|[\d.](?:[eE][+-]\d|[\w.])*|\S/gu);
  return [...matches].map(({ 0: text, index }) => ({ kind: kindOf(text), text, at: { line, column: index + 1 } }));
}

export function tokenize(source: string): Token[] {
  return splitLines(source).flatMap((text, index) => tokenizeLine(text, index + 1));
}
