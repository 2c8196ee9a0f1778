// Mistakes in the user's program, and how they are shown.
import { LinkError, LLVMError } from 'llvm-native';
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
    const missing = error instanceof LinkError ? prototypes.get(error.symbols[0]) : undefined;
    throw missing ? new SourceError(`'${missing.name}' is declared, but defined nowhere`, missing.at) : error;
  }
}

/** The message for an error, with the line that it is in. What is not the user's doing is thrown again. */
export function describeError(error: unknown, filename: string, lines: readonly string[]): string {
  if (error instanceof SourceError && error.at) {
    const { line, column } = error.at;
    const text = lines[line - 1];
    const indent = text.slice(0, column - 1).replace(/[^\t]/g, ' ');
    return `${filename}:${line}:${column}: error: ${error.message}\n${text}\n${indent}^\n`;
  }
  // A RangeError is JavaScript's stack overflow, which brackets nested by the thousand cause.
  if (error instanceof SourceError || error instanceof LLVMError || error instanceof RangeError) {
    return `${filename}: error: ${error.message}\n`;
  }
  throw error;
}
