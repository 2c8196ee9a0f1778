// Runs a program in a process of its own: the runner, which the JIT links into.
import { TrapError, UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { explainTrap } from '../calls/calls.js';
import type { Signature } from '../calls/interface.js';
import type { Initializer } from '../linking/image.js';
import type { Loader } from '../compiling/loader.js';
import { native } from '../sessions/native.js';
import { destructorsOf } from '../linking/unloading.js';
import type { Session } from '../sessions/session.js';
import { step, type Steps } from '../../core/steps.js';
import { linkProgram, type RunMainResult } from './main.js';
import type { RunSettings } from './options.js';

/** Returns false if the system refuses, and the program may run in Node's process. */
function attempt({ isolation }: RunSettings, action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (isolation === 'required') throw error;
    return false;
  }
}

/** Returns false if the program is to run in Node's process. */
export function startRunner(session: Session, settings: RunSettings): boolean {
  const { isolation, words, environment, folder, input, maxBuffer } = settings;
  const start = () => {
    if ((process as { permission?: { has(scope: string): boolean } }).permission?.has('child') === false) {
      throw new UsageError("Node's permission model refuses a new process; start Node with --allow-child-process");
    }
    llvm.LLVMNativeJITIsolateSession(session.ref, words, environment, folder, input, maxBuffer);
  };
  return isolation !== 'none' && attempt(settings, start);
}

/** Waits for the runner to have started, and returns the same. */
export function connectRunner(session: Session, settings: RunSettings): boolean {
  return attempt(settings, () => {
    session.processId = llvm.LLVMNativeJITConnectRunner(session.ref);
    session.resolver.isIsolated = true;
  });
}

const resultMask = ({ result: { type } }: Signature) => ('bits' in type ? 2 ** Math.min(type.bits, 8) - 1 : 0);

function start(session: Session): void {
  const { definition, signature } = linkProgram(session);
  const initializers: Initializer[] = [];
  for (let next; (next = session.linker.takeInitializer());) initializers.push(next);
  const modules = session.modules();
  const plan = [
    [definition.address],
    initializers.flatMap(({ address, slot }) => (slot === undefined ? [] : [address, slot])),
    initializers.flatMap(({ address, slot }) => (slot === undefined ? address : [])),
    ...destructorsOf(modules),
  ].flatMap((part) => [...part, 0n]);

  const overrides = modules
    .flatMap((image) => image.runtimeOverrides())
    .filter((own) => !own.isHidden && !own.yieldsTo);
  const [names, addresses] = [overrides.map(({ name }) => name), overrides.map(({ address }) => address)];
  llvm.LLVMNativeJITStartProgram(session.ref, plan, resultMask(signature), names, addresses);
}

/** `patience` is how many milliseconds a step may wait. */
export function* runIsolated(session: Session, loader: Loader, patience: number): Steps<RunMainResult> {
  const { ref } = session;
  const output = () => ({
    stdout: llvm.LLVMNativeJITGetProgramOutput(ref, 1),
    stderr: llvm.LLVMNativeJITGetProgramOutput(ref, 2),
  });
  try {
    start(session);
    for (;;) {
      const [exitCode, asker, index] = yield* step(() => native.awaitProgramTask(ref, patience));
      if (exitCode >= 0) return { exitCode, ...output() };
      if (asker) llvm.LLVMNativeJITAnswerProgram(ref, yield* loader.answer(asker, index));
    }
  } catch (error) {
    throw error instanceof TrapError ? explainTrap(Object.assign(error, output()), 'main') : error;
  }
}
