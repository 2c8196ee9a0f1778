import { Owner } from '../core/handle.js';
import { type Class, publish } from '../core/publish.js';
import { LibraryBuilder } from './library.js';
import { noteMethods } from './origins.js';

/**
 * Makes instructions, each checked before LLVM sees it. A method has its instruction's name and takes the operands in
 * IR order, then a name or an options object. Constant operands fold, so most methods return `Value`.
 *
 * @example
 * ```ts
 * const b = new Builder(add.appendBlock('entry'));
 * b.ret(b.add(x, 1, 'next'));
 * ```
 */
export class Builder extends LibraryBuilder {
  static {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the walk up the classes starts at this one
    for (let part: Class = this; part !== Owner; part = Object.getPrototypeOf(part) as Class) {
      publish(part, this);
      noteMethods(part.prototype as object);
    }
  }
}
