import { Value } from './value.js';
import { wraps } from './wrappers.js';

/** A sequence of instructions that ends in a terminator. */
export class BasicBlock extends Value {
  static {
    wraps(this, 'BasicBlock');
  }
}
