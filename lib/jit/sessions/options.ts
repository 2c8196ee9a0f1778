// The options of `new JIT`, which `compile` and `runMain` take too.
import { checkBoolean, checkOptions, refuse } from '../../support/checks.js';
import { defaults } from '../../core/defaults.js';
import { LEVELS, type OptimizationLevel } from '../../target/machine-options.js';
import { Cache } from '../compiling/cache.js';
import { encodeChecks, type SanitizeCheck } from '../compiling/sanitize.js';

/** The options of `new JIT`. */
export interface JITOptions {
  /** The level of both the optimiser and the code generator. The default, `'O0'`, compiles fastest. */
  optimize?: OptimizationLevel | undefined;
  /** Compiles each function at its first call. */
  lazy?: boolean | undefined;
  /** The milliseconds after which a call throws `TrapError`. */
  timeout?: number | undefined;
  /** Checks the code as it runs. `true` means `['memory', 'poison']`. A finding throws `TrapError`. */
  sanitize?: boolean | readonly SanitizeCheck[] | undefined;
  /** A folder that keeps compiled code from one run to the next. */
  cache?: string | URL | undefined;
  /** Shows the code, with its debug info, to gdb. */
  gdb?: boolean | undefined;
  /** Lists the functions for perf, in `/tmp/perf-PID.map`. */
  perf?: boolean | undefined;
}

export const JIT_OPTIONS = ['optimize', 'lazy', 'timeout', 'sanitize', 'cache', 'gdb', 'perf'] as const;

/** 0 stands for none. */
function checkTimeout(timeout: unknown): number {
  if (timeout === undefined || timeout === Infinity) return 0;
  return typeof timeout === 'number' && timeout > 0 ? timeout : refuse('timeout', 'a positive number of ms', timeout);
}

export function readJITOptions(options: JITOptions | undefined) {
  const given = checkOptions(options, JIT_OPTIONS);
  const { optimize = 'O0', timeout = defaults.timeout, sanitize = defaults.sanitize } = given;
  LEVELS.encode(optimize);
  return {
    optimize,
    lazy: checkBoolean(given.lazy, 'lazy', false),
    timeout: checkTimeout(timeout),
    checks: encodeChecks(sanitize),
    gdb: checkBoolean(given.gdb, 'gdb', false),
    perf: checkBoolean(given.perf, 'perf', false),
    cache: given.cache === undefined ? undefined : new Cache(given.cache),
  };
}

/** Every part of the JIT reads these from its session. */
export type JITSettings = Readonly<ReturnType<typeof readJITOptions>>;
