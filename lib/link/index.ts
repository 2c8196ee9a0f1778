export { link, linkAsync } from './lld/link.js';
export type { LinkKind, LinkOptions } from './inputs/options.js';
