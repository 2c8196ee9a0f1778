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
} from '../errors.js';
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

/** `argument` counts from 1, and is 0 when no one argument is to blame. */
export function makeError(
  kind: number,
  detail: string,
  operation: string,
  argument: number,
  details: [name: string, value: string][],
): LLVMError {
  const error = new CLASSES[kind](`${operation}: ${detail}${argument ? ` (argument ${argument})` : ''}`);
  awaitLabel(error, detail);
  const properties = error as unknown as Record<string, unknown>;
  for (const [name, value] of details) {
    if (name.endsWith('[]')) ((properties[name.slice(0, -2)] ??= []) as string[]).push(value);
    else properties[name] = NUMERIC_DETAILS.includes(name) ? Number(value) : value;
  }
  return error;
}
