// Runs a program in a process of its own: the runner, which the JIT links into.
import { TrapError, UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { explainTrap } from '../calls/calls.js';
import type { Signature } from '../calls/interface.js';
import type { Initializer } from '../linking/unit.js';
import type { Loader } from '../compiling/loader.js';
import { native } from '../sessions/native.js';
import { destructorsOf } from '../linking/unloading.js';
import type { Program } from '../sessions/session.js';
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
export function startRunner(program: Program, settings: RunSettings): boolean {
  const { isolation, words, environment, folder, input, maxBuffer } = settings;
  const start = () => {
    if ((process as { permission?: { has(scope: string): boolean } }).permission?.has('child') === false) {
      throw new UsageError("Node's permission model refuses a new process; start Node with --allow-child-process");
    }
    llvm.LLVMNativeJITIsolateSession(program.session, words, environment, folder, input, maxBuffer);
  };
  return isolation !== 'none' && attempt(settings, start);
}

/** Waits for the runner to have started, and returns the same. */
export function connectRunner(program: Program, settings: RunSettings): boolean {
  return attempt(settings, () => {
    program.processId = llvm.LLVMNativeJITConnectRunner(program.session);
    program.resolver.isIsolated = true;
  });
}

const resultMask = ({ result: { type } }: Signature) => ('bits' in type ? 2 ** Math.min(type.bits, 8) - 1 : 0);

function start(program: Program): void {
  const { definition, signature } = linkProgram(program);
  const initializers: Initializer[] = [];
  for (let next; (next = program.linker.takeInitializer());) initializers.push(next);
  const modules = program.modules();
  const plan = [
    [definition.address],
    initializers.flatMap(({ address, slot }) => (slot === undefined ? [] : [address, slot])),
    initializers.flatMap(({ address, slot }) => (slot === undefined ? address : [])),
    ...destructorsOf(modules),
  ].flatMap((part) => [...part, 0n]);

  const overrides = modules.flatMap((unit) => unit.runtimeOverrides()).filter((own) => !own.isHidden && !own.yieldsTo);
  const [names, addresses] = [overrides.map(({ name }) => name), overrides.map(({ address }) => address)];
  llvm.LLVMNativeJITStartProgram(program.session, plan, resultMask(signature), names, addresses);
}

/** `patience` is how many milliseconds a step may wait. */
export function* runIsolated(program: Program, loader: Loader, patience: number): Steps<RunMainResult> {
  const { session } = program;
  const output = () => ({
    stdout: llvm.LLVMNativeJITGetProgramOutput(session, 1),
    stderr: llvm.LLVMNativeJITGetProgramOutput(session, 2),
  });
  try {
    start(program);
    for (;;) {
      const [exitCode, asker, index] = yield* step(() => native.awaitProgramTask(session, patience));
      if (exitCode >= 0) return { exitCode, ...output() };
      if (asker) llvm.LLVMNativeJITAnswerProgram(session, yield* loader.answer(asker, index));
    }
  } catch (error) {
    throw error instanceof TrapError ? explainTrap(Object.assign(error, output()), 'main') : error;
  }
}
