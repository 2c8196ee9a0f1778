import { join } from 'node:path';

/** The major version of LLVM that the sources are written for. */
export const LLVM_MAJOR = 22;

/**
 * Finds LLVM's headers and static archives.
 * @returns {{ prefix: string, includeDirectory: string }}
 */
export function findLlvm() {
  const prefix = process.env.LLVM_DIR || `/usr/lib/llvm-${LLVM_MAJOR}`;
  return { prefix, includeDirectory: join(prefix, 'include') };
}
