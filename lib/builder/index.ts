// `Builder` is a chain of small classes, one for each family of instructions. Only the last is public.
export { Builder } from './builder.js';
export type { CallOptions, CallSiteOptions } from './calls.js';
export type { CastOptions } from './casts.js';
export type { CountingOptions } from './counting.js';
export type { IntrinsicOptions, MemoryOperationOptions } from './library.js';
export type { AccessOptions, AllocaOptions, LoadStoreOptions } from './memory.js';
export type { Named, NameOr } from './options.js';
export type { BuilderOptions } from './position.js';
export type { LoopControl } from './structured.js';
