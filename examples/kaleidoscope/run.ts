// Runs a whole file in this process.
import { blamingExterns } from './errors.js';
import { createJIT, type Write } from './host.js';
import { compileProgram, type ProgramOptions } from './program.js';

/** Returns the value of the last top-level expression. */
export function runProgram(source: string, write: Write, options: ProgramOptions = {}): number {
  const { mod, entry, prototypes } = compileProgram(source, options);
  using jit = createJIT(write, options.optimize);
  jit.add(mod);
  return blamingExterns(prototypes, () => jit.getFunction(entry))();
}
