// Builds the JS error for a failure in the addon.
import {
  CodegenError,
  DisposedError,
  FatalError,
  LinkError,
  type LLVMError,
  ParseError,
  TrapError,
  UsageError,
  VerifyError,
} from '../support/errors.js';
import { awaitLabel } from '../support/labels.js';

// In the order of LLVMNativeErrorKind.
const CLASSES = [
  UsageError,
  UsageError,
  DisposedError,
  ParseError,
  VerifyError,
  LinkError,
  CodegenError,
  TrapError,
  FatalError,
];

const NUMERIC_DETAILS = ['line', 'column', 'exitCode'];

/** "symbols[]" adds to an array, and "origin.line" to an object. */
function setDetail(holder: Record<string, unknown>, name: string, value: string): void {
  const [outer, inner] = name.split('.');
  if (inner) setDetail((holder[outer] ??= {}) as Record<string, unknown>, inner, value);
  else if (name.endsWith('[]')) ((holder[name.slice(0, -2)] ??= []) as string[]).push(value);
  else holder[name] = NUMERIC_DETAILS.includes(name) ? Number(value) : value;
}

/** `argument` counts from 1, and is 0 when no one argument is to blame. */
export function makeError(
  findInstruction: (path: string) => unknown,
  kind: number,
  detail: string,
  operation: string,
  argument: number,
  details: [name: string, value: string][],
): LLVMError {
  const error = new CLASSES[kind](`${operation}: ${detail}${argument ? ` (argument ${argument})` : ''}`);
  awaitLabel(error, detail, argument > 0);
  const properties = error as unknown as Record<string, unknown>;
  for (const [name, value] of details) {
    if (name === '_instruction') properties.instruction = findInstruction(value);
    else setDetail(properties, name, value);
  }
  return error;
}
