import { checkOptions } from '../../support/checks.js';
import { during } from '../../support/labels.js';
import { LEVELS } from '../../target/machine-options.js';
import { Cache } from './cache.js';
import type { JITOptions } from '../sessions/options.js';
import { PrecompiledSource } from './loader.js';
import { encodeChecks } from './sanitize.js';
import type { JITSource } from '../sessions/types.js';

/** The options of `precompile`. */
export type PrecompileOptions = Pick<JITOptions, 'optimize' | 'sanitize' | 'cache'>;

/**
 * Compiles a source once, for any later `runMain`, `compile` or `add`. Each of them gets its own copy of the variables.
 * Without `sanitize`, the code gets the checks of whatever it is given to.
 *
 * @example
 * const runtime = precompile(readFileSync('runtime.bc'), { optimize: 'O2' });
 * runMain([program, runtime]);
 */
export function precompile(source: JITSource, options?: PrecompileOptions): PrecompiledSource {
  return during('precompile', () => {
    const { optimize = 'O0', sanitize, cache } = checkOptions(options, ['optimize', 'sanitize', 'cache']);
    LEVELS.encode(optimize);
    return PrecompiledSource._create(source, {
      optimize,
      checks: sanitize === undefined ? undefined : encodeChecks(sanitize),
      cache: cache === undefined ? undefined : new Cache(cache),
    });
  });
}
