import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * The paths of all files under a folder, sorted. A missing folder has none.
 * @param {string} directory
 * @returns {string[]}
 */
export function filesUnder(directory) {
  if (!existsSync(directory)) return [];
  return readdirSync(directory, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(directory, entry.name)) : join(directory, entry.name)))
    .sort();
}

/**
 * Writes a file, and the folders that lead to it.
 * @param {string} path
 * @param {string | Uint8Array} content
 * @param {number} [mode]
 */
export function writeFile(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}

/**
 * Like `writeFile`, but another process never sees half of the file.
 * @type {typeof writeFile}
 */
export function replaceFile(path, content, mode) {
  writeFile(`${path}.${process.pid}`, content, mode);
  renameSync(`${path}.${process.pid}`, path);
}

/** @param {readonly (string | Uint8Array)[]} parts */
export function digest(parts) {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 24);
}

/**
 * A text that changes when any of the files does.
 * @param {readonly string[]} files
 */
export function fingerprint(files) {
  return digest(
    files.map((file) => {
      const stat = statSync(file, { throwIfNoEntry: false });
      return `${file} ${stat?.size} ${stat?.mtimeMs}`;
    }),
  );
}

/**
 * Does a step, unless its stamp file shows that it last succeeded with the same key.
 * @param {string} stamp
 * @param {string} key
 * @param {() => unknown} step
 */
export async function whenChanged(stamp, key, step) {
  if (existsSync(stamp)) {
    if (readFileSync(stamp, 'utf8') === key) return;
    writeFile(stamp, '');
  }
  await step();
  writeFile(stamp, key);
}
