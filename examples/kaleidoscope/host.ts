// `putchard` and `printd` in JavaScript, for the JIT and WebAssembly. An executable has its own, in executable.ts.
import { JIT, type OptimizationLevel } from 'llvm-native';

export type Write = (output: string | Uint8Array) => void;

/** A number as C's `%f` prints it. */
function formatDouble(value: number): string {
  if (value < 0 || Object.is(value, -0)) return `-${formatDouble(-value)}`;
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : 'nan';
  if (Number.isInteger(value)) return `${BigInt(value)}.000000`;
  // C rounds a tie to the even digit, and toFixed rounds it up. The ties that differ are 1/128, 5/128 and so on.
  return (value * 128) % 4 === 1 ? value.toFixed(7).slice(0, -1) : value.toFixed(6);
}

export function hostFunctions(write: Write) {
  return {
    putchard(code: number): number {
      write(Uint8Array.of(code));
      return 0;
    },
    printd(value: number): number {
      write(`${formatDouble(value)}\n`);
      return 0;
    },
  };
}

/** A JIT whose code can call these functions, and the C library's. */
export function createJIT(write: Write, optimize?: OptimizationLevel): JIT {
  const jit = new JIT({ optimize });
  for (const [name, fn] of Object.entries(hostFunctions(write))) jit.define(name, fn);
  return jit;
}

export const isHostFunction = (name: string) => name === 'putchard' || name === 'printd';
