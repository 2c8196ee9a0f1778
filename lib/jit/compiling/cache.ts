// Compiled code on disk. docs/jit.md describes the format.
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkPath, writeFile } from '../../support/files.js';

/** An object file, and the JSON that describes its signatures. */
export type Compiled = readonly [object: Uint8Array, description?: string];

/** Raise the number when the entry's layout, the description's format or the preparation of code changes. */
const MAGIC = Buffer.from('LLVMJIT2');
const CHECKSUM_END = MAGIC.length + 32;

function sha256(...parts: (string | Uint8Array)[]): Buffer {
  // Loaded here, as it would add to every start.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const hash = (require('node:crypto') as typeof import('node:crypto')).createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest();
}

export class Cache {
  private readonly folder: string;

  constructor(folder: unknown) {
    this.folder = resolve(checkPath(folder, 'cache'));
    this.makeFolder();
  }

  keyOf(source: string | Uint8Array, level: string): string {
    const settings = `${llvm.LLVMNativeGetVersion()}\n${llvm.LLVMNativeJITGetHostDescription()}\n${level}\n`;
    return sha256(MAGIC, settings, source).toString('hex');
  }

  /** An entry that is absent, unreadable or damaged is a miss. */
  read(key: string): Compiled | undefined {
    let entry: Buffer;
    try {
      entry = readFileSync(this.pathOf(key));
    } catch {
      return undefined;
    }
    const content = entry.subarray(CHECKSUM_END);
    if (!entry.subarray(0, CHECKSUM_END).equals(Buffer.concat([MAGIC, sha256(key, content)]))) return undefined;
    const end = content.indexOf('\n');
    return [content.subarray(end + 1), content.toString('utf8', 0, end)];
  }

  write(key: string, [object, description]: Compiled): void {
    const content = Buffer.concat([Buffer.from(`${description}\n`), object]);
    this.makeFolder();
    writeFile(this.pathOf(key), Buffer.concat([MAGIC, sha256(key, content), content]));
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.jit`);
  }

  private makeFolder(): void {
    try {
      mkdirSync(this.folder, { recursive: true });
    } catch (cause) {
      throw new UsageError(`cannot make the cache folder ${this.folder}: ${(cause as Error).message}`, { cause });
    }
  }
}
