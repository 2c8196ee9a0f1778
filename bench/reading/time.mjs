// One step on a file of IR, in a process that has done nothing else.
import { writeFileSync } from 'node:fs';
import { Context, Module, TargetMachine } from 'llvm-native';
import { LLVMPrintModuleToString } from 'llvm-native/raw';
import { time } from '../support/measure.mjs';

/**
 * @param {'read' | 'compile' | 'toString' | 'LLVMPrintModuleToString'} step
 * @param {string} file
 * @param {import('llvm-native').ReadOptions} options
 * @param {string} output
 */
export default function measure(step, file, options, output) {
  const read = () => Module.read(new Context(), file, options);
  if (step === 'read') return time(read);
  if (step === 'compile') return time(() => writeFileSync(output, new TargetMachine().emitObject(read())));
  const module = read();
  return time(() => (step === 'toString' ? module.toString() : LLVMPrintModuleToString(module.ref)));
}
