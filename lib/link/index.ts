export { link, linkAsync } from './link.js';
export type { LinkKind, LinkOptions } from './options.js';
