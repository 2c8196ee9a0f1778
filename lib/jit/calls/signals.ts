// `process.on` and `off` of a signal replace the handler with which the addon catches faults.
import { isMainThread } from 'node:worker_threads';
import { llvm } from '../../native/addon.js';

const IS_WATCHED = Symbol.for('llvm-native.watchesSignals');

/** Node's own listeners come first, so the handler has been replaced by the time that these run. */
export function watchSignalListeners(): void {
  if (!isMainThread || IS_WATCHED in process) return;
  Object.defineProperty(process, IS_WATCHED, { value: true });
  const reclaim = (event: string | symbol) => {
    if (typeof event === 'string' && event.startsWith('SIG')) llvm.LLVMNativeReclaimSignals();
  };
  process.on('newListener', reclaim).on('removeListener', reclaim);
}

let checked: { version: number }[] = [];

/**
 * For a function that is about to be called. A worker does not hear of the main thread's listeners, so there the check
 * is made again in each turn of the event loop, by making the function's version stale.
 */
export function reclaimSignals(target: { version: number }): void {
  if (checked.length === 0) llvm.LLVMNativeReclaimSignals();
  if (isMainThread || checked.push(target) > 1) return;
  void Promise.resolve().then(() => {
    for (const stale of checked) stale.version = -1;
    checked = [];
  });
}
