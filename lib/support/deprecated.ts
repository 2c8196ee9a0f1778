// Options that have been renamed. The old spellings were released, so they keep working.
import { describe } from './checks.js';
import { UsageError } from './errors.js';

/**
 * Survives `{ ...options }`, and tells that the old spellings in the copy were not the user's choice. Its value is
 * `undefined`, which JSON and a test's `toEqual` pass over, as they would not a symbol.
 */
const READ_BACK = '_readBack';

/** One option's two spellings. `convert` checks an old value, and gives the new one. */
export interface RenamedOption<Options> {
  readonly name: keyof Options & string;
  readonly oldName: keyof Options & string;
  readonly convert?: (oldValue: unknown) => unknown;
}

function valueOfOld<Options>(options: Options, { oldName, convert }: RenamedOption<Options>): unknown {
  const value = options[oldName];
  return convert && value !== undefined ? convert(value) : value;
}

/** The option's value under either spelling. It throws if the two disagree. */
function readRenamed<Options extends object>(options: Options, renamed: RenamedOption<Options>): unknown {
  const { name, oldName } = renamed;
  const [value, oldValue] = [options[name], valueOfOld(options, renamed)];
  if (value === undefined) return oldValue;
  if (oldValue === undefined || oldValue === value || READ_BACK in options) return value;
  throw new UsageError(
    `${name} is ${describe(value)}, but its deprecated spelling ${oldName} is ${describe(options[oldName])}; ` +
      `pass only ${name}`,
  );
}

export function isForOldSpelling<Options>(key: string, all: readonly RenamedOption<Options>[] | undefined): boolean {
  return all !== undefined && (key === READ_BACK || all.some(({ oldName }) => oldName === key));
}

/** A copy of the `known` options, in which the old spellings have become the new. */
export function applyRenames<Options extends object>(
  options: Options,
  known: readonly (keyof Options)[],
  all: readonly RenamedOption<Options>[],
): Partial<Options> {
  return Object.fromEntries([
    ...known.map((key) => [key, options[key]]),
    ...all.map((renamed) => [renamed.name, readRenamed(options, renamed)]),
  ]);
}

/**
 * Gives the new spellings to the options that an object reports. They are not enumerable, so a copy has only the old
 * ones, and either spelling overrides that: `{ ...machine.options, optimize: 'O0' }`.
 */
export function withNewSpellings<Options extends object>(options: Options, all: RenamedOption<Options>[]): Options {
  for (const renamed of all) {
    Object.defineProperty(options, renamed.name, {
      configurable: true,
      get: () => valueOfOld(options, renamed),
      // Once assigned to, it is an option like any other.
      set: (value) => Object.defineProperty(options, renamed.name, { value, writable: true, enumerable: true }),
    });
  }
  return Object.assign(options, { [READ_BACK]: undefined });
}
