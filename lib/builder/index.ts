export { Builder, type BuilderOptions } from './builder.js';
export type { CallOptions, CallSiteOptions } from './calls.js';
export type { CastOptions } from './casts.js';
export type { CountingOptions } from './counting.js';
export type { IntrinsicOptions, MemoryOperationOptions } from './library.js';
export type { AccessOptions, AllocaOptions, LoadStoreOptions } from './memory.js';
export type { Named, NameOr } from './options.js';
export type { LoopControl } from './structured.js';
