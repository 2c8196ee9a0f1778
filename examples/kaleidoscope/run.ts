// Runs a whole file in this process.
import { blamingExterns } from './errors.js';
import { createJIT, type Write } from './host.js';
import { compileProgram, type ProgramOptions } from './program.js';

/** Returns the value of the last top-level expression. */
export function runProgram(source: string, write: Write, { path, optimize }: ProgramOptions = {}): number {
  const { mod, entry, prototypes } = compileProgram(source, { path });
  using jit = createJIT(write, optimize); // The JIT runs the optimiser itself.
  jit.add(mod);
  return blamingExterns(prototypes, () => jit.getFunction(entry))();
}
