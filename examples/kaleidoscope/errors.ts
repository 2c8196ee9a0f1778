// Mistakes in the user's program, and how they are shown.
import { LinkError, LLVMError, TrapError } from 'llvm-native';
import type { Position, Prototype } from './ast.js';

export class SourceError extends Error {
  constructor(
    message: string,
    readonly at?: Position,
  ) {
    super(message);
  }
}

/** Runs a step that links, and blames a missing symbol on its `extern`. */
export function blamingExterns<T>(prototypes: ReadonlyMap<string, Prototype>, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const isMissing = error instanceof LinkError && error.message.includes('undefined symbol');
    const missing = isMissing ? prototypes.get(error.symbols[0]) : undefined;
    throw missing ? new SourceError(`'${missing.name}' is declared, but defined nowhere`, missing.at) : error;
  }
}

function positionOf(error: Error): Position | undefined {
  // Code with debug info knows where it faulted.
  if (error instanceof TrapError && error.line) return { line: error.line, column: error.column || 1 };
  return error instanceof SourceError ? error.at : undefined;
}

/** The message for an error, with the line that it is in. What is not the user's doing is thrown again. */
export function describeError(error: unknown, filename: string, lines: readonly string[]): string {
  // A RangeError is JavaScript's stack overflow, which brackets nested by the thousand cause.
  if (!(error instanceof SourceError || error instanceof LLVMError || error instanceof RangeError)) throw error;
  const at = positionOf(error);
  if (!at) return `${filename}: error: ${error.message}\n`;
  const text = lines[at.line - 1];
  const indent = text.slice(0, at.column - 1).replace(/[^\t]/g, ' ');
  return `${filename}:${at.line}:${at.column}: error: ${error.message}\n${text}\n${indent}^\n`;
}
