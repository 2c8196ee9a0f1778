// What `core` needs from the areas above it.
export type { Context } from '../ir/modules/context.js';
