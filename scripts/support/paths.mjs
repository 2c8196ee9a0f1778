import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..');

/** The built JavaScript and its declarations. */
export const dist = join(root, 'dist');

/** Holds all that is fetched. It is per user, so clones share it and a clean build keeps it. */
export const cacheDirectory = resolve(
  process.env.LLVM_NATIVE_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'llvm-native'),
);
