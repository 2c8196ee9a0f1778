// Reading and writing whole files.
import { chmodSync, closeSync, fsyncSync, openSync, readFileSync, readlinkSync, renameSync } from 'node:fs';
import { realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from './errors.js';
import { refuse } from './checks.js';

/** A path, or a `file:` URL. */
export function checkPath(path: unknown, role = 'the path'): string {
  if (path instanceof URL && path.protocol === 'file:') return attempt('use', path.href, () => fileURLToPath(path));
  const isPath = typeof path === 'string' && path !== '' && !path.includes('\0');
  return isPath ? path : refuse(role, "a file's path or URL", path);
}

function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const reason = (cause as Error).message.replace(/^(E[A-Z]+): (.*?), \w+(?: '.*)?$/s, '$2 ($1)');
    throw new UsageError(`cannot ${verb} ${path}: ${reason}`, { cause });
  }
}

export function readFile(path: string | URL): Buffer {
  const file = checkPath(path);
  return attempt('read', file, () => readFileSync(file));
}

/** Where a write to `path` lands, even through a link whose target does not exist yet. */
function followLinks(path: string): string {
  try {
    return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
  } catch {
    return path;
  }
}

/** Node's permission model, if it is on. It refuses `fsync`, whatever it allows. */
const permission = (process as { permission?: { has(scope: string, path: string): boolean } }).permission;

const mayReplace = (path: string) =>
  !permission || (permission.has('fs.read', path) && permission.has('fs.write', path));

function writeInPlace(file: string, data: string | Uint8Array, mode: number | undefined): void {
  writeFileSync(file, data, { mode });
  if (mode !== undefined) chmodSync(file, mode & ~process.umask());
}

/**
 * Writes a file completely or not at all, by renaming a finished copy over it. `mode` is for a file such as an
 * executable; without it, a file that exists keeps its permissions. Where Node permits no copy, it writes in place.
 */
export function writeFile(path: string | URL, data: string | Uint8Array, mode?: number): void {
  const file = checkPath(path);
  attempt('write', file, () => {
    if (!mayReplace(file)) return writeInPlace(file, data, mode);
    const existing = statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return writeFileSync(file, data);
    const target = followLinks(file);
    const draft = join(dirname(target), `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    if (!mayReplace(draft) || !mayReplace(target)) return writeInPlace(file, data, mode);
    const descriptor = openSync(draft, 'wx', mode);
    try {
      try {
        if (existing && mode === undefined) chmodSync(draft, existing.mode);
        writeFileSync(descriptor, data);
        if (!permission) fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, target);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}
