import { constants } from 'node:buffer';
import { TrapError, UsageError } from '../errors.js';
import { checkOptions, checkString, checkTextOrBytes, mapArray } from '../support/checks.js';
import { during } from '../support/labels.js';
import { compileBuiltIn } from './built-in.js';
import { Entry } from './calls.js';
import { pointers } from './codecs.js';
import { COMPILE_OPTIONS, type CompileOptions, withNewJIT } from './compile.js';
import { type DataShape, type Signature, spell } from './interface.js';
import { declarationOf, lookUp } from './lookup.js';
import { encode, load, readMemory } from './memory.js';
import { cSignature, INT, POINTER, type Program } from './program.js';
import { streamsSource } from './stdio.js';
import type { JITSource } from './types.js';
import type { Definition, Unit } from './unit.js';

/** The options of `runMain`. */
export interface RunMainOptions extends CompileOptions {
  /** The arguments that follow the program's name. */
  args?: readonly string[] | undefined;
  /** What the program reads from its standard input. */
  stdin?: string | Uint8Array | undefined;
}

/** How a program ended. */
export interface RunMainResult {
  /** What `main` returned or `exit` was given, from 0 to 255 as for a process. */
  exitCode: number;
  /** What it wrote to its standard output, as UTF-8. */
  stdout: string;
  /** What it wrote to its standard error, as UTF-8. */
  stderr: string;
}

let streamsText: string | undefined;

/** A program's own standard streams. */
class Streams {
  private readonly unit: Unit;

  constructor(
    private readonly program: Program,
    input: Uint8Array,
  ) {
    this.unit = program.symbols.overlay = program.addBuiltIn(compileBuiltIn((streamsText ??= streamsSource())));
    program.link(this.unit);
    this.call('openStreams', input.length > 0 ? input : new Uint8Array(1), input.length);
    this.call('openCxxStreams');
    program.kept.set('standard input', input);
  }

  /** With `mayBeInUse`, as by a thread that is still running, the streams stay open. */
  finish(mayBeInUse: boolean): { stdout: string; stderr: string } {
    const [out, outSize, err, errSize] = this.call('readStreams') as bigint[];
    const text = (address: bigint, size: bigint) =>
      readMemory(address, Math.min(Number(size), constants.MAX_STRING_LENGTH)).toString();
    const written = { stdout: text(out, outSize), stderr: text(err, errSize) };
    if (!mayBeInUse) this.call('closeStreams');
    return written;
  }

  private call(name: string, ...args: unknown[]): unknown {
    const symbol = `__llvm_native.${name}`;
    const signature = this.unit.interface?.symbols.get(symbol)?.shape as Signature;
    return new Entry(this.program, this.unit.exports.get(symbol) as Definition, signature, { isHook: true }).call(
      ...args,
    );
  }
}

function checkArgument(argument: unknown, index: number): string {
  const text = checkString(argument, `args[${index}]`);
  if (text.includes('\0')) throw new UsageError(`args[${index}] cannot hold a NUL character`);
  return text;
}

function callMain(program: Program, args: string[]): number {
  const definition = lookUp(program, 'main');
  const signature = declarationOf(program, 'main', definition)?.shape ?? cSignature(INT, INT, POINTER, POINTER);
  if (
    signature.kind !== 'function' ||
    !/^(?:void|i\d+) \((?:i(?:32|64)(?:, ptr){0,2})?(?:, )?(?:\.\.\.)?\)$/.test(spell(signature))
  ) {
    throw new UsageError(`@main must have a type such as i32 () or i32 (i32, ptr), got ${spell(signature)}`);
  }
  const words = ['main', ...args];
  const argv = new DataView(new ArrayBuffer(8 * (words.length + 1)));
  program.kept.set('arguments', [argv, words.map((word, i) => encode(pointers, argv, 8 * i, word))]);
  const environ = (program.symbols.findOutside('environ') as Definition).address;
  const all = [words.length, argv, load(pointers, POINTER.type as DataShape, environ)];
  const status = new Entry(program, definition, signature).link().call(...all.slice(0, signature.params.length));
  return Number(BigInt.asUintN(8, BigInt((status ?? 0) as number)));
}

/** The status that an error stands for, if the program asked to exit. Any other error is thrown again. */
function exitStatus(error: unknown, program: Program): number {
  if (!(error instanceof TrapError) || error.exitCode === undefined) throw error;
  program.skipsFinalizers ||= '_skipsExitHandlers' in error;
  return error.exitCode & 0xff;
}

function runToEnd(program: Program, unit: Unit, args: string[]): number {
  let status;
  try {
    status = callMain(program, args);
  } catch (error) {
    status = exitStatus(error, program);
  }
  try {
    program.unload(unit);
  } catch (error) {
    status = exitStatus(error, program);
  }
  return status;
}

/**
 * Runs a program's `main`, with its constructors and exit handlers, on standard streams of its own. A fault throws a
 * `TrapError` that has the output so far.
 *
 * @example
 * const { exitCode, stdout } = runMain(mod, { args: ['--help'], stdin: '' });
 */
export function runMain(source: JITSource, options?: RunMainOptions): RunMainResult {
  return during('runMain', () => {
    const { args = [], stdin = '', ...others } = checkOptions(options, ['args', 'stdin', ...COMPILE_OPTIONS]);
    const words = mapArray(args, 'args', checkArgument);
    const input = Buffer.from(checkTextOrBytes(stdin, 'stdin'));
    return withNewJIT(others, (jit) => {
      const unit = jit._loader.load(source);
      const startsThreads = unit.imports.some(({ name }) => /^(?:pthread|thrd)_create$|_M_start_thread/.test(name));
      const streams = new Streams(jit._program, input);
      let exitCode;
      try {
        exitCode = runToEnd(jit._program, unit, words);
      } catch (error) {
        const written = streams.finish(startsThreads);
        throw error instanceof TrapError ? Object.assign(error, written) : error;
      }
      const result = { exitCode, ...streams.finish(startsThreads) };
      jit.dispose();
      return result;
    });
  });
}
