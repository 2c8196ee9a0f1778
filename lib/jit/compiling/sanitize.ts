// The option `sanitize`, as the bits of LLVMNativeJITChecks.
import { checkString, mapArray, refuse } from '../../support/checks.js';
import { unknownName } from '../../support/suggest.js';

/** A kind of check that `sanitize` turns on. */
export type SanitizeCheck = 'memory' | 'poison' | 'leaks';

/** In the order of their bits. */
const CHECKS: readonly string[] = ['memory', 'poison', 'leaks'] satisfies SanitizeCheck[];

export function encodeChecks(option: unknown): number {
  if (option === undefined || option === false) return 0;
  if (option === true) return encodeChecks(['memory', 'poison']);
  if (!Array.isArray(option)) refuse('sanitize', "a boolean, or an array such as ['memory', 'leaks']", option);
  const bits = mapArray(option, 'sanitize', (check, i) => {
    const index = CHECKS.indexOf(checkString(check, `sanitize[${i}]`));
    if (index < 0) throw unknownName('check', check, CHECKS);
    return 1 << index;
  });
  return bits.reduce((all, bit) => all | bit, 0);
}

export function hasCheck(checks: number, check: SanitizeCheck): boolean {
  return (checks & (1 << CHECKS.indexOf(check))) !== 0;
}
