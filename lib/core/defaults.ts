// What an option is when a call leaves it out. `configure`, of llvm-native/testing, changes these.

interface Defaults {
  sanitize?: unknown;
  origins?: boolean | undefined;
  timeout?: number | undefined;
}

const SHARED = Symbol.for('llvm-native.defaults');

export const defaults = (Reflect.get(globalThis, SHARED) ?? {}) as Defaults;

/** The changes also hold for a copy of the library that is loaded later, as after `jest.resetModules()`. */
export function changeDefaults(changes: Defaults): void {
  Object.defineProperty(globalThis, SHARED, { value: Object.assign(defaults, changes), configurable: true });
}
