// Records which call in the user's compiler built each instruction.
import type { LLVMContextRef, LLVMMetadataRef } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { type Boundary, findCallSite, sourceMapped } from '../../core/call-site.js';
import type { Instruction } from '../instructions/instruction.js';

/** The origins of one context. */
export class Origins {
  /** Source maps are slow to apply, and a compiler has few calls that build. */
  private readonly nodes = new Map<string, LLVMMetadataRef>();

  constructor(private readonly context: LLVMContextRef) {}

  /** The node for the user's call that led to `boundary`, which must be running. */
  ofCaller(boundary: Boundary): LLVMMetadataRef | null {
    const site = findCallSite(boundary);
    if (!site) return null;
    const key = `${site.line}:${site.column}:${site.file}`;
    let node = this.nodes.get(key);
    if (node === undefined) {
      const { file, line, column } = sourceMapped(site, boundary);
      this.nodes.set(key, (node = llvm.LLVMNativeGetOriginNode(this.context, file, line, column)));
    }
    return node;
  }
}

/** For an instruction that the library makes without a builder. */
export function recordOrigin(instruction: Instruction | undefined): void {
  const node = instruction?.context._origins?.ofCaller(recordOrigin);
  if (instruction && node) llvm.LLVMNativeSetInstructionOrigin(instruction._id, node);
}
