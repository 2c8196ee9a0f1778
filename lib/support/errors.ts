import type { Instruction } from './hooks.js';
import { awaitLabel } from './labels.js';

/** The `code` of each error class. */
export type LLVMErrorCode =
  | 'ERR_LLVM_USAGE'
  | 'ERR_LLVM_DISPOSED'
  | 'ERR_LLVM_PARSE'
  | 'ERR_LLVM_VERIFY'
  | 'ERR_LLVM_LINK'
  | 'ERR_LLVM_CODEGEN'
  | 'ERR_LLVM_TRAP'
  | 'ERR_LLVM_FATAL';

/** A place in the source of your own program. */
export interface Origin {
  /** The file's path. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

/** How many frames of a stack trace the library may take up. */
const OWN_FRAMES = 20;

/** The base of every error that the library throws. */
export class LLVMError extends Error {
  /** Tells the subclasses apart without `instanceof`. */
  declare readonly code: LLVMErrorCode;

  constructor(message: string, options?: { cause?: unknown }) {
    // With the usual limit, a trace from deep in the library would end before it reached the user's code.
    const limit = Error.stackTraceLimit;
    try {
      Reflect.set(Error, 'stackTraceLimit', limit && limit + OWN_FRAMES);
      super(message, options);
    } finally {
      Reflect.set(Error, 'stackTraceLimit', limit);
    }
    awaitLabel(this, message);
  }

  /** @internal Set on the prototype, so that the stack trace has the name. */
  static _name(name: string): void {
    Object.defineProperty(this.prototype, 'name', { value: name, writable: true, configurable: true });
  }

  static {
    this._name('LLVMError');
  }
}

/** A wrong argument, type, range, context, state, triple, CPU or pipeline. Nothing was changed. */
export class UsageError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_USAGE';

  static {
    this._name('UsageError');
  }
}

/** A use of a dead handle. The message says what ended it. */
export class DisposedError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_DISPOSED';

  static {
    this._name('DisposedError');
  }
}

/** Bad IR text, bitcode or object file, or input past a limit. */
export class ParseError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_PARSE';
  /** For text, the line of the fault, from 1. */
  declare readonly line: number | undefined;
  /** For text, the column of the fault, from 1. */
  declare readonly column: number | undefined;
  /** For text, the line that holds the fault. */
  declare readonly sourceLine: string | undefined;

  static {
    this._name('ParseError');
  }
}

/** Invalid IR. */
export class VerifyError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_VERIFY';
  /** The first invalid function, unless the fault lies outside all functions. */
  declare readonly functionName: string | undefined;
  /** The instruction at fault, if there is one and it is in a `Module`. For an unfinished block, it is the last. */
  declare readonly instruction: Instruction | undefined;
  /** Given debug info, the source file of the instruction. */
  declare readonly file: string | undefined;
  /** Given debug info, the line of the instruction, from 1. */
  declare readonly line: number | undefined;
  /** Given debug info, the column of the instruction, from 1, or 0 if it has none. */
  declare readonly column: number | undefined;
  /** In a context with `origins`, the call that built the instruction. */
  declare readonly origin: Origin | undefined;

  static {
    this._name('VerifyError');
    // Jest copies an error's own properties, and from an instruction it would go on through the whole context.
    const instructions = new WeakMap<object, unknown>();
    Object.defineProperty(this.prototype, 'instruction', {
      get(this: object) {
        return instructions.get(this);
      },
      set(this: object, instruction: unknown) {
        instructions.set(this, instruction);
      },
    });
  }
}

/** Missing or duplicate symbols, in any linker or the JIT. */
export class LinkError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_LINK';
  /** The missing or duplicate symbols. Empty when the link failed for another reason. */
  readonly symbols: string[] = [];
  /** For a declaration that disagrees with its definition, in a context with `origins`, where a call of it was built. */
  declare readonly origin: Origin | undefined;

  static {
    this._name('LinkError');
  }
}

/** Valid IR that the target cannot lower, or bad inline assembly. The module stays usable. */
export class CodegenError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_CODEGEN';

  static {
    this._name('CodegenError');
  }
}

/** How JIT code faulted. */
export type TrapKind = 'memory' | 'arithmetic' | 'trap' | 'stack-overflow' | 'timeout' | 'exit';

/** What a check found, or which limit the code passed. */
export type TrapReason =
  | 'out-of-bounds'
  | 'use-after-free'
  | 'double-free'
  | 'invalid-free'
  | 'leak'
  | 'poison'
  | 'signature-mismatch'
  | 'max-buffer';

/** How many characters a report keeps from each end of a program's output. */
const REPORTED_OUTPUT = 1000;

function shortened(error: TrapError, stream: 'stdout' | 'stderr'): object | undefined {
  const text = error[stream] ?? '';
  const omitted = text.length - 2 * REPORTED_OUTPUT;
  if (omitted <= REPORTED_OUTPUT) return undefined;
  const [start, end] = [text.slice(0, REPORTED_OUTPUT), text.slice(-REPORTED_OUTPUT)];
  return { [stream]: `${start}\n... ${omitted} more characters ...\n${end}` };
}

/** What a test runner reports. A program that printed without end must not flood it. */
function reportOfTrap(this: TrapError): object {
  return { ...this, ...shortened(this, 'stdout'), ...shortened(this, 'stderr') };
}

/** JIT code faulted. */
export class TrapError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_TRAP';
  /** How the code faulted. */
  declare readonly kind: TrapKind;
  /** What `sanitize` found, or `'max-buffer'` for too much output. Other faults have none. */
  declare readonly reason: TrapReason | undefined;
  /** From `runMain`, the signal that ended the program, such as `'SIGTERM'`, if it was not one of a fault. */
  declare readonly signal: string | undefined;
  /** The function that faulted. */
  declare readonly functionName: string | undefined;
  /** Given debug info, the source file of the fault. */
  declare readonly file: string | undefined;
  /** Given debug info, the line of the fault, from 1. */
  declare readonly line: number | undefined;
  /** Given debug info, the column of the fault, from 1, or 0 if it has none. */
  declare readonly column: number | undefined;
  /** For a module from a context with `origins`, the call that built the instruction that faulted. */
  declare readonly origin: Origin | undefined;
  /** For the kind `'exit'`, the status that the code gave. */
  declare readonly exitCode: number | undefined;
  /** From `runMain`, what the program had written to its standard output. */
  declare readonly stdout: string | undefined;
  /** From `runMain`, what the program had written to its standard error. */
  declare readonly stderr: string | undefined;

  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options);
    // An own property, because jest reports a copy that has no prototype.
    Object.defineProperty(this, 'toJSON', { value: reportOfTrap, writable: true, configurable: true });
  }

  static {
    this._name('TrapError');
  }
}

/** LLVM gave up in the middle of changing a context. That context is dead; all others go on. */
export class FatalError extends LLVMError {
  /** Tells the subclasses apart without `instanceof`. */
  override readonly code = 'ERR_LLVM_FATAL';

  static {
    this._name('FatalError');
  }
}
