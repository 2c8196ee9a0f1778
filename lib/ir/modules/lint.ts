// IR that verifies, and is surely a mistake.
import { llvm } from '../../native/addon.js';
import type { Instruction } from '../instructions/instruction.js';
import type { Module } from './module.js';

/** The sorts of mistake that `Module.lint` finds. */
export type LintKind =
  | 'out-of-bounds'
  | 'array-index'
  | 'invalid-address'
  | 'read-only'
  | 'misaligned'
  | 'dangling-stack'
  | 'variadic-argument'
  | 'call-mismatch'
  | 'noreturn'
  | 'division-by-zero'
  | 'poison';

/** One mistake that `Module.lint` found. */
export interface LintFinding {
  /** What sort of mistake it is. */
  kind: LintKind;
  /** What is wrong, in a sentence. */
  message: string;
  /** The instruction at fault. Its `debugLocation` and `origin` say where it came from. */
  instruction: Instruction;
}

export function lintModule(module: Module): LintFinding[] {
  const [instructions, texts] = llvm.LLVMNativeLintModule(module._id);
  return module.context
    ._wrapAll<Instruction>(instructions)
    .map((instruction, i) => ({ kind: texts[2 * i] as LintKind, message: texts[2 * i + 1], instruction }));
}
