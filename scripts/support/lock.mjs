import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { progress } from './process.mjs';

const POLL_MILLISECONDS = 100;
const PATIENCE_MILLISECONDS = 10_000;

const codeOf = (/** @type {unknown} */ error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/**
 * Makes a file that holds this process's id, unless the file exists.
 * @param {string} file
 */
function claim(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/**
 * The id in a lock file. It is 0 if the file has just been removed, or is not yet written.
 * @param {string} file
 */
function holderOf(file) {
  try {
    return Number(readFileSync(file, 'utf8'));
  } catch {
    return 0;
  }
}

/** @param {number} id */
function hasEnded(id) {
  try {
    process.kill(id, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * Removes the lock of a process that has ended. One waiter does so at a time, or a second could remove the new lock.
 * @param {string} file
 * @param {number} holder
 */
function breakLock(file, holder) {
  const turn = `${file}.${holder}`;
  if (!claim(turn)) return;
  if (holderOf(file) === holder) rmSync(file);
  rmSync(turn);
}

/**
 * Does some work while no other process does work under the same lock file.
 * @template T
 * @param {string} file
 * @param {() => T} work
 * @returns {T}
 */
export function withLock(file, work) {
  mkdirSync(dirname(file), { recursive: true });
  for (let waited = 0; !claim(file); waited += POLL_MILLISECONDS) {
    const holder = holderOf(file);
    if (holder && hasEnded(holder)) breakLock(file, holder);
    if (waited === PATIENCE_MILLISECONDS) progress(`waiting for process ${holder}. If that is wrong, delete ${file}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MILLISECONDS);
  }
  try {
    return work();
  } finally {
    rmSync(file, { force: true });
  }
}
