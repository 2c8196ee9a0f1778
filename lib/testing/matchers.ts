import { ParseError, VerifyError } from '../support/errors.js';
import { Context } from '../ir/modules/context.js';
import { FunctionValue } from '../ir/globals/function.js';
import { Module } from '../ir/modules/module.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkOptions, checkString, mapArray, refuse } from '../support/checks.js';
import { publishFunctions } from '../core/publish.js';
import { isIR } from './serializer.js';

/** FileCheck's command-line options. */
export interface FileCheckOptions {
  /** The words that start a directive. By default `['CHECK']`. */
  prefixes?: readonly string[] | undefined;
  /** The values of variables that the checks use as `[[NAME]]`. A name that starts with `#` is numeric. */
  defines?: Readonly<Record<string, string | number | bigint>> | undefined;
  /** Patterns that may appear nowhere but where a directive matches them. */
  implicitCheckNot?: readonly string[] | undefined;
  /** Makes each pattern cover a whole line. */
  matchFullLines?: boolean | undefined;
}

/** The matchers, as `expect(...)` has them. */
export interface IRMatchers<R = void> {
  /** Passes if a module, a function or IR text is valid. */
  toVerify(): R;
  /** Passes if the text of a module or a value, or a string, satisfies FileCheck directives. Malformed ones throw. */
  toMatchIR(checks: string, options?: FileCheckOptions): R;
}

/** What a matcher tells its test runner. */
export interface MatcherResult {
  /** Whether the assertion holds, before any `.not`. */
  pass: boolean;
  /** Why the test fails, if it does. */
  message: () => string;
}

const MAX_LINES_SHOWN = 200;

function numbered(text: string): string {
  const lines = text.trimEnd().split('\n');
  const shown = lines.slice(0, MAX_LINES_SHOWN).map((line, i) => `${String(i + 1).padStart(4)} | ${line}`);
  if (lines.length > MAX_LINES_SHOWN) shown.push(`... and ${lines.length - MAX_LINES_SHOWN} more lines`);
  return shown.join('\n');
}

function verify(subject: unknown): void {
  if (subject instanceof Module || subject instanceof FunctionValue) return subject.verify();
  if (typeof subject !== 'string') refuse('the subject', 'a Module, a FunctionValue or IR text', subject);
  const context = new Context();
  try {
    Module.parse(context, subject).verify();
  } finally {
    context.dispose();
  }
}

function fileCheck(text: string, checks: string, options: FileCheckOptions | undefined): string {
  const {
    prefixes = [],
    defines = {},
    implicitCheckNot = [],
    matchFullLines,
  } = checkOptions(options, ['prefixes', 'defines', 'implicitCheckNot', 'matchFullLines']);
  if (typeof defines !== 'object' || defines === null) refuse('defines', 'an object', defines);
  const strings = (list: readonly string[], role: string) =>
    mapArray(list, role, (item) => checkString(item, `each of ${role}`));
  const definitions = Object.entries(defines).map(
    ([name, value]) =>
      `${name}=${typeof value === 'number' || typeof value === 'bigint' ? value : checkString(value, name)}`,
  );
  return llvm.LLVMNativeFileCheck(
    text,
    checkString(checks, 'the checks'),
    strings(prefixes, 'prefixes'),
    definitions,
    strings(implicitCheckNot, 'implicitCheckNot'),
    checkBoolean(matchFullLines, 'matchFullLines', false),
  );
}

/** For `expect.extend(matchers)`. A subject of the wrong kind throws, so that `.not` cannot pass by mistake. */
export const matchers = publishFunctions({
  /** Checks that a module, a function or IR text is valid. */
  toVerify(subject: unknown): MatcherResult {
    try {
      verify(subject);
      return { pass: true, message: () => 'expected the IR not to verify, but it does' };
    } catch (error) {
      if (!(error instanceof VerifyError || error instanceof ParseError)) throw error;
      return { pass: false, message: () => `expected the IR to verify, but:\n${error.message}` };
    }
  },

  /** Checks the text of a module or a value, or a string, against FileCheck directives. */
  toMatchIR(subject: unknown, checks: string, options?: FileCheckOptions): MatcherResult {
    if (typeof subject !== 'string' && !isIR(subject)) refuse('the subject', 'a Module, a value or a string', subject);
    const text = subject.toString();
    const report = fileCheck(text, checks, options);
    return {
      pass: !report,
      message: () => `${report || 'expected the IR not to match the checks, but it does'}\n\ninput:\n${numbered(text)}`,
    };
  },
});
