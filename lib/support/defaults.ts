// What an option is when a call leaves it out. `configure`, of llvm-native/testing, changes these.

export const defaults: { sanitize?: unknown; origins?: boolean | undefined; timeout?: number | undefined } = {};
