import { encodeChecks, type SanitizeCheck } from '../jit/compiling/sanitize.js';
import { checkBoolean, checkOptions, refuse } from '../support/checks.js';
import { changeDefaults, defaults } from '../core/defaults.js';
import { during } from '../support/labels.js';

/** The defaults that `configure` changes. One that is left out stays as it is. */
export interface ConfigureOptions {
  /** The `sanitize` of `compile`, `runMain` and `new JIT`. */
  sanitize?: boolean | readonly SanitizeCheck[] | undefined;
  /** The `origins` of `new Context`. */
  origins?: boolean | undefined;
  /** The `timeout` of `compile`, `runMain` and `new JIT`, in milliseconds. `Infinity` means none. */
  timeout?: number | undefined;
}

/**
 * Changes the defaults for the contexts and JITs that are made from now on. An option that a call gives still wins.
 *
 * @example
 * configure({ sanitize: ['memory', 'poison', 'leaks'], timeout: 1000 });
 */
export function configure(options: ConfigureOptions): void {
  during('configure', () => {
    const given = checkOptions(options, ['sanitize', 'origins', 'timeout']);
    const { sanitize = defaults.sanitize, origins = defaults.origins, timeout = defaults.timeout } = given;
    encodeChecks(sanitize);
    checkBoolean(origins, 'origins', false);
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
      refuse('timeout', 'a positive number of ms', timeout);
    }
    changeDefaults({ sanitize: Array.isArray(sanitize) ? [...sanitize] : sanitize, origins, timeout });
  });
}
