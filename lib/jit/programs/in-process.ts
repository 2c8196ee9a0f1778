// Runs a program in Node's process, for when it must share memory or functions with JS.
import { TrapError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { CallTarget } from '../calls/calls.js';
import { pointers } from '../calls/codecs.js';
import { type DataShape, POINTER } from '../calls/interface.js';
import type { Definition } from '../linking/image.js';
import { encode, load } from '../calls/memory.js';
import type { Session } from '../sessions/session.js';
import { hasCheck } from '../compiling/sanitize.js';
import { linkProgram, type RunMainResult } from './main.js';
import type { RunSettings } from './options.js';

function prepareArguments(session: Session, words: readonly string[]): unknown[] {
  const argv = new DataView(new ArrayBuffer(8 * (words.length + 1)));
  session.kept.set('arguments', [argv, words.map((word, i) => encode(pointers, argv, 8 * i, word))]);
  const environ = (session.resolver.findOutside('environ') as Definition).address;
  const rest = [argv, load(pointers, POINTER.type as DataShape, environ)];
  session.mainArguments = [BigInt(words.length), ...rest];
  return [words.length, ...rest];
}

function runToEnd(session: Session, words: readonly string[]): number {
  const { definition, signature } = linkProgram(session);
  const args = prepareArguments(session, words).slice(0, signature.params.length);
  let status = 0;
  const setStatus = (value: number) => llvm.LLVMNativeJITSetExitStatus(session.ref, (status = value));
  const takeExit = (error: unknown) => {
    if (!(error instanceof TrapError) || error.exitCode === undefined) throw error;
    session.skipsFinalizers ||= '_skipsExitHandlers' in error;
    setStatus(error.exitCode);
  };
  try {
    const result = new CallTarget(session, definition, signature).link().call(...args);
    setStatus(Number(BigInt.asIntN(32, BigInt((result ?? 0) as number))));
  } catch (error) {
    takeExit(error);
  }
  session.finalize(undefined, takeExit);
  if (hasCheck(session.resolver.checks, 'leaks') && !session.skipsFinalizers) session.checkLeaks();
  return status & 0xff;
}

export function runInProcess(session: Session, { words, input, maxBuffer }: RunSettings): RunMainResult {
  llvm.LLVMNativeJITOpenStreams(session.ref, input, maxBuffer);
  session.resolver.hasOwnStreams = true;
  let exitCode;
  try {
    exitCode = runToEnd(session, words);
  } catch (error) {
    if (!(error instanceof TrapError)) throw error;
    const [stdout, stderr] = llvm.LLVMNativeJITReadStreams(session.ref, true);
    throw Object.assign(error, { stdout, stderr });
  }
  // As in a process, `_exit` loses what is buffered.
  const [stdout, stderr, isOver] = llvm.LLVMNativeJITReadStreams(session.ref, !session.skipsFinalizers);
  if (!isOver) return { exitCode, stdout, stderr };
  const error = new TrapError(`the program wrote more than maxBuffer, ${maxBuffer} bytes`);
  throw Object.assign(error, { kind: 'trap', reason: 'max-buffer', stdout, stderr });
}
